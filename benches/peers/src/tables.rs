//! The rows of each table.

use crate::polynomials::PolyOperation;
use crate::task::Work;
use crate::units::grouped;

/// A prime with its own roots of unity, and one of 60 bits without.
const MODULI: [u64; 2] = [998_244_353, 1_152_921_504_606_846_883];
/// A small prime without the roots, for division and the series inverse.
const THIRD_MODULUS: u64 = 1_000_000_007;
const LIMBS: [usize; 12] = [1, 2, 4, 8, 16, 32, 64, 128, 256, 1_000, 10_000, 100_000];
const COEFFICIENTS: [usize; 6] = [8, 32, 128, 1_000, 10_000, 100_000];
/// Dividends and divisors.
const UNBALANCED: [(usize, usize); 9] = [
    (20, 1),
    (34, 32),
    (10_000, 1),
    (10_000, 2),
    (10_000, 8),
    (10_000, 100),
    (300_000, 10_000),
    (110_000, 100_000),
    (100_001, 100_000),
];

pub struct Table {
    /// As the command line gives it. The tables of one operation on polynomials share it.
    pub name: &'static str,
    pub title: &'static str,
    pub modulus: Option<u64>,
    pub rows: Vec<Row>,
}

#[derive(Clone, Copy)]
pub struct Row {
    pub work: Work,
    pub n: usize,
}

impl Row {
    pub fn label(self) -> String {
        match self.work {
            Work::Unbalanced(dividend) => format!("{} by {}", grouped(dividend), grouped(self.n)),
            _ => grouped(self.n),
        }
    }
}

impl Table {
    /// With the modulus, if there is one.
    pub fn full_title(&self) -> String {
        match self.modulus {
            Some(modulus) if modulus >= 1 << 32 => format!("{}, {}-bit prime", self.title, modulus.ilog2() + 1),
            Some(modulus) => format!("{}, mod {modulus}", self.title),
            None => self.title.to_owned(),
        }
    }
}

pub fn all() -> Vec<Table> {
    let rows = |work: Work, sizes: &[usize], longest: usize| {
        let sizes = sizes.iter().chain(&[1_000_000]).filter(|&&n| n <= longest);
        sizes.map(|&n| Row { work, n }).collect()
    };
    let integers = |name, title, work, longest| Table { name, title, modulus: None, rows: rows(work, &LIMBS, longest) };
    let unbalanced = UNBALANCED.map(|(dividend, n)| Row { work: Work::Unbalanced(dividend), n });
    let mut tables = vec![
        integers("div", "division", Work::Divide, 1_000_000),
        Table { name: "unbalanced", title: "unbalanced division", modulus: None, rows: unbalanced.into() },
        integers("prepared", "prepared division", Work::Prepared, 100_000),
        integers("mul", "multiplication", Work::Multiply, 100_000),
        integers("print", "printing", Work::Print, 100_000),
        integers("parse", "parsing", Work::Parse, 100_000),
        integers("gcd", "gcd", Work::Gcd, 10_000),
        integers("inv", "modular inverse", Work::Invert, 10_000),
        integers("pow", "modular power", Work::Power, 1_000),
        integers("sqrt", "square root", Work::Root, 100_000),
    ];
    for operation in PolyOperation::ALL {
        let (name, title) = operation.name_and_title();
        let third = matches!(operation, PolyOperation::Div | PolyOperation::Inv).then_some(THIRD_MODULUS);
        let longest = if operation == PolyOperation::Div { 1_000_000 } else { operation.usual_limit().min(100_000) };
        tables.extend(MODULI.into_iter().chain(third).map(|modulus| Table {
            name,
            title,
            modulus: Some(modulus),
            rows: rows(Work::Poly(operation, modulus), &COEFFICIENTS, longest),
        }));
    }
    tables
}
