//! The solution of a rule as its answer, or the reason why there is none.

use std::rc::Rc;

use super::growth;
use super::working::{LONGEST_FORMULA, Writer};
use crate::algebra::{Budget, MILLION, Value};
use crate::document::{Appendix, Block, Section, Solved};
use crate::markup::{Math, Prose, prose};
use crate::model::{Class, Rule};
use crate::prove::{self, Extent};
use crate::solve::{self, Method, Solution, Textbook};

const SOLVING_WORK: u64 = 3000 * MILLION;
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

fn without_formula(reason: Prose) -> Appendix {
    Appendix {
        answer: Some(Section::answer(Prose::default(), []).with_caveats([reason])),
        ..Appendix::default()
    }
}

/// The answer, the sections that lead to it, and its keys in the report.
pub(super) fn appendix(rule: &Rc<Rule>) -> Appendix {
    let budget = &Budget::new(SOLVING_WORK);
    if !is_writable(rule, budget) {
        return without_formula(prose!(
            "The rule’s values are too long to write into a formula."
        ));
    }
    let textbook = Textbook {
        notation: rule.notation(),
        budget,
    };
    let writer = Writer { rule, textbook };
    let Ok((solution, extent)) = solve::solve(rule, budget) else {
        return Appendix {
            notes: end_note(rule, prove::extent(rule, budget)),
            ..without_formula(why_unsolved(rule, &writer, budget))
        };
    };
    let mut appendix = Appendix {
        answer: Some(answer(&writer, &solution, extent)),
        sections: vec![writer.working(&solution)],
        notes: end_note(rule, extent),
        ..Appendix::default()
    };
    if let Some(function) = &solution.generating_function {
        appendix.sections.push(writer.generating_function(function));
    }
    // The report's formula is one for all n, and growth is about all n too.
    if let Extent::EndsAt(_) = extent {
        return appendix;
    }
    if let Method::Characteristic(working) = &solution.method {
        let roots = growth::section(working, rule.variable(), textbook);
        appendix.sections.extend(roots);
    }
    Appendix {
        solved: solution.portable_text().map(|formula| Solved {
            formula,
            from: solution.from.max(rule.first()).to_string(),
        }),
        generating_function: solution
            .generating_function
            .map(|function| function.to_text()),
        ..appendix
    }
}

fn answer(writer: &Writer, solution: &Solution, extent: Extent) -> Section {
    let variable = writer.rule.variable();
    let from = solution.from.max(writer.rule.first());
    let range = match extent {
        Extent::Endless => prose!("for $#≥#$", variable, from),
        Extent::EndsAt(last) => {
            prose!("for $#≤#≤#$, where the sequence ends", from, variable, last)
        }
        Extent::Unknown => prose!(
            "for $#≥#$ as far as it and the rule have values",
            variable,
            from
        ),
    };
    let excluded = solution.excluded.iter().map(|excluded| {
        prose!(
            "The case $#=0$ is excluded.",
            Math::row(writer.pieces(excluded))
        )
    });
    let question = prose!("Find a formula for $#$.", writer.term());
    let note = prose!("#, proved by putting it into the rule", range);
    Section::answer(note, writer.formula(solution))
        .with_caveats(excluded)
        .asking(Prose::default(), [Block::Text(question)])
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

fn why_unsolved(rule: &Rc<Rule>, writer: &Writer, budget: &Budget) -> Prose {
    if budget.has_run_out() {
        return prose!("The search for a formula took too much work and was stopped.");
    }
    if let Some((formula, at)) = solve::refuted(rule, budget)
        .filter(|(formula, _)| formula.to_text().len() <= LONGEST_FORMULA)
    {
        let formula = Math::row(writer.pieces(&formula));
        return prose!(
            "No formula found. The recursive equation alone would give $#$, but the other cases
            refute that at $#=#$.",
            formula,
            rule.variable(),
            at
        );
    }
    let kind = match rule.class() {
        _ if !rule.missing_starts().is_empty() => "a rule that lacks a starting value",
        Class::ConstantCoefficients { .. } => "this rule with constant coefficients",
        Class::VariableCoefficients(_) => "this linear rule, whose coefficients change",
        Class::DivideAndConquer => "a rule of divide and conquer",
        Class::History => "a rule over a whole range of earlier terms",
        Class::Convolution => "a convolution",
        Class::Map => "a map that is not linear",
        Class::Other => "a rule of this kind",
    };
    prose!(
        "No formula found. This page has no method for #; one may still exist.",
        kind
    )
}
