//! FLINT, over the tuned GMP. Results reuse their memory.

mod integers;
mod polynomials;

use std::ffi::{CStr, c_char};

use crate::task::{Entry, Task};

unsafe extern "C" {
    static flint_version: c_char;
}

pub fn version() -> String {
    // SAFETY: FLINT defines it as an array that holds a C string.
    unsafe { CStr::from_ptr(&raw const flint_version) }.to_string_lossy().into_owned()
}

pub fn enter(task: &Task) -> Option<Entry<'_>> {
    match task {
        Task::Poly(operation, modulus, pairs) => Some(polynomials::enter(*operation, *modulus, pairs)),
        _ => integers::enter(task),
    }
}
