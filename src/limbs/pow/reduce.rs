//! Montgomery's reduction in memory, eight limbs at a time. [`super::montgomery`] has the ranges.

use crate::arch::Rows;
use crate::carry::{add_assign, sub_assign};

/// The width of a band, whose sums leave the registers that a loop needs.
const BAND: usize = 8;

/// Divides the 2n limbs of `product` by B^n modulo the n ≥ 8 limbs of `modulus`, into its own high half.
/// `minus_inverse` is −1/`modulus` modulo B.
///
/// Multiples of the modulus clear the low limbs, which then keep what is carried out n limbs above them.
#[inline(always)]
pub(super) fn reduce(rows: impl Rows, product: &mut [u64], modulus: &[u64], minus_inverse: u64) {
    let len = modulus.len();
    for start in 0..len % BAND {
        let row = &mut product[start..][..len];
        row[0] = rows.add_mul_row(row, modulus, row[0].wrapping_mul(minus_inverse), 0);
    }
    for start in (len % BAND..len).step_by(BAND) {
        rows.enter(
            #[inline(always)]
            || clear_band(rows, &mut product[start..], modulus, minus_inverse),
        );
    }
    let (carries, high) = product.split_at_mut(len);
    let _cancels_the_carry = add_assign(high, carries) && sub_assign(high, modulus);
}

#[inline(always)]
fn clear_band(rows: impl Rows, limbs: &mut [u64], modulus: &[u64], minus_inverse: u64) {
    let (Some((low, limbs)), Some((low_modulus, modulus))) =
        (limbs.split_first_chunk_mut::<BAND>(), modulus.split_first_chunk())
    else {
        unreachable!("the band is wider than the modulus")
    };
    let mut pending = *low;
    let mut multiples = [0; BAND];
    for multiple in &mut multiples {
        *multiple = pending[0].wrapping_mul(minus_inverse);
        let _cleared = rows.band_step(&mut pending, low_modulus, *multiple, 0);
    }
    rows.band_run::<BAND, true>(&mut pending, &multiples, limbs, modulus);
    *low = pending;
}
