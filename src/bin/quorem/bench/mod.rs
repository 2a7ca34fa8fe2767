//! `quorem bench`: quorem beside GMP and num-bigint, on this machine.

mod duel;
mod machine;
mod operands;
mod operation;
mod plot;
mod race;
mod report;
mod rival;
mod units;

use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use crate::failure::Failure;
use crate::output::{self, Output};
use crate::{input, progress};
use duel::Entrant;
use operation::Operation;
use report::{Format, Report, Row};

/// A dividend of twice this many limbs takes 1.6 GB.
const MAX_LIMBS: u64 = 100_000_000;
const USUAL_SIZES: [usize; 8] = [2, 8, 32, 128, 512, 2_000, 10_000, 50_000];
const HOW_TO_GET_GMP: &str = "for the GMP column, install m4 and build with `--features gmp`";

#[derive(Args)]
pub struct Arguments {
    /// The operations to time
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    #[arg(default_value = "div,prepared,mul,print,parse,gcd,inv,pow,sqrt")]
    ops: Vec<Operation>,

    /// The sizes n, in 64-bit limbs of about 19 digits each [default: 2 to 50000; less for gcd, inv, pow and sqrt]
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = size)]
    sizes: Vec<usize>,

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
    // A path that cannot be written is refused before the minute of work. An earlier plot stays until then.
    if let Some(path) = &arguments.plot {
        File::options().append(true).create(true).open(path).map_err(|error| unwritable(path, &error))?;
    }
    if cfg!(debug_assertions) {
        output::note("this is a debug build, whose times mean little; build with --release");
    }
    let mut report = Report::new(rivals);
    let mut output = Output::new();
    let mut print = |lines: Vec<String>| {
        lines.iter().try_for_each(|line| output.line(line))?;
        output.flush()
    };
    print(arguments.format.head(&report))?;
    let sizes = |operation: Operation| match &arguments.sizes[..] {
        [] => &USUAL_SIZES[..USUAL_SIZES.partition_point(|&limbs| limbs <= operation.usual_limit())],
        asked => asked,
    };
    let total: usize = arguments.ops.iter().map(|&operation| sizes(operation).len()).sum();
    for &operation in &arguments.ops {
        for &limbs in sizes(operation) {
            let (step, size) = (report.rows.len() + 1, units::grouped(limbs));
            progress::show(format_args!("{step} of {total}: {} at {size} limbs", operation.title()));
            let timings = report.rivals.iter().map(|rival| (rival.duel)(operation, limbs)).collect::<Result<_, _>>()?;
            let row = Row { operation, limbs, timings };
            print(arguments.format.row(&report, &row))?;
            report.rows.push(row);
        }
    }
    print(arguments.format.tail(&report))?;
    if let Some(path) = &arguments.plot {
        let written = File::create(path).and_then(|mut file| file.write_all(plot::svg(&report).as_bytes()));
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
        // num-bigint does not tell its patch level.
        (RivalName::NumBigint, Entrant::new::<num_bigint::BigUint>("0.5".to_owned())),
    ];
    all.into_iter().filter(|(name, _)| only.is_none_or(|only| only == *name)).map(|(_, entrant)| entrant).collect()
}

fn size(text: &str) -> Result<usize, String> {
    input::within(text, 1..=MAX_LIMBS)
        .map_err(|cause| format!("{cause}; a size counts limbs, and is written without commas"))
}

fn unwritable(path: &Path, error: &std::io::Error) -> Failure {
    Failure::Refused(format!("cannot write {}: {error}", path.display()))
}
