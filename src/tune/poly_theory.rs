//! What the tuner varies and times for gcd, powers, evaluation and series of polynomials.

use std::hint::black_box;

use super::knob::{Knob, Work, knob};
use super::poly::random;
use crate::arch::Backend;
use crate::newton::Newton;
use crate::poly::Poly;
use crate::ring::Zn;

/// Primes of 30 and 60 bits, for the two halves of each threshold.
const MODULI: [u64; 2] = [998_244_353, (1 << 60) - 93];

pub(super) fn knobs(_backend: Backend) -> Vec<Knob> {
    let mut knobs = vec![knob!(poly_theory.twig, 2..=32, 3000..=3000, |n| MODULI.map(|p| evaluate(p, n)))];
    for (half, p) in MODULI.into_iter().enumerate() {
        knobs.extend([
            knob!(poly_theory.half_gcd[half], 8..=1024, 2000..=4000, |n| [gcd(p, n)]),
            knob!(poly_theory.gcd_by_halves[half], 40..=4000, 40..=4000, |n| [gcd(p, n)]),
            knob!(poly_theory.power_by_division[half], 6..=64, 6..=64, |n| [power(p, n)]),
            knob!(poly_theory.leaf[half], 8..=1024, 4000..=4000, |n| [evaluate(p, n)]),
            knob!(poly_theory.tree[half], 100..=4000, 100..=4000, |n| [evaluate(p, n)]),
            knob!(poly_theory.exp_seed[half], 16..=600, 30..=1200, |n| [exp(p, n)]),
            knob!(poly_theory.sqrt_seed[half], 16..=2000, 30..=3000, |n| [sqrt(p, n)]),
            knob!(poly_theory.series_piece[half], 16..=1024, 200..=3000, |n| [exp(p, n), sqrt(p, n)]),
            knob!(poly_theory.series_parts[half], 3..=48, 8000..=20_000, |n| [exp(p, n), sqrt(p, n)]),
        ]);
    }
    knobs
}

fn gcd(prime: u64, len: usize) -> Work {
    let (a, b) = (random(prime, len), random(prime, len - 1));
    Box::new(move |cx| black_box(a.gcd_in(cx, &b)).map(drop))
}

fn power(prime: u64, degree: usize) -> Work {
    let (base, modulus) = (random(prime, degree), random(prime, degree + 1));
    Box::new(move |cx| black_box(base.mod_pow_in(cx, &[MODULI[1]], &modulus)).map(drop))
}

fn evaluate(prime: u64, len: usize) -> Work {
    let (f, points) = (random(prime, len), random(prime, len));
    Box::new(move |cx| black_box(f.evaluate_many_in(cx, points.coeffs())).map(drop))
}

fn series(prime: u64, constant: u64, terms: usize) -> Poly<Zn> {
    let rest = random(prime, terms - 1);
    Poly::new(*rest.ring(), [&[constant], rest.coeffs()].concat())
}

fn exp(prime: u64, terms: usize) -> Work {
    let f = series(prime, 0, terms);
    Box::new(move |cx| black_box(f.exp_series_in(cx, terms, Newton::default())).map(drop))
}

fn sqrt(prime: u64, terms: usize) -> Work {
    let f = series(prime, 1, terms);
    Box::new(move |cx| black_box(f.sqrt_series_in(cx, terms, Newton::default())).map(drop))
}
