//! Other crates' own arithmetic, behind one set of names.

use num_bigint::BigUint;

/// An unsigned big integer and its crate's way to do each timed operation. Text is decimal, and values are below
/// their moduli.
pub trait Rival: Sized {
    const NAME: &'static str;

    fn from_limbs(limbs: &[u64]) -> Self;
    fn divide(&self, divisor: &Self) -> (Self, Self);
    fn multiply(&self, other: &Self) -> Self;
    fn print(&self) -> String;
    fn parse(digits: &str) -> Option<Self>;
    fn common_divisor(&self, other: &Self) -> Self;
    fn inverse(&self, modulus: &Self) -> Option<Self>;
    fn power(&self, exponent: &Self, modulus: &Self) -> Option<Self>;
    /// The square root and its remainder.
    fn square_root(&self) -> (Self, Self);
}

impl Rival for BigUint {
    const NAME: &'static str = "num-bigint";

    fn from_limbs(limbs: &[u64]) -> Self {
        Self::new(limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
    }

    fn divide(&self, divisor: &Self) -> (Self, Self) {
        num_integer::Integer::div_rem(self, divisor)
    }

    fn multiply(&self, other: &Self) -> Self {
        self * other
    }

    fn print(&self) -> String {
        self.to_str_radix(10)
    }

    fn parse(digits: &str) -> Option<Self> {
        digits.parse().ok()
    }

    fn common_divisor(&self, other: &Self) -> Self {
        num_integer::Integer::gcd(self, other)
    }

    fn inverse(&self, modulus: &Self) -> Option<Self> {
        self.modinv(modulus)
    }

    fn power(&self, exponent: &Self, modulus: &Self) -> Option<Self> {
        Some(self.modpow(exponent, modulus))
    }

    fn square_root(&self) -> (Self, Self) {
        let root = self.sqrt();
        let remainder = self - &root * &root;
        (root, remainder)
    }
}

#[cfg(feature = "gmp")]
impl Rival for rug::Integer {
    const NAME: &'static str = "GMP";

    fn from_limbs(limbs: &[u64]) -> Self {
        Self::from_digits(limbs, rug::integer::Order::Lsf)
    }

    fn divide(&self, divisor: &Self) -> (Self, Self) {
        self.div_rem_ref(divisor).into()
    }

    fn multiply(&self, other: &Self) -> Self {
        (self * other).into()
    }

    fn print(&self) -> String {
        self.to_string_radix(10)
    }

    fn parse(digits: &str) -> Option<Self> {
        digits.parse().ok()
    }

    fn common_divisor(&self, other: &Self) -> Self {
        self.gcd_ref(other).into()
    }

    fn inverse(&self, modulus: &Self) -> Option<Self> {
        self.invert_ref(modulus).map(Self::from)
    }

    fn power(&self, exponent: &Self, modulus: &Self) -> Option<Self> {
        self.pow_mod_ref(exponent, modulus).map(Self::from)
    }

    fn square_root(&self) -> (Self, Self) {
        self.sqrt_rem_ref().into()
    }
}
