//! One step of a division by one or two limbs that leaves the remainder a limb too long.
//!
//! The divisor d has N limbs and its top bit set. Write B^(N+1) = (B + v)·d + c, where c ≤ d. Taking in a limb puts the
//! remainder's high limb h at B^(N+1). So h·(B + v) joins the quotient, and h·c the remainder. If that overflows, d·B
//! comes off it again, which leaves it under B^(N+1).

#![deny(unsafe_code)]

use super::carries::plain::{add_with_carry, sub_with_borrow};
use super::{mul_chunk, mul_wide};

/// The order of the fields is known to the assembly.
#[repr(C)]
pub(crate) struct Unreduced<const N: usize> {
    /// v.
    pub(crate) reciprocal: u64,
    /// c.
    pub(crate) rest: [u64; N],
    pub(crate) divisor: [u64; N],
}

#[derive(Clone, Copy)]
pub(crate) struct Partial<const N: usize> {
    /// The remainder is `high` above `low`.
    pub(crate) high: u64,
    pub(crate) low: [u64; N],
    /// The two limbs of the quotient that later steps still add to, the higher first.
    pub(crate) open: (u64, u64),
}

impl<const N: usize> Unreduced<N> {
    /// [`Rows::take_in`](super::Rows::take_in) in plain Rust.
    #[inline(always)]
    pub(super) fn take_in(&self, partial: &mut Partial<N>, limb: u64) -> u64 {
        let Partial { high, low, open } = *partial;
        let ((product, product_top), mut overflow) = (mul_chunk(&self.rest, high, 0), false);
        for index in 0..N {
            let older = if index == 0 { limb } else { low[index - 1] };
            (partial.low[index], overflow) = add_with_carry(product[index], older, overflow);
        }
        (partial.high, overflow) = add_with_carry(product_top, low[N - 1], overflow);
        let (mask, mut borrow) = (u64::from(overflow).wrapping_neg(), false);
        for index in 1..N {
            (partial.low[index], borrow) = sub_with_borrow(partial.low[index], self.divisor[index - 1] & mask, borrow);
        }
        partial.high = sub_with_borrow(partial.high, self.divisor[N - 1] & mask, borrow).0;

        // The high word of a product is under B − 1, so it has room for the overflow.
        let product = mul_wide(high, self.reciprocal);
        let (sum, carry) = ((product >> 64) as u64).wrapping_sub(mask).overflowing_add(high);
        let (sum, second_carry) = sum.overflowing_add(open.1);
        partial.open = (sum, product as u64);
        open.0.wrapping_add(u64::from(carry)).wrapping_add(u64::from(second_carry))
    }
}
