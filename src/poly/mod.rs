//! Dense polynomials in one variable over a commutative ring.

mod arithmetic;
mod chain;
mod dense;
mod div;
mod divisor;
mod inverse;
mod operators;
mod product;
mod recurrence;
mod slices;
mod text;

pub use dense::Poly;
pub use divisor::Divisor;

#[cfg(test)]
mod generic_tests;
#[cfg(test)]
mod tests;

/// Runs the examples in the manual.
#[cfg(doctest)]
#[doc = include_str!("../../docs/polynomials.md")]
struct Manual;
