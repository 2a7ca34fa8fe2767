//! Signs, rounding and text for other crates' big integers, written once over their limbs.
//!
//! Each operation views its operands as limbs ([`operand`]), works in [`crate::limbs`], and builds its results in the
//! caller's type ([`adapters`]). A function whose name ends in `_in` takes the context to run in.

mod adapters;
mod divide;
mod divisor;
mod exact;
mod fast;
mod gcd;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod half_words;
mod modular;
mod multiply;
mod operand;
mod reciprocal;
mod root;
mod round;
mod space;
#[cfg(all(test, feature = "num-bigint"))]
mod tests;
mod text;

pub use divisor::Divisor;
pub use exact::{checked_div_exact, div_exact, is_congruent, is_divisible};
pub use fast::Fast;
pub use gcd::{checked_gcd, extended_gcd, gcd, lcm};
pub use modular::{mod_inverse, mod_pow};
pub use multiply::{mul, square};
pub use operand::{BigInteger, Operand};
pub use reciprocal::{checked_reciprocal, reciprocal};
pub use root::{nth_root, sqrt_rem};
pub use round::{Round, checked_div_rem, div_rem};
pub use text::{from_str_radix, to_str_radix};
#[cfg(feature = "fuzz")]
pub(crate) use {
    divide::{Want, divide_in},
    exact::{checked_div_exact_in, div_exact_in, is_congruent_in, is_divisible_in},
    gcd::{extended_gcd_in, gcd_in, lcm_in},
    modular::{mod_inverse_in, mod_pow_in},
    multiply::mul_in,
    reciprocal::reciprocal_in,
    root::{nth_root_in, sqrt_rem_in},
    text::{from_str_radix_in, to_str_radix_in},
};

use crate::Error;

/// Turns a checked operation into its panicking twin.
#[inline(always)]
#[track_caller]
fn or_panic<T>(result: Result<T, Error>) -> T {
    match result {
        Ok(value) => value,
        Err(Error::DivisionByZero) => panic!("attempt to divide by zero"),
        Err(error) => panic!("{error}"),
    }
}

#[cfg(all(doctest, feature = "num-bigint"))]
#[doc = include_str!("../../docs/library.md")]
struct Manual;

#[cfg(all(doctest, feature = "num-bigint"))]
#[doc = include_str!("../../docs/number-theory.md")]
struct NumberTheory;
