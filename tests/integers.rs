//! The integer API as a dependent crate sees it, with `num_integer::Integer` in scope beside it.

#![cfg(feature = "num-bigint")]

use std::fmt::{Binary, Debug, Display, LowerHex, Octal, UpperHex};

use num_bigint::{BigInt, BigUint};
use num_integer::{Integer, Roots};
use num_rational::Ratio;
use num_traits::{
    CheckedDiv, CheckedEuclid, CheckedMul, CheckedRem, CheckedSub, Euclid, FromPrimitive, Num, NumRef, One, Pow,
    RefNum, Signed, ToPrimitive, Zero,
};
use quorem::*;

/// Values of both signs, from zero to 40 limbs.
fn samples() -> Vec<BigInt> {
    let power = |base: u32, exponent: u32| BigInt::from(base).pow(exponent);
    let positive = [power(1, 1), power(6, 1), power(2, 64) - 1, power(2, 64), power(6, 90), power(21, 580) + 6];
    positive.iter().flat_map(|x| [x.clone(), -x]).chain([BigInt::ZERO]).collect()
}

/// What generic code computes from two integers, as text.
fn generic_results<T>(a: &BigInt, b: &BigInt) -> Vec<String>
where
    T: Integer + Signed + Euclid + NumRef + Clone + Display,
{
    let parse = |x: &BigInt| T::from_str_radix(&x.to_string(), 10).ok().unwrap();
    let (a, b) = (parse(a), parse(b));
    let mut results = vec![a.clone() + &b, a.clone() - &b, a.clone() * &b, -a.clone(), a.abs(), a.signum()];
    results.extend([a.gcd(&b), a.lcm(&b), a.abs_sub(&b), a.extended_gcd(&b).x]);
    if !b.is_zero() {
        let pairs = [a.div_rem(&b), a.div_mod_floor(&b), a.div_rem_euclid(&b)];
        results.extend(pairs.into_iter().flat_map(<[T; 2]>::from));
        results.extend([a.div_floor(&b), a.mod_floor(&b), a.div_ceil(&b), a.div_euclid(&b), a.rem_euclid(&b)]);
        results.extend([a.clone() / &b, a.clone() % &b, a.next_multiple_of(&b), a.prev_multiple_of(&b)]);
    }
    let flags = [a.is_multiple_of(&b), a.is_even(), a.is_odd(), a.is_positive(), a.is_negative(), a.is_one(), a < b];
    results.iter().map(T::to_string).chain(flags.map(|flag| flag.to_string())).collect()
}

#[test]
fn generic_code_gets_the_same_results() {
    for (a, b) in samples().iter().flat_map(|a| samples().into_iter().map(move |b| (a, b))) {
        let expected = generic_results::<BigInt>(a, &b);
        assert_eq!(generic_results::<Fast<BigInt>>(a, &b), expected);
        #[cfg(feature = "num-bigint-04")]
        assert_eq!(generic_results::<Fast<num_bigint_04::BigInt>>(a, &b), expected);
        #[cfg(feature = "gmp")]
        assert_eq!(generic_results::<Fast<rug::Integer>>(a, &b), expected);
    }
}

#[test]
fn every_form_of_every_operator() {
    macro_rules! check {
        ($a:ident, $b:ident: $($op:tt $assign:tt),*) => {$(
            let (x, y, expected) = (Fast($a.clone()), Fast($b.clone()), Fast($a $op $b));
            let (mut by_borrowed, mut by_owned) = (x.clone(), x.clone());
            by_borrowed $assign &y;
            by_owned $assign y.clone();
            for result in [&x $op &y, &x $op y.clone(), x.clone() $op &y, x $op y, by_borrowed, by_owned] {
                assert_eq!(result, expected, "{}", stringify!($op));
            }
        )*};
        ($a:ident, $primitive:literal: $($op:tt $assign:tt),*) => {$(
            let (x, expected) = (Fast($a.clone()), Fast($a $op $primitive));
            let mut assigned = x.clone();
            assigned $assign $primitive;
            assert_eq!([&x $op $primitive, x $op $primitive, assigned].each_ref(), [&expected; 3]);
        )*};
    }
    let samples = samples();
    for a in &samples {
        for b in samples.iter().filter(|b| !b.is_zero()) {
            check!(a, b: + +=, - -=, * *=, / /=, % %=, & &=, | |=, ^ ^=);
        }
        check!(a, 70u8: + +=, - -=, * *=, / /=, % %=, << <<=, >> >>=);
        check!(a, -100_000_000_000_000_000_000i128: + +=, - -=, * *=, / /=, % %=);
        let x = Fast(a.clone());
        assert_eq!([-&x, !&x, 9u8 + &x, 9i64 - &x, 9u32 * x.clone()], [-a, !a, 9 + a, 9 - a, 9 * a].map(Fast));
        if !a.is_zero() {
            assert_eq!([-99i32 / &x, 99u64 % x], [-99 / a, 99 % a].map(Fast));
        }
    }
    let fast = || samples.iter().filter(|x| !x.is_zero()).cloned().map(Fast);
    assert_eq!(fast().skip(1).sum::<Fast<BigInt>>().0, fast().skip(1).map(|x| x.0).sum());
    assert_eq!(fast().product::<Fast<BigInt>>().0, fast().map(|x| x.0).product());
}

