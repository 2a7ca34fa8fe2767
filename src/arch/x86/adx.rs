//! Rows of limb products with MULX and the two carry chains of ADX, which the compiler does not emit.

use core::arch::asm;

use crate::arch::{Rows, by_chunks};

token! {
    /// Proof that the CPU has MULX and ADX.
    Adx: "adx", "bmi1", "bmi2", "lzcnt"
}

/// [`Rows::add_mul_row`] on the limbs at these offsets. The overflow flag chains the halves of the products, and the
/// carry flag chains the accumulator.
macro_rules! add_mul {
    ($acc:ident, $a:ident, $m:ident, $carry:ident; $($offset:literal $old:literal $new:literal),+; $last:literal) => {{
        let (even, odd): (u64, u64);
        asm!(
            "xor {low:e}, {low:e}",
            $(
                concat!("mulx ", $new, ", {low}, [{a} + ", $offset, "]"),
                concat!("adox {low}, ", $old),
                concat!("adcx {low}, [{acc} + ", $offset, "]"),
                concat!("mov [{acc} + ", $offset, "], {low}"),
            )+
            "mov {low:e}, 0",
            concat!("adox ", $last, ", {low}"),
            concat!("adcx ", $last, ", {low}"),
            acc = in(reg) $acc.as_mut_ptr(),
            a = in(reg) $a.as_ptr(),
            even = inout(reg) $carry => even,
            odd = out(reg) odd,
            low = out(reg) _,
            in("rdx") $m,
            options(nostack),
        );
        if $acc.len() == 1 { odd } else { even }
    }};
}

/// [`Rows::band_step`], given each pending limb with its index and the one before it. Once a limb has been added to
/// its predecessor, its register takes the high half of its own product.
macro_rules! band_step {
    ($pending:ident, $band:ident, $m:ident, $addend:ident; $($old:ident $new:ident $index:literal),+; $last:ident) => {{
        let limbs: &mut [u64] = $pending;
        let mut out = $addend;
        asm!(
            "xor {low:e}, {low:e}",
            $(
                concat!("adox {", stringify!($old), "}, {", stringify!($new), "}"),
                concat!("mulx {", stringify!($new), "}, {low}, [{band} + 8 * ", $index, "]"),
                concat!("adcx {", stringify!($old), "}, {low}"),
            )+
            "mov {low:e}, 0",
            concat!("adox {", stringify!($last), "}, {low}"),
            concat!("adcx {", stringify!($last), "}, {low}"),
            $($new = inout(reg) limbs[$index],)+
            out = inout(reg) out,
            band = in(reg) $band.as_ptr(),
            low = out(reg) _,
            in("rdx") $m,
            options(pure, readonly, nostack),
        );
        out
    }};
}

impl Adx {
    /// N is 1, 2, 4 or 8.
    #[inline(always)]
    fn add_mul_chunk<const N: usize>(self, acc: &mut [u64; N], a: &[u64; N], m: u64, carry: u64) -> u64 {
        const { assert!(N.is_power_of_two() && N <= 8) };
        // SAFETY: the token proves that the CPU has the instructions, and each arm touches N limbs of each array.
        unsafe {
            match N {
                1 => add_mul!(acc, a, m, carry; 0 "{even}" "{odd}"; "{odd}"),
                2 => add_mul!(acc, a, m, carry; 0 "{even}" "{odd}", 8 "{odd}" "{even}"; "{even}"),
                4 => add_mul!(acc, a, m, carry;
                    0 "{even}" "{odd}", 8 "{odd}" "{even}", 16 "{even}" "{odd}", 24 "{odd}" "{even}"; "{even}"),
                _ => add_mul!(acc, a, m, carry;
                    0 "{even}" "{odd}", 8 "{odd}" "{even}", 16 "{even}" "{odd}", 24 "{odd}" "{even}",
                    32 "{even}" "{odd}", 40 "{odd}" "{even}", 48 "{even}" "{odd}", 56 "{odd}" "{even}"; "{even}"),
            }
        }
    }
}

