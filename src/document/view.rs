//! What a view says of itself once its inputs are read. Everything else is shared machinery.

use std::rc::Rc;

use num_bigint::BigUint;

use super::{Block, Card, Explanation, Layout, Step};
use crate::algebra::{Budget, Value};
use crate::link::Scene;
use crate::markup::{Math, value};
use crate::vector::Vector;
use crate::verify::Theorem;

/// What takes too long to be computed with the picture.
#[derive(Default)]
pub(crate) struct Appendix {
    pub(crate) cards: Vec<Card>,
    pub(crate) coefficients: Option<Vec<Value>>,
    pub(crate) kappa: Option<Vec<Value>>,
    /// The heading of the result, for a view without routes.
    pub(crate) headline: Option<&'static str>,
    pub(crate) notes: Vec<String>,
    /// Whether two things that should be equal are not.
    pub(crate) has_mismatch: bool,
}

/// How a view's result and sequence are written.
pub(crate) struct Names {
    pub(crate) value: Math,
    /// The number of the first term of the sequence.
    pub(crate) sequence_from: usize,
}

pub(crate) trait View {
    /// `None` for a view without routes.
    fn theorem(&self) -> Option<&Theorem> {
        None
    }

    /// The main vector; `None` for a view that is only text.
    fn vector(&self) -> Option<&Vector> {
        self.theorem().map(|theorem| &theorem.vector)
    }

    fn names(&self) -> Names {
        Names {
            value: Math::default(),
            sequence_from: 1,
        }
    }

    fn layout(self: Rc<Self>, _switches: &Scene) -> Option<Layout> {
        None
    }

    /// The closed form.
    fn statement(&self) -> Vec<Block> {
        Vec::new()
    }

    /// The first index that the closed form sums over.
    fn first_summand(&self) -> BigUint {
        BigUint::ZERO
    }

    /// An entry as it stands in the written-out sum.
    fn summand(&self, _index: &BigUint, entry: &Value) -> Math {
        value::factor(entry, 26)
    }

    fn explain(&self, _index: &BigUint, _budget: &Budget) -> Option<Explanation> {
        None
    }

    /// Further cards, quick to make, which may mark the entry in focus.
    fn cards(&self, _focus: &BigUint, _budget: &Budget) -> Vec<Card> {
        Vec::new()
    }

    fn appendix(&self, _budget: &Budget) -> Appendix {
        Appendix::default()
    }

    /// The proof in steps. It is asked for only at the values of n that the view's spec calls
    /// taught.
    fn lesson(self: Rc<Self>, _budget: &Budget) -> Vec<Step> {
        Vec::new()
    }
}
