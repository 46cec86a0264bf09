//! One strip with its name, its labels, and its tie to the main vector.

mod labels;

use std::rc::Rc;

use num_bigint::BigUint;

use crate::algebra::integer::to_index;
use crate::algebra::{Budget, MILLION, Result, Value};
use crate::markup::{Ink, Notation, ToMath};
use crate::strip::{Lens, Strip};
use crate::vector::{Label, Listed, Measure, Vector};
use labels::Memory;

const NAMING_WORK: u64 = MILLION;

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

type StretchLabels = dyn Fn(usize, Notation) -> Vec<String>;
type Mapping = dyn Fn(&BigUint) -> Option<BigUint>;

#[derive(Clone)]
pub(crate) enum Labels {
    None,
    /// What stands at an index, such as a₃. It is the same all along a run of the strip.
    Names(Rc<Name>),
    Values(Rc<Entry>),
    /// Stretches of entries: where each starts, and the labels of the stretch with that number.
    Stretches(Rc<[BigUint]>, Rc<StretchLabels>),
}

#[derive(Clone)]
pub(crate) struct Row {
    pub(crate) name: String,
    /// Plain words beside the name, such as "step 3".
    pub(crate) gloss: String,
    /// In the order of the screen.
    pub(crate) strip: Strip,
    pub(crate) look: Look,
    pub(crate) labels: Labels,
    /// Whether it takes the whole width, whatever its length.
    pub(crate) stretched: bool,
    /// Whether the sizes in the strip are meant to be those of the values.
    pub(crate) has_sizes: bool,
    pub(crate) notation: Notation,
    /// If its entries are coloured by their remainders.
    pub(crate) modulus: Option<u32>,
    total: Option<Vector>,
    /// From a main index to the entry of this row that goes into it, and back. `None`: they are the
    /// same.
    tie: Option<(Rc<Mapping>, Rc<Mapping>)>,

    memory: Rc<Memory>,
}

impl Row {
    pub(crate) fn new(name: impl Into<String>, strip: Strip) -> Self {
        Self {
            name: name.into(),
            gloss: String::new(),
            strip,
            look: Look::Inks,
            labels: Labels::None,
            stretched: false,
            has_sizes: true,
            notation: Notation::Fractions,
            modulus: None,
            total: None,
            tie: None,
            memory: Rc::default(),
        }
    }

    /// A vector with its entries and its sum.
    pub(crate) fn of_vector(name: impl Into<String>, strip: Strip) -> Self {
        let vector = strip.vector().clone();
        Self::new(name, strip).with_entries().summing_like(&vector)
    }

    /// A short vector that is given as an array.
    pub(crate) fn of_values(name: impl Into<String>, values: &[Value], ink: Ink) -> Self {
        let entries = Listed::new(values.iter().map(|value| Label::unnamed(ink).with(value)));
        Self::new(name, Strip::of(&Vector::array(entries))).with_entries()
    }

    /// The layer of one step in a strip, with the names of its coefficients. The step must leave at
    /// most one in each entry.
    pub(crate) fn layer(name: impl Into<String>, of: &Strip, step: usize, filler: Ink) -> Self {
        Self::new(name, of.through(&Lens::Layer { step, filler })).with_names_of_step(step)
    }

    /// The same for a vector that has no strip of its own.
    pub(crate) fn layer_of(name: impl Into<String>, of: &Vector, step: usize, filler: Ink) -> Self {
        Self::new(
            name,
            Strip::new(of, &Lens::Layer { step, filler }, Measure::All),
        )
        .with_names_of_step(step)
    }

    fn with_names_of_step(self, step: usize) -> Self {
        if self.strip.legend().is_some() {
            return self.with_own_legend();
        }
        let vector = self.strip.vector().clone();
        self.names(move |index, _| {
            let factors = vector
                .factors(index, &Budget::new(NAMING_WORK))
                .unwrap_or_default();
            factors
                .of_step(step)
                .next()
                .map_or_else(|| "1".to_owned(), |factor| name_of(factor.label()))
        })
    }

