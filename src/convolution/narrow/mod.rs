//! The number-theoretic transform on 32-bit lanes.
