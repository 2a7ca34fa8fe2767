//! A big-integer divisor, prepared once for many divisions.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use super::Round;
use super::operand::{BigInteger, Build, Operand, Source, room};
use super::space::{Space, with_space};
use crate::Error;
use crate::carry::low_zero_limbs;
use crate::context::Context;
use crate::limbs;
use crate::scratch::filled;

/// A divisor that keeps its reciprocal and transforms, so that each division by it costs less.
///
/// Its own methods truncate. A `&Divisor<T>` is also an [`Operand`], for every [`Round`]ing, for
/// [`div_exact`](crate::div_exact) and for the divisibility tests. It is `Send`, `Sync` and `Clone`.
///
/// ```
/// use num_bigint::BigInt;
/// use quorem::{Divisor, Round};
///
/// let modulus = Divisor::new(&BigInt::from(97))?;
/// assert_eq!(modulus.div_rem(&BigInt::from(-100)), ((-1).into(), (-3).into()));
/// assert_eq!(Round::Euclid.rem(&BigInt::from(-100), &modulus), 94.into());
/// assert!(quorem::is_divisible(&BigInt::from(970), &modulus));
/// # Ok::<(), quorem::Error>(())
/// ```
pub struct Divisor<T> {
    negative: bool,
    magnitude: Vec<u64>,
    /// The magnitude without its low zero limbs.
    prepared: limbs::Divisor,
    integer: PhantomData<fn() -> T>,
}

impl<T: BigInteger> Divisor<T> {
    /// Prepares `b`, or returns [`Error::DivisionByZero`].
    ///
    /// ```
    /// # use {num_bigint::BigUint, quorem::{Divisor, Error}};
    /// assert_eq!(Divisor::new(&BigUint::ZERO).unwrap_err(), Error::DivisionByZero);
    /// ```
    pub fn new(b: &T) -> Result<Self, Error> {
        Self::new_in(Context::current(), b)
    }

    pub(crate) fn new_in(cx: &Context, b: &T) -> Result<Self, Error> {
        let mut magnitude = filled(0, b.limb_count())?;
        with_space(room(b), |mut space| {
            magnitude.copy_from_slice(b.read_limbs(&mut space));
            Ok(())
        })?;
        let prepared = limbs::Divisor::new_in(cx, &magnitude[low_zero_limbs(&magnitude)..])?;
        Ok(Self { negative: b.has_minus_sign(), magnitude, prepared, integer: PhantomData })
    }

    /// The number that was prepared.
    ///
    /// ```
    /// # use {num_bigint::BigInt, quorem::Divisor};
    /// assert_eq!(Divisor::new(&BigInt::from(-7))?.value(), BigInt::from(-7));
    /// # Ok::<(), quorem::Error>(())
    /// ```
    #[must_use]
    pub fn value(&self) -> T {
        Build::from_sign_and_limbs(self.negative, &self.magnitude)
    }

    /// The truncated quotient and its remainder. It panics if working space cannot be had.
    ///
    /// ```
    /// # use {num_bigint::BigInt, quorem::Divisor};
    /// assert_eq!(Divisor::new(&BigInt::from(7))?.div_rem(&BigInt::from(23)), (3.into(), 2.into()));
    /// # Ok::<(), quorem::Error>(())
    /// ```
    #[must_use]
    pub fn div_rem(&self, a: &T) -> (T, T) {
        Round::Trunc.div_rem(a, self)
    }

    /// The truncated quotient. It panics if working space cannot be had.
    ///
    /// ```
    /// # use {num_bigint::BigInt, quorem::Divisor};
    /// assert_eq!(Divisor::new(&BigInt::from(7))?.div(&BigInt::from(-23)), (-3).into());
    /// # Ok::<(), quorem::Error>(())
    /// ```
    #[must_use]
    pub fn div(&self, a: &T) -> T {
        Round::Trunc.div(a, self)
    }

    /// The remainder of the truncated quotient. It panics if working space cannot be had.
    ///
    /// ```
    /// # use {num_bigint::BigInt, quorem::Divisor};
    /// assert_eq!(Divisor::new(&BigInt::from(7))?.rem(&BigInt::from(-23)), (-2).into());
    /// # Ok::<(), quorem::Error>(())
    /// ```
    #[must_use]
    pub fn rem(&self, a: &T) -> T {
        Round::Trunc.rem(a, self)
    }
}

impl<T> Clone for Divisor<T> {
    fn clone(&self) -> Self {
        Self { magnitude: self.magnitude.clone(), prepared: self.prepared.clone(), ..*self }
    }
}

impl<T: BigInteger + fmt::Debug> fmt::Debug for Divisor<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Divisor").field(&self.value()).finish()
    }
}

impl<T: BigInteger> Operand<T> for &Divisor<T> {}

impl<T> Source for Divisor<T> {
    const LENDS_LIMBS: bool = true;

    #[inline(always)]
    fn has_minus_sign(&self) -> bool {
        self.negative
    }

    #[inline(always)]
    fn limb_count(&self) -> usize {
        self.magnitude.len()
    }

    #[inline(always)]
    fn read_limbs<'a, 's: 'a>(&'a self, _: &mut Space<'s>) -> &'a [u64] {
        &self.magnitude
    }

    #[inline(always)]
    fn prepared_limbs(&self) -> Option<&limbs::Divisor> {
        Some(&self.prepared)
    }
}
