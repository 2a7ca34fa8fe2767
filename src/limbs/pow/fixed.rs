//! Montgomery's products for moduli of a few limbs, with every limb in a register. [`super::montgomery`] has the ranges.

use core::hint::select_unpredictable;

use super::windows::Residues;
use crate::Error;
use crate::arch::{Portable, Rows, add_with_carry, sub_with_borrow, with_rows, word_inverse};
use crate::context::Context;
use crate::word::{mul_wide, split};

pub(super) struct Fixed<'a, const N: usize> {
    cx: &'a Context,
    modulus: [u64; N],
    minus_inverse: u64,
}

impl<'a, const N: usize> Fixed<'a, N> {
    pub(super) fn new(cx: &'a Context, modulus: [u64; N]) -> Self {
        Self { cx, modulus, minus_inverse: word_inverse(modulus[0]).wrapping_neg() }
    }

    #[inline(always)]
    fn reduce(&self, [mut low, high]: [[u64; N]; 2]) -> [u64; N] {
        for _ in 0..N {
            let multiple = low[0].wrapping_mul(self.minus_inverse);
            let carry = Portable.add_mul_row(&mut low, &self.modulus, multiple, 0);
            low = core::array::from_fn(|index| if index + 1 < N { low[index + 1] } else { carry });
        }
        let (mut carry, mut borrow) = (false, false);
        for index in 0..N {
            (low[index], carry) = add_with_carry(low[index], high[index], carry);
        }
        let excess = self.modulus.map(|limb| select_unpredictable(carry, limb, 0));
        for index in 0..N {
            (low[index], borrow) = sub_with_borrow(low[index], excess[index], borrow);
        }
        low
    }
}

#[inline(always)]
fn product<const N: usize>(a: &[u64; N], b: &[u64]) -> [[u64; N]; 2] {
    let mut halves = [[0; N]; 2];
    let out = halves.as_flattened_mut();
    for index in 0..N {
        out[index + N] = Portable.add_mul_row(&mut out[index..index + N], a, b[index], 0);
    }
    halves
}

#[inline(always)]
fn square<const N: usize>(a: &[u64; N]) -> [[u64; N]; 2] {
    let mut halves = [[0; N]; 2];
    let out = halves.as_flattened_mut();
    for row in 0..N - 1 {
        let mut carry = 0;
        for index in row + 1..N {
            let sum = mul_wide(a[row], a[index]) + u128::from(out[row + index]) + u128::from(carry);
            (carry, out[row + index]) = split(sum);
        }
        out[row + N] = carry;
    }
    let diagonal = a.map(|limb| split(mul_wide(limb, limb)));
    let mut carry = false;
    for limb in &mut *out {
        (*limb, carry) = add_with_carry(*limb, *limb, carry);
    }
    carry = false;
    for (index, (high, low)) in diagonal.into_iter().enumerate() {
        (out[2 * index], carry) = add_with_carry(out[2 * index], low, carry);
        (out[2 * index + 1], carry) = add_with_carry(out[2 * index + 1], high, carry);
    }
    halves
}

impl<const N: usize> Residues for Fixed<'_, N> {
    fn advance(&mut self, power: &mut [u64], squarings: usize, factor: Option<&[u64]>) -> Result<(), Error> {
        with_rows!(self.cx.backend, _rows => {
            let mut limbs: [u64; N] = core::array::from_fn(|index| power[index]);
            for _ in 0..squarings {
                limbs = self.reduce(square(&limbs));
            }
            if let Some(factor) = factor {
                limbs = self.reduce(product(&limbs, &factor[..N]));
            }
            power.copy_from_slice(&limbs);
        });
        Ok(())
    }
}
