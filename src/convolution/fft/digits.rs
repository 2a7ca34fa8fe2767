//! From words to the doubles of the transform, and back.
//!
//! Both ways use one fact: a double between 2^52 and 2^53 holds an integer in the low bits of its own pattern.

use super::leaf::{Cell, cells};
use crate::arch::{Backend, Doubles, MAX_LANES, with_doubles};

const TWO_52: f64 = (1u64 << 52) as f64;
/// Adding this rounds a magnitude under 2^50 to an integer, and adds that integer to the pattern.
const ROUNDER: u64 = (1.5 * TWO_52).to_bits();

/// An operand of the transform, no longer than its period.
#[derive(Clone, Copy)]
pub(crate) enum Digits<'a> {
    /// A number in words of 4·`bits` bits, less `excess` ≤ 1, for `bits` from 12 to 16. It is cut into balanced digits:
    /// all but the first are at most 2^(`bits` − 1) in magnitude, the first is at most 2 more, and the one after the
    /// last word may be 1.
    Balanced { words: &'a [u64], bits: u32, excess: u64 },
    /// Each word is four digits of 16 bits in two's complement, the first lowest.
    Signed(&'a [u64]),
}

impl Digits<'_> {
    /// Fills `out`, which starts at cell `first` of `total`.
    pub(super) fn import<D: Doubles>(self, d: D, out: &mut [Cell<D>], first: usize, total: usize) {
        for part in 0..2 {
            let start = (first + part * total) * D::LANES;
            match self {
                Self::Balanced { words, bits, .. } => {
                    import_part(
                        d,
                        out,
                        part,
                        words,
                        start,
                        #[inline(always)]
                        move |word, below| balanced(d, word, below, bits),
                    );
                }
                Self::Signed(words) => import_part(
                    d,
                    out,
                    part,
                    words,
                    start,
                    #[inline(always)]
                    move |word, _| signed(d, word),
                ),
            }
        }
        if let (0, Self::Balanced { words, bits, excess }) = (first, self) {
            // What the last word of a whole period carries out comes in again at the bottom, negated.
            let wrapped = words.get(2 * total * D::LANES - 1).map_or(0, |top| top >> (4 * bits - 1));
            if wrapped + excess > 0 {
                let mut lanes = [0; MAX_LANES];
                lanes[0] = ((wrapped + excess) as f64).to_bits();
                out[0][0][0] = d.sub(out[0][0][0], d.load(&lanes));
            }
        }
    }
}

/// Sets the real or the imaginary parts of `out` from the words at `start`. `cut` also sees each word's predecessor.
fn import_part<D: Doubles>(
    d: D,
    out: &mut [Cell<D>],
    part: usize,
    words: &[u64],
    start: usize,
    cut: impl Fn(D::Vector, D::Vector) -> [D::Vector; 4],
) {
    d.run(
        #[inline(always)]
        move || {
            let (part, reached) = (part % 2, (words.len() + 1).saturating_sub(start).div_ceil(D::LANES));
            let (filled, zeros) = out.split_at_mut(reached.min(out.len()));
            let mut edge = [0; MAX_LANES + 1];
            for (index, cell) in filled.iter_mut().enumerate() {
                let below = (start + index * D::LANES).wrapping_sub(1);
                let window = match words.get(below..below.wrapping_add(D::LANES + 1)) {
                    Some(window) => window,
                    None => padded(&mut edge, words, below),
                };
                let digits = cut(d.load(&window[1..]), d.load(window));
                for digit in 0..4 {
                    cell[digit][part] = digits[digit];
                }
            }
            for point in zeros.as_flattened_mut() {
                point[part] = d.splat(0);
            }
        },
    );
}

/// The words from `start`, which may be −1, with zeros for those that are not there.
#[inline(always)]
fn padded<'e>(edge: &'e mut [u64; MAX_LANES + 1], words: &[u64], start: usize) -> &'e [u64] {
    for (offset, word) in edge.iter_mut().enumerate() {
        *word = words.get(start.wrapping_add(offset)).copied().unwrap_or(0);
    }
    edge
}

/// The field of `bits` bits at `offset` ≤ 52 − `bits`, less half its range.
#[inline(always)]
fn centred_field<D: Doubles>(d: D, word: D::Vector, offset: u32, bits: u32) -> D::Vector {
    let base = TWO_52.to_bits() - (u64::from(offset) << 52);
    let field = d.and(word, d.splat(((1 << bits) - 1) << offset));
    d.sub(d.xor(field, d.splat(base)), d.splat(base | 1 << (offset + bits - 1)))
}

/// Adding half of each digit's range, and taking it off again afterwards, balances the three low digits. The top one
/// is read as signed, so what it passes to the next word is just its top bit, and no carry runs further.
#[inline(always)]
fn balanced<D: Doubles>(d: D, word: D::Vector, below: D::Vector, bits: u32) -> [D::Vector; 4] {
    let half = 1 << (bits - 1);
    let low =
        d.add_words(d.and(word, d.splat((1 << (3 * bits)) - 1)), d.splat(half | half << bits | half << (2 * bits)));
    let low = d.add_words(low, d.shr(below, 4 * bits - 1));
    let offset = d.splat(TWO_52.to_bits() | half);
    let top = d.sub(d.add_words(d.xor(d.shr(word, 3 * bits), offset), d.shr(low, 3 * bits)), offset);
    [centred_field(d, low, 0, bits), centred_field(d, low, bits, bits), centred_field(d, low, 2 * bits, bits), top]
}

