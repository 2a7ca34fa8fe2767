//! malachite, dashu and num-bigint, through their operators and methods, which allocate each result.

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops as dashu;
use malachite_base::num::arithmetic::traits as malachite;
use malachite_nz::natural::Natural;
use num_bigint::BigUint;

use crate::race::Contender;
use crate::rival::Rival;
use crate::task::{Answer, Entry, Task, Words};

pub trait Crate: Rival + 'static {
    /// The longest divisor, factor or text, in limbs, that it gets through in a few seconds.
    const MAX_LIMBS: usize = usize::MAX;
    /// The same for a root.
    const MAX_ROOT_LIMBS: usize = usize::MAX;
    /// The same for a gcd or an inverse.
    const MAX_GCD_LIMBS: usize = usize::MAX;

    fn limbs(&self) -> Words;

    /// Division by a prepared divisor, where the crate has one.
    fn prepared<'a>(pairs: Vec<[Self; 2]>) -> Entry<'a> {
        Contender::new(pairs, |[a, b]| a.divide(b), two)
    }
}

pub fn convert<T: Rival, const N: usize>(cases: &[[Words; N]]) -> Vec<[T; N]> {
    cases.iter().map(|case| case.each_ref().map(|limbs| T::from_limbs(limbs))).collect()
}

pub fn one<C, T: Crate>(_: &C, result: T) -> Answer {
    Answer::numbers([&result.limbs()])
}

pub fn two<C, T: Crate>(_: &C, (first, second): (T, T)) -> Answer {
    Answer::numbers([&first.limbs(), &second.limbs()])
}

pub fn enter<T: Crate>(task: &Task) -> Option<Entry<'_>> {
    let fits = |pairs: &[[Words; 2]], most: usize| (pairs[0][1].len() <= most).then(|| convert::<T, 2>(pairs));
    let singles = |numbers: &[Words]| numbers.iter().map(|limbs| T::from_limbs(limbs)).collect();
    Some(match task {
        Task::Divide(pairs) => Contender::new(fits(pairs, T::MAX_LIMBS)?, |[a, b]| a.divide(b), two),
        Task::Prepared(pairs) => T::prepared(fits(pairs, T::MAX_LIMBS)?),
        Task::Multiply(pairs) => Contender::new(fits(pairs, T::MAX_LIMBS)?, |[a, b]| a.multiply(b), one),
        Task::Print(numbers) if numbers[0].len() <= T::MAX_LIMBS => {
            Contender::new(singles(numbers), |number: &mut T| number.print(), |_, text| Answer::Text(text))
        }
        Task::Parse(texts) if texts[0].len() / 20 <= T::MAX_LIMBS => {
            Contender::new(texts.iter().collect(), |text| T::parse(text).unwrap(), one)
        }
        Task::Gcd(pairs) => Contender::new(fits(pairs, T::MAX_GCD_LIMBS)?, |[a, b]| a.common_divisor(b), one),
        Task::Invert(pairs) => Contender::new(fits(pairs, T::MAX_GCD_LIMBS)?, |[a, m]| a.inverse(m).unwrap(), one),
        Task::Power(cases) => Contender::new(convert::<T, 3>(cases), |[a, e, m]| a.power(e, m).unwrap(), one),
        Task::Root(numbers) if numbers[0].len() / 2 <= T::MAX_ROOT_LIMBS => {
            Contender::new(singles(numbers), |a: &mut T| a.square_root(), two)
        }
        _ => return None,
    })
}

impl Crate for BigUint {
    const MAX_LIMBS: usize = 100_000;
    const MAX_ROOT_LIMBS: usize = 10_000;
    const MAX_GCD_LIMBS: usize = 1_000;

    fn limbs(&self) -> Words {
        self.to_u64_digits()
    }
}

/// Both crates spell multiplication and text as the standard library does, and share the names of these traits.
macro_rules! common_methods {
    ($traits:ident) => {
        fn divide(&self, divisor: &Self) -> (Self, Self) {
            $traits::DivRem::div_rem(self, divisor)
        }

        fn multiply(&self, other: &Self) -> Self {
            self * other
        }

        fn print(&self) -> String {
            self.to_string()
        }

        fn parse(digits: &str) -> Option<Self> {
            digits.parse().ok()
        }

        fn common_divisor(&self, other: &Self) -> Self {
            $traits::Gcd::gcd(self, other)
        }
    };
}

impl Rival for Natural {
    const NAME: &'static str = "malachite";

    common_methods!(malachite);

    fn from_limbs(limbs: &[u64]) -> Self {
        Self::from_limbs_asc(limbs)
    }

    fn inverse(&self, modulus: &Self) -> Option<Self> {
        malachite::ModInverse::mod_inverse(self, modulus)
    }

    fn power(&self, exponent: &Self, modulus: &Self) -> Option<Self> {
        Some(malachite::ModPow::mod_pow(self, exponent, modulus))
    }

    fn square_root(&self) -> (Self, Self) {
        malachite::SqrtRem::sqrt_rem(self)
    }
}

impl Crate for Natural {
    fn limbs(&self) -> Words {
        self.to_limbs_asc()
    }

    fn prepared<'a>(pairs: Vec<[Self; 2]>) -> Entry<'a> {
        use malachite::DivModPrecomputed;
        let prepare = |[a, b]: [Self; 2]| (<Self as DivModPrecomputed>::precompute_div_mod_data(&b), a, b);
        Contender::new(
            pairs.into_iter().map(prepare).collect(),
            |(data, a, b)| (&*a).div_mod_precomputed(&*b, data),
            two,
        )
    }
}

impl Rival for UBig {
    const NAME: &'static str = "dashu";

    common_methods!(dashu);

    fn from_limbs(limbs: &[u64]) -> Self {
        Self::from_words(limbs)
    }

    fn inverse(&self, modulus: &Self) -> Option<Self> {
        ConstDivisor::new(modulus.clone()).reduce(self.clone()).inv().map(|inverse| inverse.residue())
    }

    fn power(&self, exponent: &Self, modulus: &Self) -> Option<Self> {
        Some(ConstDivisor::new(modulus.clone()).reduce(self.clone()).pow(exponent).residue())
    }

    fn square_root(&self) -> (Self, Self) {
        dashu::SquareRootRem::sqrt_rem(self)
    }
}

impl Crate for UBig {
    fn limbs(&self) -> Words {
        self.as_words().into()
    }

    fn prepared<'a>(pairs: Vec<[Self; 2]>) -> Entry<'a> {
        let cases = pairs.into_iter().map(|[a, b]| (a, ConstDivisor::new(b))).collect();
        Contender::new(cases, |(a, divisor)| dashu::DivRem::div_rem(&*a, &*divisor), two)
    }
}
