//! `quorem bench`: quorem beside GMP and num-bigint, on this machine.

mod duel;
mod machine;
mod operands;
mod operation;
mod plot;
mod polynomials;
mod race;
mod report;
mod rival;
mod subject;
mod units;
mod version;

use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use crate::failure::Failure;
use crate::output::{self, Output};
use crate::{input, progress};
use duel::Entrant;
use report::{Figures, Format, Report, Row};
use subject::Subject;

/// A dividend of twice this many limbs takes 1.6 GB.
const MAX_LIMBS: u64 = 100_000_000;
const USUAL_SIZES: [usize; 8] = [2, 8, 32, 128, 512, 2_000, 10_000, 50_000];
const HOW_TO_GET_GMP: &str = "for the GMP column, install m4 and build with `--features gmp`";

#[derive(Args)]
pub struct Arguments {
    /// The operations to time [default: all; with --rival, those on integers]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    ops: Vec<Subject>,

    /// The sizes n, in coefficients or in 64-bit limbs of about 19 digits [default: 2 to 50000; less for slow operations]
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = size)]
    sizes: Vec<usize>,

    /// The modulus of the polynomials
    #[arg(long = "mod", value_name = "N", default_value = "998244353")]
    #[arg(value_parser = |text: &str| input::within::<u64>(text, 2..=u64::MAX))]
    modulus: u64,

    /// Time only this rival
    #[arg(long, value_name = "NAME")]
    rival: Option<RivalName>,

    /// The form of the results on standard output
    #[arg(long, default_value = "table")]
    format: Format,

    /// Also draw speed-up against size in this SVG file
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum RivalName {
    Gmp,
    NumBigint,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let rivals = entrants(arguments.rival);
    if rivals.is_empty() {
        return Err(Failure::Refused(HOW_TO_GET_GMP.to_owned()));
    }
    let is_usual = |subject: &Subject| arguments.rival.is_none() || subject.has_rivals();
    let subjects = match &arguments.ops[..] {
        [] => Subject::value_variants().iter().copied().filter(is_usual).collect(),
        asked => asked.to_vec(),
    };
    if arguments.plot.is_some() && !subjects.iter().any(|subject| subject.has_rivals()) {
        return Err(Failure::Refused("--plot draws speed-ups, so it needs an operation on integers".to_owned()));
    }
    // A path that cannot be written is refused before the minute of work. An earlier plot stays until then.
    if let Some(path) = &arguments.plot {
        File::options().append(true).create(true).open(path).map_err(|error| unwritable(path, &error))?;
    }
    if cfg!(debug_assertions) {
        output::note("this is a debug build, whose times mean little; build with --release");
    }
    let mut report = Report::new(rivals, subjects.iter().any(|it| !it.has_rivals()).then_some(arguments.modulus));
    let mut output = Output::new();
    let mut print = |lines: Vec<String>| {
        lines.iter().try_for_each(|line| output.line(line))?;
        output.flush()
    };
    print(arguments.format.head(&report))?;
    let sizes = |subject: Subject| match &arguments.sizes[..] {
        [] => &USUAL_SIZES[..USUAL_SIZES.partition_point(|&size| size <= subject.usual_limit())],
        asked => asked,
    };
    let total: usize = subjects.iter().map(|&subject| sizes(subject).len()).sum();
    for subject in subjects {
        for &size in sizes(subject) {
            let step = report.rows.len() + 1;
            progress::show(format_args!("{step} of {total}: {} at size {}", subject.title(), units::grouped(size)));
            let figures = match subject {
                Subject::Integers(operation) => {
                    Figures::Duels(report.rivals.iter().map(|it| (it.duel)(operation, size)).collect::<Result<_, _>>()?)
                }
                Subject::Polynomials(operation) => Figures::Solo(duel::solo(operation, arguments.modulus, size)?),
            };
            let row = Row { subject, size, figures };
            print(arguments.format.row(&report, &row))?;
            report.rows.push(row);
        }
    }
    print(arguments.format.tail(&report))?;
    if let Some(path) = &arguments.plot {
        let written = File::create(path).and_then(|mut file| file.write_all(report.plot().svg().as_bytes()));
        written.map_err(|error| unwritable(path, &error))?;
    }
    if !cfg!(feature = "gmp") {
        output::note(HOW_TO_GET_GMP);
    }
    Ok(())
}

fn entrants(only: Option<RivalName>) -> Vec<Entrant> {
    let all = [
        #[cfg(feature = "gmp")]
        (RivalName::Gmp, {
            use gmp_mpfr_sys::gmp::{VERSION, VERSION_MINOR, VERSION_PATCHLEVEL};
            Entrant::new::<rug::Integer>(format!("{VERSION}.{VERSION_MINOR}.{VERSION_PATCHLEVEL}"))
        }),
        (RivalName::NumBigint, Entrant::new::<num_bigint::BigUint>(version::of_num_bigint())),
    ];
    all.into_iter().filter(|(name, _)| only.is_none_or(|only| only == *name)).map(|(_, entrant)| entrant).collect()
}

fn size(text: &str) -> Result<usize, String> {
    input::within(text, 1..=MAX_LIMBS)
        .map_err(|cause| format!("{cause}; a size counts limbs or coefficients, and is written without commas"))
}

fn unwritable(path: &Path, error: &std::io::Error) -> Failure {
    Failure::Refused(format!("cannot write {}: {error}", path.display()))
}
