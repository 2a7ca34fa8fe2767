//! Every backend and set of thresholds against num-bigint.

use num_bigint::BigUint;
use num_integer::Integer;

use super::div::{MAX_ESTIMATE_ERROR, estimate_in, reciprocal};
use super::mul::mul_low;
use super::*;
use crate::arch::{Backend, RADIX52_MAX_LIMBS, Rows, with_rows};
use crate::convolution::ntt::{Moduli, PRIMES, ROOMY_PRIMES};
use crate::newton::Schedule;
use crate::testing::{Random, big, cases};

const JUNK: u64 = 0xdead_beef_dead_beef;

fn power(limbs: usize) -> BigUint {
    BigUint::from(1u8) << (64 * limbs)
}

fn check_division(contexts: &[Context], a: &[u64], b: &[u64]) {
    let expected = big(a).div_rem(&big(b));
    for cx in contexts {
        let what = format_args!("{} by {} limbs under {cx:?}", a.len(), b.len());
        let outputs = || (vec![JUNK; (a.len() + 1).saturating_sub(b.len())], vec![JUNK; b.len()]);
        let prepared = Divisor::new_in(cx, b).unwrap();
        type Way<'a> = &'a dyn Fn(&mut [u64], &mut [u64]) -> Result<(), Error>;
        let ways: [Way; 4] = [
            &|q, r| div_rem_in(cx, q, r, a, b),
            &|q, r| div_in(cx, q, a, b).and(rem_in(cx, r, a, b)),
            &|q, r| prepared.div_rem(q, r, a),
            &|q, r| prepared.div(q, a).and(prepared.rem(r, a)),
        ];
        for (index, way) in ways.iter().enumerate() {
            let (mut q, mut r) = outputs();
            way(&mut q, &mut r).unwrap();
            assert!((big(&q), big(&r)) == expected, "way {index}, {what}");
        }
        let mut q = outputs().0;
        let doubtful = estimate_in(cx, &mut q, a, b).unwrap() > u64::MAX - MAX_ESTIMATE_ERROR;
        assert!(big(&q) == expected.0 || doubtful && big(&q) + 1u8 == expected.0, "estimate, {what}");
    }
}

fn check_big(contexts: &[Context], a: &BigUint, b: &BigUint) {
    check_division(contexts, &a.to_u64_digits(), &b.to_u64_digits());
}

#[test]
fn division_agrees_with_num_bigint() {
    let (contexts, mut random) = (Context::all(), Random(1));
    for case in 0..cases(2500) {
        let max = if case % 20 == 0 { 2500 } else { 150 };
        let (b_len, q_len) = (random.len(max), random.len(max));
        let b = random.limbs(b_len);
        let remainder = [BigUint::ZERO, 1u8.into(), big(&b) - 1u8, big(&random.limbs(b_len))][random.below(4)].clone();
        let mut a = match random.below(3) {
            0 => random.limbs((b_len + q_len).saturating_sub(3).max(1)),
            _ => (big(&random.limbs(q_len)) * big(&b) + remainder).to_u64_digits(),
        };
        a.resize(a.len() + random.below(8) / 6, 0);
        check_division(&contexts, &a, &b);
    }
}

#[test]
fn shapes_that_have_broken_other_dividers() {
    let contexts = Context::all();
    let (one, ten) = (BigUint::from(1u8), |exponent| BigUint::from(10u8).pow(exponent));
    check_big(&contexts, &(ten(96320) * 4u8), &(ten(96320) * 2u8));
    check_big(&contexts, &((ten(1000) + 7u8) * ten(1800) + 5u8), &(ten(1000) + 7u8));
    check_big(&contexts, &ten(9999), &ten(999));
    check_division(&contexts, &[(1 << 63) + 1], &[1 << 63]);
    check_division(&contexts, &[], &[1, 1]);
    for n in [1, 2, 3, 5, 8, 9, 26, 62, 65, 256, 257, 700].into_iter().take(cases(90)) {
        check_big(&contexts, &(power(n) * 3u8 + power(n / 2)), &power(n));
        for d in [power(n) >> 1, (power(n) >> 1) + 1u8, power(n) - 1u8, power(n - 1) + 1u8, power(n - 1)] {
            for a in [&d * power(2 * n) + 42u8, &d * power(n) - &one, &d * &d, power(2 * n) - &one] {
                check_big(&contexts, &a, &d);
            }
        }
    }
}

#[test]
fn products_agree_with_num_bigint() {
    let (contexts, mut random) = (Context::all(), Random(2));
    for case in 0..cases(1500) {
        let max = if case % 10 == 0 { 3000 } else { 150 };
        let (a_len, b_len) = (random.len(max), random.len(max));
        let (a, b) = (random.limbs(a_len), random.limbs(b_len));
        let b = if case % 4 == 0 { &a } else { &b };
        let expected = big(&a) * big(b);
        for len in [a.len() + b.len(), a.len().max(b.len()), random.below(a.len() + b.len() + 3)] {
            for cx in &contexts {
                let mut out = vec![JUNK; len];
                mul_low(cx, &mut out, &a, b).unwrap();
                assert!(big(&out) == &expected & (power(len) - 1u8), "{a_len} by {} to {len}, {cx:?}", b.len());
            }
        }
    }
}

