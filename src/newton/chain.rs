//! Addition chains: 1 = a_0 < a_1 < …, where each entry after the first is the sum of two earlier ones.

use core::cmp::Ordering;

use crate::Error;

/// Two earlier entries, the larger first, whose sum is entry `index` ≥ 1. The entries before it must increase.
pub(super) fn summands(chain: &[usize], index: usize) -> Result<[usize; 2], Error> {
    let (mut candidates, sum) = (&chain[..index], chain[index]);
    if sum <= chain[index - 1] {
        return Err(Error::NotAnAdditionChain { index, fault: "does not exceed the one before it" });
    }
    while let (Some(&smaller), Some(&larger)) = (candidates.first(), candidates.last()) {
        candidates = match smaller.cmp(&(sum - larger)) {
            Ordering::Equal => return Ok([larger, smaller]),
            Ordering::Less => &candidates[1..],
            Ordering::Greater => &candidates[..candidates.len() - 1],
        };
    }
    Err(Error::NotAnAdditionChain { index, fault: "is not the sum of two earlier entries" })
}

/// The last entry of `chain`, or its first fault.
pub(super) fn check(chain: &[usize]) -> Result<usize, Error> {
    if chain.first() != Some(&1) {
        return Err(Error::NotAnAdditionChain { index: 0, fault: "must be 1" });
    }
    (1..chain.len()).try_for_each(|index| summands(chain, index).map(drop))?;
    Ok(chain[chain.len() - 1])
}
