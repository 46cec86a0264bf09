//! Draws the visible part of one strip: as cells where they can be told apart, else as the mix of
//! each pixel.

use num_bigint::BigUint;

use super::color::{self, Rgba, Spread};
use super::{Area, Drawing, Paint, Shape, label};
use crate::algebra::Magnitude;
use crate::document::{Labels, Look, Row};
use crate::markup::Ink;
use crate::strip::{Cell, Mix, Viewport, Window};

/// Narrower entries are not drawn one by one.
const NARROWEST_CELL: f64 = 6.0;
const NARROWEST_LABEL: f64 = 11.0;
/// In a row that is emptier than this, ticks show where there are entries at all.
const SPARSE: f64 = 0.1;

pub(super) fn gap_after(width: f64) -> f64 {
    if width >= 22.0 { 2.0 } else { 1.0 }
}

/// The run, or its wider side if a frame would cross a label that reaches this far from the middle.
fn clear_of(frame: Area, run: Area, reach: f64) -> Area {
    let frame = frame.grown(4.0, 0.0);
    let [left, right] = run.beside(frame);
    match (frame.centre().0 - run.centre().0).abs() < reach + frame.width / 2.0 {
        true if left.width > right.width => left,
        true => right,
        false => run,
    }
}

pub(super) struct RowPainter<'a> {
    pub(super) row: &'a Row,
    pub(super) viewport: &'a Viewport,
    /// How many of the row's entries the whole vector's width stands for.
    pub(super) extent: &'a BigUint,
    pub(super) area: Area,
    /// Device pixels for each CSS pixel.
    pub(super) ratio: f64,
    /// 0 for no labels.
    pub(super) font: f64,
    pub(super) sized: bool,
    /// The entry of the main vector that will be framed.
    pub(super) focus: Option<&'a BigUint>,
}

