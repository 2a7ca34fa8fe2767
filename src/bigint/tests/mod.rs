//! Every operation, on every type, backend and set of thresholds, against num-bigint and (with `gmp`) rug.

mod division;
mod hard_cases;
mod text;
mod theory;
mod vectors;

use std::fmt::Debug;
use std::sync::LazyLock;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Euclid, Num, Zero};
use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

use super::divide::{Want, divide_in};
use super::exact::{checked_div_exact_in, div_exact_in, is_divisible_in};
use super::operand::Source;
use super::{BigInteger, Divisor, Round};
use crate::Error;
use crate::context::Context;

const ROUNDINGS: [Round; 4] = [Round::Trunc, Round::Floor, Round::Ceil, Round::Euclid];

static CONTEXTS: LazyLock<Vec<Context>> = LazyLock::new(Context::all);

/// A type under test. Values reach it through its own parser, not through the adapters.
trait Subject: BigInteger + Num + Debug {
    fn of(x: &BigInt) -> Result<Self, Error> {
        Self::from_str_radix(&x.to_str_radix(16), 16).map_err(|_| Error::Negative)
    }
}

impl<T: BigInteger + Num + Debug> Subject for T {}

/// Calls a generic function with each supported type.
macro_rules! on_every_type {
    ($check:ident($($argument:expr),*)) => {{
        $check::<num_bigint::BigInt>($($argument),*);
        $check::<num_bigint::BigUint>($($argument),*);
        #[cfg(feature = "num-bigint-04")]
        $check::<num_bigint_04::BigInt>($($argument),*);
        #[cfg(feature = "num-bigint-04")]
        $check::<num_bigint_04::BigUint>($($argument),*);
        #[cfg(feature = "gmp")]
        $check::<rug::Integer>($($argument),*);
    }};
}
use on_every_type;

/// An integer of any sign and of up to the generator's size in limbs, rich in runs of zeros and ones.
#[derive(Clone, Debug)]
struct Number(BigInt);

impl Arbitrary for Number {
    fn arbitrary(g: &mut Gen) -> Self {
        let longest = [2, 5, g.size() / 4, g.size()][below(g, 4)];
        let len = below(g, longest + 1);
        let mut bytes = Vec::new();
        while bytes.len() < 8 * len {
            let kind = below(g, 8);
            for _ in 0..=below(g, len - bytes.len() / 8) {
                let limb = [0, u64::MAX, 1 << 63].get(kind).copied().unwrap_or_else(|| u64::arbitrary(g));
                bytes.extend(limb.to_le_bytes());
            }
        }
        let magnitude = BigInt::from(BigUint::from_bytes_le(&bytes) >> (below(g, 64) * below(g, 2)));
        Self(if below(g, 3) == 0 { -magnitude } else { magnitude })
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let cuts = [self.0.bits() / 2, 64].into_iter().filter(|&cut| cut > 0 && cut < self.0.bits());
        let smaller = cuts.flat_map(|cut| [&self.0 >> cut, &self.0 % power_of_two(self.0.bits() - cut)]);
        Box::new(smaller.filter(|x| x.bits() < self.0.bits()).map(Self).collect::<Vec<_>>().into_iter())
    }
}

fn below(g: &mut Gen, bound: usize) -> usize {
    *g.choose(&(0..bound).collect::<Vec<_>>()).expect("the bound is positive")
}

fn power_of_two(exponent: u64) -> BigInt {
    BigInt::from(1) << exponent
}

fn check_property(cases: usize, max_limbs: usize, property: impl Testable) {
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(max_limbs, 6))
        .tests(crate::testing::cases(cases) as u64)
        .quickcheck(property);
}

/// The quotient and remainder by num-integer. With `gmp`, rug must agree.
fn oracle(round: Round, a: &BigInt, b: &BigInt) -> Result<(BigInt, BigInt), Error> {
    if b.is_zero() {
        return Err(Error::DivisionByZero);
    }
    let q = match round {
        Round::Trunc => a / b,
        Round::Floor => a.div_floor(b),
        Round::Ceil => a.div_ceil(b),
        Round::Euclid => a.div_euclid(b),
    };
    let r = a - &q * b;
    #[cfg(feature = "gmp")]
    {
        let (a, b) = (rug::Integer::of(a)?, rug::Integer::of(b)?);
        let by_gmp = match round {
            Round::Trunc => a.div_rem(b),
            Round::Floor => a.div_rem_floor(b),
            Round::Ceil => a.div_rem_ceil(b),
            Round::Euclid => a.div_rem_euc(b),
        };
        assert_eq!(by_gmp, (Subject::of(&q)?, Subject::of(&r)?));
    }
    Ok((q, r))
}

/// What each form of division by one divisor should give as a `T`.
struct Expected<T> {
    round: Round,
    q: Result<T, Error>,
    r: Result<T, Error>,
}

impl<T: Subject> Expected<T> {
    fn new(round: Round, results: Result<(BigInt, BigInt), Error>) -> Self {
        Self { round, q: results.clone().and_then(|(q, _)| T::of(&q)), r: results.and_then(|(_, r)| T::of(&r)) }
    }

    fn check(&self, cx: &Context, a: &T, b: &impl Source) {
        let Self { round, q, r } = self;
        let divide = |want: Want| divide_in::<T>(cx, *round, want, a, b);
        assert_eq!(divide(Want::Both), q.clone().and_then(|q| Ok((q, r.clone()?))), "{round:?}");
        assert_eq!(&divide(Want::Quotient).map(|(q, _)| q), q, "{round:?} quotient");
        assert_eq!(&divide(Want::Remainder).map(|(_, r)| r), r, "{round:?} remainder");
        if *round != Round::Trunc {
            return;
        }
        let divisible = r.as_ref().map_or(a.is_zero(), Zero::is_zero);
        assert_eq!(is_divisible_in(cx, a, b), Ok(divisible));
        // The value is unspecified if the division is inexact, but there must be no panic.
        let unchecked = div_exact_in(cx, a, b);
        if divisible || r.is_err() {
            assert_eq!(&unchecked, q, "exact");
            assert_eq!(&checked_div_exact_in(cx, a, b), q, "checked exact");
        } else {
            assert_eq!(checked_div_exact_in(cx, a, b), Err(Error::NotExact));
        }
    }
}

/// Checks every form of division, plain and prepared, in every context, if `T` holds the operands.
fn check_division<T: Subject>(a: &BigInt, b: &BigInt, roundings: &[Round]) {
    let (Ok(dividend), Ok(divisor)) = (T::of(a), T::of(b)) else { return };
    let expected: Vec<Expected<T>> = roundings.iter().map(|&round| Expected::new(round, oracle(round, a, b))).collect();
    for cx in CONTEXTS.iter() {
        expected.iter().for_each(|expected| expected.check(cx, &dividend, &divisor));
        match Divisor::new_in(cx, &divisor) {
            Ok(prepared) => expected.iter().for_each(|expected| expected.check(cx, &dividend, &prepared)),
            Err(error) => assert_eq!((error, b.is_zero()), (Error::DivisionByZero, true)),
        }
    }
}
