//! The few shapes that every picture is made of. Lengths are CSS pixels, and y runs down.

use serde::{Deserialize, Serialize};

use super::Paint;
use super::color::Rgba;

pub(crate) type Point = (f64, f64);

/// A length for a file, to two decimals.
pub(super) fn number(length: f64) -> String {
    let hundredths = (length * 100.0).round() as i64;
    let text = format!(
        "{}{}.{:02}",
        if hundredths < 0 { "-" } else { "" },
        hundredths.abs() / 100,
        hundredths.abs() % 100
    );
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Area {
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) width: f64,
    pub(crate) height: f64,
}

impl Area {
    pub(crate) fn right(self) -> f64 {
        self.x + self.width
    }

    pub(crate) fn bottom(self) -> f64 {
        self.y + self.height
    }

    pub(crate) fn centre(self) -> Point {
        (self.x + self.width / 2.0, self.y + self.height / 2.0)
    }

    pub(super) fn contains(self, inner: Self) -> bool {
        self.x <= inner.x
            && inner.right() <= self.right()
            && self.y <= inner.y
            && inner.bottom() <= self.bottom()
    }

    pub(super) fn overlaps(self, other: Self) -> bool {
        self.x < other.right()
            && other.x < self.right()
            && self.y < other.bottom()
            && other.y < self.bottom()
    }

    /// The stretch between two distances from the left edge, as far as it lies inside.
    pub(super) fn between(self, from: f64, to: f64) -> Self {
        let from = from.clamp(0.0, self.width);
        let to = to.clamp(0.0, self.width);
        Self {
            x: self.x + from,
            width: (to - from).max(0.0),
            ..self
        }
    }

    /// What lies left and right of a stretch of it.
    pub(super) fn beside(self, inner: Self) -> [Self; 2] {
        [
            self.between(0.0, inner.x - self.x),
            self.between(inner.right() - self.x, self.width),
        ]
    }

    pub(super) fn grown(self, across: f64, down: f64) -> Self {
        Self {
            x: self.x - across,
            y: self.y - down,
            width: self.width + 2.0 * across,
            height: self.height + 2.0 * down,
        }
    }

    /// With its edges between device pixels, so that it is crisp.
    pub(super) fn snapped(self, ratio: f64) -> Self {
        let [x, y, right, bottom] = [self.x, self.y, self.right(), self.bottom()]
            .map(|edge| (edge * ratio).round() / ratio);
        Self {
            x,
            y,
            width: right - x,
            height: bottom - y,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Face {
    Plain,
    Math,
}

impl Face {
    pub(crate) fn family(self) -> &'static str {
        match self {
            Self::Plain => "system-ui, 'STIX Two Math', sans-serif",
            Self::Math => "'STIX Two Math', 'Cambria Math', serif",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Text {
    pub(crate) words: String,
    /// A point at the height of the middle of the digits.
    pub(crate) at: Point,
    pub(crate) anchor: Anchor,
    pub(crate) size: f64,
    pub(crate) face: Face,
    pub(crate) paint: Paint,
    /// The width to which a wide font is condensed.
    pub(crate) condensed: Option<f64>,
}

impl Text {
    pub(super) fn new(
        words: impl Into<String>,
        at: Point,
        anchor: Anchor,
        size: f64,
        paint: Paint,
    ) -> Self {
        Self {
            words: words.into(),
            at,
            anchor,
            size,
            face: Face::Plain,
            paint,
            condensed: None,
        }
    }

    /// The anchor's point on the baseline.
    pub(crate) fn origin(&self) -> Point {
        let (x, y) = self.at;
        (x, y + 0.35 * self.size)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Shape {
    Box {
        area: Area,
        radius: f64,
        paint: Paint,
    },
    Outline {
        area: Area,
        radius: f64,
        paint: Paint,
        width: f64,
    },
    /// The mark of zeros.
    Hatch(Area),
    /// Upright stripes of one width.
    Band {
        area: Area,
        #[serde(with = "as_bytes")]
        colors: Vec<Rgba>,
    },
    Line {
        points: Vec<Point>,
        paint: Paint,
        width: f64,
    },
    /// Many straight lines that are not joined.
    Strokes {
        ends: Vec<[Point; 2]>,
        paint: Paint,
        width: f64,
    },
    Polygon {
        points: Vec<Point>,
        paint: Paint,
    },
    Text(Text),
}

/// Bands are most of what a worker sends, and serde would otherwise take them byte by byte.
mod as_bytes {
    use serde::{Deserializer, Serializer};

    use super::Rgba;

    pub(super) fn serialize<S: Serializer>(
        colors: &[Rgba],
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(colors.as_flattened())
    }

    pub(super) fn deserialize<'de, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<Vec<Rgba>, D::Error> {
        let bytes: Vec<u8> = serde_bytes::deserialize(deserializer)?;
        Ok(bytes.as_chunks().0.to_vec())
    }
}

impl Shape {
    pub(super) fn moved(mut self, x: f64, y: f64) -> Self {
        let shift = |point: &mut Point| *point = (point.0 + x, point.1 + y);
        match &mut self {
            Self::Box { area, .. }
            | Self::Outline { area, .. }
            | Self::Hatch(area)
            | Self::Band { area, .. } => (area.x, area.y) = (area.x + x, area.y + y),
            Self::Line { points, .. } | Self::Polygon { points, .. } => {
                points.iter_mut().for_each(shift)
            }
            Self::Strokes { ends, .. } => ends.iter_mut().flatten().for_each(shift),
            Self::Text(text) => shift(&mut text.at),
        }
        self
    }

    pub(super) fn dot(at: Point, radius: f64, paint: Paint) -> Self {
        Self::Box {
            area: Area {
                x: at.0,
                y: at.1,
                width: 0.0,
                height: 0.0,
            }
            .grown(radius, radius),
            radius,
            paint,
        }
    }

    /// A band as one box for each run of a colour, for formats that have no pixels.
    pub(super) fn stripes(area: Area, colors: &[Rgba]) -> impl Iterator<Item = (Area, Rgba)> {
        let width = area.width / colors.len() as f64;
        colors
            .chunk_by(|one, next| one == next)
            .scan(area.x, move |x, run| {
                let stripe = Area {
                    x: *x,
                    width: width * run.len() as f64,
                    ..area
                };
                *x = stripe.right();
                Some((stripe, run[0]))
            })
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Drawing {
    pub(crate) width: f64,
    pub(crate) height: f64,
    pub(crate) shapes: Vec<Shape>,
}

impl Drawing {
    pub(super) fn new(width: f64, height: f64) -> Self {
        Self {
            width,
            height,
            shapes: Vec::new(),
        }
    }

    pub(super) fn add(&mut self, shape: Shape) {
        self.shapes.push(shape);
    }

    pub(super) fn write(&mut self, text: Text) {
        self.add(Shape::Text(text));
    }

    /// Puts another drawing below, a margin in from the left.
    pub(super) fn append(&mut self, other: Self, margin: f64) {
        self.shapes.extend(
            other
                .shapes
                .into_iter()
                .map(|shape| shape.moved(margin, self.height)),
        );
        self.height += other.height;
    }
}
