//! A sequence computed on demand. What one budget cannot finish, a later one carries on.

use std::cell::RefCell;

use crate::algebra::{Budget, Result, Value};

pub(super) struct Memo(RefCell<Vec<Value>>);

impl Memo {
    pub(super) fn starting(first: impl Into<Vec<Value>>) -> Self {
        Self(RefCell::new(first.into()))
    }

    /// The term at this position; `next` makes one more term from all before it.
    pub(super) fn get(
        &self,
        position: usize,
        budget: &Budget,
        next: impl Fn(&[Value]) -> Result<Value>,
    ) -> Result<Value> {
        let mut known = self.0.borrow_mut();
        while known.len() <= position {
            let term = budget.keep(next(&known)?)?;
            known.push(term);
        }
        Ok(known[position].clone())
    }

    pub(super) fn known(&self) -> Vec<Value> {
        self.0.borrow().clone()
    }
}
