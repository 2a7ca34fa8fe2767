//! The value of an expression, within a limit on its size.
//!
//! `9^9^9^9` must be refused without computing `9^9^9`, which is within the limit but has 370 million digits. So the
//! steps run twice: first with every large value replaced by a bound on its size, then in earnest.

use std::f64::consts::{LOG2_10, LOG2_E, TAU};

use num_bigint::{BigInt, Sign};
use num_traits::{Pow, ToPrimitive};
use quorem::Fast;

use super::expression::{Expression, Operator, Step};
use super::fault::Fault;
use super::number::Number;

/// The first run computes values up to this many bits, which takes microseconds.
const CHEAP_BITS: f64 = 16_384.0;
/// Covers the relative error of the logarithms.
const MARGIN: f64 = 1e-12;

/// An expression none of whose intermediate values can pass the limit.
pub struct Bounded<'a> {
    expression: Expression<'a>,
    max_digits: u64,
    first_run: Value,
}

impl<'a> Bounded<'a> {
    /// The limit counts decimal digits, whatever the radix of the text.
    pub fn new(expression: Expression<'a>, max_digits: u64) -> Result<Self, Fault> {
        let first_run = run(&expression, max_digits, CHEAP_BITS)?;
        Ok(Self { expression, max_digits, first_run })
    }

    pub fn evaluate(self) -> Result<BigInt, Fault> {
        let value = match self.first_run {
            Value::Log2AtMost(_) => run(&self.expression, self.max_digits, f64::INFINITY)?,
            known => known,
        };
        // The bounds have a margin, which 10^n and its neighbours are within.
        let is_near_limit = value.log2() >= self.max_digits as f64 * LOG2_10 * (1.0 - MARGIN);
        let Value::Known(value) = value else { unreachable!("the second run computes every value") };
        let offset = self.expression.0.last().map_or(0, |&(offset, _)| offset);
        if is_near_limit {
            let limit =
                power(&10.into(), &self.max_digits.into()).map_err(|error| Fault::new(offset, error.to_string()))?;
            if value.magnitude() >= limit.magnitude() {
                return Err(too_long(offset, self.max_digits));
            }
        }
        Ok(value)
    }
}

fn too_long(offset: usize, max_digits: u64) -> Fault {
    Fault::new(offset, format!("this value passes the limit of {max_digits} digits; --max-digits raises it"))
}

enum Value {
    Known(BigInt),
    Log2AtMost(f64),
}

impl Value {
    fn is_negative(&self) -> bool {
        matches!(self, Self::Known(value) if value.sign() == Sign::Minus)
    }

    fn word(&self) -> Option<u64> {
        if let Self::Known(value) = self { value.to_u64() } else { None }
    }

    /// Of the magnitude; 0 for zero.
    fn log2(&self) -> f64 {
        match self {
            Self::Log2AtMost(bound) => *bound,
            Self::Known(value) => {
                let mut limbs = value.iter_u64_digits();
                let top = limbs.next_back().unwrap_or(1) as f64;
                let lower_limbs = limbs.len() as f64;
                (top + limbs.next_back().unwrap_or(0) as f64 / 64f64.exp2()).log2() + 64.0 * lower_limbs
            }
        }
    }
}

/// How many values of the greatest size may wait for their operators at once.
const PENDING_VALUES: f64 = 4.0;

