//! Sums and products with dots, such as `a(n-1) + 2a(n-2) + … + n a(0)`.
//!
//! The operands on either side of the dots are laid over each other. Where they differ, both must
//! be of degree at most 1, and those parts then move from the one to the other in equal steps.

use super::equation::fresh_letter;
use super::{Parsed, Parser};
use crate::algebra::{Budget, Value};
use crate::syntax::{Diagnostic, Expr, Fold, Form, Operator, SyntaxError};

/// `1 + 11 + 21 + …` is still read.
const LONGEST_STEP: i64 = 10;

/// What a step of the walk from one operand to the other does to a part that differs.
type Moved<'a> = dyn FnMut(&Value, &Value) -> Option<Expr> + 'a;

/// `before`, with each part in which it differs from `after` replaced.
fn overlaid(before: &Expr, after: &Expr, moved: &mut Moved, budget: &Budget) -> Option<Expr> {
    if let (Some(from), Some(to)) = (before.affine(budget), after.affine(budget)) {
        return if from == to {
            Some(before.clone())
        } else {
            moved(&from, &to)
        };
    }
    let has_same_head = |one: &Expr, other: &Expr| {
        let head = |expr: &Expr| expr.map(&mut |_| 0.into()).to_text();
        head(one) == head(other)
    };
    if !has_same_head(before, after) {
        // The first operand often leaves out a coefficient 1, and so may the last.
        let with_one = |expr: &Expr| {
            Expr::from(Form::Chain(
                Box::new(1.into()),
                vec![(Operator::Times, expr.clone())],
            ))
        };
        let is_product = |expr: &Expr| matches!(&expr.form, Form::Chain(_, rest) if matches!(rest[..], [(Operator::Times, _)]));
        return match (is_product(before), is_product(after)) {
            (true, false) => overlaid(before, &with_one(after), moved, budget),
            (false, true) => overlaid(&with_one(before), after, moved, budget),
            _ => None,
        };
    }
    let mut parts = Vec::new();
    for (one, other) in before.operands().into_iter().zip(after.operands()) {
        parts.push(overlaid(one, other, moved, budget)?);
    }
    let mut parts = parts.into_iter();
    Some(before.map(&mut |part| parts.next().unwrap_or_else(|| part.clone())))
}

/// In a form in which `1*a(n-0)` and `a(n)` have the same text.
fn normalised(expr: &Expr, budget: &Budget) -> Expr {
    if let Some(value) = expr.affine(budget) {
        return Expr::from(&value);
    }
    let expr = expr.map(&mut |part| normalised(part, budget));
    let simplified = match expr.form {
        Form::Power(base, exponent) => base.power(*exponent),
        Form::Chain(first, rest)
            if rest
                .iter()
                .all(|(operator, _)| matches!(operator, Operator::Times | Operator::Over)) =>
        {
            rest.into_iter().fold(*first, |left, (operator, right)| {
                if operator == Operator::Times {
                    left * right
                } else {
                    left / right
                }
            })
        }
        form => return form.into(),
    };
    simplified
        .affine(budget)
        .map_or(simplified, |value| Expr::from(&value))
}

/// The operands from the last before the dots to the first after them.
struct Walk<'a> {
    before: &'a Expr,
    after: &'a Expr,
    /// How many steps lie between the two.
    steps: Value,
    budget: &'a Budget,
}

impl Walk<'_> {
    /// The operand after `steps` + `letter` steps.
    fn operand(&self, steps: &Value, letter: Option<char>) -> Option<Expr> {
        let budget = self.budget;
        let mut moved = |from: &Value, to: &Value| {
            let stride = ratio(&to.minus(from, budget).ok()?, &self.steps, budget)?;
            let start = from.plus(&stride.times(steps, budget).ok()?, budget).ok()?;
            let moving = letter.map_or(0.into(), |letter| Expr::from(&stride) * letter.into());
            Some(if stride.sign().is_some_and(|sign| sign.is_gt()) {
                moving + Expr::from(&start)
            } else {
                Expr::from(&start) + moving
            })
        };
        overlaid(self.before, self.after, &mut moved, budget)
    }

    /// The value that the first part which counts up by 1 has after some steps.
    fn counter(&self, steps: &Value) -> Option<i64> {
        let budget = self.budget;
        let mut counter = None;
        let mut moved = |from: &Value, to: &Value| {
            if counter.is_none() && to.minus(from, budget).ok()? == self.steps {
                counter = from.plus(steps, budget).ok()?.to_whole::<i16>();
            }
            Some(Expr::from(from))
        };
        overlaid(self.before, self.after, &mut moved, budget)?;
        counter.map(i64::from)
    }

    fn has_operand(&self, steps: &Value, typed: &Expr) -> bool {
        let text = |expr: &Expr| normalised(expr, self.budget).to_text();
        self.operand(steps, None)
            .is_some_and(|operand| text(&operand) == text(typed))
    }
}

/// The number that one value is of another.
fn ratio(value: &Value, unit: &Value, budget: &Budget) -> Option<Value> {
    let leading = |value: &Value| Some(Value::Number(value.terms().last()?.coefficient.clone()));
    let ratio = leading(value)?.over(&leading(unit)?, budget).ok()?;
    (unit.times(&ratio, budget).ok()? == *value).then_some(ratio)
}

/// The distance between the first parts that differ, with the sign that makes it grow with n.
fn distance(before: &Expr, after: &Expr, budget: &Budget) -> Option<Value> {
    let mut first = None;
    let mut moved = |from: &Value, to: &Value| {
        first.get_or_insert(to.minus(from, budget).ok()?);
        Some(0.into())
    };
    overlaid(before, after, &mut moved, budget)?;
    let distance: Value = first?;
    let terms = distance.terms();
    let leading = terms
        .iter()
        .find(|term| !term.monomial.powers().is_empty())
        .or(terms.first())?;
    Some(if leading.coefficient.is_negative() {
        distance.negated()
    } else {
        distance.clone()
    })
}

