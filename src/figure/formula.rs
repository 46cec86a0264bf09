//! Sets a formula as shapes, for a picture that has no browser to do it. No font is at hand here,
//! so each atom is centred in a box of about its width in STIX Two.

use super::shape::Point;
use super::{Anchor, Drawing, Face, Paint, Shape, Text, color};
use crate::markup::{Ink, Math, Pairing, bold, expects_operand};

const SCRIPT: f64 = 0.7;
const LARGE_OPERATOR: f64 = 1.55;

/// Shapes about a point on the axis of the formula, at its left end.
#[derive(Default)]
pub(super) struct Formula {
    shapes: Vec<Shape>,
    pub(super) width: f64,
    pub(super) above: f64,
    pub(super) below: f64,
}

#[derive(Clone, Copy)]
struct Style {
    size: f64,
    paint: Paint,
    /// In scripts, signs get no space around them. Nor does a negation.
    is_tight: bool,
}

pub(super) fn advance(character: char) -> f64 {
    match character {
        'i' | 'j' | 'l' | 't' | 'f' | 'r' | '(' | ')' | '[' | ']' | '|' | '⟨' | '⟩' | '⌈' | '⌉'
        | '⌊' | '⌋' | '/' | '!' => 0.38,
        ' ' | ',' | '.' | '·' | '′' => 0.27,
        'm'
        | 'w'
        | 'ω'
        | 'A'..='Z'
        | '+'
        | '−'
        | '='
        | '×'
        | '<'
        | '>'
        | '≤'
        | '≥'
        | '≈'
        | '∈'
        | '⌣'
        | '𝕍' => 0.74,
        '∑' | '∏' | '…' | '⋯' => 0.95,
        _ => 0.52,
    }
}

fn italic(letter: char) -> char {
    let shifted = |from: char, to: char| {
        char::from_u32(to as u32 + letter as u32 - from as u32).unwrap_or(letter)
    };
    match letter {
        'h' => 'ℎ',
        'a'..='z' => shifted('a', '𝑎'),
        'A'..='Z' => shifted('A', '𝐴'),
        'α'..='ω' => shifted('α', '𝛼'),
        _ => letter,
    }
}

impl Style {
    fn scaled(self, by: f64) -> Self {
        Self {
            size: self.size * by,
            ..self
        }
    }

    fn script(self) -> Self {
        Self {
            is_tight: true,
            ..self.scaled(if self.is_tight { 0.8 } else { SCRIPT })
        }
    }

    /// `margin` is the space on either side, at size 1.
    fn atom(self, plain: &str, style: fn(char) -> char, margin: f64) -> Formula {
        let width = (plain.chars().map(advance).sum::<f64>() + 2.0 * margin) * self.size;
        let words: String = plain.chars().map(style).collect();
        let text = Text {
            face: Face::Math,
            ..Text::new(
                words,
                (width / 2.0, 0.0),
                Anchor::Middle,
                self.size,
                self.paint,
            )
        };
        Formula {
            shapes: vec![Shape::Text(text)],
            width,
            above: 0.45 * self.size,
            below: 0.55 * self.size,
        }
    }

    fn line(self, points: Vec<Point>) -> Shape {
        Shape::Line {
            points,
            paint: self.paint,
            width: 0.05 * self.size,
        }
    }

    fn fenced(self, open: char, inner: Formula, close: char) -> Formula {
        let tall = self.scaled(((inner.above + inner.below) / self.size * 0.95).max(1.0));
        let [open, close] = [open, close].map(|fence| {
            if fence == Math::NO_BRACKET {
                return Formula::default();
            }
            tall.atom(&fence.to_string(), |sign| sign, 0.0)
                .lowered(-0.1 * (tall.size - self.size))
        });
        Formula::row([open, inner, close])
    }

    /// Its brackets are lines, since a letter of that height would be far too wide.
    fn matrix(self, rows: &[Vec<Math>]) -> Formula {
        let gap = 0.7 * self.size;
        let cells: Vec<Vec<Formula>> = rows
            .iter()
            .map(|row| row.iter().map(|entry| self.set(entry)).collect())
            .collect();
        let widest = |at: usize| cells.iter().map(|row| row[at].width).fold(0.0, f64::max);
        let widths: Vec<f64> = (0..rows[0].len()).map(widest).collect();

        let mut table = Formula::default();
        let mut top = 0.0;
        for row in cells {
            let mut line = Formula::default();
            let mut x = gap;
            for (cell, width) in row.into_iter().zip(&widths) {
                let margin = (width - cell.width) / 2.0;
                line.take(cell, (x + margin, 0.0));
                x += width + gap;
            }
            let axis = top + line.above;
            top = axis + line.below + 0.15 * self.size;
            table.take(line, (0.0, axis));
        }
        let reach = table.below / 2.0;
        let mut matrix = table.lowered(-reach);
        matrix.width = widths.iter().map(|width| width + gap).sum::<f64>() + gap;
        for (edge, inwards) in [
            (0.2 * gap, 0.5 * gap),
            (matrix.width - 0.2 * gap, -0.5 * gap),
        ] {
            let along = (-6..=6).map(|at| f64::from(at) / 6.0);
            matrix.shapes.push(
                self.line(
                    along
                        .map(|t| (edge + inwards * t.powi(4), reach * t))
                        .collect(),
                ),
            );
        }
        matrix
    }

