//! The command's allocator, which turns a failed allocation into a report in place of an abort.
//!
//! The command includes this file by its path. It is no module of the library, which never chooses an allocator.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::process;

/// The system's allocator, and a function that ends the process when it refuses a block of so many bytes.
pub struct OrElse(pub fn(usize) -> !);

impl OrElse {
    #[inline]
    fn checked(&self, block: *mut u8, size: usize) -> *mut u8 {
        if block.is_null() { self.give_up(size) } else { block }
    }

    #[cold]
    fn give_up(&self, size: usize) -> ! {
        /// Only a panic would drop this, and a panic must not unwind out of an allocator.
        struct NoUnwinding;

        impl Drop for NoUnwinding {
            fn drop(&mut self) {
                process::abort();
            }
        }

        let _guard = NoUnwinding;
        (self.0)(size)
    }
}

// SAFETY: every block comes from `System` and returns to it with the caller's own arguments, and nothing unwinds.
unsafe impl GlobalAlloc for OrElse {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the contract of this same method.
        self.checked(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the contract of this same method.
        self.checked(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller keeps the contract of this same method, and `block` came from `System`.
        self.checked(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps the contract of this same method, and `block` came from `System`.
        unsafe { System.dealloc(block, layout) }
    }
}

/// Under a limit on address space, has all threads share one heap. Call it before any thread starts.
///
/// glibc would reserve 64 MiB for each. A thread that got none would map a page for every small block, and glibc aborts
/// if that fails for a block of its own.
pub fn spare_address_space() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        use std::ffi::c_int;

        const M_ARENA_MAX: c_int = -8;
        unsafe extern "C" {
            fn mallopt(parameter: c_int, value: c_int) -> c_int;
        }

        let limits = std::fs::read_to_string("/proc/self/limits").unwrap_or_default();
        let mut soft_limits = limits.lines().filter_map(|line| line.strip_prefix("Max address space"));
        if soft_limits.any(|limit| !limit.trim_start().starts_with("unlimited")) {
            // SAFETY: the call takes no pointers, and this setting affects only the heaps that are yet to be made.
            unsafe { mallopt(M_ARENA_MAX, 1) };
        }
    }
}
