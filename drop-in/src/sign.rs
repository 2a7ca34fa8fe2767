//! [`Sign`].

use core::ops::{Mul, Neg};

/// Which side of zero a [`BigInt`](crate::BigInt) is on.
#[doc = example!(BigInt::from(-3).sign() * Sign::Minus, Sign::Plus)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sign {
    /// Below zero.
    Minus,
    /// Zero itself.
    NoSign,
    /// Above zero.
    Plus,
}

impl Sign {
    #[inline]
    pub(crate) fn from_stored(sign: storage::Sign) -> Self {
        match sign {
            storage::Sign::Minus => Self::Minus,
            storage::Sign::NoSign => Self::NoSign,
            storage::Sign::Plus => Self::Plus,
        }
    }

    #[inline]
    pub(crate) fn stored(self) -> storage::Sign {
        match self {
            Self::Minus => storage::Sign::Minus,
            Self::NoSign => storage::Sign::NoSign,
            Self::Plus => storage::Sign::Plus,
        }
    }
}

impl Neg for Sign {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::from_stored(-self.stored())
    }
}

impl Mul for Sign {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::from_stored(self.stored() * other.stored())
    }
}
