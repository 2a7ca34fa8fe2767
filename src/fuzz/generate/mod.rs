//! Makes the case that a seed and an index stand for.

mod dice;
mod integers;
mod poly_theory;
mod polys;
mod theory;

use self::dice::Dice;
use super::case::Case;
use super::catalogue::{self, LIMB_SQUARE};
use super::key::Key;
use super::operation::{Operation, Shape};
use super::oracle::integer::{self as oracle, Big};
use super::setting::{Setting, Tuning};
use crate::convolution::ntt::PRIMES;

/// Out of a million cases, how many have lengths up to each limit.
const LOWERED_SIZES: [(usize, usize); 3] = [(450_000, 24), (500_000, 130), (50_000, 700)];
const MEASURED_SIZES: [(usize, usize); 5] =
    [(400_000, 24), (500_000, 260), (96_800, 1_600), (3_000, 20_000), (200, oracle::LONGEST)];

/// One case in so many fills three primes to the brim. It takes seconds and half a gigabyte.
const BRIM_PERIOD: u64 = 1 << 19;
const FIRST_BRIM: u64 = 1 << 15;

pub(super) struct Generator {
    seed: u64,
    max_len: usize,
    /// The one operation of a caller's divider, which has no settings or options.
    only: Option<&'static Operation>,
    /// Each with the numbers in its thresholds.
    settings: Vec<(Setting, Vec<usize>)>,
}

impl Generator {
    pub(super) fn new(seed: u64, max_len: usize, only: Option<&'static Operation>) -> Self {
        let with_thresholds = |setting: Setting| {
            // The derived `Debug` lists every field, so a new threshold needs no mention here.
            let fields = format!("{:?}", setting.context().thresholds);
            let numbers = fields.split([' ', ',', '[', ']']).filter_map(|word| word.parse().ok()).collect();
            (setting, numbers)
        };
        Self { seed, max_len, only, settings: Setting::all().into_iter().map(with_thresholds).collect() }
    }

    pub(super) fn case(&self, index: u64) -> Case {
        let dice = &mut Dice::new(self.seed, index);
        if let Some(case) = self.brim(dice, index) {
            return case;
        }
        let operation =
            self.only.unwrap_or_else(|| dice.weighted(catalogue::operations().map(|row| (row.weight, row))));
        let (setting, thresholds) = &self.settings[dice.below(self.settings.len())];
        let sizes = if matches!(setting.tuning, Tuning::Lowered(_)) { &LOWERED_SIZES[..] } else { &MEASURED_SIZES };
        let limit = dice.weighted(sizes.iter().copied()).min(self.max_len);

        let mut case = Case::new(operation, if self.only.is_some() { Setting::public() } else { setting.clone() });
        if self.only.is_none() {
            choose_options(dice, &mut case, limit);
        }
        // Each word takes far longer where coefficients grow, where there is no transform, and in packed products.
        let limit = limit.min(match operation.shape {
            Shape::MonicDivision => 36,
            Shape::Gcd | Shape::ModularPower => oracle::LONGEST / 8,
            _ if case.choice(Key::Ring) == "generic" => 200,
            Shape::PolyPower => 2_000,
            Shape::PolyGcd | Shape::Evaluation | Shape::Interpolation => oracle::LONGEST / 16,
            shape if shape.is_polynomial() => oracle::LONGEST / 2,
            _ => oracle::LONGEST,
        });
        let cx = &setting.context();
        let lengths = dice.lengths(cx, thresholds, limit);
        match operation.shape {
            Shape::Gcd | Shape::ModularPower | Shape::Root => theory::fill(dice, &mut case, lengths),
            shape if shape.is_poly_theory() => poly_theory::fill(dice, &mut case, lengths),
            shape if shape.is_polynomial() => polys::fill(dice, cx, &mut case, lengths),
            _ => integers::fill(dice, &mut case, lengths),
        }
        case
    }

    /// The square of the shortest B^n − 1 that overflows three primes, and next time of the longest that does not.
    fn brim(&self, dice: &mut Dice, index: u64) -> Option<Case> {
        if index % BRIM_PERIOD != FIRST_BRIM || self.only.is_some() {
            return None;
        }
        let capacity = PRIMES[..3].iter().fold(Big::from(1), |product, &prime| product * prime) / u64::MAX / u64::MAX;
        let len = usize::try_from(capacity).ok()? + usize::from((index / BRIM_PERIOD).is_multiple_of(2));
        let measured = self.settings.iter().filter(|(setting, _)| setting.tuning == Tuning::Measured);
        let mut case =
            Case::new(catalogue::named(LIMB_SQUARE)?, dice.weighted(measured.map(|row| (1, &row.0))).clone());
        case.operands[0].words = (len <= self.max_len).then(|| vec![u64::MAX; len])?;
        Some(case)
    }
}

/// Sets the options that do not depend on the operands.
fn choose_options(dice: &mut Dice, case: &mut Case, limit: usize) {
    for &key in case.operation.keys {
        let value = match key {
            Key::Modulus | Key::Length | Key::Bits | Key::Degree => continue,
            Key::Radix if dice.one_in(2) => 10,
            Key::Ring => u64::from(dice.one_in(8)),
            Key::Start if dice.one_in(2) => 0,
            Key::Start => dice.scale(limit.min(100)) as u64,
            _ => dice.between(key.range().0, key.range().1),
        };
        case.set(key, value);
    }
}
