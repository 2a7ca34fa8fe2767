//! GMP in two builds: tuned for this CPU, and as rug builds it, for any CPU.
//!
//! It gets slices, but for the gcd, which would destroy them, and the inverse and the power, which it has only on
//! `mpz`.

/// More than the decimal digits in a limb.
const DIGITS_PER_LIMB: usize = 20;

/// The same bindings for each build, whose symbols differ by a prefix.
macro_rules! build {
    ($module:ident, $prefix:literal) => {
        pub mod $module {
            use std::ffi::{CStr, c_char, c_int};
            use std::mem::MaybeUninit;

            // This crate also builds and links the generic GMP.
            use gmp_mpfr_sys::gmp::mpz_t;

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
                #[link_name = concat!($prefix, "__gmpn_sqrtrem")]
                fn sqrtrem(root: *mut u64, remainder: *mut u64, a: *const u64, an: usize) -> usize;

                #[link_name = concat!($prefix, "__gmpz_init")]
                fn init(x: *mut Integer);
                #[link_name = concat!($prefix, "__gmpz_import")]
                fn import(
                    x: &mut Integer,
                    n: usize,
                    order: c_int,
                    size: usize,
                    end: c_int,
                    nails: usize,
                    a: *const u64,
                );
                #[link_name = concat!($prefix, "__gmpz_clear")]
                fn clear(x: &mut Integer);
                #[link_name = concat!($prefix, "__gmpz_gcd")]
                safe fn gcd(gcd: &mut Integer, a: &Integer, b: &Integer);
                #[link_name = concat!($prefix, "__gmpz_invert")]
                fn invert(inverse: &mut Integer, a: &Integer, modulus: &Integer) -> c_int;
                #[link_name = concat!($prefix, "__gmpz_powm")]
                fn powm(power: &mut Integer, base: &Integer, exponent: &Integer, modulus: &Integer);
            }

            #[repr(transparent)]
            struct Integer(mpz_t);

            impl Integer {
                fn new(limbs: &[u64]) -> Self {
                    let mut integer = MaybeUninit::uninit();
                    // SAFETY: `init` fills the struct, and `import` reads the slice's words, lowest first.
                    unsafe {
                        init(integer.as_mut_ptr());
                        import(integer.assume_init_mut(), limbs.len(), -1, 8, 0, 0, limbs.as_ptr());
                        integer.assume_init()
                    }
                }

                fn limbs(&self) -> &[u64] {
                    // SAFETY: GMP keeps that many limbs there.
                    unsafe { std::slice::from_raw_parts(self.0.d.as_ptr(), self.0.size.unsigned_abs() as usize) }
                }
            }

            impl Drop for Integer {
                fn drop(&mut self) {
                    // SAFETY: it is not used again.
                    unsafe { clear(self) }
                }
            }

            /// For a function on `mpz`, whose result reuses its memory.
            fn on_integers<'a, const N: usize, R>(
                cases: &[[Words; N]],
                call: impl Fn(&mut Integer, &[Integer; N]) -> R + 'a,
            ) -> Entry<'a> {
                let convert = |case: &[Words; N]| (Integer::new(&[]), case.each_ref().map(|it| Integer::new(it)));
                Contender::new(
                    cases.iter().map(convert).collect(),
                    move |(out, case)| call(out, case),
                    |(out, _), _| Answer::numbers([out.limbs()]),
                )
            }

            pub fn version() -> String {
                // SAFETY: GMP defines it as a constant C string.
                unsafe { CStr::from_ptr(VERSION) }.to_string_lossy().into_owned()
            }

            pub fn enter(task: &Task) -> Option<Entry<'_>> {
                Some(match task {
                    Task::Divide(pairs) | Task::Prepared(pairs) => {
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
                    Task::Gcd(pairs) => on_integers(pairs, |out, [a, b]| gcd(out, a, b)),
                    // SAFETY: the modulus is not zero.
                    Task::Invert(pairs) => on_integers(pairs, |out, [a, m]| unsafe { invert(out, a, m) }),
                    // SAFETY: the modulus and the exponent are positive.
                    Task::Power(cases) => on_integers(cases, |out, [a, e, m]| unsafe { powm(out, a, e, m) }),
                    Task::Root(numbers) => Contender::new(
                        numbers.iter().map(|a| (a, vec![0; a.len() / 2], vec![0; a.len()])).collect(),
                        // SAFETY: the top limb is not zero, the length is even, and the outputs have GMP's lengths.
                        |(a, root, rest)| unsafe { sqrtrem(root.as_mut_ptr(), rest.as_mut_ptr(), a.as_ptr(), a.len()) },
                        |(_, root, rest), length| Answer::numbers([root, &rest[..length]]),
                    ),
                    Task::Poly(..) => return None,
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
