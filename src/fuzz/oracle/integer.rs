//! Big integers by GMP if it is built in, and by num-bigint otherwise.

pub(in crate::fuzz) use library::{Big, LONGEST, NAME, div_rem, magnitude, natural, to_text};

use crate::fuzz::case::Operand;

#[cfg(feature = "gmp")]
mod library {
    use rug::integer::Order;

    pub(in crate::fuzz) type Big = rug::Integer;
    pub(in crate::fuzz) const NAME: &str = "GMP";
    /// The longest operand, in words, that it checks in about a second.
    pub(in crate::fuzz) const LONGEST: usize = 1 << 19;

    pub(in crate::fuzz) fn natural(limbs: &[u64]) -> Big {
        Big::from_digits(limbs, Order::Lsf)
    }

    pub(in crate::fuzz) fn magnitude(x: &Big) -> Vec<u64> {
        x.to_digits(Order::Lsf)
    }

    /// Truncates.
    pub(in crate::fuzz) fn div_rem(a: &Big, b: &Big) -> (Big, Big) {
        a.div_rem_ref(b).into()
    }

    pub(in crate::fuzz) fn to_text(x: &Big, radix: u32) -> String {
        x.to_string_radix(radix as i32)
    }

    pub(super) fn product(a: &Big, b: &Big) -> Big {
        (a * b).into()
    }
}

#[cfg(not(feature = "gmp"))]
mod library {
    pub(in crate::fuzz) type Big = num_bigint::BigInt;
    pub(in crate::fuzz) const NAME: &str = "num-bigint";
    /// The longest operand, in words, that it checks in about a second.
    pub(in crate::fuzz) const LONGEST: usize = 1 << 16;

    pub(in crate::fuzz) fn natural(limbs: &[u64]) -> Big {
        Big::new(num_bigint::Sign::Plus, super::halves(limbs))
    }

    pub(in crate::fuzz) fn magnitude(x: &Big) -> Vec<u64> {
        x.iter_u64_digits().collect()
    }

    /// Truncates.
    pub(in crate::fuzz) fn div_rem(a: &Big, b: &Big) -> (Big, Big) {
        num_integer::Integer::div_rem(a, b)
    }

    pub(in crate::fuzz) fn to_text(x: &Big, radix: u32) -> String {
        x.to_str_radix(radix)
    }

    pub(super) fn product(a: &Big, b: &Big) -> Big {
        a * b
    }
}

/// The 32-bit digits from which num-bigint builds its integers.
pub(in crate::fuzz) fn halves(limbs: &[u64]) -> Vec<u32> {
    limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect()
}

pub(in crate::fuzz) fn signed(operand: &Operand) -> Big {
    if operand.negative { -natural(&operand.words) } else { natural(&operand.words) }
}

pub(in crate::fuzz) fn operand(x: &Big) -> Operand {
    Operand { negative: *x < Big::ZERO, words: magnitude(x) }
}

pub(in crate::fuzz) fn abs(x: &Big) -> Big {
    if *x < Big::ZERO { -x.clone() } else { x.clone() }
}

pub(in crate::fuzz) fn power_of_two(bits: usize) -> Big {
    Big::from(1) << bits
}

pub(in crate::fuzz) fn mul(a: &Big, b: &Big) -> Big {
    library::product(a, b)
}

pub(in crate::fuzz) fn pow(base: &Big, exponent: usize) -> Big {
    (0..usize::BITS - exponent.leading_zeros()).rev().fold(Big::from(1), |power, bit| {
        let square = mul(&power, &power);
        if exponent >> bit & 1 == 1 { mul(&square, base) } else { square }
    })
}

/// The length of the magnitude.
pub(in crate::fuzz) fn bits(x: &Big) -> u64 {
    let limbs = magnitude(x);
    limbs.last().map_or(0, |top| 64 * limbs.len() as u64 - u64::from(top.leading_zeros()))
}

/// From 0 to |`modulus`| − 1.
pub(in crate::fuzz) fn residue(x: &Big, modulus: &Big) -> Big {
    let remainder = div_rem(x, modulus).1;
    if remainder < Big::ZERO { remainder + abs(modulus) } else { remainder }
}

/// By squaring and multiplying, a bit at a time.
pub(in crate::fuzz) fn mod_pow(base: &Big, exponent: &[u64], modulus: &Big) -> Big {
    let (base, one) = (residue(base, modulus), residue(&Big::from(1), modulus));
    let bits = exponent.iter().rev().flat_map(|limb| (0..64).rev().map(move |bit| limb >> bit & 1 == 1));
    bits.skip_while(|is_set| !is_set).fold(one, |power, is_set| {
        let square = residue(&mul(&power, &power), modulus);
        if is_set { residue(&mul(&square, &base), modulus) } else { square }
    })
}

/// The trimmed product of two naturals. A factor B^n − 1 costs only a shift, so such products can be of any length.
pub(in crate::fuzz) fn mul_limbs(a: &[u64], b: &[u64]) -> Vec<u64> {
    let other = natural(b);
    if a.iter().all(|&limb| limb == u64::MAX) {
        return magnitude(&((other.clone() << (64 * a.len())) - other));
    }
    magnitude(&mul(&natural(a), &other))
}
