//! The traits of serde, quickcheck and arbitrary, which num-bigint 0.5 implements just as 0.4 does.

#![cfg(any(feature = "serde", feature = "quickcheck", feature = "arbitrary"))]

use crate::types::{Layers, Wrap};

macro_rules! serialised {
    ($($T:ident)*) => {$(
        #[cfg(feature = "serde")]
        impl serde::Serialize for crate::$T {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.stored().serialize(serializer)
            }
        }

        #[cfg(feature = "serde")]
        impl<'de> serde::Deserialize<'de> for crate::$T {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                storage::$T::deserialize(deserializer).map(Wrap::wrap)
            }
        }
    )*};
}
serialised!(BigUint BigInt Sign);

macro_rules! generated {
    ($($T:ident)*) => {$(
        #[cfg(feature = "quickcheck")]
        impl quickcheck::Arbitrary for crate::$T {
            fn arbitrary(generator: &mut quickcheck::Gen) -> Self {
                <storage::$T as quickcheck::Arbitrary>::arbitrary(generator).wrap()
            }

            fn shrink(&self) -> alloc::boxed::Box<dyn Iterator<Item = Self>> {
                alloc::boxed::Box::new(self.stored().shrink().map(Wrap::wrap))
            }
        }

        #[cfg(feature = "arbitrary")]
        impl arbitrary::Arbitrary<'_> for crate::$T {
            fn arbitrary(input: &mut arbitrary::Unstructured<'_>) -> arbitrary::Result<Self> {
                input.arbitrary::<storage::$T>().map(Wrap::wrap)
            }

            fn arbitrary_take_rest(input: arbitrary::Unstructured<'_>) -> arbitrary::Result<Self> {
                storage::$T::arbitrary_take_rest(input).map(Wrap::wrap)
            }

            fn size_hint(depth: usize) -> (usize, Option<usize>) {
                <storage::$T as arbitrary::Arbitrary>::size_hint(depth)
            }
        }
    )*};
}
generated!(BigUint BigInt);
