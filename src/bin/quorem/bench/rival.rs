//! Other crates' own arithmetic, behind one set of names.

use num_bigint::BigUint;

/// An unsigned big integer and its crate's way to do each timed operation. Text is decimal.
pub trait Rival: Sized {
    const NAME: &'static str;

    fn from_limbs(limbs: &[u64]) -> Self;
    fn divide(&self, divisor: &Self) -> (Self, Self);
    fn multiply(&self, other: &Self) -> Self;
    fn print(&self) -> String;
    fn parse(digits: &str) -> Option<Self>;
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
}
