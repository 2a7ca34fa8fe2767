//! `quorem fuzz` as a user runs it.

use std::io::Write;
use std::process::{Child, Command, Stdio};

fn start(arguments: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_quorem"));
    command.arg("fuzz").args(arguments.split(' ')).env("QUOREM_BACKEND", "portable");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// The exit status, standard output and standard error.
fn run(arguments: &str, input: &str) -> (i32, String, String) {
    let mut child = start(arguments);
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn the_printed_seed_repeats_the_run() {
    let (status, summary, notes) = run("--cases 100 --max-len 30", "");
    let seed = notes.split_once("seed ").unwrap().1.split(';').next().unwrap();
    assert!(status == 0 && summary.ends_with(&format!("seed {seed}: 100 cases passed\n")), "{summary}{notes}");
    assert_eq!(run(&format!("--cases 100 --max-len 30 --threads 3 --seed {seed}"), "").1, summary);
}

#[test]
fn paths_that_no_backend_here_has_are_set_apart() {
    let (_, summary, _) = run("--cases 1 --max-len 1 --seed 1", "");
    let line = |start: &str| summary.lines().find(|line| line.starts_with(start)).unwrap();
    assert!(line("not in any backend").contains("2^52") && !line("not reached").contains("2^52"), "{summary}");
}

#[test]
fn replay_exits_with_0_for_a_pass_1_for_a_failure_and_2_for_damage() {
    let saved = include_str!("version-1/integer.txt");
    let (status, summary, _) = run("--replay -", saved);
    assert!(status == 0 && summary.contains("the case of int-div-rem passed"), "{summary}");

    let takes_minutes =
        "quorem fuzz case 1\noperation: poly-mul\nmodulus: 7\nring: generic\na: 1*999999\nb: 2*999999\nend";
    let (status, summary, _) = run("--replay - --patience 0.001", takes_minutes);
    assert!(status == 1 && summary.contains("hang in poly-mul"), "{summary}");

    let (status, summary, error) = run("--replay -", &saved.replace("*63", "*62"));
    assert!(status == 2 && summary.is_empty() && error.contains("line 12: the checksum does not match"), "{error}");
}

#[test]
fn bad_options_are_refused() {
    for arguments in ["--seconds 0", "--seconds nan", "--cases 0", "--seed x", "--replay - --seed 1", "--replay absent"]
    {
        let (status, summary, error) = run(arguments, "");
        assert!(status == 2 && summary.is_empty() && error.lines().count() == 1, "{arguments}: {error}");
    }
}

#[cfg(unix)]
#[test]
fn an_interrupt_prints_the_summary() {
    use std::io::{BufRead, BufReader};

    let mut child = start("--cases 2^60 --max-len 20 --seed 9");
    let notes = &mut BufReader::new(child.stderr.take().unwrap());
    notes.read_line(&mut String::new()).unwrap();
    assert!(Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && String::from_utf8(output.stdout).unwrap().contains("seed 9: "));
}
