//! The first index at which a sequence passes a value.

use std::cmp::Ordering;

use crate::algebra::{Budget, Number, Precision, Result, Value};
use crate::eval::TermId;
use crate::markup::{Math, Prose, math, prose};
use crate::recurrence::Run;
use crate::syntax::{Diagnostic, Relation};
use crate::views::error::InputError;

/// The search goes past n, and past the limit of n too: the harmonic sum passes 10 only at 12,367.
const MOST_SEARCHED: i64 = 200_000;
/// In characters.
const VALUE_ROOM: usize = 24;
/// The longer spelling of a sign comes first.
const SIGNS: [(&str, Relation); 6] = [
    (">=", Relation::AtLeast),
    ("≥", Relation::AtLeast),
    (">", Relation::Greater),
    ("<=", Relation::AtMost),
    ("≤", Relation::AtMost),
    ("<", Relation::Less),
];

pub(super) struct Passage {
    /// `None` for the side of the threshold that the first term is not on.
    relation: Option<Relation>,
    threshold: Value,
}

impl Passage {
    pub(super) fn read(text: &str, budget: &Budget) -> Result<Self, Diagnostic> {
        let sign = SIGNS
            .iter()
            .find(|(sign, _)| text.trim_start().starts_with(sign));
        // Spaces keep the places that an error marks.
        let number = match sign {
            Some((sign, _)) => text.replacen(sign, &" ".repeat(sign.chars().count()), 1),
            None => text.to_owned(),
        };
        let threshold = super::number(&number, budget)?;
        if Number::Exact(threshold.clone()).to_f64().is_none() {
            return Err(InputError::BadThreshold.into());
        }
        Ok(Self {
            relation: sign.map(|&(_, relation)| relation),
            threshold,
        })
    }

    /// Of a term against the threshold.
    fn order(&self, term: &Number, precision: Precision) -> Result<Ordering> {
        let threshold = Number::Exact(self.threshold.clone());
        term.minus(&threshold, precision)?.sign(precision)
    }

    /// A sentence, and the index if one was found.
    pub(super) fn first(&self, run: Run, budget: &Budget) -> (Prose, Option<i64>) {
        let run = Run {
            last: run.first + MOST_SEARCHED,
            ..run
        };
        let relation = self.relation.unwrap_or_else(|| {
            let starts_above =
                |term: &Number, precision: Precision| Ok(self.order(term, precision)?.is_gt());
            let first_term = Run {
                last: run.first,
                ..run
            };
            match first_term.until(&starts_above, budget).is_found {
                true => Relation::Less,
                false => Relation::Greater,
            }
        });
        let searched = run.until(
            &|term, precision| Ok(relation.admits(self.order(term, precision)?)),
            budget,
        );
        let (system, sequence) = (run.system, run.sequence);
        let (notation, letter) = (system.notation(), system.variable(sequence));
        let condition = math!(
            "###",
            system.name(sequence).at(letter),
            relation.character(),
            notation.brief(&self.threshold, VALUE_ROOM)
        );
        let last = run.first + searched.terms.len() as i64 - 1;
        let equation = |index: i64| -> Math {
            let term = &searched.terms[(index - run.first) as usize];
            let name = system.term_name(TermId::new(sequence, index));
            let value = notation.shown(term, VALUE_ROOM).after_equals();
            Math::row([name].into_iter().chain(value))
        };
        let sentence = match (searched.is_found, searched.terms.len()) {
            (true, 1) => prose!("$#$ holds from the start: $#$.", condition, equation(last)),
            (true, _) => prose!(
                "$#$ first holds at $#=#$, where $#$. Before that, $#$.",
                condition,
                letter,
                last,
                equation(last),
                equation(last - 1)
            ),
            (false, 0) => prose!(
                "Whether $#$ could not be decided for the first term.",
                condition
            ),
            (false, _) => prose!(
                "$#$ holds for no $#≤#$. The search ends there.",
                condition,
                letter,
                last
            ),
        };
        (sentence, searched.is_found.then_some(last))
    }
}
