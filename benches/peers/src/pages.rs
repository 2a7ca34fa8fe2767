//! Writes the figures of every backend into the project's pages and plots.

use std::fs;
use std::path::Path;

use crate::contenders::Who;
use crate::figures::{Figures, Measured};
use crate::markdown;
use crate::plot::{Panel, Plot};

/// Returns the tables that it wrote. The fastest backend comes first.
pub fn write(root: &Path, backends: &[Figures]) -> Result<String, String> {
    let best = &backends[0];
    let performance = "docs/performance.md";
    let blocks = [
        ("README.md", "headline", markdown::headline(backends)),
        (performance, "setting", format!("Measured with {}.\n", markdown::setting(&format!("`{}`", best.backend)))),
        (performance, "losses", markdown::losses(backends)),
        (performance, "division", markdown::by_peer(&[best.table("div"), best.table("unbalanced")])),
        (performance, "prepared", markdown::by_peer(&[best.table("prepared")])),
        (performance, "on BigUint", markdown::on_big_uint(best)),
    ];
    let save = |file: &str, text: String| fs::write(root.join(file), text).map_err(|error| format!("{file}: {error}"));
    for (file, name, block) in &blocks {
        let page = fs::read_to_string(root.join(file)).map_err(|error| format!("{file}: {error}"))?;
        save(file, replaced(&page, name, block).ok_or_else(|| format!("{file} has no markers for '{name}'"))?)?;
    }
    for (file, plot) in plots(backends) {
        save(file, plot.svg())?;
    }
    Ok(blocks.map(|(_, name, block)| format!("### {name}\n\n{block}")).join("\n"))
}

/// `page` with `block` between its two markers.
fn replaced(page: &str, name: &str, block: &str) -> Option<String> {
    let (start, end) = (format!("<!-- peers: {name} -->"), "<!-- peers: end -->");
    let (before, rest) = page.split_once(&start)?;
    Some(format!("{before}{start}\n\n{block}\n{end}{}", rest.split_once(end)?.1))
}

fn plots(backends: &[Figures]) -> [(&'static str, Plot); 3] {
    let best = &backends[0];
    // A panel for each table of one kind, and a line for each backend and peer.
    let plot = |heading: String, polynomials: bool, lines: Vec<(String, &Figures, Who)>| {
        let wanted = |it: &Measured| it.table.modulus.is_some() == polynomials && it.table.name != "unbalanced";
        let points = |measured: &Measured, peer: Who| {
            measured.rows().filter_map(|(row, times)| Some((row.n, times.speedup(Who::Quorem, peer)?))).collect()
        };
        let panels = best.tables.iter().enumerate().filter(|(_, it)| wanted(it)).map(|(index, measured)| Panel {
            title: measured.table.full_title(),
            lines: lines.iter().map(|(_, figures, peer)| points(&figures.tables[index], *peer)).collect(),
        });
        let (panels, legend) = (panels.collect(), lines.iter().map(|(name, ..)| name.clone()).collect());
        Plot {
            heading,
            size_label: if polynomials { "n, in coefficients" } else { "n, in 64-bit limbs" },
            legend,
            panels,
        }
    };
    let by_backend = |peer: Who, polynomials: bool| {
        let heading = format!("Speed-up over {}: {}", peer.label(), markdown::setting("as below"));
        plot(heading, polynomials, backends.iter().map(|figures| (figures.backend.clone(), figures, peer)).collect())
    };
    let peers = Who::PEERS.iter().map(|&peer| (peer.label(), best, peer)).collect();
    [
        ("docs/speedup.svg", plot(format!("Speed-up of {}", markdown::setting(&best.backend)), false, peers)),
        ("docs/speedup-integers.svg", by_backend(Who::Gmp, false)),
        ("docs/speedup-polynomials.svg", by_backend(Who::Flint, true)),
    ]
}
