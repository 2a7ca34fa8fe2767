//! The backend of the Newton driver for roots of degree k ≥ 3: Heron's rule on truncated powers.
//!
//! Write the radicand as α·2^(ke) with 1 ≤ α < 2^k, so that its root is ρ·2^e with 1 ≤ ρ < 2. Take g with 2^g ≥ 2k.
//! At precision p, in bits, the approximation is a number x ≥ 1 with f limbs of fraction, 64f ≥ p + g + 4, and
//!
//! ```text
//! |x − ρ| ≤ 2^−(p+g).
//! ```
//!
//! # One step, from p to q ≤ 2p
//!
//! The next approximation is h(x) = ((k − 1)·x + α/x^(k−1)) / k, at the fraction length f of precision q.
//!
//! 1. h′(ρ) = 0, and h″ < 1.3·k between x and ρ, because k·|x − ρ| ≤ 1/4. So h(x) is within 0.33·2^−(2p+g) of ρ.
//! 2. Each product in the power keeps f + 1 limbs, and so loses a share under B^−f. The power loses under k·B^−f.
//! 3. α/x^(k−1) is below 2.6, so that loss moves h(x) by under 3·B^−f. Rounding two quotients down moves it by under
//!    2·B^−f the other way. Either is less than 0.25·2^−(q+g).
//!
//! No number in the iteration is longer than twice the root. Only a root that is very near an integer is checked
//! against the whole radicand.

use crate::Error;
use crate::arch::{Portable, Rows};
use crate::carry::{add_limb, compare, no_carry, sub_limb, trimmed};
use crate::context::Context;
use crate::limbs::bits::{bit_len, extract, word_at};
use crate::limbs::{div_in, mul_in};
use crate::newton::{Backend, Newton, Schedule, seed_below};
use crate::scratch::{Buffer, with_scratch};
use crate::trace::Path;
use crate::word::{mul_wide, split};

/// The bits of fraction to which the root is found.
const GUARD_BITS: u32 = 16;
/// The most bits of ρ that the seed, which works in single limbs, gets right.
const SEED_BITS: usize = 58;

/// `a` has more than `degree` ≥ 3 bits, and its top limb is not zero. `out` has just the limbs of the root.
pub(super) fn root(cx: &Context, out: &mut [u64], a: &[u64], degree: u32, schedule: Schedule) -> Result<(), Error> {
    let scale = (bit_len(a) - 1) / u64::from(degree);
    let backend = &mut NthRoot { cx, radicand: a, degree, scale, margin: degree.ilog2() as usize + 2 };
    // As g ≥ 3, this leaves an error of at most half the last guard bit.
    let precision = usize::try_from(scale + u64::from(GUARD_BITS) - 2).map_err(|_| Error::TooLarge)?;
    let mut x = Newton::new(schedule).run(backend, precision)?;

    // With 1 added in the last guard bit, x is above the root, and by less than 2 of them.
    let last_guard = 64 * (x.len() as i64 - 1) - scale as i64 - i64::from(GUARD_BITS);
    no_carry(add_limb(&mut x[(last_guard / 64) as usize..], 1 << (last_guard % 64)));
    if word_at(&x, last_guard + i64::from(GUARD_BITS) + scale as i64) > 1 {
        // The root is below 2^(e+1), and within the guard bits of it.
        out.fill(u64::MAX);
        out[out.len() - 1] >>= 63 - scale % 64;
        return Ok(());
    }
    extract(out, &x, last_guard + i64::from(GUARD_BITS));
    if word_at(&x, last_guard) % (1 << GUARD_BITS) < 2 {
        cx.reach(Path::RootCorrection);
        let (power, _) = truncated_power(cx, out, degree, usize::MAX)?;
        if power.len().cmp(&a.len()).then_with(|| compare(&power, a)).is_gt() {
            no_carry(sub_limb(out, 1));
        }
    }
    Ok(())
}

