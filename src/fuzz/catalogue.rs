//! The list of what is checked. A new operation is a row here and a function in [`check`](super::check).

use super::case::Case;
use super::check::{Probe, Verdict, bigint, integer_poly, limbs, poly, poly_theory, theory};
use super::key::Key::{self, *};
use super::operation::{Operation, Shape};

/// It must accept any operands, since the shrinker and people make them up too.
type Check = fn(&mut Probe, &Case) -> Verdict;

pub(super) const LIMB_DIVISION: &str = "limbs-div-rem";
pub(super) const LIMB_SQUARE: &str = "limbs-square";
pub(super) const POLY_DIVISION: &str = "poly-div-rem";

static ROWS: &[(Operation, Check)] = &[
    row(LIMB_DIVISION, 22, Shape::Division, &[Results, Divisor], limbs::div_rem),
    row("limbs-mul", 5, Shape::Product, &[], limbs::mul),
    row(LIMB_SQUARE, 2, Shape::Square, &[], limbs::square),
    row("limbs-reciprocal", 3, Shape::Reciprocal, &[Length, Schedule, Start], limbs::reciprocal),
    row("reciprocal-bound", 4, Shape::Reciprocal, &[Length, Schedule, Start], limbs::reciprocal_bound),
    row("estimate-bound", 6, Shape::Division, &[], limbs::estimate_bound),
    row("limbs-gcd", 5, Shape::Gcd, &[], theory::limbs_gcd),
    row("limbs-mod-inverse", 1, Shape::Gcd, &[], theory::limbs_mod_inverse),
    row("limbs-mod-pow", 4, Shape::ModularPower, &[Divisor], theory::limbs_mod_pow),
    row("limbs-sqrt-rem", 4, Shape::Root, &[Schedule, Start], theory::limbs_sqrt_rem),
    row("limbs-nth-root", 2, Shape::Root, &[Degree, Schedule], theory::limbs_nth_root),
    row("int-div-rem", 8, Shape::Division, &[Type, Round, Results, Divisor], bigint::div_rem),
    row("int-div-exact", 6, Shape::ExactDivision, &[Type, Divisor], bigint::div_exact),
    row("int-congruent", 1, Shape::Congruence, &[Type, Divisor], bigint::is_congruent),
    row("int-mul", 1, Shape::Product, &[Type], bigint::mul),
    row("int-reciprocal", 1, Shape::Reciprocal, &[Type, Bits], bigint::reciprocal),
    row("int-print", 3, Shape::Digits, &[Type, Radix], bigint::print),
    row("int-parse", 3, Shape::Digits, &[Type, Radix, Spelling], bigint::parse),
    row("int-gcd", 1, Shape::Gcd, &[Type], theory::int_gcd),
    row("int-mod-inverse", 1, Shape::Gcd, &[Type], theory::int_mod_inverse),
    row("int-mod-pow", 1, Shape::ModularPower, &[Type, Divisor], theory::int_mod_pow),
    row("int-sqrt-rem", 1, Shape::Root, &[Type], theory::int_sqrt_rem),
    row("int-nth-root", 1, Shape::Root, &[Type, Degree], theory::int_nth_root),
    row("fast-operators", 1, Shape::Division, &[], bigint::operators),
    row("fast-pow-root", 1, Shape::Power, &[Exponent], bigint::power_and_root),
    row(POLY_DIVISION, 16, Shape::PolyDivision, &[Modulus, Ring, Results, Divisor], poly::div_rem),
    row("poly-mul", 6, Shape::PolyProduct, &[Modulus, Ring], poly::mul),
    row("poly-inv-series", 6, Shape::Series, &[Modulus, Ring, Length, Schedule, Start], poly::inv_series),
    row("poly-inv-chain", 1, Shape::Chain, &[Modulus, Ring], poly::inv_series_along),
    row("poly-div-series", 3, Shape::SeriesDivision, &[Modulus, Ring, Length], poly::div_series),
    row("poly-divisible", 1, Shape::PolyDivision, &[Modulus, Ring], poly::is_divisible),
    row("poly-linear", 1, Shape::PolyProduct, &[Modulus, Ring, Length], poly::linear),
    row("poly-gcd", 5, Shape::PolyGcd, &[Modulus, Ring], poly_theory::gcd),
    row("poly-mod-inverse", 1, Shape::PolyGcd, &[Modulus, Ring], poly_theory::mod_inverse),
    row("poly-mod-pow", 1, Shape::PolyPower, &[Modulus, Ring, Divisor], poly_theory::mod_pow),
    row("poly-evaluate", 3, Shape::Evaluation, &[Modulus, Ring], poly_theory::evaluate_many),
    row("poly-interpolate", 2, Shape::Interpolation, &[Modulus, Ring], poly_theory::interpolate),
    row("poly-log", 2, Shape::SeriesFrom(1), &[Modulus, Ring, Length, Schedule, Start], poly_theory::log),
    row("poly-exp", 2, Shape::SeriesFrom(0), &[Modulus, Ring, Length, Schedule, Start], poly_theory::exp),
    row("poly-sqrt", 2, Shape::SeriesFrom(1), &[Modulus, Ring, Length, Schedule, Start], poly_theory::sqrt),
    row("poly-over-integers", 1, Shape::MonicDivision, &[Modulus, Divisor], integer_poly::div_rem),
];

const fn row(
    name: &'static str,
    weight: usize,
    shape: Shape,
    keys: &'static [Key],
    check: Check,
) -> (Operation, Check) {
    (Operation { name, weight, shape, keys }, check)
}

pub(super) fn operations() -> impl Iterator<Item = &'static Operation> + Clone {
    ROWS.iter().map(|(operation, _)| operation)
}

pub(super) fn named(name: &str) -> Option<&'static Operation> {
    operations().find(|operation| operation.name == name)
}

pub(super) fn check(probe: &mut Probe, case: &Case) -> Verdict {
    let (_, check) = ROWS.iter().find(|(operation, _)| operation == case.operation).expect("every operation has a row");
    check(probe, case)
}
