//! Products and inverses of many elements at once, and the whole numbers as elements of a ring.

use alloc::vec::Vec;

use super::packed::Packed;
use super::slices::{collect, reserved};
use crate::Error;
use crate::arch::narrow::{MAX_NARROW_LANES, Narrow, with_narrow};
use crate::context::Context;
use crate::ring::{Ring, Zn, as_words};

/// The reciprocals that share one inversion. A missing one is noticed at most so many terms late.
const BATCH: usize = 1024;

/// Multiplies each of `terms` by its own of `factors`, of which there are enough.
pub(super) fn multiply<R: Ring>(cx: &Context, ring: &R, terms: &mut [R::Elem], factors: &[R::Elem]) {
    let done = as_words(ring)
        .map_or(0, |words| multiply_vectors(cx, &words.zn, (words.view_mut)(terms), (words.view)(factors)));
    terms[done..].iter_mut().zip(&factors[done..]).for_each(|(term, factor)| *term = ring.mul(term, factor));
}

/// Returns how many of the terms it has done.
#[cfg_attr(on_demand, inline)]
fn multiply_vectors(cx: &Context, zn: &Zn, terms: &mut [u64], factors: &[u64]) -> usize {
    let Some(packed) = Packed::new(zn) else { return 0 };
    let done = terms.len() / MAX_NARROW_LANES * MAX_NARROW_LANES;
    with_narrow!(cx.backend, lanes => on_lanes(lanes, packed, &mut terms[..done], &factors[..done]));
    done
}

fn on_lanes<N: Narrow>(lanes: N, packed: Packed, terms: &mut [u64], factors: &[u64]) {
    lanes.run(
        #[inline(always)]
        move || {
            for (terms, factors) in terms.chunks_exact_mut(N::LANES).zip(factors.chunks_exact(N::LANES)) {
                let products = lanes.mul_wide(lanes.load_words(terms).0, lanes.load_words(factors).0);
                lanes.store_words_reversed(terms, packed.reduce(lanes, products), lanes.splat(0));
                terms.reverse();
            }
        },
    );
}

/// x·f′, whose coefficient k is k times that of f.
pub(super) fn scaled_derivative<R: Ring>(cx: &Context, ring: &R, f: &[R::Elem]) -> Result<Vec<R::Elem>, Error> {
    let (mut derivative, one, mut k) = (reserved(ring, f.len())?, ring.one(), ring.neg(&ring.one()));
    for batch in f.chunks(BATCH) {
        let start = derivative.len();
        derivative.extend(batch.iter().map(|_| {
            k = ring.add(&k, &one);
            k.clone()
        }));
        multiply(cx, ring, &mut derivative[start..], batch);
    }
    Ok(derivative)
}

/// Inverts every element. If one is no unit, they stay as they are and the first such index is returned.
pub(super) fn invert_all<R: Ring>(ring: &R, elements: &mut [R::Elem]) -> Result<Option<usize>, Error> {
    let first_fault = |elements: &[R::Elem]| elements.iter().position(|element| ring.inverse(element).is_none());
    if ring.elements_grow() {
        let fault = first_fault(elements);
        for element in elements.iter_mut().filter(|_| fault.is_none()) {
            *element = ring.inverse(element).unwrap_or_else(|| ring.zero());
        }
        return Ok(fault);
    }
    // Montgomery's trick. A product is a unit just if all of its factors are.
    let mut product = ring.one();
    let before = collect(elements.iter().map(|element| {
        let longer = ring.mul(&product, element);
        core::mem::replace(&mut product, longer)
    }))?;
    let Some(mut inverse) = ring.inverse(&product) else { return Ok(first_fault(elements)) };
    for (element, before) in elements.iter_mut().zip(&before).rev() {
        (*element, inverse) = (ring.mul(&inverse, before), ring.mul(&inverse, element));
    }
    Ok(None)
}

/// 1/k at index k, for 0 < k < `end`. Index 0 holds zero.
pub(super) fn reciprocals<R: Ring>(ring: &R, end: usize) -> Result<Vec<R::Elem>, Error> {
    let (mut table, one, mut k) = (reserved(ring, end.clamp(1, BATCH))?, ring.one(), ring.zero());
    table.push(ring.zero());
    while table.len() < end {
        if table.len() == BATCH {
            // Only now, so that a small characteristic is named before memory runs out.
            let first = core::mem::replace(&mut table, reserved(ring, end)?);
            table.extend(first);
        }
        let (start, stop) = (table.len(), end.min((table.len() / BATCH + 1) * BATCH));
        let fault = if let Some(words) = as_words(ring) {
            table.resize(stop, ring.zero());
            of_words(&words.zn, (words.view_mut)(&mut table), start)
        } else {
            table.extend((start..stop).map(|_| {
                k = ring.add(&k, &one);
                k.clone()
            }));
            invert_all(ring, &mut table[start..])?.map(|index| start + index)
        };
        if let Some(denominator) = fault {
            return Err(Error::MissingReciprocal { denominator });
        }
    }
    Ok(table)
}

/// Fills `table` from `start` on, or returns the first k that is no unit.
///
/// Let n = q·k + r. If r > 0 it is a unit already, and 1/k = −q/r. If r = 0 and k > 1, then k is none.
fn of_words(zn: &Zn, table: &mut [u64], start: usize) -> Option<usize> {
    let n = zn.modulus();
    for k in start..table.len() {
        table[k] = if k == 1 {
            1
        } else if k % 2 == 0 && n % 2 == 1 {
            let twice = table[k / 2];
            twice / 2 + (twice % 2) * n.div_ceil(2)
        } else {
            match (n / k as u64, n % k as u64) {
                (_, 0) => return Some(k),
                (q, r) => zn.word().mul(n - q, table[r as usize]),
            }
        };
    }
    None
}
