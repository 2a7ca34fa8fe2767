//! Schoolbook squares: the products above the diagonal are summed in bands and doubled, and the diagonal is added.

use crate::arch::{Rows, add_with_carry};
use crate::word::{mul_wide, split};

/// The width of a band, whose sums leave the registers that a loop needs.
const BAND: usize = 8;

/// `out` = `a`², where `a` is not empty.
#[inline(always)]
pub(in crate::limbs) fn square(rows: impl Rows, out: &mut [u64], a: &[u64]) {
    macro_rules! lengths {
        ($($len:literal)+) => {
            match a.len() {
                $($len => rows.enter(#[inline(always)] move || fixed::<$len>(rows, out, a)),)+
                _ => rows.enter(#[inline(always)] move || in_bands(rows, out, a)),
            }
        };
    }
    lengths!(1 2 3 4 5 6 7 8);
}

#[inline(always)]
fn fixed<const N: usize>(rows: impl Rows, out: &mut [u64], a: &[u64]) {
    if let (Some(a), [low, high]) = (a.first_chunk::<N>(), out.as_chunks_mut().0) {
        [*low, *high] = in_registers(rows, a);
    }
}

/// The square of at most nine limbs, as its low half and its high half. The band widens by a limb with each step.
#[inline(always)]
pub(in crate::limbs) fn in_registers<const N: usize>(rows: impl Rows, a: &[u64; N]) -> [[u64; N]; 2] {
    let [mut low, mut high] = [[0; N]; 2];
    macro_rules! widen {
        ($($width:literal)+) => {$(
            if const { $width < N } && let (Some(band), Some(pending)) = (a.first_chunk::<$width>(), high.first_chunk_mut()) {
                low[$width % N] = rows.band_step(pending, band, a[$width % N], 0);
            }
        )+};
    }
    widen!(1 2 3 4 5 6 7 8);
    // The products are added twice, because the compiler turns a doubling into shifts that are slow on AMD's CPUs.
    let (products, mut halves, mut carry) = ([low, high], [[0; N]; 2], false);
    let (products, out) = (products.as_flattened(), halves.as_flattened_mut());
    for index in 0..N {
        let (high, low) = split(mul_wide(a[index], a[index]));
        (out[2 * index], carry) = add_with_carry(products[2 * index], low, carry);
        (out[2 * index + 1], carry) = add_with_carry(products[2 * index + 1], high, carry);
    }
    carry = false;
    for index in 1..2 * N {
        (out[index], carry) = add_with_carry(out[index], products[index], carry);
    }
    halves
}

#[inline(always)]
fn in_bands(rows: impl Rows, out: &mut [u64], a: &[u64]) {
    (out[0], out[2 * a.len() - 1]) = (0, 0);
    above_diagonal::<false>(rows, out, a);
    for start in (BAND..a.len()).step_by(BAND) {
        above_diagonal::<true>(rows, &mut out[2 * start..], &a[start..]);
    }
    rows.double_and_add_squares(out.as_chunks_mut().0, a);
}

/// Sums the products of each of the first [`BAND`] limbs of `a` with all later ones, from limb 1 of `out`. With `ADD`,
/// the sum includes the limbs that were there, below limb `a.len()`.
#[inline(always)]
fn above_diagonal<const ADD: bool>(rows: impl Rows, out: &mut [u64], a: &[u64]) {
    let (mut pending, (low, high)) = ([0; BAND], out.split_at_mut(a.len()));
    macro_rules! widen {
        ($($width:literal)+) => {$(
            let (Some(band), Some(&m), Some(sums)) = (a.first_chunk::<$width>(), a.get($width), pending.first_chunk_mut()) else {
                return high[..$width - 1].copy_from_slice(&pending[..$width - 1]);
            };
            low[$width] = rows.band_step(sums, band, m, if ADD { low[$width] } else { 0 });
        )+};
    }
    widen!(1 2 3 4 5 6 7);
    if let Some((band, rest)) = a.split_first_chunk() {
        rows.band_run::<BAND, ADD>(&mut pending, band, &mut low[BAND..], rest);
        high[..BAND].copy_from_slice(&pending);
    }
}
