//! What can be an operand, and how the generic code reads and builds it.

use core::ops::{AddAssign, MulAssign, SubAssign};

use super::space::Space;
use crate::Error;
use crate::carry::trimmed;
use crate::limbs;

/// A big-integer type that quorem works on. The trait is sealed.
///
/// It implies `Clone`, `Ord`, and `+=`, `-=` and `*=` with a reference. Its hidden items are no part of the interface.
///
/// | type | feature |
/// |---|---|
/// | `BigUint` and `BigInt` of num-bigint 0.5 | `num-bigint` |
/// | `BigUint` and `BigInt` of num-bigint 0.4 | `num-bigint-04` |
/// | `rug::Integer` | `gmp` |
/// | [`Fast`](crate::Fast) around any of these | |
///
/// ```
/// use num_bigint::{BigInt, BigUint};
///
/// fn last_digit<T: quorem::BigInteger>(x: &T) -> T {
///     quorem::Round::Euclid.rem(x, 10)
/// }
/// assert_eq!(last_digit(&BigUint::from(1234u32)), BigUint::from(4u32));
/// assert_eq!(last_digit(&BigInt::from(-1234)), BigInt::from(6));
/// ```
pub trait BigInteger: Build {}

impl<T: Build> BigInteger for T {}

/// What a `T` can be divided by: a `&T`, a primitive integer, or a [`&Divisor<T>`](crate::Divisor). The trait is
/// sealed.
///
/// ```
/// use num_bigint::BigInt;
/// use quorem::{Divisor, Round};
///
/// let (a, b) = (BigInt::from(-20), BigInt::from(7));
/// assert_eq!(Round::Floor.div(&a, &b), BigInt::from(-3));
/// assert_eq!(Round::Floor.div(&a, 7u8), BigInt::from(-3));
/// assert_eq!(Round::Floor.div(&a, &Divisor::new(&b)?), BigInt::from(-3));
/// # Ok::<(), quorem::Error>(())
/// ```
pub trait Operand<T: BigInteger>: Source {}

impl<T: BigInteger> Operand<T> for &T {}

/// An integer that can be read as a sign and limbs.
///
/// Generic code with a [`BigInteger`] bound has these methods in scope, so their names avoid those of the num traits.
pub trait Source {
    /// Whether reading the limbs needs no copy.
    #[doc(hidden)]
    const LENDS_LIMBS: bool = false;

    #[doc(hidden)]
    fn has_minus_sign(&self) -> bool;

    /// The length of the magnitude without zero limbs on top.
    #[doc(hidden)]
    fn limb_count(&self) -> usize;

    /// The `limb_count()` limbs of the magnitude. Takes [`room`] limbs from `space`.
    #[doc(hidden)]
    fn read_limbs<'a, 's: 'a>(&'a self, space: &mut Space<'s>) -> &'a [u64];

    /// The magnitude as a prepared divisor, if it is kept as one.
    #[inline(always)]
    #[doc(hidden)]
    fn prepared_limbs(&self) -> Option<&limbs::Divisor> {
        None
    }

    /// The magnitude, if it is kept as an `M`.
    #[inline(always)]
    #[doc(hidden)]
    fn magnitude_as<M: 'static>(&self) -> Option<&M> {
        None
    }
}

/// The space that reading `x` takes.
#[inline(always)]
pub(super) fn room<S: Source>(x: &S) -> usize {
    if S::LENDS_LIMBS { 0 } else { x.limb_count() }
}

/// The magnitude of an `x` that has at most one limb.
#[inline(always)]
pub(super) fn only_limb(x: &impl Source) -> u64 {
    x.read_limbs(&mut Space(&mut [0])).first().copied().unwrap_or(0)
}

/// An integer type that can also hold results.
pub trait Build:
    Source + Clone + Ord + for<'a> AddAssign<&'a Self> + for<'a> SubAssign<&'a Self> + for<'a> MulAssign<&'a Self>
{
    #[doc(hidden)]
    const HOLDS_NEGATIVES: bool;

    /// `magnitude` has no zero limb on top. `negative` is set only if the type holds negatives and the value is not 0.
    #[doc(hidden)]
    fn from_sign_and_limbs(negative: bool, magnitude: &[u64]) -> Self;

    /// Whether the type divides these magnitudes itself in less time than the copies to and from limbs would take.
    #[inline(always)]
    #[doc(hidden)]
    fn divides_natively(_a: &impl Source, _b: &impl Source) -> bool {
        false
    }

    /// The type's own truncating division, where `divides_natively` says so, `b` is not zero and the signs fit.
    #[doc(hidden)]
    fn native_div_rem(_a: &impl Source, _b: &impl Source) -> (Self, Self) {
        unreachable!("the type does not divide natively")
    }

    /// The type's own product, if it takes less time than the copies would.
    #[inline(always)]
    #[doc(hidden)]
    fn native_product(_a: &Self, _b: &Self) -> Option<Self> {
        None
    }
}

/// The `T` of this sign and magnitude, which may have zero limbs on top.
#[inline(always)]
pub(super) fn build<T: Build>(negative: bool, magnitude: &[u64]) -> Result<T, Error> {
    let magnitude = trimmed(magnitude);
    let negative = negative && !magnitude.is_empty();
    if negative && !T::HOLDS_NEGATIVES {
        return Err(Error::Negative);
    }
    Ok(T::from_sign_and_limbs(negative, magnitude))
}

impl<S: Source> Source for &S {
    const LENDS_LIMBS: bool = S::LENDS_LIMBS;

    #[inline(always)]
    fn has_minus_sign(&self) -> bool {
        S::has_minus_sign(self)
    }

    #[inline(always)]
    fn limb_count(&self) -> usize {
        S::limb_count(self)
    }

    #[inline(always)]
    fn read_limbs<'a, 's: 'a>(&'a self, space: &mut Space<'s>) -> &'a [u64] {
        S::read_limbs(self, space)
    }

    #[inline(always)]
    fn prepared_limbs(&self) -> Option<&limbs::Divisor> {
        S::prepared_limbs(self)
    }

    #[inline(always)]
    fn magnitude_as<M: 'static>(&self) -> Option<&M> {
        S::magnitude_as(self)
    }
}

/// Rust's own integer types.
pub trait Primitive: Source + Copy {}

/// Calls the macro `$each` once for each primitive integer type.
macro_rules! for_primitives {
    ($each:ident) => {
        for_primitives!($each: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    };
    ($each:ident: $($primitive:ty)*) => {
        $($each!($primitive);)*
    };
}
pub(super) use for_primitives;

macro_rules! primitive_operand {
    ($primitive:ty) => {
        impl Primitive for $primitive {}

        impl<T: BigInteger> Operand<T> for $primitive {}

        impl Source for $primitive {
            #[inline(always)]
            fn has_minus_sign(&self) -> bool {
                self.cmp(&0).is_lt()
            }

            #[inline(always)]
            fn limb_count(&self) -> usize {
                (u128::BITS - (self.abs_diff(0) as u128).leading_zeros()).div_ceil(64) as usize
            }

            #[inline(always)]
            fn read_limbs<'a, 's: 'a>(&'a self, space: &mut Space<'s>) -> &'a [u64] {
                let magnitude = self.abs_diff(0) as u128;
                space.collect(self.limb_count(), [magnitude as u64, (magnitude >> 64) as u64])
            }
        }
    };
}
for_primitives!(primitive_operand);
