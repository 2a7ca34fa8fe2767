//! Checks of the functions on other crates' big integers: signs, roundings, exact division and text.

use num_bigint::BigInt;
use num_integer::{Integer, Roots};
use num_traits::Euclid;

use super::{Probe, Verdict, fails, is_prepared, require, same, succeeds, wanted};
use crate::bigint::{self, Want};
use crate::fuzz::case::{Case, Operand as Words};
use crate::fuzz::key::Key;
use crate::fuzz::oracle::integer::{self as oracle, Big, abs};
use crate::{BigInteger, Divisor, Error, Fast, Operand, Round};

/// The most limbs for which a greatest common divisor, which takes quadratic time, is checked.
const MAX_GCD_LEN: usize = 60;

/// A type that quorem accepts, converted by its own crate's functions and not by our adapters.
pub(super) trait Foreign: BigInteger {
    const SIGNED: bool;

    fn from_words(words: &Words) -> Self;

    fn to_words(&self) -> Words;
}

macro_rules! foreign_num_bigint {
    ($version:ident) => {
        impl Foreign for $version::BigUint {
            const SIGNED: bool = false;

            fn from_words(words: &Words) -> Self {
                Self::new(oracle::halves(&words.words))
            }

            fn to_words(&self) -> Words {
                self.to_u64_digits().into()
            }
        }

        impl Foreign for $version::BigInt {
            const SIGNED: bool = true;

            fn from_words(words: &Words) -> Self {
                let sign = if words.negative { $version::Sign::Minus } else { $version::Sign::Plus };
                Self::new(sign, oracle::halves(&words.words))
            }

            fn to_words(&self) -> Words {
                Words { negative: self.sign() == $version::Sign::Minus, words: self.to_u64_digits().1 }
            }
        }
    };
}

foreign_num_bigint!(num_bigint);
#[cfg(feature = "num-bigint-04")]
foreign_num_bigint!(num_bigint_04);

#[cfg(feature = "gmp")]
impl Foreign for rug::Integer {
    const SIGNED: bool = true;

    fn from_words(words: &Words) -> Self {
        oracle::signed(words)
    }

    fn to_words(&self) -> Words {
        oracle::operand(self)
    }
}

/// Defines each check as its generic form for the type that the case names, or for the nearest in this build.
macro_rules! for_each_type {
    ($($check:ident = $generic:ident;)+) => {$(
        pub(in crate::fuzz) fn $check(probe: &mut Probe, case: &Case) -> Verdict {
            match case.choice(Key::Type) {
                #[cfg(feature = "gmp")]
                "rug" => $generic::<rug::Integer>(probe, case),
                #[cfg(feature = "num-bigint-04")]
                "bigint-0.4" => $generic::<num_bigint_04::BigInt>(probe, case),
                #[cfg(feature = "num-bigint-04")]
                "biguint-0.4" => $generic::<num_bigint_04::BigUint>(probe, case),
                name if name.starts_with("biguint") => $generic::<num_bigint::BigUint>(probe, case),
                _ => $generic::<num_bigint::BigInt>(probe, case),
            }
        }
    )+};
}
pub(super) use for_each_type;

for_each_type! {
    div_rem = div_rem_of;
    div_exact = div_exact_of;
    is_congruent = is_congruent_of;
    mul = mul_of;
    reciprocal = reciprocal_of;
    print = print_of;
    parse = parse_of;
}

/// Evaluates `$body` with `$divisor` bound to operand 1 in the form that the case names, if it can take that form.
macro_rules! with_divisor {
    ($probe:expr, $case:expr, ($b:expr, $exact:expr), $divisor:ident => $body:expr) => {
        match i128::try_from($exact) {
            Ok($divisor) if $case.choice(Key::Divisor) == "primitive" => $body,
            _ if is_prepared($case) && *$exact != Big::ZERO => {
                let $divisor = &succeeds($probe.call(|| Divisor::new($b), |cx| Divisor::new_in(cx, $b)))?;
                $body
            }
            _ => {
                let $divisor = $b;
                $body
            }
        }
    };
}
pub(super) use with_divisor;

/// An operand for quorem, and the same for the oracle.
pub(super) fn operand<T: Foreign>(case: &Case, index: usize) -> (T, Big) {
    let words = &case.operands[index];
    (T::from_words(words), if T::SIGNED { oracle::signed(words) } else { oracle::natural(&words.words) })
}

