//! The twiddles of one length.
//!
//! With N points and ζ = e^(2πi/4N), a block of m points is a residue modulo X^m − ζ^(me), and e is its *exponent*. A
//! pass of radix r twists part j by ζ^(jme/r), and gives child t the exponent e + 4Nt/m. The whole has e ≡ 1 modulo 4,
//! chosen so that an odd radix twists by powers of i.

use super::lengths::radix;
use super::roots::Roots;
use crate::Error;
use crate::arch::Backend;
use crate::convolution::cache::{self, Cached, Shared};
use crate::scratch::Buffer;

#[derive(Clone, Debug)]
pub(super) struct Table {
    /// Complex numbers. A pass of radix r over b blocks has r − 1 for each, from number b − 1 on.
    pub(super) shared: Buffer,
    /// Complex vectors, with a cell's ρ = ζ^e in each lane. A leaf has ρ, ρ², ρ³, and ρ^(4l) for 0 < l < lanes.
    pub(super) leaves: Buffer,
}

impl Cached for Table {
    fn bytes(&self) -> usize {
        8 * (self.shared.len() + self.leaves.len())
    }
}

impl Table {
    /// Short products cannot afford the cache's lock. Their tables, under 2 MiB for a backend, are kept for good.
    pub(super) fn shared(backend: Backend, words: usize) -> Result<Shared<Self>, Error> {
        let lanes = backend.double_lanes();
        #[cfg(feature = "std")]
        {
            use crate::arch::Once;
            static SHORT: [[Once<Shared<Table>>; 32]; 3] = [const { [const { Once::new() }; 32] }; 3];
            if let Some(slot) = SHORT[lanes.ilog2() as usize - 1].get(super::lengths::index_of(words)) {
                return Ok(Shared::clone(match slot.get() {
                    Some(table) => table,
                    None => slot.set(Shared::new(Self::new(lanes, words)?)),
                }));
            }
        }
        cache::table(backend, words as u64, words, || Self::new(lanes, words).map(Some))?.ok_or(Error::TooLarge)
    }

    fn new(lanes: usize, words: usize) -> Result<Self, Error> {
        let (points, cells) = (2 * words, words / (2 * lanes));
        let mut table = Self { shared: Buffer::new(2 * cells)?, leaves: Buffer::new(2 * (lanes + 2) * cells)? };
        let odd = cells >> cells.trailing_zeros();
        Builder { table: &mut table, roots: &Roots::new(4 * points)?, lanes, cells }.block(1, 0, odd * (odd % 4));
        Ok(table)
    }
}

struct Builder<'a> {
    table: &'a mut Table,
    roots: &'a Roots,
    lanes: usize,
    cells: usize,
}

impl Builder<'_> {
    /// Fills in the twiddles of block `index` out of `blocks`, and of all below it.
    fn block(&mut self, blocks: usize, index: usize, exponent: usize) {
        let lanes = self.lanes;
        if blocks == self.cells {
            let leaf = &mut self.table.leaves[index / lanes * (lanes + 2) * 2 * lanes..];
            for (slot, power) in (1..4).chain((4..4 * lanes).step_by(4)).enumerate() {
                let lane = 2 * lanes * slot + index % lanes;
                [leaf[lane], leaf[lane + lanes]] = self.roots.get(power * exponent);
            }
            return;
        }
        let radix = radix(self.cells / blocks);
        let part_points = 4 * lanes * (self.cells / blocks / radix);
        let twiddles = &mut self.table.shared.as_chunks_mut().0[blocks - 1 + index * (radix - 1)..][..radix - 1];
        for (part, twiddle) in (1..).zip(twiddles) {
            *twiddle = self.roots.get(part * part_points * exponent);
        }
        for child in 0..radix {
            self.block(blocks * radix, index * radix + child, (exponent + 4 * blocks * child) % (4 * blocks * radix));
        }
    }
}
