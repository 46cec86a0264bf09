//! Adding up many values without reducing or merging after each one.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};

use super::budget::{MAX_BITS, MAX_VALUE_BYTES, gcd_cost, product_cost};
use super::integer::{gcd, words};
use super::rational::scaled;
use super::{ArithmeticError, Budget, Monomial, Rational, Result, Term, Value};

#[derive(Clone)]
pub(crate) struct Sum {
    whole: i128,
    /// The other numbers, over the least common denominator so far. It soon stops growing.
    numerator: BigInt,
    denominator: BigUint,
    terms: BTreeMap<Monomial, Rational>,
    bytes: u64,
}

impl Default for Sum {
    fn default() -> Self {
        Self {
            whole: 0,
            numerator: BigInt::ZERO,
            denominator: BigUint::one(),
            terms: BTreeMap::new(),
            bytes: 0,
        }
    }
}

impl Sum {
    pub(crate) fn of(
        values: impl IntoIterator<Item = Result<Value>>,
        budget: &Budget,
    ) -> Result<Value> {
        let mut sum = Self::default();
        for value in values {
            sum.add(&value?, budget)?;
        }
        sum.finish(budget)
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, value: &Value, budget: &Budget) -> Result<()> {
        if let Some(added) = value.as_rational().and_then(Rational::to_i128)
            && let Some(whole) = self.whole.checked_add(added)
        {
            self.whole = whole;
            return Ok(());
        }
        self.slow_add(value, budget)
    }

    fn slow_add(&mut self, value: &Value, budget: &Budget) -> Result<()> {
        match value {
            Value::Number(number) => self.add_number(number, budget),
            Value::Polynomial(terms) => {
                budget.charge(terms.iter().map(|term| 120 + 6 * term.breadth()).sum())?;
                terms
                    .iter()
                    .try_for_each(|term| self.add_term(term.clone(), budget))
            }
        }
    }

    fn add_number(&mut self, number: &Rational, budget: &Budget) -> Result<()> {
        let (above, below) = number.parts();
        if *below == self.denominator {
            budget.charge(30 + words(above.magnitude()))?;
            self.numerator += &*above;
            return Ok(());
        }
        let length = words(&self.denominator);
        budget.charge(
            60 + product_cost(length, words(&below))
                + product_cost(length, words(above.magnitude())),
        )?;
        let (mut factor, remainder) = self.denominator.div_rem(&below);
        if !remainder.is_zero() {
            budget.charge(
                gcd_cost(words(&below), words(&remainder))
                    + 8 * product_cost(length, words(&below)),
            )?;
            let missing = &*below / gcd(&below, &remainder);
            self.numerator = scaled(&self.numerator, &missing);
            self.denominator *= missing;
            if self.denominator.bits() > MAX_BITS {
                return Err(ArithmeticError::TooLarge);
            }
            factor = &self.denominator / &*below;
        }
        self.numerator += scaled(&above, &factor);
        Ok(())
    }

    pub(super) fn add_term(&mut self, term: Term, budget: &Budget) -> Result<()> {
        let bytes = term.bytes();
        match self.terms.entry(term.monomial) {
            Entry::Occupied(mut known) => known.get_mut().add(&term.coefficient, budget),
            Entry::Vacant(new) => {
                new.insert(term.coefficient);
                self.bytes += bytes;
                if self.bytes <= MAX_VALUE_BYTES {
                    Ok(())
                } else {
                    Err(ArithmeticError::TooLarge)
                }
            }
        }
    }

    pub(crate) fn finish(mut self, budget: &Budget) -> Result<Value> {
        let fraction = Rational::new(
            std::mem::take(&mut self.numerator),
            self.denominator.clone(),
            budget,
        )?;
        let coefficient = fraction.plus(&self.whole.into(), budget)?;
        self.add_term(
            Term {
                monomial: Monomial::default(),
                coefficient,
            },
            budget,
        )?;
        Value::from_terms(self.terms.into_iter().map(|(monomial, coefficient)| {
            Ok(Term {
                monomial,
                coefficient,
            })
        }))
    }
}
