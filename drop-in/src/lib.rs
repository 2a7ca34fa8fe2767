#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

/// A doc example that asserts that its two expressions are equal, after any statements that it is given.
macro_rules! example {
    ($found:expr, $expected:expr $(, after $setup:literal)?) => {
        concat!(
            "```\n# use num_bigint::*;\n",
            $($setup, "\n",)?
            "assert_eq!(", stringify!($found), ", ", stringify!($expected), ");\n```"
        )
    };
}

/// Calls the macro `$each` with the given tokens and then each primitive integer type of one kind.
macro_rules! for_primitives {
    (unsigned, $each:ident!($($first:tt)*)) => {
        for_primitives!([u8 u16 u32 u64 u128 usize] $each ($($first)*));
    };
    (signed, $each:ident!($($first:tt)*)) => {
        for_primitives!([i8 i16 i32 i64 i128 isize] $each ($($first)*));
    };
    (all, $each:ident!($($first:tt)*)) => {
        for_primitives!([u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize] $each ($($first)*));
    };
    ([$($primitive:ident)*] $each:ident $first:tt) => {
        $(for_primitives!(@ $each $first $primitive);)*
    };
    (@ $each:ident ($($first:tt)*) $primitive:ident) => {
        $each!($($first)* $primitive);
    };
}

mod convert;
mod digits;
mod error;
mod foreign;
mod methods;
mod num;
mod ops;
#[cfg(feature = "rand")]
mod random;
mod short;
mod sign;
mod signed;
mod types;
mod unsigned;

pub use convert::{ToBigInt, ToBigUint};
pub use digits::{U32Digits, U64Digits};
pub use error::{ParseBigIntError, TryFromBigIntError};
#[cfg(feature = "rand")]
pub use random::{RandBigInt, RandomBits, UniformBigInt, UniformBigUint};
pub use sign::Sign;
pub use types::{BigInt, BigUint};
