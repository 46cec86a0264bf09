//! The routes that go term by term.

use num_traits::ToPrimitive;

use super::Theorem;
use crate::algebra::array::Sink;
use crate::algebra::{ArithmeticError, Budget, MILLION, Result, Sum, Value};

const LISTING_WORK: u64 = 4000 * MILLION;
const ENTRY_COST: u64 = 15;
/// A listing looks at its budget and reports after this many entries.
const ENTRIES_PER_LOOK: u32 = 4096;

/// The closed-form route alone.
pub(crate) fn closed_form_total(theorem: &Theorem) -> Option<Result<Value>> {
    let closed_form = theorem.closed_form.as_ref()?;
    Some(total(
        theorem,
        &|sink, budget| closed_form.list(sink, budget),
        &mut |_| {},
    ))
}

pub(super) type Listing<'a> = dyn Fn(&mut Sink, &Budget) -> Result<()> + 'a;

/// `progress` is told what share is done.
pub(super) fn total(
    theorem: &Theorem,
    listing: &Listing,
    progress: &mut dyn FnMut(f64),
) -> Result<Value> {
    let budget = Budget::new(LISTING_WORK);
    let length = theorem
        .vector
        .length()
        .to_u32()
        .ok_or(ArithmeticError::TooLarge)?;
    let mut sums = vec![Sum::default(); 1 << theorem.block_bits];
    let shift = length.next_power_of_two().ilog2() as usize - theorem.block_bits;
    let mut until_look = ENTRIES_PER_LOOK;
    let mut last_index = 0;
    let mut sink = |index: u64, entry: &Value| {
        last_index = index.max(last_index);
        until_look -= 1;
        if until_look == 0 {
            until_look = ENTRIES_PER_LOOK;
            budget.charge(ENTRY_COST * u64::from(ENTRIES_PER_LOOK))?;
            let furthest = last_index as f64 / f64::from(length);
            // Give up early on what would need several times the budget.
            if budget.spent_share() > 0.05 + 3.0 * furthest {
                return Err(ArithmeticError::OutOfWork);
            }
            progress(furthest.max(budget.spent_share()));
        }
        sums[(index >> shift) as usize].add(entry, &budget)
    };
    listing(&mut sink, &budget)?;
    let sums: Vec<Value> = sums
        .into_iter()
        .map(|sum| sum.finish(&budget))
        .collect::<Result<_>>()?;
    (theorem.total)(&sums, &budget)
}
