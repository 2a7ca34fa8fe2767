//! Printing and parsing.

use super::*;
use crate::bigint::text::{from_str_radix_in, to_str_radix_in};
use crate::from_str_radix;

fn check_text<T: Subject>(x: &BigInt, radix: u32, text: &str) {
    let Ok(x) = T::of(x) else { return };
    for cx in CONTEXTS.iter() {
        assert_eq!(to_str_radix_in(cx, &x, radix).as_deref(), Ok(text), "radix {radix}");
        assert_eq!(from_str_radix_in(cx, text, radix).as_ref(), Ok(&x), "radix {radix}");
    }
}

#[test]
fn every_radix() {
    fn property(Number(x): Number) {
        for radix in 2..=36 {
            let text = x.to_str_radix(radix);
            #[cfg(feature = "gmp")]
            assert_eq!(rug::Integer::of(&x).unwrap().to_string_radix(radix as i32), text);
            on_every_type!(check_text(&x, radix, &text));
            assert_eq!(from_str_radix(&text.to_uppercase(), radix).as_ref(), Ok(&x));
        }
    }
    check_property(16, 70, property as fn(_));
}

#[test]
fn long_numbers() {
    fn property(Number(x): Number, radix: u8) {
        for radix in [10, 2 + u32::from(radix % 35)] {
            check_text::<BigInt>(&x, radix, &x.to_str_radix(radix));
        }
    }
    check_property(16, 2000, property as fn(_, _));
}

#[test]
fn runs_of_the_least_and_greatest_digit_across_every_split() {
    for (radix, greatest) in [(10, "9"), (3, "2"), (24, "n"), (32, "v")] {
        let mut power = BigInt::from(1);
        for len in 1..=850 {
            power *= radix;
            if len < 80 || radix == 10 && (len < 300 || (len + 1) % 19 < 3) {
                check_text::<BigInt>(&power, radix, &format!("1{}", "0".repeat(len)));
                check_text::<BigInt>(&(&power - 1), radix, &greatest.repeat(len));
                check_text::<BigInt>(&(&power + 1), radix, &format!("1{}1", "0".repeat(len - 1)));
            }
        }
    }
}

#[test]
fn largest_number_of_each_length() {
    for (limbs, radix) in (1..=20).flat_map(|limbs| (2..=36).map(move |radix| (limbs, radix))) {
        let x: BigInt = power_of_two(64 * limbs) - 1;
        check_text::<BigInt>(&x, radix, &x.to_str_radix(radix));
    }
}

#[test]
fn the_grammar_is_num_bigints() {
    fn check<T: Subject>(text: &str) {
        assert_eq!(from_str_radix::<T>(text, 10).ok(), T::from_str_radix(text, 10).ok(), "{text:?}");
    }
    let pieces = ["", "+", "-", "_", "0", "7", "a", " ", "é", "12345678901234567890"];
    for index in 0..pieces.len().pow(4) {
        let text: String = (0..4).map(|place| pieces[index / pieces.len().pow(place) % pieces.len()]).collect();
        check::<BigInt>(&text);
        check::<BigUint>(&text);
    }
}

#[test]
fn errors_name_their_cause() {
    let parse = from_str_radix::<BigInt>;
    for radix in [0, 1, 37, u32::MAX] {
        assert_eq!(parse("1", radix), Err(Error::InvalidRadix { radix }));
        assert_eq!(crate::to_str_radix(&BigInt::ZERO, radix), Err(Error::InvalidRadix { radix }));
    }
    assert_eq!(parse("", 10), Err(Error::NoDigits));
    assert_eq!(parse("-", 10), Err(Error::NoDigits));
    assert_eq!(parse("-_1", 10), Err(Error::InvalidDigit { found: '_', position: 1, radix: 10 }));
    assert_eq!(parse("+1_0é", 16), Err(Error::InvalidDigit { found: 'é', position: 4, radix: 16 }));
    assert_eq!(parse("0102", 2), Err(Error::InvalidDigit { found: '2', position: 3, radix: 2 }));
    assert_eq!(from_str_radix::<BigUint>("-1", 10), Err(Error::Negative));
}
