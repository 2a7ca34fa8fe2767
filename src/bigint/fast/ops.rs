//! The operators of [`Fast`].

use core::iter::{Product, Sum};
use core::ops::{
    Add, AddAssign, BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Div, DivAssign, Mul, MulAssign,
    Neg, Not, Rem, RemAssign, Shl, ShlAssign, Shr, ShrAssign, Sub, SubAssign,
};

use super::{Fast, words};
use crate::bigint::operand::{BigInteger, Build, Operand, Primitive, Source, for_primitives};
use crate::bigint::{Round, mul};

/// `x op= y` and `x op y` with `y` owned, from the same with `y` borrowed.
macro_rules! owned_right {
    ($Op:ident $op:ident, $Assign:ident $assign:ident $(, $Bound:ident)?) => {
        impl<T: BigInteger $(+ for<'a> $Bound<&'a T>)?> $Assign for Fast<T> {
            #[track_caller]
            fn $assign(&mut self, other: Self) {
                self.$assign(&other);
            }
        }

        impl<T: BigInteger $(+ for<'a> $Bound<&'a T>)?> $Op<Fast<T>> for &Fast<T> {
            type Output = Fast<T>;

            #[track_caller]
            fn $op(self, other: Fast<T>) -> Fast<T> {
                self.$op(&other)
            }
        }

        impl<T: BigInteger $(+ for<'a> $Bound<&'a T>)?> $Op for Fast<T> {
            type Output = Self;

            #[inline(always)]
            #[track_caller]
            fn $op(self, other: Self) -> Self {
                self.$op(&other)
            }
        }
    };
}

/// `x op y` with `x` owned, from `x op= y`, unless the function of [`words`] that may be named has the answer.
macro_rules! by_assigning {
    ($(<$P:ident>)? [$($bounds:tt)*] $Op:ident $op:ident, $assign:ident, $Right:ty $(, $word:ident)?) => {
        impl<T: BigInteger $(, $P: Primitive)?> $Op<$Right> for Fast<T> where $($bounds)* {
            type Output = Self;

            #[inline(always)]
            #[track_caller]
            fn $op(mut self, other: $Right) -> Self {
                $(if let Some(result) = words::$word(&self, &other) {
                    return result;
                })?
                self.$assign(other);
                self
            }
        }
    };
}

/// Every form of an operator that `T` carries out.
macro_rules! delegated {
    ($($Op:ident $op:ident, $Assign:ident $assign:ident $(, $word:ident)?;)*) => {$(
        impl<T: BigInteger + for<'a> $Assign<&'a T>> $Assign<&Self> for Fast<T> {
            fn $assign(&mut self, other: &Self) {
                self.0.$assign(&other.0);
            }
        }

        impl<T: BigInteger + for<'a> $Assign<&'a T>> $Op<&Fast<T>> for &Fast<T> {
            type Output = Fast<T>;

            fn $op(self, other: &Fast<T>) -> Fast<T> {
                self.clone().$op(other)
            }
        }

        by_assigning!([T: for<'a> $Assign<&'a T>] $Op $op, $assign, &Fast<T> $(, $word)?);
        owned_right!($Op $op, $Assign $assign, $Assign);
    )*};
}
delegated! {
    Add add, AddAssign add_assign, add;
    Sub sub, SubAssign sub_assign, sub;
    BitAnd bitand, BitAndAssign bitand_assign;
    BitOr bitor, BitOrAssign bitor_assign;
    BitXor bitxor, BitXorAssign bitxor_assign;
}

/// Every form of an operator that `T` carries out with a primitive on the right.
macro_rules! delegated_with_primitive {
    ($($Op:ident $op:ident, $Assign:ident $assign:ident $(, $word:ident)?;)*) => {$(
        impl<T: BigInteger + $Assign<P>, P: Primitive> $Assign<P> for Fast<T> {
            fn $assign(&mut self, other: P) {
                self.0.$assign(other);
            }
        }

        impl<T: BigInteger + $Assign<P>, P: Primitive> $Op<P> for &Fast<T> {
            type Output = Fast<T>;

            fn $op(self, other: P) -> Fast<T> {
                self.clone().$op(other)
            }
        }

        by_assigning!(<P> [T: $Assign<P>] $Op $op, $assign, P $(, $word)?);
    )*};
}
delegated_with_primitive! {
    Add add, AddAssign add_assign, add;
    Sub sub, SubAssign sub_assign, sub;
    Mul mul, MulAssign mul_assign, mul;
    Shl shl, ShlAssign shl_assign;
    Shr shr, ShrAssign shr_assign;
}

// A product by one limb is a single pass, which `T` makes in place in less time than the copies to and from it take.
impl<T: BigInteger> MulAssign<&Self> for Fast<T> {
    fn mul_assign(&mut self, other: &Self) {
        if self.limb_count().min(other.limb_count()) <= 1 {
            self.0 *= &other.0;
        } else {
            *self = &*self * other;
        }
    }
}

impl<T: BigInteger> Mul<&Fast<T>> for &Fast<T> {
    type Output = Fast<T>;

