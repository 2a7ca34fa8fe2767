//! What the subcommands on polynomials share: their options, and how they read operands and print results.

use clap::Args;
use quorem::Error;
use quorem::poly::Poly;
use quorem::ring::Zn;

use crate::failure::Failure;
use crate::input::{self, Operand, Source};
use crate::output::{self, Output};
use crate::progress;
use crate::text::coefficients::ListReader;
use crate::text::polynomial::{PolynomialReader, bit_string};
use crate::text::print;

#[derive(Args)]
pub struct Options {
    /// The modulus, from 2 to 2^64 - 1: 998244353, '2^61-1', 1e9+7
    #[arg(long = "mod", value_name = "N", allow_negative_numbers = true)]
    #[arg(value_parser = |text: &str| input::within::<u64>(text, 2..=u64::MAX))]
    pub modulus: u64,

    /// Read and print lists of coefficients, lowest first
    #[arg(long)]
    coeffs: bool,

    /// With --coeffs, read and print the highest coefficient first, as NumPy and MATLAB do
    #[arg(long, requires = "coeffs")]
    highest_first: bool,

    /// Read all the lines of an operand as one polynomial
    #[arg(long)]
    pub join: bool,

    /// Refuse a polynomial of a higher degree than this
    #[arg(long, value_name = "N", default_value = "100_000_000", value_parser = input::unsigned::<usize>)]
    pub max_degree: usize,
}

impl Options {
    /// PARI's longest term, `Mod(a, n)*x^k + `, takes about 60 bytes.
    pub fn max_bytes(&self) -> usize {
        input::text_limit(self.max_degree as u64, 64)
    }

    pub fn list_reader(&self) -> ListReader {
        let &Self { modulus, highest_first, join, max_degree, .. } = self;
        ListReader { modulus, max_degree, joins: join, highest_first }
    }
}

/// Prints results the way the operands were written: as lists, or as sums in the same letter.
pub struct Notation<'a> {
    options: &'a Options,
    ring: Zn,
    sums: PolynomialReader,
}

impl<'a> Notation<'a> {
    /// With a `precision`, the operands are series of which so many terms matter.
    pub fn new(options: &'a Options, precision: Option<usize>) -> Result<Self, Error> {
        let ring = Zn::new(options.modulus)?;
        Ok(Self { options, ring, sums: PolynomialReader::new(options.modulus, options.max_degree, precision) })
    }

    /// The operands, each of which comes with its role, such as "dividend".
    ///
    /// No high degree is expanded until every operand has been checked, so that a refusal comes at once.
    pub fn read<const N: usize>(&mut self, sources: [(&Source, &str); N]) -> Result<[Poly<Zn>; N], Failure> {
        self.parse(Operand::read_all(&sources, self.options.max_bytes())?)
    }

    /// As [`Notation::read`], for `N` operands whose text has been read.
    pub fn parse<const N: usize>(&mut self, operands: Vec<Operand>) -> Result<[Poly<Zn>; N], Failure> {
        let &Options { modulus, coeffs, join, .. } = self.options;
        progress::show("reading the coefficients");
        let list_reader = self.options.list_reader();
        let (mut lists, mut sums, mut notes) = (Vec::new(), Vec::new(), Vec::new());
        for operand in operands {
            let mut doubt = None;
            if coeffs {
                let list = list_reader.read(&operand.text).map_err(|fault| operand.blame(fault))?;
                lists.push(list.coefficients);
                doubt = list.doubt;
            } else {
                sums.push(self.sums.read(&operand.text, join).map_err(|fault| operand.blame(fault))?);
            }
            let doubt = doubt.or_else(|| bit_string(&operand.text, modulus));
            notes.extend(doubt.map(|doubt| operand.describe(&doubt)));
        }
        notes.iter().for_each(|note| output::note(note));
        for sum in sums {
            lists.push(sum.into_coefficients().map_err(Error::from)?);
        }
        Ok(std::array::from_fn(|index| Poly::new(self.ring, std::mem::take(&mut lists[index]))))
    }

    /// Prints each result on a line of its own.
    pub fn print(&self, results: &[Poly<Zn>]) -> Result<(), Failure> {
        progress::show("writing the result");
        let mut output = Output::new();
        output.result(|out| {
            results.iter().map(Poly::coeffs).try_for_each(|coefficients| match self.options {
                Options { highest_first: true, .. } => print::list(out, coefficients.iter().rev()),
                Options { coeffs: true, .. } => print::list(out, coefficients.iter()),
                _ => print::sum(out, coefficients, self.sums.variable().unwrap_or('x')),
            })
        })?;
        output.flush()
    }
}
