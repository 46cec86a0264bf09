//! Draws lattice paths side by side, each over the cells that it could pass, with its weight below.

use super::shape::Point;
use super::{Area, Drawing, Paint, Shape, color, label};
use crate::document::lattice::{Path, Paths, Place};
use crate::markup::Ink;

const LONGEST_STEP: f64 = 30.0;
/// With shorter steps, dots would run into each other.
const SHORTEST_DOTTED: f64 = 5.0;
const LABEL_HEIGHT: f64 = 20.0;
const GAP: f64 = 14.0;
/// The weight needs this width, even under a path that goes straight up.
const NARROWEST: f64 = 34.0;

/// In steps of the lattice.
fn position(paths: &Paths, Place { row, column }: Place) -> Point {
    let shift = if paths.is_centred {
        row as f64 / 2.0
    } else {
        0.0
    };
    (column as f64 - shift, row as f64)
}

fn bounds(paths: &Paths) -> Area {
    let points = || paths.places.iter().map(|&place| position(paths, place));
    let x = points().map(|point| point.0).fold(f64::MAX, f64::min);
    let y = points().map(|point| point.1).fold(f64::MAX, f64::min);
    Area {
        x,
        y,
        width: points().map(|point| point.0 - x).fold(0.0, f64::max),
        height: points().map(|point| point.1 - y).fold(0.0, f64::max),
    }
}

pub(super) fn draw(paths: &Paths, width: f64, height: f64) -> Drawing {
    let bounds = bounds(paths);
    let count = paths.paths.len().max(1);
    let step_with = |columns: usize| {
        let across = (width / columns as f64 - GAP) / bounds.width.max(1.0);
        let down =
            (height / count.div_ceil(columns) as f64 - LABEL_HEIGHT - GAP) / bounds.height.max(1.0);
        across.min(down).min(LONGEST_STEP)
    };
    // The longest steps, in as few rows as allow those, which are then filled evenly.
    let most_columns = count.min((width / NARROWEST) as usize).max(1);
    let columns = (1..=most_columns)
        .max_by(|&one, &other| step_with(one).total_cmp(&step_with(other)))
        .unwrap_or(1);
    let columns = count.div_ceil(count.div_ceil(columns));
    let step = step_with(columns).max(0.1);
    let across = width / columns as f64;
    let down = bounds.height * step + LABEL_HEIGHT + GAP;

    let mut drawing = Drawing::new(width, down * count.div_ceil(columns) as f64);
    for (number, path) in paths.paths.iter().enumerate() {
        let slot = Area {
            x: across * (number % columns) as f64,
            y: down * (number / columns) as f64,
            width: across,
            height: down,
        };
        let at = |place| {
            let (x, y) = position(paths, place);
            (
                slot.centre().0 + (x - bounds.centre().0) * step,
                slot.y + GAP / 2.0 + (y - bounds.y) * step,
            )
        };
        if step >= SHORTEST_DOTTED {
            drawing.shapes.extend(
                paths.places.iter().map(|&place| {
                    Shape::dot(at(place), (step / 9.0).clamp(1.1, 2.2), Paint::Faint)
                }),
            );
        }
        draw_path(&mut drawing, path, &at, (step / 5.0).clamp(2.0, 4.0));
        let below = Area {
            y: slot.bottom() - LABEL_HEIGHT - 2.0,
            height: LABEL_HEIGHT,
            ..slot
        };
        label::fit(&mut drawing, &path.labels, below, 13.0, Paint::Text);
    }
    drawing
}

fn draw_path(drawing: &mut Drawing, path: &Path, at: &dyn Fn(Place) -> Point, radius: f64) {
    let paint = |ink: Ink| Paint::Fixed(color::of_ink(ink));
    for (&(from, ink), &(to, _)) in path.stops.iter().zip(path.stops.iter().skip(1)) {
        drawing.add(Shape::Line {
            points: vec![at(from), at(to)],
            paint: paint(ink),
            width: radius * 0.8,
        });
    }
    if let Some((&(first, _), &(last, ink))) = path.stops.first().zip(path.stops.last()) {
        drawing.add(Shape::dot(at(first), radius, Paint::Text));
        drawing.add(Shape::dot(at(last), radius, paint(ink)));
    }
}
