//! All fixed points of a quotient of polynomials with numbers as coefficients, and its exact
//! 2-cycles.

use super::{Cycle, Point, precision};
use crate::algebra::{Budget, Number, Polynomial, Value};
use crate::eval::{Exact, Fractions};
use crate::model::Rule;
use crate::solve::{Attempt, NoFormula, roots};

/// No field can type it.
const UNKNOWN: char = '?';
const MOST_DEGREE: usize = 12;
/// The equation of the 2-cycles has the square of the degree.
const MOST_DEGREE_FOR_CYCLES: usize = 3;

/// Of the equation f(x) = x, once the map is reduced.
pub(crate) struct Solutions {
    /// `None` if every x solves it.
    pub(crate) fixed: Option<Vec<Cycle>>,
    /// The solutions at which the map, as it was typed, divides by 0.
    pub(crate) undefined: Vec<Point>,
}

/// The map p/q in lowest terms.
struct Quotient {
    numerator: Polynomial,
    denominator: Polynomial,
    /// Its roots are where the map, as it was typed, divides by 0.
    poles: Polynomial,
}

fn quotient(rule: &Rule, budget: &Budget) -> Attempt<Quotient> {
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
    Ok(Quotient {
        numerator,
        denominator,
        poles,
    })
}

/// p − xq, whose roots p/q leaves unchanged.
fn fixed_point_equation(p: &Polynomial, q: &Polynomial, budget: &Budget) -> Attempt<Polynomial> {
    let minus_x = Polynomial::monomial(Value::integer(-1), 1);
    Ok(p.plus(&q.times(&minus_x, budget)?, budget)?)
}

pub(crate) fn of_rational_map(rule: &Rule, budget: &Budget) -> Attempt<Solutions> {
    let map = quotient(rule, budget)?;
    let equation = fixed_point_equation(&map.numerator, &map.denominator, budget)?;
    let points = |equation: &Polynomial| -> Attempt<Vec<Point>> {
        let roots = roots_of(equation, budget)?;
        roots.iter().map(|root| root.point(budget)).collect()
    };
    if equation.is_zero() {
        return Ok(Solutions {
            fixed: None,
            undefined: points(&map.poles.squarefree(budget)?)?,
        });
    }
    let equation = equation.squarefree(budget)?;
    let undefined = equation.gcd(&map.poles, budget)?;
    let (fixed, _) = equation.divided(&undefined, budget)?;
    let fixed_point = |root: &Root| {
        let slope = map.slope(root, budget).ok();
        Ok(Cycle::new(
            vec![root.point(budget)?],
            slope.as_ref(),
            budget,
        ))
    };
    let roots = roots_of(&fixed, budget)?;
    Ok(Solutions {
        fixed: Some(roots.iter().map(fixed_point).collect::<Attempt<_>>()?),
        undefined: points(&undefined)?,
    })
}

/// The real ones whose points are fractions or have square roots.
pub(super) fn two_cycles(rule: &Rule, budget: &Budget) -> Attempt<Vec<Cycle>> {
    let map = quotient(rule, budget)?;
    if map.degree() > MOST_DEGREE_FOR_CYCLES {
        return Err(NoFormula);
    }
    let [p, q] = [&map.numerator, &map.denominator].map(|side| map.put_into(side, budget));
    let of_two_steps = fixed_point_equation(&p?, &q?, budget)?;
    if of_two_steps.is_zero() || !of_two_steps.is_rational() {
        return Err(NoFormula);
    }
    let mut cycles: Vec<Cycle> = Vec::new();
    for (factor, _) in of_two_steps.factors(budget)? {
        for first in factor.radical_roots(budget).unwrap_or_default() {
            if let Ok(cycle) = map.two_cycle_from(first, budget)
                && !cycles.iter().any(|known| known.is(&cycle))
            {
                cycles.push(cycle);
            }
        }
    }
    Ok(cycles)
}

enum Root {
    Exact(Value),
    Within(roots::Disc),
}

impl Root {
    fn point(&self, budget: &Budget) -> Attempt<Point> {
        match self {
            Self::Exact(value) => Point::exact(value, budget),
            Self::Within(disc) => Point::within(*disc).ok_or(NoFormula),
        }
    }
}

fn roots_of(equation: &Polynomial, budget: &Budget) -> Attempt<Vec<Root>> {
    let factors = match equation.degree() {
        0 => Vec::new(),
        _ if equation.is_rational() => equation.factors(budget)?,
        _ => vec![(equation.clone(), 1)],
    };
    let mut found = Vec::new();
    for (factor, _) in factors {
        match factor.radical_roots(budget) {
            Ok(exact) => found.extend(exact.into_iter().map(Root::Exact)),
            Err(_) => {
                let discs = roots::isolated(&factor, budget).ok_or(NoFormula)?;
                found.extend(discs.into_iter().map(Root::Within));
            }
        }
    }
    Ok(found)
}

impl Quotient {
    fn degree(&self) -> usize {
        self.numerator.degree().max(self.denominator.degree())
    }

    /// qᵈ · `outer`(p/q), where d is the map's degree.
    fn put_into(&self, outer: &Polynomial, budget: &Budget) -> Attempt<Polynomial> {
        let mut sum = Polynomial::new(Vec::new());
        for (exponent, coefficient) in outer.coefficients().iter().enumerate() {
            let of_p = self.numerator.power(exponent, budget)?;
            let of_q = self.denominator.power(self.degree() - exponent, budget)?;
            sum = sum.plus(
                &of_p.times(&of_q, budget)?.scaled(coefficient, budget)?,
                budget,
            )?;
        }
        Ok(sum)
    }

    fn at(&self, x: &Value, budget: &Budget) -> Attempt<Value> {
        if self.poles.at(x, budget)?.is_zero() {
            return Err(NoFormula);
        }
        let [p, q] = [&self.numerator, &self.denominator].map(|side| side.at(x, budget));
        Ok(p?.over(&q?, budget)?)
    }

    /// (p′q − pq′)/q²
    fn slope(&self, root: &Root, budget: &Budget) -> Attempt<Number> {
        let (p, q) = (&self.numerator, &self.denominator);
        let falling = p.times(&q.derivative(budget)?, budget)?.negated();
        let rise = p
            .derivative(budget)?
            .times(q, budget)?
            .plus(&falling, budget)?;
        let run = q.times(q, budget)?;
        Ok(match root {
            Root::Exact(x) => Number::Exact(rise.at(x, budget)?.over(&run.at(x, budget)?, budget)?),
            Root::Within(disc) => {
                let precision = precision(budget);
                let x = disc.enclosure(precision).ok_or(NoFormula)?;
                let inverse = run.enclosed_at(&x, precision)?.inverse(precision)?;
                Number::Approximate(
                    rise.enclosed_at(&x, precision)?
                        .times(&inverse, precision)?,
                )
            }
        })
    }

    fn two_cycle_from(&self, first: Value, budget: &Budget) -> Attempt<Cycle> {
        let second = self.at(&first, budget)?;
        if first.to_f64().is_none() || second == first || self.at(&second, budget)? != first {
            return Err(NoFormula);
        }
        let mut multiplier = Value::ONE;
        let mut points = Vec::new();
        for root in [first, second].map(Root::Exact) {
            let slope = self.slope(&root, budget)?;
            multiplier = multiplier.times(slope.as_exact().ok_or(NoFormula)?, budget)?;
            points.push(root.point(budget)?);
        }
        Ok(Cycle::new(points, Some(&Number::Exact(multiplier)), budget))
    }
}
