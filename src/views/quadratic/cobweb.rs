//! The orbit's cobweb and the iterate's graph. They are drawn in floats and print no number.

use num_complex::Complex64;

use super::iterate::Quadratic;
use crate::document::chart::{Axis, Scale};
use crate::document::{Block, Importance, Section};
use crate::markup::prose;
use crate::views::cobweb::{self, Cobweb};

pub(super) fn sections(quadratic: &Quadratic) -> Vec<Section> {
    let [Some(c), Some(b), Some(a)] = quadratic
        .map
        .coefficients
        .each_ref()
        .map(|coefficient| coefficient.to_complex())
    else {
        return vec![Section::further(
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
        return vec![cobweb::in_the_plane(&orbit, Importance::OtherPicture)];
    }
    let map = |x: f64| apply(&x.into()).re;
    let orbit = orbit.iter().map(|z| z.re).collect::<Vec<_>>();
    let axis = window([c.re, b.re, a.re], &orbit);
    let mut iterate = cobweb::graph(
        &axis,
        &|x| (0..quadratic.n).fold(x, |x, _| map(x)),
        40 << quadratic.n.min(5),
    );
    iterate.series.push(cobweb::marked(
        orbit.first().copied().zip(orbit.get(quadratic.n).copied()),
    ));
    let is_in_sight = orbit
        .get(quadratic.n)
        .is_some_and(|result| (axis.from..=axis.to).contains(result));
    let result = if is_in_sight {
        "the dot is the result"
    } else {
        "the result is off the scale"
    };
    vec![
        Cobweb::new(&axis, &map, orbit).section(Importance::OtherPicture),
        Section::new(
            Importance::OtherPicture,
            "Iterate",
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
