//! Lists of coefficients: `1 2 3`, `[1, 2, 3]`, a row or a column of a spreadsheet, or FLINT's `3 7  1 2 3`.

use super::cursor::Cursor;
use super::fault::{Fault, degree_limit};
use super::gaps::{EMPTY_FIELD, Gap, Gaps, PlainGap};
use super::number::Marks;
use super::residue::Modulus;
use super::{comment, decimal};

pub struct ListReader {
    /// At least 2.
    pub modulus: u64,
    pub max_degree: usize,
    /// Whether several lines of several numbers, which could be several lists, are one.
    pub joins: bool,
    pub highest_first: bool,
}

#[derive(Default)]
pub struct List {
    /// Reduced, and lowest first.
    pub coefficients: Vec<u64>,
    /// What was read in the usual way, but could have been meant otherwise.
    pub doubt: Option<Fault>,
    /// The length of the longest one's text.
    longest: usize,
}

impl ListReader {
    pub fn read(&self, text: &str) -> Result<List, Fault> {
        let margin = Cursor::new(text, false);
        let mut cursor = margin;
        cursor.skip_blanks();
        let (start, mut gaps) = (cursor, Gaps::after_margin(margin, cursor));
        let header = FlintHeader::find(cursor);
        if let Some(header) = header.as_ref().filter(|header| header.modulus == Some(self.modulus)) {
            cursor = header.end;
        }
        let close = cursor.eat_bracket();
        let mut list = self.read_items(&mut cursor, close, &mut gaps)?;
        if let Some(close) = close {
            cursor.expect(close)?;
        }
        cursor.expect_end()?;
        if let Some(header) = header {
            header.check(self, list.coefficients.len()).map_err(|cause| start.fault(cause))?;
        }
        gaps.check(close.is_some(), self.joins, list.longest)?;
        if gaps.is_column() && close.is_none() {
            refuse_banner(text)?;
        }
        if self.highest_first {
            list.coefficients.reverse();
        }
        Ok(List { doubt: gaps.doubt().filter(|_| close.is_none()), ..list })
    }

    /// Points come in their own order, and are no polynomial of FLINT's.
    pub fn read_points(&self, text: &str) -> Result<List, Fault> {
        let mut cursor = Cursor::new(text, false);
        cursor.skip_blanks();
        if FlintHeader::find(cursor).is_some_and(|header| header.modulus == Some(self.modulus)) {
            return Err(
                cursor.fault("this could be FLINT's length and modulus, or two points; put the points in brackets")
            );
        }
        Self { highest_first: false, ..*self }.read(text)
    }

    fn read_items<'a>(&self, cursor: &mut Cursor<'a>, close: Option<&str>, gaps: &mut Gaps<'a>) -> Result<List, Fault> {
        let is_over = |cursor: &Cursor| cursor.peek().is_none() || close.is_some_and(|close| cursor.clone().eat(close));
        let mut list = List::default();
        cursor.skip_blanks();
        while !is_over(cursor) || (list.coefficients.is_empty() && close.is_none()) {
            if list.coefficients.len() > self.max_degree {
                return Err(cursor.fault(degree_limit(self.max_degree)));
            }
            let item = *cursor;
            list.coefficients.push(read_item(cursor, Modulus(self.modulus))?);
            list.longest = list.longest.max(item.text_to(*cursor).trim_end_matches(comment::is_invisible).len());
            cursor.skip(self.read_run(cursor.rest().as_bytes(), gaps, &mut list));

            let start = *cursor;
            let mut line_ended = cursor.skip_blanks();
            let mark = cursor.peek().filter(|c| matches!(c, ',' | ';')).inspect(|_| cursor.advance());
            line_ended |= cursor.skip_blanks();
            skip_empty_tail(cursor);
            if is_over(cursor) {
                // Empty cells after the highest coefficient are zeros that change nothing. After the lowest they count.
                let is_cell = mark.is_some() || start.is_at(|c| c == '\t');
                if is_cell && self.highest_first && close.is_none() && !gaps.is_column() {
                    return Err(start.fault(format!("this separator marks {EMPTY_FIELD}, or remove the separator")));
                }
                break;
            }
            if start.offset() == cursor.offset() {
                return Err(cursor.unexpected("a space or a comma"));
            }
            gaps.record(&Gap { start, end: *cursor, mark, line_ended })?;
        }
        Ok(list)
    }

    /// The short cut for long lists: takes plain words from `text` while a familiar gap leads up to each, and returns
    /// their length. Whatever it leaves is read in the general way.
    fn read_run(&self, text: &[u8], gaps: &mut Gaps, list: &mut List) -> usize {
        let (mut rest, mut next) = (text, PlainGap::read(text));
        while let Some((gap, gap_length)) = next.filter(|_| list.coefficients.len() <= self.max_degree) {
            let is_negative = rest.get(gap_length) == Some(&b'-');
            let digits = &rest[gap_length + usize::from(is_negative)..];
            let Some((value, length)) = decimal::read(digits) else { break };
            next = PlainGap::read(&digits[length..]);
            if next.is_none() || !gaps.repeat(gap, length) {
                break;
            }
            let residue = if value < self.modulus { value } else { value % self.modulus };
            list.coefficients.push(if is_negative && residue != 0 { self.modulus - residue } else { residue });
            list.longest = list.longest.max(length + usize::from(is_negative));
            rest = &digits[length..];
        }
        text.len() - rest.len()
    }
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
    if cursor.is_at(|c| c == ',' || c == ';') || cursor.clone().eat("\"\"") {
        return Err(cursor.fault(EMPTY_FIELD));
    }
    if cursor.is_at(|c| c == '-' || c == '+') && cursor.following().is_at(char::is_whitespace) {
        return Err(cursor.fault("a sign stands alone; a list holds only integers"));
    }
    let quote = ["\"", "'"].into_iter().find(|quote| cursor.eat(quote));
    let value = modulus.read(cursor, if quote.is_some() { Marks::All } else { Marks::Underscores })?;
    cursor.eat_type_suffix();
    quote.map_or(Ok(()), |quote| cursor.expect(quote)).map(|()| value)
}

