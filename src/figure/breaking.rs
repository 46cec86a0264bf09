//! Breaks a formula that is wider than its line. Browsers never break one, and TeX does not within
//! brackets or a fraction.
//!
//! Widths are in em, and estimated from those of STIX Two.

use super::formula::advance;
use crate::markup::{Math, Pairing, math};

/// What a pair of brackets, or a sign before them, takes of a line.
const BRACKETS: f64 = 2.0;

/// The pieces, with each that is wider than `room` split as far as it takes.
pub(crate) fn broken(pieces: &[Math], room: f64) -> Vec<Math> {
    pieces.iter().flat_map(|piece| split(piece, room)).collect()
}

pub(crate) fn width(math: &Math) -> f64 {
    let script = |script: &Option<Box<Math>>| script.as_deref().map_or(0.0, width) * 0.7;
    match math {
        Math::Row(items) => items.iter().map(width).sum(),
        Math::Number(text) | Math::Text(text) | Math::Function(text) => {
            text.chars().map(advance).sum()
        }
        Math::Sign(sign) if is_operator(math) => advance(*sign) + 0.5,
        Math::Sign(character) | Math::Letter(character) => advance(*character),
        Math::Space { wide } => {
            if *wide {
                1.0
            } else {
                0.17
            }
        }
        Math::Vector(inner) | Math::Tinted(_, inner) => width(inner),
        Math::Root(inner) | Math::Fenced(_, inner, _) => width(inner) + 1.1,
        Math::Scripts { base, below, above } => width(base) + script(below).max(script(above)),
        Math::Pair(_, top, bottom) => width(top).max(width(bottom)) + 0.4,
        Math::Matrix(rows) => {
            let column =
                |at: usize| rows.iter().map(|row| width(&row[at])).fold(0.0, f64::max) + 0.8;
            (0..rows[0].len()).map(column).sum::<f64>() + 1.1
        }
    }
}

fn is_operator(item: &Math) -> bool {
    matches!(item, Math::Sign('=' | '≈' | '+' | '−' | '·' | '×' | '⌣'))
}

fn split(piece: &Math, room: f64) -> Vec<Math> {
    if width(piece) <= room {
        return vec![piece.clone()];
    }
    match piece {
        Math::Row(items) => match at_operators(items) {
            Some(parts) => broken(&parts, room),
            None => between_factors(items, room),
        },
        Math::Tinted(ink, inner) => {
            let parts = split(inner, room).into_iter();
            parts.map(|part| part.tinted(*ink)).collect()
        }
        Math::Fenced(open, inner, close) => {
            let mut parts = split(inner, (room - BRACKETS).max(room / 2.0));
            let last = parts.len() - 1;
            parts[0] = Math::Fenced(*open, Box::new(parts[0].clone()), Math::NO_BRACKET);
            parts[last] = Math::Fenced(Math::NO_BRACKET, Box::new(parts[last].clone()), *close);
            parts
        }
        Math::Scripts { base, below, above } => {
            let mut parts = split(base, (room - BRACKETS).max(room / 2.0));
            let last = parts.pop().unwrap_or_default();
            parts.push(Math::Scripts {
                base: Box::new(last),
                below: below.clone(),
                above: above.clone(),
            });
            parts
        }
        Math::Pair(Pairing::Fraction, top, bottom) => split(&without_bar(top, bottom, room), room),
        _ => vec![piece.clone()],
    }
}

/// A long numerator goes into brackets after the reciprocal of its denominator. If that is long
/// too, both go into brackets, with a slash between them.
fn without_bar(top: &Math, bottom: &Math, room: f64) -> Math {
    let [above, below] = [top, bottom].map(|part| part.clone().between('(', ')'));
    if width(bottom) + BRACKETS <= room {
        math!(r"\frac{1}# #", bottom, above)
    } else {
        math!("#/#", above, below)
    }
}

