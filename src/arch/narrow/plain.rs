//! Four lanes in plain safe Rust, which the compiler maps to the target's own vectors where it has them.

#![deny(unsafe_code)]

use core::hint::select_unpredictable;

use super::Narrow;

#[derive(Clone, Copy)]
pub(crate) struct Four;

/// The array of `$value` for each lane.
macro_rules! each {
    ($lane:ident => $value:expr) => {
        each!($lane => $value; 0 1 2 3)
    };
    ($lane:ident => $value:expr; $($index:literal)+) => {
        [$({
            let $lane: usize = $index;
            $value
        }),+]
    };
}

impl Narrow for Four {
    type Vector = [u32; 4];
    type Wide = [u64; 4];
    const LANES: usize = 4;

    #[inline(never)]
    fn run<T>(self, body: impl FnOnce() -> T) -> T {
        body()
    }

    #[inline(always)]
    fn vectors(lanes: &[u32]) -> &[[u32; 4]] {
        lanes.as_chunks().0
    }

    #[inline(always)]
    fn vectors_mut(lanes: &mut [u32]) -> &mut [[u32; 4]] {
        lanes.as_chunks_mut().0
    }

    #[inline(always)]
    fn splat(self, value: u32) -> [u32; 4] {
        [value; 4]
    }

    #[inline(always)]
    fn load(self, values: &[u32]) -> [u32; 4] {
        values.as_chunks().0[0]
    }

    #[inline(always)]
    fn load_words(self, words: &[u64]) -> ([u32; 4], [u32; 4]) {
        let words = words.as_chunks().0[0];
        (self.low(words), self.high(words))
    }

    #[inline(always)]
    fn store_words_reversed(self, words: &mut [u64], low: [u32; 4], high: [u32; 4]) {
        words.as_chunks_mut().0[0] = each!(i => u64::from(high[3 - i]) << 32 | u64::from(low[3 - i]));
    }

    #[inline(always)]
    fn add(self, a: [u32; 4], b: [u32; 4]) -> [u32; 4] {
        each!(i => a[i].wrapping_add(b[i]))
    }

    #[inline(always)]
    fn sub(self, a: [u32; 4], b: [u32; 4]) -> [u32; 4] {
        each!(i => a[i].wrapping_sub(b[i]))
    }

    #[inline(always)]
    fn mul(self, a: [u32; 4], b: [u32; 4]) -> [u32; 4] {
        each!(i => a[i].wrapping_mul(b[i]))
    }

    #[inline(always)]
    fn fold(self, a: [u32; 4], bound: [u32; 4]) -> [u32; 4] {
        let excess = self.sub(a, bound);
        self.add(excess, each!(i => (excess[i] as i32 >> 31) as u32 & bound[i]))
    }

    #[inline(always)]
    fn shift_right(self, a: [u32; 4], bits: u32) -> [u32; 4] {
        each!(i => a[i] >> bits)
    }

    #[inline(always)]
    fn shift_right_signed(self, a: [u32; 4], bits: u32) -> [u32; 4] {
        each!(i => (a[i] as i32 >> bits) as u32)
    }

    #[inline(always)]
    fn select(self, [a, b]: [[u32; 4]; 2], less: [u32; 4], other: [u32; 4]) -> [u32; 4] {
        each!(i => select_unpredictable(a[i] < b[i], less[i], other[i]))
    }

    #[inline(always)]
    fn splat_wide(self, value: u64) -> [u64; 4] {
        [value; 4]
    }

    #[inline(always)]
    fn mul_wide(self, a: [u32; 4], b: [u32; 4]) -> [u64; 4] {
        each!(i => u64::from(a[i]) * u64::from(b[i]))
    }

    #[inline(always)]
    fn mul_wide_signed(self, a: [u32; 4], b: [u32; 4]) -> [u64; 4] {
        each!(i => (i64::from(a[i] as i32) * i64::from(b[i] as i32)) as u64)
    }

    #[inline(always)]
    fn mul_run(self, values: &[u32], factor: u32) -> [u64; 4] {
        self.mul_wide(self.load(values), [factor; 4])
    }

    #[inline(always)]
    fn multiple(self, a: [u64; 4], inverse: [u32; 4], modulus: [u32; 4]) -> [u64; 4] {
        self.mul_wide(self.mul(self.low(a), inverse), modulus)
    }

    #[inline(always)]
    fn add_wide(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
        each!(i => a[i].wrapping_add(b[i]))
    }

    #[inline(always)]
    fn sub_wide(self, a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
        each!(i => a[i].wrapping_sub(b[i]))
    }

    #[inline(always)]
    fn fold_wide(self, a: [u64; 4], bound: u32) -> [u64; 4] {
        let bound = u64::from(bound) << 32;
        each!(i => a[i].min(a[i].wrapping_sub(bound)))
    }

    #[inline(always)]
    fn low(self, a: [u64; 4]) -> [u32; 4] {
        each!(i => a[i] as u32)
    }

    #[inline(always)]
    fn high(self, a: [u64; 4]) -> [u32; 4] {
        each!(i => (a[i] >> 32) as u32)
    }

    #[inline(always)]
    fn zip<const BLOCKS: usize>(self, a: [u32; 4], b: [u32; 4]) -> ([u32; 4], [u32; 4]) {
        ([a[0], b[0], a[1], b[1]], [a[2], b[2], a[3], b[3]])
    }

    #[inline(always)]
    fn unzip<const BLOCKS: usize>(self, a: [u32; 4], b: [u32; 4]) -> ([u32; 4], [u32; 4]) {
        ([a[0], a[2], b[0], b[2]], [a[1], a[3], b[1], b[3]])
    }

    #[inline(always)]
    fn spread<const BLOCKS: usize>(self, values: &[u32; BLOCKS]) -> [u32; 4] {
        each!(i => values[i % BLOCKS])
    }
}
