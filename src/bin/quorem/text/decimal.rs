//! Machine words to and from decimal, eight digits at a time. Long lists spend their time here.
//!
//! Eight characters are one word whose lowest byte is the first of them.

const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
const POWERS: [u64; 9] = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];
const EIGHT_DIGITS: u64 = POWERS[8];

/// The room that [`write`] needs.
pub const ROOM: usize = 24;

/// The value and the number of the digits that start `text`. `None` if there are none, if the value passes 64 bits, or
/// if the text ends too soon to be read in eights.
#[inline]
pub fn read(text: &[u8]) -> Option<(u64, usize)> {
    let (mut value, mut length) = (0u64, 0);
    loop {
        let digits = u64::from_le_bytes(*text[length..].first_chunk()?) ^ ZEROS;
        // Adding 0x76 sets the top bit of a byte above 9. A carry can spoil only the bytes after such a one.
        let others = (digits | digits.wrapping_add(0x7676_7676_7676_7676)) & 0x8080_8080_8080_8080;
        let count = others.trailing_zeros() / 8;
        let aligned = digits.unbounded_shl(64 - 8 * count);
        let pairs = (aligned * 10 + (aligned >> 8)) & 0x00ff_00ff_00ff_00ff;
        let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
        let eight = (fours & 0xffff) * 10_000 + (fours >> 32);
        value = value.checked_mul(POWERS[count as usize])?.checked_add(eight)?;
        length += count as usize;
        if count < 8 {
            return (length > 0).then_some((value, length));
        }
    }
}

/// Puts the digits of `value` at the start of `room`, and counts them. The bytes after them are spoilt.
#[inline]
pub fn write(value: u64, room: &mut [u8; ROOM]) -> usize {
    let (high, low) = (value / EIGHT_DIGITS, value % EIGHT_DIGITS);
    let (top, rest): (u64, &[u64]) = match high {
        0 => (low, &[]),
        1..EIGHT_DIGITS => (high, &[low]),
        _ => (high / EIGHT_DIGITS, &[high % EIGHT_DIGITS, low]),
    };
    let digits = spread(top);
    let zeros = (digits | 1 << 56).trailing_zeros() / 8;
    room[..8].copy_from_slice(&((digits | ZEROS) >> (8 * zeros)).to_le_bytes());
    let mut length = 8 - zeros as usize;
    for &group in rest {
        room[length..length + 8].copy_from_slice(&(spread(group) | ZEROS).to_le_bytes());
        length += 8;
    }
    length
}

/// The eight digits of a `value` below 10^8, one in each byte.
///
/// ⌊5243n / 2^19⌋ is ⌊n / 100⌋ for n below 10^4, and ⌊103n / 2^10⌋ is ⌊n / 10⌋ for n below 100. A test tries them all.
#[inline]
fn spread(value: u64) -> u64 {
    let fours = (value / 10_000) | (value % 10_000) << 32;
    let hundreds = (fours * 5243) >> 19 & 0x0000_007f_0000_007f;
    let pairs = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (pairs * 103) >> 10 & 0x000f_000f_000f_000f;
    tens | (pairs - 10 * tens) << 8
}
