//! Any bytes, through every reader: no panic, no hang, every fault has a place, and every value is within its limit.

#![no_main]

#[allow(dead_code, reason = "the command uses more of the readers")]
#[path = "../../src/bin/quorem/text/mod.rs"]
mod text;

use num_bigint::BigInt;
use text::batch::{Batch, Row};
use text::coefficients::ListReader;
use text::cursor::Cursor;
use text::evaluate::Bounded;
use text::expression::Expression;
use text::fault::Fault;
use text::lines::Lines;
use text::polynomial::PolynomialReader;

const MAX_BYTES: usize = 1 << 16;
/// Above the size at which evaluation takes two runs.
const MAX_DIGITS: u64 = 6_000;
const MAX_DEGREE: usize = 1_000;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    read_batch(bytes);
    let Ok(text) = Lines::new(bytes, MAX_BYTES).and_then(Lines::into_text) else { return };
    placed(&text, Expression::parse_option(&text).and_then(evaluate));
    for (joins, radix, modulus) in [(false, 10, 7), (true, 16, u64::MAX)] {
        let value = placed(&text, Expression::parse(Cursor::new(&text, joins), radix).and_then(evaluate));
        if let (Some(value), 10, Ok(plain)) = (value, radix, text.parse::<BigInt>()) {
            assert_eq!(value, plain);
        }
        let sum = PolynomialReader::new(modulus, MAX_DEGREE, joins.then_some(5)).read(&text, joins);
        let sum = sum.map(|sum| sum.into_coefficients().unwrap());
        let list = ListReader { modulus, max_degree: MAX_DEGREE, joins, highest_first: joins }.read(&text);
        let list = list.map(|list| list.coefficients);
        placed(&text, text::polynomial::bit_string(&text, 2).map_or(Ok(()), Err));
        for coefficients in [sum, list].into_iter().filter_map(|result| placed(&text, result)) {
            assert!(coefficients.len() <= MAX_DEGREE + 1 && coefficients.iter().all(|&c| c < modulus));
        }
    }
});

fn read_batch(bytes: &[u8]) {
    let Ok(mut lines) = Lines::new(bytes, MAX_BYTES) else { return };
    let mut batch = Batch::new(10);
    while let Ok(Some((_, row))) = lines.next_row() {
        if let Some(Row::Pair(pair)) = placed(&row, batch.read(&row)) {
            pair.into_iter().for_each(|expression| drop(placed(&row, evaluate(expression))));
        }
    }
}

fn evaluate(expression: Expression) -> Result<BigInt, Fault> {
    let value = Bounded::new(expression, MAX_DIGITS)?.evaluate()?;
    assert!(value.bits() < 3 * MAX_DIGITS || value.magnitude().to_string().len() as u64 <= MAX_DIGITS);
    Ok(value)
}

/// Describing a fault panics if its offset is outside the text or inside a character.
fn placed<T>(text: &str, result: Result<T, Fault>) -> Option<T> {
    result.map_err(|fault| assert_eq!(fault.describe(text, 1).lines().count(), 1)).ok()
}