#[test]
fn format_flags() {
    fn formats(x: &(impl Display + Debug + Binary + Octal + LowerHex + UpperHex)) -> String {
        format!("{x} {x:?} {x:+} {x:>30} {x:*^+31} {x:030} {x:b} {x:#b} {x:#o} {x:x} {x:#030x} {x:<#30X}")
    }
    for x in samples() {
        assert_eq!(formats(&Fast(x.clone())), formats(&x));
        assert_eq!(x.to_string().parse(), Ok(Fast(x)));
    }
}

#[test]
fn powers_and_roots() {
    for root in [BigInt::from(3).pow(1500u32), BigInt::from(2).pow(4096u32), BigInt::from(2).pow(3000u32) - 1, 7.into()]
    {
        for n in [1u32, 2, 3, 7] {
            let power = Fast(root.clone()).pow(n);
            assert_eq!(power.0, Pow::pow(&root, n));
            assert_eq!(power.nth_root(n).0, root);
            assert_eq!((&power - 1u8).nth_root(n).0, &root - 1);
            if n % 2 == 1 {
                assert_eq!((1u8 - power).nth_root(n).0, 1 - &root);
            }
        }
    }
    assert!(Fast(BigInt::ZERO).pow(0u8).is_one());
}

#[test]
fn rationals() {
    fn harmonic<T: Integer + Clone + FromPrimitive + Display>() -> String {
        let term = |k: u32| Ratio::new(T::one(), T::from_u32(k).unwrap());
        let sum = (1..300).map(term).sum::<Ratio<T>>();
        format!("{sum} {} {}", (&sum * &sum).floor(), &sum / (&sum + term(2)))
    }
    assert_eq!(harmonic::<Fast<BigInt>>(), harmonic::<BigInt>());
    assert_eq!(harmonic::<Fast<BigUint>>(), harmonic::<BigUint>());
    assert_eq!("-6/4".parse::<Ratio<Fast<BigInt>>>().unwrap().pow(-3i32).to_string(), "-8/27");
}

#[test]
fn checked_traits_and_conversions() {
    fn has_operators_on_references<T: Num>()
    where
        for<'a> &'a T: RefNum<T>,
    {
    }
    has_operators_on_references::<Fast<BigUint>>();

    let [zero, three, seven] = [0u8, 3, 7].map(Fast::<BigUint>::from);
    assert_eq!([seven.checked_div(&zero), seven.checked_rem(&zero), three.checked_sub(&seven)], [None, None, None]);
    assert_eq!([seven.checked_div_euclid(&zero), seven.checked_rem_euclid(&zero)], [None, None]);
    let results = [seven.checked_div(&three), seven.checked_rem(&three), seven.checked_sub(&three)];
    assert_eq!(results.map(|x| x?.to_u8()), [Some(2), Some(1), Some(4)]);
    assert_eq!(seven.checked_mul(&three).and_then(|x| x.to_f64()), Some(21.0));
    assert_eq!(Fast::<BigInt>::from_i128(i128::MIN).and_then(|x| x.to_i128()), Some(i128::MIN));
    assert_eq!(num_bigint::ToBigInt::to_bigint(&seven), Some(7.into()));
    assert_eq!(num_bigint::ToBigUint::to_biguint(&Fast(BigInt::from(-1))), None);
}

#[test]
fn no_method_collides_with_num_integer() {
    fn both<T: BigInteger + Integer + Signed + Debug>(a: &T, b: &T) {
        assert_eq!(a.div_rem(b), div_rem(a, b));
        assert_eq!(a.div_floor(b), Round::Floor.div(a, b));
        assert_eq!(a.is_multiple_of(b), is_divisible(a, b));
        assert!(a.is_negative());
    }
    both(&BigInt::from(-7), &BigInt::from(2));
}

#[test]
fn one_divisor_serves_many_threads() {
    let b = BigInt::from(7).pow(40_000u32);
    let divisor = Divisor::new(&b).unwrap();
    std::thread::scope(|scope| {
        for r in 0..3 {
            let (b, divisor) = (&b, &divisor);
            scope.spawn(move || assert_eq!(divisor.div_rem(&(b * b + r)), (b.clone(), r.into())));
        }
    });
}

#[test]
fn a_cloned_divisor_outlives_its_original() {
    for b in [BigInt::from(-7), -BigInt::from(7).pow(300u32), BigInt::from(7).pow(40_000u32) << 128] {
        let a: BigInt = &b * &b + 5;
        let (divisor, of_limbs) = {
            let originals = (Divisor::new(&b).unwrap(), limbs::Divisor::new(&b.to_u64_digits().1).unwrap());
            (originals.0.clone(), originals.1.clone())
        };
        assert_eq!(divisor.div_rem(&a), (b.clone(), 5.into()));
        let mut remainder = vec![1; of_limbs.limbs().len()];
        of_limbs.rem(&mut remainder, &a.to_u64_digits().1).unwrap();
        assert!(remainder[0] == 5 && remainder[1..].iter().all(|&limb| limb == 0));
    }
}

#[test]
#[should_panic(expected = "attempt to divide by zero")]
fn a_zero_divisor_panics() {
    let _ = div_rem(&BigUint::one(), &BigUint::zero());
}
