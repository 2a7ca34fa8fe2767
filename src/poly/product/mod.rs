//! Windows of polynomial products, over any ring.
//!
//! A window is a run of consecutive coefficients. Whole, low, high and middle products are all windows.
//!
//! - [`window`] forms one, by the cheapest algorithm.
//! - A [`Plan`] serves products that share factors or are summed. It keeps transforms if it was given an [`Offer`],
//!   and otherwise forms the same windows directly, so a caller is written once for both.
//! - [`Costs`] tells which is cheaper, and makes the offer.

mod cost;
mod direct;
mod karatsuba;
mod narrow;
mod plan;
mod scalar;
mod wide;
mod window;

pub(crate) use crate::convolution::Shape;
pub(crate) use crate::convolution::residues::Offer;
pub(crate) use cost::{Costs, Tally};
pub(crate) use direct::window as direct_window;
pub(crate) use plan::{Kept, Plan, Term};
pub(crate) use window::{Work, schoolbook, window};
