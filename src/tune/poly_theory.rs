//! What the tuner varies and times for gcd, modular powers, evaluation and series of polynomials.

use super::knob::Knob;
use crate::arch::Backend;

pub(super) fn knobs(_backend: Backend) -> Vec<Knob> {
    Vec::new()
}
