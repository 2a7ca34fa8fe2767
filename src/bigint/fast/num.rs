//! The traits of num-traits and num-integer for [`Fast`].

use num_integer::{ExtendedGcd, Integer, Roots};
use num_traits::{
    CheckedAdd, CheckedDiv, CheckedEuclid, CheckedMul, CheckedRem, CheckedSub, ConstOne, ConstZero, Euclid, FromBytes,
    FromPrimitive, Num, One, Pow, Signed, ToBytes, ToPrimitive, Unsigned, Zero,
};

use super::{Fast, words};
use crate::Error;
use crate::bigint::multiply::mul_in;
use crate::bigint::operand::{BigInteger, Build, Source};
use crate::bigint::{
    Round, div_exact, div_rem, extended_gcd, from_str_radix, gcd, is_divisible, lcm, nth_root, or_panic,
};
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

impl<T: BigInteger + ConstOne> ConstOne for Fast<T> {
    const ONE: Self = Self(T::ONE);
}

impl<T: BigInteger + ConstZero> Fast<T> {
    /// 0, with no trait to import.
    ///
    /// ```
    /// assert_eq!(quorem::Fast::<num_bigint::BigInt>::ZERO, 0.into());
    /// ```
    pub const ZERO: Self = Self(T::ZERO);
}

impl<T: BigInteger + ConstOne> Fast<T> {
    /// 1, with no trait to import.
    ///
    /// ```
    /// assert_eq!(quorem::Fast::<num_bigint::BigInt>::ONE, 1.into());
    /// ```
    pub const ONE: Self = Self(T::ONE);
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
    #[inline]
    fn div_rem(&self, other: &Self) -> (Self, Self) {
        words::div(self, other).zip(words::rem(self, other)).unwrap_or_else(|| div_rem(self, other))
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
        gcd(self, other)
    }

    fn lcm(&self, other: &Self) -> Self {
        lcm(self, other)
    }

    /// The cofactors are those of Euclid's algorithm, as in the trait's own method.
    fn extended_gcd(&self, other: &Self) -> ExtendedGcd<Self> {
        if self.is_zero() && other.is_zero() {
            return ExtendedGcd { gcd: Self::zero(), x: Self::one(), y: Self::zero() };
        }
        if !T::HOLDS_NEGATIVES {
            // Euclid's cofactors turn negative within two steps, and `T` then panics in its own words.
            let ExtendedGcd { gcd, x, y } = self.0.extended_gcd(&other.0);
            return ExtendedGcd { gcd: Self(gcd), x: Self(x), y: Self(y) };
        }
        let (gcd, x, y) = or_panic(extended_gcd(self, other));
        ExtendedGcd { gcd, x, y }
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
        words::magnitudes(self, other).map_or_else(|| is_divisible(self, other), |(x, y)| x % y == 0)
    }

    fn is_even(&self) -> bool {
        self.0.is_even()
    }

    fn is_odd(&self) -> bool {
        self.0.is_odd()
    }
}

/// Left to `T` are the root of one limb, which it takes sooner, and a root that does not exist, where it panics.
impl<T: BigInteger + Roots> Roots for Fast<T> {
    fn nth_root(&self, n: u32) -> Self {
        if self.limb_count() <= 1 || n == 0 || self.has_minus_sign() && n.is_multiple_of(2) {
            return Self(self.0.nth_root(n));
        }
        or_panic(nth_root(self, n))
    }

    fn sqrt(&self) -> Self {
        if self.limb_count() <= 1 || self.has_minus_sign() { Self(self.0.sqrt()) } else { Roots::nth_root(self, 2) }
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

        impl<T: BigInteger> Pow<&$exponent> for $Base {
            type Output = Fast<T>;

            fn pow(self, exponent: &$exponent) -> Fast<T> {
                self.power(*exponent as u128)
            }
        }
    };
}
powers!(u8 u16 u32 u64 u128 usize);

impl<T: BigInteger + ToBytes> ToBytes for Fast<T> {
    type Bytes = T::Bytes;

    fn to_be_bytes(&self) -> T::Bytes {
        self.0.to_be_bytes()
    }

    fn to_le_bytes(&self) -> T::Bytes {
        self.0.to_le_bytes()
    }
}

impl<T: BigInteger + FromBytes> FromBytes for Fast<T> {
    type Bytes = T::Bytes;

    fn from_be_bytes(bytes: &T::Bytes) -> Self {
        Self(T::from_be_bytes(bytes))
    }

    fn from_le_bytes(bytes: &T::Bytes) -> Self {
        Self(T::from_le_bytes(bytes))
    }
}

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
