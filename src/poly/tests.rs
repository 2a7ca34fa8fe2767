//! `Zn` on every backend and set of thresholds, against schoolbook arithmetic in `u128`.

use super::product::Work;
use super::{Divisor, Poly, product};
use crate::Error;
use crate::context::Context;
use crate::convolution::ntt::{PRIMES, ROOMY_PRIMES};
use crate::convolution::residues::capacities;
use crate::newton::{Newton, Schedule};
use crate::ring::{Ring, Zn};
use crate::testing::{Random, cases};

const MODULI: [u64; 22] = [
    2,
    3,
    10,
    641,
    65521,
    65537,
    998_244_353,
    1_000_000_007,
    1 << 30,
    (1 << 30) + 1,
    2_013_265_921,
    1 << 31,
    (1 << 32) - 5,
    1 << 32,
    (1 << 32) + 1,
    PRIMES[0],
    (1 << 50) - 1,
    1 << 50,
    1_152_921_504_606_846_883,
    1 << 63,
    0xffff_ffff_0000_0001,
    u64::MAX,
];

fn poly(modulus: u64, coeffs: &[u64]) -> Poly<Zn> {
    Poly::new(Zn::new(modulus).unwrap(), coeffs.to_vec())
}

/// a·b + c.
fn naive(modulus: u64, a: &[u64], b: &[u64], c: &[u64]) -> Poly<Zn> {
    let mut sum = c.to_vec();
    sum.resize(c.len().max(a.len() + b.len()), 0);
    for (i, &x) in a.iter().enumerate().filter(|(_, x)| **x != 0) {
        for (slot, &y) in sum[i..].iter_mut().zip(b) {
            *slot = ((u128::from(x) * u128::from(y) + u128::from(*slot)) % u128::from(modulus)) as u64;
        }
    }
    poly(modulus, &sum)
}

fn coeffs(random: &mut Random, modulus: u64, len: usize) -> Vec<u64> {
    let kind = random.below(4);
    let mut coeff = || match kind {
        0 => modulus - 1,
        1 => [0, 0, 1, modulus / 2, modulus - 1][random.below(5)],
        _ => random.word() % modulus,
    };
    (0..len).map(|_| coeff()).collect()
}

fn unit(random: &mut Random, modulus: u64) -> u64 {
    core::iter::repeat_with(|| random.word() % modulus).find(|x| num_integer::gcd(*x, modulus) == 1).unwrap()
}

fn modulus(random: &mut Random) -> u64 {
    let any = (random.word() >> random.below(63)).max(2);
    *MODULI.get(random.below(MODULI.len() + 6)).unwrap_or(&any)
}

fn check_division(contexts: &[Context], modulus: u64, q: &[u64], b: &[u64], r: &[u64]) {
    let (a, b, expected) = (naive(modulus, q, b, r), poly(modulus, b), (poly(modulus, q), poly(modulus, r)));
    for cx in contexts {
        let what = format_args!("{} by {} mod {modulus} under {cx:?}", a.coeffs.len(), b.coeffs.len());
        assert!(a.div_rem_in(cx, &b, true).unwrap() == expected, "{what}");
        assert!(a.div_rem_in(cx, &b, false).unwrap().0 == expected.0, "quotient, {what}");
        let prepared = Divisor::new_in(cx, &b).unwrap();
        assert!(prepared.div_rem(&a).unwrap() == expected, "prepared, {what}");
        assert!(prepared.clone().checked_div(&a).unwrap() == expected.0, "prepared quotient, {what}");
    }
}

#[test]
fn division_recovers_the_quotient_and_remainder() {
    let (contexts, mut random) = (Context::all(), Random(5));
    for case in 0..cases(700) {
        let (modulus, max) = (modulus(&mut random), if case % 10 == 0 { 2000 } else { 150 });
        let (q_len, degree) = (random.len(max) - 1, random.len(max) - 1);
        let [q, mut b, r] = [q_len, degree, degree].map(|len| coeffs(&mut random, modulus, len));
        b.push(unit(&mut random, modulus));
        check_division(&contexts, modulus, &q, &b, &r);
    }
}

#[test]
fn every_window_of_a_product_is_right() {
    let (contexts, mut random) = (Context::all(), Random(6));
    for case in 0..cases(900) {
        let (modulus, max) = (modulus(&mut random), if case % 5 == 0 { 1500 } else { 100 });
        let [a, b] = [random.len(max) - 1, random.len(max) - 1].map(|len| coeffs(&mut random, modulus, len));
        let mut expected = naive(modulus, &a, &b, &[]).coeffs;
        expected.resize(a.len() + b.len() + 5, 0);
        let end = random.below(expected.len() + 1);
        for range in [0..expected.len(), random.below(end + 1)..end] {
            for cx in &contexts {
                let work = &mut Work::default();
                let window = product::window(cx, &Zn::new(modulus).unwrap(), work, [&a, &b], range.clone()).unwrap();
                assert!(
                    *window == expected[range.clone()],
                    "{} by {} at {range:?} mod {modulus}, {cx:?}",
                    a.len(),
                    b.len()
                );
            }
        }
    }
}

