//! The tree of the products of the x − x_i, with the transposed remainder tree of A. Bostan, G. Lecerf and É. Schost,
//! *Tellegen's principle into practice* (2003).
//!
//! For a node P of s points, the *fraction* of f is ⌊x^s·(f mod P)/P⌋: the first s terms of f/P after the point. If
//! P = L·R, then f/L is R times f/P, so the fraction for L is terms deg R to s − 1 of R times that for P. One division
//! gives the root's fraction, and at a leaf f mod P is the top half of P times the fraction.
//!
//! Every product at a node may wrap around at s. So the transforms of L and R that form P serve the way down too.

use alloc::vec::Vec;

use super::horner;
use crate::Error;
use crate::context::Context;
use crate::poly::div;
use crate::poly::product::{Costs, Kept, Plan, Shape, Tally, Term, Work, window};
use crate::poly::slices::collect;
use crate::ring::{Ring, Sums, Zn, as_words};
use crate::scratch::filled;
use crate::trace::Path;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Evaluation,
    /// Evaluation and then [`Tree::combine`].
    Interpolation,
}

struct Node<E> {
    /// Monic, with a root for each point.
    product: Vec<E>,
    /// Under the parent's plan.
    kept: Kept,
    /// None, or two.
    children: Vec<Node<E>>,
}

impl<E> Node<E> {
    fn points(&self) -> usize {
        self.product.len() - 1
    }

    fn factor(&self) -> (&Kept, &[E]) {
        (&self.kept, &self.product)
    }
}

/// The points in the left child of a node of `points` ≥ 2. Only the nodes on the right edge are no powers of two.
fn left_share(points: usize) -> usize {
    1 << (points - 1).ilog2()
}

pub(super) struct Tree<'a, R: Ring> {
    cx: &'a Context,
    ring: &'a R,
    purpose: Purpose,
    /// The most points at which Horner's rule takes over.
    leaf: usize,
    /// Each with the number of points in the nodes that it serves.
    plans: Vec<(usize, Plan)>,
    root: Node<R::Elem>,
}

impl<'a, R: Ring> Tree<'a, R> {
    /// For one or more reduced points.
    pub(super) fn new(cx: &'a Context, ring: &'a R, points: &[R::Elem], purpose: Purpose) -> Result<Self, Error> {
        let leaf = cx.thresholds.poly_theory.leaf[Costs::of(cx, ring).half];
        let root = Node { product: Vec::new(), kept: Kept::default(), children: Vec::new() };
        let mut tree = Self { cx, ring, purpose, leaf, plans: Vec::new(), root };
        tree.root = tree.grow(&mut Work::default(), points)?;
        Ok(tree)
    }

    /// The product of every x − x_i.
    pub(super) fn product(&self) -> &[R::Elem] {
        &self.root.product
    }

    /// Replaces each of the tree's `points` by the value of `f` there.
    pub(super) fn evaluate(&self, f: &[R::Elem], points: &mut [R::Elem]) -> Result<(), Error> {
        let (cx, ring, len) = (self.cx, self.ring, points.len());
        if f.len() <= self.leaf {
            horner::evaluate(cx, ring, f, points);
            return Ok(());
        }
        cx.reach(Path::PolyRemainderTree);
        let mut shifted = filled(ring.zero(), len + f.len())?;
        shifted[len..].clone_from_slice(f);
        let (mut fraction, _) = div::div_rem(cx, ring, [&shifted, self.product()], &ring.one(), false)?;
        drop(shifted);
        fraction.try_reserve_exact(len.saturating_sub(fraction.len()))?;
        fraction.resize(len, ring.zero());
        self.descend(&mut Work::default(), &self.root, &mut fraction, points)
    }

    /// The sum of the `weights` times P/(x − x_i), untrimmed.
    pub(super) fn combine(self, points: &[R::Elem], weights: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
        self.cx.reach(Path::PolyInterpolation);
        let mut sum = collect(weights.iter().cloned())?;
        self.ascend(&mut Work::default(), &self.root, &mut sum, points)?;
        Ok(sum)
    }

    fn grow(&mut self, work: &mut Work<R::Elem>, points: &[R::Elem]) -> Result<Node<R::Elem>, Error> {
        let (cx, ring, len) = (self.cx, self.ring, points.len());
        let (mut product, mut children) = (Vec::new(), Vec::new());
        product.try_reserve_exact(len + 1)?;
        if len <= cx.thresholds.poly_theory.twig.max(1) {
            from_roots(ring, &mut product, points);
            return Ok(Node { product, kept: Kept::default(), children });
        }
        let (left, right) = points.split_at(left_share(len));
        let mut pair = [self.grow(work, left)?, self.grow(work, right)?];
        self.add_plan(len)?;
        let plan = self.plan(len);
        for child in &mut pair {
            child.kept = plan.keep(cx, ring, &child.product)?;
        }
        let [left, right] = &pair;
        product.extend_from_slice(match plan.period() {
            Some(_) => {
                plan.sum(cx, ring, work, [Term { factors: [left.factor(), right.factor()], negative: false }], 0..len)?
            }
            None => window(cx, ring, work, [&left.product, &right.product], 0..len)?,
        });
        // The leading 1 may have wrapped onto the constant.
        product[0] = ring.mul(&left.product[0], &right.product[0]);
        product.push(ring.one());
        if len > self.leaf || self.purpose == Purpose::Interpolation {
            children = collect(pair.into_iter())?;
        }
        Ok(Node { product, kept: Kept::default(), children })
    }

