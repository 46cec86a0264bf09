//! A product of powers of earlier terms, such as a(n) = a(n − 1)³/a(n − 2)². Its logarithm is a
//! linear rule.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::exponential::Exponential;
use super::problem::{Auxiliary, Problem};
use super::{Attempt, NoFormula, Solution, Working, Writer, write};
use crate::algebra::{Budget, Value};
use crate::eval::value_of;
use crate::markup::{Math, prose};
use crate::model::{Sides, lag};
use crate::syntax::{Expr, Form, Function, Operator};

/// With more, the formula would be no help.
const MOST_BASES: usize = 4;

/// Π a(n − k)^`terms[k]` · Π base^exponent
#[derive(Default)]
struct Monomial {
    terms: BTreeMap<usize, Value>,
    /// Each exponent is an expression in n.
    constants: Vec<(Value, Expr)>,
}

impl Monomial {
    /// Multiplies it by a power of an expression.
    fn gather(&mut self, expr: &Expr, exponent: &Value, budget: &Budget) -> Attempt<()> {
        if let Some(lag) = lag(expr, budget) {
            let sum = self.terms.entry(lag).or_insert(Value::ZERO);
            return Ok(sum.add(exponent, budget)?);
        }
        let number = |expr: &Expr| {
            let value = value_of(expr, &[], budget).ok()?;
            (!value.has_letter('n')).then_some(value)
        };
        if let Some(constant) = number(expr) {
            self.constants.push((constant, exponent.into()));
            return Ok(());
        }
        match &expr.form {
            Form::Negative(inner) => {
                self.constants.push((Value::integer(-1), exponent.into()));
                self.gather(inner, exponent, budget)
            }
            Form::Chain(first, rest) => {
                self.gather(first, exponent, budget)?;
                rest.iter().try_for_each(|(operator, next)| match operator {
                    Operator::Times => self.gather(next, exponent, budget),
                    Operator::Over => self.gather(next, &exponent.negated(), budget),
                    _ => Err(NoFormula),
                })
            }
            Form::Call(Function::Sqrt, radicand) => self.gather(
                &radicand[0],
                &exponent.over(&Value::integer(2), budget)?,
                budget,
            ),
            Form::Power(base, inner) if !inner.has_term() => match number(inner) {
                Some(inner) => self.gather(base, &inner.times(exponent, budget)?, budget),
                None => {
                    let base = number(base).ok_or(NoFormula)?;
                    self.constants
                        .push((base, Expr::from(exponent) * (**inner).clone()));
                    Ok(())
                }
            },
            _ => Err(NoFormula),
        }
    }
}

/// Numbers of which all the given ones are products of powers.
#[derive(Default)]
struct Bases(Vec<Value>);

impl Bases {
    /// The exponent of each base in a number, by the base's position. New bases join as needed.
    fn exponents(&mut self, number: &Value, budget: &Budget) -> Attempt<BTreeMap<usize, Value>> {
        let mut exponents = BTreeMap::new();
        let mut size = number.clone();
        if number.sign() == Some(Ordering::Less) {
            exponents.insert(self.position(Value::integer(-1)), Value::ONE);
            size = number.negated();
        }
        if size.is_zero() {
            return Err(NoFormula);
        }
        if size != Value::ONE {
            let (base, exponent) = simplest_base(&size, budget)?;
            exponents.insert(self.position(base), exponent);
        }
        Ok(exponents)
    }

    fn position(&mut self, base: Value) -> usize {
        self.0
            .iter()
            .position(|known| *known == base)
            .unwrap_or_else(|| {
                self.0.push(base);
                self.0.len() - 1
            })
    }
}

/// 1/8 is 2⁻³, and √2 is 2^(1/2).
fn simplest_base(number: &Value, budget: &Budget) -> Attempt<(Value, Value)> {
    if number.has_symbols() {
        return Ok((number.clone(), Value::ONE));
    }
    let square = number.to_the(2, budget)?;
    let mut base = if number.as_rational().is_some() {
        number.clone()
    } else {
        square
    };
    if base.as_rational().is_none() {
        return Ok((number.clone(), Value::ONE));
    }
    if base.inverse(budget)?.to_integer().is_some() {
        base = base.inverse(budget)?;
    }
    for degree in [2, 3, 5, 7] {
        while let Some(root) = base.rational_root(degree, budget)? {
            base = root;
        }
    }
    let exponent = number.exact_logarithm(&base, budget)?.ok_or(NoFormula)?;
    Ok((base, exponent))
}

/// The linear rule of one base's exponent.
struct Exponents {
    sides: Sides,
    starts: Vec<(i64, Value)>,
}

pub(super) fn solve(problem: &Problem) -> Attempt<Solution> {
    let budget = problem.budget;
    let (sides, from) = problem.sole_equation()?;
    let mut monomial = Monomial::default();
    monomial.gather(&sides.right, &Value::ONE, budget)?;
    monomial.gather(&sides.left, &Value::integer(-1), budget)?;
    by_logarithms(problem, monomial, from).map_err(|_| {
        problem.give_up(prose!(
            "The rule is a product of powers, but taking logarithms did not lead to a formula."
        ))
    })
}

