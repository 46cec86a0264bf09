//! Terms as a textbook writes them: with binomials and factorials, and a product sign only for the
//! rest.

use num_integer::Integer;

use super::closed::{Closed, Part};
use super::term::{Kernel, Term};
use crate::algebra::{Budget, Polynomial, RationalFunction, Value};
use crate::solve::problem::at;
use crate::solve::textbook::size;
use crate::solve::{Attempt, NoFormula, write};
use crate::syntax::{Expr, Fold, Function};

/// The largest q of a (qn)!.
const MOST_MULTIPLE: i64 = 24;
/// What sums and products run over, until letters are chosen for them. No field can type these.
pub(super) const OF_SUM: char = '¤';
pub(super) const OF_PRODUCT: char = '§';

#[derive(Clone)]
enum Kind {
    /// (qn + offset)!
    Factorial(i64),
    /// C(qm, m) for m = n + offset.
    Binomial(i64),
    /// p(1 + offset) ⋯ p(n + offset)
    Product(Polynomial),
}

/// A factor of a kernel. A change of its offset multiplies it by a rational function.
#[derive(Clone)]
struct Special {
    kind: Kind,
    offset: i64,
    exponent: i64,
}

fn line(slope: i64, constant: i64) -> RationalFunction {
    Polynomial::new(vec![Value::integer(constant), Value::integer(slope)]).into()
}

impl Special {
    /// What it is multiplied by as its offset grows by 1.
    fn step(&self, budget: &Budget) -> Attempt<RationalFunction> {
        let offset = self.offset;
        let step = match &self.kind {
            Kind::Factorial(q) => line(*q, offset + 1),
            Kind::Binomial(q) => {
                let mut step = line(1, offset + 1).inverse(budget)?;
                for p in 1..=*q {
                    step = step.times(&line(*q, q * offset + p), budget)?;
                }
                for p in 1..*q {
                    step = step.over(&line(q - 1, (q - 1) * offset + p), budget)?;
                }
                step
            }
            Kind::Product(factor) => {
                let lost = factor.at(&Value::integer(offset + 1), budget)?;
                RationalFunction::from(factor.shifted(offset + 1, budget)?)
                    .scaled(&lost.inverse(budget)?, budget)?
            }
        };
        Ok(step.power(self.exponent, budget)?)
    }

    fn has_value_at(&self, index: i64) -> bool {
        match self.kind {
            Kind::Factorial(q) => q * index + self.offset >= 0,
            Kind::Binomial(_) => index + self.offset >= 0,
            Kind::Product(_) => true,
        }
    }

    /// Moves the offset for as long as that shortens the rational function before it: (n + 1)·n!
    /// is (n + 1)!, and n!/n is (n − 1)! if no index below 1 is wanted.
    fn absorb(&mut self, factor: &mut RationalFunction, from: i64, budget: &Budget) -> Attempt<()> {
        loop {
            let rest = factor.over(&self.step(budget)?, budget)?;
            if rest.total_degree() >= factor.total_degree() {
                break;
            }
            *factor = rest;
            self.offset += 1;
        }
        loop {
            let lower = Self {
                offset: self.offset - 1,
                ..self.clone()
            };
            let rest = factor.times(&lower.step(budget)?, budget)?;
            if rest.total_degree() >= factor.total_degree() || !lower.has_value_at(from) {
                return Ok(());
            }
            *factor = rest;
            *self = lower;
        }
    }

    /// Without the sign of its exponent.
    fn written(&self, budget: &Budget) -> Attempt<Expr> {
        let line = |slope: i64, constant: i64| Expr::from(slope) * 'n'.into() + constant.into();
        let offset = self.offset;
        let once = match &self.kind {
            Kind::Factorial(q) => Expr::call(Function::Factorial, [line(*q, offset)]),
            Kind::Binomial(q) => {
                Expr::call(Function::Binomial, [line(*q, q * offset), line(1, offset)])
            }
            Kind::Product(factor) => {
                let body = write::polynomial(&factor.shifted(offset, budget)?, OF_PRODUCT, budget)?;
                Expr::series(Fold::Product, OF_PRODUCT, 1.into(), 'n'.into(), body)
            }
        };
        Ok(once.power(self.exponent.abs().into()))
    }
}

