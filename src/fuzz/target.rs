//! Hands a case to quorem or to a caller's divider.

use std::sync::Arc;

use super::case::Case;
use super::catalogue::{self, LIMB_DIVISION, POLY_DIVISION};
use super::check::{IntegerDivider, Observed, PolynomialDivider, limbs, observe, poly};

/// Whose arithmetic is under test.
#[derive(Clone)]
pub(super) enum Target {
    Quorem,
    Integers(Arc<IntegerDivider>),
    Polynomials(Arc<PolynomialDivider>),
}

impl Target {
    /// The name of the one operation that a caller's divider does.
    pub(super) fn operation(&self) -> Option<&'static str> {
        match self {
            Self::Quorem => None,
            Self::Integers(_) => Some(LIMB_DIVISION),
            Self::Polynomials(_) => Some(POLY_DIVISION),
        }
    }

    pub(super) fn check(&self, case: &Case) -> Result<Observed, String> {
        observe(case, |probe| match self {
            Self::Quorem => catalogue::check(probe, case),
            Self::Integers(divider) => limbs::foreign(&**divider, case),
            Self::Polynomials(divider) => poly::foreign(&**divider, case),
        })
    }
}