#[inline(always)]
fn signed<D: Doubles>(d: D, word: D::Vector) -> [D::Vector; 4] {
    let word = d.xor(word, d.splat(0x8000_8000_8000_8000));
    let top = centred_field(d, d.shr(word, 48), 0, 16);
    [centred_field(d, word, 0, 16), centred_field(d, word, 16, 16), centred_field(d, word, 32, 16), top]
}

/// A product whose coefficients are still to be scaled and rounded.
///
/// They are read in runs of words. A run starts at a multiple of 16, has a multiple of 16, and lies in one half of the
/// period.
#[derive(Clone, Copy)]
pub(crate) struct Coefficients<'w> {
    backend: Backend,
    space: &'w [u64],
    scale: f64,
}

impl<'w> Coefficients<'w> {
    pub(super) fn new(backend: Backend, space: &'w [u64]) -> Self {
        Self { backend, space, scale: 2.0 / space.len() as f64 }
    }

    pub(crate) fn negated(self) -> Self {
        Self { scale: -self.scale, ..self }
    }

    /// Sets `out` to the four coefficients of each word from `start`, in two's complement.
    pub(crate) fn read(self, start: usize, out: &mut [[u64; 4]]) {
        with_doubles!(self.backend, doubles => self.read_on(doubles, start, out));
    }

    /// What [`Coefficients::carried`] adds to every carry, so that none is negative.
    pub(crate) fn carry_offset(bits: u32) -> u64 {
        ROUNDER / ((1 << bits) - 1)
    }

    /// Sums each word from `start` as four digits of `bits` bits. With h = [`Coefficients::carry_offset`], the word's
    /// value plus h·(2^(4·`bits`) − 1) is `low` + `carries`·2^(4·`bits`), where only the low 4·`bits` bits of `low`
    /// count.
    pub(crate) fn carried(self, start: usize, bits: u32, offset: u64, low: &mut [u64], carries: &mut [u64]) {
        let rounder = offset * ((1 << bits) - 1);
        with_doubles!(self.backend, doubles => self.carried_on(doubles, start, (bits, rounder), low, carries));
    }

    /// The cells of a run, and which of their parts it is.
    #[inline(always)]
    fn run<D: Doubles>(self, start: usize, len: usize) -> (&'w [Cell<D>], usize) {
        let (cells, first) = (cells::<D>(self.space), start / D::LANES);
        let part = usize::from(first >= cells.len());
        (&cells[first - part * cells.len()..][..len / D::LANES], part)
    }

    fn read_on<D: Doubles>(self, d: D, start: usize, out: &mut [[u64; 4]]) {
        d.run(
            #[inline(always)]
            move || {
                let (cells, part) = self.run::<D>(start, out.len());
                let (scale, rounder) = (d.splat(self.scale.to_bits()), d.splat(ROUNDER));
                for (cell, out) in cells.iter().zip(out.chunks_exact_mut(D::LANES)) {
                    let mut rows = [[0; MAX_LANES]; 4];
                    for (row, point) in rows.iter_mut().zip(cell) {
                        d.store(
                            row,
                            d.add_words(d.mul_add(point[part], scale, rounder), d.splat(ROUNDER.wrapping_neg())),
                        );
                    }
                    for (lane, word) in out.iter_mut().enumerate() {
                        *word = [rows[0][lane], rows[1][lane], rows[2][lane], rows[3][lane]];
                    }
                }
            },
        );
    }

    /// The rounder's own pattern, a multiple of 2^`bits` − 1, stays in every coefficient as its offset.
    fn carried_on<D: Doubles>(
        self,
        d: D,
        start: usize,
        (bits, rounder): (u32, u64),
        low: &mut [u64],
        carries: &mut [u64],
    ) {
        d.run(
            #[inline(always)]
            move || {
                let (cells, part) = self.run::<D>(start, low.len());
                let (scale, rounder) = (d.splat(self.scale.to_bits()), d.splat(rounder));
                let outputs = low.chunks_exact_mut(D::LANES).zip(carries.chunks_exact_mut(D::LANES));
                for (cell, (low, carries)) in cells.iter().zip(outputs) {
                    let mut sum = d.mul_add(cell[0][part], scale, rounder);
                    let mut carry = d.shr(sum, bits);
                    for digit in 1..4 {
                        let coefficient = d.mul_add(cell[digit][part], scale, rounder);
                        sum = d.add_words(sum, d.shl(coefficient, digit as u32 * bits));
                        carry = d.shr(d.add_words(carry, coefficient), bits);
                    }
                    d.store(low, sum);
                    d.store(carries, carry);
                }
            },
        );
    }

    /// The greatest distance of a coefficient from an integer.
    #[cfg(any(test, feature = "fuzz"))]
    pub(super) fn rounding_error(self) -> f64 {
        let rounder = f64::from_bits(ROUNDER);
        let distance = |value: f64| (value + rounder - rounder - value).abs();
        self.space.iter().map(|&word| distance(f64::from_bits(word) * self.scale)).fold(0.0, f64::max)
    }
}
