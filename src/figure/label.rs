//! Fits labels into cells. No font is at hand here, so widths are those of a wide one.

use super::{Anchor, Area, Drawing, Face, Paint, Shape, Text};
use crate::markup::bold;

pub(super) const SMALLEST: f64 = 10.0;
/// A wide font, condensed to this share of its width, is about as narrow as Arial Narrow.
const NARROWEST: f64 = 0.78;

/// The width of a text at size 1.
pub(super) fn width(text: &str) -> f64 {
    let of = |character: char| match character {
        ' ' | ',' | '.' | '·' | '′' | '/' | 'i' | 'j' | 'l' | 'f' | 't' | '(' | ')' | '⟨' | '⟩'
        | '|' => 0.36,
        '₀'..='ₜ' | '⁰'..='ⁿ' | '¹' | '²' | '³' | 'ⱼ' | 'r' => 0.42,
        '≈' | '−' | '+' | '=' | '×' | '→' | '…' | 'w' | 'm' | '⌣' => 0.86,
        _ => 0.635,
    };
    text.chars().map(of).sum()
}

/// A text on two lines: a fraction at its bar, a number at its thousands, a rounded number at its
/// sign, a product between two factors near its middle.
fn halves(text: &str) -> Option<(String, &str, bool)> {
    if let Some((above, below)) = text.split_once('/').filter(|(_, below)| {
        below.chars().all(|digit| digit.is_ascii_digit()) && !text.contains(' ')
    }) {
        return Some((above.to_owned(), below, true));
    }
    let digits = text.trim_start_matches('−');
    if (4..=6).contains(&digits.len()) && digits.bytes().all(|byte| byte.is_ascii_digit()) {
        let (thousands, rest) = text.split_at(text.len() - 3);
        return Some((format!("{thousands},"), rest, false));
    }
    if text.starts_with('≈') {
        let at = text
            .char_indices()
            .skip(2)
            .find(|(_, sign)| "·+−".contains(*sign))
            .map_or('≈'.len_utf8(), |(at, _)| at);
        return Some((text[..at].to_owned(), &text[at..], false));
    }
    let factors = text
        .char_indices()
        .skip(1)
        .filter(|(_, next)| next.is_ascii_alphabetic() || *next == 'λ')
        .map(|found| found.0);
    let imbalance = |&at: &usize| ((width(&text[..at]) - width(&text[at..])).abs() * 100.0) as u32;
    factors
        .filter(|_| !text.contains([' ', '(']))
        .min_by_key(imbalance)
        .map(|at| (text[..at].to_owned(), &text[at..], false))
}

/// Writes the first of the labels that can be read in the area, as large as it fits. Says whether
/// one could.
pub(super) fn fit(
    drawing: &mut Drawing,
    labels: &[String],
    area: Area,
    size: f64,
    paint: Paint,
) -> bool {
    let room = area.width - 1.0;
    let roomy = (area.width - 4.0).max(0.0);
    let (x, y) = area.centre();
    for (at, label) in labels.iter().enumerate() {
        // A shorter label is better than one far smaller than its neighbours.
        let has_shorter = labels[at + 1..]
            .iter()
            .any(|next| width(next) < width(label));
        let smallest = if has_shorter {
            SMALLEST.max(0.62 * size)
        } else {
            SMALLEST
        };
        let one_line = size
            .min(roomy / width(label))
            .max(SMALLEST.min(room / width(label)));
        let two_lines = halves(label).map(|halves| {
            (
                size.min(area.height / 2.1)
                    .min(room / width(&halves.0).max(width(halves.1))),
                halves,
            )
        });
        // A whole number is wrapped only as a last resort.
        let is_better = |small: f64, above: &str| {
            if above.ends_with(',') {
                one_line < smallest
            } else {
                small > one_line + 1.0
            }
        };
        match two_lines.filter(|(small, halves)| *small >= smallest && is_better(*small, &halves.0))
        {
            Some((small, (above, below, has_bar))) => {
                let reach = small * width(&above).max(width(below)) / 2.0;
                drawing.write(Text::new(
                    above,
                    (x, y - 0.53 * small),
                    Anchor::Middle,
                    small,
                    paint,
                ));
                drawing.write(Text::new(
                    below,
                    (x, y + 0.55 * small),
                    Anchor::Middle,
                    small,
                    paint,
                ));
                drawing.shapes.extend(has_bar.then(|| Shape::Line {
                    points: vec![(x - reach, y), (x + reach, y)],
                    paint,
                    width: 1.0,
                }));
            }
            None if one_line >= smallest => write_centred(drawing, label, (x, y), one_line, paint),
            None => continue,
        }
        return true;
    }
    labels
        .iter()
        .any(|label| condense(drawing, label, area, paint))
}

