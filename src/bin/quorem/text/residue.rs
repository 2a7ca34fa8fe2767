//! Coefficients: integers of any length and PARI's `Mod(3, 7)`, reduced as they are read.

use super::cursor::Cursor;
use super::fault::Fault;
use super::number::{Marks, Number};

/// At least 2. Its methods take and return residues below it.
#[derive(Clone, Copy)]
pub struct Modulus(pub u64);

impl Modulus {
    pub fn add(self, a: u64, b: u64) -> u64 {
        self.multiply_add(a, 1, b)
    }

    pub fn multiply(self, a: u64, b: u64) -> u64 {
        self.multiply_add(a, b, 0)
    }

    pub fn power(self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS).rev().fold(1, |result, bit| {
            self.multiply(self.multiply(result, result), if exponent >> bit & 1 == 1 { base } else { 1 })
        })
    }

    pub fn reduce(self, number: &Number) -> u64 {
        // Twelve digits of any radix fit in a word.
        number.digits.as_bytes().chunks(12).fold(0, |residue, chunk| {
            let radix = u64::from(number.radix);
            let digits = chunk.iter().filter_map(|&byte| char::from(byte).to_digit(number.radix));
            let (scale, value) =
                digits.fold((1, 0), |(scale, value), digit| (scale * radix, value * radix + u64::from(digit)));
            self.multiply_add(residue, scale, value)
        })
    }

    /// Reads any number of signs, and returns 1 or −1.
    pub fn read_sign(self, cursor: &mut Cursor) -> u64 {
        let mut sign = 1;
        loop {
            cursor.skip_blanks();
            if cursor.eat("-") {
                sign = self.0 - sign;
            } else if !cursor.eat("+") {
                return sign;
            }
        }
    }

    /// Reads a signed number, a `Mod(a, n)` or an `mpz(a)`.
    pub fn read(self, cursor: &mut Cursor, marks: Marks) -> Result<u64, Fault> {
        let sign = self.read_sign(cursor);
        let is_mod = cursor.eat("Mod(");
        let magnitude = if is_mod || cursor.eat("mpz(") {
            let value =
                self.multiply(self.read_sign(cursor), self.reduce(&Number::read(cursor, 10, Marks::Underscores)?));
            if is_mod {
                cursor.expect(",")?;
                self.expect_same(cursor)?;
            }
            cursor.expect(")")?;
            value
        } else {
            self.reduce(&Number::read(cursor, 10, marks)?)
        };
        Ok(if sign == 1 { magnitude } else { self.multiply(sign, magnitude) })
    }

    /// Reads a modulus that the text states, which must be this one.
    pub fn expect_same(self, cursor: &mut Cursor) -> Result<(), Fault> {
        cursor.skip_blanks();
        let start = *cursor;
        let modulus = Number::read(cursor, 10, Marks::Underscores)?.to_u64();
        if cursor.is_at(|c| c == '^' || c == '*') {
            return Err(start.fault("a field of prime-power order is not the integers modulo N"));
        }
        if modulus != Some(self.0) {
            return Err(start.fault(format!("this modulus differs from --mod {}", self.0)));
        }
        Ok(())
    }

    fn multiply_add(self, a: u64, b: u64, c: u64) -> u64 {
        ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(self.0)) as u64
    }
}
