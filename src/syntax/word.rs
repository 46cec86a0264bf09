//! The words of the language, and suggestions for those that are not.

use super::function::{Alias, Function};
use super::{Diagnostic, Source, Span, SyntaxError};

pub(super) fn is_function(word: &str) -> bool {
    Function::named(word).is_some() || series(word).is_some() || Alias::named(word).is_some()
}

/// Whether a word means nothing in a formula, and is no missing value or constant either.
pub(super) fn is_unknown(word: &str) -> bool {
    let is_constant = ["pi", "phi", "nan", "na"]
        .iter()
        .any(|name| name.eq_ignore_ascii_case(word));
    letter(word).is_none() && !is_function(word) && !is_transcendental(word) && !is_constant
}

/// What other programs write before the brackets of a list.
pub(super) fn makes_list(word: &str) -> bool {
    ["array", "list", "vector", "vec", "matrix"]
        .iter()
        .any(|name| name.eq_ignore_ascii_case(word))
}

/// For a word that starts a sum or a product, whether it is a product.
pub(super) fn series(word: &str) -> Option<bool> {
    match word.to_ascii_lowercase().as_str() {
        "sum" => Some(false),
        "prod" | "product" => Some(true),
        _ => None,
    }
}

pub(super) fn is_transcendental(word: &str) -> bool {
    let names = [
        "sin", "cos", "tan", "exp", "log", "ln", "lg", "inf", "infty", "infinity", "oo",
    ];
    names.iter().any(|name| name.eq_ignore_ascii_case(word))
}

/// The letter that a word stands for, if it is a symbol.
pub(super) fn letter(word: &str) -> Option<char> {
    let mut characters = word.chars();
    if word.eq_ignore_ascii_case("lambda") {
        Some('λ')
    } else {
        characters
            .next()
            .filter(|&only| only != 'Λ' && characters.next().is_none())
    }
}

/// A short word as the product of its letters.
fn as_product(word: &str) -> Option<String> {
    let letters: Vec<String> = word.chars().map(String::from).collect();
    (2..=3).contains(&letters.len()).then(|| letters.join("*"))
}

/// `others` are the words that the field knows besides the functions. A word before a bracket is
/// never a product of its letters.
pub(super) fn unknown(
    source: &Source,
    word: &str,
    span: Span,
    others: &[&'static str],
    is_called: bool,
) -> Diagnostic {
    let lower = word.to_ascii_lowercase();
    let offer = |error: fn(String) -> SyntaxError, readings: Vec<String>| {
        source
            .blame(span, error)
            .offering(readings.iter().map(|reading| source.with(span, reading)))
    };
    match lower.as_str() {
        "phi" | "varphi" => offer(SyntaxError::UnknownWord, vec!["((1+sqrt(5))/2)".to_owned()]),
        "nan" | "na" if word.starts_with('N') => Diagnostic::at(span, SyntaxError::MissingValue),
        "nck" | "ncj" => offer(
            SyntaxError::UnknownWord,
            vec![format!("binomial(n,{})", &lower[2..])],
        ),
        "pi" => offer(SyntaxError::Pi, vec!["π".to_owned()]),
        _ if is_transcendental(word) => source.blame(span, SyntaxError::Transcendental),
        _ => {
            let readings: Vec<String> = nearest(&lower, others)
                .into_iter()
                .chain(as_product(word).filter(|_| !is_called))
                .collect();
            offer(
                if is_called {
                    SyntaxError::UnknownFunction
                } else if readings.is_empty() {
                    SyntaxError::LongSymbol
                } else {
                    SyntaxError::UnknownWord
                },
                readings,
            )
        }
    }
}

fn nearest(word: &str, others: &[&'static str]) -> Option<String> {
    let allowed = if word.len() > 5 {
        2
    } else {
        usize::from(word.len() > 2)
    };
    let distance = |name: &&str| strsim::osa_distance(word, name);
    let functions = Function::NAMES
        .iter()
        .map(|entry| entry.0)
        .filter(|name| name.len() > 1);
    let names = others.iter().copied().chain(functions).chain(["lambda"]);
    let near = names
        .filter(|name| name.len().abs_diff(word.len()) <= allowed && distance(name) <= allowed);
    let abbreviated = || {
        others
            .iter()
            .copied()
            .find(|name| word.len() > 2 && name.starts_with(word))
    };
    near.min_by_key(distance)
        .or_else(abbreviated)
        .map(str::to_owned)
}
