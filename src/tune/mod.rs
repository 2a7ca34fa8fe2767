//! Measures the crossovers in `thresholds`.
//!
//! Each threshold is varied in turn, over operands on both sides of it. The value with the least geometric mean time
//! wins, and is kept while the later ones are measured.

mod integers;
mod knob;
mod poly;
mod poly_theory;
mod theory;

use std::env::consts::ARCH;
use std::time::Instant;

use self::knob::{Knob, Work};
use crate::arch::Backend;
use crate::context::Context;

/// Candidates alternate, and the least time of each counts, which discards most interference.
const ROUNDS: usize = 25;
const SLICE_SECONDS: f64 = 1e-4;

fn knobs(backend: Backend) -> impl Iterator<Item = Knob> {
    [integers::knobs, theory::knobs, poly::knobs, poly_theory::knobs].into_iter().flat_map(move |area| area(backend))
}

/// The geometric mean time of each context over `work`.
fn scores(contexts: &[Context], work: &mut [Work]) -> Vec<f64> {
    let mut logs = vec![0.0; contexts.len()];
    for item in &mut *work {
        let mut time = |cx: &Context, repeats: usize| {
            let start = Instant::now();
            (0..repeats).for_each(|_| item(cx).expect("the operands are valid"));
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

/// Tunes the thresholds whose names contain `threshold_filter`, and prints the results. `backend_name` is a backend's
/// name, `all`, or empty for the one in use.
pub fn run(backend_name: &str, threshold_filter: &str) {
    let wanted = if backend_name.is_empty() { crate::backend_name() } else { backend_name };
    let backends: Vec<_> = Backend::available().filter(|backend| [backend.name(), "all"].contains(&wanted)).collect();
    if backends.is_empty() {
        let names: Vec<_> = Backend::available().map(Backend::name).collect();
        eprintln!("this CPU has no backend {wanted}; choose from {} and all", names.join(", "));
    }
    for backend in backends {
        let knobs: Vec<_> = knobs(backend).filter(|knob| knob.name.contains(threshold_filter)).collect();
        println!("// {} on {}, for src/thresholds/: {} to measure", backend.name(), ARCH, knobs.len());
        let mut best = Context::new(backend);
        for mut knob in knobs {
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
