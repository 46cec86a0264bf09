//! One case of a rule, and which of its terms is the newest.

use std::cmp::Reverse;

use super::condition::Condition;
use super::error::RuleError;
use super::inks::Inks;
use crate::algebra::{Budget, Value};
use crate::eval::{Index, value_of};
use crate::syntax::{Case, Diagnostic, Expr, Form, Function, Operator, Progression, Span};

/// Both limits of each sum are tried, so the work doubles with each one inside another.
const DEEPEST_SUMS: usize = 4;

#[derive(Clone)]
pub(crate) struct Equation {
    /// As it was typed: to evaluate, and to show.
    pub(crate) case: Case,
    pub(super) guard: Condition,
    /// The sequence whose term it defines.
    pub(crate) sequence: usize,
    /// The letter that runs in that term's first index, and that index.
    pub(crate) variable: char,
    pub(crate) newest: Progression,
    /// The same for its second index, if it has one.
    pub(super) second: Option<(char, Progression)>,
    pub(super) precedence: Precedence,
    /// For an equation that must be solved for its newest term: what is 0 when it holds.
    pub(super) residual: Option<Expr>,
    /// How many places back the oldest term outside any sum is.
    pub(crate) order: i64,
    pub(crate) inks: Inks,
}

/// The lower, the sooner an equation is tried: what is more particular beats what is more general.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Precedence {
    OfTerm {
        rank: usize,
        conditions: Reverse<usize>,
        covers_all: bool,
    },
    /// T(n, 0) beats T(n, k) whatever conditions that has, and a boundary beats a recursion.
    OfCell {
        covers_all: bool,
        rank: usize,
        is_unconditional: bool,
        is_recursive: bool,
        conditions: Reverse<usize>,
    },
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
    let letters = [constants, &[(variable, Value::letter(variable))]].concat();
    Progression::of(&value_of(index, &letters, budget).ok()?, variable)
}

fn occurrences(
    expr: &Expr,
    sequence: usize,
    sums: usize,
    index_of: &dyn Fn(&Expr) -> Option<Progression>,
) -> Vec<Occurrence> {
    match &expr.form {
        Form::Term {
            sequence: own,
            indices,
        } if *own == sequence && !indices[0].has_term() => {
            let occurrence = |index| Occurrence {
                index,
                span: expr.span,
                is_in_sum: sums > 0,
            };
            index_of(&indices[0]).map(occurrence).into_iter().collect()
        }
        Form::Series(_) if sums == DEEPEST_SUMS => Vec::new(),
        Form::Series(series) => [&series.low, &series.high]
            .into_iter()
            .flat_map(|limit| {
                let at_limit = |index: &Expr| index_of(&index.substituted(series.variable, limit));
                occurrences(&series.body, sequence, sums + 1, &at_limit)
            })
            .collect(),
        _ => expr
            .operands()
            .into_iter()
            .flat_map(|part| occurrences(part, sequence, sums, index_of))
            .collect(),
    }
}

/// What is 0 when an equation holds.
pub(super) fn residual(case: &Case) -> Expr {
    if case.left.is(0) {
        return case.right.clone();
    }
    if case.right.is(0) {
        return case.left.clone();
    }
    Expr {
        form: Form::Chain(
            Box::new(case.left.clone()),
            vec![(Operator::Minus, case.right.clone())],
        ),
        span: case.left.span.to(case.right.span),
    }
}

/// A term of the sequence that an equation defines: of those on its first side with terms, the
/// first of the latest.
fn defined_term<'a>(
    case: &'a Case,
    variables: &[char],
    constants: &[(char, Value)],
    budget: &Budget,
) -> Option<&'a Expr> {
    let side = [&case.left, &case.right]
        .into_iter()
        .find(|side| side.has_term())?;
    if side.is_term() {
        return Some(side);
    }
    let index = |index: &Expr| {
        variables
            .iter()
            .find_map(|&letter| progression(index, letter, constants, budget))
    };
    let indices = |term: &Expr| term.operands().into_iter().map(index).collect::<Vec<_>>();
    side.parts()
        .filter(|part| part.is_term())
        .min_by_key(|term| Reverse(indices(term)))
}

impl Equation {
    /// `variables` are the letters that run in it.
    pub(super) fn new(
        case: &Case,
        variables: &[char],
        constants: &[(char, Value)],
        is_of_system: bool,
        budget: &Budget,
    ) -> Result<Self, Diagnostic> {
        let variable = variables.first().copied().unwrap_or('n');
        let equation = match defined_term(case, variables, constants, budget) {
            Some(Expr {
                form: Form::Term { sequence, indices },
                ..
            }) if indices.len() == 1 => {
                Self::with_one_index(case, *sequence, variable, constants, is_of_system, budget)
            }
            cell => cell.and_then(|cell| Self::with_two_indices(case, cell, constants, budget)),
        };
        equation.ok_or_else(|| {
            Diagnostic::at(case.left.span.to(case.right.span), RuleError::NoNewestTerm)
        })
    }

