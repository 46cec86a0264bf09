//! An expression in n as a quotient of polynomials in n and in atoms, such as n! and 2ⁿ.
//!
//! The same expression at n + 1 is written in the same atoms: (n + 1)! is (n + 1) · n!, and a sum
//! up to n + 1 is that up to n and one more summand. What cannot be taken apart is an atom of its
//! own at each index. So two expressions with one normal form are equal, though not conversely.

use std::collections::BTreeMap;

use super::order::polynomial;
use super::total::is_total;
use crate::algebra::{Budget, Fraction, Symbol, Value};
use crate::eval::{Domain, Exact, Fractions, value_of};
use crate::syntax::{Expr, Fold, Form, Function, Operator, Progression, Series};

/// No field can type it, so with a subscript it is free to stand for an atom.
const ATOM: char = '?';
/// The most factors or summands that are written out in one place.
const MOST_UNFOLDED: i64 = 100;

#[derive(PartialEq)]
pub(super) enum Atom {
    /// The base to the power n, or to the power n(n − 1)/2.
    Power {
        base: Value,
        is_triangular: bool,
    },
    Factorial(Progression),
    /// By its text, at n + `shift`.
    Other {
        text: String,
        shift: i64,
    },
}

impl Atom {
    pub(super) fn is_never_zero(&self) -> bool {
        !matches!(self, Self::Other { .. })
    }

    pub(super) fn is_positive(&self) -> bool {
        match self {
            Self::Power { base, .. } => base.as_rational().is_some_and(|base| !base.is_negative()),
            Self::Factorial(_) => true,
            Self::Other { .. } => false,
        }
    }
}

pub(super) struct NormalForms<'a> {
    atoms: Vec<Atom>,
    /// From this n on, no factorial is of a negative number and no sum runs backwards.
    pub(super) valid_from: i64,
    /// The numerators of all that the expressions divide by.
    pub(super) divisors: Vec<Value>,
    /// Whether the atoms that were not taken apart have a value at every n.
    pub(super) is_total: bool,
    budget: &'a Budget,
}

impl<'a> NormalForms<'a> {
    pub(super) fn new(budget: &'a Budget) -> Self {
        Self {
            atoms: Vec::new(),
            valid_from: i32::MIN.into(),
            divisors: Vec::new(),
            is_total: true,
            budget,
        }
    }

    pub(super) fn atom(&self, symbol: Symbol) -> Option<&Atom> {
        if symbol.letter() != ATOM {
            return None;
        }
        let number = symbol.subscripts().next()?;
        self.atoms.get(number as usize)
    }

    fn symbol_for(&mut self, atom: Atom) -> Fraction {
        let number = self
            .atoms
            .iter()
            .position(|known| *known == atom)
            .unwrap_or_else(|| {
                self.atoms.push(atom);
                self.atoms.len() - 1
            });
        Value::symbol(Symbol::new(ATOM, &[number as u32])).into()
    }

    /// Of the expression with n + `shift` in the place of n, where the shift is not negative.
    pub(super) fn of(&mut self, expr: &Expr, shift: i64) -> Option<Fraction> {
        let budget = self.budget;
        budget.charge(1000 + 20 * self.atoms.len() as u64).ok()?;
        if expr.find_free('n').is_none() {
            return Fractions::of(expr, budget);
        }
        let taken_apart = match &expr.form {
            Form::Symbol(_, subscripts) if subscripts.is_empty() => {
                return self.line(Progression {
                    stride: 1,
                    offset: shift,
                });
            }
            Form::Negative(inner) => return Some(self.of(inner, shift)?.negated()),
            Form::Chain(first, rest) if !expr.is_comparison() => {
                return self.chain(first, rest, shift);
            }
            Form::Power(base, exponent) => self.power(base, exponent, shift),
            Form::Call(Function::Factorial, arguments) => self.factorial(&arguments[0], shift),
            Form::Call(Function::Binomial, arguments) => {
                self.binomial(&arguments[0], &arguments[1], shift)
            }
            Form::Series(series) => self.series(expr, series, shift),
            _ => None,
        };
        taken_apart.or_else(|| Some(self.opaque(expr, shift)))
    }

    fn opaque(&mut self, expr: &Expr, shift: i64) -> Fraction {
        // A symbol such as cₙ stands for any value.
        let is_symbol = matches!(&expr.form, Form::Symbol(_, subscripts) if subscripts.iter().all(|subscript| subscript.as_letter().is_some()));
        self.is_total &= is_symbol || is_total(expr, self.budget);
        self.symbol_for(Atom::Other {
            text: expr.to_text(),
            shift,
        })
    }

    fn line(&self, Progression { stride, offset }: Progression) -> Option<Fraction> {
        let slope = Value::letter('n')
            .times(&Value::integer(stride), self.budget)
            .ok()?;
        Some(
            slope
                .plus(&Value::integer(offset), self.budget)
                .ok()?
                .into(),
        )
    }

