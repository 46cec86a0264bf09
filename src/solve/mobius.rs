//! a(n) = (αx + β)/(γx + δ) at x = a(n − 1). A change of variable that sends a fixed point to
//! infinity makes the rule linear.

use super::exponential::Exponential;
use super::map::{RationalMap, cross_ratio, from_cross_ratio};
use super::polar::{self, Polar};
use super::problem::{Auxiliary, Problem};
use super::{Attempt, NoFormula, Solution, Working, Writer, write};
use crate::algebra::{Budget, Polynomial, Value};
use crate::markup::{math, prose};
use crate::model::Sides;
use crate::syntax::Expr;

struct Mobius<'a> {
    problem: &'a Problem<'a>,
    map: RationalMap,
}

pub(super) fn solve(problem: &Problem) -> Attempt<Solution> {
    let map = RationalMap::of(problem)?;
    if map.degree() != 1 || map.denominator.degree() != 1 {
        return Err(NoFormula);
    }
    if let Ok(constant) = map.constant_solution(problem) {
        return Ok(constant);
    }
    Mobius { problem, map }.solved().map_err(|_| {
        problem.give_up(prose!(
            "The rule is a Möbius map, but no substitution by its fixed points led to a formula."
        ))
    })
}

impl Mobius<'_> {
    fn solved(&self) -> Attempt<Solution> {
        let (writer, budget) = (&self.problem.writer, self.problem.budget);
        if self.map.numerator.coefficient(0).is_zero() {
            return self.by_reciprocal(&Value::ZERO, Working::new("by taking reciprocals"));
        }
        if !self.map.is_autonomous() {
            return Err(NoFormula);
        }
        if *self.map.numerator.coefficient(1) == self.map.denominator.coefficient(0).negated() {
            return self.of_involution();
        }
        let equation = self.map.fixed_point_equation(budget)?.monic(budget)?;
        let mut points = equation.radical_roots(budget)?;
        points.dedup();
        let x = self.problem.letter("xyt")?;
        let mut working = Working::new("by the fixed points");
        let listed = points
            .iter()
            .map(|point| Writer::chain([vec![math!("#", x)], vec![writer.number(point)]]));
        working.add(
            prose!("Find the values $#$ that the rule leaves as they are.", x),
            [
                writer.equal_to_zero(&write::polynomial(&equation.cleared(budget)?, x, budget)?),
                Writer::side_by_side(listed),
            ],
        );
        match &points[..] {
            [only] => self.by_reciprocal(only, working),
            [p, q] => self.by_cross_ratio([p, q], working),
            _ => Err(NoFormula),
        }
    }

    /// v = 1/(a − p) satisfies v(n) = ((γp + δ) v(n − 1) + γ)/(α − γp).
    fn by_reciprocal(&self, point: &Value, mut working: Working) -> Attempt<Solution> {
        let Self { problem, map } = self;
        let (writer, budget) = (&problem.writer, problem.budget);
        let below = write::value(map.minus(point, budget)?.coefficient(1), budget)?;
        let over_below = |value: &Value| {
            Attempt::Ok(write::folded(
                write::value(value, budget)? / below.clone(),
                budget,
            ))
        };
        let sides = Sides {
            left: write::earlier(0),
            right: over_below(&map.denominator.at(point, budget)?)? * write::earlier(1)
                + over_below(map.denominator.leading())?,
        };
        let start = map.start.minus(point, budget)?.inverse(budget)?;
        let letters = [problem.letter("vwb")?, writer.variable];
        let Auxiliary {
            writer: own,
            solution,
        } = problem.auxiliary(letters, &sides, &[(map.first, start.clone())])?;

        let reciprocal =
            Expr::from(1) / (write::earlier(0) + write::value(&point.negated(), budget)?);
        working.add(
            prose!(
                "Put $#=#$. That makes the rule linear.",
                own.term(),
                writer.inline(&reciprocal)
            ),
            [Writer::side_by_side([
                own.sides(&sides),
                own.value_at(map.first, &start),
            ])],
        );
        working.continue_with(&solution.working);
        let point_written = write::value(point, budget)?;
        let formula = match Exponential::of(&solution.formula, budget) {
            Ok(denominator) => {
                let numerator = denominator
                    .scaled(point.clone(), budget)?
                    .plus(Exponential::constant(Value::ONE), budget)?;
                quotient([numerator, denominator], budget)?
            }
            Err(_) => point_written.clone() + Expr::from(1) / solution.formula,
        };
        let back = own.pieces(&(point_written + Expr::from(1) / write::earlier(0)));
        working.add(
            prose!("Go back to $#$.", writer.term()),
            [Writer::chain([
                vec![writer.term()],
                back,
                writer.closed(&formula),
            ])],
        );
        Ok(Solution {
            excluded: solution.excluded,
            ..Solution::new(formula, solution.from, working, writer)
        })
    }

    /// (a − p)/(a − q) is geometric. Its ratio is that of the denominator's values at q and at p.
    fn by_cross_ratio(&self, points: [&Value; 2], mut working: Working) -> Attempt<Solution> {
        let Self { problem, map } = self;
        let (writer, budget) = (&problem.writer, problem.budget);
        let [p, q] = points;
        let [at_p, at_q] = [
            map.denominator.at(p, budget)?,
            map.denominator.at(q, budget)?,
        ];
        let [from_p, from_q] = [map.start.minus(p, budget)?, map.start.minus(q, budget)?];
        let ratio = write::value(&at_q.over(&at_p, budget)?, budget)?;
        let start = write::folded(
            write::value(&from_p, budget)? / write::value(&from_q, budget)?,
            budget,
        );
        let own = writer.named(problem.letter("vwb")?);
        working.add(
            prose!(
                "Put $#=#$ into the rule.",
                own.term(),
                cross_ratio(points, writer)?
            ),
            [Writer::side_by_side([
                own.result(&(ratio.clone() * write::earlier(1))),
                own.equation(own.at(map.first), &start),
            ])],
        );
        working.add(
            prose!("So that sequence is geometric."),
            [own.result(&(start * ratio.power(write::n_plus(-map.first))))],
        );

        // With v = ((a₀ − p)/(a₀ − q)) (λ/μ)ᵐ, both sides of the bar are multiplied by (a₀ − q) μᵐ.
        let power = |base: &Value, factor: Value| {
            let factor = factor.times(&base.power(&(-map.first).into(), budget)?, budget)?;
            Attempt::Ok(Exponential::single(
                base.clone(),
                Polynomial::constant(factor),
            ))
        };
        let combined = |of_p: &Value, of_q: &Value| {
            power(&at_p, from_q.times(of_p, budget)?)?
                .plus(power(&at_q, from_p.times(of_q, budget)?.negated())?, budget)
        };
        let sides = [combined(p, q)?, combined(&Value::ONE, &Value::ONE)?];
        let formula = quotient(sides.clone(), budget)?;
        let mut solution = Solution::new(
            formula.clone(),
            map.first,
            Working::new(working.method),
            writer,
        );
        let mut shown = writer.closed(&formula);
        if let Ok(([numerator, denominator], polar)) =
            self.in_real_form(&sides, &p.minus(q, budget)?)
        {
            shown = writer.fraction([&numerator, &denominator]);
            solution.shown = Writer::chain([vec![writer.term()], shown.clone()]);
            solution.cases = vec![numerator / denominator];
            solution.legend.extend(polar.legend(writer));
        }
        let back = own.fraction(from_cross_ratio(points, &write::earlier(0), budget)?.each_ref());
        working.add(
            prose!("Solve for $#$.", writer.term()),
            [Writer::chain([vec![writer.term()], back, shown])],
        );
        Ok(Solution {
            working,
            ..solution
        })
    }

    /// With α + δ = 0 the map is its own inverse, so two values take turns.
    fn of_involution(&self) -> Attempt<Solution> {
        let Self { problem, map } = self;
        let (writer, budget) = (&problem.writer, problem.budget);
        let next = problem.term(map.first + 1)?;
        let half = |value: Value| write::value(&value.over(&Value::integer(2), budget)?, budget);
        let sign = Expr::from(-1).power(write::n_plus(-map.first));
        let formula =
            half(map.start.plus(&next, budget)?)? + half(map.start.minus(&next, budget)?)? * sign;
        let values = [
            (map.first, &map.start),
            (map.first + 1, &next),
            (map.first + 2, &map.start),
        ];
        let mut working = Working::new("by its period");
        working.add(
            prose!("Two steps lead back to the start, so two values take turns."),
            [Writer::side_by_side(
                values.map(|(index, value)| writer.value_at(index, value)),
            )],
        );
        working.add(
            prose!("They lie on either side of their mean."),
            [writer.result(&formula)],
        );
        Ok(Solution::new(formula, map.first, working, writer))
    }

    /// For complex fixed points. Over their difference, both sides of the bar are real.
    fn in_real_form(
        &self,
        sides: &[Exponential; 2],
        difference: &Value,
    ) -> Attempt<([Expr; 2], Polar)> {
        let budget = self.problem.budget;
        let mut letters = self.problem.rule.spare_letters("θφψω");
        let mut polars = sides[1]
            .0
            .iter()
            .filter_map(|(base, _)| Polar::of(base, &mut letters, budget).ok());
        let mut polar = polars.next().ok_or(NoFormula)?;
        let base = polar.number.clone();
        // The modulus cancels.
        polar.number = base.over(&polar.modulus, budget)?;
        polar.modulus = Value::ONE;
        let wave = |side: &Exponential| {
            let (_, factor) = side
                .0
                .iter()
                .find(|(other, _)| *other == base)
                .ok_or(NoFormula)?;
            let twice = factor.leading().times(&Value::integer(2), budget)?;
            let [real, imaginary] = polar::parts(&twice.over(difference, budget)?, budget)?;
            polar.wave(
                [
                    write::value(&real, budget)?,
                    write::value(&imaginary.negated(), budget)?,
                ],
                &'n'.into(),
                budget,
            )
        };
        Ok(([wave(&sides[0])?, wave(&sides[1])?], polar))
    }
}

