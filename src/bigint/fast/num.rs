//! The traits of num-traits and num-integer for [`Fast`].

use core::ops::{ShlAssign, ShrAssign};

use num_integer::{Integer, Roots};
use num_traits::{
    CheckedAdd, CheckedDiv, CheckedEuclid, CheckedMul, CheckedRem, CheckedSub, ConstZero, Euclid, FromPrimitive, Num,
    One, Pow, Signed, ToPrimitive, Unsigned, Zero,
};

use super::Fast;
use crate::Error;
use crate::bigint::multiply::mul_in;
use crate::bigint::operand::{BigInteger, Build, Source};
use crate::bigint::{Round, div_exact, div_rem, from_str_radix, is_divisible};
use crate::context::Context;

impl<T: BigInteger> Zero for Fast<T> {
    fn zero() -> Self {
        Self::from_sign_and_limbs(false, &[])
    }

    fn is_zero(&self) -> bool {
        self.limb_count() == 0
    }
}

impl<T: BigInteger + ConstZero> ConstZero for Fast<T> {
    const ZERO: Self = Self(T::ZERO);
}

impl<T: BigInteger> One for Fast<T> {
    fn one() -> Self {
        Self::from_sign_and_limbs(false, &[1])
    }
}

impl<T: BigInteger> Num for Fast<T> {
    type FromStrRadixErr = Error;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, Error> {
        from_str_radix(text, radix).map(Self)
    }
}

impl<T: BigInteger + Unsigned> Unsigned for Fast<T> {}

impl<T: BigInteger + Signed> Signed for Fast<T> {
    fn abs(&self) -> Self {
        Self(self.0.abs())
    }

    fn abs_sub(&self, other: &Self) -> Self {
        if self > other { self - other } else { Self::zero() }
    }

    fn signum(&self) -> Self {
        Self(self.0.signum())
    }

    fn is_positive(&self) -> bool {
        self.0.is_positive()
    }

    fn is_negative(&self) -> bool {
        self.0.is_negative()
    }
}

impl<T: BigInteger + Integer> Integer for Fast<T> {
    fn div_rem(&self, other: &Self) -> (Self, Self) {
        div_rem(self, other)
    }

    fn div_floor(&self, other: &Self) -> Self {
        Round::Floor.div(self, other)
    }

    fn mod_floor(&self, other: &Self) -> Self {
        Round::Floor.rem(self, other)
    }

    fn div_mod_floor(&self, other: &Self) -> (Self, Self) {
        Round::Floor.div_rem(self, other)
    }

    fn div_ceil(&self, other: &Self) -> Self {
        Round::Ceil.div(self, other)
    }

    fn gcd(&self, other: &Self) -> Self {
        let (long, short) = if self.limb_count() < other.limb_count() { (other, self) } else { (self, other) };
        // num-bigint's binary gcd is quadratic in the longer operand, so one division evens them out first.
        if long.limb_count() > short.limb_count() && !short.is_zero() {
            return Self((long % short).0.gcd(&short.0));
        }
        Self(long.0.gcd(&short.0))
    }

    fn lcm(&self, other: &Self) -> Self {
        self.gcd_lcm(other).1
    }

    fn gcd_lcm(&self, other: &Self) -> (Self, Self) {
        let gcd = self.gcd(other);
        if gcd.is_zero() {
            return (gcd, Self::zero());
        }
        let multiple = div_exact(self, &gcd) * other;
        (gcd, if multiple.has_minus_sign() { Self::zero() - multiple } else { multiple })
    }

    fn is_multiple_of(&self, other: &Self) -> bool {
        is_divisible(self, other)
    }

    fn is_even(&self) -> bool {
        self.0.is_even()
    }

    fn is_odd(&self) -> bool {
        self.0.is_odd()
    }
}

