//! Squares and Montgomery's reduction for moduli just too long for fixed-size code, in bands of four to eight limbs
//! whose sums stay in registers.

use super::fixed;
use crate::arch::{Rows, add_with_carry};
use crate::carry::{add_limb, no_carry};

/// Calls `$band::<N>` with the width of the next band, of `$left` ≥ 4 limbs, and evaluates to that width. The last two
/// bands share their limbs, because a narrow one is slow.
macro_rules! next_band {
    ($left:expr, $band:ident($($argument:expr),+)) => {
        match if $left <= 8 { $left } else { $left.div_ceil(2) } {
            4 => $band::<4>($($argument),+),
            5 => $band::<5>($($argument),+),
            6 => $band::<6>($($argument),+),
            7 => $band::<7>($($argument),+),
            _ => $band::<8>($($argument),+),
        }
    };
}

/// `out` = `a`², where `a` has at least four limbs.
#[inline(always)]
pub(super) fn square(rows: impl Rows, out: &mut [u64], a: &[u64]) {
    let mut left = a.len();
    while left > 0 {
        left -= next_band!(left, square_band(rows, out, a, left));
    }
}

/// Extends the square of the limbs from `end` upwards by the N limbs under them.
#[inline(never)]
fn square_band<const N: usize>(rows: impl Rows, out: &mut [u64], a: &[u64], end: usize) -> usize {
    rows.enter(
        #[inline(always)]
        move || {
            let (Some((band, above)), out) = (a[end - N..].split_first_chunk::<N>(), &mut out[2 * (end - N)..]) else {
                unreachable!("the band is wider than what is left")
            };
            let (square, both) = (fixed::square(rows, band), &mut out[..2 * N]);
            for index in 0..N {
                (both[index], both[N + index]) = (square[0][index], square[1][index]);
            }
            if above.is_empty() {
                return;
            }
            let (middle, top) = out[N..].split_at_mut(above.len());
            let (mut pending, mut top_bit) = ([0; N], 0);
            for (limb, &m) in middle.iter_mut().zip(above) {
                (*limb, top_bit) = (rows.band_step(&mut pending, band, m << 1 | top_bit, *limb), m >> 63);
            }
            let ((top, rest), mut carry) = (top.split_at_mut(N + 1), false);
            top[0] = rows.band_step(&mut pending, band, top_bit, top[0]);
            for index in 0..N {
                (top[index + 1], carry) = add_with_carry(top[index + 1], pending[index], carry);
            }
            no_carry(add_limb(rest, carry.into()));
        },
    );
    N
}

/// Adds the multiple of the n-limb `modulus` that clears the low n limbs of `product`, which has 2n. Those limbs then
/// receive what is still to be added to the high ones. `minus_inverse` is −1/`modulus` modulo B, and n is at least 4.
#[inline(always)]
pub(super) fn clear_low_limbs(rows: impl Rows, product: &mut [u64], modulus: &[u64], minus_inverse: u64) {
    let (len, mut left) = (modulus.len(), modulus.len());
    while left > 0 {
        left -= next_band!(left, clear_band(rows, &mut product[len - left..], modulus, minus_inverse));
    }
}

/// Adds the multiple of `modulus` that clears the low N of `limbs`, and leaves there the N limbs carried out.
#[inline(never)]
fn clear_band<const N: usize>(rows: impl Rows, limbs: &mut [u64], modulus: &[u64], minus_inverse: u64) -> usize {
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
            for index in 0..N {
                low[index] = pending[index];
            }
        },
    );
    N
}
