//! Compares the three schedules of Newton iteration, in ring operations and in time.
//!
//! Run it with `cargo run --release --example schedules`, followed by `-- operations` or `-- time` for one half.

mod counting;

use std::hint::black_box;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use counting::{Counting, inverse_cost, product_cost, words};
use quorem::newton::{Newton, Schedule};
use quorem::poly::Poly;
use quorem::ring::{Ring, Zn};
use quorem::{Error, limbs};

const HEADER: &str = "| Doubling, seed 1 | Truncated, seed 1 | Halving, seed 1 | Doubling | Truncated | Halving |";

/// The drivers in the order of [`HEADER`].
fn drivers() -> [Newton; 6] {
    let [doubling, truncated, halving] = [Schedule::Doubling, Schedule::Truncated, Schedule::Halving].map(Newton::new);
    [doubling.with_seed(1), truncated.with_seed(1), halving.with_seed(1), doubling, truncated, halving]
}

/// From just above one power of two to the next, for each of `powers`.
fn lengths(powers: &[u32]) -> impl Iterator<Item = usize> {
    powers
        .iter()
        .map(|power| 1 << power)
        .flat_map(|base| [base + 1, base / 4 * 5, base / 2 * 3, base / 4 * 7, 2 * base])
}

fn print_header(title: &str) {
    println!("\n{title}\n\n| l {HEADER}\n|{}", "---:|".repeat(7));
}

fn print_row(label: impl std::fmt::Display, figures: [f64; 6]) {
    println!("| {label} | {} |", figures.map(|figure| format!("{figure:.2}")).join(" | "));
}

fn compare_operations() {
    let relative = |terms: usize| {
        let product = product_cost(terms) as f64;
        drivers().map(|newton| inverse_cost(terms, newton) as f64 / product)
    };
    print_header("Ring operations in a series inverse, in units of M(l), the operations in a product");
    lengths(&[7, 10]).for_each(|terms| print_row(terms, relative(terms)));

    let octave: Vec<_> = (513..=1024).map(relative).collect();
    let column = |index: usize| octave.iter().map(move |row| row[index]);
    print_row("mean, 513 to 1024", std::array::from_fn(|index| column(index).sum::<f64>() / octave.len() as f64));
    print_row("most, 513 to 1024", std::array::from_fn(|index| column(index).fold(0.0, f64::max)));

    let ratios = || octave.iter().map(|row| row[1] / row[2]);
    println!(
        "\nFrom seed 1, for l from 513 to 1024, Truncated takes {:.2} to {:.2} times the operations of Halving: \
         fewer at {} lengths and more at {}.",
        ratios().fold(f64::INFINITY, f64::min),
        ratios().fold(0.0, f64::max),
        ratios().filter(|&ratio| ratio < 1.0).count(),
        ratios().filter(|&ratio| ratio > 1.0).count(),
    );
}

/// The least time of `work` under each driver, in µs. The drivers take turns, so that noise falls on all alike.
fn least_times(mut work: impl FnMut(Newton) -> Result<(), Error>) -> Result<[f64; 6], Error> {
    let (mut least, start, mut rounds) = ([f64::INFINITY; 6], Instant::now(), 0);
    while rounds < 5 || start.elapsed() < Duration::from_millis(200) {
        for (least, newton) in least.iter_mut().zip(drivers()) {
            let run = Instant::now();
            work(newton)?;
            *least = least.min(run.elapsed().as_secs_f64() * 1e6);
        }
        rounds += 1;
    }
    Ok(least)
}

fn time_series<R: Ring<Elem = u64>>(name: &str, ring: R, powers: &[u32]) -> Result<(), Error> {
    print_header(&format!("Series inverse {name}, µs"));
    for terms in lengths(powers) {
        let f = Poly::new(ring.clone(), words(2 * terms));
        print_row(terms, least_times(|newton| black_box(f.inv_series_with(terms, newton)).map(drop))?);
    }
    Ok(())
}

fn compare_times() -> Result<(), Error> {
    time_series("modulo 998244353", Zn::new(998_244_353)?, &[7, 10, 15])?;
    time_series("modulo 2^61 − 1", Zn::new((1 << 61) - 1)?, &[7, 10, 15])?;
    time_series("over a user's ring, the one that counts", Counting::new(), &[7, 10])?;
    print_header("Integer reciprocal to l limbs, µs");
    for len in lengths(&[7, 10, 15]) {
        let (divisor, mut out) = (words(2 * len), vec![0; len]);
        print_row(len, least_times(|newton| limbs::reciprocal_with(black_box(&mut out), &divisor, newton))?);
    }
    Ok(())
}

fn main() -> Result<ExitCode, Error> {
    match std::env::args().nth(1).as_deref() {
        Some("operations") => compare_operations(),
        Some("time") => compare_times()?,
        None => {
            compare_operations();
            compare_times()?;
        }
        Some(other) => {
            eprintln!("expected `operations`, `time` or nothing, not `{other}`");
            return Ok(ExitCode::from(2));
        }
    }
    Ok(ExitCode::SUCCESS)
}
