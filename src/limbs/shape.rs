//! The checks that the public functions make on their slices.

use crate::Error;
use crate::carry::trimmed;

#[inline]
pub(crate) fn check_divisor(b: &[u64]) -> Result<(), Error> {
    #[cold]
    fn fault(b: &[u64]) -> Error {
        if trimmed(b).is_empty() { Error::DivisionByZero } else { Error::UntrimmedDivisor }
    }
    match b.last() {
        Some(1..) => Ok(()),
        _ => Err(fault(b)),
    }
}

#[inline]
pub(crate) fn check_quotient(q: &[u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    check_len("quotient", q, (a.len() + 1).saturating_sub(b.len()))
}

#[inline]
pub(crate) fn check_remainder(r: &[u64], b: &[u64]) -> Result<(), Error> {
    check_len("remainder", r, b.len())
}

#[inline]
pub(crate) fn check_len(output: &'static str, limbs: &[u64], expected: usize) -> Result<(), Error> {
    if limbs.len() == expected { Ok(()) } else { Err(Error::OutputLength { output, expected, found: limbs.len() }) }
}
