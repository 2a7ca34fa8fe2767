//! From residues modulo several primes below 2^30 to a residue modulo any word n, by the explicit form of the Chinese
//! remainder theorem. The coefficient itself, which may have three words, is never formed.
//!
//! Let P be the product of the primes, and let v be the coefficient, with |v| ≤ 0.49·P.
//!
//! 1. Choose each sign σ_i so that the weight W_i = σ_i·P/p_i modulo n is at most n/2. With y_i = σ_i·v·p_i/P modulo
//!    p_i, we have v = Σ σ_i·y_i·P/p_i − k·P, where the integer k is within 0.49 of Σ σ_i·y_i/p_i.
//! 2. That sum is estimated with 28 bits of fraction, from all but the low 16 bits of each y_i. Each term is off by
//!    under 2^-11, so rounding gives k.
//! 3. So v ≡ S = Σ y_i·W_i + j·(P mod n) + C modulo n, where j, the number of positive signs less k, is from 0 to 6,
//!    and the constant C is from n to 2n.
//! 4. S/n is estimated with 32 bits of fraction, from each W_i/n rounded to as many. Six terms below 2^61 fit a word.
//!    Their errors span at most Σ p_i/2^33 < 0.67, and an offset makes the estimate Q + f short by δ, from 1/17 to 3/4.
//! 5. So R = S − Q·n = (f + δ)·n lies in [0, 1.75n), and the answer is R or D = R − n.
//! 6. For n ≤ 2^31, R fits a lane. Otherwise D is known modulo 2^64. Let H = ⌊D/2^32⌋, N = max(⌊n/2^32⌋, 64) and
//!    T = ⌊(1 − f)·N⌋, less at most 1. Then H + T is in [0, 2^32), by the bounds on δ, and it is below T just if D < 0.

use super::modulus::Modulus;
use crate::arch::narrow::Narrow;
use crate::convolution::narrow::{Family, Field, MAX_PRIMES, Prime, SIGNED, STRICT, Twiddle};

/// What takes one prime's residues of a product to the true ones.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scale {
    prime: Prime,
    /// A multiple of the prime that leaves no residue negative.
    offset: u32,
    factor: Twiddle<u32>,
}

impl Scale {
    /// `form` is Montgomery's form of the factor.
    pub(super) fn new(prime: Prime, form: u32) -> Self {
        Self { prime, offset: if prime.room() == SIGNED { 8 * prime.p } else { 0 }, factor: prime.twiddle(form) }
    }

    /// The first of `residues`, scaled and below the prime.
    #[inline(always)]
    pub(super) fn apply<N: Narrow>(&self, lanes: N, residues: &[u32]) -> N::Vector {
        let field = Field::<N, STRICT>::new(lanes, self.prime);
        field.products([lanes.add(lanes.load(residues), lanes.splat(self.offset))], [field.splat(self.factor)])[0]
    }
}

/// A multiplier modulo 2^64, and its ratio to n in units of 2^-32.
#[derive(Clone, Copy, Debug, Default)]
struct Weight {
    low: u32,
    high: u32,
    ratio: u32,
}

impl Weight {
    fn new(value: u64, ratio: u64) -> Self {
        Self { low: value as u32, high: (value >> 32) as u32, ratio: ratio as u32 }
    }
}

/// What one prime adds.
#[derive(Clone, Copy, Debug)]
struct Share {
    /// Takes a residue of a product to y_i.
    scale: Scale,
    /// −σ_i·2^44/p_i.
    reciprocal: u32,
    weight: Weight,
}

#[derive(Clone, Debug)]
pub(super) struct Recombination {
    modulus: u64,
    shares: [Share; MAX_PRIMES],
    count: usize,
    /// P modulo n.
    whole: Weight,
    /// What the estimate of j, S less n, and the estimate of S/n start from.
    start: (u32, u64, u64),
}

