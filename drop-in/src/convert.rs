//! Conversions: between the two types, and to and from primitives, bytes and text.

use alloc::vec::Vec;
use core::str::FromStr;

use num_traits::{FromBytes, FromPrimitive, Num, ToBytes, ToPrimitive};

use crate::types::{Layers, Wrap};
use crate::{BigInt, BigUint, ParseBigIntError, TryFromBigIntError};

/// A value that may have a [`BigInt`] for it. A float is rounded towards zero.
#[doc = example!((-2.5).to_bigint(), Some((-2).into()))]
pub trait ToBigInt {
    /// The integer, unless `self` is infinite or not a number.
    fn to_bigint(&self) -> Option<BigInt>;
}

/// A value that may have a [`BigUint`] for it. A float is rounded towards zero.
#[doc = example!((-2).to_biguint(), None)]
pub trait ToBigUint {
    /// The integer, unless it is negative, or `self` is infinite or not a number.
    fn to_biguint(&self) -> Option<BigUint>;
}

macro_rules! to_either {
    ($Source:ident $(.$layer:ident())?) => {
        impl ToBigInt for $Source {
            #[inline]
            fn to_bigint(&self) -> Option<BigInt> {
                storage::ToBigInt::to_bigint(self$(.$layer())?).wrap()
            }
        }

        impl ToBigUint for $Source {
            #[inline]
            fn to_biguint(&self) -> Option<BigUint> {
                storage::ToBigUint::to_biguint(self$(.$layer())?).wrap()
            }
        }
    };
}
for_primitives!(all, to_either!());
to_either!(f32);
to_either!(f64);
to_either!(BigInt.stored());
to_either!(BigUint.stored());

macro_rules! from {
    ($T:ident $Source:ident $(.$layer:ident())?) => {
        impl From<$Source> for $T {
            #[inline]
            fn from(value: $Source) -> Self {
                storage::$T::from(value$(.$layer())?).wrap()
            }
        }
    };
}
for_primitives!(unsigned, from!(BigUint));
for_primitives!(all, from!(BigInt));
from!(BigUint bool);
from!(BigInt bool);
from!(BigInt BigUint.stored());

/// `TryFrom` through `$Stored`, which `$finish` turns into the target. An owned big integer comes back in the error.
macro_rules! try_from {
    (owned $T:ident => $Target:ty, $Stored:ty, $finish:expr) => {
        impl TryFrom<$T> for $Target {
            type Error = TryFromBigIntError<$T>;

            #[inline]
            fn try_from(value: $T) -> Result<Self, Self::Error> {
                let result = <$Stored>::try_from(value.stored());
                result.map($finish).map_err(|error| TryFromBigIntError { original: error.into_original().wrap() })
            }
        }

        try_from!(&$T => $Target, $Stored, $finish);
    };
    ($Source:ty => $Target:ty, $Stored:ty, $finish:expr) => {
        impl TryFrom<$Source> for $Target {
            type Error = TryFromBigIntError<()>;

            #[inline]
            fn try_from(value: $Source) -> Result<Self, Self::Error> {
                <$Stored>::try_from(value.stored()).map($finish).map_err(|_| TryFromBigIntError { original: () })
            }
        }
    };
}

macro_rules! to_primitive {
    ($T:ident $P:ident) => {
        try_from!(owned $T => $P, $P, core::convert::identity);
    };
}

macro_rules! from_signed {
    ($P:ident) => {
        try_from!($P => BigUint, storage::BigUint, Wrap::wrap);
    };
}
for_primitives!(signed, from_signed!());
try_from!(owned BigInt => BigUint, storage::BigUint, Wrap::wrap);

macro_rules! conversions {
    ($T:ident) => {
        for_primitives!(all, to_primitive!($T));
        conversions!($T: i64 to_i64 from_i64, u64 to_u64 from_u64, i128 to_i128 from_i128, u128 to_u128 from_u128,
            f32 to_f32 from_f32, f64 to_f64 from_f64);

        impl Num for $T {
            type FromStrRadixErr = ParseBigIntError;

            fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseBigIntError> {
                // num-bigint reads bad text again to name the fault in its own words, or to panic at the radix.
                let value = quorem::from_str_radix(text, radix).or_else(|_| storage::$T::from_str_radix(text, radix));
                value.map(Wrap::wrap).map_err(ParseBigIntError)
            }
        }

        impl FromStr for $T {
            type Err = ParseBigIntError;

            #[inline]
            fn from_str(text: &str) -> Result<Self, ParseBigIntError> {
                Self::from_str_radix(text, 10)
            }
        }

        impl ToBytes for $T {
            type Bytes = Vec<u8>;

            fn to_be_bytes(&self) -> Vec<u8> {
                self.0.to_be_bytes()
            }

            fn to_le_bytes(&self) -> Vec<u8> {
                self.0.to_le_bytes()
            }
        }

        impl FromBytes for $T {
            type Bytes = [u8];

            fn from_be_bytes(bytes: &[u8]) -> Self {
                Self(FromBytes::from_be_bytes(bytes))
            }

            fn from_le_bytes(bytes: &[u8]) -> Self {
                Self(FromBytes::from_le_bytes(bytes))
            }
        }
    };
    ($T:ident: $($P:ident $to:ident $from:ident),*) => {
        impl ToPrimitive for $T {
            $(#[inline]
            fn $to(&self) -> Option<$P> {
                self.0.$to()
            })*
        }

        impl FromPrimitive for $T {
            $(#[inline]
            fn $from(value: $P) -> Option<Self> {
                FromPrimitive::$from(value).map(Self)
            })*
        }
    };
}
conversions!(BigUint);
conversions!(BigInt);
