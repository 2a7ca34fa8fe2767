//! Schoolbook division, with one sum of products for each coefficient of the result.

use super::division::Parts;
use super::product::{Work, window};
use super::slices::collect;
use crate::Error;
use crate::context::Context;
use crate::ring::{Ring, Zn, as_words};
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

    // q_i = (a_(i+degree) − b_(degree−1)·q_(i+1) − …) / b_degree. With the divisor scaled, that is one sum of products.
    let (reach, scale) = (degree.min(q.len() - 1), ring.neg(unit));
    let mut r = alloc::vec::Vec::new();
    r.try_reserve_exact(if remainder { degree + 1 } else { reach + 1 })?;
    r.push(unit.clone());
    r.extend(b[degree - reach..degree].iter().rev().map(|coeff| ring.mul(coeff, &scale)));
    for index in (0..q.len()).rev() {
        let count = r.len().min(q.len() - index);
        // Taken downwards, the newest coefficient enters last.
        q[index] = ring.dot(r[..count].iter().zip(&q[index..][..count]).rev());
    }

    r.clear();
    let on_vectors = |zn: Zn| degree.min(q.len()) >= cx.thresholds.poly_vector[usize::from(zn.is_wide())];
    if remainder && as_words(ring).is_some_and(|words| on_vectors(words.zn)) {
        let work = &mut Work::default();
        r.extend(
            a.iter()
                .zip(&*window(cx, ring, work, [&q, b], 0..degree)?)
                .map(|(coeff, product)| ring.sub(coeff, product)),
        );
    } else if remainder {
        r.extend((0..degree).map(|index| ring.sub(&a[index], &ring.dot(q.iter().zip(b[..=index].iter().rev())))));
    }
    Ok((q, r))
}
