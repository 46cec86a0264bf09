//! The rows of Theorem 2.3.

use std::rc::Rc;

use crate::algebra::integer::power_of_two;
use crate::document::{Band, Follow, Layout, Panel, Row};
use crate::markup::{Ink, prose};
use crate::model::History;
use crate::strip::{Lens, Strip};
use crate::vector::paper::HistoryVector;
use crate::vector::{Measure, Vector};
use crate::views::forcing;
use crate::views::wording::sub;

#[derive(Clone)]
pub(super) struct HistoryRows {
    pub(super) inputs: Rc<History>,
    pub(super) is_forced: bool,
    /// **w**′₀ … **w**′ₙ
    w: Rc<[Strip]>,
    /// The last block of each.
    pub(super) blocks: Rc<[Vector]>,
}

impl HistoryRows {
    pub(super) fn new(inputs: &Rc<History>, w: &[HistoryVector]) -> Self {
        let vectors: Vec<Vector> = w.iter().map(|w| w.whole.clone()).collect();
        Self {
            inputs: Rc::clone(inputs),
            is_forced: inputs.forced().next().is_some(),
            w: Strip::all(&vectors, &Lens::Values, Measure::All).into(),
            blocks: w.iter().map(|w| w.block.clone()).collect(),
        }
    }

    pub(super) fn main(&self) -> &Strip {
        &self.w[self.inputs.n]
    }

    /// **w**′ₖ, which is how the main vector begins.
    pub(super) fn vector(&self, k: usize) -> Row {
        let row = Row::of_vector(
            sub(if self.is_forced { "w′" } else { "w" }, k),
            self.w[k].clone(),
        )
        .of_step(k, 0);
        if k == self.inputs.n {
            row
        } else {
            row.tied(
                move |main| Some(main % power_of_two(k)),
                |own| Some(own.clone()),
            )
        }
    }

    /// **q**ₖ, the layer of step k in block k.
    pub(super) fn multiplier(&self, k: usize) -> Row {
        Row::layer_of(sub("q", k), &self.blocks[k], k, Ink::Filler)
            .glossed("factors")
            .tied(
                move |main| main.bit(k as u64 - 1).then(|| main % power_of_two(k - 1)),
                move |own| Some(own + power_of_two(k - 1)),
            )
    }

    /// w₀, and then **1** × (**1** ⌣ **q**ₖ).
    pub(super) fn layer(&self, k: usize) -> Row {
        if k == 0 {
            let strip = self.main().uniform(Ink::Start.unless_zero(&self.inputs.w0));
            return Row::new("w₀", strip)
                .of_step(0, 0)
                .legend(vec![(Ink::Start, "w₀".to_owned())]);
        }
        Row::layer(sub("1 ⌣ q", k), self.main(), k, Ink::Filler).of_step(k, 0)
    }

    fn layers(&self, main: &Row) -> Panel {
        let n = self.inputs.n;
        let start = Band::of_each(self, 0..n + 1, Self::layer).captioned(
            self.is_forced
                .then(|| "The part that starts from w₀".to_owned()),
        );
        let forced = self.inputs.forced().map(|k| {
            let rows = self.clone();
            forcing::band(self.main(), k, n, move |k| rows.layer(k))
        });
        let note = if self.is_forced {
            prose!("multiply down each band, then add the bands")
        } else {
            prose!(
                "layer $k$ has a factor where binary digit $k$ of $j-1$ is 1; multiply down a
                column"
            )
        };
        let grains = Follow::Grain((0..=n).map(|k| k as f64).collect());
        let sums = Row::of_sums("blocks", self.main(), self.blocks.to_vec(), |k| sub("w", k));
        Panel::layers(
            note,
            [start].into_iter().chain(forced).collect(),
            grains,
            main,
        )
        .with_sums(sums)
    }

    pub(super) fn layout(self, with_multipliers: bool) -> Layout {
        let n = self.inputs.n;
        let main = self.vector(n);
        let layers = self.layers(&main);
        let forcing = if self.is_forced {
            prose!(", with $c_k$ added at the end")
        } else {
            prose!("")
        };
        let note = prose!(
            r"each row is the one before, then the one before times $\v{q}_k$#",
            forcing
        );
        let stride = 1 + usize::from(with_multipliers);
        let rows = Band::new(0..stride * n + 1, move |at| {
            if at % stride == 0 {
                self.vector(at / stride)
            } else {
                self.multiplier(at / 2 + 1)
            }
        });
        let lengths = Follow::Reach((0..=stride * n).map(|at| (at / stride) as f64).collect());
        Layout::new(main, vec![Panel::recursion(note, rows, lengths), layers])
    }
}
