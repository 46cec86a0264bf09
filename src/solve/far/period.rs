//! A far term of a sequence that comes back to earlier terms, and so repeats from there on.

use std::ops::Range;
use std::rc::Rc;

use super::{ATTEMPT_WORK, MOST_INDEX, Method, Way};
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

/// The terms that come round again and again.
pub(crate) struct Repetition {
    /// The index of the first.
    pub(crate) from: i64,
    /// How many in a row decide the next.
    pub(crate) order: usize,
    pub(crate) terms: Vec<Value>,
}

struct Search<'a> {
    memory: Memory,
    terms: RuleTerms,
    budget: &'a Budget,
}

impl<'a> Search<'a> {
    fn new(rule: &Rc<Rule>, last: i64, budget: &'a Budget) -> Option<Self> {
        Some(Self {
            memory: Memory::of(rule, budget)?,
            terms: RuleTerms::new(rule, last),
            budget,
        })
    }

    fn terms(&self, indices: Range<i64>) -> Option<Vec<Value>> {
        indices
            .map(|at| self.terms.term(at, self.budget).ok())
            .collect()
    }

    fn state_before(&self, index: i64) -> Option<Vec<Value>> {
        self.terms(index - self.memory.order as i64..index)
    }

    /// Two indices with the same state before them, by Brent's algorithm: the state is compared with
    /// one that is renewed at doubling distances.
    fn round(&self) -> Option<Range<i64>> {
        let (mut marked, mut reach) = (self.memory.from, self.memory.period);
        let mut marked_state = self.state_before(marked)?;
        let mut index = marked;
        loop {
            index += self.memory.period;
            // Without a memory there is no term to pay for.
            self.budget.charge(100).ok()?;
            let state = self.state_before(index)?;
            if state == marked_state {
                return Some(marked..index);
            }
            if index - marked == reach {
                (marked, marked_state, reach) = (index, state, 2 * reach);
            }
        }
    }
}

pub(super) fn way(rule: &Rc<Rule>, n: i64) -> Option<Way> {
    let budget = &Budget::new(ATTEMPT_WORK);
    let search = Search::new(rule, n, budget)?;
    let Range { start, end } = search.round()?;
    let length = end - start;
    let same_as = n.min(start + (n - start).rem_euclid(length));
    Some(Way {
        method: Method::Period { length, same_as },
        number: Number::Exact(search.terms.term(same_as, budget).ok()?),
    })
}

/// With the shortest period, for a rule that is the same at every index.
pub(crate) fn repetition(rule: &Rc<Rule>, budget: &Budget) -> Option<Repetition> {
    let search = Search::new(rule, MOST_INDEX, budget).filter(|it| it.memory.period == 1)?;
    let round = search.round()?;
    let (length, order) = (round.end - round.start, search.memory.order);
    let comes_back =
        |&index: &i64| search.state_before(index) == search.state_before(index + length);
    let from = (search.memory.from..=round.start).find(comes_back)? - order as i64;
    Some(Repetition {
        from,
        order,
        terms: search.terms(from..from + length)?,
    })
}
