//! Fast exact division of big integers and of polynomials.

#![cfg_attr(not(any(feature = "std", test)), no_std)]

extern crate alloc;

mod error;

pub use error::Error;
