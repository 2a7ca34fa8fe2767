//! The operators. Each form has an impl of its own, as in num-bigint, so that type inference goes the same way.

use core::iter::{Product, Sum};
use core::ops::{
    Add, AddAssign, BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Div, DivAssign, Mul, MulAssign,
    Neg, Not, Rem, RemAssign, Shl, ShlAssign, Shr, ShrAssign, Sub, SubAssign,
};

use num_traits::Pow;

use crate::types::{Layers, Wrap, in_layer};
use crate::{BigInt, BigUint};

/// `Left op Right`, each owned or borrowed. `$layer` is as in [`in_layer`].
macro_rules! binary {
    ($layer:ident $Op:ident $op:ident, $Left:ident, $Right:ident -> $T:ident) => {
        binary!(@ $layer $Op $op, $Left, $Right, $T);
        binary!(@ $layer $Op $op, $Left, &$Right, $T);
        binary!(@ $layer $Op $op, &$Left, $Right, $T);
        binary!(@ $layer $Op $op, &$Left, &$Right, $T);
    };
    // Only an owned left operand stalls between single words.
    (@ linear $Op:ident $op:ident, &$Left:ident, $($rest:tt)*) => {
        binary!(@ stored $Op $op, &$Left, $($rest)*);
    };
    (@ remainder $Op:ident $op:ident, BigInt, $Right:ty, BigInt) => {
        binary!(@ remainder $Op $op, BigInt, $Right, BigInt, repacked);
    };
    (@ $layer:ident $Op:ident $op:ident, $Left:ty, $Right:ty, $T:ident $(, $finish:ident)?) => {
        impl $Op<$Right> for $Left {
            type Output = $T;

            #[inline(always)]
            fn $op(self, other: $Right) -> $T {
                $($finish)?(in_layer!($layer, $Op::$op, self, other))
            }
        }
    };
}

/// The same number, built again from its parts so that the compiler stops copying the padding beside its sign. In a
/// loop of modular arithmetic on single words, those copies take longer than the arithmetic.
#[inline(always)]
fn repacked(x: BigInt) -> BigInt {
    let (sign, magnitude) = x.stored().into_parts();
    storage::BigInt::from_biguint(sign, magnitude).wrap()
}

/// `T op= Right`.
macro_rules! assigning {
    ($layer:ident $Assign:ident $assign:ident, $T:ident, $($Right:ty),*) => {$(
        impl $Assign<$Right> for $T {
            #[inline]
            fn $assign(&mut self, other: $Right) {
                assigning!(@ $layer $assign, self, other)
            }
        }
    )*};
    (@ stored $assign:ident, $left:ident, $right:ident) => {
        $left.0.0.$assign($right.stored())
    };
    (@ linear $($rest:tt)*) => {
        assigning!(@ stored $($rest)*)
    };
    (@ $is_short:ident $assign:ident, $left:ident, $right:ident) => {
        if crate::short::$is_short($left.seen(), $right.seen()) {
            $left.0.0.$assign($right.stored())
        } else {
            $left.0.$assign($right.fast())
        }
    };
}

/// Every form with a big integer on both sides.
macro_rules! between_integers {
    ($T:ident: $($layer:ident $Op:ident $op:ident, $Assign:ident $assign:ident;)*) => {$(
        binary!($layer $Op $op, $T, $T -> $T);
        assigning!($layer $Assign $assign, $T, $T, &$T);
    )*};
}

/// `+ - * / %` with a primitive. On the left it has at most two words, which leaves quorem nothing to do.
macro_rules! with_primitive {
    ($T:ident $P:ident) => {
        with_primitive!($T $P: linear Add add, AddAssign add_assign; linear Sub sub, SubAssign sub_assign);
        with_primitive!($T $P: linear Mul mul, MulAssign mul_assign);
        with_primitive!($T $P: quotient Div div, DivAssign div_assign; remainder Rem rem, RemAssign rem_assign);
    };
    ($T:ident $P:ident: $($layer:ident $Op:ident $op:ident, $Assign:ident $assign:ident);*) => {$(
        binary!($layer $Op $op, $T, $P -> $T);
        binary!(stored $Op $op, $P, $T -> $T);
        assigning!($layer $Assign $assign, $T, $P);
    )*};
}
for_primitives!(unsigned, with_primitive!(BigUint));
for_primitives!(all, with_primitive!(BigInt));

macro_rules! shifts {
    ($T:ident $P:ident) => {
        binary!(stored Shl shl, $T, $P -> $T);
        binary!(stored Shr shr, $T, $P -> $T);
        assigning!(stored ShlAssign shl_assign, $T, $P, &$P);
        assigning!(stored ShrAssign shr_assign, $T, $P, &$P);
    };
}

macro_rules! powers {
    ($T:ident $P:ident) => {
        binary!(fast Pow pow, $T, $P -> $T);
    };
    ($T:ident: $($Base:ty, $Exponent:ty);*) => {$(
        impl Pow<$Exponent> for $Base {
            type Output = $T;

            #[inline]
            fn pow(self, exponent: $Exponent) -> $T {
                match u128::try_from(&exponent.0) {
                    Ok(exponent) => Pow::pow(self, exponent),
                    // Only 0 and ±1 have such powers.
                    Err(_) => Pow::pow(self.stored(), exponent.stored()).wrap(),
                }
            }
        }
    )*};
}

macro_rules! operators {
    ($T:ident) => {
        between_integers! { $T:
            linear Add add, AddAssign add_assign;
            linear Sub sub, SubAssign sub_assign;
            stored BitAnd bitand, BitAndAssign bitand_assign;
            stored BitOr bitor, BitOrAssign bitor_assign;
            stored BitXor bitxor, BitXorAssign bitxor_assign;
            product Mul mul, MulAssign mul_assign;
            quotient Div div, DivAssign div_assign;
            remainder Rem rem, RemAssign rem_assign;
        }
        for_primitives!(all, shifts!($T));
        for_primitives!(unsigned, powers!($T));
        powers!($T: $T, BigUint; $T, &BigUint; &$T, BigUint; &$T, &BigUint);

        impl<T> Sum<T> for $T
        where
            Self: Add<T, Output = Self>,
        {
            fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
                terms.fold(Self::ZERO, Add::add)
            }
        }

        impl<T> Product<T> for $T
        where
            Self: Mul<T, Output = Self>,
        {
            fn product<I: Iterator<Item = T>>(factors: I) -> Self {
                factors.fold(Self::ONE, Mul::mul)
            }
        }
    };
}
operators!(BigUint);
operators!(BigInt);

macro_rules! primitive_remainder {
    ($P:ident) => {
        primitive_remainder!($P: BigUint, &BigUint);
    };
    ($P:ident: $($Right:ty),*) => {$(
        impl RemAssign<$Right> for $P {
            #[inline]
            fn rem_assign(&mut self, other: $Right) {
                *self %= other.stored();
            }
        }
    )*};
}
for_primitives!(all, primitive_remainder!());

macro_rules! unary {
    ($($Op:ident $op:ident for $Operand:ty),*) => {$(
        impl $Op for $Operand {
            type Output = BigInt;

            #[inline]
            fn $op(self) -> BigInt {
                self.stored().$op().wrap()
            }
        }
    )*};
}
unary!(Neg neg for BigInt, Neg neg for &BigInt, Not not for BigInt, Not not for &BigInt);
