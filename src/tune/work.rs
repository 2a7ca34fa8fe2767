//! The operations that the tuner times, on random operands.

use std::hash::{BuildHasher, RandomState};
use std::hint::black_box;

use crate::Error;
use crate::context::Context;
use crate::limbs::exact::div_exact_in;
use crate::limbs::radix::Radix;
use crate::limbs::{div_rem_in, mul_in};
use crate::newton::Newton;
use crate::poly::Poly;
use crate::ring::Zn;

type Operation = dyn FnMut(&Context) -> Result<(), Error>;

pub(super) struct Work(Box<Operation>);

/// Words from 1 to `bound` − 1.
fn words(len: usize, bound: u64) -> Vec<u64> {
    let random = RandomState::new();
    (0..len).map(|index| 1 + random.hash_one(index) % (bound - 1)).collect()
}

fn poly(prime: u64, len: usize) -> Poly<Zn> {
    Poly::new(Zn::new(prime).expect("a prime is a modulus"), words(len, prime))
}

fn decimal() -> &'static Radix {
    Radix::new(10).expect("ten is a radix")
}

impl Work {
    pub(super) fn run(&mut self, cx: &Context) {
        self.0(cx).expect("the operands are valid and short");
    }

    pub(super) fn mul(a_len: usize, b_len: usize) -> Self {
        let (a, b, mut out) = (words(a_len, u64::MAX), words(b_len, u64::MAX), vec![0; a_len + b_len]);
        Self(Box::new(move |cx| mul_in(cx, black_box(&mut out), &a, &b)))
    }

    pub(super) fn div(a_len: usize, b_len: usize) -> Self {
        let (a, b) = (words(a_len, u64::MAX), words(b_len, u64::MAX));
        let (mut q, mut r) = (vec![0; a_len - b_len + 1], vec![0; b_len]);
        Self(Box::new(move |cx| div_rem_in(cx, black_box(&mut q), black_box(&mut r), &a, &b)))
    }

    pub(super) fn exact(a_len: usize, b_len: usize) -> Self {
        let (mut q, b, mut a) = (words(a_len - b_len, u64::MAX), words(b_len, u64::MAX), vec![0; a_len]);
        mul_in(Context::current(), &mut a, &q, &b).expect("the operands are short");
        q.push(0);
        Self(Box::new(move |cx| div_exact_in(cx, black_box(&mut q), &a, &b)))
    }

    pub(super) fn print(len: usize) -> Self {
        let (x, mut chunks) = (words(len, u64::MAX), vec![0; decimal().chunks_for_limbs(len)]);
        Self(Box::new(move |cx| black_box(decimal().print_in(cx, false, &x, &mut chunks)).map(drop)))
    }

    pub(super) fn parse(len: usize) -> Self {
        let digits: Vec<u8> = words(19 * len, 10).into_iter().map(|digit| b'0' + digit as u8).collect();
        let mut x = vec![0; decimal().chunks_for_digits(digits.len())];
        Self(Box::new(move |cx| decimal().parse_in(cx, black_box(&mut x), &digits).map(drop)))
    }

    pub(super) fn poly_mul(prime: u64, len: usize) -> Self {
        let (a, b) = (poly(prime, len), poly(prime, len));
        Self(Box::new(move |cx| black_box(a.mul_in(cx, &b)).map(drop)))
    }

    pub(super) fn poly_div(prime: u64, a_len: usize, b_len: usize) -> Self {
        let (a, b) = (poly(prime, a_len), poly(prime, b_len));
        Self(Box::new(move |cx| black_box(a.div_rem_in(cx, &b, true)).map(drop)))
    }

    pub(super) fn series(prime: u64, terms: usize) -> Self {
        let f = poly(prime, terms);
        Self(Box::new(move |cx| black_box(f.inv_series_in(cx, terms, Newton::default())).map(drop)))
    }
}
