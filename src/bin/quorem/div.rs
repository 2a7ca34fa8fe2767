//! `quorem div`: one pair of integers, or a file of them.

use std::path::PathBuf;

use clap::{Args, ValueEnum, value_parser};
use num_bigint::BigInt;
use quorem::Round;

use crate::failure::Failure;
use crate::input::{self, Operand, Source};
use crate::output::{self, Output};
use crate::progress;
use crate::text::Fault;
use crate::text::batch::{Batch, Row};
use crate::text::cursor::Cursor;
use crate::text::evaluate::Bounded;
use crate::text::expression::Expression;

/// A file with more lines of words than this above its first pair is not a batch file.
const MAX_TITLE_LINES: usize = 20;

#[derive(Args)]
#[command(override_usage = "quorem div [OPTIONS] <A> <B>\n       quorem div [OPTIONS] --batch <FILE>")]
pub struct Arguments {
    /// The dividend: 123, -0xff, '2^4423-1', @FILE, or - for standard input
    #[arg(value_name = "A", allow_hyphen_values = true, required_unless_present = "batch")]
    dividend: Option<Source>,

    /// The divisor, in the same forms
    #[arg(value_name = "B", allow_hyphen_values = true, required_unless_present = "batch")]
    divisor: Option<Source>,

    /// Read a pair "A B" from each line of FILE (- for standard input), and print "q r" for each
    #[arg(long, value_name = "FILE", conflicts_with_all = ["dividend", "divisor", "join"])]
    batch: Option<PathBuf>,

    /// Which way to round the quotient
    #[arg(long, value_name = "MODE", default_value = "trunc")]
    round: Rounding,

    /// The radix of the output, from 2 to 36
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = value_parser!(u32).range(2..=36))]
    #[arg(allow_negative_numbers = true)]
    radix: u32,

    /// The radix of numbers that have no prefix, from 2 to 36
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = value_parser!(u32).range(2..=36))]
    #[arg(allow_negative_numbers = true)]
    input_radix: u32,

    /// Ignore line breaks and spaces in an operand
    #[arg(long)]
    join: bool,

    /// Refuse an operand, or a value on the way to one, of more decimal digits than this
    #[arg(long, value_name = "N", default_value = "1_000_000_000", value_parser = input::unsigned::<u64>)]
    max_digits: u64,
}

#[derive(Clone, Copy, ValueEnum)]
enum Rounding {
    /// Toward zero, as in Rust and C
    Trunc,
    /// Down, as in Python
    Floor,
    /// Up
    Ceil,
    /// So that the remainder is never negative
    Euclid,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let mut output = Output::new();
    let outcome = match (&arguments.batch, &arguments.dividend, &arguments.divisor) {
        (Some(path), ..) => arguments.divide_batch(&Source::file(path), &mut output),
        (None, Some(dividend), Some(divisor)) => arguments.divide_pair(dividend, divisor, &mut output),
        _ => unreachable!("clap requires both operands without --batch"),
    };
    // The results before a bad row are kept.
    output.flush().and(outcome)
}

impl Arguments {
    fn divide_pair(&self, dividend: &Source, divisor: &Source, output: &mut Output) -> Result<(), Failure> {
        let (dividend, divisor) = self.read_pair(dividend, divisor)?;
        progress::show("dividing");
        let (quotient, remainder) = self.divide(&dividend, &divisor)?;
        drop((dividend, divisor));
        for (name, value) in [("quotient", quotient), ("remainder", remainder)] {
            progress::show(format_args!("writing the {name}"));
            output.line(quorem::to_str_radix(&value, self.radix)?)?;
        }
        Ok(())
    }

    /// Both operands are checked before either is computed, so that a refusal comes at once.
    fn read_pair(&self, dividend: &Source, divisor: &Source) -> Result<(BigInt, BigInt), Failure> {
        let [dividend, divisor] = Operand::read_pair(dividend, divisor, self.max_bytes())?;
        progress::show("checking the operands");
        let (checked_dividend, checked_divisor) = (self.check(&dividend)?, self.check(&divisor)?);
        progress::show("computing the divisor");
        let divisor_value = checked_divisor.evaluate().map_err(|fault| divisor.blame(fault))?;
        if divisor_value == BigInt::ZERO {
            return Err(quorem::Error::DivisionByZero.into());
        }
        progress::show("computing the dividend");
        Ok((checked_dividend.evaluate().map_err(|fault| dividend.blame(fault))?, divisor_value))
    }

    fn check<'a>(&self, operand: &'a Operand) -> Result<Bounded<'a>, Failure> {
        Expression::parse(Cursor::new(&operand.text, self.join), self.input_radix)
            .and_then(|expression| Bounded::new(expression, self.max_digits))
            .map_err(|fault| operand.blame(fault))
    }

    fn divide_batch(&self, source: &Source, output: &mut Output) -> Result<(), Failure> {
        let name = source.name("batch");
        let unreadable = |error: std::io::Error| input::unreadable(&name, &error);
        let mut lines = source.open(self.max_bytes()).map_err(unreadable)?;
        let mut batch = Batch::new(self.input_radix);
        let mut titles = Vec::new();
        while let Some((number, row)) = lines.next_row().map_err(unreadable)? {
            let blame = |fault: Fault| Failure::Refused(format!("{name}, {}", fault.describe(&row, number)));
            match batch.read(&row).map_err(blame)? {
                Row::Blank => {}
                Row::Title if titles.len() == MAX_TITLE_LINES => break,
                Row::Title => titles.push(number),
                Row::Pair(pair) => {
                    for title in titles.drain(..) {
                        output::note(&format!("{name}, line {title}: skipped as a title or header"));
                    }
                    progress::show(format_args!("dividing line {number}"));
                    let [quotient, remainder] = self.divide_row(pair).map_err(blame)?;
                    output.line(format_args!("{quotient} {remainder}"))?;
                }
            }
            // Another program may be waiting for these results before it sends more.
            if !lines.has_line_ready() {
                output.flush()?;
                source.show_reading(format_args!("reading after line {number}"));
            }
        }
        match titles.first() {
            Some(title) => Err(Failure::Refused(format!(
                "{name}, line {title}, column 1: this is not a pair of numbers, and none follows"
            ))),
            None => Ok(()),
        }
    }

    fn divide_row(&self, [dividend, divisor]: [Expression; 2]) -> Result<[String; 2], Fault> {
        let divisor_offset = divisor.offset();
        let failed = |error: quorem::Error| Fault::new(divisor_offset, error.to_string());
        let (dividend, divisor) = (Bounded::new(dividend, self.max_digits)?, Bounded::new(divisor, self.max_digits)?);
        let (quotient, remainder) = self.divide(&dividend.evaluate()?, &divisor.evaluate()?).map_err(failed)?;
        let print = |value: &BigInt| quorem::to_str_radix(value, self.radix).map_err(failed);
        Ok([print(&quotient)?, print(&remainder)?])
    }

    fn divide(&self, dividend: &BigInt, divisor: &BigInt) -> Result<(BigInt, BigInt), quorem::Error> {
        let round = match self.round {
            Rounding::Trunc => Round::Trunc,
            Rounding::Floor => Round::Floor,
            Rounding::Ceil => Round::Ceil,
            Rounding::Euclid => Round::Euclid,
        };
        round.checked_div_rem(dividend, divisor)
    }

    /// Binary takes 3.3 characters for each decimal digit.
    fn max_bytes(&self) -> usize {
        input::text_limit(self.max_digits, 4)
    }
}