impl<T: BigInteger + Roots + ShlAssign<usize> + ShrAssign<usize>> Roots for Fast<T> {
    /// Let ρ be the real root, and y the root of the top part of `self`, scaled so that 0 < y − ρ ≤ 2^k. One step of
    /// Heron's rule stays at or above ⌊ρ⌋ and leaves an excess under (n − 1)·2^(2k − 1)/ρ. With 2^(2k + 32) ≤ ρ that
    /// is under 1, so one correction is enough.
    fn nth_root(&self, n: u32) -> Self {
        let root_bits = (self.limb_count().saturating_sub(1) as u64 * 64).checked_div(n.into()).unwrap_or(0);
        if n < 2 || root_bits < 1024 || (self.has_minus_sign() && n.is_multiple_of(2)) {
            return Self(self.0.nth_root(n));
        }
        if self.has_minus_sign() {
            return Self::zero() - (Self::zero() - self).nth_root(n);
        }
        let small = |value: u32| Self::from_sign_and_limbs(false, &[value.into()]);
        let k = ((root_bits - 32) / 2) as usize;
        let y = ((self >> (k * n as usize)).nth_root(n) + small(1)) << k;
        let mut root = (self / Self::pow(&y, n - 1) + y * small(n - 1)) / n;
        if Self::pow(&root, n) > *self {
            root -= small(1);
            debug_assert!(Self::pow(&root, n) <= *self);
        }
        root
    }
}

impl<T: BigInteger> Euclid for Fast<T> {
    fn div_euclid(&self, other: &Self) -> Self {
        Round::Euclid.div(self, other)
    }

    fn rem_euclid(&self, other: &Self) -> Self {
        Round::Euclid.rem(self, other)
    }

    fn div_rem_euclid(&self, other: &Self) -> (Self, Self) {
        Round::Euclid.div_rem(self, other)
    }
}

impl<T: BigInteger> CheckedEuclid for Fast<T> {
    fn checked_div_euclid(&self, other: &Self) -> Option<Self> {
        Round::Euclid.checked_div(self, other).ok()
    }

    fn checked_rem_euclid(&self, other: &Self) -> Option<Self> {
        Round::Euclid.checked_rem(self, other).ok()
    }

    fn checked_div_rem_euclid(&self, other: &Self) -> Option<(Self, Self)> {
        Round::Euclid.checked_div_rem(self, other).ok()
    }
}

impl<T: BigInteger> CheckedAdd for Fast<T> {
    fn checked_add(&self, other: &Self) -> Option<Self> {
        Some(self + other)
    }
}

impl<T: BigInteger> CheckedSub for Fast<T> {
    fn checked_sub(&self, other: &Self) -> Option<Self> {
        (T::HOLDS_NEGATIVES || self >= other).then(|| self - other)
    }
}

impl<T: BigInteger> CheckedMul for Fast<T> {
    fn checked_mul(&self, other: &Self) -> Option<Self> {
        mul_in(Context::current(), self, other).ok()
    }
}

impl<T: BigInteger> CheckedDiv for Fast<T> {
    fn checked_div(&self, other: &Self) -> Option<Self> {
        Round::Trunc.checked_div(self, other).ok()
    }
}

impl<T: BigInteger> CheckedRem for Fast<T> {
    fn checked_rem(&self, other: &Self) -> Option<Self> {
        Round::Trunc.checked_rem(self, other).ok()
    }
}

macro_rules! powers {
    ($($exponent:ty)*) => {$(
        powers!(@ Fast<T>, $exponent);
        powers!(@ &Fast<T>, $exponent);
    )*};
    (@ $Base:ty, $exponent:ty) => {
        impl<T: BigInteger> Pow<$exponent> for $Base {
            type Output = Fast<T>;

            fn pow(self, exponent: $exponent) -> Fast<T> {
                self.power(exponent as u128)
            }
        }
    };
}
powers!(u8 u16 u32 u64 u128 usize);

macro_rules! primitive_conversions {
    ($($primitive:ty: $to:ident $from:ident),*) => {
        impl<T: BigInteger + ToPrimitive> ToPrimitive for Fast<T> {
            $(fn $to(&self) -> Option<$primitive> {
                self.0.$to()
            })*
        }

        impl<T: BigInteger + FromPrimitive> FromPrimitive for Fast<T> {
            $(fn $from(value: $primitive) -> Option<Self> {
                T::$from(value).map(Self)
            })*
        }
    };
}
primitive_conversions!(
    i64: to_i64 from_i64, u64: to_u64 from_u64, i128: to_i128 from_i128, u128: to_u128 from_u128,
    f32: to_f32 from_f32, f64: to_f64 from_f64
);
