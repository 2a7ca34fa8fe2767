//! Checks of polynomials modulo a word, as `Zn` and as a ring that the crate knows nothing about.
//!
//! Short cases are compared with the schoolbook methods. At every length the defining identity is tested, which has
//! one solution since the coefficient that is divided by is a unit.

use super::{PolynomialDivider, Probe, Verdict, fails, is_prepared, newton, require, same, succeeds, wanted};
use crate::Error;
use crate::fuzz::case::{Case, trimmed};
use crate::fuzz::key::{Key, MAX_LEN};
use crate::fuzz::oracle::poly::{Modulus, SCHOOLBOOK_WORK, low};
use crate::poly::{Divisor, Poly};
use crate::ring::{Ring, Zn};

impl Ring for Modulus {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.mul_add(*a, 1, *b)
    }

    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.mul_add(*a, 1, self.negate(*b))
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.mul_add(*a, *b, 0)
    }

    fn inverse(&self, a: &u64) -> Option<u64> {
        self.invert(*a)
    }

    fn reduce(&self, a: u64) -> u64 {
        a % self.0
    }
}

/// Defines each check as its generic form over the ring that the case names.
macro_rules! over_either_ring {
    ($($check:ident = $generic:ident;)+) => {$(
        pub(in crate::fuzz) fn $check(probe: &mut Probe, case: &Case) -> Verdict {
            let modulus = Modulus(case.get(Key::Modulus));
            match case.choice(Key::Ring) {
                "generic" => $generic(probe, case, modulus, &operands(case, modulus, modulus)?),
                _ => $generic(probe, case, modulus, &operands(case, modulus, succeeds(Zn::new(modulus.0))?)?),
            }
        }
    )+};
}

pub(super) use over_either_ring;
over_either_ring! {
    div_rem = div_rem_over;
    mul = mul_over;
    inv_series = inv_series_over;
    inv_series_along = inv_series_along_over;
    div_series = div_series_over;
    is_divisible = is_divisible_over;
    linear = linear_over;
}

pub(super) fn operands<R: Ring<Elem = u64>>(case: &Case, modulus: Modulus, ring: R) -> Result<Vec<Poly<R>>, String> {
    let build = |words: &[u64]| {
        let poly = Poly::new(ring.clone(), words.to_vec());
        same("a new polynomial", poly.coeffs(), &modulus.reduce(words)).map(|()| poly)
    };
    case.operands().into_iter().map(build).collect()
}

/// The error that dividing by `b` must give, if any.
pub(super) fn refusal(modulus: Modulus, b: &[u64]) -> Option<Error> {
    match b.last() {
        None => Some(Error::DivisionByZero),
        Some(&leading) => modulus.invert(leading).is_none().then_some(Error::LeadingCoefficientNotUnit),
    }
}

pub(super) fn canonical(what: &str, modulus: Modulus, coeffs: &[u64]) -> Verdict {
    same(&format!("the canonical form of {what}"), coeffs, &modulus.reduce(coeffs))
}

fn judge_division(modulus: Modulus, a: &[u64], b: &[u64], (q, r): (&[u64], &[u64])) -> Verdict {
    if a.len().saturating_sub(b.len()).saturating_mul(b.len()) <= SCHOOLBOOK_WORK
        && let Some((quotient, remainder)) = modulus.div_rem(a, b)
    {
        same("the quotient", q, &quotient)?;
        same("the remainder", r, &remainder)?;
    }
    canonical("the quotient", modulus, q)?;
    canonical("the remainder", modulus, r)?;
    require(r.len() < b.len(), "the remainder is as long as the divisor")?;
    same("q*b + r", &modulus.sum(&modulus.product(q, b), r), a)
}

/// Judges `series` as a/b modulo x^`terms`.
fn judge_series<R: Ring<Elem = u64>>(
    modulus: Modulus,
    [a, b]: [&[u64]; 2],
    terms: usize,
    series: Result<Poly<R>, Error>,
) -> Verdict {
    if b.first().and_then(|&constant| modulus.invert(constant)).is_none() {
        return fails(series, &Error::ConstantCoefficientNotUnit);
    }
    let series = succeeds(series)?;
    if terms.saturating_mul(b.len().min(terms)) <= SCHOOLBOOK_WORK
        && let Some(expected) = modulus.div_series(a, b, terms)
    {
        same("the series", series.coeffs(), &expected)?;
    }
    canonical("the series", modulus, series.coeffs())?;
    require(series.coeffs().len() <= terms, "the series has more terms than were asked for")?;
    same("the series times its denominator", &modulus.low_product(series.coeffs(), b, terms), &low(a, terms))
}

pub(in crate::fuzz) fn foreign(divider: &PolynomialDivider, case: &Case) -> Verdict {
    let modulus = Modulus(case.get(Key::Modulus));
    let (a, b) = (modulus.reduce(case.words(0)), modulus.reduce(case.words(1)));
    if refusal(modulus, &b).is_some() {
        return Ok(());
    }
    let (q, r) = divider(modulus.0, &a, &b);
    judge_division(modulus, &a, &b, (trimmed(&q), trimmed(&r)))
}

