//! Any recurrence that a user types. It extends the paper's method beyond its theorems.

mod claim;
mod echo;
mod entry;
mod glossary;
mod growth;
mod guessing;
mod lesson;
mod orbit;
mod read;
mod recursion_tree;
mod rows;
mod solution;
mod starts;
mod terms;
mod theorems;
mod unknowns;
mod working;

use std::rc::Rc;

use num_bigint::BigUint;

use super::collect::COLLECT;
use super::reader::Reader;
use super::spec::{Field, Spec};
use super::zeros::{self, HIDE_ZEROS};
use crate::algebra::{Budget, MILLION, Number};
use crate::closed_form::SumOverChains;
use crate::document::{
    Appendix, Block, Explanation, Importance, Layout, Names, Section, Step, Terms, View,
};
use crate::eval::{Failure, Undefined};
use crate::link::{Scene, key};
use crate::markup::{Ink, Math, Notation, Prose, math, prose};
use crate::model::{Class, Fault, Rule};
use crate::recurrence::{Recurrence, TermsWithGaps};
use crate::syntax::{Definition, Source};
use crate::verify::{Check, Theorem};
use orbit::Orbit;
use read::Problem;
use recursion_tree::Tree;
use rows::{Lift, NoLift, RuleRows};
use solution::Question;

pub(crate) use claim::KEY as CLAIM;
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
        Field::new(
            CLAIM,
            r"\text{my formula}",
            "Check my formula: your own formula for the term",
            Ink::Filler,
        )
        .wide(14),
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
    tree: Option<Tree>,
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
        tree: Tree::of(&problem.rule, problem.n),
        problem,
        lift,
    }))
}

/// The solution of a theorem's recurrence; nothing where no formula is found.
pub(super) fn solution_of(as_rule: &Definition, notation: Notation) -> Appendix {
    let mut definition = as_rule.clone();
    definition.sequences[0].is_subscripted = true;
    let budget = &Budget::new(BUILDING_WORK);
    let Ok(mut rule) = Rule::new(&definition, &Source::new(""), false, budget) else {
        return Appendix::default();
    };
    rule.set_notation(notation);
    let question = Question {
        is_aside: true,
        ..Question::default()
    };
    let mut appendix = solution::appendix(&Rc::new(rule), &question);
    if appendix.solved.is_none() {
        return Appendix::default();
    }
    // There the theorem is the subject, and this working only an aside.
    for section in &mut appendix.sections {
        if section.importance == Importance::Working {
            section.importance = Importance::Further;
        }
    }
    appendix
}

/// A link asks for the cobweb's walk-through by its `panel`. Without that, `step` keeps the
/// meaning that it was released with: a step of the strips, if the rule has any.
fn walks_cobweb(scene: &Scene, rule: &Rule) -> bool {
    orbit::is_drawn(rule) && (scene.walks_cobweb() || Lift::taught(rule).is_none())
}

impl TypedRule {
    fn source(&self) -> Source {
        Source::new(&self.scene.text("rule"))
    }

    fn name(&self, index: i64) -> String {
        self.problem.rule.name().at(index).plain()
    }

    fn is_map(&self) -> bool {
        matches!(self.problem.rule.class(), Class::Map)
    }

