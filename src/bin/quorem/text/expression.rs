//! The syntax of integer expressions in `+ - * ^ ! << ( )`.
//!
//! The parser is Dijkstra's shunting yard, and its output is postfix, so no input can exhaust the call stack.

use super::cursor::Cursor;
use super::fault::Fault;
use super::number::{Marks, Number, not_a_digit};

/// The most brackets and operators that may wait for their right-hand side at once.
pub const MAX_NESTING: usize = 10_000;

/// Postfix steps that leave exactly one value, each with its offset in the text.
pub struct Expression<'a>(pub(super) Vec<(usize, Step<'a>)>);

pub(super) enum Step<'a> {
    Push(Number<'a>),
    Negate,
    Factorial,
    Apply(Operator),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Shift,
    Power,
}

impl Step<'_> {
    fn precedence(&self) -> u8 {
        match self {
            Self::Apply(Operator::Add | Operator::Subtract) => 1,
            Self::Apply(Operator::Multiply | Operator::Shift) => 2,
            Self::Negate => 3,
            Self::Apply(Operator::Power) => 4,
            Self::Push(_) | Self::Factorial => 5,
        }
    }
}

impl<'a> Expression<'a> {
    /// Reads all that is left under `cursor`. Numbers without a prefix are in `radix`.
    pub fn parse(cursor: Cursor<'a>, radix: u32) -> Result<Self, Fault> {
        Self::read(cursor, radix, Marks::All).map_err(|fault| {
            let mut start = cursor;
            start.skip_blanks();
            let is_bytes = radix != 16 && matches!(Number::read_bytes(&mut start.clone()), Some(Ok(_)));
            if is_bytes { start.fault("these look like hexadecimal bytes; pass --input-radix 16") } else { fault }
        })
    }

    /// Reads the value of an option.
    pub fn parse_option(text: &'a str) -> Result<Self, Fault> {
        Self::read(Cursor::new(text, false), 10, Marks::AllAndExponent)
    }

    fn read(cursor: Cursor<'a>, radix: u32, marks: Marks) -> Result<Self, Fault> {
        let mut yard = Yard { radix, marks, output: Vec::new(), waiting: Vec::new(), brackets: Vec::new() };
        cursor.read_all(|cursor| {
            let start = *cursor;
            loop {
                let radix = yard.read_operand(cursor)?;
                if !yard.read_operator(cursor, radix)? {
                    break;
                }
            }
            yard.release(0);
            if let Some((offset, _)) = yard.waiting.pop() {
                return Err(Fault::new(offset, "this bracket is never closed"));
            }
            let expression = Self(yard.output);
            // Plain `(12)` is arithmetic, but with quotes or grouped digits it comes from a spreadsheet.
            let inside = start.text_to(*cursor).split(')').next().unwrap_or_default().trim_start_matches('(').trim();
            let is_grouped = inside.contains(|c: char| c.is_whitespace() || ",'’".contains(c));
            if is_grouped || start.before().ends_with(['"', '\'']) {
                expression.refuse_amount(start)?;
            }
            Ok(expression)
        })
    }

    /// Refuses a lone number in brackets, which is how accountants write a negative one. Its text is at `start`.
    pub fn refuse_amount(&self, mut start: Cursor) -> Result<(), Fault> {
        while start.is_at(|c| c.is_whitespace() || "\"'=".contains(c)) {
            start.advance();
        }
        if self.0.len() == 1 && start.peek() == Some('(') {
            return Err(start.fault("brackets could mark a negative amount; write a minus sign, or remove them"));
        }
        Ok(())
    }

    /// Where its first number or sign stands.
    pub fn offset(&self) -> usize {
        self.0.iter().map(|&(offset, _)| offset).min().unwrap_or(0)
    }
}

