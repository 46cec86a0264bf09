//! Where each row of a panel goes, and what is at a point.

use std::ops::Range;

use num_bigint::BigUint;

use super::row::RowPainter;
use super::{Area, Figure, Spot, label};
use crate::algebra::integer;
use crate::document::{Follow, Look, Panel, Row, Sample};

const MOST_ROWS: usize = 18;
/// Further rows would be finer than a pixel.
const SCROLLED_ROWS: usize = 13;
const WIDEST_CELL: f64 = 132.0;
/// On a narrower screen the sums beside the rows give way.
pub(super) const NARROW: f64 = 480.0;
pub(super) const GLOSS_SIZE: f64 = 11.5;
/// Two lines of the smallest type fit into this.
const LEAST_PITCH: f64 = 23.0;
/// On a projector, further rows are left to scrolling.
const LEAST_PROJECTED_PITCH: f64 = 26.0;
const CAPTION_HEIGHT: f64 = 22.0;

pub(super) struct Slot {
    pub(super) row: Row,
    pub(super) area: Area,
    /// What stands above it, if it is the first of its band in sight.
    pub(super) caption: Option<String>,
    pub(super) is_foot: bool,
}

pub(super) struct Arrangement {
    pub(super) slots: Vec<Slot>,
    /// The strips' left edge and width, over the whole height.
    pub(super) strips: Area,
    /// The first row in sight, and how many there are.
    pub(super) first: usize,
    pub(super) shown: usize,
    pub(super) font: f64,
    pub(super) ruler: f64,
}

