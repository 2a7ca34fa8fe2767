//! Butterfly networks in registers: two levels for a pass, and the rest for a leaf of eight vectors.
//!
//! Unsigned residues are reduced in every butterfly. Signed ones, in the units of `field`, only as follows.
//!
//! - *Forwards*, a network takes up to 6.75. A pass reduces its first input and leaves at most 4, and on block 0 it
//!   takes tight residues and leaves at most 6. A leaf reduces at its second level, which five levels take to 7.75, and
//!   at its last, which leaves 2.75.
//! - *Backwards*, a network takes and leaves tight residues. Sums are reduced at every other level, and at its last.
//!   So no sum or difference passes 6.

use super::field::Field;
use super::prime::Twiddle;
use super::table::Twiddles;
use crate::arch::narrow::Narrow;

/// The vectors in a leaf.
pub(super) const LEAF: usize = 8;
const PAIRS: usize = LEAF / 2;

/// Two levels, given the twiddles of the block and of its children.
#[inline(always)]
pub(super) fn pass<N: Narrow, const ROOM: u8, const FORWARD: bool>(
    field: Field<N, ROOM>,
    [mut a, mut b, mut c, mut d]: [N::Vector; 4],
    w: [Twiddle<N::Vector>; 3],
) -> [N::Vector; 4] {
    if const { FORWARD } {
        ([a, b], [c, d]) = field.butterflies::<true, 2>(([a, b], [c, d]), [w[0]; 2], [true, false]);
    }
    ([a, c], [b, d]) = field.butterflies::<FORWARD, 2>(([a, c], [b, d]), [w[1], w[2]], [false; 2]);
    if const { !FORWARD } {
        ([a, b], [c, d]) = field.butterflies::<false, 2>(([a, b], [c, d]), [w[0]; 2], [true; 2]);
    }
    [a, b, c, d]
}

/// [`pass`] on block 0, where every twiddle but the `last` is 1. The inputs are tight, and the first output is so.
///
/// At an `edge` of the transform there is less to do. Forwards, the last two inputs count as 0. Backwards, no output is
/// reduced.
#[inline(always)]
pub(super) fn first_pass<N: Narrow, const ROOM: u8, const FORWARD: bool>(
    field: Field<N, ROOM>,
    [a, b, c, d]: [N::Vector; 4],
    last: Twiddle<N::Vector>,
    edge: bool,
) -> [N::Vector; 4] {
    let lanes = field.lanes;
    if const { FORWARD } {
        let ([even, odd], [c, d]) = if edge {
            ([a, b], [a, b])
        } else {
            let sums = [field.tighten_if(false, lanes.add(a, c)), field.tighten_if(false, lanes.add(b, d))];
            (sums, [field.sub(a, c), field.sub(b, d)])
        };
        let ([c], [d]) = field.butterflies::<true, 1>(([c], [d]), [last], [false]);
        return [field.add(even, odd), field.sub(even, odd), c, d];
    }
    let (a, b) = (field.tighten_if(false, lanes.add(a, b)), field.tighten_if(false, field.sub(a, b)));
    let ([c], [d]) = field.butterflies::<false, 1>(([c], [d]), [last], [false]);
    let [a, b, c, d] = [lanes.add(a, c), lanes.add(b, d), field.sub(a, c), field.sub(b, d)];
    if edge { [a, b, c, d] } else { [field.tighten(a), field.tighten(b), field.tighten(c), field.tighten(d)] }
}

/// Block `index` of the level whose blocks are [`LEAF`] vectors long.
pub(super) struct Leaf<'a, N: Narrow, const ROOM: u8, const FORWARD: bool> {
    pub(super) field: Field<N, ROOM>,
    pub(super) twiddles: Twiddles<'a>,
    pub(super) index: usize,
    pub(super) x: [N::Vector; LEAF],
}

impl<N: Narrow, const ROOM: u8, const FORWARD: bool> Leaf<'_, N, ROOM, FORWARD> {
    #[inline(always)]
    pub(super) fn run(&mut self) {
        if const { FORWARD } {
            self.between_vectors::<1>();
            self.between_vectors::<2>();
            self.between_vectors::<4>();
            self.between_lanes::<2, 8>();
            self.between_lanes::<4, 16>();
            self.between_lanes::<8, 32>();
            self.between_lanes::<16, 64>();
            for x in &mut self.x {
                *x = self.field.finish(*x);
            }
        } else {
            self.between_lanes::<16, 64>();
            self.between_lanes::<8, 32>();
            self.between_lanes::<4, 16>();
            self.between_lanes::<2, 8>();
            self.between_vectors::<4>();
            self.between_vectors::<2>();
            self.between_vectors::<1>();
        }
    }

    /// The level at which the leaf is `BLOCKS` blocks.
    #[inline(always)]
    fn between_vectors<const BLOCKS: usize>(&mut self) {
        let (twiddles, half, x) = (self.twiddles.under::<BLOCKS>(self.index), PAIRS / BLOCKS, &mut self.x);
        let (mut lower, mut upper, mut w) =
            ([x[0]; PAIRS], [x[0]; PAIRS], [Twiddle { value: x[0], quotient: x[0] }; PAIRS]);
        for pair in 0..PAIRS {
            let i = pair + pair / half * half;
            (lower[pair], upper[pair], w[pair]) = (x[i], x[i + half], self.field.splat(twiddles.get(pair / half)));
        }
        let reduce = FORWARD == (BLOCKS == 2);
        (lower, upper) = self.field.butterflies::<FORWARD, PAIRS>((lower, upper), w, [reduce; PAIRS]);
        for pair in 0..PAIRS {
            let i = pair + pair / half * half;
            (x[i], x[i + half]) = (lower[pair], upper[pair]);
        }
    }

    /// The level, if there is one, at which each pair of vectors is `BLOCKS` blocks, and the leaf is `ALL`.
    #[inline(always)]
    fn between_lanes<const BLOCKS: usize, const ALL: usize>(&mut self) {
        if const { BLOCKS > N::LANES } {
            return;
        }
        let (lanes, twiddles, x) = (self.field.lanes, self.twiddles.under::<ALL>(self.index), &mut self.x);
        let (mut lower, mut upper, mut w) =
            ([x[0]; PAIRS], [x[0]; PAIRS], [Twiddle { value: x[0], quotient: x[0] }; PAIRS]);
        for pair in 0..PAIRS {
            let (a, b) = (x[2 * pair], x[2 * pair + 1]);
            (lower[pair], upper[pair]) = if const { FORWARD } { lanes.zip::<BLOCKS>(a, b) } else { (a, b) };
            w[pair] = Twiddle {
                value: lanes.spread::<BLOCKS>(&twiddles.value.as_chunks().0[pair]),
                quotient: lanes.spread::<BLOCKS>(&twiddles.quotient.as_chunks().0[pair]),
            };
        }
        let reduce = if const { FORWARD } { BLOCKS == N::LANES } else { BLOCKS == 4 || BLOCKS == 16 };
        (lower, upper) = self.field.butterflies::<FORWARD, PAIRS>((lower, upper), w, [reduce; PAIRS]);
        for pair in 0..PAIRS {
            let (a, b) = (lower[pair], upper[pair]);
            (x[2 * pair], x[2 * pair + 1]) = if const { FORWARD } { (a, b) } else { lanes.unzip::<BLOCKS>(a, b) };
        }
    }
}
