//! Draws a grid of sizes.

use super::color::{self, Spread};
use super::{Anchor, Area, Drawing, Paint, Shape, Text, label};
use crate::document::chart::Grid;
use crate::markup::Ink;

const NAME_SIZE: f64 = 12.0;

pub(super) fn draw(grid: &Grid, width: f64) -> Drawing {
    let rows = grid.cells.len() as f64;
    let columns = grid.cells.iter().map(Vec::len).max().unwrap_or(1) as f64;
    let left = grid
        .row_names
        .iter()
        .map(|name| label::width(name) * NAME_SIZE + 8.0)
        .fold(3.0, f64::max);
    let across = ((width - left - 3.0) / columns)
        .min(62.0)
        .min((280.0 / rows).max(if grid.labels.is_empty() { 0.0 } else { 62.0 }));
    let down = across.min((280.0 / rows).clamp(9.0, 44.0));
    let bottom = 3.0 + rows * down;
    let mut drawing = Drawing::new(
        left + columns * across + 3.0,
        bottom
            + if grid.column_names.is_empty() {
                3.0
            } else {
                20.0
            },
    );
    let area = |row: usize, column: usize| Area {
        x: left + column as f64 * across,
        y: 3.0 + row as f64 * down,
        width: across - 1.0,
        height: down - 1.0,
    };
    let spread = Spread::of(grid.cells.iter().flatten().flatten().map(|size| size.log2));
    let mut labels = Drawing::default();
    for (row, sizes) in grid.cells.iter().enumerate() {
        for (column, size) in sizes.iter().enumerate() {
            let color = size.map_or(color::of_ink(Ink::Zero), |size| {
                color::shade(
                    if size.negative {
                        Ink::NEGATIVE
                    } else {
                        Ink::Primary
                    },
                    spread.level(size.log2),
                    !grid.labels.is_empty(),
                )
            });
            drawing.add(Shape::Box {
                area: area(row, column),
                radius: (down / 9.0).min(3.0),
                paint: Paint::Fixed(color),
            });
            drawing
                .shapes
                .extend(size.is_none().then(|| Shape::Hatch(area(row, column))));
            if let Some(candidates) = grid.labels.get(row).and_then(|labels| labels.get(column)) {
                label::fit(
                    &mut labels,
                    candidates,
                    area(row, column),
                    13.0,
                    color::label_on(color),
                );
            }
        }
    }
    for pair in grid.path.windows(2) {
        let from = area(pair[0].0, pair[0].1);
        let to = area(pair[1].0, pair[1].1);
        // Near the edge of the column, where it crosses no label.
        let corner = (to.x + 0.18 * to.width, from.centre().1);
        drawing.add(Shape::Line {
            points: vec![(from.right(), corner.1), corner, (corner.0, to.y)],
            paint: Paint::Text,
            width: 1.5,
        });
    }
    drawing
        .shapes
        .extend(grid.path.iter().map(|&(row, column)| Shape::Outline {
            area: area(row, column),
            radius: 3.0,
            paint: Paint::Text,
            width: 2.0,
        }));
    drawing.shapes.extend(labels.shapes);
    for (row, name) in grid
        .row_names
        .iter()
        .enumerate()
        .step_by((14.0 / down).ceil() as usize)
    {
        drawing.write(Text::new(
            name,
            (left - 6.0, area(row, 0).centre().1),
            Anchor::End,
            NAME_SIZE,
            Paint::Muted,
        ));
    }
    let widest = grid
        .column_names
        .iter()
        .map(|name| label::width(name) * NAME_SIZE + 2.0)
        .fold(1.0, f64::max);
    for (column, name) in grid
        .column_names
        .iter()
        .enumerate()
        .step_by((widest / across).ceil() as usize)
    {
        drawing.write(Text::new(
            name,
            (area(0, column).centre().0, bottom + 10.0),
            Anchor::Middle,
            NAME_SIZE,
            Paint::Muted,
        ));
    }
    drawing
}
