//! What the tuner varies and times for gcd, modular powers and roots of integers.

use super::knob::Knob;
use crate::arch::Backend;

pub(super) fn knobs(_backend: Backend) -> Vec<Knob> {
    Vec::new()
}
