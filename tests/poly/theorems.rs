//! The paper's bounds, by a count of ring operations.
//!
//! M(n) is the count for the crate's own product of two polynomials of n coefficients: 2n² − 2n + 1 while that is
//! schoolbook, and Karatsuba's count beyond. Every iteration starts from precision 1, as in the paper.

use quorem::newton::{Newton, Schedule};
use quorem::poly::Poly;

use crate::counting::{inverse_cost, operations, product_cost, words};

fn cost(schedule: Schedule, terms: usize) -> u64 {
    inverse_cost(terms, Newton::new(schedule).with_seed(1))
}

fn bound(products: u64, terms: usize) -> u64 {
    products * product_cost(terms) + terms as u64
}

#[test]
fn the_product_is_schoolbook_at_first_and_then_triples_as_the_length_doubles() {
    for len in 1..8 {
        assert_eq!(product_cost(len), (2 * len * len - 2 * len + 1) as u64);
    }
    for len in [64, 100, 256, 333, 1024] {
        let (half, whole) = (product_cost(len), product_cost(2 * len));
        assert!((3 * half..=3 * half + 8 * len as u64).contains(&whole), "{half} then {whole} at {len}");
    }
}

#[test]
fn theorem_2_three_products_at_powers_of_two() {
    for terms in (0..=12).map(|power| 1 << power) {
        let doubling = cost(Schedule::Doubling, terms);
        assert!(doubling <= bound(3, terms), "{doubling} at {terms}");
        assert_eq!([cost(Schedule::Truncated, terms), cost(Schedule::Halving, terms)], [doubling; 2]);
    }
}

#[test]
fn theorem_3_five_products_at_any_length() {
    for terms in (1..=400).chain((9..=12).flat_map(|power| (1 << power) - 2..=(1 << power) + 2)) {
        let (truncated, bound) = (cost(Schedule::Truncated, terms), bound(5, terms));
        assert!(truncated <= bound, "{truncated} > {bound} at {terms}");
    }
}

#[test]
fn algorithm_1_pays_for_the_next_power_of_two_and_algorithm_3_does_not() {
    for terms in [33, 257, 1025] {
        assert_eq!(cost(Schedule::Doubling, terms), cost(Schedule::Doubling, 2 * terms - 2));
        // One more term is one sum of `terms` − 1 products, one product and one negation.
        assert_eq!(cost(Schedule::Truncated, terms), cost(Schedule::Truncated, terms - 1) + 2 * terms as u64 - 1);
    }
}

#[test]
fn division_over_a_users_ring_costs_a_few_products() {
    for len in [500, 1024, 3000] {
        let division = operations(2 * len, |a| a.div_rem(&Poly::new(a.ring().clone(), words(len))).unwrap());
        assert!(division <= 3 * product_cost(len), "{division} at {len}");
    }
}
