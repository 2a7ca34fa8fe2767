//! Polynomials as sums of terms, the way people write them and Sage, PARI and SymPy print them.

use std::collections::TryReserveError;

use super::Fault;
use super::cursor::Cursor;
use super::number::{Marks, Number};
use super::residue::Modulus;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const LIST: &str = "this looks like a list of coefficients; pass --coeffs, and put the lowest first";

/// A polynomial that takes no more memory than its text, whatever its degree.
pub struct Sum {
    /// Degrees and coefficients. A degree may repeat.
    terms: Vec<(usize, u64)>,
    modulus: Modulus,
}

impl Sum {
    /// Reduced, and lowest first.
    pub fn into_coefficients(self) -> Result<Vec<u64>, TryReserveError> {
        let length = self.terms.iter().map(|&(degree, _)| degree.saturating_add(1)).max().unwrap_or(0);
        let mut coefficients = Vec::new();
        coefficients.try_reserve_exact(length)?;
        coefficients.resize(length, 0);
        for (degree, coefficient) in self.terms {
            coefficients[degree] = self.modulus.add(coefficients[degree], coefficient);
        }
        Ok(coefficients)
    }
}

/// Reads the operands of one command, which share a modulus and a variable.
pub struct PolynomialReader {
    modulus: Modulus,
    max_degree: usize,
    /// How many terms of a series matter, or `None` where `O(x^n)` has no place.
    precision: Option<usize>,
    variable: Option<char>,
}

impl PolynomialReader {
    /// `modulus` is at least 2. With a `precision`, higher terms are dropped, and one may be an `O(x^n)`.
    pub fn new(modulus: u64, max_degree: usize, precision: Option<usize>) -> Self {
        Self { modulus: Modulus(modulus), max_degree, precision, variable: None }
    }

    /// The letter that the operands so far have used.
    pub fn variable(&self) -> Option<char> {
        self.variable
    }

    /// Reads all that is left under `cursor`.
    pub fn read(&mut self, cursor: Cursor) -> Result<Sum, Fault> {
        cursor.read_all(|cursor| {
            cursor.skip_blanks();
            let is_wrapped = cursor.eat("Poly(");
            let mut terms = self.read_sum(cursor, is_wrapped)?;
            if is_wrapped {
                self.read_sympy_arguments(cursor)?;
            }
            terms.retain(|&(degree, _)| self.precision.is_none_or(|precision| degree < precision.max(1)));
            Ok(Sum { terms, modulus: self.modulus })
        })
    }

    /// Degrees and coefficients, in the order of the text.
    fn read_sum(&mut self, cursor: &mut Cursor, is_wrapped: bool) -> Result<Vec<(usize, u64)>, Fault> {
        refuse_list(*cursor)?;
        let mut terms = Vec::new();
        loop {
            let sign = self.modulus.read_sign(cursor);
            if cursor.eat("O(") {
                self.read_order(cursor)?;
            } else {
                terms.push(self.read_term(cursor, sign)?);
            }
            let line_ended = cursor.skip_blanks();
            match cursor.peek() {
                _ if cursor.is_at_end() => return Ok(terms),
                Some(',') if is_wrapped => return Ok(terms),
                _ if line_ended && !is_wrapped => return Err(cursor.second_line()),
                Some('+' | '-') => {}
                Some('/') => return Err(cursor.fault("coefficients must be integers, not fractions")),
                _ => return Err(cursor.unexpected("'+' or '-'")),
            }
        }
    }

    /// Reads a product of numbers and powers of the variable. The `*` before the variable may be left out.
    fn read_term(&mut self, cursor: &mut Cursor, sign: u64) -> Result<(usize, u64), Fault> {
        let (mut degree, mut coefficient) = (0usize, sign);
        loop {
            let start = *cursor;
            let is_power = cursor.is_at(is_letter) && !start.clone().eat("Mod(");
            if is_power {
                degree = degree.saturating_add(self.read_power(cursor)?);
                if degree > self.max_degree {
                    return Err(start.fault(degree_limit(self.max_degree)));
                }
            } else {
                coefficient = self.modulus.multiply(coefficient, self.read_constant(cursor)?);
            }
            let mut ahead = *cursor;
            let line_ended = ahead.skip_blanks();
            if ahead.eat("*") {
                ahead.skip_blanks();
            } else if is_power || line_ended || !ahead.is_at(is_letter) {
                return Ok((degree, coefficient));
            }
            *cursor = ahead;
        }
    }

    /// Reads a coefficient, perhaps in brackets and perhaps raised to a power.
    fn read_constant(&self, cursor: &mut Cursor) -> Result<u64, Fault> {
        let start = *cursor;
        let base = if cursor.eat("(") {
            let inner = self.modulus.read(cursor, Marks::Underscores).and_then(|n| cursor.expect(")").map(|()| n));
            inner.map_err(|_| start.fault("brackets may hold only an integer; expand the polynomial"))?
        } else if cursor.is_at(|c| c.is_ascii_digit() || c == 'M') {
            self.modulus.read(cursor, Marks::All)?
        } else {
            return Err(cursor.unexpected("a term"));
        };
        Ok(read_exponent(cursor)?.map_or(base, |exponent| self.modulus.power(base, exponent)))
    }

