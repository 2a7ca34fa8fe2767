//! Rows of limb products with MULX and the two carry chains of ADX, which the compiler does not emit.

use core::arch::asm;

use crate::arch::rows::band_steps;
use crate::arch::{Partial, Rows, Unreduced};

token! {
    /// Proof that the CPU has MULX and ADX.
    Adx: "adx", "bmi1", "bmi2", "lzcnt"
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

/// One step of [`Adx::band_pairs`], whose lowest pending limb is in `$lowest` and then in `$spare`.
macro_rules! step_of_eight {
    ($offset:literal, $lowest:literal, $spare:literal) => {
        concat!(
            "mov rdx, [rdi + rsi + ", $offset, "]\n",
            ".if {add}\n", "adox ", $lowest, ", [rdi + ", $offset, "]\n", ".endif\n",
            "mulx ", $spare, ", rax, [rcx]\n",
            "adcx ", $lowest, ", rax\n",
            "mov [rdi + ", $offset, "], ", $lowest, "\n",
            step_of_eight!(@ $spare "r9" 1, "r9" "r10" 2, "r10" "r11" 3, "r11" "r12" 4, "r12" "r13" 5, "r13" "r14" 6, "r14" "r15" 7),
            "adox r15, [rsp]\n",
            "adcx r15, [rsp]\n",
        )
    };
    (@ $($old:literal $new:literal $index:literal),+) => {
        concat!($("adox ", $old, ", ", $new, "\n", "mulx ", $new, ", rax, [rcx + 8 * ", $index, "]\n", "adcx ", $old, ", rax\n"),+)
    };
}

impl Adx {
    /// [`Rows::band_run`] for eight limbs, two steps at a time. A step leaves both flags clear, and so does the loop's
    /// comparison. That and the renaming spare a tenth of the instructions, which counts when a core runs two threads.
    #[inline(always)]
    fn band_pairs<const ADD: bool>(
        self,
        pending: &mut [u64; 8],
        band: &[u64; 8],
        out: &mut [[u64; 2]],
        long: &[[u64; 2]],
    ) {
        let count = out.len().min(long.len());
        if count == 0 {
            return;
        }
        let out = out[..count].as_mut_ptr_range();
        // SAFETY: the token proves that the CPU has the instructions. They read the band, touch `count` > 0 pairs of
        // each slice, and restore rbx and the stack.
        unsafe {
            asm!(
                "push rbx",
                "push rax",
                "push 0",
                "sub rsi, rdi",
                "xor eax, eax",
                "2:",
                step_of_eight!(0, "r8", "rbx"),
                step_of_eight!(8, "rbx", "r8"),
                "lea rdi, [rdi + 16]",
                "cmp [rsp + 8], rdi",
                "jne 2b",
                "add rsp, 16",
                "pop rbx",
                add = const ADD as u8,
                inout("rax") out.end => _,
                inout("rdi") out.start => _,
                inout("rsi") long.as_ptr() => _,
                in("rcx") band.as_ptr(),
                out("rdx") _,
                inout("r8") pending[0],
                inout("r9") pending[1],
                inout("r10") pending[2],
                inout("r11") pending[3],
                inout("r12") pending[4],
                inout("r13") pending[5],
                inout("r14") pending[6],
                inout("r15") pending[7],
            );
        }
    }
}

impl Rows for Adx {
    const WAITS_FOR_CARRIES: bool = true;

    #[inline(always)]
    fn enter<T>(self, body: impl FnOnce() -> T) -> T {
        self.with_features(body)
    }

    /// The overflow flag chains the halves of the products, and the carry flag chains the accumulator.
    #[inline(always)]
    fn add_mul_array<const N: usize>(self, acc: &mut [u64; N], a: &[u64; N], m: u64, carry: u64) -> u64 {
        let (even, odd): (u64, u64);
        // SAFETY: the token proves that the CPU has the instructions, and they touch N limbs of each array.
        unsafe {
            asm!(
                "xor {low:e}, {low:e}",
                ".irp pair, 0, 1, 2, 3",
                ".if 2 * \\pair < {len}",
                "mulx {odd}, {low}, [{a} + 16 * \\pair]",
                "adox {low}, {even}",
                "adcx {low}, [{acc} + 16 * \\pair]",
                "mov [{acc} + 16 * \\pair], {low}",
                ".endif",
                ".if 2 * \\pair + 1 < {len}",
                "mulx {even}, {low}, [{a} + 16 * \\pair + 8]",
                "adox {low}, {odd}",
                "adcx {low}, [{acc} + 16 * \\pair + 8]",
                "mov [{acc} + 16 * \\pair + 8], {low}",
                ".endif",
                ".endr",
                "mov {low:e}, 0",
                ".if {len} % 2",
                "adox {odd}, {low}",
                "adcx {odd}, {low}",
                ".else",
                "adox {even}, {low}",
                "adcx {even}, {low}",
                ".endif",
                len = const { assert!(N <= 8); N },
                acc = in(reg) acc.as_mut_ptr(),
                a = in(reg) a.as_ptr(),
                even = inout(reg) carry => even,
                odd = out(reg) odd,
                low = out(reg) _,
                in("rdx") m,
                options(nostack),
            );
        }
        if N % 2 == 1 { odd } else { even }
    }

    /// Each limb is added twice, once in each chain. Nothing else in the loop touches a flag.
    #[inline(always)]
    fn double_and_add_squares(self, sum: &mut [[u64; 2]], a: &[u64]) {
        // SAFETY: the token proves that the CPU has the instructions, and they touch as many items as both slices have.
        unsafe {
            asm!(
                "test rcx, rcx",
                "jz 3f",
                "2:",
                "mov rdx, [{a}]",
                "mulx rdx, {low}, rdx",
                "adcx {low}, [{sum}]",
                "adox {low}, [{sum}]",
                "adcx rdx, [{sum} + 8]",
                "adox rdx, [{sum} + 8]",
                "mov [{sum}], {low}",
                "mov [{sum} + 8], rdx",
                "lea {a}, [{a} + 8]",
                "lea {sum}, [{sum} + 16]",
                "lea rcx, [rcx - 1]",
                "jrcxz 3f",
                "jmp 2b",
                "3:",
                a = inout(reg) a.as_ptr() => _,
                sum = inout(reg) sum.as_mut_ptr() => _,
                low = out(reg) _,
                inout("rcx") a.len().min(sum.len()) => _,
                out("rdx") _,
                options(nostack),
            );
        }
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
        const { assert!(N >= 1 && N <= 9) };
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
                8 => band_step!(pending, band, m, addend; out a 0, a b 1, b c 2, c d 3, d e 4, e f 5, f g 6, g h 7; h),
                _ => band_step!(pending, band, m, addend;
                    out a 0, a b 1, b c 2, c d 3, d e 4, e f 5, f g 6, g h 7, h i 8; i),
            }
        }
    }

    #[inline(always)]
    fn band_run<const N: usize, const ADD: bool>(
        self,
        pending: &mut [u64; N],
        band: &[u64; N],
        out: &mut [u64],
        long: &[u64],
    ) {
        let (8, Some(sums), Some(eight)) = (N, pending.first_chunk_mut(), band.first_chunk()) else {
            return band_steps::<N, ADD>(self, pending, band, out, long);
        };
        let len = out.len().min(long.len());
        let ((first, out), (m, long)) = (out[..len].as_rchunks_mut(), long[..len].as_rchunks());
        if let ([first], &[m]) = (first, m) {
            *first = self.band_step(sums, eight, m, if ADD { *first } else { 0 });
        }
        self.band_pairs::<ADD>(sums, eight, out, long);
    }

    #[inline(always)]
    fn take_in<const N: usize>(self, divisor: &Unreduced<N>, partial: &mut Partial<N>, limb: u64) -> u64 {
        super::unreduced::take_in(self, divisor, partial, limb)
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
