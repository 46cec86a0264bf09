//! Writes words beside the points of a plot, where they cover as little of its lines as they can.

use super::plot::clipped;
use super::shape::Point;
use super::{Anchor, Area, Drawing, Paint, Shape, Text, label};

const SIZE: f64 = 12.0;
/// How far from its point a label may stand. From the second on, a thin line leads to it.
const GAPS: [f64; 3] = [5.0, 18.0, 32.0];
/// To the right and down come first, since points on the diagonal have most room there.
const DIRECTIONS: [Point; 8] = [
    (1.0, 1.0),
    (-1.0, -1.0),
    (-1.0, 1.0),
    (1.0, -1.0),
    (0.0, 1.0),
    (0.0, -1.0),
    (1.0, 0.0),
    (-1.0, 0.0),
];

/// A label without a free place in the frame is left out.
pub(super) fn write<'a>(
    drawing: &mut Drawing,
    frame: Area,
    labels: impl Iterator<Item = (Point, &'a str)>,
) {
    let mut taken: Vec<Area> = Vec::new();
    for (point, words) in labels {
        let is_free =
            |area: &Area| frame.contains(*area) && !taken.iter().any(|other| other.overlaps(*area));
        let free = places(point, words).filter(is_free);
        let Some(area) = free.min_by_key(|area| crossings(drawing, *area)) else {
            continue;
        };
        taken.push(area);
        let nearest = (
            point.0.clamp(area.x, area.right()),
            point.1.clamp(area.y, area.bottom()),
        );
        if (nearest.0 - point.0).hypot(nearest.1 - point.1) > 2.0 * GAPS[0] {
            drawing.add(Shape::Line {
                points: vec![point, nearest],
                paint: Paint::Text,
                width: 0.6,
            });
        }
        drawing.add(Shape::Box {
            area,
            radius: 3.0,
            paint: Paint::Veil,
        });
        drawing.write(Text::new(
            words,
            area.centre(),
            Anchor::Middle,
            SIZE,
            Paint::Text,
        ));
    }
}

/// The nearest first.
fn places((x, y): Point, words: &str) -> impl Iterator<Item = Area> {
    let width = label::width(words) * SIZE + 2.0;
    let height = SIZE + 2.0;
    GAPS.into_iter().flat_map(move |gap| {
        DIRECTIONS.map(|(across, down)| Area {
            x: x - width / 2.0 + across * (gap + width / 2.0),
            y: y - height / 2.0 + down * (gap + height / 2.0),
            width,
            height,
        })
    })
}

/// How many pieces of the lines run through the area. The grid does not count.
fn crossings(drawing: &Drawing, area: Area) -> usize {
    let lines = drawing.shapes.iter().filter_map(|shape| match shape {
        Shape::Line { points, paint, .. } if *paint != Paint::Faint => Some(points),
        _ => None,
    });
    let pieces = lines.flat_map(|points| points.windows(2));
    pieces
        .filter(|ends| clipped(ends[0], ends[1], area).is_some())
        .count()
}
