//! Division of limbs. Each module here uses only those listed after it.
//!
//! Throughout, the divisor's top limb is not zero, and the outputs have the lengths that `limbs::div_rem` documents.

mod divisor;

mod dispatch;

mod band;
mod blocks;

mod method;

mod blockwise;

mod estimate;

pub(crate) mod reciprocal;

mod direct;

mod classical;

mod recursive;

mod one_limb;
mod schoolbook;
mod two_limbs;

mod head;
mod unreduced;

pub(crate) use dispatch::{div_in, div_rem_in, div_rem_inlined, estimate_in, rem_in};
pub use divisor::Divisor;
pub(crate) use estimate::MAX_ERROR as MAX_ESTIMATE_ERROR;
#[allow(unused_imports)]
pub(super) use head::Head;
pub(super) use schoolbook::add_mul_top_first;
