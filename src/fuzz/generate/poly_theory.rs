//! Operands on which gcds, powers, evaluation and series of polynomials break.

use std::collections::HashSet;

use super::dice::Dice;
use super::polys::{brim_modulus, coeffs, make_unit, modulus, prime_below};
use crate::fuzz::case::Case;
use crate::fuzz::key::Key;
use crate::fuzz::operation::Shape;
use crate::fuzz::oracle::poly::Modulus;

/// About the most bits in an exponent, times the length of the modulus.
const POWER_WORK: usize = 1 << 11;

pub(super) fn fill(dice: &mut Dice, case: &mut Case, [n, m]: [usize; 2]) {
    let shape = case.operation.shape;
    // Most factors here are results, which cannot be made the largest. Short sums of them come near it by chance.
    let terms = if shape == Shape::PolyPower { 2 * n.max(2) - 2 } else { dice.scale(m.min(16)) };
    let any = if dice.one_in(3) { brim_modulus(dice, terms) } else { modulus(dice, n + m) };
    let modulus = Modulus(match shape {
        _ if dice.one_in(4) => any,
        // Here a few products may pass two words.
        Shape::PolyPower if n <= 8 && dice.one_in(2) => dice.between(1 << 63, u64::MAX),
        // Here most remainders lose more than one degree.
        Shape::PolyGcd if dice.one_in(4) => dice.pick(&[2, 2, 3, 5]),
        // About as many terms or points as the characteristic allows.
        Shape::SeriesFrom(_) | Shape::Interpolation if dice.one_in(8) => prime_below((m as u64 + 2) | 1, 2),
        Shape::PolyGcd | Shape::SeriesFrom(_) | Shape::Interpolation => prime_below(any | 1, 2),
        _ => any,
    });
    case.set(Key::Modulus, modulus.0);
    case.set(Key::Length, if dice.one_in(30) { dice.between(0, 2) } else { m as u64 });
    let (mut a, mut b) = (coeffs(dice, modulus, m), coeffs(dice, modulus, n));
    let operands = match shape {
        Shape::PolyGcd => gcd_pair(dice, modulus, [a, b]).into(),
        Shape::PolyPower => {
            make_unit(dice, modulus, &mut b[n - 1]);
            let base = if dice.one_in(4) { vec![dice.between(0, 1), 1] } else { a };
            vec![base, b, exponent(dice, (POWER_WORK / n).clamp(6, 200))]
        }
        Shape::Evaluation => vec![a, if dice.one_in(2) { b } else { distinct(dice, modulus, n) }],
        Shape::Interpolation => {
            let mut points = distinct(dice, modulus, m);
            match dice.below(24) {
                0 | 1 => points[dice.below(m)] = points[dice.below(m)],
                2 => a = b,
                3 => (points, a) = (Vec::new(), Vec::new()),
                _ => {}
            }
            vec![points, a]
        }
        _ => {
            if let (Shape::SeriesFrom(constant), false) = (shape, dice.one_in(40)) {
                b[0] = constant;
            }
            vec![b]
        }
    };
    case.operands = operands.into_iter().map(Into::into).collect();

    // Zero, and words that are not reduced.
    let spoilt = dice.below(case.operands.len().min(2));
    let words = &mut case.operands[spoilt].words;
    match dice.below(60) {
        0 => words.clear(),
        1..4 => words.iter_mut().for_each(|word| *word += (u64::MAX - *word) / modulus.0 * modulus.0),
        _ => {}
    }
}

fn gcd_pair(dice: &mut Dice, modulus: Modulus, [a, b]: [Vec<u64>; 2]) -> [Vec<u64>; 2] {
    let longest = a.len().max(b.len());
    let [a, b] = match dice.below(12) {
        0..3 => return [a, b],
        3 => [a.clone(), a],
        4 => [modulus.product(&a, &b), b],
        // Equal but for the lowest terms.
        5 => [modulus.sum(&a, &b), if a.len() > b.len() { a } else { b }],
        6 | 7 => {
            let len = dice.scale(longest);
            let factor = unit_led(dice, modulus, len);
            [a, b].map(|coeffs| modulus.product(&coeffs, &factor))
        }
        _ => {
            let (period, len) = (dice.scale(longest), if dice.one_in(2) { 1 } else { dice.scale(longest) });
            let [[a, _], [b, _]] = quotients(dice, modulus, longest, period);
            let gcd = unit_led(dice, modulus, len);
            [a, b].map(|coeffs| modulus.product(&coeffs, &gcd))
        }
    };
    if dice.one_in(2) { [a, b] } else { [b, a] }
}

/// The product of the matrices of quotients whose degrees sum to `degree`. About one in `period` is not linear.
///
/// They lead with units, so Euclid's algorithm gets through its first column whatever the modulus.
fn quotients(dice: &mut Dice, modulus: Modulus, degree: usize, period: usize) -> [[Vec<u64>; 2]; 2] {
    if degree == 1 || dice.one_in(period.saturating_mul(degree)) {
        return [[unit_led(dice, modulus, degree + 1), vec![1]], [vec![1], Vec::new()]];
    }
    let share = 1 + dice.below(degree - 1);
    let [left, right] = [share, degree - share].map(|degree| quotients(dice, modulus, degree, period));
    left.map(|[x, y]| {
        [0, 1].map(|j| modulus.sum(&modulus.product(&x, &right[0][j]), &modulus.product(&y, &right[1][j])))
    })
}

fn unit_led(dice: &mut Dice, modulus: Modulus, len: usize) -> Vec<u64> {
    let mut coeffs = coeffs(dice, modulus, len);
    if modulus.invert(coeffs[len - 1]).is_none() {
        coeffs[len - 1] = 1;
    }
    coeffs
}

/// Up to `most` bits: random, all ones, or few.
fn exponent(dice: &mut Dice, most: usize) -> Vec<u64> {
    let (bits, kind) = (if dice.one_in(2) { dice.scale(most) } else { dice.below(most + 1) }, dice.below(4));
    let mut limbs = vec![0; bits.div_ceil(64) + dice.below(2)];
    for bit in (0..bits).filter(|&bit| bit + 1 == bits || dice.one_in([1, 2, 2, 40][kind])) {
        limbs[bit / 64] |= 1 << (bit % 64);
    }
    limbs
}

/// Points that differ for as long as the modulus has others.
fn distinct(dice: &mut Dice, modulus: Modulus, len: usize) -> Vec<u64> {
    let (mut seen, in_order, mut point) = (HashSet::new(), dice.one_in(2), dice.pick(&[0, 1, modulus.0 - 1]));
    let next = |_| {
        while !seen.insert(point) && (seen.len() as u64) < modulus.0 {
            point =
                if in_order { point.checked_sub(1).unwrap_or(modulus.0 - 1) } else { dice.between(0, modulus.0 - 1) };
        }
        point
    };
    (0..len).map(next).collect()
}