    /// Names each coefficient in sight by its ink.
    pub(crate) fn with_own_legend(self) -> Self {
        let labels = self.strip.legend().unwrap_or_default().iter();
        let legend = labels
            .filter_map(|&label| Some((label.ink?, name_of(label))))
            .collect();
        self.legend(legend)
    }

    /// Labels the entries with their values in the strip's vector.
    pub(crate) fn with_entries(self) -> Self {
        let vector = self.strip.vector().clone();
        self.values(move |index, budget| vector.entry(index, budget))
    }

    /// Labels the entries with their values in the layer of one step.
    pub(crate) fn with_entries_of_step(self, step: usize) -> Self {
        let vector = self.strip.vector().clone();
        let product = move |index: &BigUint, budget: &Budget| {
            let factors = vector.factors(index, budget)?;
            factors
                .of_step(step)
                .try_fold(Value::ONE, |product, factor| {
                    product.times(&factor.value(budget)?, budget)
                })
        };
        self.values(product).without_sizes()
    }

    pub(crate) fn named(self, name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            gloss: String::new(),
            ..self
        }
    }

    pub(crate) fn glossed(self, gloss: impl Into<String>) -> Self {
        Self {
            gloss: gloss.into(),
            ..self
        }
    }

    /// Glosses it as that of a step, or up to `last_start` as the start.
    pub(crate) fn of_step(self, step: usize, last_start: usize) -> Self {
        self.glossed(if step <= last_start {
            "start".to_owned()
        } else {
            format!("step {step}")
        })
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

    pub(super) fn in_notation(self, notation: Notation) -> Self {
        if notation == self.notation {
            return self;
        }
        Self {
            notation,
            memory: Rc::default(),
            ..self
        }
    }

    pub(super) fn by_remainders(self, modulus: u32) -> Self {
        Self {
            modulus: Some(modulus),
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

    /// Puts the sum of a vector beside the row.
    pub(crate) fn summing_like(self, vector: &Vector) -> Self {
        Self {
            total: Some(vector.clone()),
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

    /// Ties the row to the main vector by where its own vector occurs in that.
    pub(crate) fn within(self, main: &Vector) -> Self {
        let vectors = [main.clone(), self.strip.vector().clone()];
        if vectors[0].id() == vectors[1].id() {
            return self;
        }
        let [main, part] = vectors.clone();
        self.tied(
            move |index| main.index_in_part(index, &part),
            move |own| vectors[0].index_of_part(&vectors[1], own),
        )
    }

    /// Whether its entries stand right above or below those of the main vector.
    pub(crate) fn is_aligned(&self) -> bool {
        self.tie.is_none()
    }

    pub(crate) fn reversed(self) -> Self {
        Self {
            strip: self.strip.reversed(),
            memory: Rc::default(),
            ..self
        }
    }

    pub(crate) fn length(&self) -> &BigUint {
        self.strip.length()
    }

    /// The position of the entry that goes into an entry of the main vector.
    pub(crate) fn locate(&self, main: &BigUint) -> Option<BigUint> {
        let own = self
            .tie
            .as_ref()
            .map_or_else(|| Some(main.clone()), |tie| tie.0(main))?;
        let (start, end) = self.strip.positions(&own, &own);
        (start < end).then_some(start)
    }

    /// An entry of the main vector that the entry at a position goes into.
    pub(crate) fn lift(&self, position: &BigUint) -> Option<BigUint> {
        let own = self.strip.index_at(position)?;
        self.tie
            .as_ref()
            .map_or_else(|| Some(own.clone()), |tie| tie.1(&own))
    }

    /// The length of a row of a walk-through, which is short.
    pub(crate) fn count(&self) -> usize {
        to_index(self.length())
    }

    /// Whether it is what the layers above it multiply to.
    pub(crate) fn is_product(&self) -> bool {
        self.name.starts_with('=')
    }

    pub(crate) fn has_total(&self) -> bool {
        self.total.is_some()
    }
}

/// The only coefficients without a name are 0 and 1, and zeros are labelled by their ink.
fn name_of(label: Label) -> String {
    label
        .name
        .map_or_else(|| "1".to_owned(), |name| name.to_math().plain())
}