/// The last resort for a whole number: the smallest type, a little narrower, on up to two lines.
fn condense(drawing: &mut Drawing, label: &str, area: Area, paint: Paint) -> bool {
    let room = area.width - 2.0;
    let (x, y) = area.centre();
    let wrapped = halves(label).filter(|_| area.height >= 2.0 * SMALLEST);
    let lines = match &wrapped {
        Some((above, below, _)) => vec![
            (above.as_str(), y - 0.5 * SMALLEST),
            (below, y + 0.5 * SMALLEST),
        ],
        None => vec![(label, y)],
    };
    let is_whole = label
        .trim_start_matches(['≈', '−'])
        .bytes()
        .all(|byte| byte.is_ascii_digit());
    if !is_whole
        || lines
            .iter()
            .any(|(line, _)| NARROWEST * SMALLEST * width(line) > room)
    {
        return false;
    }
    for (line, y) in lines {
        drawing.write(Text {
            condensed: Some(room).filter(|&room| SMALLEST * width(line) > room),
            ..Text::new(line, (x, y), Anchor::Middle, SMALLEST, paint)
        });
    }
    true
}

fn is_word(name: &str) -> bool {
    name.split(|sign: char| !sign.is_ascii_alphabetic())
        .any(|run| run.len() > 3)
}

/// For where a name in words has no room.
pub(super) fn first_word(name: &str) -> &str {
    name.split_once(" of ").map_or(name, |(first, _)| first)
}

/// The room that a row's name takes on a desk.
pub(super) fn name_width(name: &str) -> f64 {
    width(name) * if is_word(name) { 10.5 } else { 14.0 }
}

/// The name of a row, ending at a point: a word in plain type, a symbol in mathematical type.
pub(super) fn write_name(drawing: &mut Drawing, name: &str, (x, y): (f64, f64), font: f64) {
    let is_word = is_word(name);
    let (face, paint, size) = if is_word {
        (Face::Plain, Paint::Muted, font * 0.9)
    } else {
        (Face::Math, Paint::Text, font * 1.2)
    };
    let size = size
        .min(x * if is_word { 1.0 } else { 1.15 } / width(name).max(0.1))
        .max(SMALLEST);
    let name = &if is_word {
        name.to_owned()
    } else {
        with_bold_vectors(name)
    };
    let (base, script, shift) = script_of(name).unwrap_or((name, String::new(), 0.0));
    let split = x - width(&script) * size * 0.57;
    let parts = [
        (base, (split, y), Anchor::End, size),
        (
            &script,
            (split, y + shift * size),
            Anchor::Start,
            (size * 0.7).max(SMALLEST),
        ),
    ];
    for (words, at, anchor, size) in parts.into_iter().filter(|part| !part.0.is_empty()) {
        drawing.write(Text {
            face,
            ..Text::new(words, at, anchor, size, paint)
        });
    }
}

/// Where there is room, a₃,₁ gets its comma lowered with its digits.
fn write_centred(drawing: &mut Drawing, label: &str, (x, y): (f64, f64), size: f64, paint: Paint) {
    let Some((base, script, shift)) = script_of(label).filter(|_| 0.7 * size >= SMALLEST) else {
        return drawing.write(Text::new(label, (x, y), Anchor::Middle, size, paint));
    };
    let split = x + (width(base) - 0.7 * width(&script)) * size / 2.0;
    drawing.write(Text::new(base, (split, y), Anchor::End, size, paint));
    drawing.write(Text::new(
        script,
        (split, y + shift * size),
        Anchor::Start,
        0.7 * size,
        paint,
    ));
}

/// In a row's name, a letter that stands alone or bears a subscript or a prime is a vector.
fn with_bold_vectors(name: &str) -> String {
    let signs: Vec<char> = name.chars().collect();
    let is_vector = |at: usize| {
        signs.len() == 1
            || signs
                .get(at + 1)
                .is_some_and(|next| matches!(next, '′' | '₀'..='₉'))
    };
    signs
        .iter()
        .enumerate()
        .map(|(at, &sign)| if is_vector(at) { bold(sign) } else { sign })
        .collect()
}

/// Splits off what Unicode cannot raise or lower, ^⟨4⟩ and the comma of ₃,₈, with how far down it
/// goes.
fn script_of(name: &str) -> Option<(&str, String, f64)> {
    if let Some((base, raised)) = name.rsplit_once('^').filter(|_| name.ends_with('⟩')) {
        return Some((base, raised.to_owned(), -0.36));
    }
    let base = name.trim_end_matches(|sign| sign == ',' || ('₀'..='₉').contains(&sign));
    let enlarged =
        |sign: char| char::from_digit((sign as u32).wrapping_sub('₀' as u32), 10).unwrap_or(sign);
    name[base.len()..].contains(',').then(|| {
        (
            base,
            name[base.len()..].chars().map(enlarged).collect(),
            0.3,
        )
    })
}
