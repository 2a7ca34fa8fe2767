//! One unsigned number: its radix prefix, its digits and the marks that group them.

use std::borrow::Cow;

use super::cursor::Cursor;
use super::fault::Fault;

pub struct Number<'a> {
    /// At least one digit, all of them valid in `radix`, and nothing else.
    pub digits: Cow<'a, str>,
    pub radix: u32,
}

/// Which marks may stand between the digits.
#[derive(Clone, Copy, PartialEq)]
pub enum Marks {
    All,
    /// For places where commas and spaces part one number from the next.
    Underscores,
    /// For options, which no spreadsheet has rounded: all of them, and a power of ten, as in `1e9`.
    AllAndExponent,
}

impl<'a> Number<'a> {
    /// Reads a number in `radix`, or in the radix of its prefix.
    pub fn read(cursor: &mut Cursor<'a>, radix: u32, marks: Marks) -> Result<Self, Fault> {
        if let Some(bytes) = (radix == 16).then(|| Self::read_bytes(cursor)).flatten() {
            return bytes;
        }
        let origin = *cursor;
        let radix = read_prefix(cursor, radix);
        let is_digit = |c: char| c.is_digit(radix);
        if !cursor.is_at(is_digit) {
            return Err(not_a_digit(cursor, radix));
        }
        let start = cursor.offset();
        let mut digits = Cow::Borrowed("");
        let first = read_group(cursor, radix, &mut digits);
        let mut groups: Option<Groups> = None;
        let mut only_indented = true;
        while let Some(mark @ (',' | ' ' | '\'' | '\t')) = cursor.peek().filter(|_| marks != Marks::Underscores) {
            let mut ahead = *cursor;
            let is_indentation = ahead.skip_indentation();
            if !is_indentation && mark != '\t' {
                ahead.advance();
            }
            if !ahead.is_at(is_digit) {
                break;
            }
            only_indented &= is_indentation;
            let offset = std::mem::replace(cursor, ahead).offset();
            let length = read_group(cursor, radix, &mut digits);
            match &mut groups {
                Some(groups) => groups.push(mark, length),
                None => groups = Some(Groups::new(mark, offset, first, length)),
            }
        }
        if marks == Marks::AllAndExponent && radix == 10 {
            read_power_of_ten(cursor, &mut digits);
        }
        refuse_inexact(*cursor, start, radix)?;
        if let Some(groups) = groups.filter(|_| !only_indented) {
            groups.check(radix, digits.starts_with('0'))?;
            // A space that never breaks, as French puts between thousands, parts nothing.
            if cursor.before()[groups.offset..].starts_with(' ') && is_bound_to_operator(origin.before()) {
                let cause = "the space could end the expression or group these digits; remove it if it groups them";
                return Err(Fault::new(groups.offset, cause));
            }
        }
        Ok(Self { digits, radix })
    }

    /// Reads `00:c0:de`, as OpenSSL prints it, if two digits and a colon come next. A line may end after a colon.
    pub fn read_bytes(cursor: &mut Cursor) -> Option<Result<Self, Fault>> {
        let mut digits = String::new();
        let mut ahead = *cursor;
        loop {
            let byte = ahead;
            for _ in 0..2 {
                let Some(digit) = ahead.peek().filter(char::is_ascii_hexdigit) else {
                    return (digits.len() >= 2).then(|| Err(byte.unexpected("two hexadecimal digits after ':'")));
                };
                digits.push(digit);
                ahead.advance();
            }
            if !ahead.eat(":") {
                break;
            }
            ahead.skip_blanks();
        }
        (digits.len() > 2).then(|| {
            *cursor = ahead;
            Ok(Self { digits: digits.into(), radix: 16 })
        })
    }

    pub fn to_u64(&self) -> Option<u64> {
        u64::from_str_radix(&self.digits, self.radix).ok()
    }
}

/// The fault of finding something else where a digit belongs.
pub fn not_a_digit(cursor: &Cursor, radix: u32) -> Fault {
    match cursor.peek() {
        Some(c) if c.is_ascii_alphanumeric() => cursor.fault(format!("'{c}' is not a digit in radix {radix}")),
        _ => cursor.unexpected("a number"),
    }
}

/// `0b1` is three digits in radix 16, and `0x^2` is a term, so a prefix's letter must be no digit and precede one.
fn read_prefix(cursor: &mut Cursor, radix: u32) -> u32 {
    let mut ahead = *cursor;
    if !ahead.eat("0") || ahead.is_at(|c| c.is_digit(radix)) {
        return radix;
    }
    let named = match ahead.peek() {
        Some('x' | 'X') => 16,
        Some('o' | 'O') => 8,
        Some('b' | 'B') => 2,
        _ => return radix,
    };
    ahead.advance();
    ahead.eat("_");
    if !ahead.is_at(|c| c.is_ascii_alphanumeric()) {
        return radix;
    }
    *cursor = ahead;
    named
}

