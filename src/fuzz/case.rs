//! One check to make: an operation, its operands and options, and the setting to run it in.

use super::key::Key;
use super::operation::Operation;
use super::setting::Setting;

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
