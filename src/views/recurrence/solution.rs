//! The solution of a rule, its working and its roots, as cards.

use std::rc::Rc;

use super::growth;
use crate::algebra::{Budget, MILLION, Value};
use crate::document::{Appendix, Block, Card, Solved};
use crate::markup::{Math, Prose, counted, math, prose};
use crate::model::{Class, Rule};
use crate::prove::{self, Extent};
use crate::solve::{self, Derivation, Method, Roots, Solution, roots};
use crate::syntax::{Expr, Typesetter};
use crate::views::wording::enumerated;

const SOLVING_WORK: u64 = 3000 * MILLION;
/// A longer formula is not typeset; the exports have it.
const LONGEST_FORMULA: usize = 900;
/// In bytes. The working of a solution has the rule's values many times over, as text.
const LARGEST_VALUES: u64 = 1 << 20;
const LISTED_ROOTS: usize = 12;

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
        solution: Some(Card::new(
            "Solution",
            Prose::default(),
            [Block::Text(reason)],
        )),
        ..Appendix::default()
    }
}

/// The solution's card, that of its roots, and its keys in the report.
pub(super) fn appendix(rule: &Rc<Rule>) -> Appendix {
    let budget = &Budget::new(SOLVING_WORK);
    if !is_writable(rule, budget) {
        return without_formula(prose!(
            "The rule’s values are too long to write into a formula."
        ));
    }
    let Ok((solution, extent)) = solve::solve(rule, budget) else {
        return Appendix {
            notes: end_note(rule, prove::extent(rule, budget)),
            ..without_formula(why_unsolved(rule, budget))
        };
    };
    let writer = Writer { rule, budget };
    let card = writer.card(&solution, extent);
    if let Extent::EndsAt(_) = extent {
        // The report's formula is one for all n, and growth is about all n too.
        return Appendix {
            solution: Some(card),
            notes: end_note(rule, extent),
            ..Appendix::default()
        };
    }
    let solved = solution.portable_text().map(|formula| Solved {
        formula,
        from: solution.from.max(rule.first()).to_string(),
    });
    let roots = if let Method::Characteristic(working) = &solution.method {
        growth::card(working, rule.variable(), budget)
    } else {
        None
    };
    Appendix {
        solution: Some(card),
        cards: roots.into_iter().collect(),
        solved,
        generating_function: solution
            .generating_function
            .map(|function| function.to_text()),
        ..Appendix::default()
    }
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

fn why_unsolved(rule: &Rc<Rule>, budget: &Budget) -> Prose {
    if budget.has_run_out() {
        return prose!("The search for a formula took too much work and was stopped.");
    }
    if let Some((formula, at)) = solve::refuted(rule, budget)
        .filter(|(formula, _)| formula.to_text().len() <= LONGEST_FORMULA)
    {
        let formula = formula.substituted('n', &rule.variable().into()).typeset();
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

struct Writer<'a> {
    rule: &'a Rule,
    budget: &'a Budget,
}

impl Writer<'_> {
    /// In the user's own letter for the index.
    fn pieces(&self, formula: &Expr) -> Vec<Math> {
        if formula.to_text().len() > LONGEST_FORMULA {
            return vec![math!(r"\text{(too long to show; the JSON export has it)}")];
        }
        Typesetter::default().pieces(&formula.substituted('n', &self.rule.variable().into()))
    }

    fn equation(&self, left: Math, right: &Expr) -> Vec<Math> {
        let mut pieces = self.pieces(right);
        pieces[0] = pieces[0].after_equals();
        [left].into_iter().chain(pieces).collect()
    }

    fn equal_to_zero(&self, left: &Expr) -> Vec<Math> {
        self.pieces(left)
            .into_iter()
            .chain([math!("{}=0")])
            .collect()
    }

    fn term(&self) -> Math {
        self.rule.name().at(self.rule.variable())
    }

    fn card(&self, solution: &Solution, extent: Extent) -> Card {
        let mut blocks = vec![Block::Solution(
            self.equation(self.term(), &solution.formula),
            solution.formula.to_text(),
        )];
        blocks.extend(solution.excluded.iter().map(|excluded| {
            Block::Text(prose!("The case $#=0$ is excluded.", excluded.typeset()))
        }));
        let steps = match &solution.method {
            Method::Characteristic(working) => {
                for roots in working
                    .roots
                    .iter()
                    .filter(|roots| !roots.is_single && roots.occurs_with.is_some())
                {
                    let sum = prose!("One sum runs over the roots $#$ of", working.letter);
                    blocks.extend([
                        Block::Text(sum),
                        Block::Formula(self.equal_to_zero(&roots.written)),
                    ]);
                    blocks.extend(self.decimals(roots).map(Block::Formula));
                }
                self.blackboard(working)
            }
            Method::Unrolled {
                ratio,
                forcing,
                unrolled,
            } => self.unrolling(ratio, forcing, unrolled, solution),
        };
        if let Some(function) = &solution.generating_function {
            let series = math!(
                "∑_{#≥#} # z^#",
                self.rule.variable(),
                self.rule.first(),
                self.term(),
                self.rule.variable()
            );
            blocks.push(Block::Folded(
                "Generating function".to_owned(),
                vec![Block::Formula(self.equation(series, function))],
            ));
        }
        blocks.push(Block::Folded("Steps".to_owned(), steps));
        let variable = self.rule.variable();
        let from = solution.from.max(self.rule.first());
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
        Card::new(
            "Solution",
            prose!("#, proved by putting it into the rule", range),
            blocks,
        )
    }

    fn decimals(&self, roots: &Roots) -> Option<Vec<Math>> {
        let discs = roots::isolated(roots.factor.as_ref()?, self.budget)?;
        let listed = discs
            .iter()
            .take(LISTED_ROOTS)
            .map(|disc| disc.decimal().map(|decimal| math!(r"{}#\quad", decimal)));
        listed
            .chain((discs.len() > LISTED_ROOTS).then(|| Some(math!("…"))))
            .collect()
    }

    fn blackboard(&self, working: &Derivation) -> Vec<Block> {
        let letter = working.letter;
        let mut steps = Vec::new();
        let mut step = |text: Prose, formulas: Vec<Vec<Math>>| {
            let number = steps
                .iter()
                .filter(|block| matches!(block, Block::Text(_)))
                .count()
                + 1;
            steps.push(Block::Text(prose!("#. #", number.to_string(), text)));
            steps.extend(formulas.into_iter().map(Block::Formula));
        };
        let own = || working.roots.iter().filter(|roots| roots.multiplicity > 0);
        if own().next().is_some() {
            let without = if working.particular.is_some() {
                ", without the forcing term"
            } else {
                ""
            };
            let equations = [&working.characteristic]
                .into_iter()
                .chain(&working.factored)
                .map(|side| self.equal_to_zero(side));
            step(
                prose!(
                    "Try $#=#^#$ in the rule#. That gives the characteristic equation.",
                    self.term(),
                    letter,
                    self.rule.variable(),
                    without
                ),
                equations.collect(),
            );
            step(
                prose!("Find its roots."),
                own().map(|roots| self.root(letter, roots)).collect(),
            );
        }
        if let Some(particular) = &working.particular {
            let resonance = if working.has_resonance {
                prose!(
                    " Its base is a root, so it needs higher powers of $#$.",
                    self.rule.variable()
                )
            } else {
                Prose::default()
            };
            step(
                prose!(
                    "Try a solution shaped like the forcing term, and compare coefficients.#",
                    resonance
                ),
                vec![self.pieces(particular)],
            );
        }
        step(
            prose!("So every solution has this form."),
            vec![self.equation(self.term(), &working.general)],
        );
        if !working.constants.is_empty() {
            let terms = enumerated(
                working
                    .fixed_by
                    .clone()
                    .map(|index| self.rule.name().at(index).plain()),
            );
            step(
                prose!("Fit the constants to #.", terms),
                working
                    .constants
                    .iter()
                    .map(|(name, value)| self.equation(name.typeset(), value))
                    .collect(),
            );
        }
        steps
    }

    fn root(&self, letter: char, roots: &Roots) -> Vec<Math> {
        let mut pieces = if roots.is_single {
            self.equation(Math::Letter(letter), &roots.written)
        } else {
            vec![Math::Letter(letter)]
        };
        let is_rational = roots.factor.as_ref().is_some_and(|factor| {
            factor.degree() == 1 && factor.coefficients()[0].as_rational().is_some()
        });
        match self.decimals(roots).filter(|_| !is_rational) {
            Some(decimals) => pieces.extend(decimals),
            None if !roots.is_single => pieces = self.equal_to_zero(&roots.written),
            None => {}
        }
        pieces.extend((roots.multiplicity > 1).then(|| {
            Math::Text(format!(
                " ({})",
                counted(roots.multiplicity, "time", "times")
            ))
        }));
        pieces
    }

    fn unrolling(
        &self,
        ratio: &Expr,
        forcing: &Expr,
        unrolled: &Expr,
        solution: &Solution,
    ) -> Vec<Block> {
        let factor = Expr::term(Expr::from('n') - 1.into());
        let step = (ratio.clone() * factor + forcing.clone())
            .substituted('n', &self.rule.variable().into());
        let mut steps = vec![
            Block::Text(prose!("1. Solve the rule for its newest term.")),
            Block::Formula(vec![
                self.term(),
                Typesetter::for_rule(std::slice::from_ref(self.rule.name()), &[])
                    .bare(&step)
                    .after_equals(),
            ]),
            Block::Text(prose!(
                "2. Put it into itself down to $#$. Whatever is added on the way is multiplied by
                all later coefficients.",
                self.rule.name().at(solution.from)
            )),
            Block::Formula(self.equation(self.term(), unrolled)),
        ];
        if unrolled.to_text() != solution.formula.to_text() {
            steps.extend([
                Block::Text(prose!("3. Write the product with factorials and powers.")),
                Block::Formula(self.equation(self.term(), &solution.formula)),
            ]);
        }
        steps
    }
}
