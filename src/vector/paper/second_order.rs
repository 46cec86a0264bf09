//! Theorems 2.1 and 2.2. A coefficient's step is its subscript.

use crate::algebra::Value;
use crate::markup::Ink;
use crate::model::SecondOrder;
use crate::vector::{Coefficient, Label, Listed, Vector};

/// The step of both starting values.
pub(crate) const START_STEP: usize = 2;

fn start(inputs: &SecondOrder) -> [Vector; 2] {
    let x1 = Label::new('x', &[1], Ink::EarlierStart).with(&inputs.x1);
    let x2 = Label::new('x', &[2], Ink::Start).with(&inputs.x2);
    [x1, x2].map(|x| Vector::single(START_STEP, x))
}

fn a(inputs: &SecondOrder, k: usize) -> Coefficient {
    Label::new('a', &[k], Ink::Primary).with(inputs.a(k))
}

fn b(inputs: &SecondOrder, k: usize) -> Coefficient {
    Label::new('b', &[k], Ink::Secondary).with(inputs.b(k))
}

/// **x**₁ … **x**ₙ, reversed into the order of the sum: **x**ₖ = aₖ**x**ₖ₋₁ ⌣ bₖ**x**ₖ₋₂.
pub(crate) fn fibonacci(inputs: &SecondOrder) -> Vec<Vector> {
    let mut x = Vec::from(start(inputs));
    for k in SecondOrder::FIRST..=inputs.n {
        let earlier = Vector::concatenation([x[k - 2].clone(), x[k - 3].clone()]);
        x.push(earlier.scaled_blockwise(Listed::of_step(k, [a(inputs, k), b(inputs, k)])));
    }
    x
}

/// **h**ₖ₋₁ = (0, 1, bₖ, aₖ)
pub(crate) fn h(inputs: &SecondOrder, k: usize) -> [Coefficient; 4] {
    let zero = Label::unnamed(Ink::Zero).with(&Value::ZERO);
    let one = Label::unnamed(Ink::Unit).with(&Value::ONE);
    [zero, one, b(inputs, k), a(inputs, k)]
}

/// **r**′ₖ₋₁, whose halves sum to xₖ₋₁ and xₖ.
#[derive(Clone)]
pub(crate) struct Halves {
    pub(crate) halves: [Vector; 2],
    pub(crate) whole: Vector,
}

/// **r**′₁ … **r**′ₙ₋₁. Each is two copies of the one before, with its quarters scaled by **h**,
/// and with cₖ added to its last entry.
pub(crate) fn kronecker(inputs: &SecondOrder) -> Vec<Halves> {
    let joined = |halves: [Vector; 2]| Halves {
        whole: Vector::concatenation(halves.clone()),
        halves,
    };
    let mut r = vec![joined(start(inputs))];
    for k in SecondOrder::FIRST..=inputs.n {
        let [zero, one, b, a] = h(inputs, k);
        let [left, right] =
            [[zero, one], [b, a]].map(|h| r[k - 3].whole.scaled_blockwise(Listed::of_step(k, h)));
        let c = Label::new('c', &[k], Ink::Forcing).with(inputs.c(k));
        r.push(joined([left, right.adding_to_last(k, c)]));
    }
    r
}