    #[inline]
    fn mul(self, other: &Fast<T>) -> Fast<T> {
        if let Some(product) = words::mul(self, other) {
            return product;
        }
        Fast::native_product(self, other).unwrap_or_else(|| mul(self, other))
    }
}

impl<T: BigInteger> Mul<&Self> for Fast<T> {
    type Output = Self;

    #[inline(always)]
    fn mul(mut self, other: &Self) -> Self {
        if let Some(product) = words::mul(&self, other) {
            return product;
        }
        if self.limb_count().min(other.limb_count()) > 1 {
            return &self * other;
        }
        self *= other;
        self
    }
}

owned_right!(Mul mul, MulAssign mul_assign);

/// Every form of `/` or `%`.
macro_rules! dividing {
    ($($Op:ident $op:ident, $Assign:ident $assign:ident;)*) => {$(
        dividing!([] $Op $op, $Assign $assign, &Fast<T>);
        dividing!([P: Primitive + Operand<Fast<T>>] $Op $op, $Assign $assign, P);
        owned_right!($Op $op, $Assign $assign);
    )*};
    ([$($generics:tt)*] $Op:ident $op:ident, $Assign:ident $assign:ident, $Right:ty) => {
        impl<T: BigInteger, $($generics)*> $Op<$Right> for &Fast<T> {
            type Output = Fast<T>;

            #[inline(always)]
            #[track_caller]
            fn $op(self, other: $Right) -> Fast<T> {
                // Out of line, so that the rest is small enough to inline and keeps a short result in registers.
                #[inline(never)]
                #[track_caller]
                fn long<T: BigInteger>(a: &T, b: impl Operand<T>) -> T {
                    Round::Trunc.$op(a, b)
                }
                match words::$op(self, &other) {
                    Some(result) => result,
                    None => long(self, other),
                }
            }
        }

        // Not by assigning: moving a short result again costs more than computing it.
        impl<T: BigInteger, $($generics)*> $Op<$Right> for Fast<T> {
            type Output = Self;

            #[inline(always)]
            #[track_caller]
            fn $op(self, other: $Right) -> Self {
                (&self).$op(other)
            }
        }

        impl<T: BigInteger, $($generics)*> $Assign<$Right> for Fast<T> {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, other: $Right) {
                *self = (&*self).$op(other);
            }
        }
    };
}
dividing! {
    Div div, DivAssign div_assign;
    Rem rem, RemAssign rem_assign;
}

/// The forms with a borrowed primitive on the right. One impl for every `&P` would overlap with the one for `P`.
macro_rules! borrowed_primitive {
    ($primitive:ty) => {
        borrowed_primitive!($primitive: Add add, AddAssign add_assign; Sub sub, SubAssign sub_assign);
        borrowed_primitive!($primitive: Mul mul, MulAssign mul_assign; Div div, DivAssign div_assign);
        borrowed_primitive!($primitive: Rem rem, RemAssign rem_assign);
        borrowed_primitive!($primitive: Shl shl, ShlAssign shl_assign; Shr shr, ShrAssign shr_assign);
    };
    ($primitive:ty: $($Op:ident $op:ident, $Assign:ident $assign:ident);*) => {$(
        impl<T: BigInteger> $Assign<&$primitive> for Fast<T> where Self: $Assign<$primitive> {
            #[track_caller]
            fn $assign(&mut self, other: &$primitive) {
                self.$assign(*other);
            }
        }

        impl<'a, T: BigInteger> $Op<&$primitive> for &'a Fast<T> where Self: $Op<$primitive, Output = Fast<T>> {
            type Output = Fast<T>;

            #[track_caller]
            fn $op(self, other: &$primitive) -> Fast<T> {
                self.$op(*other)
            }
        }

        impl<T: BigInteger> $Op<&$primitive> for Fast<T> where Self: $Op<$primitive, Output = Self> {
            type Output = Self;

            #[track_caller]
            fn $op(self, other: &$primitive) -> Self {
                self.$op(*other)
            }
        }
    )*};
}
for_primitives!(borrowed_primitive);

macro_rules! unary {
    ($($Op:ident $op:ident),*) => {$(
        impl<T: BigInteger + $Op<Output = T>> $Op for Fast<T> {
            type Output = Self;

            fn $op(self) -> Self {
                Self(self.0.$op())
            }
        }

        impl<T: BigInteger + $Op<Output = T>> $Op for &Fast<T> {
            type Output = Fast<T>;

            fn $op(self) -> Fast<T> {
                self.clone().$op()
            }
        }
    )*};
}
unary!(Neg neg, Not not);

impl<T: BigInteger, Item> Sum<Item> for Fast<T>
where
    Self: Add<Item, Output = Self>,
{
    fn sum<I: Iterator<Item = Item>>(terms: I) -> Self {
        terms.fold(Self::from_sign_and_limbs(false, &[]), Add::add)
    }
}

impl<T: BigInteger, Item> Product<Item> for Fast<T>
where
    Self: Mul<Item, Output = Self>,
{
    fn product<I: Iterator<Item = Item>>(factors: I) -> Self {
        factors.fold(Self::from_sign_and_limbs(false, &[1]), Mul::mul)
    }
}
