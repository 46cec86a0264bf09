//! Draws a panel: its rows with their names and sums, the indices, and what is selected.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::arrange::{Arrangement, Slot};
use super::{Anchor, Area, Drawing, Face, Flight, Paint, Shape, Shot, Text, label, moves};
use crate::algebra::integer;
use crate::markup::{Ink, Prose, value};
use crate::scene::{Labels, Look, Panel};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Picture {
    pub(crate) id: String,
    pub(crate) title: String,
    pub(crate) note: Prose,
    pub(crate) drawing: Drawing,
    pub(crate) flights: Vec<Flight>,
    /// The part of the drawing that the strips take.
    pub(crate) strips: Area,
    /// The rows in sight, and how many there are in all.
    pub(crate) rows: std::ops::Range<usize>,
    pub(crate) row_count: usize,
}

impl Shot<'_> {
    pub(crate) fn picture(&self, panel: &Panel) -> Picture {
        let arrangement = self.arrange(panel);
        let Arrangement { slots, strips, font, first, shown, .. } = &arrangement;
        let mut drawing = Drawing::new(self.screen.width, strips.height);
        let flights = moves::flights(self, panel, slots);
        moves::draw_ribbons(&mut drawing, panel, &flights);
        for slot in slots {
            self.painter(slot, *font).paint(&mut drawing);
            self.write_margins(&mut drawing, slot, *font);
        }
        moves::write_labels(&mut drawing, panel, &flights, *font);
        if panel.ruler {
            self.write_ruler(&mut drawing, &arrangement);
        }
        self.dim_outside_range(&mut drawing, slots);
        if let Some(cell) = self.selection.cell.as_ref().filter(|cell| self.focus.as_ref() != Some(cell)) {
            self.outline(&mut drawing, slots, cell, Paint::Muted);
        }
        if let Some(focus) = &self.focus {
            self.outline(&mut drawing, slots, focus, Paint::Text);
        }
        let (id, title, note) = (panel.id.to_owned(), panel.title.to_owned(), panel.note.clone());
        Picture {
            id,
            title,
            note,
            drawing,
            flights,
            strips: *strips,
            rows: *first..first + shown,
            row_count: panel.row_count(),
        }
    }

    /// A small picture without words: the first panel's last rows, the main vector, and its shares.
    pub(crate) fn thumbnail(&self, height: f64) -> Drawing {
        let mut drawing = Drawing::new(self.screen.width, height);
        let mut slots: Vec<Slot> = self
            .layout
            .panels
            .iter()
            .take(1)
            .flat_map(|panel| self.arrange(panel).slots)
            .filter(|slot| !slot.is_foot)
            .collect();
        slots.drain(..slots.len().saturating_sub(8));
        let main = self.layout.main.clone();
        let looks = [Look::Shades(Ink::Slate), Look::Bars].into_iter().take(1 + usize::from(self.layout.sized));
        let area = Area { x: 0.0, y: 0.0, width: drawing.width, height };
        slots.extend(looks.map(|look| Slot { row: main.clone().looking(look), area, caption: None, is_foot: true }));
        let pitch = (height / slots.len() as f64).min(height / 3.0);
        let top = (height - pitch * slots.len() as f64) / 2.0;
        for (at, mut slot) in slots.into_iter().enumerate() {
            slot.area = Area { y: top + at as f64 * pitch, height: pitch - 1.0, ..area }.snapped(1.0);
            self.painter(&slot, 0.0).paint(&mut drawing);
        }
        drawing
    }

    fn write_margins(&self, drawing: &mut Drawing, slot: &Slot, font: f64) {
        let (Slot { row, area, .. }, y) = (slot, slot.area.centre().1);
        if let Some(caption) = &slot.caption {
            let size =
                (font * if row.name.is_empty() { 1.15 } else { 0.92 }).min(area.width / label::width(caption)).max(9.0);
            let (face, paint) =
                if row.name.is_empty() { (Face::Math, Paint::Text) } else { (Face::Plain, Paint::Muted) };
            drawing.write(Text {
                face,
                ..Text::new(caption, (area.x, area.y - 10.0 * self.scale()), Anchor::Start, size, paint)
            });
        }
        label::write_name(drawing, &row.name, (area.x - 7.0, y), font);
        let room = drawing.width - area.right() - 10.0;
        let fitting = |label: &&String| label::width(label) * font * 0.75 <= room.min(14.0 * font);
        if let Some(total) = (room > 0.0).then(|| row.total_labels().iter().find(fitting)).flatten() {
            let x = (area.right() + 10.0 + 6.0 * font)
                .max(area.right() + 10.0 + label::width(total) * font)
                .min(drawing.width - 1.0);
            drawing.write(Text {
                face: Face::Math,
                ..Text::new(
                    total,
                    (x, y),
                    Anchor::End,
                    (font * 1.1).min(1.15 * room / label::width(total)),
                    Paint::Text,
                )
            });
        }
    }

    /// Every index while they fit, then every so many, and on a long vector a few with their last digits.
    fn write_ruler(&self, drawing: &mut Drawing, arrangement: &Arrangement) {
        let (strips, size, main) = (arrangement.strips, arrangement.font.min(11.5 * self.scale()), &self.layout.main);
        let (window, y) = (self.viewport.window(&self.layout.extent, strips.width), arrangement.ruler / 2.0 - 2.0);
        // Far out, the size of an index tells more than its last digits.
        let is_far_out =
            window.cell_width() < 2.0 && integer::log2(&(&window.first + 1u8)) - self.viewport.log_span() < 5.0;
        let number = |position: &BigUint| {
            main.index_at(position).map(|index| if is_far_out { value::whole } else { value::index }(&(index + 1u8)))
        };
        let marks: Vec<(String, f64)> = if window.cell_width() >= 2.0 {
            window
                .cells(main.length())
                .filter_map(|(position, x)| Some((number(&position)?, window.middle_of_cell(x))))
                .collect()
        } else {
            let shares = (0..=8).map(|eighth| f64::from(eighth) / 8.0);
            shares
                .filter_map(|share| {
                    Some((number(&self.viewport.position_at(share, &self.layout.extent))?, share * strips.width))
                })
                .collect()
        };
        let widest = marks
            .iter()
            .map(|mark| label::width(&mark.0) * size * if window.cell_width() < 2.0 { 1.5 } else { 1.0 } + 4.0)
            .fold(0.0, f64::max);
        let spacing = if window.cell_width() >= 2.0 { window.cell_width() } else { strips.width / 8.0 };
        let stride = ((widest / spacing).ceil().max(1.0) as usize).next_power_of_two();
        let mut free_from = f64::MIN;
        for (words, x) in marks.into_iter().step_by(stride) {
            let reach = label::width(&words) * size / 2.0;
            let centre = (strips.x + x).max(strips.x + reach).min(drawing.width - reach);
            if centre - reach >= free_from {
                free_from = centre + reach + 2.0;
                drawing.shapes.extend((stride > 1 || window.cell_width() < 2.0).then(|| Shape::Line {
                    points: vec![(strips.x + x, y + size * 0.6), (strips.x + x, arrangement.ruler)],
                    paint: Paint::Muted,
                    width: 1.0,
                }));
                drawing.write(Text::new(words, (centre, y), Anchor::Middle, size, Paint::Muted));
            }
        }
        if strips.x > 20.0 {
            drawing.write(Text::new("j", (strips.x - 8.0, y), Anchor::End, size, Paint::Muted));
        }
    }

    fn dim_outside_range(&self, drawing: &mut Drawing, slots: &[Slot]) {
        let Some((first, last)) = &self.selection.range else { return };
        for slot in slots.iter().filter(|slot| slot.row.is_aligned()) {
            let ((start, end), area) = (slot.row.positions(first, last), slot.area);
            let inside = self.painter(slot, 0.0).span(&start, &end).unwrap_or(Area { width: 0.0, ..area });
            for outside in area.beside(inside) {
                drawing.add(Shape::Box { area: outside.snapped(self.screen.ratio), radius: 0.0, paint: Paint::Veil });
            }
        }
    }

    /// Frames what goes into an entry. Rows that stand in one column share a frame.
    fn outline(&self, drawing: &mut Drawing, slots: &[Slot], entry: &BigUint, paint: Paint) {
        let mut frames: Vec<(Area, bool)> = Vec::new();
        for slot in
            slots.iter().filter(|slot| slot.row.look != Look::Bars && !matches!(slot.row.labels, Labels::Stretches(..)))
        {
            let Some(area) =
                slot.row.locate(entry).and_then(|position| self.painter(slot, 0.0).span(&position, &(&position + 1u8)))
            else {
                continue;
            };
            let area = Area { width: (area.width - if area.width >= 22.0 { 2.0 } else { 1.0 }).max(0.0), ..area };
            match frames.last_mut() {
                Some((above, true)) if slot.row.is_aligned() && slot.caption.is_none() => {
                    above.height = area.bottom() - above.y
                }
                _ => frames.push((area, slot.row.is_aligned())),
            }
        }
        for (area, _) in frames {
            let (area, width) = (
                area.grown(if area.width < 3.0 { 2.5 } else { 1.0 }, 1.0).snapped(self.screen.ratio),
                2.0 * self.scale(),
            );
            drawing.add(Shape::Outline {
                area: area.grown(-width / 2.0, -width / 2.0),
                radius: 3.0,
                paint: Paint::Surface,
                width: 2.0,
            });
            drawing.add(Shape::Outline { area, radius: 4.0, paint, width });
        }
    }
}
