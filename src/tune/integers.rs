//! What the tuner varies and times for integer products, division and text.

use std::hint::black_box;

use super::knob::{Knob, Work, knob, words};
use crate::arch::Backend;
use crate::context::Context;
use crate::limbs::exact::div_exact_in;
use crate::limbs::radix::Radix;
use crate::limbs::{div_rem_in, mul_in};

pub(super) fn knobs(backend: Backend) -> Vec<Knob> {
    let mut knobs = Vec::new();
    if backend.radix52().is_some() {
        knobs.push(knob!(vector_mul, 2..=24, 2..=24, |n| [mul(n, n), mul(20 * n, n)]));
        knobs.push(knob!(radix52_quotient, 2..=24, 2..=24, |m| [div(100 + m, 100), div(1000 + m, 1000)]));
        knobs.push(knob!(radix52_div, 150..=1200, 12..=36, |n| [div(2 * n, n), div(n * n / 4, 4)]));
    } else {
        knobs.push(knob!(karatsuba, 8..=64, 8..=128, |n| [mul(n, n)]));
        knobs.push(knob!(toom, 40..=800, 50..=600, |n| [mul(n, n)]));
        knobs.push(knob!(recursive_div, 12..=160, 20..=200, |n| [div(2 * n, n)]));
    }
    knobs.push(knob!(weights.limb_product, 50..=1500, 100..=2000, |n| [mul(n, n), mul(4 * n, n)]));
    knobs.push(knob!(weights.division_product, 50..=1500, 100..=4000, |n| [div(2 * n, n), div(6 * n, n)]));
    knobs.push(knob!(transform_mul, 60..=1500, 60..=1500, |n| [mul(n, n), mul(5 * n, n)]));
    knobs.push(knob!(transform_div, 60..=1500, 60..=1500, |n| [div(2 * n, n), div(6 * n, n)]));
    knobs.push(knob!(reciprocal_seed, 60..=1500, 2000..=6000, |n| [div(2 * n, n)]));
    let (first, second) = (0, 1);
    knobs.push(knob!(exact_estimate[first], 12..=200, 12..=200, |n| [exact(2 * n, n)]));
    knobs.push(knob!(exact_estimate[second], 1..=200, 2..=200, |n| [exact(2000, n)]));
    knobs.push(knob!(exact_halves, 32..=1000, 40..=1000, |n| [exact(2 * n, n)]));
    knobs.push(knob!(two_adic_newton, 20..=800, 100..=2000, |n| [exact(2 * n, n)]));
    knobs.push(knob!(two_adic_seed, 8..=300, 1000..=3000, |n| [exact(2 * n, n)]));
    knobs.push(knob!(print_leaf[second], 6..=64, 100..=400, |n| [print(n)]));
    knobs.push(knob!(print_leaf[first], 10..=100, 10..=100, |n| [print(n)]));
    knobs.push(knob!(parse_leaf[second], 6..=64, 100..=400, |n| [parse(n)]));
    knobs.push(knob!(parse_leaf[first], 10..=150, 10..=150, |n| [parse(n)]));
    knobs
}

fn decimal() -> &'static Radix {
    Radix::new(10).expect("ten is a radix")
}

fn mul(a_len: usize, b_len: usize) -> Work {
    let (a, b, mut out) = (words(a_len, u64::MAX), words(b_len, u64::MAX), vec![0; a_len + b_len]);
    Box::new(move |cx| mul_in(cx, black_box(&mut out), &a, &b))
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
