//! Constants, methods and the traits that are not operators.

use std::error::Error;
use std::hash::{Hash, Hasher};

use num_integer::{Integer, Roots};
use num_traits::bounds::LowerBounded;
use num_traits::{
    CheckedAdd, CheckedDiv, CheckedEuclid, CheckedMul, CheckedSub, ConstOne, ConstZero, Euclid, FromBytes,
    FromPrimitive, Num, One, Signed, ToBytes, ToPrimitive, Zero,
};

use super::library::{BigInt, BigUint, Sign, ToBigInt, ToBigUint};
use super::{signed, unsigned};
use crate::case::Case;
use crate::log::{Log, after, record};

/// Runs `$body` for each integer type, with the case's numbers in it.
macro_rules! for_both {
    ($case:ident, $T:ident, $numbers:pat => $body:block) => {{
        #[allow(unused)]
        type $T = BigUint;
        let $numbers = [&$case.a, &$case.b, &$case.c].map(unsigned);
        $body
    }
    {
        #[allow(unused)]
        type $T = BigInt;
        let $numbers = [&$case.a, &$case.b, &$case.c].map(signed);
        $body
    }};
}

pub fn divisions(log: &mut Log, case: &Case) {
    for_both!(case, T, [a, b, c] => {
        for a in [&a * &b + &c % 2u8, a] {
            record!(log: a.div_rem(&b), a.div_floor(&b), a.mod_floor(&b), a.div_mod_floor(&b), a.div_ceil(&b));
            record!(log: a.div_euclid(&b), a.rem_euclid(&b), a.div_rem_euclid(&b), a.is_multiple_of(&b));
            record!(log: a.checked_div_euclid(&b), a.checked_rem_euclid(&b), a.checked_div_rem_euclid(&b));
            record!(log: a.next_multiple_of(&b), a.prev_multiple_of(&b));
            record!(log: a.checked_add(&b), a.checked_sub(&b), a.checked_mul(&b), a.checked_div(&b));
            record!(log: CheckedAdd::checked_add(&a, &b), CheckedSub::checked_sub(&a, &b));
            record!(log: CheckedMul::checked_mul(&a, &b), CheckedDiv::checked_div(&a, &b));
        }
    });
}

pub fn number_theory(log: &mut Log, case: &Case) {
    let n = u32::from(case.small.unsigned_abs());
    for_both!(case, T, [a, b, c] => {
        for (a, b) in [(&a, &b), (&(&a * &c), &(&b * &c))] {
            record!(log: a.gcd(b), a.lcm(b), a.gcd_lcm(b), a.extended_gcd(b), a.modinv(b));
        }
        record!(log: a.modpow(&(&b % u128::MAX), &c), T::pow(&a, n % 9));
        for x in [T::pow(&a, n % 5), T::pow(&a, n % 5) + 1u8, a] {
            record!(log: x.sqrt(), x.cbrt(), x.nth_root(n), x.nth_root(u32::MAX));
            record!(log: Roots::sqrt(&x), Roots::cbrt(&x), Roots::nth_root(&x, n % 5));
        }
    });
    let (a, b) = (signed(&case.a), signed(&case.b));
    record!(log: a.extended_gcd_lcm(&b), a.abs(), a.abs_sub(&b), a.signum(), a.is_positive(), a.is_negative());
}

/// All that can be learnt from an error.
#[allow(deprecated)]
fn account(error: impl Error) -> String {
    format!("{error} {error:>70} {error:.4} {error:?} {error:#?} {} {:?}", error.description(), error.source())
}

pub fn text(log: &mut Log, case: &Case) {
    let Case { radix, wide_radix, text, digits, .. } = case;
    for_both!(case, T, [a, ..] => {
        record!(log: a.to_str_radix(*radix), a.to_radix_be(*wide_radix), a.to_radix_le(*wide_radix));
        record!(log: format!("{a} {a:+} {a:>30} {a:*^+31} {a:030} {a:.2} {a:#?} {a:x?} {a:08?}"));
        record!(log: format!("{a:b} {a:#b} {a:#o} {a:x} {a:#030x} {a:<#30X}"));
        record!(log: text.parse::<T>().map_err(account), T::from_str_radix(text, *radix).map_err(account));
        record!(log: T::parse_bytes(text.as_bytes(), *radix), T::parse_bytes(digits, *radix));
        record!(log: text.parse::<T>() == "".parse(), text.parse::<T>() == "?".parse());
    });
    let sign = signed(&case.a).sign();
    record!(log: BigUint::from_radix_be(digits, *wide_radix), BigInt::from_radix_be(sign, digits, *wide_radix));
    record!(log: BigUint::from_radix_le(digits, *wide_radix), BigInt::from_radix_le(sign, digits, *wide_radix));
}

