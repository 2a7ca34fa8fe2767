//! Random choices, and the lengths at which algorithms change.

use crate::context::Context;
use crate::convolution::Shape;
use crate::convolution::limbs::Plan;
use crate::convolution::ntt::cyclic_len;

/// It draws only `u64`s, so 32-bit and 64-bit machines make the same choices.
pub(super) struct Dice(fastrand::Rng);

impl Dice {
    /// A stream of its own for each case, so that threads can take cases in any order.
    pub(super) fn new(seed: u64, index: u64) -> Self {
        let scramble = |word: u64| fastrand::Rng::with_seed(word).u64(..);
        Self(fastrand::Rng::with_seed(scramble(scramble(seed).wrapping_add(index))))
    }

    pub(super) fn word(&mut self) -> u64 {
        self.0.u64(..)
    }

    pub(super) fn between(&mut self, least: u64, greatest: u64) -> u64 {
        self.0.u64(least..=greatest)
    }

    pub(super) fn below(&mut self, bound: usize) -> usize {
        self.0.u64(..bound as u64) as usize
    }

    pub(super) fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    pub(super) fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    pub(super) fn weighted<T>(&mut self, mut items: impl Iterator<Item = (usize, T)> + Clone) -> T {
        let mut left = self.below(items.clone().map(|(weight, _)| weight).sum());
        let chosen = items.find(|&(weight, _)| left.checked_sub(weight).map(|rest| left = rest).is_none());
        chosen.expect("the weights sum to more than the draw").1
    }

    /// From 1 to `max`, with every order of magnitude about as likely.
    pub(super) fn scale(&mut self, max: usize) -> usize {
        let bound = max >> self.below(max.ilog2() as usize + 1);
        1 + self.below(bound)
    }

    /// Two lengths from 1 to `limit`: of a divisor and a quotient, or of two factors.
    pub(super) fn lengths(&mut self, cx: &Context, thresholds: &[usize], limit: usize) -> [usize; 2] {
        let first = self.length(cx, thresholds, limit);
        let second = match self.below(8) {
            0 | 1 => self.beside(first),
            2 => self.scale(limit),
            3 => self.scale(8),
            4 => {
                let parts = 2 + self.below(3);
                self.beside(first / parts)
            }
            // Some thresholds are on the product of the lengths, and a transform must hold their sum.
            5 if self.one_in(2) => {
                let area = self.pick(thresholds);
                self.beside((area / first).min(limit))
            }
            5 => {
                let least = first + 1 + self.below(first);
                let period = self.period(cx, least);
                self.beside(period - first)
            }
            _ => self.length(cx, thresholds, limit),
        };
        let second = second.clamp(1, limit);
        if self.one_in(2) { [first, second] } else { [second, first] }
    }

    fn length(&mut self, cx: &Context, thresholds: &[usize], limit: usize) -> usize {
        let any = limit - self.below(limit - limit / 16);
        let mark = match self.below(6) {
            0 | 1 => return any,
            2 | 3 => {
                let fits = |len: &usize| (limit / 16..=limit).contains(len);
                let near = thresholds.iter().flat_map(|&len| [len, len, len / 2, len.saturating_mul(2)]).filter(fits);
                self.weighted(near.chain([any]).map(|len| (1, len)))
            }
            4 => {
                let parts = self.pick(&[1, 1, 2, 3]);
                self.period(cx, any * parts) / parts
            }
            // Thirteen limbs are sixteen digits of 52 bits.
            _ => self.pick(&[1 << any.ilog2(), any / 8 * 8, any / 13 * 13]),
        };
        Some(self.beside(mark)).filter(|len| (1..=limit).contains(len)).unwrap_or(any)
    }

    /// The period from `least` up of the modular transform, or of the one that products of limbs choose.
    fn period(&mut self, cx: &Context, least: usize) -> usize {
        if self.one_in(2) {
            cyclic_len(cx, least)
        } else {
            Plan::offer(cx, Shape::single([least / 2; 2], least)).period
        }
    }

    /// Guard limbs move a boundary by up to five.
    fn beside(&mut self, len: usize) -> usize {
        len.saturating_add_signed(self.pick(&[0, 0, 0, 1, 1, -1, -1, 2, -2, 3, -3, -4, -5]))
    }
}