    /// Makes the plan for nodes of `len` points, unless there is one.
    fn add_plan(&mut self, len: usize) -> Result<(), Error> {
        if self.plans.iter().any(|(points, _)| *points == len) {
            return Ok(());
        }
        let (costs, left) = (Costs::of(self.cx, self.ring), left_share(len));
        let offer = costs.weighs_transforms(len).then(|| {
            // The product, and two more in each further pass over the node.
            let combines = self.purpose == Purpose::Interpolation;
            let passes = u8::from(len > self.leaf) + u8::from(combines);
            let tally = Tally { transforms: 3.0 + 3.0 * f32::from(passes), products: 1.0 + 2.0 * f32::from(passes) };
            let separately = tally.products * costs.window([len - left + 1, left + 1], 0..len).0;
            let shape = Shape { lens: [left + 1, len], terms: 1 + usize::from(combines), period: len };
            costs.offer(shape).filter(|offer| tally.time(offer) < separately)
        });
        self.plans.try_reserve(1)?;
        self.plans.push((len, Plan::new(self.cx, self.ring, offer.flatten())?));
        Ok(())
    }

    fn plan(&self, len: usize) -> &Plan {
        &self.plans.iter().find(|(points, _)| *points == len).expect("the node has made its plan").1
    }

    /// Replaces the node's `points` by the values there, and spoils its `fraction`.
    fn descend(
        &self,
        work: &mut Work<R::Elem>,
        node: &Node<R::Elem>,
        fraction: &mut [R::Elem],
        points: &mut [R::Elem],
    ) -> Result<(), Error> {
        let (cx, ring, len) = (self.cx, self.ring, node.points());
        let ([left, right], true) = (&node.children[..], len > self.leaf) else {
            horner::evaluate(cx, ring, window(cx, ring, work, [&node.product, fraction], len..2 * len)?, points);
            return Ok(());
        };
        let (plan, whole) = (self.plan(len), collect(fraction.iter().cloned())?);
        let kept = plan.keep(cx, ring, &whole)?;
        let (fractions, points) = (fraction.split_at_mut(left.points()), points.split_at_mut(left.points()));
        for (sibling, fraction) in [(right, &mut *fractions.0), (left, &mut *fractions.1)] {
            let term = Term { factors: [sibling.factor(), (&kept, &whole)], negative: false };
            fraction.clone_from_slice(plan.sum(cx, ring, work, [term], sibling.points()..len)?);
        }
        drop((kept, whole));
        self.descend(work, left, fractions.0, points.0)?;
        self.descend(work, right, fractions.1, points.1)
    }

    /// Turns `sum` from the weights of the node's `points` into the node's part of [`Tree::combine`].
    fn ascend(
        &self,
        work: &mut Work<R::Elem>,
        node: &Node<R::Elem>,
        sum: &mut [R::Elem],
        points: &[R::Elem],
    ) -> Result<(), Error> {
        let (cx, ring, len) = (self.cx, self.ring, node.points());
        let [left, right] = &node.children[..] else { return sum_of_quotients(ring, &node.product, sum, points) };
        let ((low, high), plan) = (sum.split_at_mut(left.points()), self.plan(len));
        self.ascend(work, left, low, &points[..left.points()])?;
        self.ascend(work, right, high, &points[left.points()..])?;
        let kept = [plan.keep(cx, ring, low)?, plan.keep(cx, ring, high)?];
        let terms = [[right.factor(), (&kept[0], &*low)], [left.factor(), (&kept[1], &*high)]];
        let whole = plan.sum(cx, ring, work, terms.map(|factors| Term { factors, negative: false }), 0..len)?;
        sum.clone_from_slice(whole);
        Ok(())
    }
}

/// Fills the empty `product`, which has the room, with that of the x − `points`, a factor at a time.
fn from_roots<R: Ring>(ring: &R, product: &mut Vec<R::Elem>, points: &[R::Elem]) {
    if let Some(words) = as_words(ring) {
        product.resize(points.len() + 1, ring.one());
        return from_word_roots(&words.zn, (words.view_mut)(product), (words.view)(points));
    }
    for point in points {
        // The leading 1 is left out until the end.
        let mut below = ring.zero();
        for coeff in product.iter_mut() {
            let new = ring.sub(&below, &ring.mul(coeff, point));
            below = core::mem::replace(coeff, new);
        }
        product.push(ring.sub(&below, point));
    }
    product.push(ring.one());
}

/// The same by Montgomery's products, where `product` is all ones at first.
fn from_word_roots(zn: &Zn, product: &mut [u64], points: &[u64]) {
    let sums = Sums::<2>::montgomery(zn, 1);
    for (degree, point) in points.iter().enumerate() {
        let (form, mut below) = (sums.form(*point), 0);
        for coeff in &mut product[..degree] {
            (*coeff, below) = (zn.sub(&below, &sums.mul(*coeff, form)), *coeff);
        }
        product[degree] = zn.sub(&below, point);
    }
}

/// Turns `sum` from weights into the weighted sum of the quotients of `product` by each x − `points`.
fn sum_of_quotients<R: Ring>(
    ring: &R,
    product: &[R::Elem],
    sum: &mut [R::Elem],
    points: &[R::Elem],
) -> Result<(), Error> {
    // Synthetic division by every factor side by side, from the top term down.
    let (weights, mut terms) = (collect(sum.iter().cloned())?, filled(ring.zero(), points.len())?);
    for (out, coeff) in sum.iter_mut().zip(&product[1..]).rev() {
        terms.iter_mut().zip(points).for_each(|(term, point)| *term = ring.add(&ring.mul(term, point), coeff));
        *out = ring.dot(weights.iter().zip(&terms));
    }
    Ok(())
}
