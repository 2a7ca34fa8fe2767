//! Dividers with one subtle fault each. The fuzzer must catch every one, and shrink the case to its cause.

use std::time::Duration;

use num_bigint::BigUint;
use num_integer::Integer;
use quorem::fuzz::{Case, Fault, Fuzzer};

const CASES: u64 = 3_000;

type Parts = (Vec<u64>, Vec<u64>);

fn big(limbs: &[u64]) -> BigUint {
    BigUint::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
}

fn right(a: &[u64], b: &[u64]) -> Parts {
    let (q, r) = big(a).div_rem(&big(b));
    (q.to_u64_digits(), r.to_u64_digits())
}

/// A divider that is right but for the results for which `when(q, r, b)` holds.
fn wrong_when(when: fn(&[u64], &[u64], &[u64]) -> bool) -> Fuzzer {
    fuzzer().integer_divider(move |a, b| {
        let (q, r) = right(a, b);
        if when(&q, &r, b) { ((big(&q) ^ big(&[1])).to_u64_digits(), r) } else { (q, r) }
    })
}

fn fuzzer() -> Fuzzer {
    Fuzzer::new(1).cases(CASES).max_len(200)
}

/// The shrunk case, which must have operands of at most these lengths, and fail again after a trip through text.
#[track_caller]
fn caught(fuzzer: &Fuzzer, fault: Fault, lengths: [usize; 2]) -> Case {
    let report = fuzzer.run();
    let failure = report.failure().unwrap_or_else(|| panic!("not caught: {report}"));
    let case: Case = failure.case().to_string().parse().unwrap();
    assert_eq!((failure.fault(), failure.case()), (fault, &case), "{report}");
    assert!(case.operands().iter().zip(lengths).all(|(operand, len)| operand.len() <= len), "{report}\n{case}");
    assert_eq!(fuzzer.replay(&case).failure().map(|failure| failure.fault()), Some(fault));
    assert!(Fuzzer::new(0).replay(&case).failure().is_none(), "quorem fails too:\n{case}");
    case
}

#[test]
fn right_dividers_pass() {
    assert_eq!(fuzzer().integer_divider(right).run().cases(), CASES);
    assert_eq!(fuzzer().max_len(100).cases(500).polynomial_divider(long_division).run().cases(), 500);
}

#[test]
fn no_last_correction() {
    // Barrett's estimate with two guard limbs, which is wrong for about one uniform dividend in 2^128.
    let fuzzer = fuzzer().integer_divider(|a, b| {
        let bits = 64 * (a.len() + 2);
        let q = (big(a) * ((big(&[1]) << bits) / big(b))) >> bits;
        (q.to_u64_digits(), (big(a) - &q * big(b)).to_u64_digits())
    });
    caught(&fuzzer, Fault::Mismatch, [1, 1]);
}

#[test]
fn a_divisor_cut_to_its_top_three_limbs() {
    let fuzzer = fuzzer().integer_divider(|a, b| {
        let (q, r) = right(a, b);
        let dropped = b.len().saturating_sub(3);
        if q.len() == 1 { (right(&a[dropped..], &b[dropped..]).0, r) } else { (q, r) }
    });
    caught(&fuzzer, Fault::Mismatch, [5, 4]);
}

#[test]
fn wrong_only_when_a_quotient_limb_is_all_ones() {
    let case = caught(&wrong_when(|q, _, b| b.len() > 2 && q.contains(&u64::MAX)), Fault::Mismatch, [4, 3]);
    assert_eq!(right(case.operands()[0], case.operands()[1]).0, [u64::MAX]);
}

#[test]
fn wrong_only_above_one_length() {
    let case = caught(&wrong_when(|q, _, b| q.len().min(b.len()) > 150), Fault::Mismatch, [301, 151]);
    assert!(case.to_string().len() < 300, "{case}");
}

#[test]
fn wrong_only_at_one_transform_length() {
    caught(&wrong_when(|q, _, b| b.len() == 129 && q.len() > 1), Fault::Mismatch, [130, 129]);
}

#[test]
fn wrong_only_for_the_largest_remainder() {
    let fuzzer = wrong_when(|q, r, b| q.len() > 4 && b.len() > 4 && big(r) + 1u8 == big(b));
    caught(&fuzzer, Fault::Mismatch, [9, 5]);
}

