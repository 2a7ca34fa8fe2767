//! The readers of numbers and polynomials, as people type and save them.
//!
//! A reader takes every spelling that has one meaning, and answers anything else with a [`fault::Fault`]: it never
//! guesses. Nothing here touches a file or the terminal.

pub mod batch;
pub mod coefficients;
mod comment;
pub mod cursor;
mod decimal;
pub mod evaluate;
pub mod expression;
pub mod fault;
mod fields;
mod gaps;
pub mod lines;
mod number;
pub mod polynomial;
pub mod print;
mod residue;
#[cfg(test)]
mod tests;
mod title;
