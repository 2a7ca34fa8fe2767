//! Montgomery's reduction with MULX and ADX, up to eight rows at a time.
//!
//! A window of W limbs stays in registers. A row adds one limb times W others to it, and shifts a finished limb out.
//! That cannot overflow, even with one more limb added: (B^W − 1) + (B − 1)·(B^W − 1) + (B − 1) = B^(W+1) − 1.
//! The first W rows find the limbs of the multiple. Each later row multiplies those by one limb of the modulus.

use core::arch::asm;

use crate::arch::x86::Adx;

const MAX_WIDTH: usize = 8;

/// Adds rdx times the limbs at `$source` to rcx and the window, which starts at r8. The lowest limb of the window has
/// been copied to rcx. The carry flag chains the low halves of the products, and the overflow flag the old window.
macro_rules! row {
    ($source:literal) => {
        row!($source: 1 r8 r9, 2 r9 r10, 3 r10 r11, 4 r11 r12, 5 r12 r13, 6 r13 r14, 7 r14 r15, 8 r15 r15)
    };
    ($source:literal: $($index:literal $below:ident $here:ident),+) => {
        concat!(
            "mulx r8, rax, [", $source, "]\n",
            "adcx rcx, rax\n",
            $(
                ".if {width} > ", $index, "\n",
                "adox ", stringify!($below), ", ", stringify!($here), "\n",
                "mulx ", stringify!($here), ", rax, [", $source, " + 8 * ", $index, "]\n",
                "adcx ", stringify!($below), ", rax\n",
                ".elseif {width} == ", $index, "\n",
                "adox ", stringify!($below), ", [rsp + 64]\n",
                "adc ", stringify!($below), ", 0\n",
                ".endif\n",
            )+
        )
    };
}

impl Adx {
    /// As [`super::clear_low_limbs`].
    pub(super) fn clear_low_limbs(self, product: &mut [u64], modulus: &[u64], minus_inverse: u64) {
        let mut done = 0;
        while done < modulus.len() {
            // The last two blocks share their rows, because a narrow one is slow.
            let left = modulus.len() - done;
            let width = if left <= MAX_WIDTH { left } else { left.div_ceil(2).min(MAX_WIDTH) };
            let limbs = &mut product[done..][..modulus.len()];
            match width {
                1 => self.clear_block::<1>(limbs, modulus, minus_inverse),
                2 => self.clear_block::<2>(limbs, modulus, minus_inverse),
                3 => self.clear_block::<3>(limbs, modulus, minus_inverse),
                4 => self.clear_block::<4>(limbs, modulus, minus_inverse),
                5 => self.clear_block::<5>(limbs, modulus, minus_inverse),
                6 => self.clear_block::<6>(limbs, modulus, minus_inverse),
                7 => self.clear_block::<7>(limbs, modulus, minus_inverse),
                _ => self.clear_block::<8>(limbs, modulus, minus_inverse),
            }
            done += width;
        }
    }

    /// Adds the multiple of `modulus` that clears the low W of `limbs`, and leaves there the W limbs carried out.
    #[inline(always)]
    fn clear_block<const W: usize>(self, limbs: &mut [u64], modulus: &[u64], minus_inverse: u64) {
        assert!(W <= modulus.len() && limbs.len() == modulus.len());
        let mut window = [0; MAX_WIDTH];
        window[..W].copy_from_slice(&limbs[..W]);
        // SAFETY: the token proves that the CPU has the instructions. The first rows read W limbs of `modulus`, and the
        // loop takes both slices from limb W to their common end. The stack is used above its pointer and restored.
        unsafe {
            asm!(
                // The stack holds the multiple, then a zero, the inverse and the end of the modulus.
                "push rcx",
                "push rax",
                "push 0",
                "sub rsp, 64",
                ".irp limb, 0, 1, 2, 3, 4, 5, 6, 7",
                ".if {width} > \\limb",
                "mov rdx, r8",
                "imul rdx, [rsp + 72]",
                "xor eax, eax",
                "mov [rsp + 8 * \\limb], rdx",
                "mov rcx, r8",
                row!("rsi"),
                ".endif",
                ".endr",
                "add rsi, 8 * {width}",
                "cmp rsi, [rsp + 80]",
                "je 3f",
                ".p2align 4",
                "2:",
                "mov rdx, [rsi]",
                "xor eax, eax",
                "mov rcx, r8",
                "adox rcx, [rdi]",
                row!("rsp"),
                "mov [rdi], rcx",
                "add rsi, 8",
                "add rdi, 8",
                "cmp rsi, [rsp + 80]",
                "jne 2b",
                "3:",
                "add rsp, 88",
                width = const W,
                inout("rax") minus_inverse => _,
                inout("rcx") modulus.as_ptr_range().end => _,
                out("rdx") _,
                inout("rsi") modulus.as_ptr() => _,
                inout("rdi") limbs[W..].as_mut_ptr() => _,
                inout("r8") window[0],
                inout("r9") window[1],
                inout("r10") window[2],
                inout("r11") window[3],
                inout("r12") window[4],
                inout("r13") window[5],
                inout("r14") window[6],
                inout("r15") window[7],
            );
        }
        limbs[..W].copy_from_slice(&window[..W]);
    }
}
