//! What the terms alone can say of a formula: where it fails, or how far it agrees.

use super::Formula;
use crate::algebra::{Number, Value};
use crate::document::{Block, Judged, Section};
use crate::eval::{number_of, value_of};
use crate::markup::{Math, prose};
use crate::prove::Verdict;
use crate::solve::Writer;

/// In characters, of a value.
const ROOM: usize = 40;

impl Formula {
    /// For a sequence that has no rule of its own to prove anything by. `terms` begin at `first`.
    pub(super) fn compared(
        &self,
        writer: &Writer,
        first: i64,
        terms: &[Number],
    ) -> (Section, Judged) {
        let term = |index: i64| terms.get(usize::try_from(index - first).ok()?)?.as_exact();
        let mut at = self.from;
        let (verdict, block) = loop {
            let claimed = value_of(
                &self.formula,
                &[('n', Value::integer(at))],
                writer.textbook.budget,
            );
            let differs = match (term(at), claimed) {
                (Some(term), Ok(claimed)) if *term == claimed => {
                    at += 1;
                    continue;
                }
                // Unlike fractions, equal roots can be written in different ways.
                (Some(term), Ok(claimed)) => {
                    term.as_rational().is_some() && claimed.as_rational().is_some()
                }
                (Some(_), Err(failure)) => failure.reason.is_final(),
                (None, _) => false,
            };
            break if differs {
                (
                    Verdict::Refuted { at },
                    self.refutation(writer, at, term(at)),
                )
            } else {
                (Verdict::Undecided { at }, self.agreement(writer, at))
            };
        };
        let (section, judged) = self.section(writer, verdict, vec![block]);
        (section.kept_in_question(), judged)
    }

    pub(super) fn refutation(&self, writer: &Writer, at: i64, term: Option<&Value>) -> Block {
        let by_rule = term.map(|term| writer.textbook.notation.brief(term, ROOM));
        let by_claim = match self.value_at(writer, at) {
            Some(value) => prose!("your formula gives $#$", value),
            None => prose!("your formula has no value"),
        };
        let sentence = prose!(
            "Refuted at $#=#$: the rule gives $#=#$, but #.",
            writer.variable,
            at,
            writer.at(at),
            by_rule.unwrap_or_default(),
            by_claim
        );
        Block::Verdict(sentence, "refuted".to_owned())
    }

    fn value_at(&self, writer: &Writer, index: i64) -> Option<Math> {
        match number_of(
            &self.formula,
            &[('n', Value::integer(index))],
            writer.textbook.budget,
        ) {
            Ok(number) => Some(writer.textbook.notation.shown(&number, ROOM).math()),
            Err(failure) if failure.reason.is_final() => None,
            Err(_) => Some(Math::row(
                writer.typeset(&self.formula.substituted('n', &index.into())),
            )),
        }
    }

    /// That it agrees with the terms before an index.
    pub(super) fn agreement(&self, writer: &Writer, at: i64) -> Block {
        let (n, from) = (writer.variable, self.from);
        let sentence = match at - from {
            ..=0 => prose!(
                "Not checked: at $#=#$ it and the rule could not be compared exactly.",
                n,
                at
            ),
            1 => prose!(
                "It agrees at $#=#$, and no later term could be compared exactly. That is no
                proof.",
                n,
                from
            ),
            _ => prose!(
                "It agrees for $#≤#≤#$. That is no proof for the later terms, and none was found.",
                from,
                n,
                at - 1
            ),
        };
        Block::Verdict(sentence, "unrefuted".to_owned())
    }
}
