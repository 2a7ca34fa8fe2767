//! Tells a comment from the other things that start with `#`: a primorial's sign, and a cell that has no value.

/// What a `#` starts.
#[derive(PartialEq)]
pub enum Hash<'a> {
    Comment,
    /// Nothing: it touches the value before it, as in `13#+1`.
    Suffix,
    /// What a spreadsheet saves for an error, or for a number too wide for its column.
    LostCell(&'a str),
}

/// Whether a comment starts at `offset`. A Markdown fence, pasted with its contents, counts as one.
pub fn starts_at(text: &str, offset: usize) -> bool {
    match text.as_bytes().get(offset) {
        Some(b'#') => classify(text, offset) == Hash::Comment,
        Some(b'`') => text[offset..].starts_with("```"),
        _ => false,
    }
}

/// `text` has a `#` at `offset`.
///
/// Spreadsheets name their errors in every language, so a cell is known by its shape. Its `#` touches a word, and
/// either that word is written as errors are, in capitals or in more `#`, or a separator and a number follow it.
pub fn classify(text: &str, offset: usize) -> Hash<'_> {
    let before = text[..offset].trim_end_matches(is_invisible);
    if before.ends_with(|c: char| c.is_alphanumeric() || matches!(c, ')' | '!')) {
        return Hash::Suffix;
    }
    let line = &text[offset..offset + line_length(&text[offset..])];
    if line[1..].starts_with(char::is_whitespace) {
        return Hash::Comment;
    }
    let (cell, rest) = line.split_at(line.find(|c| is_separator(c) || c == '"').unwrap_or(line.len()));
    let (word, rest) = (&cell[1..], rest.trim_start_matches(['"', ' ']));
    let is_parted = rest.starts_with([',', ';', '\t']);
    let has_prose = rest.split(is_separator).any(is_word);
    let is_banner =
        is_banner(line) && before.trim_end_matches([' ', '\t']).chars().next_back().is_none_or(|c| c == '\n');
    let is_capitals = word.contains(char::is_uppercase) && word.len() > 1 && !word.contains(char::is_lowercase);
    let is_error_name = is_capitals || (word.starts_with('#') && word.trim_start_matches('#').is_empty() && !is_banner);
    let is_row_commented_out = word.starts_with(|c: char| c.is_ascii_digit() || "+-(".contains(c));
    let is_lost = if is_error_name {
        is_parted || !has_prose || word.contains(['!', '?', '/'])
    } else {
        is_parted && !has_prose && rest.contains(|c: char| c.is_ascii_digit())
    };
    if is_lost && !is_row_commented_out { Hash::LostCell(cell) } else { Hash::Comment }
}

/// Whether `line` is several `#` and nothing else.
pub fn is_banner(line: &str) -> bool {
    line.trim().strip_prefix("##").is_some_and(|rest| rest.bytes().all(|byte| byte == b'#'))
}

pub fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

/// Byte-order marks of concatenated files, DOS's end mark, and what copying from a page or a calculator brings along.
pub fn is_invisible(c: char) -> bool {
    matches!(c, '\u{feff}' | '\u{1a}' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202d}' | '\u{2060}')
}

fn is_separator(c: char) -> bool {
    c.is_whitespace() || c == ',' || c == ';'
}

/// Hex without its prefix is no word.
fn is_word(token: &str) -> bool {
    token.starts_with(char::is_alphabetic) && !token.chars().all(|c| c.is_ascii_hexdigit())
}
