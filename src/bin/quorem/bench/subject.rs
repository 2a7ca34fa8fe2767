//! The operations on integers and on polynomials, as one list.

use std::sync::LazyLock;

use clap::ValueEnum;
use clap::builder::PossibleValue;

use super::operation::Operation;
use super::polynomials::PolyOperation;

#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Integers(Operation),
    Polynomials(PolyOperation),
}

impl Subject {
    /// As `--ops` takes it.
    pub fn name(self) -> String {
        match self {
            Self::Integers(operation) => operation.name(),
            Self::Polynomials(operation) => operation.name_and_title().0.to_owned(),
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Integers(Operation::Div) => "division",
            Self::Integers(Operation::Prepared) => "prepared division",
            Self::Integers(Operation::Mul) => "multiplication",
            Self::Integers(Operation::Print) => "printing",
            Self::Integers(Operation::Parse) => "parsing",
            Self::Integers(Operation::Gcd) => "gcd",
            Self::Integers(Operation::Inv) => "modular inverse",
            Self::Integers(Operation::Pow) => "modular power",
            Self::Integers(Operation::Sqrt) => "square root",
            Self::Polynomials(operation) => operation.name_and_title().1,
        }
    }

    pub fn usual_limit(self) -> usize {
        match self {
            Self::Integers(operation) => operation.usual_limit(),
            Self::Polynomials(operation) => operation.usual_limit(),
        }
    }

    /// The rivals have no polynomials.
    pub fn has_rivals(self) -> bool {
        matches!(self, Self::Integers(_))
    }
}

impl ValueEnum for Subject {
    fn value_variants<'a>() -> &'a [Self] {
        static ALL: LazyLock<Vec<Subject>> = LazyLock::new(|| {
            let integers = Operation::value_variants().iter().copied().map(Subject::Integers);
            integers.chain(PolyOperation::ALL.map(Subject::Polynomials)).collect()
        });
        &ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        match self {
            Self::Integers(operation) => operation.to_possible_value(),
            Self::Polynomials(operation) => {
                let (name, title) = operation.name_and_title();
                Some(PossibleValue::new(name).help(title[..1].to_uppercase() + &title[1..]))
            }
        }
    }
}
