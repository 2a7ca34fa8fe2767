//! The one error type of the crate.

use core::fmt;

/// Why an operation has no result.
///
/// Match on the variants. The wording of messages, and of the `&str` fields that they quote, may change.
///
/// ```
/// let error = quorem::limbs::div_rem(&mut [0], &mut [0], &[7], &[0]).unwrap_err();
/// assert_eq!(error, quorem::Error::DivisionByZero);
/// assert_eq!(error.to_string(), "division by zero");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The divisor is zero.
    DivisionByZero,
    /// The top limb of a divisor or a modulus is zero, though the number is not.
    UntrimmedDivisor,
    /// An output slice has the wrong length.
    #[non_exhaustive]
    OutputLength {
        /// Which output: `"quotient"`, `"remainder"`, `"product"` and so on.
        output: &'static str,
        /// The length that the operands call for.
        expected: usize,
        /// The length of the slice.
        found: usize,
    },
    /// An exact division would leave a remainder.
    NotExact,
    /// A result is negative, and its type is unsigned.
    Negative,
    /// The radix is not from 2 to 36.
    #[non_exhaustive]
    InvalidRadix {
        /// The radix that was asked for.
        radix: u32,
    },
    /// The text of an integer is empty, or only a sign.
    NoDigits,
    /// The text of an integer has a character that does not belong there.
    #[non_exhaustive]
    InvalidDigit {
        /// The first such character.
        found: char,
        /// Its offset in bytes from the start of the text.
        position: usize,
        /// The radix of the text.
        radix: u32,
    },
    /// The modulus is 0 or 1.
    ModulusTooSmall,
    /// The operands belong to different rings, such as the integers modulo two different numbers.
    MixedRings,
    /// The divisor's leading coefficient has no inverse in the ring. In a gcd, every remainder is a divisor.
    LeadingCoefficientNotUnit,
    /// The series' constant coefficient has no inverse in the ring.
    ConstantCoefficientNotUnit,
    /// A list of precisions is not an addition chain.
    #[non_exhaustive]
    NotAnAdditionChain {
        /// The index of the first entry that is wrong or missing.
        index: usize,
        /// What is wrong with it.
        fault: &'static str,
    },
    /// The text is not a polynomial.
    #[non_exhaustive]
    PolynomialSyntax {
        /// The offset in bytes at which it stops being one.
        position: usize,
        /// What could have stood there.
        expected: &'static str,
    },
    /// The text of a polynomial names a degree that would take too much memory.
    #[non_exhaustive]
    DegreeTooHigh {
        /// The highest degree that would have been read.
        limit: usize,
    },
    /// The operands need a longer transform than exists.
    TooLarge,
    /// Memory for a result or for working space could not be had.
    OutOfMemory,
    /// The modulus of an inverse or a power is zero.
    ZeroModulus,
    /// The value and the modulus have a common factor, so there is no inverse.
    NotInvertible,
    /// A root of even degree was asked of a negative number.
    NegativeRadicand,
    /// A root of degree 0 was asked for.
    ZeroDegree,
    /// A logarithm or a square root was asked of a series that does not start with 1.
    ConstantCoefficientNotOne,
    /// An exponential was asked of a series that does not start with 0.
    ConstantCoefficientNotZero,
    /// A series needs 1/k for a whole number k that is no unit in the ring.
    #[non_exhaustive]
    MissingReciprocal {
        /// The least such k.
        denominator: usize,
    },
    /// An interpolation was not given one value for each point.
    #[non_exhaustive]
    MismatchedPoints {
        /// The number of points.
        points: usize,
        /// The number of values.
        values: usize,
    },
    /// Two points of an interpolation are the same element of the ring.
    #[non_exhaustive]
    RepeatedPoint {
        /// The index of one.
        first: usize,
        /// The higher index of the other.
        second: usize,
    },
    /// Two points of an interpolation differ by an element that has no inverse in the ring.
    #[non_exhaustive]
    DifferenceNotUnit {
        /// The index of one.
        first: usize,
        /// The higher index of the other.
        second: usize,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DivisionByZero => f.write_str("division by zero"),
            Self::UntrimmedDivisor => f.write_str("the divisor's top limb is zero"),
            Self::OutputLength { output, expected, found } => {
                write!(f, "the {output} needs a slice of {expected} limbs, not {found}")
            }
            Self::NotExact => f.write_str("the division is not exact"),
            Self::Negative => f.write_str("the result is negative, and its type is unsigned"),
            Self::InvalidRadix { radix } => write!(f, "the radix must be from 2 to 36, not {radix}"),
            Self::NoDigits => f.write_str("the number has no digits"),
            Self::InvalidDigit { found, position, radix } => {
                write!(f, "{found:?} at byte {position} is not a digit in radix {radix}")
            }
            Self::ModulusTooSmall => f.write_str("the modulus must be at least 2"),
            Self::MixedRings => f.write_str("the operands have different moduli or rings"),
            Self::LeadingCoefficientNotUnit => {
                f.write_str("the divisor's leading coefficient is not a unit: it has no inverse in the ring")
            }
            Self::ConstantCoefficientNotUnit => {
                f.write_str("the series' constant coefficient is not a unit: it has no inverse in the ring")
            }
            Self::NotAnAdditionChain { index, fault } => {
                write!(f, "not an addition chain: the entry at index {index} {fault}")
            }
            Self::PolynomialSyntax { position, expected } => {
                write!(f, "expected {expected} at byte {position} of the polynomial")
            }
            Self::DegreeTooHigh { limit } => write!(f, "the polynomial's degree is above the limit of {limit}"),
            Self::TooLarge => f.write_str("the operands are too large for the longest transform"),
            Self::OutOfMemory => f.write_str("out of memory"),
            Self::ZeroModulus => f.write_str("the modulus is zero"),
            Self::NotInvertible => f.write_str("there is no inverse: the value and the modulus have a common factor"),
            Self::NegativeRadicand => f.write_str("a negative number has no square root, nor any other of even degree"),
            Self::ZeroDegree => f.write_str("the degree of a root must be at least 1"),
            Self::ConstantCoefficientNotOne => f.write_str("the series' constant coefficient must be 1"),
            Self::ConstantCoefficientNotZero => f.write_str("the series' constant coefficient must be 0"),
            Self::MissingReciprocal { denominator } => {
                write!(f, "the series needs 1/{denominator}, but {denominator} has no inverse in the ring")
            }
            Self::MismatchedPoints { points, values } => {
                write!(f, "the number of points, {points}, is not the number of values, {values}")
            }
            Self::RepeatedPoint { first, second } => {
                write!(f, "the point at index {first} is repeated at index {second}")
            }
            Self::DifferenceNotUnit { first, second } => {
                write!(f, "the difference of the points at indices {first} and {second} has no inverse in the ring")
            }
        }
    }
}

impl core::error::Error for Error {}

/// Gives [`Error::OutOfMemory`], so that a Newton backend can use `?` on `try_reserve`.
impl From<alloc::collections::TryReserveError> for Error {
    fn from(_: alloc::collections::TryReserveError) -> Self {
        Self::OutOfMemory
    }
}
