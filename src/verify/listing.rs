//! The routes that go term by term.

use num_traits::ToPrimitive;

use super::Theorem;
use crate::algebra::sink::{Sink, one_by_one};
use crate::algebra::{ArithmeticError, Budget, MILLION, Result, Sum, Value};

const LISTING_WORK: u64 = 4000 * MILLION;
const ENTRY_COST: u64 = 15;
/// A listing looks at its budget and reports after this many entries.
const ENTRIES_PER_LOOK: u64 = 4096;

/// The closed-form route alone.
#[cfg(feature = "bench")]
pub(crate) fn closed_form_total(theorem: &Theorem) -> Option<Result<Value>> {
    let closed_form = theorem.closed_form.as_ref()?;
    Some(total(
        theorem,
        &|sink, budget| closed_form.list(sink, budget),
        &mut |_| {},
    ))
}

pub(super) type Listing<'a> = dyn Fn(&mut dyn Sink, &Budget) -> Result<()> + 'a;

/// `progress` is told what share is done.
pub(super) fn total(
    theorem: &Theorem,
    listing: &Listing,
    progress: &mut dyn FnMut(f64),
) -> Result<Value> {
    let budget = &Budget::new(LISTING_WORK);
    let length = theorem
        .vector
        .length()
        .to_u64()
        .ok_or(ArithmeticError::TooLarge)?;
    let mut totals = Totals {
        sums: vec![Sum::default(); 1 << theorem.block_bits],
        shift: (theorem.vector.length() - 1u8).bits() as usize - theorem.block_bits,
        length,
        furthest: 0,
        uncharged: 0,
        budget,
        progress,
    };
    listing(&mut totals, budget)?;
    let sums: Vec<Value> = totals
        .sums
        .into_iter()
        .map(|sum| sum.finish(budget))
        .collect::<Result<_>>()?;
    (theorem.total)(&sums, budget)
}

/// The sums of the blocks, while a listing runs.
struct Totals<'a> {
    sums: Vec<Sum>,
    /// Takes an index to its block.
    shift: usize,
    length: u64,
    furthest: u64,
    uncharged: u64,
    budget: &'a Budget,
    progress: &'a mut dyn FnMut(f64),
}

impl Sink for Totals<'_> {
    fn entry(&mut self, index: u64, entry: &Value) -> Result<()> {
        self.count(index, 1)?;
        self.sums[(index >> self.shift) as usize].add(entry, self.budget)
    }

    fn wholes(&mut self, start: u64, entries: &[i128]) -> Result<()> {
        let last = start + entries.len() as u64 - 1;
        match checked_sum(entries).filter(|_| start >> self.shift == last >> self.shift) {
            Some(sum) => {
                self.count(last, entries.len() - 1)?;
                self.entry(last, &Value::Number(sum.into()))
            }
            None => one_by_one(self, start, entries),
        }
    }
}

fn checked_sum(numbers: &[i128]) -> Option<i128> {
    numbers
        .iter()
        .try_fold(0i128, |sum, &number| sum.checked_add(number))
}

impl Totals<'_> {
    #[inline(always)]
    fn count(&mut self, index: u64, entries: usize) -> Result<()> {
        self.furthest = self.furthest.max(index);
        self.uncharged += entries as u64;
        if self.uncharged < ENTRIES_PER_LOOK {
            Ok(())
        } else {
            self.look()
        }
    }

    #[cold]
    fn look(&mut self) -> Result<()> {
        self.budget
            .charge(ENTRY_COST * std::mem::take(&mut self.uncharged))?;
        let (done, spent) = (
            self.furthest as f64 / self.length as f64,
            self.budget.spent_share(),
        );
        // Give up early on what would need several times the budget.
        if spent > 0.05 + 3.0 * done {
            return Err(ArithmeticError::OutOfWork);
        }
        (self.progress)(done.max(spent));
        Ok(())
    }
}