    fn set(self, math: &Math) -> Formula {
        let upright = |words: &str, margin| self.atom(words, |sign| sign, margin);
        match math {
            Math::Row(items) => Formula::row((0..items.len()).map(|at| {
                let is_negation = items[at] == Math::Sign('−') && expects_operand(&items[..at]);
                let is_tight = self.is_tight || is_negation;
                Self { is_tight, ..self }.set(&items[at])
            })),
            Math::Number(words) | Math::Text(words) => upright(words, 0.0),
            Math::Function(name) => upright(name, 0.15),
            Math::Letter(letter) => self.atom(&letter.to_string(), italic, 0.01),
            Math::Vector(name) => self.atom(&name.plain(), bold, 0.02),
            Math::Sign(sign) if math.takes_limits() => self
                .scaled(LARGE_OPERATOR)
                .atom(&sign.to_string(), |sign| sign, 0.08)
                .lowered(-0.06 * self.size),
            Math::Sign(sign) => upright(
                &sign.to_string(),
                if !self.is_tight && "+−=×<>≤≥≈∈·".contains(*sign) {
                    0.2
                } else {
                    0.0
                },
            ),
            Math::Space { wide } => Formula {
                width: self.size * if *wide { 1.0 } else { 0.17 },
                ..Formula::default()
            },
            Math::Tinted(ink, inner) => Self {
                paint: tint(*ink),
                ..self
            }
            .set(inner),
            Math::Fenced(open, inner, close) => self.fenced(*open, self.set(inner), *close),
            Math::Matrix(rows) => self.matrix(rows),
            Math::Root(inner) => {
                let mut root = Formula::row([
                    Formula {
                        width: 0.6 * self.size,
                        ..Formula::default()
                    },
                    self.set(inner),
                ]);
                let top = -root.above - 0.1 * self.size;
                root.shapes.push(self.line(vec![
                    (0.05 * self.size, 0.0),
                    (0.25 * self.size, root.below * 0.7),
                    (0.55 * self.size, top),
                    (root.width, top),
                ]));
                Formula {
                    above: -top,
                    ..root
                }
            }
            Math::Scripts { base, below, above } => {
                let [below, above] = [below, above]
                    .map(|script| script.as_ref().map(|script| self.script().set(script)));
                let set = self.set(base);
                if base.takes_limits() {
                    let [top, bottom] = [set.above, set.below];
                    let above = above.map(|limit| {
                        let rise = top + limit.below;
                        limit.lowered(-rise)
                    });
                    let below = below.map(|limit| {
                        let drop = bottom + limit.above + 0.12 * self.size;
                        limit.lowered(drop)
                    });
                    let parts = [set].into_iter().chain(above).chain(below).collect();
                    let mut operator = Formula::stacked(parts, 0.5);
                    // The limits of the next operator must not run into these.
                    operator.width += 0.25 * self.size;
                    return operator;
                }
                let above = above.map(|script| script.lowered(0.05 * self.size - set.above));
                let below = below.map(|script| script.lowered(0.33 * self.size));
                Formula::row([
                    set,
                    Formula::stacked(above.into_iter().chain(below).collect(), 0.0),
                ])
            }
            Math::Pair(pairing, top, bottom) => {
                let [top, bottom] = [top, bottom].map(|part| self.set(part));
                let [rise, drop] = [top.below, bottom.above].map(|reach| reach + 0.06 * self.size);
                let mut pair =
                    Formula::stacked(vec![top.lowered(-rise), bottom.lowered(drop)], 0.5);
                pair.shapes.extend(
                    (*pairing == Pairing::Fraction)
                        .then(|| self.line(vec![(0.0, 0.0), (pair.width, 0.0)])),
                );
                if *pairing == Pairing::Binomial {
                    self.fenced('(', pair, ')')
                } else {
                    pair
                }
            }
        }
    }
}

/// The ink, darkened so that it can be read on white.
fn tint(ink: Ink) -> Paint {
    let [red, green, blue, _] = color::of_ink(ink).map(|channel| (f64::from(channel) * 0.75) as u8);
    Paint::Fixed([red, green, blue, 255])
}

impl Formula {
    pub(super) fn of(math: &Math, size: f64) -> Self {
        Style {
            size,
            paint: Paint::Text,
            is_tight: false,
        }
        .set(math)
    }

    fn lowered(self, by: f64) -> Self {
        let mut lowered = Self::default();
        lowered.take(self, (0.0, by));
        lowered
    }

    fn take(&mut self, part: Self, (x, y): Point) {
        self.width = self.width.max(x + part.width);
        self.above = self.above.max(part.above - y);
        self.below = self.below.max(part.below + y);
        self.shapes
            .extend(part.shapes.into_iter().map(|shape| shape.moved(x, y)));
    }

    pub(super) fn row(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut row = Self::default();
        parts
            .into_iter()
            .for_each(|part| row.take(part, (row.width, 0.0)));
        row
    }

    /// `alignment` is 0 for flush left, and ½ for centred.
    fn stacked(parts: Vec<Self>, alignment: f64) -> Self {
        let width = parts.iter().map(|part| part.width).fold(0.0, f64::max);
        let mut stack = Self::default();
        for part in parts {
            let x = (width - part.width) * alignment;
            stack.take(part, (x, 0.0));
        }
        stack
    }

    pub(super) fn draw(self, drawing: &mut Drawing, (x, y): Point) {
        drawing
            .shapes
            .extend(self.shapes.into_iter().map(|shape| shape.moved(x, y)));
    }
}
