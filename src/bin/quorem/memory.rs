//! Makes every lack of memory end in one line and status 2.

use std::panic::{self, PanicHookInfo};

use crate::allocator::{self, OrElse};
use crate::output;

#[global_allocator]
static ALLOCATOR: OrElse = OrElse(|bytes| output::out_of_memory(format_args!("a block of {bytes} bytes")));

/// Call it before any thread starts.
pub fn prepare() {
    allocator::spare_address_space();
    let print_panic = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if is_lacking(info) {
            output::out_of_memory(format_args!("a thread's stack"));
        }
        print_panic(info);
    }));
}

/// A new thread maps a stack for its signals without the allocator. If that fails it panics, and cannot unwind.
pub fn is_lacking(panic: &PanicHookInfo) -> bool {
    panic.payload().downcast_ref::<String>().is_some_and(|message| message.contains("alternative stack"))
}
