//! quorem: slices for arithmetic, as GMP gets, and `BigUint` for text.

use num_bigint::BigUint;
use quorem::limbs;
use quorem::poly::Poly;
use quorem::ring::Zn;

use crate::race::Contender;
use crate::rival::Rival;
use crate::task::{Answer, Division, Entry, Task, Words, with_product};

pub fn enter(task: &Task) -> Entry<'_> {
    let poly = |modulus: u64, coefficients: &Words| Poly::new(Zn::new(modulus).unwrap(), coefficients.clone());
    match task {
        Task::Divide { pairs, is_prepared: false } => Contender::new(
            pairs.iter().map(Division::new).collect(),
            |it| limbs::div_rem(&mut it.quotient, &mut it.remainder, it.dividend, it.divisor).unwrap(),
            |division, ()| division.answer(),
        ),
        Task::Divide { pairs, is_prepared: true } => Contender::new(
            pairs.iter().map(|pair| (Division::new(pair), limbs::Divisor::new(&pair[1]).unwrap())).collect(),
            |(it, divisor)| divisor.div_rem(&mut it.quotient, &mut it.remainder, it.dividend).unwrap(),
            |(division, _), ()| division.answer(),
        ),
        Task::Multiply(pairs) => Contender::new(
            pairs.iter().map(with_product).collect(),
            |(a, b, product)| limbs::mul(product, a, b).unwrap(),
            |(.., product), ()| Answer::numbers([product]),
        ),
        Task::Print(numbers) => Contender::new(
            numbers.iter().map(|limbs| <BigUint as Rival>::from_limbs(limbs)).collect(),
            |number| quorem::to_str_radix(&*number, 10).unwrap(),
            |_, text| Answer::Text(text),
        ),
        Task::Parse(texts) => Contender::new(
            texts.iter().collect(),
            |text| quorem::from_str_radix::<BigUint>(text, 10).unwrap(),
            |_, number| Answer::numbers([&number.to_u64_digits()]),
        ),
        Task::PolyDivide { modulus, pairs } => Contender::new(
            pairs.iter().map(|[a, b]| (poly(*modulus, a), poly(*modulus, b))).collect(),
            |(a, b)| a.div_rem(b).unwrap(),
            |_, (quotient, remainder)| Answer::numbers([quotient.coeffs(), remainder.coeffs()]),
        ),
        Task::PolyInvert { modulus, series } => Contender::new(
            series.iter().map(|series| (poly(*modulus, series), series.len())).collect(),
            |(series, terms)| series.inv_series(*terms).unwrap(),
            |_, inverse| Answer::numbers([inverse.coeffs()]),
        ),
    }
}
