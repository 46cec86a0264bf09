//! Multiplying many values. Small factors are gathered first, since each pass over a long number is
//! slow.

use super::{Budget, Result, Value};

pub(crate) struct Product {
    long: Value,
    /// Always a machine integer.
    short: Value,
}

impl Product {
    pub(crate) fn of(first: Value) -> Self {
        Self {
            long: first,
            short: Value::ONE,
        }
    }

    pub(crate) fn multiply(&mut self, factor: &Value, budget: &Budget) -> Result<()> {
        let numbers = self.short.as_rational().zip(factor.as_rational());
        if let Some(short) = numbers.and_then(|(short, factor)| short.quick_times(factor)) {
            self.short = Value::Number(short);
        } else if factor.to_whole::<i64>().is_some() {
            self.long = self
                .long
                .times(&std::mem::replace(&mut self.short, factor.clone()), budget)?;
        } else if !self.short.is_zero() {
            self.long = self.long.times(factor, budget)?;
        }
        Ok(())
    }

    pub(crate) fn finish(self, budget: &Budget) -> Result<Value> {
        self.long.times(&self.short, budget)
    }
}
