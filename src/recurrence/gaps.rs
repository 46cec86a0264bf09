//! The terms of a rule that gives the one that is wanted, but not all before it.

use std::cell::RefCell;
use std::rc::Rc;

use super::Recurrence;
use super::on_demand::OnDemand;
use crate::algebra::{Budget, Value};
use crate::model::Rule;

pub(crate) struct TermsWithGaps {
    rule: Rc<Rule>,
    last: i64,
    value: Value,
    steps: usize,
    terms: RefCell<OnDemand>,
}

/// The terms that there are, each with its index.
pub(crate) struct Listed {
    pub(crate) terms: Vec<(i64, Value)>,
    /// The first index that has none.
    pub(crate) first_gap: Option<i64>,
}

impl TermsWithGaps {
    /// `None` unless the last term can be had without those at the `missing` indices.
    pub(crate) fn new(
        rule: &Rc<Rule>,
        last: i64,
        missing: &[i64],
        budget: &Budget,
    ) -> Option<Self> {
        let mut terms = OnDemand::default();
        let value = terms.term(rule.system(), last.into(), budget).ok()?;
        // An empty sum gives a value even where a start is missing.
        if rule.stated(last).is_some()
            || missing
                .iter()
                .any(|&index| terms.computed(index.into()).is_some())
        {
            return None;
        }
        Some(Self {
            rule: Rc::clone(rule),
            last,
            value,
            steps: terms.steps(),
            terms: RefCell::new(terms),
        })
    }

    pub(crate) fn recurrence(&self) -> Recurrence {
        let value = self.value.clone();
        Recurrence {
            steps: self.steps,
            value: Box::new(move |_| Ok(value.clone())),
            sequence: None,
        }
    }

    pub(crate) fn has_rounded(&self) -> bool {
        self.terms.borrow().has_rounded
    }

    /// What the budget does not reach is left out as well.
    pub(crate) fn listed(&self, budget: &Budget) -> Listed {
        let mut known = self.terms.borrow_mut();
        let mut listed = Listed {
            terms: Vec::new(),
            first_gap: None,
        };
        for index in self.rule.first()..=self.last {
            match known.term(self.rule.system(), index.into(), budget) {
                Ok(value) => listed.terms.push((index, value)),
                Err(_) => drop(listed.first_gap.get_or_insert(index)),
            }
        }
        listed
    }
}
