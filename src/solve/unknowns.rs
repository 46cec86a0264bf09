//! Stated terms as equations: p(10) = 1 fixes the p(1) that the gambler's ruin lacks, and a(5) = 19
//! fixes the d of a(n) = a(n − 1) + d.

use std::rc::Rc;

use super::roots::isolated;
use super::{Attempt, NoFormula};
use crate::algebra::{Budget, Polynomial, Symbol, Value, matrix};
use crate::eval::{Exact, TermId};
use crate::model::Rule;
use crate::recurrence::RuleTerms;

/// With more stated terms than this, they are a table and no conditions.
const MOST_CONDITIONS: usize = 12;

/// One way to meet all the stated terms.
pub(crate) struct Fit {
    pub(crate) starts: Vec<(i64, Value)>,
    pub(crate) constants: Vec<(char, Value)>,
}

/// A stated term that the rule gives too.
pub(crate) struct Condition {
    pub(crate) index: i64,
    pub(crate) by_rule: Value,
    pub(crate) value: Value,
}

pub(crate) struct Conditions {
    pub(crate) stated: Vec<Condition>,
    /// Empty if no real values meet them.
    pub(crate) fits: Vec<Fit>,
}

/// `None` unless stated terms bear on a missing start or on one of the `letters`, in equations that
/// can be solved here.
pub(crate) fn conditions(rule: &Rule, letters: &[char], budget: &Budget) -> Option<Conditions> {
    let missing = rule.missing_starts();
    if missing.is_empty() && letters.is_empty() {
        return None;
    }
    let mut general = rule.clone();
    for &index in &missing {
        general.state(index, rule.symbol_for(index));
    }
    let mut stated = stated_twice(&general, budget);
    stated.retain(|condition| {
        let difference = condition.by_rule.minus(&condition.value, budget);
        rule.stated(condition.index).is_some()
            && difference.is_ok_and(|difference| difference.has_symbols())
    });
    let equations = stated
        .iter()
        .map(|condition| condition.by_rule.minus(&condition.value, budget).ok());
    let equations: Vec<Value> = equations.collect::<Option<_>>()?;
    // A letter is meant to stay one, unless more numbers are stated than starts are missing.
    let mut letters = letters.to_vec();
    letters.retain(|&letter| equations.iter().any(|equation| equation.has_letter(letter)));
    if stated.len() <= missing.len() || stated.iter().any(|condition| condition.value.has_symbols())
    {
        letters.clear();
    }
    let of_starts = missing
        .iter()
        .map(|&index| rule.symbol_for(index).terms()[0].monomial.powers()[0].0);
    let unknowns: Vec<Symbol> = of_starts
        .chain(letters.iter().map(|&letter| Symbol::new(letter, &[])))
        .collect();
    if equations.is_empty() || unknowns.is_empty() {
        return None;
    }
    let solutions = linear(&equations, &unknowns, budget)
        .or_else(|_| in_one_letter(&equations, &unknowns, budget))
        .ok()?;
    let fit = |values: Vec<Value>| Fit {
        starts: missing.iter().copied().zip(values.clone()).collect(),
        constants: letters
            .iter()
            .copied()
            .zip(values[missing.len()..].to_vec())
            .collect(),
    };
    Some(Conditions {
        stated,
        fits: solutions.into_iter().map(fit).collect(),
    })
}

/// The stated terms for which the rule, from the terms before them, gives another value.
pub(crate) fn stated_twice(rule: &Rule, budget: &Budget) -> Vec<Condition> {
    if rule.starts().len() > MOST_CONDITIONS {
        return Vec::new();
    }
    let known = RuleTerms::new(&Rc::new(rule.clone()), rule.base());
    let condition = |(index, stated): (i64, &Value)| {
        let terms = |term: TermId| {
            let is_earlier = (rule.base()..index).contains(&term.index.n);
            is_earlier
                .then(|| known.term(term.index.n, budget).ok())
                .flatten()
        };
        let step = rule
            .step(
                &Exact {
                    budget,
                    terms: &terms,
                },
                index,
            )
            .ok()?;
        let is_a_step = step.equation.is_recursive() && !step.has_empty_series;
        (is_a_step && step.value != *stated).then(|| Condition {
            index,
            by_rule: step.value,
            value: stated.clone(),
        })
    };
    rule.starts().filter_map(condition).collect()
}

/// Where there are too few equations, the last starts stay symbols. No letter may.
fn linear(equations: &[Value], unknowns: &[Symbol], budget: &Budget) -> Attempt<Vec<Vec<Value>>> {
    let mut rows = Vec::new();
    for equation in equations {
        let mut rest = equation.clone();
        let mut row = Vec::new();
        for &unknown in unknowns {
            let mut parts = rest.coefficients_in(unknown, 1).ok_or(NoFormula)?;
            row.extend(parts.pop());
            rest = parts.pop().ok_or(NoFormula)?;
        }
        if row.iter().any(Value::has_symbols) {
            return Err(NoFormula);
        }
        row.push(rest.negated());
        rows.push(row);
    }
    let found = matrix::solutions(rows, unknowns.len(), budget)?;
    let Some(mut values) = found.particular else {
        return Ok(Vec::new());
    };
    for direction in found.basis {
        let free = direction
            .iter()
            .rposition(|entry| !entry.is_zero())
            .ok_or(NoFormula)?;
        if unknowns[free].subscripts().next().is_none() {
            return Err(NoFormula);
        }
        for (value, entry) in values.iter_mut().zip(direction) {
            value.add(
                &entry.times(&Value::symbol(unknowns[free]), budget)?,
                budget,
            )?;
        }
    }
    Ok(vec![values])
}

/// The real roots that all the equations have, the greatest first.
fn in_one_letter(
    equations: &[Value],
    unknowns: &[Symbol],
    budget: &Budget,
) -> Attempt<Vec<Vec<Value>>> {
    let [unknown] = unknowns else {
        return Err(NoFormula);
    };
    let mut common = Polynomial::default();
    for equation in equations {
        let in_letter = Polynomial::in_letter(equation, unknown.letter())?;
        if !in_letter.is_rational() {
            return Err(NoFormula);
        }
        common = in_letter.gcd(&common, budget)?;
    }
    let mut roots = Vec::new();
    for (factor, _) in common.factors(budget)? {
        match factor.radical_roots(budget) {
            Ok(found) => roots.extend(found.into_iter().filter(|root| root.sign().is_some())),
            // A real root that has no exact form would be a further answer.
            Err(_) => {
                let discs = isolated(&factor, budget).ok_or(NoFormula)?;
                if discs.iter().any(|disc| disc.centre.im == 0.0) {
                    return Err(NoFormula);
                }
            }
        }
    }
    let size = |root: &Value| root.to_f64().unwrap_or(0.0);
    tiny_sort::stable::sort_by(&mut roots, |one, other| size(other).total_cmp(&size(one)));
    Ok(roots.into_iter().map(|root| vec![root]).collect())
}
