//! Exact values as input syntax, as typeset mathematics, and shortened to fit.

use std::f64::consts::LOG10_2;
use std::fmt::Write;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed};
use serde::{Deserialize, Serialize};

use super::{Math, ToMath, decimal, math, superscript};
use crate::algebra::{Magnitude, Monomial, Number, Rational, Symbol, Term, Value, integer};

/// A page holds dozens of values, each several times over. The longest fraction still fits.
const LONGEST_SHOWN: usize = 1_000_000;

/// A value in a short form, with its whole text a click away if that leaves something out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Shown {
    /// Pieces between which a line may break.
    pub(crate) pieces: Vec<Math>,
    pub(crate) shortened: bool,
    /// Empty for a number that is only known between bounds, and for a text that is too long.
    pub(crate) exact: String,
    /// Of a fraction or a root.
    pub(crate) decimal: Option<Math>,
}

impl Shown {
    pub(crate) fn new(value: &Value, room: usize) -> Self {
        let (pieces, shortened) = fit(value, room);
        let decimal = decimal::beside(&Number::Exact(value.clone()), digits_for(room));
        let exact = exact_within(value, LONGEST_SHOWN).unwrap_or_default();
        match decimal {
            Some(decimal) if shortened => Self {
                pieces: vec![decimal],
                shortened,
                exact,
                decimal: None,
            },
            decimal => Self {
                pieces,
                shortened,
                exact,
                decimal,
            },
        }
    }

    pub(crate) fn of_number(number: &Number, room: usize) -> Self {
        let rounded = || Self {
            pieces: decimal::rounded(number, digits_for(room))
                .into_iter()
                .collect(),
            shortened: false,
            exact: String::new(),
            decimal: None,
        };
        number
            .as_exact()
            .map_or_else(rounded, |value| Self::new(value, room))
    }

    /// For one who typed decimals. Where those are rounded, the fraction is a click away.
    pub(super) fn in_decimals(self) -> Self {
        match self.decimal {
            Some(decimal) => Self {
                shortened: decimal.is_rounded(),
                pieces: vec![decimal],
                decimal: None,
                ..self
            },
            None => self,
        }
    }

    pub(crate) fn math(&self) -> Math {
        joined(&self.pieces)
    }

    /// The pieces as the right side of an equation.
    pub(crate) fn after_equals(&self) -> Vec<Math> {
        self.pieces
            .iter()
            .enumerate()
            .map(|(at, piece)| {
                if at == 0 {
                    piece.after_equals()
                } else {
                    piece.clone()
                }
            })
            .chain(self.decimal.as_ref().map(Math::after_equals))
            .collect()
    }
}

fn digits_for(room: usize) -> usize {
    (room / 3).clamp(6, decimal::DIGITS)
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
        factors.extend(roots(&term.monomial, "i".to_owned(), |radicand| {
            format!("sqrt({})", exact(radicand))
        }));
        for &(symbol, exponent) in term.monomial.powers() {
            let mut factor = symbol_name(symbol).replace('λ', "lambda");
            if exponent != 1 {
                let _ = write!(factor, "^{exponent}");
            }
            factors.push(factor);
        }
        text += &factors.join("*");
    }
    if text.is_empty() {
        "0".to_owned()
    } else {
        text
    }
}

/// `None` if the text would have more than about so many characters.
pub(crate) fn exact_within(value: &Value, longest: usize) -> Option<String> {
    let length: usize = value.terms().iter().map(|term| 2 * width(term)).sum();
    (length <= longest).then(|| exact(value))
}

fn symbol_name(symbol: Symbol) -> String {
    match symbol.subscripts().collect::<Vec<_>>()[..] {
        [only] => format!("{}_{only}", symbol.letter()),
        [first, second] => format!("{}_{{{first},{second}}}", symbol.letter()),
        _ => symbol.letter().to_string(),
    }
}

/// The factors `i`, one root for the primes, and the nested roots.
pub(crate) fn roots<T: Clone>(monomial: &Monomial, i: T, root: impl Fn(&Value) -> T) -> Vec<T> {
    // Primes go under one sign only while the parser can still factor their product.
    const LARGEST_MERGED: u64 = 1_000_000_000_000;
    let mut factors = Vec::new();
    let mut primes = BigInt::one();
    for radicand in monomial.radicands() {
        match radicand.to_integer() {
            Some(whole) if whole.is_negative() => factors.push(i.clone()),
            Some(prime) if &primes * &prime < LARGEST_MERGED.into() => primes *= prime,
            _ => factors.push(root(radicand)),
        }
    }
    factors.extend((!primes.is_one()).then(|| root(&primes.into())));
    factors
}