#[test]
fn a_series_times_its_inverse_is_one_under_every_schedule() {
    let (contexts, mut random) = (Context::all(), Random(7));
    for case in 0..cases(500) {
        let (modulus, max) = (modulus(&mut random), if case % 10 == 0 { 1500 } else { 150 });
        let (len, terms) = (random.len(max), if case % 50 == 0 { 1025 } else { random.len(max) });
        let mut f = coeffs(&mut random, modulus, len);
        f[0] = unit(&mut random, modulus);
        let expected = poly(modulus, &f).inv_series(terms).unwrap();
        let product = naive(modulus, &f, expected.coeffs(), &[]).coeffs;
        assert!(expected.coeffs.len() <= terms && poly(modulus, &product[..terms.min(product.len())]).coeffs == [1]);

        let newton = Newton::new([Schedule::Doubling, Schedule::Truncated, Schedule::Halving][case % 3]);
        let newton = if case % 2 == 0 { newton } else { newton.with_seed(random.len(9)) };
        for cx in &contexts {
            assert!(
                poly(modulus, &f).inv_series_in(cx, terms, newton).unwrap() == expected,
                "{terms} mod {modulus}, {cx:?}"
            );
        }
    }
}

#[test]
fn shapes_that_have_broken_other_dividers() {
    let contexts = Context::all();
    let mut monomial = vec![0; cases(499_990) + 9];
    *monomial.last_mut().unwrap() = 1;
    check_division(&contexts[..1], 998_244_353, &[0, 1], &monomial, &[1]);
    check_division(&contexts, 998_244_353, &[0, 1], &monomial[monomial.len() - 999..], &[1]);
    check_division(&contexts, 0xffff_ffff_0000_0001, &[0xffff_ffff_0000_0000, 0, 1], &[0, 1, 0], &[1]);
    check_division(&contexts, 7, &[], &[1, 2, 3], &[]);
    check_division(&contexts, 7, &[], &[1, 2, 3], &[4, 5]);
    // Modulo 641 there are roots for 128 factors: lengths up to 128 in a whole transform, and up to 896 in ours.
    for len in (60..67).chain(447..451) {
        check_division(&contexts, 641, &vec![640; len], &vec![640; len + 1], &[1]);
    }
    check_division(&contexts, (1 << 32) + 1, &vec![1 << 32; 600], &vec![1; 600], &[1]);
    for cx in &contexts {
        let inverse = |terms| poly(7, &[3]).inv_series_in(cx, terms, Newton::default()).unwrap().coeffs;
        assert_eq!([inverse(0), inverse(1), inverse(100)], [vec![], vec![5], vec![5]]);
    }
}

/// (p − 1)² = 1, so coefficient k of the square of `len` such coefficients counts its terms.
#[test]
fn the_largest_residues_fit_on_both_sides_of_each_prime_count_and_row_limit() {
    let contexts = Context::all();
    for len in [128, 256, 257, 512, 513, 4096, 4097] {
        let [p, q] = [PRIMES, ROOMY_PRIMES].map(|primes| primes.map(u128::from));
        let edges = [p[0], p[0] * p[1], q[0], q[0] * q[1]];
        let edges = edges.map(|capacity| ((capacity - 1) / len as u128).isqrt() as u64 + 1);
        for modulus in edges.into_iter().flat_map(|edge| [edge, edge + 1]).chain([
            1 << 30,
            1 << 31,
            1 << 32,
            1 << 52,
            (1 << 52) + 1,
            u64::MAX,
        ]) {
            let f = poly(modulus, &vec![modulus - 1; len]);
            let expected: Vec<_> = (1..2 * len).map(|k| k.min(2 * len - k) as u64).collect();
            let schoolbook = contexts.iter().filter(|_| len < 600 || modulus == 1 << 32).skip(1).step_by(3).map(|cx| {
                let mut cx = cx.clone();
                cx.thresholds.poly.transform = [usize::MAX; 2];
                cx
            });
            for cx in contexts.iter().cloned().chain(schoolbook.take(cases(10))) {
                assert!(f.mul_in(&cx, &f).unwrap().coeffs == expected, "{len} mod {modulus}, {cx:?}");
            }
        }
    }
}

