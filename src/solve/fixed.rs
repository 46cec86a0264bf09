//! The fixed points of a map, and whether each attracts.

use std::cmp::Ordering;

use num_complex::Complex64;

use super::fraction::Fractions;
use super::{Found, NoFormula, Polynomial, factor, roots, write};
use crate::algebra::{Budget, Number, Precision, Rational, SHOWN_BITS, Symbol, Value};
use crate::eval::{Approximate, Exact};
use crate::inputs::rule::Rule;
use crate::markup::{Math, decimal};

/// No field can type it.
const UNKNOWN: char = '?';
const MOST_DEGREE: usize = 12;
const SAMPLES: u32 = 200;
const HALVINGS: usize = 44;
/// A slope whose size floats put this near to 1 is not judged.
const DOUBT: f64 = 1e-4;

pub(crate) struct FixedPoint {
    /// Exactly where that is short, and in decimals where they say more.
    pub(crate) written: Vec<Math>,
    /// How the size of the map's slope there compares with 1; `None` if that is in doubt.
    pub(crate) slope: Option<Ordering>,
}

/// All of them, for a quotient of polynomials with numbers as coefficients.
pub(crate) fn of_rational_map(rule: &Rule, budget: &Budget) -> Found<Vec<FixedPoint>> {
    let x = Value::symbol(Symbol::new(UNKNOWN, &[]));
    let terms = |_| Some(x.clone());
    let domain = Fractions::new(Exact {
        budget,
        terms: &terms,
    });
    let [above, below] = rule
        .step(&domain, rule.settled_from().ok_or(NoFormula)? + 1)
        .map_err(|_| NoFormula)?
        .value
        .in_letter(UNKNOWN)?;
    if domain.has_root()
        || above.has_symbols()
        || below.has_symbols()
        || above.degree().max(below.degree()) > MOST_DEGREE
    {
        return Err(NoFormula);
    }
    let common = above.gcd(&below, budget)?;
    let (above, _) = above.divided(&common, budget)?;
    let (below, _) = below.divided(&common, budget)?;
    let equation = above
        .plus(
            &below.times(&Polynomial::monomial(Value::integer(-1), 1), budget)?,
            budget,
        )?
        .monic(budget)?;
    // At a fixed point of p/q the slope is (p′ − x q′)/q.
    let rise = above.derivative(budget)?.plus(
        &below
            .derivative(budget)?
            .times(&Polynomial::monomial(Value::integer(-1), 1), budget)?,
        budget,
    )?;
    let factors = if equation.is_rational() {
        factor::factors(&equation, budget)?
    } else {
        vec![(equation, 1)]
    };
    let mut points = Vec::new();
    for (factor, _) in factors {
        if let Ok(mut roots) = factor.radical_roots(budget) {
            roots.dedup();
            for root in roots {
                let slope = rise
                    .at(&root, budget)?
                    .over(&below.at(&root, budget)?, budget)?;
                let decimal = decimal::beside(&Number::Exact(root.clone()), 6)
                    .filter(|_| root.to_integer().is_none());
                points.push(FixedPoint {
                    written: [write::value(&root, budget)?.typeset()]
                        .into_iter()
                        .chain(decimal)
                        .collect(),
                    slope: against_one(&slope),
                });
            }
            continue;
        }
        for disc in roots::isolated(&factor, budget).ok_or(NoFormula)? {
            let at = |polynomial: &Polynomial| {
                polynomial
                    .coefficients()
                    .iter()
                    .rev()
                    .try_fold(Complex64::ZERO, |sum, coefficient| {
                        Some(sum * disc.centre + coefficient.to_complex()?)
                    })
            };
            let slope = at(&rise)
                .zip(at(&below))
                .and_then(|(rise, run)| judged((rise / run).norm()));
            points.push(FixedPoint {
                written: vec![disc.decimal().ok_or(NoFormula)?],
                slope,
            });
        }
    }
    Ok(points)
}

fn against_one(slope: &Value) -> Option<Ordering> {
    let is_unit = [Value::ONE, Value::integer(-1)].contains(slope);
    if is_unit {
        Some(Ordering::Equal)
    } else {
        judged(slope.to_complex()?.norm())
    }
}

fn judged(size: f64) -> Option<Ordering> {
    ((size - 1.0).abs() > DOUBT).then(|| size.total_cmp(&1.0))
}

/// The term that would follow one of the value `x`, if it is real.
pub(crate) fn image(rule: &Rule, x: f64, budget: &Budget) -> Option<f64> {
    let x = Number::Exact(Value::Number(Rational::of_float(x, budget)?));
    let index = rule.settled_from().unwrap_or_else(|| rule.after_stated()) + 1;
    let terms = |at: i64| (at == index - 1).then(|| x.clone());
    let domain = Approximate {
        precision: Precision {
            bits: 2 * SHOWN_BITS,
            budget,
        },
        terms: &terms,
    };
    let image = rule.step(&domain, index).ok()?.value.to_complex()?;
    (image.im == 0.0).then_some(image.re)
}

/// For any other map: the places between two numbers where its graph crosses the diagonal.
pub(crate) fn crossings(rule: &Rule, from: f64, to: f64, budget: &Budget) -> Vec<FixedPoint> {
    let width = to - from;
    let excess = |x: f64| image(rule, x, budget).map(|image| image - x);
    let crossing = |number: u32| {
        let mut ends =
            [number, number + 1].map(|at| from + width * f64::from(at) / f64::from(SAMPLES));
        let is_above = excess(ends[0])? > 0.0;
        excess(ends[1]).filter(|&last| (last > 0.0) != is_above)?;
        for _ in 0..HALVINGS {
            let middle = f64::midpoint(ends[0], ends[1]);
            ends[usize::from((excess(middle)? > 0.0) != is_above)] = middle;
        }
        // A jump or a pole changes the sign too.
        let x = Some(ends[0]).filter(|_| {
            ends.iter()
                .all(|&end| excess(end).is_some_and(|excess| excess.abs() < 1e-9 * width))
        })?;
        let step = width * 1e-6;
        let [left, right] = [-step, step]
            .map(|step| excess(x + step).and_then(|excess| judged((excess / step + 1.0).abs())));
        let written = vec![
            roots::Disc {
                centre: x.into(),
                radius: 1e-9 * width,
            }
            .decimal()?,
        ];
        Some(FixedPoint {
            written,
            slope: left.filter(|_| left == right),
        })
    };
    (0..SAMPLES).filter_map(crossing).collect()
}
