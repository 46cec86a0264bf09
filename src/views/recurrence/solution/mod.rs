//! What is found out about a rule: its formula, its order of growth, or why it has neither.

mod answer;
mod sections;

use std::rc::Rc;

use super::working;
use crate::algebra::{Budget, MILLION, Number, Value};
use crate::document::{Appendix, Block, Importance, Section, Solved, SolvedAtPowers};
use crate::markup::{Math, Prose, prose, value};
use crate::model::{Class, Rule};
use crate::prove::{self, Extent};
use crate::solve::at_powers::{self, AtPowers};
use crate::solve::order::{self, OrderOfGrowth};
use crate::solve::{self, Solution, Unsolved, Working, Writer, portable_text};
use crate::syntax::Expr;

const SOLVING_WORK: u64 = 3000 * MILLION;
const LIMIT_WORK: u64 = 200 * MILLION;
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
#[derive(Clone, Copy, Default)]
pub(super) struct Question<'a> {
    /// Whether none of its starting values was given.
    pub(super) lacks_starts: bool,
    /// How its unknown constants were found, or how it follows from a system.
    pub(super) preamble: Option<&'a Working>,
    /// Whether the rule only restates a theorem, so that its formula is all that is wanted.
    pub(super) is_aside: bool,
    /// Whether symbols stand for starts that are numbers, of which nothing may be assumed.
    pub(super) hides_numbers: bool,
    /// Whether the answer says in other words where the terms go.
    pub(super) tells_limit: bool,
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
    // The theorems take a symbol to be positive, which 3 − π is not.
    let is_signed = |value: &Value| {
        value.is_transcendental() && Number::Exact(value.clone()).to_f64() <= Some(0.0)
    };
    if !ends && !question.is_aside && !question.hides_numbers && !rule.values().any(is_signed) {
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
    let mut appendix = Appendix {
        answer: Some(findings.answer()),
        sections: findings.sections(ends),
        notes: end_note(rule, extent),
        ..Appendix::default()
    };
    if ends {
        return appendix;
    }
    if findings.growth.is_err() {
        add_cases(&mut appendix, rule, for_growth);
    }
    if let Some(solution) = findings.solution()
        && !question.is_aside
        && findings.leading_growth().is_none()
        && let Some(limit) = limit(rule, solution, "Limit")
    {
        // Of a map the fixed points say as much, and nobody asks where a gambler's chance tends.
        let is_told = question.tells_limit
            || matches!(rule.class(), Class::Map)
            || !rule.fixed_by().is_empty()
                && rule.linear().is_some_and(|linear| linear.order() > 1);
        limit.add_to(&mut appendix, is_told);
    }
    findings.reported(appendix)
}

/// The orders of growth of a rule that has a letter for its number of calls.
fn add_cases(appendix: &mut Appendix, rule: &Rc<Rule>, budget: &Budget) {
    let Some(cases) = order::by_cases(rule, budget) else {
        return;
    };
    // A rule with O or Θ asks for no more than the order.
    if !rule.bounds().is_empty()
        && let Some(last) = cases.steps.last()
    {
        let orders = last
            .formulas
            .iter()
            .map(|line| Block::Growth(line.clone(), Math::row(line.clone()).plain()));
        let question = Block::Text(prose!("Find the order of growth."));
        let answer = Section::answer(Prose::new(cases.method), orders);
        let exact = appendix
            .answer
            .replace(answer.asking(Prose::default(), [question]));
        // What the exact formula excludes stays with its working.
        let mut sections = appendix.sections.iter_mut();
        if let Some(working) = sections.find(|section| section.id == working::MAIN) {
            working
                .caveats
                .extend(exact.into_iter().flat_map(|exact| exact.caveats));
        }
    }
    let section = Section {
        importance: Importance::Working,
        ..working::further("Order of growth", &cases)
    };
    appendix
        .sections
        .retain(|section| section.id != "what-was-tried");
    appendix.sections.insert(0, section);
}

/// Where the terms of a formula go: as a section, and in one sentence if they converge.
pub(super) struct Limit {
    section: Section,
    finding: Option<Prose>,
}

pub(super) fn limit(rule: &Rc<Rule>, solution: &Solution, title: &str) -> Option<Limit> {
    let found = solve::limit::of(
        rule,
        &solution.formula,
        solution.from,
        &Budget::new(LIMIT_WORK),
    )?;
    Some(Limit {
        section: working::further(title, &found.working),
        finding: found.finding,
    })
}

impl Limit {
    pub(super) fn converges(&self) -> bool {
        self.finding.is_some()
    }

    /// With `is_told`, the answer has a sentence on it already.
    pub(super) fn add_to(self, appendix: &mut Appendix, is_told: bool) {
        appendix.sections.push(self.section);
        if let Some(finding) = self.finding
            && !is_told
        {
            appendix.add_finding(finding);
        }
    }
}

/// The same for a rule that may have a start without an exact form. Its formula has a symbol there.
pub(super) fn with_inexact_starts(rule: &Rc<Rule>, question: &Question) -> Appendix {
    let system = rule.system();
    if !system.has_inexact_starts() {
        return appendix(rule, question);
    }
    let question = Question {
        hides_numbers: true,
        ..*question
    };
    let mut appendix = appendix(&Rc::new(rule.with_symbolic_starts()), &question);
    if appendix.solved.is_some() {
        let meaning = |(term, symbol)| {
            let formula = system.inexact(term)?.to_text();
            let symbol = value::brief(symbol, 12).plain();
            Some(format!("In the formula, {symbol} stands for {formula}."))
        };
        appendix.notes.extend(system.starts().filter_map(meaning));
    }
    appendix
}

pub(super) fn without_formula(reason: Prose) -> Section {
    Section::answer(Prose::default(), []).with_caveats([reason])
}

/// A caveat for each expression that a formula needs not to be 0.
pub(super) fn exclusions(excluded: &[Expr], writer: &Writer) -> Vec<Prose> {
    let caveat = |zero: &Expr| prose!("The case $#=0$ is excluded.", writer.inline(zero));
    excluded.iter().map(caveat).collect()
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

    fn tried<'a>(&'a self, unsolved: &'a Unsolved) -> Vec<&'a Prose> {
        unsolved
            .tried
            .iter()
            .chain(self.growth.as_ref().err().into_iter().flatten())
            .collect()
    }

    /// With its keys in the report.
    fn reported(&self, appendix: Appendix) -> Appendix {
        let solved = |formula: &Expr, from: i64| {
            Some(Solved {
                formula: portable_text(formula)?,
                expr: formula.clone(),
                from: from.max(self.rule.first()).to_string(),
            })
        };
        let function = match &self.solved {
            Ok((solution, _)) => &solution.generating_function,
            Err(unsolved) => &unsolved.generating_function,
        };
        let general = match self.solution() {
            Some(solution) if !self.question.is_aside => solution.general.as_ref(),
            _ => None,
        };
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
