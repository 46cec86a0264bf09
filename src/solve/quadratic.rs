//! Maps of the degree 2 that a change of variable turns into squaring: x², x² − 2, the logistic
//! map at r = 2 and r = 4, and Newton's method for a quadratic equation.

use std::cmp::Ordering;

use super::map::{RationalMap, cross_ratio, from_cross_ratio};
use super::polar::Polar;
use super::problem::Problem;
use super::{Attempt, NoFormula, Solution, Working, Writer, write};
use crate::algebra::{Polynomial, Value};
use crate::markup::prose;
use crate::syntax::{Expr, Function};

struct Quadratic<'a> {
    problem: &'a Problem<'a>,
    map: RationalMap,
    /// For the sequence in the new variable.
    own: Writer<'a>,
}

/// y = `scale` · a + `shift`, which satisfies y(n) = y(n − 1)² + `constant`.
struct NormalForm {
    scale: Value,
    shift: Value,
    constant: Value,
    start: Value,
}

pub(super) fn solve(problem: &Problem) -> Attempt<Solution> {
    let map = RationalMap::of(problem)?;
    if map.degree() != 2 || !map.is_autonomous() {
        return Err(NoFormula);
    }
    if let Ok(constant) = map.constant_solution(problem) {
        return Ok(constant);
    }
    let own = problem.writer.named(problem.letter("yvw")?);
    let quadratic = Quadratic { problem, map, own };
    if quadratic.map.denominator.degree() == 0 {
        quadratic.polynomial()
    } else {
        quadratic.rational()
    }
}

