//! The matrices of the half-gcd, and their products with pairs of polynomials.

use alloc::vec::Vec;
use core::ops::Range;

use super::Reduction;
use crate::Error;
use crate::context::Context;
use crate::poly::product::{Costs, Kept, Plan, Shape, Tally, Term};
use crate::poly::slices::collect;
use crate::ring::Ring;
use crate::trace::Path;

/// Two trimmed polynomials: successive remainders, or the cofactors of one.
pub(super) type Pair<E> = [Vec<E>; 2];

pub(super) fn slices<E>(pair: &Pair<E>) -> [&[E]; 2] {
    [&pair[0], &pair[1]]
}

/// Each row holds the cofactors of one of a later pair of remainders.
#[derive(Default)]
pub(super) struct Matrix<E>(pub(super) [Pair<E>; 2]);

impl<E> Matrix<E> {
    pub(super) fn identity<R: Ring<Elem = E>>(ring: &R) -> Result<Self, Error> {
        let one = || collect([ring.one()].into_iter());
        Ok(Self([[one()?, Vec::new()], [Vec::new(), one()?]]))
    }

    /// The highest of any entry, which is what the matrix takes off the first of a pair.
    pub(super) fn degree(&self) -> usize {
        self.0.as_flattened().iter().map(Vec::len).max().unwrap_or(0).saturating_sub(1)
    }
}

/// How a pair meets a matrix.
#[derive(Clone, Copy)]
pub(super) enum Side {
    /// Remainders stand on its right.
    Column,
    /// Cofactors stand on its left.
    Row,
}

/// A matrix with its transforms, if they pay.
pub(super) struct Prepared<'a, E> {
    matrix: &'a Matrix<E>,
    plan: Plan,
    kept: [[Kept; 2]; 2],
}

impl<'a, E> Prepared<'a, E> {
    /// For `uses` products with pairs of up to `longest` terms, which may wrap around at `period`.
    pub(super) fn new<R: Ring<Elem = E>>(
        cx: &Context,
        ring: &R,
        matrix: &'a Matrix<E>,
        [longest, period]: [usize; 2],
        uses: usize,
    ) -> Result<Self, Error> {
        let (costs, len, products) = (Costs::of(cx, ring), matrix.degree() + 1, 4.0 * uses as f32);
        let offer = costs.weighs_transforms(4 * len.min(longest)).then(|| {
            let each = if uses > 1 {
                costs.direct([len; 2], 0..period)
            } else {
                costs.window([len.min(longest), len.max(longest)], 0..period).0
            };
            // The pieces of a middle product are as long as the period that is offered.
            let shape = Shape { lens: [len, longest.max(2 * period)], terms: 2, period };
            costs.cheaper(products * each, shape, Tally { transforms: 4.0 + products, products }).1
        });
        let (plan, mut kept) = (Plan::new(cx, ring, offer.flatten())?, <[[Kept; 2]; 2]>::default());
        if plan.period().is_some() {
            cx.reach(Path::PolyMatrixTransform);
        }
        for (kept, entry) in kept.as_flattened_mut().iter_mut().zip(matrix.0.as_flattened()) {
            *kept = plan.keep(cx, ring, entry)?;
        }
        Ok(Self { matrix, plan, kept })
    }
}

impl<R: Ring> Reduction<'_, R> {
    /// The remainders that `matrix` leads to. Their high terms cancel, so the products may wrap around.
    pub(super) fn after_matrix(
        &mut self,
        pair: &Pair<R::Elem>,
        matrix: &Matrix<R::Elem>,
    ) -> Result<Pair<R::Elem>, Error> {
        let len = pair[0].len() - matrix.degree();
        self.product(&Prepared::new(self.cx, self.ring, matrix, [pair[0].len(), len], 1)?, Side::Column, pair, len)
    }

    /// From the cofactors on the remainders after `matrix` to those on the remainders before it.
    pub(super) fn before_matrix(
        &mut self,
        row: &Pair<R::Elem>,
        matrix: &Matrix<R::Elem>,
    ) -> Result<Pair<R::Elem>, Error> {
        let longest = row[0].len().max(row[1].len());
        let len = longest + matrix.degree();
        self.product(&Prepared::new(self.cx, self.ring, matrix, [longest, len], 1)?, Side::Row, row, len)
    }

    /// A product that is known to have at most `len` terms, which the period holds.
    pub(super) fn product(
        &mut self,
        matrix: &Prepared<'_, R::Elem>,
        side: Side,
        pair: &Pair<R::Elem>,
        len: usize,
    ) -> Result<Pair<R::Elem>, Error> {
        let mut product = Pair::default();
        self.append(&mut product, matrix, side, slices(pair), 0..len)?;
        product.iter_mut().for_each(|coeffs| self.trim(coeffs));
        Ok(product)
    }

    /// The terms in `range` of the matrix times a column, a period at a time. The range starts at the matrix's degree.
    pub(super) fn middle(
        &mut self,
        matrix: &Prepared<'_, R::Elem>,
        pair: [&[R::Elem]; 2],
        range: Range<usize>,
    ) -> Result<Pair<R::Elem>, Error> {
        let (mut middle, degree) = (Pair::default(), range.start);
        middle.iter_mut().try_for_each(|coeffs| coeffs.try_reserve_exact(range.len()))?;
        let stride = matrix.plan.period().map_or(range.len(), |period| (period - degree).min(range.len()));
        for start in (0..range.len()).step_by(stride) {
            let end = range.end.min(start + degree + stride);
            let pieces = pair.map(|coeffs| coeffs.get(start..end.min(coeffs.len())).unwrap_or_default());
            self.append(&mut middle, matrix, Side::Column, pieces, degree..end - start)?;
        }
        middle.iter_mut().for_each(|coeffs| self.trim(coeffs));
        Ok(middle)
    }

    /// Appends the terms in `range` of a product to `out`: two transforms each way.
    fn append(
        &mut self,
        out: &mut Pair<R::Elem>,
        Prepared { matrix, plan, kept }: &Prepared<'_, R::Elem>,
        side: Side,
        pair: [&[R::Elem]; 2],
        range: Range<usize>,
    ) -> Result<(), Error> {
        let (cx, ring) = (self.cx, self.ring);
        let kept_pair = [plan.keep(cx, ring, pair[0])?, plan.keep(cx, ring, pair[1])?];
        for (outer, out) in out.iter_mut().enumerate() {
            let terms = [0, 1].map(|inner| {
                let (row, column) = match side {
                    Side::Column => (outer, inner),
                    Side::Row => (inner, outer),
                };
                let entry = (&kept[row][column], &matrix.0[row][column][..]);
                Term { factors: [entry, (&kept_pair[inner], pair[inner])], negative: false }
            });
            out.try_reserve_exact(range.len())?;
            out.extend_from_slice(plan.sum(cx, ring, &mut self.work, terms, range.clone())?);
        }
        Ok(())
    }
}
