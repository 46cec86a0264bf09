//! The closing hypothesis, and the product formula that proves it.

mod glossary;
mod lesson;
mod rows;
mod sections;

use std::rc::Rc;

use num_bigint::BigUint;

use super::reader::Reader;
use super::spec::Spec;
use super::squares::rows::SquaresRows;
use super::squares::{self, DEFINITION, FIELDS, forest};
use crate::algebra::{Budget, Number};
use crate::closed_form::SumOverDigits;
use crate::document::{Appendix, Block, Explanation, Layout, Names, Section, Step, View};
use crate::link::Scene;
use crate::markup::{math, prose, value};
use crate::model::Squares;
use crate::recurrence;
use crate::vector::paper::squares::{LAMBDA_STEP, SquaresVectors, correction_step};
use crate::verify::Theorem;

pub(super) static SPEC: Spec = Spec {
    id: "hypothesis",
    title: "Squaring, any digits",
    source: "The hypothesis, proved",
    definition: DEFINITION,
    fields: FIELDS,
    switches: &[],
    legend: glossary::LEGEND,
    glossary: glossary::GLOSSARY,
    build,
};

struct Hypothesis {
    inputs: Squares,
    vectors: Rc<SquaresVectors>,
    theorem: Theorem,
}

fn build(reader: &mut Reader) -> Option<Rc<dyn View>> {
    let (inputs, vectors) = squares::read(reader, reader.n)?;
    let recurrence = recurrence::paper::hypothesis(inputs.clone());
    let layers = LAMBDA_STEP..=correction_step(vectors.levels.len() - 1);
    let theorem = Theorem::new(
        Some(recurrence),
        &vectors.product,
        SumOverDigits(inputs.clone()),
        layers,
    );
    Some(Rc::new(Hypothesis {
        inputs,
        vectors,
        theorem,
    }))
}

impl View for Hypothesis {
    fn theorem(&self) -> Option<&Theorem> {
        Some(&self.theorem)
    }

    fn names(&self) -> Names {
        let n = self.inputs.digits;
        Names {
            value: math!("f_##", n, value::argument(&self.inputs.x)),
            sequence_from: 1,
        }
    }

    fn layout(self: Rc<Self>, _: &Scene) -> Option<Layout> {
        Some(rows::layout(&SquaresRows::new(&self.inputs, &self.vectors)))
    }

    fn statement(&self) -> Option<Section> {
        SPEC.closed_form([
            Block::formula(&[
                r"f_n(x) = λ^{n-1} ∑_{j=1}^{2^n} \primary{(x-1)^{(\v{h})_j}} \,
                \secondary{λ^{-e(j-1)}}",
                r"{} = λ^{|B|-1} ∏_{b ∈ B} s^{(b)}(x)",
            ]),
            Block::Text(prose!(
                r"Of the $n$ binary digits of $j-1$, $\v{h}$ counts the zeros, and $e$ the aligned
                blocks of 2, 4, 8, … ones. $B$ holds the places of the 1 digits of $n$."
            )),
            Block::Misprints(vec![7]),
        ])
    }

    fn explain(&self, index: &BigUint, budget: &Budget) -> Option<Explanation> {
        forest::explain(&self.inputs, &self.theorem.vector, index, budget)
    }

    fn appendix(&self, _terms: &[Number], budget: &Budget) -> Appendix {
        let (sides, has_mismatch) = sections::both_sides(&self.inputs, budget);
        Appendix {
            sections: vec![sides, sections::proof(&self.inputs, budget)],
            has_mismatch,
            ..Appendix::default()
        }
    }

    fn lesson(self: Rc<Self>, budget: &Budget) -> Vec<Step> {
        lesson::steps(&SquaresRows::new(&self.inputs, &self.vectors), budget)
    }
}
