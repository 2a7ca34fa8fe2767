//! An SVG plot of speed-up against size: a grid of panels that share a legend, with both axes logarithmic.

use std::ops::Range;

use super::units::grouped;

const WIDTH: f64 = 960.0;
const HEADING_HEIGHT: f64 = 34.0;
const MAX_COLUMNS: usize = 3;
const LEGEND_COLUMNS: usize = 5;
/// Okabe and Ito's colours, which colour-blind readers can tell apart, and a grey.
const COLOURS: [&str; 9] =
    ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#000000", "#f0e442", "#999999"];

/// No text holds anything that SVG would have to escape.
pub struct Plot {
    pub heading: String,
    pub size_label: &'static str,
    /// The name of each line, up to nine.
    pub legend: Vec<String>,
    pub panels: Vec<Panel>,
}

pub struct Panel {
    pub title: String,
    /// Sizes with their speed-ups, in the order of the legend. At least one line has a point.
    pub lines: Vec<Vec<(usize, f64)>>,
}

impl Plot {
    pub fn svg(&self) -> String {
        let (columns, rows) = (self.panels.len().min(MAX_COLUMNS), self.panels.len().div_ceil(MAX_COLUMNS));
        let (panel_width, panel_height) = (WIDTH / columns as f64, if rows == 1 { 340.0 } else { 230.0 });
        let foot = HEADING_HEIGHT + panel_height * rows as f64;
        let height = foot + 30.0 + 18.0 * self.legend.len().div_ceil(LEGEND_COLUMNS) as f64;
        let mut elements = vec![
            format!(r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}""#),
            format!(r#"  viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="12">"#),
            "<title>Speed-up of quorem against operand size</title>".to_owned(),
            format!(r#"<rect width="{WIDTH}" height="{height}" fill="white"/>"#),
            text(WIDTH / 2.0, 22.0, "middle", &self.heading),
            text(WIDTH / 2.0, foot + 10.0, "middle", self.size_label),
        ];
        for (index, panel) in self.panels.iter().enumerate() {
            let (left, top) = ((index % columns) as f64 * panel_width, (index / columns) as f64 * panel_height);
            let (across, top) = (left + 52.0..left + panel_width - 22.0, top + HEADING_HEIGHT);
            elements.extend(panel.draw(across, top + panel_height - 28.0..top + 28.0));
        }
        let spacing = WIDTH / LEGEND_COLUMNS as f64 - 10.0;
        let start = (WIDTH - spacing * self.legend.len().min(LEGEND_COLUMNS) as f64) / 2.0 + 20.0;
        for (index, name) in self.legend.iter().enumerate() {
            let x = start + spacing * (index % LEGEND_COLUMNS) as f64;
            let y = foot + 30.0 + 18.0 * (index / LEGEND_COLUMNS) as f64;
            elements.push(series(&[(x, y), (x + 20.0, y)], index) + &text(x + 30.0, y + 4.0, "start", name));
        }
        elements.push("</svg>\n".to_owned());
        elements.join("\n")
    }
}

impl Panel {
    /// In the pixels from left to right, and from bottom to top.
    fn draw(&self, across: Range<f64>, up: Range<f64>) -> Vec<String> {
        let (left, right, bottom, top) = (across.start, across.end, up.start, up.end);
        let sizes = Axis::around(self.lines.iter().flatten().map(|&(size, _)| size as f64), across);
        let speedups = Axis::around(self.lines.iter().flatten().map(|&(_, speedup)| speedup).chain([1.0]), up);
        let title = text((left + right) / 2.0, top - 8.0, "middle", &self.title);
        let mut elements = vec![format!(r#"<g font-size="13" font-weight="bold">{title}</g>"#)];
        for size in sizes.ticks(6).into_iter().filter(|&size| size >= 1.0) {
            let (x, size) = (sizes.place(size), size as usize);
            let label = if size < 10_000 { grouped(size) } else { format!("{size:e}") };
            elements.push(line(&[(x, top), (x, bottom)], "#e3e3e3", 1.0));
            elements.push(text(x, bottom + 16.0, "middle", &label));
        }
        for speedup in speedups.ticks(10) {
            let y = speedups.place(speedup);
            elements.push(line(&[(left, y), (right, y)], if speedup == 1.0 { "#333333" } else { "#e3e3e3" }, 1.0));
            elements.push(text(left - 8.0, y + 4.0, "end", &format!("{speedup}×")));
        }
        elements.push(line(&[(left, top), (left, bottom), (right, bottom)], "#999999", 1.0));
        // Backwards, so that the first line lies on top.
        for (index, points) in self.lines.iter().enumerate().rev() {
            let mut points: Vec<_> = points.iter().map(|&(n, y)| (sizes.place(n as f64), speedups.place(y))).collect();
            points.sort_by(|a, b| a.0.total_cmp(&b.0));
            elements.push(series(&points, index));
        }
        elements
    }
}

fn series(points: &[(f64, f64)], index: usize) -> String {
    let dots: String = points.iter().map(|(x, y)| format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="2.2"/>"#)).collect();
    line(points, COLOURS[index], 1.8) + &format!(r#"<g fill="{}">{dots}</g>"#, COLOURS[index])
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
