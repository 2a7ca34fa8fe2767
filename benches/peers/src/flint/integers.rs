//! FLINT's integers.

use std::ffi::{CString, c_char, c_int};

use crate::race::Contender;
use crate::task::{Answer, Entry, Task, Words};

/// An `fmpz`: a small value or a tagged pointer. The default is zero.
#[derive(Default)]
#[repr(transparent)]
struct Integer(isize);

/// An `fmpz_preinvn_struct`: a pointer, a length and a shift.
#[derive(Default)]
#[repr(C)]
struct Inverse([usize; 3]);

unsafe extern "C" {
    fn fmpz_set_ui_array(x: &mut Integer, limbs: *const u64, length: usize);
    fn fmpz_get_ui_array(limbs: *mut u64, length: usize, x: &Integer);
    fn fmpz_get_str(text: *mut u8, radix: c_int, x: &Integer) -> *mut c_char;
    fn fmpz_set_str(x: &mut Integer, text: *const c_char, radix: c_int) -> c_int;
    safe fn fmpz_size(x: &Integer) -> usize;
    fn fmpz_clear(x: &mut Integer);

    fn fmpz_tdiv_qr(quotient: &mut Integer, remainder: &mut Integer, a: &Integer, b: &Integer);
    safe fn fmpz_mul(product: &mut Integer, a: &Integer, b: &Integer);
    safe fn fmpz_gcd(gcd: &mut Integer, a: &Integer, b: &Integer);
    fn fmpz_invmod(inverse: &mut Integer, a: &Integer, modulus: &Integer) -> c_int;
    fn fmpz_powm(power: &mut Integer, base: &Integer, exponent: &Integer, modulus: &Integer);
    fn fmpz_sqrtrem(root: &mut Integer, remainder: &mut Integer, a: &Integer);

    fn fmpz_preinvn_init(inverse: &mut Inverse, b: &Integer);
    fn fmpz_fdiv_qr_preinvn(quotient: &mut Integer, remainder: &mut Integer, a: &Integer, b: &Integer, of_b: &Inverse);
    fn fmpz_preinvn_clear(inverse: &mut Inverse);
}

/// Each case's operands, with room for its results.
fn cases<const N: usize, const RESULTS: usize>(cases: &[[Words; N]]) -> Vec<([Integer; N], [Integer; RESULTS])> {
    let room = || std::array::from_fn(|_| Integer::default());
    cases.iter().map(|case| (case.each_ref().map(|limbs| Integer::new(limbs)), room())).collect()
}

fn answer<C, R, const RESULTS: usize>((_, results): &(C, [Integer; RESULTS]), _: R) -> Answer {
    Answer::numbers(results.each_ref().map(Integer::limbs).each_ref().map(Vec::as_slice))
}

pub fn enter(task: &Task) -> Option<Entry<'_>> {
    Some(match task {
        Task::Divide(pairs) => Contender::new(
            cases::<2, 2>(pairs),
            // SAFETY: the divisor is not zero.
            |([a, b], [quotient, remainder])| unsafe { fmpz_tdiv_qr(quotient, remainder, a, b) },
            answer,
        ),
        Task::Prepared(pairs) => Contender::new(
            cases::<2, 2>(pairs).into_iter().map(|([a, b], room)| ((Inverse::new(&b), a, b), room)).collect(),
            // SAFETY: the inverse is that of the divisor.
            |((of_b, a, b), [quotient, remainder])| unsafe { fmpz_fdiv_qr_preinvn(quotient, remainder, a, b, of_b) },
            answer,
        ),
        Task::Multiply(pairs) => Contender::new(cases::<2, 1>(pairs), |([a, b], [out])| fmpz_mul(out, a, b), answer),
        Task::Print(numbers) => Contender::new(
            numbers.iter().map(|limbs| Integer::new(limbs)).collect(),
            |number| number.print(),
            |_, text| Answer::Text(String::from_utf8_lossy(&text).split('\0').next().unwrap_or("").to_owned()),
        ),
        Task::Parse(texts) => Contender::new(
            texts.iter().map(|text| (CString::new(text.as_str()).unwrap(), [Integer::default()])).collect(),
            // SAFETY: the text ends in a zero byte.
            |(text, [number])| unsafe { fmpz_set_str(number, text.as_ptr(), 10) },
            answer,
        ),
        Task::Gcd(pairs) => Contender::new(cases::<2, 1>(pairs), |([a, b], [out])| fmpz_gcd(out, a, b), answer),
        Task::Invert(pairs) => Contender::new(
            cases::<2, 1>(pairs),
            // SAFETY: the modulus is not zero.
            |([a, modulus], [inverse])| unsafe { fmpz_invmod(inverse, a, modulus) },
            answer,
        ),
        Task::Power(triples) => Contender::new(
            cases::<3, 1>(triples),
            // SAFETY: the modulus and the exponent are positive.
            |([base, exponent, modulus], [power])| unsafe { fmpz_powm(power, base, exponent, modulus) },
            answer,
        ),
        Task::Root(numbers) => Contender::new(
            numbers.iter().map(|limbs| (Integer::new(limbs), <[Integer; 2]>::default())).collect(),
            // SAFETY: the radicand is positive.
            |(a, [root, remainder])| unsafe { fmpz_sqrtrem(root, remainder, a) },
            answer,
        ),
        Task::Poly(..) => return None,
    })
}

impl Inverse {
    fn new(divisor: &Integer) -> Self {
        assert!(fmpz_size(divisor) > 0);
        let mut inverse = Self::default();
        // SAFETY: the struct has the C one's size, and the divisor is not zero.
        unsafe { fmpz_preinvn_init(&mut inverse, divisor) };
        inverse
    }
}

impl Drop for Inverse {
    fn drop(&mut self) {
        // SAFETY: it is not used again.
        unsafe { fmpz_preinvn_clear(self) }
    }
}

impl Integer {
    fn new(limbs: &[u64]) -> Self {
        assert!(!limbs.is_empty());
        let mut integer = Self::default();
        // SAFETY: there is at least one limb.
        unsafe { fmpz_set_ui_array(&mut integer, limbs.as_ptr(), limbs.len()) };
        integer
    }

    fn limbs(&self) -> Words {
        let mut limbs = vec![0; fmpz_size(self) + 1];
        // SAFETY: the value is not negative, and fits.
        unsafe { fmpz_get_ui_array(limbs.as_mut_ptr(), limbs.len(), self) };
        limbs
    }

    /// Digits, a zero byte, and padding.
    fn print(&self) -> Vec<u8> {
        let mut text = vec![0; 20 * fmpz_size(self) + 3];
        // SAFETY: a limb has at most 20 digits.
        unsafe { fmpz_get_str(text.as_mut_ptr(), 10, self) };
        text
    }
}

impl Drop for Integer {
    fn drop(&mut self) {
        // SAFETY: it is not used again.
        unsafe { fmpz_clear(self) }
    }
}
