//! Figures as people read them.

/// `1234567` as `1,234,567`.
pub fn grouped(number: usize) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}

/// A time to three significant digits: `12.3 µs`.
pub fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (scale, unit) = units.into_iter().find(|(scale, _)| seconds >= 0.9995 * scale).unwrap_or((1e-9, "ns"));
    format!("{} {unit}", three_digits(seconds / scale))
}

/// A ratio to three significant digits: `2.50×`.
pub fn ratio(ratio: f64) -> String {
    format!("{}×", three_digits(ratio))
}

fn three_digits(value: f64) -> String {
    let decimals = usize::from(value < 99.95) + usize::from(value < 9.995);
    format!("{value:.decimals$}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_carries_into_the_next_unit() {
        assert_eq!([7, 1000, 20_003_040].map(grouped), ["7", "1,000", "20,003,040"]);
        assert_eq!([4.2e-9, 9.999e-6, 999.9e-6, 1234.0].map(duration), ["4.20 ns", "10.0 µs", "1.00 ms", "1234 s"]);
        assert_eq!([0.5, 12.34].map(ratio), ["0.50×", "12.3×"]);
    }
}
