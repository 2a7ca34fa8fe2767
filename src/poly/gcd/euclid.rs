//! Euclid's algorithm over any ring, a division at a time.

use alloc::vec::Vec;

use super::matrix::{Matrix, Pair, slices};
use super::{Reduction, fraction_free};
use crate::Error;
use crate::poly::div;
use crate::poly::product::window;
use crate::poly::slices::{collect, update};
use crate::ring::{Ring, as_words};
use crate::trace::Path;

impl<R: Ring> Reduction<'_, R> {
    /// Goes on while the divisor has more than `floor` terms, as it has at first.
    ///
    /// Returns the matrix if `cofactors` asks for it, and the last divisor if `floor` is 0. Otherwise the first of the
    /// pair has 2·`floor` + 1 terms.
    #[allow(clippy::type_complexity)]
    pub(super) fn euclid(
        &mut self,
        pair: [&[R::Elem]; 2],
        floor: usize,
        cofactors: bool,
    ) -> Result<(Matrix<R::Elem>, Vec<R::Elem>), Error> {
        if let Some(words) = as_words(self.ring) {
            let (Matrix(rows), last) =
                fraction_free::euclid(self.cx, &words.zn, pair.map(words.view), floor, cofactors)?;
            return Ok((Matrix(rows.map(|row| row.map(words.vector))), (words.vector)(last)));
        }
        let mut pair = [collect(pair[0].iter().cloned())?, collect(pair[1].iter().cloned())?];
        let Matrix([mut older, mut newer]) = Matrix::identity(self.ring)?;
        while pair[1].len() > floor {
            let quotient = self.divide(&mut pair)?;
            for (older, newer) in older.iter_mut().zip(&mut newer).filter(|_| cofactors) {
                self.subtract_product(older, [&quotient, newer])?;
                core::mem::swap(older, newer);
            }
        }
        Ok((Matrix([older, newer]), core::mem::take(&mut pair[0])))
    }

    /// Takes (a, b) to (b, a − q·b), and returns q.
    pub(super) fn divide(&mut self, pair: &mut Pair<R::Elem>) -> Result<Vec<R::Elem>, Error> {
        self.cx.reach(Path::PolyEuclidStep);
        let unit = div::leading_unit(self.ring, &pair[1])?;
        let (quotient, mut remainder) = div::div_rem(self.cx, self.ring, slices(pair), &unit, true)?;
        self.trim(&mut remainder);
        pair[0] = core::mem::replace(&mut pair[1], remainder);
        Ok(quotient)
    }

    /// From the cofactors on the remainders after a division to those on the remainders before it.
    pub(super) fn before_division(&mut self, [x, y]: &mut Pair<R::Elem>, quotient: &[R::Elem]) -> Result<(), Error> {
        self.subtract_product(x, [quotient, y])?;
        core::mem::swap(x, y);
        Ok(())
    }

    fn subtract_product(&mut self, target: &mut Vec<R::Elem>, [a, b]: [&[R::Elem]; 2]) -> Result<(), Error> {
        let (cx, ring, len) = (self.cx, self.ring, target.len().max((a.len() + b.len()).saturating_sub(1)));
        target.try_reserve_exact(len - target.len())?;
        target.resize(len, ring.zero());
        update(cx, target, &*window(cx, ring, &mut self.work, [a, b], 0..len)?, |coeff, term| ring.sub(coeff, term));
        self.trim(target);
        Ok(())
    }
}
