//! Butterfly networks of one, two and three levels, in registers.
//!
//! A network of 2^k values takes 2^k − 1 twiddles in heap order: the block's own, then its children's.

use crate::arch::{Field, Lanes};

pub(super) type Twiddle<L> = <<L as Lanes>::Field as Field<L>>::Twiddle;
type Twiddles<L> = [Twiddle<L>; 7];
type Values<L> = [<L as Lanes>::Vector; 8];

/// Splits the first `RADIX` values, which are loose. On doubles, three levels leave them fit only for the pointwise
/// step, or for three levels more with `AGAIN` set.
#[inline(always)]
pub(super) fn forward<L: Lanes, const RADIX: usize, const AGAIN: bool>(
    field: L::Field,
    x: &mut Values<L>,
    w: &Twiddles<L>,
) {
    macro_rules! butterflies {
        ($reduce:tt: $($i:literal $j:literal $twiddle:literal),+) => {{
            $((x[$i], x[$j]) = field.forward::<$reduce>(x[$i], x[$j], w[$twiddle]);)+
        }};
    }
    match RADIX {
        2 => butterflies!(true: 0 1 0),
        4 => {
            butterflies!(true: 0 2 0);
            butterflies!(false: 1 3 0, 0 1 1, 2 3 2);
        }
        _ => {
            butterflies!(true: 0 4 0);
            if const { AGAIN || L::Field::ROOMY } {
                butterflies!(true: 1 5 0, 2 6 0, 3 7 0);
            } else {
                butterflies!(false: 1 5 0, 2 6 0, 3 7 0);
            }
            butterflies!(false: 0 2 1, 1 3 1, 4 6 2, 5 7 2);
            butterflies!(false: 0 1 3, 2 3 4, 4 5 5, 6 7 6);
        }
    }
}

/// Undoes [`forward`] up to a factor of `RADIX`, given the inverse twiddles. Values are tight and stay so; for three
/// levels they must be fully reduced, as a convolution leaves them, unless `AGAIN` is set.
#[inline(always)]
pub(super) fn inverse<L: Lanes, const RADIX: usize, const AGAIN: bool>(
    field: L::Field,
    x: &mut Values<L>,
    w: &Twiddles<L>,
) {
    macro_rules! butterflies {
        ($reduce:tt: $($i:literal $j:literal $twiddle:literal),+) => {{
            $((x[$i], x[$j]) = (field.add::<$reduce>(x[$i], x[$j]), field.mul(field.sub(x[$i], x[$j]), w[$twiddle]));)+
        }};
    }
    match RADIX {
        2 => butterflies!(true: 0 1 0),
        4 => {
            butterflies!(false: 0 1 1, 2 3 2);
            butterflies!(true: 0 2 0, 1 3 0);
        }
        _ => {
            butterflies!(false: 0 1 3, 2 3 4, 4 5 5, 6 7 6);
            if const { AGAIN || L::Field::ROOMY } {
                butterflies!(true: 0 2 1, 4 6 2);
            } else {
                butterflies!(false: 0 2 1, 4 6 2);
            }
            butterflies!(false: 1 3 1, 5 7 2);
            butterflies!(true: 0 4 0, 1 5 0, 2 6 0, 3 7 0);
        }
    }
}

/// [`forward`] or [`inverse`] on as many values as there are lanes. The way back is not from a convolution.
#[inline(always)]
pub(super) fn across_lanes<L: Lanes, const FORWARD: bool>(field: L::Field, x: &mut Values<L>, w: &Twiddles<L>) {
    match const { L::LANES as isize * if FORWARD { 1 } else { -1 } } {
        8 => forward::<L, 8, false>(field, x, w),
        4 => forward::<L, 4, false>(field, x, w),
        2 => forward::<L, 2, false>(field, x, w),
        -2 => inverse::<L, 2, true>(field, x, w),
        -4 => inverse::<L, 4, true>(field, x, w),
        -8 => inverse::<L, 8, true>(field, x, w),
        _ => {}
    }
}

/// [`forward`] on block 0 with `RADIX` 2 or 4, where every twiddle but the last is 1. The values are tight or freshly
/// imported, and the first comes out tight.
#[inline(always)]
pub(super) fn forward_first<L: Lanes, const RADIX: usize>(field: L::Field, x: &mut Values<L>, w: &Twiddles<L>) {
    if const { RADIX == 2 } {
        let difference = field.sub(x[0], x[1]);
        // A roomy residue is loose only near the middle of its range, where a difference lies.
        (x[0], x[1]) =
            (field.add::<true>(x[0], x[1]), if L::Field::ROOMY { difference } else { field.tighten(difference) });
        return;
    }
    let (even, odd) = (field.add::<true>(x[0], x[2]), field.add::<true>(x[1], x[3]));
    (x[2], x[3]) = field.forward::<true>(field.sub(x[0], x[2]), field.sub(x[1], x[3]), w[2]);
    (x[0], x[1]) = (field.add::<false>(even, odd), field.sub(even, odd));
}

/// [`inverse`] on block 0 with `RADIX` 2 or 4.
#[inline(always)]
pub(super) fn inverse_first<L: Lanes, const RADIX: usize>(field: L::Field, x: &mut Values<L>, w: &Twiddles<L>) {
    macro_rules! untwiddled {
        ($reduce:literal: $($i:literal $j:literal),+) => {{
            $((x[$i], x[$j]) = (field.add::<$reduce>(x[$i], x[$j]), field.tighten(field.sub(x[$i], x[$j])));)+
        }};
    }
    if const { RADIX == 2 } {
        return untwiddled!(true: 0 1);
    }
    untwiddled!(false: 0 1);
    (x[2], x[3]) = (field.add::<false>(x[2], x[3]), field.mul(field.sub(x[2], x[3]), w[2]));
    untwiddled!(true: 0 2, 1 3);
}

/// The twiddles of a network of `radix` values on block `block`, the same in every lane. The rest are unspecified.
#[inline(always)]
pub(super) fn shared_twiddles<L: Lanes>(
    lanes: L,
    field: L::Field,
    radix: usize,
    table: &[u64],
    block: usize,
) -> Twiddles<L> {
    let mut twiddles = [field.twiddle(lanes.splat(0)); 7];
    for level in 0..radix.ilog2() {
        let count = 1 << level;
        let words = &table[block << level..][..count];
        for index in 0..count {
            twiddles[count - 1 + index] = field.twiddle(lanes.splat(words[index]));
        }
    }
    twiddles
}
