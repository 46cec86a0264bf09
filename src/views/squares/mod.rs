//! The map s(x) = λ(x² − 1) + 1, and equations (1) and (2).

pub(super) mod forest;
mod glossary;
mod lesson;
pub(super) mod rows;
mod sections;

use std::rc::Rc;

use num_bigint::BigUint;

use super::error::InputError;
use super::reader::Reader;
use super::restate;
use super::spec::{Field, Spec};
use crate::algebra::{Budget, Number};
use crate::closed_form::SumOverDigits;
use crate::document::{Appendix, Block, Explanation, Layout, Names, Section, Step, View};
use crate::link::Scene;
use crate::markup::{Ink, math, prose, value};
use crate::model::Squares;
use crate::recurrence;
use crate::vector::paper::squares::{LAMBDA_STEP, SquaresVectors, correction_step, squares};
use crate::verify::Theorem;
use rows::SquaresRows;

pub(super) const FIELDS: &[Field] = &[
    Field::new("lambda", "λ", "the parameter lambda", Ink::Secondary).wide(10),
    Field::new("x", "x", "where the orbit starts", Ink::Primary).wide(10),
];
pub(super) const DEFINITION: &str = r"s(x) = \secondary{λ}(\primary{x}^2 - 1) + 1";

pub(super) static SPEC: Spec = Spec {
    id: "squares",
    title: "Repeated squaring",
    source: "Equations (1) and (2)",
    definition: DEFINITION,
    fields: FIELDS,
    switches: &[],
    legend: glossary::LEGEND,
    glossary: glossary::GLOSSARY,
    build,
};

/// λ and x, and the vectors for this many digits.
pub(super) fn read(reader: &mut Reader, digits: usize) -> Option<(Squares, Rc<SquaresVectors>)> {
    let lambda = match reader.number("lambda") {
        Some(lambda) if lambda.is_zero() => reader.refuse("lambda", InputError::ZeroLambda),
        lambda => lambda,
    };
    let x = reader.number("x");
    let inputs = Squares {
        digits,
        lambda: lambda?,
        x: x?,
    };
    let vectors = reader.attempt("x", |_, budget| {
        Ok(squares(&inputs, budget).map_err(InputError::NoVector)?)
    })?;
    Some((inputs, Rc::new(vectors)))
}

struct Iterate {
    n: usize,
    inputs: Squares,
    vectors: Rc<SquaresVectors>,
    theorem: Theorem,
}

fn build(reader: &mut Reader) -> Option<Rc<dyn View>> {
    let n = reader.n;
    let (inputs, vectors) = read(reader, 1 << n)?;
    reader.restate(restate::squares(reader, &inputs));
    let recurrence = recurrence::paper::squares(inputs.clone());
    let layers = LAMBDA_STEP..=correction_step(n);
    let theorem = Theorem::new(
        Some(recurrence),
        &vectors.levels_by_copy[n],
        SumOverDigits(inputs.clone()),
        layers,
    );
    Some(Rc::new(Iterate {
        n,
        inputs,
        vectors,
        theorem,
    }))
}

impl View for Iterate {
    fn theorem(&self) -> Option<&Theorem> {
        Some(&self.theorem)
    }

    fn names(&self) -> Names {
        Names {
            value: math!("s^{(#)}#", self.n, value::argument(&self.inputs.x)),
            sequence_from: 0,
        }
    }

    fn layout(self: Rc<Self>, _: &Scene) -> Option<Layout> {
        Some(SquaresRows::new(&self.inputs, &self.vectors).iterate_layout())
    }

    fn statement(&self) -> Option<Section> {
        SPEC.closed_form([
            Block::formula(&[
                r"\v{s}_{n+1} = λ^{N-1} \, \primary{\v{s}_1^{⟨N⟩}} \, \secondary{\v{r}_{λ,n}},",
                r"\quad \secondary{\v{r}_{λ,n}} = ∏_{i=1}^n \v{l}_i^{⟨2^{n-i}⟩}",
            ]),
            Block::formula(&[
                r"s^{(n)}(x) = λ^{N-1} ∑_{j=1}^{2^N} \primary{(x-1)^{(\v{h})_j}} \,
                \secondary{λ^{-e(j-1)}}",
            ]),
            Block::Text(prose!(
                r"Here $N=2^n$. Of the $N$ binary digits of $j-1$, $\v{h}$ counts the zeros, and
                $e$ the aligned blocks of 2, 4, 8, … ones."
            )),
            Block::Misprints(vec![6, 7, 8]),
        ])
    }

    fn explain(&self, index: &BigUint, budget: &Budget) -> Option<Explanation> {
        forest::explain(&self.inputs, &self.theorem.vector, index, budget)
    }

    fn sections(&self, focus: &BigUint, budget: &Budget) -> Vec<Section> {
        (self.n > 0)
            .then(|| {
                sections::square(
                    &self.inputs,
                    &self.vectors.levels[self.n - 1],
                    focus,
                    budget,
                )
            })
            .into_iter()
            .collect()
    }

    fn appendix(&self, _terms: &[Number], budget: &Budget) -> Appendix {
        sections::kappa(self.n, budget)
    }

    fn lesson(self: Rc<Self>, budget: &Budget) -> Vec<Step> {
        lesson::steps(&SquaresRows::new(&self.inputs, &self.vectors), budget)
    }
}
