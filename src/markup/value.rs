//! Exact values as input syntax, as typeset mathematics, and shortened to fit.

use std::f64::consts::LOG10_2;
use std::fmt::Write;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed};
use serde::{Deserialize, Serialize};

use super::{Math, counted, math, superscript};
use crate::algebra::{Magnitude, Monomial, Rational, Symbol, Term, Value, integer};

/// A value in a short form, with its whole text a click away if that leaves something out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Shown {
    /// Pieces between which a line may break.
    pub(crate) pieces: Vec<Math>,
    pub(crate) shortened: bool,
    pub(crate) exact: String,
}

impl Shown {
    pub(crate) fn new(value: &Value, room: usize) -> Self {
        let (pieces, shortened) = fit(value, room);
        Self { pieces, shortened, exact: exact(value) }
    }

    pub(crate) fn math(&self) -> Math {
        joined(&self.pieces)
    }

    /// The pieces as the right side of an equation.
    pub(crate) fn after_equals(&self) -> Vec<Math> {
        self.pieces
            .iter()
            .enumerate()
            .map(|(at, piece)| if at == 0 { piece.after_equals() } else { piece.clone() })
            .collect()
    }
}

/// Text that the input parser reads back as the same value.
pub(crate) fn exact(value: &Value) -> String {
    let mut text = String::new();
    for term in value.terms().iter() {
        text += match (text.is_empty(), term.coefficient.is_negative()) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        };
        let size = term.coefficient.abs();
        let mut factors = Vec::new();
        factors.extend((size != Rational::ONE || term.monomial.is_one()).then(|| size.to_string()));
        factors.extend(roots(&term.monomial, |radicand| format!("sqrt({})", exact(radicand))));
        for &(symbol, exponent) in term.monomial.powers() {
            let mut factor = symbol_name(symbol).replace('λ', "lambda");
            if exponent != 1 {
                let _ = write!(factor, "^{exponent}");
            }
            factors.push(factor);
        }
        text += &factors.join("*");
    }
    if text.is_empty() { "0".to_owned() } else { text }
}

fn symbol_name(symbol: Symbol) -> String {
    match symbol.subscripts().collect::<Vec<_>>()[..] {
        [only] => format!("{}_{only}", symbol.letter()),
        [first, second] => format!("{}_{{{first},{second}}}", symbol.letter()),
        _ => symbol.letter().to_string(),
    }
}

/// The factors `i`, one root for the primes, and the nested roots.
fn roots(monomial: &Monomial, root: impl Fn(&Value) -> String) -> Vec<String> {
    // Primes go under one sign only while the parser can still factor their product.
    const LARGEST_MERGED: u64 = 1_000_000_000_000;
    let (mut factors, mut primes) = (Vec::new(), BigInt::one());
    for radicand in monomial.radicands() {
        match radicand.to_integer() {
            Some(whole) if whole.is_negative() => factors.push("i".to_owned()),
            Some(prime) if &primes * &prime < LARGEST_MERGED.into() => primes *= prime,
            _ => factors.push(root(radicand)),
        }
    }
    factors.extend((!primes.is_one()).then(|| root(&primes.into())));
    factors
}

fn typeset_term(term: &Term, first: bool) -> Math {
    let sign = match (term.coefficient.is_negative(), first) {
        (true, true) => "-",
        (false, true) => "",
        (true, false) => "{} {} -",
        (false, false) => "{} {} +",
    };
    let (above, below) = term.coefficient.parts();
    let mut source = match (above.magnitude(), below.is_one()) {
        (above, true) if above.is_one() && !term.monomial.is_one() => String::new(),
        (above, true) => above.to_string(),
        (above, false) => format!(r"\frac{{{above}}}{{{below}}}"),
    };
    source.extend(roots(&term.monomial, |radicand| format!(r"\sqrt{{{}}}", typeset(radicand))));
    for &(symbol, exponent) in term.monomial.powers() {
        let _ = write!(source, " {}", symbol_name(symbol));
        if exponent != 1 {
            let _ = write!(source, "^{{{exponent}}}");
        }
    }
    math!("{sign}{source}")
}

fn joined(pieces: &[Math]) -> Math {
    Math(pieces.iter().map(|piece| piece.0.replace("{} {} ", " ")).collect())
}

pub(crate) fn typeset(value: &Value) -> Math {
    brief(value, usize::MAX)
}

/// The value in about `room` characters: exact if it fits, else marked by ≈ or cut off by dots.
pub(crate) fn brief(value: &Value, room: usize) -> Math {
    joined(&fit(value, room).0)
}

/// Like [`brief`], but a polynomial that does not fit is only called one.
pub(crate) fn summary(value: &Value, room: usize) -> Math {
    match fit(value, room) {
        (_, true) if value.has_symbols() => Math::new(r"\text{polynomial}"),
        (pieces, _) => joined(&pieces),
    }
}

/// Like [`brief`], in brackets unless it can stand beside other factors.
pub(crate) fn factor(value: &Value, room: usize) -> Math {
    let (pieces, shortened) = fit(value, room);
    let math = joined(&pieces);
    if shortened || pieces.len() > 1 || math.0.starts_with('-') { math!("({math})") } else { math }
}

