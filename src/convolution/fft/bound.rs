//! The worst rounding error of a convolution, after C. Percival (Math. Comp. 72, 2003), for our own butterflies.
//!
//! Errors are relative, in units of u = 2^-53. A complex sum is off by at most 1. A complex product is off by at most
//! √5, fused or not (Brent, Percival and Zimmermann, 2007; Jeannerod, Kornerup, Louvet and Muller, 2017). A twiddle is
//! off by under 0.75, as [`roots`](super::roots) shows. So a twist, the product with a twiddle, costs under 3.
//!
//! # One pass
//!
//! Each pass gets a figure that bounds two things. *Forward*, it bounds the norm of the error against the norm of the
//! result. *Inverse*, it bounds the error of each output against the sum of the magnitudes of its inputs.
//!
//! 1. Sums and twists are multiples of unitary maps that round each value once, so their figures add.
//! 2. Radix 2 is a twist and a sum: 4. Radix 4 is a twist and two sums: 5.
//! 3. Radix 8 is a twist, three sums, and a turn by an eighth. That is a sum, a real product, and the constant √½,
//!    which is off by 0.62: 8.7 in all.
//! 4. Radix 2h + 1 twists by ±i, which is exact. It then takes a sum, a real matrix, and a sum. A term of the matrix is
//!    rounded h + 1 times at most, and its constant is off by under 1.1. Forward, the matrix is a multiple of an
//!    orthogonal one with blocks of order h + 1 and h, so taking magnitudes raises its norm by √(h + 1) at most:
//!    2 + √(h + 1)·(h + 2.1). Inverse, |cos|·|a + b| + |sin|·|a − b| ≤ √2·(|a| + |b|): 1 + √2·(h + 3.1). For h ≤ 3,
//!    both are under 3h + 4.
//! 5. The twiddles of a leaf's last pass are each a product of two, which costs 3 more.
//!
//! # The convolution
//!
//! Let A be the sum of the figures, and X and Y the exact transforms of digits x and y at N points.
//!
//! 1. ‖X‖ = √N·‖x‖, and the computed X is off by at most A·‖X‖ in norm. So is Y.
//! 2. By Cauchy and Schwarz, the magnitudes of the pointwise products sum to at most N·‖x‖·‖y‖, and those of their
//!    errors to 2A times that.
//! 3. Forming and summing t such products rounds each part 2t times, after products that may be unfused: under 2t + 2.
//! 4. Every output depends on every input through one butterfly of each inverse pass, which adds A.
//! 5. The scale 1/N is rounded, and so may be the product with it: 2.
//!
//! So a coefficient is off by at most (3A + 2t + 4)·u·Σ‖x‖·‖y‖, to the first order. That factor is below 2^-30, so a
//! millionth more covers the higher orders, underflow, and the rounding of the bound itself. While the bound is under
//! 1/2, rounding to the nearest integer is exact, and no coefficient reaches 2^47.

use super::lengths::{COUNT, backend_for, index_of, radix, words_at};
use crate::arch::Backend;

/// The most products in a sum.
const MAX_TERMS: usize = 1 << 20;

const fn pass_error(radix: usize) -> f64 {
    match radix {
        2 => 4.0,
        4 => 5.0,
        8 => 8.7,
        odd => (3 * (odd / 2) + 4) as f64,
    }
}

/// A for each length, with 2, 4 and 8 lanes.
static FIGURES: [[f64; COUNT]; 3] = {
    let mut figures = [[0.0; COUNT]; 3];
    let mut entry = 0;
    while entry < 3 * COUNT {
        let (row, index) = (entry / COUNT, entry % COUNT);
        let lanes = 2 << row;
        let (mut cells, mut figure) = (words_at(index) / (2 * lanes), pass_error(lanes) + pass_error(4) + 3.0);
        while cells > 1 {
            figure += pass_error(radix(cells));
            cells /= radix(cells);
        }
        figures[row][index] = figure;
        entry += 1;
    }
    figures
};

/// The most by which a coefficient is off, over Σ‖x‖·‖y‖, in a sum of `terms` products at a period of `words`.
#[inline]
fn relative_error(backend: Backend, words: usize, terms: usize) -> f64 {
    let figure = FIGURES[backend_for(backend, words).double_lanes().ilog2() as usize - 1][index_of(words)];
    (3.0 * figure + 2.0 * terms as f64 + 4.0) * (1.000_001 * f64::EPSILON / 2.0)
}

/// Whether such a sum is exact, if the squares of the digits of each product's factors sum to at most `squares`.
#[inline]
pub(crate) fn is_exact(backend: Backend, words: usize, terms: usize, squares: [f64; 2]) -> bool {
    let error = relative_error(backend, words, terms) * terms as f64;
    terms <= MAX_TERMS && error * error * squares[0] * squares[1] < 0.25
}

/// The bound that [`is_exact`] compares with 1/2. Only checks use it, so it is 0 where there is no square root.
pub(crate) fn error_bound(backend: Backend, words: usize, terms: usize, squares: [f64; 2]) -> f64 {
    #[cfg(any(test, feature = "std"))]
    let norms = (squares[0] * squares[1]).sqrt();
    #[cfg(not(any(test, feature = "std")))]
    let norms = 0.0 * squares[0];
    relative_error(backend, words, terms) * terms as f64 * norms
}
