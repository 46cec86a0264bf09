//! The sum of the terms of an arithmetic, a geometric or a periodic sequence, as a school finds it.

use std::cmp::Ordering;

use super::{Reducer, Reduction};
use crate::algebra::{Budget, Value};
use crate::eval::identities::{polynomial, progression};
use crate::eval::{sign_of, value_of};
use crate::markup::{Math, math, prose};
use crate::model::Shifted;
use crate::prove::proof;
use crate::solve::periodic::by_cases;
use crate::solve::{Solution, Working, Writer, write};
use crate::syntax::{Expr, Fold, Form, Operator};

/// S(n) = u(low) + ⋯ + u(n).
struct PartialSum<'a> {
    reducer: &'a Reducer<'a>,
    writer: Writer<'a>,
    /// The number of the sequence u.
    summed: usize,
    reduction: &'a Reduction,
    solution: &'a Solution,
    low: i64,
    budget: &'a Budget,
}

/// `asked` is the index of the sum that is wanted, which only a periodic sequence needs.
pub(crate) fn working(reducer: &Reducer, sequence: usize, asked: i64) -> Option<Working> {
    let sum = PartialSum::of(reducer, sequence)?;
    let Some(mut working) = sum.of_arithmetic().or_else(|| sum.of_geometric()) else {
        return sum.of_periodic(asked);
    };
    let solution = reducer.reduction(sequence)?.solution(sum.budget)?;
    working.add(prose!("Simplify."), [solution.shown.clone()]);
    if let Some(line) = sum.to_infinity() {
        working.add(prose!("The ratio lies between −1 and 1, so its powers tend to 0. That leaves the sum to infinity."), [line]);
    }
    Some(working)
}

/// The sums of a periodic sequence, with a case for each remainder. One formula for all would need
/// a floor for each.
pub(crate) fn by_remainders(reducer: &Reducer, sequence: usize) -> Option<Vec<Math>> {
    let sum = PartialSum::of(reducer, sequence)?;
    // The cases do not hold for more than one empty sum.
    if sum.low > reducer.terms.first(sequence) + 1 {
        return None;
    }
    let summands = sum.one_period()?;
    let period = summands.len() as i64;
    let case = |remainder: i64| {
        // The sum up to the remainder itself, which may lie before the first summand.
        let count = remainder + 1 - sum.low;
        let periods = Expr::from('n') + count.div_euclid(period).into();
        let rest = summands[..count.rem_euclid(period) as usize].to_vec();
        let whole = sum.valued(&write::sum(summands.clone()))? * periods + write::sum(rest);
        write::shortest(&polynomial(&whole, sum.budget)?, sum.budget).ok()
    };
    let cases: Vec<Expr> = (0..period).map(case).collect::<Option<_>>()?;
    let rule = &reducer.reduction(sequence)?.rule;
    let writer = Writer::new(rule, sum.budget).in_variable(rule.spare_letters("mkj").next()?);
    Some(by_cases(&cases, &writer))
}

impl<'a> PartialSum<'a> {
    fn of(reducer: &'a Reducer<'a>, sequence: usize) -> Option<Self> {
        let budget = reducer.budget;
        let (formula, _) = reducer.system.as_formula(sequence, budget)?;
        let Form::Series(series) = &formula.form else {
            return None;
        };
        let low = progression(&series.low, budget)?;
        let is_up_to_n = series.fold == Fold::Sum
            && low.stride == 0
            && series.high.as_letter() == Some('n')
            && series.body.find_free('n').is_none();
        let summand = Shifted::of(
            &series.body.substituted(series.variable, &'n'.into()),
            budget,
        )?;
        if !is_up_to_n || summand.shift != 0 {
            return None;
        }
        let reduction = reducer.reduction(summand.sequence)?;
        let solution = reduction.solution(budget)?;
        (solution.from <= low.offset).then(|| Self {
            reducer,
            writer: reducer.writer(sequence),
            summed: summand.sequence,
            reduction,
            solution,
            low: low.offset,
            budget,
        })
    }

    /// The summand that many places after the first.
    fn summand(&self, place: i64) -> Option<Value> {
        self.reducer.term(self.summed, self.low + place)
    }

    fn written(&self, value: &Value) -> Option<Expr> {
        let written = write::value(value, self.budget).ok()?;
        Some(self.writer.textbook.formula(&written))
    }

    fn valued(&self, expr: &Expr) -> Option<Expr> {
        self.written(&value_of(expr, &[], self.budget).ok()?)
    }

    fn is_formula(&self, formula: &Expr) -> bool {
        proof(&self.reduction.rule, formula, self.low, self.budget).is_some()
    }

    fn term(&self, index: Expr) -> Expr {
        Expr::from(Form::Term {
            sequence: self.summed,
            indices: vec![index],
        })
    }

    /// The number of summands.
    fn count(&self) -> Expr {
        write::n_plus(1 - self.low)
    }

