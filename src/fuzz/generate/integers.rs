//! Integers on which dividers break. Uniform limbs reach a rare branch about once in 2^64 tries.

use super::dice::Dice;
use crate::convolution::ntt::{PRIMES, ROOMY_PRIMES};
use crate::fuzz::case::{Case, Operand};
use crate::fuzz::key::Key;
use crate::fuzz::operation::Shape;
use crate::fuzz::oracle::integer::{self as oracle, Big, magnitude, mul, natural, pow, power_of_two};

const ONES: u64 = u64::MAX;
const HALF: u64 = 1 << 63;

pub(super) fn fill(dice: &mut Dice, case: &mut Case, [n, m]: [usize; 2]) {
    let operands = match case.operation.shape {
        Shape::Product if dice.one_in(8) => vec![vec![ONES; n], vec![ONES; m]],
        Shape::Product => vec![limbs(dice, n), limbs(dice, m)],
        Shape::Square => vec![limbs(dice, n)],
        Shape::Power => vec![limbs(dice, n.div_ceil(1 + case.get(Key::Exponent) as usize))],
        Shape::Digits => vec![magnitude(&digits(dice, case.get(Key::Radix), n))],
        Shape::Reciprocal => {
            case.set(Key::Length, m as u64);
            case.set(Key::Bits, (64 * (n + m - 1) - dice.below(65)) as u64);
            vec![divisor(dice, n)]
        }
        shape => {
            let b = divisor(dice, if case.choice(Key::Divisor) == "primitive" { 1 + n % 2 } else { n });
            let exact = shape != Shape::Division && !dice.one_in(4);
            let a = if exact { mul(&natural(&limbs(dice, m)), &natural(&b)) } else { dividend(dice, &b, m) };
            vec![magnitude(&a), b]
        }
    };
    install(dice, case, operands, [n, m]);
}

/// Makes `operands` those of the case, with any signs that it takes.
pub(super) fn install(dice: &mut Dice, case: &mut Case, operands: Vec<Vec<u64>>, [n, m]: [usize; 2]) {
    let signed = case.operation.takes_signs() && !case.choice(Key::Type).starts_with("biguint");
    for (operand, words) in case.operands.iter_mut().zip(operands) {
        *operand = Operand { negative: signed && dice.one_in(2), words };
    }
    if case.operation.shape == Shape::Congruence {
        let len = dice.scale(n + m);
        case.operands[2] = Operand { negative: signed && dice.one_in(2), words: limbs(dice, len) };
        case.operands[0] = oracle::operand(&(oracle::signed(&case.operands[0]) + oracle::signed(&case.operands[2])));
    }
    // Zeros and high zero limbs, which a divisor must be refused for and a dividend must not.
    let last = case.operands.len() - 1;
    match dice.below(400) {
        0 => case.operands[0].words.clear(),
        1 => case.operands[last].words.clear(),
        2 => case.operands[last].words.push(0),
        3..24 => case.operands[0].words.extend(vec![0; dice.scale(m)]),
        _ => {}
    }
}

/// `len` ≥ 1 limbs in one pattern, or in several end to end. The top limbs may be zero.
pub(super) fn limbs(dice: &mut Dice, len: usize) -> Vec<u64> {
    match dice.below(13) {
        12 => largest_digits(dice, len),
        0 | 1 => (0..len).map(|_| dice.word()).collect(),
        2 | 3 => bit_runs(dice, len, 1),
        4 => bit_runs(dice, len, 64),
        5 => bit_runs(dice, len, 52),
        6 => (0..len).map(|_| edge_limb(dice)).collect(),
        7 => vec![ONES; len],
        8 => vec![edge_limb(dice); len],
        9 => {
            let mut sparse = vec![dice.pick(&[0, ONES]); len];
            for index in [0, dice.below(len), len - 1] {
                sparse[index] ^= u64::from(!dice.one_in(3)) << dice.below(64);
            }
            sparse
        }
        _ if len == 1 => vec![dice.word() >> dice.below(64)],
        _ => {
            let cut = dice.scale(len - 1);
            let low = dice.pick(&[cut, len - cut]);
            [limbs(dice, low), limbs(dice, len - low)].concat()
        }
    }
}

