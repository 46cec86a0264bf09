//! Whether a rule for one sequence of a system gives the same terms as the system does.

use std::rc::Rc;

use super::normal_form::NormalForms;
use crate::algebra::Budget;
use crate::eval::TermId;
use crate::eval::identities::in_powers;
use crate::model::{Coupling, Rule, Shifted, System};
use crate::recurrence::{OnDemand, RuleTerms};
use crate::syntax::{Expr, Form};

/// Stands for terms in an identity. No text can have it.
const TERM: char = '□';
/// Past this many first terms, a base case is not worth computing.
const LONGEST_BASE: i64 = 200;

/// For a linear rule: its equation is an identity once the system's equations are put into it, and
/// the terms agree up to where that begins to hold.
pub(crate) fn follows(system: &System, sequence: usize, rule: &Rc<Rule>, budget: &Budget) -> bool {
    let Some(linear) = rule.linear() else {
        return false;
    };
    let sides = linear.sides();
    let difference = (sides.left - sides.right).with_sequences(&|_| sequence);
    let coupling = Coupling::of(system, budget);
    let order = linear.order() as i64;
    // A singular matrix loses a direction in each of its first steps. Then the identity needs as
    // many steps as the rule has starting values, which are more than its order.
    let starts = linear.holds_from - rule.first();
    let deeper = (order < starts && starts <= LONGEST_BASE).then_some(starts);
    let mut depths = [order].into_iter().chain(deeper);
    depths
        .find_map(|depth| vanishes_from(&difference, depth, &coupling, budget))
        .is_some_and(|from| agrees(system, sequence, rule, from.max(linear.holds_from), budget))
}

/// The index from which a formula in terms is 0, if that shows once the equations are put into it
/// down to `depth` steps before n.
pub(crate) fn vanishes_from(
    formula: &Expr,
    depth: i64,
    coupling: &Coupling,
    budget: &Budget,
) -> Option<i64> {
    // At least down to the oldest term, so that those which remain are independent.
    let in_own_terms = coupling.expanded(formula, i64::MAX, budget)?.formula;
    let oldest = Shifted::all_in(&in_own_terms, budget)?
        .into_iter()
        .map(|term| term.shift)
        .fold(-depth, i64::min);
    let expanded = coupling.expanded(formula, oldest, budget)?;

    let mut forms = NormalForms::new(budget);
    let form = forms.of(
        &in_powers(&with_symbols(&expanded.formula, budget)?, budget),
        0,
    )?;
    let is_identity = forms.is_zero(&form.numerator)?;
    is_identity.then(|| expanded.from.max(forms.valid_from))
}

/// Whether both give the same terms up to an index.
pub(crate) fn agrees(
    system: &System,
    sequence: usize,
    rule: &Rc<Rule>,
    last: i64,
    budget: &Budget,
) -> bool {
    let by_rule = RuleTerms::new(rule, last);
    let mut by_system = OnDemand::default();
    last - rule.first() <= LONGEST_BASE
        && (rule.first()..=last).all(|n| {
            let term = by_system.term(system, TermId::new(sequence, n), budget);
            term.is_ok_and(|term| by_rule.term(n, budget) == Ok(term))
        })
}

/// With a symbol of its own for each term, and with x for each (√x)².
fn with_symbols(formula: &Expr, budget: &Budget) -> Option<Expr> {
    if let Some(radicand) = formula.under_squared_root() {
        return with_symbols(radicand, budget);
    }
    if !formula.is_term() {
        return formula.try_map(&mut |part| with_symbols(part, budget));
    }
    let term = Shifted::of(formula, budget)?;
    Some(
        Form::Symbol(
            TERM,
            vec![(term.sequence as i64).into(), (-term.shift).into()],
        )
        .into(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::tests::budget;
    use crate::model::tests::{rule, system};

    #[test]
    fn a_rule_follows_only_if_its_equation_and_its_starts_do() {
        const PELL: &str = "x(n+1) = x(n) + 2y(n), y(n+1) = x(n) + y(n), x(0) = 1, y(0) = 0";
        let holds = |of: &str, text: &str| follows(&system(of), 1, &rule(text), &budget());
        let right = "y(n) = 2y(n-1) + y(n-2), y(0) = 0, y(1) = 1";
        assert!(holds(PELL, right));
        assert!(!holds(PELL, "y(n) = 2y(n-1) + y(n-2), y(0) = 1, y(1) = 1"));
        // These give the same first terms.
        assert!(!holds(
            PELL,
            "y(n) = 2y(n-1) + y(n-2) + binomial(n, 9), y(0) = 0, y(1) = 1"
        ));
        assert!(!holds(&format!("{PELL}, x(50) = 0"), right));
        assert!(!holds(&format!("{PELL}, x(500) = 0"), right));
    }
}
