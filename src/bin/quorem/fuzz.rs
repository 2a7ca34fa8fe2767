//! `quorem fuzz`: runs the library's fuzzer, and saves or replays a case.

use std::fs::File;
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;
use std::{env, panic, thread};

use quorem::fuzz::{self, Case, Fuzzer};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use crate::failure::Failure;
use crate::input::{self, Source};
use crate::output::{self, Output};
use crate::{memory, progress};

const DEFAULT_TIME: Duration = Duration::from_secs(60);
const MAX_CASE_BYTES: usize = 1 << 30;

#[derive(clap::Args)]
pub struct Arguments {
    /// Stop after S seconds [default: 60, or no limit with --cases]
    #[arg(long, value_name = "S", value_parser = seconds)]
    seconds: Option<Duration>,

    /// Stop after N cases
    #[arg(long, value_name = "N", value_parser = positive::<u64>)]
    cases: Option<u64>,

    /// The number that fixes every case [default: a new one, which is printed]
    #[arg(long, value_name = "X", value_parser = input::unsigned::<u64>)]
    seed: Option<u64>,

    /// Keep divisors, quotients and factors to about N limbs or coefficients
    #[arg(long, value_name = "N", value_parser = positive::<usize>)]
    max_len: Option<usize>,

    /// Count a case as hung after S seconds, and more for long operands
    #[arg(long, value_name = "S", value_parser = seconds, default_value = "10")]
    patience: Duration,

    /// Check the case saved in FILE, on every backend and set of thresholds
    #[arg(long, value_name = "FILE", conflicts_with_all = ["seconds", "cases", "seed", "max_len"])]
    replay: Option<PathBuf>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("it must be a number of seconds above 0, such as 60 or 0.5")
}

fn positive<T: TryFrom<u64>>(text: &str) -> Result<T, String> {
    input::within(text, 1..=u64::MAX)
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    // A panic in one of the library's threads is passed on to the case that caused it, and is reported from there.
    let print_panic = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if thread::current().name() != Some("quorem") || memory::is_lacking(info) {
            print_panic(info);
        }
    }));
    match &arguments.replay {
        Some(path) => replay(path, arguments.patience),
        None => search(arguments),
    }
}

fn search(arguments: &Arguments) -> Result<(), Failure> {
    let seed = arguments.seed.unwrap_or_else(|| RandomState::new().hash_one(0) >> 24);
    let time = arguments.seconds.unwrap_or(if arguments.cases.is_some() { Duration::MAX } else { DEFAULT_TIME });
    let mut fuzzer = Fuzzer::new(seed).time(time).cases(arguments.cases.unwrap_or(u64::MAX));
    fuzzer = fuzzer.threads(quorem::threads()).patience(arguments.patience);
    if let Some(words) = arguments.max_len {
        fuzzer = fuzzer.max_len(words);
    }

    let interrupted = Arc::default();
    if let Err(error) = listen(&interrupted) {
        output::note(&format!("Ctrl-C may end the run without a summary: {error}"));
    }
    let limit = if time == Duration::MAX { String::new() } else { format!(" for up to {} s", time.as_secs_f64()) };
    output::note(&format!("fuzzing with seed {seed}{limit}; Ctrl-C stops and prints the summary"));
    let report = fuzzer.run_with(|progress| {
        if interrupted.load(Ordering::Relaxed) {
            progress::show("finishing; Ctrl-C again quits at once");
            return ControlFlow::Break(());
        }
        if progress.shrinking {
            progress::show("shrinking a case that failed");
        } else {
            progress::show(format_args!("{} cases passed", progress.cases));
        }
        ControlFlow::Continue(())
    });
    progress::hide();

    let Some(failure) = report.failure() else { return print(&report) };
    let saved = save(seed, failure);
    // The failure matters more than whether anyone is still reading.
    let _ = print(&report);
    Err(Failure::Mismatch(match saved {
        Ok(path) => format!("the case is saved; to replay it: quorem fuzz --replay {}", quoted(&path)),
        Err(error) => {
            let _ = print(&format!("\n{}", failure.case().to_string().trim_end()));
            format!("cannot save the case ({error}); copy it from the output to FILE for quorem fuzz --replay FILE")
        }
    }))
}

/// Sets `interrupted` at the first Ctrl-C, and lets a later one end the process.
fn listen(interrupted: &Arc<AtomicBool>) -> io::Result<()> {
    // `timeout` and `cargo run` may deliver one signal twice.
    const ECHO: Duration = Duration::from_millis(200);
    let (interrupted, next_is_fatal) = (Arc::clone(interrupted), Arc::new(AtomicBool::new(false)));
    for signal in [SIGINT, SIGTERM] {
        flag::register_conditional_default(signal, Arc::clone(&next_is_fatal))?;
        flag::register(signal, Arc::clone(&interrupted))?;
    }
    let arm = move || {
        while !interrupted.load(Ordering::Relaxed) {
            thread::sleep(ECHO);
        }
        thread::sleep(ECHO);
        next_is_fatal.store(true, Ordering::Relaxed);
    };
    thread::Builder::new().spawn(arm).map(drop)
}

fn replay(path: &Path, patience: Duration) -> Result<(), Failure> {
    let source = Source::file(path);
    let text = source.read("case", MAX_CASE_BYTES)?.text;
    let case: Case = text.parse().map_err(|error| Failure::Refused(format!("{}, {error}", source.name("case"))))?;
    progress::show("replaying");
    let report = Fuzzer::new(0).patience(patience).replay(&case);
    progress::hide();
    let printed = print(&report);
    if report.failure().is_some() { Err(Failure::Mismatch("the case still fails".to_owned())) } else { printed }
}

fn print(report: &impl ToString) -> Result<(), Failure> {
    let mut output = Output::new();
    output.line(&report.to_string())?;
    output.flush()
}

/// Writes a new file in the current directory, or failing that in the temporary one.
fn save(seed: u64, failure: &fuzz::Failure) -> io::Result<PathBuf> {
    let message = failure.to_string().replace(char::is_control, " ");
    let text =
        format!("# {message}\n# Found by quorem {}, seed {seed}.\n{}", env!("CARGO_PKG_VERSION"), failure.case());
    let save_in = |directory: &Path| {
        let mut path = directory.join(format!("quorem-case-{seed}.txt"));
        for copy in 2.. {
            match File::create_new(&path) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
                    path.set_file_name(format!("quorem-case-{seed}-{copy}.txt"));
                }
                file => return file?.write_all(text.as_bytes()).map(|()| path),
            }
        }
        Err(io::ErrorKind::AlreadyExists.into())
    };
    save_in(Path::new("")).or_else(|_| save_in(&env::temp_dir()))
}

fn quoted(path: &Path) -> String {
    let name = path.display().to_string();
    if name.contains(' ') { format!("\"{name}\"") } else { name }
}
