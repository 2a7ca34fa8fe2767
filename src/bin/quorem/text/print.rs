//! Polynomials as lines of text, written without allocating.

use std::io::{self, Write};

use super::decimal;

/// Coefficients parted by spaces. No coefficients are written `0`.
pub fn list<'a>(out: &mut dyn Write, mut coefficients: impl Iterator<Item = &'a u64>) -> io::Result<()> {
    let mut line = Line::new(out);
    line.number(*coefficients.next().unwrap_or(&0));
    for &coefficient in coefficients {
        line.make_room()?;
        line.text(" ");
        line.number(coefficient);
    }
    line.end()
}

/// The terms of `coefficients`, which are lowest first, from the highest down: `x^3 + 2x + 6`.
pub fn sum(out: &mut dyn Write, coefficients: &[u64], variable: char) -> io::Result<()> {
    let mut letter = [0; 4];
    let letter = variable.encode_utf8(&mut letter);
    let mut line = Line::new(out);
    let mut is_zero = true;
    for (degree, &coefficient) in coefficients.iter().enumerate().rev().filter(|&(_, &coefficient)| coefficient != 0) {
        line.make_room()?;
        if !std::mem::take(&mut is_zero) {
            line.text(" + ");
        }
        if coefficient != 1 || degree == 0 {
            line.number(coefficient);
        }
        if degree > 0 {
            line.text(letter);
        }
        if degree > 1 {
            line.text("^");
            line.number(degree as u64);
        }
    }
    line.text(if is_zero { "0" } else { "" });
    line.end()
}

const PIECE_BYTES: usize = 1 << 12;
/// Two numbers, and what stands around them in a term.
const TERM_BYTES: usize = 2 * decimal::ROOM + 16;

/// A line that is handed on in pieces.
struct Line<'a> {
    out: &'a mut dyn Write,
    piece: [u8; PIECE_BYTES],
    length: usize,
}

impl<'a> Line<'a> {
    fn new(out: &'a mut dyn Write) -> Self {
        Self { out, piece: [0; PIECE_BYTES], length: 0 }
    }

    /// For one term and the line's end.
    #[inline]
    fn make_room(&mut self) -> io::Result<()> {
        if self.length > PIECE_BYTES - TERM_BYTES {
            self.out.write_all(&self.piece[..std::mem::take(&mut self.length)])?;
        }
        Ok(())
    }

    #[inline]
    fn text(&mut self, text: &str) {
        self.piece[self.length..][..text.len()].copy_from_slice(text.as_bytes());
        self.length += text.len();
    }

    #[inline(always)]
    fn number(&mut self, value: u64) {
        self.length += decimal::write(value, self.piece[self.length..].first_chunk_mut().expect("room was made"));
    }

    fn end(&mut self) -> io::Result<()> {
        self.text("\n");
        self.out.write_all(&self.piece[..self.length])
    }
}
