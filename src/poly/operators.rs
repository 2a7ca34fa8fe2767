//! The operators of `Poly`, on values and on references.

use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign};

use super::dense::Poly;
use crate::ring::Ring;

macro_rules! operator {
    ($Op:ident::$op:ident, $Assign:ident::$assign:ident, $checked:ident) => {
        operator!(@with Poly<R>, $Op::$op, $Assign::$assign, $checked);
        operator!(@with &Poly<R>, $Op::$op, $Assign::$assign, $checked);
    };
    (@with $Other:ty, $Op:ident::$op:ident, $Assign:ident::$assign:ident, $checked:ident) => {
        #[doc = concat!("Panics where [`Poly::", stringify!($checked), "`] returns an error.")]
        impl<R: Ring> $Op<$Other> for &Poly<R> {
            type Output = Poly<R>;

            #[track_caller]
            fn $op(self, other: $Other) -> Poly<R> {
                match self.$checked(&other) {
                    Ok(result) => result,
                    Err(error) => panic!("{error}"),
                }
            }
        }

        #[doc = concat!("Panics where [`Poly::", stringify!($checked), "`] returns an error.")]
        impl<R: Ring> $Op<$Other> for Poly<R> {
            type Output = Self;

            #[track_caller]
            fn $op(self, other: $Other) -> Self {
                $Op::$op(&self, other)
            }
        }

        #[doc = concat!("Panics where [`Poly::", stringify!($checked), "`] returns an error.")]
        impl<R: Ring> $Assign<$Other> for Poly<R> {
            #[track_caller]
            fn $assign(&mut self, other: $Other) {
                *self = $Op::$op(&*self, other);
            }
        }
    };
}

operator!(Add::add, AddAssign::add_assign, checked_add);
operator!(Sub::sub, SubAssign::sub_assign, checked_sub);
operator!(Mul::mul, MulAssign::mul_assign, checked_mul);
operator!(Div::div, DivAssign::div_assign, checked_div);
operator!(Rem::rem, RemAssign::rem_assign, checked_rem);

impl<R: Ring> Neg for Poly<R> {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.coeffs.iter_mut().for_each(|coeff| *coeff = self.ring.neg(coeff));
        self
    }
}

impl<R: Ring> Neg for &Poly<R> {
    type Output = Poly<R>;

    fn neg(self) -> Poly<R> {
        -self.clone()
    }
}
