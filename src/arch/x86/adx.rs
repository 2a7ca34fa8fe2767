//! Rows of limb products with MULX and the two carry chains of ADX, which the compiler does not emit.

use core::arch::asm;

use crate::arch::Rows;

token! {
    /// Proof that the CPU has MULX and ADX.
    Adx: "adx", "bmi1", "bmi2", "lzcnt"
}

/// Assembles `$acc ± $a·$m ± $carry` on N limbs. The overflow flag chains the halves of the products, and the carry
/// flag chains the accumulator. Subtraction adds the complement, so there the carry flag means "no borrow".
macro_rules! chunk {
    ($acc:ident, $a:ident, $m:ident, $carry:ident, start $start:literal, each $each:literal, end $end:literal) => {
        // SAFETY: the token proves that the CPU has the instructions, and the offsets cover exactly the N limbs of
        // each array.
        unsafe {
            asm!(
                "xor {low:e}, {low:e}",
                $start,
                ".irp limb, 0, 2, 4, 6",
                ".if \\limb < {n}",
                "mulx {high}, {low}, [{a} + 8 * \\limb]",
                "adox {low}, {carry}",
                $each,
                "adcx {low}, [{acc} + 8 * \\limb]",
                "mov [{acc} + 8 * \\limb], {low}",
                ".if \\limb + 1 < {n}",
                "mulx {carry}, {low}, [{a} + 8 * \\limb + 8]",
                "adox {low}, {high}",
                $each,
                "adcx {low}, [{acc} + 8 * \\limb + 8]",
                "mov [{acc} + 8 * \\limb + 8], {low}",
                ".else",
                "mov {carry}, {high}",
                ".endif",
                ".endif",
                ".endr",
                "mov {low:e}, 0",
                "adox {carry}, {low}",
                $end,
                n = const { assert!(N <= 8); N },
                acc = in(reg) $acc.as_mut_ptr(),
                a = in(reg) $a.as_ptr(),
                in("rdx") $m,
                carry = inout(reg) $carry,
                low = out(reg) _,
                high = out(reg) _,
                options(nostack),
            )
        }
    };
}

impl Rows for Adx {
    #[inline(always)]
    fn enter<T>(self, body: impl FnOnce() -> T) -> T {
        self.with_features(body)
    }

    #[inline(always)]
    fn add_mul_chunk<const N: usize>(self, acc: &mut [u64; N], a: &[u64; N], m: u64, mut carry: u64) -> u64 {
        chunk!(acc, a, m, carry, start "", each "", end "adc {carry}, 0");
        carry
    }

    #[inline(always)]
    fn sub_mul_chunk<const N: usize>(self, acc: &mut [u64; N], a: &[u64; N], m: u64, mut borrow: u64) -> u64 {
        chunk!(acc, a, m, borrow, start "stc", each "not {low}", end "sbb {carry}, -1");
        borrow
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
