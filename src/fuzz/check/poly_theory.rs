//! Checks of gcds, powers, evaluation and series of polynomials, by the naive methods and by identities that have one
//! solution.

use super::poly::{canonical, operands, over_either_ring, refusal};
use super::{Probe, Verdict, fails, is_prepared, newton, require, same, succeeds};
use crate::Error;
use crate::fuzz::case::{Case, trimmed};
use crate::fuzz::key::Key;
use crate::fuzz::oracle::poly::{Modulus, low};
use crate::poly::{Divisor, Poly};
use crate::ring::{Ring, Zn};

/// The most coefficient products that a quadratic method is asked for, where an identity can stand in.
const NAIVE_WORK: usize = 1 << 17;

over_either_ring! {
    gcd = gcd_over;
    mod_inverse = mod_inverse_over;
    mod_pow = mod_pow_over;
    evaluate_many = evaluate_many_over;
    interpolate = interpolate_over;
    log = log_over;
    exp = exp_over;
    sqrt = sqrt_over;
}

/// The monic gcd by Euclid's algorithm, or `None` if it meets a leading coefficient that is no unit.
fn euclid(modulus: Modulus, [long, short]: [&[u64]; 2]) -> Option<Vec<u64>> {
    let (mut a, mut b) = (long.to_vec(), short.to_vec());
    while !b.is_empty() {
        (b, a) = (modulus.div_rem(&a, &b)?.1, b);
    }
    Some(modulus.product(&a, &[modulus.invert(a.last().copied().unwrap_or(1))?]))
}

/// The quotient is the crate's own, and is judged by multiplying back.
fn divides<R: Ring<Elem = u64>>(probe: &Probe, modulus: Modulus, divisor: &Poly<R>, multiple: &Poly<R>) -> Verdict {
    let quotient = succeeds(multiple.div_in(&probe.cx, divisor))?;
    same("a multiple of the gcd or modulus", multiple.coeffs(), &modulus.product(quotient.coeffs(), divisor.coeffs()))
}

/// Judges the gcd and its cofactors. Returns the gcd, or `None` if both were rightly refused.
fn judge_gcd<R: Ring<Elem = u64>>(
    probe: &Probe,
    modulus: Modulus,
    a: &Poly<R>,
    b: &Poly<R>,
) -> Result<Option<Poly<R>>, String> {
    let alone = probe.call(|| a.gcd(b), |cx| a.gcd_in(cx, b));
    let extended = probe.call(|| a.extended_gcd(b), |cx| a.extended_gcd_in(cx, b));
    let swapped = a.coeffs().len() < b.coeffs().len();
    let [long, short] = if swapped { [b, a] } else { [a, b] }.map(Poly::coeffs);
    if alone.is_err() || long.len().saturating_mul(short.len()) <= NAIVE_WORK {
        let Some(expected) = euclid(modulus, [long, short]) else {
            fails(alone, &Error::LeadingCoefficientNotUnit)?;
            return fails(extended, &Error::LeadingCoefficientNotUnit).map(|()| None);
        };
        same("the gcd", succeeds(alone.clone())?.coeffs(), &expected)?;
    }

    // A monic common divisor that is a sum of multiples is the gcd. A bound on one cofactor leaves no choice of either.
    let (g, x, y) = succeeds(extended)?;
    same("the gcd alone", succeeds(alone)?.coeffs(), g.coeffs())?;
    [("g", &g), ("x", &x), ("y", &y)].iter().try_for_each(|(what, poly)| canonical(what, modulus, poly.coeffs()))?;
    let sum = modulus.sum(&modulus.product(a.coeffs(), x.coeffs()), &modulus.product(b.coeffs(), y.coeffs()));
    same("a*x + b*y", &sum, g.coeffs())?;
    if !long.is_empty() {
        require(g.coeffs().last() == Some(&1), "the gcd is not monic")?;
        [a, b].into_iter().try_for_each(|operand| divides(probe, modulus, &g, operand))?;
    }
    let [of_long, of_short] = if swapped { [&y, &x] } else { [&x, &y] }.map(|cofactor| cofactor.coeffs().len());
    let least = if short.is_empty() {
        of_short == 0 && of_long <= long.len()
    } else {
        of_long + g.coeffs().len() <= short.len()
    };
    require(least, "the cofactors are not the least").map(|()| Some(g))
}

fn gcd_over<R: Ring<Elem = u64>>(probe: &Probe, _: &Case, modulus: Modulus, operands: &[Poly<R>]) -> Verdict {
    judge_gcd(probe, modulus, &operands[0], &operands[1]).map(drop)
}

/// The error that working modulo `m` must give, if any.
fn bad_modulus(modulus: Modulus, m: &[u64]) -> Option<Error> {
    if m.is_empty() { Some(Error::ZeroModulus) } else { refusal(modulus, m) }
}

