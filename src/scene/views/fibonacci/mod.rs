//! Theorem 2.1.

mod lesson;
mod strips;

use std::rc::Rc;

use num_bigint::BigUint;

use super::second_order::{self, A, B, X1, X2};
use crate::algebra::Budget;
use crate::markup::{Math, math, prose, value};
use crate::paper::Theorem;
use crate::paper::fibonacci::Fibonacci;
use crate::paper::second_order::Tile;
use crate::scene::spec::{Depth, Switch};
use crate::scene::term::Term;
use crate::scene::view::Names;
use crate::scene::{Block, Layout, Scene, Spec, Step, View};
use strips::Strips;

pub(super) static SPEC: Spec = Spec {
    id: "fibonacci",
    title: "Fibonacci words",
    source: "Theorem 2.1",
    definition: r"x_n = \primary{a_n} x_{n-1} + \secondary{b_n} x_{n-2}",
    fields: &[A, B, X1, X2],
    depth: Some(Depth {
        allowed: 2..=1000,
        default: 8,
        taught: 5..=6,
    }),
    switches: &[
        Switch::off("words", r"Words $\v{f}_k$"),
        Switch {
            rearranges: true,
            ..Switch::off("order", "The paper’s order")
        },
        Switch::off("whole", r"All of $\v{y}_n$"),
    ],
    build: |reader| Some(Rc::new(Fibonacci::new(second_order::read(reader, false)?))),
};

impl View for Fibonacci {
    fn theorem(&self) -> Option<&dyn Theorem> {
        Some(self)
    }

    fn names(&self) -> Names {
        second_order::names(&self.recurrence)
    }

    fn layout(self: Rc<Self>, switches: &Scene) -> Option<Layout> {
        Some(Strips::new(self).layout(switches))
    }

    fn statement(&self) -> Vec<Block> {
        let formula = Block::formula(&[
            r"x_n = ∑_{j=1}^{f_n} ((\earlier{x_1} - \start{x_2}) (\v{f})_j + \start{x_2})",
            r"{} · \secondary{∏_{(\v{f}_k)_j = 1} b_k} \, \primary{∏_{(\v{f}_k + \v{f}_{k+1})_j = 0} a_k}",
        ]);
        let legend =
            prose!(r"$f_n$ is a Fibonacci number; $\v{f}$ and $\v{f}_k$ are binary words.");
        vec![formula, Block::Text(legend), Block::Misprints(vec![1])]
    }

    fn term(&self, index: &BigUint, _: &Budget) -> Option<Term> {
        let tiles = self.tiles(self.recurrence.n, index);
        let parts: Vec<usize> = (3..tiles.len())
            .rev()
            .filter(|&place| tiles[place] == Tile::Domino)
            .collect();
        let written = |&place: &usize| {
            if parts[0] < 30 {
                math!("#", self.f(place - 1))
            } else {
                math!("f_#", place - 1)
            }
        };
        let sum = parts
            .iter()
            .take(4)
            .map(written)
            .chain((parts.len() > 4).then(|| math!("⋯")));
        let dominoes = second_order::dominoes(&tiles);
        let meaning = match parts.len() {
            0 => prose!(
                "$j-1=0$ has no Fibonacci number as a part, so the tiling has #.",
                dominoes
            ),
            1 => prose!(
                "$j-1=#$ is a Fibonacci number, so the tiling has #.",
                value::index(index),
                dominoes
            ),
            _ => prose!(
                "As a sum of Fibonacci numbers, $j-1=#$. So the tiling has #.",
                Math::separated(sum, '+'),
                dominoes
            ),
        };
        Some(Term {
            products: vec![second_order::factors(&self.recurrence, &tiles, 2)],
            meaning,
            chart: Some(second_order::tiling(&tiles)),
        })
    }

    fn lesson(self: Rc<Self>, budget: &Budget) -> Vec<Step> {
        lesson::steps(&Strips::new(self), budget)
    }
}
