//! Sums and products of sorted lists of terms.

use std::cmp::Ordering;

use super::budget::product_cost;
use super::dense::DenseProduct;
use super::{Budget, Monomial, Rational, Result, Sum, Symbol, Value};

const COPY_COST: u64 = 25;
const PRODUCT_COST: u64 = 130;
/// With fewer terms in a factor, a transform does not pay.
const FEWEST_FOR_DENSE: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Term {
    pub(crate) monomial: Monomial,
    pub(crate) coefficient: Rational,
}

impl Term {
    /// A bound on its size in WebAssembly. Native code must meet the same limits, whatever its own.
    pub(super) const LEAST_BYTES: u64 = 72;

    /// How many symbols its factors are worth in work. A root is far slower to merge and compare.
    #[inline(always)]
    pub(super) fn breadth(&self) -> u64 {
        (self.monomial.powers().len() + 20 * self.monomial.radicands().len()) as u64
    }

    #[inline(always)]
    pub(super) fn bytes(&self) -> u64 {
        Self::LEAST_BYTES + self.monomial.heap_bytes() + self.coefficient.heap_bytes()
    }
}

pub(super) fn add(left: Vec<Term>, right: Vec<Term>, budget: &Budget) -> Result<Vec<Term>> {
    budget.charge(COPY_COST * (left.len() + right.len()) as u64)?;
    let mut merged = Vec::with_capacity(left.len() + right.len());
    let (mut left, mut right) = (left.into_iter(), right.into_iter());
    while let ([mine, ..], [theirs, ..]) = (left.as_mut_slice(), right.as_slice()) {
        let next = match mine.monomial.cmp(&theirs.monomial) {
            Ordering::Less => left.next(),
            Ordering::Greater => right.next(),
            Ordering::Equal => {
                mine.coefficient.add(&theirs.coefficient, budget)?;
                right.next();
                left.next().filter(|sum| !sum.coefficient.is_zero())
            }
        };
        if let Some(term) = next {
            merged.push(term);
        }
    }
    merged.extend(left.chain(right));
    merged.shrink_to_fit();
    Ok(merged)
}

/// Single terms that come in order, as the powers of one term do, need no merging.
pub(super) fn combination(parts: Vec<(Rational, &Value)>, budget: &Budget) -> Result<Value> {
    let mut singles: Vec<Term> = Vec::with_capacity(parts.len());
    let mut others = Sum::default();
    for (factor, value) in parts.into_iter().rev() {
        budget.charge(PRODUCT_COST)?;
        match &*value.terms() {
            [only]
                if singles
                    .last()
                    .is_none_or(|last| last.monomial < only.monomial) =>
            {
                singles.push(Term {
                    monomial: only.monomial.clone(),
                    coefficient: factor.times(&only.coefficient, budget)?,
                })
            }
            _ => others.add(&value.times(&Value::Number(factor), budget)?, budget)?,
        }
    }
    Value::from_terms(singles.into_iter().map(Ok))?.into_sum(others.finish(budget)?, budget)
}

/// By the cheaper of the two methods.
pub(super) fn multiply(left: &[Term], right: &[Term], budget: &Budget) -> Result<Value> {
    if left.len().min(right.len()) >= FEWEST_FOR_DENSE
        && let Some(dense) = DenseProduct::new([left, right])
    {
        let words = |terms: &[Term]| terms[terms.len() / 2].coefficient.bits() / 64;
        let pairs = left.len() as u64 * right.len() as u64;
        if dense.cost < pairs.saturating_mul(PRODUCT_COST + product_cost(words(left), words(right)))
        {
            return dense.value(budget);
        }
    }
    multiply_pairs(left, right, budget)
}

pub(super) fn multiply_pairs(left: &[Term], right: &[Term], budget: &Budget) -> Result<Value> {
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
        if let (&[power], true) = (
            factor.monomial.powers(),
            factor.coefficient == Rational::ONE,
        ) {
            return times_power(long, power);
        }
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

/// The usual product in a recurrence with symbols.
fn times_power(terms: &[Term], power: (Symbol, i32)) -> Result<Value> {
    let mut product = Vec::with_capacity(terms.len());
    for term in terms {
        product.push(Term {
            monomial: term.monomial.times_power(power)?,
            coefficient: term.coefficient.clone(),
        });
    }
    Value::from_sorted(product).within_limit()
}

fn product(left: &Term, right: &Term, budget: &Budget) -> Result<(Term, Vec<Value>)> {
    let (monomial, squared) = match (right.monomial.powers(), right.monomial.radicands()) {
        (&[power], []) => (left.monomial.times_power(power)?, Vec::new()),
        _ => left.monomial.times(&right.monomial)?,
    };
    Ok((
        Term {
            monomial,
            coefficient: left.coefficient.times(&right.coefficient, budget)?,
        },
        squared,
    ))
}
