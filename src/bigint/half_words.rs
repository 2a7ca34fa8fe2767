//! The shortest products where num-bigint's digits have 32 bits. They are formed in the vector that it then keeps.

use alloc::vec::Vec;

/// The most digits in the second operand.
pub(super) const MAX_LEN: usize = 6;

/// The digits of a·b, lowest first. The top ones may be zero.
#[inline]
pub(super) fn product(a: impl ExactSizeIterator<Item = u32>, b: impl ExactSizeIterator<Item = u32>) -> Vec<u32> {
    let (mut digits, mut product) = ([0; MAX_LEN], Vec::with_capacity(a.len() + b.len()));
    let digits = &mut digits[..b.len()];
    for (slot, digit) in digits.iter_mut().zip(b) {
        *slot = digit;
        product.push(0);
    }
    for (start, factor) in a.enumerate() {
        let mut carry = 0;
        for (slot, &digit) in product[start..].iter_mut().zip(&*digits) {
            let sum = u64::from(factor) * u64::from(digit) + u64::from(*slot) + carry;
            (*slot, carry) = (sum as u32, sum >> 32);
        }
        product.push(carry as u32);
    }
    product
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;

    use crate::testing::Random;

    #[test]
    fn every_pair_of_lengths_agrees_with_num_bigint() {
        let mut random = Random(3);
        for index in 0..2 * 7 * 7 {
            let mut digits =
                |len| (0..len).map(|_| if index % 2 == 0 { !0 } else { random.word() as u32 }).collect::<Vec<_>>();
            let (a, b) = (digits(index / 2 % 7), digits(index / 14));
            let product = super::product(a.iter().copied(), b.iter().copied());
            assert_eq!(BigUint::new(product), BigUint::new(a) * BigUint::new(b));
        }
    }
}
