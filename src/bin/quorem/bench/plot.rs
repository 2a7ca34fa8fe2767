//! An SVG plot of speed-up against size: a panel for each rival, a line for each operation, both axes logarithmic.

use std::ops::Range;

use clap::ValueEnum;

use super::operation::Operation;
use super::report::Report;
use super::units::grouped;

const WIDTH: f64 = 920.0;
const HEIGHT: f64 = 440.0;
/// The pixel rows of a panel's bottom and top edges.
const PANEL_ROWS: Range<f64> = 346.0..68.0;
/// Okabe and Ito's colours, which colour-blind readers can tell apart, and a grey, in the order of [`Operation`].
const COLOURS: [&str; 9] =
    ["#0072b2", "#56b4e9", "#009e73", "#e69f00", "#cc79a7", "#d55e00", "#000000", "#f0e442", "#999999"];

/// `report` has at least one row.
pub fn svg(report: &Report) -> String {
    let operations = Operation::value_variants().iter().copied();
    let operations: Vec<_> = operations.filter(|&it| report.rows.iter().any(|row| row.operation == it)).collect();
    let mut elements = vec![
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}""#),
        format!(r#"  viewBox="0 0 {WIDTH} {HEIGHT}" font-family="sans-serif" font-size="12">"#),
        "<title>Speed-up of quorem against operand size</title>".to_owned(),
        format!(r#"<rect width="{WIDTH}" height="{HEIGHT}" fill="white"/>"#),
        text(WIDTH / 2.0, 24.0, "middle", &report.setting()),
    ];
    let panel_width = WIDTH / report.rivals.len() as f64;
    for rival in 0..report.rivals.len() {
        let left = rival as f64 * panel_width;
        elements.extend(panel(report, rival, &operations, left + 62.0..left + panel_width - 26.0));
    }
    elements.extend(legend(&operations));
    elements.push("</svg>\n".to_owned());
    elements.join("\n")
}

fn panel(report: &Report, rival: usize, operations: &[Operation], columns: Range<f64>) -> Vec<String> {
    let sizes = Axis::around(report.rows.iter().map(|row| row.limbs as f64), columns.clone());
    let speedups = Axis::around(report.rows.iter().map(|row| row.timings[rival].speedup()).chain([1.0]), PANEL_ROWS);
    let (left, right, bottom, top) = (columns.start, columns.end, PANEL_ROWS.start, PANEL_ROWS.end);
    let middle = (left + right) / 2.0;
    let title = format!("Speed-up over {} {}", report.rivals[rival].name, report.rivals[rival].version);
    let mut elements = vec![
        format!(r#"<g font-size="15" font-weight="bold">{}</g>"#, text(middle, top - 12.0, "middle", &title)),
        text(middle, bottom + 38.0, "middle", "n, in 64-bit limbs (a division is 2n by n)"),
    ];
    for size in sizes.ticks(6).into_iter().filter(|&size| size >= 1.0) {
        let x = sizes.place(size);
        elements.push(line(&[(x, top), (x, bottom)], "#e3e3e3", 1.0));
        elements.push(text(x, bottom + 18.0, "middle", &grouped(size as usize)));
    }
    for speedup in speedups.ticks(12) {
        let y = speedups.place(speedup);
        elements.push(line(&[(left, y), (right, y)], if speedup == 1.0 { "#333333" } else { "#e3e3e3" }, 1.0));
        elements.push(text(left - 8.0, y + 4.0, "end", &format!("{speedup}×")));
    }
    elements.push(line(&[(left, top), (left, bottom), (right, bottom)], "#999999", 1.0));
    // Backwards, so that division lies on top.
    for &operation in operations.iter().rev() {
        let rows = report.rows.iter().filter(|row| row.operation == operation);
        let mut points: Vec<_> =
            rows.map(|row| (sizes.place(row.limbs as f64), speedups.place(row.timings[rival].speedup()))).collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        elements.push(series(&points, operation));
    }
    elements
}

fn legend(operations: &[Operation]) -> impl Iterator<Item = String> {
    let (spacing, columns) = (165.0, operations.len().min(5));
    let start = (WIDTH - spacing * columns as f64) / 2.0 + 20.0;
    operations.iter().enumerate().map(move |(index, &operation)| {
        let (x, y) = (start + spacing * (index % columns) as f64, HEIGHT - 30.0 + 18.0 * (index / columns) as f64);
        series(&[(x, y), (x + 20.0, y)], operation) + &text(x + 30.0, y + 4.0, "start", operation.title())
    })
}

fn series(points: &[(f64, f64)], operation: Operation) -> String {
    let colour = COLOURS[operation as usize];
    let dots = points.iter().map(|(x, y)| format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="3" fill="{colour}"/>"#));
    line(points, colour, if operation == Operation::Div { 3.0 } else { 1.8 }) + &dots.collect::<String>()
}

fn line(points: &[(f64, f64)], colour: &str, width: f64) -> String {
    let points: Vec<String> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
    format!(r#"<polyline points="{}" fill="none" stroke="{colour}" stroke-width="{width}"/>"#, points.join(" "))
}

fn text(x: f64, y: f64, anchor: &str, content: &str) -> String {
    format!(r##"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}" fill="#222222">{content}</text>"##)
}

/// Maps values to pixels by their logarithms.
struct Axis {
    values: Range<f64>,
    pixels: Range<f64>,
}

impl Axis {
    /// Spans the positive `values` and a margin, and at least a factor of 2.5, so that it holds a tick.
    fn around(values: impl Iterator<Item = f64>, pixels: Range<f64>) -> Self {
        let (low, high) = values.fold((f64::MAX, 0.0f64), |(low, high), value| (low.min(value), high.max(value)));
        let margin = (2.6 * low / high).sqrt().max(1.25);
        Self { values: low / margin..high * margin, pixels }
    }

    fn place(&self, value: f64) -> f64 {
        let fraction = (value / self.values.start).ln() / (self.values.end / self.values.start).ln();
        self.pixels.start + fraction * (self.pixels.end - self.pixels.start)
    }

    /// The values 1, 2, 5, 10, … on the axis, or the powers of ten alone if those would be more than `most`.
    fn ticks(&self, most: usize) -> Vec<f64> {
        let multiples = |steps: &[u64]| -> Vec<f64> {
            let thousandths = (0..13).flat_map(|power| steps.iter().map(move |step| step * 10u64.pow(power)));
            thousandths.map(|tick| tick as f64 / 1000.0).filter(|tick| self.values.contains(tick)).collect()
        };
        let fine = multiples(&[1, 2, 5]);
        if fine.len() <= most { fine } else { multiples(&[1]) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_ratios_are_equally_far_apart() {
        let axis = Axis::around([0.5, 8.0].into_iter(), 300.0..100.0);
        assert_eq!(axis.ticks(12), [0.5, 1.0, 2.0, 5.0]);
        assert_eq!(axis.ticks(3), [1.0]);
        assert!((axis.place(2.0) - 200.0).abs() < 1e-9);
        assert!(100.0 < axis.place(8.0) && axis.place(0.5) < 300.0);
    }

    #[test]
    fn a_single_value_has_a_place_and_a_tick() {
        for value in 1..1000 {
            let axis = Axis::around([f64::from(value)].into_iter(), 0.0..100.0);
            assert!((axis.place(value.into()) - 50.0).abs() < 1e-9 && !axis.ticks(6).is_empty(), "{value}");
        }
    }
}
