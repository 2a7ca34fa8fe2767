//! Powers modulo a polynomial: sliding windows over a prepared divisor, or over a table if it is short.

mod table;
mod windows;

use self::windows::bit_len;
use super::dense::Poly;
use super::divisor::Divisor;
use super::product::{Costs, Work, window};
use super::slices::collect;
use crate::Error;
use crate::context::Context;
use crate::ring::{Ring, as_words};
use crate::trace::Path;

impl<R: Ring> Poly<R> {
    /// `self` to the power `exponent`, modulo `modulus`. The exponent is 64-bit limbs, lowest first, and 0⁰ counts as
    /// 1.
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
        let (quotient_len, uses) = (modulus.coeffs.len().saturating_sub(2), bit_len(exponent).min(1000) as usize);
        Divisor::for_uses(cx, modulus, quotient_len, uses)?.mod_pow(self, exponent)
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
        let (cx, ring, modulus) = (&self.cx, &self.poly.ring, self.poly.coeffs());
        // A table takes about as long to make as it saves in as many products as it has rows.
        let (degree, limit) =
            (modulus.len() - 1, cx.thresholds.poly_theory.power_by_division[Costs::of(cx, ring).half]);
        if let Some(words) = as_words(ring).filter(|_| (2..limit).contains(&degree) && degree as u64 <= bits) {
            cx.reach(Path::PolyPowerTable);
            let unit = (words.view)(core::slice::from_ref(&self.unit))[0];
            let power = table::power(&words.zn, [(words.view)(&base.coeffs), (words.view)(modulus)], unit, exponent)?;
            return Ok(self.poly.with_coeffs((words.vector)(power)));
        }
        let work = &mut Work::default();
        let power = windows::power(base.coeffs, exponent, &mut |power, other| {
            let factors = [&power[..], other.unwrap_or(power)];
            let product = window(cx, ring, work, factors, 0..(factors[0].len() + factors[1].len()).saturating_sub(1))?;
            *power = self.divide(product, true)?.1;
            Ok(())
        })?;
        Ok(self.poly.with_coeffs(power))
    }
}
