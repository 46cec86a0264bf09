//! The rows of Theorem 2.2.

use std::rc::Rc;

use crate::algebra::integer::{log2, power_of_two};
use crate::document::{Band, Follow, Layout, Panel, Row};
use crate::markup::{Ink, math, prose};
use crate::model::SecondOrder;
use crate::strip::{Lens, Strip};
use crate::vector::paper::{Halves, START_STEP};
use crate::vector::{Measure, Vector};
use crate::views::forcing;
use crate::views::wording::sub;

#[derive(Clone)]
pub(super) struct KroneckerRows {
    pub(super) inputs: Rc<SecondOrder>,
    pub(super) is_forced: bool,
    /// **r**′₁ … **r**′ₙ₋₁
    r: Rc<[Strip]>,
    halves: Rc<[[Vector; 2]]>,
}

impl KroneckerRows {
    pub(super) fn new(inputs: &Rc<SecondOrder>, r: &[Halves], measure: Measure) -> Self {
        let vectors: Vec<Vector> = r.iter().map(|r| r.whole.clone()).collect();
        Self {
            inputs: Rc::clone(inputs),
            is_forced: inputs.forced().next().is_some(),
            r: Strip::all(&vectors, &Lens::Values, measure).into(),
            halves: r.iter().map(|r| r.halves.clone()).collect(),
        }
    }

    /// The m of the main vector **r**′ₘ.
    pub(super) fn top(&self) -> usize {
        self.r.len()
    }

    pub(super) fn halves(&self) -> &[Vector; 2] {
        &self.halves[self.top() - 1]
    }

    fn main(&self) -> &Strip {
        &self.r[self.top() - 1]
    }

    /// **r**′ₘ. The number beside it is the sum of its right half.
    pub(super) fn vector(&self, m: usize) -> Row {
        let name = sub(if self.is_forced { "r′" } else { "r" }, m);
        let row = Row::of_vector(name, self.r[m - 1].clone())
            .summing_like(&self.halves[m - 1][1])
            .of_step(m + 1, START_STEP);
        if m == self.top() {
            return row;
        }
        let higher_digits = power_of_two(self.top()) - power_of_two(m);
        row.tied(
            move |main| Some(main % power_of_two(m)),
            move |own| Some(own + &higher_digits),
        )
    }

    /// The layer of step k in **r**′ₘ: **1** × **h**ₖ₋₁ × **1**, where **r**₁ stands for **h**₁.
    pub(super) fn layer_in(&self, m: usize, k: usize) -> Row {
        let name = sub(if k == START_STEP { "r" } else { "h" }, k - 1);
        Row::layer(name, &self.r[m - 1], k, Ink::Filler).of_step(k, START_STEP)
    }

    pub(super) fn layer(&self, k: usize) -> Row {
        self.layer_in(self.top(), k)
    }

    /// ϑ at the mirrored index: 1 where no **h** has its zero.
    pub(super) fn mask(&self) -> Row {
        let lens = Lens::Role {
            steps: 0..usize::MAX,
            ink: Ink::Zero,
            filler: Ink::Product,
        };
        Row::new("mask ϑ", self.main().through(&lens)).legend(Vec::new())
    }

    fn layers(&self, main: &Row) -> Panel {
        let n = self.inputs.n;
        let top = self.top();
        let start = Band::of_each(self, START_STEP..n + 1, Self::layer).captioned(
            self.is_forced
                .then(|| "The part that starts from x₁ and x₂".to_owned()),
        );
        let forced = self.inputs.forced().map(|k| {
            let rows = self.clone();
            forcing::band(self.main(), k, n, move |k| rows.layer(k))
        });
        let note = if self.is_forced {
            prose!("multiply down each band, then add the bands")
        } else {
            prose!(
                r"each $\v{h}_k=(0,1,b_{k+1},a_{k+1})$ is widened and repeated; multiply down a
                column"
            )
        };
        let bands = [start].into_iter().chain(forced).collect();
        let grains = Follow::Grain(
            (1..=top)
                .map(|m| log2(self.r[m - 1].length()) - 1.0)
                .collect(),
        );
        let sums = Row::of_sums("halves", self.main(), self.halves().to_vec(), move |half| {
            sub("x", top + half)
        });
        let mut panel =
            Panel::layers(note, bands, grains, &main.clone().without_total()).with_sums(sums);
        panel.foot.insert(0, self.mask());
        panel
    }

    pub(super) fn layout(&self) -> Layout {
        let main = self.vector(self.top());
        let (forcing, name) = if self.is_forced {
            (prose!(", with $c$ added at the end"), math!(r"\v{r}'_k"))
        } else {
            (prose!(""), math!(r"\v{r}_k"))
        };
        let note = prose!(
            "two copies of the row above, scaled by $0,1,b,a$#; the right half of $#$ sums to
            $x_{k+1}$",
            forcing,
            name
        );
        let rows = Band::of_each(self, 1..self.top() + 1, Self::vector);
        let lengths = Follow::Reach(self.r.iter().map(|r| log2(r.length())).collect());
        let layers = self.layers(&main);
        Layout::new(main, vec![Panel::recursion(note, rows, lengths), layers])
    }
}
