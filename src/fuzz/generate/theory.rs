//! Integers on which gcds, modular powers and roots break.

use super::dice::Dice;
use super::integers::{divisor, install, limbs, remainder};
use crate::fuzz::case::Case;
use crate::fuzz::key::Key;
use crate::fuzz::operation::Shape;
use crate::fuzz::oracle::integer::{Big, abs, magnitude, mul, natural, pow, power_of_two};

/// The most limbs of modulus times bits of exponent, which keeps the oracle's power near a millisecond.
const POWER_WORK: usize = 4000;

pub(super) fn fill(dice: &mut Dice, case: &mut Case, lengths: [usize; 2]) {
    let operands = match case.operation.shape {
        Shape::Gcd => pair(dice, lengths).to_vec(),
        Shape::ModularPower => power(dice, case, lengths).to_vec(),
        _ => vec![radicand(dice, case, lengths[0])],
    };
    install(dice, case, operands.iter().map(magnitude).collect(), lengths);
    if case.operation.shape == Shape::ModularPower && dice.one_in(200) {
        case.operands[1].words.clear();
    }
}

/// Two operands for a gcd or an inverse.
fn pair(dice: &mut Dice, [n, m]: [usize; 2]) -> [Big; 2] {
    let any = |dice: &mut Dice, len: usize| natural(&limbs(dice, len));
    let mut pair = match dice.below(16) {
        0 | 1 => [any(dice, n), any(dice, m)],
        2 => [any(dice, n), any(dice, n)],
        3 => [0, 1].map(|_| natural(&(0..n).map(|_| dice.word()).collect::<Vec<_>>())),
        // The top limbs are equal, or all are.
        4 | 5 => {
            let (x, len) = (any(dice, n), dice.scale(n));
            [x.clone() + if dice.one_in(2) { any(dice, len) } else { Big::from(dice.below(3)) }, x]
        }
        // Their gcd is 2^gcd(i, j) − 1, and their quotients are long and sparse.
        6 => {
            let unit = dice.pick(&[1, 20, 33, 63, 64, 65]);
            [n, m].map(|len| power_of_two(unit * (1 + dice.below(64 * len / unit + 1))) - 1u8)
        }
        7 => [Big::from(dice.below(3)), any(dice, n)],
        _ => {
            let kinds = 1 + dice.below(6);
            let [[a, _], [b, _]] = quotients(dice, n, kinds);
            [a, b]
        }
    };
    if dice.one_in(3) {
        let len = dice.scale(m);
        let factor = if dice.one_in(4) { power_of_two(dice.below(64 * len + 1)) } else { any(dice, len) };
        pair = pair.map(|number| mul(&number, &factor));
    }
    if dice.one_in(2) {
        pair.reverse();
    }
    pair
}

/// The product of the matrices (q 1; 1 0) for about `len` limbs of quotients q. The more `kinds`, the wilder they are.
fn quotients(dice: &mut Dice, len: usize, kinds: usize) -> [[Big; 2]; 2] {
    let single = |quotient: Big| [[quotient, Big::from(1)], [Big::from(1), Big::ZERO]];
    match dice.below(kinds) {
        4.. if dice.one_in(4) => return single(natural(&limbs(dice, len)) + 1u8),
        2.. if len == 1 => {
            return single(power_of_two(dice.pick(&[30, 31, 32, 33, 62, 63, 64])) + dice.pick(&[0, 1, -1]));
        }
        _ => {}
    }
    if len > 1 {
        let [left, right] = [len / 2, len - len / 2].map(|len| quotients(dice, len, kinds));
        return left.map(|[x, y]| [0, 1].map(|column| mul(&x, &right[0][column]) + mul(&y, &right[1][column])));
    }
    let (mut rows, largest) = ([[1u128, 0], [0, 1]], if kinds == 1 { 1 } else { dice.scale(1 << 12) });
    while rows[0][0] >> 60 == 0 {
        let quotient = dice.scale(largest) as u128;
        rows = rows.map(|[x, y]| [x * quotient + y, x]);
    }
    rows.map(|row| row.map(Big::from))
}

