//! Saved cases. The files in `version-1` and the names here must be read by every later release: never edit them.

use quorem::fuzz::{Case, Fuzzer};

const INTEGER: &str = include_str!("version-1/integer.txt");
const POLYNOMIAL: &str = include_str!("version-1/polynomial.txt");

#[track_caller]
fn passes(text: &str) -> Case {
    let case = text.parse().unwrap_or_else(|error| panic!("{error}\n{text}"));
    let report = Fuzzer::new(0).replay(&case);
    assert!(report.failure().is_none() && report.cases() > 1, "{report}\n{text}");
    case
}

fn unsummed(text: &str) -> String {
    format!("{}end\n", &text[..text.rfind("end ").unwrap()])
}

#[test]
fn version_1_files_are_read_and_replayed_on_any_cpu() {
    let dividend = [vec![u64::MAX; 64], vec![0; 64], vec![1 << 63]].concat();
    let divisor = [vec![1], vec![0; 63], vec![1 << 63]].concat();
    assert_eq!(passes(INTEGER).operands(), [dividend, divisor]);
    let case = passes(POLYNOMIAL);
    assert_eq!((case.operands()[0].len(), case.operands()[0][308]), (350, 577_215_664));
    assert_eq!(case.operands()[1], [vec![0; 3], vec![1 << 32; 150], vec![1]].concat());
}

#[test]
fn every_name_of_version_1_is_known() {
    let one = "a: 5 0x7";
    let two = "a: 5 0x7*3; b: 3 1";
    let cases = [
        ("limbs-div-rem", two, "results: quotient; divisor: prepared"),
        ("limbs-mul", two, "thresholds: public"),
        ("limbs-square", one, "thresholds: lowered-1"),
        ("limbs-reciprocal", one, "length: 9; schedule: doubling; start: 1"),
        ("reciprocal-bound", one, "length: 9; schedule: halving; start: 2"),
        ("estimate-bound", two, ""),
        ("int-div-rem", two, "type: biguint; round: ceil; results: remainder; divisor: primitive"),
        ("int-div-rem", two, "type: bigint-0.4; round: euclid"),
        ("int-div-rem", two, "type: biguint-0.4; round: trunc"),
        ("int-div-exact", two, "type: rug; divisor: plain"),
        ("int-congruent", two, "c: - 4; type: bigint; divisor: plain"),
        ("int-mul", two, "type: bigint"),
        ("int-reciprocal", one, "type: bigint; bits: 500"),
        ("int-print", one, "type: bigint; radix: 36"),
        ("int-parse", one, "type: bigint; radix: 10; spelling: plain"),
        ("int-parse", one, "spelling: upper"),
        ("int-parse", one, "spelling: padded"),
        ("int-parse", one, "spelling: separated"),
        ("int-parse", one, "spelling: damaged"),
        ("fast-operators", "a: - 5 7; b: 3", ""),
        ("fast-pow-root", one, "exponent: 16"),
        ("poly-mul", two, "modulus: 10; ring: generic"),
        ("poly-inv-series", one, "modulus: 11; ring: zn; length: 9; schedule: truncated; start: 0"),
        ("poly-inv-chain", "a: 1 2; b: 1 2 3 5", "modulus: 10; ring: zn"),
        ("poly-over-integers", two, "modulus: 10; divisor: prepared"),
        ("poly-div-series", two, "modulus: 10; ring: zn; length: 9"),
        ("poly-divisible", two, "modulus: 10; ring: zn"),
        ("poly-linear", two, "modulus: 10; ring: zn; length: 3"),
    ];
    for (operation, operands, options) in cases {
        passes(&format!("quorem fuzz case 1; operation: {operation}; {operands}; {options}; end").replace(';', "\n"));
    }
}

#[test]
fn a_backend_or_thresholds_that_are_not_here_are_named() {
    for (from, to) in [("avx512", "sve2"), ("lowered-2", "lowered-99")] {
        let case = passes(&unsummed(INTEGER).replace(from, to));
        let summary = Fuzzer::new(0).replay(&case).to_string();
        assert!(summary.contains("cannot run here") && summary.contains(to), "{summary}");
    }
}

#[test]
fn what_editors_and_mail_do_to_text_changes_nothing() {
    for text in [INTEGER, POLYNOMIAL] {
        let variants = [
            format!("\u{feff}{text}\u{1a}"),
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            text.replace('\n', " \n\n    "),
            text.replace(' ', "\t"),
            text.replace(' ', "\u{a0}"),
            text.replace(": ", ":"),
            text.replace(" 0x0*", "\n0x0*"),
            text.replace('\n', " # note: b: 1\n"),
            text.trim_end().to_uppercase(),
        ];
        for variant in variants {
            assert_eq!(variant.parse::<Case>(), Ok(text.parse().unwrap()), "{variant:?}");
        }
    }
}

#[test]
fn no_lost_or_changed_character_gives_another_case() {
    for text in [INTEGER, POLYNOMIAL] {
        let original: Case = text.parse().unwrap();
        for index in 0..text.len() {
            let (before, after) = (&text[..index], &text[index + 1..]);
            for damaged in ["", "1", "f", "-", "é", "\0"].map(|put| format!("{before}{put}{after}")) {
                assert!(damaged.parse::<Case>().ok().is_none_or(|case| case == original), "{damaged}");
            }
            assert!(before.parse::<Case>().ok().is_none_or(|case| case == original), "{before}");
        }
    }
}

#[test]
fn errors_name_the_line_and_the_cause() {
    let edited = |from: &str, to: &str| unsummed(POLYNOMIAL).replace(from, to);
    let cases = [
        (String::new(), "line 1: the case is empty"),
        ("12 5\n".to_owned(), "line 1: expected `quorem fuzz case 1`, which starts a case file, found \"12 5\""),
        (edited("case 1", "case 2"), "line 2: the case has format 2, and needs a later release"),
        (edited("end", ""), "line 12: the case is cut short"),
        (POLYNOMIAL.replace("*150", "*151"), "line 13: the checksum does not match"),
        (POLYNOMIAL.repeat(2), "line 15: expected nothing after `end`"),
        (edited("poly-div-rem", "poly-factor"), "line 3: expected an operation that this release has"),
        (edited("measured", "fast"), "line 5: expected public, measured or lowered-N"),
        (edited("4294967297", "1"), "line 6: expected a number from 2 to 18446744073709551615"),
        (edited("modulus: 4294967297", ""), "line 13: the case lacks `modulus:`"),
        (edited("zn", "q"), "line 7: expected one of zn, generic"),
        (edited("ring: zn", "radix: 10"), "line 7: expected a field of poly-div-rem, found \"radix\""),
        (edited("ring: zn", "results: both"), "line 8: `results:` is given twice"),
        (edited("ring: zn", "zn"), "line 7: expected `name: value`"),
        (edited("577215664", "18446744073709551616"), "line 11: expected a word from 0 to 2^64 - 1"),
        (edited("b: ", "b: -"), "line 12: expected a word"),
        (edited("0*40", "0*99999999999"), "line 11: `a:` has more than 16777216 words"),
    ];
    for (text, start) in cases {
        let error = text.parse::<Case>().unwrap_err().to_string();
        assert!(error.starts_with(start), "{error}");
    }
}
