//! Draws a table with two indices as a triangle or a grid, and finds the cell under a point.

use super::color::{self, Rgba};
use super::column::Column;
use super::shape::Point;
use super::{Anchor, Area, Drawing, Paint, Shape, Text, label};
use crate::document::lattice::{Fill, Lattice, Link, Place};
use crate::markup::Prose;

const WIDEST_CELL: f64 = 76.0;
const HIGHEST_CELL: f64 = 48.0;
/// Lower or narrower cells have no labels and no gaps.
const LOWEST_LABELLED: f64 = 13.0;
const NARROWEST_LABELLED: f64 = 15.0;
/// From this height on, the gaps between the rows have room for the links.
const LOWEST_LINKED: f64 = 22.0;
const INDEX_SIZE: f64 = 11.0;
const HEAD: f64 = 16.0;
const LEGEND_SIZE: f64 = 14.0;

/// Where the cells of a table are in its picture.
#[derive(Clone)]
pub(crate) struct CellLayout {
    /// The number of cells in each row.
    lengths: Vec<usize>,
    is_centred: bool,
    /// All cells lie in this.
    frame: Area,
    /// From one cell to the next.
    across: f64,
    down: f64,
}

impl CellLayout {
    /// For the picture that is drawn within this size.
    pub(crate) fn new(lattice: &Lattice, width: f64, height: f64) -> Self {
        let lengths: Vec<usize> = lattice.rows.iter().map(Vec::len).collect();
        let rows = lengths.len().max(1) as f64;
        let columns = lengths.iter().copied().max().unwrap_or(1) as f64;
        let last_row = lattice.first_row + lengths.len() as i64;
        let margin = label::width(&last_row.to_string()) * INDEX_SIZE + 10.0;

        let mut across = ((width - margin - 2.0) / columns).min(WIDEST_CELL);
        let room = height - HEAD - legend(lattice, width).height - 2.0;
        let down = (room / rows).min(across).clamp(0.5, HIGHEST_CELL);
        // Without labels, the cells of a pattern should be about square.
        if down < LOWEST_LABELLED {
            across = across.min(1.15 * down);
        }
        let frame = Area {
            x: margin + (width - margin - across * columns) / 2.0,
            y: HEAD,
            width: across * columns,
            height: down * rows,
        };
        Self {
            lengths,
            is_centred: lattice.is_centred,
            frame,
            across,
            down,
        }
    }

    fn left(&self, row: usize) -> f64 {
        let spare = self.frame.width - self.across * self.lengths[row] as f64;
        self.frame.x + if self.is_centred { spare / 2.0 } else { 0.0 }
    }

    /// With its share of the gaps.
    fn slot(&self, Place { row, column }: Place) -> Area {
        Area {
            x: self.left(row) + self.across * column as f64,
            y: self.frame.y + self.down * row as f64,
            width: self.across,
            height: self.down,
        }
    }

    fn is_labelled(&self) -> bool {
        self.down >= LOWEST_LABELLED && self.across >= NARROWEST_LABELLED
    }

    fn area(&self, place: Place) -> Area {
        let gap = |size: f64, share: f64| {
            if self.down >= LOWEST_LINKED {
                -share * size
            } else {
                -0.5
            }
        };
        self.slot(place)
            .grown(gap(self.across, 0.07), gap(self.down, 0.15))
    }

    pub(crate) fn place_at(&self, (x, y): Point) -> Option<Place> {
        let count = |length: f64, step: f64| (length >= 0.0).then_some((length / step) as usize);
        let row = count(y - self.frame.y, self.down).filter(|&row| row < self.lengths.len())?;
        let column =
            count(x - self.left(row), self.across).filter(|&column| column < self.lengths[row])?;
        Some(Place { row, column })
    }
}

fn color_of(fill: Fill) -> Rgba {
    match fill {
        Fill::Ink(ink) => color::of_ink(ink),
        Fill::Pale(ink) => color::shade(ink, 0.35, true),
        Fill::Remainder(remainder) => color::of_remainder(remainder),
    }
}

fn legend(lattice: &Lattice, width: f64) -> Drawing {
    let mut column = Column::new(width, LEGEND_SIZE);
    column.swatches(
        lattice
            .legend
            .iter()
            .map(|(fill, words)| (Some(color_of(*fill)), Prose::text(words))),
    );
    column.drawing
}

