//! Tells a batch file's title or header row from a first pair that is mistyped.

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
    match (first_of(["divisor", "denominator"]), first_of(["dividend", "numerator"])) {
        (Some(divisor), Some(dividend)) => divisor < dividend,
        _ => tokens(&names).eq(["b", "a"]),
    }
}

fn tokens(row: &str) -> impl Iterator<Item = &str> {
    row.split(|c: char| c.is_whitespace() || c == ',' || c == ';')
        .map(|token| token.trim_matches(|c: char| !c.is_alphanumeric()))
        .filter(|token| !token.is_empty())
}

/// Hex without its prefix counts, so that it is reported and not skipped.
fn is_numeric(token: &str) -> bool {
    token.starts_with(char::is_numeric) || (token.len() > 3 && token.chars().all(|c| c.is_ascii_hexdigit()))
}

/// Shorter words include the marks of a missing value: "None", "Null", "NaN".
fn is_capitalised_word(token: &str) -> bool {
    token.chars().count() > 4 && token.starts_with(char::is_uppercase) && token.chars().skip(1).all(char::is_lowercase)
}
