//! Every transform against schoolbook arithmetic in `u128`, and at the edge of each capacity.

use super::*;
use crate::convolution::{Shape, Term};
use crate::testing::{Random, cases};

/// With and without roots on both sides of 2^30 and 2^31, a composite of the right form, and the ends of the range.
const MODULI: [u64; 20] = [
    2,
    3,
    641,
    65_521,
    1 << 16,
    65_537 * 257,
    249_561_089,
    268_042_241,
    998_244_353,
    1_073_479_681,
    1_074_266_113,
    2_013_265_921,
    2_147_352_577,
    1 << 31,
    (1 << 31) + 1,
    2_148_794_369,
    (1 << 32) + 1,
    1 << 63,
    0xffff_ffff_0000_0001,
    u64::MAX,
];

fn operand(random: &mut Random, modulus: u64, len: usize) -> Vec<u64> {
    let edge = [None, None, Some(modulus - 1), Some(modulus / 2)][random.below(4)];
    (0..len).map(|_| edge.unwrap_or_else(|| random.word() % modulus)).collect()
}

/// Adds or subtracts the wrapped product.
fn accumulate(plan: &Plan, modulus: u64, sum: &mut [u64], [a, b]: &[Vec<u64>; 2], negative: bool) {
    let (n, period) = (u128::from(modulus), sum.len());
    for (i, &x) in a.iter().enumerate() {
        for (j, &y) in b.iter().enumerate() {
            let (product, slot) = (u128::from(x) * u128::from(y) % n, &mut sum[(i + j) % period]);
            let subtract = negative != (plan.negates() && (i + j) / period % 2 == 1);
            *slot = ((u128::from(*slot) + if subtract { n - product } else { product }) % n) as u64;
        }
    }
}

#[test]
fn wrapped_products_squares_and_signed_sums_are_right() {
    let random = &mut Random(21);
    for cx in &Context::all() {
        for case in 0..cases(60) {
            let any = (random.word() >> random.below(63)).max(2);
            let modulus = if case % 3 == 0 { any } else { MODULI[random.below(MODULI.len())] };
            let (lens, terms) = ([random.len(3000) - 1, random.len(40)], random.len(20));
            let lens = if case % 2 == 0 { lens } else { [random.len(200); 2] };
            let (word, shape) = (&Modulus::new(modulus), Shape { lens, terms, period: 1 + random.below(2500) });
            let plan = Plan::new(cx, word, offer(cx, word, shape)).unwrap();
            let (period, work) = (plan.period(), &mut Buffer::default());
            assert!(period >= shape.period);
            let mut check = |random: &mut Random, product: Product<'_>, expected: &[u64]| {
                let end = random.below(period + 1);
                for range in [0..period, random.below(end + 1)..end] {
                    let found = plan.window(cx, work, product, range.clone()).unwrap();
                    assert!(*found == expected[range], "{shape:?} mod {modulus}, {cx:?}");
                }
            };

            let pairs: Vec<_> = (0..terms).map(|_| lens.map(|len| operand(random, modulus, len))).collect();
            let spectra: Vec<_> = pairs.iter().map(|pair| pair.each_ref().map(|x| plan.keep(cx, x).unwrap())).collect();
            let (mut expected, mut sum, mixed) = (vec![0; period], Vec::new(), random.below(3));
            for (pair, [x, y]) in pairs.iter().zip(&spectra) {
                let negative = !sum.is_empty() && random.below(2) < mixed;
                accumulate(&plan, modulus, &mut expected, pair, negative);
                if sum.is_empty() {
                    check(random, Product::Kept(x, &pair[1]), &expected);
                }
                sum.push(Term { factors: [x, y], negative });
            }
            check(random, Product::Sum(&sum), &expected);
            if lens[0] == lens[1] {
                let (mut square, x) = (vec![0; period], &pairs[0][0]);
                accumulate(&plan, modulus, &mut square, &[x.clone(), x.clone()], false);
                check(random, Product::Square(x), &square);
            }
        }
    }
}

/// (n − 1)² = 1, so each coefficient of a product of such operands counts its terms.
#[test]
fn the_largest_sums_of_either_sign_fit_on_both_sides_of_each_capacity() {
    const LEN: usize = 1024;
    let mut tried = std::collections::HashSet::new();
    for cx in &Context::all() {
        for capacity in capacities() {
            // So many terms that the widest moduli reach it, but no more than a quick test can sum.
            let terms =
                (capacity / 2f64.powi(126) / LEN as f64).max(1.0 + (capacity > 1e15) as u8 as f64 * 12.0) as usize;
            let last = ((capacity / terms as f64 / LEN as f64).sqrt() as u64).min(u64::MAX / 4 * 3) + 1;
            for modulus in [last - last / (1 << 40), last + 1 + last / (1 << 40), last + last / 40]
                .into_iter()
                .filter(|_| terms < 20_000)
            {
                let (word, shape) = (&Modulus::new(modulus), Shape { lens: [LEN; 2], terms, period: 2 * LEN });
                let offer = offer(cx, word, shape);
                // The sums take long, and several sets of thresholds often choose the same transform for them.
                if !tried.insert((cx.backend.name(), modulus, terms, offer.period, format!("{:?}", offer.choice))) {
                    continue;
                }
                let plan = Plan::new(cx, word, offer).unwrap();
                let (kept, work) = (&plan.keep(cx, &[modulus - 1; LEN]).unwrap(), &mut Buffer::default());
                for negative in [false, true] {
                    let sum = vec![Term { factors: [kept; 2], negative }; terms];
                    let found = plan.window(cx, work, Product::Sum(&sum), 0..LEN).unwrap();
                    let counts = (1..=LEN).map(|k| (k * terms) as i128 * if negative { -1 } else { 1 });
                    let expected = counts.map(|count| count.rem_euclid(modulus.into()) as u64);
                    assert!(found.iter().copied().eq(expected), "{terms} terms mod {modulus}, {cx:?}");
                }
            }
        }
    }
}

/// Constant operands put all their energy at one frequency. Their digits are as large as the modulus allows.
#[test]
fn the_complex_transform_is_exact_at_its_longest_length_for_the_widest_digits() {
    for cx in Context::all().iter().filter(|cx| cx.thresholds.poly.complex_ends == [0; 2]) {
        for (modulus, coeff) in [(1u64 << 16, 1u64 << 15), ((1 << 31) - 1, (1 << 30) - (1 << 15))] {
            let (word, shape) = (&Modulus::new(modulus), |len: usize| Shape::single([len; 2], 2 * len));
            let exact = |len: usize| on_complex::Layout::new(cx, modulus, shape(len)).is_some();
            let len = (0..20).rev().fold(0, |len, bit| len | usize::from(exact(len | 1 << bit)) << bit);
            let plan = Plan::new(cx, word, offer(cx, word, shape(len))).unwrap();
            assert!(plan.negates() || len == 0);
            let (operand, work) = (vec![coeff; len], &mut Buffer::default());
            let found = plan.window(cx, work, Product::Square(&operand), 0..len).unwrap();
            let expected = (1..=len as u64).map(|terms| coeff * coeff % modulus * terms % modulus);
            assert!(found.iter().copied().eq(expected), "{len} mod {modulus}, {cx:?}");
        }
    }
}