/// The kernel is the product of these and of the n-th power of the value.
fn specials(kernel: &Kernel, budget: &Budget) -> Attempt<(Vec<Special>, Value)> {
    let mut rest = Term {
        factor: Value::ONE.into(),
        kernel: kernel.clone(),
    };
    let mut factorials = [0; MOST_MULTIPLE as usize + 1];
    for q in (1..=MOST_MULTIPLE).rev() {
        // Only a factorial whose q is a multiple of this one has a class p/q in lowest terms.
        let mut exponents = Vec::new();
        for p in (0..q).filter(|p| p.gcd(&q) == 1) {
            let class = Polynomial::with_root(&Value::integer(p).over(&Value::integer(q), budget)?);
            exponents.push(rest.kernel.classes.get(&class).copied().unwrap_or(0));
        }
        let exponent = exponents[0];
        if exponent == 0 || exponents.iter().any(|&other| other != exponent) {
            continue;
        }
        factorials[q as usize] = exponent;
        let mut taken = Term::factorial(q, 0, budget)?;
        if exponent > 0 {
            taken = taken.inverse(budget)?;
        }
        for _ in 0..exponent.abs() {
            rest = rest.times(&taken, budget)?;
        }
    }
    let mut kinds = binomials(&mut factorials);
    kinds.extend(
        (1..=MOST_MULTIPLE)
            .rev()
            .map(|q| (Kind::Factorial(q), factorials[q as usize])),
    );
    let mut base = rest.kernel.base;
    for (class, exponent) in rest.kernel.classes {
        let whole = class.cleared(budget)?;
        base = base.over(&whole.leading().power(&exponent.into(), budget)?, budget)?;
        kinds.push((Kind::Product(whole), exponent));
    }
    kinds.retain(|(_, exponent)| *exponent != 0);
    let specials = kinds.into_iter().map(|(kind, exponent)| Special {
        kind,
        offset: 0,
        exponent,
    });
    Ok((specials.collect(), base))
}

/// Takes each (qn)!/(((q − 1)n)! n!) out of the exponents of the factorials.
fn binomials(factorials: &mut [i64]) -> Vec<(Kind, i64)> {
    let mut binomials = Vec::new();
    for q in (2..factorials.len()).rev() {
        let below = if q == 2 {
            -factorials[1] / 2
        } else {
            -factorials[1].max(factorials[q - 1])
        };
        let count = factorials[q].min(below);
        if count > 0 {
            factorials[q] -= count;
            factorials[q - 1] += count;
            factorials[1] += count;
            binomials.push((Kind::Binomial(q as i64), count));
        }
    }
    binomials
}

impl Term {
    /// No factorial is shifted so far down that it would have no value at the index `from`.
    pub(in crate::solve) fn written(&self, from: i64, budget: &Budget) -> Attempt<Expr> {
        self.spelled(from, true, budget)
    }

    /// In and around a sum, the same product must be seen to be the same, so none is shifted.
    fn beside_a_sum(&self, from: i64, budget: &Budget) -> Attempt<Expr> {
        self.spelled(from, false, budget)
    }

    fn spelled(&self, from: i64, shifts_products: bool, budget: &Budget) -> Attempt<Expr> {
        let (mut specials, base) = specials(&self.kernel, budget)?;
        let mut factor = self.factor.clone();
        for special in &mut specials {
            if shifts_products || !matches!(special.kind, Kind::Product(_)) {
                special.absorb(&mut factor, from, budget)?;
            }
        }
        let [above, below] = write::cleared(&factor, budget)?;
        // A plain power is (2/3)ⁿ, but beside factorials its denominator goes under the bar.
        let mut base_below = Value::ONE;
        if base.as_rational().is_some() && (!specials.is_empty() || below.degree() > 0) {
            base_below = base.common_denominator().into();
        }
        let triangular = write::value(&self.kernel.triangular_base, budget)?;
        let mut numerator =
            write::exponential(&above, &base.times(&base_below, budget)?, 0, budget)?
                * triangular.power(Expr::from('n') * write::n_plus(1) / 2.into());
        let mut denominator = write::exponential(&below, &base_below, 0, budget)?;
        for special in &specials {
            if special.exponent > 0 {
                numerator = numerator * special.written(budget)?;
            } else {
                denominator = denominator * special.written(budget)?;
            }
        }
        Ok(numerator / denominator)
    }

