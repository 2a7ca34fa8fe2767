//! The rows of a batch file: pairs parted by spaces, commas, semicolons or tabs, under an optional title.

use super::comment::{self, Hash};
use super::cursor::Cursor;
use super::expression::Expression;
use super::fault::Fault;
use super::fields::Separator::{self, Comma, Semicolon, Space, Tab};
use super::title::{self, Columns};

pub enum Row<'a> {
    /// Empty, or a comment.
    Blank,
    /// A title or a header, above the first pair.
    Title,
    Pair([Expression<'a>; 2]),
}

/// Reads rows in order. The first pair fixes the separator, so that `1,234` is never a pair in a file of `A B` rows.
/// It, or the header, fixes the two columns, so that a third never stands in for an empty one.
pub struct Batch {
    radix: u32,
    separator: Option<Separator>,
    columns: Option<[usize; 2]>,
    last_title: String,
}

impl Batch {
    pub fn new(radix: u32) -> Self {
        Self { radix, separator: None, columns: None, last_title: String::new() }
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
        let (pair, columns) = self.pair(row, separator)?;
        self.check_columns(columns).map(|()| Row::Pair(pair))
    }

    fn read_first<'a>(&mut self, row: &'a str) -> Result<Row<'a>, Fault> {
        let separator = self.detect(row)?;
        match self.pair(row, separator) {
            Ok((pair, columns)) => {
                self.separator = Some(separator);
                self.columns = match title::columns(&self.last_title, row, separator) {
                    Columns::TooMany => {
                        let cause = "the header names more than two columns, so one of these may be no operand; name \
                                     the operands' columns dividend and divisor, or keep only those two";
                        return Err(Fault::new(0, cause));
                    }
                    // Runs of tabs may only align two columns.
                    Columns::Pair(_) if separator == Tab && Tab.width(&self.last_title) == 2 => None,
                    Columns::Pair(named) => Some(named),
                    Columns::Nothing => matches!(separator, Comma | Semicolon).then_some(columns),
                };
                self.check_columns(columns).map(|()| Row::Pair(pair))
            }
            Err(_) if title::puts_divisor_first(row) => {
                Err(Fault::new(0, "the header puts the divisor first; the dividend's column must come first"))
            }
            Err(_) if title::is_title(row) => {
                // A rule may stand between the header and the rows.
                if row.contains(char::is_alphanumeric) {
                    row.clone_into(&mut self.last_title);
                }
                Ok(Row::Title)
            }
            Err(fault) => Err(fault),
        }
    }

    fn check_columns(&self, found: [usize; 2]) -> Result<(), Fault> {
        let Some(wanted) = self.columns.filter(|&wanted| wanted != found) else { return Ok(()) };
        let [[a, b], [dividend, divisor]] = [found, wanted].map(|columns| columns.map(|column| column + 1));
        let cause = format!(
            "the numbers are in cells {a} and {b}, but the dividend belongs in cell {dividend} and the divisor in cell \
             {divisor}; fill those two, and no other"
        );
        Err(Fault::new(0, cause))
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
            (false, false) if !Space.splits(row) && Comma.splits(&self.last_title) => Comma,
            (false, false) => Space,
        })
    }

    /// The two expressions, and their columns.
    fn pair<'a>(&self, row: &'a str, separator: Separator) -> Result<([Expression<'a>; 2], [usize; 2]), Fault> {
        let [dividend, divisor] = separator.pair(row)?;
        let field = |text| self.field(Cursor::within(row, text));
        Ok(([field(dividend.text)?, field(divisor.text)?], [dividend.column, divisor.column]))
    }

    fn field<'a>(&self, cursor: Cursor<'a>) -> Result<Expression<'a>, Fault> {
        let expression = Expression::parse(cursor, self.radix)?;
        expression.refuse_amount(cursor)?;
        // `1,234;` could be one cell and an empty one.
        if let Some(at) = cursor.rest().find(';') {
            return Err(Fault::new(
                cursor.offset() + at,
                "this ';' could come before an empty cell; fill that, or remove it",
            ));
        }
        Ok(expression)
    }
}

/// `12,345 -7` is two numbers: a subtraction is not spaced on one side alone.
fn is_signed_after_comma(row: &str) -> bool {
    Space.pair(row).is_ok_and(|[_, second]| {
        !row[second.text.start..].contains(',') && Cursor::within(row, second.text).is_at(|c| c == '-' || c == '+')
    })
}

fn without_comment(row: &str) -> Result<&str, Fault> {
    for (start, mark) in row.match_indices(['#', '`']) {
        if comment::starts_at(row, start) {
            return Ok(&row[..start]);
        }
        // Any other `#` is harmless in a title, and is refused in a number.
        if mark == "#" && comment::classify(row, start) != Hash::Suffix {
            return Err(Cursor::within(row, start..row.len()).unexpected("a number"));
        }
    }
    Ok(row)
}

/// A spreadsheet saves an empty row as its separators, and perhaps quotes.
fn is_blank(row: &str) -> bool {
    let mut cursor = Cursor::new(row, true);
    while cursor.is_at(|c| matches!(c, ',' | ';' | '"')) {
        cursor.advance();
    }
    cursor.peek().is_none()
}
