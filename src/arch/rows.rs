//! What an instruction set may supply for schoolbook arithmetic on limbs, with plain Rust as the default.

use super::carries::{add_with_carry, sub_with_borrow};
use super::unreduced::{Partial, Unreduced};
use super::wide_product::{BY_HALVES, row};

/// Multiplication of a row of limbs by one limb. Both slices of a call have the same length.
pub(crate) trait Rows: Copy {
    /// Whether a row is held up by its chain of carries, and not by the number of its instructions.
    const WAITS_FOR_CARRIES: bool = false;

    /// Calls `body` with the instruction set enabled. Only code inlined into `body` benefits.
    fn enter<T>(self, body: impl FnOnce() -> T) -> T;

    /// Quotient and remainder of `high`·2^64 + `low` by `divisor` > `high`.
    #[inline(always)]
    fn divide_wide(self, high: u64, low: u64, divisor: u64) -> (u64, u64) {
        let quotient = ((u128::from(high) << 64 | u128::from(low)) / u128::from(divisor)) as u64;
        (quotient, low.wrapping_sub(quotient.wrapping_mul(divisor)))
    }

    /// Takes `limb` into a division by N ≤ 2 limbs. Returns the limb of the quotient that this closes, modulo B.
    #[inline(always)]
    fn take_in<const N: usize>(self, divisor: &Unreduced<N>, partial: &mut Partial<N>, limb: u64) -> u64 {
        divisor.take_in(partial, limb)
    }

    /// `acc += a·m + carry`; returns the limb carried out.
    #[must_use]
    #[inline(always)]
    fn add_mul_row(self, acc: &mut [u64], a: &[u64], m: u64, carry: u64) -> u64 {
        by_chunks!(acc, a, carry, |acc, a, carry| self.add_mul_array(acc, a, m, carry))
    }

    /// [`Rows::add_mul_row`] on N ≤ 8 limbs, without a loop.
    #[must_use]
    #[inline(always)]
    fn add_mul_array<const N: usize>(self, acc: &mut [u64; N], a: &[u64; N], m: u64, carry: u64) -> u64 {
        add_mul_chunk(acc, a, m, carry)
    }

    /// Doubles `sum`, and adds the square of each limb of `a` to its pair of limbs. The result must fit.
    #[inline(always)]
    fn double_and_add_squares(self, sum: &mut [[u64; 2]], a: &[u64]) {
        let (mut shifted_out, mut carry) = (0, false);
        for ([low, high], &limb) in sum.iter_mut().zip(a) {
            let square = u128::from(limb) * u128::from(limb);
            let doubled = [*low << 1 | shifted_out, *high << 1 | *low >> 63];
            shifted_out = *high >> 63;
            (*low, carry) = add_with_carry(doubled[0], square as u64, carry);
            (*high, carry) = add_with_carry(doubled[1], (square >> 64) as u64, carry);
        }
    }

    /// `out = minuend − a·m − borrow`, where no minuend means `out` itself; returns the limb borrowed.
    #[must_use]
    #[inline(always)]
    fn sub_mul_eight(self, out: &mut [u64; 8], minuend: Option<&[u64; 8]>, a: &[u64; 8], m: u64, borrow: u64) -> u64 {
        *out = minuend.copied().unwrap_or(*out);
        sub_mul_chunk(out, a, m, borrow)
    }

    /// One step of a product with the N ≤ 9 limbs of `band`: adds `band`·m + `addend` to `pending`, and returns the
    /// limb that it then shifts out at the bottom. The pending limbs are meant to stay in registers.
    #[must_use]
    #[inline(always)]
    fn band_step<const N: usize>(self, pending: &mut [u64; N], band: &[u64; N], m: u64, addend: u64) -> u64 {
        let mut sum = *pending;
        pending[N - 1] = add_mul_chunk(&mut sum, band, m, addend);
        pending[..N - 1].copy_from_slice(&sum[1..]);
        sum[0]
    }

