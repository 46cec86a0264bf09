//! One strip with its name, its labels, and its tie to the main vector.

mod labels;

use std::rc::Rc;

use num_bigint::BigUint;

use crate::algebra::{Budget, Result, Value};
use crate::markup::Ink;
use crate::paper::small;
use crate::strip::{Cell, Part, Strip};
use labels::Memory;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Look {
    /// Each entry in the ink of its role.
    Inks,
    /// Larger entries darker.
    Shades(Ink),
    /// Each entry's share of the sum as a bar.
    Bars,
}

type Name = dyn Fn(&BigUint, Ink) -> String;
type Entry = dyn Fn(&BigUint, &Budget) -> Result<Value>;
type Total = dyn Fn(&Budget) -> Result<Value>;
type Mapping = dyn Fn(&BigUint) -> Option<BigUint>;

#[derive(Clone)]
pub(crate) enum Labels {
    None,
    /// What stands at an index, such as a₃. It is the same all along a run of the strip.
    Names(Rc<Name>),
    Values(Rc<Entry>),
    /// Stretches of entries: where each starts, and the labels of the stretch with that number.
    Stretches(Rc<[BigUint]>, Rc<dyn Fn(usize) -> Vec<String>>),
}

/// Where on screen the entries stand.
#[derive(Clone)]
enum Order {
    Forwards,
    Backwards,
    /// Only these indices, in ascending order.
    Picked(Rc<[BigUint]>),
}

#[derive(Clone)]
pub(crate) struct Row {
    pub(crate) name: String,
    /// In the order of the screen.
    pub(crate) strip: Strip,
    pub(crate) look: Look,
    pub(crate) labels: Labels,
    /// Whether it takes the whole width, whatever its length.
    pub(crate) stretched: bool,
    /// Whether the sizes in the strip are meant to be those of the values.
    pub(crate) has_sizes: bool,
    total: Option<Rc<Total>>,
    /// From a main index to the entry of this row that goes into it, and back. `None`: they are the same.
    tie: Option<(Rc<Mapping>, Rc<Mapping>)>,
    order: Order,
    memory: Rc<Memory>,
}

impl Row {
    pub(crate) fn new(name: impl Into<String>, strip: Strip) -> Self {
        let (look, labels, order) = (Look::Inks, Labels::None, Order::Forwards);
        Self {
            name: name.into(),
            strip,
            look,
            labels,
            stretched: false,
            has_sizes: true,
            total: None,
            tie: None,
            order,
            memory: Rc::default(),
        }
    }

    /// A short vector that is given as an array.
    pub(crate) fn of_values(name: impl Into<String>, values: Vec<Value>, ink: Ink) -> Self {
        let strip = Strip::build(|pattern| pattern.cells(&values, ink));
        Self::new(name, strip).values(move |index, _| Ok(values[small(index) as usize].clone()))
    }

    pub(crate) fn named(self, name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            ..self
        }
    }

    pub(crate) fn looking(self, look: Look) -> Self {
        Self { look, ..self }
    }

    pub(crate) fn stretched(self, stretched: bool) -> Self {
        Self { stretched, ..self }
    }

    pub(crate) fn without_sizes(self) -> Self {
        Self {
            has_sizes: false,
            ..self
        }
    }

    pub(crate) fn labelled(self, labels: Labels) -> Self {
        Self {
            labels,
            memory: Rc::default(),
            ..self
        }
    }

    pub(crate) fn names(self, name: impl Fn(&BigUint, Ink) -> String + 'static) -> Self {
        self.labelled(Labels::Names(Rc::new(name)))
    }

    /// Names that go by ink. Other inks stand for 1.
    pub(crate) fn legend(self, legend: Vec<(Ink, String)>) -> Self {
        self.names(move |_, ink| {
            legend
                .iter()
                .find(|entry| entry.0 == ink)
                .map_or("1", |entry| &entry.1)
                .to_owned()
        })
    }

    pub(crate) fn values(
        self,
        entry: impl Fn(&BigUint, &Budget) -> Result<Value> + 'static,
    ) -> Self {
        self.labelled(Labels::Values(Rc::new(entry)))
    }

    pub(crate) fn summing_to(self, total: impl Fn(&Budget) -> Result<Value> + 'static) -> Self {
        Self {
            total: Some(Rc::new(total)),
            memory: Rc::default(),
            ..self
        }
    }

    pub(crate) fn without_total(self) -> Self {
        Self {
            total: None,
            memory: Rc::default(),
            ..self
        }
    }

    pub(crate) fn tied(
        self,
        from_main: impl Fn(&BigUint) -> Option<BigUint> + 'static,
        to_main: impl Fn(&BigUint) -> Option<BigUint> + 'static,
    ) -> Self {
        Self {
            tie: Some((Rc::new(from_main), Rc::new(to_main))),
            ..self
        }
    }

    /// Whether its entries stand right above or below those of the main vector.
    pub(crate) fn is_aligned(&self) -> bool {
        self.tie.is_none()
    }

    pub(crate) fn reversed(self) -> Self {
        Self {
            strip: self.strip.reversed(),
            order: Order::Backwards,
            ..self
        }
    }

    /// Only the entries at these ascending indices.
    pub(crate) fn picked(self, indices: Rc<[BigUint]>) -> Self {
        let strip = Strip::build(|pattern| {
            let cells: Vec<Cell> = indices.iter().map(|index| self.strip.at(index)).collect();
            let units = pattern.units();
            pattern.join(
                cells
                    .iter()
                    .map(|cell| units[cell.ink as usize].gained(cell.magnitude))
                    .collect::<Vec<Part>>(),
            )
        });
        Self {
            strip,
            order: Order::Picked(indices),
            ..self
        }
    }

    pub(crate) fn length(&self) -> &BigUint {
        self.strip.length()
    }

    /// The index of the entry at a position on screen.
    pub(crate) fn index_at(&self, position: &BigUint) -> Option<BigUint> {
        (position < self.length()).then(|| match &self.order {
            Order::Forwards => position.clone(),
            Order::Backwards => self.length() - 1u8 - position,
            Order::Picked(indices) => indices[small(position) as usize].clone(),
        })
    }

    /// The positions `start .. end` of the entries `first ..= last`. It is empty if they are all hidden.
    pub(crate) fn positions(&self, first: &BigUint, last: &BigUint) -> (BigUint, BigUint) {
        match &self.order {
            Order::Forwards => (first.clone(), last + 1u8),
            Order::Backwards => (self.length() - 1u8 - last, self.length() - first),
            Order::Picked(indices) => (
                indices.partition_point(|index| index < first).into(),
                indices.partition_point(|index| index <= last).into(),
            ),
        }
    }

    /// The position of the entry that goes into an entry of the main vector.
    pub(crate) fn locate(&self, main: &BigUint) -> Option<BigUint> {
        let own = self
            .tie
            .as_ref()
            .map_or_else(|| Some(main.clone()), |tie| tie.0(main))?;
        let (start, end) = self.positions(&own, &own);
        (start < end).then_some(start)
    }

    /// An entry of the main vector that the entry at a position goes into.
    pub(crate) fn lift(&self, position: &BigUint) -> Option<BigUint> {
        let own = self.index_at(position)?;
        self.tie
            .as_ref()
            .map_or_else(|| Some(own.clone()), |tie| tie.1(&own))
    }

    pub(crate) fn has_total(&self) -> bool {
        self.total.is_some()
    }
}
