//! Sums and products of sorted lists of terms.

use std::cmp::Ordering;

use super::{Budget, Monomial, Rational, Result, Sum, Value};

const COPY_COST: u64 = 25;
const PRODUCT_COST: u64 = 130;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Term {
    pub(crate) monomial: Monomial,
    pub(crate) coefficient: Rational,
}

impl Term {
    /// How many symbols its factors are worth in work. A root is far slower to merge and compare.
    pub(super) fn breadth(&self) -> u64 {
        (self.monomial.powers().len() + 20 * self.monomial.radicands().len()) as u64
    }

    pub(super) fn bytes(&self) -> u64 {
        size_of::<Self>() as u64 + self.monomial.heap_bytes() + self.coefficient.heap_bytes()
    }
}

/// Merges `added` into `terms`, moving rather than copying what stays.
pub(super) fn add(terms: Vec<Term>, added: &[Term], budget: &Budget) -> Result<Vec<Term>> {
    budget.charge(COPY_COST * (terms.len() + added.len()) as u64)?;
    let mut merged = Vec::with_capacity(terms.len() + added.len());
    let mut added = added.iter().peekable();
    for mut term in terms {
        while let Some(next) = added.peek() {
            match next.monomial.cmp(&term.monomial) {
                Ordering::Less => merged.push((*next).clone()),
                Ordering::Equal => term.coefficient.add(&next.coefficient, budget)?,
                Ordering::Greater => break,
            }
            added.next();
        }
        if !term.coefficient.is_zero() {
            merged.push(term);
        }
    }
    merged.extend(added.cloned());
    merged.shrink_to_fit();
    Ok(merged)
}

pub(super) fn multiply(left: &[Term], right: &[Term], budget: &Budget) -> Result<Value> {
    let (short, long) = if left.len() <= right.len() {
        (left, right)
    } else {
        (right, left)
    };
    let widest = |terms: &[Term]| terms.iter().map(|term| term.breadth()).max().unwrap_or(0);
    let pairs = short.len() as u64 * long.len() as u64;
    budget.charge(pairs.saturating_mul(PRODUCT_COST + 8 * (widest(short) + widest(long))))?;
    if let [factor] = short
        && factor.monomial.radicands().is_empty()
    {
        return Value::from_terms(long.iter().map(|term| Ok(product(term, factor, budget)?.0)));
    }
    let mut sum = Sum::default();
    for (first, second) in short
        .iter()
        .flat_map(|first| long.iter().map(move |second| (first, second)))
    {
        let (term, squared) = product(first, second, budget)?;
        if squared.is_empty() {
            sum.add_term(term, budget)?;
        } else {
            let rest = Value::from_terms([Ok(term)])?;
            sum.add(
                &Value::product(squared.iter().chain([&rest]), budget)?,
                budget,
            )?;
        }
    }
    sum.finish(budget)
}

fn product(left: &Term, right: &Term, budget: &Budget) -> Result<(Term, Vec<Value>)> {
    let (monomial, squared) = left.monomial.times(&right.monomial)?;
    Ok((
        Term {
            monomial,
            coefficient: left.coefficient.times(&right.coefficient, budget)?,
        },
        squared,
    ))
}
