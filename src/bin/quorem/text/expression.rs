//! The syntax of integer expressions in `+ - * ^ ( )`.
//!
//! The parser is Dijkstra's shunting yard, and its output is postfix, so no input can exhaust the call stack.

use super::Fault;
use super::cursor::Cursor;
use super::number::{Marks, Number, not_a_digit};

/// The most brackets and operators that may wait for their right-hand side at once.
pub const MAX_NESTING: usize = 10_000;

/// Postfix steps that leave exactly one value, each with its offset in the text.
pub struct Expression<'a>(pub(super) Vec<(usize, Step<'a>)>);

pub(super) enum Step<'a> {
    Push(Number<'a>),
    Negate,
    Apply(Operator),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Power,
}

impl Step<'_> {
    fn precedence(&self) -> u8 {
        match self {
            Self::Apply(Operator::Add | Operator::Subtract) => 1,
            Self::Apply(Operator::Multiply) => 2,
            Self::Negate => 3,
            Self::Apply(Operator::Power) => 4,
            Self::Push(_) => 5,
        }
    }
}

impl<'a> Expression<'a> {
    /// Reads all that is left under `cursor`. Numbers without a prefix are in `radix`.
    pub fn parse(cursor: Cursor<'a>, radix: u32) -> Result<Self, Fault> {
        cursor.read_all(|cursor| {
            let mut yard = Yard::default();
            loop {
                let radix = yard.read_operand(cursor, radix)?;
                if !yard.read_operator(cursor, radix)? {
                    break;
                }
            }
            yard.release(0);
            match yard.waiting.pop() {
                Some((offset, _)) => Err(Fault::new(offset, "this '(' is never closed")),
                None => Ok(Self(yard.output)),
            }
        })
    }

    /// Whether it has no operator and no minus sign.
    pub fn is_bare_number(&self) -> bool {
        self.0.len() == 1
    }

    /// Where its first number or sign stands.
    pub fn offset(&self) -> usize {
        self.0.iter().map(|&(offset, _)| offset).min().unwrap_or(0)
    }
}

#[derive(Default)]
struct Yard<'a> {
    output: Vec<(usize, Step<'a>)>,
    /// `None` is an open bracket.
    waiting: Vec<(usize, Option<Step<'a>>)>,
    open_brackets: usize,
}

impl<'a> Yard<'a> {
    /// Reads signs, open brackets and a number, and returns that number's radix.
    fn read_operand(&mut self, cursor: &mut Cursor<'a>, radix: u32) -> Result<u32, Fault> {
        loop {
            cursor.skip_blanks();
            let offset = cursor.offset();
            if cursor.eat("-") {
                self.hold(offset, Some(Step::Negate))?;
            } else if cursor.eat("(") {
                self.open_brackets += 1;
                self.hold(offset, None)?;
            } else if !cursor.eat("+") {
                let number = Number::read(cursor, radix, Marks::All)?;
                let radix = number.radix;
                self.output.push((offset, Step::Push(number)));
                return Ok(radix);
            }
        }
    }

    /// Reads closing brackets and an operator after a number in `radix`, or returns false at the end.
    fn read_operator(&mut self, cursor: &mut Cursor<'a>, radix: u32) -> Result<bool, Fault> {
        if cursor.is_at(|c| c.is_ascii_alphanumeric()) {
            return Err(not_a_digit(cursor, radix));
        }
        let mut line_ended = cursor.skip_blanks();
        while cursor.peek() == Some(')') {
            self.release(0);
            self.waiting.pop().ok_or_else(|| cursor.fault("this ')' closes nothing"))?;
            self.open_brackets -= 1;
            cursor.advance();
            line_ended = cursor.skip_blanks();
        }
        if cursor.is_at_end() {
            return Ok(false);
        }
        if line_ended && self.open_brackets == 0 {
            return Err(cursor.second_line());
        }
        let offset = cursor.offset();
        let spellings = [
            ("+", Operator::Add),
            ("-", Operator::Subtract),
            ("**", Operator::Power),
            ("^", Operator::Power),
            ("*", Operator::Multiply),
        ];
        let Some((_, operator)) = spellings.into_iter().find(|(spelling, _)| cursor.eat(spelling)) else {
            return Err(cursor.unexpected("one of + - * ^"));
        };
        let step = Step::Apply(operator);
        // Powers group from the right, so one never releases another.
        self.release(step.precedence() + u8::from(operator == Operator::Power));
        self.hold(offset, Some(step))?;
        Ok(true)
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
