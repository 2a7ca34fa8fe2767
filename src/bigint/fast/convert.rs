//! Conversions to and from [`Fast`], and its serialised form, which is `T`'s.

use super::Fast;
use crate::bigint::operand::{BigInteger, for_primitives};

impl<T: BigInteger> From<T> for Fast<T> {
    fn from(value: T) -> Self {
        Self(value)
    }
}

macro_rules! from_primitive {
    ($primitive:ty) => {
        impl<T: BigInteger + From<$primitive>> From<$primitive> for Fast<T> {
            fn from(value: $primitive) -> Self {
                Self(value.into())
            }
        }
    };
}
for_primitives!(from_primitive);
from_primitive!(bool);

/// The conversions that num-bigint's types have. A generic `TryFrom<&Fast<T>>`, bounded by the same for `&T`, would
/// send the compiler into endless recursion wherever a dependent leaves the source of a `try_from` to be inferred.
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
#[rustfmt::skip] // It indents the inner macro further on each run.
macro_rules! num_bigint_conversions {
    ($version:ident) => {
        const _: () = {
            use ::$version::{BigInt, BigUint, TryFromBigIntError};

            impl From<Fast<BigUint>> for Fast<BigInt> {
                #[inline]
                fn from(value: Fast<BigUint>) -> Self {
                    Self(value.0.into())
                }
            }

            macro_rules! to_primitive {
                ($primitive:ty) => {
                    try_from!(BigInt => $primitive, core::convert::identity);
                    try_from!(BigUint => $primitive, core::convert::identity);
                };
            }
            for_primitives!(to_primitive);
            try_from!(BigInt => Fast<BigUint>, Fast);
        };
    };
}

#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
macro_rules! try_from {
    ($T:ident => $Target:ty, $finish:expr) => {
        impl TryFrom<Fast<$T>> for $Target {
            type Error = TryFromBigIntError<$T>;

            #[inline]
            fn try_from(value: Fast<$T>) -> Result<Self, Self::Error> {
                value.0.try_into().map($finish)
            }
        }

        impl TryFrom<&Fast<$T>> for $Target {
            type Error = TryFromBigIntError<()>;

            #[inline]
            fn try_from(value: &Fast<$T>) -> Result<Self, Self::Error> {
                (&value.0).try_into().map($finish)
            }
        }
    };
}
#[cfg(feature = "num-bigint")]
num_bigint_conversions!(num_bigint);
#[cfg(feature = "num-bigint-04")]
num_bigint_conversions!(num_bigint_04);

#[cfg(feature = "serde")]
impl<T: serde::Serialize> serde::Serialize for Fast<T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de, T: serde::Deserialize<'de>> serde::Deserialize<'de> for Fast<T> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::deserialize(deserializer).map(Self)
    }
}
