//! Roots at the edges of their ranges, where the root is known because the radicand was built from it.

use num_bigint::BigUint;

use super::*;
use crate::testing::{Random, big, cases};

const SCHEDULES: [Schedule; 3] = [Schedule::Doubling, Schedule::Truncated, Schedule::Halving];

#[test]
fn a_square_and_a_remainder_come_apart_again_under_every_schedule() {
    let random = &mut Random(16);
    for cx in Context::all() {
        for _ in 0..cases(300) {
            let len = random.len(300);
            let root = big(&random.limbs(len));
            let small = [BigUint::ZERO, 1u8.into(), big(&random.limbs(len)) % &root][random.below(3)].clone();
            let remainder = if random.below(2) == 0 { small } else { &root * 2u8 - small };
            let a = (&root * &root + &remainder).to_u64_digits();
            let newton = Newton::new(SCHEDULES[random.below(3)]);
            let newton = if random.below(2) == 0 { newton } else { newton.with_seed(random.len(20)) };
            let (s, r) = (&mut vec![7; len], &mut vec![7; len + 1]);
            sqrt_rem_in(&cx, s, r, &a, newton).unwrap();
            assert_eq!((big(s), big(r)), (root, remainder), "{a:x?} {newton:?}");
        }
    }
}

#[test]
fn roots_step_at_each_power() {
    let random = &mut Random(17);
    for cx in Context::all() {
        for _ in 0..cases(40) {
            let degree = random.len(300) as u32;
            let len = random.len(1 + 150 / degree as usize);
            let root = big(&random.limbs(len));
            let (power, next) = (root.pow(degree), (&root + 1u8).pow(degree));
            for (a, expected) in
                [(&power - 1u8, &root - 1u8), ((&power + next - 1u8) / 2u8, root.clone()), (power, root)]
            {
                let out = &mut vec![7; len];
                nth_root_in(&cx, out, &a.to_u64_digits(), degree, SCHEDULES[random.below(3)]).unwrap();
                assert_eq!(big(out), expected, "root {degree} of {a:x}");
            }
        }
    }
}
