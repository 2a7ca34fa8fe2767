//! What a num-bigint or rug user gains, with conversions included, as Markdown tables.
//!
//!     cargo bench --bench upgrade [--features gmp] [-- div|text|exact]
//!
//! The contenders of a row take turns, and each time is the least of their runs. quorem runs on one thread.

use std::hint::black_box;
use std::time::{Duration, Instant};

use num_bigint::BigUint;
use num_integer::Integer;
use quorem::{BigInteger, Round};

/// Makes this many calls, and returns how long they took.
type Contender<'a> = Box<dyn Fn(u32) -> Duration + 'a>;

fn contender<'a, R>(call: impl Fn() -> R + 'a) -> Contender<'a> {
    Box::new(move |calls| {
        let start = Instant::now();
        (0..calls).for_each(|_| drop(black_box(call())));
        start.elapsed()
    })
}

/// Seconds for one call of each contender.
fn race(contenders: &[&Contender<'_>]) -> Vec<f64> {
    const RUN: Duration = Duration::from_micros(100);
    const ROW: Duration = Duration::from_millis(400);
    let calibrate =
        |run: &Contender<'_>| (0..20).map(|log| 1 << log).find(|&calls| run(calls) >= RUN).unwrap_or(1 << 20);
    let calls: Vec<u32> = contenders.iter().map(|run| calibrate(run)).collect();
    let mut best = vec![f64::INFINITY; contenders.len()];
    let mut order: Vec<usize> = (0..contenders.len()).collect();
    let (start, mut rounds) = (Instant::now(), 0);
    while rounds < 3 || start.elapsed() < ROW {
        for &index in &order {
            // The first run of a turn finds the caches full of the last contender's data.
            for _ in 0..if best[index] < 0.05 { 2 } else { 1 } {
                best[index] = best[index].min(contenders[index](calls[index]).as_secs_f64() / f64::from(calls[index]));
            }
        }
        order.reverse();
        rounds += 1;
    }
    best
}

fn heading(title: &str, size: &str, rivals: &[&str]) {
    let columns: String = rivals.iter().map(|rival| format!(" {rival} | speed-up |")).collect();
    println!("\n### {title}\n\n| {size} | quorem |{columns}\n|{}", "--:|".repeat(2 + 2 * rivals.len()));
}

/// Prints our time, then each rival's with the ratio. A rival that is `None` would take too long.
fn row(size: &str, ours: Contender<'_>, rivals: &[Option<Contender<'_>>]) {
    let cell = |seconds: f64| match seconds * 1e9 {
        ns if ns < 1e3 => format!("{ns:.1} ns"),
        ns if ns < 1e6 => format!("{:.2} µs", ns / 1e3),
        ns => format!("{:.2} ms", ns / 1e6),
    };
    let times = race(&[&ours].into_iter().chain(rivals.iter().flatten()).collect::<Vec<_>>());
    let mut rival_times = times[1..].iter();
    print!("| {size} | {} |", cell(times[0]));
    for rival in rivals {
        match rival.as_ref().and_then(|_| rival_times.next()) {
            Some(&time) => print!(" {} | {:.2} |", cell(time), time / times[0]),
            None => print!(" | |"),
        }
    }
    println!();
}

/// Seeded random operands.
struct Random(u64);

impl Random {
    fn next(&mut self) -> u32 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 32) as u32
    }

    /// A number of exactly `bits` bits.
    fn number(&mut self, bits: u64) -> BigUint {
        let mut x = BigUint::new((0..bits.div_ceil(32)).map(|_| self.next()).collect()) >> (bits.wrapping_neg() % 32);
        x.set_bit(bits - 1, true);
        x
    }

    fn digits(&mut self, len: usize) -> String {
        (0..len).map(|place| if place == 0 { '7' } else { char::from(b'0' + (self.next() % 10) as u8) }).collect()
    }
}

#[cfg(feature = "gmp")]
fn to_rug(x: &BigUint) -> rug::Integer {
    rug::Integer::from_digits(&x.to_u64_digits(), rug::integer::Order::Lsf)
}