/// Unless both results are wanted at once, each comes from the function that finds it alone.
fn div_rem_over<R: Ring<Elem = u64>>(probe: &Probe, case: &Case, modulus: Modulus, operands: &[Poly<R>]) -> Verdict {
    let (a, b, together) = (&operands[0], &operands[1], wanted(case) == (true, true));
    let outcome = if is_prepared(case) {
        let divisor = probe.call(|| Divisor::new(b), |cx| Divisor::new_in(cx, b));
        divisor.and_then(|divisor| {
            if together { divisor.div_rem(a) } else { Ok((divisor.checked_div(a)?, divisor.checked_rem(a)?)) }
        })
    } else if together {
        probe.call(|| a.div_rem(b), |cx| a.div_rem_in(cx, b, true))
    } else {
        let q = probe.call(|| a.checked_div(b), |cx| a.div_in(cx, b));
        q.and_then(|q| Ok((q, probe.call(|| a.checked_rem(b), |cx| a.rem_in(cx, b))?)))
    };
    if let Some(error) = refusal(modulus, b.coeffs()) {
        return fails(outcome, &error);
    }
    let (q, r) = succeeds(outcome)?;
    judge_division(modulus, a.coeffs(), b.coeffs(), (q.coeffs(), r.coeffs()))
}

fn mul_over<R: Ring<Elem = u64>>(probe: &Probe, _: &Case, modulus: Modulus, operands: &[Poly<R>]) -> Verdict {
    let (a, b) = (&operands[0], &operands[1]);
    // One polynomial given twice may be squared.
    let b = if a.coeffs() == b.coeffs() { a } else { b };
    let product = succeeds(probe.call(|| a.checked_mul(b), |cx| a.mul_in(cx, b)))?;
    same("the product", product.coeffs(), &modulus.product(a.coeffs(), b.coeffs()))
}

fn inv_series_over<R: Ring<Elem = u64>>(probe: &Probe, case: &Case, modulus: Modulus, operands: &[Poly<R>]) -> Verdict {
    let (f, terms, newton) = (&operands[0], case.get(Key::Length) as usize, newton(case));
    let series = probe.call(|| f.inv_series_with(terms, newton), |cx| f.inv_series_in(cx, terms, newton));
    judge_series(modulus, [&[1], f.coeffs()], terms, series)
}

fn inv_series_along_over<R: Ring<Elem = u64>>(
    probe: &Probe,
    case: &Case,
    modulus: Modulus,
    operands: &[Poly<R>],
) -> Verdict {
    let chain: Vec<usize> = case.words(1).iter().map(|&entry| entry.min(MAX_LEN as u64) as usize).collect();
    let f = &operands[0];
    let series = probe.call(|| f.inv_series_along(&chain), |cx| f.inv_series_along_in(cx, &chain));
    let follows = |index: usize| {
        let (earlier, entry) = (&chain[..index], chain[index]);
        entry > earlier[index - 1] && earlier.iter().any(|part| earlier.binary_search(&(entry - part)).is_ok())
    };
    if chain.first() == Some(&1) && (1..chain.len()).all(follows) {
        return judge_series(modulus, [&[1], f.coeffs()], chain[chain.len() - 1], series);
    }
    require(matches!(series, Err(Error::NotAnAdditionChain { .. })), "a list that is no addition chain was not refused")
}

fn div_series_over<R: Ring<Elem = u64>>(probe: &Probe, case: &Case, modulus: Modulus, operands: &[Poly<R>]) -> Verdict {
    let (a, b, terms) = (&operands[0], &operands[1], case.get(Key::Length) as usize);
    let series = probe.call(|| a.div_series(b, terms), |cx| a.div_series_in(cx, b, terms));
    judge_series(modulus, [a.coeffs(), b.coeffs()], terms, series)
}

/// The answer is read from a remainder that has itself been judged.
fn is_divisible_over<R: Ring<Elem = u64>>(probe: &Probe, _: &Case, modulus: Modulus, operands: &[Poly<R>]) -> Verdict {
    let (a, b) = (&operands[0], &operands[1]);
    let found = probe.call(|| a.is_divisible(b), |cx| a.is_divisible_in(cx, b));
    let expected = match refusal(modulus, b.coeffs()) {
        Some(Error::DivisionByZero) => a.coeffs().is_empty(),
        Some(error) => return fails(found, &error),
        None => {
            let (q, r) = succeeds(a.div_rem_in(&probe.cx, b, true))?;
            judge_division(modulus, a.coeffs(), b.coeffs(), (q.coeffs(), r.coeffs()))?;
            r.coeffs().is_empty()
        }
    };
    require(succeeds(found)? == expected, &format!("the test of divisibility should give {expected}"))
}

/// The operations that take linear time and no context.
fn linear_over<R: Ring<Elem = u64>>(_: &Probe, case: &Case, modulus: Modulus, operands: &[Poly<R>]) -> Verdict {
    let (a, b, len) = (&operands[0], &operands[1], case.get(Key::Length) as usize);
    let minus_b: Vec<u64> = b.coeffs().iter().map(|&coeff| modulus.negate(coeff)).collect();
    same("a + b", (a + b).coeffs(), &modulus.sum(a.coeffs(), b.coeffs()))?;
    same("a - b", (a - b).coeffs(), &modulus.sum(a.coeffs(), &minus_b))?;
    same("-b", (-b).coeffs(), &minus_b)?;

    let reversed: Vec<u64> = (0..len).rev().map(|index| b.coeffs().get(index).copied().unwrap_or(0)).collect();
    same("the reversal of b", succeeds(b.reverse(len))?.coeffs(), trimmed(&reversed))?;
    let point = case.words(1).first().copied().unwrap_or(0);
    let value = a.coeffs().iter().rfold(0, |high, &coeff| modulus.mul_add(high, point, coeff));
    same("a at the first word of b", &[a.evaluate(point)], &[value])?;

    let parse = |text: &str| succeeds(Poly::parse(a.ring().clone(), text));
    same("a, printed and parsed", parse(&a.to_string())?.coeffs(), a.coeffs())?;
    let terms: String = case.words(1).iter().enumerate().map(|(power, word)| format!(" - {word}*x^{power}")).collect();
    same("-b, parsed", parse(&format!("0{terms}"))?.coeffs(), &minus_b)
}
