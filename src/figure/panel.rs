//! Draws a panel: its rows with their names and sums, the indices, and what is selected.

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::arrange::{Arrangement, GLOSS_SIZE, NARROW, Slot};
use super::row::gap_after;
use super::{Anchor, Area, Drawing, Face, Figure, Motion, Paint, Shape, Text, label, moves};
use crate::document::{Labels, Look, Panel};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Picture {
    pub(crate) id: String,
    pub(crate) drawing: Drawing,
    pub(crate) motions: Vec<Motion>,
    /// The part of the drawing that the strips take.
    pub(crate) strips: Area,
    /// The rows in sight, and how many there are in all.
    pub(crate) rows: std::ops::Range<usize>,
    pub(crate) row_count: usize,
}

impl Figure<'_> {
    pub(crate) fn picture(&self, panel: &Panel) -> Picture {
        let arrangement = self.arrange(panel);
        let Arrangement {
            slots,
            strips,
            font,
            first,
            shown,
            ..
        } = &arrangement;
        let mut drawing = Drawing::new(self.screen.width, strips.height);
        let motions = moves::motions(self, panel, slots);
        moves::draw_ribbons(&mut drawing, panel, &motions);
        for slot in slots {
            self.painter(slot, *font).paint(&mut drawing);
            self.write_margins(&mut drawing, slot, *font);
        }
        moves::write_labels(&mut drawing, panel, &motions, *font);
        if panel.ruler {
            self.write_ruler(&mut drawing, &arrangement);
        }
        self.dim_outside_range(&mut drawing, slots);
        self.dim_outside_light(&mut drawing, panel, slots);
        if let Some(index) = panel.followed {
            self.outline(&mut drawing, slots, &index.into(), Paint::Text);
        }
        if let Some(cell) = self
            .selection
            .cell
            .as_ref()
            .filter(|cell| self.focus.as_ref() != Some(cell))
        {
            self.outline(&mut drawing, slots, cell, Paint::Muted);
        }
        if let Some(focus) = &self.focus {
            self.outline(&mut drawing, slots, focus, Paint::Text);
        }
        Picture {
            id: panel.id.to_owned(),
            drawing,
            motions,
            strips: *strips,
            rows: *first..first + shown,
            row_count: panel.row_count(),
        }
    }

    fn write_margins(&self, drawing: &mut Drawing, slot: &Slot, font: f64) {
        let Slot { row, area, .. } = slot;
        let y = slot.area.centre().1;
        if let Some(caption) = &slot.caption {
            let size = (font * if row.name.is_empty() { 1.15 } else { 0.92 })
                .min(area.width / label::width(caption))
                .max(label::SMALLEST);
            let (face, paint) = if row.name.is_empty() {
                (Face::Math, Paint::Text)
            } else {
                (Face::Plain, Paint::Muted)
            };
            drawing.write(Text {
                face,
                ..Text::new(
                    caption,
                    (area.x, area.y - 10.0 * self.scale()),
                    Anchor::Start,
                    size,
                    paint,
                )
            });
        }
        let is_narrow = self.screen.width < NARROW;
        if !row.gloss.is_empty() {
            let size = if is_narrow {
                10.5
            } else {
                GLOSS_SIZE * self.scale()
            };
            drawing.write(Text::new(
                &row.gloss,
                (0.0, y),
                Anchor::Start,
                size,
                Paint::Muted,
            ));
        }
        if row.gloss.is_empty() || !is_narrow {
            let name = if is_narrow {
                label::first_word(&row.name)
            } else {
                &row.name
            };
            label::write_name(
                drawing,
                name,
                (area.x - if is_narrow { 4.0 } else { 7.0 }, y),
                font,
            );
        }
        let room = drawing.width - area.right() - 10.0;
        let fitting = |label: &&String| {
            label::width(label) * (font * 0.75).max(label::SMALLEST / 1.15) <= room.min(14.0 * font)
        };
        if let Some(total) = (room > 0.0)
            .then(|| row.total_labels().iter().find(fitting))
            .flatten()
        {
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

    fn dim_outside_range(&self, drawing: &mut Drawing, slots: &[Slot]) {
        let Some((first, last)) = &self.selection.range else {
            return;
        };
        for slot in slots.iter().filter(|slot| slot.row.is_aligned()) {
            let (start, end) = slot.row.strip.positions(first, last);
            let area = slot.area;
            let inside = self
                .painter(slot, 0.0)
                .span(&start, &end)
                .unwrap_or(Area { width: 0.0, ..area });
            for outside in area.beside(inside) {
                drawing.add(Shape::Box {
                    area: outside.snapped(self.screen.ratio),
                    radius: 0.0,
                    paint: Paint::Veil,
                });
            }
        }
    }

    /// Frames what goes into an entry. Rows that stand in one column share a frame.
    fn outline(&self, drawing: &mut Drawing, slots: &[Slot], entry: &BigUint, paint: Paint) {
        let mut frames: Vec<(Area, bool)> = Vec::new();
        for slot in slots.iter().filter(|slot| {
            slot.row.look != Look::Bars && !matches!(slot.row.labels, Labels::Stretches(..))
        }) {
            let Some(area) = self.painter(slot, 0.0).frame(entry) else {
                continue;
            };
            let area = Area {
                width: (area.width - gap_after(area.width)).max(0.0),
                ..area
            };
            match frames.last_mut() {
                Some((above, true)) if slot.row.is_aligned() && slot.caption.is_none() => {
                    above.height = area.bottom() - above.y
                }
                _ => frames.push((area, slot.row.is_aligned())),
            }
        }
        for (area, _) in frames {
            let area = area
                .grown(if area.width < 3.0 { 2.5 } else { 1.0 }, 1.0)
                .snapped(self.screen.ratio);
            let width = 2.0 * self.scale();
            drawing.add(Shape::Outline {
                area: area.grown(-width / 2.0, -width / 2.0),
                radius: 3.0,
                paint: Paint::Surface,
                width: 2.0,
            });
            drawing.add(Shape::Outline {
                area,
                radius: 4.0,
                paint,
                width,
            });
        }
    }
}
