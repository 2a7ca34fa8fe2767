//! What the tuner varies and times for polynomial products, division and the series inverse.

use std::hint::black_box;

use super::knob::{Knob, Work, knob, words};
use crate::arch::Backend;
use crate::newton::Newton;
use crate::poly::Poly;
use crate::ring::Zn;

/// Moduli of 30 and 60 bits, for the two halves of each threshold.
const MODULI: [u64; 2] = [1_000_000_007, (1 << 60) - 93];
/// A modulus that has the roots of unity, and one that is a single digit of the complex transform.
const WITH_ROOTS: u64 = 998_244_353;
const ONE_DIGIT: u64 = 65_521;

pub(super) fn knobs(_backend: Backend) -> Vec<Knob> {
    let mut knobs = Vec::new();
    for (half, p) in MODULI.into_iter().enumerate() {
        let digits = [ONE_DIGIT, MODULI[0]][half];
        knobs.extend([
            knob!(poly.vector_rows[half], 1..=300, 2..=100, |n| [mul(p, n, n), mul(p, 100, n), div(p, 2 * n, n)]),
            knob!(poly.vector_columns[half], 1..=30, 2..=30, |n| [div(p, 2 * n, n), series(p, 64 + n)]),
            knob!(poly.separate_remainder[half], 2..=80, 3..=80, |n| [div(p, 2 * n, n)]),
            knob!(poly.newton[half], 10..=500, 10..=500, |n| [div(p, 2 * n, n), div(p, 8 * n, n)]),
            knob!(poly.direct_block[half], 8..=64, 40..=200, |n| [div(p, 2 * n, n), div(p, 8 * n, n)]),
            knob!(poly.series_seed[half], 6..=600, 10..=1200, |n| [series(p, n)]),
            knob!(poly.schoolbook.product[half], 20..=1000, 60..=1500, |n| balanced(p, n)),
            knob!(poly.schoolbook.reduction[half], 200..=9000, 60..=600, |n| balanced(p, n)),
            knob!(poly.schoolbook.call[half], 10..=200, 60..=600, |n| balanced(p, n)),
            knob!(poly.transform[half], 24..=400, 24..=400, |n| balanced(p, n)),
            knob!(poly.narrow.recombine[half], 20..=2000, 200..=5000, |n| balanced(p, n)),
            knob!(poly.wide.recombine[half], 20..=2000, 200..=5000, |n| balanced(p, n)),
            knob!(poly.complex_ends[half], 50..=4000, 200..=5000, |n| balanced(digits, n)),
        ]);
    }
    let every = |n| [WITH_ROOTS, MODULI[0], MODULI[1]].map(|p| div(p, 2 * n, n));
    let inverses = |n| [WITH_ROOTS, MODULI[1]].map(|p| series(p, n));
    knobs.extend([
        knob!(poly.unrolled, 1..=16, 3..=16, every),
        knob!(poly.vector_division, 2..=20, 2..=20, |n| [div(MODULI[0], 1000, n)]),
        knob!(poly.vector_work, 100..=2000, 10..=50, |n| [div(MODULI[0], 2 * n, n), div(ONE_DIGIT, 2 * n, n)]),
        knob!(poly.tiles, 8..=100, 16..=100, |n| [div(ONE_DIGIT, 2 * n, n), series(ONE_DIGIT, n)]),
        knob!(poly.packed_bits, 1000..=400_000, 1000..=400_000, |n| [div(2, 2 * n, n)]),
        knob!(poly.vector_sum, 16..=512, 32..=512, |n| [series(WITH_ROOTS, n.next_power_of_two() + 1)]),
        knob!(poly.narrow.level, 20..=600, 300..=9000, every),
        knob!(poly.signed_level, 20..=900, 300..=9000, every),
        knob!(poly.narrow.ends, 30..=1500, 300..=9000, every),
        knob!(poly.narrow.pointwise, 20..=900, 300..=9000, every),
        knob!(poly.narrow.call, 5..=200, 100..=2000, every),
        knob!(poly.wide.level, 30..=900, 300..=9000, every),
        knob!(poly.wide.ends, 60..=3000, 300..=9000, every),
        knob!(poly.wide.pointwise, 30..=900, 300..=9000, every),
        knob!(poly.wide.call, 5..=200, 100..=2000, every),
        knob!(poly.plan_cost, 20..=900, 100..=1000, every),
        knob!(poly.shortest_piece, 16..=1024, 200..=4000, every),
        knob!(poly.parts, 2..=40, 2000..=20000, every),
        knob!(poly.cache_size, 512..=65536, 200_000..=200_000, every),
        knob!(poly.memory_cost, 2..=100, 400_000..=400_000, |n| [div(MODULI[0], 2 * n, n)]),
        knob!(poly.short_step, 2..=100, 2..=100, |n| inverses(2048 + n)),
        knob!(poly.blockwise_series, 200..=9000, 200..=9000, inverses),
    ]);
    knobs
}

pub(super) fn random(prime: u64, len: usize) -> Poly<Zn> {
    Poly::new(Zn::new(prime).expect("a prime is a modulus"), words(len, prime))
}

fn balanced(prime: u64, len: usize) -> [Work; 2] {
    [mul(prime, len, len), div(prime, 2 * len, len)]
}

fn mul(prime: u64, a_len: usize, b_len: usize) -> Work {
    let (a, b) = (random(prime, a_len), random(prime, b_len));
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
