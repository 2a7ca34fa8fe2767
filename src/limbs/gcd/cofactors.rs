//! The cofactors of a gcd, from the steps of its reduction taken backwards.
//!
//! If (a, b) = M·(α, β) and ±g = x·α − y·β, then ±g = x′·a − y′·b with (y′, x′) = M·(y, x). Going backwards, short
//! cofactors meet short matrices, and one column gives both.
//!
//! The reduction ends at (g, g), so the column may start as (0, 1) or as (1, 0). Euclid's algorithm would have gone on
//! to clear the number that was reduced last. Starting from the other one gives its cofactors, which are the least.

use alloc::vec::Vec;

use super::half::reduce_to;
use super::lehmer::WordMatrix;
use super::matrix::{Column, Matrix};
use super::mix::Form;
use super::pair::{Pair, Record};
use crate::Error;
use crate::carry::{compare, copy_padded};
use crate::context::Context;
use crate::scratch::Buffer;

#[allow(clippy::large_enum_variant, reason = "a box could not report a lack of memory")]
enum Step {
    Words(WordMatrix),
    Quotient { quotient: Buffer, reduced: usize },
    Long(Matrix),
}

impl Step {
    /// The index of the number that it reduced last. Reducing one number adds its column to the other's.
    fn reduced_last(&self) -> usize {
        match self {
            Self::Words(WordMatrix([[m00, m01], _])) => usize::from(m00 > m01),
            Self::Quotient { reduced, .. } => *reduced,
            Self::Long(matrix) => {
                let [[m00, m01], _] = matrix.entries();
                usize::from(m00.len().cmp(&m01.len()).then_with(|| compare(m00, m01)).is_gt())
            }
        }
    }
}

struct Steps(Vec<Step>);

impl Steps {
    #[inline]
    fn push(&mut self, step: Step) -> Result<(), Error> {
        self.0.try_reserve(1)?;
        self.0.push(step);
        Ok(())
    }
}

impl Record for Steps {
    fn word_matrix(&mut self, _: &Context, step: WordMatrix) -> Result<(), Error> {
        self.push(Step::Words(step))
    }

    fn quotient(&mut self, _: &Context, limbs: &[u64], reduced: usize) -> Result<(), Error> {
        if let &[quotient] = limbs
            && quotient < u64::MAX
        {
            let step = WordMatrix([[1, quotient], [0, 1]]);
            return self.push(Step::Words(if reduced == 0 { step } else { step.transposed() }));
        }
        let mut quotient = Buffer::new(limbs.len())?;
        quotient.copy_from_slice(limbs);
        self.push(Step::Quotient { quotient, reduced })
    }

    fn matrix(&mut self, _: &Context, mut step: Matrix) -> Result<(), Error> {
        // Kept until the way back, the transforms would take more memory than everything else.
        step.spectra = None;
        self.push(Step::Long(step))
    }
}

/// Reduces two numbers that are not zero until both are their gcd g, and finds the least x and y with
/// x·a − y·b = ±g. Returns whether the sign is minus. `x` and `y` are a limb longer than the pair.
pub(super) fn solve(cx: &Context, mut pair: Pair<'_>, x: &mut [u64], y: &mut [u64]) -> Result<bool, Error> {
    let mut steps = Steps(Vec::new());
    steps.0.try_reserve_exact(pair.len.min(cx.thresholds.theory.gcd_by_halves) * 9 / 8 + 2)?;
    if reduce_to(cx, &mut pair, 1, &mut steps)? {
        let [a, b] = pair.numbers.map(|number| &mut number[..1]);
        let step = WordMatrix::of_words(a[0], b[0], 1, cx.thresholds.fast_divider);
        if step != WordMatrix::IDENTITY {
            step.reduce(a, b);
            steps.push(Step::Words(step))?;
        }
    }

    let negative = steps.0.last().is_none_or(|step| step.reduced_last() == 0);
    copy_padded(x, &[u64::from(!negative)]);
    copy_padded(y, &[u64::from(negative)]);
    let mut column = Column { numbers: [y, x], len: 1 };
    while let Some(step) = steps.0.pop() {
        match step {
            Step::Words(matrix) => column.multiply_words(cx, matrix),
            Step::Quotient { quotient, reduced } => column.add_multiple(cx, reduced, &quotient)?,
            Step::Long(mut matrix) => {
                if column.len >= matrix.len() / 4 {
                    matrix.prepare(cx, 2 * matrix.len() + 2)?;
                }
                column.multiply(cx, &matrix, Form::Itself)?;
            }
        }
    }
    Ok(negative)
}
