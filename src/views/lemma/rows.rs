//! The rows of Lemma 2.1.

use std::rc::Rc;

use crate::document::{Band, Follow, Layout, Panel, Row};
use crate::markup::{Ink, prose};
use crate::model::Lemma;
use crate::strip::{Lens, Strip};
use crate::vector::paper::lemma::{Operand, masked};
use crate::vector::{Measure, Vector};
use crate::views::wording::sub;

#[derive(Clone)]
pub(super) struct LemmaRows {
    pub(super) inputs: Rc<Lemma>,
    /// **x**₁ … **x**ₙ
    pub(super) x: Rc<[Vector]>,
}

/// What stands at step k of the band that starts at step `source`.
pub(super) fn operand(source: usize, k: usize) -> Operand {
    match source {
        _ if k > source => Operand::Factor,
        1 => Operand::Start,
        _ => Operand::Forcing,
    }
}

impl LemmaRows {
    pub(super) fn vector(&self, k: usize) -> Row {
        let row = Row::of_vector(sub("x", k), Strip::of(&self.x[k - 1])).of_step(k, 1);
        let length = self.inputs.length_of(k);
        if k == self.inputs.n {
            row
        } else {
            row.tied(move |main| Some(main % length), |own| Some(own.clone()))
        }
    }

    /// The vector **x**₁, **a**ₖ or **c**ₖ under the masks k + 1 … `top`.
    pub(super) fn masked(&self, operand: Operand, k: usize, top: usize) -> Row {
        let letter = match operand {
            Operand::Start => 'x',
            Operand::Forcing => 'c',
            _ => 'a',
        };
        let name = format!("{}{}", if top > k { "b × " } else { "" }, sub(letter, k));
        let lens = Lens::Layer {
            step: k,
            filler: Ink::Filler,
        };
        Row::new(
            name,
            Strip::new(&masked(&self.inputs, operand, k, top), &lens, Measure::All),
        )
        .with_entries()
        .without_sizes()
        .of_step(k, 1)
    }

    /// The band of **x**₁ or of **c**ₖ.
    pub(super) fn band(&self, source: usize) -> impl Fn(usize) -> Row + use<> {
        let rows = self.clone();
        move |k| rows.masked(operand(source, k), k, rows.inputs.n)
    }

    pub(super) fn layout(&self) -> Layout {
        let n = self.inputs.n;
        let main = self.vector(n);
        let caption = |source| {
            if source == 1 {
                "The part that starts from x₁".to_owned()
            } else {
                sub("+ the part that starts from c", source)
            }
        };
        let band = |source| Band::new(source..n + 1, self.band(source)).captioned(caption(source));
        let lengths: Vec<f64> = (1..=n)
            .map(|k| (self.inputs.length_of(k) as f64).log2())
            .collect();
        let layers = Panel::layers(
            prose!("multiply down each band, then add the bands"),
            (1..=n).map(band).collect(),
            Follow::Grain(lengths.clone()),
            &main,
        );
        let note = if main.strip.is_complete() {
            prose!(
                r"a copy of the row above for each 1 of the mask, times $\v{a}$, plus $\v{c}$; red
                entries hold $\v{c}$ alone"
            )
        } else {
            prose!("the last rows take too much work, so their colours show only the masks")
        };
        let rows = self.clone();
        let last = main.clone();
        let vectors = Band::new(
            1..n + 1,
            move |k| if k == n { last.clone() } else { rows.vector(k) },
        );
        Layout::new(
            main,
            vec![
                Panel::recursion(note, vectors, Follow::Reach(lengths)),
                layers,
            ],
        )
    }
}