pub(super) fn equal<T: Foreign>(what: &str, found: &T, expected: &Big) -> Verdict {
    let (found, expected) = (found.to_words(), oracle::operand(expected));
    same(what, &found.words, &expected.words)?;
    require(found.negative == expected.negative, &format!("{what} has the wrong sign"))
}

/// The one pair with a = q·b + r and |r| < |b| in which r has the sign that `round` calls for.
fn rounded(round: Round, a: &Big, b: &Big) -> Result<(Big, Big), String> {
    let (a_negative, b_negative) = (*a < Big::ZERO, *b < Big::ZERO);
    let r_negative = match round {
        Round::Trunc => a_negative,
        Round::Floor => b_negative,
        Round::Ceil => !b_negative,
        Round::Euclid => false,
    };
    let (mut q, mut r) = oracle::div_rem(a, b);
    if r != Big::ZERO && r_negative != a_negative {
        (q, r) = if a_negative == b_negative { (q + 1, r - b) } else { (q - 1, r + b) };
    }
    let holds = oracle::mul(&q, b) + &r == *a && abs(&r) < abs(b) && (r == Big::ZERO || (r < Big::ZERO) == r_negative);
    require(holds, "the oracle's results break a = q*b + r")?;
    Ok((q, r))
}

fn div_rem_of<T: Foreign>(probe: &Probe, case: &Case) -> Verdict {
    fn divide<T: Foreign>(probe: &Probe, round: Round, want: Want, a: &T, b: impl Operand<T>) -> Result<(T, T), Error> {
        let zero = || T::from_words(&Words::default());
        match want {
            _ if !probe.public => bigint::divide_in(&probe.cx, round, want, a, &b),
            Want::Both => round.checked_div_rem(a, b),
            Want::Quotient => round.checked_div(a, b).map(|q| (q, zero())),
            Want::Remainder => round.checked_rem(a, b).map(|r| (zero(), r)),
        }
    }
    let round = match case.choice(Key::Round) {
        "floor" => Round::Floor,
        "ceil" => Round::Ceil,
        "euclid" => Round::Euclid,
        _ => Round::Trunc,
    };
    let (want_q, want_r) = wanted(case);
    let want = match (want_q, want_r) {
        (true, true) => Want::Both,
        (true, false) => Want::Quotient,
        (false, _) => Want::Remainder,
    };
    let ((a, exact_a), (b, exact_b)) = (operand::<T>(case, 0), operand::<T>(case, 1));
    let outcome = with_divisor!(probe, case, (&b, &exact_b), b => divide(probe, round, want, &a, b));
    if exact_b == Big::ZERO {
        return fails(outcome, &Error::DivisionByZero);
    }
    let (exact_q, exact_r) = rounded(round, &exact_a, &exact_b)?;
    if !T::SIGNED && want_r && exact_r < Big::ZERO {
        return fails(outcome, &Error::Negative);
    }
    let (q, r) = succeeds(outcome)?;
    if want_q {
        equal("the quotient", &q, &exact_q)?;
    }
    if want_r { equal("the remainder", &r, &exact_r) } else { Ok(()) }
}

fn div_exact_of<T: Foreign>(probe: &Probe, case: &Case) -> Verdict {
    let ((a, exact_a), (b, exact_b)) = (operand::<T>(case, 0), operand::<T>(case, 1));
    let (divisible, checked) = with_divisor!(probe, case, (&b, &exact_b), b => (
        succeeds(probe.call(|| Ok(crate::is_divisible(&a, b)), |cx| bigint::is_divisible_in(cx, &a, &b)))?,
        probe.call(|| crate::checked_div_exact(&a, b), |cx| bigint::checked_div_exact_in(cx, &a, &b)),
    ));
    if exact_b == Big::ZERO {
        require(divisible == (exact_a == Big::ZERO), "zero must divide zero and nothing else")?;
        return fails(checked, &Error::DivisionByZero);
    }
    // Its result means nothing if there is a remainder, but it must return.
    let unchecked = succeeds(with_divisor!(probe, case, (&b, &exact_b), b => {
        probe.call(|| Ok(crate::div_exact(&a, b)), |cx| bigint::div_exact_in(cx, &a, &b))
    }))?;
    let (q, r) = rounded(Round::Trunc, &exact_a, &exact_b)?;
    require(divisible == (r == Big::ZERO), &format!("the test of divisibility is wrong to give {divisible}"))?;
    if !divisible {
        return fails(checked, &Error::NotExact);
    }
    equal("the checked exact quotient", &succeeds(checked)?, &q)?;
    equal("the exact quotient", &unchecked, &q)
}

