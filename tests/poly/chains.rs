//! Which lists are addition chains.

use quorem::Error;

use crate::poly;

#[test]
fn exactly_the_addition_chains_are_accepted() {
    let f = poly(1000, "7 + 3x + 501x^2 + x^5 + 9x^8 + 2x^11");
    // Every increasing list from 1 to at most 13, such as 1, 2, 4, 5, 8, where 8 does not use the entry before it.
    for members in 0..1 << 12 {
        let chain: Vec<usize> = (1..=13).filter(|entry| (2 * members + 1) >> (entry - 1) & 1 == 1).collect();
        let is_sum = |sum: usize| chain.iter().any(|a| chain.iter().any(|b| a + b == sum));
        match ((1..chain.len()).find(|&index| !is_sum(chain[index])), f.inv_series_along(&chain)) {
            (None, inverse) => assert_eq!(inverse, f.inv_series(chain[chain.len() - 1])),
            (Some(first), Err(Error::NotAnAdditionChain { index, .. })) => assert_eq!(index, first),
            (_, other) => panic!("{chain:?} gave {other:?}"),
        }
    }
}

#[test]
fn each_fault_is_named() {
    let fault = |chain: &[usize]| poly(7, "1 + x").inv_series_along(chain).unwrap_err().to_string();
    for (chain, expected) in [
        (&[][..], "index 0 must be 1"),
        (&[0], "index 0 must be 1"),
        (&[2, 4], "index 0 must be 1"),
        (&[1, 2, 2], "index 2 does not exceed the one before it"),
        (&[1, 2, 4, 3], "index 3 does not exceed the one before it"),
        (&[1, 2, 3, 6, 11], "index 4 is not the sum of two earlier entries"),
        (&[1, usize::MAX], "index 1 is not the sum of two earlier entries"),
    ] {
        assert_eq!(fault(chain), format!("not an addition chain: the entry at {expected}"));
    }
    assert_eq!(fault(&(0..usize::BITS).map(|power| 1 << power).collect::<Vec<_>>()), "out of memory");
    assert_eq!(poly(10, "2 + x").inv_series_along(&[1, 2]), Err(Error::ConstantCoefficientNotUnit));
}
