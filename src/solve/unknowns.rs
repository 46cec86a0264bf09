//! Stated terms as equations: p(10) = 1 fixes the p(1) that the gambler's ruin lacks, and a(5) = 19
//! fixes the d of a(n) = a(n − 1) + d.

use std::cell::RefCell;
use std::rc::Rc;

use super::roots::isolated;
use super::{Attempt, NoFormula};
use crate::algebra::{Budget, Polynomial, Symbol, Value, matrix};
use crate::eval::{Exact, TermId, value_of};
use crate::model::{Rule, System};
use crate::recurrence::{OnDemand, RuleTerms};
use crate::syntax::Expr;

/// With more stated terms than this, they are a table and no conditions.
const MOST_CONDITIONS: usize = 12;

/// One way to meet all the stated terms.
pub(crate) struct Fit {
    pub(crate) starts: Vec<(TermId, Value)>,
    pub(crate) constants: Vec<(char, Value)>,
}

/// A stated term that the rule gives too.
pub(crate) struct Condition {
    pub(crate) term: TermId,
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
    let is_recursive = rule.equations().iter().any(|it| it.is_recursive());
    // One value beside a formula such as a + (n − 1)d is more likely an exception to it.
    let stated = if !is_recursive && rule.starts().len() > 1 {
        stated_in(general.system(), budget)
    } else {
        stated_twice(&general, budget)
    };
    let missing: Vec<TermId> = missing.into_iter().map(TermId::from).collect();
    solved(rule.system(), stated, &missing, letters, budget)
}

/// The same for a system, in which a stated sum may fix the sequence that it adds up.
pub(crate) fn conditions_of_system(
    system: &System,
    letters: &[char],
    budget: &Budget,
) -> Option<Conditions> {
    let missing = system.missing_starts();
    if missing.is_empty() && letters.is_empty() {
        return None;
    }
    let mut general = system.clone();
    for &term in &missing {
        general.state(term, system.symbol_for(term));
    }
    solved(
        system,
        stated_in(&general, budget),
        &missing,
        letters,
        budget,
    )
}

/// The stated terms that the equations give too, from the other terms.
fn stated_in(system: &System, budget: &Budget) -> Vec<Condition> {
    if system.starts().count() > MOST_CONDITIONS || system.has_table() {
        return Vec::new();
    }
    let known = RefCell::new(OnDemand::default());
    let condition = |(term, value): (TermId, &Value)| {
        let terms = |used: TermId| {
            if used == term || !system.may_use(term, used) {
                return None;
            }
            known.borrow_mut().term(system, used, budget).ok()
        };
        let step = system
            .step(
                &Exact {
                    budget,
                    terms: &terms,
                },
                term,
            )
            .ok()?;
        (!step.has_empty_series).then(|| Condition {
            term,
            by_rule: step.value,
            value: value.clone(),
        })
    };
    system.starts().filter_map(condition).collect()
}

fn solved(
    system: &System,
    mut stated: Vec<Condition>,
    missing: &[TermId],
    letters: &[char],
    budget: &Budget,
) -> Option<Conditions> {
    let difference = |condition: &Condition| condition.by_rule.minus(&condition.value, budget).ok();
    stated.retain(|condition| {
        system.stated(condition.term).is_some()
            && difference(condition).is_some_and(|it| it.has_symbols())
    });
    let equations: Vec<Value> = stated.iter().map(difference).collect::<Option<_>>()?;
    // A letter is meant to stay one, unless more numbers are stated than starts are missing.
    let mut letters = letters.to_vec();
    letters.retain(|&letter| equations.iter().any(|equation| equation.has_letter(letter)));
    if stated.len() <= missing.len() || stated.iter().any(|condition| condition.value.has_symbols())
    {
        letters.clear();
    }
    let of_starts = missing
        .iter()
        .map(|&term| system.symbol_for(term).terms()[0].monomial.powers()[0].0);
    let unknowns: Vec<Symbol> = of_starts
        .chain(letters.iter().map(|&letter| Symbol::new(letter, &[])))
        .collect();
    if equations.is_empty() || unknowns.is_empty() {
        return None;
    }
    let solutions = linear(&equations, &unknowns, budget)
        .or_else(|_| in_one_letter(&equations, &unknowns, budget))
        .or_else(|_| by_elimination(&equations, &unknowns, budget))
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
            term: index.into(),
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

/// For two unknowns, such as the start and the ratio of a geometric sequence: all equations are
/// linear in one, and what is left without that is a polynomial in the other, which is a letter.
fn by_elimination(
    equations: &[Value],
    unknowns: &[Symbol],
    budget: &Budget,
) -> Attempt<Vec<Vec<Value>>> {
    let &[one, other] = unknowns else {
        return Err(NoFormula);
    };
    let solve = |linear: Symbol, letter: Symbol| -> Attempt<Vec<[Value; 2]>> {
        let lines = equations
            .iter()
            .map(|equation| equation.coefficients_in(linear, 1).ok_or(NoFormula));
        let lines: Vec<Vec<Value>> = lines.collect::<Attempt<_>>()?;
        let pivot = lines
            .iter()
            .find(|line| !line[1].is_zero())
            .ok_or(NoFormula)?;
        let crossed = |line: &Vec<Value>| {
            line[0]
                .times(&pivot[1], budget)?
                .minus(&line[1].times(&pivot[0], budget)?, budget)
        };
        let mut rest: Vec<Value> = lines.iter().map(crossed).collect::<Result<_, _>>()?;
        rest.retain(|equation| !equation.is_zero());
        if rest.is_empty() || letter.subscripts().next().is_some() {
            return Err(NoFormula);
        }
        let mut pairs = Vec::new();
        for root in in_one_letter(&rest, &[letter], budget)?.concat() {
            let at_root = |value: &Value| {
                value_of(
                    &Expr::from(value),
                    &[(letter.letter(), root.clone())],
                    budget,
                )
            };
            // Where the pivot is 0, the cross products vanish although nothing is solved.
            if let Ok(value) = at_root(&pivot[0])?
                .negated()
                .over(&at_root(&pivot[1])?, budget)
            {
                pairs.push([value, root]);
            }
        }
        Ok(pairs)
    };
    match solve(one, other) {
        Ok(pairs) => Ok(pairs.into_iter().map(Vec::from).collect()),
        Err(_) => Ok(solve(other, one)?
            .into_iter()
            .map(|[second, first]| vec![first, second])
            .collect()),
    }
}