fn is_congruent_of<T: Foreign>(probe: &Probe, case: &Case) -> Verdict {
    let [(a, exact_a), (b, exact_b), (c, exact_c)] = [0, 1, 2].map(|index| operand::<T>(case, index));
    let found = succeeds(with_divisor!(probe, case, (&b, &exact_b), b => {
        probe.call(|| Ok(crate::is_congruent(&a, &c, b)), |cx| bigint::is_congruent_in(cx, &a, &c, &b))
    }))?;
    let distance = exact_a - exact_c;
    let residue = if exact_b == Big::ZERO { distance } else { oracle::div_rem(&distance, &exact_b).1 };
    require(found == (residue == Big::ZERO), &format!("the test of a = c modulo b is wrong to give {found}"))
}

fn mul_of<T: Foreign>(probe: &Probe, case: &Case) -> Verdict {
    let ((a, exact_a), (b, exact_b)) = (operand::<T>(case, 0), operand::<T>(case, 1));
    let product = succeeds(probe.call(|| Ok(crate::mul(&a, &b)), |cx| bigint::mul_in(cx, &a, &b)))?;
    equal("the product", &product, &oracle::mul(&exact_a, &exact_b))?;
    let square = succeeds(probe.call(|| Ok(crate::square(&a)), |cx| bigint::mul_in(cx, &a, &a)))?;
    equal("the square", &square, &oracle::mul(&exact_a, &exact_a))
}

fn reciprocal_of<T: Foreign>(probe: &Probe, case: &Case) -> Verdict {
    let ((b, exact_b), bits) = (operand::<T>(case, 0), case.get(Key::Bits));
    let outcome = probe.call(|| crate::checked_reciprocal(&b, bits), |cx| bigint::reciprocal_in(cx, &b, bits));
    if exact_b == Big::ZERO {
        return fails(outcome, &Error::DivisionByZero);
    }
    let (expected, _) = rounded(Round::Floor, &oracle::power_of_two(bits as usize), &exact_b)?;
    equal("the reciprocal", &succeeds(outcome)?, &expected)
}

fn same_text(found: &str, expected: &str) -> Verdict {
    let chars = |text: &str| text.chars().collect::<Vec<_>>();
    if found == expected { Ok(()) } else { same("the text", &chars(found), &chars(expected)) }
}

fn print_of<T: Foreign>(probe: &Probe, case: &Case) -> Verdict {
    let ((x, exact), radix) = (operand::<T>(case, 0), case.get(Key::Radix) as u32);
    let text = succeeds(probe.call(|| crate::to_str_radix(&x, radix), |cx| bigint::to_str_radix_in(cx, &x, radix)))?;
    same_text(&text, &oracle::to_text(&exact, radix))
}

fn parse_of<T: Foreign>(probe: &Probe, case: &Case) -> Verdict {
    let ((_, exact), radix) = (operand::<T>(case, 0), case.get(Key::Radix) as u32);
    let (sign, mut digits) = (if exact < Big::ZERO { "-" } else { "" }, oracle::to_text(&abs(&exact), radix));
    // The operand's own limbs decide where the text is altered, and how.
    let noise = case.words(0).iter().fold(digits.len() as u64, |noise, limb| noise.rotate_left(7) ^ limb);
    let (place, mut refusal) = (1 + (noise % digits.len() as u64) as usize, None);
    match case.choice(Key::Spelling) {
        "upper" => digits.make_ascii_uppercase(),
        "padded" => digits = if sign.is_empty() { "+" } else { "" }.to_owned() + &"0".repeat(place) + &digits,
        "separated" => digits.insert(place, '_'),
        "damaged" => {
            // The characters on either side of the digits and the letters.
            let strangers = [char::from_digit(radix, 36).unwrap_or('{'), '/', ':', '@', '`', 'é'];
            let found = strangers[(noise % 251) as usize % strangers.len()];
            digits.insert(place, found);
            refusal = Some(Error::InvalidDigit { found, position: sign.len() + place, radix });
        }
        _ => {}
    }
    let text = sign.to_owned() + &digits;
    let outcome = probe.call(|| crate::from_str_radix(&text, radix), |cx| bigint::from_str_radix_in(cx, &text, radix));
    match refusal {
        Some(error) => fails::<T>(outcome, &error),
        None => equal("the parsed number", &succeeds(outcome)?, &exact),
    }
}

