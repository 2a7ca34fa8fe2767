//! Convolution at one length, under a set of primes.

use super::family::{Family, MAX_PRIMES};
use super::import::{import, rotate_columns};
use super::networks::LEAF;
use super::prime::{LAZY, Prime, SIGNED, STRICT};
use super::sums::Sum;
use super::table::Table;
use super::transform::Transform;
use crate::Error;
use crate::arch::Backend;
use crate::arch::narrow::{MAX_NARROW_LANES, Narrow, halves, with_transform_lanes};
use crate::context::Context;
use crate::convolution::cache::{self, Shared};
use crate::convolution::{Product, Term};
use crate::parallel::for_chunks;
use crate::trace::Path;

/// A residue here is half as long as the words that `Context::forks` counts, and takes half the time.
const LANES_PER_WORD: usize = 2;

/// The moduli under which a convolution is taken.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Moduli {
    /// The first so many of a family.
    Primes(&'static Family, usize),
    /// The modulus of the coefficients themselves.
    Own(u32),
}

impl Moduli {
    pub(crate) fn list(&self) -> &[u32] {
        match self {
            Self::Primes(family, count) => &family.primes[..*count],
            Self::Own(modulus) => core::slice::from_ref(modulus),
        }
    }
}

pub(crate) fn shortest_row(backend: Backend) -> usize {
    fn one_leaf<N: Narrow>(_: N) -> usize {
        LEAF * N::LANES
    }
    with_transform_lanes!(backend, lanes => one_leaf(lanes))
}

/// A transform holds `len` residues for each prime in turn.
#[derive(Clone, Debug)]
pub(crate) struct Plan {
    pub(crate) len: usize,
    pub(crate) count: usize,
    /// Whether the operands' words may be too large for a lane.
    reduces: bool,
    tables: [Option<Shared<Table>>; MAX_PRIMES],
}

/// Evaluates `$body` with `$rows` bound to the [`Rows`] of prime `$index`.
macro_rules! with_rows_of {
    (@ $value:expr, $rows:ident => $body:expr) => {{
        let $rows = $value;
        $body
    }};
    ($plan:expr, $cx:expr, $index:expr, $rows:ident => $body:expr) => {
        if let Some(table) = &$plan.tables[$index] {
            with_transform_lanes!($cx.backend, lanes => match table.prime.room() {
                SIGNED => with_rows_of!(@ Rows::<_, SIGNED>::new($cx, lanes, $plan, table), $rows => $body),
                LAZY => with_rows_of!(@ Rows::<_, LAZY>::new($cx, lanes, $plan, table), $rows => $body),
                _ => with_rows_of!(@ Rows::<_, STRICT>::new($cx, lanes, $plan, table), $rows => $body),
            })
        }
    };
}

impl Plan {
    /// For words up to `largest`. The moduli must have the form for the rows of `len`. `None` if they lack the roots.
    #[cfg_attr(on_demand, inline)]
    pub(crate) fn new(cx: &Context, len: usize, moduli: Moduli, largest: u64) -> Result<Option<Self>, Error> {
        let (row_len, list) = (1 << len.trailing_zeros(), moduli.list());
        let mut tables = [const { None }; MAX_PRIMES];
        for (table, &p) in tables.iter_mut().zip(list) {
            *table = cache::table(cx.backend, p.into(), row_len, || Table::new(cx.backend, p, row_len))?;
            if table.is_none() {
                return Ok(None);
            }
        }
        cx.reach(if matches!(moduli, Moduli::Own(_)) { Path::NarrowOwnRoots } else { Path::NarrowPrimes });
        let least = Prime::new(list[list.len() - 1]);
        let reduces = largest >= if least.room() == SIGNED { 1 << 31 } else { 2 * u64::from(least.p) };
        Ok(Some(Self { len, count: list.len(), reduces, tables }))
    }

    /// Each prime, and Montgomery's form of the factor that turns a product's residues into the true ones.
    pub(crate) fn scales(&self) -> impl Iterator<Item = (Prime, u32)> {
        self.tables.iter().flatten().map(|table| {
            let (prime, square) = (table.prime, table.square);
            let form = if self.reduces { prime.mul_form(prime.mul_form(square, square), square) } else { square };
            (prime, prime.halve(form, self.len.trailing_zeros()))
        })
    }

    fn forks(&self, cx: &Context) -> bool {
        cx.forks(self.len / LANES_PER_WORD)
    }

    #[cfg_attr(on_demand, inline)]
    pub(crate) fn transform(&self, cx: &Context, out: &mut [u32], operand: &[u64]) {
        for_chunks(self.forks(cx), out, self.len, |index, out| {
            with_rows_of!(self, cx, index, rows => rows.forward(out, operand));
        });
    }

    /// The room that [`Plan::multiply`] takes for each prime.
    pub(crate) fn stride(&self) -> usize {
        self.len + MAX_NARROW_LANES
    }

