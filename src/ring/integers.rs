//! The integers.

use num_bigint::BigInt;
use num_traits::One;

use super::Ring;

/// The integers, with num-bigint's elements and its arithmetic on them. The units are 1 and −1.
///
/// The elements are those of num-bigint 0.5 for good; a later version would get a ring with another name.
///
/// ```
/// use quorem::{poly::Poly, ring::Integers};
///
/// let (q, r) = Poly::parse(Integers, "x^3 - 5")?.div_rem(&Poly::parse(Integers, "x + 10000000000")?)?;
/// assert_eq!(q.to_string(), "x^2 - 10000000000x + 100000000000000000000");
/// assert_eq!(r.to_string(), "-1000000000000000000000000000005");
/// # Ok::<(), quorem::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Integers;

impl Ring for Integers {
    type Elem = BigInt;

    fn zero(&self) -> BigInt {
        BigInt::ZERO
    }

    fn one(&self) -> BigInt {
        BigInt::one()
    }

    fn add(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a + b
    }

    fn sub(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a - b
    }

    fn mul(&self, a: &BigInt, b: &BigInt) -> BigInt {
        a * b
    }

    fn inverse(&self, a: &BigInt) -> Option<BigInt> {
        a.magnitude().is_one().then(|| a.clone())
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = (&'a BigInt, &'a BigInt)>) -> BigInt {
        pairs.map(|(a, b)| a * b).sum()
    }

    fn elements_grow(&self) -> bool {
        true
    }
}
