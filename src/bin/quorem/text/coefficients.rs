//! Lists of coefficients: `1 2 3`, `[1, 2, 3]`, or a row or a column of a spreadsheet.

use super::Fault;
use super::cursor::Cursor;
use super::number::Marks;
use super::polynomial::degree_limit;
use super::residue::Modulus;

/// The reduced coefficients in `text`, in its order. `modulus` is at least 2.
///
/// Outside brackets, several lines of several numbers could be several lists, and are one only with `joins`.
pub fn read(text: &str, modulus: u64, max_degree: usize, joins: bool) -> Result<Vec<u64>, Fault> {
    let mut cursor = Cursor::new(text, false);
    cursor.skip_blanks();
    let close = [("[", "]"), ("(", ")"), ("{", "}")].into_iter().find(|(open, _)| cursor.eat(open)).map(|pair| pair.1);
    let is_over = |cursor: &Cursor| cursor.peek().is_none() || close.is_some_and(|close| cursor.clone().eat(close));
    let mut coefficients = Vec::new();
    let mut gaps = Gaps::default();
    cursor.skip_blanks();
    while !is_over(&cursor) || (coefficients.is_empty() && close.is_none()) {
        if coefficients.len() > max_degree {
            return Err(cursor.fault(degree_limit(max_degree)));
        }
        coefficients.push(read_item(&mut cursor, Modulus(modulus))?);
        let start = cursor;
        let mut line_ended = cursor.skip_blanks();
        let mark = [",", ";"].into_iter().find(|mark| cursor.eat(mark));
        line_ended |= cursor.skip_blanks();
        skip_empty_tail(&mut cursor);
        if is_over(&cursor) {
            break;
        }
        if start.offset() == cursor.offset() {
            return Err(cursor.unexpected("a space or a comma"));
        }
        gaps.record(start, cursor, mark, line_ended);
    }
    if let Some(close) = close {
        cursor.expect(close)?;
    }
    cursor.skip_blanks();
    if cursor.peek().is_some() {
        return Err(cursor.unexpected("the end"));
    }
    gaps.check(joins || close.is_some())?;
    Ok(coefficients)
}

/// Steps over the empty cells and rows that a spreadsheet saves after the last number.
fn skip_empty_tail(cursor: &mut Cursor) {
    let mut ahead = *cursor;
    while ahead.eat(",") || ahead.eat(";") {
        ahead.skip_blanks();
    }
    if ahead.peek().is_none() {
        *cursor = ahead;
    }
}

/// Only inside quotes do commas and spaces group digits.
fn read_item(cursor: &mut Cursor, modulus: Modulus) -> Result<u64, Fault> {
    if cursor.is_at(|c| c == ',' || c == ';') {
        return Err(cursor.fault("an empty field; write 0 for a missing coefficient"));
    }
    if cursor.is_at(|c| c == '-' || c == '+') && cursor.following().is_at(char::is_whitespace) {
        return Err(cursor.fault("a sign stands alone; a list holds only integers"));
    }
    let Some(quote) = ["\"", "'"].into_iter().find(|quote| cursor.eat(quote)) else {
        return modulus.read(cursor, Marks::Underscores);
    };
    let value = modulus.read(cursor, Marks::All)?;
    cursor.expect(quote)?;
    Ok(value)
}

/// What has stood between the numbers, to find the marks that could as well belong to a number.
#[derive(Default)]
struct Gaps<'a> {
    /// The first separator within a line.
    first: Option<Separator>,
    /// Whether another kind has stood within a line too.
    is_mixed: bool,
    /// Whether, beyond that, the kinds differ in more than their spacing.
    has_rival_marks: bool,
    /// The first lone comma or space before a digit.
    inner_mark: Option<Cursor<'a>>,
    /// The first such mark before exactly three digits.
    thousands_mark: Option<Cursor<'a>>,
    /// The first line that no comma or semicolon leads up to.
    new_line: Option<Cursor<'a>>,
}

/// Its comma, semicolon or tab, if it has one, and whether it is spaced as a mark within a number would be.
type Separator = (Option<&'static str>, bool);

impl<'a> Gaps<'a> {
    /// The gap runs from `start` to `end`.
    fn record(&mut self, start: Cursor<'a>, end: Cursor<'a>, mark: Option<&'static str>, line_ended: bool) {
        if line_ended {
            self.new_line = self.new_line.or(mark.is_none().then_some(end));
            return;
        }
        let is_lone = start.is_at(|c| c == ',' || c == ' ') && start.following().offset() == end.offset();
        let mark = mark.or(start.is_at(|c| c == '\t').then_some("\t"));
        // Runs of spaces only align columns.
        let separator = (mark, is_lone || mark.is_none());
        let first = *self.first.get_or_insert(separator);
        self.is_mixed |= first != separator;
        self.has_rival_marks |= first.0 != mark;
        if is_lone {
            let digits = end.clone().take_run(|c| c.is_ascii_digit()).len();
            self.inner_mark = self.inner_mark.or((digits > 0).then_some(start));
            self.thousands_mark = self.thousands_mark.or((digits == 3).then_some(start));
        }
    }

    fn check(&self, joins: bool) -> Result<(), Fault> {
        let doubtful =
            self.thousands_mark.filter(|_| self.is_mixed).or(self.inner_mark.filter(|_| self.has_rival_marks));
        if let Some(mark) = doubtful {
            return Err(
                mark.fault("this mark could part two coefficients or belong to one; use one separator throughout")
            );
        }
        self.new_line.filter(|_| self.first.is_some() && !joins).map_or(Ok(()), |line| Err(line.second_line()))
    }
}
