//! A bound on the terms of a rule that adds positive multiples of earlier ones: put the bound in
//! for those, and see that the result keeps to it. A course on algorithms calls that substitution.

use std::cmp::Ordering;

use super::{Comparison, Proof, Prover, following};
use crate::algebra::{Budget, Value};
use crate::eval::identities::polynomial;
use crate::eval::value_of;
use crate::markup::{math, prose};
use crate::model::{Division, Rule, Shifted};
use crate::prove::asymptotic::{collected, holds_from};
use crate::solve::{Working, Writer, write};
use crate::syntax::{Expr, Form, Function, Operator, Relation};

/// Within so many steps, every call must have reached the first index of the claim.
const LONGEST_BASE: i64 = 200;

/// a(n) = Σ `count` · a(`index`) + `rest`, from an index on.
pub(in crate::solve) struct Calls {
    pub(in crate::solve) calls: Vec<Call>,
    pub(in crate::solve) rest: Expr,
    from: i64,
}

pub(in crate::solve) struct Call {
    pub(in crate::solve) count: Expr,
    pub(in crate::solve) index: Expr,
}

impl Calls {
    /// `None` unless all counts are positive or 0.
    pub(in crate::solve) fn of(rule: &Rule, budget: &Budget) -> Option<Self> {
        let mut found = if let Some(linear) = rule.linear() {
            let call = |&lag: &usize| Call {
                count: linear.coefficient(lag),
                index: Expr::from('n') - (lag as i64).into(),
            };
            Self {
                calls: linear.lags.keys().map(call).collect(),
                rest: linear.solved_forcing(),
                from: linear.holds_from.max(rule.after_stated()),
            }
        } else {
            let periodic = rule.periodic(budget).filter(|it| it.period() == 1)?;
            let Division { calls, toll } = Division::of(periodic.at(0), budget)?;
            let calls = calls.into_iter().map(|call| Call {
                count: call.count,
                index: call.index,
            });
            Self {
                calls: calls.collect(),
                rest: toll,
                from: periodic.from,
            }
        };
        for call in &found.calls {
            found.from = holds_from(&call.count, &Ordering::is_ge, found.from, budget)?;
        }
        (!found.calls.is_empty()).then_some(found)
    }

    /// For calls to n/b + s that all leave one index k as it is: the calls as seen from there,
    /// which go to n/b, and k.
    pub(in crate::solve) fn centred(&self, budget: &Budget) -> Option<(Self, Value)> {
        let mut centre = None;
        let mut calls = Vec::new();
        for call in &self.calls {
            let line = polynomial(&unrounded(&call.index), budget).filter(|it| it.degree() == 1)?;
            let rest = Value::ONE.minus(line.leading(), budget).ok()?;
            let own = line.coefficient(0).over(&rest, budget).ok()?;
            if own.is_zero() || *centre.get_or_insert(own.clone()) != own {
                return None;
            }
            calls.push(Call {
                count: call.count.clone(),
                index: Expr::from('n')
                    / write::value(&line.leading().inverse(budget).ok()?, budget).ok()?,
            });
        }
        Some((
            Self {
                calls,
                rest: self.rest.clone(),
                from: self.from,
            },
            centre?,
        ))
    }

    /// The right side with a formula in the place of the terms, each at its index as `rounding`
    /// leaves it.
    pub(in crate::solve) fn with(&self, formula: &Expr, rounding: &dyn Fn(&Expr) -> Expr) -> Expr {
        let calls = self
            .calls
            .iter()
            .map(|call| call.count.clone() * formula.substituted('n', &rounding(&call.index)));
        calls.fold(Expr::from(0), |sum, call| sum + call)
    }
}

pub(in crate::solve) fn unrounded(index: &Expr) -> Expr {
    match &index.form {
        Form::Call(Function::Floor | Function::Ceil, inner) => unrounded(&inner[0]),
        _ => index.map(&mut unrounded),
    }
}

/// An index as the rule takes it: rounded down, unless it is plainly whole.
fn rounded(index: &Expr) -> Expr {
    let divides = |form: &Form| match form {
        Form::Chain(_, rest) => rest.iter().any(|link| link.0 == Operator::Over),
        Form::Constant(value) => value.to_integer().is_none(),
        _ => matches!(form, Form::Power(..) | Form::Call(..)),
    };
    match &index.form {
        Form::Call(Function::Floor | Function::Ceil, _) => index.clone(),
        _ if index.find(&divides).is_some() => Expr::call(Function::Floor, [index.clone()]),
        _ => index.clone(),
    }
}

/// Whether it is plain from its form that a formula is not negative and never falls for real n ≥ 1.
fn rises(formula: &Expr, budget: &Budget) -> bool {
    let is_at_least = |part: &Expr, least: i64| {
        let excess = value_of(&(part.clone() - least.into()), &[], budget);
        excess.is_ok_and(|excess| excess.sign().is_some_and(Ordering::is_ge))
    };
    match &formula.form {
        _ if formula.find_free('n').is_none() => is_at_least(formula, 0),
        Form::Symbol(..) => formula.as_letter() == Some('n'),
        Form::Chain(first, rest) => {
            let keeps = |(operator, next): &(Operator, Expr)| match operator {
                Operator::Plus | Operator::Times => rises(next, budget),
                Operator::Over => is_at_least(next, 0),
                _ => false,
            };
            rises(first, budget) && rest.iter().all(keeps)
        }
        Form::Power(base, exponent) => rises(base, budget) && is_at_least(exponent, 0),
        Form::Call(Function::Sqrt, inner) => rises(&inner[0], budget),
        Form::Call(Function::Ln | Function::Log | Function::LogToBase, arguments) => {
            arguments[0].as_letter() == Some('n')
                && arguments[1..].iter().all(|base| is_at_least(base, 2))
        }
        _ => false,
    }
}

