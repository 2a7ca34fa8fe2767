//! Arithmetic that owes nothing to the rest of the crate.

pub(super) mod integer;
pub(super) mod poly;
