//! From residues back to coefficients, by Garner's form of the Chinese remainder theorem.
//!
//! The plan has taken enough primes that their product exceeds every coefficient. A coefficient is then exactly
//! v0 + p0·v1 + p0·p1·v2 + …, with each digit v_i in [0, p_i).

use core::ops::Range;

use super::moduli::Moduli;
use super::primes::{family, mul_mod, pow_mod};
use super::transform::parts;
use crate::arch::{Constant, Field, Lanes, MAX_LANES, with_roomy_lanes};
use crate::context::Context;
use crate::parallel::join;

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
        let about = (&rows, moduli.is_roomy());
        let carry = match moduli.count() {
            1 => recombine(cx, about, parts::<_, 1>(words).map(|row| &mut row[range.clone()]), how),
            2 => recombine(cx, about, parts::<_, 2>(words).map(|row| &mut row[range.clone()]), how),
            3 => recombine(cx, about, parts::<_, 3>(words).map(|row| &mut row[range.clone()]), how),
            _ => recombine(cx, about, parts::<_, 4>(words).map(|row| &mut row[range.clone()]), how),
        };
        let len = words.len() / moduli.count();
        (&mut words[..len], carry)
    }
}

/// `about` has the rows, and whether their primes are the roomy ones.
fn recombine<R: Recombine, const COUNT: usize>(
    cx: &Context,
    about: (&[Row; 4], bool),
    mut rows: [&mut [u64]; COUNT],
    how: &R,
) -> R::Carry {
    let len = rows[0].len();
    if len >= 2 * MAX_LANES && cx.forks(len) {
        let middle = len / 2 / MAX_LANES * MAX_LANES;
        let mut upper = rows.each_mut().map(|row| row.split_off_mut(middle..).unwrap_or_default());
        let (incoming, outgoing) = join(
            true,
            || recombine(cx, about, rows, how),
            || recombine(cx, about, upper.each_mut().map(|row| &mut **row), how),
        );
        return how.merge(upper[0], incoming, outgoing);
    }
    let mut carry = R::Carry::default();
    let strip_len = cx.thresholds.strip_len[1].next_multiple_of(MAX_LANES);
    for start in (0..len).step_by(strip_len) {
        let mut strip = rows.each_mut().map(|row| &mut row[start..len.min(start + strip_len)]);
        with_roomy_lanes!(cx.backend, about.1, lanes => garner(lanes, about.0, &mut strip));
        carry = how.strip(strip, carry);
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
    for (digits, known) in digits.iter_mut().zip(&*known) {
        *digits = &L::vectors(known)[..row.len()];
    }
    for (column, x) in row.iter_mut().enumerate() {
        let mut value = *x;
        for (digits, inverse) in digits.iter().zip(const { inverses(family(L::Field::ROOMY))[I] }) {
            value = field.mul(field.sub(value, field.import_small(digits[column])), field.constant(inverse));
        }
        *x = field.export(value);
    }
}
