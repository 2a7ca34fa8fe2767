//! One check to make: an operation, its operands and options, and the setting to run it in.

use super::operation::Operation;
use super::setting::Setting;

/// The most words in an operand or a result.
pub(super) const MAX_LEN: usize = 1 << 24;

/// An operation with its operands. `Display` writes the text of a case file, and `FromStr` reads it.
///
/// ```
/// let text = "quorem fuzz case 1\n operation: limbs-div-rem\n a: 0x0*2 0x1\n b: 0x3\n end";
/// let case: quorem::fuzz::Case = text.parse()?;
/// assert_eq!(case.operands(), [&[0, 0, 1][..], &[3]]);
/// assert_eq!(case.to_string().parse(), Ok(case));
/// # Ok::<(), quorem::fuzz::CaseError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    pub(super) operation: &'static Operation,
    pub(super) setting: Setting,
    /// As many as the operation's shape has.
    pub(super) operands: Vec<Operand>,
    values: Box<[u64; Key::COUNT]>,
}

impl Case {
    /// The limbs or coefficients of each operand, lowest first, without signs. See [`Case`] for an example.
    pub fn operands(&self) -> Vec<&[u64]> {
        self.operands.iter().map(|operand| &operand.words[..]).collect()
    }

    /// Every operand is zero, and every option has its default.
    pub(super) fn new(operation: &'static Operation, setting: Setting) -> Self {
        let mut values = Box::new([0; Key::COUNT]);
        operation.keys.iter().for_each(|&key| values[key as usize] = key.range().0);
        Self { operation, setting, operands: vec![Operand::default(); operation.shape.operands()], values }
    }

    pub(super) fn has(&self, key: Key) -> bool {
        self.operation.keys.contains(&key)
    }

    pub(super) fn get(&self, key: Key) -> u64 {
        self.values[key as usize]
    }

    /// The name of the value of an option that is a choice.
    pub(super) fn choice(&self, key: Key) -> &'static str {
        key.choices()[self.get(key) as usize]
    }

    /// Does nothing if the operation has no such option.
    pub(super) fn set(&mut self, key: Key, value: u64) {
        if self.has(key) {
            self.values[key as usize] = value;
        }
    }

    pub(super) fn words(&self, operand: usize) -> &[u64] {
        &self.operands[operand].words
    }

    /// The words in the operands, and in the result if its length is an option.
    pub(super) fn size(&self) -> usize {
        let asked = self.get(Key::Length) + self.get(Key::Bits) / 64;
        self.operands.iter().map(|operand| operand.words.len()).sum::<usize>() + asked as usize
    }
}

/// The limbs of an integer or the coefficients of a polynomial, lowest first. High zeros are allowed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Operand {
    pub(super) negative: bool,
    pub(super) words: Vec<u64>,
}

impl From<Vec<u64>> for Operand {
    fn from(words: Vec<u64>) -> Self {
        Self { negative: false, words }
    }
}

/// `words` without its high zeros.
pub(super) fn trimmed(words: &[u64]) -> &[u64] {
    &words[..words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)]
}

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
    const COUNT: usize = Self::Spelling as usize + 1;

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
