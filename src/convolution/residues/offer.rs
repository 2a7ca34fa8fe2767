//! The choice among the transforms, by an estimate of their times.

use super::modulus::Modulus;
use super::on_complex::Layout;
use super::on_wide;
use crate::context::Context;
use crate::convolution::{self, Shape, fft, narrow, ntt, terms_per_coefficient};
use crate::thresholds::poly::TransformCost;

pub(crate) type Offer = convolution::Offer<Choice>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Choice {
    pub(super) engine: Engine,
    /// The most products of residues in one coefficient.
    pub(super) products: usize,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Engine {
    Narrow(narrow::Moduli),
    Wide(ntt::Moduli),
    Complex(Layout),
}

impl Offer {
    /// The size of one kept transform.
    pub(crate) fn bytes(&self) -> f32 {
        let each = match self.choice.engine {
            Engine::Narrow(moduli) => 4 * moduli.list().len(),
            Engine::Wide(moduli) => 8 * moduli.count(),
            Engine::Complex(layout) => 8 * layout.digits_each(),
        };
        each as f32 * self.period as f32
    }

    /// The size of its tables of 50 or 49-bit twiddles, if `other` takes the other primes and so shares none.
    pub(crate) fn unshared_table_bytes(&self, other: &Self) -> f32 {
        match (self.choice.engine, other.choice.engine) {
            (Engine::Wide(own), Engine::Wide(others)) if own.is_roomy() != others.is_roomy() => self.bytes() / 2.0,
            _ => 0.0,
        }
    }

    /// The size of the room in which a product is formed.
    pub(crate) fn work_bytes(&self) -> f32 {
        match self.choice.engine {
            Engine::Narrow(_) => self.bytes() + 8.0 * self.period as f32,
            Engine::Wide(_) => self.bytes(),
            Engine::Complex(_) => 2.0 * self.bytes(),
        }
    }
}

/// The fastest way to sums of products of this shape. A modulus of the right form is supposed to have its roots.
pub(crate) fn offer(cx: &Context, modulus: &Modulus, shape: Shape) -> Offer {
    let request = Request { cx, modulus: modulus.value, shape };
    let mut best = request.wide();
    let mut weigh = |other: Offer| {
        if other.transform + other.sum(shape.terms) < best.transform + best.sum(shape.terms) {
            best = other;
        }
    };
    request.complex().map(&mut weigh);
    if !cx.backend.transforms_narrow() {
        return best;
    }
    // A longer period may have fewer rows, up to the power of two that has one.
    let shortest_row = narrow::shortest_row(cx.backend);
    let mut period = shape.period.max(1);
    let step = shortest_row.max((1 << period.ilog2()) / 4);
    while period <= (7 << narrow::LAZY_PRIMES.two_adicity).max(modulus.value.min(1 << 30) as usize) {
        period = (period + step - 1) & !(step - 1);
        request.narrow(period).map(&mut weigh);
        if period.is_power_of_two() {
            break;
        }
        period += 1;
    }
    best
}

struct Request<'a> {
    cx: &'a Context,
    modulus: u64,
    shape: Shape,
}

