//! A formula beside the terms, index by index.

use std::ops::RangeInclusive;
use std::rc::Rc;

use crate::algebra::{Budget, Polynomial, Sum, Value};
use crate::eval::{Evaluator, Exact, Fractions, sign_of, value_of};
use crate::model::Rule;
use crate::recurrence::RuleTerms;
use crate::syntax::{Expr, Form, Function};

pub(super) enum Agreement {
    Whole,
    DiffersAt(i64),
    /// At this index one side has no exact value, or the work ran out.
    UnknownAt(i64),
}

pub(super) fn agreement(
    rule: &Rc<Rule>,
    formula: &Expr,
    indices: RangeInclusive<i64>,
    budget: &Budget,
) -> Agreement {
    if *indices.start() < rule.base() {
        return Agreement::UnknownAt(*indices.start());
    }
    let terms = RuleTerms::new(rule, rule.base());
    let domain = Fractions::new(Exact::without_terms(budget));
    let agrees = |index: i64| {
        let term = terms.term(index, budget).ok()?;
        let letters = vec![('n', Value::integer(index))];
        let formula = without_root_sums(formula, &letters, budget)?;
        match Evaluator::new(&domain, letters.clone(), 0).evaluate(&formula) {
            Ok(value) => domain.are_equal(&value, &term).ok(),
            Err(failure) if failure.reason.is_final() => Some(false),
            // Intervals can show that two numbers differ, but never that they are equal.
            Err(_) => {
                let sign = sign_of(&(formula - Expr::from(&term)), &letters, budget)?;
                sign.is_ne().then_some(false)
            }
        }
    };
    for index in indices {
        match agrees(index) {
            Some(true) => {}
            Some(false) => return Agreement::DiffersAt(index),
            None => return Agreement::UnknownAt(index),
        }
    }
    Agreement::Whole
}

/// A sum of a polynomial over all roots is a combination of their power sums.
pub(crate) fn without_root_sums(
    expr: &Expr,
    letters: &[(char, Value)],
    budget: &Budget,
) -> Option<Expr> {
    let Form::Call(Function::RootSum, arguments) = &expr.form else {
        return expr.try_map(&mut |part| without_root_sums(part, letters, budget));
    };
    let letter = arguments[1].as_letter()?;
    let in_root =
        |part: &Expr| Polynomial::in_letter(&value_of(part, letters, budget).ok()?, letter).ok();
    let term = in_root(&arguments[0])?;
    let sums = in_root(&arguments[2])?
        .monic(budget)
        .ok()?
        .power_sums(term.degree() + 1, budget)
        .ok()?;
    let products = term
        .coefficients()
        .iter()
        .zip(&sums)
        .map(|(coefficient, sum)| coefficient.times(sum, budget));
    Some(Form::Constant(Sum::of(products, budget).ok()?).into())
}
