//! Sets words, formulas and tables one below the other, for a picture that has no browser to do it.

use super::breaking::broken;
use super::chart::CARD_WIDTH;
use super::color::Rgba;
use super::formula::Formula;
use super::{Anchor, Area, Drawing, Face, Paint, Shape, Text, color, draw_chart, label};
use crate::document::{Printed, Table};
use crate::markup::{Ink, Math, Prose};

/// The size of a remark and of a formula, as a share of that of the text.
pub(super) const SMALL: f64 = 0.82;
const FORMULA: f64 = 1.2;
/// Text widths are those of a wide font, and running text in most fonts takes this share of them.
const TYPICAL_WIDTH: f64 = 0.93;

/// A drawing that grows downwards.
pub(super) struct Column {
    pub(super) drawing: Drawing,
    /// Of the text.
    size: f64,
    /// 0 sets lines flush left, and ½ centres them.
    alignment: f64,
}

impl Column {
    pub(super) fn new(width: f64, size: f64) -> Self {
        Self {
            drawing: Drawing::new(width, 0.0),
            size,
            alignment: 0.0,
        }
    }

    pub(super) fn centred(self) -> Self {
        Self {
            alignment: 0.5,
            ..self
        }
    }

    pub(super) fn height(&self) -> f64 {
        self.drawing.height
    }

    /// The strips are left to the caller, who has their layout.
    pub(super) fn add(&mut self, block: &Printed) {
        match block {
            Printed::Text(words) => self.text(&words.plain()),
            Printed::Remark(words) => self.remark(&words.plain()),
            Printed::Formula(pieces) => self.formula(pieces),
            Printed::Table(table) => self.table(table),
            Printed::Chart(chart) => {
                self.picture(draw_chart(chart, self.drawing.width.min(CARD_WIDTH)))
            }
            Printed::Strips => {}
        }
    }

    pub(super) fn heading(&mut self, words: &str) {
        self.paragraph(words, self.size * 1.15, Face::Plain, Paint::Text);
    }

    pub(super) fn text(&mut self, words: &str) {
        self.paragraph(words, self.size, Face::Plain, Paint::Text);
    }

    pub(super) fn remark(&mut self, words: &str) {
        self.paragraph(words, self.size * SMALL, Face::Plain, Paint::Muted);
    }

