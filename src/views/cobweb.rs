//! The orbit of a map, as a cobweb or in the complex plane. It is drawn in floats and prints no
//! number.

use num_complex::Complex64;

use crate::document::chart::{Axis, Plot, Scale, Series, Style};
use crate::document::{Block, Card};
use crate::markup::{Ink, prose};

const SHAPE: f64 = 0.66;
/// An orbit this far out has escaped, and would squeeze the rest of the picture into a point.
const ESCAPED: f64 = 1e3;

/// The graph of a map from `samples` points, and the diagonal. Where the map has no value, or jumps
/// across the picture, the graph has a gap.
pub(super) fn graph(axis: &Axis, map: &dyn Fn(f64) -> f64, samples: u32) -> Plot {
    let width = axis.to - axis.from;
    let points: Vec<(f64, f64)> = (0..=samples)
        .map(|at| axis.from + width * f64::from(at) / f64::from(samples))
        .map(|x| (x, map(x)))
        .collect();
    let is_joined = |one: &(f64, f64), next: &(f64, f64)| {
        let crosses_pole =
            one.1.min(next.1) < axis.from - width && one.1.max(next.1) > axis.to + width;
        !(one.1.is_nan() || next.1.is_nan() || crosses_pole)
    };
    let branches = points
        .chunk_by(is_joined)
        .filter(|branch| branch.len() > 1)
        .map(|branch| Series {
            style: Style::Line,
            ink: Ink::Primary,
            points: branch.to_vec(),
        });
    let diagonal = Series {
        style: Style::Guide,
        ink: Ink::Product,
        points: vec![(axis.from, axis.from), (axis.to, axis.to)],
    };
    Plot {
        x: axis.clone(),
        y: Axis {
            name: String::new(),
            ..axis.clone()
        },
        series: [diagonal].into_iter().chain(branches).collect(),
        shape: SHAPE,
    }
}

pub(super) fn marked(point: Option<(f64, f64)>) -> Series {
    Series {
        style: Style::Dots,
        ink: Ink::Start,
        points: point.into_iter().collect(),
    }
}

pub(super) fn card(axis: &Axis, map: &dyn Fn(f64) -> f64, orbit: &[f64]) -> Card {
    let start = orbit.first().map(|&x| (x, x));
    let turns = orbit
        .windows(2)
        .flat_map(|step| [(step[0], step[1]), (step[1], step[1])]);
    let web = Series {
        style: Style::Line,
        ink: Ink::Secondary,
        points: start.into_iter().chain(turns).collect(),
    };
    let mut plot = graph(axis, map, 80);
    plot.series.extend([web, marked(start)]);
    Card::new(
        "Cobweb",
        prose!("up or down to the map, across to the diagonal"),
        [Block::Chart(plot.described(
            "The map, the diagonal, and the orbit between them",
        ))],
    )
}

pub(super) fn in_the_plane(orbit: &[Complex64]) -> Card {
    let points: Vec<(f64, f64)> = orbit
        .iter()
        .take_while(|z| z.norm() < ESCAPED)
        .map(|z| (z.re, z.im))
        .collect();
    let x = points.iter().map(|point| point.0);
    let y = points.iter().map(|point| point.1);
    let x = Axis::holding("real part", Scale::Linear, x.chain([0.0]));
    let y = Axis::holding("imaginary part", Scale::Linear, y.chain([0.0]));
    let start = Series {
        style: Style::Dots,
        ink: Ink::Start,
        points: points.iter().copied().take(1).collect(),
    };
    let series = [Style::Line, Style::Dots].map(|style| Series {
        style,
        ink: Ink::Secondary,
        points: points.clone(),
    });
    let plot = Plot {
        x,
        y,
        series: series.into_iter().chain([start]).collect(),
        shape: SHAPE,
    };
    Card::new(
        "The orbit",
        prose!("in the complex plane, from the green dot"),
        [Block::Chart(
            plot.described("The orbit in the complex plane"),
        )],
    )
}
