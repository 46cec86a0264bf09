//! The section "Answer": the order of growth, the general solution or the formula, or why there is
//! none.

use super::{Findings, exclusions, without_formula};
use crate::document::{Block, Section};
use crate::markup::{Prose, math, prose};
use crate::model::Class;
use crate::prove::Extent;
use crate::solve::at_powers::AtPowers;
use crate::solve::order::OrderOfGrowth;
use crate::solve::{self, LONGEST_FORMULA, Solution, Unsolved};
use crate::syntax::Expr;

impl Findings<'_> {
    pub(super) fn answer(&self) -> Section {
        let term = self.writer.term();
        let (answer, question) = match (self.leading_growth(), &self.solved, &self.at_powers) {
            (Some(growth), ..) => (
                self.growth_answer(growth),
                prose!("Find the order of growth of $#$.", term),
            ),
            (None, Ok((solution, extent)), _) => match &solution.general {
                Some(general) if self.question.lacks_starts => {
                    let note = prose!("the general solution #", self.range(general.from, *extent));
                    let formula = Block::Solution(general.shown.clone(), general.formula.to_text());
                    (
                        self.with_legend(note, formula, solution),
                        prose!("Find the general solution."),
                    )
                }
                _ => {
                    let formula =
                        Block::Solution(solution.shown.clone(), solution.formula.to_text());
                    (
                        self.with_legend(self.range(solution.from, *extent), formula, solution),
                        prose!("Find a formula for $#$.", term),
                    )
                }
            },
            (None, Err(_), Some(powers)) => {
                let formula = Block::Solution(
                    self.writer.result(&powers.formula),
                    powers.formula.to_text(),
                );
                let answer = Section::answer(self.where_powers(powers), [formula])
                    .with_caveats(self.excluded(&powers.excluded));
                (
                    answer,
                    prose!(
                        "Find a formula for $#$ at the powers of #.",
                        term,
                        powers.base
                    ),
                )
            }
            (None, Err(unsolved), None) => return without_formula(self.why_unsolved(unsolved)),
        };
        answer.asking(Prose::default(), [Block::Text(question)])
    }

    fn with_legend(&self, range: Prose, formula: Block, solution: &Solution) -> Section {
        let legend = solution.legend.iter().cloned().map(Block::Text);
        let note = prose!("#, proved by putting it into the rule", range);
        Section::answer(note, [formula].into_iter().chain(legend))
            .with_caveats(self.excluded(&solution.excluded))
    }

    fn growth_answer(&self, growth: &OrderOfGrowth) -> Section {
        let text = growth.portable_text().unwrap_or_default();
        let mut answer = Section::answer(
            growth.reason.clone(),
            [Block::Growth(growth.statement.clone(), text)],
        );
        answer.caveats.clone_from(&growth.caveats);
        if let Some(powers) = &self.at_powers
            && self.rule.bounds().is_empty()
            && powers.is_short()
        {
            let mut formula = self.writer.result(&powers.formula);
            let k = self.rule.spare_letters("kmj").next().unwrap_or('k');
            formula.push(math!(
                r"{}\quad\text{for }#=#^#",
                self.writer.variable,
                powers.base,
                k
            ));
            if powers.from > self.rule.base().max(1) {
                formula.push(math!("{}≥#", powers.from));
            }
            answer.blocks.push(Block::Formula(formula));
            answer.caveats.extend(self.excluded(&powers.excluded));
        }
        answer
    }

    fn where_powers(&self, powers: &AtPowers) -> Prose {
        let n = self.writer.variable;
        prose!("where $#≥#$ is a power of #", n, powers.from, powers.base)
    }

    fn range(&self, from: i64, extent: Extent) -> Prose {
        let n = self.writer.variable;
        let from = from.max(self.rule.first());
        match extent {
            Extent::Endless => prose!("for $#≥#$", n, from),
            Extent::EndsAt(last) => prose!("for $#≤#≤#$, where the sequence ends", from, n, last),
            Extent::Unknown => prose!("for $#≥#$ as far as it and the rule have values", n, from),
        }
    }

    fn excluded(&self, excluded: &[Expr]) -> Vec<Prose> {
        exclusions(excluded, &self.writer)
    }

    fn why_unsolved(&self, unsolved: &Unsolved) -> Prose {
        let (rule, budget) = (self.rule, self.writer.textbook.budget);
        if budget.has_run_out() {
            return prose!("The search for a formula took too much work and was stopped.");
        }
        if let Some((formula, at)) = solve::refuted(rule, budget)
            .filter(|(formula, _)| formula.to_text().len() <= LONGEST_FORMULA)
        {
            return prose!(
                "No formula found. The recursive equation alone would give $#$, but the other cases
                refute that at $#=#$.",
                self.writer.inline(&formula),
                rule.variable(),
                at
            );
        }
        if !self.tried(unsolved).is_empty() {
            return prose!("No formula found by the methods that were tried; one may still exist.");
        }
        let kind = match rule.class() {
            _ if !rule.missing_starts().is_empty() => "a rule that lacks a starting value",
            Class::ConstantCoefficients(_) => "this rule with constant coefficients",
            Class::VariableCoefficients(_) => "this linear rule, whose coefficients change",
            Class::DivideAndConquer => "this rule of divide and conquer",
            Class::History => "this rule over a whole range of earlier terms",
            Class::Convolution => "this convolution",
            Class::Map => "this map",
            Class::Other => "a rule of this kind",
        };
        prose!(
            "No formula found. This page has no method for #; one may still exist.",
            kind
        )
    }
}