fn typeset_term(term: &Term, is_first: bool) -> Math {
    let mut items = Vec::new();
    if term.coefficient.is_negative() || !is_first {
        items.push(Math::Sign(if term.coefficient.is_negative() {
            '−'
        } else {
            '+'
        }));
    }
    let (above, below) = term.coefficient.parts();
    if !below.is_one() {
        items.push(math!(r"\frac##", above.magnitude(), *below));
    } else if !above.magnitude().is_one() || term.monomial.is_one() {
        items.push(above.magnitude().to_math());
    }
    let root = |radicand: &Value| Math::Root(Box::new(typeset(radicand)));
    items.extend(roots(&term.monomial, Math::Letter('i'), root));
    for &(symbol, exponent) in term.monomial.powers() {
        let mut factor = symbol.to_math();
        if exponent != 1 {
            let exponent = i64::from(exponent).to_math();
            match &mut factor {
                Math::Scripts { above, .. } => *above = Some(Box::new(exponent)),
                _ => factor = math!("#^#", factor, exponent),
            }
        }
        items.push(factor);
    }
    if is_first {
        Math::row(items)
    } else {
        Math::row(items).continuing()
    }
}

fn joined(pieces: &[Math]) -> Math {
    let items = pieces.iter().cloned().flat_map(Math::into_items);
    Math::row(items.filter(|item| *item != Math::default()))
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
    let (pieces, is_shortened) = fit(value, room);
    if !is_shortened || !value.has_symbols() {
        return joined(&pieces);
    }
    // With no symbols but e and π it is a number.
    decimal::rounded(&Number::Exact(value.clone()), 6)
        .unwrap_or_else(|| Math::new(r"\text{polynomial}"))
}

/// Like [`brief`], in brackets unless it can stand beside other factors.
pub(crate) fn factor(value: &Value, room: usize) -> Math {
    let (pieces, shortened) = fit(value, room);
    let math = joined(&pieces);
    if shortened || pieces.len() > 1 || *math.first_atom() == Math::Sign('−') {
        math.between('(', ')')
    } else {
        math
    }
}

/// About how many characters a term takes, found without printing its digits.
fn width(term: &Term) -> usize {
    let (above, below) = term.coefficient.parts();
    let digits = |number: &BigUint| (integer::log2(number) * LOG10_2) as usize + 1;
    let radicands = term.monomial.radicands().iter().map(|radicand| {
        radicand
            .terms()
            .iter()
            .map(width)
            .fold(1, usize::saturating_add)
    });
    digits(above.magnitude()).max(digits(&below))
        + 2 * term.monomial.powers().len()
        + radicands.sum::<usize>()
}

fn fit(value: &Value, room: usize) -> (Vec<Math>, bool) {
    let terms = value.terms();
    let mut used = 0;
    let fitting = terms.iter().take_while(|term| {
        used += width(term) + 2;
        used - 2 <= room
    });
    let mut pieces: Vec<Math> = fitting
        .enumerate()
        .map(|(at, term)| typeset_term(term, at == 0))
        .collect();
    if pieces.len() == terms.len() {
        pieces.extend(terms.is_empty().then(|| Math::new("0")));
        return (pieces, false);
    }
    if let Some(magnitude) = value.magnitude() {
        let (digits, exponent) = decimal(magnitude, if room < 30 { 4 } else { 6 });
        return (vec![rounded(&digits, exponent)], true);
    }
    if let Some(number) = value
        .to_complex()
        .filter(|number| (1e-2..1e6).contains(&number.norm()))
    {
        let [real, imaginary] = [number.re, number.im].map(|part| signed(&format!("{part:.4}")));
        let plus = if number.im < 0.0 {
            Math::default()
        } else {
            Math::Sign('+')
        };
        return (vec![math!("≈###i", real, plus, imaginary)], true);
    }
    let count = counted(terms.len(), "long term", "terms");
    pieces.push(if pieces.is_empty() {
        Math::Text(format!("({count})"))
    } else {
        math!("{}+⋯#", Math::Text(format!(" ({count})")))
    });
    (pieces, true)
}

/// Digits with a point, perhaps after a minus.
fn signed(digits: &str) -> Math {
    match digits.strip_prefix('-') {
        Some(size) => math!("-#", Math::Number(size.to_owned())),
        None => Math::Number(digits.to_owned()),
    }
}

