//! `quorem poly`: division and the series inverse over the integers modulo N.

use clap::Subcommand;
use quorem::Error;

use crate::failure::Failure;
use crate::input::{self, Source};
use crate::notation::{Notation, Options};
use crate::progress;
use crate::text::fault::degree_limit;

#[derive(Subcommand)]
pub enum Command {
    /// Print the quotient and the remainder of A by B, a line each
    Div {
        /// The dividend: 'x^3 + 2x - 1', @FILE, or - for standard input
        #[arg(value_name = "A", allow_hyphen_values = true)]
        dividend: Source,

        /// The divisor, whose leading coefficient must have an inverse modulo N
        #[arg(value_name = "B", allow_hyphen_values = true)]
        divisor: Source,

        #[command(flatten)]
        options: Options,
    },
    /// Print the first L terms of the power series 1/F
    Inv {
        /// The series, whose constant must have an inverse modulo N: '1 - x - x^2', @FILE, or - for standard input
        #[arg(value_name = "F", allow_hyphen_values = true)]
        series: Source,

        /// How many terms to compute
        #[arg(long, value_name = "L", allow_negative_numbers = true, value_parser = input::unsigned::<usize>)]
        terms: usize,

        #[command(flatten)]
        options: Options,
    },
}

pub fn run(command: &Command) -> Result<(), Failure> {
    match command {
        Command::Div { dividend, divisor, options } => divide(dividend, divisor, options),
        Command::Inv { series, terms, options } => invert(series, *terms, options),
    }
}

fn divide(dividend: &Source, divisor: &Source, options: &Options) -> Result<(), Failure> {
    let mut notation = Notation::new(options, None)?;
    let [dividend, divisor] = notation.read([(dividend, "dividend"), (divisor, "divisor")])?;
    progress::show("dividing");
    let (quotient, remainder) = dividend.div_rem(&divisor).map_err(|error| match error {
        Error::LeadingCoefficientNotUnit => no_unit(options, "the divisor's leading", divisor.coeffs().last()),
        Error::DivisionByZero => Failure::Refused(format!("{error}: the divisor is 0 modulo {}", options.modulus)),
        _ => error.into(),
    })?;
    notation.print(&[quotient, remainder])
}

fn invert(series: &Source, terms: usize, options: &Options) -> Result<(), Failure> {
    if terms.saturating_sub(1) > options.max_degree {
        return Err(Failure::Refused(format!("with --terms {terms}, {}", degree_limit(options.max_degree))));
    }
    let mut notation = Notation::new(options, Some(terms))?;
    let [series] = notation.read([(series, "series")])?;
    progress::show("inverting");
    let inverse = series.inv_series(terms).map_err(|error| match error {
        Error::ConstantCoefficientNotUnit => no_unit(options, "the series' constant", series.coeffs().first()),
        _ => error.into(),
    })?;
    notation.print(&[inverse])
}

fn no_unit(options: &Options, which: &str, coefficient: Option<&u64>) -> Failure {
    let (coefficient, modulus) = (coefficient.unwrap_or(&0), options.modulus);
    Failure::Refused(format!("{which} coefficient {coefficient} is not a unit: it has no inverse modulo {modulus}"))
}
