//! Every kind of product against num-bigint, and the complex transform at the edge of its bound.

use num_bigint::{BigInt, BigUint};

use super::*;
use crate::arch::Backend;
use crate::convolution::Term;
use crate::testing::{Random, big, cases};

fn power(limbs: usize) -> BigInt {
    BigInt::from(1) << (64 * limbs)
}

fn signed(limbs: &[u64]) -> BigInt {
    big(limbs).into()
}

#[test]
fn signed_sums_fit_and_differences_lift() {
    let random = &mut Random(3);
    for cx in &Context::all() {
        for _ in 0..cases(60) {
            let (lens, count) = ([random.len(500), random.len(500)], random.len(4));
            let operands: Vec<_> = (0..count).map(|_| lens.map(|len| random.limbs(len))).collect();
            let signs: Vec<bool> = (0..count).map(|_| random.below(2) == 0).collect();
            let products = operands.iter().map(|[a, b]| signed(a) * signed(b));
            let expected: BigInt = products.zip(&signs).map(|(x, &negative)| if negative { -x } else { x }).sum();

            let whole = lens[0] + lens[1] + 1;
            for period in [whole, random.len(whole)] {
                let plan = Plan::new(cx, Plan::offer(cx, Shape { lens, terms: count, period })).unwrap();
                let spectra: Vec<_> =
                    operands.iter().map(|pair| pair.each_ref().map(|x| plan.keep(cx, x).unwrap())).collect();
                let terms: Vec<_> =
                    spectra.iter().zip(&signs).map(|([a, b], &negative)| Term { factors: [a, b], negative }).collect();
                let work = &mut Buffer::default();
                if period == whole {
                    let found = plan.window(cx, work, Product::Sum(&terms), 0..whole).unwrap();
                    assert_eq!(signed(found), &expected & (power(whole) - 1));
                }

                let extra = random.len(plan.period());
                let mut gap = random.limbs(plan.period() + extra);
                *gap.last_mut().unwrap() >>= 1;
                let Ok(minuend) = BigUint::try_from(&expected + signed(&gap)) else { continue };
                let minuend = minuend.to_u64_digits();
                let parts = minuend.split_at(random.below(minuend.len() + 1));
                let residue = plan.difference(cx, work, parts.into(), Product::Sum(&terms)).unwrap();
                let mut ends = gap[..extra].to_vec();
                plan.lift(residue, &mut ends);
                assert_eq!([&residue[..plan.period()], &ends].concat(), gap);
            }
        }
    }
}

/// The residue modulo 2^61 − 1.
fn checksum(limbs: &[u64]) -> u128 {
    limbs.iter().rfold(0, |sum, &limb| (sum << 64 | u128::from(limb)) % ((1 << 61) - 1))
}

/// `len` limbs whose balanced digits are as large as they can be, with the signs that `negative` gives their places.
fn extreme(len: usize, bits: u32, mut negative: impl FnMut(usize) -> bool) -> Vec<u64> {
    let (mut limbs, mut borrow, bits) = (vec![0; len + 1], 0, bits as usize);
    for place in 0..64 * len / bits {
        let digit = if negative(place) { -(1i64 << (bits - 1)) + 1 } else { (1 << (bits - 1)) - 1 } - borrow;
        borrow = i64::from(digit < 0);
        let field = ((digit & ((1 << bits) - 1)) as u128) << (place * bits % 64);
        limbs[place * bits / 64] |= field as u64;
        limbs[place * bits / 64 + 1] |= (field >> 64) as u64;
    }
    limbs.truncate(len);
    limbs
}

#[test]
fn the_worst_operands_are_exact_at_the_longest_length_of_each_width() {
    let random = &mut Random(4);
    let mut tried = Vec::new();
    for backend in Backend::available() {
        if tried.contains(&backend.double_lanes()) {
            continue;
        }
        tried.push(backend.double_lanes());
        let mut cx = Context::new(backend);
        cx.thresholds.complex_max = usize::MAX;
        cx.thresholds.parallel = usize::MAX;
        let offer = |len: usize| Complex::offer(&cx, Shape::single([len; 2], 2 * len));
        let width = |len: usize| match offer(len).map(|offer| offer.choice) {
            Some(Choice::Complex { bits, .. }) => bits,
            _ => 0,
        };
        for bits in complex::WIDTHS.rev().take(cases(5)) {
            // The width does not fall steadily with the length, so halving the range would miss the end.
            let near = (1..1 << 21).step_by(64).rev().find(|&len| width(len) == bits).unwrap();
            let longest = (near..near + 64).rev().find(|&len| width(len) == bits).unwrap();
            let plan = Plan::new(&cx, offer(longest).unwrap()).unwrap();
            // All the energy at one frequency, at another, or spread and gathered into one coefficient.
            let noise: Vec<bool> = (0..6 * longest).map(|_| random.below(2) == 0).collect();
            let last = 64 * longest / bits as usize - 1;
            let pairs = [
                [extreme(longest, bits, |_| true), extreme(longest, bits, |_| false)],
                [extreme(longest, bits, |place| place % 2 == 0), extreme(longest, bits, |place| place % 2 == 1)],
                [extreme(longest, bits, |place| noise[place]), extreme(longest, bits, |place| noise[last - place])],
            ];
            for [a, b] in &pairs[..if bits < 14 { 1 } else { 3 }] {
                let (kept, work) = (plan.keep(&cx, a).unwrap(), &mut Buffer::default());
                let product = plan.window(&cx, work, Product::Kept(&kept, b), 0..2 * longest).unwrap();
                assert_eq!(checksum(product), checksum(a) * checksum(b) % ((1 << 61) - 1), "{bits} bits, {longest}");
            }
        }
    }
}
