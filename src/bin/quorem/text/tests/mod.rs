//! Tables of spellings with their values or messages, and seeded properties.

mod examples;
mod lists;
mod misreadings;
mod properties;

use std::fmt::Debug;

use num_bigint::BigInt;

use super::batch::{Batch, Row};
use super::coefficients::ListReader;
use super::cursor::Cursor;
use super::evaluate::Bounded;
use super::expression::Expression;
use super::fault::Fault;
use super::lines::Lines;
use super::polynomial::PolynomialReader;

const MAX_DIGITS: u64 = 20_000;
const MAX_DEGREE: usize = 1_000;
/// Polynomials are read as series of which this many terms matter.
const PRECISION: usize = 8;

fn value(expression: Expression) -> Result<BigInt, Fault> {
    Bounded::new(expression, MAX_DIGITS)?.evaluate()
}

fn integer_in(text: &str, radix: u32, joins: bool) -> Result<BigInt, String> {
    Expression::parse(Cursor::new(text, joins), radix).and_then(value).map_err(|fault| fault.describe(text, 1))
}

fn integer(text: &str) -> Result<BigInt, String> {
    integer_in(text, 10, false)
}

fn decode(bytes: &[u8]) -> Result<String, String> {
    Lines::new(bytes, 1 << 20).and_then(Lines::into_text).map_err(|error| error.to_string())
}

/// Each pair as `A B` and each title as `title`, with `;` between them.
fn batch(bytes: &[u8]) -> Result<String, String> {
    let mut lines = Lines::new(bytes, 1 << 20).map_err(|error| error.to_string())?;
    let mut reader = Batch::new(10);
    let mut rows = Vec::new();
    while let Some((number, row)) = lines.next_row().map_err(|error| error.to_string())? {
        let describe = |fault: Fault| fault.describe(&row, number);
        match reader.read(&row).map_err(describe)? {
            Row::Blank => {}
            Row::Title => rows.push("title".to_owned()),
            Row::Pair([a, b]) => rows.push(format!("{} {}", value(a).map_err(describe)?, value(b).map_err(describe)?)),
        }
    }
    Ok(rows.join(";"))
}

fn polynomial(text: &str, modulus: u64) -> Result<Vec<u64>, String> {
    let sum = PolynomialReader::new(modulus, MAX_DEGREE, Some(PRECISION)).read(text, false);
    Ok(sum.map_err(|fault| fault.describe(text, 1))?.into_coefficients().unwrap())
}

fn list(text: &str, modulus: u64) -> Result<Vec<u64>, String> {
    let reader = ListReader { modulus, max_degree: MAX_DEGREE, joins: false, highest_first: false };
    reader.read(text).map(|list| list.coefficients).map_err(|fault| fault.describe(text, 1))
}

/// Each row is a text, the line and column of its fault, and a part of the cause.
#[track_caller]
fn assert_faults<T: Debug>(read: impl Fn(&str) -> Result<T, String>, rows: &[(&str, u32, u32, &str)]) {
    for &(text, line, column, cause) in rows {
        let message = read(text).expect_err(text);
        let is_placed = message.starts_with(&format!("line {line}, column {column}: "));
        assert!(is_placed && message.contains(cause), "{text:?}: {message}");
    }
}
