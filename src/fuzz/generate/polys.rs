//! Moduli and polynomials on which dividers break.

use super::dice::Dice;
use crate::context::Context;
use crate::convolution::ntt::{PRIMES, ROOMY_PRIMES, shorter_len};
use crate::convolution::residues::capacities;
use crate::fuzz::case::Case;
use crate::fuzz::key::Key;
use crate::fuzz::operation::Shape;
use crate::fuzz::oracle::poly::Modulus;

/// Primes with many roots of unity or few, composites that only look as if they had them, and the ends of the range.
const KNOWN_MODULI: [u64; 27] = [
    2,
    3,
    10,
    641,
    65_521,
    65_537,
    // The last moduli that tiles of up to 8 and up to 20 terms take.
    1_048_575,
    870_135,
    // The last primes with many roots before the arithmetic on 32-bit lanes changes, and the first after.
    246_415_361,
    249_561_089,
    268_369_921,
    268_582_913,
    1_073_479_681,
    1_074_266_113,
    2_147_352_577,
    2_148_794_369,
    998_244_353,
    2_013_265_921,
    (1 << 32) + 1,
    65_537 * 65_537,
    65_537 * 998_244_353,
    PRIMES[0],
    ROOMY_PRIMES[0],
    (1 << 61) - 1,
    0xffff_ffff_0000_0001,
    u64::MAX - 58,
    u64::MAX,
];

pub(super) fn fill(dice: &mut Dice, cx: &Context, case: &mut Case, [n, m]: [usize; 2]) {
    let brim = dice.one_in(5);
    // A divisor one longer than a transform wraps around, and adds a term to some sums.
    let n = shorter_len(cx, n).filter(|_| brim && dice.one_in(3)).map_or(n, |period| period + 1);
    // A few coefficients beyond whole pieces are left to direct products.
    let m = if m > 64 && dice.one_in(8) { m / 32 * 32 + dice.below(6) } else { m };
    let modulus = Modulus(if brim { brim_modulus(dice, n.min(m)) } else { modulus(dice, n + m) });
    // The complex transform centres residues, so for it the largest is half the modulus.
    let largest = if modulus.0 <= 1 << 31 && dice.one_in(4) { modulus.0 / 2 } else { modulus.0 - 1 };
    let draw = |dice: &mut Dice, len: usize| if brim { vec![largest; len] } else { coeffs(dice, modulus, len) };
    let (mut a, mut b) = (draw(dice, m), draw(dice, n));
    case.set(Key::Modulus, modulus.0);
    case.set(Key::Length, if dice.one_in(50) { dice.between(0, 1) } else { m as u64 });
    match case.operation.shape {
        Shape::PolyProduct if dice.one_in(8) => a = b.clone(),
        Shape::PolyProduct => {}
        Shape::Series => make_unit(dice, modulus, &mut b[0]),
        Shape::Chain => {
            make_unit(dice, modulus, &mut b[0]);
            (a, b) = (b, addition_chain(dice, m as u64));
        }
        shape @ (Shape::PolyDivision | Shape::MonicDivision) => {
            if shape == Shape::MonicDivision && !dice.one_in(40) {
                b[n - 1] = dice.pick(&[1, modulus.0 - 1]);
            }
            make_unit(dice, modulus, &mut b[n - 1]);
            a = match dice.below(16) {
                0..5 if !brim => draw(dice, n + m - 1),
                5 => a,
                6..10 => modulus.product(&a, &b),
                _ => {
                    let len = n - dice.scale(n);
                    modulus.sum(&modulus.product(&a, &b), &draw(dice, len))
                }
            };
        }
        _ => {
            make_unit(dice, modulus, &mut b[0]);
            if dice.one_in(2) {
                a = modulus.product(&a, &b);
            }
        }
    }
    case.operands = [a, b].into_iter().skip(2 - case.operands.len()).map(Into::into).collect();

    // Zero, and lists that are not trimmed or not reduced.
    let spoilt = dice.below(case.operands.len());
    let words = &mut case.operands[spoilt].words;
    match dice.below(100) {
        0 => words.clear(),
        1..4 => words.extend([0, modulus.0]),
        4..7 => words.iter_mut().for_each(|word| *word += (u64::MAX - *word) / modulus.0 * modulus.0),
        _ => {}
    }
}

/// A chain that ends at or near `target`, and now and then has a wrong entry.
fn addition_chain(dice: &mut Dice, target: u64) -> Vec<u64> {
    let mut chain = vec![1];
    while let Some(&last) = chain.last().filter(|&&last| last < target) {
        let [i, j] = [(); 2].map(|()| chain[chain.len() - dice.scale(chain.len())]);
        chain.push(if i + j > last { i + j } else { last + j });
    }
    if dice.one_in(20) {
        let wrong = dice.below(chain.len());
        chain[wrong] += 1;
    }
    chain
}

/// Nearly always makes `coeff` a unit. Otherwise the operation may have to be refused.
pub(super) fn make_unit(dice: &mut Dice, modulus: Modulus, coeff: &mut u64) {
    if dice.one_in(40) {
        return;
    }
    while modulus.invert(*coeff).is_none() {
        *coeff = if dice.one_in(2) { 1 } else { dice.between(1, modulus.0 - 1) };
    }
}

