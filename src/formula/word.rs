//! The words of the language, and suggestions for those that are not.

use super::function::Function;
use super::{Diagnostic, Source, Span};

pub(super) fn is_function(word: &str) -> bool {
    Function::named(word).is_some()
}

/// The letter that a word stands for, if it is a symbol.
pub(crate) fn letter(word: &str) -> Option<char> {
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
pub(crate) fn as_product(word: &str) -> Option<String> {
    let letters: Vec<String> = word.chars().map(String::from).collect();
    (2..=3).contains(&letters.len()).then(|| letters.join("*"))
}

pub(super) fn unknown(source: &Source, word: &str, span: Span) -> Diagnostic {
    let (lower, quoted) = (word.to_ascii_lowercase(), source.quote(span));
    let spelled = |replacement: &str| source.with(span, replacement);
    match lower.as_str() {
        "phi" | "varphi" => Diagnostic::at(span, format!("{quoted} is not a known word."))
            .offering([spelled("((1+sqrt(5))/2)")]),
        "nan" | "na" if word.starts_with('N') => Diagnostic::missing(span),
        "nck" | "ncj" => Diagnostic::at(span, format!("{quoted} is not a known word."))
            .offering([spelled(&format!("binomial(n,{})", &lower[2..]))]),
        "pi" => Diagnostic::at(
            span,
            format!("{quoted} has no exact value here, but π can stand as a symbol."),
        )
        .offering([spelled("π")]),
        "sin" | "cos" | "tan" | "exp" | "log" | "ln" | "inf" | "infty" => Diagnostic::at(
            span,
            format!("{quoted} has no exact value here. Numbers are fractions, square roots and i."),
        ),
        _ => {
            let distance = |name: &&str| strsim::osa_distance(&lower, name);
            let names = Function::NAMES
                .iter()
                .map(|entry| entry.0)
                .filter(|name| name.len() > 1)
                .chain(["lambda"]);
            let allowed = if word.len() > 5 {
                2
            } else {
                usize::from(word.len() > 2)
            };
            let nearest = names
                .filter(|name| {
                    name.len().abs_diff(word.len()) <= allowed && distance(name) <= allowed
                })
                .min_by_key(distance);
            let product = as_product(word).map(|product| spelled(&product));
            let help = if nearest.is_none() && product.is_none() {
                " A symbol is one letter."
            } else {
                ""
            };
            Diagnostic::at(span, format!("{quoted} is not a known word.{help}"))
                .offering(nearest.map(spelled).into_iter().chain(product))
        }
    }
}
