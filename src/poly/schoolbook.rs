//! Schoolbook division, with one sum of products for each coefficient of the result.

use super::division::Parts;
use super::product::{Work, window};
use super::slices::{collect, opposed_dot};
use crate::Error;
use crate::arch::with_rows;
use crate::context::Context;
use crate::ring::{Montgomery, Ring, Zn, as_words};
use crate::trace::Path;

/// Divides `a` by the trimmed and no longer `b`, whose leading coefficient has the inverse `unit`.
pub(super) fn div_rem<R: Ring>(
    cx: &Context,
    ring: &R,
    [a, b]: [&[R::Elem]; 2],
    unit: &R::Elem,
    remainder: bool,
) -> Result<Parts<R::Elem>, Error> {
    cx.reach(Path::PolySchoolbookDivision);
    let degree = b.len() - 1;
    let mut q = collect(a[degree..].iter().cloned())?;
    let mut r = collect(b.iter().cloned())?;
    let low = &a[..if remainder { degree } else { 0 }];
    match as_words(ring) {
        Some(words) => {
            let (view, unit) = (words.view, (words.view)(core::slice::from_ref(unit))[0]);
            on_words(cx, words.zn, [(words.view_mut)(&mut q), (words.view_mut)(&mut r)], [view(low), view(b)], unit)?;
        }
        None => in_place(ring, [&mut q, &mut r], [low, b], unit),
    }
    r.truncate(low.len());
    Ok((q, r))
}

/// As [`in_place`], in Montgomery's form if the modulus has one, and with the remainder on vectors if that pays.
fn on_words(cx: &Context, zn: Zn, [q, r]: [&mut [u64]; 2], [low, b]: [&[u64]; 2], unit: u64) -> Result<(), Error> {
    let terms = b.len().min(q.len());
    // The remainder's sums are on average half as long as the longest.
    let on_vectors = low.len().min(terms) / 2 >= cx.thresholds.poly.vector[usize::from(zn.is_wide())];
    let operands = [if on_vectors { &[] } else { low }, b];
    if let Some(ring) = Montgomery::<false>::new(zn, terms) {
        with_rows!(cx.backend, _rows => in_montgomery_form(ring, [q, r], operands, unit));
    } else if let Some(ring) = Montgomery::<true>::new(zn, terms) {
        with_rows!(cx.backend, _rows => in_montgomery_form(ring, [q, r], operands, unit));
    } else {
        with_rows!(cx.backend, _rows => in_place(&zn, [q, r], operands, &unit));
    }
    if on_vectors {
        let work = &mut Work::default();
        let product = window(cx, &zn, work, [q, b], 0..low.len())?;
        r.iter_mut().zip(low.iter().zip(&*product)).for_each(|(coeff, (term, product))| *coeff = zn.sub(term, product));
    }
    Ok(())
}

/// Read in that form, the operands are both divided by R. So is the remainder, and only the quotient needs converting.
#[inline(always)]
fn in_montgomery_form<const WIDE: bool>(
    ring: Montgomery<WIDE>,
    [q, r]: [&mut [u64]; 2],
    operands: [&[u64]; 2],
    unit: u64,
) {
    in_place(&ring, [q, r], operands, &ring.form(ring.form(unit)));
    for coeff in q {
        *coeff = ring.mul(coeff, &1);
    }
}

/// `q` holds the top of the dividend and `r` a copy of `b`. They become the quotient and, as far as `low` gives the
/// bottom of the dividend, the remainder.
///
/// q_i = (a_(i+d) − b_(d−1)·q_(i+1) − …) / b_d. With the divisor scaled, that is one sum of products.
#[inline(always)]
fn in_place<R: Ring>(ring: &R, [q, r]: [&mut [R::Elem]; 2], [low, b]: [&[R::Elem]; 2], unit: &R::Elem) {
    let (scale, last) = (ring.neg(unit), r.len() - 1);
    for coeff in &mut r[b.len().saturating_sub(q.len())..last] {
        *coeff = ring.mul(coeff, &scale);
    }
    r[last] = unit.clone();
    for index in (0..q.len()).rev() {
        let count = r.len().min(q.len() - index);
        // The newest coefficient enters late, so that the rest of the sum need not wait for it.
        q[index] = opposed_dot(ring, &r[r.len() - count..], &q[index..][..count]);
    }
    for (index, (coeff, term)) in r.iter_mut().zip(low).enumerate() {
        let count = q.len().min(index + 1);
        *coeff = ring.sub(term, &opposed_dot(ring, &q[..count], &b[index + 1 - count..=index]));
    }
}