impl Figure<'_> {
    /// How much larger type and lines are than on a desk.
    pub(super) fn scale(&self) -> f64 {
        if self.screen.height.is_some() {
            (self.screen.width / 800.0).clamp(1.0, 2.2)
        } else {
            1.0
        }
    }

    /// The left edge and the width of the strips, the same in every panel.
    fn columns(&self) -> (f64, f64) {
        let scale = self.scale();
        let width = self.screen.width;
        let samples = self.layout.samples();
        let widest =
            |width_of: &dyn Fn(&Sample) -> f64| samples.iter().map(width_of).fold(0.0, f64::max);
        // A lesson has larger type.
        let names = if self.layout.panels.iter().any(|panel| panel.is_lesson) {
            1.4
        } else {
            1.0
        };
        let left = if width < NARROW {
            // There is room for one of the two, and the plain words win.
            widest(&|sample| {
                label::width(if sample.gloss.is_empty() {
                    label::first_word(&sample.name)
                } else {
                    &sample.gloss
                }) * 10.5
            }) + 6.0
        } else {
            widest(&|sample| {
                names * label::name_width(&sample.name) + label::width(&sample.gloss) * GLOSS_SIZE
            }) * scale
                + 14.0
        };
        let left = left.min(width * 0.2).round();
        let right = if width >= NARROW && samples.iter().any(|sample| sample.has_total) {
            (width * 0.08).clamp(60.0, 130.0)
        } else {
            4.0
        };
        (
            left,
            (width - left - right)
                .min(WIDEST_CELL * scale * integer::log2(&self.layout.extent).min(20.0).exp2())
                .max(1.0)
                .round(),
        )
    }

    /// The first row to show, when only `shown` of them fit.
    fn first_row(&self, panel: &Panel, shown: usize) -> usize {
        let reaching =
            |logs: &[f64], aim: f64| (logs.partition_point(|&log| log < aim) + 2).min(logs.len());
        let followed = match &panel.follow {
            Follow::Top => 0,
            Follow::Reach(lengths) => {
                // Rows that end left of the screen would be blank.
                let (first, last) = self.viewport.visible();
                let blank = lengths.partition_point(|&log| log < integer::log2(&(&first + 1u8)));
                reaching(lengths, integer::log2(&(last + 1u8))).max(blank + shown)
            }
            Follow::Grain(grains) => reaching(grains, self.viewport.log_span()),
        };
        self.scrolled
            .get(panel.id)
            .copied()
            .unwrap_or(followed.saturating_sub(shown))
            .min(panel.row_count() - shown)
    }

    /// The height of a row at which the first two panels fit their room.
    fn shared_pitch(&self) -> f64 {
        let Some(mut room) = self.screen.room else {
            return f64::INFINITY;
        };
        let mut rows = 0;
        for panel in self.layout.panels.iter().take(2) {
            let shown = panel.row_count().min(SCROLLED_ROWS);
            let is_captioned = |row: &usize| {
                panel
                    .band_of(*row)
                    .is_some_and(|(band, at)| at == 0 && band.caption.is_some())
            };
            room -= CAPTION_HEIGHT * (0..shown).filter(is_captioned).count() as f64;
            rows += shown
                + panel
                    .foot
                    .iter()
                    .position(Row::is_product)
                    .map_or(0, |at| at + 1);
        }
        (room / rows as f64).max(LEAST_PITCH)
    }

    fn ruler(&self, panel: &Panel) -> f64 {
        if panel.ruler {
            20.0 * self.scale()
        } else {
            4.0
        }
    }

    pub(super) fn rows_in_sight(&self, panel: &Panel) -> Range<usize> {
        let most = if matches!(panel.follow, Follow::Reach(_)) || panel.row_count() > MOST_ROWS {
            SCROLLED_ROWS
        } else {
            MOST_ROWS
        };
        let fitting = match self.screen.height {
            Some(height) if !panel.is_lesson => (((height - self.ruler(panel))
                / LEAST_PROJECTED_PITCH) as usize)
                .saturating_sub(panel.foot.len() + 1)
                .clamp(3, most),
            _ => most,
        };
        let shown = panel.row_count().min(fitting);
        let first = self.first_row(panel, shown);
        first..first + shown
    }

    pub(super) fn arrange(&self, panel: &Panel) -> Arrangement {
        let scale = self.scale();
        let (x, width) = self.columns();
        let is_lesson = panel.is_lesson;
        let ruler = self.ruler(panel);
        let foot = panel.foot.len();
        let rows = self.rows_in_sight(panel);
        let (first, shown) = (rows.start, rows.len());
        let caption = |number: usize| {
            panel
                .band_of(number)
                .filter(|(_, at)| *at == 0 || number == first)
                .and_then(|(band, _)| band.caption.clone())
        };
        let captions = (first..first + shown).filter_map(caption).count() as f64;
        let count = (shown + foot) as f64;
        let caption_height = CAPTION_HEIGHT * scale;
        let gap_share = if !is_lesson {
            0.0
        } else if shown > 3 {
            0.55
        } else {
            1.0
        };
        let pitch = match self.screen.height {
            Some(height) => ((height - ruler - 24.0 - captions * caption_height)
                / (count + (count - 1.0) * gap_share))
                .clamp(20.0, 58.0 * scale),
            None if is_lesson => {
                if shown > 4 {
                    36.0
                } else {
                    46.0
                }
            }
            None => (400.0 / (count + captions * 0.7))
                .clamp(25.0, if panel.ruler || shown < 6 { 36.0 } else { 28.0 })
                .min(self.shared_pitch()),
        }
        .floor();
        let body = (first..first + shown)
            .filter_map(|number| Some((panel.row(number)?, caption(number), false)));
        let mut slots = Vec::<Slot>::new();
        let mut y = ruler;
        for (row, caption, is_foot) in
            body.chain(panel.foot.iter().map(|row| (row.clone(), None, true)))
        {
            let opens_foot = is_foot && slots.last().is_some_and(|last| !last.is_foot);
            y += if caption.is_some() {
                caption_height
            } else if opens_foot || row.look == Look::Bars {
                8.0
            } else {
                0.0
            };
            let area = Area {
                x,
                y,
                width,
                height: pitch - 2.0,
            }
            .snapped(self.screen.ratio);
            y += (pitch * (1.0 + gap_share)).round();
            slots.push(Slot {
                row,
                area,
                caption,
                is_foot,
            });
        }
        let height = slots.last().map_or(ruler, |last| last.area.bottom()) + 4.0;
        let font = (pitch * 0.5).clamp(12.0, if is_lesson { 18.0 } else { 14.0 } * scale);
        Arrangement {
            slots,
            strips: Area {
                x,
                y: 0.0,
                width,
                height: height.ceil(),
            },
            first,
            shown,
            font,
            ruler,
        }
    }

    pub(super) fn painter<'s>(&'s self, slot: &'s Slot, font: f64) -> RowPainter<'s> {
        let extent = if slot.row.stretched {
            slot.row.length()
        } else {
            &self.layout.extent
        };
        RowPainter {
            row: &slot.row,
            viewport: &self.viewport,
            extent,
            area: slot.area,
            ratio: self.screen.ratio,
            font,
            sized: self.layout.sized,
            focus: self.focus.as_ref(),
        }
    }

    /// The entry of the main vector that a point belongs to.
    pub(crate) fn entry_at(&self, spot: &Spot) -> Option<BigUint> {
        let panel = self
            .layout
            .panels
            .iter()
            .find(|panel| panel.id == spot.panel && !panel.is_lesson)?;
        let slots = self.arrange(panel).slots;
        let slot = slots
            .iter()
            .find(|slot| spot.y <= slot.area.bottom() + 2.0)
            .or(slots.last())?;
        let own = || {
            slot.row.lift(
                &self
                    .viewport
                    .position_at(spot.share, self.painter(slot, 0.0).extent),
            )
        };
        (0.0..=1.0).contains(&spot.share).then(own).flatten()
    }

    /// The entry of the main vector at a share of the width, or the nearest one.
    pub(crate) fn column_at(&self, share: f64) -> Option<BigUint> {
        let position = self
            .viewport
            .position_at(share.clamp(0.0, 1.0), &self.layout.extent);
        self.layout
            .main
            .strip
            .index_at(&position.min(self.layout.main.length() - 1u8))
    }
}
