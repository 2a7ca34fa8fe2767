//! The results of `quorem bench` as a table, CSV or JSON.

use clap::ValueEnum;

use super::duel::{Entrant, Timing};
use super::machine;
use super::plot::{Panel, Plot};
use super::subject::Subject;
use super::units::{duration, grouped, ratio};

const VERSION: &str = env!("CARGO_PKG_VERSION");

pub struct Report {
    /// Holds nothing that CSV, JSON or SVG would have to escape.
    cpu: String,
    backend: &'static str,
    threads: usize,
    /// Of the polynomials, if any are timed.
    modulus: Option<u64>,
    pub rivals: Vec<Entrant>,
    pub rows: Vec<Row>,
}

pub struct Row {
    pub subject: Subject,
    /// In limbs or coefficients.
    pub size: usize,
    pub figures: Figures,
}

pub enum Figures {
    /// One for each rival.
    Duels(Vec<Timing>),
    /// quorem's seconds per call, on polynomials.
    Solo(f64),
}

impl Report {
    pub(super) fn new(rivals: Vec<Entrant>, modulus: Option<u64>) -> Self {
        let cpu = machine::cpu_name().replace(|c: char| c.is_control() || "\"\\<>&".contains(c), "");
        Self { cpu, backend: quorem::backend_name(), threads: quorem::threads(), modulus, rivals, rows: Vec::new() }
    }

    /// What ran, and where.
    pub fn setting(&self) -> String {
        let Self { cpu, backend, threads, .. } = self;
        format!(
            "quorem {VERSION} on {cpu}, backend {backend}, {threads} thread{}",
            if *threads == 1 { "" } else { "s" }
        )
    }

    /// A panel for each rival, with a line for each operation on integers. There is at least one.
    pub fn plot(&self) -> Plot {
        let is_timed = |subject: &Subject| subject.has_rivals() && self.rows.iter().any(|row| row.subject == *subject);
        let subjects: Vec<Subject> = Subject::value_variants().iter().copied().filter(is_timed).collect();
        let line = |rival: usize, subject: Subject| {
            let points = self.rows.iter().filter_map(|row| match &row.figures {
                Figures::Duels(timings) if row.subject == subject => Some((row.size, timings[rival].speedup())),
                _ => None,
            });
            points.collect()
        };
        let panels = self.rivals.iter().enumerate().map(|(index, rival)| Panel {
            title: format!("Speed-up over {}", rival.label()),
            lines: subjects.iter().map(|&subject| line(index, subject)).collect(),
        });
        Plot {
            heading: self.setting(),
            size_label: "n, in 64-bit limbs (a division is 2n by n)",
            legend: subjects.iter().map(|subject| subject.title().to_owned()).collect(),
            panels: panels.collect(),
        }
    }

    /// For each rival, or once for polynomials: its name, its version, the modulus, both times, and their ratio.
    fn records(&self, row: &Row) -> Vec<[Option<String>; 6]> {
        let seconds = |seconds: f64| Some(format!("{seconds:.4e}"));
        let duel = |(rival, timing): (&Entrant, &Timing)| {
            let (name, speedup) = (Some(rival.name.to_owned()), Some(format!("{:.3}", timing.speedup())));
            [name, Some(rival.version.clone()), None, seconds(timing.quorem), seconds(timing.rival), speedup]
        };
        match &row.figures {
            Figures::Duels(timings) => self.rivals.iter().zip(timings).map(duel).collect(),
            Figures::Solo(ours) => {
                vec![[None, None, self.modulus.map(|it| it.to_string()), seconds(*ours), None, None]]
            }
        }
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
                let titles = report.rivals.iter().map(|it| ["quorem".to_owned(), it.label(), "speed-up".to_owned()]);
                let polynomials =
                    report.modulus.map(|it| format!("polynomials have n coefficients modulo {it}, and no rival here"));
                let integers = "integers have n 64-bit limbs, in each rival's own type; a division is 2n by n";
                let lines = [report.setting(), integers.to_owned()].into_iter().chain(polynomials);
                lines.chain([String::new(), table_line("operation", "n", titles)]).collect()
            }
            Self::Csv => vec![
                "operation,limbs,rival,rival_version,quorem_seconds,rival_seconds,speedup,quorem_version,backend,\
                 threads,cpu,modulus"
                    .to_owned(),
            ],
            Self::Json => Vec::new(),
        }
    }

    pub fn row(self, report: &Report, row: &Row) -> Vec<String> {
        let Report { cpu, backend, threads, .. } = report;
        let (title, size) = (row.subject.title(), grouped(row.size));
        match (self, &row.figures) {
            (Self::Table, Figures::Duels(timings)) => {
                let cells = timings.iter().map(|it| [duration(it.quorem), duration(it.rival), ratio(it.speedup())]);
                vec![table_line(title, &size, cells)]
            }
            (Self::Table, Figures::Solo(seconds)) => {
                vec![table_line(title, &size, [[duration(*seconds), String::new(), String::new()]].into_iter())]
            }
            (Self::Csv, _) => {
                let lines = report.records(row).into_iter().map(|record| {
                    let [name, version, modulus, ours, theirs, speedup] = record.map(Option::unwrap_or_default);
                    let case = format!("{},{},{name},{version}", row.subject.name(), row.size);
                    format!("{case},{ours},{theirs},{speedup},{VERSION},{backend},{threads},\"{cpu}\",{modulus}")
                });
                lines.collect()
            }
            (Self::Json, _) => Vec::new(),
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
    let line = cells.fold(format!("{operation:<19} {size:>9}"), |line, [ours, theirs, speedup]| {
        format!("{line} | {ours:>8} {theirs:>17} {speedup:>8}")
    });
    line.trim_end().to_owned()
}

fn json(report: &Report) -> String {
    let Report { cpu, backend, threads, rivals, rows, .. } = report;
    let versions: Vec<_> = rivals.iter().map(|rival| format!(r#""{}": "{}""#, rival.name, rival.version)).collect();
    let results = rows.iter().flat_map(|row| {
        report.records(row).into_iter().map(|[name, _, modulus, ours, theirs, speedup]| {
            let fields = [
                ("rival", name.map(|name| format!(r#""{name}""#))),
                ("modulus", modulus),
                ("quorem_seconds", ours),
                ("rival_seconds", theirs),
                ("speedup", speedup),
            ];
            let fields = fields.into_iter().filter_map(|(key, value)| Some(format!(r#", "{key}": {}"#, value?)));
            let unit = if row.subject.has_rivals() { "limbs" } else { "coefficients" };
            let (operation, size) = (row.subject.name(), row.size);
            format!(r#"    {{"operation": "{operation}", "{unit}": {size}{}}}"#, fields.collect::<String>())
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
