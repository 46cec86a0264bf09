//! One entry: its value, its factors, and what each layer has for it.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_bigint::BigUint;

use super::descent::{Fold, Visit};
use super::{Blocks, Coefficients, Entrywise, Label, Measure, Vector};
use crate::algebra::{ArithmeticError, Budget, Product, Result, Size, Value};

/// What passing a node costs besides its arithmetic.
const VISIT_COST: u64 = 8;

/// A rule that squares its term doubles the factors of an entry with each step.
const MOST_FACTORS: usize = 200_000;

struct Entry<'a>(&'a Budget);

impl Fold for Entry<'_> {
    type Answer = Product;
    type Error = ArithmeticError;

    fn end(&self, vector: &Vector, _: BigUint) -> Result<Product> {
        Ok(Product::of(if vector.is_single() {
            vector.sum(self.0)?
        } else {
            Value::ONE
        }))
    }

    fn part(&self, blocks: &Blocks, at: usize, mut inner: Product) -> Result<Product> {
        self.0.charge(VISIT_COST)?;
        inner
            .multiply(&blocks.coefficient(at, self.0)?, self.0)
            .map(|()| inner)
    }

    fn kronecker(&self, mut left: Product, right: Product, _: &Vector) -> Result<Product> {
        left.multiply(&right.finish(self.0)?, self.0).map(|()| left)
    }

    fn entrywise(&self, entrywise: &Entrywise, at: usize, inner: Product) -> Result<Product> {
        entrywise
            .apply(at, inner.finish(self.0)?, self.0)
            .map(Product::of)
    }
}

/// One coefficient that goes into an entry.
#[derive(Clone)]
pub(crate) struct Factor {
    row: Rc<dyn Coefficients>,
    /// Its place in its row of coefficients.
    pub(crate) at: usize,
    pub(crate) step: usize,
    /// The place among the main factors of the one that scales the part that this one is in.
    pub(crate) parent: Option<usize>,
}

impl Factor {
    /// `None` for a 1 that only gives a colour.
    fn new(row: &Rc<dyn Coefficients>, at: usize) -> Option<Self> {
        row.step().map(|step| Self {
            row: Rc::clone(row),
            at,
            step,
            parent: None,
        })
    }

    pub(crate) fn label(&self) -> Label {
        self.row.label(self.at)
    }

    pub(crate) fn value(&self, budget: &Budget) -> Result<Value> {
        self.row.value(self.at, budget)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.row.size(self.at) == Size::Zero
    }
}

/// An entry taken apart. It is the product of `main`, plus a product for each forcing term.
#[derive(Default)]
pub(crate) struct Factors {
    /// From the last step to the first.
    pub(crate) main: Vec<Factor>,
    /// Each with the number of those factors that scale it.
    forcing: Vec<(Factor, usize)>,
}

/// What one step has in a column.
#[derive(Default)]
pub(crate) struct StepFactors {
    pub(crate) layer: Vec<Factor>,
    pub(crate) forcing: Option<Factor>,
}

impl Factors {
    /// The products whose sum is the entry, each from its first step to its last.
    pub(crate) fn products(&self) -> impl Iterator<Item = Vec<&Factor>> {
        let forced = self.forcing.iter().rev().map(|(addend, scaled_by)| {
            [addend]
                .into_iter()
                .chain(self.main[..*scaled_by].iter().rev())
                .collect()
        });
        [self.main.iter().rev().collect()].into_iter().chain(forced)
    }

    pub(crate) fn by_step(self) -> BTreeMap<usize, StepFactors> {
        let mut steps = BTreeMap::<usize, StepFactors>::new();
        for factor in self.main {
            steps.entry(factor.step).or_default().layer.push(factor);
        }
        for (addend, _) in self.forcing {
            let step = addend.step;
            steps.entry(step).or_default().forcing = Some(addend);
        }
        steps
    }

    /// The factors that the layer of a step has in this column.
    pub(crate) fn of_step(&self, step: usize) -> impl Iterator<Item = &Factor> {
        self.main.iter().filter(move |factor| factor.step == step)
    }
}

impl Vector {
    pub(crate) fn entry(&self, index: &BigUint, budget: &Budget) -> Result<Value> {
        // A node of one entry keeps its value, since unfolding it may take for ever.
        Entry(budget)
            .over(self.descend(index, Measure::All, Self::is_single))?
            .finish(budget)
    }

    pub(crate) fn factors(&self, index: &BigUint, budget: &Budget) -> Result<Factors> {
        let mut factors = Factors::default();
        // The innermost factor so far, and the same for each right factor that is still to come.
        let mut parent = None;
        let mut waiting = Vec::new();
        for visit in self.descend(index, Measure::All, |_| false) {
            budget.charge(10 * VISIT_COST)?;
            if factors.main.len() > MOST_FACTORS {
                return Err(ArithmeticError::TooLarge);
            }
            match visit {
                Visit::Part(blocks, at) => {
                    if let Some(factor) = blocks
                        .coefficients()
                        .and_then(|(row, first)| Factor::new(row, first + at))
                    {
                        factors.main.push(Factor { parent, ..factor });
                        parent = Some(factors.main.len() - 1);
                    }
                }
                Visit::Entrywise(entrywise, at) => {
                    let factor = |row: &Option<_>| Factor::new(row.as_ref()?, at);
                    factors.forcing.extend(
                        factor(&entrywise.addends).map(|addend| (addend, factors.main.len())),
                    );
                    factors.main.extend(factor(&entrywise.factors));
                }
                Visit::Kronecker(_) => waiting.push(parent),
                Visit::End(..) => parent = waiting.pop().flatten(),
            }
        }
        Ok(factors)
    }
}
