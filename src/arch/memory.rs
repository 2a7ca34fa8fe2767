//! What safe Rust does not offer for memory: allocation that can fail, words of any value, and hints.

use alloc::alloc::{Layout, alloc, alloc_zeroed};
use alloc::vec::Vec;
use core::mem::MaybeUninit;
use core::ptr::NonNull;

/// `len` zero words, or `None` if the allocator refuses.
pub(crate) fn zeroed_words(len: usize) -> Option<Vec<u64>> {
    if len == 0 {
        return Some(Vec::new());
    }
    let layout = Layout::array::<u64>(len).ok()?;
    // SAFETY: the layout's size is not zero.
    let start = unsafe { alloc_zeroed(layout) }.cast::<u64>();
    if start.is_null() {
        return None;
    }
    // SAFETY: the global allocator gave this block for exactly `len` words, and zero is a valid word.
    let mut words = unsafe { Vec::from_raw_parts(start, len, len) };
    prefer_huge_pages(&mut words);
    Some(words)
}

/// Gives each word some value. Where that can be the one that its memory holds, it takes no time.
#[inline(always)]
pub(crate) fn arbitrary(words: &mut [MaybeUninit<u64>]) -> &mut [u64] {
    #[cfg(all(any(x86_kernels, neon_kernels), not(miri)))]
    // SAFETY: the assembly is empty. It is given the words and may write them, so what they hold counts as written.
    unsafe {
        core::arch::asm!("/* {} */", in(reg) words.as_mut_ptr(), options(nostack, preserves_flags));
    }
    #[cfg(not(all(any(x86_kernels, neon_kernels), not(miri))))]
    words.fill(MaybeUninit::new(0));
    // Tests must not pass by finding zeros.
    if cfg!(all(debug_assertions, any(test, feature = "fuzz"))) {
        words.fill(MaybeUninit::new(0xa5a5_5a5a_c3c3_3c3c));
    }
    // SAFETY: every word has been written, and every bit pattern is valid.
    unsafe { core::slice::from_raw_parts_mut(words.as_mut_ptr().cast(), words.len()) }
}

/// `len` [`arbitrary`] words, or `None` if the allocator refuses. It spares a short result the calls of `try_reserve`.
#[inline(always)]
pub(crate) fn arbitrary_words(len: usize) -> Option<Vec<u64>> {
    if len == 0 {
        return Some(Vec::new());
    }
    let layout = Layout::array::<u64>(len).ok()?;
    // SAFETY: the layout's size is not zero.
    let start = NonNull::new(unsafe { alloc(layout) })?.cast::<u64>().as_ptr();
    // SAFETY: the global allocator gave this block for exactly `len` words, and they have values before they are
    // counted.
    unsafe {
        arbitrary(core::slice::from_raw_parts_mut(start.cast(), len));
        Some(Vec::from_raw_parts(start, len, len))
    }
}

/// Asks the kernel to back the block with 2 MiB pages: faulting in small ones costs as much as a transform.
#[cfg(all(feature = "std", target_os = "linux", any(x86_kernels, neon_kernels), not(miri)))]
pub(crate) fn prefer_huge_pages<T>(words: &mut [T]) {
    use core::ffi::{c_int, c_void};

    const HUGE_PAGE: usize = 2 << 20;
    const MADV_HUGEPAGE: c_int = 14;
    unsafe extern "C" {
        fn madvise(start: *mut c_void, len: usize, advice: c_int) -> c_int;
    }

    let Some(aligned) = words.get_mut(words.as_ptr().align_offset(HUGE_PAGE)..) else { return };
    let len = size_of_val(aligned) / HUGE_PAGE * HUGE_PAGE;
    if len > 0 {
        // SAFETY: the range lies inside our block, and this advice changes no contents. A refusal does no harm.
        unsafe { madvise(aligned.as_mut_ptr().cast(), len, MADV_HUGEPAGE) };
    }
}

#[cfg(not(all(feature = "std", target_os = "linux", any(x86_kernels, neon_kernels), not(miri))))]
pub(crate) fn prefer_huge_pages<T>(_: &mut [T]) {}

/// Asks for `value`, if there is one, to be brought into the cache, where the CPU has a way to ask.
#[inline(always)]
pub(crate) fn prefetch<T>(value: Option<&T>) {
    #[cfg(x86_kernels)]
    if let Some(value) = value {
        use core::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        for line in 0..const { size_of::<T>().div_ceil(64) } {
            // SAFETY: the target has SSE, and a prefetch changes nothing.
            unsafe { _mm_prefetch::<_MM_HINT_T1>((&raw const *value).cast::<i8>().wrapping_add(64 * line)) };
        }
    }
    let _ = value;
}
