//! The command under a limit on its address space.

use std::process::{Command, Stdio};

use num_bigint::BigUint;

use super::{finish, scratch};

/// The exit status, standard output and standard error. A hang ends in `timeout`'s status, 124.
fn run_within(kibibytes: u32, threads: u32, arguments: &str) -> (Option<i32>, String, String) {
    let script = format!("ulimit -v {kibibytes} && exec timeout 120 \"$0\" \"$@\"");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_quorem")]).args(arguments.split(' ')).current_dir(scratch(""));
    shell.env("RUST_BACKTRACE", "1").env("RAYON_NUM_THREADS", threads.to_string());
    finish(shell.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap())
}

#[track_caller]
fn assert_runs_out(kibibytes: u32, arguments: &str, finished: &str) {
    let (status, output, message) = run_within(kibibytes, 4, arguments);
    assert_eq!((status, message.lines().count()), (Some(2), 1), "{arguments}: {message}");
    assert!(message.starts_with("quorem: out of memory"), "{arguments}: {message}");
    assert!(output == finished, "{arguments}: {} bytes, not {}", output.len(), finished.len());
}

#[test]
fn any_failed_allocation_gets_one_line_and_status_2() {
    assert_runs_out(40_000, "div 3^10^9 7", "");
    assert_runs_out(200_000, "div 2^3000000000 7", "");
    assert_runs_out(200_000, "div 2^400000000 1", "");
    assert_runs_out(200_000, "poly div --mod 7 x^99999999 x", "");
    assert_runs_out(200_000, "poly inv --mod 7 --terms 10^8 1+x", "");
}

#[test]
fn a_quotient_is_not_printed_without_its_remainder() {
    assert_runs_out(200_000, "div 1<<200000000 1<<200000001 --radix 2", "");
}

#[test]
fn a_batch_writes_every_finished_result() {
    // One count of results fits in the buffer, and the other overflows it in the middle of a line.
    for rows in [2, 10_001] {
        std::fs::write(scratch("hungry.txt"), "10000 7\n".repeat(rows) + "2^3000000000 7\n9 3\n").unwrap();
        assert_runs_out(200_000, "div --batch hungry.txt", &"1428 4\n".repeat(rows));
    }
}

/// The limits are spaced so that memory runs out in many places, the start of a thread among them.
#[test]
fn no_limit_ends_in_an_abort() {
    let arguments = "div --radix 16 3<<20000000 (1<<10000000)+1";
    let answer = run_within(1 << 20, 1, arguments).1;
    for kibibytes in (24_000..64_000).step_by(1_004) {
        match run_within(kibibytes, 64, arguments) {
            (Some(0), output, _) => assert!(output == answer, "a wrong answer in {kibibytes} KiB"),
            (Some(2), output, message) if output.is_empty() && message.lines().count() == 1 => {}
            (status, _, message) => panic!("{status:?} in {kibibytes} KiB: {message}"),
        }
    }
}

#[test]
fn more_threads_than_fit_in_memory_change_nothing() {
    let (status, output, message) = run_within(100_000, 64, "div --radix 16 3^2000000 7^500000");
    assert_eq!((status, message.as_str()), (Some(0), ""));
    let results: Vec<_> = output.lines().map(|line| BigUint::parse_bytes(line.as_bytes(), 16).unwrap()).collect();
    let (dividend, divisor) = (BigUint::from(3u8).pow(2_000_000), BigUint::from(7u8).pow(500_000));
    assert!(results.len() == 2 && results[1] < divisor && &results[0] * divisor + &results[1] == dividend);
}
