//! Montgomery's reduction on limbs, in bands of up to eight rows whose sums stay in registers.

use crate::arch::Rows;

const BAND: usize = 8;

/// Adds the multiple of the n-limb `modulus` that clears the low n limbs of `product`, which has 2n. Those limbs then
/// receive what is still to be added to the high ones. `minus_inverse` is −1/`modulus` modulo B, and n is at least 4.
#[inline(always)]
pub(super) fn clear_low_limbs(rows: impl Rows, product: &mut [u64], modulus: &[u64], minus_inverse: u64) {
    let mut done = 0;
    while done < modulus.len() {
        // The last two bands share their rows, because a narrow one is slow.
        let left = modulus.len() - done;
        let width = if left <= BAND { left } else { left.div_ceil(2).min(BAND) };
        let limbs = &mut product[done..][..modulus.len()];
        match width {
            4 => clear_band::<4>(rows, limbs, modulus, minus_inverse),
            5 => clear_band::<5>(rows, limbs, modulus, minus_inverse),
            6 => clear_band::<6>(rows, limbs, modulus, minus_inverse),
            7 => clear_band::<7>(rows, limbs, modulus, minus_inverse),
            _ => clear_band::<BAND>(rows, limbs, modulus, minus_inverse),
        }
        done += width;
    }
}

/// Adds the multiple of `modulus` that clears the low N of `limbs`, and leaves there the N limbs carried out.
#[inline(never)]
fn clear_band<const N: usize>(rows: impl Rows, limbs: &mut [u64], modulus: &[u64], minus_inverse: u64) {
    rows.enter(
        #[inline(always)]
        move || {
            let (Some((low, limbs)), Some((low_modulus, modulus))) =
                (limbs.split_first_chunk_mut::<N>(), modulus.split_first_chunk())
            else {
                unreachable!("the band is wider than the modulus")
            };
            let mut pending = *low;
            for multiple in &mut *low {
                *multiple = pending[0].wrapping_mul(minus_inverse);
                let _cleared = rows.band_step(&mut pending, low_modulus, *multiple, 0);
            }
            for (limb, &m) in limbs.iter_mut().zip(modulus) {
                *limb = rows.band_step(&mut pending, low, m, *limb);
            }
            *low = pending;
        },
    );
}