    /// A [`Rows::band_step`] for each limb that both `out` and `long` have. With `ADD`, `out` holds the addends.
    #[inline(always)]
    fn band_run<const N: usize, const ADD: bool>(
        self,
        pending: &mut [u64; N],
        band: &[u64; N],
        out: &mut [u64],
        long: &[u64],
    ) {
        band_steps::<N, ADD>(self, pending, band, out, long);
    }
}

#[inline(always)]
pub(super) fn band_steps<const N: usize, const ADD: bool>(
    rows: impl Rows,
    pending: &mut [u64; N],
    band: &[u64; N],
    out: &mut [u64],
    long: &[u64],
) {
    for (limb, &m) in out.iter_mut().zip(long) {
        *limb = rows.band_step(pending, band, m, if ADD { *limb } else { 0 });
    }
}

/// Threads a carry through two equally long slices in arrays of 8, 4, 2 and 1 limbs. Within an array of known length
/// the carry stays in the flags register.
macro_rules! by_chunks {
    ($acc:ident, $a:ident, $initial:expr, |$acc_chunk:ident, $a_chunk:ident, $carry:ident| $body:expr) => {{
        let mut $carry = $initial;
        let (a_chunks, a_rest) = $a[..$acc.len()].as_chunks::<8>();
        let (acc_chunks, acc_rest) = $acc.as_chunks_mut::<8>();
        for ($acc_chunk, $a_chunk) in acc_chunks.iter_mut().zip(a_chunks) {
            $carry = $body;
        }
        by_chunks!(@tail acc_rest, a_rest, $acc_chunk, $a_chunk, $carry, $body, 4 2 1);
        $carry
    }};
    (@tail $acc:ident, $a:ident, $acc_chunk:ident, $a_chunk:ident, $carry:ident, $body:expr, $($len:literal)+) => {$(
        let (a_chunks, $a) = $a.as_chunks::<$len>();
        let (acc_chunks, $acc) = $acc.as_chunks_mut::<$len>();
        if let (Some($acc_chunk), Some($a_chunk)) = (acc_chunks.first_mut(), a_chunks.first()) {
            $carry = $body;
        }
        let _ = (&$acc, $a);
    )+};
}
pub(crate) use by_chunks;

/// `acc += a·m + carry` on N limbs; returns the limb carried out.
#[inline(always)]
fn add_mul_chunk<const N: usize>(acc: &mut [u64; N], a: &[u64; N], m: u64, carry: u64) -> u64 {
    if BY_HALVES {
        return row::<N, false>(acc, a, m, carry);
    }
    let (low, high) = mul_chunk(a, m, carry);
    let mut overflow = false;
    for index in 0..N {
        (acc[index], overflow) = add_with_carry(acc[index], low[index], overflow);
    }
    add_with_carry(high, 0, overflow).0
}

/// `acc -= a·m + borrow` on N limbs; returns the limb borrowed.
#[inline(always)]
pub(crate) fn sub_mul_chunk<const N: usize>(acc: &mut [u64; N], a: &[u64; N], m: u64, borrow: u64) -> u64 {
    if BY_HALVES {
        return row::<N, true>(acc, a, m, borrow);
    }
    let (low, high) = mul_chunk(a, m, borrow);
    let mut overflow = false;
    for index in 0..N {
        (acc[index], overflow) = sub_with_borrow(acc[index], low[index], overflow);
    }
    add_with_carry(high, 0, overflow).0
}

/// `a·m + carry` as N low limbs and a high one.
#[inline(always)]
pub(crate) fn mul_chunk<const N: usize>(a: &[u64; N], m: u64, carry: u64) -> ([u64; N], u64) {
    let (mut low, mut high, mut overflow) = ([0; N], carry, false);
    if BY_HALVES {
        high = row::<N, false>(&mut low, a, m, carry);
        return (low, high);
    }
    for index in 0..N {
        let product = u128::from(a[index]) * u128::from(m);
        (low[index], overflow) = add_with_carry(product as u64, high, overflow);
        high = (product >> 64) as u64;
    }
    (low, add_with_carry(high, 0, overflow).0)
}
