//! What is timed: each operation's operands, with quorem's call and a rival's on the rival's own integer type.

use clap::ValueEnum;
use quorem::{BigInteger, Divisor, Error};

use super::operands;
use super::rival::Rival;

/// A way to time two calls that should give equal results on each case.
pub trait Timer {
    type Outcome;

    fn time<C, R: PartialEq>(self, cases: &[C], ours: impl Fn(&C) -> R, theirs: impl Fn(&C) -> R) -> Self::Outcome;
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Operation {
    /// Quotient and remainder of 2n limbs by n
    Div,
    /// The same, with the divisor prepared beforehand
    Prepared,
    /// Product of n limbs by n
    Mul,
    /// n limbs to decimal text
    Print,
    /// Decimal text to n limbs
    Parse,
    /// Greatest common divisor of n limbs and n
    Gcd,
    /// Inverse modulo n limbs
    Inv,
    /// Power modulo n limbs, with an exponent of 256 bits
    Pow,
    /// Square root of 2n limbs, and its remainder
    Sqrt,
}

impl Operation {
    /// As `--ops` takes it.
    pub fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
    }

    /// The longest size that is timed unless it is asked for. Above it num-bigint takes many seconds for one call.
    pub fn usual_limit(self) -> usize {
        match self {
            Self::Pow => 512,
            Self::Gcd | Self::Inv => 2_000,
            Self::Sqrt => 10_000,
            _ => usize::MAX,
        }
    }

    pub fn time<T: Rival + BigInteger + PartialEq, W: Timer>(
        self,
        limbs: usize,
        timer: W,
    ) -> Result<W::Outcome, Error> {
        let pairs = integers::<T, 2>(match self {
            Self::Div | Self::Prepared | Self::Sqrt => operands::pairs(2 * limbs, limbs),
            Self::Inv => operands::residues(limbs)?,
            _ => operands::pairs(limbs, limbs),
        });
        Ok(match self {
            Self::Div => timer.time(&pairs, |[a, b]| quorem::div_rem(a, b), |[a, b]| a.divide(b)),
            Self::Prepared => {
                let cases = pairs.iter().map(|[a, b]| Ok((a, b, Divisor::new(b)?)));
                let cases = cases.collect::<Result<Vec<_>, Error>>()?;
                timer.time(&cases, |(a, _, prepared)| prepared.div_rem(a), |(a, b, _)| a.divide(b))
            }
            Self::Mul => timer.time(&pairs, |[a, b]| quorem::mul(a, b), |[a, b]| a.multiply(b)),
            Self::Print => timer.time(&pairs, |[a, _]| quorem::to_str_radix(a, 10).ok(), |[a, _]| Some(a.print())),
            Self::Parse => {
                let texts = pairs.iter().map(|[a, _]| quorem::to_str_radix(a, 10)).collect::<Result<Vec<_>, _>>()?;
                timer.time(&texts, |text| quorem::from_str_radix::<T>(text, 10).ok(), |text| T::parse(text))
            }
            Self::Gcd => timer.time(&pairs, |[a, b]| quorem::gcd(a, b), |[a, b]| a.common_divisor(b)),
            Self::Inv => timer.time(&pairs, |[a, m]| quorem::mod_inverse(a, m).ok(), |[a, m]| a.inverse(m)),
            Self::Pow => {
                let cases = integers::<T, 3>(operands::powers(limbs)?);
                timer.time(&cases, |[a, e, m]| quorem::mod_pow(a, e, m).ok(), |[a, e, m]| a.power(e, m))
            }
            Self::Sqrt => timer.time(&pairs, |[a, _]| quorem::sqrt_rem(a).ok(), |[a, _]| Some(a.square_root())),
        })
    }
}

fn integers<T: Rival, const N: usize>(cases: Vec<[Vec<u64>; N]>) -> Vec<[T; N]> {
    cases.into_iter().map(|case| case.map(|limbs| T::from_limbs(&limbs))).collect()
}
