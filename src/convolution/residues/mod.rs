//! Convolution of residues modulo a word: the choice of transform.
