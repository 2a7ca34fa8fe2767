//! Cyclic convolution by number-theoretic transform on 32-bit lanes.
//!
//! It is taken modulo one number below 2^31 that has the roots of unity, or modulo several of [`PRIMES`].
//!
//! A length is 1, 3, 5 or 7 rows of 2^k residues. The two factors are coprime, so by Good's map the convolution is
//! cyclic along the rows and across them. Rows are transformed down to single residues. Across them the products
//! are summed directly, like any other sum of products. So only roots of order 2^k are needed.

mod field;
mod import;
mod plan;
mod sums;
mod table;
mod transform;

pub(super) use field::{Field, Prime, Twiddle};
pub(super) use plan::{Moduli, Plan, shortest_row};

/// The six largest primes below 2^30 that are 1 modulo 2^22.
pub(crate) const PRIMES: [u32; 6] = [998_244_353, 985_661_441, 943_718_401, 935_329_793, 918_552_577, 897_581_057];

/// Each of [`PRIMES`] has roots of unity of order 2 to this power.
pub(super) const TWO_ADICITY: u32 = 22;
