//! A record of what a series of expressions gave.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

/// An expression, and the `Debug` form of its value or else the message of its panic.
pub type Entry = (&'static str, Result<String, String>);

pub struct Log(Vec<Entry>);

thread_local!(static RECORDING: Cell<bool> = const { Cell::new(false) });

impl Log {
    pub fn of(run: impl FnOnce(&mut Self)) -> Vec<Entry> {
        static HOOK: Once = Once::new();
        HOOK.call_once(|| {
            let report = panic::take_hook();
            panic::set_hook(Box::new(move |info| {
                if !RECORDING.get() {
                    report(info);
                }
            }));
        });
        let mut log = Self(Vec::new());
        run(&mut log);
        log.0
    }

    pub fn record(&mut self, label: &'static str, expression: &mut dyn FnMut() -> String) {
        RECORDING.set(true);
        let outcome = panic::catch_unwind(AssertUnwindSafe(expression));
        RECORDING.set(false);
        let outcome = outcome.map_err(|payload| match payload.downcast::<&str>() {
            Ok(message) => message.to_string(),
            Err(payload) => *payload.downcast::<String>().expect("a panic carries text"),
        });
        self.0.push((label, outcome));
    }
}

/// Records each expression.
macro_rules! record {
    ($log:ident: $($expression:expr),* $(,)?) => {
        $($log.record(stringify!($expression), &mut || format!("{:?}", $expression));)*
    };
}

/// The value of a copy of `$x` after `$change`.
macro_rules! after {
    ($x:ident, $change:expr) => {{
        let mut $x = $x.to_owned();
        $change;
        $x
    }};
}
pub(crate) use {after, record};
