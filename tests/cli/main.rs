//! The command as a user runs it: arguments, files, pipes, messages and exit statuses.

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod memory;
mod poly_theory;

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

use num_bigint::BigInt;

/// Arguments are parted by spaces.
fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_quorem"));
    command.args(arguments.split(' ')).current_dir(env!("CARGO_TARGET_TMPDIR"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// The exit status, standard output and standard error.
fn finish(child: Child) -> (Option<i32>, String, String) {
    let output = child.wait_with_output().unwrap();
    (output.status.code(), String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
}

fn run(arguments: &str, input: &str) -> (Option<i32>, String, String) {
    let mut child = command(arguments).spawn().unwrap();
    // The command may stop before it has read everything.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    finish(child)
}

#[track_caller]
fn assert_prints(arguments: &str, input: &str, expected: &str) {
    assert_eq!(run(arguments, input), (Some(0), expected.to_owned(), String::new()), "{arguments}");
}

fn scratch(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name)
}

#[test]
fn divides_large_expressions() {
    let (a, b) = (BigInt::from(2).pow(200_000) - 1, BigInt::from(10).pow(60_000) + 7);
    assert_prints("div 2^200000-1 10^60000+7", "", &format!("{}\n{}\n", &a / &b, &a % &b));
}

#[test]
fn rounds_and_changes_radix() {
    for (arguments, expected) in [
        ("div -7 2", "-3\n-1\n"),
        ("div -1 2", "0\n-1\n"),
        ("div -7 2 --round floor", "-4\n1\n"),
        ("div --round ceil 7 2", "4\n-1\n"),
        ("div -7 --round=euclid -2", "4\n1\n"),
        ("div -0xFFF -(2^4) --radix 16", "ff\n-f\n"),
        ("div zz 10 --input-radix 36 --radix 2", "100011\n100011\n"),
        ("--threads 3 div -- -7 -2", "3\n-1\n"),
    ] {
        assert_prints(arguments, "", expected);
    }
}

#[test]
fn finds_gcds_inverses_powers_and_roots() {
    for (arguments, input, expected) in [
        ("gcd 2^100-1 2^60-1 --radix 16", "", "fffff\n"),
        ("gcd -240 - --extended", "46", "2\n9\n47\n"),
        ("gcd 0 0", "", "0\n"),
        ("inv 2 --mod 1e9+7", "", "500000004\n"),
        ("inv 2 --mod 1e9 --input-radix 16", "", "245\n"),
        ("inv -3 --mod -10", "", "3\n"),
        ("inv 0 --mod -", "1", "0\n"),
        ("pow 3 2^4423-2 --mod 2^4423-1", "", "1\n"),
        ("pow --mod 1001 -2 -1", "", "500\n"),
        ("pow 6 2^63 --mod 5*2^70 --radix 8", "", "1000000000000000000000000\n"),
        ("sqrt 2*10^20", "", "14142135623\n20674401871\n"),
        ("sqrt ff --input-radix 16", "", "15\n30\n"),
    ] {
        assert_prints(arguments, input, expected);
    }
}

#[test]
fn reads_files_and_standard_input() {
    let utf16: Vec<u8> = "\u{2212}1,000\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    fs::write(scratch("utf16.txt"), utf16).unwrap();
    assert_prints("div @utf16.txt -", "7\n", "-142\n-6\n");
    assert_prints("div - 1000 --join", "123\n456\n", "123\n456\n");
    assert!(run("div utf16.txt 7", "").2.contains("write @utf16.txt"));
}

#[test]
fn divides_and_inverts_polynomials() {
    for (arguments, input, expected) in [
        ("poly div --mod 7 - x-1", "x^3 + 2x - 1", "x^2 + x + 3\n2\n"),
        ("poly div --mod 2^61-1 -t**2 -t", "", "t\n0\n"),
        ("poly div --mod 998244353 x^49999+1 x^49998", "", "x\n1\n"),
        ("poly div --mod 7 --coeffs - [0,1,0]", "1 -1 0 1", "6 0 1\n1\n"),
        ("poly div --mod 7 --coeffs 0 1,2,3", "", "0\n0\n"),
        ("poly inv --mod 1000 --terms 8 --coeffs -", "1\n-1\n-1\n", "1 1 2 3 5 8 13 21\n"),
        ("poly div --mod 1e9+7 --coeffs --highest-first 1,0,-2,0 [0,1,0]", "", "1 0 1000000005\n0\n"),
        ("poly div --mod 2 --coeffs --highest-first - 1,0,1,1", "1 1 0 1 0 0 0", "1 1 1 1\n1\n"),
        ("poly div --mod 7 --coeffs - 1", "4 7  1 2 0 1", "1 2 0 1\n0\n"),
        ("poly inv --mod 7 --terms 100 3", "", "5\n"),
        ("poly inv --mod 7 --terms 0 3", "", "0\n"),
    ] {
        assert_prints(arguments, input, expected);
    }
}

#[test]
fn a_doubtful_reading_gets_a_note() {
    for (arguments, input, expected, note) in [
        ("poly div --mod 2 - x+1", "1101000", "0\n0\n", "--coeffs --highest-first"),
        ("poly div --mod 2 --coeffs - 1", "0b1011", "1\n0\n", "as in a CRC"),
        ("poly div --mod 7 --coeffs - 1", "1\n2\n\n1", "1 2 1\n0\n", "line 4, column 1: the blank line"),
    ] {
        let (status, output, message) = run(arguments, input);
        assert_eq!((status, output.as_str(), message.lines().count()), (Some(0), expected, 1), "{message}");
        assert!(message.contains(note), "{message}");
    }
    assert_prints("poly div --mod 3 1101 1", "", "0\n0\n");
    assert_prints("poly div --mod 2 x+1 1", "", "x + 1\n0\n");
}

#[test]
fn bad_input_gets_one_line_and_status_2() {
    for (arguments, cause) in [
        ("div 1 0", "division by zero"),
        ("div 9^9^9 0", "division by zero"),
        ("div 7 1.234", "the divisor, line 1, column 2: '.'"),
        ("div 9^9^9^9 7", "--max-digits"),
        ("div 9^9^9 9^9^9^9", "the divisor, line 1, column 2"),
        ("div 10^50 7 --max-digits 40", "limit of 40 digits"),
        ("div - 7", "standard input, line 1, column 10001"),
        ("div - -", "only one operand"),
        ("div @missing\n.txt 7", "cannot read missing .txt"),
        ("div --batch .", "cannot read ."),
        ("div 7", "<B>"),
        ("div 7 2 --batch -", "cannot be used with"),
        ("div --rond floor 7 2", "'--rond'"),
        ("div 7 2 --round up", "trunc, floor, ceil, euclid"),
        ("div 7 2 --radix 37", "2..=36"),
        ("div 7 2 --threads 0", "--threads"),
        ("poly div --mod 1 x x", "at least 2"),
        ("poly div --mod 2^64 x x", "at least 2 and at most 2^64 - 1"),
        ("poly div --mod 1.5e9 x x", "scientific notation"),
        ("poly div --mod 7 --highest-first x x", "--coeffs"),
        ("div 10^1000 7 --max-digits 1000", "limit of 1000 digits"),
        ("div 10^10^9 7", "--max-digits"),
        ("fuzz --cases 2^64", "at least 1 "),
        ("poly div --mod -7 x x", "2^64 - 1"),
        ("poly div --mod 7 x 7x", "0 modulo 7"),
        ("poly div --mod 7 x y", "second variable"),
        ("poly div --mod 10 3x+2 2", "leading coefficient 2 is not a unit"),
        ("poly div --mod 7 x^99999999999 x", "--max-degree"),
        ("poly div --mod 7 1+O(x^3) x", "not a polynomial"),
        ("poly inv --mod 7 --terms 3 x", "constant coefficient 0 is not a unit"),
        ("poly inv --mod 7 --terms 10^9 1+x", "--max-degree"),
        ("inv 4 --mod 10", "there is no inverse"),
        ("inv 4 --mod 0", "the modulus is zero"),
        ("pow 4 -1 --mod 10", "there is no inverse"),
        ("pow 4 1 --mod 0", "the modulus is zero"),
        ("pow 4 1", "--mod <M>"),
        ("sqrt -1", "a negative number has no square root"),
        ("bench --sizes 1,000", "without commas"),
        ("bench --ops poly-div --plot plot.svg", "needs an operation on integers"),
        ("bench --plot missing/plot.svg", "cannot write missing/plot.svg"),
    ] {
        let (status, output, message) = run(arguments, &"(".repeat(100_000));
        assert_eq!((status, output.as_str(), message.lines().count()), (Some(2), "", 1), "{arguments}: {message}");
        assert!(message.contains(cause), "{arguments}: {message}");
    }
}

#[test]
fn a_batch_names_skipped_and_bad_lines_and_keeps_earlier_results() {
    let (status, output, messages) = run("div --batch - --round floor", "a;b\n-7;2\n\n9;3\n1;0\n8;2\n");
    assert_eq!((status, output.as_str()), (Some(2), "-4 1\n3 0\n"));
    let expected = "quorem: standard input, line 1: skipped as a title or header\n\
                    quorem: standard input, line 5, column 3: division by zero\n";
    assert_eq!(messages, expected);
    assert_prints("div --batch -", "", "");
    assert_eq!(run("div --batch -", "ff ee\n").0, Some(2));
}

#[test]
fn a_batch_answers_each_line_before_the_next_arrives() {
    let mut child = command("div --batch -").spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (row, answer) in [("7 2\n", "3 1"), ("9 5\r\n# more\n", "1 4"), ("8 4\n1", "2 0"), ("0 3\n", "3 1")] {
        child.stdin.as_mut().unwrap().write_all(row.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    assert_eq!(finish(child).0, Some(0));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    // The results are far larger than a pipe's buffer, so some write comes after the close.
    for arguments in ["div 2^4000000 3 --radix 2", "poly inv --mod 7 --terms 50000 1+x"] {
        let mut child = command(arguments).spawn().unwrap();
        drop(child.stdout.take());
        assert_eq!(finish(child), (Some(0), String::new(), String::new()), "{arguments}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_failed_write_is_an_error() {
    for arguments in ["div 7 2", "poly div --mod 7 x x", "--help"] {
        let full = fs::File::options().write(true).open("/dev/full").unwrap();
        let (status, _, message) = finish(command(arguments).stdout(full).spawn().unwrap());
        assert!(status == Some(2) && message.contains("cannot write to standard output"), "{arguments}: {message}");
    }
}

#[test]
fn bench_reports_every_operation_in_every_format() {
    let (status, csv, messages) = run("bench --sizes 3 --rival num-bigint --format csv --plot plot.svg", "");
    assert_eq!((status, messages.contains("--features gmp")), (Some(0), !cfg!(feature = "gmp")), "{messages}");
    let rows: Vec<Vec<&str>> = csv.lines().map(|line| line.split(',').collect()).collect();
    let operations: Vec<&str> = rows.iter().map(|row| row[0]).collect();
    assert_eq!(operations, ["operation", "div", "prepared", "mul", "print", "parse", "gcd", "inv", "pow", "sqrt"]);
    for row in &rows[1..] {
        let [ours, theirs, speedup] = [4, 5, 6].map(|column| row[column].parse::<f64>().unwrap());
        assert!((theirs / ours - speedup).abs() < 0.001 * (1.0 + speedup), "{row:?}");
    }
    let plot = fs::read_to_string(scratch("plot.svg")).unwrap();
    assert!(plot.contains("Speed-up over num-bigint") && plot.contains(">parsing<") && !plot.contains("NaN"));

    let table = run("bench --sizes 1 --ops mul --threads 2", "").1;
    assert!(table.contains(&format!("backend {}, 2 threads", quorem::backend_name())), "{table}");
    assert_eq!(table.contains("GMP 6."), cfg!(feature = "gmp"));
    let json = run("bench --sizes 1 --ops mul --format json", "").1;
    assert!(json.contains(r#""threads": 1,"#) && json.contains(r#"{"operation": "mul", "limbs": 1, "#), "{json}");
}

#[test]
fn bench_names_the_release_of_num_bigint() {
    let lock = fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.lock")).unwrap().replace('\r', "");
    let release = lock.rsplit_once("name = \"num-bigint\"\nversion = \"").unwrap().1.split('"').next().unwrap();
    let (_, table, messages) = run("bench --sizes 1 --ops mul", "");
    assert!(table.contains(&format!(" num-bigint {release} speed-up")), "{table}");
    assert!(!messages.contains("panicked"), "{messages}");
}

#[test]
fn bench_times_polynomials_alone() {
    let names = ["div", "mul", "inv", "gcd", "pow", "eval", "log", "exp", "sqrt"].map(|name| format!("poly-{name}"));
    let (status, csv, messages) = run(&format!("bench --sizes 1,5 --mod 7 --format csv --ops {}", names.join(",")), "");
    assert_eq!((status, csv.lines().count()), (Some(0), 1 + 2 * names.len()), "{messages}");
    for (line, name) in csv.lines().skip(2).step_by(2).zip(&names) {
        let cells: Vec<&str> = line.split(',').collect();
        assert_eq!([cells[0], cells[1], cells[2], cells[6], cells[cells.len() - 1]], [name, "5", "", "", "7"]);
        assert!(cells[4].parse::<f64>().unwrap() > 0.0, "{line}");
    }
    let json = run("bench --sizes 2 --ops poly-div --format json", "").1;
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!([&json["results"][0]["coefficients"], &json["results"][0]["modulus"]], [2, 998_244_353]);
    let (status, _, messages) = run("bench --sizes 8 --mod 7 --ops poly-exp", "");
    assert!(status == Some(2) && messages.contains("poly-exp at size 8, modulo 7"), "{messages}");
}
