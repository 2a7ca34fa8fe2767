//! The check that the public functions make on a modulus.

use super::shape::check_divisor;
use crate::Error;

#[inline]
pub(crate) fn check_modulus(modulus: &[u64]) -> Result<(), Error> {
    check_divisor(modulus).map_err(|error| if error == Error::DivisionByZero { Error::ZeroModulus } else { error })
}
