//! Polynomials as sums of terms, the way people write them and Sage, PARI, SymPy and galois print them.

use std::collections::TryReserveError;

use super::cursor::Cursor;
use super::fault::{Fault, degree_limit};
use super::number::{Marks, Number};
use super::residue::Modulus;

const LIST: &str =
    "this looks like a list of coefficients; pass --coeffs, and --highest-first unless the lowest is first";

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

    /// With `joins`, line breaks and spaces are ignored.
    pub fn read(&mut self, text: &str, joins: bool) -> Result<Sum, Fault> {
        refuse_raised_exponents(text)?;
        refuse_list(text, joins)?;
        Cursor::new(text, joins).read_all(|cursor| {
            cursor.skip_blanks();
            let is_call = cursor.eat("Poly(");
            let close = if is_call { Some(")") } else { eat_outer_bracket(cursor) };
            let mut terms = self.read_sum(cursor, close.is_some())?;
            if is_call {
                self.read_arguments(cursor)?;
            }
            if let Some(close) = close {
                cursor.expect(close)?;
            }
            terms.retain(|&(degree, _)| self.precision.is_none_or(|precision| degree < precision.max(1)));
            Ok(Sum { terms, modulus: self.modulus })
        })
    }

    /// Degrees and coefficients, in the order of the text.
    fn read_sum(&mut self, cursor: &mut Cursor, is_wrapped: bool) -> Result<Vec<(usize, u64)>, Fault> {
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
                Some(',' | ')' | ']' | '}') if is_wrapped => return Ok(terms),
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

    /// Reads the arguments in `Poly(x + 1, x, modulus=7)`, `Poly(x + 1, x, domain='ZZ')` or `Poly(x + 1, GF(7))`.
    fn read_arguments(&mut self, cursor: &mut Cursor) -> Result<(), Fault> {
        cursor.expect(",")?;
        cursor.skip_blanks();
        if cursor.eat("GF(") {
            self.modulus.expect_same(cursor)?;
            return cursor.expect(")");
        }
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
        Ok(())
    }
}

/// The doubt about an operand that is one number, where its writer may have meant each bit as a coefficient.
pub fn bit_string(text: &str, modulus: u64) -> Option<Fault> {
    let mut cursor = Cursor::new(text, false);
    let cause = "this is read as one number, a constant; for the polynomial with these bits, as in a CRC, put spaces \
                 between them and pass --coeffs --highest-first";
    let read = |cursor: &mut Cursor| {
        Number::read(cursor, 10, Marks::Underscores).map(|number| {
            number.digits.len() > 2 && (number.radix != 10 || number.digits.bytes().all(|digit| digit <= b'1'))
        })
    };
    cursor.skip_blanks();
    (modulus == 2 && cursor.read_all(read).unwrap_or(false)).then(|| cursor.fault(cause))
}

fn is_letter(c: char) -> bool {
    c.is_alphabetic()
}

/// Steps over a bracket that closes only at the end, as that of `(x + 1)` does and that of `(-4)*x + (1)` does not.
fn eat_outer_bracket(cursor: &mut Cursor) -> Option<&'static str> {
    let mut inside = *cursor;
    let close = inside.eat_bracket()?;
    let (mut ahead, mut depth) = (inside, 1usize);
    while depth > 0 {
        match ahead.peek()? {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            _ => {}
        }
        ahead.advance();
        ahead.skip_blanks();
    }
    ahead.is_at_end().then(|| *cursor = inside).map(|()| close)
}

/// Without `--coeffs`, `100 200 300` would pass for one constant with grouped digits, and with `joins` so would `1 2`.
fn refuse_list(text: &str, joins: bool) -> Result<(), Fault> {
    let mut cursor = Cursor::new(text, false);
    cursor.skip_blanks();
    let _ = cursor.eat("\"") || cursor.eat("=\"") || cursor.eat("'");
    let start = cursor;
    let is_square = cursor.eat_bracket().is_some_and(|close| close != ")");
    let (mut numbers, mut is_parted) = (0, true);
    loop {
        let blanks = cursor;
        let line_ended = cursor.skip_blanks();
        is_parted |= blanks.offset() < cursor.offset() && !(joins && line_ended);
        match cursor.peek() {
            Some(',' | ';') if is_square && numbers > 0 => return Err(start.fault(LIST)),
            Some(',' | ';') => is_parted = true,
            Some('-') if (is_parted || numbers > 1) && cursor.following().is_at(|c| c.is_ascii_digit()) => {}
            Some('+') if numbers == 0 => {}
            None | Some(')' | ']' | '}' | '"' | '\'') if numbers > 1 || is_square => return Err(start.fault(LIST)),
            Some('0'..='9') if Number::read(&mut cursor, 10, Marks::Underscores).is_ok() => {
                numbers += usize::from(std::mem::take(&mut is_parted));
                continue;
            }
            _ => return Ok(()),
        }
        cursor.advance();
    }
}

/// NumPy, SymPy's `pprint` and Maxima put exponents on a line of their own, which no joining of lines can mend. The
/// first line is then bare numbers, and the next has the variable, no `^`, and the spaces that leave room for them.
fn refuse_raised_exponents(text: &str) -> Result<(), Fault> {
    let mut cursor = Cursor::new(text, false);
    cursor.skip_blanks();
    let start = cursor;
    let exponents = cursor.take_run(|c| c.is_ascii_digit() || c == ' ').trim_end();
    let Some(below) = cursor.rest().strip_prefix('\n').and_then(|rest| rest.lines().find(|line| !line.is_empty()))
    else {
        return Ok(());
    };
    let Some(letter) = below.find(is_letter).filter(|_| !below.contains(['^', '#']) && !below.contains("**")) else {
        return Ok(());
    };
    let is_spaced = start.before().ends_with(' ') || exponents.contains(' ');
    if is_spaced || below[..letter].ends_with(' ') || below.contains("  ") {
        let cause = "these look like the exponents of the line below; write each after its letter, as in x^2, or give \
                     the coefficients with --coeffs --highest-first";
        return Err(start.fault(cause));
    }
    Ok(())
}

/// Reads `^3`, `**3`, `^(3)`, `^{3}` or `³`, if one comes next.
fn read_exponent(cursor: &mut Cursor) -> Result<Option<u64>, Fault> {
    let start = *cursor;
    let too_large = || start.fault("the exponent passes the limit of 2^64 - 1");
    let raised = cursor.take_superscript();
    if !raised.is_empty() {
        return raised.parse().map(Some).map_err(|_| too_large());
    }
    let mut ahead = *cursor;
    ahead.skip_blanks();
    if !(ahead.eat("^") || ahead.eat("**")) {
        return Ok(None);
    }
    *cursor = ahead;
    cursor.skip_blanks();
    let close = cursor.eat_bracket();
    if cursor.peek() == Some('-') {
        return Err(cursor.fault("a polynomial has no negative exponents"));
    }
    let digits = *cursor;
    let exponent = Number::read(cursor, 10, Marks::Underscores)?.to_u64().ok_or_else(too_large)?;
    // A cursor that joins would read `x^2 3` as x^23.
    if digits
        .text_to(*cursor)
        .lines()
        .any(|line| line.split(['#', '\\']).next().is_some_and(|code| code.trim().contains(' ')))
    {
        return Err(digits.fault("a space stands in this exponent; remove it, or put '+' or '-' there"));
    }
    if let Some(close) = close {
        cursor.expect(close)?;
    }
    Ok(Some(exponent))
}
