//! Proofs of statements about terms, each with its working: an identity such as Cassini's, a bound,
//! or that the terms rise.
//!
//! | The statement | File |
//! |---|---|
//! | is a formula for a sum of terms | [`partial_sum`] |
//! | is another equation | [`identity`] |
//! | compares the terms of a map with numbers, or each with the next | [`interval`] |
//! | bounds the terms of a linear rule or of divide and conquer by a formula | [`bound`] |
//! | is about sequences that all have a formula | [`Prover::by_formulas`] |
//!
//! Each proof holds from some index on. The caller tries the indices before that one by one.

mod bound;
mod identity;
mod interval;
mod partial_sum;
mod sign;

use std::rc::Rc;

pub(super) use bound::{Calls, unrounded};
pub(crate) use interval::convergence;

use super::{Working, Writer, simplified};
use crate::algebra::{Budget, Number, Precision, SHOWN_BITS, Value};
use crate::eval::{Approximate, Evaluator, Exact, TermId};
use crate::markup::{Math, math, prose};
use crate::model::{Rule, Shifted, System};
use crate::prove::asymptotic::holds_from;
use crate::recurrence::OnDemand;
use crate::syntax::{Expr, Form, Function, Relation};

/// Enough to tell apart the first hundred terms of most orbits that converge.
const BITS: u64 = 16 * SHOWN_BITS;

/// Two formulas in n and in terms, and how they compare.
#[derive(Clone)]
pub(crate) struct Comparison {
    pub(crate) left: Expr,
    pub(crate) relation: Relation,
    pub(crate) right: Expr,
}

pub(crate) struct Proof {
    pub(crate) working: Working,
    /// It takes the statement for granted before this index.
    pub(crate) tried_below: i64,
    /// Whether it also shows that no step divides by 0 or leaves a function's domain.
    pub(crate) shows_values: bool,
}

/// A formula for the terms of a sequence, from an index on.
pub(crate) struct Known<'a> {
    pub(crate) sequence: usize,
    pub(crate) formula: &'a Expr,
    pub(crate) from: i64,
}

pub(crate) struct Prover<'a> {
    pub(crate) system: &'a System,
    /// The rule of the one sequence that the statement is about, if it has a rule of its own.
    pub(crate) rule: Option<&'a Rc<Rule>>,
    pub(crate) formulas: Vec<Known<'a>>,
    pub(crate) writer: Writer<'a>,
    /// The index that the statement is claimed from.
    pub(crate) from: i64,
}

impl Comparison {
    /// |x| < d as −d < x and x < d.
    fn without_bars(self) -> Vec<Self> {
        let (Form::Call(Function::Abs, inner), Relation::Less | Relation::AtMost) =
            (&self.left.form, self.relation)
        else {
            return vec![self];
        };
        let [inner, bound] = [&inner[0], &self.right];
        let comparison = |[left, right]: [Expr; 2]| Self {
            left,
            relation: self.relation,
            right,
        };
        vec![
            comparison([-bound.clone(), inner.clone()]),
            comparison([inner.clone(), bound.clone()]),
        ]
    }

    /// With the smaller side first, where it is an inequality.
    fn ascending(&self) -> Self {
        match self.relation {
            Relation::Greater | Relation::AtLeast => Self {
                left: self.right.clone(),
                relation: self.relation.mirrored(),
                right: self.left.clone(),
            },
            _ => self.clone(),
        }
    }

    /// With `index` in the place of n.
    pub(crate) fn at(&self, index: &Expr) -> Self {
        Self {
            left: self.left.substituted('n', index),
            relation: self.relation,
            right: self.right.substituted('n', index),
        }
    }

    /// Of the two sides: exact while they are short, and else between bounds.
    pub(crate) fn values(
        &self,
        system: &System,
        terms: &mut Terms,
        n: i64,
        budget: &Budget,
    ) -> Option<[Number; 2]> {
        Some([
            terms.value(&self.left, system, n, budget)?,
            terms.value(&self.right, system, n, budget)?,
        ])
    }

