//! Cyclic convolution of words by number-theoretic transform, shared by integers and polynomials.
//!
//! A coefficient is a whole limb, or a whole residue. The convolution is taken modulo as few primes of 50 or 49 bits as
//! determine it, or modulo a polynomial's own modulus when that has the roots of unity.
//!
//! Lengths are m·2^k with m from 4 to 7. The transform splits X^(m·2^k) − 1 into 2^k factors X^m − w and stops there;
//! the pointwise step multiplies polynomials of degree below m. So lengths lie at most 25% apart, every length wraps
//! around, and only roots of order 2^k are needed.

mod butterflies;
mod crt;
mod leaf;
mod lengths;
mod moduli;
mod plan;
mod primes;
mod table;
mod transform;

pub(crate) use crt::{Recombine, Residues};
pub(crate) use lengths::{cyclic_len, shorter_len, times};
pub(crate) use moduli::Moduli;
pub(crate) use plan::Plan;
pub(crate) use primes::non_residue;
#[cfg(any(test, feature = "fuzz"))]
pub(crate) use primes::{PRIMES, ROOMY_PRIMES};

#[cfg(test)]
mod tests;
