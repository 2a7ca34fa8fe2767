//! Twiddles against exact arithmetic, and signed digits against the schoolbook.

use num_bigint::BigInt;

use super::roots::Roots;
use super::*;
use crate::arch::Backend;
use crate::testing::{Random, cases};

const PRECISION: usize = 200;

/// Machin's formula.
fn pi() -> BigInt {
    let arctan_of_inverse = |x: i32| -> BigInt {
        (0..60)
            .map(|k| (BigInt::from(1 - k % 2 * 2) << PRECISION) / BigInt::from(x).pow(2 * k as u32 + 1) / (2 * k + 1))
            .sum()
    };
    16 * arctan_of_inverse(5) - 4 * arctan_of_inverse(239)
}

/// The exponential series, with no reduction of the angle.
fn exact_root(angle: &BigInt) -> [BigInt; 2] {
    let (mut sum, mut term) = ([BigInt::ZERO, BigInt::ZERO], BigInt::from(1) << PRECISION);
    for k in 0..80 {
        sum[k % 2] += if k % 4 < 2 { term.clone() } else { -term.clone() };
        term = ((term * angle) >> PRECISION) / (k + 1);
    }
    sum
}

#[test]
fn twiddles_are_within_three_quarters_of_a_rounding() {
    let (pi, random) = (pi(), &mut Random(1));
    for order in [32, 256 * 3, 4096 * 5, 7 << 22] {
        let roots = Roots::new(order).unwrap();
        for exponent in (0..8).map(|octant| octant * order / 8).chain((0..cases(300)).map(|_| random.below(order))) {
            let exact = exact_root(&(&pi * 2 * exponent / order));
            let error = |part: usize| {
                let found = (f64::from_bits(roots.get(exponent)[part]) * 2f64.powi(80)) as i128;
                (found - i128::try_from(&exact[part] >> (PRECISION - 80)).unwrap()) as f64 * 2f64.powi(53 - 80)
            };
            assert!(error(0).hypot(error(1)) < 0.75, "{exponent} of {order}");
        }
    }
}

#[test]
fn signed_digits_wrap_around_negated_at_every_short_length() {
    let random = &mut Random(2);
    for backend in Backend::available() {
        let cx = &Context::new(backend);
        let lengths = core::iter::successors(words_from(cx, 0), |words| words_from(cx, words + 1));
        for words in lengths.take_while(|&words| words <= cases(1200).max(128)) {
            let (a, b): (Vec<_>, Vec<_>) =
                ((0..words).map(|_| random.word()).collect(), (0..9).map(|_| random.word()).collect());
            let digits = |words: &[u64]| -> Vec<i64> {
                words.iter().flat_map(|word| [0, 16, 32, 48].map(|shift| i64::from((word >> shift) as i16))).collect()
            };
            let mut expected = vec![0; 4 * words];
            for (i, x) in digits(&a).into_iter().enumerate() {
                for (j, y) in digits(&b).into_iter().enumerate() {
                    expected[(i + j) % (4 * words)] += if i + j < 4 * words { x * y } else { -x * y };
                }
            }

            let plan = Plan::new(cx, words).unwrap();
            let (kept, mut space) = (plan.keep(cx, Digits::Signed(&a), 0).unwrap(), Buffer::new(plan.space()).unwrap());
            let bound = error_bound(backend, words, 1, [words, 9].map(|len| len as f64 * 2f64.powi(32)));
            let product = plan.multiply(cx, &mut space, Product::Kept(&kept, Digits::Signed(&b)), bound);
            assert!(product.rounding_error() <= bound);
            let mut found = vec![[0; 4]; words];
            found.chunks_mut(16).enumerate().for_each(|(index, run)| product.read(16 * index, run));
            assert!(found.as_flattened().iter().map(|&word| word as i64).eq(expected), "{words} on {}", backend.name());
        }
    }
}
