//! For a rule that takes a least or a greatest value, as in dynamic programming: which options win,
//! traced back from the term that is asked for.

use std::cell::RefCell;

use super::table::working::constant;
use crate::algebra::{Budget, MILLION, Value};
use crate::document::{Appendix, Block, Importance, Section, Table};
use crate::eval::{Evaluator, Exact, TermId};
use crate::markup::{Math, Prose, math, prose};
use crate::model::{Equation, System};
use crate::recurrence::OnDemand;
use crate::solve::Writer;
use crate::syntax::{Expr, Fold, Form, Function, Operator, Relation, Series, Typesetter};

const TRACING_WORK: u64 = 300 * MILLION;
const MOST_STEPS: usize = 40;
/// A longer list of options is not written out.
const MOST_OPTIONS: usize = 16;

/// The letter of a range, and the value of it that an option has.
type Pick = (char, i64);

/// A term, and the option that gives it.
struct Step {
    term: TermId,
    /// With a number for each index.
    option: Expr,
    picks: Vec<Pick>,
    /// The letter that two words share, if the step is taken because they do.
    matched: Option<char>,
}

struct Tracer<'a> {
    system: &'a System,
    terms: RefCell<OnDemand>,
    budget: &'a Budget,
}

pub(super) fn add_to(appendix: &mut Appendix, system: &System, wanted: TermId) {
    let chooses = |part: &Expr| part.has_term() && best_of(part).is_some();
    if !system
        .equations()
        .flat_map(Equation::parts)
        .flat_map(Expr::parts)
        .any(chooses)
    {
        return;
    }
    let tracer = Tracer {
        system,
        terms: RefCell::default(),
        budget: &Budget::new(TRACING_WORK),
    };
    let Some((steps, is_whole)) = tracer.steps(wanted).filter(|(steps, _)| !steps.is_empty())
    else {
        return;
    };
    let Some(rows) = steps
        .iter()
        .map(|step| tracer.row(step))
        .collect::<Option<Vec<_>>>()
    else {
        return;
    };
    let mut blocks = Vec::from_iter(tracer.all_options(wanted).map(Block::Formula));
    blocks.push(Block::Table(Table::new(
        &["term", "best option", "in numbers"],
        rows,
    )));
    let caveat = if is_whole {
        if let Some(summary) = tracer.summary(&steps) {
            appendix.add_finding(summary);
        }
        prose!("Where options tie, the first is taken.")
    } else {
        prose!("Only the first # steps are traced.", MOST_STEPS)
    };
    let note = prose!("traced back from $#$", system.term_name(wanted));
    appendix.sections.push(
        Section::new(Importance::Working, "The best choices", note, blocks).with_caveats([caveat]),
    );
}

/// For a least or a greatest value, the function that takes it.
fn best_of(expr: &Expr) -> Option<Function> {
    match &expr.form {
        Form::Call(function @ (Function::Min | Function::Max), _) => Some(*function),
        Form::Series(series) if series.fold == Fold::Min => Some(Function::Min),
        Form::Series(series) if series.fold == Fold::Max => Some(Function::Max),
        _ => None,
    }
}

