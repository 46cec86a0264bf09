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
mod terms;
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
use crate::link::{Scene, key};
use crate::markup::{Ink, math, prose};
use crate::model::{Fault, Rule};
use crate::recurrence::{Recurrence, TermsWithGaps};
use crate::syntax::{Definition, Source};
use crate::verify::{Check, Theorem};
use read::Problem;
use rows::{Lift, NoLift, RuleRows};

pub(crate) use starts::{Slot, with_slot};

const BUILDING_WORK: u64 = 1500 * MILLION;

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
    problem: Problem,
    recurrence: Recurrence,
    lift: Result<(Lift, Theorem), NoLift>,
}

fn build(reader: &mut Reader) -> Option<Rc<dyn View>> {
    let problem = read::problem(reader)?;
    let recurrence = || {
        problem
            .with_gaps
            .as_ref()
            .map_or_else(|| problem.terms.recurrence(), TermsWithGaps::recurrence)
    };
    let lift = Lift::of(&problem.rule, problem.n).map(|lift| {
        let layers = 0..=lift.unfolding.step_of(problem.n);
        let theorem = match SumOverChains::new(&lift.unfolding) {
            Some(chains) => Theorem::new(Some(recurrence()), lift.main(), chains, layers),
            None => Theorem::without_closed_form(Some(recurrence()), lift.main(), layers),
        };
        (lift, theorem)
    });
    Some(Rc::new(TypedRule {
        scene: reader.scene.subject(),
        recurrence: recurrence(),
        problem,
        lift,
    }))
}

/// The solution of a theorem's recurrence. Its card is left out where there is no formula.
pub(super) fn solution_of(as_rule: &Definition) -> Appendix {
    let mut definition = as_rule.clone();
    definition.sequences[0].is_subscripted = true;
    let rule = Rule::new(
        &definition,
        &Source::new(""),
        false,
        &Budget::new(BUILDING_WORK),
    );
    let appendix = rule.ok().map(|rule| solution::appendix(&Rc::new(rule)));
    appendix
        .filter(|appendix| appendix.solved.is_some())
        .unwrap_or_default()
}

impl TypedRule {
    fn source(&self) -> Source {
        Source::new(&self.scene.text("rule"))
    }

    fn name(&self, index: i64) -> String {
        self.problem.rule.name().at(index).plain()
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
                    self.source()
                        .typed(*span)
                        .unwrap_or_else(|| "this".to_owned())
                ),
                _ => format!(
                    "The step to {} has no exact coefficients, so it has no strips.",
                    self.name(error.term.index.n)
                ),
            },
            NoLift::TooLarge => format!(
                "The strips of {} are too large to build.",
                self.name(self.problem.n)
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
        Some(terms::of(&self.problem, &self.source()))
    }

    fn names(&self) -> Names {
        Names {
            value: self.problem.rule.name().at(self.problem.n),
            sequence_from: self.problem.rule.first(),
        }
    }

    fn layout(self: Rc<Self>, switches: &Scene) -> Option<Layout> {
        let (lift, _) = self.lift.as_ref().ok()?;
        Some(zeros::layout(switches, lift.main(), |measure| {
            RuleRows::new(&self.problem.rule, lift, measure)
                .layout()
                .collecting(switches, || lift.collection(&self.problem.rule))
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
        let term = self.problem.rule.name().at(self.problem.n);
        match &self.lift {
            Ok((_, theorem)) if theorem.closed_form.is_some() => vec![
                Block::Formula(vec![math!(
                    r"#=∑_{\text{chains}}\primary{\text{coefficients}}·\start{\text{end}}",
                    term
                )]),
                Block::Text(prose!(
                    "A chain steps down from # by one summand of the rule at a time. It ends in a
                    starting value, or in a summand without a term.",
                    self.problem.n.to_string()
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
                    self.problem.n.to_string()
                )),
            ],
            Err(reason) => {
                let smaller = matches!(reason, NoLift::TooLarge)
                    .then(|| Lift::small(&self.problem.rule, self.problem.n, 1 << 12))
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
        let Ok(factors) = lift.main().factors(index, budget) else {
            return Some(entry::without_factors());
        };
        Some(entry::explanation(
            &self.problem.rule,
            &lift.unfolding,
            &factors.main,
            theorem.closed_form.is_some(),
            budget,
        ))
    }

    fn appendix(&self, terms: &[Number], budget: &Budget) -> Appendix {
        let solved = solution::appendix(&self.problem.rule);
        let theorems = theorems::card(
            &self.problem.rule,
            self.problem.n,
            &self.problem.terms,
            budget,
        );
        Appendix {
            cards: orbit::card(&self.problem.rule, terms, budget)
                .map(|card| Card {
                    is_prominent: solved.solved.is_none(),
                    ..card
                })
                .into_iter()
                .chain(solved.cards)
                .chain(theorems)
                .collect(),
            rule: solution::is_writable(&self.problem.rule, budget)
                .then(|| self.problem.rule.definition().to_text()),
            notes: self
                .lift
                .as_ref()
                .err()
                .map(|reason| self.why_no_strips(reason))
                .into_iter()
                .chain(solved.notes)
                .collect(),
            ..solved
        }
    }

    fn lesson(self: Rc<Self>, budget: &Budget) -> Vec<Step> {
        Lift::taught(&self.problem.rule).map_or_else(
            || lesson::without_strips(&self.problem.rule, budget),
            |lift| lesson::steps(&self.problem.rule, &lift, budget),
        )
    }
}

#[cfg(test)]
mod tests;
