//! The roots in the complex plane, and the growth that the largest of them gives.

use std::f64::consts::TAU;

use crate::document::chart::{Axis, Plot, Scale, Series, Style};
use crate::document::{Block, Importance, Section};
use crate::markup::{Ink, Prose, prose};
use crate::solve::growth::{self, Growth, Lead, Root};
use crate::solve::{Roots, Spectrum, Textbook};
use crate::syntax::{Expr, Typesetter};

fn rate(growth: &Growth, letter: char, variable: char, textbook: Textbook) -> Option<Prose> {
    let n = Expr::from(variable);
    let with_base = |base: Expr| {
        let rate = n.clone().power((growth.power as i64).into()) * base.power(n.clone());
        Typesetter::for_notation(textbook.notation).bare(&textbook.formula(&rate))
    };
    let rational = growth
        .root
        .exact()
        .filter(|root| root.as_rational().is_some());
    Some(match (rational, growth.lead) {
        (Some(_), Lead::Alone) => prose!("$#$", with_base(growth.root.family.written.clone())),
        (Some(root), Lead::Shared) => {
            let size = if root.sign()?.is_lt() {
                root.negated()
            } else {
                root
            };
            prose!("$#$", with_base((&size).into()))
        }
        (None, Lead::Alone) => prose!(
            "$#$ with $##$",
            with_base(letter.into()),
            letter,
            growth.root.disc.decimal()?
        ),
        _ => prose!(
            "$#$ with $ρ#$",
            with_base('ρ'.into()),
            growth.size.modulus()?
        ),
    })
}

fn sentence(growth: &Growth, rate: Prose) -> Prose {
    let limit = if growth.tends_to_zero {
        ", so they tend to 0"
    } else {
        ""
    };
    match growth.lead {
        Lead::Alone => prose!(
            "In the long run the terms go like a multiple of ##.",
            rate,
            limit
        ),
        Lead::Shared => prose!(
            "Several roots are largest. The terms stay within a multiple of ##.",
            rate,
            limit
        ),
        Lead::Undecided => prose!("The terms stay within a multiple of ##.", rate, limit),
    }
}

/// With `is_bound`, the rule is an inequality or has an O, and the spectrum is that of the equation.
pub(super) fn section(
    spectrum: &Spectrum,
    variable: char,
    textbook: Textbook,
    is_bound: bool,
) -> Option<Section> {
    let budget = textbook.budget;
    let all = growth::all_roots(&spectrum.roots, budget)?;
    let growth = growth::growth(&all, budget)?;
    let mut growth = sentence(&growth, rate(&growth, spectrum.letter, variable, textbook)?);
    if is_bound {
        growth = prose!("Suppose that the rule holds as an equation. #", growth);
    }
    let note = if all.iter().any(|root| root.family.occurs_with.is_none()) {
        prose!("beside the unit circle; rings drop out with these starting values")
    } else {
        prose!("beside the unit circle")
    };
    Some(Section::new(
        Importance::OtherPicture,
        "Roots",
        note,
        [
            Block::Chart(
                plane(&all).described("The roots in the complex plane, and the unit circle"),
            ),
            Block::Text(growth),
        ],
    ))
}

fn plane(roots: &[Root]) -> Plot {
    const SHAPE: f64 = 0.56;
    let points = |keeps: &dyn Fn(&Roots) -> bool| {
        roots
            .iter()
            .filter(|root| keeps(root.family))
            .map(|root| (root.disc.centre.re, root.disc.centre.im))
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
        labels: Vec::new(),
        shape: SHAPE,
    }
}
