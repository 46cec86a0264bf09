//! The moves of a walk-through: ribbons that stay, and motions for the page to animate.

use serde::{Deserialize, Serialize};

use super::arrange::Slot;
use super::{Area, Drawing, Figure, Paint, Shape, color, label};
use crate::document::Panel;

const CURVE_STEPS: u32 = 16;

/// A part of the picture that travels to another place.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Motion {
    pub(crate) from: Area,
    pub(crate) to: Area,
}

/// One for each move of the panel.
pub(super) fn motions(figure: &Figure, panel: &Panel, slots: &[Slot]) -> Vec<Motion> {
    let area = |(row, entries): &(usize, std::ops::Range<usize>)| {
        let slot = slots.get(*row)?;
        let area = figure
            .painter(slot, 0.0)
            .span(&entries.start.into(), &entries.end.into())?;
        Some(Area {
            width: (area.width - 2.0).max(0.5),
            ..area
        })
    };
    panel
        .moves
        .iter()
        .map_while(|step| {
            Some(Motion {
                from: area(&step.from)?,
                to: area(&step.to)?,
            })
        })
        .collect()
}

pub(super) fn draw_ribbons(drawing: &mut Drawing, panel: &Panel, motions: &[Motion]) {
    for (step, Motion { from, to }) in panel.moves.iter().zip(motions) {
        let edge = |above: f64, below: f64| {
            (0..=CURVE_STEPS)
                .map(|at| f64::from(at) / f64::from(CURVE_STEPS))
                .map(move |t| {
                    (
                        above + (below - above) * t * t * (3.0 - 2.0 * t),
                        from.bottom() + (to.y - from.bottom()) * t,
                    )
                })
        };
        let points = edge(from.x, to.x)
            .chain(edge(from.right(), to.right()).rev())
            .collect();
        drawing.add(Shape::Polygon {
            points,
            paint: color::translucent(step.ink, 44),
        });
    }
}

/// Each label stands where its ribbon arrives.
pub(super) fn write_labels(drawing: &mut Drawing, panel: &Panel, motions: &[Motion], font: f64) {
    for (step, Motion { from, to }) in panel
        .moves
        .iter()
        .zip(motions)
        .filter(|(step, _)| !step.label.is_empty())
    {
        let height = (to.y - from.bottom()).min(font * 1.6);
        label::fit(
            drawing,
            std::slice::from_ref(&step.label),
            Area {
                y: to.y - height,
                height,
                ..*to
            },
            font * 0.9,
            Paint::Text,
        );
    }
}