    /// `None` if that cannot be told.
    pub(crate) fn holds_of(&self, [left, right]: &[Number; 2], budget: &Budget) -> Option<bool> {
        let order = match (left, right) {
            (Number::Exact(left), Number::Exact(right)) => {
                let difference = left.minus(right, budget).ok()?;
                match difference.sign() {
                    // Complex numbers and symbols can differ, but have no order.
                    None if self.relation == Relation::Equal && !difference.is_transcendental() => {
                        return Some(false);
                    }
                    sign => sign?,
                }
            }
            _ => {
                let precision = Precision { bits: BITS, budget };
                left.minus(right, precision).ok()?.sign(precision).ok()?
            }
        };
        Some(self.relation.admits(order))
    }
}

/// The terms of a system that have been asked for.
#[derive(Default)]
pub(crate) struct Terms {
    exact: OnDemand,
    bounded: OnDemand<Number>,
    /// Once exact terms have failed, later ones would too.
    are_inexact: bool,
}

impl Terms {
    fn value(
        &mut self,
        formula: &Expr,
        system: &System,
        n: i64,
        budget: &Budget,
    ) -> Option<Number> {
        /// In bytes. Longer terms are most likely doubling in length with each step.
        const LONGEST_EXACT: u64 = 4000;
        let letters = vec![('n', Value::integer(n))];
        if !self.are_inexact {
            let known = std::cell::RefCell::new(&mut self.exact);
            let terms = |term: TermId| known.borrow_mut().term(system, term, budget).ok();
            let domain = Exact {
                budget,
                terms: &terms,
            };
            match Evaluator::new(&domain, letters.clone(), 0).evaluate(formula) {
                Ok(value) => {
                    self.are_inexact = value.bytes() > LONGEST_EXACT && !value.has_unknowns();
                    return Some(Number::Exact(value));
                }
                Err(failure) if failure.reason.is_final() => return None,
                Err(_) => self.are_inexact = formula.has_term(),
            }
        }
        let precision = Precision { bits: BITS, budget };
        let known = std::cell::RefCell::new(&mut self.bounded);
        let terms = |term: TermId| known.borrow_mut().term(system, term, precision).ok();
        let domain = Approximate {
            precision,
            terms: &terms,
        };
        Evaluator::new(&domain, letters, 0).evaluate(formula).ok()
    }
}

