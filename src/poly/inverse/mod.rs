//! The inverse of a power series.

mod blockwise;
mod series;

pub(super) use series::{Series, inverse};
