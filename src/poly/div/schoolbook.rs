//! Schoolbook division, with one sum of products for each coefficient of the result.

use alloc::vec::Vec;

use crate::Error;
use crate::arch::memory;
use crate::context::Context;
use crate::poly::product::direct_window;
use crate::poly::recurrence::{self, Leading, Lower};
use crate::poly::slices::{Parts, collect, copied, opposed_dot, update};
use crate::ring::{Ring, Zn, as_words};
use crate::trace::Path;

/// Divides `a` by the trimmed and no longer `b`, whose leading coefficient has the inverse `unit`.
#[inline(always)]
pub(super) fn div_rem<R: Ring>(
    cx: &Context,
    ring: &R,
    [a, b]: [&[R::Elem]; 2],
    unit: &R::Elem,
    remainder: bool,
) -> Result<Parts<R::Elem>, Error> {
    cx.reach(Path::PolySchoolbookDivision);
    let (low, top) = a.split_at(b.len() - 1);
    let low = if remainder { low } else { &[] };
    let Some(words) = as_words(ring) else {
        let mut q = copied(ring, top)?;
        let r = over_any_ring(ring, &mut q, [low, b], unit)?;
        return Ok((q, r));
    };
    let (view, unit) = (words.view, (words.view)(core::slice::from_ref(unit))[0]);
    let mut q = memory::arbitrary_words(top.len()).ok_or(Error::OutOfMemory)?;
    let mut r = memory::arbitrary_words(low.len()).ok_or(Error::OutOfMemory)?;
    on_words(cx, &words.zn, [&mut q, &mut r], [view(top), view(low), view(b)], unit)?;
    Ok(((words.vector)(q), (words.vector)(r)))
}

/// `low` is the bottom of the dividend, as far as the remainder is wanted.
#[inline(always)]
fn on_words(
    cx: &Context,
    zn: &Zn,
    [q, r]: [&mut [u64]; 2],
    [top, low, b]: [&[u64]; 3],
    unit: u64,
) -> Result<(), Error> {
    let (leading, lower) = (Leading { coeff: b[b.len() - 1], inverse: unit }, Lower::Reversed(&b[..b.len() - 1]));
    let together = recurrence::takes_remainder(cx, zn, q.len(), r.len());
    recurrence::divide(cx, zn, [q, if together { r } else { &mut [] }], [top, low], leading, lower)?;
    if together { Ok(()) } else { separate_remainder(cx, *zn, r, [low, q, b]) }
}

#[cfg_attr(on_demand, inline)]
fn separate_remainder(cx: &Context, zn: Zn, r: &mut [u64], [low, q, b]: [&[u64]; 3]) -> Result<(), Error> {
    direct_window(cx, &zn, r, [q, b], 0)?;
    update(cx, r, low, move |product, coeff| zn.sub(coeff, product));
    Ok(())
}

/// As [`on_words`], and returns the remainder. [`recurrence`] explains the scaling.
fn over_any_ring<R: Ring>(
    ring: &R,
    q: &mut [R::Elem],
    [low, b]: [&[R::Elem]; 2],
    unit: &R::Elem,
) -> Result<Vec<R::Elem>, Error> {
    let (mut r, scale, last) = (collect(b.iter().cloned())?, ring.neg(unit), b.len() - 1);
    for coeff in &mut r[b.len().saturating_sub(q.len())..last] {
        *coeff = ring.mul(coeff, &scale);
    }
    r[last] = unit.clone();
    for index in (0..q.len()).rev() {
        let count = r.len().min(q.len() - index);
        q[index] = opposed_dot(ring, &r[r.len() - count..], &q[index..][..count]);
    }
    r.truncate(low.len());
    for (index, (coeff, term)) in r.iter_mut().zip(low).enumerate() {
        let count = q.len().min(index + 1);
        *coeff = ring.sub(term, &opposed_dot(ring, &q[..count], &b[index + 1 - count..=index]));
    }
    Ok(r)
}
