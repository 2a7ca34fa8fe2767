//! Vectors of 32-bit residues.
