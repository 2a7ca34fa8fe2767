//! Writing and reading polynomials.

use quorem::Error;
use quorem::poly::Poly;
use quorem::ring::{Ring, Zn};

use crate::poly;

fn error(text: &str) -> Error {
    Poly::parse(Zn::new(7).unwrap(), text).unwrap_err()
}

#[test]
fn text_is_read_freely_and_written_one_way() {
    for (text, written) in [
        ("0", "0"),
        ("x - x", "0"),
        ("1", "1"),
        ("+x^1", "x"),
        ("-x^0", "6"),
        ("x^3 + 2x - 1", "x^3 + 2x + 6"),
        (" 1+ 3 * x ^ 02\n+x\u{a0}+ 008 x ", "3x^2 + 2x + 1"),
        ("7x^9 + 18446744073709551616", "2"),
    ] {
        assert_eq!(poly(7, text).to_string(), written);
    }
    // Fermat: 10^1008 = 1 modulo the prime 1009.
    assert_eq!(poly(1009, &format!("1{}", "0".repeat(1008))).coeffs(), [1]);
}

#[test]
fn a_syntax_error_says_where_and_what() {
    for (text, expected, position) in [
        ("", "a number or x", 0),
        ("x + ", "a number or x", 4),
        ("--1", "a number or x", 1),
        ("y", "a number or x", 0),
        ("*x", "a number or x", 0),
        ("2*3", "x", 2),
        ("x^", "an exponent", 2),
        ("x^+2", "an exponent", 2),
        ("1 2", "+ or -", 2),
        ("0x10", "+ or -", 2),
        ("2^3", "+ or -", 1),
        ("1.5", "+ or -", 1),
        ("x²", "+ or -", 1),
    ] {
        assert_eq!(error(text).to_string(), format!("expected {expected} at byte {position} of the polynomial"));
    }
}

#[test]
fn hostile_degrees_are_refused() {
    for degree in ["134217728", "4294967296", "18446744073709551615", &"9".repeat(1000)] {
        assert!(matches!(error(&format!("1 + x^{degree}")), Error::DegreeTooHigh { limit: 134_217_727, .. }));
    }
}

#[test]
fn other_coefficients_are_put_in_parentheses() {
    #[derive(Clone, PartialEq)]
    struct Bits;

    impl Ring for Bits {
        type Elem = bool;

        fn zero(&self) -> bool {
            false
        }

        fn one(&self) -> bool {
            true
        }

        fn add(&self, a: &bool, b: &bool) -> bool {
            a ^ b
        }

        fn sub(&self, a: &bool, b: &bool) -> bool {
            a ^ b
        }

        fn mul(&self, a: &bool, b: &bool) -> bool {
            a & b
        }

        fn inverse(&self, a: &bool) -> Option<bool> {
            a.then_some(true)
        }
    }

    assert_eq!(Poly::parse(Bits, "3x^2 + 2x + 1").unwrap().to_string(), "(true)x^2 + (true)");
}
