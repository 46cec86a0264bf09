//! Draws points, lines and bars between two axes.

use super::shape::Point;
use super::{Anchor, Area, Drawing, Paint, Shape, Text, color, label, point_labels};
use crate::document::chart::{Axis, Plot, Scale, Series, Style};
use crate::markup::superscript;

const TICK_SIZE: f64 = 11.0;
/// The height that the labels of x add.
const BELOW: f64 = 18.0;

/// Round places on an axis, about this many, with their labels.
fn ticks(axis: &Axis, wanted: f64) -> Vec<(f64, String)> {
    const MOST_TICKS: u8 = 40;
    let rough = ((axis.to - axis.from) / wanted).max(
        if matches!(axis.scale, Scale::Linear | Scale::Matched) {
            1e-300
        } else {
            1.0
        },
    );
    let decade = 10f64.powf(rough.log10().floor());
    let step = [1.0, 2.0, 5.0]
        .into_iter()
        .map(|factor| factor * decade)
        .find(|&step| step >= rough)
        .unwrap_or(10.0 * decade);
    let size = axis.from.abs().max(axis.to.abs());
    let label = |at: f64| match axis.scale {
        Scale::Powers if at == 0.0 => "1".to_owned(),
        Scale::Powers => format!("10{}", superscript(at as i64)),
        // Two digits tell the ticks apart only if the axis is near 0, as a close look is not.
        _ if at != 0.0 && !(1e-4..1e7).contains(&step) && size < 100.0 * step => {
            format!("{at:.1e}")
        }
        _ => format!(
            "{:.1$}",
            at + 0.0,
            (-step.log10().floor()).max(0.0) as usize
        ),
    };
    let places =
        (0..MOST_TICKS).map(|number| ((axis.from / step).ceil() + f64::from(number)) * step);
    places
        .take_while(|&at| at <= axis.to)
        .map(|at| (at, label(at).replace('-', "−")))
        .collect()
}

/// Where a plot's coordinates are in its drawing.
#[derive(Clone, PartialEq)]
pub(crate) struct Layout {
    /// The width and the height of the drawing.
    pub(crate) size: Point,
    /// Between the axes.
    pub(crate) frame: Area,
    pub(crate) x: Axis,
    pub(crate) y: Axis,
}

fn y_ticks(plot: &Plot, height: f64) -> Vec<(f64, String)> {
    ticks(&plot.y, (height / 36.0).max(2.5))
}

/// Fewer where a close look makes their labels long.
fn x_ticks(axis: &Axis, width: f64) -> Vec<(f64, String)> {
    let usual = ticks(axis, width / 48.0);
    let widths = usual
        .iter()
        .map(|tick| label::width(&tick.1) * TICK_SIZE + 8.0);
    let widest = widths.fold(0.0, f64::max);
    if widest * usual.len() as f64 > width {
        ticks(axis, width / widest / 1.2)
    } else {
        usual
    }
}

impl Layout {
    pub(super) fn new(plot: &Plot, width: f64) -> Self {
        let height = (width * plot.shape).round() + BELOW;
        let left = y_ticks(plot, height)
            .iter()
            .map(|tick| label::width(&tick.1) * TICK_SIZE + 7.0)
            .fold(12.0, f64::max);
        let top = if plot.y.name.is_empty() { 6.0 } else { 18.0 };
        let frame = Area {
            x: left,
            y: top,
            width: width - left - 8.0,
            height: height - top - 20.0,
        };
        let mut x = plot.x.clone();
        if x.scale == Scale::Matched {
            let reach = (plot.y.to - plot.y.from) * frame.width / frame.height / 2.0;
            let middle = f64::midpoint(x.from, x.to);
            (x.from, x.to) = (middle - reach, middle + reach);
        }
        Self {
            size: (width, height),
            frame,
            x,
            y: plot.y.clone(),
        }
    }

    /// As wide as it can be without getting higher than `height`.
    pub(crate) fn within(plot: &Plot, width: f64, height: f64) -> Self {
        // A plot rounds its height, which must not take it past the bound.
        Self::new(
            plot,
            width.min((height - BELOW).floor() / plot.shape).floor(),
        )
    }

    pub(crate) fn place(&self, (x, y): Point) -> Point {
        let share = |axis: &Axis, at: f64| (at - axis.from) / (axis.to - axis.from);
        (
            self.frame.x + self.frame.width * share(&self.x, x),
            self.frame.bottom() - self.frame.height * share(&self.y, y),
        )
    }

    /// Those of the nearest place between the axes.
    pub(crate) fn coordinates(&self, (x, y): Point) -> Point {
        let at =
            |axis: &Axis, share: f64| axis.from + (axis.to - axis.from) * share.clamp(0.0, 1.0);
        (
            at(&self.x, (x - self.frame.x) / self.frame.width),
            at(&self.y, (self.frame.bottom() - y) / self.frame.height),
        )
    }
}

