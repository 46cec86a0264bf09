//! A list of terms in the place of a rule.

use crate::algebra::{Budget, Value};
use crate::markup::counted;
use crate::solve::guess::{Guess, LEAST_CONFIRMING, guess};
use crate::syntax::Diagnostic;
use crate::views::error::InputError;

/// With fewer, even a rule of order 2 cannot be confirmed.
const ENOUGH_TERMS: usize = 8;

pub(super) fn rule(terms: &[Value], first: i64, budget: &Budget) -> Result<Guess, Diagnostic> {
    if terms.iter().any(|term| term.as_rational().is_none()) {
        return Err(InputError::IrrationalTerms.into());
    }
    guess(terms, first, LEAST_CONFIRMING, budget).ok_or_else(|| {
        let least = usize::from(terms.len() >= ENOUGH_TERMS);
        match (least..LEAST_CONFIRMING)
            .rev()
            .find_map(|confirming| guess(terms, first, confirming, budget))
        {
            Some(fitting) => Diagnostic::from(InputError::Unconfirmed(fitting.confirming))
                .offering([fitting.rule.to_typed_text()]),
            None if terms.len() < ENOUGH_TERMS => InputError::TooFewTerms.into(),
            None => InputError::NoRuleFound(terms.len()).into(),
        }
    })
}

pub(super) fn note(guess: &Guess, count: usize) -> String {
    format!(
        "This rule is a guess. It fits all {count} terms, and {} beyond those that fix it \
         confirm it.",
        counted(guess.confirming, "term", "terms")
    )
}
