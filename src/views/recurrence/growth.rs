//! The roots in the complex plane, and the growth that the largest of them gives.

use std::f64::consts::TAU;

use crate::algebra::Budget;
use crate::document::chart::{Axis, Plot, Scale, Series, Style};
use crate::document::{Block, Card};
use crate::markup::{Ink, prose};
use crate::solve::roots::{self, Disc};
use crate::solve::{Roots, Working};
use crate::syntax::Expr;

/// Roots whose sizes agree this closely are taken to grow alike.
const TIE: f64 = 1e-9;

pub(super) fn card(working: &Working, variable: char, budget: &Budget) -> Option<Card> {
    let mut all: Vec<(Disc, &Roots)> = Vec::new();
    for roots in &working.roots {
        all.extend(
            roots::isolated(roots.factor.as_ref()?, budget)?
                .into_iter()
                .map(|disc| (disc, roots)),
        );
    }
    let occurring = || all.iter().filter(|root| root.1.occurs_with.is_some());
    let size = occurring()
        .map(|root| root.0.centre.norm())
        .max_by(f64::total_cmp)?;
    let largest = || occurring().filter(|root| root.0.centre.norm() >= size * (1.0 - TIE));
    let &(disc, roots) = largest().max_by_key(|root| {
        (
            root.1.occurs_with,
            root.0.centre.im == 0.0 && root.0.centre.re > 0.0,
        )
    })?;
    let is_alone = largest()
        .filter(|root| root.1.occurs_with == roots.occurs_with)
        .count()
        == 1;
    let n = Expr::from(variable);
    let power = n.clone().power((roots.occurs_with? as i64).into());
    let rate = if roots.is_single
        && disc.centre.im == 0.0
        && roots.factor.as_ref()?.coefficients()[0]
            .as_rational()
            .is_some()
    {
        let base = if disc.centre.re < 0.0 && !is_alone {
            -roots.written.clone()
        } else {
            roots.written.clone()
        };
        prose!("$#$", (power * base.power(n)).typeset())
    } else if is_alone {
        prose!(
            "$#$ with $##$",
            (power * Expr::from(working.letter).power(n)).typeset(),
            working.letter,
            disc.decimal()?
        )
    } else {
        prose!(
            "$#$ with $ρ#$",
            (power * Expr::from('ρ').power(n)).typeset(),
            disc.modulus()?
        )
    };
    let growth = if is_alone {
        prose!("In the long run the terms go like a multiple of #.", rate)
    } else {
        prose!(
            "Several roots are largest. The terms stay within a multiple of #.",
            rate
        )
    };
    let note = if occurring().count() < all.len() {
        prose!("beside the unit circle; rings drop out with these starting values")
    } else {
        prose!("beside the unit circle")
    };
    Some(Card::new(
        "Roots and growth",
        note,
        [
            Block::Chart(
                plane(&all).described("The roots in the complex plane, and the unit circle"),
            ),
            Block::Text(growth),
        ],
    ))
}

fn plane(roots: &[(Disc, &Roots)]) -> Plot {
    const SHAPE: f64 = 0.56;
    let points = |keeps: &dyn Fn(&Roots) -> bool| {
        roots
            .iter()
            .filter(|root| keeps(root.1))
            .map(|root| (root.0.centre.re, root.0.centre.im))
            .collect::<Vec<_>>()
    };
    let all = points(&|_| true);
    let x = Axis::holding(
        "real part",
        Scale::Matched,
        all.iter().map(|point| point.0).chain([-1.0, 1.0]),
    );
    let height = all
        .iter()
        .fold(1.0, |most: f64, point| most.max(point.1.abs()))
        * 2.3;
    let height = height.max((x.to - x.from) * SHAPE * 1.15);
    let circle = (0..=72)
        .map(|at| (TAU * f64::from(at) / 72.0).sin_cos())
        .collect();
    Plot {
        x,
        y: Axis {
            name: String::new(),
            from: -height / 2.0,
            to: height / 2.0,
            scale: Scale::Linear,
        },
        series: vec![
            Series {
                style: Style::Guide,
                ink: Ink::Product,
                points: circle,
            },
            Series {
                style: Style::Rings,
                ink: Ink::Primary,
                points: points(&|roots| roots.occurs_with.is_none()),
            },
            Series {
                style: Style::Dots,
                ink: Ink::Primary,
                points: points(&|roots| roots.occurs_with.is_some() && roots.multiplicity > 0),
            },
            Series {
                style: Style::Dots,
                ink: Ink::Forcing,
                points: points(&|roots| roots.multiplicity == 0),
            },
        ],
        shape: SHAPE,
    }
}
