//! A position in a text, which hides what never carries meaning.

use std::ops::Range;

use super::comment::{self, Hash, is_invisible, line_length};
use super::fault::Fault;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Steps over backslash line wraps and invisible marks, and shows look-alike signs and quotes as their ASCII twins.
/// Copy it to look ahead.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    text: &'a str,
    offset: usize,
    joins: bool,
}

impl<'a> Cursor<'a> {
    /// With `joins`, white space, line ends and comments are hidden too.
    pub fn new(text: &'a str, joins: bool) -> Self {
        Self { text, offset: 0, joins }.settled()
    }

    /// A cursor over a part of `text`, whose offsets still count from the start of the whole.
    pub fn within(text: &'a str, part: Range<usize>) -> Self {
        Self { text: &text[..part.end], offset: part.start, joins: false }.settled()
    }

    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The text before the cursor, with nothing hidden.
    pub fn before(&self) -> &'a str {
        &self.text[..self.offset]
    }

    /// The text from the cursor on, with nothing hidden.
    pub fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    /// The text from the cursor up to `end`, with nothing hidden.
    pub fn text_to(&self, end: Self) -> &'a str {
        &self.text[self.offset..end.offset]
    }

    #[inline]
    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next().map(|c| match c {
            '\u{2212}' | '\u{2010}'..='\u{2013}' => '-',
            '×' | '⋅' | '∗' => '*',
            '“' | '”' => '"',
            '‘' | '’' => '\'',
            '\u{a0}' | '\u{2007}' | '\u{2009}' | '\u{202f}' => ' ',
            other => other,
        })
    }

    pub fn is_at(&self, wanted: impl Fn(char) -> bool) -> bool {
        self.peek().is_some_and(wanted)
    }

    /// The cursor one character further on.
    pub fn following(mut self) -> Self {
        self.offset += self.rest().chars().next().map_or(0, char::len_utf8);
        self.settled()
    }

    pub fn advance(&mut self) {
        *self = self.following();
    }

    /// Steps over so many bytes of [`Cursor::rest`].
    pub fn skip(&mut self, length: usize) {
        self.offset += length;
        *self = self.settled();
    }

    /// Steps over `word` if it comes next.
    #[inline]
    pub fn eat(&mut self, word: &str) -> bool {
        let after = word.chars().try_fold(*self, |cursor, c| (cursor.peek() == Some(c)).then(|| cursor.following()));
        *self = after.unwrap_or(*self);
        after.is_some()
    }

    /// Steps over an opening bracket of any kind, and returns its closing one.
    pub fn eat_bracket(&mut self) -> Option<&'static str> {
        [("(", ")"), ("[", "]"), ("{", "}")].into_iter().find(|(open, _)| self.eat(open)).map(|(_, close)| close)
    }

    /// Steps over the letter that ends a big integer in JavaScript or Python 2.
    pub fn eat_type_suffix(&mut self) {
        if self.is_at(|c| c == 'n' || c == 'L') && !self.following().is_at(char::is_alphanumeric) {
            self.advance();
        }
    }

    /// Takes superscript digits, and returns them as plain ones.
    pub fn take_superscript(&mut self) -> String {
        let mut digits = String::new();
        while let Some(digit) = self.peek().and_then(|next| SUPERSCRIPTS.iter().position(|&c| c == next)) {
            digits.push(char::from(b'0' + digit as u8));
            self.advance();
        }
        digits
    }

    /// Steps over `word` and the white space before it.
    pub fn expect(&mut self, word: &str) -> Result<(), Fault> {
        self.skip_blanks();
        if self.eat(word) { Ok(()) } else { Err(self.unexpected(&format!("'{word}'"))) }
    }

    /// Takes ASCII characters while they are `wanted`, stopping early at anything hidden.
    pub fn take_run(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.bytes().position(|byte| !byte.is_ascii() || !wanted(byte.into())).unwrap_or(rest.len());
        self.skip(length);
        &rest[..length]
    }

    /// Steps over white space and `#` comments, and tells whether a line ended among them.
    pub fn skip_blanks(&mut self) -> bool {
        let mut line_ended = false;
        while let Some(c) = self.peek().filter(|&c| c.is_whitespace() || self.is_at_comment()) {
            line_ended |= c == '\n';
            if c.is_whitespace() {
                self.advance();
            } else {
                self.offset += line_length(self.rest());
            }
        }
        line_ended
    }

    /// Steps over the indentation of a wrapped line, and tells whether the cursor was at one.
    pub fn skip_indentation(&mut self) -> bool {
        self.text[..self.offset].ends_with('\n') && !self.take_run(|c| c == ' ' || c == '\t').is_empty()
    }

    /// Reads the whole text with `read`, inside the quotes that a spreadsheet may have put around it.
    pub fn read_all<T>(mut self, read: impl FnOnce(&mut Self) -> Result<T, Fault>) -> Result<T, Fault> {
        self.skip_blanks();
        let quoted = self.eat("\"") || self.eat("=\"");
        // A spreadsheet marks a cell as text with an apostrophe that it does not close.
        let marked = self.eat("'");
        let value = read(&mut self)?;
        if marked {
            self.eat("'");
        }
        if quoted {
            self.expect("\"")?;
        }
        self.expect_end().map(|()| value)
    }

    /// Steps over blanks and the `;` that closes a statement, after which there must be nothing.
    pub fn expect_end(&mut self) -> Result<(), Fault> {
        self.skip_blanks();
        self.eat(";");
        self.skip_blanks();
        if self.peek().is_some() { Err(self.unexpected("the end")) } else { Ok(()) }
    }

    /// Whether the text, or the quoted part of it, ends here.
    pub fn is_at_end(&self) -> bool {
        matches!(self.peek(), None | Some('"' | '\''))
            || (self.peek() == Some(';') && self.clone().expect_end().is_ok())
    }

    pub fn fault(&self, cause: impl Into<String>) -> Fault {
        Fault::new(self.offset, cause)
    }

    /// The fault of finding the next character where `expected` belongs.
    pub fn unexpected(&self, expected: &str) -> Fault {
        self.fault(match self.rest().chars().next() {
            None => format!("expected {expected}, found nothing"),
            Some('#') => match comment::classify(self.text, self.offset) {
                Hash::LostCell(cell) => format!(
                    "{cell:.20} looks like a spreadsheet's error in place of a number; mend the cell, or start a \
                     comment with '# '"
                ),
                Hash::Suffix => "a '#' that touches a value is no comment; write a primorial as a product, or put a \
                                 space before a comment"
                    .to_owned(),
                Hash::Comment => format!("expected {expected}, found a comment"),
            },
            Some('\u{fffd}') => "these bytes are neither UTF-8 nor UTF-16; save the file as UTF-8".to_owned(),
            Some(c) if c.is_ascii_graphic() => format!("expected {expected}, found '{c}'"),
            Some(c) => format!("expected {expected}, found {c:?} (U+{:04X})", u32::from(c)),
        })
    }

    /// The fault of a second line that could be another operand as well as the rest of this one.
    pub fn second_line(&self) -> Fault {
        self.fault("several lines in one operand; pass --join to run them together as one value")
    }

    fn is_at_comment(&self) -> bool {
        comment::starts_at(self.text, self.offset)
    }

    #[inline]
    fn settled(self) -> Self {
        match self.text.as_bytes().get(self.offset) {
            Some(b' '..=b'[' | b']'..=b'~') if !self.joins => self,
            _ => self.past_hidden(),
        }
    }

    fn past_hidden(mut self) -> Self {
        loop {
            let rest = self.rest();
            self.offset += match rest.chars().next() {
                Some('\\') => match wrap_length(rest) {
                    Some(length) => length,
                    None => return self,
                },
                Some(_) if self.joins && self.is_at_comment() => line_length(rest),
                Some(c) if is_invisible(c) || (self.joins && c.is_whitespace()) => c.len_utf8(),
                _ => return self,
            };
        }
    }
}

/// The length of a backslash, its line end and any blank lines after it. A backslash on the last line is no wrap: the
/// file was cut short.
fn wrap_length(text: &str) -> Option<usize> {
    let next = text.len() - text[1..].trim_ascii_start().len();
    Some(text[..next].rfind('\n')? + 1)
}
