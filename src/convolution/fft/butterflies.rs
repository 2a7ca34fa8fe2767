//! Complex arithmetic on vectors, and butterflies of radix 2 to 8. [`bound`](super::bound) counts their roundings.

use super::roots::powers;
use crate::arch::Doubles;

/// The real parts and the imaginary parts.
pub(super) type Complex<D> = [<D as Doubles>::Vector; 2];

pub(super) trait Arithmetic: Doubles {
    #[inline(always)]
    fn constant(self, [re, im]: [u64; 2]) -> Complex<Self> {
        [self.splat(re), self.splat(im)]
    }

    /// a + b and a − b.
    #[inline(always)]
    fn plus_minus(self, a: Complex<Self>, b: Complex<Self>) -> (Complex<Self>, Complex<Self>) {
        ([self.add(a[0], b[0]), self.add(a[1], b[1])], [self.sub(a[0], b[0]), self.sub(a[1], b[1])])
    }

    /// a + ib and a − ib.
    #[inline(always)]
    fn plus_minus_i(self, a: Complex<Self>, b: Complex<Self>) -> (Complex<Self>, Complex<Self>) {
        ([self.sub(a[0], b[1]), self.add(a[1], b[0])], [self.add(a[0], b[1]), self.sub(a[1], b[0])])
    }

    #[inline(always)]
    fn times(self, a: Complex<Self>, b: Complex<Self>) -> Complex<Self> {
        [self.mul_sub_from(a[1], b[1], self.mul(a[0], b[0])), self.mul_add(a[0], b[1], self.mul(a[1], b[0]))]
    }

    #[inline(always)]
    fn times_conjugate(self, a: Complex<Self>, b: Complex<Self>) -> Complex<Self> {
        [self.mul_add(a[1], b[1], self.mul(a[0], b[0])), self.mul_sub_from(a[0], b[1], self.mul(a[1], b[0]))]
    }

    /// a·i^`quarters`.
    #[inline(always)]
    fn turned(self, a: Complex<Self>, quarters: usize) -> Complex<Self> {
        let sign = self.splat(1 << 63);
        let minus = [self.xor(a[0], sign), self.xor(a[1], sign)];
        [a, [minus[1], a[0]], minus, [a[1], minus[0]]][quarters % 4]
    }

    /// Twists x\[j] by `twiddles[j]` for 0 < j < `radix`, and evaluates at the roots of unity. An odd radix ignores
    /// `twiddles`, as it comes first and its own are powers of i.
    #[inline(always)]
    fn forward<const RADIX: usize>(self, x: &mut [Complex<Self>; 8], twiddles: &[Complex<Self>; 8]) {
        for j in 1..RADIX {
            x[j] = if const { RADIX % 2 == 1 } { self.turned(x[j], j * RADIX) } else { self.times(x[j], twiddles[j]) };
        }
        self.evaluate::<RADIX>(x);
    }

    /// Undoes [`Arithmetic::forward`], up to a factor of `RADIX`.
    #[inline(always)]
    fn inverse<const RADIX: usize>(self, x: &mut [Complex<Self>; 8], twiddles: &[Complex<Self>; 8]) {
        self.evaluate::<RADIX>(x);
        let values = *x;
        for j in 1..RADIX {
            x[j] = if const { RADIX % 2 == 1 } {
                self.turned(values[RADIX - j], 3 * j * RADIX)
            } else {
                self.times_conjugate(values[RADIX - j], twiddles[j])
            };
        }
    }

    /// x\[t] = Σ x\[j]·e^(2πi·jt/`RADIX`).
    #[inline(always)]
    fn evaluate<const RADIX: usize>(self, x: &mut [Complex<Self>; 8]) {
        if const { RADIX == 2 } {
            (x[0], x[1]) = self.plus_minus(x[0], x[1]);
        } else if const { RADIX == 4 } {
            [x[0], x[1], x[2], x[3]] = self.evaluate_four([x[0], x[1], x[2], x[3]]);
        } else if const { RADIX == 8 } {
            self.evaluate_eight(x);
        } else {
            self.evaluate_odd::<RADIX>(x);
        }
    }

    #[inline(always)]
    fn evaluate_four(self, x: [Complex<Self>; 4]) -> [Complex<Self>; 4] {
        let (even, odd) = (self.plus_minus(x[0], x[2]), self.plus_minus(x[1], x[3]));
        let ((y0, y2), (y1, y3)) = (self.plus_minus(even.0, odd.0), self.plus_minus_i(even.1, odd.1));
        [y0, y1, y2, y3]
    }

    #[inline(always)]
    fn evaluate_eight(self, x: &mut [Complex<Self>; 8]) {
        let (even, odd) = (self.evaluate_four([x[0], x[2], x[4], x[6]]), self.evaluate_four([x[1], x[3], x[5], x[7]]));
        (x[0], x[4]) = self.plus_minus(even[0], odd[0]);
        (x[2], x[6]) = self.plus_minus_i(even[2], odd[2]);
        // An eighth of a turn is √½·(1 + i).
        let half = self.splat(core::f64::consts::FRAC_1_SQRT_2.to_bits());
        let ([re, im], [a, b]) = (even[1], self.plus_minus_i(odd[1], odd[1]).0);
        x[1] = [self.mul_add(a, half, re), self.mul_add(b, half, im)];
        x[5] = [self.mul_sub_from(a, half, re), self.mul_sub_from(b, half, im)];
        let ([re, im], [a, b]) = (even[3], self.plus_minus_i(odd[3], odd[3]).0);
        x[3] = [self.mul_sub_from(b, half, re), self.mul_add(a, half, im)];
        x[7] = [self.mul_add(b, half, re), self.mul_sub_from(a, half, im)];
    }

    /// Sums of opposite values meet the cosines, and their differences the sines.
    #[inline(always)]
    fn evaluate_odd<const RADIX: usize>(self, x: &mut [Complex<Self>; 8]) {
        let roots = const { powers::<8>(RADIX) };
        let mut pairs = *x;
        for j in 1..RADIX.div_ceil(2) {
            (pairs[j], pairs[RADIX - j]) = self.plus_minus(x[j], x[RADIX - j]);
            x[0] = self.plus_minus(x[0], pairs[j]).0;
        }
        for t in 1..RADIX.div_ceil(2) {
            let (mut cosines, mut sines) = (pairs[0], pairs[0]);
            for j in 1..RADIX.div_ceil(2) {
                let ([cos, sin], sum, gap) = (self.constant(roots[j * t % RADIX]), pairs[j], pairs[RADIX - j]);
                cosines = [self.mul_add(sum[0], cos, cosines[0]), self.mul_add(sum[1], cos, cosines[1])];
                sines = match j {
                    1 => [self.mul(gap[0], sin), self.mul(gap[1], sin)],
                    _ => [self.mul_add(gap[0], sin, sines[0]), self.mul_add(gap[1], sin, sines[1])],
                };
            }
            (x[t], x[RADIX - t]) = self.plus_minus_i(cosines, sines);
        }
    }
}

impl<D: Doubles> Arithmetic for D {}
