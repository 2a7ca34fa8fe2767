//! Seeded inputs, in types that belong to neither crate.

use fastrand::Rng;

#[derive(Clone, Debug)]
pub struct Number {
    pub negative: bool,
    /// Lowest first, perhaps with zeros on top.
    pub words: Vec<u32>,
}

impl Number {
    fn new(rng: &mut Rng, max_words: usize) -> Self {
        let len = if rng.u8(..3) == 0 { rng.usize(..=4) } else { rng.usize(..=max_words) };
        let mut words: Vec<u32> = match rng.u8(..8) {
            0 => vec![rng.u32(..4)],
            1 => vec![u32::MAX; len],
            2 => (1..=len).map(|count| if count == len { 1 << rng.u32(..32) } else { 0 }).collect(),
            3 => (0..len).map(|_| [0, 1, 1 << 31, u32::MAX][rng.usize(..4)]).collect(),
            _ => (0..len).map(|_| rng.u32(..)).collect(),
        };
        if let (Some(top), 0) = (words.last_mut(), rng.u8(..4)) {
            *top >>= rng.u32(..32);
        }
        Self { negative: rng.bool(), words }
    }
}

#[derive(Debug)]
pub struct Case {
    pub seed: u64,
    pub a: Number,
    pub b: Number,
    pub c: Number,
    /// To be cut down to each primitive type. It is often 0, ±1, or an end of the type's range.
    pub primitive: i128,
    /// A shift, an exponent or a degree.
    pub small: i8,
    pub float: f64,
    /// Sometimes out of range, as is `wide_radix`.
    pub radix: u32,
    pub text: String,
    pub wide_radix: u32,
    /// Nearly always under `wide_radix`.
    pub digits: Vec<u8>,
}

impl Case {
    pub fn new(seed: u64, max_words: usize) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let (a, mut b, c) = (Number::new(rng, max_words), Number::new(rng, max_words), Number::new(rng, max_words));
        if rng.u8(..12) == 0 {
            b.words.clone_from(&a.words);
        }
        let edge = 1i128 << [0, 7, 15, 31, 32, 63, 64, 127][rng.usize(..8)];
        let primitive = if rng.bool() { edge.wrapping_add(rng.i128(-2..=1)) } else { rng.i128(..) >> rng.u32(..128) };
        let small = if rng.bool() { rng.i8(-1..6) } else { rng.i8(-3..=127) };
        let floats = [f64::NAN, f64::NEG_INFINITY, -0.5, f64::from_bits(rng.u64(..)), (rng.f64() - 0.5) * 1e25];
        let radix = if rng.bool() { 10 } else { rng.u32(..40) };
        let wide_radix = if rng.u8(..4) == 0 { [0, 1, 2, 255, 256, 257, 512][rng.usize(..7)] } else { rng.u32(2..256) };
        let len = 4 * c.words.len() + rng.usize(..2);
        let (text, digits) = (text(rng, radix.clamp(2, 36), len), digits(rng, wide_radix.clamp(1, 256), len));
        Self { seed, a, b, c, primitive, small, float: floats[rng.usize(..5)], radix, text, wide_radix, digits }
    }
}

fn text(rng: &mut Rng, radix: u32, len: usize) -> String {
    let mut text: Vec<char> = (0..len).map(|_| rng.digit(radix)).collect();
    for _ in 0..rng.u8(..4).saturating_sub(1) {
        let place = if rng.bool() { 0 } else { rng.usize(..=text.len()) };
        text.insert(place, ['_', '_', '+', '-', '0', 'Z', 'A', ' ', '٣'][rng.usize(..9)]);
    }
    ["", "", "-", "+"][rng.usize(..4)].chars().chain(text).collect()
}

fn digits(rng: &mut Rng, radix: u32, len: usize) -> Vec<u8> {
    let (least, most) = [(0, 0), (radix - 1, radix - 1), (0, radix - 1), (0, radix - 1)][rng.usize(..4)];
    let mut digits: Vec<u8> = (0..len).map(|_| rng.u32(least..=most) as u8).collect();
    if len > 0 && rng.u8(..4) == 0 {
        digits[rng.usize(..len)] = [1, radix as u8][rng.usize(..2)];
    }
    digits
}
