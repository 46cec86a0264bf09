//! An expression in n as a quotient of polynomials in n and in atoms, such as n! and 2ⁿ.
//!
//! The same expression at n + 1 is written in the same atoms: (n + 1)! is (n + 1) · n!, and a sum
//! up to n + 1 is that up to n and one more summand. What cannot be taken apart is an atom of its
//! own at each index. So two expressions with one normal form are equal, though not conversely.

mod collected;
mod powers;
mod series;

use std::ops::Add;

use super::total::is_total;
use crate::algebra::{Budget, Fraction, Symbol, Value};
use crate::eval::identities::{polynomial, progression};
use crate::eval::{Domain, Exact, Fractions};
use crate::model::lag;
use crate::syntax::{Expr, Form, Function, Operator, Progression};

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
    /// A power whose exponent is any normal form.
    Tower {
        base: Value,
        exponent: Value,
    },
    Factorial(Progression),
    /// A sum or a product by its text, up to an index.
    Series {
        text: String,
        top: Progression,
        is_never_zero: bool,
    },
    /// By its text.
    Other(String),
}

/// With each polynomial in it multiplied out, so that √(n + 1 − 1) has the text of √n. The square
/// of a root is its radicand.
fn expanded(expr: &Expr, budget: &Budget) -> Expr {
    let expr = expr.map(&mut |part| expanded(part, budget));
    if let Some(radicand) = expr.under_squared_root() {
        return radicand.clone();
    }
    let multiplied_out = |part: &Expr| polynomial(part, budget).map(|found| Expr::from(&found));
    if let Some(whole) = multiplied_out(&expr) {
        return whole;
    }
    let summands = expr.summands();
    if summands.len() == 1 {
        return expr;
    }
    // In 2ⁿ + 1 + 3 the polynomial is only some of the summands.
    let (plain, others): (Vec<Expr>, Vec<Expr>) = summands
        .iter()
        .flat_map(Expr::summands)
        .partition(|summand| polynomial(summand, budget).is_some());
    let plain = plain.into_iter().reduce(Add::add);
    match plain.as_ref().and_then(multiplied_out) {
        Some(plain) => others.into_iter().fold(plain, Add::add),
        None => expr,
    }
}

impl Atom {
    pub(super) fn is_never_zero(&self) -> bool {
        match self {
            Self::Power { .. } | Self::Tower { .. } | Self::Factorial(_) => true,
            Self::Series { is_never_zero, .. } => *is_never_zero,
            Self::Other(_) => false,
        }
    }

    pub(super) fn is_positive(&self) -> bool {
        match self {
            Self::Power { base, .. } | Self::Tower { base, .. } => {
                base.sign().is_some_and(|sign| sign.is_gt())
            }
            Self::Factorial(_) => true,
            Self::Series { .. } | Self::Other(_) => false,
        }
    }
}

pub(super) struct NormalForms<'a> {
    atoms: Vec<Atom>,
    /// The formula that stands for the terms.
    terms: Option<Expr>,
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
            terms: None,
            valid_from: i32::MIN.into(),
            divisors: Vec::new(),
            is_total: true,
            budget,
        }
    }

    pub(super) fn with_terms(self, formula: Expr) -> Self {
        Self {
            terms: Some(formula),
            ..self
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
            Form::Term { .. } => {
                let formula = self.terms.clone()?;
                return self.of(&formula, shift - lag(expr, budget)? as i64);
            }
            Form::Negative(inner) => return Some(self.of(inner, shift)?.negated()),
            Form::Chain(first, rest) if !expr.is_comparison() => {
                return self.chain(first, rest, shift);
            }
            Form::Power(base, exponent) => self.power(base, exponent, shift),
            Form::Call(Function::Sqrt, radicand) => {
                self.power(&radicand[0], &(Expr::from(1) / 2.into()), shift)
            }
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
        let whole = self
            .terms
            .as_ref()
            .map_or_else(|| expr.clone(), |formula| expr.with_terms(formula));
        let shifted = whole.substituted('n', &(Expr::from('n') + shift.into()));
        let plain = expanded(&shifted, self.budget);
        let text = self.text_of_root(&plain).unwrap_or_else(|| plain.to_text());
        self.symbol_for(Atom::Other(text))
    }

    /// By the normal form of its radicand, so that √(3 · 3ⁿ) and √(3ⁿ⁺¹) are one atom.
    fn text_of_root(&mut self, expr: &Expr) -> Option<String> {
        let Form::Call(Function::Sqrt, radicand) = &expr.form else {
            return None;
        };
        let form = self.of(&radicand[0], 0)?;
        let [above, below] = [&form.numerator, &form.denominator].map(Expr::from);
        Some(format!("√ {}", (above / below).to_text()))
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
        let line = progression(expr, self.budget)?;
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
}
