//! `quorem poly`: polynomials and power series over the integers modulo N.

use clap::{Args, Subcommand};
use num_bigint::Sign;
use quorem::Error;
use quorem::poly::Poly;
use quorem::ring::Zn;

use crate::failure::Failure;
use crate::input::{self, Operand, Source};
use crate::notation::{Notation, Options};
use crate::output::{self, Output};
use crate::progress;
use crate::text::cursor::Cursor;
use crate::text::evaluate::Bounded;
use crate::text::expression::Expression;
use crate::text::fault::degree_limit;
use crate::text::print;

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
    /// Print the monic greatest common divisor of A and B
    Gcd {
        /// A polynomial: 'x^3 + 2x - 1', @FILE, or - for standard input
        #[arg(value_name = "A", allow_hyphen_values = true)]
        first: Source,

        /// Another
        #[arg(value_name = "B", allow_hyphen_values = true)]
        second: Source,

        /// Print the gcd g, and the least X and Y with g = A*X + B*Y, a line each
        #[arg(long)]
        extended: bool,

        #[command(flatten)]
        options: Options,
    },
    /// Print BASE to the power EXPONENT, modulo the polynomial MODULUS
    Pow {
        /// A polynomial: 'x + 1', @FILE, or - for standard input
        #[arg(allow_hyphen_values = true)]
        base: Source,

        /// An integer, such as '2^127-1'. A negative one inverts the base
        #[arg(allow_hyphen_values = true)]
        exponent: Source,

        /// A polynomial whose leading coefficient has an inverse modulo N
        #[arg(value_name = "MODULUS", allow_hyphen_values = true)]
        divisor: Source,

        /// Refuse an exponent, or a value on the way to it, of more decimal digits than this
        #[arg(long, value_name = "N", default_value = "1_000_000_000", value_parser = input::unsigned::<u64>)]
        max_digits: u64,

        #[command(flatten)]
        options: Options,
    },
    /// Print the value of F at each of POINTS, on one line
    Eval {
        /// A polynomial: 'x^3 + 2x - 1', @FILE, or - for standard input
        #[arg(value_name = "F", allow_hyphen_values = true)]
        polynomial: Source,

        /// A list of integers: '0 1 2', '[0, -1]', @FILE, or - for standard input
        #[arg(allow_hyphen_values = true)]
        points: Source,

        #[command(flatten)]
        options: Options,
    },
    /// Print the first L terms of the power series 1/F, where F's constant has an inverse modulo N
    Inv(Series),
    /// Print the first L terms of the logarithm of the power series F, whose constant is 1
    Log(Series),
    /// Print the first L terms of the exponential of the power series F, whose constant is 0
    Exp(Series),
    /// Print the first L terms of the square root of the power series F, whose constant is 1
    Sqrt(Series),
}

#[derive(Args)]
pub struct Series {
    /// The series: '1 - x - x^2', @FILE, or - for standard input
    #[arg(value_name = "F", allow_hyphen_values = true)]
    series: Source,

    /// How many terms to compute
    #[arg(long, value_name = "L", allow_negative_numbers = true, value_parser = input::unsigned::<usize>)]
    terms: usize,

    #[command(flatten)]
    options: Options,
}

