//! Polynomials modulo a word, by the schoolbook methods on Rust's `u128`, and long products by the integer oracle.
//!
//! Coefficients are reduced and lowest first. Results are trimmed.

use super::integer;
use crate::fuzz::case::trimmed;

/// The most coefficient products that a schoolbook method is asked for.
pub(in crate::fuzz) const SCHOOLBOOK_WORK: usize = 1 << 13;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::fuzz) struct Modulus(pub(in crate::fuzz) u64);

impl Modulus {
    /// a·b + c.
    pub(in crate::fuzz) fn mul_add(self, a: u64, b: u64, c: u64) -> u64 {
        ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(self.0)) as u64
    }

    pub(in crate::fuzz) fn negate(self, a: u64) -> u64 {
        if a == 0 { 0 } else { self.0 - a }
    }

    /// By Euclid's algorithm, in which each remainder is its cofactor times `a`.
    pub(in crate::fuzz) fn invert(self, a: u64) -> Option<u64> {
        let (mut previous, mut current) = ((self.0, 0), (a, 1));
        while current.0 != 0 {
            let cofactor = self.mul_add(previous.0 / current.0, self.negate(current.1), previous.1);
            (previous, current) = (current, (previous.0 % current.0, cofactor));
        }
        (previous.0 == 1).then_some(previous.1)
    }

    /// The canonical form of any words.
    pub(in crate::fuzz) fn reduce(self, words: &[u64]) -> Vec<u64> {
        trim(words.iter().map(|word| word % self.0).collect())
    }

    pub(in crate::fuzz) fn sum(self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let at = |coeffs: &[u64], index: usize| coeffs.get(index).copied().unwrap_or(0);
        trim((0..a.len().max(b.len())).map(|index| self.mul_add(at(a, index), 1, at(b, index))).collect())
    }

    pub(in crate::fuzz) fn product(self, a: &[u64], b: &[u64]) -> Vec<u64> {
        if a.len().min(b.len()) > 12 {
            return self.packed_product(a, b);
        }
        let mut product = vec![0; a.len() + b.len()];
        for (shift, &factor) in a.iter().enumerate() {
            self.add_multiple(&mut product[shift..], b, factor);
        }
        trim(product)
    }

    /// The product modulo x^`terms`.
    pub(in crate::fuzz) fn low_product(self, a: &[u64], b: &[u64], terms: usize) -> Vec<u64> {
        low(&self.product(&low(a, terms), &low(b, terms)), terms)
    }

    /// Long division. It is `None` unless the last coefficient of `b` is a unit.
    pub(in crate::fuzz) fn div_rem(self, a: &[u64], b: &[u64]) -> Option<(Vec<u64>, Vec<u64>)> {
        let unit = self.invert(*b.last()?)?;
        let (mut q, mut r) = (vec![0; (a.len() + 1).saturating_sub(b.len())], a.to_vec());
        for shift in (0..q.len()).rev() {
            q[shift] = self.mul_add(r[shift + b.len() - 1], unit, 0);
            self.add_multiple(&mut r[shift..], b, self.negate(q[shift]));
        }
        Some((trim(q), trim(r)))
    }

    /// The series a/b modulo x^`terms`, a term at a time. It is `None` unless b(0) is a unit.
    pub(in crate::fuzz) fn div_series(self, a: &[u64], b: &[u64], terms: usize) -> Option<Vec<u64>> {
        let unit = self.invert(*b.first()?)?;
        let mut series = a.to_vec();
        series.resize(terms, 0);
        for index in 0..terms {
            let term = self.mul_add(series[index], unit, 0);
            series[index] = term;
            self.add_multiple(&mut series[index + 1..], &b[1..], self.negate(term));
        }
        Some(trim(series))
    }

    fn add_multiple(self, sum: &mut [u64], row: &[u64], factor: u64) {
        sum.iter_mut().zip(row).for_each(|(sum, &coeff)| *sum = self.mul_add(coeff, factor, *sum));
    }

    /// Kronecker substitution: one integer product, with a slot for each coefficient that no sum can overflow.
    fn packed_product(self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let slot = (2 * self.0.ilog2() + a.len().min(b.len()).ilog2() + 3).div_ceil(8) as usize;
        let pack = |coeffs: &[u64]| {
            let mut bytes = vec![0; coeffs.len() * slot + 16];
            for (index, coeff) in coeffs.iter().enumerate() {
                bytes[index * slot..][..8].copy_from_slice(&coeff.to_le_bytes());
            }
            let limbs: Vec<u64> = bytes.as_chunks().0.iter().copied().map(u64::from_le_bytes).collect();
            integer::natural(&limbs)
        };
        let product = integer::magnitude(&integer::mul(&pack(a), &pack(b)));
        let bytes: Vec<u8> = product.into_iter().flat_map(u64::to_le_bytes).collect();
        let unpack = |slot: &[u8]| {
            slot.chunks(8).rfold(0, |high: u64, piece| {
                let low = piece.iter().rfold(0, |word, &byte| word << 8 | u128::from(byte));
                ((u128::from(high) << 64 | low) % u128::from(self.0)) as u64
            })
        };
        trim(bytes.chunks(slot).map(unpack).collect())
    }
}

/// The polynomial modulo x^`terms`.
pub(in crate::fuzz) fn low(coeffs: &[u64], terms: usize) -> Vec<u64> {
    trimmed(&coeffs[..coeffs.len().min(terms)]).to_vec()
}

fn trim(mut coeffs: Vec<u64>) -> Vec<u64> {
    coeffs.truncate(trimmed(&coeffs).len());
    coeffs
}