/// Each write that hashing `value` makes.
fn hashed(value: impl Hash) -> Vec<Vec<u8>> {
    struct Writes(Vec<Vec<u8>>);

    impl Hasher for Writes {
        fn write(&mut self, bytes: &[u8]) {
            self.0.push(bytes.to_vec());
        }

        fn finish(&self) -> u64 {
            unreachable!("`Hash` only writes")
        }
    }

    let mut writes = Writes(Vec::new());
    value.hash(&mut writes);
    writes.0
}

pub fn storage(log: &mut Log, case: &Case) {
    let (place, bytes, words) = (u64::from(case.small.unsigned_abs()), &case.digits[..], &case.b.words[..]);
    macro_rules! walk {
        ($($words:expr),*) => {$(
            record!(log: Vec::from_iter($words), Vec::from_iter($words.rev()), $words.nth(place as usize % 4));
            record!(log: $words.len(), $words.size_hint(), $words.count(), $words.last());
        )*};
    }
    for_both!(case, T, [a, b, _] => {
        record!(log: T::ZERO, T::ONE, T::default(), T::zero(), T::one(), T::new_const(case.primitive as _));
        record!(log: <T as ConstZero>::ZERO, <T as ConstOne>::ONE, size_of::<T>(), size_of::<Option<T>>());
        record!(log: hashed(&a), a.is_zero(), a.is_one(), a.is_even(), a.is_odd(), after!(a, a.clone_from(&b)));
        record!(log: after!(a, a.set_zero()), after!(a, a.set_one()), after!(a, a.inc()), after!(a, a.dec()));
        record!(log: a.bits(), a.trailing_zeros(), a.bit(place), after!(a, a.set_bit(place, case.b.negative)));
        record!(log: a.to_bytes_be(), a.to_bytes_le(), a.to_u32_digits(), a.to_u64_digits());
        record!(log: a.to_be_bytes(), a.to_le_bytes(), a.to_ne_bytes());
        record!(log: T::from_be_bytes(bytes), T::from_le_bytes(bytes), T::from_ne_bytes(bytes));
        walk!(a.iter_u32_digits(), a.iter_u64_digits());
    });
    let (u, i) = (unsigned(&case.a), signed(&case.a));
    record!(log: BigUint::new(words.to_vec()), after!(u, u.assign_from_slice(words)), BigUint::min_value());
    record!(log: BigUint::from_bytes_be(bytes), BigUint::from_bytes_le(bytes), u.trailing_ones(), u.count_ones());
    record!(log: BigInt::NEG_ONE, i.sign(), i.magnitude(), i.clone().into_parts());
    record!(log: BigInt::from_signed_bytes_be(bytes), BigInt::from_signed_bytes_le(bytes));
    record!(log: i.to_signed_bytes_be(), i.to_signed_bytes_le());
    for sign in [Sign::Minus, Sign::NoSign, Sign::Plus] {
        record!(log: hashed(sign), BigInt::new(sign, words.to_vec()), BigInt::from_slice(sign, words));
        record!(log: BigInt::from_biguint(sign, u.clone()), after!(i, i.assign_from_slice(sign, words)));
        record!(log: BigInt::from_bytes_be(sign, bytes), BigInt::from_bytes_le(sign, bytes));
    }
}

pub fn conversions(log: &mut Log, case: &Case) {
    macro_rules! primitives {
        ($a:ident, $T:ident: $($P:ident $to:ident $from:ident),*) => {$(
            let $P = case.primitive as $P;
            record!(log: $a.$to(), $T::$from($P), $P.to_bigint(), $P.to_biguint());
            record!(log: $T::try_from($P).map_err(account), $P::try_from(&$a).map_err(account));
            record!(log: $P::try_from($a.clone()).map_err(|error| (account(error.clone()), error.into_original())));
        )*};
    }
    let (double, single) = (case.float, case.float as f32);
    for_both!(case, T, [a, ..] => {
        primitives!(a, T: u8 to_u8 from_u8, u16 to_u16 from_u16, u32 to_u32 from_u32, u64 to_u64 from_u64);
        primitives!(a, T: i8 to_i8 from_i8, i16 to_i16 from_i16, i32 to_i32 from_i32, i64 to_i64 from_i64);
        primitives!(a, T: u128 to_u128 from_u128, usize to_usize from_usize);
        primitives!(a, T: i128 to_i128 from_i128, isize to_isize from_isize);
        record!(log: a.to_f32(), a.to_f64(), (&a << 900u32).to_f64(), T::from_f32(single), T::from_f64(double));
        record!(log: T::from(case.a.negative), ToBigInt::to_bigint(&a), ToBigUint::to_biguint(&a));
    });
    record!(log: double.to_bigint(), double.to_biguint(), single.to_bigint(), single.to_biguint());
    let i = signed(&case.a);
    record!(log: BigInt::from(unsigned(&case.a)), i.to_biguint(), i.clone().into_biguint());
    record!(log: BigUint::try_from(&i).map_err(account), BigUint::try_from(i.clone()).map_err(account));
}
