//! The twiddle tables that outlive an operation: at most 16 MiB for the whole process, and none without `std`.

#[cfg(not(target_has_atomic = "ptr"))]
pub(super) use alloc::boxed::Box as Shared;
#[cfg(target_has_atomic = "ptr")]
pub(super) use alloc::sync::Arc as Shared;

use super::table::Table;
use crate::Error;
use crate::arch::Backend;

/// A table that serves `factors` factors, or `None` if `modulus` has no such roots.
pub(super) fn table(backend: Backend, modulus: u64, factors: usize) -> Result<Option<Shared<Table>>, Error> {
    #[cfg(feature = "std")]
    if let Some(table) = store::find(backend, modulus, factors) {
        return Ok(Some(table));
    }
    let table = Table::new(backend, modulus, factors)?.map(Shared::new);
    #[cfg(feature = "std")]
    table.iter().for_each(|table| store::insert(backend, table));
    Ok(table)
}

#[cfg(feature = "std")]
mod store {
    use std::mem::{Discriminant, discriminant};
    use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

    use super::{Backend, Table};
    use crate::arch::Vectors;

    /// A table takes under 16 bytes a factor.
    const MAX_FACTORS: usize = 1 << 20;
    const MAX_ENTRIES: usize = 32;

    /// A table that is not `held` can still be shared for as long as some plan uses it.
    struct Entry {
        key: (Discriminant<Vectors>, u64),
        factors: usize,
        table: Weak<Table>,
        held: Option<Arc<Table>>,
    }

    /// Oldest first.
    fn entries() -> MutexGuard<'static, Vec<Entry>> {
        static ENTRIES: Mutex<Vec<Entry>> = Mutex::new(Vec::new());
        ENTRIES.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn find(backend: Backend, modulus: u64, factors: usize) -> Option<Arc<Table>> {
        let key = (discriminant(&backend.vectors), modulus);
        entries()
            .iter()
            .filter(|entry| entry.key == key && entry.factors >= factors)
            .find_map(|entry| entry.table.upgrade())
    }

    pub(super) fn insert(backend: Backend, table: &Arc<Table>) {
        let key = (discriminant(&backend.vectors), table.modulus);
        let held = (table.factors() <= MAX_FACTORS / 4).then(|| Arc::clone(table));
        let mut entries = entries();
        let superseded = |entry: &Entry| held.is_some() && entry.key == key && entry.factors <= table.factors();
        entries.retain(|entry| entry.table.strong_count() > 0 && !superseded(entry));
        entries.push(Entry { key, factors: table.factors(), table: Arc::downgrade(table), held });

        let held_factors = |entries: &[Entry]| {
            entries.iter().flat_map(|entry| &entry.held).map(|table| table.factors()).sum::<usize>()
        };
        while entries.len() > MAX_ENTRIES || held_factors(&entries) > MAX_FACTORS {
            entries.remove(0);
        }
    }
}
