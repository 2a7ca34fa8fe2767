//! The product of two limbs. WebAssembly has neither such an instruction nor a carry flag, and the compiler calls a
//! general 128-bit routine there. Four products of halves are faster, and absorb two addends with no carry.

#![deny(unsafe_code)]

/// Whether products are made of halves.
pub(super) const BY_HALVES: bool = cfg!(target_family = "wasm");

#[inline(always)]
pub(crate) fn mul_wide(a: u64, b: u64) -> u128 {
    if BY_HALVES {
        let (high, low) = by_halves(a, b, 0, 0);
        return u128::from(high) << 64 | u128::from(low);
    }
    u128::from(a) * u128::from(b)
}

/// The high and the low limb of a·b + c + d. Each sum is a product of halves and two more halves, so it fits a limb.
#[inline(always)]
fn by_halves(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    const LOW: u64 = u32::MAX as u64;
    let (a0, a1, b0, b1) = (a & LOW, a >> 32, b & LOW, b >> 32);
    let bottom = a0 * b0 + (c & LOW) + (d & LOW);
    let first = a1 * b0 + (c >> 32) + (bottom >> 32);
    let second = a0 * b1 + (d >> 32) + (first & LOW);
    (a1 * b1 + (first >> 32) + (second >> 32), second << 32 | bottom & LOW)
}

/// `acc += a·m + carry`; returns the limb carried out. With `NEGATE` it subtracts, as the complement of a sum with the
/// complement.
#[inline(always)]
pub(super) fn row<const N: usize, const NEGATE: bool>(acc: &mut [u64; N], a: &[u64; N], m: u64, mut carry: u64) -> u64 {
    let flip = |limb: u64| if NEGATE { !limb } else { limb };
    for (acc, &limb) in acc.iter_mut().zip(a) {
        let low;
        (carry, low) = by_halves(limb, m, flip(*acc), carry);
        *acc = flip(low);
    }
    carry
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn halves_agree_with_the_compilers_arithmetic_at_every_edge() {
        let edges = [0, 1, u32::MAX.into(), 1 << 32, 0x9e37_79b9_7f4a_7c15, 1 << 63, u64::MAX << 32, u64::MAX];
        for index in 0..edges.len().pow(4) {
            let [a, m, acc, carry] = [0, 3, 6, 9].map(|shift| edges[index >> shift & 7]);
            let term = u128::from(a) * u128::from(m) + u128::from(carry);
            let (mut sum, mut difference) = ([acc], [acc]);
            let (high, borrow) =
                (row::<1, false>(&mut sum, &[a], m, carry), row::<1, true>(&mut difference, &[a], m, carry));
            assert_eq!(u128::from(high) << 64 | u128::from(sum[0]), term + u128::from(acc));
            assert_eq!(u128::from(borrow) << 64 | u128::from(acc), term + u128::from(difference[0]));
        }
    }
}
