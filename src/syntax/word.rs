//! The words of the language, and suggestions for those that are not.

use super::function::{Alias, Function};
use super::{Diagnostic, Fold, Source, Span, SyntaxError};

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

/// For a word that starts a sum or a product, which of the two.
pub(super) fn series(word: &str) -> Option<Fold> {
    match word.to_ascii_lowercase().as_str() {
        "sum" => Some(Fold::Sum),
        "prod" | "product" => Some(Fold::Product),
        _ => None,
    }
}

/// The letter that a name such as `alpha` spells. π and φ are left out, since their names more
/// often mean the numbers.
pub(super) fn greek(name: &str) -> Option<char> {
    const NAMES: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
        - - rho - sigma tau upsilon - chi psi omega";
    let name = name.strip_prefix("var").unwrap_or(name);
    let (_, letter) = NAMES
        .split(' ')
        .zip('α'..)
        .find(|(known, _)| *known == name)?;
    Some(letter)
}

pub(super) fn is_transcendental(word: &str) -> bool {
    Function::real_named(word).is_some() || is_infinity(word)
}

pub(super) fn is_infinity(word: &str) -> bool {
    let names = ["inf", "infty", "infinity", "oo"];
    names.iter().any(|name| name.eq_ignore_ascii_case(word))
}

/// The letter that a word stands for, if it is a symbol.
pub(super) fn letter(word: &str) -> Option<char> {
    if word.eq_ignore_ascii_case("lambda") {
        return Some('λ');
    }
    let mut characters = word.chars();
    match (characters.next(), characters.next()) {
        (Some(only @ ('a'..='z' | 'A'..='Z' | 'α'..='ω')), None) => Some(only),
        _ => None,
    }
}

/// A short word as the product of its letters.
fn as_product(word: &str) -> Option<String> {
    let letters: Vec<String> = word.chars().map(String::from).collect();
    // A vowel in the middle makes it a word: "but" is no product.
    let is_spoken = letters.len() == 3 && ("aeiouAEIOU".contains(&letters[1]) || word == "etc");
    ((2..=3).contains(&letters.len()) && !is_spoken).then(|| letters.join("*"))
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
        "phi" | "varphi" => offer(
            SyntaxError::UnknownWord,
            vec!["((1+sqrt(5))/2)".to_owned(), "φ".to_owned()],
        ),
        "nan" | "na" if word.starts_with('N') => Diagnostic::at(span, SyntaxError::MissingValue),
        "nck" | "ncj" => offer(
            SyntaxError::UnknownWord,
            vec![format!("binomial(n,{})", &lower[2..])],
        ),
        "int" | "trunc" if is_called => {
            offer(SyntaxError::UnknownFunction, vec!["floor".to_owned()])
        }
        "pi" => offer(SyntaxError::Pi, vec!["π".to_owned()]),
        _ if is_infinity(word) => Diagnostic::at(span, SyntaxError::Infinity),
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
