//! The map s(x) = λ(x² − 1) + 1, and equations (1) and (2).

mod cards;
mod lesson;
pub(super) mod strips;
pub(super) mod term;

use std::rc::Rc;

use num_bigint::BigUint;

use crate::algebra::{Budget, Value};
use crate::formula::Diagnostic;
use crate::markup::{Ink, math, prose, value};
use crate::paper::Theorem;
use crate::paper::squares::Squares;
use crate::scene::reader::Reader;
use crate::scene::spec::Depth;
use crate::scene::term::Term;
use crate::scene::view::{Appendix, Names};
use crate::scene::{Block, Card, Field, Layout, Scene, Spec, Step, View};
use strips::Strips;

pub(super) const FIELDS: &[Field] = &[
    Field::new("lambda", "λ", "the parameter lambda", Ink::Secondary)
        .texts("3", "lambda")
        .wide(10),
    Field::new("x", "x", "where the orbit starts", Ink::Primary)
        .texts("3", "x")
        .wide(10),
];
pub(super) const DEFINITION: &str = r"s(x) = \secondary{λ}(\primary{x}^2 - 1) + 1";

pub(super) static SPEC: Spec = Spec {
    id: "squares",
    title: "Repeated squares",
    source: "Equations (1) and (2)",
    definition: DEFINITION,
    fields: FIELDS,
    depth: Some(Depth {
        allowed: 0..=12,
        default: 2,
        taught: 2..=2,
    }),
    switches: &[],
    build: |reader| {
        read(reader).map(|(lambda, x)| {
            Rc::new(Iterate(Rc::new(Squares::iterate(reader.n, lambda, x)))) as _
        })
    },
};

/// λ and x.
pub(super) fn read(reader: &mut Reader) -> Option<(Value, Value)> {
    let lambda = match reader.number("lambda") {
        Some(lambda) if lambda.is_zero() => reader.refuse(
            "lambda",
            Diagnostic::new("λ must not be 0 here: the layers divide by it."),
        ),
        lambda => lambda,
    };
    lambda.zip(reader.number("x"))
}

struct Iterate(Rc<Squares>);

impl Iterate {
    fn n(&self) -> usize {
        self.0.digits.ilog2() as usize
    }
}

impl View for Iterate {
    fn theorem(&self) -> Option<&dyn Theorem> {
        Some(&*self.0)
    }

    fn names(&self) -> Names {
        Names {
            value: math!("s^{(#)}(#)", self.n(), value::brief(&self.0.x, 10)),
            sequence_from: 0,
            steps: self.n(),
        }
    }

    fn layout(self: Rc<Self>, _: &Scene) -> Option<Layout> {
        Some(Strips::new(&self.0).iterate_layout())
    }

    fn statement(&self) -> Vec<Block> {
        vec![
            Block::formula(&[
                r"\v{s}_{n+1} = λ^{N-1} \, \primary{\v{s}_1^{⟨N⟩}} \, \secondary{\v{r}_{λ,n}},",
                r"\quad \secondary{\v{r}_{λ,n}} = ∏_{i=1}^n \v{l}_i^{⟨2^{n-i}⟩}",
            ]),
            Block::formula(&[
                r"s^{(n)}(x) = λ^{N-1} ∑_{j=1}^{2^N} \primary{(x-1)^{(\v{h})_j}} \, \secondary{λ^{-e(j-1)}}",
            ]),
            Block::Text(prose!(
                r"Here $N=2^n$. Of the $N$ binary digits of $j-1$, $\v{h}$ counts the zeros, and $e$ the aligned
                  blocks of 2, 4, 8, … ones."
            )),
            Block::Misprints(vec![6, 7, 8]),
        ]
    }

    fn term(&self, index: &BigUint, budget: &Budget) -> Option<Term> {
        Some(term::of(&self.0, index, budget))
    }

    fn cards(&self, focus: &BigUint, budget: &Budget) -> Vec<Card> {
        (self.n() > 0)
            .then(|| cards::square(&self.0, focus, budget))
            .into_iter()
            .collect()
    }

    fn appendix(&self, budget: &Budget) -> Appendix {
        cards::kappa(self.n(), budget)
    }

    fn lesson(self: Rc<Self>, budget: &Budget) -> Vec<Step> {
        lesson::steps(&Strips::new(&self.0), budget)
    }
}