impl Tracer<'_> {
    fn term(&self, term: TermId) -> Option<Value> {
        if let Some(given) = self.system.given(term, self.budget) {
            return Some(given);
        }
        if term.index.k.is_some() && self.system.is_outside(term) {
            return Some(Value::ZERO);
        }
        let mut terms = self.terms.borrow_mut();
        terms.term(self.system, term, self.budget).ok()
    }

    fn value(&self, expr: &Expr) -> Option<Value> {
        let domain = Exact {
            budget: self.budget,
            terms: &|term| self.term(term),
        };
        Evaluator::new(&domain, Vec::new(), 0).evaluate(expr).ok()
    }

    /// Rounded down, as an index is.
    fn whole(&self, expr: &Expr) -> Option<i64> {
        self.value(&Expr::call(Function::Floor, [expr.clone()]))?
            .to_whole()
    }

    fn id(&self, term: &Expr) -> Option<TermId> {
        TermId::at(
            term.sequence()?,
            &term.operands().into_iter().cloned().collect::<Vec<_>>(),
            &[],
            self.budget,
        )
    }

    /// Each with the value of its range's letter, if it comes from a range.
    fn options(&self, expr: &Expr) -> Option<Vec<(Expr, Option<Pick>)>> {
        let Form::Series(series) = &expr.form else {
            return Some(
                expr.operands()
                    .into_iter()
                    .map(|option| (option.clone(), None))
                    .collect(),
            );
        };
        let Series {
            variable,
            low,
            high,
            body,
            ..
        } = &**series;
        let range = -self.whole(&-low.clone())?..=self.whole(high)?;
        Some(
            range
                .map(|at| {
                    (
                        body.substituted(*variable, &at.into()),
                        Some((*variable, at)),
                    )
                })
                .collect(),
        )
    }

    /// With only the option that wins in the place of each choice, and a number for each index.
    fn decided(&self, expr: &Expr, picks: &mut Vec<Pick>) -> Option<Expr> {
        match &expr.form {
            _ if best_of(expr).is_some() && expr.has_term() => {
                let best = self.value(expr)?;
                let mut options = self.options(expr)?.into_iter();
                let (option, pick) =
                    options.find(|(option, _)| self.value(option).as_ref() == Some(&best))?;
                picks.extend(pick);
                self.decided(&option, picks)
            }
            Form::Call(Function::If, arguments) => {
                let branch = if self.value(&arguments[0])?.is_zero() {
                    2
                } else {
                    1
                };
                self.decided(arguments.get(branch)?, picks)
            }
            Form::Term { .. } | Form::Element { .. } => {
                expr.try_map(&mut |index| Some(self.whole(index)?.into()))
            }
            _ if !expr.has_term() && (!expr.has_list() || expr.is_comparison()) => {
                self.value(expr).map(constant)
            }
            Form::Series(_) => None,
            _ => expr.try_map(&mut |part| self.decided(part, picks)),
        }
    }

    /// In the order in which they are met, and whether they reach the boundary.
    fn steps(&self, wanted: TermId) -> Option<(Vec<Step>, bool)> {
        self.term(wanted)?;
        let mut steps: Vec<Step> = Vec::new();
        let mut pending = vec![wanted];
        while let Some(term) = pending.pop() {
            if steps.len() == MOST_STEPS {
                return Some((steps, false));
            }
            if self.system.stated(term).is_some() || self.system.is_outside(term) {
                continue;
            }
            let Some(case) = self
                .system
                .case_at(term, &|used| self.term(used), self.budget)
            else {
                continue;
            };
            let mut picks = Vec::new();
            let option = self.decided(&case.right, &mut picks)?;
            let used: Vec<TermId> = option.parts().filter_map(|part| self.id(part)).collect();
            if case.right.has_term() {
                pending.extend(used.into_iter().rev());
                let matched = case
                    .conditions
                    .iter()
                    .find_map(|condition| self.matched(condition));
                steps.push(Step {
                    term,
                    option,
                    picks,
                    matched,
                });
            }
        }
        Some((steps, true))
    }

    /// The letter in a condition such as x(3) = y(5).
    fn matched(&self, condition: &Expr) -> Option<char> {
        let Form::Chain(first, rest) = &condition.form else {
            return None;
        };
        match (&first.form, &rest[..]) {
            (Form::Element { array, .. }, [(Operator::Compare(Relation::Equal), _)])
                if array.is_word =>
            {
                char::from_u32(self.value(first)?.to_whole()?)
            }
            _ => None,
        }
    }

    fn typeset(&self, expr: &Expr) -> Math {
        Typesetter::for_rule(&self.system.names(), &[])
            .in_notation(self.system.notation())
            .bare(expr)
    }

    fn in_numbers(&self, expr: &Expr) -> Option<Expr> {
        match expr.form {
            Form::Term { .. } | Form::Element { .. } => self.value(expr).map(constant),
            _ => expr.try_map(&mut |part| self.in_numbers(part)),
        }
    }

    fn row(&self, step: &Step) -> Option<Vec<Prose>> {
        let picks = step
            .picks
            .iter()
            .map(|(letter, at)| math!(r",\quad #=#", letter, at));
        let option = Math::row([self.typeset(&step.option)].into_iter().chain(picks));
        let sides = [
            self.in_numbers(&step.option)?,
            constant(self.term(step.term)?),
        ];
        let numbers = Writer::chain(sides.iter().map(|side| vec![self.typeset(side)]));
        let option = match step.matched {
            Some(letter) => prose!("$#$, as # matches", option, letter.to_string()),
            None => prose!("$#$", option),
        };
        Some(vec![
            prose!("$#$", self.system.term_name(step.term)),
            option,
            prose!("$#$", Math::row(numbers)),
        ])
    }

    /// Such as r(3) = max(1 + 5, 5 + 1, 8 + 0) = 8.
    fn all_options(&self, term: TermId) -> Option<Vec<Math>> {
        let right = self
            .system
            .case_at(term, &|used| self.term(used), self.budget)?
            .right;
        let sides = [self.spelled_out(&right)?, constant(self.term(term)?)];
        Some(Writer::chain(
            [
                self.system.term_name(term),
                self.typeset(&sides[0]),
                self.typeset(&sides[1]),
            ]
            .map(|side| vec![side]),
        ))
    }

    fn spelled_out(&self, expr: &Expr) -> Option<Expr> {
        let Some(function) = best_of(expr) else {
            return match expr.form {
                Form::Chain(..) if !expr.is_comparison() && expr.has_term() => {
                    expr.try_map(&mut |part| self.spelled_out(part))
                }
                _ => self.in_numbers(&self.decided(expr, &mut Vec::new())?),
            };
        };
        let options = self
            .options(expr)
            .filter(|options| options.len() <= MOST_OPTIONS)?;
        let options: Option<Vec<Expr>> = options
            .iter()
            .map(|(option, _)| self.spelled_out(option))
            .collect();
        Some(Expr::call(function, options?))
    }

    /// What the choices come to: a common subsequence, or the items that are taken.
    fn summary(&self, steps: &[Step]) -> Option<Prose> {
        let mut matched: Vec<(TermId, char)> = steps
            .iter()
            .filter_map(|step| Some((step.term, step.matched?)))
            .collect();
        tiny_sort::stable::sort_by_key(&mut matched, |(term, _)| *term);
        if !matched.is_empty() {
            let word: String = matched.into_iter().map(|(_, letter)| letter).collect();
            let from = self.system.term_name(steps.first()?.term);
            return Some(prose!(
                "The letters that match on the way to $#$ spell “#”.",
                from,
                word
            ));
        }
        // An option with several listed values, as a product of matrices has, takes no one item.
        let mut items = Vec::new();
        for step in steps {
            let is_item = |part: &&Expr| matches!(part.form, Form::Element { .. });
            match step.option.parts().filter(is_item).collect::<Vec<_>>()[..] {
                [] => {}
                [item] => items.push(self.typeset(item)),
                _ => return None,
            }
        }
        let items = items.into_iter().map(|item| prose!("$#$", item));
        Some(prose!(
            "The best choices take #.",
            items.reduce(|all, next| prose!("#, #", all, next))?
        ))
    }
}