/// About how many characters a term takes, found without printing its digits.
fn width(term: &Term) -> usize {
    let (above, below) = term.coefficient.parts();
    let digits = |number: &BigUint| (integer::log2(number) * LOG10_2) as usize + 1;
    let radicands = term
        .monomial
        .radicands()
        .iter()
        .map(|radicand| radicand.terms().iter().map(width).fold(1, usize::saturating_add));
    digits(above.magnitude()).max(digits(&below)) + 2 * term.monomial.powers().len() + radicands.sum::<usize>()
}

fn fit(value: &Value, room: usize) -> (Vec<Math>, bool) {
    let terms = value.terms();
    let mut used = 0;
    let fitting = terms.iter().take_while(|term| {
        used += width(term) + 2;
        used - 2 <= room
    });
    let mut pieces: Vec<Math> = fitting.enumerate().map(|(at, term)| typeset_term(term, at == 0)).collect();
    if pieces.len() == terms.len() {
        pieces.extend(terms.is_empty().then(|| Math::new("0")));
        return (pieces, false);
    }
    if let Some(magnitude) = value.magnitude() {
        let (digits, exponent) = decimal(magnitude, if room < 30 { 4 } else { 6 });
        return (vec![if exponent == 0 { math!("≈{digits}") } else { math!("≈{digits}×10^{{{exponent}}}") }], true);
    }
    if let Some(number) = value.to_complex().filter(|number| (1e-2..1e6).contains(&number.norm())) {
        return (vec![math!("≈{:.4}{:+.4}i", number.re, number.im)], true);
    }
    let count = counted(terms.len(), "long term", "terms");
    pieces.push(if pieces.is_empty() {
        math!(r"\text{{({count})}}")
    } else {
        math!(r"{{}} {{}} + ⋯ \text{{ ({count})}}")
    });
    (pieces, true)
}

/// A number rounded to some significant digits, and the power of ten that goes with it.
fn decimal(magnitude: Magnitude, significant: usize) -> (String, i64) {
    let log10 = magnitude.log2 * LOG10_2;
    let mut exponent = log10.floor() as i64;
    let scale = 10f64.powi(significant as i32 - 1);
    let mut mantissa = (10f64.powf(log10 - exponent as f64) * scale).round() / scale;
    if mantissa >= 10.0 {
        (mantissa, exponent) = (1.0, exponent + 1);
    }
    let sign = if magnitude.negative { "-" } else { "" };
    if (-2..significant as i64).contains(&exponent) {
        let decimals = (significant as i64 - 1 - exponent) as usize;
        (format!("{sign}{:.decimals$}", mantissa * 10f64.powi(exponent as i32)), 0)
    } else {
        (format!("{sign}{mantissa:.0$}", significant - 1), exponent)
    }
}

/// A rounded number as a label: `≈4.3·10²⁰⁸`.
pub(crate) fn rounded_label(magnitude: Magnitude, significant: usize) -> String {
    let (digits, exponent) = decimal(magnitude, significant);
    let power = if exponent == 0 { String::new() } else { format!("·10{}", superscript(exponent)) };
    format!("≈{}{power}", digits.replace('-', "−"))
}

/// Ways to label a value, from the best to the shortest.
pub(crate) fn labels(value: &Value) -> Vec<String> {
    let (pieces, shortened) = fit(value, 64);
    let exact = (!shortened).then(|| joined(&pieces).plain());
    let complex = || {
        let part =
            |part: f64| if part.abs() < 10.0 { format!("{part:+.1}") } else { format!("{part:+.0}") }.replace('-', "−");
        let number = value.to_complex().filter(|number| (0.5..1e7).contains(&number.norm()));
        number
            .map(|number| format!("≈{}{}i", part(number.re).trim_start_matches('+'), part(number.im)))
            .into_iter()
            .collect()
    };
    let opening =
        (value.has_symbols() && value.terms().len() > 1 && pieces.len() > 1).then(|| pieces[0].plain() + " + …");
    exact.into_iter().chain(opening).chain(value.magnitude().map_or_else(complex, rounded_labels)).collect()
}

pub(crate) fn rounded_labels(magnitude: Magnitude) -> Vec<String> {
    [4, 2].map(|digits| rounded_label(magnitude, digits)).to_vec()
}

/// A count or an index for a sentence: grouped digits, or rounded once it has more than fifteen.
pub(crate) fn whole(number: &BigUint) -> String {
    if number.bits() > 49 {
        return rounded_label(Magnitude { log2: integer::log2(number), negative: false }, 4);
    }
    let digits = number.to_string();
    let grouped = |(at, digit): (usize, char)| {
        let comma = digits.len() > 4 && at > 0 && (digits.len() - at).is_multiple_of(3);
        comma.then_some(',').into_iter().chain([digit])
    };
    digits.chars().enumerate().flat_map(grouped).collect()
}

/// An index that has to be told from its neighbours: its first and last digits if it is long.
pub(crate) fn index(number: &BigUint) -> String {
    let digits = number.to_string();
    if digits.len() <= 16 { digits } else { format!("{}…{}", &digits[..5], &digits[digits.len() - 7..]) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_numbers_are_rounded_and_marked() {
        let nearly_power: Value = (BigInt::from(10).pow(50) - 1u8).into();
        assert_eq!(brief(&nearly_power, 30).plain(), "≈1.00000 × 10⁵⁰");
        assert_eq!(brief(&nearly_power, 60).plain(), "9".repeat(50));
        assert_eq!(labels(&Value::integer(-123_456_789)), ["−123456789", "≈−1.235·10⁸", "≈−1.2·10⁸"]);
    }
}
