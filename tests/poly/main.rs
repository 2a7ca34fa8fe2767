//! Polynomials through the public interface.

mod chains;
#[path = "../../examples/schedules/counting.rs"]
mod counting;
#[cfg(feature = "num-bigint")]
mod integers;
mod properties;
mod text;
mod theorems;

use quorem::poly::Poly;
use quorem::ring::Zn;

fn poly(modulus: u64, text: &str) -> Poly<Zn> {
    Poly::parse(Zn::new(modulus).unwrap(), text).unwrap()
}
