//! Shows what a symbol stands for, by veiling the rest of a panel.

use super::arrange::Slot;
use super::{Area, Drawing, Figure, Paint, Shape};
use crate::document::{Light, Look, Panel};
use crate::markup::Ink;

impl Figure<'_> {
    pub(super) fn dim_outside_light(&self, drawing: &mut Drawing, panel: &Panel, slots: &[Slot]) {
        let Some(light) = self.light else { return };
        for slot in slots {
            let Slot {
                row, area, is_foot, ..
            } = slot;
            let unless = |is_lit: bool| if is_lit { Vec::new() } else { vec![*area] };
            let dimmed = match light {
                Light::Cells(ink) if row.look == Look::Inks => self.without_ink(slot, ink),
                Light::Rows(letter) => unless(row.name.starts_with(letter)),
                Light::Product => unless(*is_foot || row.name == self.layout.main.name),
                Light::Column if panel.ruler => {
                    let frame = self
                        .focus
                        .as_ref()
                        .and_then(|focus| self.painter(slot, 0.0).frame(focus));
                    frame.map_or_else(|| unless(false), |frame| area.beside(frame).into())
                }
                _ => unless(false),
            };
            drawing
                .shapes
                .extend(dimmed.into_iter().map(|area| Shape::Box {
                    area: area.snapped(self.screen.ratio),
                    radius: 0.0,
                    paint: Paint::Veil,
                }));
        }
    }

    /// The stretches of a row that have none of an ink.
    fn without_ink(&self, slot: &Slot, ink: Ink) -> Vec<Area> {
        let mut stretches: Vec<(f64, f64)> = Vec::new();
        slot.row.strip.walk(
            &self.painter(slot, 0.0).window(),
            &mut |piece| match stretches.last_mut() {
                _ if piece.has(ink) => {}
                Some(last) if piece.from - last.1 < 0.5 => last.1 = piece.to,
                _ => stretches.push((piece.from, piece.to)),
            },
        );
        stretches
            .into_iter()
            .map(|(from, to)| slot.area.between(from, to))
            .collect()
    }
}
