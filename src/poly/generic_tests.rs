//! The paths for rings other than `Zn` under every set of thresholds, and the invariant of the iteration.

use super::chain::Chained;
use super::inverse::Series;
use super::product::{Work, window};
use super::{Divisor, Poly};
use crate::Error;
use crate::context::Context;
use crate::newton::{Backend, Newton, Schedule};
use crate::ring::{Ring, Zn};
use crate::testing::{Random, cases};

/// The integers modulo 2^64, whose units are the odd numbers. The flag is whether it claims that elements grow.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Wrapping(bool);

impl Ring for Wrapping {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        a.wrapping_add(*b)
    }

    fn sub(&self, a: &u64, b: &u64) -> u64 {
        a.wrapping_sub(*b)
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        a.wrapping_mul(*b)
    }

    /// The order of every unit divides 2^62.
    fn inverse(&self, a: &u64) -> Option<u64> {
        (a % 2 == 1).then(|| (0..62).fold(1u64, |power, _| power.wrapping_mul(power).wrapping_mul(*a)))
    }

    fn elements_grow(&self) -> bool {
        self.0
    }
}

fn odd_words(random: &mut Random, len: usize) -> Vec<u64> {
    (0..len).map(|_| random.word() | 1).collect()
}

/// The first `len` coefficients of a·b.
fn naive<R: Ring>(ring: &R, a: &[R::Elem], b: &[R::Elem], len: usize) -> Vec<R::Elem> {
    let mut product = vec![ring.zero(); len];
    for (shift, x) in a.iter().enumerate().take(len) {
        product[shift..].iter_mut().zip(b).for_each(|(sum, y)| *sum = ring.add(sum, &ring.mul(x, y)));
    }
    product
}

/// The first backend's three sets of thresholds: no other backend changes these paths.
fn contexts() -> Vec<Context> {
    Context::all().into_iter().take(3).collect()
}

#[test]
fn karatsuba_gives_every_window() {
    let (contexts, ring, mut random) = (contexts(), Wrapping(false), Random(11));
    let small = (0..10).flat_map(|a| (0..12).map(move |b| [a, b]));
    let large: Vec<_> = (0..cases(200)).map(|_| [random.below(200), random.len(400)]).collect();
    for lens in small.chain(large) {
        let [a, b] = lens.map(|len| odd_words(&mut random, len));
        let expected = naive(&ring, &a, &b, a.len() + b.len() + 2);
        let mut ends = vec![0, a.len().saturating_sub(1), a.len(), b.len(), expected.len()];
        if expected.len() < 24 {
            ends = (0..=expected.len()).collect();
        }
        ends.push(random.below(expected.len()));
        for range in ends.iter().flat_map(|&start| ends.iter().map(move |&end| start..end.max(start))) {
            for cx in &contexts[..2] {
                let work = &mut Work::default();
                let found = window(cx, &ring, work, [&a, &b], range.clone()).unwrap();
                assert!(*found == expected[range.clone()], "{lens:?} at {range:?}");
            }
        }
    }
}

#[test]
fn division_by_inverse_and_by_halves_recovers_the_quotient_and_remainder() {
    let (contexts, mut random) = (contexts(), Random(12));
    for case in 0..cases(300) {
        let (ring, q_len, degree) = (Wrapping(case % 2 == 0), random.len(400) - 1, random.len(400) - 1);
        let [q, b, r] = [q_len, degree + 1, degree].map(|len| Poly::new(ring, odd_words(&mut random, len)));
        let product = Poly::new(ring, naive(&ring, q.coeffs(), b.coeffs(), q_len + degree));
        let (a, expected) = (&product + &r, (q, r));
        for cx in &contexts {
            assert!(a.div_rem_in(cx, &b, true).unwrap() == expected, "{q_len} by {degree}, {ring:?}");
            assert!(Divisor::new_in(cx, &b).unwrap().div_rem(&a).unwrap() == expected);
            assert!(a.div_in(cx, &b).unwrap() == expected.0);
            assert!(product.div_series_in(cx, &b, q_len + case % 3).unwrap() == expected.0);
        }
    }
}

/// Checks that f·g = 1 modulo x^precision each time that `inner` yields a g, and lists those precisions.
struct Watched<'a, R: Ring, B> {
    inner: B,
    f: &'a Poly<R>,
    seen: Vec<usize>,
}

impl<R: Ring, B> Watched<'_, R, B> {
    fn check(&mut self, g: &[R::Elem], precision: usize) {
        let ring = self.f.ring();
        let product = Poly::new(ring.clone(), naive(ring, self.f.coeffs(), g, precision));
        assert!(g.len() == precision && product.coeffs == [ring.one()], "{precision} after {:?}", self.seen);
        self.seen.push(precision);
    }
}

impl<R: Ring, B: Backend<Approximation = Vec<R::Elem>>> Backend for Watched<'_, R, B> {
    type Approximation = Vec<R::Elem>;

    fn seed(&mut self, precision: usize) -> Result<Vec<R::Elem>, Error> {
        self.inner.seed(precision).inspect(|g| self.check(g, precision))
    }

    fn step(&mut self, g: &mut Vec<R::Elem>, from: usize, to: usize) -> Result<(), Error> {
        self.inner.step(g, from, to).map(|()| self.check(g, to))
    }

    fn chain_step(&mut self, g: &mut Vec<R::Elem>, from: usize, [i, j]: [usize; 2]) -> Result<(), Error> {
        self.inner.chain_step(g, from, [i, j]).map(|()| self.check(g, i + j))
    }

    fn truncate(&mut self, g: &mut Vec<R::Elem>, from: usize, to: usize) {
        self.inner.truncate(g, from, to);
    }
}

fn check_invariant<R: Ring>(cx: &Context, f: &Poly<R>, terms: usize, chain: &[usize]) {
    let series = |terms| Series::new(cx, f.ring(), f.coeffs(), f.constant_unit().unwrap(), terms);
    for schedule in [Schedule::Doubling, Schedule::Truncated, Schedule::Halving] {
        let (newton, mut watched) = (Newton::new(schedule), Watched { inner: series(terms), f, seen: vec![] });
        newton.run(&mut watched, terms).unwrap();
        assert_eq!(watched.seen, newton.precisions(1, terms).collect::<Vec<_>>());
    }
    let end = chain[chain.len() - 1];
    let mut watched = Watched { inner: Chained::new(cx, f, end), f, seen: vec![] };
    let g = Newton::run_chain(&mut watched, chain).unwrap();
    assert_eq!(watched.seen, chain);
    // A backend with no chain step of its own follows the chain by ordinary steps.
    assert!(Newton::run_chain(&mut series(end), chain).unwrap() == g);
}

#[test]
fn theorem_1_holds_after_every_step_of_every_schedule_and_chain() {
    let (contexts, mut random) = (contexts(), Random(13));
    for terms in 1..=cases(150) {
        let mut chain = vec![1];
        while chain[chain.len() - 1] < terms {
            let sum = chain[chain.len() - random.len(chain.len())] + chain[random.below(chain.len())];
            chain.extend((sum > chain[chain.len() - 1]).then_some(sum));
        }
        let len = if terms % 4 == 0 { random.len(terms) } else { 2 * terms };
        let (f, cx) = (odd_words(&mut random, len), &contexts[terms % 3]);
        check_invariant(cx, &Poly::new(Wrapping(false), f.clone()), terms, &chain);
        check_invariant(cx, &Poly::new(Zn::new(1 << 40).unwrap(), f), terms, &chain);
    }
}
