//! One entry taken apart: its factors, its value and its meaning.

use num_bigint::BigUint;

use super::chart::Chart;
use super::{Block, Importance, Section};
use crate::algebra::{Budget, Result, Value};
use crate::markup::{Ink, Math, Notation, Prose, ToMath, math, prose, value};
use crate::vector::{Factor, Factors};

/// Of a longer product only the ends are written.
const MOST_FACTORS: usize = 12;
const MOST_PRODUCTS: usize = 4;

pub(crate) struct NamedFactor {
    name: Math,
    ink: Ink,
    value: Option<Value>,
}

impl NamedFactor {
    pub(crate) fn new(name: Math, ink: Ink, value: impl Into<Option<Value>>) -> Self {
        Self {
            name,
            ink,
            value: value.into(),
        }
    }
}

pub(crate) struct Explanation {
    /// The entry is the sum of these products.
    pub(crate) products: Vec<Vec<NamedFactor>>,
    pub(crate) meaning: Prose,
    pub(crate) chart: Option<Chart>,
}

impl Explanation {
    /// The named factors of an entry. A product that a mask makes zero is left out.
    pub(crate) fn products(factors: &Factors, budget: &Budget) -> Vec<Vec<NamedFactor>> {
        let is_masked = |factor: &&Factor| factor.label().name.is_none() && factor.is_zero();
        let named = |factor: &Factor| {
            let label = factor.label();
            Some(NamedFactor::new(
                label.name?.to_math(),
                label.ink?,
                factor.value(budget).ok(),
            ))
        };
        let products = factors
            .products()
            .filter(|product| !product.iter().any(is_masked));
        // One more than is written, so that the section can tell that there are more.
        products
            .take(MOST_PRODUCTS + 1)
            .map(|product| product.into_iter().filter_map(named).collect())
            .collect()
    }

    pub(super) fn section(
        self,
        index: &BigUint,
        entry: Result<Value>,
        notation: Notation,
    ) -> Section {
        let mut pieces = self.written("", r"\,", |factor| factor.name.clone());
        let factors = || self.products.iter().flatten();
        let is_plain = |factor: &NamedFactor| {
            factor
                .value
                .as_ref()
                .is_some_and(|value| notation.factor(value, 12).plain() == factor.name.plain())
        };
        if factors().count() > 1
            && factors().all(|factor| factor.value.is_some())
            && !factors().all(is_plain)
        {
            pieces.extend(self.written("=", "·", |factor| {
                factor
                    .value
                    .as_ref()
                    .map(|value| notation.factor(value, 12))
                    .unwrap_or_default()
            }));
        }
        let blocks = match entry {
            Ok(_) => vec![Block::equation_in(notation, pieces, entry)],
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
        Section::new(
            Importance::Detail,
            "Entry",
            prose!("$j=#$", value::index(&(index + 1u8))),
            blocks.into_iter().chain(rest),
        )
    }

    fn written(
        &self,
        opening: &'static str,
        times: &'static str,
        write: impl Fn(&NamedFactor) -> Math,
    ) -> Vec<Math> {
        let mut pieces = Vec::new();
        for (number, product) in self.products.iter().enumerate() {
            let lead = if number == 0 { opening } else { "+" };
            if number == MOST_PRODUCTS {
                pieces.push(math!("{}+⋯"));
                break;
            }
            let product: Vec<&[NamedFactor]> = product
                .chunk_by(|one, next| one.name == next.name)
                .collect();
            let omitted = if product.len() > MOST_FACTORS {
                MOST_FACTORS / 2..product.len() - 3
            } else {
                0..0
            };
            for (at, equal) in product
                .iter()
                .enumerate()
                .filter(|(at, _)| !omitted.contains(at) || *at == omitted.start)
            {
                let written = if omitted.contains(&at) {
                    Math::new("⋯")
                } else {
                    power(write(&equal[0]), equal.len()).tinted(equal[0].ink)
                };
                let sign = match at {
                    0 => lead,
                    _ if (omitted.start..=omitted.end).contains(&at) => r"\,",
                    _ if matches!(written.first_atom(), Math::Number(_) | Math::Pair(..)) => "·",
                    _ => times,
                };
                pieces.push(math!("{}##", Math::new(sign), written));
            }
        }
        pieces
    }
}

fn power(base: Math, exponent: usize) -> Math {
    match base {
        _ if exponent == 1 => base,
        Math::Pair(..) | Math::Scripts { above: Some(_), .. } => {
            math!("#^#", base.between('(', ')'), exponent)
        }
        Math::Row(_) if !base.plain().ends_with(')') => {
            math!("#^#", base.between('(', ')'), exponent)
        }
        _ => math!("#^#", base, exponent),
    }
}