/// Each base with the rule of its exponent.
fn exponent_rules(
    problem: &Problem,
    mut monomial: Monomial,
    from: i64,
) -> Attempt<Vec<(Value, Exponents)>> {
    let budget = problem.budget;
    let newest = monomial.terms.remove(&0).ok_or(NoFormula)?.negated();
    let share = |exponent: &Value| write::value(&exponent.over(&newest, budget)?, budget);
    let [mut of_terms, mut of_signs] = [0, 0].map(Expr::from);
    for (&lag, exponent) in &monomial.terms {
        let exponent = exponent.over(&newest, budget)?;
        of_terms = of_terms + write::value(&exponent, budget)? * write::earlier(lag as i64);
        // For a sign it only matters whether an exponent is odd, and (−1)ⁿ is plainer than
        // (−1)^(3ⁿ).
        let is_even = exponent
            .to_whole::<i64>()
            .is_some_and(|whole| whole % 2 == 0);
        of_signs = of_signs + Expr::from(i64::from(!is_even)) * write::earlier(lag as i64);
    }
    let order = monomial.terms.keys().max().copied().unwrap_or(0) as i64;
    let mut bases = Bases::default();
    let mut starts = Vec::new();
    for index in from - order..from {
        starts.push((index, bases.exponents(&problem.term(index)?, budget)?));
    }
    let mut forcings: BTreeMap<usize, Expr> = BTreeMap::new();
    for (constant, exponent) in monomial.constants {
        for (position, inner) in bases.exponents(&constant, budget)? {
            let forcing = forcings.entry(position).or_insert_with(|| 0.into());
            *forcing = write::folded(forcing.clone() + share(&inner)? * exponent.clone(), budget);
        }
    }
    let rule_for = |position: usize, base: &Value| Exponents {
        sides: Sides {
            left: write::earlier(0),
            right: if *base == Value::integer(-1) && order == 1 {
                &of_signs
            } else {
                &of_terms
            }
            .clone()
                + forcings.get(&position).cloned().unwrap_or_else(|| 0.into()),
        },
        starts: starts
            .iter()
            .map(|(index, exponents)| {
                (
                    *index,
                    exponents.get(&position).cloned().unwrap_or(Value::ZERO),
                )
            })
            .collect(),
    };
    Ok(bases
        .0
        .into_iter()
        .enumerate()
        .map(|(position, base)| (base.clone(), rule_for(position, &base)))
        .collect())
}

fn by_logarithms(problem: &Problem, monomial: Monomial, from: i64) -> Attempt<Solution> {
    let (writer, budget) = (&problem.writer, problem.budget);
    let rules = exponent_rules(problem, monomial, from)?;
    let letters: Vec<char> = problem
        .rule
        .spare_letters("xyvwbd")
        .take(MOST_BASES)
        .collect();
    if rules.len() > letters.len() {
        return Err(NoFormula);
    }
    let mut formula = Expr::from(1);
    let mut powers = Vec::new();
    let mut later = Working::new("");
    let mut first = problem.rule.base();
    for ((base, Exponents { sides, starts }), &letter) in rules.iter().zip(&letters) {
        let Auxiliary {
            writer: own,
            solution,
        } = problem.auxiliary([letter, writer.variable], sides, starts)?;
        let base = write::value(base, budget)?;
        let starts = starts
            .iter()
            .map(|(index, start)| own.value_at(*index, start));
        let rule = Writer::side_by_side([own.sides(sides)].into_iter().chain(starts));
        if powers.is_empty() {
            later.add(
                prose!(
                    "Take logarithms: the exponent $#$ satisfies a linear rule.",
                    own.term()
                ),
                [rule],
            );
            later.continue_with(&solution.working);
        } else {
            later.add(
                prose!("Go the same way for $#$.", own.term()),
                [rule, solution.shown],
            );
        }
        powers.push(own.inline(&base.clone().power(write::earlier(0))));
        formula = formula * base.power(solution.formula);
        first = first.max(solution.from);
    }
    // With exponents that are linear in n, it is one power.
    if let Ok(power) = Exponential::of(&formula, budget).and_then(|power| power.written(budget)) {
        formula = power;
    }
    let mut working = Working::new("by taking logarithms");
    if !powers.is_empty() {
        let product = Math::separated(powers, '·');
        working.add(
            prose!("The rule only multiplies and takes powers, so every term has this form."),
            [Writer::chain([vec![writer.term()], vec![product]])],
        );
    }
    working.continue_with(&later);
    working.add(prose!("Put the exponents in."), [writer.result(&formula)]);
    let first = problem.earliest(&formula, first);
    Ok(Solution::new(formula, first, working, writer))
}
