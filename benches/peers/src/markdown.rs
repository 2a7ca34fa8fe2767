//! Figures as Markdown tables. Where there are several backends, the fastest comes first, and it alone met every peer.

use crate::contenders::{Times, Who};
use crate::figures::{Figures, Measured};
use crate::machine;
use crate::units::{duration, grouped, ratio};

const HEADLINE_SIZES: [usize; 6] = [8, 32, 128, 1_000, 10_000, 100_000];
const CONVERSION_SIZES: [usize; 9] = [1, 2, 4, 8, 32, 128, 1_000, 10_000, 100_000];
/// A speed-up under this is printed as less than 1.00×.
const LOSS: f64 = 0.995;

/// The first `text_columns` are aligned left, and the others right.
fn table(headings: Vec<String>, text_columns: usize, rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let rule = format!("|{}{}\n", "---|".repeat(text_columns), "--:|".repeat(headings.len() - text_columns));
    line(headings) + &rule + &rows.into_iter().map(line).collect::<String>()
}

fn cells(first: impl Into<String>, rest: impl IntoIterator<Item = String>) -> Vec<String> {
    [first.into()].into_iter().chain(rest).collect()
}

fn or_dash(cell: Option<String>) -> String {
    cell.unwrap_or_else(|| "–".to_owned())
}

/// What ran, and where.
pub fn setting(backend: &str) -> String {
    format!("{} on {}, backend {backend}, one thread", Who::Quorem.label(), machine::cpu_name())
}

/// quorem's time on each row of `parts`, and its speed-up over each peer that took part.
pub fn by_peer(parts: &[&Measured]) -> String {
    let rows = || parts.iter().flat_map(|measured| measured.rows());
    let took_part = |peer: &&Who| rows().any(|(_, times)| times.of(**peer).is_some());
    let peers: Vec<Who> = Who::PEERS.iter().filter(took_part).copied().collect();
    let line = |times: Times| {
        let speedups = peers.iter().map(move |&peer| times.speedup(Who::Quorem, peer).map(ratio));
        [times.of(Who::Quorem).map(duration)].into_iter().chain(speedups).map(or_dash)
    };
    let headings = cells("n", cells("quorem", peers.iter().map(|peer| peer.label())));
    table(headings, 0, rows().map(|(row, times)| cells(row.label(), line(times))))
}

fn speedups(measured: &Measured, sizes: &[usize], ours: Who, peer: Who) -> Vec<String> {
    let at = |n: usize| measured.rows().find(|(row, _)| row.n == n)?.1.speedup(ours, peer).map(ratio);
    sizes.iter().map(|&n| or_dash(at(n))).collect()
}

pub fn headline(backends: &[Figures]) -> String {
    let line = |figures: &Figures, name: &str, ours: Who, peer: Who| {
        let (measured, backend) = (figures.table(name), format!("`{}`", figures.backend));
        let ratios = speedups(measured, &HEADLINE_SIZES, ours, peer);
        cells(measured.table.full_title(), cells(peer.label(), cells(backend, ratios)))
    };
    let best = &backends[0];
    let rows = (backends.iter().map(|figures| line(figures, "div", Who::Quorem, Who::Gmp)))
        .chain(["gcd", "inv", "pow", "sqrt"].map(|name| line(best, name, Who::Quorem, Who::Gmp)))
        .chain(["div", "gcd"].map(|name| line(best, name, Who::QuoremOnBigUint, Who::NumBigint)))
        .chain(["poly-div", "poly-gcd"].map(|name| line(best, name, Who::Quorem, Who::Flint)));
    let sizes = HEADLINE_SIZES.map(|n| if n == HEADLINE_SIZES[0] { format!("n = {n}") } else { grouped(n) });
    let table = table(cells("operation", cells("against", cells("backend", sizes))), 3, rows);
    format!("{table}\nMeasured on {}.\n", machine::cpu_name())
}

/// What a user of num-bigint gains, with conversions counted.
pub fn on_big_uint(figures: &Figures) -> String {
    let tables = figures.tables.iter().filter(|it| it.table.modulus.is_none() && it.table.name != "unbalanced");
    let line =
        |it: &Measured| cells(it.table.title, speedups(it, &CONVERSION_SIZES, Who::QuoremOnBigUint, Who::NumBigint));
    table(cells(format!("over {}", Who::NumBigint.label()), CONVERSION_SIZES.map(grouped)), 1, tables.map(line))
}

/// For each operation and backend, the sizes at which some peer is faster, and the worst of it.
pub fn losses(backends: &[Figures]) -> String {
    let operations = backends[0].tables.chunk_by(|a, b| a.table.name == b.table.name).map(|tables| &tables[0].table);
    let rows = operations.map(|table| cells(table.title, backends.iter().map(|figures| loss(figures, table.name))));
    let headings = cells("operation", backends.iter().map(|figures| format!("`{}`", figures.backend)));
    table(headings, 1 + backends.len(), rows)
}

fn loss(figures: &Figures, name: &str) -> String {
    let tables: Vec<&Measured> = figures.tables.iter().filter(|measured| measured.table.name == name).collect();
    let least = |a: &(f64, Who), b: &(f64, Who)| a.0.total_cmp(&b.0);
    let worst_at = |index: usize| {
        let over_peers = |times: Times| Who::PEERS.iter().map(move |&it| Some((times.speedup(Who::Quorem, it)?, it)));
        let speedups = tables.iter().flat_map(|measured| over_peers(measured.times[index])).flatten();
        speedups.min_by(least).filter(|&(speedup, _)| speedup < LOSS)
    };
    let rows = &tables[0].table.rows;
    let lost: Vec<usize> = (0..rows.len()).filter(|&index| worst_at(index).is_some()).collect();
    let Some((speedup, peer)) = lost.iter().filter_map(|&index| worst_at(index)).min_by(least) else {
        return String::new();
    };
    // Unbalanced rows have no order, so they make no ranges.
    let ranges = lost.chunk_by(|a, b| a + 1 == *b && name != "unbalanced").map(|run| match *run {
        [first, .., last] => format!("{}–{}", rows[first].label(), rows[last].label()),
        _ => rows[run[0]].label(),
    });
    let sizes = if lost.len() == rows.len() { "all".to_owned() } else { ranges.collect::<Vec<_>>().join("; ") };
    format!(
        "{sizes}: **{}** {}",
        ratio(speedup),
        if peer == Who::NumBigint { peer.label() } else { peer.name().into() }
    )
}
