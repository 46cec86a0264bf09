//! The rows of equation (1), for any number of binary digits.

use std::ops::Range;
use std::rc::Rc;

use num_bigint::BigUint;

use crate::algebra::integer::power_of_two;
use crate::closed_form::squares::blocks;
use crate::document::{Band, Follow, Layout, Look, Panel, Row};
use crate::markup::{Ink, prose, superscript};
use crate::model::{Field, Squares};
use crate::strip::{Lens, Strip};
use crate::vector::paper::squares::{LEAF_STEP, SquaresVectors, correction_step};
use crate::vector::{Side, Vector};
use crate::views::wording::sub;

#[derive(Clone)]
pub(crate) struct SquaresRows {
    pub(crate) inputs: Squares,
    pub(crate) vectors: Rc<SquaresVectors>,
    product: Strip,
}

pub(crate) fn field_ink(field: Field) -> Ink {
    [Ink::Start, Ink::EarlierStart, Ink::Alternate, Ink::Forcing][field.level % 4]
}

/// A symbol with a whole exponent, as a label.
fn power(base: &str, exponent: i64) -> String {
    match exponent {
        0 => "1".to_owned(),
        1 => base.trim_matches(['(', ')']).to_owned(),
        _ => format!("{base}{}", superscript(exponent)),
    }
}

impl SquaresRows {
    pub(crate) fn new(inputs: &Squares, vectors: &Rc<SquaresVectors>) -> Self {
        Self {
            inputs: inputs.clone(),
            vectors: Rc::clone(vectors),
            product: Strip::of(&vectors.product),
        }
    }

    /// **s**ₖ₊₁, tied to the highest 2ᵏ digits of the main index: each entry stands above the
    /// stretch that it scales.
    pub(crate) fn level(&self, k: usize) -> Row {
        let strip = Strip::of(&self.vectors.levels_by_copy[k]);
        let row = Row::of_vector(sub("s", k + 1), strip)
            .summing_like(&self.vectors.levels[k])
            .of_step(k, 0);
        match self.inputs.digits - (1 << k) {
            0 => row,
            lower => row.stretched(true).tied(
                move |main| Some(main >> lower),
                move |own| Some(own << lower),
            ),
        }
    }

    /// **s**′
    pub(crate) fn product(&self) -> Row {
        Row::of_vector(sub("s′", self.inputs.digits), self.product.clone())
    }

    /// **1** × **s**ₖ₊₁ × **1**, on the digits of one field.
    pub(crate) fn field(&self, field: Field) -> Row {
        let higher = Vector::ones(power_of_two(
            self.inputs.digits - field.offset - field.width(),
        ));
        let lower = Vector::ones(power_of_two(field.offset));
        let layer = higher.kronecker_in_inks_of(
            Side::Right,
            &self.vectors.levels[field.level].kronecker(&lower),
        );
        Row::new(sub("s", field.level + 1), Strip::of(&layer))
            .looking(Look::Shades(field_ink(field)))
            .with_entries()
    }

    /// λ to a power, in every column.
    pub(crate) fn constant(&self, exponent: usize) -> Row {
        let name = power("λ", exponent as i64);
        Row::new(&name, self.product.uniform(Ink::Unit))
            .legend(vec![(Ink::Unit, name)])
            .glossed("factor")
    }

    /// Darker with each factor of these steps.
    fn counts(
        &self,
        name: String,
        steps: Range<usize>,
        ink: Ink,
        label: impl Fn(&BigUint) -> String + 'static,
    ) -> Row {
        let strip = self.product.through(&Lens::Count { steps, ink });
        Row::new(name, strip)
            .looking(Look::Shades(ink))
            .without_sizes()
            .names(move |index, _| label(index))
    }

    /// The Kronecker power of **s**₁, labelled by its entries or by their exponents h.
    pub(crate) fn leaves(&self, as_exponents: bool) -> Row {
        let digits = self.inputs.digits;
        let name = if as_exponents {
            "h".to_owned()
        } else {
            format!("s₁^⟨{digits}⟩")
        };
        self.counts(name, LEAF_STEP..LEAF_STEP + 1, Ink::Primary, move |index| {
            let zeros = digits as i64 - index.count_ones() as i64;
            if as_exponents {
                zeros.to_string()
            } else {
                power("(x−1)", zeros)
            }
        })
    }

    /// The product of the Kronecker powers of some **l**ᵢ, labelled by its entries or by their
    /// exponents.
    fn corrections_of(&self, name: String, levels: Range<usize>, as_exponents: bool) -> Row {
        let digits = self.inputs.digits;
        let steps = correction_step(levels.start)..correction_step(levels.end);
        self.counts(name, steps, Ink::Secondary, move |index| {
            let full = blocks(digits)
                .filter(|block| levels.contains(&block.level) && block.is_full(index))
                .count();
            if as_exponents {
                full.to_string()
            } else {
                power("λ", -(full as i64))
            }
        })
    }

    /// The Kronecker power of **l**ᵢ.
    pub(crate) fn corrections(&self, i: usize) -> Row {
        self.corrections_of(
            format!("{}^⟨{}⟩", sub("l", i), self.inputs.digits >> i),
            i..i + 1,
            false,
        )
    }

    /// **r**, labelled by its entries or by their exponents e.
    pub(crate) fn all_corrections(&self, as_exponents: bool) -> Row {
        self.corrections_of(
            if as_exponents { "e" } else { "r" }.to_owned(),
            1..self.vectors.levels.len(),
            as_exponents,
        )
    }

    fn layer(&self, number: usize) -> Row {
        match number {
            0 => self.constant(self.inputs.digits - 1),
            1 => self.leaves(false).of_step(0, 0),
            _ => self.corrections(number - 1).of_step(number - 1, 0),
        }
    }

    pub(super) fn iterate_layout(&self) -> Layout {
        let n = self.vectors.levels.len() - 1;
        let main = self.level(n);
        let recursion = Panel::recursion(
            prose!(
                "each row is $λ$ times the Kronecker square of the one above, with its last entry
                set back to 1"
            ),
            Band::of_each(self, 0..n + 1, Self::level),
            Follow::Top,
        );
        let layers = Panel::layers(
            prose!(r"equation (1); each $\v{l}_i$ is all ones but for a last $λ^{-1}$"),
            vec![Band::of_each(self, 0..n + 2, Self::layer)],
            Follow::Top,
            &main,
        );
        let exponents = Panel::new(
            "exponents",
            "The exponents",
            prose!(r"equation (2); $\v{r}=λ^{-e}$ is the product of the layers $\v{l}_i$"),
            vec![Band::of(vec![
                self.leaves(true),
                self.all_corrections(true),
                self.all_corrections(false),
            ])],
            Follow::Top,
        );
        Layout::new(main, vec![recursion, layers, exponents])
    }
}
