//! What the tuner varies and times for integer products, division and text.

use std::hint::black_box;

use super::knob::{Knob, Work, knob, words};
use crate::arch::Backend;
use crate::context::Context;
use crate::limbs::exact::div_exact_in;
use crate::limbs::radix::Radix;
use crate::limbs::{div_rem_in, mul_in, rem_in};

pub(super) fn knobs(backend: Backend) -> Vec<Knob> {
    [products, short_divisions, long_divisions, transforms, exact_and_text]
        .into_iter()
        .flat_map(|part| part(backend))
        .collect()
}

fn products(backend: Backend) -> Vec<Knob> {
    let mut knobs = vec![knob!(square, 12..=120, 12..=120, |n| [square(n)])];
    if backend.fuses() {
        knobs.push(knob!(vector_mul, 4..=120, 4..=120, |n| [mul(n, n), mul(8 * n, n)]));
    }
    if backend.radix52().is_none() {
        knobs.extend([
            knob!(karatsuba, 12..=64, 12..=128, |n| [mul(n, n)]),
            knob!(radix48_long, 30..=120, 30..=120, |n| [mul(n, n), div(4 * n, 2 * n)]),
            knob!(radix48_max, 40..=400, 40..=400, |n| [mul(n, n)]),
            knob!(toom, 40..=400, 50..=400, |n| [mul(n, n)]),
        ]);
    } else {
        knobs.push(knob!(radix52_halves, 30..=200, 30..=200, |n| [mul(n, n), square(n)]));
    }
    knobs.extend([
        knob!(weights.limb_product, 50..=1500, 50..=1000, |n| [mul(n, n), mul(4 * n, n)]),
        knob!(weights.product_limb, 200..=6000, 50..=300, |n| [mul(n, n), mul(4 * n, n)]),
        knob!(transform_mul, 30..=600, 30..=600, |n| [mul(n, n), mul(5 * n, n)]),
    ]);
    knobs
}

fn short_divisions(backend: Backend) -> Vec<Knob> {
    let (one, two) = (0, 1);
    let mut knobs = vec![
        knob!(word_reciprocal[one], 2..=30, 2..=30, |m| [div(m, 1)]),
        knob!(word_reciprocal[two], 2..=30, 2..=30, |m| [div(m + 1, 2)]),
        knob!(word_unreduced[one], 3..=40, 3..=40, |m| [div(m, 1)]),
        knob!(word_unreduced[two], 3..=40, 3..=40, |m| [div(m + 1, 2)]),
        knob!(word_chains, 16..=200, 16..=200, |m| [div(m, 1)]),
        knob!(band_quotient, 1..=8, 1..=8, |m| [div(39 + m, 40), div(999 + m, 1000)]),
        knob!(word_powers, 4..=40, 4..=40, |m| [rem(m)]),
    ];
    if backend.radix52().is_some() {
        knobs.extend([
            knob!(radix52_quotient, 2..=24, 2..=24, |m| [div(100 + m, 100), div(1000 + m, 1000)]),
            knob!(radix52_div, 150..=1200, 12..=36, |n| [div(2 * n, n), div(n * n / 4, 4)]),
        ]);
    } else {
        knobs.extend([
            knob!(recursive_div, 12..=160, 20..=200, |n| [div(2 * n, n)]),
            knob!(recursive_quotient, 4..=80, 4..=80, |m| [div(150 + m, 150)]),
        ]);
    }
    knobs
}

fn long_divisions(_: Backend) -> Vec<Knob> {
    let shapes = |n: usize| [div(2 * n, n), div(6 * n, n)];
    vec![
        knob!(reciprocal_seed, 30..=800, 500..=4000, |n| [div(2 * n, n)]),
        knob!(weights.division_product, 50..=1500, 80..=1500, shapes),
        knob!(weights.division_limb, 1000..=20000, 80..=500, shapes),
        knob!(weights.division_step, 20..=600, 80..=800, shapes),
        knob!(weights.remainder_limb, 100..=3000, 200..=4000, shapes),
        knob!(blockwise_piece, 24..=400, 100..=1500, |n| [div(2 * n, n)]),
        knob!(trimmed_piece, 200..=4000, 1..=4, |k| [div(1024 << k, 512 << k)]),
        knob!(transform_div, 50..=600, 50..=600, shapes),
    ]
}

