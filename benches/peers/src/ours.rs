//! quorem: on slices, as GMP is called; and on `BigUint`, as a user of num-bigint would call it.

use num_bigint::BigUint;
use quorem::poly::Poly;
use quorem::ring::Zn;
use quorem::{Divisor, limbs};

use crate::race::Contender;
use crate::rival::Rival;
use crate::rust_crates::{convert, one, two};
use crate::task::{Answer, Division, Entry, Task, Words, with_product};

/// Text has no functions on slices, so it takes `BigUint`.
pub fn on_slices(task: &Task) -> Option<Entry<'_>> {
    Some(match task {
        Task::Divide(pairs) => Contender::new(
            pairs.iter().map(Division::new).collect(),
            |it| limbs::div_rem(&mut it.quotient, &mut it.remainder, it.dividend, it.divisor).unwrap(),
            |division, ()| division.answer(),
        ),
        Task::Prepared(pairs) => Contender::new(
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
        Task::Parse(texts) => {
            Contender::new(texts.iter().collect(), |text| quorem::from_str_radix::<BigUint>(text, 10).unwrap(), one)
        }
        Task::Gcd(pairs) => into_slice(pairs, |out, [a, b]| limbs::gcd(out, a, b).unwrap()),
        Task::Invert(pairs) => into_slice(pairs, |out, [a, m]| limbs::mod_inverse(out, a, m).unwrap()),
        Task::Power(cases) => into_slice(cases, |out, [a, e, m]| limbs::mod_pow(out, a, e, m).unwrap()),
        Task::Root(numbers) => Contender::new(
            numbers.iter().map(|a| (a, vec![0; a.len() / 2], vec![0; a.len() / 2 + 1])).collect(),
            |(a, root, remainder)| limbs::sqrt_rem(root, remainder, a).unwrap(),
            |(_, root, remainder), ()| Answer::numbers([root, remainder]),
        ),
        Task::Poly(operation, modulus, pairs) => Contender::new(
            pairs.iter().map(|pair| pair.clone().map(|it| Poly::new(Zn::new(*modulus).unwrap(), it))).collect(),
            |pair| operation.call(pair).unwrap(),
            |_, [first, second]| Answer::numbers([&first, &second]),
        ),
    })
}

/// For a result as long as the first operand.
fn into_slice<'a, const N: usize>(cases: &'a [[Words; N]], call: impl Fn(&mut [u64], &[Words; N]) + 'a) -> Entry<'a> {
    Contender::new(
        cases.iter().map(|case| (vec![0; case[0].len()], case)).collect(),
        move |(out, case)| call(out, case),
        |(out, _), ()| Answer::numbers([out]),
    )
}

/// Conversions and the allocation of results are timed too.
pub fn on_big_uint(task: &Task) -> Option<Entry<'_>> {
    let pairs = convert::<BigUint, 2>;
    Some(match task {
        Task::Divide(cases) => Contender::new(pairs(cases), |[a, b]| quorem::div_rem(&*a, &*b), two),
        Task::Prepared(cases) => Contender::new(
            pairs(cases).into_iter().map(|[a, b]| (a, Divisor::new(&b).unwrap())).collect(),
            |(a, divisor)| divisor.div_rem(a),
            two,
        ),
        Task::Multiply(cases) => Contender::new(pairs(cases), |[a, b]| quorem::mul(&*a, &*b), one),
        Task::Print(_) | Task::Parse(_) => return on_slices(task),
        Task::Gcd(cases) => Contender::new(pairs(cases), |[a, b]| quorem::gcd(&*a, &*b), one),
        Task::Invert(cases) => Contender::new(pairs(cases), |[a, m]| quorem::mod_inverse(&*a, &*m).unwrap(), one),
        Task::Power(cases) => {
            Contender::new(convert::<BigUint, 3>(cases), |[a, e, m]| quorem::mod_pow(&*a, &*e, &*m).unwrap(), one)
        }
        Task::Root(numbers) => Contender::new(
            numbers.iter().map(|limbs| <BigUint as Rival>::from_limbs(limbs)).collect(),
            |a| quorem::sqrt_rem(&*a).unwrap(),
            two,
        ),
        Task::Poly(..) => return None,
    })
}
