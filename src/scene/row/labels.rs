//! The words on a row. Exact values are computed when they come into sight, and remembered.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use num_bigint::BigUint;

use super::{Labels, Row};
use crate::algebra::MILLION;
use crate::algebra::{Budget, Result, Value};
use crate::markup::{Ink, value};
use crate::strip::{self, Strip};

/// Past this many binary digits no cell has room for an exact number.
const LONGEST_EXACT: f64 = 200.0;
const LABEL_WORK: u64 = 250_000;
const TOTAL_WORK: u64 = 8 * MILLION;
const REMEMBERED_LABELS: usize = 256;

#[derive(Default)]
pub(super) struct Memory {
    /// By index, the latest last.
    labels: RefCell<Vec<(BigUint, Rc<[String]>)>>,
    /// Set once an exact label has been too much work, since its neighbours would be too.
    costly: Cell<bool>,
    total: OnceCell<Vec<String>>,
}

impl Row {
    /// The stretches that begin at `starts`, each labelled with the name and the value of its sum.
    pub(crate) fn of_sums(
        name: &str,
        starts: Vec<BigUint>,
        length: &BigUint,
        sum: impl Fn(usize, &Budget) -> (String, Result<Value>) + 'static,
    ) -> Self {
        let strip = Strip::uniform(Ink::Filler, length);
        let (known, costly) = (vec![OnceCell::new(); starts.len()], Cell::new(false));
        let labels = move |number: usize| {
            let find = || {
                let (name, sum) = sum(
                    number,
                    &Budget::new(if costly.get() { 0 } else { TOTAL_WORK }),
                );
                costly.set(costly.get() || sum.is_err());
                let values = sum.map(|sum| value::labels(&sum)).unwrap_or_default();
                let named = values.iter().map(|value| {
                    format!(
                        "{name} {}",
                        value
                            .strip_prefix('≈')
                            .map_or_else(|| format!("= {value}"), |value| format!("≈ {value}"))
                    )
                });
                named
                    .chain(values.first().cloned())
                    .chain([name.clone()])
                    .collect::<Vec<_>>()
            };
            known[number].get_or_init(find).clone()
        };
        Self::new(name, strip).labelled(Labels::Stretches(starts.into(), Rc::new(labels)))
    }

    /// The labels of an entry from the best to the shortest. `sized` says that the strip's sizes are
    /// those of the values, so that they may stand in for them, rounded.
    pub(crate) fn labels_at(
        &self,
        position: &BigUint,
        cell: strip::Cell,
        sized: bool,
    ) -> Rc<[String]> {
        match (&self.labels, self.index_at(position)) {
            (Labels::Names(_) | Labels::Values(_), _) if cell.ink == Ink::Zero => {
                Rc::new(["0".to_owned()])
            }
            (Labels::Names(name), Some(index)) => {
                let name = name(&index, cell.ink);
                let letter = name
                    .split_once(|sign| ('₀'..='₉').contains(&sign))
                    .map(|(letter, _)| letter.to_owned());
                [name]
                    .into_iter()
                    .chain(letter.filter(|letter| letter != "x"))
                    .collect()
            }
            (Labels::Values(entry), Some(index)) => {
                let sized = sized && self.has_sizes;
                let mut known = self.memory.labels.borrow_mut();
                if let Some((_, labels)) = known.iter().rfind(|known| known.0 == index) {
                    return Rc::clone(labels);
                }
                if known.len() == REMEMBERED_LABELS {
                    known.remove(0);
                }
                let exact = |index: &BigUint| {
                    let hopeless = self.memory.costly.get()
                        || sized && cell.magnitude.log2.abs() > LONGEST_EXACT;
                    let found = (!hopeless).then(|| entry(index, &Budget::new(LABEL_WORK)))?;
                    self.memory.costly.set(found.is_err());
                    found.ok().map(|entry| value::labels(&entry))
                };
                let rounded = || {
                    if sized {
                        value::rounded_labels(cell.magnitude)
                    } else {
                        Vec::new()
                    }
                };
                let labels: Rc<[String]> = exact(&index).unwrap_or_else(rounded).into();
                known.push((index, Rc::clone(&labels)));
                labels
            }
            _ => Rc::new([]),
        }
    }

    /// The labels of the row's sum; none if it has none or it is too much work.
    pub(crate) fn total_labels(&self) -> &[String] {
        self.memory.total.get_or_init(|| {
            let total = self
                .total
                .as_ref()
                .and_then(|total| total(&Budget::new(TOTAL_WORK)).ok());
            total.map(|total| value::labels(&total)).unwrap_or_default()
        })
    }
}
