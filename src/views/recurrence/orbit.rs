//! The cobweb and the fixed points of a rule that maps each term to the next.

use std::cmp::Ordering;

use num_complex::Complex64;

use crate::algebra::{Budget, Number};
use crate::document::chart::{Axis, Scale};
use crate::document::{Block, Card, Table};
use crate::inputs::rule::Rule;
use crate::markup::{Math, Prose, prose};
use crate::solve::fixed::{self, FixedPoint};
use crate::syntax::{Form, Function, Operator};
use crate::views::cobweb;

/// More turns would only fill the picture.
const DRAWN_TERMS: usize = 200;
/// An orbit that gets this many times further out than it began has escaped.
const ESCAPE: f64 = 50.0;

pub(super) fn card(rule: &Rule, terms: &[Number], budget: &Budget) -> Option<Card> {
    let is_for_integers = |form: &Form| match form {
        Form::Call(function, _) => matches!(function, Function::Mod | Function::Gcd),
        Form::Chain(_, rest) => rest.iter().any(|link| link.0 == Operator::Mod),
        _ => false,
    };
    if !rule.is_map()
        || rule
            .equations
            .iter()
            .flat_map(|equation| equation.parts())
            .any(|part| part.find(&is_for_integers).is_some())
    {
        return None;
    }
    let orbit: Vec<Complex64> = terms
        .iter()
        .take(DRAWN_TERMS)
        .map_while(|term| term.to_complex().filter(|z| z.is_finite()))
        .collect();
    let real: Option<Vec<f64>> = orbit
        .iter()
        .map(|z| (z.im == 0.0).then_some(z.re))
        .collect();
    let axis = real.as_deref().and_then(|orbit| window(rule, orbit));
    let picture = match (&real, &axis) {
        (None, _) => Some(cobweb::in_the_plane(&orbit)),
        (Some(orbit), Some(axis)) => Some(cobweb::card(
            axis,
            &|x| fixed::image(rule, x, budget).unwrap_or(f64::NAN),
            orbit,
        )),
        _ => None,
    };
    let all = fixed::of_rational_map(rule, budget)
        .ok()
        .map(|points| (points, "fixed point"));
    let points = all.or_else(|| {
        axis.map(|axis| {
            (
                fixed::crossings(rule, axis.from, axis.to, budget),
                "fixed point in sight",
            )
        })
    });
    let table = points.and_then(|(points, heading)| fixed_points(&points, heading));
    picture.map(|card| Card {
        blocks: card.blocks.into_iter().chain(table).collect(),
        ..card
    })
}

fn window(rule: &Rule, orbit: &[f64]) -> Option<Axis> {
    let size = orbit
        .get(..2)?
        .iter()
        .fold(1.0, |most: f64, x| most.max(x.abs()));
    let near = orbit
        .iter()
        .copied()
        .take_while(|x| x.abs() <= ESCAPE * size);
    let tight = Axis::holding("", Scale::Linear, near);
    let margin = (tight.to - tight.from) * 0.15;
    Some(Axis::holding(
        &rule.sequence.at(rule.variable()).plain(),
        Scale::Linear,
        [tight.from - margin, tight.to + margin],
    ))
}

fn fixed_points(points: &[FixedPoint], heading: &'static str) -> Option<Block> {
    let row = |point: &FixedPoint| {
        let decimals = point.written[1..].iter().map(Math::after_equals);
        let verdict = match point.slope {
            Some(Ordering::Less) => "attracts them: the slope is within ±1",
            Some(Ordering::Greater) => "repels them: the slope is beyond ±1",
            Some(Ordering::Equal) => "the slope is ±1, which does not decide",
            None => "the slope does not decide",
        };
        vec![
            prose!("$##$", point.written[0], Math::row(decimals)),
            Prose::text(verdict),
        ]
    };
    (!points.is_empty()).then(|| {
        Block::Table(Table::new(
            &[heading, "what it does to terms nearby"],
            points.iter().map(row),
        ))
    })
}
