//! Where text comes from: an argument, a file or standard input.

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use crate::failure::Failure;
use crate::progress;
use crate::text::Fault;
use crate::text::cursor::Cursor;
use crate::text::evaluate::Bounded;
use crate::text::expression::Expression;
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
    /// Reads a dividend and a divisor.
    pub fn read_pair(dividend: &Source, divisor: &Source, max_bytes: usize) -> Result<[Self; 2], Failure> {
        if [dividend, divisor] == [&Source::StandardInput; 2] {
            return Err(Failure::Refused("only one operand can come from standard input".to_owned()));
        }
        Ok([dividend.read("dividend", max_bytes)?, divisor.read("divisor", max_bytes)?])
    }

    /// The failure for a fault in this text.
    pub fn blame(&self, fault: Fault) -> Failure {
        let is_path = self.may_be_path && Path::new(&self.text).is_file();
        let hint = if is_path { format!(" (to read the file, write @{})", self.text) } else { String::new() };
        Failure::Refused(format!("{}, {}{hint}", self.name, fault.describe(&self.text, 1)))
    }
}

pub fn unreadable(name: &str, error: &io::Error) -> Failure {
    Failure::Refused(format!("cannot read {name}: {error}"))
}

/// The most text to hold for `items` digits or terms, at `bytes_each`, with room for comments.
pub fn text_limit(items: u64, bytes_each: u64) -> usize {
    usize::try_from(items.saturating_mul(bytes_each).saturating_add(1 << 20)).unwrap_or(usize::MAX)
}

/// Parses an option's value, which is written like any other integer: `1_000_000`, `2^61-1`.
pub fn unsigned<T: TryFrom<u64>>(text: &str) -> Result<T, String> {
    const MAX_DIGITS: u64 = 1_000;
    const RANGE: &str = "it must be from 0 to 2^64 - 1";
    let describe = |fault: Fault| fault.describe(text, 1);
    let expression = Expression::parse(Cursor::new(text, false), 10).map_err(describe)?;
    let value = Bounded::new(expression, MAX_DIGITS).and_then(Bounded::evaluate).map_err(|_| RANGE)?;
    let value = u64::try_from(value).map_err(|_| RANGE)?;
    T::try_from(value).map_err(|_| "it is too large for this machine".to_owned())
}
