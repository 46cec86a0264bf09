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
    let base_end = || {
        let linear = rule.linear()?;
        let sides = linear.sides();
        let difference = (sides.left - sides.right).with_sequences(&|_| sequence);
        let coupling = Coupling::of(system, budget);
        // Down to the oldest term, so that those which remain are independent.
        let in_own_terms = coupling.expanded(&difference, i64::MAX, budget)?.formula;
        let shifts = Shifted::all_in(&in_own_terms, budget)?
            .into_iter()
            .map(|term| term.shift);
        let expanded = coupling.expanded(
            &difference,
            shifts.min().unwrap_or(0).min(-(linear.order() as i64)),
            budget,
        )?;

        let mut forms = NormalForms::new(budget);
        let form = forms.of(
            &in_powers(&with_symbols(&expanded.formula, budget)?, budget),
            0,
        )?;
        let is_identity = forms.is_zero(&form.numerator)?;
        is_identity.then(|| linear.holds_from.max(expanded.from).max(forms.valid_from))
    };
    base_end().is_some_and(|last| agrees(system, sequence, rule, last, budget))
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

/// With a symbol of its own for each term.
fn with_symbols(formula: &Expr, budget: &Budget) -> Option<Expr> {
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
