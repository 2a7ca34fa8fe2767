//! Montgomery's products in radix 2^52, a vector of eight digits at a time. Let V = 2^416, and R = V^n.
//!
//! The product and its reduction are summed together, diagonal by diagonal. Each of the lowest n − 1 vectors is folded
//! away as it is finished: times μ = 1/V mod m, it joins the vectors above. That takes no multiplier to be found, so
//! little waits for it. The last is cleared by a multiple of m, as usual.
//!
//! # Ranges
//!
//! The folds add less than (V^(n−1) − 1)·V·μ < R·m, and the multiple less than R·m. So a product of a and b comes to
//! less than a·b/R + 2m. With R ≥ 16m, residues below 3m stay so, and a product with 1 comes to at most 2m.
//!
//! A column receives two terms below 2^52 for each digit of a, and two for each of the folds': at most 4·8·79 for the
//! longest modulus, and 4,096 fit.

use core::arch::x86_64::__m512i;

use crate::arch::Lanes;
use crate::arch::x86::Avx512;
use crate::arch::x86::digits::{Carries, Reader, VECTOR_BYTES};
use crate::arch::x86::tiles::Diagonal;

/// An odd modulus m. Its residues are n aligned vectors of digits.
pub(crate) struct MontgomeryDigits<'a> {
    cpu: Avx512,
    modulus: &'a [__m512i],
    /// μ.
    fold: &'a [__m512i],
    /// −1/m modulo V.
    minus_inverse: &'a __m512i,
    /// The vectors that were folded, and then the multiplier of m.
    low: &'a mut [__m512i],
}

impl<'a> MontgomeryDigits<'a> {
    /// `room` is aligned, and as long as [`MontgomeryDigits::room`] says. The others are m, −1/m and μ in limbs.
    pub(crate) fn new(cpu: Avx512, room: &'a mut [u64], modulus: &[u64], minus_inverse: &[u64], fold: &[u64]) -> Self {
        assert!(modulus.len() <= Self::MAX_LIMBS);
        let (inverse_digits, room) = Avx512::vectors_mut(room).split_at_mut(1);
        let (modulus_digits, room) = room.split_at_mut(room.len() / 3);
        let (fold_digits, low) = room.split_at_mut(modulus_digits.len());
        read(cpu, inverse_digits, minus_inverse);
        read(cpu, modulus_digits, modulus);
        read(cpu, fold_digits, fold);
        Self { cpu, modulus: modulus_digits, fold: fold_digits, minus_inverse: &inverse_digits[0], low }
    }

    pub(crate) fn import(&self, residue: &mut [u64], limbs: &[u64]) {
        read(self.cpu, Avx512::vectors_mut(residue), limbs);
    }

    /// `limbs` has room for the residue's value.
    pub(crate) fn export(&self, limbs: &mut [u64], residue: &[u64]) {
        let cpu = self.cpu;
        cpu.with_features(
            #[inline(always)]
            || {
                for index in 0..size_of_val(limbs).div_ceil(VECTOR_BYTES) {
                    let digits = Avx512::vectors(residue).get(index).copied().unwrap_or(cpu.zero());
                    cpu.write_digits(limbs, (index * VECTOR_BYTES) as isize, digits);
                }
            },
        );
    }

    /// Multiplies `residue` by `factor`, or else by itself, and divides by R.
    pub(crate) fn multiply(&mut self, residue: &mut [u64], factor: Option<&[u64]>) {
        self.cpu.with_features(
            #[inline(always)]
            || self.multiply_vectors(Avx512::vectors_mut(residue), factor.map(Avx512::vectors)),
        );
    }

    /// Vector i of the result is written after diagonal n + i, and no later diagonal reads vector i of `xs`.
    #[inline(always)]
    fn multiply_vectors(&mut self, xs: &mut [__m512i], ys: Option<&[__m512i]>) {
        let (cpu, len) = (self.cpu, xs.len());
        let (modulus, fold, low) = (&self.modulus[..len], &self.fold[..len], &mut self.low[..len]);
        let (mut carries, mut spilled) = (Carries::new(cpu), cpu.zero());
        for index in 0..2 * len - 1 {
            let (mut diagonal, top) = (Diagonal::new(cpu), index.min(len - 1));
            diagonal.add_all(&xs[index - top..], &ys.unwrap_or(xs)[..=top]);
            // The tile that waits for the diagonal before comes last.
            if index < len {
                diagonal.add_all(&low[..index], &fold[..index]);
            } else {
                diagonal.add_all(&low[index - len..len - 1], fold);
                diagonal.add::<8>(&low[len - 1], modulus[index + 1 - len]);
            }
            let (lower, upper) = diagonal.columns();
            let digits = carries.propagate(cpu.add(lower, spilled));
            spilled = upper;
            if index >= len {
                xs[index - len] = digits;
            } else if index + 1 < len {
                low[index] = digits;
            } else {
                low[index] = Carries::new(cpu).propagate(tile(cpu, self.minus_inverse, digits).0);
                let (lower, upper) = tile(cpu, &modulus[0], low[index]);
                spilled = cpu.add(cpu.add(spilled, upper), carry_of_cleared(cpu, cpu.add(lower, digits)));
            }
        }
        xs[len - 1] = carries.propagate(spilled);
    }
}

#[inline(always)]
fn tile(cpu: Avx512, x: &__m512i, y: __m512i) -> (__m512i, __m512i) {
    let mut diagonal = Diagonal::new(cpu);
    diagonal.add::<8>(x, y);
    diagonal.columns()
}

/// What columns that sum to a multiple of V carry out, in the lowest lane. The carry into the top column is far below
/// 2^52, so it only rounds that column up.
#[inline(always)]
fn carry_of_cleared(cpu: Avx512, columns: __m512i) -> __m512i {
    cpu.align::<7>(cpu.zero(), cpu.shr::<52>(cpu.add(columns, cpu.splat((1 << 52) - 1))))
}

fn read(cpu: Avx512, digits: &mut [__m512i], limbs: &[u64]) {
    cpu.with_features(
        #[inline(always)]
        || {
            let reader = Reader::new(cpu, limbs, 0);
            for (index, vector) in digits.iter_mut().enumerate() {
                *vector = cpu.digit(reader.vector(index));
            }
        },
    );
}
