//! Schoolbook division, with one sum of products for each coefficient of the result.

use alloc::vec::Vec;

use crate::Error;
use crate::context::Context;
use crate::poly::product::direct_window;
use crate::poly::recurrence;
use crate::poly::slices::{Parts, collect, copied, opposed_dot, update};
use crate::ring::{Ring, Zn, as_words};
use crate::scratch::filled;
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
    let degree = b.len() - 1;
    let (mut q, low) = (copied(ring, &a[degree..])?, &a[..if remainder { degree } else { 0 }]);
    let Some(words) = as_words(ring) else {
        let r = over_any_ring(ring, &mut q, [low, b], unit)?;
        return Ok((q, r));
    };
    let (mut r, unit) = (filled(ring.zero(), low.len())?, (words.view)(core::slice::from_ref(unit))[0]);
    let (view, view_mut) = (words.view, words.view_mut);
    on_words(cx, &words.zn, [view_mut(&mut q), view_mut(&mut r)], [view(low), view(b)], unit)?;
    Ok((q, r))
}

/// `q` holds the top of the dividend and `low` its bottom, as far as the remainder `r` is wanted.
fn on_words(cx: &Context, zn: &Zn, [q, r]: [&mut [u64]; 2], [low, b]: [&[u64]; 2], unit: u64) -> Result<(), Error> {
    recurrence::quotient(cx, zn, q, b[..b.len() - 1].iter().rev(), unit)?;
    direct_window(cx, zn, r, [q, b], 0)?;
    let zn = *zn;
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
