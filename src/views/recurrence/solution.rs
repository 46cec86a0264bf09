//! What is found out about a rule: its formula, its order of growth, or why it has neither.

use std::rc::Rc;

use super::{growth, working};
use crate::algebra::{Budget, MILLION, Value};
use crate::document::{Appendix, Block, Importance, Section, Solved, SolvedAtPowers};
use crate::markup::{Math, Prose, math, prose};
use crate::model::{Class, Rule};
use crate::prove::{self, Extent};
use crate::solve::at_powers::{self, AtPowers};
use crate::solve::order::{self, OrderOfGrowth};
use crate::solve::{self, LONGEST_FORMULA, Solution, Unsolved, Working, Writer, portable_text};
use crate::syntax::Expr;

const SOLVING_WORK: u64 = 3000 * MILLION;
const GROWTH_WORK: u64 = 500 * MILLION;
/// In bytes. The working of a solution has the rule's values many times over, as text.
const LARGEST_VALUES: u64 = 1 << 20;

/// Whether the given values and the coefficients of the first step are short enough to write out.
pub(super) fn is_writable(rule: &Rule, budget: &Budget) -> bool {
    let summands = rule
        .summands(rule.after_stated(), budget)
        .unwrap_or_default();
    let coefficients = summands.iter().map(|summand| &summand.coefficient);
    rule.values()
        .chain(coefficients)
        .map(Value::bytes)
        .sum::<u64>()
        <= LARGEST_VALUES
}

/// What a rule is asked, beyond its formula.
#[derive(Default)]
pub(super) struct Question<'a> {
    /// Whether symbols stand for starting values that were not given.
    pub(super) lacks_starts: bool,
    /// How its unknown constants were found.
    pub(super) preamble: Option<&'a Working>,
    /// Whether the rule only restates a theorem, so that its formula is all that is wanted.
    pub(super) is_aside: bool,
}

struct Findings<'a> {
    rule: &'a Rc<Rule>,
    question: &'a Question<'a>,
    writer: Writer<'a>,
    solved: Result<(Solution, Extent), Unsolved>,
    at_powers: Option<AtPowers>,
    /// Or why no theorem gives it.
    growth: Result<OrderOfGrowth, Vec<Prose>>,
}

/// The answer, the sections that lead to it, and its keys in the report.
pub(super) fn appendix(rule: &Rc<Rule>, question: &Question) -> Appendix {
    let budget = &Budget::new(SOLVING_WORK);
    if !is_writable(rule, budget) {
        let reason = prose!("The rule’s values are too long to write into a formula.");
        return Appendix {
            answer: Some(without_formula(reason)),
            ..Appendix::default()
        };
    }
    let solved = solve::solve(rule, budget);
    let extent = solved
        .as_ref()
        .map_or_else(|_| prove::extent(rule, budget), |(_, extent)| *extent);
    let for_growth = &Budget::new(GROWTH_WORK);
    let at_powers = at_powers::solve(rule, for_growth).ok();
    // The report's formula is one for all n, and growth is about all n too.
    let ends = matches!(extent, Extent::EndsAt(_));
    let solution = solved.as_ref().ok().map(|(solution, _)| solution);
    let mut growth = Err(Vec::new());
    if !ends && !question.is_aside {
        growth = order::of(rule, solution, at_powers.as_ref(), for_growth);
    }
    let findings = Findings {
        rule,
        question,
        writer: Writer::new(rule, budget),
        solved,
        at_powers,
        growth,
    };
    let appendix = Appendix {
        answer: Some(findings.answer()),
        sections: findings.sections(ends),
        notes: end_note(rule, extent),
        ..Appendix::default()
    };
    if ends {
        appendix
    } else {
        findings.reported(appendix)
    }
}

fn without_formula(reason: Prose) -> Section {
    Section::answer(Prose::default(), []).with_caveats([reason])
}

fn end_note(rule: &Rule, extent: Extent) -> Vec<String> {
    match extent {
        Extent::EndsAt(last) => {
            let next = rule.name().at(last + 1).plain();
            vec![format!(
                "The sequence ends at {} = {last}: the rule gives no {next}.",
                rule.variable()
            )]
        }
        Extent::Endless | Extent::Unknown => Vec::new(),
    }
}

impl Findings<'_> {
    fn solution(&self) -> Option<&Solution> {
        self.solved.as_ref().ok().map(|(solution, _)| solution)
    }

    /// The order, where that is the answer: a rule with O or ≤ asks for no more.
    fn leading_growth(&self) -> Option<&OrderOfGrowth> {
        if self.solved.is_ok() && self.rule.bounds().is_empty() {
            return None;
        }
        self.growth.as_ref().ok()
    }

    fn answer(&self) -> Section {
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
        let caveat = |zero: &Expr| prose!("The case $#=0$ is excluded.", self.writer.inline(zero));
        excluded.iter().map(caveat).collect()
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

    fn tried<'a>(&'a self, unsolved: &'a Unsolved) -> Vec<&'a Prose> {
        unsolved
            .tried
            .iter()
            .chain(self.growth.as_ref().err().into_iter().flatten())
            .collect()
    }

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

    fn sections(&self, ends: bool) -> Vec<Section> {
        let mut sections = Vec::new();
        let exact = self
            .solution()
            .map(|solution| &solution.working)
            .or(self.at_powers.as_ref().map(|powers| &powers.working));
        if let Some(growth) = self.leading_growth() {
            sections.push(working::main(&growth.working));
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
            sections.extend(growth::section(
                spectrum,
                self.rule.variable(),
                self.writer.textbook,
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

    /// With its keys in the report.
    fn reported(&self, appendix: Appendix) -> Appendix {
        let solved = |formula: &Expr, from: i64| {
            Some(Solved {
                formula: portable_text(formula)?,
                from: from.max(self.rule.first()).to_string(),
            })
        };
        let function = match &self.solved {
            Ok((solution, _)) => &solution.generating_function,
            Err(unsolved) => &unsolved.generating_function,
        };
        let general = self
            .solution()
            .and_then(|solution| solution.general.as_ref())
            .filter(|_| !self.question.is_aside);
        let at_powers = self.at_powers.as_ref().and_then(|powers| {
            Some(SolvedAtPowers {
                base: powers.base.to_string(),
                formula: portable_text(&powers.formula)?,
                from: powers.from.to_string(),
            })
        });
        let growth = self.growth.as_ref().ok();
        Appendix {
            solved: self
                .solution()
                .and_then(|solution| solved(&solution.formula, solution.from)),
            general: general.and_then(|general| solved(&general.formula, general.from)),
            at_powers,
            growth: growth.and_then(OrderOfGrowth::portable_text),
            generating_function: function.as_ref().map(Expr::to_text),
            summaries: growth
                .iter()
                .flat_map(|growth| &growth.caveats)
                .map(Prose::plain)
                .collect(),
            ..appendix
        }
    }
}
