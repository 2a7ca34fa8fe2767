//! The text of a case file, which `docs/fuzzing.md` specifies. Every later release must read what this one writes.

use std::fmt;
use std::str::FromStr;

use super::case::{Case, Operand};
use super::catalogue;
use super::key::{Key, MAX_LEN};
use super::setting::{Setting, Tuning};

const HEADER: &str = "quorem fuzz case";
const VERSION: u64 = 1;
const OPERAND_NAMES: [&str; 3] = ["a", "b", "c"];
const LINE_WIDTH: usize = 100;

/// Why a text is not a [`Case`].
///
/// ```
/// let error = "quorem fuzz case 1\noperation: limbs-mul\na: 0x1".parse::<quorem::fuzz::Case>().unwrap_err();
/// assert_eq!(error.to_string(), "line 3: the case is cut short: its last line must be `end`");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CaseError {
    line: usize,
    cause: String,
}

impl fmt::Display for CaseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.cause)
    }
}

impl std::error::Error for CaseError {}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Setting { backend, tuning } = &self.setting;
        let mut body = format!("operation: {}\nbackend: {backend}\nthresholds: {tuning}\n", self.operation.name);
        for &key in self.operation.keys {
            let value = if key.choices().is_empty() { self.get(key).to_string() } else { self.choice(key).to_owned() };
            body += &format!("{}: {value}\n", key.name());
        }
        for (name, operand) in OPERAND_NAMES.iter().zip(&self.operands) {
            body += &operand_lines(name, operand, self.operation.shape.is_polynomial());
        }
        let lines: Vec<_> = meaningful_lines(&body).collect();
        writeln!(f, "{HEADER} {VERSION}\n{body}end {:08x}", checksum(&lines))
    }
}

fn operand_lines(name: &str, operand: &Operand, decimal: bool) -> String {
    let mut text = format!("{name}:{}", if operand.negative { " -" } else { "" });
    let mut line_start = 0;
    for run in operand.words.chunk_by(|a, b| a == b) {
        if text.len() - line_start >= LINE_WIDTH {
            line_start = text.len() + 1;
            text += "\n  ";
        }
        text += &if decimal { format!(" {}", run[0]) } else { format!(" {:#x}", run[0]) };
        if run.len() > 1 {
            text += &format!("*{}", run.len());
        }
    }
    text + "\n"
}

/// A line that is not blank, in lower case and without its comment.
struct Line {
    number: usize,
    text: String,
}

impl Line {
    fn error(&self, cause: impl Into<String>) -> CaseError {
        CaseError { line: self.number, cause: cause.into() }
    }

    /// An error that quotes the start of `found`.
    fn unexpected(&self, found: &str, expected: impl fmt::Display) -> CaseError {
        let start: String = found.chars().take(40).collect();
        self.error(format!("expected {expected}, found {start:?}"))
    }
}

fn meaningful_lines(text: &str) -> impl Iterator<Item = Line> {
    let lines = text.lines().flat_map(|line| line.trim_end_matches('\r').split('\r'));
    lines.zip(1..).filter_map(|(line, number)| {
        let content = line.split('#').next().unwrap_or_default();
        let content = content.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{1a}'));
        (!content.is_empty()).then(|| Line { number, text: content.to_ascii_lowercase() })
    })
}

/// 32-bit FNV-1a of the words of the lines, each followed by a space. Colons count as white space.
fn checksum(lines: &[Line]) -> u32 {
    let words = lines.iter().flat_map(|line| line.text.split(':')).flat_map(str::split_whitespace);
    let bytes = words.flat_map(|word| word.bytes().chain([b' ']));
    bytes.fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

impl FromStr for Case {
    type Err = CaseError;

    fn from_str(text: &str) -> Result<Self, CaseError> {
        let lines: Vec<_> = meaningful_lines(text).collect();
        let (header, rest) = lines.split_first().ok_or(CaseError { line: 1, cause: "the case is empty".into() })?;
        check_version(header)?;
        let Some(body_len) = rest.iter().position(|line| line.text.split_whitespace().next() == Some("end")) else {
            return Err(rest.last().unwrap_or(header).error("the case is cut short: its last line must be `end`"));
        };
        let (body, end) = (&rest[..body_len], &rest[body_len]);
        if let Some(extra) = rest.get(body_len + 1) {
            return Err(extra.unexpected(&extra.text, "nothing after `end`, since a file holds one case"));
        }
        let case = read_fields(body, end)?;
        match end.text["end".len()..].trim() {
            stated if stated.is_empty() || stated == format!("{:08x}", checksum(body)) => Ok(case),
            _ => Err(end.error(
                "the checksum does not match, so the case is damaged; \
                 if it was edited on purpose, delete the number after `end`",
            )),
        }
    }
}

fn check_version(header: &Line) -> Result<(), CaseError> {
    let words = header.text.split_whitespace().collect::<Vec<_>>().join(" ");
    match words.strip_prefix(HEADER).and_then(|version| version.trim().parse().ok()) {
        Some(VERSION) => Ok(()),
        Some(version) if version > VERSION => {
            Err(header.error(format!("the case has format {version}, and needs a later release of quorem")))
        }
        _ => Err(header.unexpected(&header.text, format_args!("`{HEADER} {VERSION}`, which starts a case file"))),
    }
}

/// `name: value`, and the lines without a colon that continue it.
struct Field<'a> {
    name: &'a str,
    value: &'a str,
    line: &'a Line,
    more: &'a [Line],
}

