//! The labelled numbers by which vectors are scaled.

use std::ops::Range;

use crate::algebra::{Budget, Result, Size, Symbol, Value};
use crate::markup::Ink;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Label {
    /// Such as a₃. A number that the rule itself holds has none.
    pub(crate) name: Option<Symbol>,
    /// Its role. Without one, what it scales keeps its own colour.
    pub(crate) ink: Option<Ink>,
}

impl Label {
    pub(crate) fn new(letter: char, subscripts: &[usize], ink: Ink) -> Self {
        let mut short = [0; 2];
        short
            .iter_mut()
            .zip(subscripts)
            .for_each(|(short, &subscript)| *short = subscript as u32);
        Self {
            name: Some(Symbol::new(letter, &short[..subscripts.len()])),
            ink: Some(ink),
        }
    }

    pub(crate) fn unnamed(ink: Ink) -> Self {
        Self {
            name: None,
            ink: Some(ink),
        }
    }

    pub(crate) fn with(self, value: &Value) -> Coefficient {
        Coefficient {
            label: self,
            value: value.clone(),
        }
    }
}

#[derive(Clone)]
pub(crate) struct Coefficient {
    label: Label,
    value: Value,
}

impl Coefficient {
    pub(super) fn value(&self) -> &Value {
        &self.value
    }
}

/// A row of coefficients of one step. There may be millions, so a row can compute them on demand.
pub(crate) trait Coefficients {
    /// The step whose layer shows them; `None` for ones that only give a colour.
    fn step(&self) -> Option<usize>;

    fn count(&self) -> usize;

    fn label(&self, at: usize) -> Label;

    fn value(&self, at: usize, budget: &Budget) -> Result<Value>;

    /// Quick, even where the value is not.
    fn size(&self, at: usize) -> Size;

    /// The stretches of coefficients that are not zero.
    fn support(&self) -> Vec<Range<usize>> {
        stretches((0..self.count()).filter(|&at| self.size(at) != Size::Zero))
    }
}

fn stretches(places: impl Iterator<Item = usize>) -> Vec<Range<usize>> {
    let mut stretches: Vec<Range<usize>> = Vec::new();
    for at in places {
        match stretches.last_mut() {
            Some(last) if last.end == at => last.end += 1,
            _ => stretches.push(at..at + 1),
        }
    }
    stretches
}

/// Coefficients whose values are at hand.
pub(crate) struct Listed {
    step: Option<usize>,
    coefficients: Box<[Coefficient]>,
}

impl Listed {
    pub(crate) fn of_step(
        step: usize,
        coefficients: impl IntoIterator<Item = Coefficient>,
    ) -> Self {
        Self {
            step: Some(step),
            coefficients: coefficients.into_iter().collect(),
        }
    }

    /// Coefficients that belong to no layer.
    pub(crate) fn new(coefficients: impl IntoIterator<Item = Coefficient>) -> Self {
        Self {
            step: None,
            coefficients: coefficients.into_iter().collect(),
        }
    }

    /// Ones, which colour what they scale.
    pub(crate) fn inks(inks: impl IntoIterator<Item = Ink>) -> Self {
        Self::new(
            inks.into_iter()
                .map(|ink| Label::unnamed(ink).with(&Value::ONE)),
        )
    }
}

impl Coefficients for Listed {
    fn step(&self) -> Option<usize> {
        self.step
    }

    fn count(&self) -> usize {
        self.coefficients.len()
    }

    fn label(&self, at: usize) -> Label {
        self.coefficients[at].label
    }

    fn value(&self, at: usize, _: &Budget) -> Result<Value> {
        Ok(self.coefficients[at].value.clone())
    }

    fn size(&self, at: usize) -> Size {
        Size::of(&self.coefficients[at].value)
    }

    fn support(&self) -> Vec<Range<usize>> {
        stretches((0..self.count()).filter(|&at| !self.coefficients[at].value.is_zero()))
    }
}