/// A modulus of any width, for products of about `len` coefficients.
pub(super) fn modulus(dice: &mut Dice, len: usize) -> u64 {
    // Kernels change their method at these widths.
    let bits = if dice.one_in(3) {
        dice.pick(&[16, 17, 28, 30, 30, 31, 31, 32, 33, 49, 50, 51, 52, 63, 64])
    } else {
        dice.between(2, 64)
    };
    let greatest = u64::MAX >> (64 - bits);
    let any = if dice.one_in(3) { greatest } else { dice.between(greatest / 2 + 1, greatest) };
    match dice.below(8) {
        0 | 1 => dice.pick(&KNOWN_MODULI),
        2 => any,
        3 => greatest.saturating_add(dice.between(0, 3)),
        4 => prime_below(any | 1, 2),
        // c·2^k + 1, where the roots of unity are plenty, just enough or just too few.
        _ => {
            let twos = len.ilog2().saturating_sub(3).max(1) + dice.pick(&[0, 1, 2, 3, 4, 8]);
            let candidate = (any >> twos | 1) << twos | 1;
            if dice.one_in(5) { candidate } else { prime_below(candidate, 2 << twos) }
        }
    }
}

/// The first probable prime in steps down from the odd `start`, or the last number tried if there is none.
pub(super) fn prime_below(start: u64, step: u64) -> u64 {
    let passes_fermat = |candidate: u64| {
        let modulus = Modulus(candidate);
        let square_and_double = |power: u64, bit: u32| {
            let square = modulus.mul_add(power, power, 0);
            if candidate >> bit & 1 == 1 { modulus.mul_add(square, 2, 0) } else { square }
        };
        (0..=candidate.ilog2()).rev().fold(1, square_and_double) == 2
    };
    let mut candidate = start;
    while candidate > step + 2 && !passes_fermat(candidate) {
        candidate -= step;
    }
    candidate
}

/// A modulus for which a sum of about `len` of the largest products only just fits some number of primes, or a word or
/// two, or only just does not.
pub(super) fn brim_modulus(dice: &mut Dice, len: usize) -> u64 {
    let [p0, p1, ..] = dice.pick(&[PRIMES, ROOMY_PRIMES]).map(u128::from);
    let capacity = dice.pick(&[p0, p0, p0, p0 * p1, p0 * p1, p0 * p1, 1 << 32, 1 << 52, 1 << 64, 1 << 104, u128::MAX]);
    let terms = len.div_ceil(dice.pick(&[1, 1, 1, 2, 3]));
    if dice.one_in(10) {
        // One reduction takes a sum below 2^64 times the modulus.
        return (u64::MAX / terms as u64).saturating_add_signed(dice.pick(&[-1, 0, 1, 2]));
    }
    if dice.one_in(8) {
        // The widest that are one digit or two of the complex transform, or that take a shorter way into 32-bit lanes.
        let lazy = 2 * dice.pick(&[897_581_057, 918_552_577, 935_329_793, 943_718_401, 985_661_441, 998_244_353]);
        return dice.pick(&[1 << 16, 1 << 30, lazy, 1 << 31, 1 << 63]) + dice.between(0, 2) - 1;
    }
    if dice.one_in(2) {
        // These capacities have 3% to spare, so a modulus a little beyond tells if one is overstated.
        let capacity = dice.weighted(capacities().map(|capacity| (1, capacity))) * dice.pick(&[1.0, 1.0, 1.04]);
        return ((capacity / terms as f64).sqrt() as u64).saturating_add(dice.between(1, 2)).max(2);
    }
    ((capacity / terms as u128).isqrt() as u64).saturating_add(dice.between(1, 2))
}

pub(super) fn coeffs(dice: &mut Dice, modulus: Modulus, len: usize) -> Vec<u64> {
    let top = modulus.0 - 1;
    // Kernels that hold signed residues are strained most at half the modulus.
    let edges = [0, 1, top, top, top / 2, top / 2 + 1];
    match dice.below(10) {
        _ if len == 0 => Vec::new(),
        0..3 => (0..len).map(|_| dice.between(0, top)).collect(),
        3 => vec![dice.pick(&edges[1..]); len],
        4 => (0..len).map(|_| dice.pick(&edges)).collect(),
        5 => {
            let (pair, run) = ([dice.pick(&edges), dice.pick(&edges[1..])], 1 << dice.below(len.ilog2() as usize + 1));
            (0..len).map(|index| pair[index / run % 2]).collect()
        }
        // Low and high zeros, which a reversal must keep.
        6 | 7 => {
            let mut sparse = vec![0; len];
            for index in [0, dice.below(len)] {
                sparse[index] = dice.pick(&[0, 0, 1, top]);
            }
            sparse[len - 1] = dice.between(1, top);
            sparse
        }
        _ => {
            let cut = dice.below(len);
            let low = if dice.one_in(2) { vec![0; cut] } else { coeffs(dice, modulus, cut) };
            [low, coeffs(dice, modulus, len - cut)].concat()
        }
    }
}
