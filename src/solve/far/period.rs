//! A far term of a sequence that comes back to earlier terms, and so repeats from there on.

use std::rc::Rc;

use super::{ATTEMPT_WORK, Method, Way};
use crate::algebra::{Budget, Number, Value};
use crate::model::Rule;
use crate::recurrence::RuleTerms;
use crate::syntax::Expr;

/// Which terms decide all later ones.
struct Memory {
    /// How many in a row.
    order: usize,
    /// The rule is the same at indices that differ by a multiple of this.
    period: i64,
    /// The first index at which that is so.
    from: i64,
}

impl Memory {
    /// `None` if a step depends on its index.
    fn of(rule: &Rule, budget: &Budget) -> Option<Self> {
        if let Some(from) = rule.map_from() {
            return Some(Self {
                order: 1,
                period: 1,
                from,
            });
        }
        let periodic = rule.periodic(budget)?;
        let mut sides = periodic
            .steps()
            .iter()
            .flat_map(|step| [&step.left, &step.right]);
        if sides.any(|side| side.with_terms(&Expr::from(0)).uses('n')) {
            return None;
        }
        let order = periodic.order(budget)?;
        Some(Self {
            order,
            period: periodic.period(),
            from: periodic.from.max(rule.base() + order as i64),
        })
    }
}

/// By Brent's algorithm: the state is compared with one that is renewed at doubling distances.
pub(super) fn way(rule: &Rc<Rule>, n: i64) -> Option<Way> {
    let budget = &Budget::new(ATTEMPT_WORK);
    let memory = Memory::of(rule, budget)?;
    let terms = RuleTerms::new(rule, n);
    let state_before = |index: i64| -> Option<Vec<Value>> {
        let indices = index - memory.order as i64..index;
        indices.map(|at| terms.term(at, budget).ok()).collect()
    };
    let (mut marked, mut reach) = (memory.from, memory.period);
    let mut marked_state = state_before(marked)?;
    let mut index = marked;
    loop {
        index += memory.period;
        // Without a memory there is no term to pay for.
        budget.charge(100).ok()?;
        let state = state_before(index)?;
        if state == marked_state {
            break;
        }
        if index - marked == reach {
            (marked, marked_state, reach) = (index, state, 2 * reach);
        }
    }
    let length = index - marked;
    let same_as = n.min(marked + (n - marked).rem_euclid(length));
    Some(Way {
        method: Method::Period { length, same_as },
        number: Number::Exact(terms.term(same_as, budget).ok()?),
    })
}
