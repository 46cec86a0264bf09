//! A convolution is a product of series, so the generating function A of such a rule solves a
//! quadratic equation. The root of its discriminant then gives a linear rule for the same terms.

use super::combination::{Combination, Multiple};
use super::linear::Linear;
use super::rule::Rule;
use super::sides::lag;
use crate::algebra::{Budget, Polynomial, Value};
use crate::eval::identities::progression;
use crate::eval::value_of;
use crate::syntax::{Expr, Fold, Form, Operator, Series};

/// No index in the rule may be further than this from 0, or from n.
const FARTHEST: i64 = 24;

/// `square` · A² + `linear` · A + `constant` = 0, with polynomials in z.
#[derive(Clone)]
pub(crate) struct QuadraticEquation {
    pub(crate) square: Polynomial,
    pub(crate) linear: Polynomial,
    pub(crate) constant: Polynomial,
    /// 2 · `square` · A + `linear` is this monomial times the root of `radicand`.
    pub(crate) before_root: Polynomial,
    /// It is 1 at z = 0.
    pub(crate) radicand: Polynomial,
    pub(crate) implied: Linear,
}

/// `scale` · Σ a(i) a(j) over i + j = n − `shift`, where i and j are at least the two `lows`.
struct Convolution {
    scale: Value,
    shift: i64,
    lows: [i64; 2],
}

fn number(expr: &Expr, budget: &Budget) -> Option<Value> {
    value_of(expr, &[], budget)
        .ok()
        .filter(|value| value.as_rational().is_some())
}

impl Convolution {
    fn of(coefficient: &Expr, series: &Series, budget: &Budget) -> Option<Self> {
        let Form::Chain(first, rest) = &series.body.form else {
            return None;
        };
        if series.fold != Fold::Sum || rest.iter().any(|link| link.0 != Operator::Times) {
            return None;
        }
        let factors = [&**first]
            .into_iter()
            .chain(rest.iter().map(|link| &link.1));
        let (terms, others): (Vec<&Expr>, Vec<&Expr>) =
            factors.partition(|factor| factor.has_term());
        let [one, other] = terms[..] else {
            return None;
        };
        let indices = [one.term_index()?, other.term_index()?];
        let total = progression(&(indices[0].clone() + indices[1].clone()), budget)?;
        let k = series.variable;
        let low = |index: &Expr| {
            let slope = index.substituted(k, &(Expr::from(k) + 1.into())) - index.clone();
            let end = match number(&slope, budget)?.to_whole::<i8>()? {
                1 => &series.low,
                -1 => &series.high,
                _ => return None,
            };
            let low = number(&index.substituted(k, end), budget)?.to_whole()?;
            (0..FARTHEST).contains(&low).then_some(low)
        };
        let scale = others
            .into_iter()
            .cloned()
            .fold(coefficient.clone(), |scale, next| scale * next);
        let convolution = Self {
            scale: number(&scale, budget).filter(|scale| !scale.is_zero())?,
            shift: -total.offset,
            lows: [low(indices[0])?, low(indices[1])?],
        };
        (total.stride == 1 && total.offset.abs() < FARTHEST).then_some(convolution)
    }
}

/// The lowest power of z in a polynomial that is not 0.
fn lowest_degree(polynomial: &Polynomial) -> Option<usize> {
    polynomial
        .coefficients()
        .iter()
        .position(|coefficient| !coefficient.is_zero())
}

impl QuadraticEquation {
    pub(super) fn of(rule: &Rule, budget: &Budget) -> Option<Self> {
        let periodic = rule
            .periodic(budget)
            .filter(|periodic| periodic.period() == 1)?;
        let Combination { multiples, rest } = periodic.at(0).combination(budget)?;
        let mut of_lags = Polynomial::default();
        let mut sums = Vec::new();
        for Multiple { coefficient, part } in &multiples {
            if let Form::Series(series) = &part.form {
                sums.push(Convolution::of(coefficient, series, budget)?);
            } else {
                let lag = lag(part, budget).filter(|&lag| lag < FARTHEST as usize)?;
                let summand = Polynomial::monomial(number(coefficient, budget)?, lag);
                of_lags = of_lags.plus(&summand, budget).ok()?;
            }
        }
        let [sum] = &sums[..] else {
            return None;
        };
        if rule.base() < 0 || periodic.from > FARTHEST {
            return None;
        }
        // Past this degree the rule, times zⁿ and summed, leaves nothing of the constant part.
        let degree = periodic.from + sum.shift.abs() + sum.lows[0] + sum.lows[1] + 2;
        let length = degree as usize + of_lags.degree() + 1;
        let mut terms = vec![Value::ZERO; rule.base() as usize];
        terms.extend(rule.terms_up_to(length as i64, budget)?);
        let series = Polynomial::new(terms);
        if !series.is_rational() || sum.lows.iter().any(|&low| low < rule.base()) {
            return None;
        }
        let has_forcing = !number(&rest, budget)?.is_zero();
        let [square, linear] = sum
            .coefficients(&of_lags, has_forcing, &series, budget)
            .ok()?;
        Self::completed(square, linear, &series, length, rule, budget)
    }

