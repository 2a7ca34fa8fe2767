//! What the optional features add.

use arbitrary::{Arbitrary, Unstructured};
use rand::distributions::Uniform;
use rand::distributions::uniform::{SampleUniform, UniformSampler};
use rand::{Rng, RngCore};

use super::library::{BigInt, BigUint, RandBigInt, RandomBits, Sign};
use super::{signed, unsigned};
use crate::case::Case;
use crate::log::{Log, record};

pub fn serialised(log: &mut Log, case: &Case) {
    let (u, i) = (unsigned(&case.a), signed(&case.a));
    record!(log: serde_json::to_string(&(&u, &i, i.sign())));
    let (sign, words) = (case.small % 3, &case.b.words);
    for text in [format!("[{sign},{words:?}]"), format!("{words:?}"), format!("{sign}"), format!("{:?}", case.text)] {
        record!(log: serde_json::from_str::<BigUint>(&text), serde_json::from_str::<BigInt>(&text));
        record!(log: serde_json::from_str::<Sign>(&text));
    }
}

/// A generator in which each kind of request has its own effect, so that a different request gives different numbers.
struct Generator(fastrand::Rng);

impl RngCore for Generator {
    fn next_u32(&mut self) -> u32 {
        self.0.u32(..)
    }

    fn next_u64(&mut self) -> u64 {
        self.0.u64(..).rotate_left(9)
    }

    fn fill_bytes(&mut self, bytes: &mut [u8]) {
        bytes.fill_with(|| self.0.u8(..));
        self.0.bool();
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), rand::Error> {
        self.fill_bytes(bytes);
        Ok(())
    }
}

pub fn random(log: &mut Log, case: &Case) {
    let rng: &mut dyn RngCore = &mut Generator(fastrand::Rng::with_seed(case.seed));
    let bits = u64::from(case.small.unsigned_abs());
    macro_rules! either {
        ($T:ident, $make:ident, $draw:ident, $draw_range:ident) => {
            let (a, b) = ($make(&case.a), $make(&case.b));
            record!(log: rng.$draw(bits), rng.$draw_range(&a, &b), rng.sample::<$T, _>(RandomBits::new(bits)));
            record!(log: rng.gen_range(a.clone()..b.clone()), rng.gen_range(a.clone()..=b.clone()));
            record!(log: Uniform::<$T>::new(&a, &b), rng.sample(Uniform::<$T>::new(&a, &b)));
            record!(log: rng.sample(Uniform::<$T>::new_inclusive(&a, &b)));
            record!(log: <$T as SampleUniform>::Sampler::sample_single(&a, &b, rng));
            record!(log: <$T as SampleUniform>::Sampler::sample_single_inclusive(&a, &b, rng));
        };
    }
    either!(BigUint, unsigned, gen_biguint, gen_biguint_range);
    either!(BigInt, signed, gen_bigint, gen_bigint_range);
    record!(log: rng.gen_biguint_below(&unsigned(&case.c)), RandomBits::new(bits), rng.next_u64());
}

pub fn generated(log: &mut Log, case: &Case) {
    macro_rules! either {
        ($T:ident, $make:ident) => {
            let input = || Unstructured::new(&case.digits);
            record!(log: $T::arbitrary(&mut input()), $T::arbitrary_take_rest(input()), $T::size_hint(0));
            let generator = &mut quickcheck::Gen::from_size_and_seed(6, case.seed);
            record!(log: <$T as quickcheck::Arbitrary>::arbitrary(generator));
            record!(log: Vec::from_iter(quickcheck::Arbitrary::shrink(&$make(&case.a)).take(50)));
        };
    }
    either!(BigUint, unsigned);
    either!(BigInt, signed);
}
