//! The work that every contender gets, and the form of its answer.

use num_bigint::BigUint;

use crate::operands;
use crate::race::Contender;
use crate::rival::Rival;
use crate::units::grouped;

/// Limbs or coefficients, lowest first.
pub type Words = Vec<u64>;
pub type Entry<'a> = Contender<'a, Answer>;

#[derive(PartialEq)]
pub enum Answer {
    Numbers(Vec<Words>),
    Text(String),
}

impl Answer {
    /// High zeros do not count.
    pub fn numbers<const N: usize>(numbers: [&[u64]; N]) -> Self {
        let trimmed =
            |words: &[u64]| words[..words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)].to_vec();
        Self::Numbers(numbers.map(trimmed).into())
    }
}

/// One or more cases of the same lengths. No top word is zero, and no first operand is shorter than the second.
pub enum Task {
    /// Only quorem can prepare a divisor.
    Divide {
        pairs: Vec<[Words; 2]>,
        is_prepared: bool,
    },
    Multiply(Vec<[Words; 2]>),
    Print(Vec<Words>),
    Parse(Vec<String>),
    PolyDivide {
        modulus: u64,
        pairs: Vec<[Words; 2]>,
    },
    /// To as many terms as each series has.
    PolyInvert {
        modulus: u64,
        series: Vec<Words>,
    },
}

/// A row of a table. Lengths count limbs or coefficients, and moduli are prime.
#[derive(Clone, Copy)]
pub enum Shape {
    Divide(usize, usize),
    Prepared(usize, usize),
    Multiply(usize),
    Print(usize),
    Parse(usize),
    PolyDivide(u64, usize),
    PolyInvert(u64, usize),
}

impl Shape {
    pub fn labels(self) -> Vec<String> {
        match self {
            Self::Divide(dividend, divisor) | Self::Prepared(dividend, divisor) => {
                vec![grouped(dividend), grouped(divisor)]
            }
            Self::Multiply(n) | Self::Print(n) | Self::Parse(n) => vec![grouped(n)],
            Self::PolyDivide(modulus, n) | Self::PolyInvert(modulus, n) => vec![modulus.to_string(), grouped(n)],
        }
    }

    pub fn draw(self) -> Task {
        let singles = |n: usize| operands::pairs(n, 0).into_iter().map(|[first, _]| first);
        let units = |words: Words, modulus: u64| words.into_iter().map(|word| 1 + word % (modulus - 1)).collect();
        match self {
            Self::Divide(a, b) => Task::Divide { pairs: operands::pairs(a, b), is_prepared: false },
            Self::Prepared(a, b) => Task::Divide { pairs: operands::pairs(a, b), is_prepared: true },
            Self::Multiply(n) => Task::Multiply(operands::pairs(n, n)),
            Self::Print(n) => Task::Print(singles(n).collect()),
            Self::Parse(n) => {
                let print = |limbs: Words| quorem::to_str_radix(&<BigUint as Rival>::from_limbs(&limbs), 10).unwrap();
                Task::Parse(singles(n).map(print).collect())
            }
            Self::PolyDivide(modulus, n) => {
                let pairs = operands::pairs(2 * n, n).into_iter().map(|pair| pair.map(|words| units(words, modulus)));
                Task::PolyDivide { modulus, pairs: pairs.collect() }
            }
            Self::PolyInvert(modulus, n) => {
                Task::PolyInvert { modulus, series: singles(n).map(|words| units(words, modulus)).collect() }
            }
        }
    }
}

/// Operands with room for a quotient and a remainder, for the contenders that work on slices.
pub struct Division<'a> {
    pub dividend: &'a [u64],
    pub divisor: &'a [u64],
    pub quotient: Words,
    pub remainder: Words,
}

impl<'a> Division<'a> {
    pub fn new([dividend, divisor]: &'a [Words; 2]) -> Self {
        let (quotient, remainder) = (vec![0; dividend.len() - divisor.len() + 1], vec![0; divisor.len()]);
        Self { dividend, divisor, quotient, remainder }
    }

    pub fn answer(&self) -> Answer {
        Answer::numbers([&self.quotient, &self.remainder])
    }
}

/// Factors with room for their product.
pub fn with_product([a, b]: &[Words; 2]) -> (&[u64], &[u64], Words) {
    (a, b, vec![0; a.len() + b.len()])
}