    fn equal_to<const N: usize>(&self, left: Math, sides: [Expr; N]) -> Vec<Math> {
        let sides = sides.iter().map(|side| self.writer.typeset(side));
        Writer::chain([vec![left]].into_iter().chain(sides))
    }

    fn of_arithmetic(&self) -> Option<Working> {
        let start = self.summand(0)?;
        let difference = self.summand(1)?.minus(&start, self.budget).ok()?;
        let [start, difference] = [self.written(&start)?, self.written(&difference)?];
        if !self.is_formula(&(start.clone() + difference.clone() * write::n_plus(-self.low))) {
            return None;
        }
        let mut working = Working::new("by the sum of an arithmetic sequence");
        working.add(
            prose!(
                "The summands are arithmetic, with the first term $#$ and the difference $#$.",
                self.writer.inline(&start),
                self.writer.inline(&difference)
            ),
            [self.solution.shown.clone()],
        );
        let half_count = self.count() / 2.into();
        let last = self.writer.textbook.formula(&self.solution.formula);
        let ends = self.term(self.low.into()) + self.term('n'.into());
        working.add(
            prose!("Their sum is half their number, times the first plus the last."),
            [self.equal_to(
                self.writer.term(),
                [half_count.clone() * ends, half_count * (start + last)],
            )],
        );
        Some(working)
    }

    /// The first summand and the ratio. A ratio with a symbol in it might be 1.
    fn geometric(&self) -> Option<[Expr; 2]> {
        let start = self.summand(0)?;
        let ratio = self.summand(1)?.over(&start, self.budget).ok()?;
        if ratio.has_symbols() || ratio == Value::ONE {
            return None;
        }
        let [start, ratio] = [self.written(&start)?, self.written(&ratio)?];
        let formula = start.clone() * ratio.clone().power(write::n_plus(-self.low));
        self.is_formula(&formula).then_some([start, ratio])
    }

    fn of_geometric(&self) -> Option<Working> {
        let [start, ratio] = self.geometric()?;
        let r = self.reduction.rule.spare_letters("rqρ").next()?;
        let mut working = Working::new("by the sum of a geometric sequence");
        working.add(
            prose!(
                "The summands are geometric, with the first term $#$ and the ratio $#=#$.",
                self.writer.inline(&start),
                r,
                self.writer.inline(&ratio)
            ),
            [self.solution.shown.clone()],
        );
        let sum = |start: Expr, ratio: Expr| {
            start * (one_minus(ratio.clone().power(self.count())) / one_minus(ratio))
        };
        working.add(
            prose!("The ratio is not 1, so the formula for a geometric sum applies."),
            [self.equal_to(
                self.writer.term(),
                [sum(self.term(self.low.into()), r.into()), sum(start, ratio)],
            )],
        );
        Some(working)
    }

    fn to_infinity(&self) -> Option<Vec<Math>> {
        let [start, ratio] = self.geometric()?;
        // A complex ratio has no sign here.
        let is_below_one =
            |ratio: Expr| sign_of(&one_minus(ratio), &[], self.budget).is_some_and(Ordering::is_gt);
        if !is_below_one(ratio.clone()) || !is_below_one(-ratio.clone()) {
            return None;
        }
        let limit = start / one_minus(ratio);
        let value = self.valued(&limit)?;
        Some(self.equal_to(self.writer.at(math!("∞")), [limit, value]))
    }

    /// The first summands, if they repeat from there on.
    fn one_period(&self) -> Option<Vec<Expr>> {
        let cases = &self.solution.cases;
        if cases.len() < 2 || cases.iter().any(|case| case.find_free('n').is_some()) {
            return None;
        }
        let summand = |place| self.written(&self.summand(place)?);
        (0..cases.len() as i64).map(summand).collect()
    }

    fn of_periodic(&self, asked: i64) -> Option<Working> {
        if asked < self.low {
            return None;
        }
        let summands = self.one_period()?;
        let period = summands.len() as i64;
        let of_period = write::sum(summands.clone());
        let count = asked + 1 - self.low;
        let (periods, rest) = (count / period, count % period);

        let mut working = Working::new("by its period");
        working.add(
            prose!("The summands have the period #.", period),
            [self.solution.shown.clone()],
        );
        working.add(
            prose!("Add up one period."),
            [Writer::chain([
                self.writer.typeset(&of_period),
                self.writer.typeset(&self.valued(&of_period)?),
            ])],
        );
        let whole = Expr::from(periods) * self.valued(&of_period)?;
        let total = write::sum(
            [whole]
                .into_iter()
                .chain(summands.into_iter().take(rest as usize)),
        );
        working.add(
            prose!(
                "Of the $#=#·#+#$ summands, take the whole periods, and then the rest.",
                count,
                periods,
                period,
                rest
            ),
            [self.equal_to(self.writer.at(asked), [total.clone(), self.valued(&total)?])],
        );
        Some(working)
    }
}

/// Unsimplified, so that the number is seen in the place of the letter.
fn one_minus(subtrahend: Expr) -> Expr {
    Form::Chain(Box::new(1.into()), vec![(Operator::Minus, subtrahend)]).into()
}
