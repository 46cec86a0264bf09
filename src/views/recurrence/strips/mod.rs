//! The strips of one term of a rule, of a system or of a table.

mod entry;
mod lesson;
mod rows;

use num_bigint::BigUint;

pub(super) use entry::{Stop, depth};
pub(super) use rows::Lift;

use super::glossary;
use crate::algebra::{Budget, Value};
use crate::closed_form::SumOverChains;
use crate::document::{Block, Explanation, Importance, Layout, Section, Step};
use crate::eval::{Failure, TermId, Undefined};
use crate::link::{Scene, key};
use crate::markup::{Math, Prose, math, prose};
use crate::model::{Fault, System};
use crate::recurrence::Recurrence;
use crate::syntax::Source;
use crate::verify::Theorem;
use crate::views::zeros;
use rows::{NoLift, RuleRows};

pub(super) struct Strips {
    last: TermId,
    lift: Result<(Lift, Theorem), NoLift>,
}

impl Strips {
    pub(super) fn of(system: &System, last: TermId, recurrence: Option<Recurrence>) -> Self {
        let lift = Lift::of(system, last).map(|lift| {
            let newest = lift
                .unfolding
                .step_indices()
                .last()
                .copied()
                .unwrap_or(last.index.n);
            let layers = 0..=lift.unfolding.step_of(newest);
            let theorem = match SumOverChains::new(&lift.unfolding) {
                Some(chains) => Theorem::new(recurrence, lift.main(), chains, layers),
                None => Theorem::without_closed_form(recurrence, lift.main(), layers),
            };
            (lift, theorem)
        });
        Self { last, lift }
    }

    pub(super) fn lift(&self) -> Option<&Lift> {
        self.lift.as_ref().ok().map(|(lift, _)| lift)
    }

    pub(super) fn theorem(&self) -> Option<&Theorem> {
        self.lift.as_ref().ok().map(|(_, theorem)| theorem)
    }

    pub(super) fn layout(&self, system: &System, switches: &Scene) -> Option<Layout> {
        let lift = self.lift()?;
        Some(zeros::layout(switches, lift.main(), |measure| {
            RuleRows::new(system, lift, measure)
                .layout()
                .collecting(switches, || lift.collection(system))
        }))
    }

    /// The sum that they stand for, or why there are none.
    pub(super) fn statement(&self, system: &System, scene: &Scene) -> Section {
        match &self.lift {
            Ok((_, theorem)) => self.as_a_sum(system, theorem.closed_form.is_some()),
            Err(reason) => self.without_strips(system, scene, reason),
        }
    }

    fn as_a_sum(&self, system: &System, is_linear: bool) -> Section {
        let name = system.term_name(self.last);
        let top = if system.is_coupled() || system.has_table() {
            name.plain()
        } else {
            self.last.index.n.to_string()
        };
        let (ways, ends, meaning) = if is_linear {
            let meaning = prose!(
                "A chain steps down from # by one summand of the rule at a time. It ends in a \
                 starting value, or in a summand without a term.",
                top
            );
            (glossary::CHAINS, glossary::END, meaning)
        } else {
            let meaning = prose!(
                "A tree takes one summand of the rule at #, and then one for each term in that \
                 summand. Its leaves are starting values, or summands without a term.",
                top
            );
            (glossary::TREES, glossary::LEAVES, meaning)
        };
        let formula = vec![
            math!("#=∑_#", name, Math::new(ways)),
            math!(r"(\primary#)", Math::new(glossary::FACTORS)),
            math!(r"{}·(\start#)", Math::new(ends)),
        ];
        let blocks = [Block::Formula(formula), Block::Text(meaning)];
        Section::new(
            Importance::Detail,
            "The strips as a sum",
            Prose::default(),
            blocks,
        )
    }

    fn without_strips(&self, system: &System, scene: &Scene, reason: &NoLift) -> Section {
        let mut blocks = Vec::from_iter(
            self.why_none(system, scene)
                .map(Prose::text)
                .map(Block::Text),
        );
        if matches!(reason, NoLift::TooLarge)
            && self.last.index.k.is_none()
            && let Some(smaller) = Lift::small(system, self.last, 1 << 12)
        {
            let term = smaller.unfolding.last;
            blocks.push(Block::Link(
                format!("Show those of {}", system.term_name(term).plain()),
                scene.clone().with(key::N, term.index.n.to_string()),
            ));
        }
        Section::further("No strips", Prose::default(), blocks)
    }

    /// `None` if there are strips.
    pub(super) fn why_none(&self, system: &System, scene: &Scene) -> Option<String> {
        let name = |term| system.term_name(term).plain();
        Some(match self.lift.as_ref().err()? {
            NoLift::Step(error) => match &error.fault {
                Fault::Undefined(Failure {
                    span,
                    reason: Undefined::NotPolynomial,
                }) => format!(
                    "Strips need a rule that only adds and multiplies earlier terms, and {} does \
                     something else with one.",
                    Source::new(&scene.text("rule"))
                        .typed(*span)
                        .unwrap_or_else(|| "this".to_owned())
                ),
                _ => format!(
                    "The step to {} has no exact coefficients, so it has no strips.",
                    name(error.term)
                ),
            },
            NoLift::TooLarge => {
                format!("The strips of {} are too large to build.", name(self.last))
            }
        })
    }

    pub(super) fn explain(
        &self,
        system: &System,
        index: &BigUint,
        budget: &Budget,
    ) -> Option<Explanation> {
        let (lift, theorem) = self.lift.as_ref().ok()?;
        let Ok(factors) = lift.main().factors(index, budget) else {
            return Some(entry::without_factors());
        };
        Some(entry::explanation(
            system,
            &lift.unfolding,
            &factors.main,
            theorem.closed_form.is_some(),
            budget,
        ))
    }

    /// The terms that an entry of a linear rule passes, from the last down.
    pub(super) fn chain(
        &self,
        system: &System,
        index: &BigUint,
        budget: &Budget,
    ) -> Option<Vec<Stop>> {
        let (lift, theorem) = self.lift.as_ref().ok()?;
        theorem.closed_form.as_ref()?;
        let factors = lift.main().factors(index, budget).ok()?;
        Some(entry::stops(
            &lift.unfolding,
            &factors.main,
            system.notation(),
            budget,
        ))
    }
}

/// Through the strips of an early term, or else term by term. `term` gives the terms of the
/// sequence, from the index `first` on.
pub(super) fn walk_through(
    system: &System,
    sequence: usize,
    first: i64,
    term: &dyn Fn(i64) -> Option<Value>,
    budget: &Budget,
) -> Vec<Step> {
    match Lift::taught(system, sequence) {
        Some(lift) => lesson::steps(system, &lift, budget),
        None => lesson::without_strips(system, first, term),
    }
}
