//! Montgomery's products for moduli of up to nine limbs, without a loop. [`super::montgomery`] has the ranges.

use core::hint::select_unpredictable;

use super::windows::Residues;
use crate::Error;
use crate::arch::{Rows, add_with_carry, sub_with_borrow, with_rows};
use crate::context::Context;
use crate::limbs::mul::square;

pub(super) struct Fixed<'a, const N: usize> {
    pub(super) cx: &'a Context,
    pub(super) modulus: &'a [u64],
    pub(super) minus_inverse: u64,
}

#[inline(always)]
fn reduce<const N: usize>(
    rows: impl Rows,
    [mut low, high]: [[u64; N]; 2],
    modulus: &[u64; N],
    minus_inverse: u64,
) -> [u64; N] {
    for _ in 0..N {
        let multiple = low[0].wrapping_mul(minus_inverse);
        let _cleared = rows.band_step(&mut low, modulus, multiple, 0);
    }
    let (mut carry, mut borrow) = (false, false);
    for index in 0..N {
        (low[index], carry) = add_with_carry(low[index], high[index], carry);
    }
    let excess = select_unpredictable(carry, modulus, &[0; N]);
    for index in 0..N {
        (low[index], borrow) = sub_with_borrow(low[index], excess[index], borrow);
    }
    low
}

#[inline(always)]
fn product<const N: usize>(rows: impl Rows, a: &[u64; N], b: &[u64; N]) -> [[u64; N]; 2] {
    let [mut low, mut high] = [[0; N]; 2];
    for index in 0..N {
        low[index] = rows.band_step(&mut high, b, a[index], 0);
    }
    [low, high]
}

impl<const N: usize> Residues for Fixed<'_, N> {
    fn advance(&mut self, power: &mut [u64], squarings: usize, factor: Option<&[u64]>) -> Result<(), Error> {
        let (Some(power), Some(modulus)) = (power.first_chunk_mut::<N>(), self.modulus.first_chunk()) else {
            unreachable!("a residue has N limbs")
        };
        let (minus_inverse, factor) = (self.minus_inverse, factor.and_then(<[u64]>::first_chunk));
        with_rows!(self.cx.backend, rows => {
            for step in 0..squarings + usize::from(factor.is_some()) {
                let halves = match factor {
                    Some(factor) if step == squarings => product(rows, power, factor),
                    _ => square::in_registers(rows, power),
                };
                *power = reduce(rows, halves, modulus, minus_inverse);
            }
        });
        Ok(())
    }
}