impl Quadratic<'_> {
    /// 2^(n − first), the exponent after that many squarings.
    fn doubling(&self) -> Expr {
        Expr::from(2).power(write::n_plus(-self.map.first))
    }

    fn normal_form(&self) -> Attempt<NormalForm> {
        let budget = self.problem.budget;
        let map = self
            .map
            .numerator
            .scaled(&self.map.denominator.leading().inverse(budget)?, budget)?;
        let scale = map.leading().clone();
        let shift = map.coefficient(1).over(&Value::integer(2), budget)?;
        let constant = scale
            .times(map.coefficient(0), budget)?
            .plus(&shift, budget)?
            .minus(&shift.to_the(2, budget)?, budget)?;
        let start = scale.times(&self.map.start, budget)?.plus(&shift, budget)?;
        Ok(NormalForm {
            scale,
            shift,
            constant,
            start,
        })
    }

    fn polynomial(&self) -> Attempt<Solution> {
        let (writer, budget) = (&self.problem.writer, self.problem.budget);
        let form = self.normal_form()?;
        let [scale, shift, constant] =
            [&form.scale, &form.shift, &form.constant].map(|value| write::value(value, budget));
        let (scale, shift) = (scale?, shift?);
        let is_normal = scale.is(1) && shift.is(0);
        let own = if is_normal { writer } else { &self.own };
        let step = own.result(&(write::earlier(1).power(2.into()) + constant?));
        let is_chebyshev = form.constant == Value::integer(-2);
        if !form.constant.is_zero() && !is_chebyshev {
            return Err(self.problem.give_up(prose!(
                "Up to a linear change of variable, the map is a square plus the constant $#$. This
                page turns it into a power only if that constant is 0 or −2.",
                writer.number(&form.constant)
            )));
        }
        let mut working = Working::new("by a substitution");
        if !is_normal {
            let new = writer.inline(&(scale.clone() * write::earlier(0) + shift.clone()));
            working.add(
                prose!("Complete the square: put $#=#$.", own.term(), new),
                [Writer::side_by_side([
                    step,
                    own.value_at(self.map.first, &form.start),
                ])],
            );
        }
        let [exact, readable] = if is_chebyshev {
            self.chebyshev(&form.start, own, &mut working)?
        } else {
            let power = write::value(&form.start, budget)?.power(self.doubling());
            working.add(
                prose!("Each step squares, so it doubles the exponent."),
                [own.result(&power)],
            );
            [power.clone(), power]
        };
        let back = |y: Expr| {
            if form.scale.sign() == Some(Ordering::Less) {
                (shift.clone() - y) / -scale.clone()
            } else {
                (y - shift.clone()) / scale.clone()
            }
        };
        let shown = writer.result(&back(readable.clone()));
        if !is_normal {
            working.add(prose!("Go back to $#$.", writer.term()), [shown.clone()]);
        }
        let mut legend = Vec::new();
        if is_chebyshev && let Ok(polar) = self.polar(&form.start) {
            legend.extend(polar.legend(writer));
        }
        Ok(Solution {
            shown,
            cases: vec![back(readable)],
            legend,
            ..Solution::new(back(exact), self.map.first, working, writer)
        })
    }

    /// The z for which z + 1/z is the start, and 1/z.
    fn roots(&self, start: &Value) -> Attempt<Vec<Value>> {
        let equation = Polynomial::new(vec![Value::ONE, start.negated(), Value::ONE]);
        Ok(equation.radical_roots(self.problem.budget)?)
    }

    /// Of that z, if the start lies between −2 and 2.
    fn polar(&self, start: &Value) -> Attempt<Polar> {
        let mut letters = self.problem.rule.spare_letters("θφψω");
        Polar::of(&self.roots(start)?[0], &mut letters, self.problem.budget)
    }

    /// For y² − 2: the formula in powers, and the one for a reader.
    fn chebyshev(&self, start: &Value, own: &Writer, working: &mut Working) -> Attempt<[Expr; 2]> {
        let budget = self.problem.budget;
        let roots = self.roots(start)?;
        let mut powers = Expr::from(0);
        for root in &roots {
            powers = powers + write::value(root, budget)?.power(self.doubling());
        }
        let first = own.at(self.map.first);
        if let Ok(polar) = self.polar(start) {
            let cosine =
                Expr::from(2) * Expr::call(Function::Cos, [self.doubling() * polar.angle.clone()]);
            working.add(
                prose!(
                    r"Since $(2\cos\,t)^2-2=2\cos\,2t$, each step doubles an angle. It starts from
                    $#=2\cos#$. #",
                    first,
                    own.inline(&polar.angle).between('(', ')'),
                    polar.legend(own).unwrap_or_default()
                ),
                [own.result(&cosine)],
            );
            return Ok([powers, cosine]);
        }
        let z = self.problem.letter("ztw")?;
        working.add(
            prose!(
                "Since $(#+1/#)^2-2=#^2+1/#^2$, each step squares $#$. It starts from $#=#+1/#$
                with $#=#$.",
                z,
                z,
                z,
                z,
                z,
                first,
                z,
                z,
                z,
                own.number(&roots[0])
            ),
            [own.result(&powers)],
        );
        Ok([powers.clone(), powers])
    }

    /// If both critical points are fixed, their cross ratio is squared, up to a factor.
    fn rational(&self) -> Attempt<Solution> {
        let Self { problem, map, own } = self;
        let (writer, budget) = (&problem.writer, problem.budget);
        let (numerator, denominator) = (&map.numerator, &map.denominator);
        let critical = numerator
            .derivative(budget)?
            .times(denominator, budget)?
            .plus(
                &denominator
                    .derivative(budget)?
                    .times(numerator, budget)?
                    .negated(),
                budget,
            )?;
        let points = critical.monic(budget)?.radical_roots(budget)?;
        let fixed = map.fixed_point_equation(budget)?;
        let is_fixed = |point: &Value| fixed.at(point, budget).is_ok_and(|value| value.is_zero());
        let [p, q] = &points[..] else {
            return Err(NoFormula);
        };
        if p == q || !is_fixed(p) || !is_fixed(q) {
            return Err(problem.give_up(prose!(
                "The map has the degree 2, but its critical points are not both fixed, so it was
                not turned into a power."
            )));
        }
        let factor = map
            .minus(p, budget)?
            .leading()
            .over(map.minus(q, budget)?.leading(), budget)?;
        let start = map
            .start
            .minus(p, budget)?
            .over(&map.start.minus(q, budget)?, budget)?;
        let scale = write::value(&factor, budget)?;
        let ratio = write::value(&start.times(&factor, budget)?, budget)?.power(self.doubling())
            / scale.clone();
        let [above, below] = from_cross_ratio([p, q], &ratio, budget)?;
        let shown = Writer::chain([vec![writer.term()], writer.fraction([&above, &below])]);

        let mut working = Working::new("by a substitution");
        working.add(
            prose!(
                "The rule leaves $#$ and $#$ as they are. Put $#=#$ into it.",
                writer.number(p),
                writer.number(q),
                own.term(),
                cross_ratio([p, q], writer)?
            ),
            [Writer::side_by_side([
                own.result(&(scale * write::earlier(1).power(2.into()))),
                own.value_at(map.first, &start),
            ])],
        );
        working.add(
            prose!("Each step squares, so it doubles the exponent."),
            [own.result(&ratio)],
        );
        working.add(prose!("Solve for $#$.", writer.term()), [shown.clone()]);
        Ok(Solution {
            shown,
            ..Solution::new(above / below, map.first, working, writer)
        })
    }
}