pub(super) fn draw(plot: &Plot, width: f64) -> Drawing {
    let layout = Layout::new(plot, width);
    let (frame, (_, height)) = (layout.frame, layout.size);
    let mut drawing = Drawing::new(width, height);
    let name_room = label::width(&plot.x.name) * TICK_SIZE + 8.0;
    let place = |point| layout.place(point);
    let rule = |from: Point, to: Point, strong: bool| Shape::Line {
        points: vec![from, to],
        paint: Paint::Faint,
        width: if strong { 1.3 } else { 0.5 },
    };
    for (at, words) in y_ticks(plot, height) {
        let y = place((0.0, at)).1;
        drawing.add(rule((frame.x, y), (frame.right(), y), at == 0.0));
        drawing.write(Text::new(
            words,
            (frame.x - 5.0, y),
            Anchor::End,
            TICK_SIZE,
            Paint::Muted,
        ));
    }
    for (at, words) in x_ticks(&layout.x, width) {
        let x = place((at, 0.0)).0;
        drawing.shapes.extend(
            (plot.x.scale == Scale::Linear)
                .then(|| rule((x, frame.y), (x, frame.bottom()), at == 0.0)),
        );
        if x + label::width(&words) * TICK_SIZE / 2.0 < width - name_room {
            drawing.write(Text::new(
                words,
                (x, frame.bottom() + 11.0),
                Anchor::Middle,
                TICK_SIZE,
                Paint::Muted,
            ));
        }
    }
    drawing.write(Text::new(
        &plot.x.name,
        (width - 1.0, frame.bottom() + 11.0),
        Anchor::End,
        TICK_SIZE,
        Paint::Muted,
    ));
    drawing.write(Text::new(
        &plot.y.name,
        (0.0, 6.0),
        Anchor::Start,
        TICK_SIZE,
        Paint::Muted,
    ));
    let unit = frame.width / (layout.x.to - layout.x.from);
    let base = place((0.0, 0.0)).1.clamp(frame.y, frame.bottom());
    for series in &plot.series {
        let points: Vec<Point> = series.points.iter().copied().map(place).collect();
        draw_series(&mut drawing, series, &points, frame, (unit, base));
    }
    let labels = plot.labels.iter();
    point_labels::write(
        &mut drawing,
        frame,
        labels.map(|label| (place(label.at), &*label.words)),
    );
    drawing
}

/// `unit` is the width of a step along x, and `base` the height that bars start from.
fn draw_series(
    drawing: &mut Drawing,
    series: &Series,
    points: &[Point],
    frame: Area,
    (unit, base): (f64, f64),
) {
    let paint = Paint::Fixed(color::of_ink(series.ink));
    let inside = points
        .iter()
        .copied()
        .filter(|&point| clipped(point, point, frame).is_some());
    let radius = (250.0 / points.len() as f64).clamp(1.2, 3.6);
    match series.style {
        Style::Dots => drawing
            .shapes
            .extend(inside.map(|point| Shape::dot(point, radius, paint))),
        Style::Rings => drawing.shapes.extend(inside.flat_map(|point| {
            [
                Shape::dot(point, radius, paint),
                Shape::dot(point, radius * 0.5, Paint::Surface),
            ]
        })),
        Style::Bars if unit < 3.0 => {
            let skyline = points
                .iter()
                .flat_map(|&(x, y)| [(x, base), (x, y), (x, base)]);
            drawing.add(Shape::Line {
                points: skyline.collect(),
                paint,
                width: unit.max(0.6),
            });
        }
        Style::Bars => drawing.shapes.extend(inside.map(|(x, y)| {
            let width = (unit * 0.8).min(44.0);
            Shape::Box {
                area: Area {
                    x: x - width / 2.0,
                    y: y.min(base),
                    width,
                    height: (y - base).abs(),
                },
                radius: 0.0,
                paint,
            }
        })),
        Style::Line | Style::Guide | Style::Trace => {
            let (paint, width) = match series.style {
                Style::Guide => (Paint::Muted, 1.0),
                Style::Trace => (paint, 1.0),
                _ => (paint, 1.8),
            };
            let mut lines: Vec<Vec<Point>> = Vec::new();
            for (from, to) in points
                .windows(2)
                .filter_map(|pair| clipped(pair[0], pair[1], frame))
            {
                match lines.last_mut().filter(|line| {
                    line.last()
                        .is_some_and(|end| (end.0 - from.0).hypot(end.1 - from.1) < 1e-6)
                }) {
                    Some(line) => line.push(to),
                    None => lines.push(vec![from, to]),
                }
            }
            drawing
                .shapes
                .extend(lines.into_iter().map(|points| Shape::Line {
                    points,
                    paint,
                    width,
                }));
        }
    }
}

/// The part of a segment that lies in the frame.
pub(super) fn clipped(from: Point, to: Point, frame: Area) -> Option<(Point, Point)> {
    let mut enters = 0.0f64;
    let mut leaves = 1.0f64;
    for (start, end, low, high) in [
        (from.0, to.0, frame.x, frame.right()),
        (from.1, to.1, frame.y, frame.bottom()),
    ] {
        if !(end - start).is_finite()
            || start.abs() > 1e9 && end.abs() > 1e9
            || start == end && !(low..=high).contains(&start)
        {
            return None;
        }
        if start != end {
            let one = (low - start) / (end - start);
            let other = (high - start) / (end - start);
            enters = enters.max(one.min(other));
            leaves = leaves.min(one.max(other));
        }
    }
    let at = |t: f64| {
        (
            (from.0 + (to.0 - from.0) * t).clamp(frame.x, frame.right()),
            (from.1 + (to.1 - from.1) * t).clamp(frame.y, frame.bottom()),
        )
    };
    (enters <= leaves).then(|| (at(enters), at(leaves)))
}
