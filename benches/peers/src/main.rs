//! Checks, then times, quorem beside its peers on one thread.
//!
//!     peers [TABLE]...        prints these tables in Markdown, or all of them
//!     peers --backend         prints the backend in use
//!     peers --records [few]   prints every time in seconds; with `few`, only beside GMP and FLINT
//!     peers --write FILE...   puts such records into the pages; each file is named after its backend, the fastest
//!     first
//!
//! The script `publish` runs the last three.

mod contenders;
mod figures;
mod flint;
mod gmp;
#[path = "../../../src/bin/quorem/bench/machine.rs"]
mod machine;
mod markdown;
#[path = "../../../src/bin/quorem/bench/operands.rs"]
mod operands;
mod ours;
mod pages;
#[path = "../../../src/bin/quorem/bench/plot.rs"]
mod plot;
#[path = "../../../src/bin/quorem/bench/polynomials.rs"]
mod polynomials;
#[path = "../../../src/bin/quorem/bench/race.rs"]
mod race;
#[path = "../../../src/bin/quorem/bench/rival.rs"]
mod rival;
mod rust_crates;
mod tables;
mod task;
#[path = "../../../src/bin/quorem/bench/units.rs"]
mod units;

use std::error::Error;
use std::fs;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use contenders::{Times, Who};
use figures::{Figures, Measured};
use tables::{Row, Table};

type Outcome = Result<(), Box<dyn Error>>;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let outcome = match &arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["--backend"] => print(&format!("{}\n", quorem::backend_name())),
        ["--records"] => print_records(&Who::ALL),
        ["--records", "few"] => print_records(&Who::FEW),
        ["--write", files @ ..] if !files.is_empty() => write_pages(files),
        names => print_tables(names),
    };
    match outcome {
        Err(error) if error.downcast_ref::<io::Error>().is_none_or(|it| it.kind() != io::ErrorKind::BrokenPipe) => {
            eprintln!("peers: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn print(text: &str) -> Outcome {
    Ok(io::stdout().write_all(text.as_bytes())?)
}

fn measure(table: Table, field: &[Who]) -> Result<Measured, String> {
    let time = |&row: &Row| {
        let dispute =
            |who: Who| format!("quorem and {} disagree on {} at {}", who.name(), table.full_title(), row.label());
        Times::measure(row, field).map_err(dispute)
    };
    let times = table.rows.iter().map(time).collect::<Result<_, _>>()?;
    Ok(Measured { table, times })
}

fn print_records(field: &[Who]) -> Outcome {
    tables::all().into_iter().try_for_each(|table| print(&measure(table, field)?.records()))
}

fn print_tables(wanted: &[&str]) -> Outcome {
    let mut names: Vec<&str> = tables::all().iter().map(|table| table.name).collect();
    names.dedup();
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(name)) {
        return Err(format!("there is no table '{unknown}'; usage: peers [{}]...", names.join("|")).into());
    }
    print(&format!("{}.\n", markdown::setting(quorem::backend_name())))?;
    print("A peer's cell is its time over quorem's: above 1×, quorem is faster. A dash was not timed.\n")?;
    let field = [&[Who::Quorem], Who::PEERS].concat();
    for table in tables::all().into_iter().filter(|table| wanted.is_empty() || wanted.contains(&table.name)) {
        let measured = measure(table, &field)?;
        print(&format!("\n### {}\n\n{}", measured.table.full_title(), markdown::by_peer(&[&measured])))?;
    }
    Ok(())
}

fn write_pages(files: &[&str]) -> Outcome {
    let read = |file: &&str| {
        let records = fs::read_to_string(file).map_err(|error| format!("{file}: {error}"))?;
        Figures::parse(&Path::new(file).file_stem().unwrap_or_default().to_string_lossy(), &records)
    };
    let backends = files.iter().map(read).collect::<Result<Vec<_>, _>>()?;
    print(&pages::write(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../.."), &backends)?)
}
