//! Criterion benchmarks of quorem beside num-bigint and, with the `gmp` feature, rug: the cases of `quorem bench`.
//!
//! Names read `operation/type/who/n`, so `cargo bench --bench integers -- '^div/.*/512$'` picks a few.

#[path = "../src/bin/quorem/bench/operands.rs"]
mod operands;
#[path = "../src/bin/quorem/bench/operation.rs"]
mod operation;
#[path = "../src/bin/quorem/bench/rival.rs"]
mod rival;

use std::cell::LazyCell;
use std::hint::black_box;
use std::time::Duration;

use clap::ValueEnum;
use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, BenchmarkId, Criterion, SamplingMode};
use operation::{Operation, Timer};
use quorem::BigInteger;
use rival::Rival;

/// In limbs. A division is 2n limbs by n.
const SIZES: [usize; 5] = [4, 32, 512, 4_000, 30_000];

fn main() {
    quorem::set_threads(1);
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    for &operation in Operation::value_variants() {
        compare::<num_bigint::BigUint>(&mut criterion, operation);
        #[cfg(feature = "gmp")]
        compare::<rug::Integer>(&mut criterion, operation);
    }
    criterion.final_summary();
}

fn compare<T: Rival + BigInteger + PartialEq>(criterion: &mut Criterion, operation: Operation) {
    let mut group = criterion.benchmark_group(format!("{}/{}", operation.name(), T::NAME));
    group.sampling_mode(SamplingMode::Flat);
    for limbs in SIZES.into_iter().filter(|&limbs| limbs <= operation.usual_limit()) {
        operation.time::<T, _>(limbs, Sampler { group: &mut group, limbs }).expect("the operands fit in memory");
    }
}

struct Sampler<'a, 'b> {
    group: &'a mut BenchmarkGroup<'b, WallTime>,
    limbs: usize,
}

impl Timer for Sampler<'_, '_> {
    type Outcome = ();

    fn time<C, R: PartialEq>(self, cases: &[C], ours: impl Fn(&C) -> R, theirs: impl Fn(&C) -> R) {
        // Checked on first use, so that benchmarks which a filter leaves out cost little.
        let agree = LazyCell::new(|| cases.iter().all(|case| ours(case) == theirs(case)));
        for (name, call) in [("quorem", &ours as &dyn Fn(&C) -> R), ("own", &theirs)] {
            self.group.bench_function(BenchmarkId::new(name, self.limbs), |bencher| {
                assert!(*agree, "the results differ");
                let mut cases = cases.iter().cycle();
                bencher.iter(|| black_box(cases.next()).map(call));
            });
        }
    }
}
