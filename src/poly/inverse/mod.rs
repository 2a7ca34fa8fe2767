//! The inverse of a power series.

mod blockwise;
mod series;

#[allow(unused_imports)]
pub(super) use series::{Series, inverse};
