//! Checks of gcds, modular inverses, modular powers and roots, on limbs and on big integers.
//!
//! Nearly all are judged by their definitions, in the oracle's products and divisions. A common divisor that is a
//! combination of the operands is the greatest, so no slow gcd limits the lengths.

use super::bigint::{Foreign, equal, for_each_type, operand, with_divisor};
use super::limbs::dirty;
use super::{Probe, Verdict, fails, is_prepared, newton, require, schedule, succeeds};
use crate::fuzz::case::{Case, trimmed};
use crate::fuzz::key::Key;
use crate::fuzz::oracle::integer::{self as oracle, Big, abs, mul, natural, residue};
use crate::limbs::{self, gcd, pow, root};
use crate::{Divisor, Error, bigint};

for_each_type! {
    int_gcd = gcd_of;
    int_mod_inverse = mod_inverse_of;
    int_mod_pow = mod_pow_of;
    int_sqrt_rem = sqrt_rem_of;
    int_nth_root = nth_root_of;
}

fn exact<T: Foreign>(x: &T) -> Big {
    oracle::signed(&x.to_words())
}

fn equal_big(what: &str, found: &Big, expected: &Big) -> Verdict {
    super::same(what, &oracle::magnitude(found), &oracle::magnitude(expected))?;
    require(found == expected, &format!("{what} has the wrong sign"))
}

/// The gcd and the cofactors that quorem finds on limbs, once they have been proved right.
fn proved_cofactors(probe: &Probe, a: &[u64], b: &[u64]) -> Result<[Big; 3], String> {
    let [g, x, y] = &mut [(); 3].map(|()| dirty(a.len().max(b.len())));
    let negative = succeeds(match probe.public {
        true => limbs::extended_gcd(g, x, y, a, b),
        false => gcd::extended_gcd_in(&probe.cx, [g, x, y], a, b),
    })?;
    let [a, b, g, x, y] = [a, b, g, x, y].map(natural);
    let divides = |n: &Big| *n == Big::ZERO || g != Big::ZERO && residue(n, &g) == Big::ZERO;
    require(divides(&a) && divides(&b), "the gcd does not divide both operands")?;
    let is_least = match () {
        _ if b == Big::ZERO => y == Big::ZERO && u8::try_from(&x).ok() == Some(u8::from(a != Big::ZERO)),
        _ if a == Big::ZERO || a == b => x == Big::ZERO,
        _ => mul(&x, &g) * 2u8 <= b && mul(&y, &g) * 2u8 <= a,
    };
    let (x, y) = if negative { (-x, y) } else { (x, -y) };
    require(mul(&a, &x) + mul(&b, &y) == g, "the cofactors break g = a*x + b*y")?;
    require(is_least, "the cofactors are not the least")?;
    Ok([g, x, y])
}

fn lcm(a: &Big, b: &Big, gcd: &Big) -> Big {
    if *gcd == Big::ZERO { Big::ZERO } else { abs(&mul(&oracle::div_rem(a, gcd).0, b)) }
}

/// The inverse of `a`, or the error that is due.
fn inverse(probe: &Probe, a: &Big, modulus: &Big) -> Result<Result<Big, Error>, String> {
    if *modulus == Big::ZERO {
        return Ok(Err(Error::ZeroModulus));
    }
    let [g, x, _] = proved_cofactors(probe, &oracle::magnitude(&residue(a, modulus)), &oracle::magnitude(modulus))?;
    Ok(if u8::try_from(&g).ok() == Some(1) { Ok(residue(&x, modulus)) } else { Err(Error::NotInvertible) })
}

fn power(probe: &Probe, base: &Big, exponent: &Big, modulus: &Big) -> Result<Result<Big, Error>, String> {
    let base = match () {
        _ if *exponent < Big::ZERO || *modulus == Big::ZERO => inverse(probe, base, modulus)?,
        _ => Ok(base.clone()),
    };
    Ok(base.map(|base| oracle::mod_pow(&base, &oracle::magnitude(exponent), modulus)))
}

fn judge(what: &str, found: Result<Big, Error>, expected: Result<Big, Error>) -> Verdict {
    match expected {
        Ok(expected) => equal_big(what, &succeeds(found)?, &expected),
        Err(error) => fails(found, &error),
    }
}

