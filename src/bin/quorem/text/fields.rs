//! Splits a batch row into its two fields.

use std::ops::Range;

use super::cursor::Cursor;
use super::fault::Fault;

#[derive(Clone, Copy, PartialEq)]
pub enum Separator {
    Semicolon,
    Tab,
    Comma,
    /// Any white space.
    Space,
}

/// A cell that is not empty.
pub struct Field {
    /// How many separators stand before it.
    pub column: usize,
    /// From its first visible character on.
    pub text: Range<usize>,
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

    /// The row's fields, of which there must be two.
    pub fn pair(self, row: &str) -> Result<[Field; 2], Fault> {
        let mut fields = self.fields(row);
        let name = self.name();
        match [fields.next(), fields.next(), fields.next()] {
            [Some(first), Some(second), None] => Ok([first, second]),
            [_, _, Some(third)] => Err(Fault::new(
                third.text.start,
                format!("more than two fields; a row is a dividend and a divisor, in quotes if they hold {name}"),
            )),
            [first, ..] => Err(Fault::new(
                first.map_or(0, |field| field.text.start),
                format!("only one field; a row is a dividend and a divisor, with {name} between them"),
            )),
        }
    }

    /// How many cells `row` has, the empty ones included.
    pub fn width(self, row: &str) -> usize {
        let last = self.fields(row).last().unwrap_or(Field { column: 0, text: 0..0 });
        last.column + row[last.text.end..].matches(|c| self.matches(c)).count() + 1
    }

    pub fn fields(self, row: &str) -> impl Iterator<Item = Field> {
        let mut cursor = Cursor::new(row, false);
        let mut column = 0;
        std::iter::from_fn(move || {
            loop {
                while cursor.is_at(|c| c.is_whitespace() || self.matches(c)) {
                    column += usize::from(cursor.is_at(|c| self.matches(c)));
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
                    return Some(Field { column, text: start..cursor.offset() });
                }
            }
        })
    }
}
