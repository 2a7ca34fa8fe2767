//! Toom's three-way multiplication at 0, 1, −1, 2 and ∞. Every value in the interpolation is non-negative.

use super::karatsuba::difference;
use super::mul_in;
use crate::Error;
use crate::carry::{add_assign, copy_padded, no_carry, sub_assign, sub_from, trimmed};
use crate::context::Context;
use crate::scratch::with_scratch;
use crate::trace::Path;
use crate::word::{funnel_right, mul_wide, split};

/// `out = a·b`, where `b` is no longer than `a`, and longer than twice a third of it, rounded up.
pub(super) fn mul(cx: &Context, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    cx.reach(Path::Toom);
    let third = a.len().div_ceil(3);
    with_scratch(12 * (third + 1), |scratch| {
        let (values, products) = scratch.split_at_mut(6 * (third + 1));
        let (a_values, b_values) = values.split_at_mut(3 * (third + 1));
        let negative = evaluate(a_values, a, third) != evaluate(b_values, b, third);
        let factors = a_values.chunks(third + 1).zip(b_values.chunks(third + 1));
        for (product, (x, y)) in products.chunks_mut(2 * third + 2).zip(factors) {
            mul_in(cx, product, x, y)?;
        }
        let (c0, rest) = out.split_at_mut(2 * third);
        let (middle, c4) = rest.split_at_mut(2 * third);
        mul_in(cx, c0, &a[..third], &b[..third])?;
        mul_in(cx, c4, &a[2 * third..], &b[2 * third..])?;
        middle.fill(0);
        for (power, coefficient) in (1..).zip(interpolate(products, negative, c0, c4)) {
            no_carry(add_assign(&mut out[power * third..], trimmed(coefficient)));
        }
        Ok(())
    })
}

/// Sets `values` to the magnitudes at 1, −1 and 2, and returns whether the second is negative.
fn evaluate(values: &mut [u64], x: &[u64], third: usize) -> bool {
    let (x0, x1, x2) = (&x[..third], &x[third..2 * third], &x[2 * third..]);
    let (one, rest) = values.split_at_mut(third + 1);
    let (minus_one, two) = rest.split_at_mut(third + 1);
    copy_padded(one, x0);
    no_carry(add_assign(one, x2));
    let negative = difference(minus_one, one, x1);
    no_carry(add_assign(one, x1));
    two.copy_from_slice(one);
    no_carry(add_assign(two, x2));
    let mut carry = 0;
    for limb in &mut *two {
        (*limb, carry) = (*limb << 1 | carry, *limb >> 63);
    }
    no_carry(sub_assign(two, x0));
    negative
}

/// The coefficients c1, c2 and c3, from the products at 1, −1 and 2.
fn interpolate<'a>(products: &'a mut [u64], negative: bool, c0: &[u64], c4: &[u64]) -> [&'a [u64]; 3] {
    let (c2, rest) = products.split_at_mut(products.len() / 3);
    let (c1, c3) = rest.split_at_mut(c2.len());
    no_carry(if negative { add_assign(c3, c1) } else { sub_assign(c3, c1) });
    divide_by_three(c3); // c1 + c2 + 3·c3 + 5·c4
    no_carry(if negative { add_assign(c1, c2) } else { sub_from(c1, c2, false) });
    halve(c1); // c1 + c3
    no_carry(sub_assign(c2, c0)); // c1 + c2 + c3 + c4
    no_carry(sub_assign(c3, c2));
    halve(c3); // c3 + 2·c4
    no_carry(sub_assign(c2, c1) | sub_assign(c2, c4));
    no_carry(sub_assign(c3, c4) | sub_assign(c3, c4));
    no_carry(sub_assign(c1, c3));
    [c1, c2, c3]
}

fn halve(x: &mut [u64]) {
    for index in 1..x.len() {
        x[index - 1] = funnel_right(x[index], x[index - 1], 1);
    }
    x[x.len() - 1] >>= 1;
}

/// Exactly. As 3·(B − 1)/3 = B − 1, the quotient times B − 1 is x·(B − 1)/3, which gives it limb by limb.
fn divide_by_three(x: &mut [u64]) {
    let mut running = 0u64;
    for limb in x {
        let (high, low) = split(mul_wide(*limb, u64::MAX / 3));
        let borrow;
        (*limb, borrow) = running.overflowing_sub(low);
        running = limb.wrapping_sub(high).wrapping_sub(borrow.into());
    }
}
