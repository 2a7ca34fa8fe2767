//! Twiddle factors for one modulus.
//!
//! Blocks are numbered from 0 at each level, and block j splits X^(2h) − w\[j]² into X^h − w\[j] and X^h + w\[j],
//! which are blocks 2j and 2j + 1 of the next level. One sequence serves all levels and lengths: w\[0] = 1, w\[2^k] is
//! a root of order 2^(k+2) whose square is w\[2^(k−1)], and w\[2^k + j] = w\[2^k]·w\[j] for j < 2^k.

use super::primes::{mul_mod, non_residue, pow_mod};
use crate::Error;
use crate::arch::{Backend, Constant, Field, Lanes, with_lanes, word_inverse};
use crate::convolution::cache::Cached;
use crate::scratch::Buffer;

/// The twiddles of the last three levels under one block.
pub(super) const LEAF_TWIDDLES: usize = 7;

/// The twiddles of one direction, as a backend's table words.
#[derive(Clone, Debug)]
pub(super) struct Twiddles {
    /// w\[j], for the levels at which all lanes share a twiddle.
    pub(super) shared: Buffer,
    /// For each leaf, vectors of w\[j], w\[2j], w\[2j + 1] and w\[4j] to w\[4j + 3], with one j to a lane.
    pub(super) leaves: Buffer,
}

#[derive(Clone, Debug)]
pub(super) struct Table {
    pub(super) modulus: u64,
    pub(super) forward: Twiddles,
    pub(super) inverse: Twiddles,
    /// 2^MONTGOMERY_BITS, which undoes the division in the pointwise step.
    montgomery: u64,
    /// Its inverse.
    montgomery_inverse: u64,
}

impl Cached for Table {
    fn bytes(&self) -> usize {
        16 * (self.forward.shared.len() + self.forward.leaves.len())
    }
}

impl Table {
    /// `None` if no root of order `factors` was found. That is a power of two which divides `modulus` − 1.
    pub(super) fn new(backend: Backend, modulus: u64, factors: usize) -> Result<Option<Self>, Error> {
        let Some(generator) = non_residue(modulus) else { return Ok(None) };
        let root = pow_mod(generator, (modulus - 1) / factors as u64, modulus);
        with_lanes!(backend, lanes => Self::from_root(lanes, modulus, root, factors)).map(Some)
    }

    fn from_root<L: Lanes>(_: L, modulus: u64, root: u64, factors: usize) -> Result<Self, Error> {
        let twiddles = |root: u64| Twiddles::new(&sequence::<L>(modulus, root, factors / 2)?, L::LANES);
        Ok(Self {
            modulus,
            forward: twiddles(root)?,
            inverse: twiddles(pow_mod(root, factors as u64 - 1, modulus))?,
            montgomery: ((1u128 << L::Field::MONTGOMERY_BITS) % u128::from(modulus)) as u64,
            montgomery_inverse: pow_mod(modulus.div_ceil(2), L::Field::MONTGOMERY_BITS.into(), modulus),
        })
    }

    /// What one operand must be multiplied by for a convolution through `factors` factors to come out exact.
    pub(super) fn scale(&self, factors: usize) -> Constant {
        let inverse = self.modulus - ((self.modulus - 1) >> factors.trailing_zeros());
        Constant::new(mul_mod(inverse, self.montgomery, self.modulus), self.modulus)
    }

    /// The inverse of [`Table::scale`], for a product of two operands that both have it.
    pub(super) fn inverse_scale(&self, factors: usize) -> Constant {
        Constant::new(mul_mod(factors as u64, self.montgomery_inverse, self.modulus), self.modulus)
    }
}

impl Twiddles {
    /// `words` is the whole sequence.
    fn new(words: &[u64], lanes: usize) -> Result<Self, Error> {
        let blocks = words.len() / 4;
        let mut shared = Buffer::new(blocks / 2)?;
        shared.copy_from_slice(&words[..blocks / 2]);
        let mut leaves = Buffer::new(blocks * LEAF_TWIDDLES)?;
        for (index, leaf) in leaves.chunks_exact_mut(LEAF_TWIDDLES * lanes).enumerate() {
            for lane in 0..lanes {
                let j = index * lanes + lane;
                let sources = [j, 2 * j, 2 * j + 1, 4 * j, 4 * j + 1, 4 * j + 2, 4 * j + 3];
                for (slot, source) in sources.into_iter().enumerate() {
                    leaf[slot * lanes + lane] = words[source];
                }
            }
        }
        Ok(Self { shared, leaves })
    }
}

/// The table words of w\[0..len], where `root` has order 2·`len`.
fn sequence<L: Lanes>(modulus: u64, root: u64, len: usize) -> Result<Buffer, Error> {
    let mut roots = [root; usize::BITS as usize];
    for level in (1..len.ilog2() as usize).rev() {
        roots[level - 1] = mul_mod(roots[level], roots[level], modulus);
    }

    // First as w·2^64 mod p: the remainder of Shoup's quotient, from which an exact division gives the quotient.
    let mut words = Buffer::new(len)?;
    words[0] = ((1u128 << 64) % u128::from(modulus)) as u64;
    for (level, &root) in roots[..len.ilog2() as usize].iter().enumerate() {
        let root = Constant::new(root, modulus);
        let (known, new) = words.split_at_mut(1 << level);
        for (new, &known) in new.iter_mut().zip(&*known) {
            let lazy = root.mul_lazy(known, modulus);
            *new = lazy.min(lazy.wrapping_sub(modulus));
        }
    }
    let inverse = word_inverse(modulus);
    for word in words.iter_mut() {
        let quotient = word.wrapping_neg().wrapping_mul(inverse);
        let value = ((u128::from(quotient) * u128::from(modulus)) >> 64) as u64 + 1;
        *word = L::Field::table_word(Constant { value, quotient }, modulus);
    }
    Ok(words)
}
