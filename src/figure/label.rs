//! Fits labels into cells. No font is at hand here, so widths are those of a wide one.

use super::{Anchor, Area, Drawing, Paint, Shape, Text};

const SMALLEST: f64 = 9.0;

/// The width of a text at size 1.
pub(super) fn width(text: &str) -> f64 {
    let of = |character: char| match character {
        ' ' | ',' | '.' | '·' | '′' | '/' | 'i' | 'j' | 'l' | 'f' | 't' | '(' | ')' | '⟨' | '⟩' | '|' => 0.36,
        '₀'..='ₜ' | '⁰'..='ⁿ' | '¹' | '²' | '³' | 'ⱼ' | 'r' => 0.42,
        '≈' | '−' | '+' | '=' | '×' | '→' | '…' | 'w' | 'm' | '⌣' => 0.86,
        _ => 0.635,
    };
    text.chars().map(of).sum()
}

/// A text on two lines: a fraction at its bar, a rounded number at its sign, a product between two factors near its middle.
fn halves(text: &str) -> Option<(&str, &str, bool)> {
    if let Some((above, below)) = text
        .split_once('/')
        .filter(|(_, below)| below.chars().all(|digit| digit.is_ascii_digit()) && !text.contains(' '))
    {
        return Some((above, below, true));
    }
    if text.starts_with('≈') {
        let (at, _) = text.char_indices().skip(2).find(|(_, sign)| "·+−".contains(*sign))?;
        return Some((&text[..at], &text[at..], false));
    }
    let factors =
        text.char_indices().skip(1).filter(|(_, next)| next.is_ascii_alphabetic() || *next == 'λ').map(|found| found.0);
    let imbalance = |&at: &usize| ((width(&text[..at]) - width(&text[at..])).abs() * 100.0) as u32;
    factors.filter(|_| !text.contains([' ', '('])).min_by_key(imbalance).map(|at| (&text[..at], &text[at..], false))
}

/// Writes the first of the labels that can be read in the area, as large as it fits. Says whether one could.
pub(super) fn fit(drawing: &mut Drawing, labels: &[String], area: Area, size: f64, paint: Paint) -> bool {
    let (room, (x, y)) = (area.width - 3.0, area.centre());
    for label in labels {
        let one_line = size.min(room / width(label));
        let two_lines = halves(label)
            .map(|halves| (size.min(area.height / 2.3).min(room / width(halves.0).max(width(halves.1))), halves));
        match two_lines.filter(|(small, _)| *small >= SMALLEST && *small > one_line + 1.0) {
            Some((small, (above, below, has_bar))) => {
                let reach = small * width(above).max(width(below)) / 2.0;
                drawing.write(Text::new(above, (x, y - 0.6 * small), Anchor::Middle, small, paint));
                drawing.write(Text::new(below, (x, y + 0.6 * small), Anchor::Middle, small, paint));
                drawing.shapes.extend(has_bar.then(|| Shape::Line {
                    points: vec![(x - reach, y), (x + reach, y)],
                    paint,
                    width: 1.0,
                }));
            }
            None if one_line >= SMALLEST => drawing.write(Text::new(label, (x, y), Anchor::Middle, one_line, paint)),
            None => continue,
        }
        return true;
    }
    false
}
