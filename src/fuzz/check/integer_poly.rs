//! Checks of polynomials over the integers, against long division in the oracle's integers.

use num_bigint::BigInt;

use super::bigint::{Foreign, equal};
use super::{Probe, Verdict, fails, is_prepared, require, succeeds};
use crate::Error;
use crate::fuzz::case::Case;
use crate::fuzz::key::Key;
use crate::fuzz::oracle::integer::{self as oracle, Big, mul};
use crate::fuzz::oracle::poly::Modulus;
use crate::poly::{Divisor, Poly};
use crate::ring::Integers;

/// Each word stands for the integer nearest zero that is congruent to it.
fn operand(case: &Case, index: usize) -> (Poly<Integers>, Vec<Big>) {
    let modulus = case.get(Key::Modulus);
    let centred = |word: u64| Big::from(word) - if word > modulus / 2 { modulus } else { 0 };
    let exact: Vec<Big> = Modulus(modulus).reduce(case.words(index)).into_iter().map(centred).collect();
    (Poly::new(Integers, exact.iter().map(|coeff| BigInt::from_words(&oracle::operand(coeff))).collect()), exact)
}

fn equal_polys(what: &str, found: &Poly<Integers>, expected: &[Big]) -> Verdict {
    let len = expected.iter().rposition(|coeff| *coeff != Big::ZERO).map_or(0, |top| top + 1);
    require(found.coeffs().len() == len, &format!("{what} should have {len} coefficients"))?;
    let mut pairs = found.coeffs().iter().zip(expected).enumerate();
    pairs.try_for_each(|(index, (found, expected))| equal(&format!("coefficient {index} of {what}"), found, expected))
}

pub(in crate::fuzz) fn div_rem(probe: &mut Probe, case: &Case) -> Verdict {
    let [(a, exact_a), (b, exact_b)] = [0, 1].map(|index| operand(case, index));
    let outcome = if is_prepared(case) {
        probe.call(|| Divisor::new(&b), |cx| Divisor::new_in(cx, &b)).and_then(|divisor| divisor.div_rem(&a))
    } else {
        probe.call(|| a.div_rem(&b), |cx| a.div_rem_in(cx, &b, true))
    };
    let unit = match exact_b.last() {
        None => return fails(outcome, &Error::DivisionByZero),
        Some(leading) if oracle::magnitude(leading) == [1] => leading,
        Some(_) => return fails(outcome, &Error::LeadingCoefficientNotUnit),
    };
    let (mut exact_q, mut exact_r) =
        (vec![Big::ZERO; (exact_a.len() + 1).saturating_sub(exact_b.len())], exact_a.clone());
    for shift in (0..exact_q.len()).rev() {
        exact_q[shift] = mul(&exact_r[shift + exact_b.len() - 1], unit);
        exact_r[shift..].iter_mut().zip(&exact_b).for_each(|(r, coeff)| *r -= mul(&exact_q[shift], coeff));
    }
    let (q, r) = succeeds(outcome)?;
    equal_polys("the quotient", &q, &exact_q)?;
    equal_polys("the remainder", &r, &exact_r)?;
    equal_polys("the quotient alone", &succeeds(probe.call(|| a.checked_div(&b), |cx| a.div_in(cx, &b)))?, &exact_q)?;
    equal_polys("q*b + r", &(succeeds(probe.call(|| q.checked_mul(&b), |cx| q.mul_in(cx, &b)))? + r), &exact_a)
}
