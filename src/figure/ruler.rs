//! The indices above a panel: each while they fit, then every so many, and on a long vector a few.

use num_bigint::BigUint;

use super::arrange::{Arrangement, NARROW};
use super::{Anchor, Drawing, Figure, Paint, Shape, Text, label};
use crate::algebra::integer;
use crate::markup::value;
use crate::strip::Window;

/// Narrower entries get no marks of their own.
const NARROWEST_MARKED: f64 = 2.0;
/// The width is then cut into this many stretches.
const STRETCHES: u8 = 8;

const HEAD: &str = "column j";

impl Figure<'_> {
    pub(super) fn write_ruler(&self, drawing: &mut Drawing, arrangement: &Arrangement) {
        let Arrangement {
            strips,
            ruler,
            font,
            ..
        } = *arrangement;
        let size = font.min(11.5 * self.scale());
        let y = ruler / 2.0 - 2.0;
        let window = self.viewport.window(&self.layout.extent, strips.width);
        let marks_cells = window.cell_width() >= NARROWEST_MARKED;
        let (marks, spacing, airiness) = if marks_cells {
            (self.cell_marks(&window), window.cell_width(), 1.0)
        } else {
            (
                self.even_marks(&window),
                strips.width / f64::from(STRETCHES),
                1.5,
            )
        };
        let widest = marks
            .iter()
            .map(|(words, _)| label::width(words) * size * airiness + 4.0)
            .fold(0.0, f64::max);
        let stride = ((widest / spacing).ceil().max(1.0) as usize).next_power_of_two();
        let mut free_from = f64::MIN;
        for (words, offset) in marks.into_iter().step_by(stride) {
            let x = strips.x + offset;
            let reach = label::width(&words) * size / 2.0;
            let centre = x.max(strips.x + reach).min(drawing.width - reach);
            if centre - reach < free_from {
                continue;
            }
            free_from = centre + reach + 2.0;
            if stride > 1 || !marks_cells {
                drawing.add(Shape::Line {
                    points: vec![(x, y + size * 0.6), (x, ruler)],
                    paint: Paint::Muted,
                    width: 1.0,
                });
            }
            drawing.write(Text::new(
                words,
                (centre, y),
                Anchor::Middle,
                size,
                Paint::Muted,
            ));
        }
        if strips.x > 20.0 {
            let has_room =
                self.screen.width >= NARROW && label::width(HEAD) * size <= strips.x - 8.0;
            drawing.write(Text::new(
                if has_room { HEAD } else { "j" },
                (strips.x - 8.0, y),
                Anchor::End,
                size,
                Paint::Muted,
            ));
        }
    }

    fn cell_marks(&self, window: &Window) -> Vec<(String, f64)> {
        let main = &self.layout.main;
        let mark = |(position, x): (BigUint, f64)| {
            Some((
                value::index(&(main.strip.index_at(&position)? + 1u8)).plain(),
                window.middle_of_cell(x),
            ))
        };
        window.cells(main.length()).filter_map(mark).collect()
    }

    fn even_marks(&self, window: &Window) -> Vec<(String, f64)> {
        // Far out, the size of an index tells more than its last digits.
        let is_far_out = integer::log2(&(&window.first + 1u8)) - self.viewport.log_span() < 5.0;
        let write = |j| {
            if is_far_out {
                value::whole(&j)
            } else {
                value::index(&j).plain()
            }
        };
        let mark = |share: f64| {
            let index = self
                .layout
                .main
                .strip
                .index_at(&self.viewport.position_at(share, &self.layout.extent))?;
            Some((write(index + 1u8), share * window.width))
        };
        (0..=STRETCHES)
            .filter_map(|at| mark(f64::from(at) / f64::from(STRETCHES)))
            .collect()
    }
}