/// Appends digits up to the next mark other than an underscore, and counts them. Clean digits are not copied.
fn read_group<'a>(cursor: &mut Cursor<'a>, radix: u32, digits: &mut Cow<'a, str>) -> usize {
    let is_digit = |c: char| c.is_digit(radix);
    let before = digits.len();
    while cursor.is_at(is_digit) {
        *digits += cursor.take_run(is_digit);
        let mut ahead = *cursor;
        ahead.eat("_");
        if ahead.is_at(is_digit) {
            *cursor = ahead;
        }
    }
    digits.len() - before
}

/// Whether a number that follows `before` is an exponent, or touches an operator that touches its other operand. A
/// space binds less tightly than either, so `2^3 101` and `2^7-1 101` could each be two values.
fn is_bound_to_operator(before: &str) -> bool {
    let operand = before.trim_end_matches(['+', '-', '\u{2212}', '*', '×', '<']);
    let is_touching =
        operand.len() < before.len() && operand.ends_with(|c: char| c.is_alphanumeric() || ")}!".contains(c));
    is_touching || ["^", "**", "<<"].iter().any(|operator| before.trim_end().ends_with(operator))
}

/// Appends the zeros that `e9` stands for. A longer exponent is left to be refused.
fn read_power_of_ten(cursor: &mut Cursor, digits: &mut Cow<str>) {
    let mut ahead = *cursor;
    if ahead.eat("e") || ahead.eat("E") {
        ahead.eat("+");
        if let Ok(zeros) = ahead.take_run(|c| c.is_ascii_digit()).parse::<u8>() {
            digits.to_mut().push_str(&"0".repeat(zeros.into()));
            *cursor = ahead;
        }
    }
}

/// Refuses a point or an exponent after the digits that began at `start`.
fn refuse_inexact(point: Cursor, start: usize, radix: u32) -> Result<(), Fault> {
    let mut ahead = point;
    let has_point = ahead.eat(".");
    if has_point {
        ahead.take_run(|c| c.is_ascii_digit());
    }
    if radix == 10 && (ahead.eat("e") || ahead.eat("E")) {
        let _ = ahead.eat("+") || ahead.eat("-");
        if ahead.is_at(|c| c.is_ascii_digit()) {
            let cause = "scientific notation may have lost digits; write them all (in a spreadsheet, format the cell \
                         as text), or an exact form such as 12*10^28";
            return Err(Fault::new(start, cause));
        }
    }
    if has_point {
        return Err(point.fault("'.' could be a decimal point or a thousands mark; write an integer without it"));
    }
    Ok(())
}

/// The lengths of two or more groups of digits.
struct Groups {
    mark: char,
    /// Of the first mark.
    offset: usize,
    first: usize,
    second: usize,
    last: usize,
    count: usize,
    /// Whether there is one kind of mark, and all inner groups are as long as the second.
    is_even: bool,
}

impl Groups {
    fn new(mark: char, offset: usize, first: usize, second: usize) -> Self {
        Self { mark, offset, first, second, last: second, count: 2, is_even: true }
    }

    fn push(&mut self, mark: char, length: usize) {
        self.is_even &= mark == self.mark && self.last == self.second;
        self.last = length;
        self.count += 1;
    }

    /// Thousands may have any mark. Spaces may also set off the equal blocks of a table of digits or a hex dump, but
    /// two decimal blocks are more likely two numbers.
    fn check(&self, radix: u32, has_leading_zero: bool) -> Result<(), Fault> {
        let width = self.second;
        let from_right = self.is_even && self.first <= width && self.last == width;
        let from_left = self.is_even && self.first == width && self.last <= width;
        let thousands = from_right && width == 3 && !has_leading_zero;
        let blocks = (from_right || from_left) && if radix == 10 { width > 3 && self.count > 2 } else { width > 1 };
        let cause = match self.mark {
            _ if thousands => return Ok(()),
            ' ' if blocks => return Ok(()),
            ' ' => "the space could part two numbers, as the digits are not in threes; remove it if they are one",
            ',' => "',' does not group these digits in threes: it could be a decimal comma or part two numbers",
            _ => "this mark does not group the digits in threes",
        };
        Err(Fault::new(self.offset, cause))
    }
}
