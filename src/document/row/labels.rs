//! The words on a row. Exact values are computed when they come into sight, and remembered.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

use num_bigint::BigUint;

use super::{Labels, Row};
use crate::algebra::{Budget, MILLION, Magnitude, Result, Value};
use crate::document::Remainder;
use crate::markup::{Ink, Notation, value};
use crate::strip::{self, Strip};
use crate::vector::Vector;

/// Past this many binary digits no cell has room for an exact number.
const LONGEST_EXACT: f64 = 200.0;
const LABEL_WORK: u64 = 250_000;
const TOTAL_WORK: u64 = 8 * MILLION;
const REMEMBERED_LABELS: usize = 256;
/// More than the widest screen has pixels.
const REMEMBERED_REMAINDERS: usize = 4096;

#[derive(Default)]
pub(super) struct Memory {
    /// By position, the latest last.
    labels: RefCell<VecDeque<(BigUint, Rc<[String]>)>>,
    /// Set once an exact label has been too much work, since its neighbours would be too.
    costly: Cell<bool>,
    total: OnceCell<Vec<String>>,
    remainders: RefCell<BTreeMap<BigUint, Option<Remainder>>>,
}

impl Row {
    /// The blocks that a strip's vector is joined from, each labelled with its name and its sum.
    pub(crate) fn of_sums(
        name: &str,
        strip: &Strip,
        blocks: Vec<Vector>,
        block_name: impl Fn(usize) -> String + 'static,
    ) -> Self {
        let all = blocks.clone();
        let known = vec![OnceCell::new(); blocks.len()];
        let is_costly = Cell::new(false);
        let labels = move |number: usize, notation: Notation| {
            let find = || {
                let sum =
                    blocks[number].sum(&Budget::new(if is_costly.get() { 0 } else { TOTAL_WORK }));
                is_costly.set(is_costly.get() || sum.is_err());
                sum_labels(block_name(number), sum.ok().as_ref(), notation)
            };
            known[number].get_or_init(find).clone()
        };
        Self::of_stretches(name, strip, &all, labels)
    }

    /// The same, with any labels for the block with each number.
    pub(crate) fn of_stretches(
        name: &str,
        strip: &Strip,
        blocks: &[Vector],
        labels: impl Fn(usize, Notation) -> Vec<String> + 'static,
    ) -> Self {
        let advance = |end: &mut BigUint, block: &Vector| {
            Some(std::mem::replace(end, &*end + block.length()))
        };
        let starts = blocks.iter().scan(BigUint::ZERO, advance).collect();
        Self::new(name, strip.uniform(Ink::Filler))
            .labelled(Labels::Stretches(starts, Rc::new(labels)))
    }

    /// The labels of an entry from the best to the shortest. `sized` says that the strip's sizes
    /// are those of the values, so that they may stand in for them, rounded.
    pub(crate) fn labels_at(
        &self,
        position: &BigUint,
        cell: strip::Cell,
        sized: bool,
    ) -> Rc<[String]> {
        if cell.ink == Ink::Zero && matches!(self.labels, Labels::Names(_) | Labels::Values(_)) {
            return Rc::new(["0".to_owned()]);
        }
        let mut known = self.memory.labels.borrow_mut();
        if let Some((_, labels)) = known.iter().rfind(|known| known.0 == *position) {
            return Rc::clone(labels);
        }
        let labels: Rc<[String]> = match (&self.labels, self.strip.index_at(position)) {
            (Labels::Names(name), Some(index)) => name_labels(name(&index, cell.ink)).into(),
            (Labels::Values(entry), Some(index)) => {
                let size =
                    (sized && self.has_sizes && self.strip.is_real()).then_some(cell.magnitude);
                self.value_labels(|budget| entry(&index, budget), size)
                    .into()
            }
            _ => Rc::new([]),
        };
        if known.len() == REMEMBERED_LABELS {
            known.pop_front();
        }
        known.push_back((position.clone(), Rc::clone(&labels)));
        labels
    }

    /// `None` for an entry that is no whole number, or too much work.
    pub(crate) fn remainder_at(&self, position: &BigUint) -> Option<Remainder> {
        let (Labels::Values(entry), Some(modulus)) = (&self.labels, self.modulus) else {
            return None;
        };
        let mut known = self.memory.remainders.borrow_mut();
        if known.len() == REMEMBERED_REMAINDERS {
            known.clear();
        }
        *known.entry(position.clone()).or_insert_with(|| {
            if self.memory.costly.get() {
                return None;
            }
            let value = entry(&self.strip.index_at(position)?, &Budget::new(LABEL_WORK));
            self.memory.costly.set(value.is_err());
            Remainder::of(&value.ok()?, modulus)
        })
    }

    fn value_labels(
        &self,
        entry: impl Fn(&Budget) -> Result<Value>,
        size: Option<Magnitude>,
    ) -> Vec<String> {
        let is_too_long = size.is_some_and(|size| size.log2.abs() > LONGEST_EXACT);
        if !is_too_long && !self.memory.costly.get() {
            match entry(&Budget::new(LABEL_WORK)) {
                Ok(entry) => return self.notation.labels(&entry),
                Err(_) => self.memory.costly.set(true),
            }
        }
        size.map(value::rounded_labels).unwrap_or_default()
    }

    /// The labels of the row's sum; none if it has none or it is too much work.
    pub(crate) fn total_labels(&self) -> &[String] {
        self.memory.total.get_or_init(|| {
            let total = self
                .total
                .as_ref()
                .and_then(|total| total.sum(&Budget::new(TOTAL_WORK)).ok());
            total
                .map(|total| self.notation.labels(&total))
                .unwrap_or_default()
        })
    }
}

/// A coefficient's name, and then its letter alone. An x alone would not tell x₁ from x₂.
fn name_labels(name: String) -> Vec<String> {
    let letter = name
        .split_once(|sign| ('₀'..='₉').contains(&sign))
        .map(|(letter, _)| letter.to_owned());
    [name]
        .into_iter()
        .chain(letter.filter(|letter| letter != "x"))
        .collect()
}

fn sum_labels(name: String, sum: Option<&Value>, notation: Notation) -> Vec<String> {
    let values = sum.map(|sum| notation.labels(sum)).unwrap_or_default();
    let named = values.iter().map(|value| match value.strip_prefix('≈') {
        Some(rounded) => format!("{name} ≈ {rounded}"),
        None => format!("{name} = {value}"),
    });
    named
        .chain(values.first().cloned())
        .chain([name.clone()])
        .collect()
}
