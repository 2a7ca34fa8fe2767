//! Rows of limb products with MULX and the two carry chains of ADX, which the compiler does not emit.

use core::arch::asm;

use crate::arch::Rows;

token! {
    /// Proof that the CPU has MULX and ADX.
    Adx: "adx", "bmi1", "bmi2", "lzcnt"
}

/// The limbs in one unrolled run.
const RUN: usize = 64;
/// The registers are fixed and every displacement takes four bytes, so that each limb's step is this long.
const STEP_BYTES: usize = 32;

impl Adx {
    /// [`Rows::add_mul_row`] as a run of equal steps, entered as many steps from its end as there are limbs.
    /// The overflow flag chains the halves of the products, and the carry flag chains the accumulator.
    #[inline(always)]
    fn add_mul_run(self, acc: &mut [u64], a: &[u64], m: u64, mut carry: u64) -> u64 {
        assert!(acc.len() <= RUN && a.len() >= acc.len());
        // SAFETY: the token proves that the CPU has the instructions. The jump lands on one of the RUN steps or just
        // past them, and the steps from there on touch exactly the first `acc.len()` limbs of each slice.
        unsafe {
            asm!(
                "lea r9, [rip + 2f]",
                "sub r9, rax",
                "mov r8, rcx",
                "xor eax, eax",
                "notrack jmp r9",
                ".irp high, 0, 1, 2, 3, 4, 5, 6, 7",
                ".irp low, 0, 2, 4, 6",
                "mulx r8, rax, [rsi + 64 * \\high + 8 * \\low + 128]",
                "adox rax, rcx",
                "adcx rax, [rdi + 64 * \\high + 8 * \\low + 128]",
                "mov [rdi + 64 * \\high + 8 * \\low + 128], rax",
                "mulx rcx, rax, [rsi + 64 * \\high + 8 * \\low + 136]",
                "adox rax, r8",
                "adcx rax, [rdi + 64 * \\high + 8 * \\low + 136]",
                "mov [rdi + 64 * \\high + 8 * \\low + 136], rax",
                ".endr",
                ".endr",
                "2:",
                "mov eax, 0",
                "adox rcx, rax",
                "adc rcx, 0",
                in("rdi") acc.as_mut_ptr().wrapping_add(acc.len()).wrapping_sub(RUN + 16),
                in("rsi") a.as_ptr().wrapping_add(acc.len()).wrapping_sub(RUN + 16),
                in("rdx") m,
                inout("rax") acc.len() * STEP_BYTES => _,
                inout("rcx") carry,
                out("r8") _,
                out("r9") _,
                options(nostack),
            );
        }
        carry
    }
}

impl Rows for Adx {
    const WAITS_FOR_CARRIES: bool = true;

    #[inline(always)]
    fn enter<T>(self, body: impl FnOnce() -> T) -> T {
        self.with_features(body)
    }

    #[inline(always)]
    fn add_mul_row(self, mut acc: &mut [u64], mut a: &[u64], m: u64, mut carry: u64) -> u64 {
        loop {
            let (now, later) = acc.split_at_mut(acc.len().min(RUN));
            carry = self.add_mul_run(now, a, m, carry);
            if later.is_empty() {
                return carry;
            }
            (acc, a) = (later, &a[RUN..]);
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