    /// As a factor of something else: 2(n + 1)Hₙ, and not (2n + 2)Hₙ.
    fn with_number_apart(&self, from: i64, budget: &Budget) -> Attempt<Expr> {
        let primitive = match self.primitive(budget) {
            Ok(primitive)
                if self.factor.numerator().degree() == 1
                    && self.factor.numerator().is_rational() =>
            {
                primitive
            }
            _ => return self.beside_a_sum(from, budget),
        };
        Ok(
            write::rational(&self.factor.over(&primitive.factor, budget)?, budget)?
                * primitive.beside_a_sum(from, budget)?,
        )
    }
}

impl Closed {
    /// See [`Term::written`].
    pub(in crate::solve) fn written(&self, from: i64, budget: &Budget) -> Attempt<Expr> {
        // H(n) + 1/(n + 1) is H(n + 1), and so the sums end where the fewest denominators are left.
        let mut best = (self.clone(), 0);
        if self.0.iter().any(|part| part.summand.is_some()) {
            let denominators = |closed: &Self| {
                let degrees = closed
                    .0
                    .iter()
                    .map(|part| part.term.factor.denominator().degree());
                degrees.sum::<usize>()
            };
            for end in [1, -1, 2, -2, 3, 4] {
                if let Ok(other) = self.with_sums_up_to(end, budget)
                    && from + end >= 0
                    && denominators(&other) < denominators(&best.0)
                {
                    best = (other, end);
                }
            }
        }
        best.0.with_sums_written(best.1, from, budget)
    }

    /// The same sequence, if its sums are read as ending at n + `end`.
    fn with_sums_up_to(&self, end: i64, budget: &Budget) -> Attempt<Self> {
        let mut other = self.clone();
        for Part { term, summand } in &self.0 {
            let Some(summand) = summand else {
                continue;
            };
            for step in end.min(0) + 1..=end.max(0) {
                let between = Self::from(term.times(&summand.shifted(step, budget)?, budget)?);
                other = other.plus(if end > 0 { between.negated() } else { between }, budget)?;
            }
        }
        Ok(other)
    }

    fn with_sums_written(self, end: i64, from: i64, budget: &Budget) -> Attempt<Expr> {
        let (with_sums, plain) = self.0.into_iter().partition(|part| part.summand.is_some());
        let with_sums: Vec<Part> = with_sums;
        let mut plain = Self(plain);
        let mut written = Expr::from(0);
        for Part { term, summand } in with_sums {
            let summand = summand.ok_or(NoFormula)?;
            let mut low = summand.first_index(budget)?;
            // The first summand leaves the sum if that leaves less to write.
            let first = at(&summand.written(low, budget)?, low, budget)?;
            let with_first = plain
                .clone()
                .plus(term.scaled(&first.clone().into(), budget)?.into(), budget)?;
            let is_shorter =
                size(&with_first.written(from, budget)?) < size(&plain.written(from, budget)?);
            let is_harmonic = summand.kernel.is_one() && low > 0;
            if first.is_zero() || is_shorter && !is_harmonic && low <= from + end {
                plain = with_first;
                low += 1;
            }
            let body = summand
                .beside_a_sum(low, budget)?
                .substituted('n', &OF_SUM.into());
            let sum = Expr::series(Fold::Sum, OF_SUM, low.into(), write::n_plus(end), body);
            // A multiple of the same term joins the sum: n!·(Hₙ + 2).
            let constant = plain.take_multiple_of(&term, budget).unwrap_or(Value::ZERO);
            written = written
                + term.with_number_apart(from, budget)? * (sum + write::value(&constant, budget)?);
        }
        let has_sums = !written.is(0);
        for part in plain.0 {
            written = written + part.term.spelled(from, !has_sums, budget)?;
        }
        Ok(written)
    }

    /// Removes the part that is a number times a term which is no number itself.
    fn take_multiple_of(&mut self, term: &Term, budget: &Budget) -> Option<Value> {
        if term.factor.numerator().has_symbols()
            || term.kernel.is_one() && term.factor.as_constant().is_some()
        {
            return None;
        }
        let position = self
            .0
            .iter()
            .position(|part| part.term.kernel == term.kernel)?;
        let multiple = self.0[position]
            .term
            .factor
            .over(&term.factor, budget)
            .ok()?
            .as_constant()?
            .clone();
        self.0.remove(position);
        Some(multiple)
    }
}
