//! The half-gcd, after J. van der Hoeven, *Optimizing the half-gcd algorithm* (2022).
//!
//! Let a have degree n. To take k off a pair (a, b) is to go on while the divisor has degree n − k or more. Those
//! quotients depend only on the terms from degree n − 2k up, and their matrix has a degree d of at most k. The first of
//! the new pair has degree n − d, and the next k − d are taken off by its top 2(k − d) + 1 terms: a middle product.

use alloc::vec::Vec;

use super::matrix::{Matrix, Pair, Prepared, Side, slices};
use super::{Reduction, Step};
use crate::Error;
use crate::poly::product::Costs;
use crate::ring::Ring;
use crate::trace::Path;

impl<R: Ring> Reduction<'_, R> {
    /// The last remainder that is not zero, up to a unit. The first of the pair is at least as long as the second.
    pub(super) fn finish(
        &mut self,
        mut pair: Pair<R::Elem>,
        mut record: Option<&mut Vec<Step<R::Elem>>>,
    ) -> Result<Vec<R::Elem>, Error> {
        let by_halves = self.cx.thresholds.poly_theory.gcd_by_halves[Costs::of(self.cx, self.ring).half];
        while !pair[1].is_empty() {
            let (len, gap) = (pair[0].len(), pair[0].len() - pair[1].len());
            let count = self.round_down((len - 1) / 2);
            let step = if len < by_halves && 2 * gap < len {
                let (matrix, last) = self.euclid(slices(&pair), 0, record.is_some())?;
                pair = [last, Vec::new()];
                Step::Matrix(matrix)
            } else if gap == 0 || gap > count / 2 {
                Step::Division(self.divide(&mut pair)?)
            } else {
                let matrix = self.half_gcd(slices(&pair), count)?;
                pair = self.after_matrix(&pair, &matrix)?;
                Step::Matrix(matrix)
            };
            if let Some(steps) = &mut record {
                steps.try_reserve(1)?;
                steps.push(step);
            }
        }
        Ok(core::mem::take(&mut pair[0]))
    }

    /// The most that Euclid's algorithm takes off. Doubled any number of times, it is just under a power of two.
    fn leaf(&self) -> usize {
        let limit = self.cx.thresholds.poly_theory.half_gcd[Costs::of(self.cx, self.ring).half];
        (1 << limit.max(2).ilog2()) - 1
    }

    /// The most up to `count` that halves evenly down to a leaf.
    fn round_down(&self, count: usize) -> usize {
        (count / self.leaf()).checked_ilog2().map_or(count, |levels| self.leaf() << levels)
    }

    /// The matrix that takes `count` off a pair, whose first is the longer and has more than 2·`count` terms.
    fn half_gcd(&mut self, pair: [&[R::Elem]; 2], count: usize) -> Result<Matrix<R::Elem>, Error> {
        let (cx, ring, unused) = (self.cx, self.ring, pair[0].len() - 1 - 2 * count);
        let pair = pair.map(|coeffs| coeffs.get(unused..).unwrap_or_default());
        if pair[1].len() <= count {
            return Matrix::identity(ring);
        }
        if count <= self.leaf() {
            return Ok(self.euclid(pair, count, true)?.0);
        }
        cx.reach(Path::PolyHalfGcd);
        let share = self.round_down(count - 1);
        let first = self.half_gcd(pair, share)?;
        let degree = first.degree();
        // Two pieces of the middle product, and two rows of the matrix product.
        let prepared = Prepared::new(cx, ring, &first, [count + 1; 2], 4)?;
        let mut rest = self.middle(&prepared, pair, degree..2 * count + 1 - degree)?;
        if rest[1].len() + degree <= count {
            return Ok(first);
        }

        // If the first part ended short, a long quotient lies across the middle.
        let quotient = if degree < share { Some(self.divide(&mut rest)?) } else { None };
        let left = rest[0].len() - 1 - (count - degree);
        let Matrix(mut rows) = self.half_gcd(slices(&rest), left)?;
        for row in &mut rows {
            if let Some(quotient) = &quotient {
                self.before_division(row, quotient)?;
            }
            *row = self.product(&prepared, Side::Row, row, row[0].len().max(row[1].len()) + degree)?;
        }
        Ok(Matrix(rows))
    }
}