    fn with_one_index(
        case: &Case,
        sequence: usize,
        variable: char,
        constants: &[(char, Value)],
        is_of_system: bool,
        budget: &Budget,
    ) -> Option<Self> {
        let index_of = |index: &Expr| progression(index, variable, constants, budget);
        let [left, right] =
            [&case.left, &case.right].map(|side| occurrences(side, sequence, 0, &index_of));
        let all = || left.iter().chain(&right);
        // In a(n) = Σ a(2k)…, the left side says what is defined.
        let candidates =
            all().filter(|term| term.index.stride > 0 && !(case.left.is_term() && term.is_in_sum));
        let newest = candidates.map(|term| term.index).max()?;
        let has_newest = |side: &[Occurrence]| side.iter().any(|term| term.index == newest);
        let is_explicit = case.left.is_term() && has_newest(&left) && !has_newest(&right);
        let outside = || all().filter(|term| !term.is_in_sum && term.index.stride == newest.stride);
        let uncoloured: Vec<Span> = outside()
            .filter(|term| term.index == newest)
            .map(|term| term.span)
            .collect();
        Some(Self {
            case: case.clone(),
            guard: Condition::all(&case.conditions),
            sequence,
            variable,
            newest,
            second: None,
            precedence: Precedence::OfTerm {
                rank: case.rank,
                conditions: Reverse(case.conditions.len()),
                covers_all: newest.stride == 1,
            },
            residual: (!is_explicit).then(|| residual(case)),
            order: outside()
                .map(|term| newest.offset - term.index.offset)
                .max()
                .unwrap_or(0),
            inks: Inks::of(case, &uncoloured, is_of_system),
        })
    }

    /// `cell` is the one that it defines.
    fn with_two_indices(
        case: &Case,
        cell: &Expr,
        constants: &[(char, Value)],
        budget: &Budget,
    ) -> Option<Self> {
        let Form::Term { sequence, indices } = &cell.form else {
            return None;
        };
        let pattern = |index: &Expr| {
            let is_running =
                |letter: &char| constants.iter().all(|(constant, _)| constant != letter);
            let variable = index
                .free_letters()
                .into_iter()
                .find(is_running)
                .unwrap_or('n');
            Some((variable, progression(index, variable, constants, budget)?))
        };
        let (variable, newest) = pattern(&indices[0])?;
        let (letter, column) = pattern(indices.get(1)?)?;
        let is_explicit = case.left.is_term();
        let is_recursive = !is_explicit || case.right.has_term();
        Some(Self {
            case: case.clone(),
            guard: Condition::all(&case.conditions),
            sequence: *sequence,
            variable,
            newest,
            second: Some((letter, column)),
            precedence: Precedence::OfCell {
                covers_all: newest.stride == 1 && column.stride == 1 && letter != variable,
                rank: case.rank,
                is_unconditional: case.conditions.is_empty(),
                is_recursive,
                conditions: Reverse(case.conditions.len()),
            },
            residual: (!is_explicit).then(|| residual(case)),
            order: 0,
            inks: if is_recursive {
                Inks::of(case, &[cell.span], false)
            } else {
                Inks::of_boundary(case)
            },
        })
    }

    /// For each index of the newest term, its running letter and its form.
    pub(super) fn patterns(&self) -> impl Iterator<Item = (char, Progression)> {
        [(self.variable, self.newest)]
            .into_iter()
            .chain(self.second)
    }

    /// The values of the running letters at which the newest term has this index, if there are any.
    pub(super) fn letters_at(&self, index: Index) -> Option<Vec<(char, Value)>> {
        let mut letters = Vec::new();
        for ((letter, Progression { stride, offset }), at) in
            self.patterns().zip([index.n].into_iter().chain(index.k))
        {
            if stride == 0 {
                if at != offset {
                    return None;
                }
                continue;
            }
            let value = Value::integer((at - offset) / stride);
            // In C(n, n) both indices must agree on n.
            let is_bound_otherwise = letters
                .iter()
                .any(|(other, earlier)| *other == letter && *earlier != value);
            if (at - offset) % stride != 0 || is_bound_otherwise {
                return None;
            }
            letters.push((letter, value));
        }
        Some(letters)
    }

    /// Whether both have the same left side, but for its letters.
    pub(crate) fn is_for_same_terms(&self, other: &Self) -> bool {
        let column = |equation: &Self| {
            equation
                .second
                .map(|(letter, index)| (letter == equation.variable, index))
        };
        self.sequence == other.sequence
            && self.newest == other.newest
            && column(self) == column(other)
    }

    pub(crate) fn is_recursive(&self) -> bool {
        self.residual.is_some() || self.case.right.has_term()
    }

    /// Whether the value of a term decides which formula applies.
    pub(crate) fn branches_on_terms(&self) -> bool {
        let is_choice = |part: &Expr| {
            part.is_comparison()
                || matches!(
                    part.form,
                    Form::Call(Function::If | Function::And | Function::Or, _)
                )
        };
        self.parts()
            .flat_map(Expr::parts)
            .any(|part| is_choice(part) && part.has_term())
    }

    pub(crate) fn parts(&self) -> impl Iterator<Item = &Expr> {
        self.case.parts()
    }

    /// How many places back a term with this index is, if that is the same at every step.
    pub(super) fn lag(
        &self,
        index: &Expr,
        constants: &[(char, Value)],
        budget: &Budget,
    ) -> Option<usize> {
        let index = progression(index, self.variable, constants, budget)?;
        if index.stride != self.newest.stride {
            return None;
        }
        usize::try_from(self.newest.offset - index.offset).ok()
    }
}
