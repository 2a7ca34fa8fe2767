//! GMP's functions on slices, in two builds: tuned for this CPU, and as rug builds it, for any CPU.

// Nothing calls this crate; it builds and links the generic GMP.
use gmp_mpfr_sys as _;

/// More than the decimal digits in a limb.
const DIGITS_PER_LIMB: usize = 20;

/// The same bindings for each build, whose symbols differ by a prefix.
macro_rules! build {
    ($module:ident, $prefix:literal) => {
        pub mod $module {
            use std::ffi::{CStr, c_char, c_int};

            use super::DIGITS_PER_LIMB;
            use crate::race::Contender;
            use crate::task::{Answer, Division, Entry, Task, Words, with_product};

            unsafe extern "C" {
                #[link_name = concat!($prefix, "__gmp_version")]
                static VERSION: *const c_char;
                #[link_name = concat!($prefix, "__gmpn_tdiv_qr")]
                fn tdiv_qr(q: *mut u64, r: *mut u64, zero: isize, a: *const u64, an: usize, b: *const u64, bn: usize);
                #[link_name = concat!($prefix, "__gmpn_mul")]
                fn mul(product: *mut u64, a: *const u64, an: usize, b: *const u64, bn: usize) -> u64;
                #[link_name = concat!($prefix, "__gmpn_get_str")]
                fn get_str(digits: *mut u8, radix: c_int, limbs: *mut u64, length: usize) -> usize;
                #[link_name = concat!($prefix, "__gmpn_set_str")]
                fn set_str(limbs: *mut u64, digits: *const u8, length: usize, radix: c_int) -> usize;
            }

            pub fn version() -> String {
                // SAFETY: GMP defines it as a constant C string.
                unsafe { CStr::from_ptr(VERSION) }.to_string_lossy().into_owned()
            }

            pub fn enter(task: &Task) -> Option<Entry<'_>> {
                Some(match task {
                    Task::Divide { pairs, .. } => {
                        Contender::new(pairs.iter().map(Division::new).collect(), divide, |it, ()| it.answer())
                    }
                    Task::Multiply(pairs) => Contender::new(
                        pairs.iter().map(with_product).collect(),
                        // SAFETY: `a` is no shorter than `b`, and `product` is as long as both.
                        |(a, b, product)| unsafe {
                            mul(product.as_mut_ptr(), a.as_ptr(), a.len(), b.as_ptr(), b.len())
                        },
                        |(.., product), _| Answer::numbers([product]),
                    ),
                    Task::Print(numbers) => Contender::new(
                        numbers.iter().collect(),
                        |limbs| print(limbs),
                        |_, text| Answer::Text(String::from_utf8_lossy(&text).trim_start_matches('0').to_owned()),
                    ),
                    Task::Parse(texts) => {
                        Contender::new(texts.iter().collect(), |text| parse(text), |_, limbs| Answer::numbers([&limbs]))
                    }
                    Task::PolyDivide { .. } | Task::PolyInvert { .. } => return None,
                })
            }

            fn divide(Division { dividend: a, divisor: b, quotient: q, remainder: r }: &mut Division) {
                // SAFETY: the divisor's top limb is not zero, and `Division::new` gave the outputs GMP's lengths.
                unsafe { tdiv_qr(q.as_mut_ptr(), r.as_mut_ptr(), 0, a.as_ptr(), a.len(), b.as_ptr(), b.len()) }
            }

            fn print(limbs: &[u64]) -> Vec<u8> {
                let (mut copy, mut digits) = ([limbs, &[0]].concat(), vec![0; limbs.len() * DIGITS_PER_LIMB + 2]);
                // SAFETY: the top limb is not zero, GMP may destroy the copy, and both buffers have room to spare.
                let length = unsafe { get_str(digits.as_mut_ptr(), 10, copy.as_mut_ptr(), limbs.len()) };
                digits.truncate(length);
                digits.iter_mut().for_each(|digit| *digit += b'0');
                digits
            }

            fn parse(text: &str) -> Words {
                let digits: Vec<u8> = text.bytes().map(|digit| digit - b'0').collect();
                let mut limbs = vec![0; digits.len() / (DIGITS_PER_LIMB - 1) + 2];
                // SAFETY: there is a digit, each is below 10, and `limbs` has the spare limb that GMP asks for.
                let length = unsafe { set_str(limbs.as_mut_ptr(), digits.as_ptr(), digits.len(), 10) };
                limbs.truncate(length);
                limbs
            }
        }
    };
}

build!(tuned, "tuned_");
build!(generic, "");
