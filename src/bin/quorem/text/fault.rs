//! Why a text is refused.

/// What is wrong with a text, and where.
#[derive(Debug)]
pub struct Fault {
    offset: usize,
    cause: String,
}

impl Fault {
    /// `offset` counts bytes from the start of the text.
    pub fn new(offset: usize, cause: impl Into<String>) -> Self {
        Self { offset, cause: cause.into() }
    }

    /// The line, the column in characters, and the cause, given the text that was read and its first line's number.
    pub fn describe(&self, text: &str, first_line: u64) -> String {
        let before = &text[..self.offset];
        let line = first_line + before.matches('\n').count() as u64;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        format!("line {line}, column {column}: {}", self.cause)
    }
}

pub fn degree_limit(max_degree: usize) -> String {
    format!("the degree passes the limit of {max_degree}; --max-degree raises it")
}