pub fn run(command: &Command) -> Result<(), Failure> {
    match command {
        Command::Div { dividend, divisor, options } => divide(dividend, divisor, options),
        Command::Gcd { first, second, extended, options } => gcd([first, second], *extended, options),
        Command::Pow { base, exponent, divisor, max_digits, options } => {
            power([base, exponent, divisor], *max_digits, options)
        }
        Command::Eval { polynomial, points, options } => evaluate(polynomial, points, options),
        Command::Inv(series) => series.run("inverting", Poly::inv_series),
        Command::Log(series) => series.run("taking the logarithm", Poly::log_series),
        Command::Exp(series) => series.run("taking the exponential", Poly::exp_series),
        Command::Sqrt(series) => series.run("taking the square root", Poly::sqrt_series),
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

fn gcd([first, second]: [&Source; 2], extended: bool, options: &Options) -> Result<(), Failure> {
    let mut notation = Notation::new(options, None)?;
    let [a, b] = notation.read([(first, "first operand"), (second, "second operand")])?;
    progress::show("finding the gcd");
    let results = if extended { a.extended_gcd(&b).map(|(g, x, y)| vec![g, x, y]) } else { a.gcd(&b).map(|g| vec![g]) };
    notation.print(&results.map_err(|error| in_euclid(options, error))?)
}

fn power([base, exponent, modulus]: [&Source; 3], max_digits: u64, options: &Options) -> Result<(), Failure> {
    let mut notation = Notation::new(options, None)?;
    let sources = [(exponent, "exponent"), (base, "base"), (modulus, "modulus")];
    let mut operands = Operand::read_all(&sources, options.max_bytes().max(input::text_limit(max_digits, 4)))?;
    let text = operands.remove(0);
    let exponent = Expression::parse(Cursor::new(&text.text, options.join), 10)
        .and_then(|expression| Bounded::new(expression, max_digits))
        .map_err(|fault| text.blame(fault))?;
    let [mut base, modulus] = notation.parse(operands)?;
    // Dividing zero costs nothing, and finds the faults of the modulus before the exponent is computed.
    Poly::new(*base.ring(), Vec::new()).checked_rem(&modulus).map_err(|error| match error {
        Error::LeadingCoefficientNotUnit => {
            no_unit(options, "the polynomial modulus's leading", modulus.coeffs().last())
        }
        Error::DivisionByZero => Failure::Refused(format!("the polynomial modulus is zero modulo {}", options.modulus)),
        _ => error.into(),
    })?;
    progress::show("computing the exponent");
    let (sign, limbs) = exponent.evaluate().map_err(|fault| text.blame(fault))?.to_u64_digits();
    progress::show("raising to the power");
    if sign == Sign::Minus {
        base = base.mod_inverse(&modulus).map_err(|error| in_euclid(options, error))?;
    }
    notation.print(&[base.mod_pow(&limbs, &modulus)?])
}

fn evaluate(polynomial: &Source, points: &Source, options: &Options) -> Result<(), Failure> {
    let mut notation = Notation::new(options, None)?;
    let mut operands = Operand::read_all(&[(points, "points"), (polynomial, "polynomial")], options.max_bytes())?;
    let text = operands.remove(0);
    let points = options.list_reader().read_points(&text.text).map_err(|fault| text.blame(fault))?;
    let [polynomial] = notation.parse(operands)?;
    points.doubt.iter().for_each(|doubt| output::note(&text.describe(doubt)));
    progress::show("evaluating");
    let values = polynomial.evaluate_many(&points.coefficients)?;
    progress::show("writing the values");
    let mut output = Output::new();
    output.result(|out| if values.is_empty() { writeln!(out) } else { print::list(out, values.iter()) })?;
    output.flush()
}

impl Series {
    fn run(&self, stage: &str, function: fn(&Poly<Zn>, usize) -> Result<Poly<Zn>, Error>) -> Result<(), Failure> {
        let Self { series, terms, options } = self;
        if terms.saturating_sub(1) > options.max_degree {
            return Err(Failure::Refused(format!("with --terms {terms}, {}", degree_limit(options.max_degree))));
        }
        let mut notation = Notation::new(options, Some(*terms))?;
        let [series] = notation.read([(series, "series")])?;
        progress::show(stage);
        let (constant, modulus) = (series.coeffs().first(), options.modulus);
        let result = function(&series, *terms).map_err(|error| match error {
            Error::ConstantCoefficientNotUnit => no_unit(options, "the series' constant", constant),
            Error::ConstantCoefficientNotOne | Error::ConstantCoefficientNotZero => {
                Failure::Refused(format!("{error}, and it is {} modulo {modulus}", constant.unwrap_or(&0)))
            }
            Error::MissingReciprocal { denominator: k, .. } => {
                Failure::Refused(format!("{terms} terms need 1/{k}, but {k} has no inverse modulo {modulus}"))
            }
            _ => error.into(),
        })?;
        notation.print(&[result])
    }
}

fn in_euclid(options: &Options, error: Error) -> Failure {
    match error {
        Error::LeadingCoefficientNotUnit => Failure::Refused(format!(
            "Euclid's algorithm meets a leading coefficient that is not a unit: it has no inverse modulo {}, which is not prime",
            options.modulus
        )),
        _ => error.into(),
    }
}

fn no_unit(options: &Options, which: &str, coefficient: Option<&u64>) -> Failure {
    let (coefficient, modulus) = (coefficient.unwrap_or(&0), options.modulus);
    Failure::Refused(format!("{which} coefficient {coefficient} is not a unit: it has no inverse modulo {modulus}"))
}
