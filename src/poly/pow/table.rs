//! Products modulo a short polynomial over `Zn`, with no division.
//!
//! For a modulus of degree d, a table holds x^(d+i) modulo it, for i < d − 1. The high terms of a product are reduced
//! to words. Each low term then gains their products with a column of the table, and is reduced once. That is one sum
//! of under 2d products, and no sum waits for another. Coefficients are in Montgomery's form throughout.

use alloc::vec::Vec;

use super::windows;
use crate::Error;
use crate::poly::slices::collect;
use crate::ring::{Ring, Sums, Zn, sum_words};
use crate::scratch::filled;

/// A power of the reduced `base`, untrimmed. The exponent is not zero. The modulus has degree 2 or more, and its
/// leading coefficient has the inverse `unit`.
#[cfg_attr(on_demand, inline)]
pub(super) fn power(zn: &Zn, [base, modulus]: [&[u64]; 2], unit: u64, exponent: &[u64]) -> Result<Vec<u64>, Error> {
    let terms = 2 * (modulus.len() - 1);
    if sum_words(zn.word(), terms) == 3 {
        Table::new(zn, Sums::<3>::montgomery(zn, terms), modulus, unit)?.power(base, exponent)
    } else {
        Table::new(zn, Sums::<2>::montgomery(zn, terms), modulus, unit)?.power(base, exponent)
    }
}

struct Table<const WORDS: u8> {
    zn: Zn,
    sums: Sums<WORDS>,
    degree: usize,
    /// Term j of each x^(d+i) in turn, for each j. Then the room for two factors and the high terms of their product.
    words: Vec<u64>,
}

impl<const WORDS: u8> Table<WORDS> {
    fn new(zn: &Zn, sums: Sums<WORDS>, modulus: &[u64], unit: u64) -> Result<Self, Error> {
        let (degree, scale) = (modulus.len() - 1, sums.form(sums.form(zn.neg(&unit))));
        let (mut words, stride) = (filled(0, degree * (degree + 2))?, degree - 1);
        for j in 0..degree {
            words[j * stride] = sums.mul(modulus[j], scale);
        }
        for i in 1..stride {
            let top = words[(degree - 1) * stride + i - 1];
            for j in 0..degree {
                let shifted = if j == 0 { 0 } else { words[(j - 1) * stride + i - 1] };
                words[j * stride + i] = zn.add(&shifted, &sums.mul(top, words[j * stride]));
            }
        }
        Ok(Self { zn: *zn, sums, degree, words })
    }

    fn power(mut self, base: &[u64], exponent: &[u64]) -> Result<Vec<u64>, Error> {
        let sums = self.sums;
        let base = collect((0..self.degree).map(|index| base.get(index).map_or(0, |&coeff| sums.form(coeff))))?;
        let mut power = windows::power(base, exponent, &mut |power, other| {
            self.multiply(power, other);
            Ok(())
        })?;
        power.iter_mut().for_each(|coeff| *coeff = sums.mul(*coeff, 1));
        Ok(power)
    }

    /// Multiplies `power` by `other`, or by itself.
    fn multiply(&mut self, power: &mut [u64], other: Option<&[u64]>) {
        let (sums, degree) = (self.sums, self.degree);
        let (columns, room) = self.words.split_at_mut(degree * (degree - 1));
        let (a, room) = room.split_at_mut(degree);
        let (reversed, high) = room.split_at_mut(degree);
        for (index, (a, &coeff)) in a.iter_mut().zip(&*power).enumerate() {
            // A square takes each product of two different terms once, with one of them doubled.
            (*a, reversed[degree - 1 - index]) =
                (coeff, other.map_or_else(|| self.zn.add(&coeff, &coeff), |b| b[index]));
        }
        for k in (0..2 * degree - 1).rev() {
            let (mut sum, start) = ([0; 3], (k + 1).saturating_sub(degree));
            let end = if other.is_some() { degree.min(k + 1) } else { k.div_ceil(2) };
            add_products(sums, &mut sum, &a[start..end], &reversed[degree - 1 + start - k..]);
            if other.is_none() && k % 2 == 0 {
                sums.add(&mut sum, a[k / 2], a[k / 2]);
            }
            if k >= degree {
                high[k - degree] = sums.reduce(sum);
            } else {
                add_products(sums, &mut sum, &high[..degree - 1], &columns[k * (degree - 1)..]);
                power[k] = sums.reduce(sum);
            }
        }
    }
}

/// `b` is at least as long as `a`.
#[inline(always)]
fn add_products<const WORDS: u8>(sums: Sums<WORDS>, sum: &mut [u64; 3], a: &[u64], b: &[u64]) {
    let ((a_pairs, a_last), (b_pairs, b_last)) = (a.as_chunks::<2>(), b[..a.len()].as_chunks::<2>());
    for index in 0..a_pairs.len() {
        sums.add(sum, a_pairs[index][0], b_pairs[index][0]);
        sums.add(sum, a_pairs[index][1], b_pairs[index][1]);
    }
    if let ([a], [b]) = (a_last, b_last) {
        sums.add(sum, *a, *b);
    }
}
