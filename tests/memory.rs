//! What the library allocates, keeps, and does when memory runs out. One test, since the allocator is shared.

use std::alloc::System;

use cap::Cap;
use quorem::poly::Poly;
use quorem::ring::Zn;
use quorem::{Error, limbs};

#[global_allocator]
static HEAP: Cap<System> = Cap::new(System, usize::MAX);

const MIB: usize = 1 << 20;

fn words(len: usize, seed: u64) -> Vec<u64> {
    (1..=len as u64)
        .map(|index| (index * index + seed).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29) | 1)
        .collect()
}

/// Runs `body` with only `budget` more bytes to be had.
fn within<T>(budget: usize, body: impl FnOnce() -> T) -> T {
    HEAP.set_limit(HEAP.allocated() + budget).unwrap();
    let result = body();
    HEAP.set_limit(usize::MAX).unwrap();
    result
}

/// The value of the polynomial with these coefficients at `x`.
fn evaluate(coeffs: &[u64], x: u128, modulus: u128) -> u128 {
    coeffs.iter().rfold(0, |value, &coeff| (value * x + u128::from(coeff)) % modulus)
}

fn identity_holds([a, b, q, r]: [&[u64]; 4], x: u128, modulus: u128) -> bool {
    let at = |coeffs| evaluate(coeffs, x, modulus);
    at(a) == (at(q) * at(b) + at(r)) % modulus
}

fn short_operands_allocate_nothing() {
    let (a, b) = (words(30, 1), words(15, 2));
    let (mut q, mut r) = ([0; 15], [0; 15]);
    quorem::backend_name();
    let before = HEAP.total_allocated();
    for b_len in 1..16 {
        for q_len in 1..16 {
            let (q, r, a, b) = (&mut q[..q_len], &mut r[..b_len], &a[..q_len + b_len - 1], &b[..b_len]);
            limbs::div_rem(q, r, a, b).and(limbs::div(q, a, b)).and(limbs::rem(r, a, b)).unwrap();
        }
    }
    assert_eq!(HEAP.total_allocated(), before);
}

fn short_polynomials_allocate_only_their_results() {
    for modulus in [998_244_353, 1 << 32, u64::MAX - 58] {
        let monic = |len: usize| Poly::new(Zn::new(modulus).unwrap(), [&[1][..], &words(len - 2, 8), &[1]].concat());
        let (a, b) = (monic(64), monic(32));
        let before = HEAP.total_allocated();
        let _results = (a.div_rem(&b).unwrap(), a.inv_series(16).unwrap());
        assert_eq!(HEAP.total_allocated() - before, 8 * (33 + 31 + 16));
    }
}

fn long_integers_need_six_dividends_at_most() {
    let (a, b) = (words(2_000_000, 3), words(1_000_000, 4));
    let (mut q, mut r) = (vec![0; 1_000_001], vec![0; 1_000_000]);
    for budget in [MIB, 9 * MIB, 30 * MIB] {
        assert_eq!(within(budget, || limbs::div_rem(&mut q, &mut r, &a, &b)), Err(Error::OutOfMemory));
        assert_eq!(within(budget, || limbs::Divisor::new(&b).map(drop)), Err(Error::OutOfMemory));
    }
    let held = size_of_val(&a[..]) + 3 * size_of_val(&b[..]);
    let cached = HEAP.allocated() - held;
    within(6 * size_of_val(&a[..]) - cached, || limbs::div_rem(&mut q, &mut r, &a, &b)).unwrap();
    let prime = (1 << 61) - 1;
    assert!(identity_holds([&a, &b, &q, &r], (1 << 64) % prime, prime) && r.iter().rev().lt(b.iter().rev()));
}

fn long_polynomials_need_six_dividends_at_most() {
    let ring = Zn::new(u64::MAX - 58).unwrap();
    let (a, b) = (Poly::new(ring, words(2_000_000, 5)), Poly::new(ring, words(1_000_000, 6)));
    assert_eq!(within(MIB, || a.div_rem(&b)), Err(Error::OutOfMemory));
    assert_eq!(within(MIB, || a.inv_series(1 << 24)), Err(Error::OutOfMemory));
    let dividend = size_of_val(a.coeffs());
    let cached = HEAP.allocated() - dividend - size_of_val(b.coeffs());
    // The quotient and the remainder are together as long as the dividend, and are not working memory.
    let (q, r) = within(7 * dividend - cached, || a.div_rem(&b)).unwrap();
    assert!(identity_holds([&a, &b, &q, &r].map(Poly::coeffs), 123_456_789, ring.modulus().into()));
    assert!(r.coeffs().len() < b.coeffs().len());
}

