//! The options of operations, and the values that each can take.

/// The most words in an operand or a result.
pub(super) const MAX_LEN: usize = 1 << 24;

/// An option of an operation. Saved cases hold the names of options and of choices, so those never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key {
    Modulus,
    /// The limbs or terms to compute.
    Length,
    Bits,
    Radix,
    Exponent,
    /// Of a root.
    Degree,
    /// The precision that Newton iteration starts from, or 0 for the backend's choice.
    Start,
    Schedule,
    Round,
    Results,
    Divisor,
    Type,
    Ring,
    Spelling,
}

impl Key {
    pub(super) const COUNT: usize = Self::Spelling as usize + 1;

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Modulus => "modulus",
            Self::Length => "length",
            Self::Bits => "bits",
            Self::Radix => "radix",
            Self::Exponent => "exponent",
            Self::Degree => "degree",
            Self::Start => "start",
            Self::Schedule => "schedule",
            Self::Round => "round",
            Self::Results => "results",
            Self::Divisor => "divisor",
            Self::Type => "type",
            Self::Ring => "ring",
            Self::Spelling => "spelling",
        }
    }

    /// Empty for an option that is a number.
    pub(super) fn choices(self) -> &'static [&'static str] {
        match self {
            Self::Modulus | Self::Length | Self::Bits | Self::Radix | Self::Exponent | Self::Degree | Self::Start => {
                &[]
            }
            Self::Schedule => &["truncated", "doubling", "halving"],
            Self::Round => &["trunc", "floor", "ceil", "euclid"],
            Self::Results => &["both", "quotient", "remainder"],
            Self::Divisor => &["plain", "prepared", "primitive"],
            Self::Type => &["bigint", "biguint", "bigint-0.4", "biguint-0.4", "rug"],
            Self::Ring => &["zn", "generic"],
            Self::Spelling => &["plain", "upper", "padded", "separated", "damaged"],
        }
    }

    /// The least value, which is the default, and the greatest.
    pub(super) fn range(self) -> (u64, u64) {
        match self {
            Self::Modulus => (2, u64::MAX),
            Self::Length | Self::Start => (0, MAX_LEN as u64),
            Self::Bits => (0, 64 * MAX_LEN as u64),
            Self::Radix => (2, 36),
            Self::Exponent => (0, 16),
            Self::Degree => (0, u32::MAX.into()),
            _ => (0, self.choices().len() as u64 - 1),
        }
    }
}
