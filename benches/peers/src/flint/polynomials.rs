//! FLINT's polynomials modulo a word.

use crate::polynomials::{EXPONENT, PolyOperation};
use crate::race::Contender;
use crate::task::{Answer, Entry, Words};

/// An `nmod_poly_struct`: a pointer, two lengths, and the three words of a modulus.
#[derive(Default)]
#[repr(C)]
struct Polynomial([usize; 6]);

unsafe extern "C" {
    fn nmod_poly_init(f: &mut Polynomial, modulus: u64);
    fn nmod_poly_set_coeff_ui(f: &mut Polynomial, degree: usize, coefficient: u64);
    fn nmod_poly_get_coeff_ui(f: &Polynomial, degree: usize) -> u64;
    safe fn nmod_poly_length(f: &Polynomial) -> usize;
    fn nmod_poly_clear(f: &mut Polynomial);

    fn nmod_poly_divrem(quotient: &mut Polynomial, remainder: &mut Polynomial, a: &Polynomial, b: &Polynomial);
    fn nmod_poly_mul(product: &mut Polynomial, a: &Polynomial, b: &Polynomial);
    fn nmod_poly_gcd(gcd: &mut Polynomial, a: &Polynomial, b: &Polynomial);
    fn nmod_poly_reverse(reversal: &mut Polynomial, f: &Polynomial, length: usize);
    fn nmod_poly_powmod_ui_binexp_preinv(
        power: &mut Polynomial,
        base: &Polynomial,
        exponent: u64,
        modulus: &Polynomial,
        reversed_inverse: &Polynomial,
    );
    fn nmod_poly_evaluate_nmod_vec(values: *mut u64, f: &Polynomial, points: *const u64, count: usize);
    fn nmod_poly_inv_series(inverse: &mut Polynomial, f: &Polynomial, terms: usize);
    fn nmod_poly_log_series(logarithm: &mut Polynomial, f: &Polynomial, terms: usize);
    fn nmod_poly_exp_series(exponential: &mut Polynomial, f: &Polynomial, terms: usize);
    fn nmod_poly_sqrt_series(root: &mut Polynomial, f: &Polynomial, terms: usize);
}

struct Case<'a> {
    /// The operands, and room for two results.
    polynomials: [Polynomial; 4],
    points: &'a [u64],
    values: Words,
}

pub fn enter(operation: PolyOperation, modulus: u64, pairs: &[[Words; 2]]) -> Entry<'_> {
    let cases = pairs.iter().map(|[a, b]| Case {
        polynomials: [&a[..], b, &[], &[]].map(|coefficients| Polynomial::new(modulus, coefficients)),
        points: b,
        values: vec![0; b.len()],
    });
    Contender::new(
        cases.collect(),
        move |case| call(operation, case),
        |Case { polynomials: [.., first, second], values, .. }, ()| match operation {
            PolyOperation::Div => Answer::numbers([&first.coefficients(), &second.coefficients()]),
            PolyOperation::Eval => Answer::numbers([values, &[]]),
            _ => Answer::numbers([&first.coefficients(), &[]]),
        },
    )
}

fn call(operation: PolyOperation, Case { polynomials: [a, b, first, second], points, values }: &mut Case) {
    let n = points.len();
    // SAFETY: all share a prime modulus above n, `b` has n coefficients, each series has the constant that its function
    // needs, and there is room for n values.
    unsafe {
        match operation {
            PolyOperation::Div => nmod_poly_divrem(first, second, a, b),
            PolyOperation::Mul => nmod_poly_mul(first, a, b),
            PolyOperation::Inv => nmod_poly_inv_series(first, a, n),
            PolyOperation::Gcd => nmod_poly_gcd(first, a, b),
            // quorem prepares the modulus within its call too.
            PolyOperation::Pow => {
                nmod_poly_reverse(first, b, n);
                nmod_poly_inv_series(second, first, n);
                nmod_poly_powmod_ui_binexp_preinv(first, a, EXPONENT, b, second);
            }
            PolyOperation::Eval => nmod_poly_evaluate_nmod_vec(values.as_mut_ptr(), a, points.as_ptr(), n),
            PolyOperation::Log => nmod_poly_log_series(first, a, n),
            PolyOperation::Exp => nmod_poly_exp_series(first, a, n),
            PolyOperation::Sqrt => nmod_poly_sqrt_series(first, a, n),
        }
    }
}

impl Polynomial {
    fn new(modulus: u64, coefficients: &[u64]) -> Self {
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
