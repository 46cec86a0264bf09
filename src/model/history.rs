//! A sum over the whole history goes away when a multiple of the rule for n − 1 is subtracted from
//! the rule for n, perhaps more than once. What is left is linear of a fixed order.

use super::combination::{Combination, Multiple};
use super::linear::Linear;
use super::rule::Rule;
use super::sides::lag;
use crate::algebra::{Budget, Fraction, Polynomial, RationalFunction, Value};
use crate::eval::identities::progression;
use crate::eval::{Evaluator, Exact, Fractions, value_of};
use crate::syntax::{Expr, Fold, Form, Progression, Series};

/// No field can type these. The first is the index j of the term in a sum, the second bⁿ⁻ʲ.
const J: char = '¤';
const POWER: char = '§';
/// Each subtraction lowers the degree of the weights by one.
const MOST_SUBTRACTIONS: usize = 4;
/// The most terms that are taken out of a sum at either end.
const MOST_TAKEN_OUT: i64 = 8;

#[derive(Clone)]
pub(crate) struct Differencing {
    /// For each subtraction, what the rule for n − 1 is multiplied by.
    pub(crate) multipliers: Vec<RationalFunction>,
    pub(crate) linear: Linear,
}

/// Σ `weight` · a(j) for j from `low` to n − `gap`.
struct Range {
    weight: Expr,
    low: i64,
    gap: i64,
}

/// Σ `lags[k]` · a(n − k) + `forcing` + the `ranges` = 0, for n ≥ `from`.
struct Balance<'a> {
    lags: Vec<RationalFunction>,
    forcing: Expr,
    ranges: Vec<Range>,
    from: i64,
    /// The b of the weights' bⁿ⁻ʲ.
    base: Option<Value>,
    rule: &'a Rule,
    budget: &'a Budget,
}

impl Differencing {
    pub(super) fn of(rule: &Rule, budget: &Budget) -> Option<Self> {
        let periodic = rule
            .periodic(budget)
            .filter(|periodic| periodic.period() == 1)?;
        let Combination { multiples, rest } = periodic.at(0).combination(budget)?;
        let mut balance = Balance {
            lags: Vec::new(),
            forcing: rest,
            ranges: Vec::new(),
            from: periodic.from,
            base: None,
            rule,
            budget,
        };
        for multiple in multiples {
            balance.add(multiple)?;
        }
        let mut range = balance.joined_ranges()?;
        let mut multipliers = Vec::new();
        while !Fractions::of(&range.weight, budget)?.numerator.is_zero() {
            if multipliers.len() == MOST_SUBTRACTIONS {
                return None;
            }
            multipliers.push(balance.subtract(&mut range)?);
        }
        Some(Self {
            multipliers,
            linear: balance.into_linear()?,
        })
    }
}

fn n_minus(back: i64) -> Expr {
    Expr::from('n') - back.into()
}

