//! Schoolbook windows over any ring.

use core::ops::Range;

use crate::context::Context;
use crate::poly::slices::opposed_dot;
use crate::ring::Ring;
use crate::trace::Path;

/// The parts of the operands that reach `range`, shorter first, and where the range starts in their product.
pub(super) fn relevant<'a, E>(a: &'a [E], b: &'a [E], range: &Range<usize>) -> (&'a [E], &'a [E], usize) {
    let (a, b) = (&a[..a.len().min(range.end)], &b[..b.len().min(range.end)]);
    let (a_skip, b_skip) = ((range.start + 1).saturating_sub(b.len()), (range.start + 1).saturating_sub(a.len()));
    match (a.get(a_skip..), b.get(b_skip..)) {
        (Some(a @ [_, ..]), Some(b @ [_, ..])) if a.len() <= b.len() => (a, b, range.start - a_skip - b_skip),
        (Some(a @ [_, ..]), Some(b @ [_, ..])) => (b, a, range.start - a_skip - b_skip),
        _ => (&[], &[], 0),
    }
}

/// Fills `out` with the coefficients of a·b from `from` on, by one sum of products for each.
pub(super) fn window<R: Ring>(cx: &Context, ring: &R, out: &mut [R::Elem], a: &[R::Elem], b: &[R::Elem], from: usize) {
    cx.reach(Path::PolyScalarProduct);
    for (out, index) in out.iter_mut().zip(from..) {
        let b = &b[..b.len().min(index + 1)];
        let a = a.get(index + 1 - b.len()..a.len().min(index + 1)).unwrap_or_default();
        *out = opposed_dot(ring, a, &b[b.len() - a.len()..]);
    }
}
