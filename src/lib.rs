//! Fast exact division of big integers and of polynomials.

#![cfg_attr(not(any(feature = "std", test)), no_std)]

extern crate alloc;

mod arch;
mod context;
mod error;
pub mod limbs;
pub mod newton;
mod ntt;
mod parallel;
pub mod poly;
pub mod ring;
mod scratch;
#[cfg(test)]
mod testing;
mod thresholds;
mod trace;
mod word;

pub use context::backend_name;
pub use error::Error;
