//! Random operands, the same on every run.

/// Pairs of numbers of these lengths in limbs, lowest limb first, whose top limbs are not zero.
///
/// Small sizes get many pairs, so that the branch predictor cannot learn the whole of the work.
pub fn pairs(first_limbs: usize, second_limbs: usize) -> Vec<[Vec<u64>; 2]> {
    let mut random = fastrand::Rng::with_seed(first_limbs as u64);
    let mut number = |limbs: usize| (0..limbs).map(|_| random.u64(1..)).collect();
    let count = (2048 / first_limbs).clamp(1, 256);
    (0..count).map(|_| [number(first_limbs), number(second_limbs)]).collect()
}
