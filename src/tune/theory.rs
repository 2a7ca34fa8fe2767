//! What the tuner varies and times for gcd, modular powers and roots of integers.

use std::hint::black_box;

use super::knob::{Knob, Work, knob, words};
use crate::arch::Backend;
use crate::arch::theory::Digits;
use crate::limbs::gcd::gcd_in;
use crate::limbs::pow::mod_pow_in;
use crate::limbs::root::sqrt_rem_in;
use crate::newton::Newton;

pub(super) fn knobs(backend: Backend) -> Vec<Knob> {
    let mut knobs = vec![
        knob!(theory.half_gcd, 20..=160, 1000..=2000, |n| [gcd(n)]),
        knob!(theory.matrix_transform, 40..=400, 1000..=2000, |n| [gcd(n)]),
        knob!(theory.gcd_by_halves, 80..=800, 120..=900, |n| [gcd(n)]),
        knob!(theory.pow_by_division, 32..=400, 40..=400, |n| [pow(n, 64)]),
        knob!(theory.montgomery_exponent, 2..=24, 2..=24, |bits| [pow(4, bits), pow(32, bits)]),
        knob!(theory.sqrt_seed, 12..=160, 16..=200, |n| [sqrt(n)]),
        knob!(theory.sqrt_wrapped, 100..=3000, 200..=4000, |n| [sqrt(n)]),
    ];
    if Digits::new(backend, 64).is_some() {
        knobs.insert(3, knob!(theory.vector_pow, 5..=48, 5..=48, |n| [pow(n, 256)]));
    }
    knobs
}

fn gcd(len: usize) -> Work {
    let (a, b, mut out) = (words(len, u64::MAX), words(len, u64::MAX), vec![0; len]);
    Box::new(move |cx| gcd_in(cx, black_box(&mut out), &a, &b))
}

fn pow(len: usize, exponent_bits: usize) -> Work {
    let (base, mut modulus, mut out) = (words(len, u64::MAX), words(len, u64::MAX), vec![0; len]);
    let mut exponent = words(exponent_bits.div_ceil(64), u64::MAX);
    exponent[0] = (exponent[0] | 1 << 63) >> (exponent_bits.wrapping_neg() % 64);
    modulus[0] |= 1;
    Box::new(move |cx| mod_pow_in(cx, black_box(&mut out), &base, &exponent, &modulus, None))
}

fn sqrt(len: usize) -> Work {
    let (a, mut root, mut remainder) = (words(2 * len, u64::MAX), vec![0; len], vec![0; len + 1]);
    Box::new(move |cx| sqrt_rem_in(cx, black_box(&mut root), &mut remainder, &a, Newton::default()))
}
