//! Random operands, the same on every run.

use quorem::Error;

/// Pairs of numbers of these lengths in limbs, lowest limb first, whose top limbs are not zero.
///
/// Small sizes get many pairs, so that the branch predictor cannot learn the whole of the work.
pub fn pairs(first_limbs: usize, second_limbs: usize) -> Vec<[Vec<u64>; 2]> {
    let mut random = fastrand::Rng::with_seed(first_limbs as u64);
    let mut number = |limbs: usize| (0..limbs).map(|_| random.u64(1..)).collect();
    let count = (2048 / first_limbs).clamp(1, 256);
    (0..count).map(|_| [number(first_limbs), number(second_limbs)]).collect()
}

/// Values with odd moduli of `limbs` limbs. Each value is below its modulus, and has an inverse.
pub fn residues(limbs: usize) -> Result<Vec<[Vec<u64>; 2]>, Error> {
    let (mut pairs, mut gcd) = (pairs(limbs, limbs), vec![0; limbs]);
    for pair in &mut pairs {
        pair.sort_by_key(|number| number[limbs - 1]);
        let [value, modulus] = pair;
        modulus[0] |= 1;
        loop {
            quorem::limbs::gcd(&mut gcd, value, modulus)?;
            if gcd[0] == 1 && gcd[1..].iter().all(|&limb| limb == 0) {
                break;
            }
            value[0] = value[0].wrapping_sub(1);
        }
    }
    Ok(pairs)
}

/// A base, an exponent of four limbs, and a modulus, as [`residues`] gives them. A power is slow, so they are fewer.
pub fn powers(limbs: usize) -> Result<Vec<[Vec<u64>; 3]>, Error> {
    let cases = residues(limbs)?.into_iter().zip(pairs(4, 0)).take(1 + 64 / limbs);
    Ok(cases.map(|([base, modulus], [exponent, _])| [base, exponent, modulus]).collect())
}
