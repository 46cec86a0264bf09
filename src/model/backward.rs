//! Earlier terms from later ones: with a(5) = 63, the rule a(n) = 2a(n-1) + 1 also gives a(4).

use std::collections::BTreeMap;

use super::equation::residual;
use super::rule::Rule;
use super::system::MOST_STEPS;
use crate::algebra::{Budget, Value};
use crate::eval::{Affine, Evaluator, Exact, InUnknown, TermId};
use crate::syntax::Function;

impl Rule {
    /// The terms below the lowest stated one, down to an index or as far as each is the only value
    /// that leads to those after it.
    pub(crate) fn run_backwards(&self, down_to: i64, budget: &Budget) -> BTreeMap<i64, Value> {
        let mut earlier = BTreeMap::new();
        let Some((lowest, _)) = self.starts().next() else {
            return earlier;
        };
        for index in (down_to.max(lowest - MOST_STEPS)..lowest).rev() {
            let Some(value) = self.term_before(index, &earlier, budget) else {
                break;
            };
            earlier.insert(index, value);
        }
        earlier
    }

    fn term_before(
        &self,
        index: i64,
        earlier: &BTreeMap<i64, Value>,
        budget: &Budget,
    ) -> Option<Value> {
        // With several cases, more than one value may lead to the same term.
        let [equation] = self.equations() else {
            return None;
        };
        let newest = TermId::from(index + equation.order);
        let known = |term: TermId| {
            earlier
                .get(&term.index.n)
                .or(self.stated(term.index.n))
                .cloned()
        };
        let in_unknown = InUnknown {
            inner: &Exact {
                budget,
                terms: &known,
            },
            unknown: index.into(),
        };
        let letters = [self.constants(), &equation.letters_at(newest.index)?].concat();
        let Affine { slope, offset } = Evaluator::new(&in_unknown, letters, 0)
            .evaluate(&residual(&equation.case))
            .ok()?;
        let value = offset
            .unwrap_or(Value::ZERO)
            .negated()
            .over(&slope?, budget)
            .ok()?;
        // The step forwards has the last word: it knows the guard, and where the rule has no value.
        let with_value = |term: TermId| {
            if term.index.n == index {
                Some(value.clone())
            } else {
                known(term)
            }
        };
        let forwards = self
            .step(
                &Exact {
                    budget,
                    terms: &with_value,
                },
                newest.index.n,
            )
            .ok()?;
        let has_cycle = equation.parts().any(|part| part.has_call(Function::Cycle));
        if equation.order == 0 || has_cycle || Some(forwards.value) != known(newest) {
            return None;
        }
        budget.keep(value).ok()
    }
}
