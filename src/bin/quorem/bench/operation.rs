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
}

impl Operation {
    /// As `--ops` takes it.
    pub fn name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
    }

    pub fn time<T: Rival + BigInteger + PartialEq, W: Timer>(
        self,
        limbs: usize,
        timer: W,
    ) -> Result<W::Outcome, Error> {
        let first_limbs = if matches!(self, Self::Div | Self::Prepared) { 2 * limbs } else { limbs };
        let to_integers = |pair: [Vec<u64>; 2]| pair.map(|limbs| <T as Rival>::from_limbs(&limbs));
        let pairs: Vec<[T; 2]> = operands::pairs(first_limbs, limbs).into_iter().map(to_integers).collect();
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
        })
    }
}
