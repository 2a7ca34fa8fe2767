//! Other crates' own arithmetic, behind one set of names.

use num_bigint::BigUint;

/// An unsigned big integer and its crate's way to do each timed operation. Text is decimal.
pub trait Rival: Sized {
    const NAME: &'static str;
    /// Only the rivals of `quorem bench` need these.
    const THEORY: Option<Theory<Self>> = None;

    fn from_limbs(limbs: &[u64]) -> Self;
    fn divide(&self, divisor: &Self) -> (Self, Self);
    fn multiply(&self, other: &Self) -> Self;
    fn print(&self) -> String;
    fn parse(digits: &str) -> Option<Self>;
}

/// A rival's gcd, modular inverse, modular power, and square root with its remainder.
pub struct Theory<T> {
    pub gcd: fn(&T, &T) -> T,
    pub inverse: fn(&T, &T) -> Option<T>,
    pub power: fn(&T, &T, &T) -> Option<T>,
    pub sqrt_rem: fn(&T) -> (T, T),
}

impl Rival for BigUint {
    const NAME: &'static str = "num-bigint";
    const THEORY: Option<Theory<Self>> = Some(Theory {
        gcd: num_integer::Integer::gcd,
        inverse: Self::modinv,
        power: |base, exponent, modulus| Some(base.modpow(exponent, modulus)),
        sqrt_rem: |a| {
            let root = a.sqrt();
            let remainder = a - &root * &root;
            (root, remainder)
        },
    });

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
    const THEORY: Option<Theory<Self>> = Some(Theory {
        gcd: |a, b| a.gcd_ref(b).into(),
        inverse: |a, modulus| a.invert_ref(modulus).map(Self::from),
        power: |base, exponent, modulus| base.pow_mod_ref(exponent, modulus).map(Self::from),
        sqrt_rem: |a| a.sqrt_rem_ref().into(),
    });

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
