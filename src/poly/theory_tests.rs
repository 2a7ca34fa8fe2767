//! Gcds, powers, evaluation and series on every backend and set of thresholds, against closed forms.

use super::{Divisor, Poly};
use crate::Error;
use crate::context::Context;
use crate::newton::{Newton, Schedule};
use crate::ring::{Ring, Zn};
use crate::testing::{Random, cases};

/// The largest primes for each kernel, and one with roots of unity.
const PRIMES: [u64; 6] = [998_244_353, (1 << 30) - 35, (1 << 31) - 1, (1 << 32) - 5, (1 << 60) - 93, u64::MAX - 58];
/// The largest moduli for each kernel, and even ones.
const COMPOSITES: [u64; 6] = [2, 1 << 30, 1 << 31, (1 << 31) + 2, 1 << 63, u64::MAX];

fn parse(modulus: u64, text: &str) -> Poly<Zn> {
    Poly::parse(Zn::new(modulus).unwrap(), text).unwrap()
}

/// `len` coefficients, often the largest, under a leading ±1.
fn unit_led(random: &mut Random, ring: Zn, len: usize) -> Poly<Zn> {
    let (top, extreme) = (ring.modulus() - 1, random.below(2) == 0);
    let mut coeffs: Vec<u64> = (0..len).map(|_| if extreme { top } else { random.word() }).collect();
    coeffs.push([1, top][random.below(2)]);
    Poly::new(ring, coeffs)
}

/// Each context with each modulus, for as many rounds.
fn settings(moduli: &[u64], rounds: usize) -> impl Iterator<Item = (Context, Zn)> {
    let rings = moduli.iter().map(|&modulus| Zn::new(modulus).unwrap()).cycle().take(moduli.len() * cases(rounds));
    rings.flat_map(|ring| Context::all().into_iter().map(move |cx| (cx, ring)))
}

#[test]
fn a_pair_built_from_its_quotients_has_the_cofactors_that_they_give() {
    let random = &mut Random(1);
    for (cx, ring) in settings(&[PRIMES, COMPOSITES].concat(), 2) {
        let constant = |value| Poly::new(ring, vec![value]);
        let (len, degree, period) = (random.len(40) - 1, random.len(300), random.len(60));
        let g = Poly::new(ring, [&unit_led(random, ring, len).coeffs()[..len], &[1]].concat());
        let (mut a, mut b, mut x, mut y) = (g.clone(), constant(0), constant(1), constant(0));
        while a.degree() < Some(len + degree) {
            let len = if random.below(period) == 0 { random.len(degree) } else { 1 };
            let q = unit_led(random, ring, len);
            (a, b, x, y) = (&q * &a + b, a, y.clone(), x - q * y);
        }
        assert_eq!(a.gcd_in(&cx, &b).unwrap(), g, "{a:?} {b:?}");
        assert_eq!(a.extended_gcd_in(&cx, &b).unwrap(), (g.clone(), x.clone(), y.clone()), "{a:?} {b:?}");
        assert_eq!(b.extended_gcd_in(&cx, &a).unwrap(), (g, y.clone(), x));
        assert_eq!(b.mod_inverse_in(&cx, &a), if len == 0 { Ok(y) } else { Err(Error::NotInvertible) });
    }
}

#[test]
fn gcds_of_sparse_equal_and_zero_operands() {
    for (cx, ring) in settings(&[2, 3, 10, PRIMES[4]], 1) {
        let poly = |text| parse(ring.modulus(), text);
        assert_eq!(poly("x^1000 - 1").gcd_in(&cx, &poly("x^615 - 1")), Ok(poly("x^5 - 1")));
        for [a, b, g, x, y] in [
            ["0", "0", "0", "0", "0"],
            ["-x", "0", "x", "-1", "0"],
            ["0", "-x", "x", "0", "-1"],
            ["x", "x", "x", "0", "1"],
            ["x + 1", "x", "1", "1", "-1"],
            ["x^900 + 1", "x", "1", "1", "-x^899"],
        ] {
            assert_eq!(poly(a).extended_gcd_in(&cx, &poly(b)), Ok((poly(g), poly(x), poly(y))), "{a}, {b}");
        }
        assert_eq!(poly("0").mod_inverse_in(&cx, &poly("-1")), Ok(poly("0")));
        assert_eq!(poly("x^500").mod_inverse_in(&cx, &poly("x^7 - 1")), Ok(poly("x^4")));
        assert_eq!(poly("0").mod_inverse_in(&cx, &poly("x")), Err(Error::NotInvertible));
        assert_eq!(poly("1").mod_inverse_in(&cx, &poly("0")), Err(Error::ZeroModulus));
    }
}