/// A weight is right if the choices that it makes are the fastest, so each is timed where it could tip one.
fn transforms(_: Backend) -> Vec<Knob> {
    let both = |n: usize| [mul(n, n), div(2 * n, n)];
    let (import, recombine) = (0, 1);
    vec![
        knob!(complex_block, 128..=2048, 500..=4000, |n| [mul(n, n)]),
        knob!(strip_len[import], 512..=16384, 40_000..=80_000, |n| [mul(n, n)]),
        knob!(strip_len[recombine], 128..=2048, 40_000..=80_000, |n| [mul(n, n)]),
        knob!(complex_full_width, 128..=512, 70..=250, both),
        knob!(weights.complex_half_width, 100..=2000, 60..=100, both),
        knob!(weights.complex_call, 20..=400, 60..=500, both),
        knob!(weights.complex_word, 200..=4000, 100..=2000, both),
        knob!(weights.complex_level, 80..=1500, 1000..=20_000, both),
        knob!(weights.complex_pointwise, 100..=2000, 500..=8000, |n| [div(2 * n, n)]),
        knob!(weights.complex_packing, 300..=3000, 6000..=30_000, both),
        knob!(weights.cached_levels, 11..=18, 4000..=40_000, both),
        knob!(weights.complex_uncached, 100..=2000, 10_000..=60_000, both),
        knob!(weights.modular_call, 30..=400, 2000..=8000, both),
        knob!(weights.modular_word, 200..=2000, 6000..=40_000, both),
        knob!(weights.modular_level, 40..=1000, 6000..=60_000, both),
        knob!(weights.modular_pointwise, 60..=1500, 10_000..=60_000, both),
        knob!(weights.roomy_percent, 60..=100, 4000..=30_000, both),
        knob!(weights.halves_percent, 60..=100, 80..=270, both),
        knob!(modular_from, 512..=16384, 500..=8000, both),
    ]
}

fn exact_and_text(_: Backend) -> Vec<Knob> {
    let (first, second) = (0, 1);
    vec![
        knob!(exact_estimate[first], 12..=200, 12..=200, |n| [exact(2 * n, n)]),
        knob!(exact_estimate[second], 1..=200, 2..=200, |n| [exact(2000, n)]),
        knob!(exact_halves, 32..=1000, 40..=1000, |n| [exact(2 * n, n)]),
        knob!(two_adic_newton, 20..=800, 100..=2000, |n| [exact(2 * n, n)]),
        knob!(two_adic_seed, 8..=300, 1000..=3000, |n| [exact(2 * n, n)]),
        knob!(print_leaf[second], 6..=64, 100..=400, |n| [print(n)]),
        knob!(print_leaf[first], 10..=100, 10..=100, |n| [print(n)]),
        knob!(parse_leaf[second], 6..=64, 100..=400, |n| [parse(n)]),
        knob!(parse_leaf[first], 10..=150, 10..=150, |n| [parse(n)]),
    ]
}

fn decimal() -> &'static Radix {
    Radix::new(10).expect("ten is a radix")
}

fn mul(a_len: usize, b_len: usize) -> Work {
    let (a, b, mut out) = (words(a_len, u64::MAX), words(b_len, u64::MAX), vec![0; a_len + b_len]);
    Box::new(move |cx| mul_in(cx, black_box(&mut out), &a, &b))
}

fn square(len: usize) -> Work {
    let (a, mut out) = (words(len, u64::MAX), vec![0; 2 * len]);
    Box::new(move |cx| mul_in(cx, black_box(&mut out), &a, &a))
}

fn rem(len: usize) -> Work {
    let (a, b) = (words(len, u64::MAX), words(1, u64::MAX));
    Box::new(move |cx| rem_in(cx, black_box(&mut [0]), &a, &b))
}

fn div(a_len: usize, b_len: usize) -> Work {
    let (a, b) = (words(a_len, u64::MAX), words(b_len, u64::MAX));
    let (mut q, mut r) = (vec![0; a_len - b_len + 1], vec![0; b_len]);
    Box::new(move |cx| div_rem_in(cx, black_box(&mut q), black_box(&mut r), &a, &b))
}

fn exact(a_len: usize, b_len: usize) -> Work {
    let (mut q, b, mut a) = (words(a_len - b_len, u64::MAX), words(b_len, u64::MAX), vec![0; a_len]);
    mul_in(Context::current(), &mut a, &q, &b).expect("the operands are short");
    q.push(0);
    Box::new(move |cx| div_exact_in(cx, black_box(&mut q), &a, &b))
}

fn print(len: usize) -> Work {
    let (x, mut chunks) = (words(len, u64::MAX), vec![0; decimal().chunks_for_limbs(len)]);
    Box::new(move |cx| black_box(decimal().print_in(cx, false, &x, &mut chunks)).map(drop))
}

fn parse(len: usize) -> Work {
    let digits: Vec<u8> = words(19 * len, 10).into_iter().map(|digit| b'0' + digit as u8).collect();
    let mut x = vec![0; decimal().chunks_for_digits(digits.len())];
    Box::new(move |cx| decimal().parse_in(cx, black_box(&mut x), &digits).map(drop))
}
