//! Each backend's lazy arithmetic at the edges of its ranges, against `u128`.

use super::butterflies::{self, Twiddle};
use super::primes::{mul_mod, pow_mod};
use super::*;
use crate::Error;
use crate::arch::{Backend, Constant, Field, Lanes, MAX_LANES, with_lanes, with_roomy_lanes};
use crate::context::Context;
use crate::testing::{Random, cases};

/// Residues that are largest unsigned or largest centred, and a few others.
fn extreme(random: &mut Random, p: u64) -> u64 {
    let near = random.word() % 3;
    [p - 1 - near, p / 2 - near, p / 2 + 1 + near, 1 + near, 1 + random.word() % (p - 1)][random.below(5)]
}

/// The network that `butterflies` describes, on exact residues.
fn reference(x: &mut [u64], w: &[u64], p: u64, forward: bool) {
    let levels = x.len().ilog2();
    for level in (0..levels).map(|level| if forward { level } else { levels - 1 - level }) {
        let half = x.len() >> (level + 1);
        for (block, values) in x.chunks_mut(2 * half).enumerate() {
            let w = w[(1 << level) - 1 + block];
            for i in 0..half {
                let (a, b) = (values[i], if forward { mul_mod(values[i + half], w, p) } else { values[i + half] });
                (values[i], values[i + half]) = ((a + b) % p, mul_mod(a + p - b, if forward { 1 } else { w }, p));
            }
        }
    }
}

fn padded<V: Copy>(x: &mut [V], network: impl Fn(&mut [V; 8])) {
    let mut all = core::array::from_fn(|index| x[index % x.len()]);
    network(&mut all);
    x.copy_from_slice(&all[..x.len()]);
}

/// Thirteen forward networks, the last ones of three levels, a convolution of degree 7, and the way back, with no
/// reduction but the backend's own. Twiddles need not be roots for the ranges to hold.
fn stress<L: Lanes>(lanes: L, p: u64, random: &mut Random) {
    let field = L::Field::new(lanes, p);
    let twiddles = |random: &mut Random| {
        let w: [u64; 7] = core::array::from_fn(|_| extreme(random, p));
        let expanded: [Twiddle<L>; 7] =
            w.map(|w| field.twiddle(lanes.splat(L::Field::table_word(Constant::new(w, p), p))));
        (w, expanded)
    };
    let networks = |random: &mut Random,
                    x: &mut [L::Vector; 8],
                    exact: &mut [u64; 8],
                    radix: usize,
                    forward: bool,
                    again: bool| {
        let turn = random.below(8);
        x.rotate_left(turn);
        exact.rotate_left(turn);
        for (x, exact) in x.chunks_mut(radix).zip(exact.chunks_mut(radix)) {
            let (w, expanded) = twiddles(random);
            let network = match (radix, forward, again) {
                (4, true, false) => butterflies::forward::<L, 4, false>,
                (8, true, false) => butterflies::forward::<L, 8, false>,
                (8, true, true) => butterflies::forward::<L, 8, true>,
                (8, false, false) => butterflies::inverse::<L, 8, false>,
                (2, false, true) => butterflies::inverse::<L, 2, true>,
                (4, false, true) => butterflies::inverse::<L, 4, true>,
                (8, false, true) => butterflies::inverse::<L, 8, true>,
                _ => unreachable!(),
            };
            padded(x, |x| network(field, x, &expanded));
            reference(exact, &w, p, forward);
        }
    };

    let words: [u64; 8] = core::array::from_fn(|_| {
        if PRIMES.contains(&p) || L::Field::ROOMY { u64::MAX - extreme(random, p) / 2 } else { extreme(random, p) }
    });
    let (mut x, mut exact) = (words.map(|word| field.import(lanes.splat(word))), words.map(|word| word % p));
    // As on block 0, which alone may be cut in two. A first value goes on only to block 0 again, so here it is
    // replaced.
    let (radix, (mut w, expanded)) = ([2, 4][random.below(2)], twiddles(random));
    w[..2].fill(1);
    for (x, exact) in x.chunks_mut(radix).zip(exact.chunks_mut(radix)) {
        let network = if radix == 2 { butterflies::forward_first::<L, 2> } else { butterflies::forward_first::<L, 4> };
        padded(x, |x| network(field, x, &expanded));
        reference(exact, &w, p, true);
        (x[0], exact[0]) = (x[1], exact[1]);
    }
    for _ in 0..13 {
        networks(random, &mut x, &mut exact, 4, true, false);
    }
    networks(random, &mut x, &mut exact, 8, true, false);
    if L::LANES == 8 {
        networks(random, &mut x, &mut exact, 8, true, true);
    }

    let ((kept, _), (twist, expanded)) = (twiddles(random), twiddles(random));
    let terms = x.first_chunk_mut::<7>().unwrap();
    field.convolve(
        terms,
        &kept.map(|word| field.keep(field.import_small(lanes.splat(word)))),
        field.negate(expanded[0]),
    );
    let montgomery = pow_mod(p.div_ceil(2), L::Field::MONTGOMERY_BITS.into(), p);
    exact = core::array::from_fn(|k| {
        let term = |i: usize| {
            mul_mod(mul_mod(exact[i], kept[(7 + k % 7 - i) % 7], p), if i > k % 7 { p - twist[0] } else { 1 }, p)
        };
        mul_mod((0..7).map(term).sum(), montgomery, p)
    });
    x[7] = x[0];

    networks(random, &mut x, &mut exact, 8, false, false);
    for radix in [L::LANES.max(2), 4, 4, 2, 4, 4, 4] {
        networks(random, &mut x, &mut exact, radix, false, true);
    }
    for (x, exact) in x.into_iter().zip(exact) {
        let mut words = [0; MAX_LANES];
        lanes.store(&mut words, field.export(x));
        assert!(words[..L::LANES].iter().all(|&word| word == exact), "modulo {p}");
    }
}

#[test]
fn lazy_residues_survive_the_deepest_transform_with_extreme_values() {
    let mut random = Random(8);
    for backend in Backend::available() {
        for p in [PRIMES[0], PRIMES[3], (1 << 50) - 7, 998_244_353, 17] {
            for _ in 0..cases(2000) {
                with_lanes!(backend, lanes => stress(lanes, p, &mut random));
            }
        }
        for p in ROOMY_PRIMES.into_iter().filter(|_| backend.radix52().is_some()) {
            for _ in 0..cases(2000) {
                with_roomy_lanes!(backend, true, lanes => stress(lanes, p, &mut random));
            }
        }
    }
}

#[test]
fn a_length_past_the_roots_is_an_error() {
    assert_eq!(Plan::new(Context::current(), 1 << 31, Moduli::Primes(4)).unwrap_err(), Error::TooLarge);
}
