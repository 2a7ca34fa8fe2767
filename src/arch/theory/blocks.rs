//! Montgomery's product in blocks of eight digits, over any way to multiply blocks. V is their radix, and R = V^n.
//!
//! The product and its reduction are summed together, diagonal by diagonal. Each of the lowest n − 1 blocks is folded
//! away as it is finished: times μ = 1/V mod m, it joins the blocks above. That takes no multiplier to be found, so
//! little waits for it. The last is cleared by a multiple of m, as usual.
//!
//! # Ranges
//!
//! A block is below 1.001·V, since its digits may be a little too large. So the folds add less than 1.002·R·m, as does
//! the multiple, and a product of a and b comes to less than a·b/R + 2.004·m. With R ≥ 16m, residues stay below 3m.
//!
//! A column receives a product of digits for each digit of a, and one for each digit of the n low blocks: 16n in all.

use core::slice::from_ref;

use super::BlockModulus;

/// Arithmetic on blocks. The columns of a block are words that have not been carried.
///
/// # Safety
/// A `Block` is eight words with no padding, and every bit pattern is valid for it.
pub(super) unsafe trait Tiles: Copy {
    type Block: Copy;
    /// A sum of products of two blocks.
    type Diagonal;
    /// What one block of columns passes to the next.
    type Carries;

    fn zero(self) -> Self::Block;
    fn add(self, a: Self::Block, b: Self::Block) -> Self::Block;

    fn diagonal(self) -> Self::Diagonal;
    /// Adds the tiles of `xs` taken upwards with `ys` taken downwards, until either ends.
    fn add_tiles(self, diagonal: &mut Self::Diagonal, xs: &[Self::Block], ys: &[Self::Block]);
    /// The tiles whose indices sum to `index`, in the product of `xs` with `ys`, or else with itself.
    fn product_diagonal(self, xs: &[Self::Block], ys: Option<&[Self::Block]>, index: usize) -> Self::Diagonal;
    /// The sixteen column sums, as the lower block and the upper.
    fn columns(self, diagonal: Self::Diagonal) -> (Self::Block, Self::Block);

    fn carries(self) -> Self::Carries;
    /// Turns the next block of columns into digits.
    fn propagate(self, carries: &mut Self::Carries, columns: Self::Block) -> Self::Block;
    /// What columns that sum to a multiple of V carry out, in the lowest column.
    fn carry_of_cleared(self, columns: Self::Block) -> Self::Block;
}

#[inline(always)]
fn blocks<T: Tiles>(words: &[u64]) -> &[T::Block] {
    // SAFETY: by the contract of `Tiles`.
    let (head, blocks, _) = unsafe { words.align_to() };
    assert!(head.is_empty());
    blocks
}

#[inline(always)]
fn blocks_mut<T: Tiles>(words: &mut [u64]) -> &mut [T::Block] {
    // SAFETY: by the contract of `Tiles`.
    let (head, blocks, _) = unsafe { words.align_to_mut() };
    assert!(head.is_empty());
    blocks
}

/// [`Tiles::product_diagonal`] where a diagonal is an array of sums. In a square the tiles off the middle come in
/// pairs.
#[inline(always)]
pub(super) fn plain_diagonal<T: Tiles<Diagonal = [Sum; N]>, Sum: Copy, const N: usize>(
    tiles: T,
    xs: &[T::Block],
    ys: Option<&[T::Block]>,
    index: usize,
    double: impl Fn(Sum) -> Sum,
) -> [Sum; N] {
    let (mut sums, top) = (tiles.diagonal(), index.min(xs.len() - 1));
    let end = if ys.is_some() { xs.len() } else { index.div_ceil(2) };
    tiles.add_tiles(&mut sums, &xs[index - top..end], &ys.unwrap_or(xs)[..=top]);
    if ys.is_none() {
        for sum in &mut sums {
            *sum = double(*sum);
        }
        let middle = &xs[end..=index / 2];
        tiles.add_tiles(&mut sums, middle, middle);
    }
    sums
}

#[inline(always)]
fn tile<T: Tiles>(tiles: T, x: &T::Block, y: &T::Block) -> (T::Block, T::Block) {
    let mut diagonal = tiles.diagonal();
    tiles.add_tiles(&mut diagonal, from_ref(x), from_ref(y));
    tiles.columns(diagonal)
}

/// Multiplies `residue` by `factor`, or else by itself, and divides by R.
///
/// Block i of the result is written after diagonal n + i, and no later diagonal reads block i of the operand.
#[inline(always)]
pub(super) fn multiply<T: Tiles>(tiles: T, m: &mut BlockModulus<'_>, residue: &mut [u64], factor: Option<&[u64]>) {
    let xs = blocks_mut::<T>(residue);
    let (len, minus_inverse) = (xs.len(), &blocks::<T>(m.minus_inverse)[0]);
    let (modulus, fold, low) =
        (&blocks::<T>(m.modulus)[..len], &blocks::<T>(m.fold)[..len], &mut blocks_mut::<T>(m.low)[..len]);
    let ys = factor.map(|factor| &blocks::<T>(factor)[..len]);
    let (mut carries, mut spilled) = (tiles.carries(), tiles.zero());
    for index in 0..2 * len - 1 {
        let (mut diagonal, top) = (tiles.product_diagonal(xs, ys, index), index.min(len - 1));
        // The tile that waits for the diagonal before comes last.
        tiles.add_tiles(&mut diagonal, &low[index.saturating_sub(len)..top], &fold[..index.min(len)]);
        if index >= len {
            tiles.add_tiles(&mut diagonal, from_ref(&modulus[index + 1 - len]), &low[len - 1..]);
        }
        let (lower, upper) = tiles.columns(diagonal);
        let digits = tiles.propagate(&mut carries, tiles.add(lower, spilled));
        spilled = upper;
        if index >= len {
            xs[index - len] = digits;
        } else if index + 1 < len {
            low[index] = digits;
        } else {
            low[index] = tiles.propagate(&mut tiles.carries(), tile(tiles, minus_inverse, &digits).0);
            let (lower, upper) = tile(tiles, &modulus[0], &low[index]);
            spilled = tiles.add(tiles.add(spilled, upper), tiles.carry_of_cleared(tiles.add(lower, digits)));
        }
    }
    xs[len - 1] = tiles.propagate(&mut carries, spilled);
}