/// Cuts before the operators that stand in the fewest brackets; `None` if there is no operator.
fn at_operators(items: &[Math]) -> Option<Vec<Math>> {
    let mut depth = 0;
    let mut operators = Vec::new();
    for (at, item) in items.iter().enumerate() {
        match item {
            Math::Sign('(' | '[' | '⌊' | '⌈') => depth += 1,
            Math::Sign(')' | ']' | '⌋' | '⌉') => depth -= 1,
            _ if is_operator(item) && follows_operand(&items[..at]) => operators.push((at, depth)),
            _ => {}
        }
    }
    let outermost = operators.iter().map(|&(_, depth)| depth).min()?;
    let cuts = operators.iter().filter(|&&(_, depth)| depth == outermost);
    let mut parts = Vec::new();
    let mut start = 0;
    for end in cuts.map(|&(at, _)| at).chain([items.len()]) {
        let part = Math::Row(items[start..end].to_vec());
        parts.push(if start == 0 { part } else { part.continuing() });
        start = end;
    }
    Some(parts)
}

fn follows_operand(before: &[Math]) -> bool {
    match before.last() {
        None | Some(Math::Sign('(' | '[' | '⌊' | '⌈' | ',')) => false,
        Some(last) => !is_operator(last) && *last != Math::default(),
    }
}

/// Fills one piece after the other.
fn between_factors(items: &[Math], room: f64) -> Vec<Math> {
    let mut pieces = Vec::new();
    let mut piece: Vec<Math> = Vec::new();
    for factor in items.chunk_by(stay_together) {
        let used: f64 = piece.iter().chain(factor).map(width).sum();
        if used > room && !piece.is_empty() {
            pieces.push(joined(std::mem::take(&mut piece)));
        }
        for item in factor {
            let mut parts = split(item, (room - BRACKETS).max(room / 2.0)).into_iter();
            piece.extend(parts.next());
            for part in parts {
                pieces.push(joined(std::mem::replace(&mut piece, vec![part])));
            }
        }
    }
    pieces.push(joined(piece));
    pieces
}

/// A sign or an opening bracket stays with what follows it, and a closing one with what it follows.
fn stay_together(item: &Math, next: &Math) -> bool {
    let is_closing = matches!(
        next,
        Math::Sign(')' | ']' | '⌋' | '⌉' | ',' | '!' | '/') | Math::Space { .. }
    );
    is_closing || !follows_operand(std::slice::from_ref(item))
}

/// Rows among the items are opened, so that a sign at the start of one still sees what is before it.
fn joined(items: Vec<Math>) -> Math {
    let is_continuing = items.first() == Some(&Math::default());
    let row = Math::row(items);
    if is_continuing { row.continuing() } else { row }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lines(template: &'static str, room: f64) -> Vec<String> {
        let pieces = broken(&[Math::new(template)], room);
        for piece in &pieces {
            assert!(width(piece) <= room, "{} is too wide", piece.plain());
        }
        let written = pieces.iter().map(|piece| piece.plain().replace(' ', ""));
        written.collect()
    }

    #[test]
    fn a_formula_breaks_at_its_outermost_operators() {
        let sum = "1000(x + y) − 2000(x − y) + 3";
        assert_eq!(lines(sum, 30.0), ["1000(x+y)−2000(x−y)+3"]);
        assert_eq!(lines(sum, 8.0), ["1000(x+y)", "−2000(x−y)", "+3"]);
    }

    #[test]
    fn a_fraction_that_is_too_wide_loses_its_bar_and_gains_brackets() {
        let short_denominator = lines(r"\frac{1000x + 2000y + 3000z}{6}", 7.0);
        assert_eq!(short_denominator.concat(), "1/6(1000x+2000y+3000z)");
        let long_denominator = lines(r"\frac{1000x + 2000y}{3000x + 4000y + 5000z}", 7.0);
        assert_eq!(
            long_denominator.concat(),
            "(1000x+2000y)/(3000x+4000y+5000z)"
        );
        let nested = lines(r"−\frac{15873(548697x + 5102813)}{21504199}", 8.0);
        assert_eq!(nested.concat(), "−(15873(548697x+5102813))/(21504199)");
    }
}
