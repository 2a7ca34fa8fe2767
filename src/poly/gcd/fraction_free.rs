//! Euclid's algorithm over `Zn`, with no inversion in its steps.
//!
//! Let b lead with c. A pass replaces a by c²·a + x^s·(q_0 + q_1·x)·b, which cancels its two top terms: three products
//! and one reduction for each coefficient. The cofactors of a go through the same pass, so the factor c² does no harm
//! if it is a unit, and nor does the one that Montgomery's reduction leaves. One test at the end, of the product of
//! every c, tells whether they all were.
//!
//! Three products of residues up to 2^31 sum to less than 2^64, as [`Packed`] needs.

use alloc::vec::Vec;
use core::ops::Range;

use super::matrix::Matrix;
use crate::Error;
use crate::arch::narrow::{MAX_NARROW_LANES, Narrow, halves, halves_mut, with_narrow};
use crate::context::Context;
use crate::poly::packed::Packed;
use crate::poly::slices::collect;
use crate::ring::{Ring, Sums, Zn, sum_words};
use crate::scratch::Buffer;
use crate::trace::Path;

/// The zeros under each polynomial, which a shift brings in.
const MARGIN: usize = MAX_NARROW_LANES;

/// As [`Reduction::euclid`](super::Reduction::euclid).
#[cfg_attr(on_demand, inline)]
pub(super) fn euclid(
    cx: &Context,
    zn: &Zn,
    pair: [&[u64]; 2],
    floor: usize,
    cofactors: bool,
) -> Result<(Matrix<u64>, Vec<u64>), Error> {
    cx.reach(Path::PolyFractionFree);
    let room = |len: usize| MARGIN + len.next_multiple_of(MAX_NARROW_LANES);
    let (first, each) = (room(pair[0].len()), if cofactors { room(pair[0].len() - floor) } else { 0 });
    let packed = Packed::new(zn);
    let row_len = (first + 2 * each) >> usize::from(packed.is_some());
    let mut words = Buffer::new(2 * row_len)?;
    words.fill(0);
    let (a, b) = words.split_at_mut(row_len);
    let starts = [0, first, first + each].map(|start| start + MARGIN);
    let mut rows = [a, b].map(|words| Row { words, narrow: packed.is_some(), len: 0, cofactor_len: 1 });
    for (index, (row, coeffs)) in rows.iter_mut().zip(pair).enumerate() {
        row.len = coeffs.len();
        row.write(starts[0], coeffs);
        if cofactors {
            row.write(starts[1 + index], &[1]);
        }
    }

    let steps = Steps { cx, packed, starts, floor, cofactors };
    let leading = if sum_words(zn.word(), 3) == 3 {
        steps.run(zn, Sums::<3>::montgomery(zn, 3), &mut rows)
    } else {
        steps.run(zn, Sums::<2>::montgomery(zn, 3), &mut rows)
    };
    zn.inverse(&leading).ok_or(Error::LeadingCoefficientNotUnit)?;

    let mut matrix = Matrix::default();
    for (entries, row) in matrix.0.iter_mut().zip(&rows).filter(|_| cofactors) {
        *entries = [row.read(starts[1], row.cofactor_len)?, row.read(starts[2], row.cofactor_len)?];
    }
    Ok((matrix, rows[0].read(starts[0], if floor == 0 { rows[0].len } else { 0 })?))
}

/// A remainder and its two cofactors, each between zeros.
struct Row<'a> {
    words: &'a mut [u64],
    /// Whether a coefficient takes half a word.
    narrow: bool,
    len: usize,
    cofactor_len: usize,
}

impl Row<'_> {
    #[inline(always)]
    fn get(&self, index: usize) -> u64 {
        if self.narrow { halves(self.words)[index].into() } else { self.words[index] }
    }

    fn write(&mut self, start: usize, coeffs: &[u64]) {
        if self.narrow {
            halves_mut(self.words)[start..].iter_mut().zip(coeffs).for_each(|(lane, &coeff)| *lane = coeff as u32);
        } else {
            self.words[start..][..coeffs.len()].copy_from_slice(coeffs);
        }
    }

    /// Up to `len` coefficients, trimmed.
    fn read(&self, start: usize, len: usize) -> Result<Vec<u64>, Error> {
        let len = (0..len).rposition(|index| self.get(start + index) != 0).map_or(0, |top| top + 1);
        collect((start..start + len).map(|index| self.get(index)))
    }
}

