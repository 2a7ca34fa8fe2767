//! What is timed on polynomials: each operation's operands, and quorem's call.

use quorem::Error;
use quorem::poly::Poly;
use quorem::ring::Zn;

use super::operands;

/// About half of its 64 bits are set, as in a typical exponent.
pub const EXPONENT: u64 = 0xb504_f333_f9de_6484;

#[derive(Clone, Copy, PartialEq)]
pub enum PolyOperation {
    Div,
    Mul,
    Inv,
    Gcd,
    Pow,
    Eval,
    Log,
    Exp,
    Sqrt,
}

impl PolyOperation {
    pub const ALL: [Self; 9] =
        [Self::Div, Self::Mul, Self::Inv, Self::Gcd, Self::Pow, Self::Eval, Self::Log, Self::Exp, Self::Sqrt];

    /// As a command line gives it, and as a table does.
    pub fn name_and_title(self) -> (&'static str, &'static str) {
        match self {
            Self::Div => ("poly-div", "polynomial division"),
            Self::Mul => ("poly-mul", "polynomial product"),
            Self::Inv => ("poly-inv", "series inverse"),
            Self::Gcd => ("poly-gcd", "polynomial gcd"),
            Self::Pow => ("poly-pow", "polynomial power"),
            Self::Eval => ("poly-eval", "evaluation"),
            Self::Log => ("poly-log", "series logarithm"),
            Self::Exp => ("poly-exp", "series exponential"),
            Self::Sqrt => ("poly-sqrt", "series square root"),
        }
    }

    /// The longest size that is timed unless it is asked for.
    pub fn usual_limit(self) -> usize {
        if matches!(self, Self::Gcd | Self::Pow) { 10_000 } else { usize::MAX }
    }

    /// Pairs of lists of `n` coefficients, lowest first, but for a dividend of 2n and a base of n − 1. No top one is
    /// zero. A series is the first of its pair, and points are the second.
    pub fn operands(self, modulus: u64, n: usize) -> Vec<[Vec<u64>; 2]> {
        let mut pairs = operands::pairs(if self == Self::Div { 2 * n } else { n }, n);
        pairs.iter_mut().flatten().flatten().for_each(|word| *word = 1 + *word % (modulus - 1));
        for [first, _] in &mut pairs {
            match self {
                Self::Pow => first.truncate(n - 1),
                Self::Log | Self::Sqrt => first[0] = 1,
                Self::Exp => first[0] = 0,
                _ => {}
            }
        }
        // The operations that take many products are long enough one at a time.
        if matches!(self, Self::Gcd | Self::Pow) {
            pairs.truncate(1 + 256 / n);
        }
        pairs
    }

    /// The coefficients of the results, for a pair from [`PolyOperation::operands`]. The second may be empty.
    pub fn call(self, [a, b]: &[Poly<Zn>; 2]) -> Result<[Vec<u64>; 2], Error> {
        let terms = b.coeffs().len();
        let result = match self {
            Self::Div => return a.div_rem(b).map(|(q, r)| [q.into_coeffs(), r.into_coeffs()]),
            Self::Eval => return a.evaluate_many(b.coeffs()).map(|values| [values, Vec::new()]),
            Self::Mul => a.checked_mul(b),
            Self::Inv => a.inv_series(terms),
            Self::Gcd => a.gcd(b),
            Self::Pow => a.mod_pow(&[EXPONENT], b),
            Self::Log => a.log_series(terms),
            Self::Exp => a.exp_series(terms),
            Self::Sqrt => a.sqrt_series(terms),
        };
        Ok([result?.into_coeffs(), Vec::new()])
    }
}
