//! Measures the crossovers in `thresholds.rs`.
//!
//! Each threshold is varied in turn, over operands on both sides of it. The value with the least geometric mean time
//! wins, and is kept while the later ones are measured.

mod work;

use std::time::Instant;

use self::work::Work;
use crate::arch::Backend;
use crate::context::Context;
use crate::thresholds::Thresholds;

/// Candidates alternate, and the least time of each counts, which discards most interference.
const ROUNDS: usize = 25;
const SLICE_SECONDS: f64 = 1e-4;
/// Moduli of 30 and 60 bits, for the two halves of each polynomial threshold.
const MODULI: [u64; 2] = [1_000_000_007, (1 << 60) - 93];

struct Knob {
    name: String,
    field: Box<dyn Fn(&mut Thresholds) -> &mut usize>,
    candidates: Vec<usize>,
    work: Vec<Work>,
}

/// From `first` to at most `last`, in steps of about `percent`.
fn series(first: usize, last: usize, percent: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(first), move |&value| Some(value + (value * percent).div_ceil(100)))
        .take_while(move |&value| value <= last)
}

fn knobs(backend: Backend) -> Vec<Knob> {
    let mut knobs = Vec::new();
    macro_rules! knob {
        ($field:ident $([$half:ident])?, $first:literal..=$last:literal, $sizes:expr, $work:expr) => {
            knobs.push(Knob {
                name: stringify!($field).to_owned() $(+ &format!("[{}]", $half))?,
                field: Box::new(move |thresholds| &mut thresholds.$field $([$half])?),
                candidates: series($first, $last, 20).collect(),
                work: series(*$sizes.start(), *$sizes.end(), 25).flat_map($work).collect(),
            })
        };
    }
    if backend.radix52().is_some() {
        knob!(radix52_mul, 2..=24, 2..=24, |n| [Work::mul(n, n), Work::mul(20 * n, n)]);
        knob!(radix52_quotient, 2..=24, 2..=24, |m| [Work::div(100 + m, 100), Work::div(1000 + m, 1000)]);
        knob!(radix52_div, 150..=1200, 12..=36, |n| [Work::div(2 * n, n), Work::div(n * n / 4, 4)]);
    } else {
        knob!(karatsuba, 8..=64, 8..=128, |n| [Work::mul(n, n)]);
        knob!(toom, 40..=800, 50..=600, |n| [Work::mul(n, n)]);
        knob!(recursive_div, 12..=160, 20..=200, |n| [Work::div(2 * n, n)]);
    }
    knob!(schoolbook_cost, 20..=500, 100..=2000, |n| [Work::mul(n, n), Work::mul(4 * n, n)]);
    knob!(division_cost, 20..=800, 100..=4000, |n| [Work::div(2 * n, n), Work::div(6 * n, n)]);
    knob!(transform_mul, 60..=1500, 60..=1500, |n| [Work::mul(n, n), Work::mul(5 * n, n)]);
    knob!(transform_div, 60..=1500, 60..=1500, |n| [Work::div(2 * n, n), Work::div(6 * n, n)]);
    knob!(reciprocal_seed, 60..=1500, 2000..=6000, |n| [Work::div(2 * n, n)]);
    let (first, second) = (0, 1);
    knob!(exact_estimate[first], 12..=200, 12..=200, |n| [Work::exact(2 * n, n)]);
    knob!(exact_estimate[second], 1..=200, 2..=200, |n| [Work::exact(2000, n)]);
    knob!(exact_halves, 32..=1000, 40..=1000, |n| [Work::exact(2 * n, n)]);
    knob!(two_adic_newton, 20..=800, 100..=2000, |n| [Work::exact(2 * n, n)]);
    knob!(two_adic_seed, 8..=300, 1000..=3000, |n| [Work::exact(2 * n, n)]);
    knob!(print_leaf[second], 6..=64, 100..=400, |n| [Work::print(n)]);
    knob!(print_leaf[first], 10..=100, 10..=100, |n| [Work::print(n)]);
    knob!(parse_leaf[second], 6..=64, 100..=400, |n| [Work::parse(n)]);
    knob!(parse_leaf[first], 10..=150, 10..=150, |n| [Work::parse(n)]);
    for (half, modulus) in MODULI.into_iter().enumerate() {
        knob!(poly_vector[half], 3..=300, 4..=100, |n| [Work::poly_mul(modulus, n), Work::poly_div(modulus, 2 * n, n)]);
        knob!(poly_newton[half], 10..=500, 10..=500, |n| [
            Work::poly_div(modulus, 2 * n, n),
            Work::poly_div(modulus, 8 * n, n)
        ]);
        knob!(poly_schoolbook_cost[half], 20..=1000, 60..=1500, |n| [
            Work::poly_mul(modulus, n),
            Work::poly_div(modulus, 2 * n, n)
        ]);
        knob!(poly_transform[half], 24..=400, 24..=400, |n| [
            Work::poly_mul(modulus, n),
            Work::poly_div(modulus, 2 * n, n)
        ]);
    }
    knob!(series_seed, 6..=200, 30..=400, |n| MODULI.map(|modulus| Work::series(modulus, n)));
    knobs
}

/// The geometric mean time of each context over `work`.
fn scores(contexts: &[Context], work: &mut [Work]) -> Vec<f64> {
    let mut logs = vec![0.0; contexts.len()];
    for item in &mut *work {
        let mut time = |cx: &Context, repeats: usize| {
            let start = Instant::now();
            (0..repeats).for_each(|_| item.run(cx));
            start.elapsed().as_secs_f64().max(1e-9)
        };
        time(&contexts[0], 1);
        let repeats = (SLICE_SECONDS / time(&contexts[0], 1)).ceil() as usize;
        let mut least = vec![f64::MAX; contexts.len()];
        for _ in 0..ROUNDS {
            least.iter_mut().zip(contexts).for_each(|(least, cx)| *least = least.min(time(cx, repeats)));
        }
        logs.iter_mut().zip(least).for_each(|(log, least)| *log += least.ln());
    }
    logs.iter().map(|log| (log / work.len() as f64).exp()).collect()
}

/// Tunes the backends and thresholds whose names contain these filters, and prints the results.
pub fn run(backend_filter: &str, threshold_filter: &str) {
    for backend in Backend::available().filter(|backend| backend.name().contains(backend_filter)) {
        println!("// {}", backend.name());
        let mut best = Context::new(backend);
        for mut knob in knobs(backend).into_iter().filter(|knob| knob.name.contains(threshold_filter)) {
            let current = *(knob.field)(&mut best.thresholds);
            knob.candidates.insert(0, current);
            let with = |&value: &usize| {
                let mut cx = best.clone();
                *(knob.field)(&mut cx.thresholds) = value;
                cx
            };
            let contexts: Vec<Context> = knob.candidates.iter().map(with).collect();
            let scores = scores(&contexts, &mut knob.work);
            let winner = (0..scores.len()).min_by(|&a, &b| scores[a].total_cmp(&scores[b])).unwrap_or(0);
            let close = || {
                knob.candidates
                    .iter()
                    .zip(&scores)
                    .filter(|(_, score)| **score < 1.01 * scores[winner])
                    .map(|pair| *pair.0)
            };
            println!(
                "{}: {}, // {:.1}% faster than {current}; within 1% from {} to {}",
                knob.name,
                knob.candidates[winner],
                100.0 * (scores[0] / scores[winner] - 1.0),
                close().min().unwrap_or(current),
                close().max().unwrap_or(current),
            );
            best = contexts[winner].clone();
        }
    }
}