    /// The index that an expression is at n + `shift`.
    fn progression(&self, expr: &Expr, shift: i64) -> Option<Progression> {
        let line = Progression::of(&value_of(expr, &[], self.budget).ok()?, 'n')?;
        Some(Progression {
            offset: line.offset + line.stride * shift,
            ..line
        })
    }

    /// Notes that n must be so large that a progression with a positive stride is not negative.
    fn require_natural(&mut self, Progression { stride, offset }: Progression) {
        self.valid_from = self.valid_from.max(-offset.div_euclid(stride));
    }

    fn reciprocal(&mut self, form: Fraction) -> Option<Fraction> {
        if form.numerator.has_symbols() && !self.divisors.contains(&form.numerator) {
            self.divisors.push(form.numerator.clone());
        }
        form.inverse(self.budget).ok()
    }

    fn chain(&mut self, first: &Expr, rest: &[(Operator, Expr)], shift: i64) -> Option<Fraction> {
        let budget = self.budget;
        // All up to the last "mod" is one remainder.
        let (mut left, rest) = match rest
            .iter()
            .rposition(|(operator, _)| *operator == Operator::Mod)
        {
            Some(at) => (
                self.opaque(
                    &Form::Chain(Box::new(first.clone()), rest[..=at].to_vec()).into(),
                    shift,
                ),
                &rest[at + 1..],
            ),
            None => (self.of(first, shift)?, rest),
        };
        for (operator, operand) in rest {
            let right = self.of(operand, shift)?;
            left = match operator {
                Operator::Plus => left.plus(&right, budget),
                Operator::Minus => left.plus(&right.negated(), budget),
                Operator::Over => left.times(&self.reciprocal(right)?, budget),
                _ => left.times(&right, budget),
            }
            .ok()?;
        }
        Some(left)
    }

    fn raised(&self, base: Fraction, exponent: &Value) -> Option<Fraction> {
        exponent.to_whole::<i16>()?;
        Fractions::new(Exact::without_terms(self.budget))
            .power(base, exponent.clone().into())
            .ok()
    }

    fn power(&mut self, base: &Expr, exponent: &Expr, shift: i64) -> Option<Fraction> {
        let budget = self.budget;
        let exponent = polynomial(exponent, budget)?.shifted(shift, budget).ok()?;
        if exponent.degree() == 0 {
            let times = exponent.coefficient(0);
            times.to_whole::<i16>()?;
            let base = self.of(base, shift)?;
            if times.sign()?.is_lt() {
                let reciprocal = self.reciprocal(base)?;
                return self.raised(reciprocal, &times.negated());
            }
            return self.raised(base, times);
        }
        if base.find_free('n').is_some() || exponent.degree() > 2 {
            return None;
        }
        let base = Fractions::of(base, budget).filter(|base| !base.numerator.is_zero())?;
        // c₀ + c₁n + c₂n² is c₀ + (c₁ + c₂) · n + 2c₂ · n(n − 1)/2.
        let [constant, linear, square] = [0, 1, 2].map(|degree| exponent.coefficient(degree));
        let exponents = [
            (linear.plus(square, budget).ok()?, false),
            (square.plus(square, budget).ok()?, true),
        ];
        let mut power = self.raised(base.clone(), constant)?;
        for (times, is_triangular) in exponents {
            let [numerator, denominator] = [&base.numerator, &base.denominator].map(|base| {
                self.symbol_for(Atom::Power {
                    base: base.clone(),
                    is_triangular,
                })
            });
            let atom = numerator
                .times(&denominator.inverse(budget).ok()?, budget)
                .ok()?;
            power = power.times(&self.raised(atom, &times)?, budget).ok()?;
        }
        Some(power)
    }

    fn factorial(&mut self, argument: &Expr, shift: i64) -> Option<Fraction> {
        let budget = self.budget;
        let top = self.progression(argument, shift)?;
        if top.stride < 0 {
            return None;
        }
        if top.stride == 0 {
            return Fractions::of(
                &Expr::call(Function::Factorial, [top.offset.into()]),
                budget,
            );
        }
        self.require_natural(top);
        let near = self.atoms.iter().find_map(|atom| match atom {
            Atom::Factorial(other)
                if other.stride == top.stride
                    && (other.offset - top.offset).abs() <= MOST_UNFOLDED =>
            {
                Some(*other)
            }
            _ => None,
        });
        let origin = near.unwrap_or(top);
        let mut between = Fraction::from(Value::ONE);
        for offset in origin.offset.min(top.offset) + 1..=origin.offset.max(top.offset) {
            between = between
                .times(&self.line(Progression { offset, ..top })?, budget)
                .ok()?;
        }
        if top.offset < origin.offset {
            between = between.inverse(budget).ok()?;
        }
        self.symbol_for(Atom::Factorial(origin))
            .times(&between, budget)
            .ok()
    }