    /// From the coefficients of A² and of A, and the first `length` terms of A.
    fn completed(
        square: Polynomial,
        linear: Polynomial,
        series: &Polynomial,
        length: usize,
        rule: &Rule,
        budget: &Budget,
    ) -> Option<Self> {
        let times = |one: &Polynomial, other: &Polynomial| one.times(other, budget).ok();
        let half_root = times(&square, series)?.plus(&linear, budget).ok()?;
        let constant = times(&half_root, series)?.truncated(length).negated();
        let root = half_root
            .plus(&times(&square, series)?, budget)
            .ok()?
            .truncated(length);
        let product = times(&square, &constant)?
            .scaled(&Value::integer(-4), budget)
            .ok()?;
        let discriminant = times(&linear, &linear)?.plus(&product, budget).ok()?;
        let vanishing = lowest_degree(&root)?;
        let before_root = Polynomial::monomial(root.coefficient(vanishing).clone(), vanishing);
        let (radicand, _) = discriminant
            .divided(&times(&before_root, &before_root)?, budget)
            .ok()?;
        let implied = implied_rule(&square, &linear, &radicand, vanishing, rule, budget)?;
        Some(Self {
            square,
            linear,
            constant,
            before_root,
            radicand,
            implied,
        })
    }
}

impl Convolution {
    /// Those of A² and of A. The sum is a coefficient of (A − H₁)(A − H₂), where each H has the
    /// terms below one of the lower limits.
    fn coefficients(
        &self,
        of_lags: &Polynomial,
        has_forcing: bool,
        series: &Polynomial,
        budget: &Budget,
    ) -> crate::algebra::Result<[Polynomial; 2]> {
        let mut square = Polynomial::monomial(self.scale.clone(), self.shift.max(0) as usize);
        let [one, other] = self.lows.map(|low| series.truncated(low as usize));
        let from_heads = one.plus(&other, budget)?.times(&square, budget)?.negated();
        // A negative shift is cleared from the denominators.
        let cleared = Polynomial::monomial(Value::ONE, (-self.shift).max(0) as usize);
        let mut linear = of_lags.times(&cleared, budget)?.plus(&from_heads, budget)?;
        if has_forcing {
            // A constant forcing term has the series c/(1 − z).
            let denominator = Polynomial::with_root(&Value::ONE).negated();
            square = square.times(&denominator, budget)?;
            linear = linear.times(&denominator, budget)?;
        }
        Ok([square, linear])
    }
}

/// y = √R satisfies 2Ry′ = R′y, so Σ Rⱼ (2m − 3j) y(m − j) = 0. Past the degree of `linear`,
/// y(m) is a multiple of Σ `square`ᵢ a(m + `vanishing` − i).
fn implied_rule(
    square: &Polynomial,
    linear: &Polynomial,
    radicand: &Polynomial,
    vanishing: usize,
    rule: &Rule,
    budget: &Budget,
) -> Option<Linear> {
    let lowest = lowest_degree(square)?;
    let weights = &square.coefficients()[lowest..];
    // The newest term is a(n) where m is n plus this.
    let m_at_zero = lowest as i64 - vanishing as i64;
    let mut coefficients = vec![Polynomial::default(); radicand.degree() + weights.len()];
    for (j, of_radicand) in radicand.coefficients().iter().enumerate() {
        let line = Polynomial::new([2 * m_at_zero - 3 * j as i64, 2].map(Value::integer).into());
        for (coefficient, weight) in coefficients[j..].iter_mut().zip(weights) {
            let summand = line
                .scaled(&of_radicand.times(weight, budget).ok()?, budget)
                .ok()?;
            *coefficient = coefficient.plus(&summand, budget).ok()?;
        }
    }
    let past_linear =
        (radicand.degree() + linear.degree().max(vanishing) + 1) as i64 - lowest as i64;
    Linear::of_polynomials(&coefficients, 0.into(), past_linear, rule.base())
}