/// `comparison` has its smaller side first.
pub(super) fn prove(prover: &Prover, comparison: &Comparison) -> Option<Proof> {
    let (writer, budget) = (&prover.writer, prover.budget());
    let is_term = |side: &Expr| Shifted::of(side, budget).is_some_and(|term| term.shift == 0);
    let (term, relation, bound) = match (&comparison.left, &comparison.right) {
        _ if comparison.relation == Relation::NotEqual => return None,
        (term, bound) if is_term(term) && !bound.has_term() => (term, comparison.relation, bound),
        (bound, term) if is_term(term) && !bound.has_term() => {
            (term, comparison.relation.mirrored(), bound)
        }
        _ => return None,
    };
    let is_upper = relation.admits(Ordering::Less);
    let calls = Calls::of(prover.rule?, budget)?;
    let reaches_claim = |&n: &i64| {
        calls.calls.iter().all(|call| {
            let index = value_of(&rounded(&call.index), &[('n', Value::integer(n))], budget);
            index.is_ok_and(|index| {
                index
                    .to_whole::<i64>()
                    .is_some_and(|at| (prover.from..n).contains(&at))
            })
        })
    };
    // An index never falls as n grows, so later calls reach the claim too.
    let earliest = calls.from.max(prover.from + 1);
    let earliest = (earliest..earliest + LONGEST_BASE).find(reaches_claim)?;

    // A strict bound stays strict through any count that is not 0.
    let has_positive_count = calls
        .calls
        .iter()
        .any(|call| holds_from(&call.count, &Ordering::is_gt, earliest, budget) == Some(earliest));
    let is_strict = !relation.admits(Ordering::Equal) && !has_positive_count;
    let admits = |sign: Ordering| {
        if sign.is_eq() {
            !is_strict
        } else {
            sign.is_lt() == is_upper
        }
    };
    let step = |put_in: Expr| {
        let excess = put_in.clone() + calls.rest.clone() - bound.clone();
        Some((
            holds_from(&excess, &admits, earliest, budget)?,
            put_in,
            excess,
        ))
    };
    // A bound that rises only gains from a floor, so that can be left out.
    let only_floors = |call: &Call| {
        matches!(&call.index.form, Form::Call(Function::Floor, inner) if inner[0].find(&is_rounding).is_none())
            || call.index.find(&is_rounding).is_none()
    };
    let plain = bound
        .summands()
        .into_iter()
        .filter(|summand| summand.find_free('n').is_some());
    let may_unround = is_upper
        && prover.from >= 1
        && calls.calls.iter().all(only_floors)
        && plain.into_iter().all(|summand| rises(&summand, budget));
    let without_floors = if may_unround {
        step(calls.with(bound, &unrounded))
    } else {
        None
    };
    let is_unrounded = without_floors.is_some() && prover.rule?.divides_index();
    let (first_step, put_in, excess) =
        without_floors.or_else(|| step(calls.with(bound, &rounded)))?;

    let n = writer.variable;
    let mut working = Working::new("by induction");
    prover.add_base(&mut working, comparison, first_step);
    working.add(
        prose!(
            "Hypothesis: let $#≥#$, and assume the bound for the indices from # to $#-1$.",
            n,
            first_step,
            prover.from,
            n
        ),
        [],
    );
    let weak = if is_upper {
        Relation::AtMost
    } else {
        Relation::AtLeast
    };
    let written = |formula: &Expr| writer.typeset(&writer.tidied(formula));
    let text = if is_unrounded {
        prose!(
            "Step: put the bound into the rule. It rises, so rounding an index down only makes it smaller."
        )
    } else {
        prose!("Step: put the bound into the rule.")
    };
    let sum = written(&(put_in + calls.rest.clone()));
    working.add(
        text,
        [[
            written(term),
            following(if is_strict { weak } else { relation }, sum.clone()),
        ]
        .concat()],
    );
    let simplest = collected(&excess, budget).map(|excess| writer.pieces(&excess));
    let line = Writer::chain([Some(written(&excess)), simplest].into_iter().flatten());
    working.add(
        prose!(
            "Take the bound for $#$ from that. The difference has the right sign for all $#≥#$.",
            n,
            n,
            first_step
        ),
        [[
            line,
            following(if is_strict { relation } else { weak }, vec![math!("0")]),
        ]
        .concat()],
    );
    working.add(
        prose!(
            "So the bound holds for $#$, and by induction for all $#≥#$.",
            n,
            n,
            prover.from
        ),
        [prover.line(comparison)],
    );
    Some(Proof {
        working,
        tried_below: first_step,
        shows_values: false,
    })
}

fn is_rounding(form: &Form) -> bool {
    matches!(form, Form::Call(Function::Floor | Function::Ceil, _))
}
