//! Any recurrence that a user types. It extends the paper's method beyond its theorems.

mod echo;
mod entry;
mod glossary;
mod growth;
mod guessing;
mod lesson;
mod orbit;
mod read;
mod rows;
mod solution;
mod starts;
mod theorems;

use std::rc::Rc;

use num_bigint::BigUint;

use super::collect::COLLECT;
use super::reader::Reader;
use super::spec::{Field, Spec};
use super::zeros::{self, HIDE_ZEROS};
use crate::algebra::{Budget, MILLION, Number};
use crate::closed_form::SumOverChains;
use crate::document::{Appendix, Block, Card, Explanation, Layout, Names, Step, Terms, View};
use crate::eval::{Failure, Undefined};
use crate::inputs::rule::{Fault, Rule};
use crate::link::{Scene, key};
use crate::markup::{Ink, math, prose};
use crate::recurrence::{Continued, Recurrence, RuleTerms};
use crate::syntax::{SequenceName, Source};
use crate::verify::{Check, Theorem};
use read::Problem;
use rows::{Lift, NoLift, RuleRows};

pub(crate) use starts::{Slot, with_slot};

const INTERVAL_WORK: u64 = 6000 * MILLION;

pub(super) static SPEC: Spec = Spec {
    id: "recurrence",
    title: "Your recurrence",
    source: "any rule",
    definition: "",
    fields: &[
        Field {
            hint: Some("such as a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1"),
            ..Field::new(
                "rule",
                r"\text{Rule}",
                "the recurrence, with its starting values",
                Ink::Filler,
            )
            .wide(70)
        },
        Field::new("start", r"\text{start}", "the starting values", Ink::Start),
        Field::new(
            "first",
            r"\text{first index}",
            "the first index",
            Ink::Filler,
        )
        .wide(3),
    ],
    switches: &[COLLECT, HIDE_ZEROS],
    legend: &[],
    glossary: glossary::GLOSSARY,
    build,
};

struct TypedRule {
    scene: Scene,
    /// As it was typed or guessed.
    text: String,
    rule: Rc<Rule>,
    n: i64,
    /// What the reading has to remark.
    notes: Vec<String>,
    terms: RuleTerms,
    recurrence: Recurrence,
    lift: Result<(Lift, Theorem), NoLift>,
}

fn build(reader: &mut Reader) -> Option<Rc<dyn View>> {
    let Problem {
        text,
        rule,
        n,
        terms,
        notes,
    } = read::problem(reader)?;
    let lift = Lift::of(&rule, n).map(|lift| {
        let recurrence = Some(terms.recurrence());
        let layers = 0..=lift.unfolding.step_of(n);
        let theorem = match SumOverChains::new(&lift.unfolding) {
            Some(chains) => Theorem::new(recurrence, lift.main(), chains, layers),
            None => Theorem::without_closed_form(recurrence, lift.main(), layers),
        };
        (lift, theorem)
    });
    let recurrence = terms.recurrence();
    Some(Rc::new(TypedRule {
        scene: reader.scene.subject(),
        text,
        rule,
        n,
        notes,
        terms,
        recurrence,
        lift,
    }))
}

/// The solution of a theorem's recurrence, from the scene that has it as a rule. Its card is left
/// out where there is no formula.
pub(super) fn solution_of(as_rule: &Scene) -> Appendix {
    let rule = read::problem(&mut Reader::new(as_rule)).map(|problem| {
        let sequence = SequenceName {
            is_subscripted: true,
            ..problem.rule.sequence.clone()
        };
        Rc::new(Rule {
            sequence,
            ..Rule::clone(&problem.rule)
        })
    });
    rule.map(|rule| solution::appendix(&rule))
        .filter(|appendix| appendix.solved.is_some())
        .unwrap_or_default()
}

impl TypedRule {
    fn source(&self) -> Source {
        Source::new(&self.text)
    }

    fn name(&self, index: i64) -> String {
        self.rule.sequence.at(index).plain()
    }

    fn why_no_strips(&self, reason: &NoLift) -> String {
        match reason {
            NoLift::Step(error) => match &error.fault {
                Fault::Undefined(Failure {
                    span,
                    reason: Undefined::NotPolynomial,
                }) => format!(
                    "Strips need a rule that only adds and multiplies earlier terms, and {} does \
                     something else with one.",
                    if span.start < span.end {
                        self.source().quote(*span)
                    } else {
                        "this".to_owned()
                    }
                ),
                _ => format!(
                    "The step to {} has no exact coefficients, so it has no strips.",
                    self.name(error.index)
                ),
            },
            NoLift::TooLarge => format!(
                "The strips of {} are too large to build.",
                self.name(self.n)
            ),
        }
    }
}

impl View for TypedRule {
    fn theorem(&self) -> Option<&Theorem> {
        self.lift.as_ref().ok().map(|lift| &lift.1)
    }

    fn recurrence(&self) -> Option<&Recurrence> {
        Some(&self.recurrence)
    }

