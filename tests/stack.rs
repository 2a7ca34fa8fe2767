//! Every operation fits the stack that docs/platforms.md promises, on every backend of this CPU. An overflow aborts.
//!
//! `.ci/run stack` runs this in unoptimised and in release builds too.

use std::process::Command;
use std::{env, thread};

use num_bigint::BigInt;
use quorem::poly::{self, Poly};
use quorem::ring::Zn;
use quorem::{Divisor, Error};

const STACK_BYTES: usize = if cfg!(optimised) { 128 << 10 } else { 1 << 20 };

fn words(len: usize, seed: u64) -> impl Iterator<Item = u64> {
    (1..=len as u64).map(move |index| (index * index + seed).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29) | 1)
}

fn integer(len: usize, seed: u64) -> BigInt {
    BigInt::from_bytes_le(num_bigint::Sign::Plus, &words(len, seed).flat_map(u64::to_le_bytes).collect::<Vec<_>>())
}

fn integer_division(len: usize) {
    let (a, b) = (integer(2 * len, 1), integer(len, 2));
    let (q, r) = quorem::div_rem(&a, &b);
    assert!(quorem::mul(&q, &b) + &r == a && r < b);
}

fn integer_operations(len: usize) -> Result<(), Error> {
    let (a, b) = (integer(2 * len, 1), integer(len, 2));
    let (q, r) = Divisor::new(&b)?.div_rem(&a);
    assert!(quorem::div_exact(&(&a - &r), &b) == q && quorem::is_congruent(&a, &r, &b));
    assert!(quorem::is_divisible(&quorem::lcm(&a, &b), &a));
    assert!(quorem::reciprocal(&b, 2 * b.bits()).bits() > b.bits());
    assert!(quorem::from_str_radix::<BigInt>(&quorem::to_str_radix(&a, 10)?, 10)? == a);
    let (g, x, y) = quorem::extended_gcd(&a, &b)?;
    assert!(g == quorem::gcd(&a, &b) && g == quorem::mul(&a, &x) + quorem::mul(&b, &y));
    assert!(quorem::mod_inverse(&a, &b).is_ok() == (g == 1.into()));
    for modulus in [b.clone(), &b << 70] {
        assert!(quorem::mod_pow(&(&modulus - 1), &BigInt::from(77), &modulus)? == modulus - 1);
    }
    assert!(quorem::sqrt_rem(&(quorem::square(&b) + 1))? == (b.clone(), 1.into()));
    assert!(quorem::nth_root(&quorem::mul(&quorem::square(&b), &b), 3)? == b);
    Ok(())
}

fn polynomial(ring: Zn, len: usize, seed: u64) -> Poly<Zn> {
    Poly::new(ring, [1].into_iter().chain(words(len - 2, seed)).chain([1]).collect())
}

fn polynomial_division(ring: Zn, len: usize) -> Result<(), Error> {
    let (a, b) = (polynomial(ring, 2 * len, 3), polynomial(ring, len, 4));
    let (q, r) = a.div_rem(&b)?;
    assert!(q.checked_mul(&b)?.checked_add(&r)? == a && poly::Divisor::new(&b)?.div_rem(&a)? == (q, r));
    Ok(())
}

fn polynomial_operations(ring: Zn, len: usize) -> Result<(), Error> {
    let (a, b) = (polynomial(ring, 2 * len, 3), polynomial(ring, len, 4));
    let square = b.checked_mul(&b)?;
    assert!(square.sqrt_series(len)? == b && square.div_series(&b, len)? == b);
    assert!(b.inv_series(len)?.inv_series(len)? == b && b.log_series(len)?.exp_series(len)? == b);
    let (g, x, y) = a.extended_gcd(&b)?;
    assert!(g == a.gcd(&b)? && g == a.checked_mul(&x)?.checked_add(&b.checked_mul(&y)?)?);
    assert!(a.mod_inverse(&b).is_ok() == (g.degree() == Some(0)));
    assert!(b.mod_pow(&[2], &a)? == square);
    let points: Vec<u64> = (0..len as u64).collect();
    assert!(Poly::interpolate(ring, &points, &b.evaluate_many(&points)?)? == b);
    Ok(())
}

fn all_operations() -> Result<(), Error> {
    for len in [1, 2, 3, 8, 15, 30, 60, 130, 400, 1500] {
        integer_division(len);
        integer_operations(len)?;
    }
    let rings = [65_521, 998_244_353, (1 << 40) - 87, u64::MAX - 58].map(|modulus| Zn::new(modulus).unwrap());
    for (ring, len) in rings.into_iter().flat_map(|ring| [3, 20, 100, 600].map(|len| (ring, len))) {
        polynomial_division(ring, len)?;
        polynomial_operations(ring, len)?;
    }
    // These reach the longest kind of transform, and with two threads the stacks that quorem itself sizes.
    quorem::set_threads(2);
    integer_division(100_000);
    rings.into_iter().try_for_each(|ring| polynomial_division(ring, 20_000))
}

#[test]
fn every_operation_fits_the_documented_stack() {
    if env::var_os("QUOREM_BACKEND").is_some() {
        return thread::Builder::new().stack_size(STACK_BYTES).spawn(all_operations).unwrap().join().unwrap().unwrap();
    }
    // The backend is chosen once in a process.
    let backends: &[_] = if quorem::backend_name() == "neon" { &["neon"] } else { &["avx512", "avx512f", "avx2"] };
    for backend in backends.iter().skip_while(|name| **name != quorem::backend_name()).chain(&["portable"]) {
        let output = Command::new(env::current_exe().unwrap()).env("QUOREM_BACKEND", backend).output().unwrap();
        assert!(output.status.success(), "{backend}: {output:?}");
    }
}
