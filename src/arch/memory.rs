//! What safe Rust does not offer for memory: zeroed allocation that can fail, and hints.

use alloc::alloc::{Layout, alloc_zeroed};
use alloc::vec::Vec;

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

/// `len` words of arbitrary value, or `None` if the allocator refuses. Clearing a block that the allocator reuses would
/// be one more pass through memory.
#[cfg(all(any(x86_kernels, neon_kernels), not(miri)))]
pub(crate) fn arbitrary_words(len: usize) -> Option<Vec<u64>> {
    let mut words = Vec::new();
    words.try_reserve_exact(len).ok()?;
    prefer_huge_pages(words.spare_capacity_mut());
    // SAFETY: the room is there. The assembly is given the block and may write any of it, so what the block holds
    // afterwards counts as written, and every bit pattern is a valid word.
    unsafe {
        core::arch::asm!("/* {} */", in(reg) words.as_mut_ptr(), options(nostack, preserves_flags));
        words.set_len(len);
    }
    Some(words)
}

#[cfg(not(all(any(x86_kernels, neon_kernels), not(miri))))]
pub(crate) use zeroed_words as arbitrary_words;

/// A copy of `words`, or `None` if the allocator refuses. It spares a short result the calls of `try_reserve`.
#[inline(always)]
pub(crate) fn copied_words(words: &[u64]) -> Option<Vec<u64>> {
    if words.is_empty() {
        return Some(Vec::new());
    }
    // SAFETY: the layout's size is not zero.
    let start =
        core::ptr::NonNull::new(unsafe { alloc::alloc::alloc(Layout::for_value(words)) })?.cast::<u64>().as_ptr();
    // SAFETY: the global allocator gave this new block for exactly as many words as are copied into it.
    unsafe {
        start.copy_from_nonoverlapping(words.as_ptr(), words.len());
        Some(Vec::from_raw_parts(start, words.len(), words.len()))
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

/// Asks for `words` to be brought into the cache, where the CPU has a way to ask.
#[inline(always)]
pub(crate) fn prefetch<T>(words: &[T]) {
    #[cfg(x86_kernels)]
    for line in words.chunks((64 / size_of::<T>()).max(1)) {
        use core::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        // SAFETY: the target has SSE, and a prefetch changes nothing.
        unsafe { _mm_prefetch::<_MM_HINT_T1>(line.as_ptr().cast()) };
    }
    let _ = words;
}