    fn binomial(&mut self, top: &Expr, bottom: &Expr, shift: i64) -> Option<Fraction> {
        let budget = self.budget;
        if bottom.find_free('n').is_none() {
            let arguments = vec![self.of(top, shift)?, self.of(bottom, shift)?];
            return Fractions::new(Exact::without_terms(budget))
                .call(Function::Binomial, arguments)
                .ok();
        }
        let below = self
            .factorial(bottom, shift)?
            .times(
                &self.factorial(&(top.clone() - bottom.clone()), shift)?,
                budget,
            )
            .ok()?;
        self.factorial(top, shift)?
            .times(&below.inverse(budget).ok()?, budget)
            .ok()
    }

    fn series(&mut self, expr: &Expr, series: &Series, shift: i64) -> Option<Fraction> {
        let budget = self.budget;
        let (mut form, join): (Fraction, fn(&Fraction, &Fraction, &Budget) -> _) = match series.fold
        {
            Fold::Sum => (Value::ZERO.into(), Fraction::plus),
            Fold::Product => (Value::ONE.into(), Fraction::times),
            Fold::Min | Fold::Max => return None,
        };
        let low = self.progression(&series.low, 0)?;
        let high = self.progression(&series.high, 0)?;
        // The n of an operand would be caught by an inner series over n.
        if expr
            .find(&|form| matches!(form, Form::Series(inner) if inner.variable == 'n'))
            .is_some()
        {
            return None;
        }
        if low.stride == high.stride && high.offset - low.offset < MOST_UNFOLDED {
            for step in 0..=high.offset - low.offset {
                let operand = series
                    .body
                    .substituted(series.variable, &(series.low.clone() + step.into()));
                form = join(&form, &self.of(&operand, shift)?, budget).ok()?;
            }
            return Some(form);
        }
        let factor = carried_factor(&series.body, series.variable, self.budget)?;
        let is_carried = !factor.is(1);
        if low.stride != 0
            || high.stride != 1
            || is_carried && (series.fold != Fold::Sum || high.offset > 0)
        {
            return None;
        }
        self.require_natural(Progression {
            stride: 1,
            offset: high.offset + 1 - low.offset,
        });
        let newest = series.body.substituted(series.variable, &series.high);
        form = self.symbol_for(Atom::Other {
            text: expr.to_text(),
            shift: 0,
        });
        for step in 1..=shift {
            let carried = form.times(&self.of(&factor, step)?, budget).ok()?;
            form = join(&carried, &self.of(&newest, step)?, budget).ok()?;
        }
        Some(form)
    }

    /// Whether a numerator is 0. Powers with one product of bases are alike: 2ⁿ · 3ⁿ is 6ⁿ.
    pub(super) fn is_zero(&self, numerator: &Value) -> Option<bool> {
        let budget = self.budget;
        let mut groups = BTreeMap::new();
        for term in numerator.terms().iter() {
            let mut plain = Value::ONE;
            let mut triangular = Value::ONE;
            let mut others = Vec::new();
            for &(symbol, times) in term.monomial.powers() {
                match self.atom(symbol) {
                    Some(Atom::Power {
                        base,
                        is_triangular,
                    }) => {
                        let product = if *is_triangular {
                            &mut triangular
                        } else {
                            &mut plain
                        };
                        *product = product
                            .times(&base.power(&times.into(), budget).ok()?, budget)
                            .ok()?;
                    }
                    _ => others.push((symbol, times)),
                }
            }
            let sum = groups
                .entry((
                    plain,
                    triangular,
                    others,
                    term.monomial.radicands().to_vec(),
                ))
                .or_insert(Value::ZERO);
            sum.add(&Value::Number(term.coefficient.clone()), budget)
                .ok()?;
        }
        Some(groups.values().all(Value::is_zero))
    }
}

/// What every summand of a sum over k is multiplied by as n grows by 1. That is r(n) for
/// g(k) · r(k + 1) ⋯ r(n), and 1 for a summand without n.
fn carried_factor(summand: &Expr, k: char, budget: &Budget) -> Option<Expr> {
    if summand.find_free('n').is_none() {
        return Some(1.into());
    }
    match &summand.form {
        Form::Negative(inner) => carried_factor(inner, k, budget),
        Form::Chain(first, rest) => rest.iter().try_fold(
            carried_factor(first, k, budget)?,
            |factor, (operator, operand)| match operator {
                Operator::Times => Some(factor * carried_factor(operand, k, budget)?),
                Operator::Over if operand.find_free('n').is_none() => Some(factor),
                _ => None,
            },
        ),
        Form::Series(product)
            if product.fold == Fold::Product && product.high.as_letter() == Some('n') =>
        {
            let starts_after_k =
                polynomial(&(product.low.clone() - k.into() - 1.into()), budget)?.is_zero();
            let is_plain =
                product.body.find_free('n').is_none() && product.body.find_free(k).is_none();
            (starts_after_k && is_plain)
                .then(|| product.body.substituted(product.variable, &'n'.into()))
        }
        _ => None,
    }
}
