//! The rows of each table.

use crate::task::Shape;

/// A prime with its own roots of unity, a small one without, and one of 60 bits.
const MODULI: [u64; 3] = [998_244_353, 1_000_000_007, 1_152_921_504_606_846_883];

pub struct Table {
    /// As the command line gives it.
    pub name: &'static str,
    pub title: &'static str,
    /// Of the columns that [`Shape::labels`] fills.
    pub headings: &'static [&'static str],
    pub shapes: Vec<Shape>,
    pub is_flint_only: bool,
}

pub fn all() -> Vec<Table> {
    let integers = |name, title, headings, shapes| Table { name, title, headings, shapes, is_flint_only: false };
    let polynomials = |name, title, shape: fn(u64, usize) -> Shape| {
        let sizes = [16, 100, 1_000, 10_000, 100_000, 1_000_000];
        let shapes = MODULI.iter().flat_map(|&modulus| sizes.map(|n| shape(modulus, n))).collect();
        Table { name, title, headings: &["modulus", "n"], shapes, is_flint_only: true }
    };
    let operands: &[&str] = &["dividend", "divisor"];
    let balanced = [1, 2, 4, 8, 16, 32, 64, 128, 256, 1_000, 3_000, 10_000, 30_000, 100_000, 1_000_000];
    let unbalanced = [
        (10_000, 1),
        (10_000, 2),
        (10_000, 8),
        (10_000, 100),
        (1_000_000, 10_000),
        (110_000, 100_000),
        (100_001, 100_000),
    ];
    let sizes = [4, 32, 128, 1_000, 10_000, 100_000];
    vec![
        integers("div", "Division, in limbs", operands, balanced.map(|n| Shape::Divide(2 * n, n)).into()),
        integers(
            "unbalanced",
            "Unbalanced division, in limbs",
            operands,
            unbalanced.map(|(a, b)| Shape::Divide(a, b)).into(),
        ),
        integers("prepared", "Prepared division, in limbs", operands, sizes.map(|n| Shape::Prepared(2 * n, n)).into()),
        integers("mul", "Multiplication, n limbs by n", &["n"], sizes.map(Shape::Multiply).into()),
        integers("print", "Printing n limbs in decimal", &["n"], sizes.map(Shape::Print).into()),
        integers("parse", "Parsing n limbs from decimal", &["n"], sizes.map(Shape::Parse).into()),
        polynomials("poly-div", "Polynomial division, 2n coefficients by n", Shape::PolyDivide),
        polynomials("poly-inv", "Series inverse, to n terms", Shape::PolyInvert),
    ]
}
