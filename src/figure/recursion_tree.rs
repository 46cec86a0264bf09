//! Draws a recursion tree: the calls of each level on the left, and its cost as a bar on the right.

use super::{Anchor, Area, Drawing, Paint, Shape, Text, color, label};
use crate::document::chart::{Call, Level, RecursionTree};
use crate::markup::Ink;

/// The height of a level, as far as there is room.
const TALLEST_LEVEL: f64 = 62.0;
const USUAL_LEVEL: f64 = 34.0;
const LOWEST_LEVEL: f64 = 17.0;
/// For the heading above the bars, and for the total below them.
const LINE: f64 = 22.0;
const WIDEST_CALL: f64 = 46.0;
/// Narrower calls are drawn as one band.
const NARROWEST_CALL: f64 = 7.0;
/// The share of the width that the calls take.
const OF_CALLS: f64 = 0.62;
const GAP: f64 = 14.0;

struct Frame {
    of_calls: f64,
    level: f64,
    /// Of a call and of a bar.
    thickness: f64,
    font: f64,
}

/// Without a `height` to fill, it is drawn small.
pub(super) fn draw(tree: &RecursionTree, width: f64, height: Option<f64>) -> Drawing {
    let count = tree.levels.len() as f64;
    let level = match height {
        Some(height) => ((height - 2.0 * LINE) / count).clamp(LOWEST_LEVEL, TALLEST_LEVEL),
        None => (6.0 * USUAL_LEVEL / count).clamp(LOWEST_LEVEL, USUAL_LEVEL),
    };
    let thickness = (level * 0.6).clamp(14.0, 28.0);
    let frame = Frame {
        of_calls: width * OF_CALLS,
        level,
        thickness,
        font: (thickness * 0.62).clamp(11.0, 15.0),
    };
    let mut drawing = Drawing::new(
        width,
        frame.middle(tree.levels.len() - 1) + thickness / 2.0 + LINE + 8.0,
    );
    if let Some(marked) = tree.marked {
        let area = Area {
            x: 0.0,
            y: frame.middle(marked),
            width,
            height: 0.0,
        }
        .grown(-1.0, thickness / 2.0 + 2.5);
        drawing.add(Shape::Outline {
            area,
            radius: 6.0,
            paint: Paint::Text,
            width: 1.5,
        });
    }
    // Below a band there is nothing for a call to hang from.
    let drawn = tree
        .levels
        .iter()
        .take_while(|level| frame.has_room_for(level))
        .count();
    for depth in 1..drawn {
        frame.draw_edges(
            &mut drawing,
            &tree.levels[depth - 1],
            &tree.levels[depth],
            depth,
        );
    }
    for (depth, level) in tree.levels.iter().enumerate() {
        if depth >= drawn {
            frame.draw_box(
                &mut drawing,
                frame.place(0.0, 1.0, depth, f64::INFINITY),
                level.ink,
                &level.summary,
            );
            continue;
        }
        for call in &level.calls {
            frame.draw_box(
                &mut drawing,
                frame.of_call(call, depth),
                call.ink,
                std::slice::from_ref(&call.label),
            );
        }
    }
    frame.draw_costs(&mut drawing, tree);
    drawing
}

impl Frame {
    fn middle(&self, depth: usize) -> f64 {
        LINE + self.thickness / 2.0 + self.level * depth as f64
    }

    fn has_room_for(&self, level: &Level) -> bool {
        !level.calls.is_empty()
            && level
                .calls
                .iter()
                .all(|call| call.width * self.of_calls >= NARROWEST_CALL)
    }

    /// In the middle of a stretch of the calls' width, which is given in shares of that.
    fn place(&self, from: f64, share: f64, depth: usize, widest: f64) -> Area {
        let room = self.of_calls - 6.0;
        let width = (share * room - 2.0).min(widest);
        Area {
            x: 4.0 + (from + share / 2.0) * room - width / 2.0,
            y: self.middle(depth) - self.thickness / 2.0,
            width,
            height: self.thickness,
        }
    }

    fn of_call(&self, call: &Call, depth: usize) -> Area {
        self.place(call.from, call.width, depth, WIDEST_CALL)
    }

    fn draw_edges(&self, drawing: &mut Drawing, above: &Level, level: &Level, depth: usize) {
        for call in &level.calls {
            let Some(caller) = call.caller.and_then(|caller| above.calls.get(caller)) else {
                continue;
            };
            let [upper, lower] = [self.of_call(caller, depth - 1), self.of_call(call, depth)];
            let points = vec![
                (upper.centre().0, upper.bottom()),
                (lower.centre().0, lower.y),
            ];
            drawing.add(Shape::Line {
                points,
                paint: Paint::Muted,
                width: 1.0,
            });
        }
    }

    fn draw_box(&self, drawing: &mut Drawing, area: Area, ink: Ink, labels: &[String]) {
        let color = color::of_ink(ink);
        drawing.add(Shape::Box {
            area,
            radius: 5.0f64.min(area.width / 3.0),
            paint: Paint::Fixed(color),
        });
        label::fit(
            drawing,
            labels,
            area.grown(1.0, 0.0),
            self.font,
            color::label_on(color),
        );
    }

    fn draw_costs(&self, drawing: &mut Drawing, tree: &RecursionTree) {
        let left = self.of_calls + GAP;
        let text = |words: &str, at, paint| {
            Shape::Text(Text::new(words, at, Anchor::Start, self.font, paint))
        };
        let longest_label = tree
            .levels
            .iter()
            .map(|level| label::width(&level.cost))
            .fold(0.0, f64::max)
            * self.font;
        let longest_bar = (drawing.width - left - longest_label - 12.0).max(8.0);
        let largest = tree
            .levels
            .iter()
            .map(|level| level.size)
            .fold(f64::MIN_POSITIVE, f64::max);
        let mut heading = "cost of the level";
        if label::width(heading) * self.font > drawing.width - left - 6.0 {
            heading = "cost";
        }
        drawing.add(text(heading, (left, LINE / 2.0 - 2.0), Paint::Muted));
        for (depth, level) in tree.levels.iter().enumerate() {
            let is_of_leaves = depth + 1 == tree.levels.len();
            let width = (longest_bar * level.size / largest).max(1.5);
            let area = Area {
                x: left,
                y: self.middle(depth) - self.thickness / 2.0,
                width,
                height: self.thickness,
            };
            self.draw_box(
                drawing,
                area,
                if is_of_leaves {
                    Ink::Start
                } else {
                    Ink::Forcing
                },
                &[],
            );
            drawing.add(text(
                &level.cost,
                (area.right() + 6.0, self.middle(depth)),
                Paint::Text,
            ));
        }
        let rule = drawing.height - LINE - 2.0;
        drawing.add(Shape::Line {
            points: vec![(left, rule), (drawing.width, rule)],
            paint: Paint::Muted,
            width: 1.0,
        });
        let total = format!("total {}", tree.total);
        // A long total starts further to the left.
        let start = left.min(drawing.width - label::width(&total) * self.font - 2.0);
        drawing.add(text(&total, (start, rule + LINE / 2.0 + 1.0), Paint::Text));
    }
}
