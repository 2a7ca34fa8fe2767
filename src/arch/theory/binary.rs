//! The loops of the binary gcd with the shortest chains: three cycles a step on one word, and five on two. The
//! compiler's versions take five and ten.

use core::arch::asm;

use super::BinarySteps;
use crate::arch::x86::Adx;

impl BinarySteps for Adx {
    #[inline(always)]
    fn odd_gcd(self, a: u64, mut b: u64) -> u64 {
        // SAFETY: the token proves that the CPU has the instructions, and they touch only registers.
        unsafe {
            asm!(
                "jmp 3f",
                ".p2align 5",
                "2:",
                "tzcnt {twos}, {negated}",
                "mov {old}, {a}",
                "sub {a}, {b}",
                "cmovb {a}, {negated}",
                "cmovb {b}, {old}",
                "shrx {a}, {a}, {twos}",
                "3:",
                "mov {negated}, {b}",
                "sub {negated}, {a}",
                "jne 2b",
                a = inout(reg) a => _,
                b = inout(reg) b,
                negated = out(reg) _,
                old = out(reg) _,
                twos = out(reg) _,
                options(pure, nomem, nostack),
            );
        }
        b
    }

    #[inline(always)]
    fn narrow(self, a: u128, b: u128) -> (u128, u128) {
        let [mut a0, mut a1, mut b0, mut b1] = [a, a >> 64, b, b >> 64].map(|word| word as u64);
        // SAFETY: the token proves that the CPU has the instructions, and they touch only registers.
        unsafe {
            asm!(
                ".p2align 5",
                "2:",
                "mov {negated0}, {b0}",
                "mov {negated1}, {b1}",
                "sub {negated0}, {a0}",
                "je 3f",
                "sbb {negated1}, {a1}",
                "tzcnt {twos}, {negated0}",
                "mov {old0}, {a0}",
                "mov {old1}, {a1}",
                "sub {a0}, {b0}",
                "sbb {a1}, {b1}",
                "cmovb {a1}, {negated1}",
                "cmovb {a0}, {negated0}",
                "cmovb {b0}, {old0}",
                "cmovb {b1}, {old1}",
                "mov {negated0}, {twos}",
                "neg {negated0}",
                "shlx {old0}, {a1}, {negated0}",
                "shrx {a0}, {a0}, {twos}",
                "shrx {a1}, {a1}, {twos}",
                "or {a0}, {old0}",
                "mov {old1}, {a1}",
                "or {old1}, {b1}",
                "jne 2b",
                "3:",
                a0 = inout(reg) a0,
                a1 = inout(reg) a1,
                b0 = inout(reg) b0,
                b1 = inout(reg) b1,
                negated0 = out(reg) _,
                negated1 = out(reg) _,
                old0 = out(reg) _,
                old1 = out(reg) _,
                twos = out(reg) _,
                options(pure, nomem, nostack),
            );
        }
        (u128::from(a1) << 64 | u128::from(a0), u128::from(b1) << 64 | u128::from(b0))
    }
}
