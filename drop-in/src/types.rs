//! The two integer types, and the two ways to look inside them.
//!
//! Each is a [`Fast`] around the type of the same name in num-bigint 0.5, here called `storage`. An operation goes to
//! one layer or the other, and the results are wrapped again.

use core::fmt;

use quorem::Fast;
use ref_cast::{RefCast, RefCastCustom, ref_cast_custom};

/// An integer of any size that is never negative.
#[doc = example!((BigUint::from(u64::MAX) + 1u8).to_string(), "18446744073709551616")]
#[derive(Default, Eq, Ord, PartialEq, PartialOrd, Hash, RefCastCustom)]
#[repr(transparent)]
pub struct BigUint(pub(crate) Fast<storage::BigUint>);

/// An integer of any size.
#[doc = example!((BigInt::from(i64::MIN) * 2u8).to_string(), "-18446744073709551616")]
#[derive(Default, Eq, Ord, PartialEq, PartialOrd, Hash)]
#[repr(transparent)]
pub struct BigInt(pub(crate) Fast<storage::BigInt>);

#[ref_cast_custom]
fn cast(value: &Fast<storage::BigUint>) -> &BigUint;

#[inline]
pub(crate) fn wrap_borrowed(value: &storage::BigUint) -> &BigUint {
    cast(Fast::ref_cast(value))
}

/// An operand, owned or borrowed, as each layer takes it.
pub(crate) trait Layers {
    type Fast;
    type Stored;
    type Seen<'s>
    where
        Self: 's;

    fn fast(self) -> Self::Fast;
    fn stored(self) -> Self::Stored;
    /// As a `quorem::Operand`, without giving it up.
    fn seen(&self) -> Self::Seen<'_>;
}

/// A result of either layer, as the caller gets it.
pub(crate) trait Wrap {
    type Wrapped;

    fn wrap(self) -> Self::Wrapped;
}

/// `$method(left, right)` in the layer `stored` or `fast`, or in the one that a function of [`crate::short`] picks.
macro_rules! in_layer {
    (stored, $method:path, $left:ident, $right:ident) => {
        $method($left.stored(), $right.stored()).wrap()
    };
    (fast, $method:path, $left:ident, $right:ident) => {
        $method($left.fast(), $right.fast()).wrap()
    };
    ($is_short:ident, $method:path, $left:ident, $right:ident) => {
        if crate::short::$is_short($left.seen(), $right.seen()) {
            in_layer!(stored, $method, $left, $right)
        } else {
            in_layer!(fast, $method, $left, $right)
        }
    };
}
pub(crate) use in_layer;

macro_rules! layers {
    ($Operand:ty, |$x:ident| $fast:expr => $Fast:ty, $stored:expr => $Stored:ty, $seen:expr => $Seen:ty) => {
        #[allow(clippy::extra_unused_lifetimes)]
        impl<'a> Layers for $Operand {
            type Fast = $Fast;
            type Stored = $Stored;
            type Seen<'s> = $Seen where Self: 's;

            #[inline(always)]
            fn fast(self) -> $Fast {
                let $x = self;
                $fast
            }

            #[inline(always)]
            fn stored(self) -> $Stored {
                let $x = self;
                $stored
            }

            #[inline(always)]
            fn seen(&self) -> Self::Seen<'_> {
                let $x = self;
                $seen
            }
        }
    };
    ($primitive:ident) => {
        layers!($primitive, |x| x => $primitive, x => $primitive, *x => $primitive);
        layers!(&'a $primitive, |x| *x => $primitive, *x => $primitive, **x => $primitive);
    };
}
for_primitives!(all, layers!());

macro_rules! wrap {
    ($Result:ty, |$x:pat_param| $wrapped:expr => $Wrapped:ty $(, for $($generics:tt)*)?) => {
        impl$(<$($generics)*>)? Wrap for $Result {
            type Wrapped = $Wrapped;

            #[inline(always)]
            fn wrap(self) -> $Wrapped {
                let $x = self;
                $wrapped
            }
        }
    };
}
wrap!(Option<T>, |x| x.map(T::wrap) => Option<T::Wrapped>, for T: Wrap);
wrap!((A, B), |(a, b)| (a.wrap(), b.wrap()) => (A::Wrapped, B::Wrapped), for A: Wrap, B: Wrap);
wrap!(alloc::vec::Vec<T>, |x| x => Self, for T);
wrap!(storage::Sign, |x| crate::Sign::from_stored(x) => crate::Sign);

macro_rules! integer {
    ($T:ident) => {
        layers!($T, |x| x.0 => Fast<storage::$T>, x.0.0 => storage::$T, &x.0.0 => &'s storage::$T);
        layers!(&'a $T, |x| &x.0 => &'a Fast<storage::$T>, &x.0.0 => &'a storage::$T, &x.0.0 => &'s storage::$T);
        wrap!(Fast<storage::$T>, |x| $T(x) => $T);
        wrap!(storage::$T, |x| $T(Fast(x)) => $T);

        impl Clone for $T {
            #[inline]
            fn clone(&self) -> Self {
                self.stored().clone().wrap()
            }

            #[inline]
            fn clone_from(&mut self, source: &Self) {
                self.0.0.clone_from(source.stored());
            }
        }

        integer!($T: Display Debug Binary Octal LowerHex UpperHex);
    };
    ($T:ident: $($Format:ident)*) => {$(
        impl fmt::$Format for $T {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$Format::fmt(&self.0, f)
            }
        }
    )*};
}
integer!(BigUint);
integer!(BigInt);
