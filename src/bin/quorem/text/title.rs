//! Tells a batch file's title or header row from a first pair that is mistyped.

use super::fields::Separator;

const DIVIDEND: [&str; 2] = ["dividend", "numerator"];
const DIVISOR: [&str; 2] = ["divisor", "denominator"];

/// Whether a row that is no pair is plainly prose: mostly words, or led by one as "Table 2" is.
pub fn is_title(row: &str) -> bool {
    let numbers = tokens(row).filter(|token| is_numeric(token)).count();
    let words = tokens(row).count() - numbers;
    numbers == 0 || words > numbers || tokens(row).next().is_some_and(is_capitalised_word)
}

/// Whether a header names the divisor's column before the dividend's.
pub fn puts_divisor_first(row: &str) -> bool {
    let names = row.to_lowercase();
    let first_of = |words: [&str; 2]| words.iter().filter_map(|word| names.find(word)).min();
    match (first_of(DIVISOR), first_of(DIVIDEND)) {
        (Some(divisor), Some(dividend)) => divisor < dividend,
        _ => tokens(&names).eq(["b", "a"]),
    }
}

/// What the last title says about the columns of the rows below it.
pub enum Columns {
    Nothing,
    /// Where the dividend and the divisor stand.
    Pair([usize; 2]),
    /// There are more than two, and their names do not tell which are the operands.
    TooMany,
}

/// A title is a header if it has as many cells as the first `row`, or more than two of one word each.
pub fn columns(title: &str, row: &str, separator: Separator) -> Columns {
    let names: Vec<_> = separator.fields(title).map(|field| (field.column, title[field.text].to_lowercase())).collect();
    let is_header = separator.width(title) == separator.width(row)
        || (names.len() > 2 && names.iter().all(|(_, name)| tokens(name).count() == 1));
    let column = |letter: &str, words: [&str; 2]| {
        let is_named = |name: &str| tokens(name).eq([letter]) || words.iter().any(|word| name.contains(word));
        names.iter().find(|(_, name)| is_named(name)).map(|&(column, _)| column)
    };
    match names[..] {
        _ if !is_header || separator == Separator::Space => Columns::Nothing,
        [] | [_] => Columns::Nothing,
        [(dividend, _), (divisor, _)] => Columns::Pair([dividend, divisor]),
        _ => column("a", DIVIDEND)
            .zip(column("b", DIVISOR))
            .filter(|(a, b)| a < b)
            .map_or(Columns::TooMany, |(a, b)| Columns::Pair([a, b])),
    }
}

fn tokens(row: &str) -> impl Iterator<Item = &str> {
    row.split(|c: char| c.is_whitespace() || c == ',' || c == ';')
        .map(|token| token.trim_matches(|c: char| !c.is_alphanumeric()))
        .filter(|token| !token.is_empty())
}

/// Hex without its prefix counts, so that it is reported and not skipped.
fn is_numeric(token: &str) -> bool {
    let is_hex = token.len() > 3 && token.chars().all(|c| c.is_ascii_hexdigit() || c == ':');
    token.starts_with(char::is_numeric) || token.starts_with("mpz(") || is_hex
}

/// Shorter words include the marks of a missing value: "None", "Null", "NaN".
fn is_capitalised_word(token: &str) -> bool {
    token.chars().count() > 4 && token.starts_with(char::is_uppercase) && token.chars().skip(1).all(char::is_lowercase)
}
