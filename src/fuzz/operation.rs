//! What the fuzzer knows of an operation: its name, its operands and its options.

use std::fmt;

use super::key::Key;

pub(super) struct Operation {
    /// Saved cases hold it, so it never changes.
    pub(super) name: &'static str,
    /// Its share of the cases.
    pub(super) weight: usize,
    pub(super) shape: Shape,
    pub(super) keys: &'static [Key],
}

/// What the operands are, which decides how they are generated, shrunk and written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Division,
    /// A division that is more often than not exact.
    ExactDivision,
    /// As an exact division, with a third operand that has been added to the dividend.
    Congruence,
    Product,
    Square,
    Reciprocal,
    Digits,
    Power,
    /// Two integers, which are often built from their quotients.
    Gcd,
    /// A base, a modulus and an exponent.
    ModularPower,
    Root,
    PolyDivision,
    /// A short division by a polynomial that nearly always leads with 1 or −1.
    MonicDivision,
    PolyProduct,
    Series,
    SeriesDivision,
    /// A series, and the entries of an addition chain.
    Chain,
    /// Two polynomials, which are often built from their quotients.
    PolyGcd,
    /// A base, a modulus, and the limbs of an exponent.
    PolyPower,
    /// A polynomial and points.
    Evaluation,
    /// Points that are nearly always distinct, and values.
    Interpolation,
    /// A series that nearly always starts with this.
    SeriesFrom(u64),
}

impl Shape {
    pub(super) fn operands(self) -> usize {
        match self {
            Self::Square
            | Self::Reciprocal
            | Self::Digits
            | Self::Power
            | Self::Root
            | Self::Series
            | Self::SeriesFrom(_) => 1,
            Self::Congruence | Self::ModularPower | Self::PolyPower => 3,
            _ => 2,
        }
    }

    pub(super) fn is_polynomial(self) -> bool {
        use Shape::*;
        matches!(self, PolyDivision | MonicDivision | PolyProduct | Series | SeriesDivision | Chain)
            || self.is_poly_theory()
    }

    pub(super) fn is_poly_theory(self) -> bool {
        matches!(self, Self::PolyGcd | Self::PolyPower | Self::Evaluation | Self::Interpolation | Self::SeriesFrom(_))
    }
}

impl Operation {
    /// Whether its operands may be negative.
    pub(super) fn takes_signs(&self) -> bool {
        !self.shape.is_polynomial() && (self.keys.contains(&Key::Type) || self.name.starts_with("fast-"))
    }
}

impl PartialEq for Operation {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Operation {}

impl fmt::Debug for Operation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
