//! Polynomials as text: `x^3 + 2x - 1`.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Write};

use super::Poly;
use crate::Error;
use crate::ring::Ring;

/// The most memory that a short text may claim by naming a high degree.
const SPARSE_BYTES: usize = 1 << 30;
/// Longer numbers are read by halves, since digit by digit is quadratic where elements grow.
const SHORT_NUMBER: usize = 64;

/// Highest term first, as [`Poly::parse`] reads it. A coefficient that does not display as a decimal integer is put in
/// parentheses.
///
/// ```
/// let f = quorem::poly::Poly::new(quorem::ring::Zn::new(7)?, vec![6, 2, 0, 1]);
/// assert_eq!(f.to_string(), "x^3 + 2x + 6");
/// # Ok::<(), quorem::Error>(())
/// ```
impl<R: Ring<Elem: fmt::Display>> fmt::Display for Poly<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(degree) = self.degree() else { return f.write_str("0") };
        let (zero, mut text) = (self.ring.zero(), String::new());
        for (power, coeff) in self.coeffs.iter().enumerate().rev().filter(|(_, coeff)| **coeff != zero) {
            text.clear();
            write!(text, "{coeff}")?;
            let digits = text.strip_prefix('-').unwrap_or(&text);
            let integer = digits.bytes().all(|byte| byte.is_ascii_digit());
            f.write_str(match (power == degree, integer && text.starts_with('-')) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            })?;
            if !integer {
                write!(f, "({text})")?;
            } else if digits != "1" || power == 0 {
                f.write_str(digits)?;
            }
            match power {
                0 => {}
                1 => f.write_str("x")?,
                _ => write!(f, "x^{power}")?,
            }
        }
        Ok(())
    }
}

impl<R: Ring> Poly<R> {
    /// Reads a sum of terms such as `7`, `x`, `-2x` and `3*x^4`, in any order and with any spaces between their parts.
    ///
    /// A coefficient is a decimal integer of any length, and stands for that multiple of the ring's 1.
    ///
    /// # Errors
    /// [`Error::PolynomialSyntax`]; [`Error::DegreeTooHigh`] if a degree exceeds the length of the text and its
    /// coefficients would fill more than 1 GiB; [`Error::OutOfMemory`].
    ///
    /// ```
    /// use quorem::{poly::Poly, ring::Zn};
    ///
    /// let ring = Zn::new(7)?;
    /// assert_eq!(Poly::parse(ring, "x^3 + 9x - 1")?.coeffs(), [6, 2, 0, 1]);
    /// assert_eq!(Poly::parse(ring, "x^-1").unwrap_err().to_string(), "expected an exponent at byte 2 of the polynomial");
    /// # Ok::<(), quorem::Error>(())
    /// ```
    pub fn parse(ring: R, text: &str) -> Result<Self, Error> {
        // The whole text is checked before any memory is claimed.
        let limit = (SPARSE_BYTES / size_of::<R::Elem>().max(1) - 1).max(text.len());
        let mut degree = 0;
        for_each_term(text, limit, |term| degree = degree.max(term.power))?;

        let (numerals, mut coeffs) = (Numerals::new(&ring), crate::scratch::filled(ring.zero(), degree + 1)?);
        for_each_term(text, limit, |Term { negative, digits, power }| {
            let (sum, value) = (&mut coeffs[power], numerals.value(digits.as_bytes()));
            *sum = if negative { ring.sub(sum, &value) } else { ring.add(sum, &value) };
        })?;
        Ok(Self::trimmed(ring, coeffs))
    }
}

struct Term<'a> {
    negative: bool,
    digits: &'a str,
    power: usize,
}

/// Visits the terms of `text`, none of whose powers may exceed `limit`.
fn for_each_term<'a>(text: &'a str, limit: usize, mut visit: impl FnMut(Term<'a>)) -> Result<(), Error> {
    let mut reader = Reader { len: text.len(), rest: text.trim_start() };
    let mut negative = reader.sign().unwrap_or(false);
    loop {
        let digits = reader.digits();
        let times = digits.is_some() && reader.skip('*');
        let power = match reader.skip('x') {
            true if reader.skip('^') => {
                let exponent = reader.digits().ok_or(reader.expected("an exponent"))?;
                exponent.parse().ok().filter(|&power| power <= limit).ok_or(Error::DegreeTooHigh { limit })?
            }
            true => 1,
            false if times => return Err(reader.expected("x")),
            false if digits.is_none() => return Err(reader.expected("a number or x")),
            false => 0,
        };
        visit(Term { negative, digits: digits.unwrap_or("1"), power });
        if reader.rest.is_empty() {
            return Ok(());
        }
        negative = reader.sign().ok_or(reader.expected("+ or -"))?;
    }
}

struct Reader<'a> {
    /// The length of the whole text.
    len: usize,
    /// What is unread. It never starts with a space.
    rest: &'a str,
}

impl<'a> Reader<'a> {
    fn skip(&mut self, symbol: char) -> bool {
        self.rest.strip_prefix(symbol).map(|rest| self.rest = rest.trim_start()).is_some()
    }

    /// Whether the sign is a minus, if there is one.
    fn sign(&mut self) -> Option<bool> {
        if self.skip('-') { Some(true) } else { self.skip('+').then_some(false) }
    }

    fn digits(&mut self) -> Option<&'a str> {
        let (digits, rest) = self.rest.split_at(self.rest.bytes().take_while(u8::is_ascii_digit).count());
        self.rest = rest.trim_start();
        (!digits.is_empty()).then_some(digits)
    }

    fn expected(&self, expected: &'static str) -> Error {
        Error::PolynomialSyntax { position: self.len - self.rest.len(), expected }
    }
}

/// Decimal numbers as elements of a ring.
struct Numerals<'a, R: Ring> {
    ring: &'a R,
    /// The elements 0 to 10.
    small: Vec<R::Elem>,
}

impl<'a, R: Ring> Numerals<'a, R> {
    fn new(ring: &'a R) -> Self {
        let counting = core::iter::successors(Some(ring.zero()), |n| Some(ring.add(n, &ring.one())));
        Self { ring, small: counting.take(11).collect() }
    }

    fn value(&self, digits: &[u8]) -> R::Elem {
        let (ring, small) = (self.ring, &self.small);
        if digits.len() <= SHORT_NUMBER {
            let append = |high, &digit| ring.add(&ring.mul(&high, &small[10]), &small[usize::from(digit - b'0')]);
            return digits.iter().fold(ring.zero(), append);
        }
        let (high, low) = digits.split_at(digits.len() / 2);
        ring.add(&ring.mul(&self.value(high), &self.power_of_ten(low.len())), &self.value(low))
    }

    fn power_of_ten(&self, exponent: usize) -> R::Elem {
        (0..=exponent.ilog2()).rev().fold(self.ring.one(), |power, bit| {
            let square = self.ring.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.ring.mul(&square, &self.small[10]) } else { square }
        })
    }
}
