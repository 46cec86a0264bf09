//! Powers: of an expression in n, and with an exponent in n.

use std::cmp::Ordering;

use super::{Atom, NormalForms};
use crate::algebra::{Fraction, Polynomial, Symbol, Term, Value, integer};
use crate::eval::identities::polynomial;
use crate::eval::{Domain, Exact, Fractions};
use crate::syntax::{Expr, Progression};

fn is_positive(value: &Value) -> bool {
    value.sign() == Some(Ordering::Greater)
}

impl NormalForms<'_> {
    pub(super) fn power(&mut self, base: &Expr, exponent: &Expr, shift: i64) -> Option<Fraction> {
        let budget = self.budget;
        let in_n = polynomial(exponent, budget);
        if let Some(constant) = in_n.as_ref().filter(|in_n| in_n.degree() == 0) {
            let base = self.of(base, shift)?;
            return self.constant_power(base, constant.leading());
        }
        if base.find_free('n').is_some() {
            return None;
        }
        let base = Fractions::of(base, budget).filter(|base| !base.numerator.is_zero())?;
        if let Some(in_n) = in_n.filter(|in_n| in_n.degree() <= 2)
            && let Some(power) = self.exponential(&base, &in_n.shifted(shift, budget).ok()?)
        {
            return Some(power);
        }
        let exponent = self.of(exponent, shift)?;
        let exponent = exponent
            .numerator
            .over(&exponent.denominator, budget)
            .ok()?;
        let numerator = self.tower(&base.numerator, &exponent)?;
        let denominator = self.tower(&base.denominator, &exponent)?;
        numerator
            .times(&denominator.inverse(budget).ok()?, budget)
            .ok()
    }

    fn raised(&self, base: Fraction, exponent: &Value) -> Option<Fraction> {
        let bounded = exponent.times(&exponent.common_denominator().into(), self.budget);
        bounded.ok()?.to_whole::<i16>()?;
        Fractions::new(Exact::without_terms(self.budget))
            .power(base, exponent.clone().into())
            .ok()
    }

    fn constant_power(&mut self, base: Fraction, exponent: &Value) -> Option<Fraction> {
        if exponent.to_integer().is_none() {
            let numerator = self.root(&base.numerator, exponent)?;
            let denominator = self.root(&base.denominator, &exponent.negated())?;
            return numerator.times(&denominator, self.budget).ok();
        }
        if exponent.sign()?.is_lt() {
            let reciprocal = self.reciprocal(base)?;
            return self.raised(reciprocal, &exponent.negated());
        }
        self.raised(base, exponent)
    }

    /// A fractional power of a product of positive powers.
    fn root(&mut self, product: &Value, exponent: &Value) -> Option<Fraction> {
        let budget = self.budget;
        let terms = product.terms();
        let [
            Term {
                monomial,
                coefficient,
            },
        ] = &terms[..]
        else {
            return None;
        };
        if coefficient.is_negative() || !monomial.radicands().is_empty() || exponent.has_symbols() {
            return None;
        }
        let mut root = self.tower(&Value::Number(coefficient.clone()), exponent)?;
        for &(symbol, times) in monomial.powers() {
            let (base, inner) = match self.atom(symbol)? {
                Atom::Tower { base, exponent } => (base.clone(), exponent.clone()),
                Atom::Power {
                    base,
                    is_triangular: false,
                } => (base.clone(), Value::letter('n')),
                _ => return None,
            };
            if !is_positive(&base) {
                return None;
            }
            let whole = Value::product([&inner, exponent, &Value::integer(times.into())], budget);
            root = root.times(&self.tower(&base, &whole.ok()?)?, budget).ok()?;
        }
        Some(root)
    }

    /// c₀ + c₁n + c₂n² is c₀ + (c₁ + c₂) · n + 2c₂ · n(n − 1)/2.
    fn exponential(&mut self, base: &Fraction, exponent: &Polynomial) -> Option<Fraction> {
        let budget = self.budget;
        let [constant, linear, square] = [0, 1, 2].map(|degree| exponent.coefficient(degree));
        let exponents = [
            (linear.plus(square, budget).ok()?, false),
            (square.plus(square, budget).ok()?, true),
        ];
        let is_whole = |exponent: &Value| exponent.to_integer().is_some();
        let has_roots = !is_whole(constant) || !exponents.iter().all(|(times, _)| is_whole(times));
        if has_roots && !(is_positive(&base.numerator) && is_positive(&base.denominator)) {
            return None;
        }
        let mut power = self.raised(base.clone(), constant)?;
        for (times, is_triangular) in exponents {
            // 2^(n/2) is the n-th power of √2.
            let (base, times) = if is_whole(&times) {
                (base.clone(), times)
            } else {
                (self.raised(base.clone(), &times)?, Value::ONE)
            };
            let [numerator, denominator] =
                [base.numerator, base.denominator].map(|base| self.power_atom(base, is_triangular));
            let atom = numerator
                .times(&denominator.inverse(budget).ok()?, budget)
                .ok()?;
            power = power.times(&self.raised(atom, &times)?, budget).ok()?;
        }
        Some(power)
    }

    fn power_atom(&mut self, base: Value, is_triangular: bool) -> Fraction {
        if base == Value::ONE {
            return base.into();
        }
        self.symbol_for(Atom::Power {
            base,
            is_triangular,
        })
    }

    /// A power with any exponent, such as 2^(3ⁿ). A fraction is taken apart into its primes, so
    /// that towers have the same bases wherever they can.
    fn tower(&mut self, base: &Value, exponent: &Value) -> Option<Fraction> {
        let budget = self.budget;
        if !is_positive(base) {
            if self.is_whole(exponent) {
                self.require_natural(Progression {
                    stride: 1,
                    offset: 0,
                });
            } else if base.sign().is_some() {
                // The real cube root of a negative number does not obey the laws of powers.
                return None;
            } else {
                self.is_total = false;
            }
        }
        let mut product = Fraction::from(Value::ONE);
        for (base, times) in self.bases_in(base) {
            let exponent = exponent.times(&Value::integer(times), budget).ok()?;
            product = product
                .times(&self.symbol_for(Atom::Tower { base, exponent }), budget)
                .ok()?;
        }
        Some(product)
    }

    /// Bases, each with an exponent, whose product is a number.
    fn bases_in(&self, number: &Value) -> Vec<(Value, i64)> {
        let Some(fraction) = number.as_rational() else {
            let inverse = number.inverse(self.budget).ok().filter(|inverse| {
                let has_it =
                    |atom: &Atom| matches!(atom, Atom::Tower { base, .. } if base == inverse);
                self.atoms.iter().any(has_it)
            });
            return vec![inverse.map_or((number.clone(), 1), |inverse| (inverse, -1))];
        };
        let mut bases = Vec::from_iter(fraction.is_negative().then(|| (Value::integer(-1), 1)));
        let (numerator, denominator) = fraction.parts();
        for (whole, sign) in [(numerator.magnitude(), 1), (&*denominator, -1)] {
            let primes = integer::factors(whole, self.budget).unwrap_or(vec![(whole.clone(), 1)]);
            bases.extend(
                primes
                    .into_iter()
                    .map(|(prime, times)| (prime.into(), sign * i64::from(times))),
            );
        }
        bases
    }

    /// Whether a form is a whole number at every n ≥ 0.
    fn is_whole(&self, form: &Value) -> bool {
        let is_whole_symbol = |symbol: Symbol| match self.atom(symbol) {
            Some(Atom::Power { base, .. }) => base.to_integer().is_some(),
            Some(_) => false,
            None => symbol == Symbol::new('n', &[]),
        };
        form.terms().iter().all(|term| {
            let mut powers = term.monomial.powers().iter();
            term.coefficient.to_integer().is_some()
                && term.monomial.radicands().is_empty()
                && powers.all(|&(symbol, times)| times > 0 && is_whole_symbol(symbol))
        })
    }
}
