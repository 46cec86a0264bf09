//! Powers of polynomials.

use std::collections::BTreeMap;

use num_bigint::BigInt;

use super::budget::{MAX_VALUE_BYTES, gcd_cost};
use super::{ArithmeticError, Budget, Rational, Result, Term, Value};

/// With more terms than this or than the exponent, squaring takes fewer products.
const MOST_TERMS_FOR_MILLER: usize = 32;
/// What one step of that recurrence costs besides its arithmetic.
const STEP_COST: u64 = 300;

/// The exponent is positive, and has at most 32 bits.
pub(super) fn power(base: &Value, exponent: usize, budget: &Budget) -> Result<Value> {
    let terms = base.terms();
    if let [only] = &*terms
        && only.monomial.radicands().is_empty()
    {
        return Ok(Value::from_sorted(vec![Term {
            monomial: only.monomial.to_the(exponent)?,
            coefficient: only.coefficient.power(exponent as u32, budget)?,
        }]));
    }
    let varies = |term: &Term| term.monomial.powers() != terms[0].monomial.powers();
    let has_several_monomials = terms.iter().any(varies);
    if has_several_monomials && least_bytes(&terms, exponent as u64) > MAX_VALUE_BYTES {
        return Err(ArithmeticError::TooLarge);
    }
    if has_several_monomials
        && terms.len() <= exponent.min(MOST_TERMS_FOR_MILLER)
        && let Some(graded) = Graded::new(base, budget)?
    {
        return graded.power(exponent, budget);
    }
    by_squaring(base, exponent, budget)
}

/// The least size of a power, so that one far past the limit is refused before any work.
fn least_bytes(terms: &[Term], exponent: u64) -> u64 {
    // A binomial's power has exponent + 1 terms, each with over exponent/2 bits on average.
    let as_binomial = exponent.saturating_pow(2) / 16;
    // Terms with a symbol to themselves never merge, so they give all their monomials of that degree.
    let is_alone = |symbol| {
        terms
            .iter()
            .filter(|term| term.monomial.exponent(symbol) != 0)
            .count()
            == 1
    };
    let independent = terms
        .iter()
        .take(8)
        .filter(|term| term.monomial.powers().iter().any(|power| is_alone(power.0)));
    let dimension = independent.count().min(terms.len() - 1) as u64;
    let count = (1..=dimension).fold(1u64, |count, k| count.saturating_mul(exponent + k) / k);
    as_binomial.max(count.saturating_mul(Term::LEAST_BYTES))
}

pub(super) fn by_squaring(base: &Value, exponent: usize, budget: &Budget) -> Result<Value> {
    if exponent == 0 {
        return Ok(Value::ONE);
    }
    let half = by_squaring(base, exponent / 2, budget)?;
    let even = half.times(&half, budget)?;
    if exponent % 2 == 1 {
        even.times(base, budget)
    } else {
        Ok(even)
    }
}

/// A polynomial f over a denominator, as f₀ + f₁ + f₂ + … by a degree in which f₀ has one product
/// of symbols, so that it can be divided by.
struct Graded {
    lowest: Value,
    inverse: Value,
    /// The other parts that are not zero, with their degrees.
    higher: Vec<(i128, Value)>,
    denominator: Rational,
}

/// The scalar product of the exponents.
fn overlap(one: &Term, other: &Term) -> i128 {
    let product =
        |&(symbol, exponent)| i128::from(exponent) * i128::from(other.monomial.exponent(symbol));
    one.monomial.powers().iter().map(product).sum()
}

impl Graded {
    /// `None` if roots keep f₀ from being divided by, or if exponents are so large that the products on
    /// the way could overflow them.
    fn new(base: &Value, budget: &Budget) -> Result<Option<Self>> {
        let denominator = Rational::from(BigInt::from(base.common_denominator()));
        let whole = base.times(&Value::Number(denominator.clone()), budget)?;
        let terms = whole.terms();
        // No other exponents reach as far as the longest ones do in their own direction.
        let longest = terms.iter().max_by_key(|term| overlap(term, term));
        let Some(longest) = longest.filter(|term| overlap(term, term) < 1 << 32) else {
            return Ok(None);
        };
        let mut parts: BTreeMap<i128, Vec<Term>> = BTreeMap::new();
        for term in terms.iter() {
            let degree = overlap(longest, longest) - overlap(longest, term);
            parts.entry(degree).or_default().push(term.clone());
        }
        let mut higher: Vec<_> = parts
            .into_iter()
            .map(|(degree, terms)| (degree, Value::from_sorted(terms)))
            .collect();
        let (_, lowest) = higher.remove(0);
        Ok(lowest.inverse(budget).ok().map(|inverse| Self {
            lowest,
            inverse,
            higher,
            denominator,
        }))
    }

    /// J. C. P. Miller's recurrence (Knuth, TAOCP 4.7): the parts of g = fᵏ satisfy
    /// n f₀ gₙ = Σ (k d − m) f_d gₘ over d + m = n. Each term of the answer takes one product for each
    /// term of f, so a power that is too large is found out as soon as that much of it is there.
    fn whole_power(&self, exponent: usize, budget: &Budget) -> Result<Vec<Term>> {
        let mut pending: BTreeMap<i128, Value> = BTreeMap::new();
        let (mut terms, mut bytes, mut pending_bytes) = (Vec::new(), 0, 0);
        let (mut degree, mut part) = (0, self.lowest.to_the(exponent, budget)?);
        loop {
            for (step, factor) in self.higher.iter().filter(|_| !part.is_zero()) {
                budget.charge(STEP_COST)?;
                let weight = Value::from(BigInt::from(*step) * exponent - degree);
                let product = part.times(&factor.times(&weight, budget)?, budget)?;
                let earlier = pending.remove(&(degree + step));
                pending_bytes -= earlier.as_ref().map_or(0, Value::bytes);
                let sum = earlier.unwrap_or(Value::ZERO).into_sum(product, budget)?;
                pending_bytes += sum.bytes();
                pending.insert(degree + step, sum);
            }
            let finished = part.into_terms();
            bytes += finished.iter().map(Term::bytes).sum::<u64>();
            terms.extend(finished);
            if bytes.max(pending_bytes) > MAX_VALUE_BYTES {
                return Err(ArithmeticError::TooLarge);
            }
            let Some((next, sum)) = pending.pop_first() else {
                terms.sort_unstable();
                return Ok(terms);
            };
            pending_bytes -= sum.bytes();
            let divisor = self.inverse.over(&Value::Number(next.into()), budget)?;
            (degree, part) = (next, sum.times(&divisor, budget)?);
        }
    }

    fn power(&self, exponent: usize, budget: &Budget) -> Result<Value> {
        let unit = self.denominator.power(exponent as u32, budget)?.inverse()?;
        let terms = self.whole_power(exponent, budget)?;
        let words = |number: &Rational| number.bits() / 64 + 1;
        let reducing = |term: &Term| gcd_cost(words(&term.coefficient), words(&unit));
        if unit != Rational::ONE {
            budget.foresee(terms.iter().map(reducing).sum())?;
        }
        Value::from_terms(terms.into_iter().map(|term| {
            Ok(Term {
                coefficient: term.coefficient.times(&unit, budget)?,
                ..term
            })
        }))
    }
}