/// Computes the values of up to `computed_bits` bits, and bounds the others.
fn run(expression: &Expression, max_digits: u64, computed_bits: f64) -> Result<Value, Fault> {
    let max_bits = max_digits as f64 * LOG2_10 * (1.0 + MARGIN);
    // Each value, and the bits of those under it.
    let mut stack = Vec::new();
    let pop = |stack: &mut Vec<(Value, f64)>| stack.pop().expect("the parser puts operands before their operator").0;
    for (index, &(offset, ref step)) in expression.0.iter().enumerate() {
        let is_wanted = |bits: f64| {
            if bits > max_bits { Err(too_long(offset, max_digits)) } else { Ok(bits <= computed_bits) }
        };
        let failed = |error: quorem::Error| Fault::new(offset, error.to_string());
        let value = match step {
            Step::Push(number) => match number_bits(number) {
                bits if is_wanted(bits)? => {
                    Value::Known(quorem::from_str_radix(&number.digits, number.radix).map_err(failed)?)
                }
                bits => Value::Log2AtMost(bits),
            },
            Step::Negate => match pop(&mut stack) {
                Value::Known(value) => Value::Known(-value),
                bound => bound,
            },
            Step::Factorial => {
                let n = pop(&mut stack);
                if n.is_negative() {
                    return Err(Fault::new(offset, "a negative number has no factorial"));
                }
                let bits = factorial_bits(n.log2().exp2());
                match (is_wanted(bits)?, n) {
                    (true, Value::Known(n)) => {
                        Value::Known(product(1, n.to_u64().ok_or(quorem::Error::TooLarge).map_err(failed)?))
                    }
                    _ => Value::Log2AtMost(bits),
                }
            }
            &Step::Apply(operator) => {
                let (right, left) = (pop(&mut stack), pop(&mut stack));
                if matches!(operator, Operator::Power | Operator::Shift) && right.is_negative() {
                    return Err(Fault::new(offset, "the exponent is negative, and only integers are read"));
                }
                // The margin would let 10^n be computed, which takes long, before it is refused.
                let is_last_power = operator == Operator::Power && index + 1 == expression.0.len();
                if is_last_power && left.word() == Some(10) && right.word() == Some(max_digits) {
                    return Err(too_long(offset, max_digits));
                }
                let bits = match (operator, &left, &right) {
                    // The bound would refuse 10^n - 1.
                    (Operator::Subtract, Value::Known(a), Value::Known(b)) if a.sign() == b.sign() => {
                        left.log2().max(right.log2())
                    }
                    _ => result_bits(operator, left.log2(), right.log2()),
                };
                match (is_wanted(bits)?, left, right) {
                    (true, Value::Known(left), Value::Known(right)) => {
                        Value::Known(apply(operator, left, right).map_err(failed)?)
                    }
                    _ => Value::Log2AtMost(bits),
                }
            }
        };
        let under = stack.last().map_or(0.0, |(top, under)| top.log2() + under);
        if under + value.log2() > PENDING_VALUES * max_bits {
            let cause = format!(
                "the values held here together pass {PENDING_VALUES} times the limit of {max_digits} digits; \
                 --max-digits raises it"
            );
            return Err(Fault::new(offset, cause));
        }
        stack.push((value, under));
    }
    Ok(pop(&mut stack))
}

/// A bound on the logarithm, from the leading digits that fit in a word.
fn number_bits(number: &Number) -> f64 {
    let digits = number.digits.trim_start_matches('0');
    let (head, tail) = digits.split_at(digits.len().min(u64::MAX.ilog(number.radix.into()) as usize));
    let head = u64::from_str_radix(head, number.radix).unwrap_or(1) + u64::from(!tail.is_empty());
    (head as f64).log2() + tail.len() as f64 * f64::from(number.radix).log2()
}

/// Robbins's bound on the logarithm of n!, for n of 1 or more.
fn factorial_bits(n: f64) -> f64 {
    n * (n.log2() - LOG2_E) + (TAU * n).log2() / 2.0 + LOG2_E / (12.0 * n)
}

/// A bound on the result's logarithm, from bounds on the operands'. It may be infinite, and is never NaN.
fn result_bits(operator: Operator, left: f64, right: f64) -> f64 {
    match operator {
        Operator::Add | Operator::Subtract => left.max(right) + (1.0 + (-(left - right).abs()).exp2()).log2(),
        Operator::Multiply => left + right,
        Operator::Shift => left + right.exp2(),
        Operator::Power if left == 0.0 => 0.0,
        Operator::Power => left * right.exp2(),
    }
}

fn apply(operator: Operator, left: BigInt, right: BigInt) -> Result<BigInt, quorem::Error> {
    Ok(match operator {
        Operator::Add => left + right,
        Operator::Subtract => left - right,
        Operator::Multiply => quorem::mul(&left, &right),
        Operator::Shift => left << right.to_u64().ok_or(quorem::Error::TooLarge)?,
        Operator::Power => power(&left, &right)?,
    })
}

/// The product of the integers from `first` to `last`, by halves.
fn product(first: u64, last: u64) -> BigInt {
    if last.saturating_sub(first) < 16 {
        return (first..=last).product();
    }
    let middle = first.midpoint(last);
    quorem::mul(&product(first, middle), &product(middle + 1, last))
}

/// `exponent` is not negative, and 0^0 is 1.
fn power(base: &BigInt, exponent: &BigInt) -> Result<BigInt, quorem::Error> {
    if exponent.sign() == Sign::NoSign {
        return Ok(BigInt::from(1));
    }
    if base.bits() <= 1 {
        return Ok(if exponent.bit(0) { base.clone() } else { quorem::square(base) });
    }
    let twos = base.trailing_zeros().unwrap_or(0);
    let exponent = exponent.to_u64().ok_or(quorem::Error::TooLarge)?;
    let shift = exponent.checked_mul(twos).ok_or(quorem::Error::TooLarge)?;
    Ok(Pow::pow(Fast(base >> twos), exponent).0 << shift)
}
