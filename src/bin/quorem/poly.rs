//! `quorem poly`: division and the series inverse over the integers modulo N.

use std::fmt::{self, Display};

use clap::{Args, Subcommand};
use quorem::Error;
use quorem::poly::Poly;
use quorem::ring::Zn;

use crate::failure::Failure;
use crate::input::{self, Operand, Source};
use crate::output::Output;
use crate::progress;
use crate::text::cursor::Cursor;
use crate::text::polynomial::{PolynomialReader, degree_limit};
use crate::text::{Fault, coefficients};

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

#[derive(Args)]
pub struct Options {
    /// The modulus, from 2 to 2^64 - 1: 998244353, '2^61-1'
    #[arg(long = "mod", value_name = "N", allow_negative_numbers = true, value_parser = input::unsigned::<u64>)]
    modulus: u64,

    /// Read and print lists of coefficients, lowest first
    #[arg(long)]
    coeffs: bool,

    /// Read all the lines of an operand as one polynomial
    #[arg(long)]
    join: bool,

    /// Refuse a polynomial of a higher degree than this
    #[arg(long, value_name = "N", default_value = "100_000_000", value_parser = input::unsigned::<usize>)]
    max_degree: usize,
}

pub fn run(command: &Command) -> Result<(), Failure> {
    match command {
        Command::Div { dividend, divisor, options } => divide(dividend, divisor, options),
        Command::Inv { series, terms, options } => invert(series, *terms, options),
    }
}

fn divide(dividend: &Source, divisor: &Source, options: &Options) -> Result<(), Failure> {
    let mut notation = Notation::new(options, None)?;
    let operands = notation.parse(Operand::read_pair(dividend, divisor, options.max_bytes())?)?;
    let (dividend, divisor) = (&operands[0], &operands[1]);
    progress::show("dividing");
    let (quotient, remainder) = dividend.div_rem(divisor).map_err(|error| match error {
        Error::LeadingCoefficientNotUnit => options.no_unit("the divisor's leading", divisor.coeffs().last()),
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
    let series = &notation.parse([series.read("series", options.max_bytes())?])?[0];
    progress::show("inverting");
    let inverse = series.inv_series(terms).map_err(|error| match error {
        Error::ConstantCoefficientNotUnit => options.no_unit("the series' constant", series.coeffs().first()),
        _ => error.into(),
    })?;
    notation.print(&[inverse])
}

impl Options {
    /// PARI's longest term, `Mod(a, n)*x^k + `, takes about 60 bytes.
    fn max_bytes(&self) -> usize {
        input::text_limit(self.max_degree as u64, 64)
    }

    fn no_unit(&self, which: &str, coefficient: Option<&u64>) -> Failure {
        let (coefficient, modulus) = (coefficient.unwrap_or(&0), self.modulus);
        Failure::Refused(format!("{which} coefficient {coefficient} is not a unit: it has no inverse modulo {modulus}"))
    }
}

/// Prints results the way the operands were written: as lists, or as sums in the same letter.
struct Notation<'a> {
    options: &'a Options,
    ring: Zn,
    reader: PolynomialReader,
}

impl<'a> Notation<'a> {
    fn new(options: &'a Options, precision: Option<usize>) -> Result<Self, Error> {
        let ring = Zn::new(options.modulus)?;
        Ok(Self { options, ring, reader: PolynomialReader::new(options.modulus, options.max_degree, precision) })
    }

    /// No high degree is expanded until every operand has been checked, so that a refusal comes at once.
    fn parse(&mut self, operands: impl IntoIterator<Item = Operand>) -> Result<Vec<Poly<Zn>>, Failure> {
        progress::show("reading the coefficients");
        let &Options { modulus, coeffs, join, max_degree } = self.options;
        let (mut lists, mut sums) = (Vec::new(), Vec::new());
        for operand in operands {
            let blame = |fault: Fault| operand.blame(fault);
            if coeffs {
                lists.push(coefficients::read(&operand.text, modulus, max_degree, join).map_err(blame)?);
            } else {
                sums.push(self.reader.read(Cursor::new(&operand.text, join)).map_err(blame)?);
            }
        }
        for sum in sums {
            lists.push(sum.into_coefficients().map_err(Error::from)?);
        }
        Ok(lists.into_iter().map(|coefficients| Poly::new(self.ring, coefficients)).collect())
    }

    fn print(&self, results: &[Poly<Zn>]) -> Result<(), Failure> {
        progress::show("writing the result");
        let mut output = Output::new();
        for result in results {
            match self.reader.variable() {
                _ if self.options.coeffs => output.line(List(result.coeffs()))?,
                None | Some('x') => output.line(result)?,
                Some(letter) => output.line(result.to_string().replace('x', &letter.to_string()))?,
            }
        }
        output.flush()
    }
}

/// Coefficients parted by spaces. No coefficients are written `0`.
struct List<'a>(&'a [u64]);

impl Display for List<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (first, rest) = self.0.split_first().unwrap_or((&0, &[]));
        write!(f, "{first}")?;
        rest.iter().try_for_each(|coefficient| write!(f, " {coefficient}"))
    }
}
