//! Forcing terms in strips. They enter only the last entry of a vector, which is therefore kept apart.

use num_bigint::BigUint;

use super::sub;
use crate::algebra::MILLION;
use crate::algebra::integer::power_of_two;
use crate::algebra::{Budget, Result, Value};
use crate::markup::{Ink, Prose, prose};
use crate::scene::{Band, Field, Row};
use crate::strip::{Part, Pattern, Strip};

const WORK: u64 = 150 * MILLION;

/// For the step that multiplies down the first band only.
pub(super) const FURTHER_BANDS: &str =
    " This leaves out the forcing terms: each adds one more such product, of the layers after it.";

pub(super) const C: Field = Field::new("c", "c_n", "the forcing term c of n", Ink::Forcing)
    .texts("0", "c_n")
    .wide(11);

/// The sentence with which a walk-through adds cₖ, if there is anything to add.
pub(super) fn sentence(k: usize, forcing: &Value) -> Prose {
    if forcing.is_zero() {
        Prose::default()
    } else {
        prose!(r" Then add $\forcing{c_#}$ to the last entry.", k)
    }
}

/// Follows the last entry through a recursion.
pub(super) struct LastEntry {
    pub(super) part: Part,
    exact: Result<Value>,
    budget: Budget,
}

impl LastEntry {
    pub(super) fn new(pattern: &mut Pattern, start: &Value, ink: Ink) -> Self {
        Self {
            part: pattern.run_of(start, ink, 1u8),
            exact: Ok(start.clone()),
            budget: Budget::new(WORK),
        }
    }

    /// Multiplies it, and adds a forcing term.
    pub(super) fn advance(
        &mut self,
        pattern: &mut Pattern,
        factor: &Value,
        ink: Ink,
        forcing: &Value,
    ) {
        self.exact = self.exact.clone().and_then(|last| {
            last.times(factor, &self.budget)?
                .plus(forcing, &self.budget)
        });
        self.part = if forcing.is_zero() {
            pattern.scaled(self.part, factor).inked(ink)
        } else {
            // Only sums of symbols or of very long numbers run out of budget, and those are not zero.
            pattern.run_of(
                self.exact.as_ref().unwrap_or(&Value::ONE),
                Ink::Forcing,
                1u8,
            )
        };
    }

    /// Whether the strips know its size.
    pub(super) fn is_sized(&self) -> bool {
        self.exact.is_ok()
    }
}

/// The band of cₖ, which enters the last of every 2^`level` entries: its own row, then the layers above.
pub(super) fn band(
    k: usize,
    level: usize,
    top: usize,
    length: &BigUint,
    layer: impl Fn(usize) -> Row + 'static,
) -> Band {
    let (name, length) = (sub("c", k), length.clone());
    let caption = format!("+ the part that starts from {name}");
    let row = move |at| {
        if at > level {
            return layer(at);
        }
        let runs = [
            (Ink::Zero, power_of_two(level) - 1u8),
            (Ink::Forcing, 1u8.into()),
        ];
        Row::new(
            &name,
            Strip::build(|pattern| pattern.periodic(runs, &length)),
        )
        .legend(vec![(Ink::Forcing, name.clone())])
    };
    Band::new(level..top + 1, row).captioned(caption)
}
