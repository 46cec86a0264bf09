//! Lemma 2.1. Its coefficients follow no pattern, so its vectors are entrywise nodes.

use std::rc::Rc;

use crate::algebra::{Budget, MILLION, Result, Size, Value};
use crate::markup::Ink;
use crate::model::Lemma;
use crate::vector::{Coefficients, Label, Listed, Vector};

/// Enough for any one coefficient that could be read.
const COEFFICIENT_WORK: u64 = 1500 * MILLION;

/// The vectors that the lemma multiplies and adds.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Operand {
    Start,
    Factor,
    Forcing,
    /// Ones that colour each copy that a mask lets pass, and the places where it stops all but cₖ.
    Copies,
}

/// **x**₁ … **x**ₙ, where **x**ₖ = **a**ₖ(**b**ₖ × **x**ₖ₋₁) + **c**ₖ.
pub(crate) fn lemma(inputs: &Rc<Lemma>) -> Vec<Vector> {
    let row = |operand, k| {
        Some(Rc::new(LemmaRow {
            inputs: Rc::clone(inputs),
            operand,
            k,
        }) as Rc<dyn Coefficients>)
    };
    let mut x = masked(inputs, Operand::Start, 1, 1);
    let mut coloured = vec![x.clone()];
    for k in 2..=inputs.n {
        x = mask(inputs, k, k)
            .kronecker(&x)
            .entrywise(row(Operand::Factor, k), row(Operand::Forcing, k));
        coloured.push(x.entrywise(row(Operand::Copies, k), None));
    }
    coloured
}

/// A layer of the lemma: **b**ₜₒₚ × … × **b**ₖ₊₁ × the operand of step k.
pub(crate) fn masked(inputs: &Rc<Lemma>, operand: Operand, k: usize, top: usize) -> Vector {
    let own = Vector::array(LemmaRow {
        inputs: Rc::clone(inputs),
        operand,
        k,
    });
    (k + 1..=top).fold(own, |inner, level| mask(inputs, level, k).kronecker(&inner))
}

fn mask(inputs: &Lemma, k: usize, step: usize) -> Vector {
    Vector::array(Listed::of_step(
        step,
        inputs
            .mask(k)
            .iter()
            .map(|&passes| Label::default().with(&passes.into())),
    ))
}

struct LemmaRow {
    inputs: Rc<Lemma>,
    operand: Operand,
    k: usize,
}

impl Coefficients for LemmaRow {
    fn step(&self) -> Option<usize> {
        (self.operand != Operand::Copies).then_some(self.k)
    }

    fn count(&self) -> usize {
        self.inputs.length_of(self.k)
    }

    fn label(&self, at: usize) -> Label {
        let subscripts = [self.k, at + 1];
        match self.operand {
            Operand::Start => Label::new('x', &subscripts, Ink::Start),
            Operand::Factor => Label::new('a', &subscripts, Ink::Primary),
            Operand::Forcing => Label::new('c', &subscripts, Ink::Forcing),
            Operand::Copies => {
                let copy = at / self.inputs.length_of(self.k - 1);
                Label::unnamed(if self.inputs.mask(self.k)[copy] {
                    Ink::alternating(copy)
                } else {
                    Ink::Forcing
                })
            }
        }
    }

    fn value(&self, at: usize, budget: &Budget) -> Result<Value> {
        match self.operand {
            Operand::Start => Ok(self.inputs.x1[at].clone()),
            Operand::Factor => (self.inputs.a)(self.k, at, budget),
            Operand::Forcing => (self.inputs.c)(self.k, at, budget),
            Operand::Copies => Ok(Value::ONE),
        }
    }

    fn size(&self, at: usize) -> Size {
        self.value(at, &Budget::new(COEFFICIENT_WORK))
            .map_or(Size::Unknown, |value| Size::of(&value))
    }
}