    /// As one paragraph.
    pub(super) fn remarks<'a>(&mut self, sentences: impl IntoIterator<Item = &'a Prose>) {
        let sentences: Vec<String> = sentences.into_iter().map(Prose::plain).collect();
        self.remark(&sentences.join(" "));
    }

    pub(super) fn paragraph(&mut self, words: &str, size: f64, face: Face, paint: Paint) {
        let room = self.drawing.width / size / TYPICAL_WIDTH;
        let mut lines: Vec<String> = Vec::new();
        for word in words.split(' ').filter(|word| !word.is_empty()) {
            match lines.last_mut() {
                Some(line) if label::width(line) + label::width(word) < room => {
                    *line += &format!(" {word}");
                }
                _ => lines.push(word.to_owned()),
            }
        }
        let anchor = if self.alignment == 0.0 {
            Anchor::Start
        } else {
            Anchor::Middle
        };
        for line in lines {
            let at = (
                self.drawing.width * self.alignment,
                self.height() + size * 0.75,
            );
            self.drawing.write(Text {
                face,
                ..Text::new(line, at, anchor, size, paint)
            });
            self.drawing.height += (size * 1.45).round();
        }
    }

    pub(super) fn formula(&mut self, pieces: &[Math]) {
        let size = self.size * FORMULA;
        let mut lines: Vec<Formula> = Vec::new();
        for piece in broken(pieces, self.drawing.width / size) {
            let piece = Formula::of(&piece, size);
            match lines.pop() {
                Some(line) if line.width + piece.width <= self.drawing.width => {
                    lines.push(Formula::row([line, piece]));
                }
                full => lines.extend(full.into_iter().chain([piece])),
            }
        }
        for line in lines {
            let x = ((self.drawing.width - line.width) * self.alignment).max(0.0);
            let axis = self.height() + line.above + 0.2 * size;
            self.drawing.height = axis + line.below + 0.2 * size;
            line.draw(&mut self.drawing, (x, axis));
        }
    }

    /// Its columns share the width by the lengths of their texts.
    fn table(&mut self, table: &Table) {
        let rows = || [&table.head].into_iter().chain(&table.rows);
        let count = rows().map(Vec::len).max().unwrap_or(0);
        let widest = |column: usize| {
            let cells = rows().filter_map(|row| row.get(column));
            let widths = cells.map(|cell| label::width(&cell.plain()) * self.size);
            widths.fold(0.0, f64::max) + 1.5 * self.size
        };
        let wanted: Vec<f64> = (0..count).map(widest).collect();
        let share = (self.drawing.width / wanted.iter().sum::<f64>()).min(1.0);
        let left = (self.drawing.width - share * wanted.iter().sum::<f64>()) * self.alignment;
        for (number, row) in rows().enumerate() {
            let cells = row.iter().zip(&wanted).map(|(words, width)| {
                let mut cell = Self::new(width * share, self.size);
                match number {
                    0 => cell.remark(&words.plain()),
                    _ => cell.text(&words.plain()),
                }
                cell
            });
            self.side_by_side(left, cells.collect());
        }
    }

    /// Adds narrower columns as one row, from a distance to the left edge on.
    pub(super) fn side_by_side(&mut self, mut x: f64, cells: Vec<Self>) {
        let top = self.height();
        let height = cells.iter().map(Self::height).fold(0.0, f64::max);
        for cell in cells {
            let width = cell.drawing.width;
            self.drawing.height = top + (height - cell.height()) / 2.0;
            self.drawing.append(cell.drawing, x);
            x += width;
        }
        self.drawing.height = top + height;
    }

    pub(super) fn picture(&mut self, picture: Drawing) {
        let x = (self.drawing.width - picture.width) * self.alignment;
        self.drawing.append(picture, x);
    }

    /// What each colour stands for.
    pub(super) fn legend(&mut self, colours: &[(Ink, Prose)]) {
        let swatch = |(ink, meaning): &(Ink, Prose)| {
            (
                (*ink != Ink::Zero).then(|| color::of_ink(*ink)),
                meaning.clone(),
            )
        };
        self.swatches(colours.iter().map(swatch));
    }

    /// `None` is the hatching of zeros.
    pub(super) fn swatches(&mut self, colours: impl Iterator<Item = (Option<Rgba>, Prose)>) {
        let size = self.size * SMALL;
        let mut x = f64::INFINITY;
        for (color, meaning) in colours {
            let words = meaning.plain();
            let width = (label::width(&words) + 2.4) * size;
            if x + width > self.drawing.width {
                x = 0.0;
                self.drawing.height += (size * 1.6).round();
            }
            let y = self.height() - size * 0.8;
            let area = Area {
                x,
                y: y - size / 2.0,
                width: size,
                height: size,
            };
            self.drawing.add(match color {
                None => Shape::Hatch(area),
                Some(color) => Shape::Box {
                    area,
                    radius: 2.0,
                    paint: Paint::Fixed(color),
                },
            });
            // A colour that is nearly the ground's needs an edge.
            if color.is_some_and(|color| color[3] < 20) {
                self.drawing.add(Shape::Outline {
                    area,
                    radius: 2.0,
                    paint: Paint::Faint,
                    width: 1.0,
                });
            }
            let at = (x + 1.4 * size, y);
            self.drawing
                .write(Text::new(words, at, Anchor::Start, size, Paint::Muted));
            x += width;
        }
    }

    /// On a white ground of this size, a margin in from its left and its top.
    pub(super) fn on_paper(self, (left, top): (f64, f64), height: f64) -> Drawing {
        let width = self.drawing.width + 2.0 * left;
        let mut paper = Drawing::new(width, top);
        paper.add(Shape::Box {
            area: Area {
                x: 0.0,
                y: 0.0,
                width,
                height,
            },
            radius: 0.0,
            paint: Paint::Surface,
        });
        paper.append(self.drawing, left);
        Drawing { height, ..paper }
    }
}
