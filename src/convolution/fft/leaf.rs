//! The bottom of the transform: as many cells as there are lanes.
//!
//! A leaf is transposed, which gives each lane one cell's points. One pass then splits across the leaf's cells and a
//! last one within each. Kept transforms stay in that order.

use super::butterflies::{Arithmetic, Complex};
use super::roots::powers;
use crate::arch::Doubles;
use crate::convolution::Term;

pub(super) type Cell<D> = [Complex<D>; 4];

pub(super) fn cells<D: Doubles>(words: &[u64]) -> &[Cell<D>] {
    D::vectors(words).as_chunks().0.as_chunks().0
}

pub(super) fn cells_mut<D: Doubles>(words: &mut [u64]) -> &mut [Cell<D>] {
    D::vectors_mut(words).as_chunks_mut().0.as_chunks_mut().0
}

/// What to do with a transformed operand.
#[derive(Clone, Copy)]
pub(super) enum Pointwise<'a> {
    /// Leave it transformed.
    Keep,
    /// Multiply it by this kept transform, and transform back.
    Multiply(&'a [u64]),
    /// Multiply it by itself, and transform back.
    Square,
    /// There is no operand. Transform this sum back.
    Sum(&'a [Term<'a>]),
}

/// Finishes the transform of whole leaves from cell `first`, applies `pointwise`, and starts back if that is wanted.
pub(super) fn process<'a, D: Doubles>(
    d: D,
    table: &[u64],
    leaves: &mut [Cell<D>],
    first: usize,
    pointwise: Pointwise<'a>,
) {
    let table = &D::vectors(table).as_chunks().0[first / D::LANES * (D::LANES + 2)..];
    if !matches!(pointwise, Pointwise::Sum(_)) {
        across_cells::<D, true>(d, table, leaves);
    }
    match pointwise {
        Pointwise::Keep => {
            return within_cells::<D, true, false>(
                d,
                table,
                leaves,
                #[inline(always)]
                |_, x| x,
            );
        }
        Pointwise::Multiply(kept) => {
            let kept = &cells::<D>(kept)[first..][..leaves.len()];
            within_cells::<D, true, true>(
                d,
                table,
                leaves,
                #[inline(always)]
                move |index, x| times(d, x, kept[index]),
            );
        }
        Pointwise::Square => within_cells::<D, true, true>(
            d,
            table,
            leaves,
            #[inline(always)]
            move |_, x| times(d, x, x),
        ),
        Pointwise::Sum(terms) => {
            let (len, (early, late)) = (leaves.len(), terms.split_at(terms.len().saturating_sub(2)));
            let view = |term: &Term<'a>| {
                (term.factors.map(|factor| &cells::<D>(&factor.words)[first..][..len]), term.negative)
            };
            for (index, term) in early.iter().enumerate() {
                accumulate(d, leaves, view(term), index == 0);
            }
            // The last two terms go straight into the first pass back.
            let (late, fresh) = ([late.first().map(view), late.get(1).map(view)], early.is_empty());
            within_cells::<D, false, true>(
                d,
                table,
                leaves,
                #[inline(always)]
                move |index, x| {
                    let mut sum = if fresh { [[d.splat(0); 2]; 4] } else { x };
                    for &([a, b], negative) in late.iter().flatten() {
                        sum = add_product(d, sum, [&a[index], &b[index]], negative);
                    }
                    sum
                },
            );
        }
    }
    across_cells::<D, false>(d, table, leaves);
}

#[inline(always)]
fn times<D: Doubles>(d: D, a: Cell<D>, b: Cell<D>) -> Cell<D> {
    [d.times(a[0], b[0]), d.times(a[1], b[1]), d.times(a[2], b[2]), d.times(a[3], b[3])]
}

/// `sum` + a·b, or `sum` − a·b.
#[inline(always)]
fn add_product<D: Doubles>(d: D, mut sum: Cell<D>, [a, b]: [&Cell<D>; 2], negative: bool) -> Cell<D> {
    let sign = d.splat(u64::from(negative) << 63);
    for digit in 0..4 {
        let (re, im, b, [x, y]) = (d.xor(a[digit][0], sign), d.xor(a[digit][1], sign), b[digit], sum[digit]);
        sum[digit] = [d.mul_sub_from(im, b[1], d.mul_add(re, b[0], x)), d.mul_add(im, b[0], d.mul_add(re, b[1], y))];
    }
    sum
}