/// With q = −(1 + x + …) and the divisor's weights all −1 too, the sums are the largest that a modulus allows.
#[test]
fn schoolbook_sums_fit_on_both_sides_of_one_word_two_words_and_one_reduction() {
    let contexts = Context::all();
    for len in [2, 15, 16, 17] {
        let edges = [(u64::MAX / len as u64).isqrt(), u64::MAX / len as u64, (u128::MAX / len as u128).isqrt() as u64];
        for modulus in edges.into_iter().flat_map(|edge| edge - 2..=edge + 4) {
            // Weights are kept times 2^64, −2^64 or 2^128, so one of these makes them the largest.
            let ring = Zn::new(modulus).unwrap();
            let unit = ring.inverse(&ring.add(&ring.reduce(u64::MAX), &1)).unwrap_or(1);
            for lower in [1, unit, modulus - unit, ring.mul(&unit, &unit)] {
                let b = [vec![lower; len - 1], vec![1]].concat();
                check_division(&contexts[..1], modulus, &vec![modulus - 1; 3 * len], &b, &[1]);
            }
        }
    }
}

/// A quotient of −1s and a divisor of zeros under its top make the largest debts, and a leading coefficient of −1 or
/// ±2^64 the largest weight on them.
#[test]
fn sums_in_tiles_fit_up_to_their_largest_modulus() {
    let contexts = Context::all();
    for len in [4, 8, 17, 20, 33, 40] {
        let edge = (u64::MAX as f64 / (len + 8) as f64).cbrt() as u64;
        for modulus in (edge - 4..=edge + 2).chain([(3 * edge / 2) | 1]) {
            let ring = Zn::new(modulus).unwrap();
            let radix = ring.add(&ring.reduce(u64::MAX), &1);
            for leading in [modulus - 1, radix, modulus - radix].into_iter().filter(|x| ring.inverse(x).is_some()) {
                for lower in [0, 1] {
                    let b = [vec![lower; len - 1], vec![leading]].concat();
                    check_division(&contexts, modulus, &vec![modulus - 1; len], &b, &[1]);
                }
            }
        }
    }
}

/// A quotient of −1s and a divisor of zeros under its top make the largest sums on vectors.
#[test]
fn sums_on_vectors_fit_on_both_sides_of_one_lane() {
    let contexts = Context::all();
    for len in [50, 250] {
        let edge = |terms: usize| ((1 << 32) / terms as u64).isqrt();
        for modulus in [len + 33, len + 17, len, len - 8].map(edge).into_iter().flat_map(|edge| [edge, edge + 1]) {
            let b = [vec![0; len], vec![1]].concat();
            check_division(&contexts, modulus, &vec![modulus - 1; len], &b, &[1]);
        }
    }
}

#[test]
fn packed_bits_divide_on_both_sides_of_each_word() {
    let (contexts, mut random) = (Context::all(), Random(8));
    let lens = [0, 1, 2, 3, 31, 32, 33, 62, 63, 64, 65, 127, 128, 129, 192];
    for (q_len, degree) in lens.into_iter().flat_map(|q_len| lens.map(|degree| (q_len, degree))) {
        let [mut q, mut b, r] = [q_len, degree, degree].map(|len| coeffs(&mut random, 2, len));
        q.last_mut().into_iter().for_each(|top| *top = 1);
        b.push(1);
        check_division(&contexts, 2, &q, &b, &r);
    }
}

/// A divisor is prepared for quotients of its own length. A longer one wraps around, and its sums are larger.
#[test]
fn a_prepared_divisor_takes_long_quotients_at_each_capacity() {
    let contexts = Context::all();
    for capacity in capacities().filter(|&capacity| capacity < 1e40) {
        for (degree, turns) in [(128, 1), (128, 2), (200, 1)] {
            let modulus = (capacity / ((degree + 1) * turns) as f64).sqrt() as u64;
            check_division(
                &contexts[..4],
                modulus,
                &vec![modulus - 1; 9 * degree],
                &vec![modulus - 1; degree + 1],
                &[1],
            );
        }
    }
}

#[test]
fn bad_operands_are_named() {
    assert_eq!(poly(10, &[2, 3]).div_rem(&poly(10, &[2])), Err(Error::LeadingCoefficientNotUnit));
    assert_eq!(poly(10, &[2, 3]).div_rem(&poly(10, &[0])), Err(Error::DivisionByZero));
    assert_eq!(poly(10, &[2, 3]).div_rem(&poly(11, &[1])), Err(Error::MixedRings));
    assert_eq!(Divisor::new(&poly(10, &[1])).unwrap().checked_rem(&poly(11, &[1])), Err(Error::MixedRings));
    assert_eq!(poly(10, &[5, 1]).inv_series(3), Err(Error::ConstantCoefficientNotUnit));
    assert_eq!(poly(10, &[]).inv_series(3), Err(Error::ConstantCoefficientNotUnit));
    assert_eq!(poly(10, &[1, 1]).inv_series(usize::MAX), Err(Error::OutOfMemory));
    assert_eq!(poly(10, &[1; 100]).inv_series(usize::MAX / 9), Err(Error::OutOfMemory));
    assert_eq!((Zn::new(0), Zn::new(1)), (Err(Error::ModulusTooSmall), Err(Error::ModulusTooSmall)));
}
