//! The sections that lead to the answer: the working, other methods, and what was tried.

use super::Findings;
use crate::document::{Block, Importance, Section};
use crate::markup::{Math, Prose, math, prose};
use crate::model::Class;
use crate::solve::{Solution, Unsolved, Working, Writer};
use crate::syntax::Expr;
use crate::views::recurrence::{growth, working};

impl Findings<'_> {
    /// With the finding of the unknown constants before it.
    fn whole_working(&self, working: &Working) -> Working {
        let mut whole = working.clone();
        whole.steps.splice(
            ..0,
            self.question
                .preamble
                .iter()
                .flat_map(|preamble| preamble.steps.clone()),
        );
        whole
    }

    pub(super) fn sections(&self, ends: bool) -> Vec<Section> {
        let mut sections = Vec::new();
        let exact = self
            .solution()
            .map(|solution| &solution.working)
            .or(self.at_powers.as_ref().map(|powers| &powers.working));
        if let Some(growth) = self.leading_growth() {
            sections.push(working::main(&growth.working));
            let by_levels = growth.by_levels.iter();
            sections.extend(by_levels.map(|levels| working::further("Level by level", levels)));
            let exact =
                exact.map(|exact| working::further("Exact formula", &self.whole_working(exact)));
            let as_equation = prose!(
                "This takes the rule as an equation, with its constants as they are read above."
            );
            let caveat = (!self.rule.bounds().is_empty()).then_some(as_equation);
            sections.extend(exact.map(|section| section.with_caveats(caveat)));
        } else {
            sections.extend(exact.map(|exact| working::main(&self.whole_working(exact))));
            // Nobody asks how fast a map or a gambler's chance grows.
            let is_asked =
                self.rule.fixed_by().is_empty() && !matches!(self.rule.class(), Class::Map);
            if is_asked && let Ok(growth) = &self.growth {
                sections.push(
                    working::further("Order of growth", &growth.working)
                        .with_caveats(growth.caveats.clone()),
                );
            }
        }
        match &self.solved {
            Ok((solution, _)) => sections.extend(self.sections_of(solution, ends)),
            Err(unsolved) => sections.extend(self.sections_without(unsolved)),
        }
        sections
    }

    fn sections_of(&self, solution: &Solution, ends: bool) -> Vec<Section> {
        let mut sections = Vec::new();
        if !self.question.is_aside && self.leading_growth().is_none() {
            sections.extend(solution.alternatives.iter().map(working::alternative));
        }
        if let Some(function) = &solution.generating_function {
            let plain = self.generating_function(function);
            if sections.iter().all(|section| section.id != plain.id) {
                sections.push(plain);
            }
        }
        if !ends && let Some(spectrum) = &solution.spectrum {
            let is_bound = !self.rule.bounds().is_empty();
            sections.extend(growth::section(
                spectrum,
                self.rule.variable(),
                self.writer.textbook,
                is_bound,
            ));
        }
        sections
    }

    fn sections_without(&self, unsolved: &Unsolved) -> Vec<Section> {
        let mut sections = Vec::from_iter(
            unsolved
                .generating_function
                .iter()
                .map(|function| self.generating_function(function)),
        );
        let tried = self.tried(unsolved);
        if !tried.is_empty() {
            let has_answer =
                self.growth.is_ok() || self.at_powers.is_some() || self.rule.map_from().is_some();
            let importance = if has_answer {
                Importance::Further
            } else {
                Importance::Working
            };
            let blocks = tried.into_iter().cloned().map(Block::Text);
            sections.push(Section::new(
                importance,
                "What was tried",
                Prose::default(),
                blocks,
            ));
        }
        sections
    }

    fn generating_function(&self, function: &Expr) -> Section {
        let writer = &self.writer;
        let n = writer.variable;
        let series: Math = math!("∑_{#≥#} # z^#", n, self.rule.first(), writer.term(), n);
        let function = writer.typeset(&writer.textbook.generating_function(function));
        let blocks = [Block::Formula(Writer::chain([vec![series], function]))];
        Section::further("Generating function", Prose::default(), blocks)
    }
}