impl Field<'_> {
    /// The value of a field that is not an operand.
    fn single(&self) -> Result<&str, CaseError> {
        self.more.first().map_or(Ok(self.value), |line| Err(line.unexpected(&line.text, "`name: value`")))
    }
}

fn split_fields(body: &[Line]) -> Result<Vec<Field<'_>>, CaseError> {
    let groups = body.chunk_by(|_, next| !next.text.contains(':'));
    let fields = groups.map(|group| {
        let (line, more) = (&group[0], &group[1..]);
        let (name, value) = line.text.split_once(':').ok_or_else(|| line.unexpected(&line.text, "`name: value`"))?;
        Ok(Field { name: name.trim(), value: value.trim(), line, more })
    });
    fields.collect()
}

fn read_fields(body: &[Line], end: &Line) -> Result<Case, CaseError> {
    let fields = split_fields(body)?;
    let find = |name: &str| {
        fields.iter().find(|field| field.name == name).ok_or_else(|| end.error(format!("the case lacks `{name}:`")))
    };
    let named = find("operation")?;
    let operation = catalogue::named(named.single()?)
        .ok_or_else(|| named.line.unexpected(named.value, "an operation that this release has"))?;
    let mut case = Case::new(operation, Setting::public());
    let operand_names = &OPERAND_NAMES[..case.operands.len()];

    for (index, field @ &Field { name, value, line, .. }) in fields.iter().enumerate() {
        if fields[..index].iter().any(|earlier| earlier.name == name) {
            return Err(line.error(format!("`{name}:` is given twice")));
        }
        if let Some(operand) = operand_names.iter().position(|&known| known == name) {
            case.operands[operand] = read_operand(field, operation.takes_signs())?;
        } else if let Some(&key) = operation.keys.iter().find(|key| key.name() == name) {
            case.set(key, read_option(field, key)?);
        } else if name == "thresholds" {
            let expected = || line.unexpected(value, "public, measured or lowered-N");
            case.setting.tuning = Tuning::from_name(field.single()?).ok_or_else(expected)?;
        } else if name == "backend" {
            if field.single()?.is_empty() || !value.chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c)) {
                return Err(line.unexpected(value, "the name of a backend"));
            }
            case.setting.backend = value.to_owned().into();
        } else if name != "operation" {
            return Err(line.unexpected(name, format_args!("a field of {}", operation.name)));
        }
    }
    for name in operand_names.iter().copied().chain(case.has(Key::Modulus).then_some(Key::Modulus.name())) {
        find(name)?;
    }
    Ok(case)
}

fn read_option(field: &Field<'_>, key: Key) -> Result<u64, CaseError> {
    let (value, (least, greatest)) = (field.single()?, key.range());
    match key.choices() {
        [] => number(value)
            .filter(|number| (least..=greatest).contains(number))
            .ok_or_else(|| field.line.unexpected(value, format_args!("a number from {least} to {greatest}"))),
        choices => (0..)
            .zip(choices)
            .find_map(|(index, &choice)| (choice == value).then_some(index))
            .ok_or_else(|| field.line.unexpected(value, format_args!("one of {}", choices.join(", ")))),
    }
}

fn read_operand(field: &Field<'_>, signed: bool) -> Result<Operand, CaseError> {
    let magnitude = field.value.strip_prefix('-').filter(|_| signed);
    let first = (field.line, magnitude.unwrap_or(field.value));
    let mut words = Vec::new();
    for (line, text) in [first].into_iter().chain(field.more.iter().map(|line| (line, &line.text[..]))) {
        for run in text.split_whitespace() {
            let (word, count) = run.split_once('*').unwrap_or((run, "1"));
            let (Some(word), Some(count @ 1..)) = (number(word), number(count)) else {
                return Err(line.unexpected(run, "a word from 0 to 2^64 - 1, such as 7, 0xff or 0xff*3"));
            };
            if count > (MAX_LEN - words.len()) as u64 {
                return Err(line.error(format!("`{}:` has more than {MAX_LEN} words", field.name)));
            }
            words.resize(words.len() + count as usize, word);
        }
    }
    Ok(Operand { negative: magnitude.is_some(), words })
}

fn number(text: &str) -> Option<u64> {
    let (digits, radix) = text.strip_prefix("0x").map_or((text, 10), |digits| (digits, 16));
    u64::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))
}
