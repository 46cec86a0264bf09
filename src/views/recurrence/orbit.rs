//! The cobweb and the fixed points of a rule that maps each term to the next.

use std::cmp::Ordering;

use num_complex::Complex64;

use crate::algebra::{Budget, Number};
use crate::document::chart::{Axis, Scale};
use crate::document::{Block, Card, Table};
use crate::markup::{Math, Prose, prose};
use crate::model::Rule;
use crate::solve::fixed::{self, FixedPoint, Solutions};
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
    if rule.map_from().is_none()
        || rule
            .equations()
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
    let blocks = match (fixed::of_rational_map(rule, budget), axis) {
        (Ok(solutions), _) => of_solutions(&solutions),
        (Err(_), Some(axis)) => {
            let points = fixed::crossings(rule, axis.from, axis.to, budget);
            fixed_points(&points, "fixed point in sight")
                .into_iter()
                .collect()
        }
        (Err(_), None) => Vec::new(),
    };
    let mut card = picture?;
    card.blocks.extend(blocks);
    Some(card)
}

fn of_solutions(Solutions { fixed, undefined }: &Solutions) -> Vec<Block> {
    let places = Math::separated(undefined.iter().map(|point| point.written[0].clone()), ',');
    let sentence = match (fixed.as_deref(), undefined.is_empty()) {
        (None, true) => Some(prose!("Every number is a fixed point.")),
        (None, false) => Some(prose!(
            "Every number but $#$ is a fixed point. There the map is undefined.",
            places
        )),
        (Some([]), true) => Some(prose!("The map has no fixed point.")),
        (Some([]), false) => Some(prose!(
            "The map has no fixed point: it is undefined at $#$.",
            places
        )),
        (Some(_), true) => None,
        (Some(_), false) => Some(prose!("At $#$ the map is undefined.", places)),
    };
    let table = fixed
        .as_deref()
        .and_then(|points| fixed_points(points, "fixed point"));
    table.into_iter().chain(sentence.map(Block::Text)).collect()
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
        &rule.name().at(rule.variable()).plain(),
        Scale::Linear,
        [tight.from - margin, tight.to + margin],
    ))
}

fn fixed_points(points: &[FixedPoint], heading: &'static str) -> Option<Block> {
    let row = |point: &FixedPoint| {
        let decimals = point.written[1..].iter().map(Math::after_equals);
        let verdict = match point.slope {
            Some(Ordering::Less) => "attracts them: the slope is smaller than 1 in size",
            Some(Ordering::Greater) => "repels them: the slope is larger than 1 in size",
            Some(Ordering::Equal) => "the slope has the size 1, which does not decide",
            None => "this is not decided here",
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