fn rounded(digits: &str, exponent: i64) -> Math {
    if exponent == 0 {
        math!("≈#", signed(digits))
    } else {
        math!("≈#×10^#", signed(digits), exponent)
    }
}

/// A number rounded to some significant digits, and the power of ten that goes with it.
fn decimal(magnitude: Magnitude, significant: usize) -> (String, i64) {
    let log10 = magnitude.log2 * LOG10_2;
    let mut exponent = log10.floor() as i64;
    let scale = 10f64.powi(significant as i32 - 1);
    let mut mantissa = (10f64.powf(log10 - exponent as f64) * scale).round() / scale;
    if mantissa >= 10.0 {
        mantissa = 1.0;
        exponent += 1;
    }
    let sign = if magnitude.negative { "-" } else { "" };
    if (-2..significant as i64).contains(&exponent) {
        let decimals = (significant as i64 - 1 - exponent) as usize;
        (
            format!(
                "{sign}{:.decimals$}",
                mantissa * 10f64.powi(exponent as i32)
            ),
            0,
        )
    } else {
        (format!("{sign}{mantissa:.0$}", significant - 1), exponent)
    }
}

/// A rounded number as a label: `≈4.3·10²⁰⁸`.
pub(crate) fn rounded_label(magnitude: Magnitude, significant: usize) -> String {
    let (digits, exponent) = decimal(magnitude, significant);
    let power = if exponent == 0 {
        String::new()
    } else {
        format!("·10{}", superscript(exponent))
    };
    format!("≈{}{power}", digits.replace('-', "−"))
}

/// In brackets, as what a function is applied to.
pub(crate) fn argument(value: &Value) -> Math {
    brief(value, 10).between('(', ')')
}

/// Ways to label a value, from the best to the shortest.
pub(crate) fn labels(value: &Value) -> Vec<String> {
    let (pieces, shortened) = fit(value, 64);
    let exact = (!shortened).then(|| joined(&pieces).plain());
    let complex = || {
        let part = |part: f64| {
            if part.abs() < 10.0 {
                format!("{part:+.1}")
            } else {
                format!("{part:+.0}")
            }
            .replace('-', "−")
        };
        let number = value
            .to_complex()
            .filter(|number| (0.5..1e7).contains(&number.norm()));
        number
            .map(|number| {
                format!(
                    "≈{}{}i",
                    part(number.re).trim_start_matches('+'),
                    part(number.im)
                )
            })
            .into_iter()
            .collect()
    };
    let opening = (value.has_symbols() && value.terms().len() > 1 && pieces.len() > 1)
        .then(|| pieces[0].plain() + " + …");
    exact
        .into_iter()
        .chain(opening)
        .chain(value.magnitude().map_or_else(complex, rounded_labels))
        .collect()
}

/// None if the logarithm is so large that a float has no room left for the leading digits.
pub(crate) fn rounded_labels(magnitude: Magnitude) -> Vec<String> {
    const LARGEST_LOG: f64 = 1e9;
    if magnitude.log2.is_nan() || magnitude.log2.abs() > LARGEST_LOG {
        return Vec::new();
    }
    [4, 3, 2]
        .map(|digits| rounded_label(magnitude, digits))
        .to_vec()
}

/// A count or an index for a sentence: grouped digits, or rounded once it has more than fifteen.
pub(crate) fn whole(number: &BigUint) -> String {
    if number.bits() > 49 {
        return rounded_label(
            Magnitude {
                log2: integer::log2(number),
                negative: false,
            },
            4,
        );
    }
    let digits = number.to_string();
    let grouped = |(at, digit): (usize, char)| {
        let comma = digits.len() > 4 && at > 0 && (digits.len() - at).is_multiple_of(3);
        comma.then_some(',').into_iter().chain([digit])
    };
    digits.chars().enumerate().flat_map(grouped).collect()
}

/// An index that has to be told from its neighbours: its first and last digits if it is long.
pub(crate) fn index(number: &BigUint) -> Math {
    let digits = number.to_string();
    if digits.len() <= 16 {
        return Math::Number(digits);
    }
    let ends = [&digits[..5], &digits[digits.len() - 7..]];
    Math::separated(ends.map(|end| Math::Number(end.to_owned())), '…')
}

/// A count with its digits grouped, and its noun: "1 term", "832,040 terms".
pub(crate) fn counted(count: usize, one: &str, many: &str) -> String {
    format!(
        "{} {}",
        whole(&count.into()),
        if count == 1 { one } else { many }
    )
}