#[test]
fn the_reciprocal_keeps_its_error_bound_under_every_schedule() {
    let (contexts, mut random) = (Context::all(), Random(3));
    for case in 0..cases(400) {
        let (n, fraction) = (random.len(300), 1 + random.len(if case % 10 == 0 { 1500 } else { 100 }));
        let extremes = [power(n) >> 1, (power(n) >> 1) + 1u8, power(n) - 1u8, power(n - 1) + 1u8, power(n - 1)];
        let b = extremes.get(case % 11).map_or_else(|| random.limbs(n), BigUint::to_u64_digits);
        let newton = Newton::new([Schedule::Doubling, Schedule::Truncated, Schedule::Halving][case % 3]);
        let newton = if case % 2 == 0 { newton } else { newton.with_seed(random.len(9)) };
        for cx in &contexts {
            let limbs = reciprocal::approximate(cx, &b, fraction, newton).unwrap();
            let shortfall = power(n + fraction) - big(&limbs) * big(&b);
            assert!(big(&b) <= shortfall && shortfall < big(&b) * reciprocal::MAX_ERROR, "{n}, {fraction}, {cx:?}");

            let mut out = vec![JUNK; fraction - 1];
            reciprocal::exact(cx, &mut out, &b, newton).unwrap();
            assert!(big(&out) == (power(n + fraction - 2) - 1u8) / big(&b), "{n}, {fraction}, {cx:?}");
        }
    }
}

#[test]
fn bad_slices_are_named_and_left_untouched() {
    let (mut q, mut r) = ([JUNK; 2], [JUNK]);
    assert_eq!(div_rem(&mut q, &mut r, &[1, 2], &[]), Err(Error::DivisionByZero));
    assert_eq!(div_rem(&mut q, &mut r, &[1, 2], &[0, 0]), Err(Error::DivisionByZero));
    assert_eq!(div_rem(&mut q, &mut r, &[1, 2], &[1, 0]), Err(Error::UntrimmedDivisor));
    assert_eq!(Divisor::new(&[1, 0]).unwrap_err(), Error::UntrimmedDivisor);
    let message = |result: Result<(), Error>| result.unwrap_err().to_string();
    assert_eq!(message(div_rem(&mut q, &mut r, &[1, 2, 3], &[5])), "the quotient needs a slice of 3 limbs, not 2");
    assert_eq!(message(rem(&mut r, &[1, 2, 3], &[5, 6])), "the remainder needs a slice of 2 limbs, not 1");
    assert_eq!(message(square(&mut q, &[1, 2])), "the product needs a slice of 4 limbs, not 2");
    assert_eq!((q, r), ([JUNK; 2], [JUNK]));
}

#[test]
fn rows_of_every_length_are_right_and_touch_nothing_else() {
    let mut random = Random(9);
    for cx in Context::all().iter().step_by(4) {
        for len in 0..140 {
            let (acc, a, m) = (random.limbs(len + 2), random.limbs(len + 1), random.limbs(1)[0]);
            let mut sum = acc.clone();
            let carry = with_rows!(cx.backend, rows => rows.add_mul_row(&mut sum[1..=len], &a, m, m));
            assert_eq!(big(&sum[1..=len]) + power(len) * carry, big(&acc[1..=len]) + big(&a[..len]) * m + m);
            assert_eq!((sum[0], sum[len + 1]), (acc[0], acc[len + 1]));
        }
    }
}

/// Transforms are switched off, so that the accumulators of the direct kernels are as full as they can be.
#[test]
fn all_ones_fit_the_longest_radix_52_columns() {
    let mut contexts: Vec<_> = Backend::available().map(Context::new).collect();
    for cx in &mut contexts {
        (cx.thresholds.transform_mul, cx.thresholds.transform_div) = (usize::MAX, usize::MAX);
    }
    for n in RADIX52_MAX_LIMBS - 2..=RADIX52_MAX_LIMBS + 1 {
        let ones = power(n) - 1u8;
        for cx in &contexts {
            let (a, mut out) = (ones.to_u64_digits(), vec![JUNK; 2 * n]);
            for b in [&a, &a.clone()] {
                mul_in(cx, &mut out, &a, b).unwrap();
                assert!(big(&out) == &ones * &ones);
            }
        }
        // A divisor just over a power of two has the largest complement, and a quotient of zeros overflows every digit.
        for d in [ones.clone(), (power(n) >> 1) + 1u8, &ones / 3u8] {
            for a in [&d * power(n - 1) - 1u8, &d * power(n - 2) + &d / 2u8, power(2 * n - 1) - 1u8] {
                check_big(&contexts, &a, &d);
            }
        }
    }
}

/// (B^n − 1)² = B^2n − 2·B^n + 1, and its middle coefficient is the largest that n limbs can make.
#[test]
fn all_ones_fit_on_both_sides_of_the_capacity_of_three_primes() {
    for (primes, roomy) in [(PRIMES, false), (ROOMY_PRIMES, true)] {
        let product: BigUint = primes[..3].iter().product();
        let capacity = usize::try_from((product - 1u8) / u64::MAX / u64::MAX).unwrap();
        for cx in Backend::available().filter(|backend| !roomy || backend.radix52().is_some()).map(Context::new) {
            let moduli = [capacity, capacity + 1].map(|len| Moduli::for_sums(&cx, u64::MAX, [len; 2], 2 * len, 1));
            assert_eq!(moduli[0], if roomy { Moduli::Roomy(3) } else { Moduli::Primes(3) });
            assert_eq!(moduli[1].count(), if roomy { 3 } else { 4 });
            assert!(!roomy || !moduli[1].is_roomy());
            for len in [capacity, capacity + 1].into_iter().filter(|_| cases(2) == 2) {
                let (ones, mut square) = (vec![u64::MAX; len], vec![0; 2 * len]);
                mul_in(&cx, &mut square, &ones, &ones).unwrap();
                assert!(square[0] == 1 && square[1..len].iter().all(|&limb| limb == 0), "{:?}", cx.backend);
                assert!(square[len] == u64::MAX - 1 && square[len + 1..] == ones[1..], "{:?}", cx.backend);
            }
        }
    }
}
