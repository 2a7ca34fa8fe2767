//! The rows of a batch file: pairs parted by spaces, commas, semicolons or tabs, under an optional title.

use super::Fault;
use super::cursor::{Cursor, starts_comment};
use super::expression::Expression;
use super::fields::Separator::{self, Comma, Semicolon, Space, Tab};
use super::title;

pub enum Row<'a> {
    /// Empty, or a comment.
    Blank,
    /// A title or a header, above the first pair.
    Title,
    Pair([Expression<'a>; 2]),
}

/// Reads rows in order. The first pair fixes the separator, so that `1,234` is never a pair in a file of `A B` rows.
pub struct Batch {
    radix: u32,
    separator: Option<Separator>,
}

impl Batch {
    pub fn new(radix: u32) -> Self {
        Self { radix, separator: None }
    }

    pub fn read<'a>(&mut self, row: &'a str) -> Result<Row<'a>, Fault> {
        let row = without_comment(row)?;
        if is_blank(row) {
            return Ok(Row::Blank);
        }
        let separator = match self.separator {
            Some(Space) if row.contains('\t') && Tab.splits(row) => Tab,
            Some(Tab) if !row.contains('\t') && Expression::parse(Cursor::new(row, false), self.radix).is_err() => {
                Space
            }
            Some(separator) => separator,
            None => return self.read_first(row),
        };
        self.pair(row, separator).map(Row::Pair)
    }

    fn read_first<'a>(&mut self, row: &'a str) -> Result<Row<'a>, Fault> {
        let separator = self.detect(row)?;
        match self.pair(row, separator) {
            Ok(pair) => {
                self.separator = Some(separator);
                Ok(Row::Pair(pair))
            }
            Err(_) if title::puts_divisor_first(row) => {
                Err(Fault::new(0, "the header puts the divisor first; the dividend's column must come first"))
            }
            Err(_) if title::is_title(row) => Ok(Row::Title),
            Err(fault) => Err(fault),
        }
    }

    /// The separator that makes `row` a pair or, failing that, the one whose fault will say most.
    fn detect(&self, row: &str) -> Result<Separator, Fault> {
        let fits = |separator: Separator| self.pair(row, separator).is_ok();
        if Semicolon.splits(row) {
            return Ok(Semicolon);
        }
        if fits(Tab) {
            return Ok(Tab);
        }
        Ok(match (fits(Comma), fits(Space)) {
            (true, true) if is_signed_after_comma(row) => Space,
            (true, true) => {
                let cause = "either the comma or the space could part the two numbers; put them in quotes";
                return Err(Fault::new(row.find(',').unwrap_or(0), cause));
            }
            (true, false) => Comma,
            (false, true) => Space,
            (false, false) if Tab.splits(row) => Tab,
            (false, false) if row.contains(", ") || (row.contains(',') && !Space.splits(row)) => Comma,
            (false, false) if row.contains(';') && !Space.splits(row) => Semicolon,
            (false, false) => Space,
        })
    }

    fn pair<'a>(&self, row: &'a str, separator: Separator) -> Result<[Expression<'a>; 2], Fault> {
        let [dividend, divisor] = separator.pair(row)?;
        Ok([self.field(dividend)?, self.field(divisor)?])
    }

    fn field<'a>(&self, mut cursor: Cursor<'a>) -> Result<Expression<'a>, Fault> {
        let expression = Expression::parse(cursor, self.radix)?;
        cursor.eat("\"");
        if expression.is_bare_number() && cursor.peek() == Some('(') {
            return Err(cursor.fault("brackets could mark a negative amount; write a minus sign, or remove them"));
        }
        Ok(expression)
    }
}

/// `12,345 -7` is two numbers: a subtraction is not spaced on one side alone.
fn is_signed_after_comma(row: &str) -> bool {
    Space
        .pair(row)
        .is_ok_and(|[_, second]| second.is_at(|c| c == '-' || c == '+') && !row[second.offset()..].contains(','))
}

fn without_comment(row: &str) -> Result<&str, Fault> {
    match row.match_indices(['#', '`']).find(|&(start, mark)| mark == "#" || starts_comment(&row[start..])) {
        Some((start, _)) if starts_comment(&row[start..]) => Ok(&row[..start]),
        Some((start, _)) => Err(Cursor::within(row, start..row.len()).unexpected("a number")),
        None => Ok(row),
    }
}

/// A spreadsheet saves an empty row as its separators, and perhaps quotes.
fn is_blank(row: &str) -> bool {
    let mut cursor = Cursor::new(row, true);
    while cursor.is_at(|c| matches!(c, ',' | ';' | '"')) {
        cursor.advance();
    }
    cursor.peek().is_none()
}