/// The operators and traits of [`Fast`], which always run in the public setting.
pub(in crate::fuzz) fn operators(_: &mut Probe, case: &Case) -> Verdict {
    let [(a, exact_a), (b, exact_b)] = [0, 1].map(|index| operand::<BigInt>(case, index));
    let (a, b, text) = (Fast(a), Fast(b), oracle::to_text(&exact_a, 10));
    equal("a * b", &(&a * &b).0, &oracle::mul(&exact_a, &exact_b))?;
    same_text(&a.to_string(), &text)?;
    same_text(&format!("{a:x}"), &oracle::to_text(&exact_a, 16))?;
    equal("the parsed number", &succeeds(text.parse::<Fast<BigInt>>())?.0, &exact_a)?;
    if exact_b == Big::ZERO {
        return Ok(());
    }
    let (mut quotient, mut remainder, mut product) = (a.clone(), a.clone(), a.clone());
    quotient /= &b;
    remainder %= b.clone();
    product *= &b;
    equal("a *= b", &product.0, &oracle::mul(&exact_a, &exact_b))?;
    equal("div_ceil", &Integer::div_ceil(&a, &b).0, &rounded(Round::Ceil, &exact_a, &exact_b)?.0)?;
    require(a.is_multiple_of(&b) == (remainder.0 == BigInt::ZERO), "is_multiple_of and a % b disagree")?;
    if case.size() <= MAX_GCD_LEN {
        gcd_and_lcm([&a, &b], [&exact_a, &exact_b])?;
    }
    let results = [
        ("a /= b and a %= b", Round::Trunc, (quotient, remainder)),
        ("a / b and a % b", Round::Trunc, (&a / &b, &a % &b)),
        ("div_rem", Round::Trunc, Integer::div_rem(&a, &b)),
        ("div_mod_floor", Round::Floor, a.div_mod_floor(&b)),
        ("div_rem_euclid", Round::Euclid, a.div_rem_euclid(&b)),
    ];
    results.into_iter().try_for_each(|(what, round, (q, r))| {
        let (exact_q, exact_r) = rounded(round, &exact_a, &exact_b)?;
        equal(&format!("the quotient of {what}"), &q.0, &exact_q)?;
        equal(&format!("the remainder of {what}"), &r.0, &exact_r)
    })
}

/// Against Euclid's algorithm, where `b` is not zero.
fn gcd_and_lcm([a, b]: [&Fast<BigInt>; 2], [exact_a, exact_b]: [&Big; 2]) -> Verdict {
    let (mut gcd, mut next) = (abs(exact_a), abs(exact_b));
    while next != Big::ZERO {
        (next, gcd) = (oracle::div_rem(&gcd, &next).1, next);
    }
    let found = a.gcd_lcm(b);
    equal("the gcd", &found.0.0, &gcd)?;
    equal("the lcm", &found.1.0, &oracle::div_rem(&abs(&oracle::mul(exact_a, exact_b)), &gcd).0)
}

/// A power of the operand, and the roots on either side of the step at that power.
pub(in crate::fuzz) fn power_and_root(_: &mut Probe, case: &Case) -> Verdict {
    let ((x, exact), exponent) = (operand::<BigInt>(case, 0), case.get(Key::Exponent) as u32);
    let power = oracle::pow(&exact, exponent as usize);
    equal("the power", &Fast(x).pow(exponent).0, &power)?;
    if exponent == 0 || exact == Big::ZERO {
        return Ok(());
    }
    let root = |radicand: &Big| Roots::nth_root(&Fast(BigInt::from_words(&oracle::operand(radicand))), exponent).0;
    equal("the root of the power", &root(&abs(&power)), &abs(&exact))?;
    equal("the root of one less than the power", &root(&(abs(&power) - 1)), &(abs(&exact) - 1))
}
