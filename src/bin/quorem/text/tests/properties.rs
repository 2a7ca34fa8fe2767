//! Each property draws a value, writes it in a random spelling, and reads it back. num-bigint does the arithmetic.

use std::io::Read;

use fastrand::Rng;
use num_bigint::Sign;
use num_integer::Integer;

use super::*;

fn for_each_seed(property: impl Fn(&mut Rng)) {
    (0..500).for_each(|seed| property(&mut Rng::with_seed(seed)));
}

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

fn any_integer(random: &mut Rng) -> BigInt {
    let length = pick(random, &[0, 1, 2, 3, 8, 9, 70]);
    let bytes: Vec<u8> = (0..length).map(|_| random.u8(..)).collect();
    BigInt::from_bytes_le(pick(random, &[Sign::Plus, Sign::Minus]), &bytes)
}

/// `marks` are the ways to set off thousands.
fn spell(random: &mut Rng, value: &BigInt, marks: &[&str]) -> String {
    let sign = pick(random, if value.sign() == Sign::Minus { &["-", "\u{2212}"] } else { &["", "+"] });
    let (prefix, radix) = pick(random, &[("", 10), ("", 10), ("", 10), ("0x", 16), ("0X", 16), ("0o", 8), ("0b", 2)]);
    let digits = value.magnitude().to_str_radix(radix);
    let digits = if random.bool() { digits.to_uppercase() } else { digits };
    let groups: Vec<&str> = digits.as_bytes().rchunks(3).rev().map(|group| str::from_utf8(group).unwrap()).collect();
    format!("{sign}{prefix}{}", groups.join(pick(random, marks)))
}

/// Wraps lines as bc does, and picks line ends and an encoding.
fn save(random: &mut Rng, text: &str) -> Vec<u8> {
    let width = pick(random, &[5, 68, usize::MAX]);
    let wrap = |line: &str| {
        let characters: Vec<char> = line.chars().collect();
        let pieces = characters.chunks(if line.contains(['#', 'v']) { usize::MAX } else { width });
        pieces.map(String::from_iter).collect::<Vec<_>>().join("\\\n")
    };
    let text = text.split('\n').map(wrap).collect::<Vec<_>>().join("\n");
    let text = text.replace('\n', pick(random, &["\n", "\r\n", "\r"]));
    let marked = format!("\u{feff}{text}");
    match random.u8(..4) {
        0 => text.into_bytes(),
        1 => marked.into_bytes(),
        2 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    }
}

#[test]
fn integers_survive_spelling_and_saving() {
    for_each_seed(|random| {
        let value = any_integer(random);
        let margin = pick(random, &["", " ", "\n\t", "\n# note\n"]);
        let text = format!("{margin}{}{margin}", spell(random, &value, &["", "_", ",", " ", "\u{202f}", "'"]));
        assert_eq!(integer(&decode(&save(random, &text)).unwrap()), Ok(value), "{text:?}");
    });
}

/// A text with no more brackets than it needs, its value, and its precedence.
fn any_expression(random: &mut Rng, depth: u32) -> (String, BigInt, u8) {
    let operand = |random: &mut Rng, least: u8| {
        let (text, value, precedence) = any_expression(random, depth - 1);
        (if precedence < least { format!("({text})") } else { text }, value)
    };
    let gap = pick(random, &["", " "]);
    match if depth == 0 { 0 } else { random.u8(..6) } {
        0 => {
            let value = BigInt::from(any_integer(random).into_parts().1);
            (value.to_string(), value, 5)
        }
        1 => {
            let (text, value) = operand(random, 3);
            (format!("-{text}"), -value, 3)
        }
        2 => {
            let ((text, value), exponent) = (operand(random, 5), random.u32(..4));
            (format!("{text}{gap}{}{gap}{exponent}", pick(random, &["^", "**"])), value.pow(exponent), 4)
        }
        choice => {
            let precedence = if choice == 3 { 2 } else { 1 };
            let ((left, a), (right, b)) = (operand(random, precedence), operand(random, precedence + 1));
            let (sign, value) = [("*", &a * &b), ("+", &a + &b), ("-", a - b)][usize::from(choice - 3)].clone();
            (format!("{left}{gap}{sign}{gap}{right}"), value, precedence)
        }
    }
}

