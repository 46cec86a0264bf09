//! Draws a bifurcation diagram, as an upright stroke for each run of rows.

use std::ops::Range;

use super::{Area, Drawing, Paint, Point, Shape, color, plot};
use crate::document::bifurcation::{Column, Diagram};
use crate::markup::Ink;

/// Of the rows that an orbit visits but does not frequent.
const PALE_ALPHA: u8 = 96;
/// A curve of single rows would be too thin to see.
const LEAST_STROKE: f64 = 1.3;

pub(super) fn draw(diagram: &Diagram, width: f64) -> Drawing {
    let mut drawing = plot::draw(&diagram.plot, width);
    let frame = plot::Layout::new(&diagram.plot, width).frame;
    let pitch = frame.width / diagram.columns.len() as f64;
    let row_height = frame.height / diagram.rows as f64;
    let stroke = |x: f64, run: &Range<u16>| {
        let [low, high] =
            [run.start, run.end].map(|row| frame.bottom() - f64::from(row) * row_height);
        let lacking = (LEAST_STROKE - (low - high)).max(0.0) / 2.0;
        [(x, low + lacking), (x, high - lacking)]
    };
    let strokes = |runs: fn(&Column) -> &[Range<u16>], color| {
        let of_column = |(at, column)| {
            let x = frame.x + (at as f64 + 0.5) * pitch;
            runs(column).iter().map(move |run| stroke(x, run))
        };
        Shape::Strokes {
            ends: diagram
                .columns
                .iter()
                .enumerate()
                .flat_map(of_column)
                .collect(),
            paint: Paint::Fixed(color),
            width: pitch,
        }
    };
    let full @ [red, green, blue, _] = color::of_ink(Ink::Primary);
    drawing.add(strokes(
        |column| &column.visited,
        [red, green, blue, PALE_ALPHA],
    ));
    drawing.add(strokes(|column| &column.frequented, full));
    drawing
}

/// What lies over a diagram: a line at the value of its constant, and a box that is being dragged.
pub(crate) fn marks(layout: &plot::Layout, value: f64, dragged: Option<[Point; 2]>) -> Drawing {
    let (frame, (width, height)) = (layout.frame, layout.size);
    let mut drawing = Drawing::new(width, height);
    if (layout.x.from..=layout.x.to).contains(&value) {
        let (x, _) = layout.place((value, layout.y.from));
        drawing.add(Shape::Line {
            points: vec![(x, frame.y), (x, frame.bottom())],
            paint: Paint::Fixed(color::of_ink(Ink::Forcing)),
            width: 1.6,
        });
    }
    if let Some([one, other]) = dragged {
        drawing.add(Shape::Outline {
            area: Area {
                x: one.0.min(other.0),
                y: one.1.min(other.1),
                width: (one.0 - other.0).abs(),
                height: (one.1 - other.1).abs(),
            },
            radius: 0.0,
            paint: Paint::Text,
            width: 1.0,
        });
    }
    drawing
}
