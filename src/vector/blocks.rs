//! A concatenation. Many nodes can scale the same parts, each by its own row of coefficients.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use num_bigint::BigUint;

use super::{Coefficients, Operation, Vector};
use crate::algebra::{Budget, Result, Value};

/// Which entries are counted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Measure {
    All,
    Nonzero,
}

struct Parts {
    vectors: Vec<Vector>,
    length: BigUint,
    has_addends: bool,
    /// For each measure, the entries before each part, and in all.
    running_totals: [OnceCell<Box<[BigUint]>>; 2],
}

pub(crate) struct Blocks {
    parts: Rc<Parts>,
    /// A row, and the place in it of the first part's coefficient.
    coefficients: Option<(Rc<dyn Coefficients>, usize)>,
    support: Box<[Range<usize>]>,
}

impl Blocks {
    pub(super) fn new(vectors: Vec<Vector>) -> Self {
        let support = std::iter::once(0..vectors.len()).collect();
        let parts = Parts {
            length: vectors.iter().map(Vector::length).sum(),
            has_addends: vectors.iter().any(|vector| vector.0.has_addends),
            vectors,
            running_totals: Default::default(),
        };
        Self {
            parts: Rc::new(parts),
            coefficients: None,
            support,
        }
    }

    /// The same parts, times the coefficients of a row from `first` on.
    pub(super) fn scaled(&self, row: Rc<dyn Coefficients>, first: usize) -> Self {
        let count = self.parts().len();
        let own = |at: usize| at.saturating_sub(first).min(count);
        let support = row
            .support()
            .into_iter()
            .map(|stretch| own(stretch.start)..own(stretch.end));
        let support = support.filter(|stretch| !stretch.is_empty()).collect();
        Self {
            parts: Rc::clone(&self.parts),
            coefficients: Some((row, first)),
            support,
        }
    }

    pub(super) fn into_vector(self) -> Vector {
        let length = self.parts.length.clone();
        Vector::new(Operation::Concatenation(self), length)
    }

    pub(super) fn into_unshared_parts(self) -> Vec<Vector> {
        Rc::into_inner(self.parts)
            .map(|parts| parts.vectors)
            .unwrap_or_default()
    }

    pub(crate) fn parts(&self) -> &[Vector] {
        &self.parts.vectors
    }

    pub(super) fn has_addends(&self) -> bool {
        self.parts.has_addends
    }

    /// The row that scales the parts, and the place in it of the first part's coefficient.
    pub(crate) fn coefficients(&self) -> Option<(&Rc<dyn Coefficients>, usize)> {
        self.coefficients.as_ref().map(|(row, first)| (row, *first))
    }

    pub(super) fn coefficient(&self, at: usize, budget: &Budget) -> Result<Value> {
        self.coefficients()
            .map_or(Ok(Value::ONE), |(row, first)| row.value(first + at, budget))
    }

    /// The stretches of parts whose coefficient is not zero.
    pub(crate) fn support(&self) -> &[Range<usize>] {
        &self.support
    }

    pub(super) fn supported(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.support.iter().cloned().flatten()
    }

    pub(super) fn is_counted(&self) -> bool {
        self.parts.running_totals[Measure::Nonzero as usize]
            .get()
            .is_some()
    }

    /// The entries before each part and in all, before any coefficient applies.
    pub(super) fn running_totals(&self, measure: Measure) -> &[BigUint] {
        self.parts.running_totals[measure as usize].get_or_init(|| {
            let mut total = BigUint::ZERO;
            let ends = self.parts().iter().map(|part| {
                total += part.count(measure);
                total.clone()
            });
            [BigUint::ZERO].into_iter().chain(ends).collect()
        })
    }

    /// How many entries some of the parts have, before any coefficient applies.
    pub(crate) fn count(&self, parts: Range<usize>, measure: Measure) -> BigUint {
        match &self.parts()[parts.clone()] {
            [only] => only.count(measure).clone(),
            _ => {
                &self.running_totals(measure)[parts.end]
                    - &self.running_totals(measure)[parts.start]
            }
        }
    }

    /// How many entries before a part are not zero.
    pub(super) fn nonzero_before(&self, part: usize) -> BigUint {
        let earlier = self
            .support
            .iter()
            .take_while(|stretch| stretch.start < part);
        earlier
            .map(|stretch| self.count(stretch.start..stretch.end.min(part), Measure::Nonzero))
            .sum()
    }

    /// The part that holds the entry at a position, which then becomes the position in that part.
    pub(super) fn enter(&self, position: &mut BigUint, measure: Measure) -> usize {
        let totals = self.running_totals(measure);
        if measure == Measure::Nonzero {
            // Count the parts that a zero scales as if it were not there.
            let mut end = 0;
            for stretch in &self.support {
                *position += &totals[stretch.start] - &totals[end];
                end = stretch.end;
                if *position < totals[end] {
                    break;
                }
            }
        }
        let part = totals.partition_point(|total| total <= position) - 1;
        *position -= &totals[part];
        part
    }
}
