//! The coefficients a(n,j) as a heat map, with a chain drawn on it.

use crate::algebra::{Magnitude, Value};
use crate::document::chart::{Chart, Grid, Kind};
use crate::document::{Block, Section};
use crate::markup::{prose, value};
use crate::model::History;
use crate::views::wording::sub;

/// A larger triangle is drawn in squares of several coefficients.
const MOST_ROWS: usize = 30;
const MOST_LABELLED: usize = 12;

pub(super) fn section(history: &History, chain: &[usize]) -> Section {
    let n = history.n;
    let bin = history.n.div_ceil(MOST_ROWS);
    let size = n.div_ceil(bin);
    let members = |row: usize, column: usize| {
        let rows = row * bin + 1..=n.min((row + 1) * bin);
        rows.flat_map(move |k| {
            (column * bin..k.min((column + 1) * bin)).map(move |j| history.a(k, j))
        })
    };
    let labels = |k: usize| (0..k).map(|j| value::labels(history.a(k, j))).collect();
    let mut path: Vec<(usize, usize)> = chain
        .windows(2)
        .map(|link| ((link[1] - 1) / bin, link[0] / bin))
        .collect();
    path.dedup();
    let grid = Grid {
        cells: (0..size)
            .map(|row| {
                (0..=row)
                    .map(|column| typical(members(row, column)))
                    .collect()
            })
            .collect(),
        labels: if n <= MOST_LABELLED {
            (1..=n).map(labels).collect()
        } else {
            Vec::new()
        },
        row_names: (0..size)
            .map(|row| {
                if n <= MOST_LABELLED {
                    sub("w", row + 1)
                } else {
                    (row * bin + 1).to_string()
                }
            })
            .collect(),
        column_names: (0..size)
            .map(|column| {
                if n <= MOST_LABELLED {
                    sub("w", column)
                } else {
                    (column * bin).to_string()
                }
            })
            .collect(),
        path,
    };
    let squares = if bin > 1 {
        format!(", in squares of {bin} by {bin}")
    } else {
        String::new()
    };
    let chart = Chart {
        description: "The coefficients as a triangle, with the links of the chain framed"
            .to_owned(),
        kind: Kind::Grid(grid),
    };
    Section::further(
        "The triangle",
        prose!("$a_{n,j}$#; frames mark the chain", squares),
        [Block::Chart(chart)],
    )
}

/// The geometric mean of the values that are not zero, with the sign that most of them have.
fn typical<'a>(values: impl Iterator<Item = &'a Value>) -> Option<Magnitude> {
    let sizes: Vec<Magnitude> = values
        .filter(|value| !value.is_zero())
        .map(|value| value.magnitude().unwrap_or_default())
        .collect();
    let log2 = sizes.iter().map(|size| size.log2).sum::<f64>() / sizes.len() as f64;
    (!sizes.is_empty()).then(|| Magnitude {
        log2,
        negative: 2 * sizes.iter().filter(|size| size.negative).count() > sizes.len(),
    })
}
