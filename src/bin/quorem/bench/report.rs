//! The results of `quorem bench` as a table, CSV or JSON.

use clap::ValueEnum;

use super::duel::{Entrant, Timing};
use super::machine;
use super::operation::Operation;
use super::units::{duration, grouped, ratio};

const VERSION: &str = env!("CARGO_PKG_VERSION");

pub struct Report {
    /// Holds nothing that CSV, JSON or SVG would have to escape.
    cpu: String,
    backend: &'static str,
    threads: usize,
    pub rivals: Vec<Entrant>,
    pub rows: Vec<Row>,
}

pub struct Row {
    pub operation: Operation,
    pub limbs: usize,
    /// One for each rival.
    pub timings: Vec<Timing>,
}

impl Operation {
    pub fn title(self) -> &'static str {
        match self {
            Self::Div => "division",
            Self::Prepared => "prepared division",
            Self::Mul => "multiplication",
            Self::Print => "printing",
            Self::Parse => "parsing",
            Self::Gcd => "gcd",
            Self::Inv => "modular inverse",
            Self::Pow => "modular power",
            Self::Sqrt => "square root",
        }
    }
}

impl Report {
    pub(super) fn new(rivals: Vec<Entrant>) -> Self {
        let cpu = machine::cpu_name().replace(|c: char| c.is_control() || "\"\\<>&".contains(c), "");
        Self { cpu, backend: quorem::backend_name(), threads: quorem::threads(), rivals, rows: Vec::new() }
    }

    /// What ran, and where.
    pub fn setting(&self) -> String {
        let Self { cpu, backend, threads, .. } = self;
        format!(
            "quorem {VERSION} on {cpu}, backend {backend}, {threads} thread{}",
            if *threads == 1 { "" } else { "s" }
        )
    }
}

/// A table and CSV come out row by row, and JSON at the end.
#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Table,
    Csv,
    Json,
}

impl Format {
    /// The lines before the first row.
    pub fn head(self, report: &Report) -> Vec<String> {
        match self {
            Self::Table => {
                let versions: Vec<_> = report.rivals.iter().map(|it| format!("{} {}", it.name, it.version)).collect();
                let titles = report.rivals.iter().map(|rival| ["quorem", rival.name, "speed-up"].map(str::to_owned));
                vec![
                    report.setting(),
                    format!("beside {}, each on its own integer type", versions.join(" and ")),
                    "n counts 64-bit limbs; a division is 2n limbs by n".to_owned(),
                    String::new(),
                    table_line("operation", "n", titles),
                ]
            }
            Self::Csv => vec![
                "operation,limbs,rival,rival_version,quorem_seconds,rival_seconds,speedup,quorem_version,backend,\
                 threads,cpu"
                    .to_owned(),
            ],
            Self::Json => Vec::new(),
        }
    }

    pub fn row(self, report: &Report, row: &Row) -> Vec<String> {
        let Report { cpu, backend, threads, .. } = report;
        match self {
            Self::Table => {
                let cells = row.timings.iter().map(|it| [duration(it.quorem), duration(it.rival), ratio(it.speedup())]);
                vec![table_line(row.operation.title(), &grouped(row.limbs), cells)]
            }
            Self::Csv => {
                let lines = report.rivals.iter().zip(&row.timings).map(|(Entrant { name, version, .. }, timing)| {
                    let (operation, limbs, figures) = (row.operation.name(), row.limbs, figures(*timing).join(","));
                    format!("{operation},{limbs},{name},{version},{figures},{VERSION},{backend},{threads},\"{cpu}\"")
                });
                lines.collect()
            }
            Self::Json => Vec::new(),
        }
    }

    /// The lines after the last row.
    pub fn tail(self, report: &Report) -> Vec<String> {
        match self {
            Self::Table | Self::Csv => Vec::new(),
            Self::Json => vec![json(report)],
        }
    }
}

fn table_line(operation: &str, size: &str, cells: impl Iterator<Item = [String; 3]>) -> String {
    cells.fold(format!("{operation:<17} {size:>9}"), |line, [ours, theirs, speedup]| {
        format!("{line} | {ours:>8} {theirs:>10} {speedup:>8}")
    })
}

fn figures(timing: Timing) -> [String; 3] {
    [format!("{:.4e}", timing.quorem), format!("{:.4e}", timing.rival), format!("{:.3}", timing.speedup())]
}

fn json(report: &Report) -> String {
    let Report { cpu, backend, threads, rivals, rows } = report;
    let versions: Vec<_> = rivals.iter().map(|rival| format!(r#""{}": "{}""#, rival.name, rival.version)).collect();
    let results = rows.iter().flat_map(|row| {
        rivals.iter().zip(&row.timings).map(move |(Entrant { name, .. }, &timing)| {
            let (operation, limbs, [ours, theirs, speedup]) = (row.operation.name(), row.limbs, figures(timing));
            let case = format!(r#""operation": "{operation}", "limbs": {limbs}, "rival": "{name}""#);
            format!(r#"    {{{case}, "quorem_seconds": {ours}, "rival_seconds": {theirs}, "speedup": {speedup}}}"#)
        })
    });
    let (versions, results) = (versions.join(", "), results.collect::<Vec<_>>().join(",\n"));
    format!(
        r#"{{
  "quorem_version": "{VERSION}",
  "cpu": "{cpu}",
  "backend": "{backend}",
  "threads": {threads},
  "rivals": {{{versions}}},
  "results": [
{results}
  ]
}}"#
    )
}
