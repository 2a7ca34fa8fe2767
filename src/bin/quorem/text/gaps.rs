//! What stands between the numbers of a list, and whether it could mean anything but "here is the next one".

use super::comment::is_invisible;
use super::cursor::Cursor;
use super::fault::Fault;

pub const EMPTY_FIELD: &str = "an empty field; write 0 for a missing coefficient";
const CUT: &str = "the line break before this could fall inside a coefficient; remove it if it does";
const ADD_MARK: &str = "put the list's separator before it";

/// What parts two numbers.
pub struct Gap<'a> {
    pub start: Cursor<'a>,
    pub end: Cursor<'a>,
    /// Its comma or semicolon.
    pub mark: Option<char>,
    pub line_ended: bool,
}

/// Up to eight ASCII separators, packed in a word.
#[derive(Clone, Copy, PartialEq)]
pub struct PlainGap(u64);

/// Enough for a list that is wrapped and aligned.
const MAX_PLAIN_GAPS: usize = 16;

impl PlainGap {
    /// The gap that starts `text`, and its length.
    #[inline]
    pub fn read(text: &[u8]) -> Option<(Self, usize)> {
        let separators = text.iter().take(8).take_while(|byte| matches!(byte, b' ' | b',' | b';' | b'\t' | b'\n'));
        let (word, length) = separators.fold((0, 0), |(word, length), &byte| (word << 8 | u64::from(byte), length + 1));
        (length > 0).then_some((Self(word), length))
    }
}

/// The first gap of each kind that may prove doubtful once the whole list is known.
#[derive(Default)]
pub struct Gaps<'a> {
    /// The first separator within a line.
    first: Option<Separator>,
    /// Whether another kind has stood within a line too.
    is_mixed: bool,
    /// Whether, beyond that, the kinds differ in more than their spacing.
    has_rival_marks: bool,
    /// Whether any gap has a comma or a semicolon.
    has_marks: bool,
    /// Whether the last gap was within a line.
    is_in_row: bool,
    /// A lone comma or space before a digit.
    inner_mark: Option<Cursor<'a>>,
    /// Such a mark before exactly three digits.
    thousands_mark: Option<Cursor<'a>>,
    /// A line that no comma or semicolon leads up to.
    new_line: Option<Cursor<'a>>,
    /// Of the bare breaks that end a row of numbers, the one with the fewest digits around it, and their count.
    cut: Option<(Cursor<'a>, usize)>,
    /// A tab at the start or the end of a line.
    outer_tab: Option<Cursor<'a>>,
    blank_line: Option<Cursor<'a>>,
    /// Gaps that have been recorded, and whether each is within a line.
    plain: Vec<(PlainGap, bool)>,
}

/// Its comma, semicolon or tab, if it has one, and whether it is spaced as a mark within a number would be.
type Separator = (Option<char>, bool);

impl<'a> Gaps<'a> {
    /// Looks at the blanks from `start` to `end`, before the first number.
    pub fn after_margin(start: Cursor<'a>, end: Cursor<'a>) -> Self {
        Self { outer_tab: start.text_to(end).ends_with('\t').then_some(end), ..Self::default() }
    }

    pub fn record(&mut self, &Gap { start, end, mark, line_ended }: &Gap<'a>) -> Result<(), Fault> {
        let text = start.text_to(end);
        let digits = end.clone().take_run(|c| c.is_ascii_digit()).len();
        self.has_marks |= mark.is_some();
        if let Some((gap, _)) = PlainGap::read(text.as_bytes()).filter(|&(_, length)| length == text.len())
            && self.plain.len() < MAX_PLAIN_GAPS
            && !self.plain.contains(&(gap, !line_ended))
        {
            self.plain.push((gap, !line_ended));
        }
        let was_in_row = std::mem::replace(&mut self.is_in_row, !line_ended);
        if line_ended {
            if mark.is_none() {
                self.record_line_break(text, end);
            }
            if was_in_row && text == "\n" && digits > 0 {
                let before = start.before().trim_end_matches(is_invisible);
                let digits = before.bytes().rev().take_while(u8::is_ascii_digit).count() + digits;
                self.cut = self.cut.filter(|&(_, fewest)| fewest <= digits).or(Some((end, digits)));
            }
            return Ok(());
        }
        let tabs = if mark.is_none() { text.bytes().filter(|&byte| byte == b'\t').count() } else { 0 };
        if tabs > 1 {
            return Err(start.following().fault(format!("{EMPTY_FIELD}, or put only one tab between two")));
        }
        let is_lone = start.is_at(|c| c == ',' || c == ' ') && start.following().offset() == end.offset();
        let mark = mark.or((tabs == 1).then_some('\t'));
        // Runs of spaces only align columns.
        let separator = (mark, is_lone || mark.is_none());
        let first = *self.first.get_or_insert(separator);
        self.is_mixed |= first != separator;
        self.has_rival_marks |= first.0 != mark;
        if is_lone {
            self.inner_mark = self.inner_mark.or((digits > 0).then_some(start));
            self.thousands_mark = self.thousands_mark.or((digits == 3).then_some(start));
        }
        Ok(())
    }

