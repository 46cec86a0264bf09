//! Like terms put together, by the laws of powers: 2ⁿ · 3ⁿ is 6ⁿ, and (2^(2ⁿ))² is 2^(2·2ⁿ).

use std::collections::BTreeMap;

use super::{Atom, NormalForms};
use crate::algebra::{Symbol, Term, Value};

/// Each kind of term with its coefficient, which is a number and not 0.
pub(in crate::prove) type Collected = BTreeMap<Kind, Value>;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::prove) struct Kind {
    /// Raised to n.
    base: Value,
    /// Raised to n(n − 1)/2.
    triangular_base: Value,
    /// Each base with its exponent.
    towers: BTreeMap<Value, Collected>,
    others: Vec<(Symbol, i32)>,
}

impl Kind {
    fn of_symbols(others: Vec<(Symbol, i32)>) -> Self {
        Self {
            base: Value::ONE,
            triangular_base: Value::ONE,
            towers: BTreeMap::new(),
            others,
        }
    }

    /// Its b, if it is just bⁿ.
    pub(in crate::prove) fn as_exponential(&self) -> Option<&Value> {
        let is_plain = self.triangular_base == Value::ONE && self.towers.is_empty();
        (is_plain && self.others.is_empty()).then_some(&self.base)
    }
}

impl NormalForms<'_> {
    pub(in crate::prove) fn is_zero(&self, numerator: &Value) -> Option<bool> {
        Some(self.collected(numerator)?.is_empty())
    }

    pub(in crate::prove) fn collected(&self, form: &Value) -> Option<Collected> {
        let mut collected = Collected::new();
        for term in form.terms().iter() {
            let (kind, coefficient) = self.kind_of(term)?;
            let sum = collected.entry(kind).or_insert(Value::ZERO);
            sum.add(&coefficient, self.budget).ok()?;
        }
        collected.retain(|_, coefficient| !coefficient.is_zero());
        Some(collected)
    }

    fn kind_of(&self, term: &Term) -> Option<(Kind, Value)> {
        let budget = self.budget;
        let multiply = |product: &mut Value, base: &Value, times: &Value| {
            let power = base.power(&times.to_integer()?, budget).ok()?;
            *product = product.times(&power, budget).ok()?;
            Some(())
        };
        let mut coefficient = Value::Number(term.coefficient.clone());
        for radicand in term.monomial.radicands() {
            multiply(&mut coefficient, &radicand.sqrt(budget).ok()?, &Value::ONE)?;
        }
        let mut kind = Kind::of_symbols(Vec::new());
        let mut exponents: BTreeMap<&Value, Value> = BTreeMap::new();
        for &(symbol, count) in term.monomial.powers() {
            let times = Value::integer(count.into());
            match self.atom(symbol) {
                Some(Atom::Power {
                    base,
                    is_triangular: false,
                }) => multiply(&mut kind.base, base, &times)?,
                Some(Atom::Power { base, .. }) => {
                    multiply(&mut kind.triangular_base, base, &times)?
                }
                Some(Atom::Tower { base, exponent }) => {
                    let sum = exponents.entry(base).or_insert(Value::ZERO);
                    sum.add(&exponent.times(&times, budget).ok()?, budget)
                        .ok()?;
                }
                _ => kind.others.push((symbol, count)),
            }
        }
        for (base, exponent) in exponents {
            let mut exponent = self.collected(&exponent)?;
            // Whole multiples of 1 and of n leave the tower, to meet the numbers and the plain
            // powers.
            let of_one = self.take_whole_part(&mut exponent, Vec::new())?;
            multiply(&mut coefficient, base, &of_one)?;
            let of_n = self.take_whole_part(&mut exponent, vec![(Symbol::new('n', &[]), 1)])?;
            multiply(&mut kind.base, base, &of_n)?;
            if !exponent.is_empty() {
                kind.towers.insert(base.clone(), exponent);
            }
        }
        Some((kind, coefficient))
    }

    /// Takes the whole part out of the coefficient of a product of symbols.
    fn take_whole_part(&self, sum: &mut Collected, symbols: Vec<(Symbol, i32)>) -> Option<Value> {
        let kind = Kind::of_symbols(symbols);
        let Some(coefficient) = sum.get(&kind).and_then(Value::as_rational).cloned() else {
            return Some(Value::ZERO);
        };
        let whole = Value::Number(coefficient.floor(self.budget).ok()?);
        let rest = Value::Number(coefficient).minus(&whole, self.budget).ok()?;
        if rest.is_zero() {
            sum.remove(&kind);
        } else {
            sum.insert(kind, rest);
        }
        Some(whole)
    }
}
