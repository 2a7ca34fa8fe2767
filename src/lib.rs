//! Fast exact division of big integers and of polynomials, in pure Rust.
//!
//! | for | start at |
//! |---|---|
//! | A guide, the speed and the limits | The [`manual`] |
//! | num-bigint and rug integers | [`div_rem`], [`Round`], [`Divisor`], [`to_str_radix`], or the wrapper [`Fast`] |
//! | Their gcds, inverses, powers and roots | [`gcd`], [`mod_inverse`], [`mod_pow`], [`sqrt_rem`] |
//! | Slices of limbs | [`limbs`] |
//! | Polynomials and power series | [`poly::Poly`] over [`ring::Zn`] or any [`ring::Ring`] |
//! | The iteration behind them all | [`newton`] |
//!
//! Kernels are chosen at run time: see [`backend_name`]. Nothing here runs in constant time.

#![cfg_attr(not(any(feature = "std", test)), no_std)]

extern crate alloc;

mod arch;
mod bigint;
mod carry;
mod context;
mod convolution;
mod error;
#[cfg(feature = "fuzz")]
pub mod fuzz;
pub mod limbs;
#[cfg(any(doc, doctest))]
pub mod manual;
pub mod newton;
mod parallel;
pub mod poly;
pub mod ring;
mod scratch;
#[cfg(test)]
mod testing;
mod thresholds;
mod trace;
#[cfg(feature = "tune")]
#[doc(hidden)]
pub mod tune;
mod word;

pub use bigint::{
    BigInteger, Divisor, Fast, Operand, Round, checked_div_exact, checked_div_rem, checked_gcd, checked_reciprocal,
    div_exact, div_rem, extended_gcd, from_str_radix, gcd, is_congruent, is_divisible, lcm, mod_inverse, mod_pow, mul,
    nth_root, reciprocal, sqrt_rem, square, to_str_radix,
};
pub use context::backend_name;
pub use error::Error;
#[cfg(feature = "std")]
pub use parallel::{set_threads, threads};

#[cfg(all(doctest, feature = "num-bigint"))]
#[doc = include_str!("../README.md")]
struct Readme;
