//! The orbit of a map, as a cobweb or in the complex plane. It is drawn in floats and prints no
//! number.

use num_complex::Complex64;

use crate::document::chart::{Axis, Chart, Label, Plot, Scale, Series, Style};
use crate::document::{Block, Importance, Section};
use crate::markup::{Ink, prose};

const SHAPE: f64 = 0.7;
const SAMPLES: u32 = 160;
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
        labels: Vec::new(),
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

/// Words at the point of the diagonal over `x`.
pub(super) fn on_diagonal(x: f64, words: impl Into<String>) -> Label {
    Label {
        at: (x, x),
        words: words.into(),
    }
}

/// From the diagonal to the graph and back, for each step.
fn web(orbit: &[f64], ink: Ink) -> Series {
    let start = orbit.first().map(|&x| (x, x));
    let steps = orbit.windows(2);
    let corners = steps.flat_map(|step| [(step[0], step[1]), (step[1], step[1])]);
    Series {
        style: Style::Line,
        ink,
        points: start.into_iter().chain(corners).collect(),
    }
}

pub(super) struct Cobweb {
    pub(super) graph: Plot,
    pub(super) orbit: Vec<f64>,
    pub(super) fixed_points: Vec<Label>,
    /// The points of a cycle that the orbit goes to.
    pub(super) cycle: Vec<f64>,
}

impl Cobweb {
    pub(super) fn new(axis: &Axis, map: &dyn Fn(f64) -> f64, orbit: Vec<f64>) -> Self {
        let mut graph = graph(axis, map, SAMPLES);
        graph.y.name = "next term".to_owned();
        Self {
            graph,
            orbit,
            fixed_points: Vec::new(),
            cycle: Vec::new(),
        }
    }

    /// With the start and the first strokes. A step takes two: to the graph, and to the diagonal.
    pub(super) fn after(&self, strokes: usize) -> Plot {
        let start = self.orbit.first().map(|&x| (x, x));
        let mut web = web(&self.orbit, Ink::Secondary);
        web.points.truncate(strokes.saturating_add(1));
        let mut plot = self.graph.clone();
        plot.series.extend([web, marked(start)]);
        plot
    }

    pub(super) fn whole(&self) -> Plot {
        let mut plot = self.after(usize::MAX);
        if let Some(&first) = self.cycle.first() {
            let closed = [&self.cycle[..], &[first]].concat();
            // Under the start, which must stay in sight to be dragged.
            plot.series
                .insert(plot.series.len() - 1, web(&closed, Ink::Product));
            let name = format!("{}-cycle", self.cycle.len());
            plot.labels.push(on_diagonal(first, name));
        }
        plot.series.push(Series {
            style: Style::Dots,
            ink: Ink::Forcing,
            points: self.fixed_points.iter().map(|point| point.at).collect(),
        });
        plot.labels.extend(self.fixed_points.iter().cloned());
        plot
    }

    pub(super) fn section(&self, importance: Importance) -> Section {
        let note = prose!("from the green dot: up or down to the graph, across to the diagonal");
        let blank = Block::Chart(
            self.after(0)
                .described("The map, the diagonal and the start"),
        );
        Section::new(
            importance,
            "Cobweb",
            note,
            [Block::Chart(described(self.whole()))],
        )
        .asking(prose!("draw the orbit from the green dot"), [blank])
    }
}

pub(super) fn described(cobweb: Plot) -> Chart {
    cobweb.described("The map, the diagonal, and the orbit between them")
}

pub(super) fn in_the_plane(orbit: &[Complex64], importance: Importance) -> Section {
    let points: Vec<(f64, f64)> = orbit
        .iter()
        .take_while(|z| z.norm() < ESCAPED)
        .map(|z| (z.re, z.im))
        .collect();
    let x = points.iter().map(|point| point.0);
    let y = points.iter().map(|point| point.1);
    let x = Axis::holding("real part", Scale::Linear, x.chain([0.0]));
    let y = Axis::holding("imaginary part", Scale::Linear, y.chain([0.0]));
    let series = [Style::Line, Style::Dots].map(|style| Series {
        style,
        ink: Ink::Secondary,
        points: points.clone(),
    });
    let start = marked(points.first().copied());
    let plot = Plot {
        x,
        y,
        series: series.into_iter().chain([start]).collect(),
        labels: Vec::new(),
        shape: SHAPE,
    };
    let escape = (points.len() < orbit.len()).then(|| prose!("The orbit leaves the picture."));
    Section::new(
        importance,
        "Orbit",
        prose!("in the complex plane, from the green dot"),
        [Block::Chart(
            plot.described("The orbit in the complex plane"),
        )],
    )
    .with_caveats(escape)
}
