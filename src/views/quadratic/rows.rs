//! The rows of Theorem 3.1.

use std::rc::Rc;

use num_bigint::BigUint;

use super::iterate::Quadratic;
use crate::algebra::integer::power_of_two;
use crate::closed_form::quadratic::{log_omega, mu};
use crate::document::{Band, Follow, Layout, Panel, Row};
use crate::markup::{Ink, prose};
use crate::strip::{Lens, Strip};
use crate::vector::{Measure, Vector};
use crate::views::wording::sub;

#[derive(Clone)]
pub(super) struct QuadraticRows {
    pub(super) quadratic: Rc<Quadratic>,
    /// **p**₀ … **p**ₙ
    p: Rc<[Strip]>,
}

impl QuadraticRows {
    pub(super) fn new(quadratic: &Rc<Quadratic>, measure: Measure) -> Self {
        let vectors: Vec<Vector> = quadratic.p.iter().map(|p| p.whole.clone()).collect();
        Self {
            quadratic: Rc::clone(quadratic),
            p: Strip::all(&vectors, &Lens::Values, measure).into(),
        }
    }

    pub(super) fn main(&self) -> &Strip {
        &self.p[self.quadratic.n]
    }

    /// **p**ₘ
    pub(super) fn vector(&self, m: usize) -> Row {
        let n = self.quadratic.n;
        let row = Row::new(sub("p", m), self.p[m].clone())
            .with_entries()
            .of_step(m, 0);
        if m == n {
            return row;
        }
        let keeping_its_degree = move |own: &BigUint| {
            let later = (m + 1..=n).map(|step| BigUint::from(mu(own, m) - 1) << log_omega(step));
            Some(own + later.sum::<BigUint>())
        };
        let earlier_digits = move |main: &BigUint| Some(main % power_of_two(log_omega(m + 1)));
        row.stretched(!self.main().hides_zeros())
            .tied(earlier_digits, keeping_its_degree)
    }

    /// **1** × **q**ₘ × **1**
    pub(super) fn layer(&self, m: usize) -> Row {
        let strip = self.main().through(&Lens::Layer {
            step: m,
            filler: Ink::Filler,
        });
        Row::new(sub("q", m), strip)
            .of_step(m, 0)
            .with_entries_of_step(m)
    }

    pub(super) fn layout(&self) -> Layout {
        let n = self.quadratic.n;
        let main = self.vector(n);
        let recursion = Panel::recursion(
            prose!(
                "block $k$ holds every way to reach the degree $k$, from the blocks of the row
                above"
            ),
            Band::of_each(self, 0..n + 1, Self::vector),
            Follow::Top,
        );
        let layers = Panel::layers(
            prose!(
                "each step takes one degree to the next; multiply down a column, then add up a
                block"
            ),
            vec![Band::of_each(self, 1..n + 1, Self::layer)],
            Follow::Top,
            &main,
        );
        let blocks = self.quadratic.p[n].blocks.clone();
        let sums = Row::of_sums("blocks", self.main(), blocks, move |at| {
            sub("g", format!("{n},{}", at + 1))
        });
        Layout::new(main, vec![recursion, layers.with_sums(sums)])
    }
}
