//! The short cuts that long lists take, against the standard library and the general reader.

use fastrand::Rng;
use quorem::poly::Poly;
use quorem::ring::Zn;

use super::super::{decimal, print};
use super::*;

fn any_word(random: &mut Rng) -> u64 {
    random.u64(..) >> random.u32(..64)
}

#[test]
fn words_convert_as_the_standard_library_does() {
    let mut random = Rng::with_seed(0);
    let edges = (0..20).flat_map(|k| [10u64.pow(k) - 1, 10u64.pow(k)]).chain([u64::MAX]);
    let halves = (0..10_000).flat_map(|n| [n, n * 10_000, n * 10_001]);
    for value in edges.chain(halves).chain((0..10_000).map(|_| any_word(&mut random))) {
        let (text, mut room) = (value.to_string(), [0; decimal::ROOM]);
        let length = decimal::write(value, &mut room);
        assert_eq!(&room[..length], text.as_bytes());
        assert_eq!(decimal::read(format!("{text} 1234567").as_bytes()), Some((value, length)));
    }
    for byte in (0..=255u8).filter(|byte| !byte.is_ascii_digit()) {
        assert_eq!(decimal::read(&[b'9', b'0', byte, byte, b'1', 0xff, b'1', b'1']), Some((90, 2)));
    }
    for text in ["18446744073709551616        ", "100000000000000000000        ", " 1234567", "12345678", "12 "] {
        assert_eq!(decimal::read(text.as_bytes()), None, "{text}");
    }
}

#[test]
fn long_results_print_as_the_library_displays_them() {
    let mut random = Rng::with_seed(0);
    for length in [0, 1, 2, 3, 3000] {
        let coefficients = (0..length).map(|_| any_word(&mut random)).collect();
        let poly = Poly::new(Zn::new(u64::MAX).unwrap(), coefficients);
        let mut text = Vec::new();
        print::sum(&mut text, poly.coeffs(), '𝑥').unwrap();
        print::list(&mut text, poly.coeffs().iter()).unwrap();
        let items = poly.coeffs().iter().map(u64::to_string).reduce(|list, item| list + " " + &item);
        let expected = format!("{}\n{}\n", poly.to_string().replace('x', "𝑥"), items.as_deref().unwrap_or("0"));
        assert_eq!(String::from_utf8(text), Ok(expected));
    }
}

/// An invisible mark before each gap keeps the short cut from being taken, and must change nothing else.
#[test]
fn the_short_cut_reads_and_refuses_as_the_general_reader_does() {
    let gaps = [" ", ",", ", ", ";", "\t", "\n", ",\n", "  "];
    let mut accepted = 0;
    for seed in 0..2000 {
        let mut random = Rng::with_seed(seed);
        let modulus = [2, 1000, 998_244_353, u64::MAX][random.usize(..4)];
        let usual = gaps[random.usize(..gaps.len())];
        let (mut plain, mut marked, mut expected) = (String::new(), String::new(), Vec::new());
        for index in 0..random.usize(1..40) {
            let gap = if random.u8(..40) == 0 { gaps[random.usize(..6)] } else { usual };
            let value = i128::from(any_word(&mut random)) * [1, 1, 1, -1, 10][random.usize(..5)];
            let gap = if index == 0 { "" } else { gap };
            plain += &format!("{gap}{value}");
            marked += &format!("\u{200b}{gap}{value}");
            expected.push(value.rem_euclid(modulus.into()) as u64);
        }
        let cause = |message: String| message.split_once(": ").unwrap().1.to_owned();
        let reader = ListReader { modulus, max_degree: 30, joins: true, highest_first: false };
        let [short, general] = [&plain, &marked].map(|text| {
            reader.read(text).map(|list| list.coefficients).map_err(|fault| cause(fault.describe(text, 1)))
        });
        assert_eq!(short, general, "{plain:?}");
        if let Ok(coefficients) = short {
            assert_eq!(coefficients, expected, "{plain:?}");
            accepted += 1;
        }
    }
    assert!(accepted > 1000, "{accepted}");
}

#[test]
fn a_long_column_keeps_its_line_numbers() {
    let lines = "1234567\n".repeat(20_000);
    assert_eq!(decode(format!("{lines}8\r\n{lines}9").as_bytes()), Ok(format!("{lines}8\n{lines}9")));
    assert!(decode(format!("{lines}\0").as_bytes()).unwrap_err().starts_with("line 20001 "));
    assert!(decode(lines.repeat(7).as_bytes()).unwrap_err().starts_with("line 131073 passes the limit"));
}

#[test]
fn every_kind_of_line_end_is_one_line_feed_at_any_offset() {
    let mut random = fastrand::Rng::with_seed(5);
    let pieces = ["\r", "\n", "\r\n", "\x0c", "\x0e", "7", "123", "1234567", "12345678901234567890"];
    for count in (0..300).chain([40_000]) {
        let middle: String = (0..count).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let text = format!("12{middle}3");
        assert_eq!(decode(text.as_bytes()), Ok(text.replace("\r\n", "\n").replace('\r', "\n")));
    }
}
