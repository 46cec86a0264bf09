//! The maths tree as one line of Unicode.

use std::ops::RangeInclusive;

use super::math::{Math, Pairing};

pub(super) const SUBSCRIPTS: (&str, &str) = ("0123456789+−=(),nkjimtx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎,ₙₖⱼᵢₘₜₓ");
pub(super) const SUPERSCRIPTS: (&str, &str) = ("0123456789+−()nki′", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿᵏⁱ′");

pub(crate) fn subscript(text: impl ToString) -> String {
    script(&text.to_string(), SUBSCRIPTS, '_')
}

pub(crate) fn superscript(text: impl ToString) -> String {
    script(&text.to_string(), SUPERSCRIPTS, '^')
}

/// The first of each bold alphabet of Unicode, beside the range that it stands for.
const BOLD: [(char, RangeInclusive<char>); 3] =
    [('𝐀', 'A'..='Z'), ('𝐚', 'a'..='z'), ('𝟎', '0'..='9')];

/// Neither a canvas's font nor MathML Core has a bold style, only bold characters.
pub(crate) fn bold(character: char) -> char {
    let moved = |(first, plain): (char, RangeInclusive<char>)| {
        plain.zip(first..).find(|pair| pair.0 == character)
    };
    BOLD.into_iter()
        .find_map(moved)
        .map_or(character, |pair| pair.1)
}

/// The character that a bold one stands for.
pub(super) fn without_bold(character: char) -> Option<char> {
    let moved = |(first, plain): (char, RangeInclusive<char>)| {
        plain.zip(first..).find(|pair| pair.1 == character)
    };
    BOLD.into_iter().find_map(moved).map(|pair| pair.0)
}

fn script(text: &str, (plain, small): (&str, &str), mark: char) -> String {
    let text = text.replace(' ', "").replace('-', "−");
    let shrink = |character| {
        plain
            .chars()
            .zip(small.chars())
            .find(|pair| pair.0 == character)
            .map(|pair| pair.1)
    };
    text.chars()
        .map(shrink)
        .collect::<Option<String>>()
        .unwrap_or_else(|| {
            if text.chars().count() == 1 || text.starts_with('⟨') {
                format!("{mark}{text}")
            } else {
                format!("{mark}({text})")
            }
        })
}

/// Whether a sign after these items is that of a number rather than an operation.
pub(crate) fn expects_operand(before: &[Math]) -> bool {
    before
        .last()
        .is_none_or(|last| matches!(last, Math::Sign(sign) if "=≈≠<>≤≥([⌊⌈,·+−".contains(*sign)))
}

impl Math {
    /// One line of Unicode, for canvases, terminals and screen readers.
    pub(crate) fn plain(&self) -> String {
        print(self)
    }
}

fn print(math: &Math) -> String {
    match math {
        Math::Row(items) => {
            let spaced = |(at, item): (usize, &Math)| match item {
                Math::Sign(sign)
                    if "=≈≠<>≤≥+−→⌣×".contains(*sign) && !expects_operand(&items[..at]) =>
                {
                    format!(" {sign} ")
                }
                Math::Sign(',') => ", ".to_owned(),
                Math::Function(name) if name == "mod" => " mod ".to_owned(),
                Math::Pair(Pairing::Fraction, ..) if has_factor_beside(items, at) => {
                    format!("({})", print(item))
                }
                _ => print(item),
            };
            items.iter().enumerate().map(spaced).collect()
        }
        Math::Number(text) | Math::Function(text) | Math::Text(text) => text.clone(),
        Math::Letter(character) | Math::Sign(character) => character.to_string(),
        Math::Space { .. } => " ".to_owned(),
        Math::Vector(inner) | Math::Tinted(_, inner) => print(inner),
        Math::Root(inner) => format!("√{}", operand(inner)),
        Math::Scripts { base, below, above } => {
            let below = below
                .as_deref()
                .map(|script| subscript(print(script)))
                .unwrap_or_default();
            let above = above
                .as_deref()
                .map(|script| superscript(print(script)))
                .unwrap_or_default();
            if above == "′" {
                format!("{}′{below}", print(base))
            } else {
                format!("{}{below}{above}", print(base))
            }
        }
        Math::Pair(Pairing::Fraction, top, bottom) => {
            format!("{}/{}", operand(top), operand(bottom))
        }
        Math::Pair(Pairing::Binomial, top, bottom) => {
            format!("C({}, {})", print(top), print(bottom))
        }
        Math::Pair(Pairing::Stack, top, bottom) => format!("{}, {}", print(top), print(bottom)),
        Math::Matrix(rows) => {
            let row = |row: &Vec<Math>| row.iter().map(print).collect::<Vec<_>>().join(", ");
            format!("({})", rows.iter().map(row).collect::<Vec<_>>().join("; "))
        }
        Math::Fenced(open, inner, close) => {
            let [open, close] =
                [open, close].map(|bracket| bracket.to_string().replace(Math::NO_BRACKET, ""));
            format!("{open}{}{close}", print(inner))
        }
    }
}

/// On one line, ½x must not become 1/2x.
fn has_factor_beside(items: &[Math], at: usize) -> bool {
    let beside = [at.checked_sub(1), Some(at + 1)]
        .into_iter()
        .filter_map(|at| items.get(at?));
    // An empty row only makes the sign after it an operation.
    let is_apart = |item: &Math| {
        matches!(item, Math::Sign(_) | Math::Space { .. } | Math::Text(_))
            || *item == Math::default()
    };
    !beside.into_iter().all(is_apart)
}

fn operand(math: &Math) -> String {
    if matches!(math, Math::Row(_) | Math::Pair(Pairing::Fraction, ..)) {
        format!("({})", print(math))
    } else {
        print(math)
    }
}