impl Request<'_> {
    /// On 32-bit lanes, if the period has the roots.
    #[inline]
    fn narrow(&self, period: usize) -> Option<Offer> {
        let (levels, products) = (period.trailing_zeros(), self.products(period));
        let thresholds = &self.cx.thresholds.poly;
        let (moduli, cost) = match u32::try_from(self.modulus) {
            Ok(own) if own < 1 << 31 && (own - 1).trailing_zeros() >= levels => {
                (narrow::Moduli::Own(own), thresholds.narrow)
            }
            _ => exact_narrow(self.cx, self.modulus, period, products)?,
        };
        let (rows, own) = (period >> levels, matches!(moduli, narrow::Moduli::Own(_)));
        // Good's map takes about as long as a level for each bit of a row's number.
        let work = Work {
            count: real(moduli.list().len()),
            own,
            levels: levels + rows.next_power_of_two().ilog2(),
            degree: rows,
        };
        Some(self.priced(cost, period, work, Engine::Narrow(moduli)))
    }

    /// Modulo 50-bit primes, which serve every shape.
    fn wide(&self) -> Offer {
        let period = ntt::cyclic_len(self.cx, self.shape.period);
        let moduli = ntt::Moduli::own(self.modulus, period)
            .unwrap_or_else(|| on_wide::exact(self.cx, self.modulus, self.products(period)));
        let (levels, own) = (period.ilog2() - 2, matches!(moduli, ntt::Moduli::Own(_)));
        let work = Work { count: moduli.weight(self.cx), own, levels, degree: period >> levels };
        self.priced(self.cx.thresholds.poly.wide, period, work, Engine::Wide(moduli))
    }

    /// In doubles, if that is exact.
    fn complex(&self) -> Option<Offer> {
        let layout = Layout::new(self.cx, self.modulus, self.shape)?;
        let (period, ends) =
            (layout.period(), self.cx.thresholds.poly.complex_ends[usize::from(layout.half.is_some())]);
        Some(Offer {
            period,
            transform: fft::transform_cost(self.cx, layout.words) + period as f32 * ends as f32 / 1000.0,
            pointwise: fft::pointwise_cost(self.cx, layout.words),
            choice: Choice { engine: Engine::Complex(layout), products: self.products(period) },
        })
    }

    fn products(&self, period: usize) -> usize {
        terms_per_coefficient(self.shape.lens, period).saturating_mul(self.shape.terms)
    }

    #[inline]
    fn priced(&self, cost: TransformCost, period: usize, work: Work, engine: Engine) -> Offer {
        let recombine = if work.own { 0 } else { cost.recombine[usize::from(self.modulus > 1 << 31)] };
        let each = work.levels as f32 * real(cost.level) + real(cost.ends + recombine);
        let count = work.count;
        let picoseconds = count * real(period) * 1e-3;
        Offer {
            period,
            transform: each * picoseconds + count * real(cost.call),
            pointwise: real(work.degree) * real(cost.pointwise) * picoseconds,
            choice: Choice { engine, products: self.products(period) },
        }
    }
}

/// The cheaper family of primes that has the roots and the capacity, with its costs.
#[inline]
pub(super) fn exact_narrow(
    cx: &Context,
    modulus: u64,
    period: usize,
    products: usize,
) -> Option<(narrow::Moduli, TransformCost)> {
    let (lazy, level) = (cx.thresholds.poly.narrow, cx.thresholds.poly.signed_level);
    let weigh = |family: &'static narrow::Family, cost: TransformCost| {
        let count =
            family.count_for(modulus - 1, products).filter(|_| period.trailing_zeros() <= family.two_adicity)?;
        Some((count * cost.level, (narrow::Moduli::Primes(family, count), cost)))
    };
    match (weigh(&narrow::LAZY_PRIMES, lazy), weigh(&narrow::SIGNED_PRIMES, TransformCost { level, ..lazy })) {
        (Some(lazy), Some(signed)) => Some(if signed.0 < lazy.0 { signed.1 } else { lazy.1 }),
        (lazy, signed) => lazy.or(signed).map(|weighed| weighed.1),
    }
}

/// A conversion from a signed word is one instruction, and from an unsigned one several.
#[inline(always)]
fn real(count: usize) -> f32 {
    (count as u64 & i64::MAX as u64) as i64 as f32
}

/// What a transform does for each coefficient.
#[derive(Clone, Copy)]
struct Work {
    /// The number of primes, or a little less if they are quick ones.
    count: f32,
    /// Whether the one prime is the modulus, so that nothing is left to recombine.
    own: bool,
    levels: u32,
    /// The products in the pointwise step.
    degree: usize,
}