/// `base` to the power `exponent` ≥ 1, with each product cut to its top `keep` limbs, and how many limbs it lacks.
/// The top limb of `base` is not zero, and it has at most `keep`.
fn truncated_power(cx: &Context, base: &[u64], exponent: u32, keep: usize) -> Result<(Buffer, i64), Error> {
    let (mut power, mut dropped) = (Buffer::new(base.len())?, 0);
    power.copy_from_slice(base);
    let multiply = |a: &[u64], b: &[u64], dropped: &mut i64| {
        let mut product = Buffer::new(a.len() + b.len())?;
        mul_in(cx, &mut product, a, b)?;
        let len = trimmed(&product).len();
        let cut = len.saturating_sub(keep);
        product.copy_within(cut..len, 0);
        product.truncate(len - cut);
        *dropped += cut as i64;
        Ok::<_, Error>(product)
    };
    for bit in (0..exponent.ilog2()).rev() {
        dropped *= 2;
        power = multiply(&power, &power, &mut dropped)?;
        if exponent >> bit & 1 == 1 {
            power = multiply(&power, base, &mut dropped)?;
        }
    }
    Ok((power, dropped))
}

/// The same for a word that stands for a number from 1 to 2: the power's bit length less 1, and its top word.
fn word_power(base: u64, exponent: u32) -> (u64, u64) {
    let multiply = |(bits, a): (u64, u64), (more, b): (u64, u64)| {
        let (high, low) = split(mul_wide(a, b));
        (bits + more + (high >> 63), core::hint::select_unpredictable(high >> 63 == 1, high, high << 1 | low >> 63))
    };
    (0..exponent.ilog2()).rev().fold((0, base), |power, bit| {
        let square = multiply(power, power);
        if exponent >> bit & 1 == 1 { multiply(square, (0, base)) } else { square }
    })
}

struct NthRoot<'a> {
    cx: &'a Context,
    radicand: &'a [u64],
    /// k, e and g.
    degree: u32,
    scale: u64,
    margin: usize,
}

impl NthRoot<'_> {
    fn fraction_len(&self, precision: usize) -> usize {
        (precision + self.margin + 4).div_ceil(64)
    }
}

impl Backend for NthRoot<'_> {
    /// x·B^f, in f + 1 limbs.
    type Approximation = Buffer;

    fn seed_precision(&self, target: usize) -> usize {
        seed_below(SEED_BITS - self.margin, target)
    }

    /// Bisection to p + g + 1 bits. A power in words loses a share under k·2^−63, which moves its root by under 2^−61.
    fn seed(&mut self, precision: usize) -> Result<Buffer, Error> {
        assert!(precision + self.margin <= SEED_BITS);
        let bits = bit_len(self.radicand);
        let alpha = ((bits - 1) % u64::from(self.degree), word_at(self.radicand, bits as i64 - 64));
        let root = (62 - precision - self.margin..63).rev().fold(1 << 63, |root: u64, bit| {
            let trial = root | 1 << bit;
            core::hint::select_unpredictable(word_power(trial, self.degree) <= alpha, trial, root)
        });
        let mut x = Buffer::new(2)?;
        x.copy_from_slice(&[root << 1, 1]);
        Ok(x)
    }

    fn step(&mut self, x: &mut Buffer, _from: usize, to: usize) -> Result<(), Error> {
        let (cx, k, old_len, len) = (self.cx, self.degree, x.len() - 1, self.fraction_len(to));
        cx.reach(Path::NthRootStep);
        let (power, dropped) = truncated_power(cx, x, k - 1, len + 1)?;
        // α/x^(k−1) at the new fraction length is the radicand, shifted down by this, over the power.
        let limbs = dropped - old_len as i64 * i64::from(k - 1) - len as i64;
        let shift = (self.scale * u64::from(k)) as i64 + 64 * limbs;
        let mut next = Buffer::new(len + 2)?;
        with_scratch(power.len() + 2 * len + 3, |scratch| {
            let (sum, numerator) = scratch.split_at_mut(len + 2);
            extract(numerator, self.radicand, shift);
            div_in(cx, sum, numerator, &power)?;
            sum[len + 1] += Portable.add_mul_row(&mut sum[len - old_len..=len], x, u64::from(k - 1), 0);
            div_in(cx, &mut next, sum, &[k.into()])
        })?;
        next.truncate(len + 1);
        if next[len] == 0 {
            next[..len].fill(0);
            next[len] = 1;
        }
        *x = next;
        Ok(())
    }

    /// The extra limbs do no harm.
    fn truncate(&mut self, _: &mut Buffer, _from: usize, _to: usize) {}
}