/// Limbs whose balanced digits in the complex transform are as large as can be, with equal, alternating or random
/// signs.
///
/// The positive ones are 2^(bits − 1) − 1. The negative ones are as large, or −2^(bits − 1) itself.
fn largest_digits(dice: &mut Dice, len: usize) -> Vec<u64> {
    let (bits, pattern) = (dice.pick(&[12, 13, 14, 15, 16, 16]), dice.below(4));
    let (largest, mut limbs, mut borrow) = ((1i64 << (bits - 1)) - 1, vec![0; len], 0);
    let least = -largest - dice.pick(&[0, 1]);
    for place in 0..64 * len / bits {
        let negative = [false, true, place % 2 == 1].get(pattern).copied().unwrap_or_else(|| dice.one_in(2));
        let field = ((if negative { least } else { largest } - borrow) & (2 * largest + 1)) as u64;
        let (index, shift) = (place * bits / 64, place * bits % 64);
        limbs[index] |= field << shift;
        if shift + bits > 64 {
            limbs[index + 1] |= field >> (64 - shift);
        }
        borrow = negative.into();
    }
    limbs
}

/// A limb at the edge of a word, of a 52-bit digit or of a transform prime.
fn edge_limb(dice: &mut Dice) -> u64 {
    let edge = match dice.below(8) {
        0..4 => return dice.pick(&[0, ONES]),
        4 | 5 => dice.pick(&[0, HALF]),
        6 => 1 << dice.below(64),
        _ => dice.pick([PRIMES, ROOMY_PRIMES].as_flattened()) * dice.pick(&[1, 2, 4, 1 << 14]),
    };
    edge.wrapping_add_signed(dice.pick(&[0, 0, 1, -1, -2]))
}

/// Runs of ones and of zeros, each a multiple of `unit` bits long.
fn bit_runs(dice: &mut Dice, len: usize, unit: usize) -> Vec<u64> {
    let (mut limbs, longest) = (vec![0; len], dice.scale(64 * len / unit) + 32 / unit);
    let mut flip = if dice.one_in(2) { 0 } else { unit * (1 + dice.below(longest)) };
    let mut fill = 0;
    for (index, limb) in limbs.iter_mut().enumerate() {
        *limb = fill;
        while flip / 64 == index {
            *limb ^= ONES << (flip % 64);
            fill = !fill;
            flip += unit * (1 + dice.below(longest));
        }
    }
    limbs
}

/// `len` limbs, the top one not zero.
pub(super) fn divisor(dice: &mut Dice, len: usize) -> Vec<u64> {
    let mut b = match dice.below(13) {
        // The ends of the reciprocal's range, and the divisors that lose most when their low limbs are dropped.
        0..3 => {
            let mut b = vec![dice.pick(&[0, ONES]); len];
            let flat = dice.scale(len);
            if flat < len && dice.one_in(2) {
                b[..len - flat].copy_from_slice(&limbs(dice, len - flat));
            }
            b[0] ^= dice.pick(&[0, 1]);
            b[len - 1] = dice.pick(&[1, HALF, ONES]);
            return b;
        }
        3 => magnitude(&(pow(&Big::from(10), 19 * len - dice.below(19)) + dice.pick(&[0u64, 0, 7]))),
        // The reciprocal is just above or below a shorter number, so the divisor's last limbs decide its first.
        4 | 5 => {
            let precision = dice.scale(len);
            let mut reciprocal = limbs(dice, precision);
            reciprocal[precision - 1] |= dice.pick(&[1, 1, HALF, ONES << 60]);
            let ones = natural(&vec![ONES; len + precision - 1]);
            let b = magnitude(&(oracle::div_rem(&ones, &natural(&reciprocal)).0 + dice.between(0, 1)));
            if b.len() == len {
                return b;
            }
            b
        }
        6 => {
            let zeros = dice.below(len);
            [vec![0; zeros], limbs(dice, len - zeros)].concat()
        }
        _ => limbs(dice, len),
    };
    b.resize(len, 0);
    match dice.below(4) {
        0 => b[len - 1] |= HALF,
        // The pattern appears once the divisor is normalised.
        1 => {
            b[len - 1] |= HALF;
            b = magnitude(&(natural(&b) >> dice.below(64)));
        }
        2 => b[len - 1] >>= dice.below(64),
        _ => {}
    }
    b[len - 1] = b[len - 1].max(1);
    b
}

