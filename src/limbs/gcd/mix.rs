//! Products of a 2×2 matrix of long entries with a column of two numbers, or with another such matrix.
//!
//! With transforms, each entry is transformed once and the products are summed before they are transformed back. Both
//! halves of a half-gcd share one period, so the product of their matrices costs only its four inverse transforms.

use crate::Error;
use crate::carry::{add_assign, add_limb, copy_padded, sub_assign, sub_limb, trimmed};
use crate::context::Context;
use crate::convolution::limbs::Plan;
use crate::convolution::{Convolution, Product, Shape, Spectrum, Term};
use crate::limbs::mul_in;
use crate::scratch::{Buffer, with_scratch};
use crate::trace::Path;

pub(super) type Entries<'a> = [[&'a [u64]; 2]; 2];

/// Which matrix multiplies a column.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Itself,
    Transpose,
    /// The entries on the diagonal change places, and the others are negated.
    Inverse,
}

impl Form {
    fn entry<T>(self, entries: &[[T; 2]; 2], row: usize, column: usize) -> &T {
        match self {
            Self::Itself => &entries[row][column],
            Self::Transpose => &entries[column][row],
            Self::Inverse => &entries[1 - column][1 - row],
        }
    }

    fn negates(self, row: usize, column: usize) -> bool {
        self == Self::Inverse && row != column
    }
}

fn longest(entries: Entries<'_>) -> usize {
    entries.as_flattened().iter().fold(0, |most, entry| entry.len().max(most))
}

/// Replaces the low `len` limbs of the numbers by their product with the matrix, added to the limbs above them. The
/// results must fit, and must not be negative.
pub(super) fn mix(
    cx: &Context,
    entries: Entries<'_>,
    form: Form,
    numbers: [&mut [u64]; 2],
    len: usize,
) -> Result<(), Error> {
    with_scratch(3 * len + longest(entries), |scratch| {
        let (old, product) = scratch.split_at_mut(2 * len);
        old[..len].copy_from_slice(&numbers[0][..len]);
        old[len..].copy_from_slice(&numbers[1][..len]);
        for (row, number) in numbers.into_iter().enumerate() {
            number[..len].fill(0);
            for column in [row, 1 - row] {
                let entry = form.entry(&entries, row, column);
                let product = &mut product[..len + entry.len()];
                mul_in(cx, product, &old[column * len..][..len], entry)?;
                let product = &product[..product.len().min(number.len())];
                let _modulo_the_length =
                    if form.negates(row, column) { sub_assign(number, product) } else { add_assign(number, product) };
            }
        }
        Ok(())
    })
}

/// The transforms of a matrix's entries.
pub(super) struct Spectra {
    plan: Plan,
    /// The period that was asked for, which decides the plan.
    span: usize,
    entry_len: usize,
    entries: [[Spectrum; 2]; 2],
}

impl Spectra {
    /// The longest factor in products of about `span` limbs.
    fn side(span: usize) -> usize {
        span / 2 + span / 16 + 4
    }

    fn shape(span: usize) -> Shape {
        Shape { lens: [Self::side(span); 2], terms: 2, period: span }
    }

    /// A span near `span` that all but fills a period, as then do those of the levels below, which are a little over
    /// half as long.
    pub(super) fn best_span(cx: &Context, span: usize) -> usize {
        if span < cx.thresholds.theory.matrix_transform.max(64) {
            return span;
        }
        let period = Plan::offer(cx, Self::shape(span)).period;
        period - period / 16
    }

    /// Transforms the entries for products of about `span` limbs, if they are long enough for that to pay.
    pub(super) fn new(cx: &Context, entries: Entries<'_>, span: usize) -> Result<Option<Self>, Error> {
        let (entry_len, side) = (longest(entries), Self::side(span));
        if span < cx.thresholds.theory.matrix_transform || !(span / 8..=side.min(span - 2)).contains(&entry_len) {
            return Ok(None);
        }
        cx.reach(Path::MatrixTransform);
        let plan = Plan::new(cx, Plan::offer(cx, Self::shape(span)))?;
        let row = |[first, second]: [&[u64]; 2]| Ok::<_, Error>([plan.keep(cx, first)?, plan.keep(cx, second)?]);
        Ok(Some(Self { entries: [row(entries[0])?, row(entries[1])?], plan, span, entry_len }))
    }

    /// As [`mix`], in pieces from the top down, so that each sum lands on limbs that have been read.
    pub(super) fn mix(&self, cx: &Context, form: Form, mut numbers: [&mut [u64]; 2], len: usize) -> Result<(), Error> {
        let piece_len = Self::side(self.span).min(self.plan.period() - self.entry_len - 1);
        let work = &mut Buffer::default();
        for start in (0..len).step_by(piece_len).rev() {
            let end = len.min(start + piece_len);
            let pieces = [self.plan.keep(cx, &numbers[0][start..end])?, self.plan.keep(cx, &numbers[1][start..end])?];
            for (row, number) in numbers.iter_mut().enumerate() {
                let terms = [row, 1 - row].map(|column| Term {
                    factors: [form.entry(&self.entries, row, column), &pieces[column]],
                    negative: form.negates(row, column),
                });
                number[start..end].fill(0);
                let (low, high) = {
                    let sum_len = (end - start + self.entry_len + 1).min(number.len() - start);
                    number[start..].split_at_mut(sum_len)
                };
                let sum = self.plan.window(cx, work, Product::Sum(&terms), 0..low.len())?;
                let _modulo_the_length = match (add_assign(low, sum), sum[sum.len() - 1] >> 63 == 1) {
                    (true, false) => add_limb(high, 1),
                    (false, true) => sub_limb(high, 1),
                    _ => false,
                };
            }
        }
        Ok(())
    }

    /// Whether [`Spectra::product`] can multiply by `other`.
    pub(super) fn suits(&self, other: &Self) -> bool {
        self.span == other.span && self.entry_len + other.entry_len < self.plan.period()
    }

    /// Sets the quarters of `out` to the entries of the product, by rows.
    pub(super) fn product(&self, cx: &Context, other: &Self, out: &mut [u64]) -> Result<(), Error> {
        let work = &mut Buffer::default();
        for (index, entry) in out.chunks_exact_mut(out.len() / 4).enumerate() {
            let terms = [0, 1].map(|inner| Term {
                factors: [&self.entries[index / 2][inner], &other.entries[inner][index % 2]],
                negative: false,
            });
            let sum = self.plan.window(cx, work, Product::Sum(&terms), 0..self.entry_len + other.entry_len + 1)?;
            copy_padded(entry, trimmed(sum));
        }
        Ok(())
    }
}