/// A base, a modulus and an exponent.
fn power(dice: &mut Dice, case: &Case, [n, m]: [usize; 2]) -> [Big; 3] {
    let n = match dice.below(4) {
        _ if case.choice(Key::Divisor) == "primitive" => 1 + n % 2,
        0 => dice.scale(n),
        _ => n,
    };
    let (root, half) = (natural(&divisor(dice, n.div_ceil(2))), 64 * n / 2);
    let modulus = match dice.below(10) {
        // Just under a power of B or of 2^52, or under what Montgomery's products in radix 2^52 leave spare.
        0 | 1 => {
            let unit = dice.pick(&[64, 52, 416]);
            power_of_two((64 * n).next_multiple_of(unit) - dice.pick(&[0, 0, 1, 3, 4])) - dice.pick(&[1u8, 1, 3, 59])
        }
        2 => root.clone() << dice.scale(half),
        3 => Big::from(dice.pick(&[1, 1, 5])) << dice.below(64 * n),
        // Some power of the root is exactly 0.
        4 => mul(&root, &root),
        5 | 6 => natural(&divisor(dice, n)),
        _ => natural(&divisor(dice, n)) | Big::from(1),
    };
    let base = match dice.below(8) {
        0 => root,
        1 => Big::from(dice.pick(&[0, 1, 2, 3, 6])),
        2 => natural(&limbs(dice, n + m)),
        3 => modulus.clone() + dice.pick(&[0, 1, -1]),
        4 => remainder(dice, &magnitude(&modulus)),
        _ => natural(&limbs(dice, n)),
    };
    let lowest = magnitude(&modulus).into_iter().enumerate().find(|&(_, limb)| limb != 0);
    let twos = lowest.map_or(0, |(index, limb)| 64 * index + limb.trailing_zeros() as usize);
    let bits = dice.scale((POWER_WORK / n).max(6));
    let exponent = match dice.below(6) {
        0 => power_of_two(bits) + dice.pick(&[0, 1, -1]),
        1 => Big::from(dice.below(bits + 1)),
        // The power of twice an odd number just keeps, or just loses, its last bit under the modulus's power of two.
        2 if twos > 0 && twos.ilog2() as usize * n <= POWER_WORK => Big::from(twos) + dice.pick(&[0, 1, -1]),
        _ => natural(&limbs(dice, bits.div_ceil(64))) >> (bits.wrapping_neg() % 64),
    };
    [base, modulus, exponent]
}

/// A radicand of about `len` limbs, most often beside a power. It sets the degree too, if the case has one.
fn radicand(dice: &mut Dice, case: &mut Case, len: usize) -> Big {
    let degree = match dice.below(16) {
        _ if !case.has(Key::Degree) => 2,
        0 => dice.pick(&[0, 1, u32::MAX as usize, 64 * len - 1, 64 * len]),
        1..6 => dice.scale(64 * len),
        _ => 2 + dice.below(6),
    };
    case.set(Key::Degree, degree as u64);
    if !(1..=64 * len).contains(&degree) || dice.one_in(4) {
        return natural(&divisor(dice, len));
    }
    let bits = (64 * len - dice.below(64)).div_ceil(degree);
    let root = natural(&divisor(dice, bits.div_ceil(64))) >> (usize::from(bits < 64) * (bits.wrapping_neg() % 64));
    let [power, next] = [root.clone(), root + 1u8].map(|root| pow(&root, degree));
    match dice.below(4) {
        0 => abs(&(power + dice.pick(&[0, 1, -1]))),
        1 => next - dice.pick(&[0u8, 1]),
        _ => remainder(dice, &magnitude(&(next - &power))) + power,
    }
}
