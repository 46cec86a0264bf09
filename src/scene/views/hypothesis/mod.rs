//! The closing hypothesis, and the product formula that proves it.

mod cards;
mod lesson;
mod strips;

use std::rc::Rc;

use num_bigint::BigUint;

use super::squares::strips::Strips;
use super::squares::{self, DEFINITION, FIELDS, term};
use crate::algebra::Budget;
use crate::markup::{math, prose, value};
use crate::paper::Theorem;
use crate::paper::squares::Squares;
use crate::scene::spec::Depth;
use crate::scene::term::Term;
use crate::scene::view::{Appendix, Names};
use crate::scene::{Block, Layout, Scene, Spec, Step, View};

pub(super) static SPEC: Spec = Spec {
    id: "hypothesis",
    title: "Hypothesis",
    source: "The closing remark, proved",
    definition: DEFINITION,
    fields: FIELDS,
    depth: Some(Depth {
        allowed: 1..=1000,
        default: 3,
        taught: 3..=3,
    }),
    switches: &[],
    build: |reader| {
        squares::read(reader).map(|(lambda, x)| {
            Rc::new(Hypothesis(Rc::new(Squares::hypothesis(
                reader.n, lambda, x,
            )))) as _
        })
    },
};

struct Hypothesis(Rc<Squares>);

impl View for Hypothesis {
    fn theorem(&self) -> Option<&dyn Theorem> {
        Some(&*self.0)
    }

    fn names(&self) -> Names {
        let n = self.0.digits;
        Names {
            value: math!("f_#(#)", n, value::brief(&self.0.x, 10)),
            sequence_from: 1,
            steps: (n.ilog2() + n.count_ones() - 1) as usize,
        }
    }

    fn layout(self: Rc<Self>, _: &Scene) -> Option<Layout> {
        Some(strips::layout(&Strips::new(&self.0)))
    }

    fn statement(&self) -> Vec<Block> {
        vec![
            Block::formula(&[
                r"f_n(x) = λ^{n-1} ∑_{j=1}^{2^n} \primary{(x-1)^{(\v{h})_j}} \, \secondary{λ^{-e(j-1)}}",
                r"{} = λ^{|B|-1} ∏_{b ∈ B} s^{(b)}(x)",
            ]),
            Block::Text(prose!(
                r"Of the $n$ binary digits of $j-1$, $\v{h}$ counts the zeros, and $e$ the aligned blocks of 2, 4,
                  8, … ones. $B$ holds the places of the 1 digits of $n$."
            )),
            Block::Misprints(vec![7]),
        ]
    }

    fn term(&self, index: &BigUint, budget: &Budget) -> Option<Term> {
        Some(term::of(&self.0, index, budget))
    }

    fn appendix(&self, budget: &Budget) -> Appendix {
        let (sides, has_mismatch) = cards::both_sides(&self.0, budget);
        Appendix {
            cards: vec![sides, cards::proof(&self.0, budget)],
            has_mismatch,
            ..Appendix::default()
        }
    }

    fn lesson(self: Rc<Self>, budget: &Budget) -> Vec<Step> {
        lesson::steps(&Strips::new(&self.0), budget)
    }
}
