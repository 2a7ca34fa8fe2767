//! Where text comes from: an argument, a file or standard input.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use crate::failure::Failure;
use crate::progress;
use crate::text::evaluate::Bounded;
use crate::text::expression::Expression;
use crate::text::fault::Fault;
use crate::text::lines::Lines;

/// An operand as the command line gives it.
#[derive(Clone, PartialEq)]
pub enum Source {
    Argument(String),
    File(PathBuf),
    StandardInput,
}

impl FromStr for Source {
    type Err = &'static str;

    /// Operands may start with `-`, so clap hands over mistyped options as well.
    fn from_str(argument: &str) -> Result<Self, Self::Err> {
        if argument.strip_prefix("--").is_some_and(|name| name.starts_with(char::is_alphabetic)) {
            return Err("there is no such option");
        }
        match argument.strip_prefix('@') {
            Some("") => Err("a file's name must follow the @"),
            Some(path) => Ok(Self::file(Path::new(path))),
            None if argument == "-" => Ok(Self::StandardInput),
            None => Ok(Self::Argument(argument.to_owned())),
        }
    }
}

impl Source {
    /// `-` is standard input.
    pub fn file(path: &Path) -> Self {
        if path == Path::new("-") { Self::StandardInput } else { Self::File(path.to_owned()) }
    }

    /// What messages call it. An argument goes by its `role`, such as "dividend".
    pub fn name(&self, role: &str) -> String {
        match self {
            Self::Argument(_) => format!("the {role}"),
            Self::File(path) => path.display().to_string(),
            Self::StandardInput => "standard input".to_owned(),
        }
    }

    /// Shows the progress of reading, unless that means waiting for someone to type.
    pub fn show_reading(&self, stage: impl ToString) {
        if *self == Self::StandardInput && io::stdin().is_terminal() { progress::hide() } else { progress::show(stage) }
    }

    pub fn open(&self, max_bytes: usize) -> io::Result<Lines<'_>> {
        match self {
            Self::Argument(text) => Lines::new(text.as_bytes(), max_bytes),
            Self::File(path) => Lines::new(File::open(path)?, max_bytes),
            Self::StandardInput => Lines::new(io::stdin().lock(), max_bytes),
        }
    }

    pub fn read(&self, role: &str, max_bytes: usize) -> Result<Operand, Failure> {
        let name = self.name(role);
        self.show_reading(format_args!("reading the {role}"));
        let text = self.open(max_bytes).and_then(Lines::into_text).map_err(|error| unreadable(&name, &error))?;
        let may_be_path = matches!(self, Self::Argument(_));
        Ok(Operand { name, text, may_be_path })
    }
}

/// The whole text of an operand.
pub struct Operand {
    name: String,
    pub text: String,
    may_be_path: bool,
}

impl Operand {
    /// Reads each source, which comes with its role.
    pub fn read_all(sources: &[(&Source, &str)], max_bytes: usize) -> Result<Vec<Self>, Failure> {
        if sources.iter().filter(|(source, _)| **source == Source::StandardInput).count() > 1 {
            return Err(Failure::Refused("only one operand can come from standard input".to_owned()));
        }
        sources.iter().map(|(source, role)| source.read(role, max_bytes)).collect()
    }

    /// The operand's name, and the place and cause of a fault in its text.
    pub fn describe(&self, fault: &Fault) -> String {
        format!("{}, {}", self.name, fault.describe(&self.text, 1))
    }

    /// The failure for a fault in this text.
    pub fn blame(&self, fault: Fault) -> Failure {
        let is_path = self.may_be_path && Path::new(&self.text).is_file();
        let hint = if is_path { format!(" (to read the file, write @{})", self.text) } else { String::new() };
        Failure::Refused(self.describe(&fault) + &hint)
    }
}

pub fn unreadable(name: &str, error: &io::Error) -> Failure {
    Failure::Refused(format!("cannot read {name}: {error}"))
}

/// The most text to hold for `items` digits or terms, at `bytes_each`, with room for comments.
pub fn text_limit(items: u64, bytes_each: u64) -> usize {
    usize::try_from(items.saturating_mul(bytes_each).saturating_add(1 << 20)).unwrap_or(usize::MAX)
}

/// Parses an option's value, which is written like any other integer, or with a power of ten: `2^61-1`, `1e9+7`.
pub fn within<T: TryFrom<u64>>(text: &str, range: RangeInclusive<u64>) -> Result<T, String> {
    const MAX_DIGITS: u64 = 1_000;
    let expression = Expression::parse_option(text).map_err(|fault| fault.describe(text, 1))?;
    let value = Bounded::new(expression, MAX_DIGITS).and_then(Bounded::evaluate).ok();
    let Some(value) = value.and_then(|value| u64::try_from(value).ok()).filter(|value| range.contains(value)) else {
        let most = if *range.end() == u64::MAX { "2^64 - 1".to_owned() } else { range.end().to_string() };
        return Err(format!("it must be at least {} and at most {most}", range.start()));
    };
    T::try_from(value).map_err(|_| "it is too large for this machine".to_owned())
}

/// [`within`] the whole range of 64 bits.
pub fn unsigned<T: TryFrom<u64>>(text: &str) -> Result<T, String> {
    within(text, 0..=u64::MAX)
}
