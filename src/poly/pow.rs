//! Powers modulo a polynomial, by sliding windows over a prepared divisor.

use alloc::vec::Vec;

use super::dense::Poly;
use super::divisor::Divisor;
use super::slices::collect;
use crate::Error;
use crate::context::Context;
use crate::ring::Ring;
use crate::trace::Path;

/// The widest window. Its table holds 16 residues.
const MAX_WIDTH: u64 = 5;

impl<R: Ring> Poly<R> {
    /// `self` to the power `exponent`, modulo `modulus`. The exponent is 64-bit limbs, lowest first, and 0⁰ counts as 1.
    ///
    /// It takes memory in proportion to the operands, whatever the exponent, and does not run in constant time.
    ///
    /// # Errors
    /// [`Error::MixedRings`], [`Error::ZeroModulus`] and [`Error::LeadingCoefficientNotUnit`] for a bad modulus,
    /// whatever the exponent; [`Error::OutOfMemory`] and [`Error::TooLarge`] for operands beyond the machine.
    ///
    /// ```
    /// # let poly = |text| quorem::poly::Poly::parse(quorem::ring::Zn::new(1000)?, text);
    /// // Fibonacci's numbers 30 and 29 are 832040 and 514229.
    /// assert_eq!(poly("x")?.mod_pow(&[30], &poly("x^2 - x - 1")?)?, poly("40x + 229")?);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn mod_pow(&self, exponent: &[u64], modulus: &Self) -> Result<Self, Error> {
        self.mod_pow_in(Context::current(), exponent, modulus)
    }

    pub(crate) fn mod_pow_in(&self, cx: &Context, exponent: &[u64], modulus: &Self) -> Result<Self, Error> {
        self.check_modulus(modulus)?;
        Divisor::for_uses(cx, modulus, bit_len(exponent).clamp(1, 1000) as usize)?.mod_pow(self, exponent)
    }
}

impl<R: Ring> Divisor<R> {
    /// As [`Poly::mod_pow`], modulo this divisor.
    ///
    /// ```
    /// # let poly = |text| quorem::poly::Poly::parse(quorem::ring::Zn::new(2)?, text);
    /// let modulus = quorem::poly::Divisor::new(&poly("x^127 + x + 1")?)?;
    /// assert_eq!(modulus.mod_pow(&poly("x")?, &[0, 1 << 63])?, poly("x")?);
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn mod_pow(&self, base: &Poly<R>, exponent: &[u64]) -> Result<Poly<R>, Error> {
        self.cx.reach(Path::PolyPower);
        let (base, bits) = (self.checked_rem(base)?, bit_len(exponent));
        if bits == 0 {
            return self.checked_rem(&base.with_coeffs(collect([base.ring.one()].into_iter())?));
        }
        let product = |a: &Poly<R>, b: &Poly<R>| self.checked_rem(&a.mul_in(&self.cx, b)?);
        // A product with a base as short as x costs too little to be worth saving.
        let width = if base.coeffs.len() <= 2 { 1 } else { window_width(exponent) };
        let mut odd_powers = Vec::new();
        odd_powers.try_reserve_exact(1 << (width - 1))?;
        odd_powers.push(base);
        if width > 1 {
            let square = product(&odd_powers[0], &odd_powers[0])?;
            for index in 1..1 << (width - 1) {
                odd_powers.push(product(&odd_powers[index - 1], &square)?);
            }
        }

        let (mut unread, top) = window(exponent, bits, width);
        let mut power = self.checked_rem(&odd_powers[top / 2])?;
        while unread > 0 {
            let (rest, value) = window(exponent, unread, width);
            for _ in rest..unread {
                power = product(&power, &power)?;
            }
            if value > 0 {
                power = product(&power, &odd_powers[value / 2])?;
            }
            unread = rest;
        }
        Ok(power)
    }
}

fn bit_len(exponent: &[u64]) -> u64 {
    exponent.iter().rposition(|&limb| limb != 0).map_or(0, |top| 64 * top as u64 + u64::from(exponent[top].ilog2()) + 1)
}

/// The width with the fewest products, for an exponent that is not zero.
fn window_width(exponent: &[u64]) -> u64 {
    let products = |&width: &u64| {
        let (mut unread, mut count) = (bit_len(exponent), if width > 1 { 1u64 << (width - 1) } else { 0 });
        while unread > 0 {
            let (rest, value) = window(exponent, unread, width);
            (unread, count) = (rest, count + u64::from(value > 0));
        }
        count
    };
    (1..=MAX_WIDTH).min_by_key(products).unwrap_or(1)
}

/// Reads down from bit `unread` − 1: one zero, or an odd number of up to `width` bits. Returns the bits left, and it.
fn window(exponent: &[u64], unread: u64, width: u64) -> (u64, usize) {
    let bit = |index: u64| (exponent[(index / 64) as usize] >> (index % 64) & 1) as usize;
    if bit(unread - 1) == 0 {
        return (unread - 1, 0);
    }
    let lowest = unread.saturating_sub(width);
    let value = (lowest..unread).rfold(0, |value, index| 2 * value + bit(index));
    (lowest + u64::from(value.trailing_zeros()), value >> value.trailing_zeros())
}
