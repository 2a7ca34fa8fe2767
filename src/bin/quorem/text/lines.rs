//! Bytes to lines of text: the one place that knows about encodings and line ends.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;

/// A stream of UTF-8 or UTF-16, with or without a byte-order mark, whose lines end in LF, CRLF or CR.
///
/// Bytes that are neither become U+FFFD, which no number may hold. So a code page is harmless in a comment or a title
/// and an error anywhere else.
pub struct Lines<'a> {
    reader: BufReader<Box<dyn Read + 'a>>,
    max_bytes: usize,
    lines_read: u64,
    after_cr: bool,
}

impl<'a> Lines<'a> {
    /// No text longer than `max_bytes` is held.
    pub fn new(mut source: impl Read + 'a, max_bytes: usize) -> io::Result<Self> {
        let mut head = Vec::new();
        source.by_ref().take(4).read_to_end(&mut head)?;
        let unmarked = match head[..] {
            [0xff, 0xfe, 0, 0] | [0, 0, 0xfe, 0xff] => {
                return Err(io::Error::other("this is UTF-32; save it as UTF-8"));
            }
            [1..=0x7f, 0, ..] | [0x12, 0x22, _, 0] => Some(UTF_16LE),
            [0, 1..=0x7f, ..] | [0x22, 0x12, 0, _] => Some(UTF_16BE),
            _ => None,
        };
        let decoder = DecodeReaderBytesBuilder::new()
            .encoding(unmarked)
            .utf8_passthru(true)
            .strip_bom(true)
            .build(io::Cursor::new(head).chain(source));
        Ok(Self {
            reader: BufReader::with_capacity(1 << 16, Box::new(decoder)),
            max_bytes,
            lines_read: 0,
            after_cr: false,
        })
    }

    /// The next line with the lines that backslashes join to it, and its number. LF stands between them.
    pub fn next_row(&mut self) -> io::Result<Option<(u64, String)>> {
        let number = self.lines_read + 1;
        let mut row = Vec::new();
        let mut start = 0;
        while self.append_line(&mut row)? {
            let line = row[start..].trim_ascii_end();
            let continues = if line.is_empty() { start > 0 } else { line.ends_with(b"\\") && !line.contains(&b'#') };
            if !continues {
                break;
            }
            start = row.len();
        }
        Ok((!row.is_empty()).then(|| (number, into_text(row))))
    }

    /// All that is left, with LF between its lines.
    pub fn into_text(mut self) -> io::Result<String> {
        let mut text = Vec::new();
        while self.append_line(&mut text)? {
            self.append_buffered_lines(&mut text);
        }
        Ok(into_text(text))
    }

    /// Whether a whole line can be had without waiting for the source.
    pub fn has_line_ready(&self) -> bool {
        self.reader.buffer().iter().skip(usize::from(self.after_cr)).any(|byte| matches!(byte, b'\n' | b'\r'))
    }

    /// Appends at once the whole lines that are buffered, up to any that would be refused.
    fn append_buffered_lines(&mut self, text: &mut Vec<u8>) {
        let buffer = self.reader.buffer();
        let allowed = &buffer[..self.max_bytes.saturating_sub(text.len()).min(buffer.len())];
        let allowed = &allowed[..length_before(allowed, |byte| byte == 0)];
        let Some(last) = allowed.iter().rposition(|byte| matches!(byte, b'\n' | b'\r')) else { return };
        let (lines, start) = (&allowed[..=last], text.len());
        text.extend_from_slice(lines);
        if self.after_cr || lines.contains(&b'\r') {
            let unread = &lines[usize::from(self.after_cr && lines[0] == b'\n')..];
            let length = with_line_feeds(&mut text[start..], unread);
            text.truncate(start + length);
            self.after_cr = lines[last] == b'\r';
        }
        // Counts that fit in a byte become vector code.
        let count = |block: &[u8]| block.iter().map(|&byte| u8::from(byte == b'\n')).sum::<u8>();
        self.lines_read += text[start..].chunks(128).map(|block| u64::from(count(block))).sum::<u64>();
        self.reader.consume(last + 1);
    }

    /// Appends a line and an LF, or returns false at the end of the stream.
    fn append_line(&mut self, text: &mut Vec<u8>) -> io::Result<bool> {
        let start = text.len();
        let number = self.lines_read + 1;
        loop {
            let buffer = self.reader.fill_buf()?;
            if buffer.is_empty() {
                if text.len() == start {
                    return Ok(false);
                }
                break;
            }
            if std::mem::take(&mut self.after_cr) && buffer[0] == b'\n' {
                self.reader.consume(1);
                continue;
            }
            let length = length_before(buffer, |byte| (byte == b'\n') | (byte == b'\r') | (byte == 0));
            let end = buffer.get(length).copied();
            if end == Some(0) {
                let cause = "a zero byte: this is not a text file (save a workbook as CSV)";
                return Err(io::Error::other(format!("line {number} holds {cause}")));
            }
            if text.len() + length > self.max_bytes {
                let (limit, advice) = (self.max_bytes, "--max-digits or --max-degree raises it");
                return Err(io::Error::other(format!(
                    "line {number} passes the limit of {limit} bytes of text; {advice}"
                )));
            }
            text.try_reserve(length + 1)?;
            text.extend_from_slice(&buffer[..length]);
            self.reader.consume(length + usize::from(end.is_some()));
            if end.is_some() {
                self.after_cr = end == Some(b'\r');
                break;
            }
        }
        text.push(b'\n');
        self.lines_read = number;
        Ok(true)
    }
}

/// Copies `lines` to the start of `room` with LF for each CR or CRLF, and returns their new length.
fn with_line_feeds(room: &mut [u8], mut lines: &[u8]) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let mut end = 0;
    loop {
        while let Some(&word) = lines.first_chunk::<8>() {
            room[end..end + 8].copy_from_slice(&word);
            // Only a zero byte borrows first, so the lowest mark is the first CR.
            let others = u64::from_le_bytes(word) ^ (ONES * u64::from(b'\r'));
            let marks = others.wrapping_sub(ONES) & !others & (ONES << 7);
            if marks != 0 {
                let clear = marks.trailing_zeros() as usize / 8;
                (lines, end) = (&lines[clear..], end + clear);
                break;
            }
            (lines, end) = (&lines[8..], end + 8);
        }
        (room[end], lines) = match lines {
            [] => return end,
            [b'\r', b'\n', rest @ ..] | [b'\r', rest @ ..] => (b'\n', rest),
            [byte, rest @ ..] => (*byte, rest),
        };
        end += 1;
    }
}

/// How many bytes come before the first that `stops`. A test of a whole block, with no early exit, becomes vector code.
fn length_before(bytes: &[u8], stops: impl Fn(u8) -> bool) -> usize {
    const BLOCK: usize = 32;
    let is_clear = |block: &&[u8; BLOCK]| !block.iter().fold(false, |found, &byte| found | stops(byte));
    let clear = BLOCK * bytes.as_chunks().0.iter().take_while(is_clear).count();
    clear + bytes[clear..].iter().take_while(|&&byte| !stops(byte)).count()
}

/// Drops the last line's LF.
fn into_text(mut bytes: Vec<u8>) -> String {
    bytes.pop();
    String::from_utf8(bytes).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned())
}