    fn record_line_break(&mut self, text: &str, end: Cursor<'a>) {
        self.new_line.get_or_insert(end);
        if text.starts_with("\t\n") || text.ends_with('\t') {
            self.outer_tab.get_or_insert(end);
        }
        if text.contains("\n\n") {
            self.blank_line.get_or_insert(end);
        }
    }

    /// Takes a `gap` that stands before so many `digits` as recorded, unless recording it could teach anything new.
    #[inline]
    pub fn repeat(&mut self, gap: PlainGap, digits: usize) -> bool {
        const LONE: [PlainGap; 2] = [PlainGap(b',' as u64), PlainGap(b' ' as u64)];
        let Some(&(_, is_in_row)) = self.plain.iter().find(|(known, _)| *known == gap) else { return false };
        let is_new_mark = self.inner_mark.is_none() || (digits == 3 && self.thousands_mark.is_none());
        if (is_new_mark && LONE.contains(&gap)) || (self.is_in_row && gap == PlainGap(b'\n'.into())) {
            return false;
        }
        self.is_in_row = is_in_row;
        true
    }

    /// Whether no two numbers share a line.
    pub fn is_column(&self) -> bool {
        self.first.is_none()
    }

    /// A spreadsheet saves an empty cell of a column as a blank line, but people leave such lines too.
    pub fn doubt(&self) -> Option<Fault> {
        let line = self.blank_line.filter(|_| self.is_column() && !self.has_marks)?;
        Some(line.fault("the blank line above was skipped; if it is an empty cell, write 0 there"))
    }

    /// `longest` is the length of the longest number.
    pub fn check(&self, is_bracketed: bool, joins: bool, longest: usize) -> Result<(), Fault> {
        let doubtful =
            self.thousands_mark.filter(|_| self.is_mixed).or(self.inner_mark.filter(|_| self.has_rival_marks));
        if let Some(mark) = doubtful {
            return Err(
                mark.fault("this mark could part two coefficients or belong to one; use one separator throughout")
            );
        }
        if let Some(tab) = self.outer_tab.filter(|_| !is_bracketed && matches!(self.first, Some((Some('\t'), _)))) {
            return Err(tab.fault(format!("a tab before this marks {EMPTY_FIELD}, or remove the tab")));
        }
        let Some(line) = self.new_line.filter(|_| !self.is_column() || (is_bracketed && self.has_marks)) else {
            return Ok(());
        };
        // Halves that are together no longer than another coefficient may be one number that a terminal has wrapped.
        let cut = self.cut.filter(|&(_, digits)| digits <= longest).map(|(line, _)| line);
        match cut {
            _ if self.has_marks && (is_bracketed || !joins) => Err(line.fault(format!("{CUT}, or else {ADD_MARK}"))),
            // `--join` is for the rows of a table, and a table has no space after its commas.
            Some(line) if self.first == Some((Some(','), false)) => {
                Err(line.fault(format!("{CUT}, or else {ADD_MARK}")))
            }
            Some(line) if !joins => Err(line.fault(format!("{CUT}, or else pass --join"))),
            None if !joins && !is_bracketed => {
                Err(line.fault("several lines of several numbers; pass --join if they are one list of whole numbers"))
            }
            _ => Ok(()),
        }
    }
}