fn judge_sqrt_rem(a: &Big, root: &Big, remainder: &Big) -> Verdict {
    equal_big("the remainder", remainder, &(a.clone() - mul(root, root)))?;
    require(Big::ZERO <= *remainder && *remainder <= root.clone() * 2u8, "the root is not the floor of the real one")
}

fn judge_root(a: &Big, degree: u32, found: Result<Big, Error>) -> Verdict {
    match degree {
        0 => return fails(found, &Error::ZeroDegree),
        _ if *a < Big::ZERO && degree.is_multiple_of(2) => return fails(found, &Error::NegativeRadicand),
        _ => {}
    }
    let root = succeeds(found)?;
    require((root < Big::ZERO) == (*a < Big::ZERO), "the root has the wrong sign")?;
    let (a, root, bits) = (abs(a), abs(&root), oracle::bits(a));
    require(oracle::bits(&root) == bits.div_ceil(degree.into()), "the root has the wrong length")?;
    // A root of 0 or 1 is settled by its length, and the degree may be too high to raise 2 to.
    let power = |x: &Big| oracle::pow(x, degree as usize);
    require(
        bits <= u64::from(degree) || power(&root) <= a && a < power(&(root + 1u8)),
        "the root is not the floor of the real one",
    )
}

pub(in crate::fuzz) fn limbs_gcd(probe: &mut Probe, case: &Case) -> Verdict {
    let (a, b, cx) = (case.words(0), case.words(1), &probe.cx);
    let [g, ..] = proved_cofactors(probe, a, b)?;
    let (gcd, multiple) = (&mut dirty(a.len().max(b.len())), &mut dirty(a.len() + b.len()));
    succeeds(if probe.public { limbs::gcd(gcd, a, b) } else { gcd::gcd_in(cx, gcd, a, b) })?;
    equal_big("the gcd", &natural(gcd), &g)?;
    succeeds(if probe.public { limbs::lcm(multiple, a, b) } else { gcd::lcm_in(cx, multiple, a, b) })?;
    equal_big("the lcm", &natural(multiple), &lcm(&natural(a), &natural(b), &g))
}

pub(in crate::fuzz) fn limbs_mod_inverse(probe: &mut Probe, case: &Case) -> Verdict {
    let (a, modulus) = (case.words(0), case.words(1));
    let out = &mut dirty(modulus.len());
    let outcome = match modulus.last() {
        Some(1..) if !probe.public => gcd::mod_inverse_in(&probe.cx, out, a, modulus),
        Some(0) if !trimmed(modulus).is_empty() => {
            return fails(limbs::mod_inverse(out, a, modulus), &Error::UntrimmedDivisor);
        }
        _ => limbs::mod_inverse(out, a, modulus),
    };
    judge("the inverse", outcome.map(|()| natural(out)), inverse(probe, &natural(a), &natural(modulus))?)
}

pub(in crate::fuzz) fn limbs_mod_pow(probe: &mut Probe, case: &Case) -> Verdict {
    let (base, modulus, exponent, cx) = (case.words(0), trimmed(case.words(1)), case.words(2), &probe.cx);
    let out = &mut dirty(modulus.len());
    let prepared = limbs::Divisor::new_in(cx, modulus).ok().filter(|_| is_prepared(case));
    let outcome = match &prepared {
        _ if !probe.public && !modulus.is_empty() => {
            pow::mod_pow_in(cx, out, base, exponent, modulus, prepared.as_ref())
        }
        Some(divisor) => divisor.mod_pow(out, base, exponent),
        None => limbs::mod_pow(out, base, exponent, modulus),
    };
    let expected = power(probe, &natural(base), &natural(exponent), &natural(modulus))?;
    judge("the power", outcome.map(|()| natural(out)), expected)
}

pub(in crate::fuzz) fn limbs_sqrt_rem(probe: &mut Probe, case: &Case) -> Verdict {
    let a = case.words(0);
    let (s, r) = (&mut dirty(a.len().div_ceil(2)), &mut dirty(a.len().div_ceil(2) + 1));
    succeeds(if probe.public {
        limbs::sqrt_rem(s, r, a)
    } else {
        root::sqrt_rem_in(&probe.cx, s, r, a, newton(case))
    })?;
    judge_sqrt_rem(&natural(a), &natural(s), &natural(r))
}