fn mod_inverse_over<R: Ring<Elem = u64>>(probe: &Probe, _: &Case, modulus: Modulus, operands: &[Poly<R>]) -> Verdict {
    let (a, m) = (&operands[0], &operands[1]);
    let inverse = probe.call(|| a.mod_inverse(m), |cx| a.mod_inverse_in(cx, m));
    if let Some(error) = bad_modulus(modulus, m.coeffs()) {
        return fails(inverse, &error);
    }
    match judge_gcd(probe, modulus, m, &succeeds(a.rem_in(&probe.cx, m))?)? {
        None => fails(inverse, &Error::LeadingCoefficientNotUnit),
        Some(g) if g.coeffs() != [1] => fails(inverse, &Error::NotInvertible),
        Some(_) => {
            let inverse = succeeds(inverse)?;
            canonical("the inverse", modulus, inverse.coeffs())?;
            require(inverse.coeffs().len() < m.coeffs().len(), "the inverse is as long as the modulus")?;
            let excess = modulus.sum(&modulus.product(a.coeffs(), inverse.coeffs()), &[modulus.0 - 1]);
            divides(probe, modulus, m, &Poly::new(m.ring().clone(), excess))
        }
    }
}

/// Against squaring from the lowest bit up. Each quotient is the crate's own, and the remainder's length judges it.
fn mod_pow_over<R: Ring<Elem = u64>>(probe: &Probe, case: &Case, modulus: Modulus, operands: &[Poly<R>]) -> Verdict {
    let (base, m, exponent) = (&operands[0], &operands[1], case.words(2));
    let (power, error) = if is_prepared(case) {
        let divisor = probe.call(|| Divisor::new(m), |cx| Divisor::new_in(cx, m));
        (divisor.and_then(|divisor| divisor.mod_pow(base, exponent)), refusal(modulus, m.coeffs()))
    } else {
        let power = probe.call(|| base.mod_pow(exponent, m), |cx| base.mod_pow_in(cx, exponent, m));
        (power, bad_modulus(modulus, m.coeffs()))
    };
    if let Some(error) = error {
        return fails(power, &error);
    }
    let minus_m = modulus.product(m.coeffs(), &[modulus.0 - 1]);
    let reduce = |coeffs: Vec<u64>| {
        let dividend = Poly::new(m.ring().clone(), coeffs);
        let quotient = succeeds(dividend.div_in(&probe.cx, m))?;
        let remainder = modulus.sum(dividend.coeffs(), &modulus.product(quotient.coeffs(), &minus_m));
        require(remainder.len() < m.coeffs().len(), "a quotient is wrong").map(|()| remainder)
    };
    let (mut expected, mut square, limbs) = (reduce(vec![1])?, reduce(base.coeffs().to_vec())?, trimmed(exponent));
    let bits = limbs.last().map_or(0, |top| 64 * limbs.len() - top.leading_zeros() as usize);
    for bit in 0..bits {
        if limbs[bit / 64] >> (bit % 64) & 1 == 1 {
            expected = reduce(modulus.product(&expected, &square))?;
        }
        square = reduce(modulus.product(&square, &square))?;
    }
    same("the power", succeeds(power)?.coeffs(), &expected)
}

/// By Horner's rule: at every point, or if that is too slow then at an odd stride from the last one down.
fn judge_values(modulus: Modulus, f: &[u64], points: &[u64], values: &[u64]) -> Verdict {
    require(values.len() == points.len(), "there is not one value for each point")?;
    let stride = (f.len().saturating_mul(points.len()) / NAIVE_WORK).min(points.len() / 64) | 1;
    (0..points.len()).rev().step_by(stride).try_for_each(|index| {
        let (found, expected) =
            (values[index], f.iter().rfold(0, |high, &coeff| modulus.mul_add(high, points[index], coeff)));
        if found == expected { Ok(()) } else { Err(format!("at point {index} the value is {expected}, not {found}")) }
    })
}

fn evaluate_many_over<R: Ring<Elem = u64>>(
    probe: &Probe,
    case: &Case,
    modulus: Modulus,
    operands: &[Poly<R>],
) -> Verdict {
    let (f, points) = (&operands[0], case.words(1));
    let values = succeeds(probe.call(|| f.evaluate_many(points), |cx| f.evaluate_many_in(cx, points)))?;
    judge_values(modulus, f.coeffs(), points, &values)
}