impl RowPainter<'_> {
    pub(super) fn window(&self) -> Window {
        self.viewport.window(self.extent, self.area.width)
    }

    /// Where the positions `start .. end` are, as far as they are in sight.
    pub(super) fn span(&self, start: &BigUint, end: &BigUint) -> Option<Area> {
        let window = self.window();
        (start < end && window.meets(start, end))
            .then(|| self.area.between(window.x_of(start), window.x_of(end)))
    }

    /// Where the entry is that goes into an entry of the main vector.
    pub(super) fn frame(&self, main: &BigUint) -> Option<Area> {
        self.row
            .locate(main)
            .and_then(|position| self.span(&position, &(&position + 1u8)))
    }

    pub(super) fn paint(&self, drawing: &mut Drawing) {
        let window = self.window();
        match &self.row.labels {
            Labels::Stretches(starts, labels) => {
                self.stretches(drawing, &window, starts, &|number| {
                    labels(number, self.row.notation)
                })
            }
            _ if window.cell_width() >= NARROWEST_CELL => self.cells(drawing, &window),
            _ if self.row.modulus.is_some() && self.row.look != Look::Bars => {
                self.narrow_remainders(drawing, &window)
            }
            _ => self.band(drawing, &window),
        }
    }

    /// The area of an entry or a run, with a gap to its neighbours.
    fn loose_tile(&self, from: f64, to: f64) -> Area {
        self.area.between(from, to - gap_after(to - from))
    }

    /// That area on device pixels, and the radius of its corners.
    fn tile(&self, from: f64, to: f64) -> (Area, f64) {
        let area = self.loose_tile(from, to).snapped(self.ratio);
        (area, ((to - from) / 9.0).min(3.5).min(area.width / 2.0))
    }

    fn shade(
        &self,
        spread: &Spread,
        ink: Ink,
        Magnitude { log2, negative }: Magnitude,
        is_labelled: bool,
    ) -> Rgba {
        if self.row.has_sizes && !self.sized {
            // Symbols and complex numbers have no size to show.
            return color::shade(ink, 0.25, is_labelled);
        }
        // Equal terms must stand out from zeros, but the equal entries of a layer are mostly ones.
        let lift = if self.row.has_sizes {
            spread.slack() / 2.0
        } else {
            0.0
        };
        color::shade(
            if negative { Ink::NEGATIVE } else { ink },
            lift + spread.level(log2),
            is_labelled,
        )
    }

    fn cells(&self, drawing: &mut Drawing, window: &Window) {
        let mut places = window.cells(self.row.length()).peekable();
        let mut cells = Vec::new();
        self.row.strip.walk(window, &mut |piece| {
            while let Some((position, x)) =
                places.next_if(|place| window.middle_of_cell(place.1) < piece.to)
            {
                cells.push((position, x, piece.cell()));
            }
        });
        let spread = Spread::of(
            cells
                .iter()
                .filter(|cell| cell.2.ink != Ink::Zero)
                .map(|cell| cell.2.magnitude.log2),
        );
        let has_negatives = cells
            .iter()
            .any(|cell| cell.2.ink != Ink::Zero && cell.2.magnitude.negative);
        let is_labelled = self.font > 0.0 && window.cell_width() > NARROWEST_LABEL;
        let mut tags = Vec::new();
        for (position, x, cell) in cells {
            let (area, radius) = self.tile(x, x + window.cell_width());
            let Cell { ink, magnitude } = cell;
            let color = match self.row.look {
                Look::Bars => {
                    let share = if ink == Ink::Zero {
                        0.0
                    } else {
                        spread.share_of_largest(magnitude.log2)
                    };
                    drawing.shapes.extend((ink != Ink::Zero).then(|| {
                        self.bar(
                            area.grown(-area.width * 0.08, 0.0),
                            share,
                            magnitude.negative,
                            has_negatives,
                        )
                    }));
                    continue;
                }
                _ if self.row.modulus.is_some() && ink != Ink::Zero => self.of_remainder(&position),
                Look::Shades(hue) if ink != Ink::Zero => {
                    self.shade(&spread, hue, magnitude, is_labelled)
                }
                _ => color::of_ink(ink),
            };
            drawing.add(Shape::Box {
                area,
                radius,
                paint: Paint::Fixed(color),
            });
            drawing
                .shapes
                .extend((ink == Ink::Zero).then_some(Shape::Hatch(area)));
            // Equal cells must get equal labels, though their edges round differently.
            let room = self.loose_tile(x, x + window.cell_width()).width;
            if is_labelled && room >= NARROWEST_LABEL - 1.0 {
                let area = area.grown((room - area.width) / 2.0, 0.0);
                tags.push((
                    self.row.labels_at(&position, cell, self.sized),
                    area,
                    color::label_on(color),
                ));
            }
        }
        for (words, area, paint) in tags {
            if !label::fit(drawing, &words, area, self.font, paint) && !words.is_empty() {
                label::fit(drawing, &["…".to_owned()], area, self.font, paint);
            }
        }
    }

    fn of_remainder(&self, position: &BigUint) -> Rgba {
        let remainder = self.row.remainder_at(position);
        remainder.map_or(color::of_ink(Ink::Filler), color::of_remainder)
    }

    /// A remainder needs its exact entry, so entries that share a pixel stay grey.
    fn narrow_remainders(&self, drawing: &mut Drawing, window: &Window) {
        if window.cell_width() < 1.0 {
            let area = self.span(&BigUint::ZERO, self.row.length());
            let paint = Paint::Fixed(color::of_ink(Ink::Filler));
            return drawing.shapes.extend(area.map(|area| Shape::Box {
                area,
                radius: 0.0,
                paint,
            }));
        }
        for (position, x) in window.cells(self.row.length()) {
            let area = self
                .area
                .between(x, x + window.cell_width())
                .snapped(self.ratio);
            drawing.add(Shape::Box {
                area,
                radius: 0.0,
                paint: Paint::Fixed(self.of_remainder(&position)),
            });
        }
    }

    /// With negative entries in sight, bars start from the middle.
    fn bar(&self, area: Area, share: f64, negative: bool, has_negatives: bool) -> Shape {
        let room = if has_negatives {
            area.height / 2.0
        } else {
            area.height
        };
        let height = (room * share).max(1.0);
        let y = if negative {
            area.y + room
        } else {
            area.y + room - height
        };
        Shape::Box {
            area: Area { y, height, ..area }.snapped(self.ratio),
            radius: 0.0,
            paint: color::translucent(if negative { Ink::NEGATIVE } else { Ink::Filler }, 220),
        }
    }

    fn band(&self, drawing: &mut Drawing, window: &Window) {
        let count = (self.area.width * self.ratio).round().max(1.0);
        let pixels = self.row.strip.mixes(
            &self.viewport.window(self.extent, count),
            self.row.look == Look::Bars,
        );
        let pixel = self.area.width / count;
        if self.row.look == Look::Bars {
            return self.sums(drawing, &pixels, pixel);
        }
        let spread = Spread::of(
            pixels
                .iter()
                .filter(|mix| mix.filled > 0.0)
                .map(|mix| mix.mean_log),
        );
        let color = |mix: &Mix| match self.row.look {
            Look::Shades(hue) => {
                let shade = |negative| {
                    self.shade(
                        &spread,
                        hue,
                        Magnitude {
                            log2: mix.mean_log,
                            negative,
                        },
                        false,
                    )
                };
                color::blend([
                    (shade(false), mix.filled - mix.negative),
                    (shade(true), mix.negative),
                    (
                        color::of_ink(Ink::Zero),
                        f64::from(mix.inks[Ink::Zero as usize]),
                    ),
                ])
            }
            _ => color::of_mix(mix),
        };
        drawing.add(Shape::Band {
            area: self.area,
            colors: pixels.iter().map(color).collect(),
        });
        let is_sparse = self.row.strip.filled_share() < SPARSE;
        let is_zero = |mix: &Mix| !mix.has_entries && mix.inks[Ink::Zero as usize] > 0.0;
        let mut from = 0.0;
        for run in pixels.chunk_by(|one, next| {
            is_zero(one) == is_zero(next) && one.has_entries == next.has_entries
        }) {
            let area = self.area.between(from, from + pixel * run.len() as f64);
            from += pixel * run.len() as f64;
            if is_zero(&run[0]) && area.width >= 3.0 {
                drawing.add(Shape::Hatch(area));
            } else if is_sparse && run[0].has_entries {
                let tick = Area {
                    y: area.bottom() - 4.0,
                    height: 4.0,
                    ..area
                };
                drawing.add(Shape::Box {
                    area: tick,
                    radius: 0.0,
                    paint: Paint::Muted,
                });
            }
        }
        let is_pure = |mix: &Mix| mix.inks.iter().any(|&share| share > 0.9999);
        let has_wide_run = || {
            pixels
                .split(|mix| !is_pure(mix))
                .any(|run| run.len() as f64 * pixel >= NARROWEST_LABEL)
        };
        if matches!(self.row.labels, Labels::Names(_))
            && self.row.look == Look::Inks
            && self.font > 0.0
            && has_wide_run()
        {
            self.name_runs(drawing, window);
        }
    }

    fn name_runs(&self, drawing: &mut Drawing, window: &Window) {
        let frame = self.focus.and_then(|focus| self.frame(focus));
        self.row.strip.walk(window, &mut |piece| {
            if piece.to - piece.from >= 2.0 * NARROWEST_LABEL
                && f64::from(piece.mix.inks[piece.mix.main_ink() as usize]) > 0.9999
            {
                let cell = piece.cell();
                let middle = self
                    .viewport
                    .position_at((piece.from + piece.to) / 2.0 / window.width, self.extent);
                let paint = color::label_on(color::of_ink(cell.ink));
                let words = self.row.labels_at(&middle, cell, false);
                let run = self.area.between(piece.from, piece.to);
                let reach = words
                    .first()
                    .map_or(0.0, |name| label::width(name) * self.font / 2.0);
                label::fit(
                    drawing,
                    &words,
                    frame.map_or(run, |frame| clear_of(frame, run, reach)),
                    self.font,
                    paint,
                );
            }
        });
    }

    /// The sum of each pixel's positive entries, and that of its negative ones, as two skylines.
    fn sums(&self, drawing: &mut Drawing, pixels: &[Mix], pixel: f64) {
        let spread = Spread::of(
            pixels
                .iter()
                .flat_map(|mix| mix.mass)
                .filter(|mass| mass.is_finite()),
        );
        let sides = 1 + usize::from(pixels.iter().any(|mix| mix.mass[1].is_finite()));
        let room = self.area.height / sides as f64;
        for (side, (ink, direction)) in [(Ink::Filler, -1.0), (Ink::NEGATIVE, 1.0)]
            .into_iter()
            .enumerate()
            .take(sides)
        {
            let height = |mix: &Mix| {
                if mix.mass[side].is_finite() {
                    (room * spread.share_of_largest(mix.mass[side]) * self.ratio)
                        .ceil()
                        .max(1.0)
                        / self.ratio
                } else {
                    0.0
                }
            };
            let base = self.area.y + room;
            let mut x = self.area.x;
            let mut points = vec![(x, base)];
            for run in pixels
                .iter()
                .map(height)
                .collect::<Vec<_>>()
                .chunk_by(|one, next| one == next)
            {
                let from = x;
                x += pixel * run.len() as f64;
                points.extend([from, x].map(|x| (x, base + direction * run[0])));
            }
            points.push((x, base));
            drawing.add(Shape::Polygon {
                points,
                paint: color::translucent(ink, 220),
            });
        }
    }

    /// Each stretch as one tile. Those too narrow for that run together.
    fn stretches(
        &self,
        drawing: &mut Drawing,
        window: &Window,
        starts: &[BigUint],
        labels: &dyn Fn(usize) -> Vec<String>,
    ) {
        let edge = |number: usize| {
            starts.get(number).map_or_else(
                || self.row.length().clone(),
                |start| self.row.strip.positions(start, start).0,
            )
        };
        let first = starts
            .partition_point(|start| self.row.strip.positions(start, start).0 <= window.first)
            .saturating_sub(1);
        let mut pending = window.x_of(&edge(first));
        let mut from = window.x_of(&edge(first));
        let paint = Paint::Fixed(color::of_ink(Ink::Filler));
        for number in first..starts.len() {
            let to = window.x_of(&edge(number + 1));
            if to - pending >= NARROWEST_CELL || number + 1 == starts.len() {
                let (area, radius) = self.tile(pending, to);
                drawing.add(Shape::Box {
                    area,
                    radius,
                    paint,
                });
                if area.width >= NARROWEST_LABEL && to - from >= area.width && self.font > 0.0 {
                    label::fit(drawing, &labels(number), area, self.font, Paint::Text);
                }
                pending = to;
            }
            from = to;
            if pending >= window.width {
                break;
            }
        }
    }
}
