//! Roots of unity, in integer arithmetic with 62 bits of fraction, so that their error is known on every platform.
//!
//! Errors here are in units of 2^-62. An angle of at most π/4 is off by under 2, and its square by under 4.2. Each step
//! of Horner's rule takes an error e to at most (5.2 + 0.62e)/2 + 1, so e stays under 5.3, and the terms left out are
//! under 0.1. The sine's steps divide by 6 or more, and its last product leaves it under 5.3 too. A root is therefore
//! off by under 7.7, and a product of two by under 17, which is under 2^-53/30. Rounding both parts to doubles adds at
//! most 2^-53/√2, so a twiddle is off by under 0.75·2^-53.

use alloc::vec::Vec;

use crate::Error;

const ONE: i64 = 1 << 62;
const QUARTER_PI: u128 = 0x3243_f6a8_885a_308d;

/// A cosine and a sine.
type Fixed = [i64; 2];

const fn mul(a: i64, b: i64) -> i64 {
    ((a as i128 * b as i128) >> 62) as i64
}

/// 1 − x/(k(k+1))·(1 − x/((k+2)(k+3))·(…)), for k = `first`.
const fn series(x: i64, first: i64) -> i64 {
    let (mut sum, mut k) = (ONE, first + 18);
    while k > 0 {
        sum = ONE - mul(x, sum) / (k * (k + 1));
        k -= 2;
    }
    sum
}

/// e^(2πi·`exponent`/`order`).
const fn fixed(exponent: usize, order: usize) -> Fixed {
    let (eighths, order) = (8 * (exponent % order) as u64, order as u64);
    let (octant, rest) = (eighths / order, eighths % order);
    let from_axis = if octant % 2 == 0 { rest } else { order - rest };
    let angle = (QUARTER_PI * from_axis as u128 / order as u128) as i64;
    let (cos, sin) = (series(mul(angle, angle), 1), mul(angle, series(mul(angle, angle), 2)));
    let [x, y] = if octant % 2 == 0 { [cos, sin] } else { [sin, cos] };
    [[x, y], [-y, x], [-x, -y], [y, -x]][octant as usize / 2]
}

const fn rounded([cos, sin]: Fixed) -> [u64; 2] {
    [(cos as f64 / ONE as f64).to_bits(), (sin as f64 / ONE as f64).to_bits()]
}

/// The bits of the parts of the first `COUNT` powers of e^(2πi/`order`).
pub(super) const fn powers<const COUNT: usize>(order: usize) -> [[u64; 2]; COUNT] {
    let (mut powers, mut exponent) = ([[0; 2]; COUNT], 0);
    while exponent < COUNT {
        powers[exponent] = rounded(fixed(exponent, order));
        exponent += 1;
    }
    powers
}

/// All the roots of one order, each as the product of an entry from two short tables.
pub(super) struct Roots {
    order: usize,
    fine: Vec<Fixed>,
    coarse: Vec<Fixed>,
}

impl Roots {
    pub(super) fn new(order: usize) -> Result<Self, Error> {
        let table = |count: usize, step: usize| {
            let mut entries = Vec::new();
            entries.try_reserve_exact(count)?;
            entries.extend((0..count).map(|index| fixed(index * step, order)));
            Ok::<_, Error>(entries)
        };
        let step = 1 << (order.ilog2() / 2);
        Ok(Self { order, fine: table(step, 1)?, coarse: table(order.div_ceil(step), step)? })
    }

    /// The bits of the parts of e^(2πi·`exponent`/order).
    pub(super) fn get(&self, exponent: usize) -> [u64; 2] {
        let (exponent, step) = (if exponent < self.order { exponent } else { exponent % self.order }, self.fine.len());
        let [a, b] = self.coarse[exponent >> step.trailing_zeros()].map(i128::from);
        let [c, d] = self.fine[exponent & (step - 1)].map(i128::from);
        rounded([((a * c - b * d) >> 62) as i64, ((a * d + b * c) >> 62) as i64])
    }
}
