//! The half-gcd, after N. Möller, *On Schönhage's algorithm and subquadratic integer gcd computation* (2008).
//!
//! To take k limbs off a pair of n, reduce its top 2k − 1 limbs with a floor of k. By the lemma in [`super::lehmer`]
//! the matrix has entries below B^(k−1), and leaves the whole numbers at or above B^(n−k). No step is ever undone.
//!
//! Möller's reductions go on until they are stuck. These may stop a [`slack`] above their floor, which spares every
//! level some passes over its whole numbers.
//!
//! If the top limbs get stuck, the whole numbers differ by less than B^(n−k+2). A subtraction and a division then
//! bring both to that length or get stuck too, so the single steps after a recursion are few.

use super::matrix::Matrix;
use super::mix::{Form, Spectra};
use super::pair::{Pair, Record};
use crate::Error;
use crate::carry::trimmed;
use crate::context::Context;
use crate::trace::Path;

/// How far above its floor a reduction by `gap` limbs may stop. It covers what the second half leaves.
fn slack(gap: usize) -> usize {
    1 + gap / 16
}

/// One call of the half-gcd.
struct Cut {
    /// The limbs to take off.
    count: usize,
    /// The floor of the whole pair.
    floor: usize,
    /// The length of the products that the matrix will enter.
    span: usize,
}

/// Reduces the pair to at most `goal` ≥ 1 limbs. Returns false if both numbers become the gcd before that.
#[inline]
pub(super) fn reduce_to(
    cx: &Context,
    pair: &mut Pair<'_>,
    goal: usize,
    record: &mut dyn Record,
) -> Result<bool, Error> {
    while pair.len >= cx.thresholds.theory.gcd_by_halves.max(16) {
        let count = Spectra::best_span(cx, pair.len * 2 / 5).min(pair.len * 2 / 3) / 2 - 1;
        if !take_off(cx, pair, Cut { count, floor: 0, span: 2 * count + 2 }, record)? {
            return Ok(false);
        }
    }
    pair.step_to(cx, goal, 0, record)
}

/// Reduces a pair of fewer than 2·`floor` limbs until it is stuck or within the slack of `floor`.
fn half_gcd(cx: &Context, pair: &mut Pair<'_>, floor: usize, record: &mut Matrix) -> Result<(), Error> {
    let gap = pair.len - floor;
    let goal = floor + slack(gap);
    if gap >= cx.thresholds.theory.half_gcd.max(2) {
        let cut = |count: usize| Cut { count, floor, span: gap + 2 };
        if !take_off(cx, pair, cut(gap / 2 + 1), record)? {
            return Ok(());
        }
        if pair.len > goal && !take_off(cx, pair, cut(pair.len - floor), record)? {
            return Ok(());
        }
    }
    pair.step_to(cx, goal, floor, record).map(drop)
}

/// Takes nearly the cut's limbs off the pair by a half-gcd of its top. Returns false if it gets stuck.
fn take_off(cx: &Context, pair: &mut Pair<'_>, cut: Cut, record: &mut dyn Record) -> Result<bool, Error> {
    let Cut { count, floor, span } = cut;
    cx.reach(Path::HalfGcd);
    let (len, low_len) = (pair.len, pair.len + 1 - 2 * count);
    debug_assert!(len - count >= floor);
    let [a, b] = pair.numbers.each_mut().map(|number| &mut number[..len]);
    if trimmed(a).len().min(trimmed(b).len()) > low_len + count {
        let mut matrix = Matrix::identity(count)?;
        half_gcd(cx, &mut Pair::new(&mut a[low_len..], &mut b[low_len..]), count, &mut matrix)?;
        if !matrix.is_identity() {
            matrix.prepare(cx, span)?;
            matrix.mix(cx, Form::Inverse, [a, b], low_len)?;
            pair.trim();
            record.matrix(cx, matrix)?;
        }
    }
    pair.step_to(cx, (len - count + 2 + slack(count - 1)).min(len - 1), floor, record)
}