fn division(random: &mut Random) {
    heading("`div_rem` on `BigUint`", "limbs", &["num-bigint"]);
    let balanced = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 64, 128, 256, 1000, 10_000, 100_000].map(|n| (2 * n, n));
    let others = [(1, 1), (2, 2), (3, 1), (3, 2), (8, 1), (9, 8), (64, 1), (64, 2), (65, 64), (1000, 1), (1001, 1000)];
    for (a_limbs, b_limbs) in balanced.into_iter().chain(others) {
        // num-bigint is at its best when the divisor's top bit is set.
        for spare_bits in if a_limbs <= 1001 { &[0, 7][..] } else { &[7] } {
            let b = random.number(64 * b_limbs - spare_bits);
            let a = random.number(64 * a_limbs).max(&b + 1u8);
            assert_eq!(quorem::div_rem(&a, &b), a.div_rem(&b));
            row(
                &format!("{a_limbs} by {b_limbs}{}", if *spare_bits == 0 { ", top bit set" } else { "" }),
                contender(|| quorem::div_rem(black_box(&a), black_box(&b))),
                &[Some(contender(|| black_box(&a).div_rem(black_box(&b))))],
            );
        }
    }
}

fn text(random: &mut Random) {
    let rivals = if cfg!(feature = "gmp") { &["num-bigint", "GMP"][..] } else { &["num-bigint"] };
    let parse = |text: &str| quorem::from_str_radix::<BigUint>(black_box(text), 10).unwrap();
    let print = |x: &BigUint| quorem::to_str_radix(black_box(x), 10).unwrap();
    let lens = [1, 5, 19, 38, 100, 300, 1000, 3000, 10_000, 100_000, 1_000_000, 10_000_000];
    let samples = lens.map(|len| random.digits(len)).map(|text| (parse(&text), text));

    heading("Printing a `BigUint` in decimal", "digits", rivals);
    for (x, text) in &samples {
        assert!(print(x) == *text);
        let by_num = (text.len() <= 1_000_000).then(|| contender(|| black_box(x).to_str_radix(10)));
        #[cfg(feature = "gmp")]
        let by_gmp = {
            let x = to_rug(x);
            Some(contender(move || black_box(&x).to_string_radix(10)))
        };
        row(
            &text.len().to_string(),
            contender(|| print(x)),
            &[
                by_num,
                #[cfg(feature = "gmp")]
                by_gmp,
            ],
        );
    }

    heading("Parsing a decimal `BigUint`", "digits", rivals);
    for (_, text) in &samples {
        let by_num = (text.len() <= 1_000_000).then(|| contender(|| black_box(text).parse::<BigUint>()));
        #[cfg(feature = "gmp")]
        let by_gmp = {
            assert!(text.parse() == Ok(to_rug(&parse(text))));
            Some(contender(|| black_box(text).parse::<rug::Integer>()))
        };
        row(
            &text.len().to_string(),
            contender(|| parse(text)),
            &[
                by_num,
                #[cfg(feature = "gmp")]
                by_gmp,
            ],
        );
    }
}

fn exact_division<T: BigInteger>(
    random: &mut Random,
    name: &str,
    convert: fn(&BigUint) -> T,
    (rival, by_rival): (&str, fn(&T, &T) -> T),
) {
    heading(&format!("`div_exact` on `{name}`"), "limbs", &["quorem's quotient", rival]);
    let balanced = [2, 8, 16, 32, 64, 128, 256, 512, 1000, 3000, 10_000, 100_000].map(|n| (n, n));
    for (q_limbs, b_limbs) in balanced.into_iter().chain([(1000, 32), (32, 1000), (30_000, 1000), (1000, 30_000)]) {
        let (q, b) = (random.number(64 * q_limbs - 3), random.number(64 * b_limbs - 7));
        let [a, b, q] = [&quorem::mul(&q, &b), &b, &q].map(convert);
        assert!(quorem::div_exact(&a, &b) == q);
        let by_quotient = contender(|| Round::Trunc.div(black_box(&a), black_box(&b)));
        row(
            &format!("{} by {b_limbs}", q_limbs + b_limbs),
            contender(|| quorem::div_exact(black_box(&a), black_box(&b))),
            &[Some(by_quotient), Some(contender(|| by_rival(black_box(&a), black_box(&b))))],
        );
    }
}

fn main() {
    #[cfg(feature = "parallel")]
    quorem::set_threads(1);
    let filter = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
    let wanted = |table: &str| filter.as_deref().is_none_or(|filter| filter == table);
    if wanted("div") {
        division(&mut Random(1));
    }
    if wanted("text") {
        text(&mut Random(2));
    }
    if wanted("exact") {
        exact_division(&mut Random(3), "BigUint", BigUint::clone, ("num-bigint's `/`", |a, b| a / b));
        #[cfg(feature = "gmp")]
        exact_division(&mut Random(3), "rug::Integer", to_rug, ("`mpz_divexact`", |a, b| a.div_exact_ref(b).into()));
    }
}
