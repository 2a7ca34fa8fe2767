//! Runs the same seeded cases on this crate and on num-bigint 0.4, and compares every value, error and panic message.

// Every form of each operator is under test, and each file of operations is compiled once for each crate.
#![allow(clippy::op_ref, clippy::duplicate_mod)]

mod case;
mod log;

use case::Case;
use log::Log;

macro_rules! side {
    ($side:ident, $library:ident) => {
        #[path = "."]
        mod $side {
            use ::$library as library;

            pub mod features;
            pub mod methods;
            pub mod operators;

            fn signed(number: &crate::case::Number) -> library::BigInt {
                let sign = if number.negative { library::Sign::Minus } else { library::Sign::Plus };
                library::BigInt::from_slice(sign, &number.words)
            }

            fn unsigned(number: &crate::case::Number) -> library::BigUint {
                library::BigUint::from_slice(&number.words)
            }
        }
    };
}
side!(ours, num_bigint);
side!(theirs, original);

/// A test of `$cases` cases whose numbers have up to `$words` 32-bit words.
macro_rules! compare {
    ($($test:ident: $module:ident::$run:ident, $cases:literal, $words:literal;)*) => {$(
        #[test]
        fn $test() {
            for seed in 0..$cases {
                let case = Case::new(seed, $words);
                let found = Log::of(|log| ours::$module::$run(log, &case));
                let expected = Log::of(|log| theirs::$module::$run(log, &case));
                assert!(!expected.is_empty() && found.len() == expected.len());
                for (found, expected) in found.iter().zip(&expected) {
                    assert_eq!(found, expected, "{case:?}");
                }
            }
        }
    )*};
}
compare! {
    operators_between_integers: operators::between_integers, 1500, 40;
    operators_with_primitives: operators::with_primitives, 400, 8;
    long_operators: operators::between_integers, 12, 1500;
    divisions: methods::divisions, 2000, 24;
    long_divisions: methods::divisions, 20, 1500;
    number_theory: methods::number_theory, 2000, 8;
    long_number_theory: methods::number_theory, 30, 150;
    text: methods::text, 2000, 16;
    long_text: methods::text, 40, 1500;
    storage: methods::storage, 1000, 8;
    conversions: methods::conversions, 1000, 5;
    serde: features::serialised, 500, 8;
    rand: features::random, 1000, 6;
    quickcheck_and_arbitrary: features::generated, 300, 4;
}
