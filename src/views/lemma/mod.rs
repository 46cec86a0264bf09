//! Lemma 2.1.

mod glossary;
mod inputs;
mod lesson;

mod rows;

use std::rc::Rc;

use num_bigint::BigUint;

use super::reader::Reader;
use super::spec::{Field, Spec};
use crate::algebra::Budget;
use crate::closed_form::SumOfBands;
use crate::document::{Block, Explanation, Layout, Names, Section, Step, View};
use crate::link::Scene;
use crate::markup::{Ink, math, prose};
use crate::vector::paper::lemma::lemma;
use crate::verify::Theorem;
use rows::LemmaRows;

pub(super) static SPEC: Spec = Spec {
    id: "lemma",
    title: "Vectors with masks",
    source: "Lemma 2.1",
    definition: r"\v{x}_n = \primary{\v{a}_n} (\secondary{\v{b}_n} × \v{x}_{n-1}) + \forcing{\v{c}_n}",
    fields: &[
        Field::new("x1", r"\v{x}_1", "the first vector, as a list", Ink::Start).wide(10),
        Field::new(
            "b",
            r"\v{b}_n",
            "masks of zeros and ones, used in turn",
            Ink::Secondary,
        )
        .wide(10),
        Field::new(
            "a",
            r"\v{a}_n",
            "entry j of the factors a of n",
            Ink::Primary,
        )
        .wide(12),
        Field::new(
            "c",
            r"\v{c}_n",
            "entry j of the forcing terms c of n",
            Ink::Forcing,
        )
        .wide(12),
    ],
    switches: &[],
    legend: glossary::LEGEND,
    glossary: glossary::GLOSSARY,
    build,
};

struct MaskedRecursion {
    rows: LemmaRows,
    theorem: Theorem,
}

fn build(reader: &mut Reader) -> Option<Rc<dyn View>> {
    let inputs = Rc::new(inputs::read(reader)?);
    let x = lemma(&inputs);
    let theorem = Theorem::new(
        None,
        x.last()?,
        SumOfBands(Rc::clone(&inputs)),
        1..=inputs.n,
    );
    Some(Rc::new(MaskedRecursion {
        rows: LemmaRows {
            inputs,
            x: x.into(),
        },
        theorem,
    }))
}

impl View for MaskedRecursion {
    fn theorem(&self) -> Option<&Theorem> {
        Some(&self.theorem)
    }

    fn names(&self) -> Names {
        Names {
            value: math!(r"|\v{x}_#|_1", self.rows.inputs.n),
            sequence_from: 1,
        }
    }

    fn layout(self: Rc<Self>, _: &Scene) -> Option<Layout> {
        Some(self.rows.layout())
    }

    fn statement(&self) -> Option<Section> {
        SPEC.closed_form([
            Block::formula(&[
                r"\v{x}_n = (\secondary{\v{b}_{n,2}} × \start{\v{x}_1}) ∏_{k=2}^n
                (\secondary{\v{b}_{n,k+1}} × \primary{\v{a}_k})",
                r"{} + ∑_{i=2}^n (\secondary{\v{b}_{n,i+1}} × \forcing{\v{c}_i}) ∏_{k=i+1}^n
                (\secondary{\v{b}_{n,k+1}} × \primary{\v{a}_k})",
            ]),
            Block::formula(&[r"|\v{x}_n|_1 = ∑_j (\v{x}_n)_j"]),
            Block::Text(prose!(
                r"Here $\v{b}_{n,k}=\v{b}_n×⋯×\v{b}_k$. The masks must hold only 0 and 1, since
                every layer repeats them."
            )),
        ])
    }

    fn explain(&self, index: &BigUint, budget: &Budget) -> Option<Explanation> {
        let factors = self.theorem.vector.factors(index, budget).ok()?;
        let stopped = factors
            .main
            .iter()
            .find(|factor| factor.label().name.is_none() && factor.is_zero());
        let meaning = match stopped.map(|mask| mask.step) {
            Some(k) => {
                prose!(
                    r"The mask $\v{b}_#$ has a 0 here and stops all that came before. Only the
                    forcing terms from $\v{c}_#$ on are left.",
                    k,
                    k
                )
            }
            None => {
                prose!(
                    "Every mask lets this column pass. The start and each forcing term are
                    multiplied by all the factors that come after them."
                )
            }
        };
        Some(Explanation {
            products: Explanation::products(&factors, budget),
            meaning,
            chart: None,
        })
    }

    fn lesson(self: Rc<Self>, budget: &Budget) -> Vec<Step> {
        lesson::steps(&self.rows, budget)
    }
}
