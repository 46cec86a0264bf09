//! One entry taken apart: its factors, its value and its meaning.

use num_bigint::BigUint;

use super::chart::Chart;
use super::{Block, Card};
use crate::algebra::{Result, Value};
use crate::markup::{Ink, Math, Prose, math, prose, value};

/// Of a longer product only the ends are written.
const MOST_FACTORS: usize = 12;
/// Views list one product more than this, if there is one, so that the card can tell.
pub(super) const MOST_PRODUCTS: usize = 4;

pub(crate) struct Factor {
    name: Math,
    ink: Ink,
    value: Option<Value>,
}

impl Factor {
    pub(super) fn new(name: Math, ink: Ink, value: impl Into<Option<Value>>) -> Self {
        Self {
            name,
            ink,
            value: value.into(),
        }
    }
}

pub(crate) struct Term {
    /// The entry is the sum of these products.
    pub(super) products: Vec<Vec<Factor>>,
    pub(super) meaning: Prose,
    pub(super) chart: Option<Chart>,
}

impl Term {
    pub(crate) fn card(self, index: &BigUint, entry: Result<Value>) -> Card {
        let mut pieces = self.written("", r"\,", |factor| factor.name.clone());
        let factors = || self.products.iter().flatten();
        let is_plain = |factor: &Factor| {
            factor
                .value
                .as_ref()
                .is_some_and(|value| value::brief(value, 16).plain() == factor.name.plain())
        };
        if factors().count() > 1
            && factors().all(|factor| factor.value.is_some())
            && !factors().all(is_plain)
        {
            pieces.extend(self.written("=", "·", |factor| {
                factor
                    .value
                    .as_ref()
                    .map(|value| value::factor(value, 12))
                    .unwrap_or_default()
            }));
        }
        let blocks = match entry {
            Ok(_) => vec![Block::equation(pieces, entry)],
            Err(error) => vec![
                Block::Formula(pieces),
                Block::Text(prose!("Its value is left out: #.", error)),
            ],
        };
        let rest = self
            .chart
            .map(Block::Chart)
            .into_iter()
            .chain([Block::Text(self.meaning)]);
        Card::new(
            "Term",
            prose!("$j=#$", value::index(&(index + 1u8))),
            blocks.into_iter().chain(rest),
        )
    }

    /// What the factors multiply and add up to, if all of them are listed.
    #[cfg(test)]
    pub(super) fn value(&self, budget: &crate::algebra::Budget) -> Option<Value> {
        let products = self
            .products
            .iter()
            .map(|factors| Value::product(factors.iter().flat_map(|factor| &factor.value), budget));
        (self.products.len() <= MOST_PRODUCTS)
            .then(|| crate::algebra::Sum::of(products, budget).unwrap())
    }

    fn written(
        &self,
        opening: &'static str,
        times: &'static str,
        write: impl Fn(&Factor) -> Math,
    ) -> Vec<Math> {
        let mut pieces = Vec::new();
        for (number, product) in self.products.iter().enumerate() {
            let lead = if number == 0 { opening } else { "+" };
            if number == MOST_PRODUCTS {
                pieces.push(math!("{}+⋯"));
                break;
            }
            let omitted = if product.len() > MOST_FACTORS {
                MOST_FACTORS / 2..product.len() - 3
            } else {
                0..0
            };
            for (at, factor) in product
                .iter()
                .enumerate()
                .filter(|(at, _)| !omitted.contains(at) || *at == omitted.start)
            {
                let written = if omitted.contains(&at) {
                    Math::new("⋯")
                } else {
                    write(factor).tinted(factor.ink)
                };
                let sign = match at {
                    0 => lead,
                    _ if (omitted.start..=omitted.end).contains(&at) => r"\,",
                    _ => times,
                };
                pieces.push(math!("{}##", Math::new(sign), written));
            }
        }
        pieces
    }
}
