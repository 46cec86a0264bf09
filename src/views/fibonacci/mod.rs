//! Theorem 2.1.

mod glossary;
mod lesson;
mod rows;

use std::rc::Rc;

use num_bigint::BigUint;

use super::collect::COLLECT;
use super::reader::Reader;
use super::second_order::{self, A, B, Tiling, X1, X2};
use super::spec::Spec;
use crate::algebra::{Budget, Number};
use crate::closed_form::SumOverWords;
use crate::document::{Appendix, Block, Explanation, Layout, Names, Section, Step, View};
use crate::link::Scene;
use crate::markup::{Math, Notation, math, prose, value};
use crate::model::SecondOrder;
use crate::recurrence;
use crate::syntax::Definition;
use crate::vector::paper::START_STEP;
use crate::vector::{self, Vector};
use crate::verify::Theorem;
use rows::FibonacciRows;

pub(super) static SPEC: Spec = Spec {
    id: "fibonacci",
    title: "Two earlier terms",
    source: "Theorem 2.1",
    definition: r"x_n = \primary{a_n} x_{n-1} + \secondary{b_n} x_{n-2}",
    fields: &[A, B, X1, X2],
    switches: &[
        COLLECT,
        ("words", r"Words $\v{f}_k$"),
        ("order", "The paper’s order"),
        ("whole", r"All of $\v{y}_n$"),
    ],
    legend: glossary::LEGEND,
    glossary: glossary::GLOSSARY,
    build,
};

struct Fibonacci {
    inputs: Rc<SecondOrder>,
    /// **x**₁ … **x**ₙ
    x: Vec<Vector>,
    theorem: Theorem,
    as_rule: Option<Definition>,
    notation: Notation,
}

fn build(reader: &mut Reader) -> Option<Rc<dyn View>> {
    let inputs = second_order::read(reader, false)?;
    let x = vector::paper::fibonacci(&inputs);
    let recurrence = recurrence::paper::second_order(Rc::clone(&inputs));
    let closed_form = SumOverWords::new(Rc::clone(&inputs));
    let theorem = Theorem::new(
        Some(recurrence),
        x.last()?,
        closed_form,
        START_STEP..=inputs.n,
    );
    Some(Rc::new(Fibonacci {
        inputs,
        x,
        theorem,
        as_rule: reader.as_rule.take(),
        notation: reader.scene.notation(),
    }))
}

impl View for Fibonacci {
    fn theorem(&self) -> Option<&Theorem> {
        Some(&self.theorem)
    }

    fn names(&self) -> Names {
        second_order::names(&self.inputs)
    }

    fn layout(self: Rc<Self>, switches: &Scene) -> Option<Layout> {
        let collection = || {
            second_order::collection(&self.inputs, &self.theorem.vector)
                .filter(|_| !switches.is_on("order"))
        };
        Some(
            FibonacciRows::new(&self.x)
                .layout(switches)
                .collecting(switches, collection),
        )
    }

    fn statement(&self) -> Option<Section> {
        let formula = Block::formula(&[
            r"x_n = ∑_{j=1}^{f_n} ((\earlier{x_1} - \start{x_2}) (\v{f})_j + \start{x_2})",
            r"{} · \secondary{∏_{(\v{f}_k)_j = 1} b_k} \, \primary{∏_{(\v{f}_k + \v{f}_{k+1})_j =
            0} a_k}",
        ]);
        let legend = prose!(
            r"$f_n$ is a Fibonacci number; $\v{f}$ and $\v{f}_k$ are binary words. Of $n$ steps,
            $\v{y}′_n$ is the layer of the start and $\v{p}′_{k,n}$ that of step $k$."
        );
        SPEC.closed_form([formula, Block::Text(legend), Block::Misprints(vec![1])])
    }

    fn explain(&self, index: &BigUint, budget: &Budget) -> Option<Explanation> {
        let factors = self.theorem.vector.factors(index, budget).ok()?;
        let tiling = Tiling::of(&factors);
        // A domino that ends at k skips the fₖ₋₁ entries that have a square there.
        let parts: Vec<usize> = tiling.dominoes().into_iter().rev().collect();
        let written = |&place: &usize| {
            if parts[0] < 30 {
                math!("#", self.x[place - 2].length())
            } else {
                math!("f_#", place - 1)
            }
        };
        let sum = parts
            .iter()
            .take(4)
            .map(written)
            .chain((parts.len() > 4).then(|| math!("⋯")));
        let dominoes = tiling.describe();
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
        Some(Explanation {
            products: Explanation::products(&factors, budget),
            meaning,
            chart: Some(tiling.chart()),
        })
    }

    fn appendix(&self, _terms: &[Number], _: &Budget) -> Appendix {
        self.as_rule
            .as_ref()
            .map(|rule| super::recurrence::solution_of(rule, self.notation))
            .unwrap_or_default()
    }

    fn lesson(self: Rc<Self>, budget: &Budget) -> Vec<Step> {
        let rows = FibonacciRows::new(&self.x);
        let collection = second_order::collection(&self.inputs, &self.theorem.vector);
        let mut steps = lesson::steps(&rows, budget);
        steps.extend(collection.map(|collection| collection.step(rows.vector(self.inputs.n))));
        steps
    }
}
