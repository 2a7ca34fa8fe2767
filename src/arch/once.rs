//! A static that is set on first use without a lock, so that a child of `fork()` cannot inherit it half set.

use alloc::boxed::Box;
use core::ptr;
use core::sync::atomic::{AtomicPtr, Ordering};

/// Threads that find it empty each make a value, and all but one are dropped. That one is never freed.
pub(crate) struct Once<T>(AtomicPtr<T>);

impl<T: Send + Sync> Once<T> {
    pub(crate) const fn new() -> Self {
        Self(AtomicPtr::new(ptr::null_mut()))
    }

    #[inline(always)]
    pub(crate) fn get(&self) -> Option<&T> {
        // SAFETY: the pointer is null, or a leaked box that `set` published with release ordering.
        unsafe { self.0.load(Ordering::Acquire).as_ref() }
    }

    /// Stores `value` unless there is one already, and returns the one stored.
    #[cold]
    pub(crate) fn set(&self, value: T) -> &T {
        let new = Box::into_raw(Box::new(value));
        match self.0.compare_exchange(ptr::null_mut(), new, Ordering::AcqRel, Ordering::Acquire) {
            // SAFETY: the box is leaked, and is only ever read from now on.
            Ok(_) => unsafe { &*new },
            // SAFETY: no other thread has seen `new`, and `old` is a leaked box.
            Err(old) => unsafe {
                drop(Box::from_raw(new));
                &*old
            },
        }
    }
}