/// A refusal names two points, which prove it right.
fn interpolate_over<R: Ring<Elem = u64>>(
    probe: &Probe,
    case: &Case,
    modulus: Modulus,
    operands: &[Poly<R>],
) -> Verdict {
    let (ring, points, values) = (|| operands[0].ring().clone(), case.words(0), case.words(1));
    let f =
        probe.call(|| Poly::interpolate(ring(), points, values), |cx| Poly::interpolate_in(cx, ring(), points, values));
    if points.len() != values.len() {
        return fails(f, &Error::MismatchedPoints { points: points.len(), values: values.len() });
    }
    let difference = |i: usize, j: usize| modulus.mul_add(points[i], modulus.0 - 1, points[j]);
    if let Err(error @ (Error::RepeatedPoint { first, second } | Error::DifferenceNotUnit { first, second })) = &f {
        require(first < second && *second < points.len(), "the error's indices are out of order or range")?;
        let (difference, repeated) = (difference(*first, *second), matches!(error, Error::RepeatedPoint { .. }));
        return require(modulus.invert(difference).is_none() && repeated == (difference == 0), "the error is not true");
    }
    let f = succeeds(f)?;
    if points.len().saturating_pow(2) <= NAIVE_WORK {
        let differences = (0..points.len()).flat_map(|j| (0..j).map(move |i| difference(i, j)));
        let product = differences.fold(1, |product, difference| modulus.mul_add(product, difference, 0));
        require(modulus.invert(product).is_some(), "points that differ by no unit were not refused")?;
    }
    canonical("the polynomial", modulus, f.coeffs())?;
    require(f.coeffs().len() <= points.len(), "the polynomial has more terms than there are points")?;
    judge_values(modulus, f.coeffs(), points, &values.iter().map(|value| value % modulus.0).collect::<Vec<_>>())
}

/// Judges all but the identity of a series that needs 1/k for each k below `units`. `constants` are those of the
/// operand and the result. Returns the series, or `None` if it was rightly refused.
fn judge_series<R: Ring<Elem = u64>>(
    case: &Case,
    f: &Poly<R>,
    constants: [u64; 2],
    units: usize,
    series: Result<Poly<R>, Error>,
) -> Result<Option<Vec<u64>>, String> {
    let (modulus, terms) = (Modulus(case.get(Key::Modulus)), case.get(Key::Length) as usize);
    if f.coeffs().first().unwrap_or(&0) != &constants[0] {
        let errors = [Error::ConstantCoefficientNotZero, Error::ConstantCoefficientNotOne];
        return fails(series, &errors[constants[0] as usize]).map(|()| None);
    }
    if let Some(denominator) = (2..units).find(|&k| modulus.0.is_multiple_of(k as u64)) {
        return fails(series, &Error::MissingReciprocal { denominator }).map(|()| None);
    }
    let series = succeeds(series)?.into_coeffs();
    canonical("the series", modulus, &series)?;
    require(series.len() <= terms, "the series has more terms than were asked for")?;
    same("the constant term", &low(&series, 1), &low(&constants[1..], terms)).map(|()| Some(series))
}

/// x·f′ modulo x^`terms`.
fn derivative(modulus: Modulus, f: &[u64], terms: usize) -> Vec<u64> {
    low(&f.iter().zip(0..).map(|(&coeff, k)| modulus.mul_add(coeff, k, 0)).collect::<Vec<_>>(), terms)
}

fn log_over<R: Ring<Elem = u64>>(probe: &Probe, case: &Case, modulus: Modulus, operands: &[Poly<R>]) -> Verdict {
    let (f, terms, newton) = (&operands[0], case.get(Key::Length) as usize, newton(case));
    let series = probe.call(|| f.log_series_with(terms, newton), |cx| f.log_series_in(cx, terms, newton));
    let Some(g) = judge_series(case, f, [1, 0], terms, series)? else { return Ok(()) };
    let product = modulus.low_product(f.coeffs(), &derivative(modulus, &g, terms), terms);
    same("f times the derivative of its logarithm", &product, &derivative(modulus, f.coeffs(), terms))
}

fn exp_over<R: Ring<Elem = u64>>(probe: &Probe, case: &Case, modulus: Modulus, operands: &[Poly<R>]) -> Verdict {
    let (f, terms, newton) = (&operands[0], case.get(Key::Length) as usize, newton(case));
    let series = probe.call(|| f.exp_series_with(terms, newton), |cx| f.exp_series_in(cx, terms, newton));
    let Some(g) = judge_series(case, f, [0, 1], terms, series)? else { return Ok(()) };
    let product = modulus.low_product(&g, &derivative(modulus, f.coeffs(), terms), terms);
    same("the derivative of the exponential", &derivative(modulus, &g, terms), &product)
}

fn sqrt_over<R: Ring<Elem = u64>>(probe: &Probe, case: &Case, modulus: Modulus, operands: &[Poly<R>]) -> Verdict {
    let (f, terms, newton) = (&operands[0], case.get(Key::Length) as usize, newton(case));
    let series = probe.call(|| f.sqrt_series_with(terms, newton), |cx| f.sqrt_series_in(cx, terms, newton));
    let Some(g) = judge_series(case, f, [1, 1], if terms > 1 { 3 } else { 0 }, series)? else { return Ok(()) };
    same("the square of the root", &modulus.low_product(&g, &g, terms), &low(f.coeffs(), terms))
}
