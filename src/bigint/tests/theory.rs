//! Signs, errors and known hard cases of gcds, inverses, powers and roots, on every type.

use super::*;
use crate::{extended_gcd, gcd, lcm, mod_inverse, mod_pow, nth_root, sqrt_rem};

fn two_to(bits: u32) -> BigInt {
    BigInt::from(1) << bits
}

#[test]
fn small_gcds_and_cofactors_of_every_sign() {
    for (a, b) in (-13..=13i64).flat_map(|a| (-13..=13).map(move |b| (a, b))) {
        let (g, [big_a, big_b]) = (a.gcd(&b), [a, b].map(BigInt::from));
        assert_eq!((gcd(&big_a, &big_b), lcm(&big_a, &big_b)), (g.into(), a.lcm(&b).into()));
        let solutions =
            (-13..=13i64).flat_map(|x| (-13..=13i64).map(move |y| (x, y))).filter(|(x, y)| a * x + b * y == g);
        let (x, y) = solutions.min_by_key(|(x, y)| (x.abs() + y.abs(), x.abs())).unwrap();
        assert_eq!(extended_gcd(&big_a, &big_b), Ok((g.into(), x.into(), y.into())), "{a}, {b}");

        let inverse = (0..b.abs()).find(|x| (a * x - 1) % b == 0).map(BigInt::from);
        let refusal = if b == 0 { Error::ZeroModulus } else { Error::NotInvertible };
        assert_eq!(mod_inverse(&big_a, &big_b), inverse.ok_or(refusal));
    }
    assert_eq!(extended_gcd(&BigUint::from(4u8), &BigUint::from(6u8)), Err(Error::Negative));
}

#[test]
fn hard_cases() {
    fn check<T: Subject>() {
        let of = |x: BigInt| T::of(&x).unwrap();
        let [zero, one, three, six] = [0, 1, 3, 6].map(|x| of(x.into()));
        assert_eq!(gcd(&of(two_to(100) - 1), &of(two_to(60) - 1)), of(two_to(20) - 1));
        assert_eq!(gcd(&of(two_to(900) + 1), &of(two_to(900))), one);

        let (long, modulus) = (BigInt::from(3).pow(500), two_to(40) + 15u8);
        assert_eq!(mod_inverse(&of(long.clone()), &of(modulus.clone())), T::of(&long.modinv(&modulus).unwrap()));
        assert_eq!((mod_inverse(&zero, &one), mod_pow(&zero, &zero, &one)), (Ok(zero.clone()), Ok(zero.clone())));
        assert_eq!(mod_pow(&zero, &zero, &three), Ok(one.clone()));
        assert_eq!(mod_pow(&one, &one, &zero), Err(Error::ZeroModulus));
        let even = of(two_to(70) * 5);
        assert_eq!(mod_pow(&six, &of(two_to(63)), &even), Ok(of(two_to(72))));
        assert_eq!(mod_pow(&six, &of(two_to(63)), &Divisor::new(&even).unwrap()), Ok(of(two_to(72))));

        for root in [1, 2, 3, 4, 5, 70].into_iter().flat_map(|len| [two_to(64 * len) - 1, two_to(64 * len)]) {
            let square: BigInt = &root * &root;
            assert_eq!(sqrt_rem(&of(&square - 1)), Ok((of(&root - 1), of(&root * 2 - 2))));
            assert_eq!(sqrt_rem(&of(square.clone())), Ok((of(root.clone()), zero.clone())));
            assert_eq!(sqrt_rem(&of(square + &root * 2)), Ok((of(root.clone()), of(&root * 2))));
        }
        assert_eq!((nth_root(&six, 0), nth_root(&six, u32::MAX)), (Err(Error::ZeroDegree), Ok(one)));
    }
    on_every_type!(check());
}

#[test]
fn negative_bases_exponents_and_radicands() {
    let power = |base: i32, exponent: i32, modulus: i32| mod_pow(&BigInt::from(base), &exponent.into(), modulus);
    assert_eq!(
        [power(-2, 1, 3), power(-2, 2, -5), power(-2, -3, 11), power(-3, 1, 3)],
        [1, 4, 4, 0].map(|x| Ok(x.into()))
    );
    assert_eq!(power(2, -1, 4), Err(Error::NotInvertible));
    assert_eq!(sqrt_rem(&BigInt::from(-1)), Err(Error::NegativeRadicand));
    assert_eq!([-27, -26].map(|a| nth_root(&BigInt::from(a), 3)), [-3, -2].map(|root| Ok(root.into())));
}
