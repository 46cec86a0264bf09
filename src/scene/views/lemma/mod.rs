//! Lemma 2.1.

mod inputs;
mod lesson;
mod role;
mod strips;

use std::rc::Rc;

use num_bigint::BigUint;

use crate::algebra::Budget;
use crate::markup::{Ink, math, prose};
use crate::paper::lemma::Lemma;
use crate::paper::{Theorem, small};
use crate::scene::spec::Depth;
use crate::scene::term::{Factor, MOST_PRODUCTS, Term};
use crate::scene::view::Names;
use crate::scene::{Block, Field, Layout, Scene, Spec, Step, View};
use role::Role;
use strips::Strips;

pub(super) static SPEC: Spec = Spec {
    id: "lemma",
    title: "Lemma",
    source: "Lemma 2.1",
    definition: r"\v{x}_n = \primary{\v{a}_n} (\secondary{\v{b}_n} × \v{x}_{n-1}) + \forcing{\v{c}_n}",
    fields: &[
        Field {
            default: "[1, 2]",
            resizes: true,
            ..Field::new("x1", r"\v{x}_1", "the first vector, as a list", Ink::Start).wide(10)
        },
        Field {
            default: "101; 11",
            resizes: true,
            ..Field::new(
                "b",
                r"\v{b}_n",
                "masks of zeros and ones, used in turn",
                Ink::Secondary,
            )
            .wide(10)
        },
        Field::new(
            "a",
            r"\v{a}_n",
            "entry j of the factors a of n",
            Ink::Primary,
        )
        .texts("j", "a_{n,j}")
        .wide(12),
        Field::new(
            "c",
            r"\v{c}_n",
            "entry j of the forcing terms c of n",
            Ink::Forcing,
        )
        .texts("mod(j,2)", "c_{n,j}")
        .wide(12),
    ],
    depth: Some(Depth {
        allowed: 1..=1000,
        default: 3,
        taught: 3..=3,
    }),
    switches: &[],
    build: |reader| Some(Rc::new(inputs::read(reader)?)),
};

impl View for Lemma {
    fn theorem(&self) -> Option<&dyn Theorem> {
        Some(self)
    }

    fn names(&self) -> Names {
        Names {
            value: math!(r"|\v{x}_#|_1", self.n),
            sequence_from: 1,
            steps: self.n - 1,
        }
    }

    fn layout(self: Rc<Self>, _: &Scene) -> Option<Layout> {
        Some(Strips::new(self).layout())
    }

    fn statement(&self) -> Vec<Block> {
        vec![
            Block::formula(&[
                r"\v{x}_n = (\secondary{\v{b}_{n,2}} × \start{\v{x}_1}) ∏_{k=2}^n (\secondary{\v{b}_{n,k+1}} × \primary{\v{a}_k})",
                r"{} + ∑_{i=2}^n (\secondary{\v{b}_{n,i+1}} × \forcing{\v{c}_i}) ∏_{k=i+1}^n (\secondary{\v{b}_{n,k+1}} × \primary{\v{a}_k})",
            ]),
            Block::formula(&[r"|\v{x}_n|_1 = ∑_j (\v{x}_n)_j"]),
            Block::Text(prose!(
                r"Here $\v{b}_{n,k}=\v{b}_n×⋯×\v{b}_k$. The masks must hold only 0 and 1, since every layer
                  repeats them."
            )),
        ]
    }

    fn term(&self, index: &BigUint, budget: &Budget) -> Option<Term> {
        let index = small(index) as usize;
        let factor = |role: Role, k: usize| {
            let name = math!("#_{#,#}", role.letter(), k, index % self.length_of(k) + 1);
            Factor::new(name, role.ink(), role.entry(self, k, index, budget).ok())
        };
        let product = |source: usize| {
            (source..=self.n)
                .map(|k| factor(Role::in_band(source, k), k))
                .collect()
        };
        let stopped = (2..=self.n).rfind(|&k| !self.passes(k, index));
        let meaning = match stopped {
            Some(k) => {
                prose!(
                    r"The mask $\v{b}_#$ has a 0 here and stops all that came before. Only the forcing terms
                      from $\v{c}_#$ on are left.",
                    k,
                    k
                )
            }
            None => {
                prose!(
                    "Every mask lets this column pass. The start and each forcing term are multiplied by all the
                     factors that come after them."
                )
            }
        };
        Some(Term {
            products: (stopped.unwrap_or(1)..=self.n)
                .take(MOST_PRODUCTS + 1)
                .map(product)
                .collect(),
            meaning,
            chart: None,
        })
    }

    fn lesson(self: Rc<Self>, budget: &Budget) -> Vec<Step> {
        lesson::steps(&Strips::new(self), budget)
    }
}
