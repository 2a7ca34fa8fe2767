//! What the tuner varies and times for polynomial products, division and the series inverse.

use std::hint::black_box;

use super::knob::{Knob, Work, knob, words};
use crate::arch::Backend;
use crate::newton::Newton;
use crate::poly::Poly;
use crate::ring::Zn;

/// Moduli of 30 and 60 bits, for the two halves of each threshold.
const MODULI: [u64; 2] = [1_000_000_007, (1 << 60) - 93];

pub(super) fn knobs(_backend: Backend) -> Vec<Knob> {
    let mut knobs = Vec::new();
    for (half, p) in MODULI.into_iter().enumerate() {
        knobs.extend([
            knob!(poly.vector[half], 3..=300, 4..=100, |n| [mul(p, n), div(p, 2 * n, n)]),
            knob!(poly.newton[half], 10..=500, 10..=500, |n| [div(p, 2 * n, n), div(p, 8 * n, n)]),
            knob!(poly.schoolbook_cost[half], 20..=1000, 60..=1500, |n| [mul(p, n), div(p, 2 * n, n)]),
            knob!(poly.transform[half], 24..=400, 24..=400, |n| [mul(p, n), div(p, 2 * n, n)]),
        ]);
    }
    knobs.push(knob!(poly.series_seed, 6..=200, 30..=400, |n| MODULI.map(|p| series(p, n))));
    knobs
}

pub(super) fn random(prime: u64, len: usize) -> Poly<Zn> {
    Poly::new(Zn::new(prime).expect("a prime is a modulus"), words(len, prime))
}

fn mul(prime: u64, len: usize) -> Work {
    let (a, b) = (random(prime, len), random(prime, len));
    Box::new(move |cx| black_box(a.mul_in(cx, &b)).map(drop))
}

fn div(prime: u64, a_len: usize, b_len: usize) -> Work {
    let (a, b) = (random(prime, a_len), random(prime, b_len));
    Box::new(move |cx| black_box(a.div_rem_in(cx, &b, true)).map(drop))
}

fn series(prime: u64, terms: usize) -> Work {
    let f = random(prime, terms);
    Box::new(move |cx| black_box(f.inv_series_in(cx, terms, Newton::default())).map(drop))
}
