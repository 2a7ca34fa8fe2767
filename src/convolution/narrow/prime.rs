//! One prime of the transform, and scalar arithmetic modulo it.

use crate::arch::word_inverse;

/// The kinds of arithmetic that `field` describes. Each is the number of a lane's spare bits.
pub(crate) const STRICT: u8 = 1;
pub(crate) const LAZY: u8 = 2;
pub(crate) const SIGNED: u8 = 4;

/// A fixed multiplier below p, with Shoup's quotient.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Twiddle<T> {
    pub(crate) value: T,
    pub(crate) quotient: T,
}

/// An odd number below 2^31, with what its arithmetic needs. A composite will do if it has the roots of unity.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Prime {
    pub(crate) p: u32,
    /// 1/p modulo 2^32.
    pub(crate) inverse: u32,
}

impl Prime {
    pub(crate) const fn new(p: u32) -> Self {
        Self { p, inverse: word_inverse(p as u64) as u32 }
    }

    /// Which arithmetic suits it.
    pub(crate) const fn room(self) -> u8 {
        match self.p {
            249_261_495..0x1000_0000 => SIGNED,
            ..0x4000_0000 => LAZY,
            _ => STRICT,
        }
    }

    pub(crate) const fn mul(self, a: u32, b: u32) -> u32 {
        (a as u64 * b as u64 % self.p as u64) as u32
    }

    pub(crate) const fn pow(self, mut base: u32, mut exponent: u32) -> u32 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            (base, exponent) = (self.mul(base, base), exponent >> 1);
        }
        power
    }

    /// `value`·2^32, which is Montgomery's form of it.
    pub(crate) const fn form(self, value: u32) -> u32 {
        (((value as u64) << 32) % self.p as u64) as u32
    }

    /// `value`/2^`bits`, for `value` < p and `bits` ≤ 32.
    #[inline(always)]
    pub(crate) fn halve(self, value: u32, bits: u32) -> u32 {
        let multiple = u64::from(value.wrapping_mul(self.inverse).wrapping_neg()) & ((1 << bits) - 1);
        ((u64::from(value) + multiple * u64::from(self.p)) >> bits) as u32
    }

    /// a·b/2^32, for a < p.
    #[inline(always)]
    pub(crate) fn mul_form(self, a: u32, b: u32) -> u32 {
        let product = u64::from(a) * u64::from(b);
        let multiple = u64::from((product as u32).wrapping_mul(self.inverse)) * u64::from(self.p);
        let difference = (product.wrapping_sub(multiple) >> 32) as u32;
        difference.min(difference.wrapping_add(self.p))
    }

    /// The multiplier whose Montgomery's form is `form`. That is the remainder of Shoup's quotient, so an exact
    /// division gives the quotient.
    #[inline(always)]
    pub(crate) fn twiddle(self, form: u32) -> Twiddle<u32> {
        let quotient = form.wrapping_mul(self.inverse).wrapping_neg();
        Twiddle { value: ((u64::from(quotient) * u64::from(self.p) + u64::from(form)) >> 32) as u32, quotient }
    }
}
