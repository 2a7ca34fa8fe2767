//! `quorem div`: one pair of integers, or a file of them.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use num_bigint::BigInt;
use quorem::Round;

use crate::failure::Failure;
use crate::input::{self, Source};
use crate::output::{self, Output};
use crate::text::batch::{Batch, Row};
use crate::text::evaluate::Bounded;
use crate::text::expression::Expression;
use crate::text::fault::Fault;
use crate::{integers, progress};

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

    #[command(flatten)]
    options: integers::Options,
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
    match (&arguments.batch, &arguments.dividend, &arguments.divisor) {
        (Some(path), ..) => {
            let mut output = Output::new();
            let outcome = arguments.divide_batch(&Source::file(path), &mut output);
            // The results before a bad row are kept.
            output.flush().and(outcome)
        }
        (None, Some(dividend), Some(divisor)) => arguments.divide_pair(dividend, divisor),
        _ => unreachable!("clap requires both operands without --batch"),
    }
}

impl Arguments {
    fn divide_pair(&self, dividend: &Source, divisor: &Source) -> Result<(), Failure> {
        let nonzero = |divisor: &BigInt| {
            if *divisor == BigInt::ZERO { Err(quorem::Error::DivisionByZero.into()) } else { Ok(()) }
        };
        let [dividend, divisor] = self.options.read([(dividend, "dividend"), (divisor, "divisor")], nonzero)?;
        progress::show("dividing");
        let (quotient, remainder) = self.divide(&dividend, &divisor)?;
        drop((dividend, divisor));
        self.options.print([(quotient, "quotient"), (remainder, "remainder")])
    }

    fn divide_batch(&self, source: &Source, output: &mut Output) -> Result<(), Failure> {
        let name = source.name("batch");
        let unreadable = |error: std::io::Error| input::unreadable(&name, &error);
        let mut lines = source.open(self.options.max_bytes()).map_err(unreadable)?;
        let mut batch = Batch::new(self.options.input_radix);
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
                    output.result(|out| writeln!(out, "{quotient} {remainder}"))?;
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
        let max_digits = self.options.max_digits;
        let (dividend, divisor) = (Bounded::new(dividend, max_digits)?, Bounded::new(divisor, max_digits)?);
        let (quotient, remainder) = self.divide(&dividend.evaluate()?, &divisor.evaluate()?).map_err(failed)?;
        let print = |value: &BigInt| quorem::to_str_radix(value, self.options.radix).map_err(failed);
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
}