struct Yard<'a> {
    /// Of numbers that have no prefix.
    radix: u32,
    marks: Marks,
    output: Vec<(usize, Step<'a>)>,
    /// `None` is an open bracket.
    waiting: Vec<(usize, Option<Step<'a>>)>,
    /// What closes each open bracket.
    brackets: Vec<char>,
}

impl<'a> Yard<'a> {
    /// Reads signs, open brackets and a number, and returns that number's radix.
    fn read_operand(&mut self, cursor: &mut Cursor<'a>) -> Result<u32, Fault> {
        loop {
            cursor.skip_blanks();
            let offset = cursor.offset();
            if cursor.eat("-") {
                self.hold(offset, Some(Step::Negate))?;
            } else if let Some(close) = self.eat_bracket(cursor) {
                self.brackets.push(close);
                self.hold(offset, None)?;
            } else if !cursor.eat("+") {
                let number = Number::read(cursor, self.radix, self.marks)?;
                cursor.eat_type_suffix();
                let radix = number.radix;
                self.output.push((offset, Step::Push(number)));
                return Ok(radix);
            }
        }
    }

    /// Steps over `(`, gmpy's `mpz(`, or the brace of TeX's `2^{127}`, and returns what closes it.
    fn eat_bracket(&self, cursor: &mut Cursor) -> Option<char> {
        if cursor.eat("(") || cursor.eat("mpz(") {
            return Some(')');
        }
        (matches!(self.waiting.last(), Some((_, Some(Step::Apply(Operator::Power))))) && cursor.eat("{")).then_some('}')
    }

    /// Reads a `!` and a superscript exponent, if they come next.
    fn read_postfixes(&mut self, cursor: &mut Cursor) -> Result<(), Fault> {
        let offset = cursor.offset();
        if cursor.eat("!") {
            if cursor.peek() == Some('!') {
                return Err(cursor.fault("'!!' could be a double factorial; write (n!)! or a product"));
            }
            self.output.push((offset, Step::Factorial));
        }
        let start = *cursor;
        let digits = cursor.take_superscript();
        if !digits.is_empty() {
            let mut ahead = *cursor;
            ahead.skip_blanks();
            if ahead.eat("^") || ahead.eat("**") {
                return Err(start.fault("a power of this power could group either way; add brackets"));
            }
            if !digits.chars().all(|c| c.is_digit(self.radix)) {
                return Err(start.fault(format!("this exponent is not a number in radix {}", self.radix)));
            }
            self.output.push((start.offset(), Step::Push(Number { digits: digits.into(), radix: self.radix })));
            self.output.push((start.offset(), Step::Apply(Operator::Power)));
        }
        Ok(())
    }

    /// Reads closing brackets and an operator after a number in `radix`, or returns false at the end.
    fn read_operator(&mut self, cursor: &mut Cursor<'a>, radix: u32) -> Result<bool, Fault> {
        if cursor.is_at(|c| c.is_ascii_alphanumeric()) {
            return Err(not_a_digit(cursor, radix));
        }
        self.read_postfixes(cursor)?;
        let mut line_ended = cursor.skip_blanks();
        while let Some(close @ (')' | '}')) = cursor.peek() {
            self.brackets
                .pop_if(|wanted| *wanted == close)
                .ok_or_else(|| cursor.fault(format!("this '{close}' closes nothing")))?;
            self.release(0);
            self.waiting.pop();
            cursor.advance();
            self.read_postfixes(cursor)?;
            line_ended = cursor.skip_blanks();
        }
        if cursor.is_at_end() {
            return Ok(false);
        }
        if line_ended && self.brackets.is_empty() {
            return Err(cursor.second_line());
        }
        let offset = cursor.offset();
        let spellings = [
            ("+", Operator::Add),
            ("-", Operator::Subtract),
            ("**", Operator::Power),
            ("^", Operator::Power),
            ("*", Operator::Multiply),
            ("<<", Operator::Shift),
        ];
        let Some((_, operator)) = spellings.into_iter().find(|(spelling, _)| cursor.eat(spelling)) else {
            return Err(cursor.unexpected("one of + - * ^ ! <<"));
        };
        if self.is_beside_shift(operator) {
            let cause = "languages differ on whether << comes before + - and *; add brackets, as in (1<<64)-1";
            return Err(Fault::new(offset, cause));
        }
        let step = Step::Apply(operator);
        // Powers group from the right, so one never releases another.
        self.release(step.precedence() + u8::from(operator == Operator::Power));
        self.hold(offset, Some(step))?;
        Ok(true)
    }

    /// Whether the value would depend on the rank of `<<`, which is below `+` in C and Python, and above it in Go.
    fn is_beside_shift(&self, next: Operator) -> bool {
        let mut waiting = self.waiting.iter().rev().map_while(|(_, step)| step.as_ref());
        match next {
            Operator::Power => false,
            Operator::Shift => waiting.any(|step| matches!(step, Step::Apply(Operator::Add | Operator::Subtract))),
            _ => waiting.any(|step| matches!(step, Step::Apply(Operator::Shift))),
        }
    }

    fn hold(&mut self, offset: usize, step: Option<Step<'a>>) -> Result<(), Fault> {
        if self.waiting.len() == MAX_NESTING {
            return Err(Fault::new(offset, format!("the expression is nested deeper than the limit of {MAX_NESTING}")));
        }
        self.waiting.push((offset, step));
        Ok(())
    }

    /// Outputs the waiting steps of at least this precedence, back to the last open bracket.
    fn release(&mut self, precedence: u8) {
        while let Some((offset, Some(step))) =
            self.waiting.pop_if(|(_, step)| step.as_ref().is_some_and(|step| step.precedence() >= precedence))
        {
            self.output.push((offset, step));
        }
    }
}
