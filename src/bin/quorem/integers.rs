//! What the subcommands on integers share: their options, and how they read operands and print results.

use clap::{Args, value_parser};
use num_bigint::BigInt;

use crate::failure::Failure;
use crate::input::{self, Operand, Source};
use crate::output::Output;
use crate::progress;
use crate::text::cursor::Cursor;
use crate::text::evaluate::Bounded;
use crate::text::expression::Expression;

#[derive(Args)]
pub struct Options {
    /// The radix of the output, from 2 to 36
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = value_parser!(u32).range(2..=36))]
    #[arg(allow_negative_numbers = true)]
    pub radix: u32,

    /// The radix of numbers that have no prefix, from 2 to 36
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = value_parser!(u32).range(2..=36))]
    #[arg(allow_negative_numbers = true)]
    pub input_radix: u32,

    /// Ignore line breaks and spaces in an operand
    #[arg(long)]
    join: bool,

    /// Refuse an operand, or a value on the way to one, of more decimal digits than this
    #[arg(long, value_name = "N", default_value = "1_000_000_000", value_parser = input::unsigned::<u64>)]
    pub max_digits: u64,
}

impl Options {
    /// The values of the operands, each of which comes with its role, such as "dividend".
    ///
    /// So that a refusal comes at once, all are checked before any is computed, and the last, a divisor or a modulus,
    /// is computed first and shown to `admit_last`.
    pub fn read<const N: usize>(
        &self,
        sources: [(&Source, &str); N],
        admit_last: impl Fn(&BigInt) -> Result<(), Failure>,
    ) -> Result<[BigInt; N], Failure> {
        let operands = Operand::read_all(&sources, self.max_bytes())?;
        progress::show("checking the operands");
        let checked = operands.iter().map(|operand| self.check(operand)).collect::<Result<Vec<_>, _>>()?;
        let mut values = [BigInt::ZERO; N];
        for (index, checked) in checked.into_iter().enumerate().rev() {
            progress::show(format_args!("computing the {}", sources[index].1));
            values[index] = checked.evaluate().map_err(|fault| operands[index].blame(fault))?;
            if index == N - 1 {
                admit_last(&values[index])?;
            }
        }
        Ok(values)
    }

    /// Prints each named result on a line of its own, or none of them if memory runs out.
    pub fn print<const N: usize>(&self, results: [(BigInt, &str); N]) -> Result<(), Failure> {
        let mut lines = Vec::new();
        for (value, name) in results {
            progress::show(format_args!("writing the {name}"));
            lines.push(quorem::to_str_radix(&value, self.radix)?);
        }
        let mut output = Output::new();
        output.result(|out| lines.iter().try_for_each(|line| writeln!(out, "{line}")))?;
        output.flush()
    }

    /// Binary takes 3.3 characters for each decimal digit.
    pub fn max_bytes(&self) -> usize {
        input::text_limit(self.max_digits, 4)
    }

    fn check<'a>(&self, operand: &'a Operand) -> Result<Bounded<'a>, Failure> {
        Expression::parse(Cursor::new(&operand.text, self.join), self.input_radix)
            .and_then(|expression| Bounded::new(expression, self.max_digits))
            .map_err(|fault| operand.blame(fault))
    }
}
