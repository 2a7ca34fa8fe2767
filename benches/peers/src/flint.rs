//! FLINT's integers and its polynomials modulo a word, over the tuned GMP. Results reuse their memory.

use std::ffi::{CStr, CString, c_char, c_int};

use crate::race::Contender;
use crate::task::{Answer, Entry, Task, Words};

/// An `fmpz`: a small value or a tagged pointer. The default is zero.
#[derive(Default)]
#[repr(transparent)]
struct Integer(isize);

/// An `nmod_poly_struct`: a pointer, two lengths, and the three words of a modulus.
#[derive(Default)]
#[repr(C)]
struct Polynomial([usize; 6]);

unsafe extern "C" {
    static flint_version: c_char;
    fn fmpz_set_ui_array(x: &mut Integer, limbs: *const u64, length: usize);
    fn fmpz_get_ui_array(limbs: *mut u64, length: usize, x: &Integer);
    fn fmpz_get_str(text: *mut u8, radix: c_int, x: &Integer) -> *mut c_char;
    fn fmpz_set_str(x: &mut Integer, text: *const c_char, radix: c_int) -> c_int;
    fn fmpz_tdiv_qr(quotient: &mut Integer, remainder: &mut Integer, a: &Integer, b: &Integer);
    safe fn fmpz_mul(product: &mut Integer, a: &Integer, b: &Integer);
    safe fn fmpz_size(x: &Integer) -> usize;
    fn fmpz_clear(x: &mut Integer);

    fn nmod_poly_init(f: &mut Polynomial, modulus: u64);
    fn nmod_poly_set_coeff_ui(f: &mut Polynomial, degree: usize, coefficient: u64);
    fn nmod_poly_get_coeff_ui(f: &Polynomial, degree: usize) -> u64;
    safe fn nmod_poly_length(f: &Polynomial) -> usize;
    fn nmod_poly_divrem(quotient: &mut Polynomial, remainder: &mut Polynomial, a: &Polynomial, b: &Polynomial);
    fn nmod_poly_inv_series(inverse: &mut Polynomial, f: &Polynomial, terms: usize);
    fn nmod_poly_clear(f: &mut Polynomial);
}

pub fn version() -> String {
    // SAFETY: FLINT defines it as an array that holds a C string.
    unsafe { CStr::from_ptr(&raw const flint_version) }.to_string_lossy().into_owned()
}

pub fn enter(task: &Task) -> Option<Entry<'_>> {
    let integers = |[a, b]: &[Words; 2]| [Integer::new(a), Integer::new(b), Integer::default(), Integer::default()];
    Some(match task {
        Task::Divide { pairs, .. } => Contender::new(
            pairs.iter().map(integers).collect(),
            // SAFETY: the divisor is not zero.
            |[a, b, quotient, remainder]| unsafe { fmpz_tdiv_qr(quotient, remainder, a, b) },
            |[.., quotient, remainder], ()| Answer::numbers([&quotient.limbs(), &remainder.limbs()]),
        ),
        Task::Multiply(pairs) => Contender::new(
            pairs.iter().map(integers).collect(),
            |[a, b, product, _]| fmpz_mul(product, a, b),
            |[_, _, product, _], ()| Answer::numbers([&product.limbs()]),
        ),
        Task::Print(numbers) => Contender::new(
            numbers.iter().map(|limbs| Integer::new(limbs)).collect(),
            |number| number.print(),
            |_, text| Answer::Text(String::from_utf8_lossy(&text).split('\0').next().unwrap_or("").to_owned()),
        ),
        Task::Parse(texts) => Contender::new(
            texts.iter().map(|text| (CString::new(text.as_str()).unwrap(), Integer::default())).collect(),
            // SAFETY: the text ends in a zero byte.
            |(text, number)| unsafe { fmpz_set_str(number, text.as_ptr(), 10) },
            |(_, number), _| Answer::numbers([&number.limbs()]),
        ),
        Task::PolyDivide { modulus, pairs } => Contender::new(
            pairs.iter().map(|[a, b]| [a, b, &vec![], &vec![]].map(|it| Polynomial::new(*modulus, it))).collect(),
            // SAFETY: the four share a prime modulus, and the divisor is not zero.
            |[a, b, quotient, remainder]| unsafe { nmod_poly_divrem(quotient, remainder, a, b) },
            |[.., quotient, remainder], ()| Answer::numbers([&quotient.coefficients(), &remainder.coefficients()]),
        ),
        Task::PolyInvert { modulus, series } => Contender::new(
            series.iter().map(|f| ([f, &vec![]].map(|it| Polynomial::new(*modulus, it)), f.len())).collect(),
            // SAFETY: the two share a prime modulus, and the constant coefficient is not zero.
            |([f, inverse], terms)| unsafe { nmod_poly_inv_series(inverse, f, *terms) },
            |([_, inverse], _), ()| Answer::numbers([&inverse.coefficients()]),
        ),
    })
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

impl Polynomial {
    fn new(modulus: u64, coefficients: &Words) -> Self {
        let mut polynomial = Self::default();
        // SAFETY: the struct has the C one's size, and is initialised before any other use.
        unsafe {
            nmod_poly_init(&mut polynomial, modulus);
            for (degree, &coefficient) in coefficients.iter().enumerate().rev() {
                nmod_poly_set_coeff_ui(&mut polynomial, degree, coefficient);
            }
        }
        polynomial
    }

    fn coefficients(&self) -> Words {
        // SAFETY: each degree is within the length.
        (0..nmod_poly_length(self)).map(|degree| unsafe { nmod_poly_get_coeff_ui(self, degree) }).collect()
    }
}

impl Drop for Polynomial {
    fn drop(&mut self) {
        // SAFETY: it is not used again.
        unsafe { nmod_poly_clear(self) }
    }
}
