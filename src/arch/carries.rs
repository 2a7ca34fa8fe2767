//! Sums and differences of words with a carry. Where the target has intrinsics for them, those are quicker to compile.

#[cfg(not(x86_kernels))]
pub(crate) use plain::{add_with_carry, sub_with_borrow};

#[cfg(x86_kernels)]
macro_rules! by_intrinsic {
    ($($name:ident = $intrinsic:ident),+) => {$(
        #[inline(always)]
        pub(crate) fn $name(a: u64, b: u64, carry: bool) -> (u64, bool) {
            let mut result = 0;
            #[allow(unused_unsafe, reason = "newer compilers count it as safe")]
            // SAFETY: it needs no instruction set beyond x86-64.
            let carry = unsafe { core::arch::x86_64::$intrinsic(carry.into(), a, b, &mut result) };
            (result, carry != 0)
        }
    )+};
}
#[cfg(x86_kernels)]
by_intrinsic!(add_with_carry = _addcarry_u64, sub_with_borrow = _subborrow_u64);

/// The compiler does better with these where one carry has two uses.
pub(super) mod plain {
    #[inline(always)]
    pub(crate) fn add_with_carry(a: u64, b: u64, carry: bool) -> (u64, bool) {
        let (sum, first) = a.overflowing_add(b);
        let (sum, second) = sum.overflowing_add(u64::from(carry));
        (sum, first | second)
    }

    #[inline(always)]
    pub(crate) fn sub_with_borrow(a: u64, b: u64, borrow: bool) -> (u64, bool) {
        let (difference, first) = a.overflowing_sub(b);
        let (difference, second) = difference.overflowing_sub(u64::from(borrow));
        (difference, first | second)
    }
}
