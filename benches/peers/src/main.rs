//! Checks, then times, quorem beside its peers on one thread, and prints Markdown tables.
//!
//! Arguments name the tables to print; with none, all are printed.

mod flint;
mod gmp;
#[path = "../../../src/bin/quorem/bench/machine.rs"]
mod machine;
#[path = "../../../src/bin/quorem/bench/operands.rs"]
mod operands;
mod ours;
#[path = "../../../src/bin/quorem/bench/race.rs"]
mod race;
#[path = "../../../src/bin/quorem/bench/rival.rs"]
mod rival;
mod rust_crates;
mod tables;
mod task;
#[path = "../../../src/bin/quorem/bench/units.rs"]
mod units;

use std::io::{self, Write};
use std::process::ExitCode;

use dashu_int::UBig;
use malachite_nz::natural::Natural;
use num_bigint::BigUint;
use rival::Rival;
use tables::Table;
use task::{Entry, Task};

/// A column of the tables, with its contender for each task that it can do.
struct Peer {
    name: &'static str,
    version: String,
    enter: fn(&Task) -> Option<Entry<'_>>,
}

fn peers() -> [Peer; 6] {
    let peer = |name, version, enter| Peer { name, version, enter };
    [
        peer("GMP tuned", gmp::tuned::version(), gmp::tuned::enter),
        peer("GMP of rug", gmp::generic::version(), gmp::generic::enter),
        peer("FLINT", flint::version(), flint::enter),
        peer(Natural::NAME, locked_version("malachite-nz"), rust_crates::enter::<Natural>),
        peer(UBig::NAME, locked_version("dashu-int"), rust_crates::enter::<UBig>),
        peer(BigUint::NAME, locked_version("num-bigint"), rust_crates::enter::<BigUint>),
    ]
}

fn main() -> ExitCode {
    let wanted: Vec<String> = std::env::args().skip(1).collect();
    let mut tables = tables::all();
    if let Some(unknown) = wanted.iter().find(|&name| tables.iter().all(|table| table.name != name)) {
        let names: Vec<&str> = tables.iter().map(|table| table.name).collect();
        eprintln!("peers: there is no table '{unknown}'; usage: peers [{}]...", names.join("|"));
        return ExitCode::from(2);
    }
    tables.retain(|table| wanted.is_empty() || wanted.iter().any(|name| name == table.name));
    match print_all(&tables, &mut io::stdout()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            eprintln!("peers: {error}");
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}

fn print_all(tables: &[Table], output: &mut impl Write) -> io::Result<()> {
    let peers = peers();
    let versions: Vec<String> = peers.iter().map(|peer| format!("{} {}", peer.name, peer.version)).collect();
    let (version, cpu, backend) = (locked_version("quorem"), machine::cpu_name(), quorem::backend_name());
    writeln!(output, "quorem {version} on {cpu}, backend {backend}, one thread.")?;
    writeln!(output, "Peers: {}.", versions.join(", "))?;
    writeln!(output, "A peer's cell is its time over quorem's: above 1×, quorem is faster. A dash was not timed.")?;
    tables.iter().try_for_each(|table| print_table(table, &peers, output))
}

fn print_table(table: &Table, peers: &[Peer], output: &mut impl Write) -> io::Result<()> {
    let peers: Vec<&Peer> = peers.iter().filter(|peer| !table.is_flint_only || peer.name == "FLINT").collect();
    let headings: Vec<&str> =
        table.headings.iter().copied().chain(["quorem"]).chain(peers.iter().map(|it| it.name)).collect();
    writeln!(output, "\n### {}\n\n| {} |\n|{}", table.title, headings.join(" | "), "--:|".repeat(headings.len()))?;
    for shape in &table.shapes {
        let labels = shape.labels().join(" | ");
        let cells = measure(&shape.draw(), &peers)
            .map_err(|peer| io::Error::other(format!("quorem and {peer} disagree on {} at {labels}", table.name)))?;
        writeln!(output, "| {labels} | {} |", cells.join(" | "))?;
    }
    Ok(())
}

/// quorem's time and each peer's ratio to it, or the name of a peer whose answer differs.
fn measure(task: &Task, peers: &[&Peer]) -> Result<Vec<String>, &'static str> {
    let mut contenders = vec![ours::enter(task)];
    let mut enter = |peer: &&Peer| {
        contenders.push((peer.enter)(task)?);
        Some(contenders.len() - 1)
    };
    let places: Vec<Option<usize>> = peers.iter().map(&mut enter).collect();
    let seconds = race::race(&mut contenders).map_err(|dissenter| {
        peers.iter().zip(&places).find(|(_, place)| **place == Some(dissenter)).map_or("a peer", |(peer, _)| peer.name)
    })?;
    let ratios = places.iter().map(|place| place.map_or("–".to_owned(), |at| units::ratio(seconds[at] / seconds[0])));
    Ok([units::duration(seconds[0])].into_iter().chain(ratios).collect())
}

/// The newest, as the lock file also lists the num-bigint 0.4 that quorem can use.
fn locked_version(package: &str) -> String {
    let entry = include_str!("../Cargo.lock").rsplit_once(&format!("name = \"{package}\"\nversion = \""));
    entry.and_then(|(_, rest)| rest.split('"').next()).expect("every dependency is in the lock file").to_owned()
}
