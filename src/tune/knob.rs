//! One threshold, the values to try for it, and the work that tells them apart.

use std::hash::{BuildHasher, RandomState};

use crate::Error;
use crate::context::Context;
use crate::thresholds::Thresholds;

pub(super) struct Knob {
    pub(super) name: String,
    pub(super) field: Box<dyn Fn(&mut Thresholds) -> &mut usize>,
    pub(super) candidates: Vec<usize>,
    pub(super) work: Vec<Work>,
}

/// `knob!(field, values, sizes, |size| [work, …])`. The field may be nested, and may end in `[variable]`.
macro_rules! knob {
    ($($field:ident).+ $([$index:ident])?, $first:literal..=$last:literal, $sizes:expr, $work:expr) => {
        $crate::tune::knob::Knob {
            name: [$(stringify!($field)),+].join(".") $(+ &format!("[{}]", $index))?,
            field: Box::new(move |thresholds| &mut thresholds$(.$field)+ $([$index])?),
            candidates: $crate::tune::knob::series($first, $last, 20).collect(),
            work: $crate::tune::knob::series(*$sizes.start(), *$sizes.end(), 25).flat_map($work).collect(),
        }
    };
}
pub(super) use knob;

/// From `first` to at most `last`, in steps of about `percent`.
pub(super) fn series(first: usize, last: usize, percent: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(first), move |&value| Some(value + (value * percent).div_ceil(100)))
        .take_while(move |&value| value <= last)
}

/// An operation with its operands.
pub(super) type Work = Box<dyn FnMut(&Context) -> Result<(), Error>>;

/// Random words from 1 to `bound` − 1.
pub(super) fn words(len: usize, bound: u64) -> Vec<u64> {
    let random = RandomState::new();
    (0..len).map(|index| 1 + random.hash_one(index) % (bound - 1)).collect()
}