impl Balance<'_> {
    fn add(&mut self, Multiple { coefficient, part }: Multiple) -> Option<()> {
        if let Form::Series(series) = &part.form {
            return self.add_sum(&coefficient, series);
        }
        if let Some(lag) = lag(&part, self.budget) {
            return self.add_lag(lag, &coefficient);
        }
        match progression(part.term_index()?, self.budget)? {
            Progression { stride: 0, offset } => self.add_early_term(offset, coefficient),
            _ => None,
        }
    }

    fn add_lag(&mut self, lag: usize, coefficient: &Expr) -> Option<()> {
        let budget = self.budget;
        let domain = Fractions::new(Exact::without_terms(budget));
        let fraction = Evaluator::new(&domain, Vec::new(), 0)
            .evaluate(coefficient)
            .ok()?;
        if domain.has_root() || lag > 4 * MOST_TAKEN_OUT as usize {
            return None;
        }
        // Lowest terms would hide a division by 0.
        for divisor in domain.divisors() {
            self.start_past_roots(&Polynomial::in_letter(&divisor, 'n').ok()?)?;
        }
        let added = RationalFunction::in_letter(&fraction, 'n', budget).ok()?;
        self.lags
            .resize(self.lags.len().max(lag + 1), RationalFunction::default());
        self.lags[lag] = self.lags[lag].plus(&added, budget).ok()?;
        Some(())
    }

    fn add_early_term(&mut self, index: i64, coefficient: Expr) -> Option<()> {
        let term = self.rule.terms_up_to(index, self.budget)?.pop()?;
        self.forcing = self.forcing.clone() + coefficient * Expr::from(&term);
        Some(())
    }

    fn start_past_roots(&mut self, polynomial: &Polynomial) -> Option<()> {
        if let Some(last) = polynomial.whole_roots(self.budget).ok()?.pop() {
            self.from = self.from.max(last + 1);
        }
        Some(())
    }

    fn add_sum(&mut self, scale: &Expr, series: &Series) -> Option<()> {
        let budget = self.budget;
        let k = series.variable;
        let low = progression(&series.low, budget)?;
        let high = progression(&series.high, budget)?;
        if series.fold != Fold::Sum || (low.stride, high.stride) != (0, 1) || k == 'n' {
            return None;
        }
        let Combination { multiples, rest } = Combination::of(&series.body, budget)?;
        let added = if rest.find_free(k).is_some() {
            Expr::series(Fold::Sum, k, series.low.clone(), series.high.clone(), rest)
        } else {
            rest * n_minus(low.offset - high.offset - 1)
        };
        self.forcing = self.forcing.clone() + scale.clone() * added;
        self.from = self.from.max(low.offset - high.offset - 1);
        for Multiple { coefficient, part } in multiples {
            let index = part.term_index()?;
            let offset = |rest: Expr| {
                value_of(&rest, &[], budget)
                    .ok()?
                    .to_whole::<i16>()
                    .map(i64::from)
            };
            // The index is k + s, or else n − k + s.
            let (k_at_j, low, gap) = match offset(index.clone() - k.into()) {
                Some(s) => (Expr::from(J) - s.into(), low.offset + s, -high.offset - s),
                None => {
                    let s = offset(index.clone() + k.into() - 'n'.into())?;
                    (n_minus(-s) - J.into(), s - high.offset, low.offset - s)
                }
            };
            let weight = scale.clone() * coefficient.substituted(k, &k_at_j);
            let weight = self.with_power_as_letter(&weight)?;
            self.ranges.push(Range { weight, low, gap });
        }
        Some(())
    }

    /// `None` for a power of another kind than bⁿ⁻ʲ, or with a second base.
    fn with_power_as_letter(&mut self, weight: &Expr) -> Option<Expr> {
        let budget = self.budget;
        let Form::Power(base, exponent) = &weight.form else {
            return weight.try_map(&mut |part| self.with_power_as_letter(part));
        };
        if exponent.free_letters().is_empty() {
            return Some(self.with_power_as_letter(base)?.power((**exponent).clone()));
        }
        // With n + j in the place of n, a function of n − j has no j left.
        let in_distance = exponent.substituted('n', &(Expr::from('n') + J.into()));
        let Progression { stride, offset } = progression(&in_distance, budget)?;
        let base = value_of(base, &[], budget)
            .ok()
            .filter(|base| !base.has_symbols())?;
        let [step, scale] = [stride, offset].map(|times| base.power(&times.into(), budget).ok());
        let step = step.filter(|step| !step.is_zero())?;
        if *self.base.get_or_insert_with(|| step.clone()) != step {
            return None;
        }
        Some(Expr::from(&scale?) * POWER.into())
    }

    /// The weight of the term at an index.
    fn weight_at(&self, weight: &Expr, index: Expr) -> Expr {
        let power = match &self.base {
            Some(base) => Expr::from(base).power(Expr::from('n') - index.clone()),
            None => 1.into(),
        };
        weight.substituted(J, &index).substituted(POWER, &power)
    }

    /// Moves the newest term of a range to the lags.
    fn take_newest(&mut self, range: &mut Range) -> Option<()> {
        self.from = self.from.max(range.low + range.gap);
        let weight = self.weight_at(&range.weight, n_minus(range.gap));
        self.add_lag(usize::try_from(range.gap).ok()?, &weight)?;
        range.gap += 1;
        Some(())
    }

    /// All ranges as one. What only some of them cover is taken out.
    fn joined_ranges(&mut self) -> Option<Range> {
        let ranges = std::mem::take(&mut self.ranges);
        let mut joined = Range {
            weight: 0.into(),
            low: ranges.iter().map(|range| range.low).max()?,
            gap: ranges.iter().map(|range| range.gap).max()?,
        };
        self.from = self.from.max(joined.low + joined.gap - 1);
        for mut range in ranges {
            if (joined.low - range.low).max(joined.gap - range.gap) > MOST_TAKEN_OUT {
                return None;
            }
            while range.gap < joined.gap {
                self.take_newest(&mut range)?;
            }
            for index in range.low..joined.low {
                self.add_early_term(index, self.weight_at(&range.weight, index.into()))?;
            }
            joined.weight = joined.weight + range.weight;
        }
        Some(joined)
    }

    /// The coefficient of the highest powers of bⁿ⁻ʲ and of j.
    fn leading(&self, weight: &Expr) -> Option<RationalFunction> {
        let fraction = Fractions::of(weight, self.budget)?;
        let leading = |value: &Value| {
            let in_power = Polynomial::in_letter(value, POWER).ok()?;
            Some(
                Polynomial::in_letter(in_power.leading(), J)
                    .ok()?
                    .leading()
                    .clone(),
            )
        };
        let leading = Fraction {
            numerator: leading(&fraction.numerator)?,
            denominator: leading(&fraction.denominator)?,
        };
        RationalFunction::in_letter(&leading, 'n', self.budget).ok()
    }

    /// Subtracts the multiple of the equation for n − 1 that cancels the leading part of the
    /// weights, and returns its factor.
    fn subtract(&mut self, range: &mut Range) -> Option<RationalFunction> {
        let budget = self.budget;
        let before = |expr: &Expr| expr.substituted('n', &n_minus(1));
        let smaller_power = Expr::from(POWER) / self.base.as_ref().map_or(1.into(), Expr::from);
        let earlier_weight = before(&range.weight).substituted(POWER, &smaller_power);
        let multiplier = self
            .leading(&range.weight)?
            .over(&self.leading(&earlier_weight)?, budget)
            .ok()?;
        self.from += 1;
        self.start_past_roots(multiplier.denominator())?;
        let earlier_lags = self.lags.clone();
        self.lags.push(RationalFunction::default());
        for (own, earlier) in self.lags[1..].iter_mut().zip(&earlier_lags) {
            let earlier = earlier
                .shifted(-1, budget)
                .ok()?
                .times(&multiplier, budget)
                .ok()?;
            *own = own.minus(&earlier, budget).ok()?;
        }
        self.take_newest(range)?;
        let factor = Expr::from(multiplier.numerator()) / multiplier.denominator().into();
        self.forcing = self.forcing.clone() - factor.clone() * before(&self.forcing);
        range.weight = range.weight.clone() - factor * earlier_weight;
        Some(multiplier)
    }

    fn into_linear(mut self) -> Option<Linear> {
        let (coefficients, denominator) =
            RationalFunction::cleared(&self.lags, self.budget).ok()?;
        self.start_past_roots(coefficients.first()?)?;
        let forcing = Expr::from(&denominator) * self.forcing;
        Linear::of_polynomials(&coefficients, forcing, self.from, self.rule.base())
    }
}