impl Rows for Adx {
    const WAITS_FOR_CARRIES: bool = true;

    #[inline(always)]
    fn enter<T>(self, body: impl FnOnce() -> T) -> T {
        self.with_features(body)
    }

    #[inline(always)]
    fn add_mul_row(self, acc: &mut [u64], a: &[u64], m: u64, carry: u64) -> u64 {
        by_chunks!(acc, a, carry, |acc, a, carry| self.add_mul_chunk(acc, a, m, carry))
    }

    /// Subtracting would disturb the overflow flag, so this adds the complement, and 1.
    #[inline(always)]
    fn sub_mul_eight(
        self,
        out: &mut [u64; 8],
        minuend: Option<&[u64; 8]>,
        a: &[u64; 8],
        m: u64,
        mut borrow: u64,
    ) -> u64 {
        let out = out.as_mut_ptr();
        // SAFETY: the token proves that the CPU has the instructions, and they touch eight limbs of each array.
        unsafe {
            asm!(
                "xor {low:e}, {low:e}",
                "stc",
                ".irp offset, 0, 16, 32, 48",
                "mulx {odd}, {low}, [{a} + \\offset]",
                "adox {low}, {even}",
                "not {low}",
                "adcx {low}, [{minuend} + \\offset]",
                "mov [{out} + \\offset], {low}",
                "mulx {even}, {low}, [{a} + \\offset + 8]",
                "adox {low}, {odd}",
                "not {low}",
                "adcx {low}, [{minuend} + \\offset + 8]",
                "mov [{out} + \\offset + 8], {low}",
                ".endr",
                "mov {low:e}, 0",
                "adox {even}, {low}",
                "sbb {even}, -1",
                out = in(reg) out,
                minuend = in(reg) minuend.map_or(out.cast_const(), |limbs| limbs.as_ptr()),
                a = in(reg) a.as_ptr(),
                even = inout(reg) borrow,
                odd = out(reg) _,
                low = out(reg) _,
                in("rdx") m,
                options(nostack),
            );
        }
        borrow
    }

    #[inline(always)]
    fn band_step<const N: usize>(self, pending: &mut [u64; N], band: &[u64; N], m: u64, addend: u64) -> u64 {
        const { assert!(N >= 1 && N <= 8) };
        // SAFETY: the token proves that the CPU has the instructions, and each arm reads N limbs of the band.
        unsafe {
            match N {
                1 => band_step!(pending, band, m, addend; out a 0; a),
                2 => band_step!(pending, band, m, addend; out a 0, a b 1; b),
                3 => band_step!(pending, band, m, addend; out a 0, a b 1, b c 2; c),
                4 => band_step!(pending, band, m, addend; out a 0, a b 1, b c 2, c d 3; d),
                5 => band_step!(pending, band, m, addend; out a 0, a b 1, b c 2, c d 3, d e 4; e),
                6 => band_step!(pending, band, m, addend; out a 0, a b 1, b c 2, c d 3, d e 4, e f 5; f),
                7 => band_step!(pending, band, m, addend; out a 0, a b 1, b c 2, c d 3, d e 4, e f 5, f g 6; g),
                _ => band_step!(pending, band, m, addend; out a 0, a b 1, b c 2, c d 3, d e 4, e f 5, f g 6, g h 7; h),
            }
        }
    }

    #[inline(always)]
    fn divide_wide(self, high: u64, low: u64, divisor: u64) -> (u64, u64) {
        assert!(high < divisor);
        let (quotient, remainder);
        // SAFETY: the quotient fits a word, so the instruction does not trap.
        unsafe {
            asm!(
                "div {divisor}",
                divisor = in(reg) divisor,
                inout("rax") low => quotient,
                inout("rdx") high => remainder,
                options(pure, nomem, nostack),
            );
        }
        (quotient, remainder)
    }
}
