//! The operators with a primitive on the left and a [`Fast`] on the right.

use alloc::borrow::ToOwned;
use core::ops;

use super::Fast;
use crate::bigint::operand::{BigInteger, for_primitives};

/// Calls the macro `$each` with its arguments and then the operators.
macro_rules! with_operators {
    ($each:ident!($($arguments:tt)*)) => {
        $each!($($arguments)*; Add add, Sub sub, Mul mul, Div div, Rem rem);
    };
}

macro_rules! arithmetic {
    (; $($Op:ident $op:ident),+) => {
        /// Every `Fast<T>` has it. Behind a bound, the operators' bodies are not optimised again for each primitive
        /// while this crate is built.
        pub trait Arithmetic<Right> {
            $(fn $op(self, other: Right) -> Self;)+
        }

        arithmetic!(Self; $($Op $op),+);
        arithmetic!(&Self; $($Op $op),+);
    };
    ($Right:ty; $($Op:ident $op:ident),+) => {
        impl<T: BigInteger> Arithmetic<$Right> for Fast<T> {$(
            #[inline(always)]
            #[track_caller]
            fn $op(self, other: $Right) -> Self {
                ops::$Op::$op(self, other)
            }
        )+}
    };
}
with_operators!(arithmetic!());

macro_rules! on_the_left {
    ($primitive:ty) => {
        with_operators!(on_the_left!($primitive, $primitive));
        with_operators!(on_the_left!($primitive, &$primitive));
    };
    ($primitive:ty, $Left:ty; $($Op:ident $op:ident),+) => {$(
        on_the_left!($primitive, $Left, [] Fast<T>, $Op $op);
        on_the_left!($primitive, $Left, ['a,] &'a Fast<T>, $Op $op);
    )+};
    ($primitive:ty, $Left:ty, [$($lifetime:tt)*] $Right:ty, $Op:ident $op:ident) => {
        impl<$($lifetime)* T: BigInteger + From<$primitive>> ops::$Op<$Right> for $Left
        where
            Fast<T>: Arithmetic<$Right>,
        {
            type Output = Fast<T>;

            #[track_caller]
            fn $op(self, other: $Right) -> Fast<T> {
                Arithmetic::$op(Fast(T::from(self.to_owned())), other)
            }
        }
    };
}
for_primitives!(on_the_left);