impl Prover<'_> {
    fn budget(&self) -> &Budget {
        self.writer.textbook.budget
    }

    /// The proofs that together cover all the comparisons.
    pub(crate) fn prove(&self, comparisons: &[Comparison]) -> Option<Vec<Proof>> {
        let ascending = comparisons.iter().map(Comparison::ascending);
        let comparisons: Vec<Comparison> = ascending.flat_map(Comparison::without_bars).collect();
        if let Some(proof) = interval::prove(self, &comparisons) {
            return Some(vec![proof]);
        }
        let prove = |comparison: &Comparison| match comparison.relation {
            Relation::Equal => partial_sum::prove(self, comparison)
                .or_else(|| identity::prove(self, comparison))
                .or_else(|| self.by_formulas(comparison)),
            _ => bound::prove(self, comparison).or_else(|| self.by_formulas(comparison)),
        };
        comparisons.iter().map(prove).collect()
    }

    fn line(&self, comparison: &Comparison) -> Vec<Math> {
        let [left, right] = [&comparison.left, &comparison.right]
            .map(|side| self.writer.typeset(&self.writer.tidied(side)));
        [left, following(comparison.relation, right)].concat()
    }

    /// The statement at one index, with the values of its sides where those say more.
    fn instance(&self, comparison: &Comparison, n: i64) -> Option<Vec<Math>> {
        const ROOM: usize = 24;
        let values = comparison.values(self.system, &mut Terms::default(), n, self.budget())?;
        let [left, right] =
            values.map(|value| self.writer.textbook.notation.shown(&value, ROOM).math());
        let at = comparison.at(&n.into());
        let [of_left, of_right] =
            [&at.left, &at.right].map(|side| self.writer.typeset(&self.writer.tidied(side)));
        if comparison.relation == Relation::Equal {
            return Some(Writer::chain([of_left, vec![left], of_right]));
        }
        // A rounded value has its own sign, so it stands last.
        let right = if right.is_rounded() {
            [of_right, vec![right]]
        } else {
            [vec![right], of_right]
        };
        Some(
            [
                Writer::chain([of_left, vec![left]]),
                following(comparison.relation, Writer::chain(right)),
            ]
            .concat(),
        )
    }

    /// "Base case.", for the indices from the first up to `end`, which is left out.
    fn add_base(&self, working: &mut Working, comparison: &Comparison, end: i64) {
        const MOST_WRITTEN: i64 = 4;
        let n = self.writer.variable;
        let indices = self.from..end.min(self.from + MOST_WRITTEN);
        let text = match end - self.from {
            ..=0 => return,
            1 => prose!("Base case, for $#=#$.", n, self.from),
            _ => prose!(
                "Base cases: compare the two sides for $#≤#≤#$.",
                self.from,
                n,
                end - 1
            ),
        };
        working.add(
            text,
            indices.filter_map(|index| self.instance(comparison, index)),
        );
    }

    /// The sign of right − left, once each term has its formula in its place.
    fn by_formulas(&self, comparison: &Comparison) -> Option<Proof> {
        let budget = self.budget();
        let typed = comparison.right.clone() - comparison.left.clone();
        let mut first = self.from;
        let mut used = Vec::new();
        for term in Shifted::all_in(&typed, budget)? {
            let known = self
                .formulas
                .iter()
                .find(|known| known.sequence == term.sequence)?;
            first = first.max(known.from - term.shift);
            let line = self.writer.equation(
                self.system.name(known.sequence).at(self.writer.variable),
                known.formula,
            );
            if !used.contains(&line) {
                used.push(line);
            }
        }
        let difference = self.with_formulas(&typed)?;
        let admits = |sign: std::cmp::Ordering| comparison.relation.admits(sign.reverse());
        let from = holds_from(&difference, &admits, first, budget)?;

        let mut working = Working::new("from the formula");
        working.add(prose!("The terms have a formula, which is proved."), used);
        let shortest = self
            .rule
            .and_then(|rule| simplified(&difference, from, rule, budget));
        let line = Writer::chain([
            self.writer.typeset(&self.writer.tidied(&typed)),
            self.writer
                .pieces(&self.writer.tidied(&shortest.unwrap_or(difference))),
        ]);
        let text = prose!(
            "Put it in, and look at the sign of the difference for $#≥#$.",
            self.writer.variable,
            from
        );
        working.add(
            text,
            [[
                line,
                following(comparison.relation.mirrored(), vec![math!("0")]),
            ]
            .concat()],
        );
        if from > self.from {
            working.add(prose!("The indices before that are tried one by one."), []);
        }
        Some(Proof {
            working,
            tried_below: from,
            shows_values: false,
        })
    }

    fn with_formulas(&self, expr: &Expr) -> Option<Expr> {
        let Some(index) = expr.term_index() else {
            return expr.try_map(&mut |part| self.with_formulas(part));
        };
        let known = self
            .formulas
            .iter()
            .find(|known| Some(known.sequence) == expr.sequence())?;
        Some(known.formula.substituted('n', index))
    }
}

/// The pieces of a side, after the sign of a relation.
pub(crate) fn following(relation: Relation, mut pieces: Vec<Math>) -> Vec<Math> {
    if let Some(first) = pieces.first_mut() {
        *first = math!("{}##", relation.character(), first.clone());
    }
    pieces
}
