//! Cyclic convolution by number-theoretic transform on 32-bit lanes.
//!
//! It is taken modulo one number below 2^31 that has the roots of unity, or modulo several primes of a [`Family`].
//!
//! A length is 1, 3, 5 or 7 rows of 2^k residues. The two factors are coprime, so by Good's map the convolution is
//! cyclic along the rows and across them. Rows are transformed down to single residues. Across them the products
//! are summed directly, like any other sum of products. So only roots of order 2^k are needed.

mod family;
mod field;
mod import;
mod networks;
mod plan;
mod prime;
mod sums;
mod table;
mod transform;

pub(super) use family::{Family, LAZY_PRIMES, MAX_PRIMES, SIGNED_PRIMES};
pub(super) use field::Field;
pub(super) use plan::{Moduli, Plan, shortest_row};
pub(super) use prime::{Prime, SIGNED, STRICT, Twiddle};

#[cfg(test)]
mod tests;
