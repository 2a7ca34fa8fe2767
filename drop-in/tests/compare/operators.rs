//! Every form of every operator.

use num_traits::Pow;

use super::library::{BigInt, BigUint};
use super::{signed, unsigned};
use crate::case::Case;
use crate::log::{Log, after, record};

/// The forms with each side owned and borrowed.
macro_rules! forms {
    ($log:ident, $x:ident, $y:ident: $($op:tt)*) => {
        $(record!($log: $x.to_owned() $op $y.to_owned(), $x.to_owned() $op &$y, &$x $op $y.to_owned(), &$x $op &$y);)*
    };
}

macro_rules! assignments {
    ($log:ident, $x:ident, $y:expr; $($op:tt)*) => {
        $(record!($log: after!($x, $x $op $y));)*
    };
}

pub fn between_integers(log: &mut Log, case: &Case) {
    macro_rules! either {
        ($T:ident, $make:ident) => {
            let [a, b, c] = [&case.a, &case.b, &case.c].map($make);
            forms!(log, a, b: + - * / % & | ^);
            assignments!(log, a, &b; += -= *= /= %= &= |= ^=);
            assignments!(log, a, b.clone(); += -= *= /= %= &= |= ^=);
            let all = || [&a, &b, &c].into_iter();
            record!(log: &a * &a, all().sum::<$T>(), all().cloned().product::<$T>(), (1..30u8).product::<$T>());
            record!(log: a == b, a.cmp(&b), a.partial_cmp(&b), all().take(0).sum::<$T>());
        };
    }
    either!(BigUint, unsigned);
    either!(BigInt, signed);
    let (a, sign) = (signed(&case.a), signed(&case.b).sign());
    record!(log: -&a, -a.clone(), !&a, !a.clone(), -sign, a.sign() * sign, a.sign().cmp(&sign), sign as u8);
}

pub fn with_primitives(log: &mut Log, case: &Case) {
    let (u, i) = (unsigned(&case.a), signed(&case.a));
    macro_rules! arithmetic {
        ($x:ident: $($P:ident)*) => {$(
            let $P = case.primitive as $P;
            forms!(log, $x, $P: + - * / %);
            forms!(log, $P, $x: + - * / %);
            assignments!(log, $x, $P; += -= *= /= %=);
        )*};
    }
    arithmetic!(u: u8 u16 u32 u64 u128 usize);
    arithmetic!(i: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

    macro_rules! shifts_and_remainders {
        ($($P:ident)*) => {$(
            let $P = $P::try_from(case.small).unwrap_or(0);
            forms!(log, u, $P: << >>);
            forms!(log, i, $P: << >>);
            assignments!(log, u, $P; <<= >>=);
            assignments!(log, u, &$P; <<= >>=);
            assignments!(log, i, $P; <<= >>=);
            assignments!(log, i, &$P; <<= >>=);
            let $P = case.primitive as $P;
            record!(log: &i >> $P, after!($P, $P %= &u), after!($P, $P %= u.clone()));
        )*};
    }
    shifts_and_remainders!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

    macro_rules! powers {
        ($x:ident: $($E:ident)*) => {$(
            let $E = $E::from(case.small.unsigned_abs() % 20);
            powers!(@ $x, $E);
        )*};
        (@ $x:ident, $e:ident) => {
            record!(log: Pow::pow(&$x, &$e), Pow::pow(&$x, $e.to_owned()));
            record!(log: Pow::pow($x.clone(), &$e), Pow::pow($x.clone(), $e.to_owned()));
        };
    }
    powers!(u: u8 u16 u32 u64 u128 usize);
    powers!(i: u8 u16 u32 u64 u128 usize);
    // Any other base with an exponent under 2^128 would fill the memory before it failed.
    let long = unsigned(&case.b);
    let exponent = if u.bits() <= 1 || long.bits() > 128 { long } else { long % 20u8 };
    powers!(@ u, exponent);
    powers!(@ i, exponent);
}
