//! One case of a rule, and which of its terms is the newest.

use std::cmp::Reverse;

use super::RuleError;
use crate::algebra::{Budget, MILLION, Symbol, Value};
use crate::eval::value_of;
use crate::markup::Ink;
use crate::syntax::rule::Case;
use crate::syntax::{Diagnostic, Expr, Form, Function, Operator, Source, Span};

/// For the summands that hold terms, in the order typed.
const SUMMAND_INKS: [Ink; 5] = [
    Ink::Primary,
    Ink::Secondary,
    Ink::EarlierStart,
    Ink::Product,
    Ink::Alternate,
];
/// Both limits of each sum are tried, so the work doubles with each one inside another.
const DEEPEST_SUMS: usize = 4;

/// The index `stride` · n + `offset`. Of two, the greater is the later for large n.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Progression {
    pub(crate) stride: i64,
    pub(crate) offset: i64,
}

#[derive(Clone)]
pub(crate) struct Equation {
    pub(crate) case: Case,
    pub(crate) newest: Progression,
    /// For an equation that must be solved for its newest term: what is 0 when it holds.
    pub(super) residual: Option<Expr>,
    /// How many places back the oldest term outside any sum is.
    pub(crate) order: i64,
    /// The colour of each summand.
    pub(crate) inks: Vec<(Span, Ink)>,
}

/// A term whose index is a progression, at least at one end of the sums around it.
struct Occurrence {
    index: Progression,
    span: Span,
    is_in_sum: bool,
}

pub(super) fn progression(
    index: &Expr,
    variable: char,
    constants: &[(char, Value)],
    budget: &Budget,
) -> Option<Progression> {
    let symbol = Symbol::new(variable, &[]);
    let letters = [constants, &[(variable, Value::symbol(symbol))]].concat();
    let coefficients = value_of(index, &letters, budget)
        .ok()?
        .coefficients_in(symbol, 1)?;
    let whole = |at: usize| coefficients[at].to_whole::<i32>().map(i64::from);
    Some(Progression {
        stride: whole(1)?,
        offset: whole(0)?,
    })
}

fn occurrences(
    expr: &Expr,
    sums: usize,
    index_of: &dyn Fn(&Expr) -> Option<Progression>,
) -> Vec<Occurrence> {
    match &expr.form {
        Form::Term(index) if !index.has_term() => index_of(index)
            .map(|index| Occurrence {
                index,
                span: expr.span,
                is_in_sum: sums > 0,
            })
            .into_iter()
            .collect(),
        Form::Series(_) if sums == DEEPEST_SUMS => Vec::new(),
        Form::Series(series) => {
            let ends = [&series.low, &series.high].map(|limit| {
                move |index: &Expr| index_of(&index.substituted(series.variable, limit))
            });
            ends.iter()
                .flat_map(|end| occurrences(&series.body, sums + 1, end))
                .collect()
        }
        _ => expr
            .operands()
            .into_iter()
            .flat_map(|part| occurrences(part, sums, index_of))
            .collect(),
    }
}

impl Equation {
    pub(super) fn new(
        case: &Case,
        source: &Source,
        constants: &[(char, Value)],
        budget: &Budget,
    ) -> Result<Self, Diagnostic> {
        let index_of = |index: &Expr| progression(index, case.variable, constants, budget);
        let [left, right] = [&case.left, &case.right].map(|side| occurrences(side, 0, &index_of));
        let is_solved = matches!(case.left.form, Form::Term(_));
        let all = || left.iter().chain(&right);
        // In a(n) = Σ a(2k)…, the left side says what is defined.
        let candidates =
            all().filter(|term| term.index.stride > 0 && !(is_solved && term.is_in_sum));
        let newest = candidates.map(|term| term.index).max().ok_or_else(|| {
            Diagnostic::at(case.left.span.to(case.right.span), RuleError::NoNewestTerm)
        })?;
        let newest_terms = |side: &[Occurrence]| -> Vec<Span> {
            side.iter()
                .filter(|term| term.index == newest)
                .map(|term| term.span)
                .collect()
        };
        let is_explicit =
            is_solved && !newest_terms(&left).is_empty() && newest_terms(&right).is_empty();
        if !is_explicit {
            refuse_unbraced_shifts(source, all().map(|term| term.span))?;
        }
        let residual = (!is_explicit).then(|| match (case.left.is(0), case.right.is(0)) {
            (true, _) => case.right.clone(),
            (_, true) => case.left.clone(),
            _ => Expr {
                form: Form::Chain(
                    Box::new(case.left.clone()),
                    vec![(Operator::Minus, case.right.clone())],
                ),
                span: case.left.span.to(case.right.span),
            },
        });
        let outside = || all().filter(|term| !term.is_in_sum && term.index.stride == newest.stride);
        let order = outside()
            .map(|term| newest.offset - term.index.offset)
            .max()
            .unwrap_or(0);
        let uncoloured: Vec<Span> = outside()
            .filter(|term| term.index == newest)
            .map(|term| term.span)
            .collect();
        let mut inks = Vec::new();
        for side in [&case.left, &case.right]
            .into_iter()
            .filter(|side| !side.is(0))
        {
            colour(side, &uncoloured, &mut inks);
        }
        Ok(Self {
            case: case.clone(),
            newest,
            residual,
            order,
            inks,
        })
    }

