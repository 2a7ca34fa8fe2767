//! The twiddle tables that outlive an operation: at most 16 MiB for the whole process, and none without `std`.

#[cfg(not(target_has_atomic = "ptr"))]
pub(super) use alloc::boxed::Box as Shared;
#[cfg(target_has_atomic = "ptr")]
pub(super) use alloc::sync::Arc as Shared;

use crate::Error;
use crate::arch::Backend;

/// A table of twiddles.
#[cfg_attr(not(feature = "std"), allow(dead_code))]
pub(super) trait Cached: Send + Sync + 'static {
    fn bytes(&self) -> usize;
}

/// A table of this type, backend and `key` that was made for `size` or more. Failing that, the one that `make` returns,
/// which may be none.
pub(super) fn table<T: Cached>(
    backend: Backend,
    key: u64,
    size: usize,
    make: impl FnOnce() -> Result<Option<T>, Error>,
) -> Result<Option<Shared<T>>, Error> {
    #[cfg(feature = "std")]
    {
        let key = (core::any::TypeId::of::<T>(), core::mem::discriminant(&backend.vectors), key);
        if let Some(table) = store::find(key, size).and_then(|table| table.downcast().ok()) {
            return Ok(Some(table));
        }
        let table = make()?.map(Shared::new);
        table.iter().for_each(|table| store::insert(key, size, table.bytes(), Shared::<T>::clone(table)));
        Ok(table)
    }
    #[cfg(not(feature = "std"))]
    {
        let _ = (backend, key, size);
        Ok(make()?.map(Shared::new))
    }
}

#[cfg(feature = "std")]
mod store {
    use std::any::{Any, TypeId};
    use std::mem::Discriminant;
    use std::sync::{Arc, Mutex, MutexGuard, TryLockError, Weak};

    use crate::arch::Vectors;

    /// The rest of the 16 MiB is for the short tables of the complex transform, which are never dropped.
    const MAX_BYTES: usize = 14 << 20;
    const MAX_ENTRIES: usize = 48;
    /// In a child of `fork()` the lock may be held for ever. So after this many tries the cache is done without.
    const MAX_TRIES: usize = 200;

    type Key = (TypeId, Discriminant<Vectors>, u64);
    type Table = dyn Any + Send + Sync;

    /// A table that is not `held` can still be shared for as long as some plan uses it.
    struct Entry {
        key: Key,
        size: usize,
        table: Weak<Table>,
        /// The table and its bytes.
        held: Option<(Arc<Table>, usize)>,
    }

    /// Oldest first.
    static ENTRIES: Mutex<Vec<Entry>> = Mutex::new(Vec::new());

    fn entries() -> Option<MutexGuard<'static, Vec<Entry>>> {
        (0..MAX_TRIES).find_map(|_| match ENTRIES.try_lock() {
            Ok(entries) => Some(entries),
            Err(TryLockError::Poisoned(poisoned)) => Some(poisoned.into_inner()),
            Err(TryLockError::WouldBlock) => {
                std::thread::yield_now();
                None
            }
        })
    }

    pub(super) fn find(key: Key, size: usize) -> Option<Arc<Table>> {
        entries()?.iter().filter(|entry| entry.key == key && entry.size >= size).find_map(|entry| entry.table.upgrade())
    }

    pub(super) fn insert(key: Key, size: usize, bytes: usize, table: Arc<Table>) {
        let Some(mut entries) = entries() else { return };
        let new = Entry {
            key,
            size,
            table: Arc::downgrade(&table),
            held: (bytes <= MAX_BYTES / 3).then_some((table, bytes)),
        };
        let superseded = |entry: &Entry| new.held.is_some() && entry.key == key && entry.size <= size;
        entries.retain(|entry| entry.table.strong_count() > 0 && !superseded(entry));
        if entries.try_reserve(1).is_ok() {
            entries.push(new);
        }
        let held_bytes =
            |entries: &[Entry]| entries.iter().flat_map(|entry| &entry.held).map(|held| held.1).sum::<usize>();
        while entries.len() > MAX_ENTRIES || held_bytes(&entries) > MAX_BYTES {
            entries.remove(0);
        }
    }
}