#[test]
fn a_remainder_that_loses_its_low_zero_limbs() {
    let fuzzer = fuzzer().integer_divider(|a, b| {
        let (q, r) = right(a, b);
        (q, r.into_iter().skip_while(|&limb| limb == 0).collect())
    });
    caught(&fuzzer, Fault::Mismatch, [2, 3]);
}

#[test]
fn a_panic_on_a_shift_by_a_whole_limb() {
    let fuzzer = fuzzer().integer_divider(|a, b| {
        a.last().unwrap_or(&0).checked_shr(64 - b[b.len() - 1].leading_zeros()).expect("the shift overflows");
        right(a, b)
    });
    caught(&fuzzer, Fault::Panic, [0, 1]);
    let message = fuzzer.run().failure().unwrap().to_string();
    assert!(message.contains("the shift overflows, at ") && message.contains("wrong_dividers.rs"), "{message}");
}

#[test]
fn a_hang_on_an_exact_division() {
    let fuzzer = fuzzer().max_len(40).patience(Duration::from_millis(600)).integer_divider(|a, b| {
        let (q, r) = right(a, b);
        if b.len() > 1 && !q.is_empty() && r.is_empty() {
            loop {
                std::thread::park();
            }
        }
        (q, r)
    });
    caught(&fuzzer, Fault::Hang, [3, 2]);
}

#[test]
fn the_same_case_fails_first_on_any_number_of_threads() {
    let fuzzer = wrong_when(|q, r, b| q.len() > 8 && b.len() > 8 && r == [1]);
    let [one, many] = [1, 5].map(|threads| fuzzer.clone().threads(threads).run());
    assert_eq!(one.to_string(), many.to_string());
    assert_eq!(one.failure().unwrap().case(), many.failure().unwrap().case());
}

fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64
}

fn long_division(modulus: u64, a: &[u64], b: &[u64]) -> Parts {
    let unit = big(&b[b.len() - 1..]).modinv(&big(&[modulus])).unwrap().try_into().unwrap();
    long_division_with(modulus, a, b, unit)
}

fn long_division_with(modulus: u64, a: &[u64], b: &[u64], unit: u64) -> Parts {
    let (mut q, mut r) = (vec![0; (a.len() + 1).saturating_sub(b.len())], a.to_vec());
    for shift in (0..q.len()).rev() {
        q[shift] = mul_mod(r[shift + b.len() - 1], unit, modulus);
        for (r, &coeff) in r[shift..].iter_mut().zip(b) {
            let (difference, borrow) = r.overflowing_sub(mul_mod(q[shift], coeff, modulus));
            *r = difference.wrapping_add(if borrow { modulus } else { 0 });
        }
    }
    (q, r)
}

#[test]
fn a_reversal_that_drops_zeros() {
    let fuzzer = fuzzer().polynomial_divider(|modulus, a, b| {
        let (q, r) = long_division(modulus, a, b);
        (q.into_iter().skip_while(|&coeff| coeff == 0).collect(), r)
    });
    let case = caught(&fuzzer, Fault::Mismatch, [2, 1]);
    assert_eq!(case.operands(), [&[0, 1][..], &[1]]);
}

#[test]
fn an_inverse_that_supposes_a_prime_modulus() {
    let fuzzer = fuzzer().polynomial_divider(|modulus, a, b| {
        let unit = big(&b[b.len() - 1..]).modpow(&big(&[modulus - 2]), &big(&[modulus]));
        long_division_with(modulus, a, b, unit.try_into().unwrap())
    });
    caught(&fuzzer, Fault::Mismatch, [1, 1]);
}

#[test]
fn a_lazy_sum_that_overflows_only_at_the_largest_residues() {
    // Eight or more products are summed in one word if all but one of them are sure to fit.
    let fuzzer = fuzzer().cases(3 * CASES).max_len(24).polynomial_divider(|modulus, a, b| {
        let (mut q, r) = long_division(modulus, a, b);
        let (terms, largest) = (q.len().min(b.len()) as u128, u128::from(modulus - 1).pow(2));
        let mut products = q.iter().zip(b.iter().rev()).map(|(&q, &b)| q * b);
        if terms >= 8 && largest < (1 << 64) / (terms - 1) && products.try_fold(0, u64::checked_add).is_none() {
            q[0] ^= 1;
        }
        (q, r)
    });
    assert_eq!(fuzzer.run().failure().map(|failure| failure.fault()), Some(Fault::Mismatch));
}
