//! All fixed points of a quotient of polynomials with numbers as coefficients.

use super::{FixedPoint, against_one};
use crate::algebra::{Budget, Enclosure, Number, Polynomial, Precision, SHOWN_BITS, Value};
use crate::eval::{Exact, Fractions};
use crate::model::Rule;
use crate::solve::{Attempt, NoFormula, roots};

/// No field can type it.
const UNKNOWN: char = '?';
const MOST_DEGREE: usize = 12;

/// Of the equation f(x) = x, once the map is reduced.
pub(crate) struct Solutions {
    /// `None` if every x solves it.
    pub(crate) fixed: Option<Vec<FixedPoint>>,
    /// The solutions at which the map, as it was typed, divides by 0.
    pub(crate) undefined: Vec<FixedPoint>,
}

/// At a fixed point of p/q the slope is (p′ − x q′)/q.
struct Slope {
    rise: Polynomial,
    run: Polynomial,
}

pub(crate) fn of_rational_map(rule: &Rule, budget: &Budget) -> Attempt<Solutions> {
    let terms = |_| Some(Value::letter(UNKNOWN));
    let domain = Fractions::new(Exact {
        budget,
        terms: &terms,
    });
    let step = rule
        .step(&domain, rule.map_from().ok_or(NoFormula)?)
        .map_err(|_| NoFormula)?;
    let [numerator, denominator] = step.value.in_letter(UNKNOWN)?;
    // A guard or an `if` that looks at the term would have been decided for a symbol.
    let looks_at_term = rule
        .equations()
        .iter()
        .any(|equation| equation.branches_on_terms());
    let is_too_high = numerator.degree().max(denominator.degree()) > MOST_DEGREE;
    if domain.has_root()
        || looks_at_term
        || numerator.has_symbols()
        || denominator.has_symbols()
        || is_too_high
    {
        return Err(NoFormula);
    }
    let mut poles = Polynomial::constant(Value::ONE);
    for divisor in domain.divisors() {
        poles = poles.times(&Polynomial::in_letter(&divisor, UNKNOWN)?, budget)?;
    }
    let common = numerator.gcd(&denominator, budget)?;
    let (numerator, _) = numerator.divided(&common, budget)?;
    let (denominator, _) = denominator.divided(&common, budget)?;
    let minus_x = Polynomial::monomial(Value::integer(-1), 1);
    let equation = numerator.plus(&denominator.times(&minus_x, budget)?, budget)?;
    let slope = Slope {
        rise: numerator.derivative(budget)?.plus(
            &denominator.derivative(budget)?.times(&minus_x, budget)?,
            budget,
        )?,
        run: denominator,
    };
    if equation.is_zero() {
        return Ok(Solutions {
            fixed: None,
            undefined: points(&poles.squarefree(budget)?, None, budget)?,
        });
    }
    let equation = equation.squarefree(budget)?;
    let undefined = equation.gcd(&poles, budget)?;
    let (fixed, _) = equation.divided(&undefined, budget)?;
    Ok(Solutions {
        fixed: Some(points(&fixed, Some(&slope), budget)?),
        undefined: points(&undefined, None, budget)?,
    })
}

fn points(
    equation: &Polynomial,
    slope: Option<&Slope>,
    budget: &Budget,
) -> Attempt<Vec<FixedPoint>> {
    let factors = match equation.degree() {
        0 => Vec::new(),
        _ if equation.is_rational() => equation.factors(budget)?,
        _ => vec![(equation.clone(), 1)],
    };
    let mut points = Vec::new();
    for (factor, _) in factors {
        if let Ok(roots) = factor.radical_roots(budget) {
            for root in roots {
                points.push(FixedPoint::exact(
                    &root,
                    slope.and_then(|slope| slope.at(&root, budget)),
                    budget,
                )?);
            }
            continue;
        }
        for disc in roots::isolated(&factor, budget).ok_or(NoFormula)? {
            let slope = slope.and_then(|slope| slope.within(disc, budget));
            points.push(FixedPoint {
                written: vec![disc.decimal().ok_or(NoFormula)?],
                place: (disc.centre.im == 0.0).then_some(disc.centre.re),
                slope,
            });
        }
    }
    Ok(points)
}

impl Slope {
    fn at(&self, point: &Value, budget: &Budget) -> Option<std::cmp::Ordering> {
        let slope = self
            .rise
            .at(point, budget)
            .ok()?
            .over(&self.run.at(point, budget).ok()?, budget)
            .ok()?;
        against_one(&Number::Exact(slope), budget)
    }

    fn within(&self, disc: roots::Disc, budget: &Budget) -> Option<std::cmp::Ordering> {
        let precision = Precision {
            bits: 2 * SHOWN_BITS,
            budget,
        };
        let point: Enclosure = disc.enclosure(precision)?;
        let [rise, run] = [&self.rise, &self.run].map(|side| {
            side.enclosed_at(&point, precision)
                .ok()
                .map(Number::Approximate)
        });
        rise?.compare_size(&run?, budget)
    }
}
