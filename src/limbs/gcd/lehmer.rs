//! Lehmer's step: nearly a limb of Euclid's algorithm is found from the top two limbs, and applied in one pass.
//!
//! # The lemma
//!
//! Every reduction here subtracts multiples of one number from the other. So (a, b) = M·(α, β) for a matrix M with
//! determinant 1 and no negative entry, and α = m₁₁·a − m₀₁·b, β = m₀₀·b − m₁₀·a.
//!
//! 1. If a, b < N and α, β ≥ F, then each row of M sums to less than N/F.
//! 2. Append p low bits to a and to b. The same M then gives numbers above 2^p·(F − N/F).
//!
//! So a reduction of the top bits that stops at a floor F above √N also serves the whole numbers.
//!
//! # One step
//!
//! The top word is reduced with N = 2^64 and F = 2^33, which leaves the top two words above 2^96. Their new top word
//! is reduced in the same way, with p ≥ 33, which leaves them above 3·2^64. By the lemma once more, the entries of the
//! product are below 2^63, and the whole numbers lose fewer than 64 bits from the length of the longer.

use core::hint::select_unpredictable;

use crate::word::{funnel_left, mul_wide, split, wide};

const FLOOR: u64 = 1 << 33;

/// A reduction whose rows each sum to less than 2^64.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct WordMatrix(pub(super) [[u64; 2]; 2]);

impl WordMatrix {
    pub(super) const IDENTITY: Self = Self([[1, 0], [0, 1]]);

    /// The step for `a` and `b`, which have one length of two or more limbs and not both a zero on top. There is none
    /// if one is far below the other, or very near it.
    #[inline(always)]
    pub(super) fn from_top(a: &[u64], b: &[u64], fast_divider: bool) -> Option<Self> {
        let len = a.len();
        let shift = (a[len - 1] | b[len - 1]).leading_zeros();
        let top = |x: &[u64]| {
            let third = if len > 2 { x[len - 3] } else { 0 };
            wide(funnel_left(x[len - 1], x[len - 2], shift), funnel_left(x[len - 2], third, shift))
        };
        let (a, b) = (top(a), top(b));
        let Self([[m00, m01], [m10, m11]]) = Self::of_words(split(a).0, split(b).0, FLOOR, fast_divider);
        if m01 | m10 == 0 {
            return None;
        }
        let difference =
            |x: u128, m: u64, y: u128, n: u64| x.wrapping_mul(m.into()).wrapping_sub(y.wrapping_mul(n.into()));
        let (a, b) = (split(difference(a, m11, b, m01)), split(difference(b, m00, a, m10)));
        let shift = (a.0 | b.0).leading_zeros();
        let (a, b) = (funnel_left(a.0, a.1, shift), funnel_left(b.0, b.1, shift));
        let Self([[n00, n01], [n10, n11]]) = Self::of_words(a, b, FLOOR, fast_divider);
        Some(Self([[m00 * n00 + m01 * n10, m00 * n01 + m01 * n11], [m10 * n00 + m11 * n10, m10 * n01 + m11 * n11]]))
    }

    /// The longest reduction that leaves both words at or above `floor`, which is not zero.
    #[inline(always)]
    pub(super) fn of_words(a: u64, b: u64, floor: u64, fast_divider: bool) -> Self {
        if a.min(b) < floor {
            return Self::IDENTITY;
        }
        let mut words = [Word { value: a, column: [1, 0] }, Word { value: b, column: [0, 1] }];
        // 64-bit ARM has no wide division, and a quick one of single words.
        if fast_divider || cfg!(target_arch = "aarch64") {
            by_division(&mut words, floor);
        } else {
            by_shifts(&mut words, floor);
        }
        let [[m00, m10], [m01, m11]] = words.map(|word| word.column);
        Self([[m00, m01], [m10, m11]])
    }

    pub(super) fn transposed(self) -> Self {
        let Self([[m00, m01], [m10, m11]]) = self;
        Self([[m00, m10], [m01, m11]])
    }

    /// Reduces `a` and `b`, which are equally long. The entries are below 2^63, or there is one limb.
    #[inline(always)]
    pub(super) fn reduce(self, a: &mut [u64], b: &mut [u64]) {
        // Modulo the length, −m·x = m·!x + m.
        let Self([[m00, m01], [m10, m11]]) = self;
        let (mut a_carry, mut b_carry) = (m01, m10);
        for (a, b) in a.iter_mut().zip(b) {
            let (x, y) = (*a, *b);
            (a_carry, *a) = dot([m11, m01], [x, !y], a_carry);
            (b_carry, *b) = dot([m00, m10], [y, !x], b_carry);
        }
    }

    /// Multiplies the column (`x`, `y`) by the matrix, and returns the limbs carried out.
    #[inline(always)]
    pub(super) fn multiply(self, x: &mut [u64], y: &mut [u64]) -> [u64; 2] {
        let (mut x_carry, mut y_carry) = (0, 0);
        for (x, y) in x.iter_mut().zip(y) {
            let column = [*x, *y];
            (x_carry, *x) = dot(self.0[0], column, x_carry);
            (y_carry, *y) = dot(self.0[1], column, y_carry);
        }
        [x_carry, y_carry]
    }
}

#[inline(always)]
fn dot(row: [u64; 2], column: [u64; 2], carry: u64) -> (u64, u64) {
    split(mul_wide(row[0], column[0]).wrapping_add(mul_wide(row[1], column[1])).wrapping_add(carry.into()))
}

/// One of two words under reduction, and its column of the matrix.
#[derive(Clone, Copy)]
struct Word {
    value: u64,
    column: [u64; 2],
}

/// Takes `short` from `long` as often as `floor` allows, and returns whether that was the whole quotient.
#[inline(always)]
fn divide(long: &mut Word, short: &mut Word, floor: u64) -> bool {
    let (quotient, remainder) = (long.value / short.value, long.value % short.value);
    let add = |short: &mut Word, times: u64| {
        short.column = [short.column[0] + times * long.column[0], short.column[1] + times * long.column[1]];
    };
    if remainder < floor {
        add(short, quotient - 1);
        return false;
    }
    add(short, quotient);
    long.value = remainder;
    true
}

#[inline(always)]
fn by_division([a, b]: &mut [Word; 2], floor: u64) {
    // If a is the less, its first quotient is zero. That costs less than a branch that goes either way.
    while divide(a, b, floor) && divide(b, a, floor) {}
}

/// Finds the quotients a set bit at a time.
#[inline(always)]
fn by_shifts(words: &mut [Word; 2], floor: u64) {
    let ([mut long, mut short], mut swapped) = (*words, false);
    loop {
        let swap = long.value < short.value;
        let exchange = |x: u64, y: u64| (select_unpredictable(swap, y, x), select_unpredictable(swap, x, y));
        (long.value, short.value) = exchange(long.value, short.value);
        (long.column[0], short.column[0]) = exchange(long.column[0], short.column[0]);
        (long.column[1], short.column[1]) = exchange(long.column[1], short.column[1]);
        swapped ^= swap;
        let spare = long.value - floor;
        if spare < short.value {
            break;
        }
        let shift = short.value.leading_zeros() - spare.leading_zeros();
        let multiple = short.value << shift;
        let too_large = multiple > spare;
        long.value -= select_unpredictable(too_large, multiple >> 1, multiple);
        let shift = shift - u32::from(too_large);
        short.column = [short.column[0] + (long.column[0] << shift), short.column[1] + (long.column[1] << shift)];
    }
    *words = select_unpredictable(swapped, [short, long], [long, short]);
}
