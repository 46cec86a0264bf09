//! The whole numbers n at which some expressions divide by 0.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::normal_form::NormalForms;
use crate::algebra::{Budget, Number, Polynomial, Symbol, Value};
use crate::syntax::Expr;

/// How far one power is followed to see it outgrow the others.
const FARTHEST: i64 = 1024;

pub(super) struct Zeros {
    pub(super) indices: Vec<i64>,
    /// Whether the expressions are known to have a value at all other indices past the horizon, if
    /// they have one there.
    pub(super) are_all: bool,
    pub(super) horizon: i64,
}

impl Zeros {
    /// The zeros of `divisor` count as well.
    pub(super) fn of(exprs: &[Expr], divisor: Option<&Expr>, budget: &Budget) -> Option<Self> {
        // One index further on, each sum shows the summand that it gains there.
        let mut forms = NormalForms::new(budget);
        for expr in exprs {
            forms.of(expr, 1)?;
        }
        if let Some(divisor) = divisor {
            let form = forms.of(divisor, 1)?;
            forms.divisors.push(form.numerator);
        }
        let mut zeros = Self {
            indices: Vec::new(),
            are_all: forms.is_total,
            horizon: forms.valid_from + 1,
        };
        for divisor in &forms.divisors {
            if let Some(roots) = whole_roots(divisor, &forms, budget) {
                zeros.indices.extend(roots.into_iter().map(|root| root + 1));
            } else if is_positive_sum(divisor, &forms) {
                zeros.horizon = zeros.horizon.max(2);
            } else if let Some(index) = outgrown_from(divisor, &forms, budget) {
                zeros.horizon = zeros.horizon.max(index + 1);
            } else {
                zeros.are_all = false;
            }
        }
        Some(zeros)
    }
}

/// Of a polynomial in n, times atoms that are never 0. Its parts with different symbols or roots
/// must all be 0 together, so the roots of any one part include those of the whole.
fn whole_roots(divisor: &Value, forms: &NormalForms, budget: &Budget) -> Option<Vec<i64>> {
    let n = Symbol::new('n', &[]);
    let mut parts: BTreeMap<_, Polynomial> = BTreeMap::new();
    let mut common_atoms = None;
    for term in divisor.terms().iter() {
        let (atoms, symbols): (Vec<_>, Vec<_>) = term
            .monomial
            .powers()
            .iter()
            .copied()
            .partition(|(symbol, _)| forms.atom(*symbol).is_some());
        let is_never_zero = atoms
            .iter()
            .all(|(symbol, _)| forms.atom(*symbol).is_some_and(|atom| atom.is_never_zero()));
        if !is_never_zero || *common_atoms.get_or_insert_with(|| atoms.clone()) != atoms {
            return None;
        }
        let (of_n, others): (Vec<_>, Vec<_>) =
            symbols.into_iter().partition(|(symbol, _)| *symbol == n);
        let degree = usize::try_from(of_n.first().map_or(0, |(_, power)| *power)).ok()?;
        let part = parts
            .entry((others, term.monomial.radicands().to_vec()))
            .or_default();
        *part = part
            .plus(
                &Polynomial::monomial(Value::Number(term.coefficient.clone()), degree),
                budget,
            )
            .ok()?;
    }
    let simplest = parts.values().min_by_key(|part| part.degree())?;
    let mut roots = Vec::new();
    for (factor, _) in simplest.factors(budget).ok()? {
        let root = factor.coefficient(0).negated();
        let is_common =
            |part: &Polynomial| part.at(&root, budget).map_or(true, |value| value.is_zero());
        if factor.degree() == 1 && root.to_integer().is_some() && parts.values().all(is_common) {
            roots.push(
                root.to_whole::<i64>()
                    .filter(|root| root.unsigned_abs() < 1 << 60)?,
            );
        }
    }
    Some(roots)
}

/// Such as 2ⁿ + n, for n ≥ 1.
fn is_positive_sum(divisor: &Value, forms: &NormalForms) -> bool {
    let is_positive = |symbol: Symbol| {
        symbol == Symbol::new('n', &[]) || forms.atom(symbol).is_some_and(|atom| atom.is_positive())
    };
    let terms = divisor.terms();
    !terms.is_empty()
        && terms.iter().all(|term| {
            term.coefficient.is_negative() == terms[0].coefficient.is_negative()
                && term.monomial.radicands().is_empty()
                && term
                    .monomial
                    .powers()
                    .iter()
                    .all(|(symbol, _)| is_positive(*symbol))
        })
}

/// For a sum of multiples of powers bⁿ, such as 3·2ⁿ − 100: an index from which one of them is
/// larger than all the others together.
fn outgrown_from(divisor: &Value, forms: &NormalForms, budget: &Budget) -> Option<i64> {
    let collected = forms.collected(divisor)?;
    let mut powers = Vec::new();
    for (kind, coefficient) in &collected {
        powers.push((kind.as_exponential()?, coefficient));
    }
    let is_larger = |one: &Value, other: &Value| {
        let [one, other] = [one, other].map(|value| Number::Exact(value.clone()));
        one.compare_size(&other, budget) == Some(Ordering::Greater)
    };
    let largest = powers.iter().position(|(base, _)| {
        powers
            .iter()
            .all(|(other, _)| other == base || is_larger(base, other))
    })?;
    let largest = powers.swap_remove(largest);
    let outgrows = |&index: &i64| {
        let at = |(base, coefficient): &(&Value, &Value), times: usize| {
            let power = base.power(&index.into(), budget).ok()?;
            Value::product([&power, coefficient, &times.into()], budget).ok()
        };
        powers.iter().all(|other| {
            let pair = at(&largest, 1).zip(at(other, powers.len()));
            pair.is_some_and(|(largest, others)| is_larger(&largest, &others))
        })
    };
    let indices = std::iter::successors(Some(1), |index| Some(2 * index));
    indices
        .take_while(|&index| index <= FARTHEST)
        .find(outgrows)
}