pub(super) fn draw(lattice: &Lattice, width: f64, height: f64) -> Drawing {
    let layout = CellLayout::new(lattice, width, height);
    let mut drawing = Drawing::new(width, layout.frame.bottom() + 2.0);
    let is_neighbourly = |link: &&Link| {
        link.user.row.abs_diff(link.used.row) <= 1
            && link.user.column.abs_diff(link.used.column) <= 1
    };
    let has_links = layout.down >= LOWEST_LINKED;
    if has_links {
        drawing.shapes.extend(
            lattice
                .links
                .iter()
                .filter(is_neighbourly)
                .map(|link| straight(link, &layout)),
        );
    }
    if layout.is_labelled() {
        draw_cells(&mut drawing, lattice, &layout);
    } else {
        draw_pattern(&mut drawing, lattice, &layout);
    }
    if has_links {
        // A long link crosses other cells, so only those of the chosen cell are drawn.
        let long = lattice
            .links
            .iter()
            .filter(|link| !is_neighbourly(link) && Some(link.user) == lattice.chosen);
        drawing.shapes.extend(long.map(|link| bowed(link, &layout)));
    }
    if let Some(place) = lattice.chosen {
        drawing.add(Shape::Outline {
            area: layout.area(place).grown(1.0, 1.0),
            radius: 4.0f64.min(layout.down / 4.0),
            paint: Paint::Text,
            width: 2.0,
        });
    }
    write_indices(&mut drawing, lattice, &layout);
    drawing.append(legend(lattice, width), 0.0);
    drawing
}

fn line(points: Vec<Point>, link: &Link) -> Shape {
    Shape::Line {
        points,
        paint: Paint::Fixed(color::of_ink(link.ink)),
        width: 2.0,
    }
}

/// The cells cover its ends.
fn straight(link: &Link, layout: &CellLayout) -> Shape {
    line(
        vec![
            layout.slot(link.user).centre(),
            layout.slot(link.used).centre(),
        ],
        link,
    )
}

/// From the top of one cell to the bottom of the other, around the labels between them.
fn bowed(link: &Link, layout: &CellLayout) -> Shape {
    let [user, used] = [link.user, link.used].map(|place| layout.area(place));
    let from = (user.right() - 4.0, user.y);
    let to = (used.right() - 4.0, used.bottom());
    let point = |step: i32| {
        let t = f64::from(step) / 12.0;
        (
            from.0 + (to.0 - from.0) * t + 28.0 * t * (1.0 - t),
            from.1 + (to.1 - from.1) * t,
        )
    };
    line((0..=12).map(point).collect(), link)
}

fn draw_cells(drawing: &mut Drawing, lattice: &Lattice, layout: &CellLayout) {
    let size = (layout.down * 0.45).clamp(label::SMALLEST, 16.0);
    for (row, cells) in lattice.rows.iter().enumerate() {
        for (column, cell) in cells.iter().enumerate() {
            let area = layout.area(Place { row, column });
            let radius = (area.height / 6.0).min(4.0);
            let color = color_of(cell.fill);
            // A link must not shine through.
            if color[3] < u8::MAX && !lattice.links.is_empty() {
                drawing.add(Shape::Box {
                    area,
                    radius,
                    paint: Paint::Surface,
                });
            }
            drawing.add(Shape::Box {
                area,
                radius,
                paint: Paint::Fixed(color),
            });
            let paint = color::label_on(color);
            if !label::fit(drawing, &cell.labels, area, size, paint) && !cell.labels.is_empty() {
                label::fit(drawing, &["…".to_owned()], area, size, paint);
            }
        }
    }
}

/// One band for each row, which keeps a file of thousands of cells small.
fn draw_pattern(drawing: &mut Drawing, lattice: &Lattice, layout: &CellLayout) {
    for (row, cells) in lattice.rows.iter().enumerate() {
        let area = Area {
            width: layout.across * cells.len() as f64,
            ..layout.slot(Place { row, column: 0 })
        };
        drawing.add(Shape::Band {
            area,
            colors: cells.iter().map(|cell| color_of(cell.fill)).collect(),
        });
    }
}

fn write_indices(drawing: &mut Drawing, lattice: &Lattice, layout: &CellLayout) {
    let mut write = |words: String, at: Point, anchor| {
        drawing.write(Text::new(
            words.replace('-', "−"),
            at,
            anchor,
            INDEX_SIZE,
            Paint::Muted,
        ))
    };
    // Every second, fourth or eighth where there is no room for all.
    let every = |room: f64, step: f64| ((room / step).ceil() as usize).next_power_of_two();
    let [row_letter, column_letter] = lattice.letters;
    let edge = layout.frame.x - 5.0;
    write(row_letter.to_string(), (edge, HEAD / 2.0), Anchor::End);
    for row in (0..layout.lengths.len()).step_by(every(LOWEST_LABELLED, layout.down)) {
        let y = layout
            .slot(Place { row, column: 0 })
            .centre()
            .1
            .max(HEAD + 4.0);
        write(
            (lattice.first_row + row as i64).to_string(),
            (edge, y),
            Anchor::End,
        );
    }
    // In a centred triangle a column is a diagonal, and has no place for a heading.
    if layout.is_centred {
        return;
    }
    let columns = layout.lengths.iter().copied().max().unwrap_or(0);
    let has_room = layout.across >= 2.0 * NARROWEST_LABELLED;
    for column in (0..columns).step_by(every(NARROWEST_LABELLED + 3.0, layout.across)) {
        let index = lattice.first_column + column as i64;
        let words = if column == 0 && has_room {
            format!("{column_letter} = {index}")
        } else {
            index.to_string()
        };
        write(
            words,
            (
                layout.frame.x + layout.across * (column as f64 + 0.5),
                HEAD / 2.0,
            ),
            Anchor::Middle,
        );
    }
}