    fn terms(&self, _: &Check) -> Option<Terms> {
        let rule = &self.rule;
        let Continued { terms, error } = self.terms.continued(&Budget::new(INTERVAL_WORK));
        let next = rule.base() + terms.len() as i64;
        let mut notes = self.notes.clone();
        if self.terms.has_rounded() {
            notes.push("An index that is not whole, such as n/2, is rounded down.".to_owned());
        }
        if let Some(exact) = terms
            .iter()
            .position(|term| matches!(term, Number::Approximate(_)))
        {
            notes.push(format!(
                "From {} on, exact values are left out: they are too long, or not made of \
                 fractions and square roots. Terms marked ≈ come from interval arithmetic, and \
                 every digit shown is right.",
                self.name(rule.base() + exact as i64)
            ));
        }
        let refusal = error
            .filter(read::is_final)
            .map(|error| ("rule", error.diagnostic(rule, &self.source())));
        match &refusal {
            Some((_, diagnostic)) => notes.push(diagnostic.message()),
            None if next <= self.n => notes.push(format!(
                "The terms stop before {}: it takes too much work to be sure of more.",
                self.name(next)
            )),
            None => {}
        }
        let numbers = terms
            .into_iter()
            .take(rule.position(self.n) + 1)
            .skip(rule.position(rule.first))
            .collect();
        Some(Terms {
            first: rule.first,
            numbers,
            is_whole: next > self.n,
            notes,
            refusal,
        })
    }

    fn names(&self) -> Names {
        Names {
            value: self.rule.sequence.at(self.n),
            sequence_from: self.rule.first,
        }
    }

    fn layout(self: Rc<Self>, switches: &Scene) -> Option<Layout> {
        let (lift, _) = self.lift.as_ref().ok()?;
        Some(zeros::layout(switches, lift.main(), |measure| {
            RuleRows::new(&self.rule, lift, measure)
                .layout()
                .collecting(switches, || lift.collection(&self.rule))
        }))
    }

    fn statement_title(&self) -> &'static str {
        match self.theorem() {
            Some(theorem) if theorem.closed_form.is_some() => "Sum over chains",
            Some(_) => "Sum over trees",
            None => "No strips",
        }
    }

    fn statement(&self) -> Vec<Block> {
        let term = self.rule.sequence.at(self.n);
        match &self.lift {
            Ok((_, theorem)) if theorem.closed_form.is_some() => vec![
                Block::Formula(vec![math!(
                    r"#=∑_{\text{chains}}\primary{\text{coefficients}}·\start{\text{end}}",
                    term
                )]),
                Block::Text(prose!(
                    "A chain steps down from # by one summand of the rule at a time. It ends in a
                    starting value, or in a summand without a term.",
                    self.n.to_string()
                )),
            ],
            Ok(_) => vec![
                Block::Formula(vec![math!(
                    r"#=∑_{\text{trees}}\primary{\text{coefficients}}·\start{\text{leaves}}",
                    term
                )]),
                Block::Text(prose!(
                    "A tree takes one summand of the rule at #, and then one for each term in
                    that summand, down to the starting values.",
                    self.n.to_string()
                )),
            ],
            Err(reason) => {
                let smaller = matches!(reason, NoLift::TooLarge)
                    .then(|| Lift::small(&self.rule, self.n, 1 << 12))
                    .flatten();
                let link = smaller.map(|lift| {
                    let n = lift.unfolding.last;
                    Block::Link(
                        format!("Show those of {}", self.name(n)),
                        self.scene.clone().with(key::N, n.to_string()),
                    )
                });
                [Block::Text(prose!("#", self.why_no_strips(reason)))]
                    .into_iter()
                    .chain(link)
                    .collect()
            }
        }
    }

    fn explain(&self, index: &BigUint, budget: &Budget) -> Option<Explanation> {
        let (lift, theorem) = self.lift.as_ref().ok()?;
        let factors = lift.main().factors(index, budget).ok()?;
        Some(entry::explanation(
            &self.rule,
            &lift.unfolding,
            &factors.main,
            theorem.closed_form.is_some(),
            budget,
        ))
    }

    fn appendix(&self, terms: &[Number], budget: &Budget) -> Appendix {
        let solved = solution::appendix(&self.rule);
        let theorems = theorems::card(&self.rule, self.n, &self.terms, budget);
        Appendix {
            cards: orbit::card(&self.rule, terms, budget)
                .map(|card| Card {
                    is_prominent: solved.solved.is_none(),
                    ..card
                })
                .into_iter()
                .chain(solved.cards)
                .chain(theorems)
                .collect(),
            rule: solution::is_writable(&self.rule, budget).then(|| self.rule.to_text()),
            notes: self
                .lift
                .as_ref()
                .err()
                .map(|reason| self.why_no_strips(reason))
                .into_iter()
                .collect(),
            ..solved
        }
    }

    fn lesson(self: Rc<Self>, budget: &Budget) -> Vec<Step> {
        Lift::taught(&self.rule).map_or_else(
            || lesson::without_strips(&self.rule, budget),
            |lift| lesson::steps(&self.rule, &lift, budget),
        )
    }
}

#[cfg(test)]
mod tests;
