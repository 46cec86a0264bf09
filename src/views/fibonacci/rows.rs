//! The rows of Theorem 2.1, in the order of the sum.

use std::rc::Rc;

use num_bigint::BigUint;

use crate::algebra::Value;
use crate::algebra::integer::log2;
use crate::document::{Band, Follow, Layout, Panel, Row};
use crate::link::Scene;
use crate::markup::{Ink, prose};
use crate::strip::{Lens, Strip};
use crate::vector::paper::START_STEP;
use crate::vector::{Label, Listed, Measure, Vector};
use crate::views::wording::sub;

#[derive(Clone)]
pub(super) struct FibonacciRows {
    pub(super) n: usize,
    /// **x**₁ … **x**ₙ
    x: Rc<[Strip]>,
}

impl FibonacciRows {
    pub(super) fn new(x: &[Vector]) -> Self {
        Self {
            n: x.len(),
            x: Strip::all(x, &Lens::Values, Measure::All).into(),
        }
    }

    pub(super) fn x(&self, k: usize) -> &Vector {
        self.x[k - 1].vector()
    }

    pub(super) fn vector(&self, k: usize) -> Row {
        Row::of_vector(sub("x", k), self.x[k - 1].clone())
            .within(self.x(self.n))
            .of_step(k, START_STEP)
    }

    /// **y**′ₙ for the start, else **p**′ₖ,ₙ.
    pub(super) fn layer(&self, k: usize) -> Row {
        let name = if k == START_STEP {
            sub("y′", self.n)
        } else {
            sub("p′", format!("{k},{}", self.n))
        };
        Row::layer(name, &self.x[self.n - 1], k, Ink::Unit).of_step(k, START_STEP)
    }

    /// **f** marks where x₁ stands, and **f**ₖ where bₖ does.
    pub(super) fn word(&self, k: usize) -> Row {
        self.word_over(self.n, k)
    }

    /// As much of a word as stands over **x**ₘ.
    pub(super) fn word_over(&self, m: usize, k: usize) -> Row {
        let (name, ink) = if k == START_STEP {
            ("f".to_owned(), Ink::EarlierStart)
        } else {
            (sub("f", k), Ink::Secondary)
        };
        let strip = self.x[m - 1].through(&Lens::Role {
            steps: k..k + 1,
            ink,
            filler: Ink::Filler,
        });
        Row::new(name, strip).legend(vec![(Ink::Filler, "0".to_owned())])
    }

    /// **x**ₙ, **x**ₙ₋₁, …, **x**ₖ
    fn down_to(&self, k: usize) -> impl Iterator<Item = Vector> {
        (k..=self.n).rev().map(|k| self.x(k).clone())
    }

    /// A row over all of **x**₁ ⌣ … ⌣ **x**ₙ. It is built from the right, and then turned round.
    fn over_all(&self, row: Row) -> Row {
        let rows = self.clone();
        let within_its_part = move |own: &BigUint| {
            let mut rest = own.clone();
            for x in rows.down_to(1) {
                if rest < *x.length() {
                    break;
                }
                rest -= x.length();
            }
            Some(rest)
        };
        row.tied(|main| Some(main.clone()), within_its_part)
            .stretched(true)
            .reversed()
    }

    /// **y**₂,ₙ for the start, else **p**ₖ,ₙ, which is all ones over the first fₖ − 1 entries.
    fn whole_layer(&self, k: usize) -> Row {
        let ones = Vector::ones(self.x(k).length() - 1u8)
            .scaled(k, Label::unnamed(Ink::Filler).with(&Value::ONE));
        let vector =
            Vector::concatenation(self.down_to(k - 1).chain((k > START_STEP).then_some(ones)));
        let name = sub(
            if k == START_STEP { "y" } else { "p" },
            format!("{k},{}", self.n),
        );
        self.over_all(Row::layer_of(name, &vector, k, Ink::Unit))
    }

    fn whole_panel(&self, follow: Follow) -> Panel {
        let inks = Listed::inks([Ink::Product, Ink::Filler].into_iter().cycle().take(self.n));
        let y = Vector::concatenation(self.down_to(1)).scaled_blockwise(inks);
        let note = prose!(
            r"$\v{y}_n=\v{x}_1⌣⋯⌣\v{x}_n$; each $Λ$ repeats the last two parts, and the layers
            above are the right ends"
        );
        let layers = Band::of_each(self, START_STEP..self.n + 1, Self::whole_layer);
        let mut panel = Panel::new("whole", "Made by Λ", note, vec![layers], follow);
        panel.foot =
            vec![self.over_all(Row::new(sub("= y", self.n), Strip::of(&y)).with_entries())];
        panel
    }

    pub(super) fn layout(&self, switches: &Scene) -> Layout {
        let n = self.n;
        let main = self.vector(n);
        let lengths: Vec<f64> = self.x.iter().map(|x| log2(x.length())).collect();
        let grains = || Follow::Grain(lengths[..n - 1].to_vec());
        let mut panels = vec![
            Panel::recursion(
                prose!("each row joins the two above it, times $a$ and $b$, and sums to its term"),
                Band::of_each(self, 1..n + 1, Self::vector),
                Follow::Reach(lengths.clone()),
            ),
            Panel::layers(
                prose!("multiply down a column to get one entry: the Hadamard product"),
                vec![Band::of_each(self, START_STEP..n + 1, Self::layer)],
                grains(),
                &main,
            ),
        ];
        if switches.is_on("words") {
            let note = prose!(
                r"$b_k$ stands where $\v{f}_k$ has a 1, and $a_k$ where $\v{f}_k$ and
                $\v{f}_{k+1}$ both have a 0"
            );
            let words = Band::of_each(self, START_STEP..n + 2, Self::word);
            panels.push(Panel::new(
                "words",
                "The words behind the layers",
                note,
                vec![words],
                grains(),
            ));
        }
        let mut layout = Layout::new(main, panels).arranged("in the order of the sum");
        if switches.is_on("order") {
            layout = layout.rearranged("in the paper’s order", Row::reversed);
        }
        layout
            .panels
            .extend(switches.is_on("whole").then(|| self.whole_panel(grains())));
        layout
    }
}
