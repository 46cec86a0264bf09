//! Forcing terms in the views of Theorems 2.2 and 2.3.

use super::spec::Field;
use super::wording::sub;
use crate::algebra::Value;
use crate::document::{Band, Row};
use crate::markup::{Ink, Prose, prose};
use crate::strip::{Lens, Strip};
use crate::vector::Factors;

/// For the step that multiplies down the first band only.
pub(super) const FURTHER_BANDS: &str =
    " This leaves out the forcing terms: each adds one more such product, of the layers after it.";

pub(super) const C: Field =
    Field::new("c", "c_n", "the forcing term c of n", Ink::Forcing).wide(11);

/// The sentence with which a walk-through adds cₖ, if there is anything to add.
pub(super) fn sentence(k: usize, forcing: &Value) -> Prose {
    if forcing.is_zero() {
        Prose::default()
    } else {
        prose!(r" Then add $\forcing{c_#}$ to the last entry.", k)
    }
}

/// The band of cₖ: its own row, then the layers of the later steps up to n.
pub(super) fn band(
    main: &Strip,
    k: usize,
    n: usize,
    layer: impl Fn(usize) -> Row + 'static,
) -> Band {
    let main = main.clone();
    let row = move |step| {
        if step > k {
            layer(step)
        } else {
            Row::new(sub("c", k), main.through(&Lens::Forcing { step }))
                .with_own_legend()
                .glossed("added")
        }
    };
    Band::new(k..n + 1, row).captioned(sub("+ the part that starts from c", k))
}

/// What to add to the meaning of an entry's first product, if the entry is a sum of several.
pub(super) fn further_products(factors: &Factors) -> Prose {
    if factors.products().nth(1).is_some() {
        prose!(" Each further product starts from a forcing term on the way.")
    } else {
        Prose::default()
    }
}
