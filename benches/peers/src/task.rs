//! The work that every contender gets, and the form of its answer.

use num_bigint::BigUint;

use crate::operands;
use crate::polynomials::PolyOperation;
use crate::race::Contender;
use crate::rival::Rival;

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

/// One or more cases of the same lengths. No integer has a zero top limb, or is shorter than the next in its pair.
pub enum Task {
    Divide(Vec<[Words; 2]>),
    /// A contender that can prepare a divisor does so before the clock starts.
    Prepared(Vec<[Words; 2]>),
    Multiply(Vec<[Words; 2]>),
    Print(Vec<Words>),
    Parse(Vec<String>),
    Gcd(Vec<[Words; 2]>),
    /// As [`operands::residues`] gives them.
    Invert(Vec<[Words; 2]>),
    /// As [`operands::powers`] gives them.
    Power(Vec<[Words; 3]>),
    /// Of an even length.
    Root(Vec<Words>),
    /// As [`PolyOperation::operands`] gives them, for a prime modulus above their length.
    Poly(PolyOperation, u64, Vec<[Words; 2]>),
}

/// A task but for its size n, which counts limbs or coefficients.
#[derive(Clone, Copy, PartialEq)]
pub enum Work {
    /// 2n limbs by n.
    Divide,
    /// A dividend of this many limbs by n.
    Unbalanced(usize),
    Prepared,
    Multiply,
    Print,
    Parse,
    Gcd,
    Invert,
    Power,
    /// Of 2n limbs.
    Root,
    Poly(PolyOperation, u64),
}

impl Work {
    pub fn draw(self, n: usize) -> Task {
        let singles = |n: usize| operands::pairs(n, 0).into_iter().map(|[first, _]| first);
        let print = |limbs: Words| quorem::to_str_radix(&<BigUint as Rival>::from_limbs(&limbs), 10).unwrap();
        match self {
            Self::Divide => Task::Divide(operands::pairs(2 * n, n)),
            Self::Unbalanced(dividend) => Task::Divide(operands::pairs(dividend, n)),
            Self::Prepared => Task::Prepared(operands::pairs(2 * n, n)),
            Self::Multiply => Task::Multiply(operands::pairs(n, n)),
            Self::Print => Task::Print(singles(n).collect()),
            Self::Parse => Task::Parse(singles(n).map(print).collect()),
            Self::Gcd => Task::Gcd(operands::pairs(n, n)),
            Self::Invert => Task::Invert(operands::residues(n).unwrap()),
            Self::Power => Task::Power(operands::powers(n).unwrap()),
            Self::Root => Task::Root(singles(2 * n).collect()),
            Self::Poly(operation, modulus) => Task::Poly(operation, modulus, operation.operands(modulus, n)),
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
