//! Many remainders by one prepared divisor: the Lucas–Lehmer test of a Mersenne number, with a general modulus.
//!
//!     cargo run --release --example remainders

use std::time::Instant;

use num_bigint::BigUint;
use quorem::{Divisor, Error};

/// 2^9689 − 1 is prime.
const EXPONENT: u32 = 9689;

/// The last term of s ← s² − 2 (mod `modulus`), which is zero just when the modulus is prime.
fn residue(modulus: &BigUint, reduce: impl Fn(&BigUint) -> BigUint) -> BigUint {
    let minus_two = modulus - 2u8;
    (2..EXPONENT).fold(BigUint::from(4u8), |s, _| reduce(&(quorem::square(&s) + &minus_two)))
}

fn main() -> Result<(), Error> {
    let modulus = (BigUint::from(1u8) << EXPONENT) - 1u8;
    let divisor = Divisor::new(&modulus)?;
    let run = |name: &str, reduce: &dyn Fn(&BigUint) -> BigUint| {
        let start = Instant::now();
        assert_eq!(residue(&modulus, reduce), BigUint::ZERO);
        println!("{name:<18} {} squares and remainders in {:.1?}", EXPONENT - 2, start.elapsed());
    };
    run("num-bigint's %", &|x| x % &modulus);
    run("quorem::div_rem", &|x| quorem::div_rem(x, &modulus).1);
    run("quorem::Divisor", &|x| divisor.rem(x));
    println!("2^{EXPONENT} - 1 is prime");
    Ok(())
}
