//! Random integers from rand 0.8, which num-bigint 0.5 no longer supports.
//!
//! Seeded programs depend on what is asked of the generator and in what order, so both match num-bigint 0.4, as do the
//! words of each panic.

use alloc::vec;

use num_traits::Zero;
use rand::Rng;
use rand::distributions::Distribution;
use rand::distributions::uniform::{SampleBorrow, SampleUniform, UniformSampler};

use crate::{BigInt, BigUint, Sign};

/// Draws big integers from any generator, each allowed value with the same chance.
///
/// ```
/// use num_bigint::{BigInt, RandBigInt};
///
/// let mut generator = rand::rngs::mock::StepRng::new(1, 0x9e37_79b9_7f4a_7c15);
/// assert!(generator.gen_biguint(100).bits() <= 100);
/// assert_eq!(generator.gen_bigint_range(&BigInt::NEG_ONE, &BigInt::ZERO), BigInt::NEG_ONE);
/// ```
pub trait RandBigInt {
    /// A number under 2^`bits`.
    fn gen_biguint(&mut self, bits: u64) -> BigUint;

    /// A number whose magnitude is under 2^`bits`.
    fn gen_bigint(&mut self, bits: u64) -> BigInt;

    /// A number under `end`. Panics if that is zero.
    fn gen_biguint_below(&mut self, end: &BigUint) -> BigUint;

    /// A number in `start..end`. Panics if that is empty.
    fn gen_biguint_range(&mut self, start: &BigUint, end: &BigUint) -> BigUint;

    /// A number in `start..end`. Panics if that is empty.
    fn gen_bigint_range(&mut self, start: &BigInt, end: &BigInt) -> BigInt;
}

impl<R: Rng + ?Sized> RandBigInt for R {
    fn gen_biguint(&mut self, bits: u64) -> BigUint {
        let mut words = vec![0u32; usize::try_from(bits.div_ceil(32)).expect("capacity overflow")];
        self.fill(words.as_mut_slice());
        if let Some(top) = words.last_mut() {
            *top >>= bits.wrapping_neg() % 32;
        }
        BigUint::new(words)
    }

    fn gen_bigint(&mut self, bits: u64) -> BigInt {
        loop {
            let (magnitude, positive) = (self.gen_biguint(bits), self.r#gen::<bool>());
            // Zero would come up with both signs, so +0 is drawn again.
            if !(positive && magnitude.is_zero()) {
                return BigInt::from_biguint(if positive { Sign::Plus } else { Sign::Minus }, magnitude);
            }
        }
    }

    fn gen_biguint_below(&mut self, end: &BigUint) -> BigUint {
        assert!(!end.is_zero(), "assertion failed: !bound.is_zero()");
        core::iter::repeat_with(|| self.gen_biguint(end.bits())).find(|x| x < end).expect("the draws never end")
    }

    fn gen_biguint_range(&mut self, start: &BigUint, end: &BigUint) -> BigUint {
        UniformBigUint::sample_single(start, end, self)
    }

    fn gen_bigint_range(&mut self, start: &BigInt, end: &BigInt) -> BigInt {
        UniformBigInt::sample_single(start, end, self)
    }
}

/// The distribution of [`gen_biguint`](RandBigInt::gen_biguint) and [`gen_bigint`](RandBigInt::gen_bigint).
#[derive(Clone, Copy, Debug)]
pub struct RandomBits {
    bits: u64,
}

impl RandomBits {
    /// For magnitudes under 2^`bits`.
    ///
    /// ```
    /// use {num_bigint::{BigUint, RandomBits}, rand::{Rng, rngs::mock::StepRng}};
    ///
    /// assert_eq!(StepRng::new(u64::MAX, 0).sample::<BigUint, _>(RandomBits::new(8)), 255u8.into());
    /// ```
    pub fn new(bits: u64) -> Self {
        Self { bits }
    }
}

macro_rules! distributions {
    ($T:ident, $Uniform:ident, $draw:ident) => {
        impl Distribution<$T> for RandomBits {
            fn sample<R: Rng + ?Sized>(&self, generator: &mut R) -> $T {
                generator.$draw(self.bits)
            }
        }

        #[doc = concat!("What `Rng::gen_range` and `Uniform` use to draw a [`", stringify!($T), "`].")]
        #[doc = example!(
                                    generator.gen_range($T::ONE..=$T::ONE), $T::ONE,
                                    after "use rand::Rng;\nlet mut generator = rand::rngs::mock::StepRng::new(0, 1);"
                                )]
        #[derive(Clone, Debug)]
        pub struct $Uniform {
            base: $T,
            len: BigUint,
        }

        impl SampleUniform for $T {
            type Sampler = $Uniform;
        }

        impl UniformSampler for $Uniform {
            type X = $T;

            fn new<B1: SampleBorrow<$T>, B2: SampleBorrow<$T>>(start: B1, end: B2) -> Self {
                let (start, end) = (start.borrow(), end.borrow());
                assert!(start < end, "assertion failed: low < high");
                Self { base: start.clone(), len: BigInt::from(end - start).into_parts().1 }
            }

            fn new_inclusive<B1: SampleBorrow<$T>, B2: SampleBorrow<$T>>(first: B1, last: B2) -> Self {
                assert!(first.borrow() <= last.borrow(), "assertion failed: low <= high");
                Self::new(first, last.borrow() + 1u8)
            }

            fn sample<R: Rng + ?Sized>(&self, generator: &mut R) -> $T {
                $T::from(generator.gen_biguint_below(&self.len)) + &self.base
            }

            fn sample_single<R: Rng + ?Sized, B1: SampleBorrow<$T>, B2: SampleBorrow<$T>>(
                start: B1,
                end: B2,
                generator: &mut R,
            ) -> $T {
                assert!(start.borrow() < end.borrow(), "assertion failed: *lbound < *ubound");
                Self::new(start, end).sample(generator)
            }
        }
    };
}
distributions!(BigUint, UniformBigUint, gen_biguint);
distributions!(BigInt, UniformBigInt, gen_bigint);
