//! Leaves dots out of a plot that has more than a format can take.

use std::collections::BTreeSet;

use crate::document::chart::{Axis, Plot, Series, Style};
use crate::markup::{Prose, counted, prose};

/// Cells along each side of the first grid: about one for each pixel.
const FINEST: f64 = 800.0;
const COARSENING: f64 = 0.9;

fn has_dots(series: &Series) -> bool {
    matches!(series.style, Style::Dots | Style::Rings)
}

fn dots(plot: &Plot) -> usize {
    let dotted = plot.series.iter().filter(|series| has_dots(series));
    dotted.map(|series| series.points.len()).sum()
}

/// Keeps one dot in each cell of a grid, which grows coarser until at most `most` are left. To keep
/// every k-th would lose outliers, and turn a cycle into a line. Returns a caveat if any are gone.
pub(super) fn thin(plot: &mut Plot, most: usize) -> Option<Prose> {
    let all = dots(plot);
    if all <= most {
        return None;
    }
    let whole = plot.clone();
    let mut cells = FINEST;
    while dots(plot) > most && cells > 1.0 {
        *plot = whole.clone();
        let cell = |axis: &Axis, at: f64| (cells * (at - axis.from) / (axis.to - axis.from)) as i64;
        for series in plot.series.iter_mut().filter(|series| has_dots(series)) {
            let mut taken = BTreeSet::new();
            series
                .points
                .retain(|&(x, y)| taken.insert((cell(&whole.x, x), cell(&whole.y, y))));
        }
        cells *= COARSENING;
    }
    Some(prose!(
        "The plot is thinned: of # it draws #, and each of the others lies close to one of these.",
        counted(all, "point", "points"),
        dots(plot)
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::document::chart::Scale;
    use crate::markup::Ink;

    fn plot(points: Vec<(f64, f64)>) -> Plot {
        let axis = |values| Axis::holding("", Scale::Linear, values);
        Plot {
            x: axis(points.iter().map(|point| point.0).collect::<Vec<_>>()),
            y: axis(points.iter().map(|point| point.1).collect::<Vec<_>>()),
            series: vec![Series {
                style: Style::Dots,
                ink: Ink::Primary,
                points,
            }],
            labels: Vec::new(),
            shape: 1.0,
        }
    }

    #[test]
    fn thinning_keeps_a_cycle_and_an_outlier() {
        let mut points: Vec<_> = (0..10_000).map(|n| (n.into(), (n % 5).into())).collect();
        points[7777].1 = 40.0;
        let mut thinned = plot(points);
        let caveat = thin(&mut thinned, 500).unwrap().plain();
        let left = &thinned.series[0].points;
        assert!((250..=500).contains(&left.len()), "{}", left.len());
        assert!(caveat.contains(&format!("it draws {},", left.len())));
        for height in [0.0, 1.0, 2.0, 3.0, 4.0, 40.0] {
            assert!(left.iter().any(|point| point.1 == height), "{height}");
        }
    }

    #[test]
    fn a_plot_within_the_limit_stays_whole() {
        let mut small = plot(vec![(0.0, 0.0), (0.0, 0.0), (1.0, 1.0)]);
        assert_eq!(thin(&mut small, 3), None);
        assert_eq!(small.series[0].points.len(), 3);
    }
}
