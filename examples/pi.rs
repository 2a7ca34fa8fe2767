//! Prints pi to a million decimal places, or to as many as the argument says.
//!
//!     cargo run --release --example pi > pi.txt
//!
//! This is the Chudnovsky series, summed by binary splitting. Only the type alias mentions quorem: with
//! `num_bigint::BigInt` in its place the program gives the same digits.

use std::error::Error;
use std::time::Instant;

use num_integer::Roots;

type Int = quorem::Fast<num_bigint::BigInt>;

/// Runs of known digits, each with the decimal place where it ends.
const KNOWN: [(usize, &str); 3] =
    [(50, "14159265358979323846264338327950288419716939937510"), (767, "999999"), (1_000_000, "5779458151")];

/// Terms `from..to` of the series: the ratio across them is `p / q`, and their sum is `t / q`.
struct Terms {
    p: Int,
    q: Int,
    t: Int,
}

fn terms(from: u64, to: u64) -> Terms {
    if to - from == 1 {
        let k = from;
        let p = -Int::from(6 * k - 5) * (2 * k - 1) * (6 * k - 1);
        let q = Int::from(640_320u64.pow(3) / 24) * k * k * k;
        let t = &p * (13_591_409 + 545_140_134 * k);
        return Terms { p, q, t };
    }
    let middle = from.midpoint(to);
    let (left, right) = (terms(from, middle), terms(middle, to));
    Terms { t: left.t * &right.q + &left.p * right.t, p: left.p * right.p, q: left.q * right.q }
}

/// pi·10^places, rounded down. Each term gives more than 14 digits.
fn scaled_pi(places: u32) -> Int {
    const GUARD: u32 = 20;
    let Terms { q, t, .. } = terms(1, u64::from(places + GUARD) / 14 + 2);
    let root = (Int::from(100).pow(places + GUARD) * 10_005u32).sqrt();
    root * 426_880u32 * &q / (q * 13_591_409u32 + t) / Int::from(10).pow(GUARD)
}

fn main() -> Result<(), Box<dyn Error>> {
    let places = match std::env::args().nth(1) {
        None => 1_000_000,
        Some(text) => text.parse().ok().filter(|&places| places <= 1_000_000_000).ok_or("usage: pi [PLACES]")?,
    };
    let start = Instant::now();
    let digits = scaled_pi(places).to_string();
    eprintln!("{places} places in {:.2?}", start.elapsed());

    for (end, known) in KNOWN.into_iter().filter(|&(end, _)| end < digits.len()) {
        if !digits[..=end].ends_with(known) {
            return Err(format!("the digits up to place {end} should be {known}").into());
        }
        eprintln!("the {} digits up to place {end} are the known ones", known.len());
    }
    println!("{}.{}", &digits[..1], &digits[1..]);
    Ok(())
}
