//! Checks of the functions on limbs, and of the error bounds that their proofs rest on.

use super::{IntegerDivider, Probe, Verdict, fails, is_prepared, newton, require, same, succeeds, wanted};
use crate::fuzz::case::{Case, trimmed};
use crate::fuzz::key::Key;
use crate::fuzz::oracle::integer::{self as oracle, Big, magnitude, natural, power_of_two};
use crate::limbs::div::{MAX_ESTIMATE_ERROR, estimate_in, reciprocal};
use crate::{Error, limbs};

/// An output that shows any limb left unwritten.
pub(super) fn dirty(len: usize) -> Vec<u64> {
    vec![0xdead_beef_dead_beef; len]
}

/// Compares with the oracle's division, and tests the definition with the oracle's product.
fn judge_division(a: &[u64], b: &[u64], q: Option<&[u64]>, r: Option<&[u64]>) -> Verdict {
    let (a, b) = (natural(a), natural(b));
    let (quotient, remainder) = oracle::div_rem(&a, &b);
    q.map_or(Ok(()), |q| same("the quotient", trimmed(q), &magnitude(&quotient)))?;
    r.map_or(Ok(()), |r| same("the remainder", trimmed(r), &magnitude(&remainder)))?;
    let holds = remainder < b && oracle::mul(&quotient, &b) + remainder == a;
    require(holds, "the oracle agrees, yet a = q*b + r with 0 <= r < b does not hold")
}

pub(in crate::fuzz) fn foreign(divider: &IntegerDivider, case: &Case) -> Verdict {
    let (a, b) = (trimmed(case.words(0)), trimmed(case.words(1)));
    if b.is_empty() {
        return Ok(());
    }
    let (q, r) = divider(a, b);
    judge_division(a, b, Some(&q), Some(&r))
}

pub(in crate::fuzz) fn div_rem(probe: &mut Probe, case: &Case) -> Verdict {
    let (a, b, cx, wanted) = (case.words(0), case.words(1), &probe.cx, wanted(case));
    let (q, r) = (&mut dirty((a.len() + 1).saturating_sub(b.len())), &mut dirty(b.len()));
    let refusal = match b.last() {
        Some(1..) => None,
        _ if trimmed(b).is_empty() => Some(Error::DivisionByZero),
        _ => Some(Error::UntrimmedDivisor),
    };
    // Only the public functions take bad divisors.
    let public = probe.public || refusal.is_some();
    let outcome = if is_prepared(case) {
        probe.call(|| limbs::Divisor::new(b), |cx| limbs::Divisor::new_in(cx, b)).and_then(|divisor| match wanted {
            (true, true) => divisor.div_rem(q, r, a),
            (true, false) => divisor.div(q, a),
            (false, _) => divisor.rem(r, a),
        })
    } else {
        match (wanted, public) {
            ((true, true), true) => limbs::div_rem(q, r, a, b),
            ((true, true), false) => limbs::div_rem_in(cx, q, r, a, b),
            ((true, false), true) => limbs::div(q, a, b),
            ((true, false), false) => limbs::div_in(cx, q, a, b),
            ((false, _), true) => limbs::rem(r, a, b),
            ((false, _), false) => limbs::rem_in(cx, r, a, b),
        }
    };
    if let Some(error) = refusal {
        return fails(outcome, &error);
    }
    succeeds(outcome)?;
    judge_division(a, b, wanted.0.then_some(q), wanted.1.then_some(r))
}

pub(in crate::fuzz) fn mul(probe: &mut Probe, case: &Case) -> Verdict {
    let (a, b) = (case.words(0), case.words(1));
    let out = &mut dirty(a.len() + b.len());
    succeeds(if probe.public { limbs::mul(out, a, b) } else { limbs::mul_in(&probe.cx, out, a, b) })?;
    same("the product", trimmed(out), &oracle::mul_limbs(a, b))
}

pub(in crate::fuzz) fn square(probe: &mut Probe, case: &Case) -> Verdict {
    let a = case.words(0);
    let out = &mut dirty(2 * a.len());
    succeeds(if probe.public { limbs::square(out, a) } else { limbs::mul_in(&probe.cx, out, a, a) })?;
    same("the square", trimmed(out), &oracle::mul_limbs(a, a))
}

pub(in crate::fuzz) fn reciprocal(probe: &mut Probe, case: &Case) -> Verdict {
    let (b, out) = (trimmed(case.words(0)), &mut dirty(case.get(Key::Length) as usize));
    if b.is_empty() {
        return fails(limbs::reciprocal_with(out, b, newton(case)), &Error::DivisionByZero);
    }
    succeeds(if probe.public || out.is_empty() {
        limbs::reciprocal_with(out, b, newton(case))
    } else {
        reciprocal::exact(&probe.cx, out, b, newton(case))
    })?;
    judge_division(&vec![u64::MAX; b.len() + out.len() - 1], b, Some(out), None)
}

/// By how much `approximation` falls short of ⌊`numerator` / `divisor`⌋, which must lie in `bounds`.
fn shortfall(what: &str, numerator: &Big, divisor: &Big, approximation: Big, bounds: [u64; 2]) -> Result<u64, String> {
    let difference = oracle::operand(&(oracle::div_rem(numerator, divisor).0 - approximation));
    let ([least, greatest], sign) = (bounds, if difference.negative { "-" } else { "" });
    let found = match difference.words[..] {
        [] if least == 0 => return Ok(0),
        [error] if !difference.negative && (least..=greatest).contains(&error) => return Ok(error),
        [] => "0".to_owned(),
        [error] => format!("{sign}{error}"),
        _ => format!("a number of {} limbs", difference.words.len()),
    };
    Err(format!("{what} must fall short by {least} to {greatest}, and falls short by {found}"))
}

/// 1 ≤ B^(n+f)/D − V < `MAX_ERROR`, for the approximation V at f fraction limbs.
pub(in crate::fuzz) fn reciprocal_bound(probe: &mut Probe, case: &Case) -> Verdict {
    let (b, fraction) = (trimmed(case.words(0)), case.get(Key::Length).max(2) as usize);
    if b.is_empty() {
        return Ok(());
    }
    let approximation = natural(&succeeds(reciprocal::approximate(&probe.cx, b, fraction, newton(case)))?);
    let (one, bounds) = (power_of_two(64 * (b.len() + fraction)), [1, reciprocal::MAX_ERROR - 1]);
    probe.extremes.reciprocal_error = shortfall("the reciprocal", &one, &natural(b), approximation, bounds)?;
    Ok(())
}

/// The estimate of a quotient needs at most one correction, and with its guard limb it is within its error bound.
pub(in crate::fuzz) fn estimate_bound(probe: &mut Probe, case: &Case) -> Verdict {
    let (a, b) = (case.words(0), trimmed(case.words(1)));
    if b.is_empty() {
        return Ok(());
    }
    let q = &mut dirty((a.len() + 1).saturating_sub(b.len()));
    let guard = succeeds(estimate_in(&probe.cx, q, a, b))?;
    let (a, b, q) = (natural(a), natural(b), natural(q));
    // The algorithms that make no estimate return the quotient itself, and a guard of zero.
    let corrections = [0, u64::from(guard != 0)];
    probe.extremes.corrections = shortfall("the uncorrected quotient", &a, &b, q.clone(), corrections)?;
    if guard != 0 {
        let (estimate, bounds) = ((q << 64usize) + guard, [0, MAX_ESTIMATE_ERROR - 1]);
        probe.extremes.estimate_error = shortfall("the estimate", &(a << 64usize), &b, estimate, bounds)?;
    }
    Ok(())
}