/// Adds one term to `sums`, which start from 0 if they are `fresh`.
fn accumulate<D: Doubles>(d: D, sums: &mut [Cell<D>], ([a, b], negative): ([&[Cell<D>]; 2], bool), fresh: bool) {
    d.run(
        #[inline(always)]
        move || {
            for ((sum, a), b) in sums.iter_mut().zip(a).zip(b) {
                *sum = add_product(d, if fresh { [[d.splat(0); 2]; 4] } else { *sum }, [a, b], negative);
            }
        },
    );
}

fn across_cells<D: Doubles, const FORWARD: bool>(d: D, table: &[Complex<D>], leaves: &mut [Cell<D>]) {
    if const { D::LANES == 2 } {
        transposed_pass::<D, 2, FORWARD>(d, table, leaves);
    } else if const { D::LANES == 4 } {
        transposed_pass::<D, 4, FORWARD>(d, table, leaves);
    } else {
        transposed_pass::<D, 8, FORWARD>(d, table, leaves);
    }
}

fn transposed_pass<D: Doubles, const LANES: usize, const FORWARD: bool>(
    d: D,
    table: &[Complex<D>],
    leaves: &mut [Cell<D>],
) {
    d.run(
        #[inline(always)]
        move || {
            for (leaf, table) in leaves.as_chunks_mut::<LANES>().0.iter_mut().zip(table.chunks_exact(LANES + 2)) {
                for digit in 0..4 {
                    let (mut x, mut twiddles) = ([leaf[0][digit]; 8], [table[0]; 8]);
                    for cell in 1..LANES {
                        (x[cell], twiddles[cell]) = (leaf[cell][digit], table[2 + cell]);
                    }
                    if const { FORWARD } {
                        transpose(d, &mut x);
                        d.forward::<LANES>(&mut x, &twiddles);
                    } else {
                        d.inverse::<LANES>(&mut x, &twiddles);
                        transpose(d, &mut x);
                    }
                    for cell in 0..LANES {
                        leaf[cell][digit] = x[cell];
                    }
                }
            }
        },
    );
}

#[inline(always)]
fn transpose<D: Doubles>(d: D, x: &mut [Complex<D>; 8]) {
    let (mut re, mut im) = ([x[0][0]; 8], [x[0][1]; 8]);
    for row in 1..D::LANES {
        [re[row], im[row]] = x[row];
    }
    d.transpose(&mut re);
    d.transpose(&mut im);
    for row in 0..D::LANES {
        x[row] = [re[row], im[row]];
    }
}

/// The last pass, `middle` on each cell with its index, and the first pass back. Cell k of a leaf twists by the powers
/// of ρ·e^(2πik/(4·lanes)).
fn within_cells<D: Doubles, const FORWARD: bool, const INVERSE: bool>(
    d: D,
    table: &[Complex<D>],
    leaves: &mut [Cell<D>],
    middle: impl Fn(usize, Cell<D>) -> Cell<D>,
) {
    let turns = const { &powers::<32>(4 * D::LANES) };
    d.run(
        #[inline(always)]
        move || {
            for (index, cell) in leaves.iter_mut().enumerate() {
                let (table, k) = (&table[index / D::LANES * (D::LANES + 2)..][..3], index % D::LANES);
                let (mut x, mut twiddles) = ([cell[0]; 8], [table[0]; 8]);
                for digit in 1..4 {
                    (x[digit], twiddles[digit]) =
                        (cell[digit], d.times(table[digit - 1], d.constant(turns[k * digit])));
                }
                if const { FORWARD } {
                    d.forward::<4>(&mut x, &twiddles);
                }
                [x[0], x[1], x[2], x[3]] = middle(index, [x[0], x[1], x[2], x[3]]);
                if const { INVERSE } {
                    d.inverse::<4>(&mut x, &twiddles);
                }
                *cell = [x[0], x[1], x[2], x[3]];
            }
        },
    );
}
