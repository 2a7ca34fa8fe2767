//! Two numbers under reduction, and the single steps that reduce them.
//!
//! A reduction has a floor s, and keeps both numbers at or above B^s. It is stuck when they differ by less than that.
//! With a floor of 0 it is stuck when both have become the gcd.

use super::lehmer::WordMatrix;
use super::matrix::Matrix;
use crate::Error;
use crate::arch::with_rows;
use crate::carry::{add_assign, compare, no_carry, sub_limb, trimmed};
use crate::context::Context;
use crate::limbs::div_rem_in;
use crate::scratch::with_scratch;
use crate::trace::Path;

/// What is told of each step of a reduction, in order.
pub(super) trait Record {
    fn word_matrix(&mut self, cx: &Context, step: WordMatrix) -> Result<(), Error>;

    /// The number at index `reduced` has lost `quotient` times the other.
    fn quotient(&mut self, cx: &Context, quotient: &[u64], reduced: usize) -> Result<(), Error>;

    fn matrix(&mut self, cx: &Context, step: Matrix) -> Result<(), Error>;
}

/// Keeps nothing.
impl Record for () {
    fn word_matrix(&mut self, _: &Context, _: WordMatrix) -> Result<(), Error> {
        Ok(())
    }

    fn quotient(&mut self, _: &Context, _: &[u64], _: usize) -> Result<(), Error> {
        Ok(())
    }

    fn matrix(&mut self, _: &Context, _: Matrix) -> Result<(), Error> {
        Ok(())
    }
}

pub(super) struct Pair<'a> {
    /// Each is zero from limb `len` upwards.
    pub(super) numbers: [&'a mut [u64]; 2],
    /// The length of the longer number.
    pub(super) len: usize,
}

impl<'a> Pair<'a> {
    /// The slices are equally long.
    #[inline]
    pub(super) fn new(a: &'a mut [u64], b: &'a mut [u64]) -> Self {
        let mut pair = Self { len: a.len(), numbers: [a, b] };
        pair.trim();
        pair
    }

    #[inline(always)]
    pub(super) fn trim(&mut self) {
        while self.len > 0 && self.numbers[0][self.len - 1] | self.numbers[1][self.len - 1] == 0 {
            self.len -= 1;
        }
    }

    /// Takes single steps until the length is at most `goal`, which is above `floor`. Returns false if it gets stuck.
    pub(super) fn step_to(
        &mut self,
        cx: &Context,
        goal: usize,
        floor: usize,
        record: &mut dyn Record,
    ) -> Result<bool, Error> {
        debug_assert!(goal > floor);
        loop {
            self.lehmer_steps(cx, goal, record)?;
            if self.len <= goal {
                return Ok(true);
            }
            if !self.division_step(cx, floor, record)? {
                return Ok(false);
            }
        }
    }

    /// Stops at `goal`, or where the top limbs give no step. From n limbs, a step leaves both numbers above B^(n−2).
    fn lehmer_steps(&mut self, cx: &Context, goal: usize, record: &mut dyn Record) -> Result<(), Error> {
        with_rows!(cx.backend, _rows => {
            while self.len > goal {
                let [a, b] = self.numbers.each_mut().map(|number| &mut number[..self.len]);
                let Some(step) = WordMatrix::from_top(a, b, cx.thresholds.fast_divider) else { break };
                cx.reach(Path::LehmerStep);
                step.reduce(a, b);
                self.trim();
                record.word_matrix(cx, step)?;
            }
            Ok(())
        })
    }

    /// Takes the less from the greater as often as the floor allows. Returns false if that is not even once.
    pub(super) fn division_step(&mut self, cx: &Context, floor: usize, record: &mut dyn Record) -> Result<bool, Error> {
        cx.reach(Path::EuclidStep);
        let len = self.len;
        let [a, b] = self.numbers.each_mut().map(|number| &mut number[..len]);
        let (reduced, long, short) = if compare(a, b).is_ge() { (0, a, trimmed(b)) } else { (1, b, trimmed(a)) };
        let stepped = with_scratch(len + 1, |scratch| {
            let (remainder, quotient) = scratch.split_at_mut(short.len());
            div_rem_in(cx, quotient, remainder, long, short)?;
            let too_low = trimmed(remainder).len() <= floor;
            no_carry(sub_limb(quotient, too_low.into()));
            long[..short.len()].copy_from_slice(remainder);
            long[short.len()..].fill(0);
            if too_low {
                no_carry(add_assign(long, short));
            }
            match trimmed(quotient) {
                [] => Ok(false),
                quotient => record.quotient(cx, quotient, reduced).map(|()| true),
            }
        })?;
        self.trim();
        Ok(stepped)
    }
}
