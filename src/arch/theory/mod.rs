//! Kernels for gcd and modular powers.
