//! Small pictures without words: the overview of the vector, and the thumbnail of an example.

use super::arrange::Slot;
use super::row::RowPainter;
use super::{Area, Drawing, Figure, Paint, Shape};
use crate::document::{Labels, Look};
use crate::markup::Ink;
use crate::strip::Viewport;

const OVERVIEW_HEIGHT: f64 = 26.0;

impl Figure<'_> {
    /// The whole vector, with the part in sight framed.
    pub(crate) fn overview(&self, width: f64) -> Drawing {
        let mut drawing = Drawing::new(width, OVERVIEW_HEIGHT);
        let area = Area {
            x: 3.0,
            y: 4.0,
            width: width - 6.0,
            height: OVERVIEW_HEIGHT - 8.0,
        }
        .snapped(self.screen.ratio);
        let row = self
            .layout
            .main
            .clone()
            .looking(Look::Shades(Ink::Product))
            .labelled(Labels::None);
        let whole = Viewport::whole(&self.layout.extent);
        RowPainter {
            row: &row,
            viewport: &whole,
            extent: &self.layout.extent,
            area,
            ratio: self.screen.ratio,
            font: 0.0,
            sized: self.layout.sized,
            focus: None,
        }
        .paint(&mut drawing);
        let (start, span) = self.viewport.shares();
        let frame = area.between(start * area.width, (start + span) * area.width);
        for outside in area.beside(frame) {
            drawing.add(Shape::Box {
                area: outside,
                radius: 0.0,
                paint: Paint::Veil,
            });
        }
        drawing.add(Shape::Outline {
            area: frame.grown(2.0, 2.0),
            radius: 3.0,
            paint: Paint::Text,
            width: 1.5,
        });
        drawing
    }

    /// The first panel's last rows, the main vector, and its shares.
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
        let looks = [Look::Shades(Ink::Product), Look::Bars]
            .into_iter()
            .take(1 + usize::from(self.layout.sized));
        let area = Area {
            x: 0.0,
            y: 0.0,
            width: drawing.width,
            height,
        };
        slots.extend(looks.map(|look| Slot {
            row: main.clone().looking(look),
            area,
            caption: None,
            is_foot: true,
        }));
        let pitch = (height / slots.len() as f64).min(height / 3.0);
        let top = (height - pitch * slots.len() as f64) / 2.0;
        for (at, mut slot) in slots.into_iter().enumerate() {
            slot.area = Area {
                y: top + at as f64 * pitch,
                height: pitch - 1.0,
                ..area
            }
            .snapped(1.0);
            self.painter(&slot, 0.0).paint(&mut drawing);
        }
        drawing
    }
}