    /// The lower, the sooner it is tried: what is more particular beats what is more general.
    pub(super) fn precedence(&self) -> impl Ord + use<> {
        (
            self.case.rank,
            Reverse(self.case.conditions.len()),
            self.newest.stride == 1,
        )
    }

    /// The value of the running letter at which the newest term has this index.
    pub(super) fn variable_at(&self, index: i64) -> Option<i64> {
        let Progression { stride, offset } = self.newest;
        ((index - offset) % stride == 0).then_some((index - offset) / stride)
    }

    pub(crate) fn is_recursive(&self) -> bool {
        self.residual.is_some() || self.case.right.has_term()
    }

    pub(crate) fn parts(&self) -> impl Iterator<Item = &Expr> {
        [&self.case.left, &self.case.right]
            .into_iter()
            .chain(&self.case.conditions)
    }

    /// Whether the newest term depends on the one before it alone.
    pub(super) fn is_map(&self, constants: &[(char, Value)]) -> bool {
        let budget = Budget::new(MILLION);
        let variable = self.case.variable;
        let lag = |index: &Expr| {
            progression(index, variable, constants, &budget)
                .filter(|index| index.stride == 1)
                .map(|index| self.newest.offset - index.offset)
        };
        fn is_autonomous(expr: &Expr, variable: char, lag: &dyn Fn(&Expr) -> Option<i64>) -> bool {
            match &expr.form {
                Form::Term(index) => matches!(lag(index), Some(0 | 1)),
                Form::Call(Function::Cycle, _) => false,
                _ => {
                    expr.as_letter() != Some(variable)
                        && expr
                            .operands()
                            .into_iter()
                            .all(|part| is_autonomous(part, variable, lag))
                }
            }
        }
        // A range such as n > 0 only says where the map starts.
        let is_range = |part: &Expr| {
            !part.has_term()
                && part.is_comparison()
                && part
                    .operands()
                    .iter()
                    .all(|side| side.as_letter().is_some() || side.as_constant().is_some())
        };
        self.order == 1
            && self
                .parts()
                .all(|part| is_range(part) || is_autonomous(part, variable, &lag))
    }

    pub(super) fn ink_at(&self, span: Span) -> Option<Ink> {
        self.inks
            .iter()
            .find(|(part, _)| part.contains(span))
            .map(|part| part.1)
    }
}

fn is_sum_of_terms(form: &Form) -> bool {
    let Form::Chain(first, rest) = form else {
        return false;
    };
    matches!(rest[0].0, Operator::Plus | Operator::Minus)
        && (first.has_term() || rest.iter().any(|link| link.1.has_term()))
}

/// Gives each innermost summand a colour. Those with the newest term have none.
fn colour(summand: &Expr, newest: &[Span], inks: &mut Vec<(Span, Ink)>) {
    if is_sum_of_terms(&summand.form) {
        summand
            .operands()
            .into_iter()
            .for_each(|inner| colour(inner, newest, inks));
    } else if !summand.has_term() {
        inks.push((summand.span, Ink::Forcing));
    } else if summand.find(&is_sum_of_terms).is_some() && !matches!(summand.form, Form::Term(_)) {
        summand
            .operands()
            .into_iter()
            .filter(|part| part.has_term())
            .for_each(|part| colour(part, newest, inks));
    } else if !newest.iter().any(|&term| summand.span.contains(term)) {
        let count = inks.iter().filter(|part| part.1 != Ink::Forcing).count();
        inks.push((summand.span, SUMMAND_INKS[count % SUMMAND_INKS.len()]));
    }
}

/// `a_n = a_n-1 + 1` is read with aₙ on both sides, which is hardly what was meant.
fn refuse_unbraced_shifts(
    source: &Source,
    terms: impl Iterator<Item = Span>,
) -> Result<(), Diagnostic> {
    let shift = |term: Span| {
        let (_, index) = source
            .text(term)
            .split_once('_')
            .filter(|(_, index)| index.chars().count() == 1)
            .map(|(name, index)| (name.to_owned(), index.to_owned()))?;
        let after = source.text(Span {
            start: term.end,
            end: term.end + 6,
        });
        let digits = after
            .strip_prefix(['+', '-', '−'])?
            .chars()
            .take_while(char::is_ascii_digit)
            .count();
        (digits > 0).then(|| Span {
            start: term.end - index.chars().count(),
            end: term.end + 1 + digits,
        })
    };
    let mut shifts: Vec<Span> = terms.filter_map(shift).collect();
    tiny_sort::stable::sort_by_key(&mut shifts, |shift| Reverse(shift.start));
    shifts.dedup();
    let Some(&first) = shifts.last() else {
        return Ok(());
    };
    let braced = shifts
        .iter()
        .fold(source.text(source.whole()), |text, &shift| {
            Source::new(&text).with(shift, &format!("{{{}}}", source.text(shift)))
        });
    Err(Diagnostic::at(first, RuleError::UnbracedShift).offering([braced]))
}
