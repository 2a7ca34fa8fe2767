//! From residues back to coefficients, by Garner's form of the Chinese remainder theorem.
//!
//! The plan has taken enough primes that their product exceeds every coefficient. A coefficient is then exactly
//! v0 + p0·v1 + p0·p1·v2 + …, with each digit v_i in [0, p_i).

use core::ops::Range;

use super::moduli::Moduli;
use super::primes::{family, mul_mod, pow_mod};
use super::transform::{cut_off, parts};
use crate::arch::{Constant, Field, Lanes, MAX_LANES, with_roomy_lanes};
use crate::context::Context;
use crate::parallel::both;

/// Entry j of row i is 1/p_j modulo p_i, for j < i.
const fn inverses(primes: &[u64; 4]) -> [[Constant; 4]; 4] {
    let mut inverses = [[Constant { value: 0, quotient: 0 }; 4]; 4];
    let mut index = 0;
    while index < 16 {
        let (p_i, p_j) = (primes[index / 4], primes[index % 4]);
        inverses[index / 4][index % 4] = Constant::new(pow_mod(p_j % p_i, p_i - 2, p_i), p_i);
        index += 1;
    }
    inverses
}

/// A cyclic product as one row of tight residues for each modulus.
pub(crate) struct Residues<'w> {
    pub(super) words: &'w mut [u64],
    pub(super) moduli: Moduli,
    pub(super) offset: [u64; 3],
}

/// The modulus of a row, and the residue of the offset.
#[derive(Clone, Copy, Default)]
struct Row {
    modulus: u64,
    offset: u64,
}

/// Turns the digits of a run of coefficients into results, in the first row.
pub(crate) trait Recombine: Sync {
    /// What a run of coefficients passes to the next.
    type Carry: Default + Send;

    /// The rows are aligned and hold whole vectors.
    fn strip<const COUNT: usize>(&self, digits: [&mut [u64]; COUNT], carry: Self::Carry) -> Self::Carry;

    /// Applies `incoming` to `results` that were finished without it, and that passed on `outgoing`.
    fn merge(&self, results: &mut [u64], incoming: Self::Carry, outgoing: Self::Carry) -> Self::Carry;
}

impl<'w> Residues<'w> {
    /// Adds the product of `factors` to every coefficient, so that none of a sum with negative terms is negative.
    pub(crate) fn offset(self, factors: [u64; 3]) -> Self {
        Self { offset: factors, ..self }
    }

    /// Recombines the coefficients in `range` and a few on either side, in place. Returns the whole first row, in
    /// which only those are meaningful, and the last carry.
    pub(crate) fn recombine<R: Recombine>(
        self,
        cx: &Context,
        range: Range<usize>,
        how: &R,
    ) -> (&'w mut [u64], R::Carry) {
        let range = range.start / MAX_LANES * MAX_LANES..range.end.next_multiple_of(MAX_LANES);
        let Self { words, moduli, offset } = self;
        let mut rows = [Row::default(); 4];
        for (row, &modulus) in rows.iter_mut().zip(moduli.list()) {
            let residue = || offset.iter().fold(1, |product, &factor| mul_mod(product, factor, modulus));
            *row = Row { modulus, offset: if offset.contains(&0) { 0 } else { residue() } };
        }
        let len = words.len() / moduli.count();
        let mut digits = parts(words, len);
        cut_off(&mut digits, range.end);
        let carry = recombine(cx, (&rows, moduli), &mut cut_off(&mut digits, range.start), how);
        (&mut words[..len], carry)
    }
}

/// There is a row for each of the moduli, and the others are empty.
fn recombine<R: Recombine>(
    cx: &Context,
    about @ (constants, moduli): (&[Row; 4], Moduli),
    rows: &mut [&mut [u64]; 4],
    how: &R,
) -> R::Carry {
    let (len, mut carry) = (rows[0].len(), R::Carry::default());
    // The caller's rows stay whole.
    let mut rest = rows.each_mut().map(|row| &mut **row);
    if len >= 2 * MAX_LANES && cx.forks(len) {
        let (mut upper, mut outgoing) = (cut_off(&mut rest, len / 2 / MAX_LANES * MAX_LANES), R::Carry::default());
        both(&mut || carry = recombine(cx, about, &mut rest, how), &mut || {
            outgoing = recombine(cx, about, &mut upper, how)
        });
        return how.merge(upper[0], carry, outgoing);
    }
    let strip_len = cx.thresholds.strip_len[1].next_multiple_of(MAX_LANES);
    while !rest[0].is_empty() {
        let later = cut_off(&mut rest, strip_len);
        let strip = &mut rest[..moduli.count()];
        with_roomy_lanes!(cx.backend, moduli.is_roomy(), lanes => garner(lanes, constants, strip));
        carry = match rest {
            [a, [], ..] => how.strip([a], carry),
            [a, b, [], _] => how.strip([a, b], carry),
            [a, b, c, []] => how.strip([a, b, c], carry),
            all => how.strip(all, carry),
        };
        rest = later;
    }
    carry
}

/// Replaces residues by digits.
#[inline(never)]
fn garner<L: Lanes>(lanes: L, about: &[Row; 4], rows: &mut [&mut [u64]]) {
    lanes.run(
        #[inline(always)]
        || {
            for (row, about) in rows.iter_mut().zip(about).filter(|(_, about)| about.offset != 0) {
                let field = L::Field::new(lanes, about.modulus);
                for x in L::vectors_mut(row) {
                    *x = field.add::<true>(*x, field.import_small(lanes.splat(about.offset)));
                }
            }
            let field = L::Field::new(lanes, about[0].modulus);
            for x in L::vectors_mut(rows[0]) {
                *x = field.export(*x);
            }
            next_digit::<L, 1>(lanes, rows);
            next_digit::<L, 2>(lanes, rows);
            next_digit::<L, 3>(lanes, rows);
        },
    );
}

/// v_I = (…((r_I − v_0)/p_0 − v_1)/p_1 …) modulo p_I, if there is a row I.
#[inline(always)]
fn next_digit<L: Lanes, const I: usize>(lanes: L, rows: &mut [&mut [u64]]) {
    let Some((known, [row, ..])) = rows.split_first_chunk_mut::<I>() else { return };
    let field = L::Field::new(lanes, family(L::Field::ROOMY)[I]);
    let row = L::vectors_mut(row);
    let mut digits: [&[L::Vector]; I] = [&[]; I];
    for index in 0..I {
        digits[index] = &L::vectors(known[index])[..row.len()];
    }
    for (column, x) in row.iter_mut().enumerate() {
        let mut value = *x;
        for index in 0..I {
            let inverse = field.constant(const { &inverses(family(L::Field::ROOMY))[I] }[index]);
            value = field.mul(field.sub(value, field.import_small(digits[index][column])), inverse);
        }
        *x = field.export(value);
    }
}
