//! The colour of a whole number by its remainder.

use num_integer::Integer;
use num_traits::ToPrimitive;
use serde::{Deserialize, Serialize};

use crate::algebra::Value;
use crate::markup::{Ink, Prose, prose};

/// Up to this modulus each remainder has an ink of its own. Past it they are shades of one.
const MOST_INKED: u32 = 7;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Remainder {
    pub(crate) value: u32,
    modulus: u32,
}

impl Remainder {
    /// `None` unless the number is whole.
    pub(crate) fn of(number: &Value, modulus: u32) -> Option<Self> {
        let value = number.to_integer()?.mod_floor(&modulus.into()).to_u32()?;
        Some(Self { value, modulus })
    }

    pub(crate) fn ink(self) -> Ink {
        match self.value {
            0 => Ink::Zero,
            value if self.modulus <= MOST_INKED => Ink::numbered(value as usize - 1),
            _ => Ink::Primary,
        }
    }

    /// From 0 to 1; `None` for the plain ink.
    pub(crate) fn shade(self) -> Option<f64> {
        (self.value > 0 && self.modulus > MOST_INKED)
            .then(|| f64::from(self.value) / f64::from(self.modulus - 1))
    }

    pub(crate) fn legend(modulus: u32) -> Vec<(Ink, Prose)> {
        let mut legend = vec![(Ink::Zero, prose!("0 mod #", modulus))];
        if modulus > MOST_INKED {
            legend.push((
                Ink::Primary,
                prose!("1 to #, from pale to dark", modulus - 1),
            ));
        } else {
            legend.extend(
                (1..modulus).map(|value| (Self { value, modulus }.ink(), prose!("#", value))),
            );
        }
        legend
    }
}
