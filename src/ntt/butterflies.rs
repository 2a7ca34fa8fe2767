//! Butterfly networks of one, two and three levels, in registers.
//!
//! A network of 2^k values takes 2^k − 1 twiddles in heap order: the block's own, then its children's.

use crate::arch::{Field, Lanes};

pub(super) type Twiddle<L> = <<L as Lanes>::Field as Field<L>>::Twiddle;

/// Splits the first `radix` values, which are loose and stay so. Only the first is reduced for certain.
#[inline(always)]
pub(super) fn forward<L: Lanes>(field: L::Field, radix: usize, x: &mut [L::Vector], w: &[Twiddle<L>]) {
    macro_rules! butterflies {
        ($reduce:literal: $($i:literal $j:literal $twiddle:literal),+) => {{
            $((x[$i], x[$j]) = field.forward::<$reduce>(x[$i], x[$j], w[$twiddle]);)+
        }};
    }
    match radix {
        1 => {}
        2 => butterflies!(true: 0 1 0),
        4 => {
            butterflies!(true: 0 2 0);
            butterflies!(false: 1 3 0, 0 1 1, 2 3 2);
        }
        _ => {
            butterflies!(true: 0 4 0);
            butterflies!(false: 1 5 0, 2 6 0, 3 7 0);
            butterflies!(false: 0 2 1, 1 3 1, 4 6 2, 5 7 2);
            butterflies!(false: 0 1 3, 2 3 4, 4 5 5, 6 7 6);
        }
    }
}

/// Undoes [`forward`] up to a factor of `radix`, given the inverse twiddles. Values are tight and stay so; for three
/// levels they must be fully reduced, as a convolution leaves them.
#[inline(always)]
pub(super) fn inverse<L: Lanes>(field: L::Field, radix: usize, x: &mut [L::Vector], w: &[Twiddle<L>]) {
    macro_rules! butterflies {
        ($reduce:literal: $($i:literal $j:literal $twiddle:literal),+) => {{
            $((x[$i], x[$j]) = (field.add::<$reduce>(x[$i], x[$j]), field.mul(field.sub(x[$i], x[$j]), w[$twiddle]));)+
        }};
    }
    match radix {
        1 => {}
        2 => butterflies!(true: 0 1 0),
        4 => {
            butterflies!(false: 0 1 1, 2 3 2);
            butterflies!(true: 0 2 0, 1 3 0);
        }
        _ => {
            butterflies!(false: 0 1 3, 2 3 4, 4 5 5, 6 7 6);
            butterflies!(false: 0 2 1, 1 3 1, 4 6 2, 5 7 2);
            butterflies!(true: 0 4 0, 1 5 0, 2 6 0, 3 7 0);
        }
    }
}

/// The twiddles of a network of `radix` values on block `block`, the same in every lane. The rest are unspecified.
#[inline(always)]
pub(super) fn shared_twiddles<L: Lanes>(
    lanes: L,
    field: L::Field,
    radix: usize,
    table: &[u64],
    block: usize,
) -> [Twiddle<L>; 7] {
    let mut twiddles = [field.twiddle(lanes.splat(0)); 7];
    for (slot, twiddle) in twiddles[..radix - 1].iter_mut().enumerate() {
        let level = (slot + 1).ilog2();
        *twiddle = field.twiddle(lanes.splat(table[(block << level) + slot + 1 - (1 << level)]));
    }
    twiddles
}