/// With no fraction within the fraction, and no factor that both sides have.
fn quotient(mut sides: [Exponential; 2], budget: &Budget) -> Attempt<Expr> {
    let parts = || sides.iter().flat_map(|side| &side.0);
    let bases: Vec<Value> = parts().map(|(base, _)| base.clone()).collect();
    let mut coefficients: Vec<Value> = parts()
        .flat_map(|(_, factor)| factor.coefficients().to_vec())
        .collect();
    // The denominator starts with a plus.
    coefficients.extend(
        sides[1]
            .0
            .first()
            .map(|(_, factor)| factor.leading().clone()),
    );
    let scale = Exponential::single(
        to_coprime(bases, budget)?,
        Polynomial::constant(to_coprime(coefficients, budget)?),
    );
    for side in &mut sides {
        *side = side.times(&scale, budget)?;
    }
    Ok(sides[0].written(budget)? / sides[1].written(budget)?)
}

/// What makes some fractions whole and coprime, and the last positive. Other numbers are only
/// cleared of their denominators.
fn to_coprime(numbers: Vec<Value>, budget: &Budget) -> Attempt<Value> {
    let row = Polynomial::new(numbers);
    if !row.is_rational() {
        return Ok(row.common_denominator(budget)?);
    }
    Ok(row
        .monic(budget)?
        .cleared(budget)?
        .leading()
        .over(row.leading(), budget)?)
}
