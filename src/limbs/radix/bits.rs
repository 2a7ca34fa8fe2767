//! Between limbs and chunks of `width` ≤ 64 bits, for a radix that is a power of two.

/// Cuts `x` into `chunks`, which are enough to hold it.
pub(super) fn unpack(chunks: &mut [u64], x: &[u64], width: u32) {
    let limb = |index: usize| u128::from(x.get(index).copied().unwrap_or(0));
    for (index, chunk) in chunks.iter_mut().enumerate() {
        let start = index as u64 * u64::from(width);
        let low = (start / 64) as usize;
        *chunk = ((limb(low + 1) << 64 | limb(low)) >> (start % 64)) as u64 & u64::MAX >> (64 - width);
    }
}

/// Closes up the chunks in `x` into limbs.
pub(super) fn pack(x: &mut [u64], width: u32) {
    let (mut pending, mut pending_bits, mut written) = (0u128, 0, 0);
    for index in 0..x.len() {
        pending |= u128::from(core::mem::take(&mut x[index])) << pending_bits;
        pending_bits += width;
        if pending_bits >= 64 {
            x[written] = pending as u64;
            (pending, pending_bits, written) = (pending >> 64, pending_bits - 64, written + 1);
        }
    }
    if pending_bits > 0 {
        x[written] = pending as u64;
    }
}