    /// Fills `out` with residues of `product`, signed if the primes are. Coefficient i of each prime is at `len` − i,
    /// counted from the start of that prime's room. `spare` has room for `len` residues, unless the product is a sum.
    #[cfg_attr(on_demand, inline)]
    pub(crate) fn multiply(&self, cx: &Context, out: &mut [u32], spare: &mut [u32], product: Product<'_>) {
        let (kept, operand) = match product {
            Product::Sum(terms) => {
                return for_chunks(self.forks(cx), out, self.stride(), |index, out| {
                    let terms = Terms::Kept(terms, index * self.len);
                    with_rows_of!(self, cx, index, rows => rows.inverse(out, terms));
                });
            }
            Product::Kept(kept, operand) => (Some(halves(&kept.words)), operand),
            Product::Square(operand) => (None, operand),
        };
        let spare = &mut spare[..self.len];
        for (index, out) in out.chunks_mut(self.stride()).enumerate() {
            with_rows_of!(self, cx, index, rows => {
                rows.forward(spare, operand);
                rows.inverse(out, Terms::One([spare, kept.map_or(&*spare, |kept| &kept[index * self.len..])]));
            });
        }
    }
}

/// The transforms, under one prime, of the factors in a sum of products.
#[derive(Clone, Copy)]
enum Terms<'a> {
    One([&'a [u32]; 2]),
    /// With the place in each spectrum where that prime's values start.
    Kept(&'a [Term<'a>], usize),
}

/// The rows of one prime.
struct Rows<'a, N, const ROOM: u8> {
    transform: Transform<'a, N, ROOM>,
    row_len: usize,
    rows: usize,
    reduces: bool,
    /// The residues that one thread imports at a time, if threads share the work.
    piece_len: Option<usize>,
}

impl<'a, N: Narrow, const ROOM: u8> Rows<'a, N, ROOM> {
    fn new(cx: &Context, lanes: N, plan: &Plan, table: &'a Table) -> Self {
        let (forks, twos) = (plan.forks(cx), plan.len.trailing_zeros());
        let fork_len = if forks { cx.thresholds.parallel.saturating_mul(LANES_PER_WORD) } else { usize::MAX };
        Self {
            transform: Transform { lanes, table, fork_len },
            row_len: 1 << twos,
            rows: plan.len >> twos,
            reduces: plan.reduces,
            piece_len: forks.then(|| cx.thresholds.pass_len.next_multiple_of(MAX_NARROW_LANES)),
        }
    }

    fn forward(&self, out: &mut [u32], operand: &[u64]) {
        let (lanes, prime, len) = (self.transform.lanes, self.transform.table.prime, out.len());
        let (forks, piece_len) = (self.piece_len.is_some(), self.piece_len.unwrap_or(len));
        let half = self.rows == 1 && operand.len() <= len / 2 && len > LEAF * N::LANES;
        let filled = &mut out[..if half { len / 2 } else { len }];
        for_chunks(forks && filled.len() > piece_len, filled, piece_len, |index, piece| {
            let source = operand.get(index * piece_len..).unwrap_or_default();
            if const { ROOM >= LAZY } && self.reduces {
                import::<N, ROOM, true>(lanes, prime, piece, source, len);
            } else {
                import::<N, ROOM, false>(lanes, prime, piece, source, len);
            }
        });
        rotate_columns(lanes, out, self.rows, false);
        for_chunks(forks, out, self.row_len, |_, row| self.transform.forward(row, half));
    }

    fn inverse(&self, out: &mut [u32], terms: Terms<'_>) {
        let (out, beyond) = out.split_at_mut(self.rows * self.row_len);
        for_chunks(self.piece_len.is_some(), out, self.row_len, |row, values| {
            let negated = if row == 0 { 0 } else { self.rows - row };
            self.transform.inverse(values, &|part, start| self.sum(part, terms, negated, start));
        });
        rotate_columns(self.transform.lanes, out, self.rows, true);
        beyond[0] = out[0];
    }

    /// The values of `row` from `start`: for each term, a cyclic convolution across the rows.
    fn sum<'t>(&self, out: &'t mut [u32], terms: Terms<'t>, row: usize, start: usize) {
        let mut sum = Sum::<N, ROOM>::new(self.transform.lanes, self.transform.table.prime, out);
        let count = if let Terms::Kept(terms, _) = terms { terms.len() } else { 1 };
        for index in 0..count {
            let ([x, y], negative) = match terms {
                Terms::One(factors) => (factors, false),
                Terms::Kept(terms, offset) => {
                    let Term { factors: [x, y], negative } = terms[index];
                    ([&halves(&x.words)[offset..], &halves(&y.words)[offset..]], negative)
                }
            };
            for first in 0..self.rows {
                let second = if first <= row { row - first } else { row + self.rows - first };
                sum.push([&x[first * self.row_len + start..], &y[second * self.row_len + start..]], negative);
            }
        }
        sum.flush();
    }
}
