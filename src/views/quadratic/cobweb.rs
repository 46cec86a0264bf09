//! The orbit's cobweb and the iterate's graph. They are drawn in floats and print no number.

use num_complex::Complex64;

use super::iterate::Quadratic;
use crate::document::chart::{Axis, Plot, Scale, Series, Style};
use crate::document::{Block, Card};
use crate::markup::{Ink, prose};

const SHAPE: f64 = 0.66;
/// An orbit this far out has escaped, and would squeeze the rest of the picture into a point.
const ESCAPED: f64 = 1e3;

pub(super) fn cards(quadratic: &Quadratic) -> Vec<Card> {
    let [Some(c), Some(b), Some(a)] = quadratic
        .map
        .coefficients
        .each_ref()
        .map(|coefficient| coefficient.to_complex())
    else {
        return vec![Card::new(
            "Cobweb and graph",
            prose!("need numbers"),
            [Block::Text(prose!(
                "Give the map numbers for its symbols to see them."
            ))],
        )];
    };
    let apply = |z: &Complex64| (a * z + b) * z + c;
    let orbit: Vec<Complex64> =
        std::iter::successors(quadratic.start.to_complex(), |z| Some(apply(z)))
            .take(quadratic.n + 1)
            .take_while(|z| z.is_finite())
            .collect();
    if [a, b, c]
        .iter()
        .chain(&orbit)
        .any(|number| number.im != 0.0)
    {
        return vec![in_the_plane(&orbit)];
    }
    let map = |x: f64| apply(&x.into()).re;
    let orbit = orbit.iter().map(|z| z.re).collect::<Vec<_>>();
    let axis = window([c.re, b.re, a.re], &orbit);
    let graph = |times: usize| {
        let count = 40 << times.min(5);
        let xs = (0..=count)
            .map(|at| axis.from + (axis.to - axis.from) * f64::from(at) / f64::from(count));
        Series {
            style: Style::Line,
            ink: Ink::Primary,
            points: xs.map(|x| (x, (0..times).fold(x, |x, _| map(x)))).collect(),
        }
    };
    let diagonal = Series {
        style: Style::Guide,
        ink: Ink::Product,
        points: vec![(axis.from, axis.from), (axis.to, axis.to)],
    };
    let plot = |series: Vec<Series>| Plot {
        x: axis.clone(),
        y: Axis {
            name: String::new(),
            ..axis.clone()
        },
        series,
        shape: SHAPE,
    };
    let marked = |points| Series {
        style: Style::Dots,
        ink: Ink::Start,
        points,
    };
    let web = orbit.first().map(|&x| (x, x)).into_iter().chain(
        orbit
            .windows(2)
            .flat_map(|step| [(step[0], step[1]), (step[1], step[1])]),
    );
    let web = Series {
        style: Style::Line,
        ink: Ink::Secondary,
        points: web.collect(),
    };
    let cobweb = plot(vec![
        diagonal.clone(),
        graph(1),
        web,
        marked(orbit.first().map(|&x| (x, x)).into_iter().collect()),
    ]);
    let iterate = plot(vec![
        diagonal,
        graph(quadratic.n),
        marked(
            orbit
                .first()
                .copied()
                .zip(orbit.get(quadratic.n).copied())
                .into_iter()
                .collect(),
        ),
    ]);
    let is_in_sight = orbit
        .get(quadratic.n)
        .is_some_and(|result| (axis.from..=axis.to).contains(result));
    let result = if is_in_sight {
        "the dot is the result"
    } else {
        "the result is off the scale"
    };
    vec![
        Card::new(
            "Cobweb",
            prose!("up or down to the map, across to the diagonal"),
            [Block::Chart(cobweb.described(
                "The map, the diagonal, and the orbit between them",
            ))],
        ),
        Card::new(
            "The iterate",
            prose!("of degree #; #", 1usize << quadratic.n, result),
            [Block::Chart(iterate.described("The graph of the iterate"))],
        ),
    ]
}

/// The stretch where things happen: between the outer fixed point and its mirror image, and a
/// little of the orbit.
fn window([c, b, a]: [f64; 3], orbit: &[f64]) -> Axis {
    let vertex = -b / (2.0 * a);
    let discriminant = (b - 1.0).powi(2) - 4.0 * a * c;
    let reach = (1.0 + discriminant.abs().sqrt()) / (2.0 * a.abs());
    let near = orbit
        .iter()
        .enumerate()
        .filter(|(step, x)| *step == 0 || (*x - vertex).abs() < 4.0 * reach)
        .map(|(_, x)| *x);
    Axis::holding(
        "x",
        Scale::Linear,
        near.chain([vertex - reach, vertex + reach]),
    )
}

fn in_the_plane(orbit: &[Complex64]) -> Card {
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
