//! The maths tree as one line of Unicode.

use std::ops::RangeInclusive;

use super::tree::{Node, Pairing};

pub(super) const SUBSCRIPTS: (&str, &str) = ("0123456789+−=(),nkjimtx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎,ₙₖⱼᵢₘₜₓ");
pub(super) const SUPERSCRIPTS: (&str, &str) = ("0123456789+−()nki′", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿᵏⁱ′");

pub(crate) fn subscript(text: impl ToString) -> String {
    script(&text.to_string(), SUBSCRIPTS, '_')
}

pub(crate) fn superscript(text: impl ToString) -> String {
    script(&text.to_string(), SUPERSCRIPTS, '^')
}

/// The first of each bold alphabet of Unicode, beside the range that it stands for.
const BOLD: [(char, RangeInclusive<char>); 3] = [('𝐀', 'A'..='Z'), ('𝐚', 'a'..='z'), ('𝟎', '0'..='9')];

/// Neither a canvas's font nor MathML Core has a bold style, only bold characters.
pub(crate) fn bold(character: char) -> char {
    let moved = |(first, plain): (char, RangeInclusive<char>)| plain.zip(first..).find(|pair| pair.0 == character);
    BOLD.into_iter().find_map(moved).map_or(character, |pair| pair.1)
}

/// The character that a bold one stands for.
pub(super) fn without_bold(character: char) -> Option<char> {
    let moved = |(first, plain): (char, RangeInclusive<char>)| plain.zip(first..).find(|pair| pair.1 == character);
    BOLD.into_iter().find_map(moved).map(|pair| pair.0)
}

fn script(text: &str, (plain, small): (&str, &str), mark: char) -> String {
    let text = text.replace(' ', "").replace('-', "−");
    let shrink = |character| plain.chars().zip(small.chars()).find(|pair| pair.0 == character).map(|pair| pair.1);
    text.chars().map(shrink).collect::<Option<String>>().unwrap_or_else(|| {
        if text.chars().count() == 1 || text.starts_with('⟨') {
            format!("{mark}{text}")
        } else {
            format!("{mark}({text})")
        }
    })
}

/// Whether a sign after these items is that of a number rather than an operation.
pub(super) fn expects_operand(before: &[Node]) -> bool {
    before.last().is_none_or(|last| matches!(last, Node::Sign(sign) if "=≈≠<>≤≥([,·+−".contains(*sign)))
}

pub(super) fn print(node: &Node) -> String {
    match node {
        Node::Row(items) => {
            let spaced = |(at, item): (usize, &Node)| match item {
                Node::Sign(sign) if "=≈≠<>≤≥+−→⌣×".contains(*sign) && !expects_operand(&items[..at]) => {
                    format!(" {sign} ")
                }
                Node::Sign(',') => ", ".to_owned(),
                Node::Function(name) if name == "mod" => " mod ".to_owned(),
                Node::Pair(Pairing::Fraction, ..) if has_factor_beside(items, at) => format!("({})", print(item)),
                _ => print(item),
            };
            items.iter().enumerate().map(spaced).collect()
        }
        Node::Number(text) | Node::Function(text) | Node::Text(text) => text.clone(),
        Node::Letter(character) | Node::Sign(character) => character.to_string(),
        Node::Space { .. } => " ".to_owned(),
        Node::Vector(inner) | Node::Tinted(_, inner) => print(inner),
        Node::Root(inner) => format!("√{}", operand(inner)),
        Node::Scripts { base, below, above } => {
            let below = below.as_deref().map(|script| subscript(print(script))).unwrap_or_default();
            let above = above.as_deref().map(|script| superscript(print(script))).unwrap_or_default();
            if above == "′" { format!("{}′{below}", print(base)) } else { format!("{}{below}{above}", print(base)) }
        }
        Node::Pair(Pairing::Fraction, top, bottom) => format!("{}/{}", operand(top), operand(bottom)),
        Node::Pair(Pairing::Binomial, top, bottom) => format!("C({}, {})", print(top), print(bottom)),
        Node::Pair(Pairing::Stack, top, bottom) => format!("{}, {}", print(top), print(bottom)),
        Node::Fenced(open, inner, close) => format!("{open}{}{close}", print(inner)),
    }
}

/// On one line, ½x must not become 1/2x.
fn has_factor_beside(items: &[Node], at: usize) -> bool {
    let beside = [at.checked_sub(1), Some(at + 1)].into_iter().filter_map(|at| items.get(at?));
    beside.into_iter().any(|item| !matches!(item, Node::Sign(_) | Node::Space { .. } | Node::Text(_)))
}

fn operand(node: &Node) -> String {
    if matches!(node, Node::Row(_) | Node::Pair(Pairing::Fraction, ..)) {
        format!("({})", print(node))
    } else {
        print(node)
    }
}
