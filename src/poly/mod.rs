//! Dense polynomials in one variable over a commutative ring.

mod arithmetic;
mod chain;
mod dense;
mod div;
mod divisor;
mod evaluation;
mod gcd;
mod inverse;
mod operators;
mod packed;
mod pow;
mod product;
mod recurrence;
mod series;
mod slices;
mod termwise;
mod text;

pub use dense::Poly;
pub use divisor::Divisor;

#[cfg(test)]
mod generic_tests;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod theory_tests;

/// Runs the examples in the manual.
#[cfg(doctest)]
#[doc = include_str!("../../docs/polynomials.md")]
struct Manual;
