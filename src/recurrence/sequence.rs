//! A sequence computed on demand. What one budget cannot finish, a later one carries on.

use std::cell::{Cell, RefCell};

use crate::algebra::{Budget, Result, Value, bytes_with};

/// Makes one more term from all before it.
type Next = dyn Fn(&[Value], &Budget) -> Result<Value>;

pub(crate) struct Sequence {
    known: RefCell<Vec<Value>>,
    computed_bytes: Cell<u64>,
    next: Box<Next>,
}

impl Sequence {
    pub(crate) fn new(
        start: impl Into<Vec<Value>>,
        next: impl Fn(&[Value], &Budget) -> Result<Value> + 'static,
    ) -> Self {
        Self {
            known: RefCell::new(start.into()),
            computed_bytes: Cell::new(0),
            next: Box::new(next),
        }
    }

    pub(crate) fn orbit(
        start: Value,
        map: impl Fn(&Value, &Budget) -> Result<Value> + 'static,
    ) -> Self {
        Self::new([start], move |orbit, budget| {
            map(&orbit[orbit.len() - 1], budget)
        })
    }

    /// Positions count from 0.
    pub(crate) fn term(&self, position: usize, budget: &Budget) -> Result<Value> {
        let mut known = self.known.borrow_mut();
        while known.len() <= position {
            let term = budget.keep((self.next)(&known, budget)?)?;
            self.computed_bytes
                .set(bytes_with(self.computed_bytes.get(), &term)?);
            known.push(term);
        }
        Ok(known[position].clone())
    }

    pub(crate) fn known(&self) -> Vec<Value> {
        self.known.borrow().clone()
    }
}
