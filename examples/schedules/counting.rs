//! A ring that counts its operations.

use std::cell::Cell;
use std::rc::Rc;

use quorem::newton::Newton;
use quorem::poly::Poly;
use quorem::ring::{Ring, Zn};

/// The integers modulo 2^61 − 1. Every sum, difference, negation, product and inverse counts 1.
#[derive(Clone, Debug, PartialEq)]
pub struct Counting {
    field: Zn,
    operations: Rc<Cell<u64>>,
}

impl Counting {
    pub fn new() -> Self {
        Self { field: Zn::new((1 << 61) - 1).expect("the modulus is above 1"), operations: Rc::default() }
    }

    fn counted<T>(&self, result: T) -> T {
        self.operations.set(self.operations.get() + 1);
        result
    }
}

impl Ring for Counting {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.counted(self.field.add(a, b))
    }

    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.counted(self.field.sub(a, b))
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.counted(self.field.mul(a, b))
    }

    fn inverse(&self, a: &u64) -> Option<u64> {
        self.counted(self.field.inverse(a))
    }

    fn reduce(&self, a: u64) -> u64 {
        self.field.reduce(a)
    }
}

/// `len` words that look random, starting with 1.
pub fn words(len: usize) -> Vec<u64> {
    std::iter::successors(Some(1u64), |word| Some(word.wrapping_mul(0x5851_f42d_4c95_7f2d))).take(len).collect()
}

/// The ring operations that `work` does on a dense series of `len` terms with f(0) = 1.
pub fn operations<T>(len: usize, work: impl FnOnce(&Poly<Counting>) -> T) -> u64 {
    let f = Poly::new(Counting::new(), words(len));
    work(&f);
    f.ring().operations.get()
}

/// M(`len`): the operations in the crate's own product of two polynomials of `len` coefficients.
pub fn product_cost(len: usize) -> u64 {
    operations(len, |f| f * f.reverse(len).expect("the operand fits in memory"))
}

/// The operations in an inverse to `terms` terms. The series is long enough for a schedule that overshoots.
pub fn inverse_cost(terms: usize, newton: Newton) -> u64 {
    operations(2 * terms, |f| f.inv_series_with(terms, newton).expect("f(0) is a unit"))
}