/// A dividend for `b` whose quotient has about `len` limbs.
fn dividend(dice: &mut Dice, b: &[u64], len: usize) -> Big {
    let d = natural(b);
    match dice.below(16) {
        0..3 => natural(&limbs(dice, b.len() + len - 1)),
        3 => {
            let shorter = 1 + dice.below(b.len());
            natural(&limbs(dice, shorter))
        }
        // The top of the dividend is the divisor, or the top of the divisor.
        4 => (d << (64 * len - dice.pick(&[0, 0, 1, 63]))) + dice.pick(&[0, 42, -1]),
        5 => {
            let shared = 1 + dice.below(b.len());
            natural(&[&limbs(dice, len + b.len() - shared), &b[b.len() - shared..]].concat())
        }
        6 => mul(&d, &d) + dice.pick(&[0, 0, -1]),
        7 => d.clone() * dice.between(1, 3) + remainder(dice, b),
        // The chosen remainder is a partial one, in the middle of the division.
        8 | 9 if len > 1 => {
            let low = 1 + dice.below(len - 1);
            let tail = if dice.one_in(2) { natural(&limbs(dice, low)) } else { Big::from(dice.pick(&[0, 5])) };
            (dividend(dice, b, len - low) << (64 * low)) + tail
        }
        _ => mul(&natural(&limbs(dice, len)), &d) + remainder(dice, b),
    }
}

/// A number below `b`, most often near one end of its range.
pub(super) fn remainder(dice: &mut Dice, b: &[u64]) -> Big {
    let d = natural(b);
    let near_zero = match dice.below(8) {
        0..3 => Big::ZERO,
        3 => Big::from(1),
        // The guard limb of the quotient is within an estimate's error of wrapping around.
        4 => (d.clone() * dice.scale(1 << 16) as u64) >> 64usize,
        5 => power_of_two(64 * dice.below(b.len())),
        _ => {
            let len = b.len() + 1 - dice.scale(b.len());
            natural(&limbs(dice, len))
        }
    } % &d;
    if dice.one_in(2) { near_zero } else { d - near_zero - 1u64 }
}

/// About `len` limbs, which in `radix` have long runs of the least or the greatest digit.
fn digits(dice: &mut Dice, radix: u64, len: usize) -> Big {
    let per_limb = ONES.ilog(radix) as usize;
    let power = |dice: &mut Dice, limbs: usize| {
        let spare = if dice.one_in(2) { 0 } else { dice.below(per_limb) };
        pow(&Big::from(radix), per_limb * limbs - spare)
    };
    match dice.below(4) {
        0 => natural(&limbs(dice, len)),
        1 => power(dice, len) + dice.pick(&[0, 1, -1]),
        _ if len == 1 => Big::from(edge_limb(dice)),
        _ => {
            let cut = 1 + dice.below(len - 1);
            let (low, high) = (dice.scale(cut), digits(dice, radix, len - cut));
            let offset = if dice.one_in(2) { digits(dice, radix, low) } else { Big::from(1) };
            oracle::abs(&(mul(&high, &power(dice, cut)) + offset * dice.pick(&[0, 1, -1])))
        }
    }
}
