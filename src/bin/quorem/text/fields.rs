//! Splits a batch row into its two fields.

use std::ops::Range;

use super::Fault;
use super::cursor::Cursor;

#[derive(Clone, Copy, PartialEq)]
pub enum Separator {
    Semicolon,
    Tab,
    Comma,
    /// Any white space.
    Space,
}

impl Separator {
    fn matches(self, c: char) -> bool {
        match self {
            Self::Semicolon => c == ';',
            Self::Tab => c == '\t',
            Self::Comma => c == ',',
            Self::Space => c.is_whitespace(),
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Semicolon => "a semicolon",
            Self::Tab => "a tab",
            Self::Comma => "a comma",
            Self::Space => "a space",
        }
    }

    /// Whether `row` has at least two fields.
    pub fn splits(self, row: &str) -> bool {
        self.fields(row).nth(1).is_some()
    }

    /// Cursors over the row's fields, of which there must be two.
    pub fn pair(self, row: &str) -> Result<[Cursor<'_>; 2], Fault> {
        let mut fields = self.fields(row);
        let name = self.name();
        match [fields.next(), fields.next(), fields.next()] {
            [Some(first), Some(second), None] => Ok([first, second].map(|field| Cursor::within(row, field))),
            [_, _, Some(third)] => Err(Fault::new(
                third.start,
                format!("more than two fields; a row is a dividend and a divisor, in quotes if they hold {name}"),
            )),
            [first, ..] => Err(Fault::new(
                first.map_or(0, |field| field.start),
                format!("only one field; a row is a dividend and a divisor, with {name} between them"),
            )),
        }
    }

    /// The fields that are not empty, from their first visible character on.
    fn fields(self, row: &str) -> impl Iterator<Item = Range<usize>> {
        let mut cursor = Cursor::new(row, false);
        std::iter::from_fn(move || {
            loop {
                while cursor.is_at(|c| c.is_whitespace() || self.matches(c)) {
                    cursor.advance();
                }
                cursor.peek()?;
                let start = cursor.offset();
                let (mut is_quoted, mut is_empty) = (false, true);
                while let Some(c) = cursor.peek().filter(|&c| is_quoted || !self.matches(c)) {
                    is_quoted ^= c == '"';
                    is_empty &= c == '"' || c.is_whitespace();
                    cursor.advance();
                    is_empty &= cursor.take_run(|c| c.is_ascii_alphanumeric()).is_empty();
                }
                if !is_empty {
                    return Some(start..cursor.offset());
                }
            }
        })
    }
}
