//! The view of one sequence with one index.

use std::rc::Rc;

use num_bigint::BigUint;

use super::claim::Evidence;
use super::read::Problem;
use super::recursion_tree::Tree;
use super::solution::{self, Question};
use super::strips::{self, Lift, Strips};
use super::{bifurcation, choices, orbit, terms, theorems};
use crate::algebra::{Budget, Number};
use crate::document::{
    Appendix, Block, Explanation, Layout, Names, Section, SequencePlot, Sketch, Step, Terms, View,
};
use crate::link::{COBWEB, Scene, Slider};
use crate::model::{Class, Rule};
use crate::recurrence::{Recurrence, RuleTerms, Run, TermsWithGaps};
use crate::syntax::Source;
use crate::verify::{Check, Theorem};
use crate::views::reader::Reader;

pub(super) struct TypedRule {
    scene: Scene,
    problem: Problem,
    recurrence: Recurrence,
    strips: Strips,
    tree: Option<Tree>,
    /// Whether a bifurcation diagram has a constant to vary.
    has_parameter: bool,
}

/// A link asks for the cobweb's walk-through by its `panel`. Without that, `step` keeps the
/// meaning that it was released with: a step of the strips, if the rule has any.
pub(super) fn walks_cobweb(scene: &Scene, rule: &Rule) -> bool {
    orbit::is_drawn(rule) && (scene.walks_cobweb() || Lift::taught(rule.system(), 0).is_none())
}

impl TypedRule {
    pub(super) fn new(reader: &Reader, problem: Problem) -> Self {
        let recurrence = || {
            problem
                .with_gaps
                .as_ref()
                .map_or_else(|| problem.terms.recurrence(), TermsWithGaps::recurrence)
        };
        Self {
            scene: reader.scene.subject(),
            has_parameter: reader.form.sliders.iter().any(Slider::can_be_varied),
            recurrence: recurrence(),
            strips: Strips::of(problem.rule.system(), problem.n.into(), Some(recurrence())),
            tree: Tree::of(&problem.rule, problem.asked),
            problem,
        }
    }

    fn steps(&self) -> Run<'_> {
        Run {
            system: self.problem.rule.system(),
            sequence: 0,
            first: self.problem.rule.first(),
            last: self.problem.n,
        }
    }

    fn is_far(&self) -> bool {
        self.problem.asked > self.problem.n
    }

    fn is_map(&self) -> bool {
        matches!(self.problem.rule.class(), Class::Map)
    }
}

impl View for TypedRule {
    fn theorem(&self) -> Option<&Theorem> {
        self.strips.theorem()
    }

    fn recurrence(&self) -> Option<&Recurrence> {
        Some(&self.recurrence)
    }

    fn terms(&self, _: &Check) -> Option<Terms> {
        Some(terms::of(
            &self.problem,
            &Source::new(&self.scene.text("rule")),
        ))
    }

    fn names(&self) -> Names {
        Names {
            value: self.problem.rule.name().at(self.problem.asked),
            sequence_from: self.problem.rule.first(),
        }
    }

    fn layout(self: Rc<Self>, switches: &Scene) -> Option<Layout> {
        self.strips.layout(self.problem.rule.system(), switches)
    }

    fn index_letter(&self) -> char {
        self.problem.rule.variable()
    }

    fn leads_with_strips(&self) -> bool {
        self.strips.lift().is_some()
            && !self.is_map()
            && self.tree.is_none()
            && !self.problem.experiments.has_picture()
    }

    fn statement(&self) -> Option<Section> {
        Some(
            self.strips
                .statement(self.problem.rule.system(), &self.scene),
        )
    }

    fn explain(&self, index: &BigUint, budget: &Budget) -> Option<Explanation> {
        self.strips
            .explain(self.problem.rule.system(), index, budget)
    }

    fn sections(&self, focus: &BigUint, budget: &Budget) -> Vec<Section> {
        let (Some(tree), Some(lift)) = (&self.tree, self.strips.lift()) else {
            return Vec::new();
        };
        let Ok(factors) = lift.main().factors(focus, budget) else {
            return Vec::new();
        };
        let is_leaf = factors.main.iter().any(|factor| factor.step == 0);
        vec![tree.with_entry(strips::depth(&lift.unfolding, &factors.main), is_leaf)]
    }

    fn run(&self) -> Option<Run<'_>> {
        Some(self.steps())
    }

    fn sketch(&self, wanted: &Sketch, budget: &Budget) -> Option<Block> {
        let Problem { rule, n, .. } = &self.problem;
        match wanted.id.as_str() {
            COBWEB => orbit::sketch(rule, *n, wanted, budget),
            SequencePlot::ID => SequencePlot::sketch(&[self.steps()], budget).map(Block::Plot),
            Tree::ID => self.tree.as_ref().map(|tree| tree.chart(None)),
            _ => self
                .problem
                .experiments
                .sketch(wanted, self.steps(), budget),
        }
    }

    fn appendix(&self, terms: &[Number], budget: &Budget) -> Appendix {
        let Problem {
            rule,
            general,
            open_starts,
            ..
        } = &self.problem;
        let question = Question {
            lacks_starts: !open_starts.is_empty() && open_starts.len() == general.starts().len(),
            preamble: self.problem.preamble.as_ref(),
            ..Question::default()
        };
        let mut appendix = solution::with_inexact_starts(general, &question);
        if let Some(guessed) = &self.problem.guessed {
            appendix
                .sections
                .splice(..0, guessed.section(rule.name(), rule.notation(), budget));
        }
        if let Some(claim) = &self.problem.claim {
            let solved = appendix.solved.iter();
            let (section, judged) = claim.judged(Evidence {
                system: general.system(),
                chosen: 0,
                firsts: vec![general.first()],
                terms,
                rules: vec![Some(general)],
                formulas: solved.filter_map(|solved| solved.known(0)).collect(),
                open_starts,
            });
            appendix.sections.push(section);
            appendix.claim = Some(judged);
        }
        appendix.sections.extend(
            self.tree
                .iter()
                .map(|tree| tree.picture(rule, self.strips.lift().is_some() && !self.is_far())),
        );
        orbit::add_to(&mut appendix, rule, terms, &self.names().value, budget);
        let experiments = &self.problem.experiments;
        experiments.add_to(&mut appendix, self.steps(), terms);
        if !rule.divides_index() {
            appendix.sections.extend(bifurcation::section(
                rule.system(),
                self.has_parameter,
                budget,
            ));
        }
        super::residues::add_to(&mut appendix, rule);
        choices::add_to(&mut appendix, rule.system(), self.problem.n.into());
        let theorems = theorems::section(rule, self.problem.asked, &self.problem.terms, budget);
        appendix.sections.extend(theorems);
        if solution::is_writable(rule, budget) {
            let mut typed = Rule::clone(rule);
            open_starts.iter().for_each(|&index| typed.forget(index));
            appendix.rule = Some(typed.definition().to_text());
        }
        if !self.is_far() {
            let why_none = self.strips.why_none(rule.system(), &self.scene);
            appendix.summaries.extend(why_none);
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
        let terms = RuleTerms::new(rule, rule.after_stated());
        strips::walk_through(
            rule.system(),
            0,
            rule.first(),
            &|index| terms.term(index, budget).ok(),
            budget,
        )
    }
}
