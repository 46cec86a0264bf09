//! Theorem 2.2, with and without forcing terms.

mod glossary;
mod lesson;
mod rows;

use std::rc::Rc;

use num_bigint::BigUint;

use super::forcing::{C, further_products};
use super::reader::Reader;
use super::second_order::{self, A, B, Tiling, X1, X2};
use super::spec::Spec;
use super::zeros::{self, HIDE_ZEROS};
use crate::algebra::{Budget, Number, Value};
use crate::closed_form::SumOverBrackets;
use crate::document::{
    Appendix, Block, Explanation, Layout, NamedFactor, Names, Section, Step, View,
};
use crate::link::Scene;
use crate::markup::{Ink, Math, Notation, math, prose};
use crate::model::SecondOrder;
use crate::recurrence;
use crate::syntax::Definition;
use crate::vector::paper::{Halves, START_STEP};
use crate::vector::{self, Measure};
use crate::verify::Theorem;
use rows::KroneckerRows;

pub(super) static SPEC: Spec = Spec {
    id: "kronecker",
    title: "With a forcing term",
    source: "Theorem 2.2",
    definition: r"x_n = \primary{a_n} x_{n-1} + \secondary{b_n} x_{n-2} + \forcing{c_n}",
    fields: &[A, B, C, X1, X2],
    switches: &[HIDE_ZEROS],
    legend: glossary::LEGEND,
    glossary: glossary::GLOSSARY,
    build,
};

struct Kronecker {
    inputs: Rc<SecondOrder>,
    /// **r**′₁ … **r**′ₙ₋₁
    r: Vec<Halves>,
    theorem: Theorem,
    as_rule: Option<Definition>,
    notation: Notation,
}

fn build(reader: &mut Reader) -> Option<Rc<dyn View>> {
    let inputs = second_order::read(reader, true)?;
    let r = vector::paper::kronecker(&inputs);
    let recurrence = recurrence::paper::second_order(Rc::clone(&inputs));
    let closed_form = SumOverBrackets(Rc::clone(&inputs));
    let theorem = Theorem::new(
        Some(recurrence),
        &r.last()?.whole,
        closed_form,
        START_STEP..=inputs.n,
    )
    .in_blocks(1, |halves, _| Ok(halves[1].clone()));
    Some(Rc::new(Kronecker {
        inputs,
        r,
        theorem,
        as_rule: reader.as_rule.take(),
        notation: reader.scene.notation(),
    }))
}

impl View for Kronecker {
    fn theorem(&self) -> Option<&Theorem> {
        Some(&self.theorem)
    }

    fn names(&self) -> Names {
        second_order::names(&self.inputs)
    }

    fn layout(self: Rc<Self>, switches: &Scene) -> Option<Layout> {
        Some(zeros::layout(switches, &self.theorem.vector, |measure| {
            KroneckerRows::new(&self.inputs, &self.r, measure).layout()
        }))
    }

    fn statement(&self) -> Option<Section> {
        if self.inputs.forced().next().is_none() {
            let formula = Block::formula(&[
                r"x_n = ∑_{\stack{2^{n-2} < j ≤ 2^{n-1}}{ϑ(2^{n-1}-j+1) = 1}} ((\start{x_2} -
                \earlier{x_1}) [1,1]_j + \earlier{x_1})",
                r"{} · \primary{∏_{[3·2^k,2^k]_j = 1} a_{k+3}} \, \secondary{∏_{[2^k,2^k]_j = 0}
                b_{k+3}}",
            ]);
            let legend = prose!(
                "$[l,m]$ repeats $l$ zeros and $m$ ones. The mask $ϑ$ keeps $j$ if the
                $n-1$ bits of $j-1$ hold no 00."
            );
            return SPEC.closed_form([formula, Block::Text(legend)]);
        }
        SPEC.closed_form([
            Block::formula(&[
                r"\v{r}'_m = (\v{1} × \v{r}_1) ∏_{k=2}^m \v{H}_k",
                r"{} + ∑_{i=2}^m \forcing{c_{i+1}} (\v{1} × (\v{0}_{2^i-1} ⌣ \v{1}_1)) ∏_{k=i+1}^m
                \v{H}_k",
            ]),
            Block::formula(&[r"x_n = ∑_{j>2^{n-2}} (\v{r}'_{n-1})_j"]),
            Block::Text(prose!(
                r"By Lemma 2.1, with the layers $\v{H}_k=\v{1}×\v{h}_k×\v{1}_{2^{k-2}}$."
            )),
            Block::Misprints(vec![2]),
        ])
    }

    fn first_summand(&self) -> BigUint {
        self.theorem.vector.length() / 2u8
    }

    fn explain(&self, index: &BigUint, budget: &Budget) -> Option<Explanation> {
        let top = self.inputs.n - 1;
        let factors = self.theorem.vector.factors(index, budget).ok()?;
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
        if let Some(zero) = factors
            .main
            .iter()
            .find(|factor| factor.label().ink == Some(Ink::Zero))
        {
            let m = zero.step - 1;
            let meaning = prose!(
                r"#. It holds 00, where $\v{h}_#$ has its zero, so the mask $ϑ$ drops this entry.",
                binary,
                m
            );
            return Some(Explanation {
                products: vec![vec![NamedFactor::new(
                    math!(r"(\v{h}_#)_1", m),
                    Ink::Product,
                    Value::ZERO,
                )]],
                meaning,
                chart: None,
            });
        }
        let tiling = Tiling::of(&factors);
        let reading = if index.count_ones() == top as u64 {
            "It has no 0"
        } else if !index.bit(top as u64 - 1) {
            "The first 0 puts it in the left half, and any other is a place that a domino jumps over"
        } else {
            "Read from the right, each 0 is a place that a domino jumps over"
        };
        let meaning = prose!(
            "#. #: a term of $x_#$ with #.#",
            binary,
            reading,
            tiling.end(),
            tiling.describe(),
            further_products(&factors)
        );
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
        lesson::steps(
            &KroneckerRows::new(&self.inputs, &self.r, Measure::All),
            budget,
        )
    }
}
