//! Working memory: aligned for vectors, fallible, and reused, because touching fresh pages is slow.
//!
//! With `std`, each thread keeps at most [`pool::MAX_WORDS`] of the buffers that it has dropped.

use alloc::vec::Vec;
use core::mem::MaybeUninit;
use core::ops::{Deref, DerefMut};

use crate::Error;
use crate::arch::{MAX_LANES, memory};

/// Words aligned for any vector. Their first values are arbitrary.
#[derive(Debug, Default)]
pub(crate) struct Buffer {
    words: Vec<u64>,
    start: usize,
    len: usize,
}

impl Buffer {
    pub(crate) fn new(len: usize) -> Result<Self, Error> {
        // Capacities are rounded up to three significant bits, so that similar requests share buffers.
        let step = (1 << (len | 256).ilog2()) / 4;
        let capacity = len.checked_next_multiple_of(step).ok_or(Error::OutOfMemory)? + MAX_LANES;
        let words = match pool::take(capacity) {
            Some(words) => words,
            None => Self::allocate(capacity)?,
        };
        Ok(Self::aligned(words, len))
    }

    /// Idle buffers are given up before memory is called short.
    fn allocate(capacity: usize) -> Result<Vec<u64>, Error> {
        let again = || {
            make_room(usize::MAX);
            memory::arbitrary_words(capacity)
        };
        let mut words = memory::arbitrary_words(capacity).or_else(again).ok_or(Error::OutOfMemory)?;
        memory::prefer_huge_pages(&mut words);
        Ok(words)
    }

    /// `words` has a vector more than `len`, or both are empty.
    #[inline]
    fn aligned(words: Vec<u64>, len: usize) -> Self {
        Self { start: (words.as_ptr().addr().wrapping_neg() / 8 % MAX_LANES).min(words.len()), words, len }
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    /// The first `len` words, after growing if there are fewer. Growing discards the contents.
    pub(crate) fn at_least(&mut self, len: usize) -> Result<&mut [u64], Error> {
        if self.len < len {
            *self = Self::default();
            *self = Self::new(len)?;
        }
        Ok(&mut self[..len])
    }
}

/// As with a `Vec`, a lack of memory is not reported.
impl Clone for Buffer {
    fn clone(&self) -> Self {
        let mut copy = Self::aligned(alloc::vec![0; if self.len > 0 { self.len + MAX_LANES } else { 0 }], self.len);
        copy.copy_from_slice(self);
        copy
    }
}

impl Drop for Buffer {
    #[inline]
    fn drop(&mut self) {
        if !self.words.is_empty() {
            pool::give(core::mem::take(&mut self.words));
        }
    }
}

impl Deref for Buffer {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        &self.words[self.start..self.start + self.len]
    }
}

impl DerefMut for Buffer {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.words[self.start..self.start + self.len]
    }
}

/// The most words that are lent from the stack.
const STACK_WORDS: usize = 160;

/// Lends `body` `len` words of arbitrary value and alignment, from the stack if they are few.
#[inline(always)]
pub(crate) fn with_scratch<T>(len: usize, body: impl FnOnce(&mut [u64]) -> Result<T, Error>) -> Result<T, Error> {
    let (mut stack, mut pooled) = ([MaybeUninit::uninit(); STACK_WORDS], None);
    body(match stack.get_mut(..len) {
        Some(words) => memory::arbitrary(words),
        None => pooled.insert(Buffer::new(len)?),
    })
}

/// Frees the idle buffers if new ones of `words` in all are coming, which would dwarf them.
pub(crate) fn make_room(words: usize) {
    pool::make_room(words);
}

/// A vector of `len` copies of `value`, or an error if memory is short.
pub(crate) fn filled<T: Clone>(value: T, len: usize) -> Result<Vec<T>, Error> {
    let mut items = Vec::new();
    items.try_reserve_exact(len)?;
    items.resize(len, value);
    Ok(items)
}

#[cfg(feature = "std")]
mod pool {
    use std::cell::RefCell;

    /// 32 MiB.
    pub(super) const MAX_WORDS: usize = 4 << 20;
    const MAX_BUFFERS: usize = 160;
    /// Longer buffers are never kept.
    const MAX_BUFFER_WORDS: usize = MAX_WORDS / 3;

    #[derive(Default)]
    struct Pool {
        /// Oldest first.
        buffers: Vec<Vec<u64>>,
        words: usize,
    }

    thread_local!(static POOL: RefCell<Pool> = const { RefCell::new(Pool { buffers: Vec::new(), words: 0 }) });

    pub(super) fn take(len: usize) -> Option<Vec<u64>> {
        let take = |pool: &RefCell<Pool>| {
            let pool = &mut *pool.borrow_mut();
            if len > MAX_BUFFER_WORDS {
                // Idle buffers would only add to the peak of an operation this large.
                *pool = Pool::default();
            }
            let index = pool.buffers.iter().rposition(|buffer| buffer.len() == len)?;
            pool.words -= len;
            Some(pool.buffers.remove(index))
        };
        POOL.try_with(take).ok().flatten()
    }

    pub(super) fn make_room(words: usize) {
        if words > 2 * MAX_WORDS {
            let _ = POOL.try_with(RefCell::take);
        }
    }

    #[inline(never)]
    pub(super) fn give(buffer: Vec<u64>) {
        // While the thread is ending there is no pool, and the buffer is simply freed.
        let _ = POOL.try_with(|pool| {
            let pool = &mut *pool.borrow_mut();
            if buffer.len() > MAX_BUFFER_WORDS || pool.buffers.try_reserve(1).is_err() {
                return;
            }
            pool.words += buffer.len();
            pool.buffers.push(buffer);
            while pool.words > MAX_WORDS || pool.buffers.len() > MAX_BUFFERS {
                pool.words -= pool.buffers.remove(0).len();
            }
        });
    }
}

#[cfg(not(feature = "std"))]
mod pool {
    use alloc::vec::Vec;

    pub(super) fn take(_: usize) -> Option<Vec<u64>> {
        None
    }

    pub(super) fn make_room(_: usize) {}

    pub(super) fn give(_: Vec<u64>) {}
}
