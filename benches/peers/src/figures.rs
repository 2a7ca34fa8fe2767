//! The times of every table on one backend, and the text that carries them from one process to another.

use crate::contenders::Times;
use crate::tables::{self, Row, Table};

pub struct Figures {
    pub backend: String,
    pub tables: Vec<Measured>,
}

pub struct Measured {
    pub table: Table,
    /// One for each row.
    pub times: Vec<Times>,
}

impl Measured {
    pub fn rows(&self) -> impl Iterator<Item = (Row, Times)> {
        self.table.rows.iter().copied().zip(self.times.iter().copied())
    }

    /// A line for each row: the table's title, the row's label, and each contender's seconds or nothing, between tabs.
    pub fn records(&self) -> String {
        let line = |(row, times): (Row, Times)| {
            let cells = times.0.map(|seconds| seconds.map_or_else(String::new, |seconds| format!("{seconds:.4e}")));
            key(&self.table, row) + &cells.join("\t") + "\n"
        };
        self.rows().map(line).collect()
    }
}

fn key(table: &Table, row: Row) -> String {
    format!("{}\t{}\t", table.full_title(), row.label())
}

impl Figures {
    /// Reads the [`Measured::records`] of every table.
    pub fn parse(backend: &str, records: &str) -> Result<Self, String> {
        let read = |table: &Table, row: Row| {
            let key = key(table, row);
            let cells = records.lines().find_map(|line| line.strip_prefix(&key));
            let seconds = cells.map(|cells| cells.split('\t').map(|cell| cell.parse().ok()).collect::<Vec<_>>());
            let times = seconds.and_then(|seconds| seconds.try_into().ok()).map(Times);
            times.ok_or_else(|| format!("{backend} has no figures for {} at {}", table.full_title(), row.label()))
        };
        let measured = tables::all().into_iter().map(|table| {
            let times = table.rows.iter().map(|&row| read(&table, row)).collect::<Result<_, _>>()?;
            Ok(Measured { table, times })
        });
        Ok(Self { backend: backend.to_owned(), tables: measured.collect::<Result<_, String>>()? })
    }

    /// The first table of this name.
    pub fn table(&self, name: &str) -> &Measured {
        self.tables.iter().find(|measured| measured.table.name == name).expect("the pages name tables that exist")
    }
}
