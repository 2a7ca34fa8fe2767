//! The passes above the leaves, for any vector type.
//!
//! The forward passes, the pointwise step and the inverse passes are one recursion. It goes depth first until a block
//! fits the first cache, and pass by pass from there. There is no bit reversal.

use core::ops::Range;

use super::butterflies::{Arithmetic, Complex};
use super::digits::Digits;
use super::leaf::{self, Cell, Pointwise, cells_mut};
use super::lengths::radix;
use super::table::Table;
use crate::arch::Doubles;

pub(super) struct Transform<'a, D> {
    pub(super) doubles: D,
    pub(super) table: &'a Table,
    pub(super) pointwise: Pointwise<'a>,
    /// The most words of the period whose cells are worked on together.
    pub(super) cached_words: usize,
}

/// Consecutive blocks of one pass.
#[derive(Clone, Copy)]
struct Blocks {
    /// How many blocks the whole pass has.
    total: usize,
    first: usize,
    cells_each: usize,
}

impl Blocks {
    fn radix(self) -> usize {
        radix(self.cells_each)
    }

    fn children(self) -> Self {
        let radix = self.radix();
        let cells_each =
            if radix % 2 == 1 { 1 << self.cells_each.trailing_zeros() } else { self.cells_each >> radix.ilog2() };
        Self { total: self.total * radix, first: self.first * radix, cells_each }
    }
}

impl<D: Doubles> Transform<'_, D> {
    /// `source` is absent just when the pointwise step is a sum.
    pub(super) fn run(&self, space: &mut [u64], source: Option<Digits<'_>>) {
        let cells = cells_mut::<D>(space);
        let whole = Blocks { total: 1, first: 0, cells_each: cells.len() };
        if let Some(source) = source {
            // The first pass takes a strip of each part at a time, while its digits are still in the cache.
            let (len, part_len) = (cells.len(), whole.children().cells_each);
            if len <= self.cached_cells() {
                source.import(self.doubles, cells, 0, len);
                self.pass::<true>(cells, whole, 0..part_len);
            } else {
                let strip_len = (self.cached_cells() / 4).min(part_len);
                for start in (0..part_len).step_by(strip_len) {
                    let end = part_len.min(start + strip_len);
                    for part in (0..len).step_by(part_len) {
                        source.import(self.doubles, &mut cells[part + start..part + end], part + start, len);
                    }
                    self.pass::<true>(cells, whole, start..end);
                }
            }
        }
        self.below(cells, whole);
    }

    fn cached_cells(&self) -> usize {
        (self.cached_words / (2 * D::LANES)).max(4 * D::LANES)
    }

    /// Does everything that follows the forward pass over `blocks`.
    fn below(&self, cells: &mut [Cell<D>], blocks: Blocks) {
        let children = blocks.children();
        let group_len = if cells.len() <= self.cached_cells() { cells.len() } else { children.cells_each };
        for (index, group) in cells.chunks_exact_mut(group_len).enumerate() {
            let group_blocks = Blocks { first: children.first + index, ..children };
            if children.cells_each == 1 {
                leaf::process(self.doubles, &self.table.leaves, group, group_blocks.first, self.pointwise);
                continue;
            }
            if !matches!(self.pointwise, Pointwise::Sum(_)) {
                self.pass::<true>(group, group_blocks, 0..group_blocks.children().cells_each);
            }
            self.below(group, group_blocks);
        }
        if !matches!(self.pointwise, Pointwise::Keep) {
            self.pass::<false>(cells, blocks, 0..children.cells_each);
        }
    }

    /// Applies the butterflies of each block to those cells of its parts that are in `columns`.
    fn pass<const FORWARD: bool>(&self, cells: &mut [Cell<D>], blocks: Blocks, columns: Range<usize>) {
        let (radix, part_len) = (blocks.radix(), 4 * blocks.children().cells_each);
        let twiddles = &self.table.shared.as_chunks().0[blocks.total - 1 + blocks.first * (radix - 1)..];
        let sweep = match radix {
            2 => sweep::<D, 2, FORWARD>,
            3 => sweep::<D, 3, FORWARD>,
            4 => sweep::<D, 4, FORWARD>,
            5 => sweep::<D, 5, FORWARD>,
            7 => sweep::<D, 7, FORWARD>,
            _ => sweep::<D, 8, FORWARD>,
        };
        sweep(self.doubles, cells.as_flattened_mut(), twiddles, part_len, 4 * columns.start..4 * columns.end);
    }
}

fn sweep<D: Doubles, const RADIX: usize, const FORWARD: bool>(
    d: D,
    mut rest: &mut [Complex<D>],
    table: &[[u64; 2]],
    part_len: usize,
    columns: Range<usize>,
) {
    d.run(
        #[inline(always)]
        move || {
            let len = columns.len();
            for table in table.chunks_exact(RADIX - 1) {
                let mut rows: [&mut [Complex<D>]; 8] = Default::default();
                for row in &mut rows[..RADIX] {
                    let Some(part) = rest.split_off_mut(..part_len) else { return };
                    *row = &mut part[columns.start..][..len];
                }
                let mut twiddles = [d.constant(table[0]); 8];
                for part in 2..RADIX {
                    twiddles[part] = d.constant(table[part - 1]);
                }
                for column in 0..len {
                    let mut x = [rows[0][column]; 8];
                    for part in 1..RADIX {
                        x[part] = rows[part][column];
                    }
                    if const { FORWARD } {
                        d.forward::<RADIX>(&mut x, &twiddles)
                    } else {
                        d.inverse::<RADIX>(&mut x, &twiddles)
                    }
                    for part in 0..RADIX {
                        rows[part][column] = x[part];
                    }
                }
            }
        },
    );
}