    /// Reads the variable and returns its exponent.
    fn read_power(&mut self, cursor: &mut Cursor) -> Result<usize, Fault> {
        let Some(letter) = cursor.peek().filter(|&c| is_letter(c)) else {
            return Err(cursor.unexpected("the variable"));
        };
        if cursor.following().is_at(|c| is_letter(c) || c.is_ascii_digit()) {
            return Err(cursor.fault("the variable must be one letter, with '^' before its exponent"));
        }
        let variable = *self.variable.get_or_insert(letter);
        if letter != variable {
            return Err(cursor.fault(format!("a second variable: '{letter}' after '{variable}'")));
        }
        cursor.advance();
        Ok(usize::try_from(read_exponent(cursor)?.unwrap_or(1)).unwrap_or(usize::MAX))
    }

    /// Reads what follows `O(`.
    fn read_order(&mut self, cursor: &mut Cursor) -> Result<(), Fault> {
        let start = *cursor;
        let order = self.read_power(cursor)?;
        match self.precision {
            None => Err(start.fault("a series with an O() term is not a polynomial")),
            Some(wanted) if order < wanted => {
                Err(start.fault(format!("the series is known to {order} terms, fewer than the {wanted} asked for")))
            }
            Some(_) => cursor.expect(")"),
        }
    }

    /// Reads the end of `Poly(x + 1, x, modulus=7)` or `Poly(x + 1, x, domain='ZZ')`.
    fn read_sympy_arguments(&mut self, cursor: &mut Cursor) -> Result<(), Fault> {
        cursor.expect(",")?;
        cursor.skip_blanks();
        self.read_power(cursor)?;
        if cursor.eat(",") {
            cursor.skip_blanks();
            if cursor.eat("modulus=") {
                self.modulus.expect_same(cursor)?;
            } else if cursor.eat("domain='GF(") {
                self.modulus.expect_same(cursor)?;
                cursor.expect(")'")?;
            } else if !cursor.eat("domain='ZZ'") && !cursor.eat("domain='QQ'") {
                return Err(cursor.unexpected("modulus=N or domain='ZZ'"));
            }
        }
        cursor.expect(")")
    }
}

pub fn degree_limit(max_degree: usize) -> String {
    format!("the degree passes the limit of {max_degree}; --max-degree raises it")
}

fn is_letter(c: char) -> bool {
    c.is_alphabetic()
}

/// Without `--coeffs`, `100 200 300` would pass for one constant with grouped digits.
fn refuse_list(mut cursor: Cursor) -> Result<(), Fault> {
    cursor.skip_blanks();
    let start = cursor;
    if cursor.is_at(|c| c == '[' || c == '{') {
        return Err(start.fault(LIST));
    }
    let _ = cursor.eat("-") || cursor.eat("+");
    let is_list =
        Number::read(&mut cursor, 10, Marks::Underscores).is_ok() && cursor.is_at(|c| " \t,;".contains(c)) && {
            cursor.advance();
            cursor.take_run(|c| c == ' ');
            let continues = cursor.is_at(|c| c.is_ascii_digit());
            cursor.take_run(|c| c.is_ascii_digit() || " \t,;-".contains(c));
            cursor.skip_blanks();
            continues && cursor.is_at_end()
        };
    if is_list { Err(start.fault(LIST)) } else { Ok(()) }
}

/// Reads `^3`, `**3`, `^(3)`, `^{3}` or `³`, if one comes next.
fn read_exponent(cursor: &mut Cursor) -> Result<Option<u64>, Fault> {
    let start = *cursor;
    let too_large = || start.fault("the exponent passes the limit of 2^64 - 1");
    let mut raised = None;
    while let Some(digit) = SUPERSCRIPTS.iter().position(|&c| cursor.peek() == Some(c)) {
        let shifted = raised.unwrap_or(0u64).checked_mul(10);
        raised = Some(shifted.and_then(|tens| tens.checked_add(digit as u64)).ok_or_else(too_large)?);
        cursor.advance();
    }
    let mut ahead = *cursor;
    ahead.skip_blanks();
    if raised.is_some() || !(ahead.eat("^") || ahead.eat("**")) {
        return Ok(raised);
    }
    *cursor = ahead;
    cursor.skip_blanks();
    let brackets = [("(", ")"), ("{", "}")].into_iter().find(|(open, _)| cursor.eat(open));
    if cursor.peek() == Some('-') {
        return Err(cursor.fault("a polynomial has no negative exponents"));
    }
    let exponent = Number::read(cursor, 10, Marks::Underscores)?.to_u64().ok_or_else(too_large)?;
    if let Some((_, close)) = brackets {
        cursor.expect(close)?;
    }
    Ok(Some(exponent))
}
