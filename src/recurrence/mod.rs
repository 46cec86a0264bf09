//! The first route: terms by the rule itself.

mod arithmetic;
mod cells;
mod gaps;
mod iterate;
mod on_demand;
pub(crate) mod paper;
mod rule;
mod runs;
mod sequence;
mod system;
mod table;

use std::rc::Rc;

pub(crate) use arithmetic::certain;
pub(crate) use cells::Cells;
pub(crate) use gaps::{Listed, TermsWithGaps};
pub(crate) use iterate::IterateCoefficients;
pub(crate) use on_demand::OnDemand;
pub(crate) use rule::{Continued, RuleTerms};
pub(crate) use runs::Run;
pub(crate) use sequence::Sequence;
pub(crate) use system::{Column, SystemTerms};
pub(crate) use table::ComputedCell;

use crate::algebra::{Budget, Result, Value};

type Compute = dyn Fn(&Budget) -> Result<Value>;

/// How a recurrence reaches a theorem's value.
pub(crate) struct Recurrence {
    pub(crate) steps: usize,
    pub(crate) value: Box<Compute>,
    /// The terms on the way, if they form a sequence.
    pub(crate) sequence: Option<Rc<Sequence>>,
}

impl Recurrence {
    /// One whose value is the term at a position of its sequence.
    pub(crate) fn ending_at(position: usize, sequence: Sequence) -> Self {
        let steps = position + 1 - sequence.known().len();
        let sequence = Rc::new(sequence);
        let terms = Rc::clone(&sequence);
        Self {
            steps,
            value: Box::new(move |budget| terms.term(position, budget)),
            sequence: Some(sequence),
        }
    }
}