#[test]
fn a_remainder_that_leads_with_no_unit_is_refused_at_any_depth() {
    let random = &mut Random(2);
    for (cx, ring) in settings(&[4, 1 << 31, 1 << 63], 2) {
        let len = random.len(60);
        let mut b = unit_led(random, ring, len - 1) * parse(ring.modulus(), "2");
        let mut a = unit_led(random, ring, len);
        for _ in 0..random.len(200) {
            (a, b) = (unit_led(random, ring, 1) * &a + b, a);
        }
        assert_eq!(a.gcd_in(&cx, &b), Err(Error::LeadingCoefficientNotUnit));
        assert_eq!(b.mod_inverse_in(&cx, &a), Err(Error::LeadingCoefficientNotUnit));
    }
    assert_eq!(parse(10, "2x").gcd(&parse(10, "0")), Err(Error::LeadingCoefficientNotUnit));
    assert_eq!(parse(10, "x").gcd(&parse(11, "x")), Err(Error::MixedRings));
}

#[test]
fn powers_modulo_x_to_the_n_minus_1_permute_the_terms() {
    // In characteristic p, f^p is f(x^p).
    let random = &mut Random(3);
    for (cx, ring) in settings(&[3, PRIMES[0], PRIMES[4], PRIMES[5]], 1) {
        let (len, p) = (random.len(150), u128::from(ring.modulus()));
        let (f, modulus) = (unit_led(random, ring, 2 * len), parse(ring.modulus(), &format!("x^{len} - 1")));
        let mut expected = vec![0; len];
        for (index, coeff) in f.coeffs().iter().enumerate() {
            let place = (p * p % len as u128) as usize * index % len;
            expected[place] = ring.add(&expected[place], coeff);
        }
        let (exponent, expected) = ([(p * p) as u64, ((p * p) >> 64) as u64, 0], Ok(Poly::new(ring, expected)));
        assert_eq!(f.mod_pow_in(&cx, &exponent, &modulus), expected);
        assert_eq!(Divisor::new_in(&cx, &modulus).unwrap().mod_pow(&f, &exponent), expected);
    }
    let power = |base, exponent: &[u64], modulus| parse(10, base).mod_pow(exponent, &parse(10, modulus));
    assert_eq!((power("0", &[], "x"), power("0", &[0, 0], "3")), (Ok(parse(10, "1")), Ok(parse(10, "0"))));
    assert_eq!(power("x", &[], "0"), Err(Error::ZeroModulus));
    assert_eq!(power("x", &[], "2x"), Err(Error::LeadingCoefficientNotUnit));
}

/// Sums of products are random here, and come near their bound only when they have few terms.
#[test]
fn powers_by_a_table_fit_on_both_sides_of_two_words_and_of_one_reduction() {
    let (random, cx) = (&mut Random(6), &Context::all()[0]);
    for terms in 2..=6 {
        for edge in [(u128::MAX / u128::from(terms)).isqrt() as u64, u64::MAX / terms] {
            for (modulus, degree) in (edge - 1..=edge + 2).flat_map(|modulus| [(modulus, 2), (modulus, 3)]) {
                let ring = Zn::new(modulus).unwrap();
                let mut monic = |len| Poly::new(ring, (0..len).map(|_| random.word()).chain([1]).collect());
                let (base, m) = (monic(degree), monic(degree));
                let expected = (1..cases(4) * 64).fold(base.clone(), |power, _| &power * &power % &m * &base % &m);
                assert_eq!(base.mod_pow_in(cx, &vec![u64::MAX; cases(4)], &m), Ok(expected), "{base:?} {m:?}");
            }
        }
    }
}

#[test]
fn values_are_those_of_horners_rule_and_interpolation_undoes_them() {
    let random = &mut Random(4);
    for (cx, ring) in settings(&[PRIMES, COMPOSITES].concat(), 2) {
        let (n, len, count) = (ring.modulus(), random.len(300), random.len(300));
        let f = unit_led(random, ring, len - 1);
        let points: Vec<u64> = (0..count).map(|index| if index % 9 == 0 { n - 1 } else { random.word() }).collect();
        let horner = |&x: &u64| {
            let step = |high, &coeff| (high * u128::from(x) + u128::from(coeff)) % u128::from(n);
            f.coeffs().iter().rfold(0, step) as u64
        };
        assert_eq!(f.evaluate_many_in(&cx, &points), Ok(points.iter().map(horner).collect()), "{f:?} {points:?}");
        if PRIMES.contains(&n) {
            let points: Vec<u64> = (0..len.max(count) as u64).map(|index| u64::MAX - 7 * index).collect();
            let values: Vec<u64> = points.iter().map(horner).collect();
            assert_eq!(Poly::interpolate_in(&cx, ring, &points, &values), Ok(f));
        }
    }
}

