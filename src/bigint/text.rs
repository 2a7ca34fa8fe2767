//! Big integers to text and back: the sign and the grammar. The digits are the work of [`crate::limbs::radix`].

use alloc::string::String;
use alloc::vec::Vec;

use super::operand::{BigInteger, build, only_limb, room};
use super::space::with_space;
use crate::Error;
use crate::context::Context;
use crate::limbs::radix::Radix;

/// `x` in a radix from 2 to 36, in lower case, with `-` if it is negative and no prefix. The time is subquadratic.
///
/// Another radix gives [`Error::InvalidRadix`].
///
/// ```
/// # use num_bigint::BigInt;
/// assert_eq!(quorem::to_str_radix(&BigInt::from(-255), 16)?, "-ff");
/// assert_eq!(quorem::to_str_radix(&(BigInt::from(10).pow(5000) - 1), 10)?, "9".repeat(5000));
/// # Ok::<(), quorem::Error>(())
/// ```
#[inline]
pub fn to_str_radix<T: BigInteger>(x: &T, radix: u32) -> Result<String, Error> {
    to_str_radix_in(Context::current(), x, radix)
}

/// Reads an integer in a radix from 2 to 36. The time is subquadratic.
///
/// The grammar is num-bigint's: an optional `+` or `-`, a digit, then digits and `_`s. Letters may be in either case.
/// The errors are [`Error::InvalidRadix`], [`Error::NoDigits`], [`Error::InvalidDigit`], and [`Error::Negative`] for
/// a `-` when `T` is unsigned.
///
/// ```
/// # use num_bigint::BigInt;
/// assert_eq!(quorem::from_str_radix("-1_000", 10), Ok(BigInt::from(-1000)));
/// let error = quorem::from_str_radix::<BigInt>("12a", 10).unwrap_err();
/// assert_eq!(error.to_string(), "'a' at byte 2 is not a digit in radix 10");
/// ```
pub fn from_str_radix<T: BigInteger>(text: &str, radix: u32) -> Result<T, Error> {
    from_str_radix_in(Context::current(), text, radix)
}

#[inline]
pub(crate) fn to_str_radix_in<T: BigInteger>(cx: &Context, x: &T, radix: u32) -> Result<String, Error> {
    let radix = Radix::new(radix)?;
    if x.limb_count() <= 1 {
        return radix.print_limb(x.has_minus_sign(), only_limb(x));
    }
    let len = radix.chunks_for_limbs(x.limb_count());
    with_space(room(x) + len, |mut space| {
        radix.print_in(cx, x.has_minus_sign(), x.read_limbs(&mut space), space.take(len))
    })
}

pub(crate) fn from_str_radix_in<T: BigInteger>(cx: &Context, text: &str, radix: u32) -> Result<T, Error> {
    let table = Radix::new(radix)?;
    let (negative, digits) = match text.as_bytes() {
        [sign @ (b'+' | b'-'), digits @ ..] => (*sign == b'-', digits),
        digits => (false, digits),
    };
    if digits.is_empty() {
        return Err(Error::NoDigits);
    }
    if negative && !T::HOLDS_NEGATIVES {
        return Err(Error::Negative);
    }
    // Text is nearly always bare digits, so try that before looking for separators and mistakes.
    if let Some(value) = from_digits(cx, table, negative, digits)? {
        return Ok(value);
    }
    let start = text.len() - digits.len();
    let is_allowed = |&(position, c): &(usize, char)| c.is_digit(radix) || (c == '_' && position > start);
    if let Some((position, found)) = text.char_indices().skip(start).find(|place| !is_allowed(place)) {
        return Err(Error::InvalidDigit { found, position, radix });
    }
    let mut bare: Vec<u8> = Vec::new();
    bare.try_reserve_exact(digits.len())?;
    bare.extend(digits.iter().filter(|&&byte| byte != b'_'));
    Ok(from_digits(cx, table, negative, &bare)?.expect("only digits are left"))
}

/// `None` if some byte is not a digit.
#[inline]
fn from_digits<T: BigInteger>(cx: &Context, radix: &Radix, negative: bool, digits: &[u8]) -> Result<Option<T>, Error> {
    let digits = &digits[digits.iter().take_while(|&&byte| byte == b'0').count()..];
    let len = radix.chunks_for_digits(digits.len());
    with_space(len, |mut space| {
        let magnitude = space.take(len);
        radix.parse_in(cx, magnitude, digits)?.then(|| build(negative, magnitude)).transpose()
    })
}
