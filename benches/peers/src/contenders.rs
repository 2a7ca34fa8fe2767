//! Who takes part, and their race on one row.

use dashu_int::UBig;
use malachite_nz::natural::Natural;
use num_bigint::BigUint;

use crate::rival::Rival;
use crate::tables::Row;
use crate::task::{Entry, Task};
use crate::{flint, gmp, ours, race, rust_crates};

#[derive(Clone, Copy, PartialEq)]
pub enum Who {
    Quorem,
    QuoremOnBigUint,
    Gmp,
    GmpOfRug,
    Flint,
    Malachite,
    Dashu,
    NumBigint,
}

impl Who {
    pub const ALL: [Self; 8] = [
        Self::Quorem,
        Self::QuoremOnBigUint,
        Self::Gmp,
        Self::GmpOfRug,
        Self::Flint,
        Self::Malachite,
        Self::Dashu,
        Self::NumBigint,
    ];
    pub const PEERS: &[Self] = Self::ALL.split_at(2).1;
    /// quorem, and the two peers that are nearly always the fastest.
    pub const FEW: [Self; 3] = [Self::Quorem, Self::Gmp, Self::Flint];

    pub fn name(self) -> &'static str {
        match self {
            Self::Quorem => "quorem",
            Self::QuoremOnBigUint => "quorem on BigUint",
            Self::Gmp => "GMP",
            Self::GmpOfRug => "rug's GMP",
            Self::Flint => "FLINT",
            Self::Malachite => Natural::NAME,
            Self::Dashu => UBig::NAME,
            Self::NumBigint => BigUint::NAME,
        }
    }

    /// With the version.
    pub fn label(self) -> String {
        let version = match self {
            Self::Quorem | Self::QuoremOnBigUint => locked_version("quorem"),
            Self::Gmp => gmp::tuned::version(),
            Self::GmpOfRug => gmp::generic::version(),
            Self::Flint => flint::version(),
            Self::Malachite => locked_version("malachite-nz"),
            Self::Dashu => locked_version("dashu-int"),
            Self::NumBigint => locked_version("num-bigint"),
        };
        format!("{} {version}", self.name())
    }

    fn enter(self, task: &Task) -> Option<Entry<'_>> {
        match self {
            Self::Quorem => ours::on_slices(task),
            Self::QuoremOnBigUint => ours::on_big_uint(task),
            Self::Gmp => gmp::tuned::enter(task),
            Self::GmpOfRug => gmp::generic::enter(task),
            Self::Flint => flint::enter(task),
            Self::Malachite => rust_crates::enter::<Natural>(task),
            Self::Dashu => rust_crates::enter::<UBig>(task),
            Self::NumBigint => rust_crates::enter::<BigUint>(task),
        }
    }
}

/// Seconds per call, in the order of [`Who::ALL`].
#[derive(Clone, Copy, Default)]
pub struct Times(pub [Option<f64>; Who::ALL.len()]);

impl Times {
    /// Of those in `field` that can do the row. Fails with one whose answer differs from the first's.
    pub fn measure(row: Row, field: &[Who]) -> Result<Self, Who> {
        let task = row.work.draw(row.n);
        let entries = field.iter().filter_map(|&who| Some((who, who.enter(&task)?)));
        let (entered, mut contenders): (Vec<Who>, Vec<Entry>) = entries.unzip();
        let seconds = race::race(&mut contenders).map_err(|dissenter| entered[dissenter])?;
        let mut times = Self::default();
        entered.iter().zip(seconds).for_each(|(&who, seconds)| times.0[who as usize] = Some(seconds));
        Ok(times)
    }

    pub fn of(self, who: Who) -> Option<f64> {
        self.0[who as usize]
    }

    /// How many times faster `ours` is than `peer`.
    pub fn speedup(self, ours: Who, peer: Who) -> Option<f64> {
        Some(self.of(peer)? / self.of(ours)?)
    }
}

/// The newest, as the lock file may also list the num-bigint 0.4 that quorem can use.
fn locked_version(package: &str) -> String {
    let entry = include_str!("../Cargo.lock").rsplit_once(&format!("name = \"{package}\"\nversion = \""));
    entry.and_then(|(_, rest)| rest.split('"').next()).expect("every dependency is in the lock file").to_owned()
}