#[test]
fn expressions_have_their_trees_values() {
    for_each_seed(|random| {
        let (text, value, _) = any_expression(random, 4);
        assert_eq!(integer(&text), Ok(value), "{text}");
    });
}

#[test]
fn batches_survive_every_dialect() {
    for_each_seed(|random| {
        let (separator, quote) = (pick(random, &[" ", "\t", ",", ", ", ";"]), pick(random, &["", "\""]));
        let marks: &[&str] =
            if quote.is_empty() && ![";", "\t"].contains(&separator) { &["", "_"] } else { &[",", " "] };
        let (mut lines, mut expected) = (Vec::new(), Vec::new());
        if random.bool() {
            lines.push(format!("{quote}dividend{quote}{separator}{quote}divisor{quote}"));
            expected.push("title".to_owned());
        }
        for _ in 0..random.usize(1..5) {
            let pair = [any_integer(random), any_integer(random)];
            lines.push(pair.each_ref().map(|n| format!("{quote}{}{quote}", spell(random, n, marks))).join(separator));
            lines.extend(pick(random, &[None, Some(""), Some("# 1 2"), Some(separator)]).map(str::to_owned));
            expected.push(format!("{} {}", pair[0], pair[1]));
        }
        let text = lines.join("\n");
        assert_eq!(batch(&save(random, &text)), Ok(expected.join(";")), "{text:?}");
    });
}

#[test]
fn polynomials_survive_any_order_and_style() {
    for_each_seed(|random| {
        let modulus = pick(random, &[2, 10, 998_244_353, u64::MAX]);
        let integers: Vec<BigInt> = (0..random.usize(1..8)).map(|_| any_integer(random)).collect();
        let reduced = integers.iter().map(|n| u64::try_from(n.mod_floor(&modulus.into())).unwrap()).collect::<Vec<_>>();

        let (letter, power) = (pick(random, &['x', 'T', 'e', 'b', 'M', 'O']), pick(random, &["^", "**"]));
        let times = pick(random, &["*", " * ", "", " "]);
        let mut terms: Vec<_> =
            integers.iter().enumerate().map(|(k, n)| format!("{n}{times}{letter}{power}{k}")).collect();
        random.shuffle(&mut terms);
        let sum = terms.join(" + ").replace("+ -", "- ");
        assert_eq!(polynomial(&decode(&save(random, &sum)).unwrap(), modulus), Ok(reduced.clone()), "{sum}");

        let items: Vec<String> = integers.iter().map(|n| spell(random, n, &["", "_"])).collect();
        let items = items.join(pick(random, &[" ", ",", ", ", ";", "\t", "\n", ",\n"]));
        let text = if random.bool() { format!("[{items}]") } else { items };
        assert_eq!(list(&decode(&save(random, &text)).unwrap(), modulus), Ok(reduced), "{text:?}");
    });
}

/// Gives one byte at a time, as a slow pipe may.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let length = buffer.len().min(1);
        self.0.read(&mut buffer[..length])
    }
}

#[test]
fn decoding_does_not_depend_on_how_bytes_arrive() {
    for_each_seed(|random| {
        let bytes = save(random, "\u{2212}1\n\n2 𝟑\n");
        let text = Lines::new(Trickle(&bytes), 100).and_then(Lines::into_text).unwrap();
        assert_eq!(text, "\u{2212}1\n\n2 𝟑");
    });
}

#[test]
fn a_stray_character_is_refused_where_it_stands() {
    for_each_seed(|random| {
        let (mut text, ..) = any_expression(random, 2);
        let column = random.usize(..=text.len());
        text.insert(column, pick(random, &['.', '$', '/', 'z', 'é', '\u{fffd}']));
        let message = integer(&text).expect_err(&text);
        assert!(message.starts_with(&format!("line 1, column {}:", column + 1)), "{text}: {message}");
    });
}
