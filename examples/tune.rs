//! Measures the crossovers on this CPU, and prints each under the name that it has in `src/thresholds/`.
//!
//!     cargo run --release --no-default-features --features tune --example tune [BACKEND|all] [THRESHOLD]
//!
//! With no arguments it measures every threshold of the backend in use. The machine should be idle.

fn main() {
    let mut filters = std::env::args().skip(1);
    quorem::tune::run(&filters.next().unwrap_or_default(), &filters.next().unwrap_or_default());
}
