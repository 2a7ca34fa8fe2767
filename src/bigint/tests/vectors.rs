//! The public test vectors of BoringSSL and Botan. Run with `QUOREM_VECTORS=<folder> cargo test -- --ignored`, where
//! the folder holds `boringssl/` and `botan/`.

use std::collections::HashMap;
use std::path::PathBuf;

use super::division::check_product;
use super::*;
use crate::bigint::gcd::{extended_gcd_in, gcd_in, lcm_in};
use crate::bigint::modular::mod_inverse_in;

type Record = HashMap<String, BigInt>;

/// The records of a file of `Key = value` lines. Numbers without `0x` are in `radix`.
fn records(file: &str, radix: u32) -> Vec<Record> {
    let path = PathBuf::from(std::env::var_os("QUOREM_VECTORS").expect("QUOREM_VECTORS is not set")).join(file);
    let text = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let field = |line: &str| {
        let (key, value) = line.split_once('=').unwrap_or_else(|| panic!("{file}: no `=` in {line:?}"));
        let radix = if value.contains("0x") { 16 } else { radix };
        let value = BigInt::from_str_radix(&value.trim().replace("0x", ""), radix);
        (key.trim().to_owned(), value.unwrap_or_else(|error| panic!("{file}: {error} in {line:?}")))
    };
    let lines: Vec<&str> = text.lines().map(str::trim).filter(|line| !line.starts_with(['#', '['])).collect();
    let paragraphs = lines.split(|line| line.is_empty()).filter(|lines| !lines.is_empty());
    let records: Vec<Record> = paragraphs.map(|lines| lines.iter().copied().map(field).collect()).collect();
    assert!(!records.is_empty(), "{file} has no records");
    records
}

/// Checks the division as it is, and with both operands scaled to reach the algorithms for long divisors.
fn check_quotient(round: Round, [a, b, q, r]: [&BigInt; 4]) {
    fn check<T: Subject>(round: Round, [a, b, q, r]: [&BigInt; 4]) {
        let (Ok(a), Ok(b)) = (T::of(a), T::of(b)) else { return };
        let expected = Expected { round, q: T::of(q), r: T::of(r) };
        for cx in CONTEXTS.iter() {
            expected.check(cx, &a, &b);
            expected.check(cx, &a, &Divisor::new_in(cx, &b).unwrap());
        }
    }
    on_every_type!(check(round, [a, b, q, r]));
    if a.bits() % 10 < crate::testing::cases(10) as u64 {
        let scale = BigInt::from(3).pow(8000);
        check::<BigInt>(round, [&(a * &scale), &(b * &scale), q, &(r * &scale)]);
    }
}

#[test]
#[ignore = "needs QUOREM_VECTORS"]
fn boringssl_quotients() {
    for record in records("boringssl/quotient_tests.txt", 16) {
        let [a, b, q, r] = ["A", "B", "Quotient", "Remainder"].map(|key| &record[key]);
        check_quotient(Round::Trunc, [a, b, q, r]);
        check_quotient(Round::Trunc, [&(a - r), b, q, &BigInt::ZERO]);
    }
}

#[test]
#[ignore = "needs QUOREM_VECTORS"]
fn botan_quotients() {
    for record in records("botan/divide.vec", 10) {
        let [a, b, q] = ["In1", "In2", "Output"].map(|key| &record[key]);
        check_quotient(Round::Euclid, [a, b, q, &(a - q * b)]);
    }
}

#[test]
#[ignore = "needs QUOREM_VECTORS"]
fn botan_remainders() {
    for record in records("botan/mod.vec", 10) {
        let [a, b, r] = ["In1", "In2", "Output"].map(|key| &record[key]);
        check_quotient(Round::Euclid, [a, b, &((a - r) / b), r]);
    }
}

#[test]
#[ignore = "needs QUOREM_VECTORS"]
fn products_and_squares() {
    let check = |record: &Record, keys: [&str; 3]| {
        let [a, b, product] = keys.map(|key| &record[key]);
        on_every_type!(check_product(a, b, product));
    };
    for record in records("boringssl/product_tests.txt", 16) {
        check(&record, if record.contains_key("Square") { ["A", "A", "Square"] } else { ["A", "B", "Product"] });
    }
    records("botan/mul.vec", 10).iter().for_each(|record| check(record, ["In1", "In2", "Output"]));
    records("botan/sqr.vec", 10).iter().for_each(|record| check(record, ["Input", "Input", "Output"]));
}

#[test]
#[ignore = "needs QUOREM_VECTORS"]
fn boringssl_gcds() {
    fn check<T: Subject>([a, b, gcd, lcm]: [&BigInt; 4]) {
        let (Ok(a), Ok(b)) = (T::of(a), T::of(b)) else { return };
        for cx in CONTEXTS.iter() {
            assert_eq!((gcd_in(cx, &a, &b), lcm_in(cx, &a, &b)), (T::of(gcd), T::of(lcm)));
        }
    }
    for record in records("boringssl/gcd_tests.txt", 16) {
        let [a, b, gcd, lcm] = ["A", "B", "GCD", "LCM"].map(|key| &record[key]);
        on_every_type!(check([a, b, gcd, lcm]));
        // A common factor makes the operands long enough for the half-gcd.
        let scale = BigInt::from(3).pow(2000);
        let (a, b, gcd) = (a * &scale, b * &scale, gcd * &scale);
        for cx in CONTEXTS.iter() {
            let (found, x, y) = extended_gcd_in(cx, &a, &b).unwrap();
            assert_eq!((&found, &(&a * x + &b * y)), (&gcd, &gcd));
        }
    }
}

#[test]
#[ignore = "needs QUOREM_VECTORS"]
fn boringssl_inverses() {
    fn check<T: Subject>([a, modulus, inverse]: [&BigInt; 3]) {
        let (Ok(a), Ok(modulus)) = (T::of(a), T::of(modulus)) else { return };
        CONTEXTS.iter().for_each(|cx| assert_eq!(mod_inverse_in(cx, &a, &modulus), T::of(inverse)));
    }
    for record in records("boringssl/mod_inv_tests.txt", 16) {
        on_every_type!(check(["A", "M", "ModInv"].map(|key| &record[key])));
    }
}
