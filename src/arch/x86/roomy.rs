//! IFMA for primes p = 2^49 − ε with ε < 2^34, of which a 52-bit digit holds eight. So most reductions are skipped.
//!
//! Every residue is the low 52 bits of its word, and the top three of those name a multiple of p that leaves less than
//! p + 8ε. Tight residues lie in [0, 2p), as Shoup's product of any residue does. An imported word is below 3p.
//!
//! *Forward.* A butterfly adds and subtracts a product less p, so each level widens a range by p either way. A
//! reduction goes to [3p, 4p + 8ε), and three levels from there stay inside [0, 2^52). Loose residues are what two
//! levels leave: [p, 7p). A network of two levels reduces its first input. Its second input meets one level, and then
//! the multiplier. A network of three reduces its first four inputs, and leaves residues fit only for the multiplier or
//! a reduction.
//!
//! *Inverse.* Two levels from tight residues give sums below 8p, and differences within 4p, to which 4p is added.
//!
//! *Convolution.* As in [`avx512`](super::avx512), the sum comes to less than 8p.

use core::arch::x86_64::__m512i;

use super::avx512::{Avx512, IfmaField};
use crate::arch::lanes::plain_word_access;
use crate::arch::{Constant, Field, Lanes, MAX_LANES};

/// The vectors of [`Avx512`], with the arithmetic of this module.
#[derive(Clone, Copy)]
pub(crate) struct Roomy(pub(crate) Avx512);

/// Passes methods on to the wrapped value.
macro_rules! delegate {
    ($inner:tt: $($name:ident($($argument:ident: $type:ty),*) -> $result:ty;)+) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $type),*) -> $result {
            self.$inner.$name($($argument),*)
        }
    )+};
}

impl Lanes for Roomy {
    type Vector = __m512i;
    type Field = RoomyField;
    const LANES: usize = Avx512::LANES;

    #[inline(always)]
    fn run<T>(self, body: impl FnOnce() -> T) -> T {
        self.0.run(body)
    }

    plain_word_access!();

    delegate! { 0:
        splat(word: u64) -> __m512i;
        transpose(rows: &mut [__m512i; MAX_LANES]) -> ();
        add_words(a: __m512i, b: __m512i) -> __m512i;
        mul_halves(a: __m512i, factor: u32) -> __m512i;
        halves(a: __m512i) -> (__m512i, __m512i);
    }
}

#[derive(Clone, Copy)]
pub(crate) struct RoomyField {
    base: IfmaField,
    four_p: __m512i,
    /// Lane i is −i·p in the first, and (3 − i)·p in the second.
    multiples: [__m512i; 2],
}

impl RoomyField {
    #[inline(always)]
    fn reduce(self, x: __m512i, multiples: __m512i) -> __m512i {
        let cpu = self.base.cpu;
        cpu.add(x, cpu.pick(cpu.shr::<49>(x), multiples))
    }
}

impl Field<Roomy> for RoomyField {
    type Twiddle = (__m512i, __m512i);
    const MONTGOMERY_BITS: u32 = IfmaField::MONTGOMERY_BITS;
    const ROOMY: bool = true;

    #[inline(always)]
    fn new(Roomy(cpu): Roomy, p: u64) -> Self {
        debug_assert!((1u64 << 49).wrapping_sub(p) < 1 << 34);
        let base = IfmaField::new(cpu, p);
        let downwards = cpu.add_low(cpu.zero(), cpu.load(&[0, 1, 2, 3, 4, 5, 6, 7]), base.minus_p);
        Self { base, four_p: cpu.splat(4 * p), multiples: [downwards, cpu.add(downwards, cpu.splat(3 * p))] }
    }

    #[inline(always)]
    fn table_word(constant: Constant, modulus: u64) -> u64 {
        IfmaField::table_word(constant, modulus)
    }

    delegate! { base:
        twiddle(quotient: __m512i) -> Self::Twiddle;
        constant(constant: Constant) -> Self::Twiddle;
        negate(twiddle: Self::Twiddle) -> Self::Twiddle;
        import_small(words: __m512i) -> __m512i;
    }

    #[inline(always)]
    fn import(self, words: __m512i) -> __m512i {
        let cpu = self.base.cpu;
        cpu.add_low(words, cpu.shr::<49>(words), self.base.minus_p)
    }

    #[inline(always)]
    fn export(self, x: __m512i) -> __m512i {
        self.base.export(self.base.cpu.digit(x))
    }

    #[inline(always)]
    fn add<const REDUCE: bool>(self, x: __m512i, y: __m512i) -> __m512i {
        let sum = self.base.cpu.add(x, y);
        if REDUCE { self.tighten(sum) } else { sum }
    }

    #[inline(always)]
    fn sub(self, x: __m512i, y: __m512i) -> __m512i {
        let cpu = self.base.cpu;
        cpu.sub(cpu.add(x, self.four_p), y)
    }

    #[inline(always)]
    fn tighten(self, x: __m512i) -> __m512i {
        self.reduce(x, self.multiples[0])
    }

    #[inline(always)]
    fn mul(self, x: __m512i, w: Self::Twiddle) -> __m512i {
        self.base.add_product(self.base.cpu.zero(), x, w)
    }

    #[inline(always)]
    fn forward<const REDUCE: bool>(self, x: __m512i, y: __m512i, w: Self::Twiddle) -> (__m512i, __m512i) {
        self.base.butterfly(if REDUCE { self.reduce(x, self.multiples[1]) } else { x }, y, w)
    }

    #[inline(always)]
    fn keep(self, x: __m512i) -> __m512i {
        self.export(x)
    }

    #[inline(always)]
    fn convolve<const M: usize>(self, x: &mut [__m512i; M], kept: &[__m512i; M], twist: Self::Twiddle) {
        self.base.convolve_unreduced(x, kept, twist);
        for x in x {
            *x = self.tighten(*x);
        }
    }
}
