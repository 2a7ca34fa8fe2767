//! Windows over `Zn` without transforms: the choice of kernel, and the one that needs no vectors.

use super::scalar::relevant;
use super::{narrow, wide};
use crate::Error;
use crate::arch::with_rows;
use crate::context::Context;
use crate::ring::{Sums, Zn, sum_words};
use crate::trace::Path;

/// Fills `out` with the coefficients of a·b from `from` on. Short operands take no memory but the stack's.
#[cfg_attr(on_demand, inline)]
pub(crate) fn window(cx: &Context, zn: &Zn, out: &mut [u64], [a, b]: [&[u64]; 2], from: usize) -> Result<(), Error> {
    let ((short, long, from), half) = (relevant(a, b, &(from..from + out.len())), usize::from(zn.is_wide()));
    let (thresholds, modulus) = (&cx.thresholds.poly, zn.word());
    if short.len() >= thresholds.vector_rows[half] && out.len() >= thresholds.vector_columns[half] {
        cx.reach(Path::PolyVectorProduct);
        return if zn.is_wide() {
            wide::window(cx, zn, out, [short, long], from)
        } else {
            narrow::window(cx, modulus, out, [short, long], from)
        };
    }
    if short.len() >= thresholds.vector_sum && !zn.is_wide() {
        cx.reach(Path::PolyVectorProduct);
        narrow::sums(cx, modulus, out, [short, long], from);
        return Ok(());
    }
    cx.reach(Path::PolyScalarProduct);
    if sum_words(modulus, short.len()) == 3 {
        with_rows!(cx.backend, _rows => by_pairs(Sums::<3>::plain(modulus), out, [short, long], from));
    } else {
        with_rows!(cx.backend, _rows => by_pairs(Sums::<2>::plain(modulus), out, [short, long], from));
    }
    Ok(())
}

/// Coefficients k and k + 1 share the terms of `a`, but for one at either end.
#[inline(always)]
fn by_pairs<const WORDS: u8>(sums: Sums<WORDS>, out: &mut [u64], [a, b]: [&[u64]; 2], from: usize) {
    let (out, beyond) = out.split_at_mut(out.len().min((a.len() + b.len()).saturating_sub(from + 1)));
    beyond.fill(0);
    for (out, k) in out.chunks_mut(2).zip((from..).step_by(2)) {
        let (start, end) = ((k + 2).saturating_sub(b.len()), a.len().min(k + 1));
        let [mut lower, mut upper] = sums.opposed_pair(&a[start..end], &b[k + 1 - end..]);
        if start > 0 {
            sums.add(&mut lower, a[start - 1], b[b.len() - 1]);
        }
        out[0] = sums.reduce(lower);
        if let Some(out) = out.get_mut(1) {
            if let Some(&coeff) = a.get(k + 1) {
                sums.add(&mut upper, coeff, b[0]);
            }
            *out = sums.reduce(upper);
        }
    }
}
