//! The arithmetic traits of num-traits and num-integer.

use num_integer::{ExtendedGcd, Integer, Roots};
use num_traits::bounds::LowerBounded;
use num_traits::{
    CheckedAdd, CheckedDiv, CheckedEuclid, CheckedMul, CheckedSub, ConstOne, ConstZero, Euclid, One, Signed, Unsigned,
    Zero,
};

use crate::types::{Layers, Wrap, in_layer};
use crate::{BigInt, BigUint};

/// Methods of two integers. `$layer` is as in [`in_layer`].
macro_rules! of_two {
    ($layer:ident $Trait:ident: $($($method:ident)+ -> $Result:ty);*) => {$($(
        #[inline]
        fn $method(&self, other: &Self) -> $Result {
            in_layer!($layer, $Trait::$method, self, other)
        }
    )+)*};
}

/// Methods of one integer that are left to the storage: questions, and then changes.
macro_rules! of_one {
    ($($question:ident)*; $($change:ident)*) => {
        $(#[inline]
        fn $question(&self) -> bool {
            self.stored().$question()
        })*

        $(#[inline]
        fn $change(&mut self) {
            self.0.0.$change();
        })*
    };
}

macro_rules! traits {
    ($T:ident) => {
        impl Zero for $T {
            #[inline]
            fn zero() -> Self {
                Self::ZERO
            }

            of_one!(is_zero; set_zero);
        }

        impl One for $T {
            #[inline]
            fn one() -> Self {
                Self::ONE
            }

            of_one!(is_one; set_one);
        }

        impl ConstZero for $T {
            const ZERO: Self = Self::ZERO;
        }

        impl ConstOne for $T {
            const ONE: Self = Self::ONE;
        }

        impl CheckedAdd for $T {
            of_two!(stored CheckedAdd: checked_add -> Option<Self>);
        }

        impl CheckedSub for $T {
            of_two!(stored CheckedSub: checked_sub -> Option<Self>);
        }

        // In these three `None` means a zero divisor and nothing else, where `Fast` also gives it for lack of memory.
        impl CheckedMul for $T {
            #[inline]
            fn checked_mul(&self, other: &Self) -> Option<Self> {
                Some(self * other)
            }
        }

        impl CheckedDiv for $T {
            #[inline]
            fn checked_div(&self, other: &Self) -> Option<Self> {
                (!other.is_zero()).then(|| self / other)
            }
        }

        impl CheckedEuclid for $T {
            #[inline]
            fn checked_div_euclid(&self, other: &Self) -> Option<Self> {
                (!other.is_zero()).then(|| self.div_euclid(other))
            }

            #[inline]
            fn checked_rem_euclid(&self, other: &Self) -> Option<Self> {
                (!other.is_zero()).then(|| self.rem_euclid(other))
            }

            #[inline]
            fn checked_div_rem_euclid(&self, other: &Self) -> Option<(Self, Self)> {
                // num-bigint panics here at a zero divisor, despite the name.
                Some(self.div_rem_euclid(other))
            }
        }

        impl Euclid for $T {
            of_two!(fast Euclid: div_euclid rem_euclid -> Self; div_rem_euclid -> (Self, Self));
        }

        impl Integer for $T {
            of_two!(fast Integer: mod_floor div_ceil gcd lcm -> Self);
            of_two!(quotient Integer: div_floor -> Self; div_rem -> (Self, Self));
            of_two!(fast Integer: div_mod_floor gcd_lcm -> (Self, Self));
            of_one!(is_even is_odd; inc dec);

            #[inline]
            fn extended_gcd(&self, other: &Self) -> ExtendedGcd<Self> {
                let ExtendedGcd { gcd, x, y } = self.0.extended_gcd(&other.0);
                ExtendedGcd { gcd: gcd.wrap(), x: x.wrap(), y: y.wrap() }
            }

            #[inline]
            fn is_multiple_of(&self, other: &Self) -> bool {
                self.0.is_multiple_of(&other.0)
            }
        }

        impl Roots for $T {
            #[inline]
            fn nth_root(&self, n: u32) -> Self {
                $T::nth_root(self, n)
            }

            #[inline]
            fn sqrt(&self) -> Self {
                $T::sqrt(self)
            }
        }
    };
}
traits!(BigUint);
traits!(BigInt);

impl Unsigned for BigUint {}

impl LowerBounded for BigUint {
    #[inline]
    fn min_value() -> Self {
        Self::ZERO
    }
}

impl Signed for BigInt {
    of_two!(stored Signed: abs_sub -> Self);
    of_one!(is_positive is_negative;);

    #[inline]
    fn abs(&self) -> Self {
        self.stored().abs().wrap()
    }

    #[inline]
    fn signum(&self) -> Self {
        self.stored().signum().wrap()
    }
}
