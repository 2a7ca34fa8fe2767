//! The fuzzer: that it catches wrong dividers, passes quorem, and reads its saved cases.

mod cases;
#[cfg(feature = "cli")]
mod command;
mod wrong_dividers;

use quorem::fuzz::Fuzzer;

#[test]
fn quorem_passes_and_every_algorithm_is_reached() {
    let report = Fuzzer::new(1).cases(16_000).max_len(300).run();
    if let Some(failure) = report.failure() {
        panic!("{report}\n{}", failure.case());
    }
    assert_eq!(report.cases(), 16_000);
    assert!(report.unreached().is_empty(), "{report}");
}

#[test]
fn the_summary_names_what_no_case_reached() {
    let report = Fuzzer::new(1).cases(200).max_len(1).run();
    assert!(report.unreached().contains(&"recursive division"), "{report}");
    assert!(!report.unreached().contains(&"one-limb divisor"), "{report}");
    let summary = report.to_string();
    let line = summary.lines().find(|line| line.starts_with("not reached:")).unwrap();
    assert!(report.unreached().iter().all(|name| line.contains(name)), "{line}");
}

#[test]
fn the_seed_fixes_the_run_whatever_the_threads() {
    let summary = |seed, threads| Fuzzer::new(seed).cases(200).max_len(40).threads(threads).run().to_string();
    assert_eq!(summary(5, 1), summary(5, 4));
    assert_ne!(summary(5, 1), summary(6, 1).replace("seed 6", "seed 5"));
}
