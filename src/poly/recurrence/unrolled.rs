//! The recurrence for the shortest operands, in straight-line code: their loops would take as long as their products.
//!
//! The sums for the quotient form a triangle from its top, and those for the remainder one from its bottom. So with
//! zeros for the terms that do not exist, every length runs the start of the same code.

use super::{Leading, Lower};
use crate::ring::{Sums, Zn};

/// The longest quotient. A remainder is shorter.
pub(super) const MAX_LEN: usize = 16;

/// Runs `$body` with the constant `$index` from 0 to `$len` − 1.
macro_rules! unroll {
    ($index:ident < $len:expr => $body:block) => {
        unroll!($index < $len => $body; 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
    };
    ($index:ident < $len:expr => $body:block; $($value:literal)+) => {
        'done: {$(
            let $index: usize = $value;
            if $index >= $len {
                break 'done;
            }
            $body
        )+}
    };
}

/// As [`super::divide`], for an odd modulus.
#[inline(never)]
pub(super) fn divide<const WORDS: u8>(
    zn: &Zn,
    [q, r]: [&mut [u64]; 2],
    [top, low]: [&[u64]; 2],
    leading: Leading,
    divisor: Lower<'_>,
) {
    let sums = Sums::<WORDS>::fixed(zn);
    let [scale, unit, leading] = leading.weights(sums);
    // Entry t is c_(t+1).
    let mut lower = [0; MAX_LEN];
    unroll!(t < divisor.len() => {
        lower[t] = sums.weight(sums.mul(divisor.get(t), scale));
    });

    // The quotient from its top, after zeros.
    let mut known = [0; 2 * MAX_LEN];
    unroll!(k < q.len() => {
        let (mut sum, coeff) = ([0; 3], &mut q[q.len() - 1 - k]);
        sums.add(&mut sum, top.get(top.len().wrapping_sub(k + 1)).copied().unwrap_or(0), unit);
        for earlier in 0..k {
            sums.add(&mut sum, known[MAX_LEN + earlier], lower[k - 1 - earlier]);
        }
        *coeff = sums.reduce(sum);
        known[MAX_LEN + k] = *coeff;
    });

    let (known, lower, low) = (&known[q.len()..][..MAX_LEN], &lower[..r.len()], &low[..r.len()]);
    unroll!(k < r.len() => {
        let (mut sum, lower) = ([0; 3], &lower[r.len() - 1 - k..][..k + 1]);
        sums.add(&mut sum, low[k], unit);
        for index in 0..k + 1 {
            sums.add(&mut sum, known[MAX_LEN - 1 - index], lower[index]);
        }
        r[k] = sums.mul(sums.reduce(sum), leading);
    });
}
