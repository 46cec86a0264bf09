//! The sentence that says why a formula has its limit.

use std::cmp::Ordering;

use crate::algebra::Budget;
use crate::eval::{number_of, sign_of};
use crate::markup::{Prose, prose};
use crate::prove::asymptotic::{Limit, limits};
use crate::solve::Writer;
use crate::syntax::{Expr, Form, Operator};

pub(super) fn of(formula: &Expr, limit: &Limit, writer: &Writer) -> Prose {
    match limit {
        Limit::Finite(_) => converging(formula, writer),
        Limit::Infinite(_)
            if formula
                .parts()
                .any(|part| turns(part, writer.textbook.budget)) =>
        {
            prose!(
                "Some powers change their sign in a cycle. At each place of that cycle the largest part that is left decides, so the terms diverge."
            )
        }
        Limit::Infinite(_) => prose!("The part that grows fastest decides, so the terms diverge."),
    }
}

fn converging(formula: &Expr, writer: &Writer) -> Prose {
    let (budget, n) = (writer.textbook.budget, writer.variable);
    let limit_of = |part: &Expr| limits(part, budget)?.into_iter().next();
    let is_vanishing = |part: &&Expr| {
        base_of(part).is_some() && matches!(limit_of(part), Some(Limit::Finite(zero)) if zero.is(0))
    };
    let grows = |part: &Expr| {
        matches!(part.form, Form::Power(..)) && matches!(limit_of(part), Some(Limit::Infinite(_)))
    };
    let vanishing: Vec<&Expr> = formula.parts().filter(is_vanishing).collect();
    let is_quotient = formula.parts().any(grows) && formula.parts().any(divides_by_n);
    if vanishing.is_empty() || is_quotient {
        return prose!(
            "Divide above and below by the part that grows fastest. All other parts then tend to 0."
        );
    }
    let is_small = |base: &Expr| {
        let excess = base.clone().power(2.into()) - 1.into();
        sign_of(&excess, &[], budget) == Some(Ordering::Less)
    };
    let reason = match vanishing[..] {
        [power] if base_of(power).is_some_and(is_small) => prose!(
            "The power $#$ tends to 0, since its base is below 1 in size.",
            writer.inline(power)
        ),
        [power] => prose!("The power $#$ tends to 0.", writer.inline(power)),
        _ => prose!("A power $q^#$ tends to 0 if $|q|<1$.", n),
    };
    if has_n_outside_exponents(formula) {
        return prose!("# It falls faster than any power of $#$ grows.", reason, n);
    }
    reason
}

/// Of a power with n in its exponent.
fn base_of(expr: &Expr) -> Option<&Expr> {
    match &expr.form {
        Form::Power(base, exponent) if exponent.find_free('n').is_some() => Some(base),
        _ => None,
    }
}

/// Whether it is a power that does not die away, and whose base is negative or complex.
fn turns(expr: &Expr, budget: &Budget) -> bool {
    let base = base_of(expr).and_then(|base| number_of(base, &[], budget).ok()?.to_complex());
    base.is_some_and(|base| base.norm() >= 1.0 && (base.im != 0.0 || base.re < 0.0))
}

fn divides_by_n(expr: &Expr) -> bool {
    let Form::Chain(_, rest) = &expr.form else {
        return false;
    };
    let is_divisor = |(operator, operand): &(Operator, Expr)| {
        *operator == Operator::Over && operand.find_free('n').is_some()
    };
    rest.iter().any(is_divisor)
}

fn has_n_outside_exponents(expr: &Expr) -> bool {
    match &expr.form {
        Form::Power(base, _) => has_n_outside_exponents(base),
        _ => {
            expr.as_letter() == Some('n')
                || expr.operands().into_iter().any(has_n_outside_exponents)
        }
    }
}
