//! [`Fast`] in place of num-bigint's types, which are the oracle.

use num_bigint::Sign;
use num_integer::{Integer, Roots};
use num_traits::{FromBytes, Pow, ToBytes};

use super::Fast;
use crate::carry::trimmed;
use crate::context::Context;
use crate::limbs::radix::values;

type BigInt = Fast<num_bigint::BigInt>;
type BigUint = Fast<num_bigint::BigUint>;

/// Values of both signs, on each side of one limb and of two.
fn samples() -> Vec<num_bigint::BigInt> {
    let power = |base: u32, exponent: u32| num_bigint::BigInt::from(base).pow(exponent);
    let positive = [1, 2, 6, 7, u64::MAX.into(), 1 << 64, u128::MAX].map(Into::into);
    let positive = positive.into_iter().chain([power(6, 90), power(21, 180) + 6]);
    positive.flat_map(|x| [-&x, x]).chain([0.into()]).collect()
}

#[test]
fn an_alias_has_the_constructors_and_conversions() {
    const SEVEN: BigInt = BigInt::new_const(7);
    assert_eq!([BigInt::NEG_ONE, BigInt::ZERO, BigInt::ONE, true.into(), SEVEN], [-1, 0, 1, 1, 7].map(Fast::from));
    assert_eq!(
        [&b"-1_0"[..], b"1x", b"\xff"].map(|text| BigInt::parse_bytes(text, 16)),
        [Some((-16).into()), None, None]
    );
    for x in samples() {
        let fast = Fast(x.clone());
        assert_eq!(u64::try_from(&fast), u64::try_from(&x));
        assert_eq!(i8::try_from(fast.clone()), i8::try_from(x.clone()));
        assert_eq!(BigUint::try_from(&fast).ok(), x.to_biguint().map(Fast));
        assert_eq!(BigInt::from_be_bytes(&x.to_be_bytes()).to_le_bytes(), x.to_le_bytes());
        let (sign, magnitude) = fast.clone().into_parts();
        assert_eq!(BigInt::from(magnitude.clone()).0, x.magnitude().clone().into());
        assert_eq!(BigInt::from_biguint(sign, magnitude), fast);
    }
}

#[test]
fn borrowed_primitives() {
    macro_rules! check {
        ($x:ident, $p:ident: $($op:tt $assign:tt),*) => {$(
            let mut assigned = Fast($x.clone());
            let results = [&assigned $op $p, assigned.clone() $op $p];
            assigned $assign $p;
            assert_eq!([&results[0], &results[1], &assigned], [&Fast(&$x $op $p); 3]);
        )*};
    }
    let (seven, minus_nine) = (&7u32, &-9i128);
    for x in samples() {
        check!(x, seven: + +=, - -=, * *=, / /=, % %=, << <<=, >> >>=);
        check!(x, minus_nine: + +=, - -=, * *=, / /=, % %=);
        let fast = Fast(x.clone());
        assert_eq!(
            [seven - &fast, Pow::pow(&fast, seven), seven * fast],
            [7 - &x, Pow::pow(&x, seven), 7 * x].map(Fast)
        );
    }
}

#[test]
fn sums_and_products_at_the_edge_of_a_word() {
    let magnitudes = [0, 1, 2, 1 << 32, (1 << 32) - 1, 1 << 63, u64::MAX - 1, u64::MAX].map(i128::from);
    let words = || magnitudes.into_iter().flat_map(|x| [x, -x]);
    for (a, b) in words().flat_map(|a| words().map(move |b| (a, b))) {
        let (x, y, product) = (|| BigInt::from(a), BigInt::from(b), Fast(num_bigint::BigInt::from(a) * b));
        assert_eq!([x() + b, x() + &y, x() - b, x() - &y], [a + b, a + b, a - b, a - b].map(Fast::from));
        assert_eq!([x() * b, x() * &y, &x() * &y].each_ref(), [&product; 3]);
    }
}

#[test]
fn an_unsigned_word_by_a_negative_one() {
    let seven = BigUint::from(7u8);
    assert_eq!([&seven / -8, &seven % -4], [0u8, 3].map(Fast::from));
    #[cfg(panic = "unwind")]
    assert!(std::panic::catch_unwind(|| &seven / -7).is_err());
}

#[test]
fn number_theory() {
    for (a, b) in samples().iter().flat_map(|a| samples().into_iter().map(move |b| (a, b))) {
        let (x, y) = (Fast(a.clone()), Fast(b.clone()));
        let (found, expected) = (x.extended_gcd(&y), a.extended_gcd(&b));
        assert_eq!([found.gcd.0, found.x.0, found.y.0], [expected.gcd, expected.x, expected.y], "{a} {b}");
        if b.sign() != Sign::NoSign {
            assert_eq!(x.modinv(&y), a.modinv(&b), "{a} {b}");
            assert_eq!(x.modpow(&77.into(), &y), a.modpow(&77.into(), &b), "{a} {b}");
        }
    }
    for x in samples() {
        assert_eq!(Fast(x.clone()).cbrt().0, x.cbrt());
    }
}

/// Released programs get `T` from these, so no inherent method may hide them with another type.
mod through_deref {
    #[test]
    fn methods_keep_their_types() {
        let (x, y) = (super::BigInt::from(64), super::BigInt::from(7));
        let optional = [x.checked_div(&y), x.checked_mul(&y), x.modinv(&y)].map(Option::unwrap);
        let found: [[num_bigint::BigInt; 3]; 2] = [[x.sqrt(), x.nth_root(3), x.modpow(&y, &y)], optional];
        assert_eq!(found, [[8, 4, 1], [9, 448, 1]].map(|row| row.map(Into::into)));
    }
}

#[test]
fn digits_in_every_radix() {
    for radix in 2..=256u32 {
        let power = num_bigint::BigInt::from(radix).pow(100u32);
        for x in [&power - 1, -power, 0.into(), num_bigint::BigInt::from(-21).pow(radix)] {
            let (sign, mut digits) = x.to_radix_be(radix);
            assert_eq!(Fast(x.clone()).to_radix_be(radix), (sign, digits.clone()));
            assert_eq!(BigInt::from_radix_be(sign, &digits, radix), Some(Fast(x.clone())));
            digits.reverse();
            assert_eq!(BigInt::from_radix_le(sign, &digits, radix), Some(Fast(x)));
        }
        assert_eq!(BigUint::from_radix_le(&[1, radix as u8], radix).is_some(), radix == 256);
    }
}

#[test]
fn wide_radices_on_every_tree() {
    // 139 has the narrowest chunk, 138 and 255 nearly fill a limb, and powers of 192 are mostly low zeros.
    for radix in [58, 138, 139, 192, 255] {
        let x = num_bigint::BigUint::from(u64::MAX).pow(300u32);
        let (limbs, digits) = (x.to_u64_digits(), x.to_radix_le(radix.into()));
        for cx in &Context::all() {
            assert_eq!(values::split(cx, radix, &limbs).as_ref(), Ok(&digits));
            assert_eq!(values::join(cx, radix, &digits, false, |found| Ok(trimmed(found) == limbs)), Ok(true));
        }
    }
}

#[cfg(feature = "serde")]
#[test]
fn serialises_as_its_contents() {
    for x in samples() {
        let text = serde_json::to_string(&x).unwrap();
        assert_eq!(serde_json::to_string(&Fast(x.clone())).unwrap(), text);
        assert_eq!(serde_json::from_str::<BigInt>(&text).unwrap(), Fast(x));
    }
}