/// Whether two operands look like members of one series.
fn is_alike(one: &Expr, other: &Expr, budget: &Budget) -> bool {
    if one.has_term() || other.has_term() {
        return one.is_term() && other.is_term();
    }
    one.free_letters() == other.free_letters()
        && overlaid(one, other, &mut |_, _| Some(0.into()), budget).is_some()
}

impl Parser<'_> {
    /// `count` of the operands stand before the dots.
    pub(super) fn with_dots(
        &self,
        start: usize,
        fold: Fold,
        first: Expr,
        rest: Vec<(Operator, Expr)>,
        count: usize,
    ) -> Parsed {
        let neutral = if fold == Fold::Sum {
            Operator::Plus
        } else {
            Operator::Times
        };
        let mut operands: Vec<(Operator, Expr)> =
            [(neutral, first)].into_iter().chain(rest).collect();
        self.ambiguous_last_summand(fold, &operands, count)?;
        let unclear = || Diagnostic::at(self.since(start), SyntaxError::UnclearDots);
        let (range, series) = self.series_of(fold, &operands, count).ok_or_else(unclear)?;
        let (operator, _) = operands[count];
        operands.splice(range, [(operator, series)]);
        let (_, first) = operands.remove(0);
        Ok(self.chained(start, first, operands))
    }

    /// In `1 + 2 + … + n-1` the 1 may be a part of the last summand.
    fn ambiguous_last_summand(
        &self,
        fold: Fold,
        operands: &[(Operator, Expr)],
        count: usize,
    ) -> Parsed<()> {
        let [(_, last), (_, next), ..] = &operands[count..] else {
            return Ok(());
        };
        let is_bare = |operand: &Expr| !self.source.text(operand.span).starts_with('(');
        let is_open = last
            .affine(self.budget)
            .is_some_and(|value| value.has_symbols());
        if fold != Fold::Sum || !is_open || !is_bare(last) || next.as_constant().is_none() {
            return Ok(());
        }
        let both = last.span.to(next.span);
        let readings = [both, last.span].map(|part| self.source.with_brackets(part));
        Err(self.source.two_ways(both, readings))
    }

    /// The series, and which operands it takes in. All that fit belong to it, since for a small n
    /// the series has fewer operands than were written.
    fn series_of(
        &self,
        fold: Fold,
        operands: &[(Operator, Expr)],
        count: usize,
    ) -> Option<(std::ops::Range<usize>, Expr)> {
        let budget = self.budget;
        let (operator, before) = &operands[count - 1];
        let (next_operator, after) = &operands[count];
        if operator != next_operator
            || !matches!(operator, Operator::Plus | Operator::Minus | Operator::Times)
        {
            return None;
        }
        let typed = |at: usize| {
            operands
                .get(at)
                .filter(|(other, _)| other == operator)
                .map(|(_, operand)| operand)
        };
        let distance = distance(before, after, budget)?;
        let walk_in = |step: i64| {
            let steps = distance.over(&Value::integer(step), budget).ok()?;
            (steps.common_denominator() == 1u8.into()).then_some(Walk {
                before,
                after,
                steps,
                budget,
            })
        };
        let previous = count.checked_sub(2).and_then(typed);
        let fits = |walk: &Walk| {
            let past_after = walk.steps.plus(&Value::ONE, budget);
            previous.is_some_and(|previous| walk.has_operand(&Value::integer(-1), previous))
                || typed(count + 1)
                    .zip(past_after.ok())
                    .is_some_and(|(next, steps)| walk.has_operand(&steps, next))
        };
        let walk = (1..=LONGEST_STEP)
            .filter_map(walk_in)
            .find(fits)
            .or_else(|| walk_in(1))?;

        let mut first = count - 1;
        let steps_to = |at: usize| Value::integer(at as i64 + 1 - count as i64);
        while first > 0
            && typed(first - 1)
                .is_some_and(|operand| walk.has_operand(&steps_to(first - 1), operand))
        {
            first -= 1;
        }
        // In 1 + 2 + 4 + … + n the pattern is not one of equal steps.
        let outside = first.checked_sub(1).and_then(typed);
        if outside.is_some_and(|operand| is_alike(operand, before, budget)) {
            return None;
        }
        let mut end = count + 1;
        let mut last_steps = walk.steps.clone();
        while let Some(operand) = typed(end) {
            let next = last_steps.plus(&Value::ONE, budget).ok()?;
            if !walk.has_operand(&next, operand) {
                break;
            }
            last_steps = next;
            end += 1;
        }

        if typed(end).is_some_and(|operand| !operand.has_term() && is_alike(operand, after, budget))
        {
            return None;
        }

        let letter = fresh_letter("kjml", &[before, after]);
        // A person writes u₁ + … + uₙ as a sum from 1 to n, and 1 + 3 + … + (2n − 1) too.
        let count = last_steps.minus(&steps_to(first), budget).ok()?;
        let has_n_operands = Expr::from(&count.plus(&Value::ONE, budget).ok()?)
            .as_letter()
            .is_some();
        let low = Value::integer(
            walk.counter(&steps_to(first))
                .unwrap_or(has_n_operands.into()),
        );
        let body = walk.operand(&steps_to(first).minus(&low, budget).ok()?, Some(letter))?;
        let high = Expr::from(&count.plus(&low, budget).ok()?);
        let span = operands[first].1.span.to(operands[end - 1].1.span);
        Some((
            first..end,
            Expr {
                span,
                ..Expr::series(fold, letter, Expr::from(&low), high, body)
            },
        ))
    }
}