/// a ← `factors[0]`·a + x^`shift`·(`factors[1]` + `factors[2]`·x)·b.
struct Pass {
    factors: [u64; 3],
    shift: usize,
    /// Where each polynomial starts in a row, and which of its terms change.
    parts: [(usize, Range<usize>); 3],
}

struct Steps<'a> {
    cx: &'a Context,
    packed: Option<Packed>,
    starts: [usize; 3],
    floor: usize,
    cofactors: bool,
}

impl Steps<'_> {
    /// Returns a unit times the product of the divisors' leading coefficients.
    fn run<const WORDS: u8>(&self, zn: &Zn, sums: Sums<WORDS>, [a, b]: &mut [Row<'_>; 2]) -> u64 {
        let ([start, first, second], mut leading) = (self.starts, 1);
        while b.len > self.floor {
            let (c, below) = (b.get(start + b.len - 1), b.get(start + b.len - 2));
            leading = sums.mul(leading, c);
            // No later quotient depends on the terms under this.
            let lowest = (2 * self.floor + 1).saturating_sub(b.len);
            while let Some(gap) = a.len.checked_sub(b.len) {
                let (top, next) = (a.get(start + a.len - 1), a.get(start + a.len - 2));
                let factors = if gap == 0 {
                    [c, zn.neg(&top), 0]
                } else {
                    [sums.mul(c, c), dot(sums, [top, c], [below, zn.neg(&next)]), sums.mul(c, zn.neg(&top))]
                };
                a.cofactor_len = if self.cofactors { a.cofactor_len.max(b.cofactor_len + gap) } else { 0 };
                let parts = [(start, lowest..a.len), (first, 0..a.cofactor_len), (second, 0..a.cofactor_len)];
                let pass = Pass { factors, shift: gap.saturating_sub(1), parts };
                match self.packed {
                    Some(packed) => {
                        with_narrow!(self.cx.backend, lanes => pass.on_lanes(lanes, packed, a.words, b.words))
                    }
                    None => pass.on_words(sums, a.words, b.words),
                }
                a.len -= 1 + usize::from(gap > 0);
                while a.len > self.floor && a.get(start + a.len - 1) == 0 {
                    a.len -= 1;
                }
            }
            core::mem::swap(a, b);
        }
        leading
    }
}

#[inline(always)]
fn dot<const WORDS: u8, const N: usize>(sums: Sums<WORDS>, a: [u64; N], b: [u64; N]) -> u64 {
    let mut sum = [0; 3];
    for index in 0..N {
        sums.add(&mut sum, a[index], b[index]);
    }
    sums.reduce(sum)
}

impl Pass {
    fn on_lanes<N: Narrow>(&self, lanes: N, packed: Packed, a: &mut [u64], b: &[u64]) {
        let (a, b) = (N::vectors_mut(halves_mut(a)), halves(b));
        lanes.run(
            #[inline(always)]
            move || {
                let [own, lower, upper] = self.factors;
                let (own, lower, upper) =
                    (lanes.splat(own as u32), lanes.splat(lower as u32), lanes.splat(upper as u32));
                for (start, range) in &self.parts {
                    // The top comes first, since the next pass waits for it.
                    for index in (range.start / N::LANES..range.end.div_ceil(N::LANES)).rev() {
                        let shifted =
                            |shift: usize| &b[start - MARGIN + (MARGIN + index * N::LANES).saturating_sub(shift)..];
                        let target = &mut a[start / N::LANES + index];
                        let multiple = lanes.add_wide(
                            lanes.mul_wide(lanes.load(shifted(self.shift)), lower),
                            lanes.mul_wide(lanes.load(shifted(self.shift + 1)), upper),
                        );
                        *target = packed.reduce(lanes, lanes.add_wide(lanes.mul_wide(*target, own), multiple));
                    }
                }
            },
        );
    }

    fn on_words<const WORDS: u8>(&self, sums: Sums<WORDS>, a: &mut [u64], b: &[u64]) {
        for (start, range) in self.parts.iter().filter(|(_, range)| !range.is_empty()) {
            let from = self.shift.clamp(range.start, range.end);
            let (scaled, changed) = a[start + range.start..start + range.end].split_at_mut(from - range.start);
            scaled.iter_mut().for_each(|coeff| *coeff = sums.mul(*coeff, self.factors[0]));
            for (coeff, terms) in changed.iter_mut().zip(b[start + from.saturating_sub(self.shift) - 1..].windows(2)) {
                *coeff = dot(sums, [*coeff, terms[1], terms[0]], self.factors);
            }
        }
    }
}