/// In a column, a line of `#` is as likely a number too wide for its cell as a comment.
fn refuse_banner(text: &str) -> Result<(), Fault> {
    // With no early exit, this search becomes vector code.
    if !text.bytes().fold(false, |found, byte| found | (byte == b'#')) {
        return Ok(());
    }
    let lines = text.match_indices('#').map(|(offset, _)| offset).filter(|&at| at == 0 || text[..at].ends_with('\n'));
    let mut banners = lines.filter(|&at| comment::is_banner(&text[at..at + comment::line_length(&text[at..])]));
    let cause = "this line could be a number too wide for its cell; mend the cell, or start a comment with '# '";
    banners.next().map_or(Ok(()), |offset| Err(Fault::new(offset, cause)))
}

/// FLINT prints a length, a modulus unless the polynomial is over the integers, and two spaces.
struct FlintHeader<'a> {
    length: usize,
    modulus: Option<u64>,
    end: Cursor<'a>,
}

impl<'a> FlintHeader<'a> {
    fn find(mut cursor: Cursor<'a>) -> Option<Self> {
        let word = |cursor: &mut Cursor| cursor.take_run(|c| c.is_ascii_digit()).parse::<u64>().ok();
        let length = usize::try_from(word(&mut cursor)?).ok()?;
        let mut modulus = None;
        if !cursor.eat("  ") {
            cursor.eat(" ").then_some(())?;
            modulus = Some(word(&mut cursor).filter(|_| cursor.eat("  "))?);
        }
        // Any other run of spaces shows that they only align columns.
        let is_flint = cursor.is_at(|c| c.is_ascii_digit() || c == '-') && !cursor.rest().trim_end().contains("  ");
        is_flint.then_some(Self { length, modulus, end: cursor })
    }

    /// `count` numbers were read: after the header if it names the reader's modulus, and else from its start.
    fn check(&self, reader: &ListReader, count: usize) -> Result<(), String> {
        const REMEDY: &str = "if this is a plain list, put it in brackets";
        let Self { length, modulus, .. } = *self;
        match modulus {
            Some(modulus) if modulus == reader.modulus && count != length => {
                Err(format!("this is FLINT's header for {length} coefficients, but {count} follow; {REMEDY}"))
            }
            Some(modulus) if modulus == reader.modulus && reader.highest_first => {
                Err(format!("FLINT prints the lowest coefficient first, so leave out --highest-first; {REMEDY}"))
            }
            Some(modulus) if modulus != reader.modulus && count - 2 == length => {
                Err(format!("this is FLINT's header for --mod {modulus}, not {}; {REMEDY}", reader.modulus))
            }
            None if count - 1 == length => {
                Err(format!("this could be the length that FLINT prints before the coefficients: remove it; {REMEDY}"))
            }
            _ => Ok(()),
        }
    }
}