pub(in crate::fuzz) fn limbs_nth_root(probe: &mut Probe, case: &Case) -> Verdict {
    let (a, degree) = (case.words(0), case.get(Key::Degree) as u32);
    let out = &mut dirty(a.len().div_ceil(degree.max(1) as usize));
    let outcome = match probe.public || degree == 0 {
        true => limbs::nth_root(out, a, degree),
        false => root::nth_root_in(&probe.cx, out, a, degree, schedule(case)),
    };
    judge_root(&natural(a), degree, outcome.map(|()| natural(out)))
}

fn gcd_of<T: Foreign>(probe: &Probe, case: &Case) -> Verdict {
    let [(a, exact_a), (b, exact_b)] = [0, 1].map(|index| operand::<T>(case, index));
    let [g, x, y] = proved_cofactors(probe, case.words(0), case.words(1))?;
    equal("the gcd", &succeeds(probe.call(|| Ok(crate::gcd(&a, &b)), |cx| bigint::gcd_in(cx, &a, &b)))?, &g)?;
    let multiple = succeeds(probe.call(|| Ok(crate::lcm(&a, &b)), |cx| bigint::lcm_in(cx, &a, &b)))?;
    equal("the lcm", &multiple, &lcm(&exact_a, &exact_b, &g))?;

    let [x, y] = [(x, exact_a), (y, exact_b)].map(|(cofactor, n)| if n < Big::ZERO { -cofactor } else { cofactor });
    let outcome = probe.call(|| crate::extended_gcd(&a, &b), |cx| bigint::extended_gcd_in(cx, &a, &b));
    if !T::SIGNED && (x < Big::ZERO || y < Big::ZERO) {
        return fails(outcome, &Error::Negative);
    }
    let found = succeeds(outcome)?;
    equal("the extended gcd", &found.0, &g)?;
    equal("the first cofactor", &found.1, &x)?;
    equal("the second cofactor", &found.2, &y)
}

fn mod_inverse_of<T: Foreign>(probe: &Probe, case: &Case) -> Verdict {
    let [(a, exact_a), (m, exact_m)] = [0, 1].map(|index| operand::<T>(case, index));
    let outcome = probe.call(|| crate::mod_inverse(&a, &m), |cx| bigint::mod_inverse_in(cx, &a, &m));
    judge("the inverse", outcome.map(|x| exact(&x)), inverse(probe, &exact_a, &exact_m)?)
}

fn mod_pow_of<T: Foreign>(probe: &Probe, case: &Case) -> Verdict {
    let [(base, exact_base), (m, exact_m), (e, exact_e)] = [0, 1, 2].map(|index| operand::<T>(case, index));
    let outcome = with_divisor!(probe, case, (&m, &exact_m), m => {
        probe.call(|| crate::mod_pow(&base, &e, m), |cx| bigint::mod_pow_in(cx, &base, &e, &m))
    });
    judge("the power", outcome.map(|x| exact(&x)), power(probe, &exact_base, &exact_e, &exact_m)?)
}

fn sqrt_rem_of<T: Foreign>(probe: &Probe, case: &Case) -> Verdict {
    let (a, exact_a) = operand::<T>(case, 0);
    let outcome = probe.call(|| crate::sqrt_rem(&a), |cx| bigint::sqrt_rem_in(cx, &a));
    if exact_a < Big::ZERO {
        return fails(outcome, &Error::NegativeRadicand);
    }
    let (root, remainder) = succeeds(outcome)?;
    judge_sqrt_rem(&exact_a, &exact(&root), &exact(&remainder))
}

fn nth_root_of<T: Foreign>(probe: &Probe, case: &Case) -> Verdict {
    let ((a, exact_a), degree) = (operand::<T>(case, 0), case.get(Key::Degree) as u32);
    let outcome = probe.call(|| crate::nth_root(&a, degree), |cx| bigint::nth_root_in(cx, &a, degree));
    judge_root(&exact_a, degree, outcome.map(|root| exact(&root)))
}