#[test]
fn interpolation_names_the_points_at_fault() {
    let interpolate = |points: &[u64], len| Poly::interpolate(Zn::new(35).unwrap(), points, &[1; 9][..len]);
    assert_eq!((interpolate(&[], 0), interpolate(&[0, 1, 2], 3)), (Ok(parse(35, "0")), Ok(parse(35, "1"))));
    assert_eq!(interpolate(&[0, 1], 3), Err(Error::MismatchedPoints { points: 2, values: 3 }));
    assert_eq!(interpolate(&[0, 1, 2, 36], 4), Err(Error::RepeatedPoint { first: 1, second: 3 }));
    assert_eq!(interpolate(&[0, 1, 2, 9], 4), Err(Error::DifferenceNotUnit { first: 2, second: 3 }));
}

#[test]
fn series_match_their_closed_forms_under_every_schedule() {
    let random = &mut Random(5);
    for (cx, ring) in settings(&[&PRIMES[..], &[401 * 409]].concat(), 3) {
        let schedule = Newton::new([Schedule::Doubling, Schedule::Truncated, Schedule::Halving][random.below(3)]);
        let newton = if random.below(2) == 0 { schedule } else { schedule.with_seed(random.len(20)) };
        let (terms, c) = (if random.below(4) == 0 { 401 } else { random.len(401) }, ring.reduce(random.word()));
        // The logarithm of 1/(1 − c·x) has the terms c^k/k, and its square has the terms (k + 1)·c^k.
        let powers = || core::iter::successors(Some(1), |power| Some(ring.mul(power, &c))).zip(0..terms as u64);
        let series =
            |weight: &dyn Fn(u64) -> u64| Poly::new(ring, powers().map(|(x, k)| ring.mul(&x, &weight(k))).collect());
        let (f, log, square) = (series(&|_| 1), series(&|k| ring.inverse(&k).unwrap_or(0)), series(&|k| k + 1));
        assert_eq!(f.log_series_in(&cx, terms, newton), Ok(log.clone()), "{newton:?}");
        assert_eq!(log.exp_series_in(&cx, terms, newton), Ok(f.clone()), "{newton:?}");
        assert_eq!(square.sqrt_series_in(&cx, terms, newton), Ok(f), "{newton:?}");
    }
}

#[test]
fn series_name_what_they_lack() {
    let missing = |denominator| Err(Error::MissingReciprocal { denominator });
    assert_eq!(parse(7, "x").exp_series(8), missing(7));
    assert_eq!(parse(7, "x").exp_series(usize::MAX), missing(7));
    assert_eq!(parse(1031 * 1033, "1 + x").log_series(2000), missing(1031));
    assert_eq!(parse(6, "1 + x").log_series(3), missing(2));
    assert_eq!(parse(6, "1 + x").sqrt_series(2), missing(2));
    assert_eq!(parse(6, "1 + x").sqrt_series(1), Ok(parse(6, "1")));
    assert_eq!(parse(6, "x").exp_series(2), Ok(parse(6, "1 + x")));
    assert_eq!(parse(7, "0").exp_series(0), Ok(parse(7, "0")));
    assert_eq!(parse(7, "1").exp_series(0), Err(Error::ConstantCoefficientNotZero));
    assert_eq!(parse(7, "0").log_series(3), Err(Error::ConstantCoefficientNotOne));
    assert_eq!(parse(7, "4").sqrt_series(3), Err(Error::ConstantCoefficientNotOne));
    let (x, one) = (parse(PRIMES[4], "x"), parse(PRIMES[4], "1"));
    for series in [x.exp_series(usize::MAX), one.log_series(usize::MAX), one.sqrt_series(usize::MAX)] {
        assert_eq!(series, Err(Error::OutOfMemory));
    }
}

#[cfg(feature = "num-bigint")]
#[test]
fn over_the_integers_only_signs_are_divided_by() {
    use crate::ring::Integers;

    let poly = |text| Poly::parse(Integers, text).unwrap();
    assert_eq!(poly("x^900 - 1").gcd(&poly("x^615 - 1")), Ok(poly("x^15 - 1")));
    assert_eq!(poly("x + 2").gcd(&poly("x")), Err(Error::LeadingCoefficientNotUnit));
    assert_eq!(
        poly("x").mod_pow(&[100], &poly("x^2 - x - 1")),
        Ok(poly("354224848179261915075x + 218922995834555169026"))
    );
    assert_eq!(poly("x^2 - 3").evaluate_many(&[(-2).into(), 5.into()]), Ok(vec![1.into(), 22.into()]));
    assert_eq!(Poly::interpolate(Integers, &[3.into(), 4.into()], &[1.into(), 6.into()]), Ok(poly("5x - 14")));
    assert_eq!(poly("x").exp_series(3), Err(Error::MissingReciprocal { denominator: 2 }));
}
