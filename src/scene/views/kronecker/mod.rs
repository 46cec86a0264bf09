//! Theorem 2.2, with and without forcing terms.

mod lesson;
mod strips;

use std::rc::Rc;

use num_bigint::BigUint;

use super::forcing::C;
use super::second_order::{self, A, B, X1, X2};
use crate::algebra::{Budget, Value};
use crate::markup::{Ink, Math, math, prose};
use crate::paper::kronecker::Kronecker;
use crate::paper::second_order::Tile;
use crate::paper::{Theorem, Vector};
use crate::scene::spec::{Depth, Switch};
use crate::scene::term::{Factor, MOST_PRODUCTS, Term};
use crate::scene::view::Names;
use crate::scene::{Block, Layout, Scene, Spec, Step, View};
use strips::Strips;

pub(super) static SPEC: Spec = Spec {
    id: "kronecker",
    title: "Kronecker",
    source: "Theorem 2.2",
    definition: r"x_n = \primary{a_n} x_{n-1} + \secondary{b_n} x_{n-2} + \forcing{c_n}",
    fields: &[A, B, C, X1, X2],
    depth: Some(Depth {
        allowed: 2..=1000,
        default: 6,
        taught: 4..=5,
    }),
    switches: &[Switch::HIDE_ZEROS],
    build: |reader| Some(Rc::new(Kronecker::new(second_order::read(reader, true)?))),
};

impl View for Kronecker {
    fn theorem(&self) -> Option<&dyn Theorem> {
        Some(self)
    }

    fn names(&self) -> Names {
        second_order::names(&self.recurrence)
    }

    fn layout(self: Rc<Self>, switches: &Scene) -> Option<Layout> {
        let layout = Strips::new(self).layout();
        Some(if switches.is_on("hide") {
            layout.without_zeros()
        } else {
            layout
        })
    }

    fn unmasked(&self, mut index: BigUint) -> BigUint {
        for m in 2..=self.top() {
            if Self::quarter(m, &index) == 0 {
                index.set_bit(m as u64 - 1, true);
            }
        }
        index
    }

    fn statement(&self) -> Vec<Block> {
        if self.recurrence.forced().next().is_none() {
            let formula = Block::formula(&[
                r"x_n = ∑_{\stack{2^{n-2} < j ≤ 2^{n-1}}{ϑ(2^{n-1}-j+1) = 1}} ((\start{x_2} - \earlier{x_1}) [1,1]_j + \earlier{x_1})",
                r"{} · \primary{∏_{[3·2^k,2^k]_j = 1} a_{k+3}} \, \secondary{∏_{[2^k,2^k]_j = 0} b_{k+3}}",
            ]);
            let legend = prose!(
                "$[l,m]$ repeats $l$ zeros and $m$ ones. The mask $ϑ$ keeps the columns that no layer makes zero."
            );
            return vec![formula, Block::Text(legend)];
        }
        vec![
            Block::formula(&[
                r"\v{r}'_m = (\v{1} × \v{r}_1) ∏_{k=2}^m \v{H}_k",
                r"{} + ∑_{i=2}^m \forcing{c_{i+1}} (\v{1} × (\v{0}_{2^i-1} ⌣ \v{1}_1)) ∏_{k=i+1}^m \v{H}_k",
            ]),
            Block::formula(&[r"x_n = ∑_{j>2^{n-2}} (\v{r}'_{n-1})_j"]),
            Block::Text(prose!(
                r"By Lemma 2.1, with the layers $\v{H}_k=\v{1}×\v{h}_k×\v{1}_{2^{k-2}}$."
            )),
            Block::Misprints(vec![2]),
        ]
    }

    fn first_summand(&self) -> BigUint {
        self.length() / 2u8
    }

    fn term(&self, index: &BigUint, _: &Budget) -> Option<Term> {
        let (top, inputs) = (self.top(), &self.recurrence);
        let digits: String = (0..top.min(20))
            .map(|at| {
                if index.bit((top - 1 - at) as u64) {
                    '1'
                } else {
                    '0'
                }
            })
            .collect();
        let dots = if top > 20 {
            math!("…")
        } else {
            Math::default()
        };
        let binary = prose!("In binary $j-1$ is $##$", Math::Number(digits), dots);
        if let Some(m) = (2..=top).rfind(|&m| Self::quarter(m, index) == 0) {
            let meaning = prose!(
                r"#. It holds 00, where $\v{h}_#$ has its zero, so the mask $ϑ$ drops this entry.",
                binary,
                m
            );
            return Some(Term {
                products: vec![vec![Factor::new(
                    math!(r"(\v{h}_#)_1", m),
                    Ink::Product,
                    Value::ZERO,
                )]],
                meaning,
                chart: None,
            });
        }
        let tiles = self.tiles(index);
        let forced = |m: usize| {
            let forcing = Factor::new(math!("c_#", m + 1), Ink::Forcing, inputs.c(m + 1).clone());
            [forcing]
                .into_iter()
                .chain(second_order::factors(inputs, &tiles, m + 2))
                .collect()
        };
        let products = [second_order::factors(inputs, &tiles, 2)]
            .into_iter()
            .chain(self.entering(index).take(MOST_PRODUCTS).map(forced))
            .collect();
        let reached = inputs.n - usize::from(tiles[inputs.n] == Tile::Covered);
        let reading = if index.count_ones() == top as u64 {
            "It has no 0"
        } else {
            "Read from the right, each 0 is a place that a domino jumps over"
        };
        let meaning = prose!(
            "#. #: a term of $x_#$ with #.",
            binary,
            reading,
            reached,
            second_order::dominoes(&tiles)
        );
        Some(Term {
            products,
            meaning,
            chart: Some(second_order::tiling(&tiles[..=reached.max(2)])),
        })
    }

    fn lesson(self: Rc<Self>, budget: &Budget) -> Vec<Step> {
        lesson::steps(&Strips::new(self), budget)
    }
}
