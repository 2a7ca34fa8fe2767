//! The inverse of a power series.

mod blockwise;
mod series;

#[cfg(test)]
pub(super) use series::Series;
pub(super) use series::inverse;
