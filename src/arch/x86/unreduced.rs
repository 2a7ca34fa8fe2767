//! [`Rows::take_in`](crate::arch::Rows::take_in) with MULX, so that one carry serves the remainder and the quotient.

use core::arch::asm;

use super::Adx;
use crate::arch::{Partial, Unreduced};

/// The arithmetic is that of the plain version, given the instructions for the remainder before and after its overflow
/// is known. `{top}` becomes its high limb.
macro_rules! step {
    ($divisor:ident, $partial:ident, $closed:ident; [$($sum:literal),+] [$($back:literal),+] $($operands:tt)+) => {
        asm!(
            $($sum,)+
            "mulx {above}, {below}, [{divisor}]",
            "adc {above}, rdx",
            "adc {closed}, 0",
            $($back,)+
            "add {above}, {older}",
            "adc {closed}, 0",
            divisor = in(reg) $divisor,
            closed = inout(reg) $partial.open.0 => $closed,
            older = in(reg) $partial.open.1,
            above = out(reg) $partial.open.0,
            below = out(reg) $partial.open.1,
            top = out(reg) $partial.high,
            $($operands)+
            in("rdx") $partial.high,
            options(pure, readonly, nostack),
        )
    };
}

#[inline(always)]
pub(super) fn take_in<const N: usize>(_: Adx, divisor: &Unreduced<N>, partial: &mut Partial<N>, limb: u64) -> u64 {
    const { assert!(N == 1 || N == 2) };
    let closed;
    // SAFETY: the token proves that the CPU has MULX. Each arm reads only the 2N + 1 words of `divisor`.
    unsafe {
        if const { N == 1 } {
            step!(divisor, partial, closed;
                ["mulx {top}, {below}, [{divisor} + 8]", "add {limb}, {below}", "adc {top}, {low}",
                 "mov {low:e}, 0", "cmovc {low}, [{divisor} + 16]"]
                ["sub {top}, {low}"]
                limb = inout(reg) limb => partial.low[0], low = inout(reg) partial.low[0] => _,
            );
        } else {
            step!(divisor, partial, closed;
                ["mulx {middle}, {below}, [{divisor} + 8]", "mulx {top}, {above}, [{divisor} + 16]",
                 "add {middle}, {above}", "adc {top}, 0",
                 "add {limb}, {below}", "adc {middle}, {low}", "adc {top}, {next}",
                 "mov {low:e}, 0", "mov {next:e}, 0", "cmovc {low}, [{divisor} + 24]", "cmovc {next}, [{divisor} + 32]"]
                ["sub {middle}, {low}", "sbb {top}, {next}"]
                limb = inout(reg) limb => partial.low[0], middle = out(reg) partial.low[N - 1],
                low = inout(reg) partial.low[0] => _, next = inout(reg) partial.low[N - 1] => _,
            );
        }
    }
    closed
}