    fn as_a_sum(&self, is_linear: bool) -> Section {
        let n = self.problem.n;
        let (ways, ends, meaning) = if is_linear {
            let meaning = prose!(
                "A chain steps down from # by one summand of the rule at a time. It ends in a
                starting value, or in a summand without a term.",
                n.to_string()
            );
            (glossary::CHAINS, glossary::END, meaning)
        } else {
            let meaning = prose!(
                "A tree takes one summand of the rule at #, and then one for each term in that
                summand, down to the starting values.",
                n.to_string()
            );
            (glossary::TREES, glossary::LEAVES, meaning)
        };
        let formula = vec![
            math!("#=∑_#", self.problem.rule.name().at(n), Math::new(ways)),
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

    fn without_strips(&self, reason: &NoLift) -> Section {
        let mut blocks = vec![Block::Text(Prose::text(self.why_no_strips(reason)))];
        if matches!(reason, NoLift::TooLarge)
            && let Some(smaller) = Lift::small(&self.problem.rule, self.problem.n, 1 << 12)
        {
            let n = smaller.unfolding.last;
            blocks.push(Block::Link(
                format!("Show those of {}", self.name(n)),
                self.scene.clone().with(key::N, n.to_string()),
            ));
        }
        Section::further("No strips", Prose::default(), blocks)
    }

    /// Adds the cobweb and the fixed points. Where there is no formula, those are the answer.
    fn add_orbit(&self, appendix: &mut Appendix, orbit: &Orbit, budget: &Budget) {
        let fixed_points = &orbit.fixed_points;
        let behaviour = fixed_points.behaviour();
        let mut importance = Importance::Further;
        if let Some(answer) = &mut appendix.answer
            && answer.blocks.is_empty()
            && !behaviour.is_empty()
        {
            let question = prose!(
                "Find the fixed points, and say which attract. Compute $#$.",
                self.names().value
            );
            *answer = Section::answer(Prose::default(), behaviour.into_iter().map(Block::Text))
                .with_caveats(answer.caveats.drain(..).chain(fixed_points.caveat()))
                .asking(Prose::default(), [Block::Text(question)]);
            importance = Importance::Working;
        } else if let Some(answer) = &mut appendix.answer
            && self.is_map()
        {
            // The formula of a map seldom shows where the terms go.
            answer.blocks.extend(behaviour.into_iter().map(Block::Text));
        }
        let of_picture = if self.is_map() {
            Importance::Picture
        } else {
            Importance::OtherPicture
        };
        appendix.sections.push(orbit.picture(of_picture, budget));
        appendix.sections.extend(fixed_points.section(importance));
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

    fn index_letter(&self) -> char {
        self.problem.rule.variable()
    }

    fn leads_with_strips(&self) -> bool {
        self.lift.is_ok() && !self.is_map() && self.tree.is_none()
    }

    fn statement(&self) -> Option<Section> {
        Some(match &self.lift {
            Ok((_, theorem)) => self.as_a_sum(theorem.closed_form.is_some()),
            Err(reason) => self.without_strips(reason),
        })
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

    fn sections(&self, focus: &BigUint, budget: &Budget) -> Vec<Section> {
        let (Some(tree), Ok((lift, _))) = (&self.tree, &self.lift) else {
            return Vec::new();
        };
        let Ok(factors) = lift.main().factors(focus, budget) else {
            return Vec::new();
        };
        let is_leaf = factors.main.iter().any(|factor| factor.step == 0);
        vec![tree.with_entry(entry::depth(&lift.unfolding, &factors.main), is_leaf)]
    }

    fn appendix(&self, terms: &[Number], budget: &Budget) -> Appendix {
        let Problem {
            rule,
            general,
            n,
            open_starts,
            ..
        } = &self.problem;
        let question = Question {
            lacks_starts: !open_starts.is_empty() && open_starts.len() == general.starts().len(),
            preamble: self.problem.preamble.as_ref(),
            is_aside: false,
        };
        let mut appendix = solution::appendix(general, &question);
        if let Some(guessed) = &self.problem.guessed {
            appendix
                .sections
                .splice(..0, guessed.section(rule.name(), rule.notation(), budget));
        }
        if let Some(claim) = &self.problem.claim {
            let (section, judged) = claim.judged(general, open_starts);
            appendix.sections.push(section);
            appendix.claim = Some(judged);
        }
        appendix.sections.extend(
            self.tree
                .iter()
                .map(|tree| tree.picture(rule, self.lift.is_ok())),
        );
        if let Some(orbit) = Orbit::of_terms(rule, terms, budget) {
            self.add_orbit(&mut appendix, &orbit, budget);
        }
        let theorems = theorems::section(rule, *n, &self.problem.terms, budget);
        appendix.sections.extend(theorems);
        if solution::is_writable(rule, budget) {
            let mut typed = Rule::clone(rule);
            open_starts.iter().for_each(|&index| typed.forget(index));
            appendix.rule = Some(typed.definition().to_text());
        }
        if let Err(reason) = &self.lift {
            appendix.summaries.push(self.why_no_strips(reason));
        }
        appendix
    }

    fn lesson(self: Rc<Self>, budget: &Budget) -> Vec<Step> {
        let Problem { rule, n, .. } = &self.problem;
        if walks_cobweb(&self.scene, rule)
            && let Some(steps) = orbit::steps(rule, *n, budget)
        {
            return steps;
        }
        match Lift::taught(rule) {
            Some(lift) => lesson::steps(rule, &lift, budget),
            None => lesson::without_strips(rule, budget),
        }
    }
}

#[cfg(test)]
mod tests;