/// Runs `body` on a new thread, which has no buffers yet, with the twiddle tables that a first run leaves.
fn fresh(budget: usize, mut body: impl FnMut() -> Result<(), Error> + Send) -> Result<(), Error> {
    std::thread::scope(|scope| scope.spawn(&mut body).join().unwrap())?;
    std::thread::scope(|scope| scope.spawn(|| within(budget, body)).join().unwrap())
}

fn gcds_and_roots_need_twelve_operands_at_most() {
    let (a, b) = (words(1_500_000, 9), words(100_000, 10));
    let (mut root, mut remainder) = (vec![0; 750_000], vec![0; 750_001]);
    assert_eq!(fresh(MIB, || limbs::sqrt_rem(&mut root, &mut remainder, &a)), Err(Error::OutOfMemory));
    fresh(12 * size_of_val(&a[..]), || limbs::sqrt_rem(&mut root, &mut remainder, &a)).unwrap();
    let prime = (1 << 61) - 1;
    assert!(identity_holds([&a, &root, &root, &remainder], (1 << 64) % prime, prime));
    fresh(12 * size_of_val(&a[..]), || limbs::nth_root(&mut root[..500_000], &a, 3)).unwrap();

    let (a, [mut g, mut x, mut y]) = (&a[..b.len()], [(); 3].map(|()| vec![0; b.len()]));
    let mut solve = || limbs::extended_gcd(&mut g, &mut x, &mut y, a, &b).map(drop);
    assert_eq!(fresh(MIB / 4, &mut solve), Err(Error::OutOfMemory));
    fresh(24 * size_of_val(a), solve).unwrap();
    let at = |limbs: &[u64]| evaluate(limbs, (1 << 64) % prime, prime);
    let (ax, by) = (at(a) * at(&x) % prime, at(&b) * at(&y) % prime);
    assert!(ax == (by + at(&g)) % prime || by == (ax + at(&g)) % prime);
}

/// Each with the most that it may take, in operands, under the modulus whose transforms are the largest.
fn the_other_polynomial_operations_keep_to_their_orders_of_growth() {
    type Operation<'a> = &'a (dyn Fn() -> Result<(), Error> + Sync);
    const LEN: usize = 20_000;
    let ring = Zn::new(u64::MAX - 58).unwrap();
    let [f, g] = [0, 1].map(|constant| Poly::new(ring, [&[constant], &words(LEN, 11 + constant)[..]].concat()));
    let points: Vec<u64> = (0..=LEN as u64).collect();
    let operations: [(usize, Operation<'_>); 7] = [
        (100, &|| f.extended_gcd(&g).map(drop)),
        (70, &|| f.mod_pow(&[0xffff], &g).map(drop)),
        (10 * LEN.ilog2() as usize, &|| f.evaluate_many(&points).map(drop)),
        (12 * LEN.ilog2() as usize, &|| Poly::interpolate(ring, &points, f.coeffs()).map(drop)),
        (40, &|| g.log_series(LEN).map(drop)),
        (40, &|| f.exp_series(LEN).map(drop)),
        (40, &|| g.sqrt_series(LEN).map(drop)),
    ];
    for (index, (operands, operation)) in operations.into_iter().enumerate() {
        assert_eq!(fresh(operands * 8 * LEN, operation), Ok(()), "{index}");
        assert_eq!(within(8 * LEN / 2, operation), Err(Error::OutOfMemory), "{index}");
    }
}

fn caches_stay_within_their_bounds() {
    for len in (1..30).map(|step| 300 * step * step) {
        limbs::square(&mut vec![0; 2 * len], &words(len, 7)).unwrap();
    }
    assert!(HEAP.allocated() < (32 + 16 + 1) * MIB);
}

#[test]
fn memory_is_bounded_and_its_lack_is_an_error() {
    short_operands_allocate_nothing();
    short_polynomials_allocate_only_their_results();
    for threads in [1, 2] {
        quorem::set_threads(threads);
        long_integers_need_six_dividends_at_most();
        long_polynomials_need_six_dividends_at_most();
    }
    quorem::set_threads(1);
    gcds_and_roots_need_twelve_operands_at_most();
    the_other_polynomial_operations_keep_to_their_orders_of_growth();
    caches_stay_within_their_bounds();
}
