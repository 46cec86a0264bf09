//! An iterate of a quadratic map, by all routes.

use std::rc::Rc;

use crate::algebra::array::generating;
use crate::algebra::{Budget, Value};
use crate::closed_form::SumOverPaths;
use crate::model::Conjugacy;
use crate::recurrence::{self, IterateCoefficients};
use crate::vector;
use crate::vector::paper::QuadraticVector;
use crate::verify::Theorem;

pub(super) struct Quadratic {
    pub(super) n: usize,
    pub(super) map: Rc<Conjugacy>,
    /// The start of the orbit, in the variable of the map.
    pub(super) start: Value,
    /// **p**₀ … **p**ₙ
    pub(super) p: Vec<QuadraticVector>,
    pub(super) coefficients: Rc<IterateCoefficients>,
    pub(super) theorem: Theorem,
}

impl Quadratic {
    pub(super) fn new(n: usize, map: Conjugacy, start: Value) -> Self {
        let map = Rc::new(map);
        let coefficients = Rc::new(IterateCoefficients::new(map.lambda.clone()));
        let g = Rc::clone(&coefficients);
        let p = vector::paper::quadratic(&map.lambda, n, move |m, k, budget| g.one(m, k, budget));
        let recurrence = recurrence::paper::quadratic(Rc::clone(&map), start.clone(), n);
        let closed_form = SumOverPaths {
            lambda: map.lambda.clone(),
            n,
        };
        let at_the_start = {
            let map = Rc::clone(&map);
            let start = start.clone();
            move |coefficients: &[Value], budget: &Budget| {
                let x = map.to_x(&start, budget)?;
                map.to_z(
                    &generating(coefficients, &x, budget)?.times(&x, budget)?,
                    budget,
                )
            }
        };
        let theorem = Theorem::new(Some(recurrence), &p[n].whole, closed_form, 1..=n)
            .in_blocks(n, at_the_start);
        Self {
            n,
            map,
            start,
            p,
            coefficients,
            theorem,
        }
    }

    /// The letter of the variable in which the map is λx(x+1).
    pub(super) fn variable(&self) -> char {
        let letters = if self.map.is_identity() {
            "xuvz"
        } else {
            "uvzt"
        };
        let is_free = |&letter: &char| !self.map.lambda.has_letter(letter);
        letters.chars().find(is_free).unwrap_or('ξ')
    }
}