impl Recombination {
    /// `scales` are those of a plan for the first `count` primes of `family`.
    pub(super) fn new(
        modulus: &Modulus,
        family: &Family,
        count: usize,
        scales: impl Iterator<Item = (Prime, u32)>,
    ) -> Self {
        let (n, primes) = (modulus.value, &family.primes[..count]);
        let (mut cofactors, mut whole) = ([1; MAX_PRIMES], 1);
        for (index, &p) in primes.iter().enumerate() {
            cofactors[..index].iter_mut().for_each(|cofactor| *cofactor = modulus.mul(*cofactor, p.into()));
            (cofactors[index], whole) = (whole, modulus.mul(whole, p.into()));
        }

        let unused = Share { scale: Scale::new(Prime::new(1), 0), reciprocal: 0, weight: Weight::default() };
        let (mut shares, mut positive, mut offset) = ([unused; MAX_PRIMES], 0, 1 << 28);
        for (index, (prime, scale)) in scales.enumerate() {
            let (scale, reciprocal) =
                (prime.mul_form(scale, family.inverses[count - 1][index]), family.reciprocals[index]);
            let (scale, reciprocal, weight) = if cofactors[index] <= n / 2 {
                positive += 1;
                (scale, reciprocal.wrapping_neg(), cofactors[index])
            } else {
                (prime.p - scale, reciprocal, n - cofactors[index])
            };
            let exact = modulus.constant(weight).quotient;
            let ratio = (exact + (1 << 31)) >> 32;
            offset += ((ratio << 32).saturating_sub(exact) * u64::from(prime.p)) >> 32;
            shares[index] = Share { scale: Scale::new(prime, scale), reciprocal, weight: Weight::new(weight, ratio) };
        }

        let constant = modulus.constant(modulus.mul(modulus.reduce(n - whole), positive.into()));
        let start = ((2 * positive + 1) << 27, constant.value, (1 << 32) + (constant.quotient >> 32) - offset);
        Self { modulus: n, shares, count, whole: Weight::new(whole, modulus.constant(whole).quotient >> 32), start }
    }

    /// Whether [`Self::residues`] needs `WIDE`.
    pub(super) fn is_wide(&self) -> bool {
        self.modulus > 1 << 31
    }

    /// The low and high halves of the answers for the first lanes of `rows`, which has a row every `stride`.
    #[inline(always)]
    pub(super) fn residues<N: Narrow, const WIDE: bool>(
        &self,
        lanes: N,
        rows: &[u32],
        stride: usize,
    ) -> [N::Vector; 2] {
        let mut sum = Sum::<N, WIDE>::new(lanes, self.start.1, self.start.2);
        let mut multiples = lanes.splat(self.start.0);
        for (index, share) in self.shares[..self.count].iter().enumerate() {
            let y = share.scale.apply(lanes, &rows[index * stride..]);
            multiples = lanes.add(multiples, lanes.mul(lanes.shift_right(y, 16), lanes.splat(share.reciprocal)));
            sum.add(y, share.weight);
        }
        sum.add(lanes.shift_right(multiples, 28), self.whole);
        let (quotient, fraction) = (lanes.high(sum.ratio), lanes.low(sum.ratio));
        sum.add(quotient, Weight::new(self.modulus.wrapping_neg(), 0));

        let (zero, n) = (lanes.splat(0), Weight::new(self.modulus, 0));
        if !WIDE {
            return [lanes.fold(lanes.add(sum.short, lanes.splat(n.low)), lanes.splat(n.low)), zero];
        }
        let (low, high) = (lanes.low(sum.low), lanes.add(lanes.high(sum.low), sum.short));
        let margin = lanes.high(lanes.mul_wide(lanes.sub(lanes.splat(!0), fraction), lanes.splat(n.high.max(64))));
        let negative = [lanes.add(high, margin), margin];
        let raised = lanes.select(negative, lanes.add(low, lanes.splat(n.low)), low);
        let high = lanes.select(negative, lanes.add(high, lanes.splat(n.high)), high);
        [raised, lanes.select([raised, low], lanes.add(high, lanes.splat(1)), high)]
    }
}

/// A weighted sum, and the estimate of its ratio to n. With `WIDE` the sum is `low` + 2^32·`short` modulo 2^64.
/// Otherwise it is `short` modulo 2^32.
struct Sum<N: Narrow, const WIDE: bool> {
    lanes: N,
    low: N::Wide,
    short: N::Vector,
    ratio: N::Wide,
}

impl<N: Narrow, const WIDE: bool> Sum<N, WIDE> {
    #[inline(always)]
    fn new(lanes: N, value: u64, ratio: u64) -> Self {
        let short = lanes.splat(if WIDE { 0 } else { value as u32 });
        Self { lanes, low: lanes.splat_wide(value), short, ratio: lanes.splat_wide(ratio) }
    }

    #[inline(always)]
    fn add(&mut self, y: N::Vector, weight: Weight) {
        let lanes = self.lanes;
        self.ratio = lanes.add_wide(self.ratio, lanes.mul_wide(y, lanes.splat(weight.ratio)));
        self.short = lanes.add(self.short, lanes.mul(y, lanes.splat(if WIDE { weight.high } else { weight.low })));
        if WIDE {
            self.low = lanes.add_wide(self.low, lanes.mul_wide(y, lanes.splat(weight.low)));
        }
    }
}
