//! The solution of a rule with constant coefficients and no forcing term, from the factors of its
//! characteristic polynomial.

use super::{Attempt, write};
use crate::algebra::{Budget, Polynomial, Value, matrix};
use crate::syntax::{Expr, Form, Function};

/// A formula counts its powers from 0 while its first index is no further from that.
const NEAR_ZERO: i64 = 8;

/// One root, or all those of an irreducible factor.
pub(crate) struct Roots {
    /// Monic; `None` where the roots hold a root of symbols.
    pub(crate) factor: Option<Polynomial>,
    /// The root, or else the factor.
    pub(crate) written: Expr,
    pub(crate) is_single: bool,
    /// In the characteristic polynomial; 0 for a base of the forcing term alone.
    pub(crate) multiplicity: usize,
    /// The highest power of n that it has in the solution; `None` if it drops out.
    pub(crate) occurs_with: Option<usize>,
    /// False if the coefficient of that power may be 0 for some of the roots, or of the symbols.
    pub(crate) surely_occurs: bool,
}

pub(super) struct Homogeneous {
    pub(super) formula: Expr,
    pub(super) general: Expr,
    pub(super) constants: Vec<(Expr, Expr)>,
    pub(super) roots: Vec<Roots>,
    pub(super) factored: Option<Expr>,
    pub(super) excluded: Vec<Expr>,
}

pub(super) fn constant_named(number: usize) -> Expr {
    Form::Symbol('C', vec![(number as i64 + 1).into()]).into()
}

/// The factors over the rationals; of a polynomial that has roots among its coefficients, the
/// linear ones.
fn factors(characteristic: &Polynomial, budget: &Budget) -> Attempt<Vec<(Polynomial, usize)>> {
    if characteristic.is_rational() {
        return Ok(characteristic.factors(budget)?);
    }
    let roots = characteristic.radical_roots(budget)?;
    Ok(roots
        .chunk_by(PartialEq::eq)
        .map(|equal| (Polynomial::with_root(&equal[0]), equal.len()))
        .collect())
}

/// For each factor the unknowns are the coefficients of C(n, r), in the sum of C(n, r) rⁿ over its
/// roots r. Such sums are made of the power sums of the roots, so no root is needed to find them.
pub(super) fn of_numbers(
    characteristic: &Polynomial,
    starts: Vec<Value>,
    from: i64,
    letter: char,
    budget: &Budget,
) -> Attempt<Homogeneous> {
    let factors = factors(characteristic, budget)?;
    let origin = if (0..=NEAR_ZERO).contains(&from) {
        0
    } else {
        from
    };
    let mut rows = vec![Vec::new(); starts.len()];
    for (factor, multiplicity) in &factors {
        let sums = factor.power_sums(
            (from - origin) as usize + starts.len() + factor.degree(),
            budget,
        )?;
        for (row, index) in rows.iter_mut().zip(from..) {
            for power in 0..*multiplicity {
                let weight = Value::integer(index).to_the(power, budget)?;
                for sum in &sums[(index - origin) as usize..][..factor.degree()] {
                    row.push(sum.times(&weight, budget)?);
                }
            }
        }
    }
    rows.iter_mut()
        .zip(starts)
        .for_each(|(row, start)| row.push(start.negated()));
    let mut unknowns = matrix::null_vector(rows, budget)?
        .unwrap_or_default()
        .into_iter();
    let mut written = Homogeneous {
        formula: 0.into(),
        general: 0.into(),
        constants: Vec::new(),
        roots: Vec::new(),
        factored: None,
        excluded: Vec::new(),
    };
    let mut product = Expr::from(1);
    for (factor, multiplicity) in &factors {
        let by_power: Vec<Polynomial> = (0..*multiplicity)
            .map(|_| Polynomial::new(unknowns.by_ref().take(factor.degree()).collect()))
            .collect();
        written.add(factor, &by_power, origin, letter, budget)?;
        product = product
            * write::polynomial(&factor.cleared(budget)?, letter, budget)?
                .power((*multiplicity as i64).into());
    }
    written.factored =
        (factors.iter().map(|factor| factor.1).sum::<usize>() > 1).then_some(product);
    Ok(written)
}

impl Homogeneous {
    /// `by_power[j]` is the polynomial in the root that nʲ is multiplied by.
    fn add(
        &mut self,
        factor: &Polynomial,
        by_power: &[Polynomial],
        origin: i64,
        letter: char,
        budget: &Budget,
    ) -> Attempt<()> {
        let multiplicity = by_power.len();
        let occurs_with = by_power
            .iter()
            .rposition(|coefficient| !coefficient.is_zero());
        let in_n = |coefficients: Vec<Expr>| {
            write::sum(
                coefficients
                    .into_iter()
                    .zip(0..)
                    .map(|(coefficient, power)| coefficient * Expr::from('n').power(power.into())),
            )
        };
        let exponent = write::n_plus(-origin);
        if let Ok(roots) = factor.radical_roots(budget) {
            for root in roots {
                let values: Vec<Value> = by_power
                    .iter()
                    .map(|coefficient| coefficient.at(&root, budget))
                    .collect::<Result<_, _>>()?;
                let names = self.name(
                    values
                        .iter()
                        .map(|value| write::value(value, budget))
                        .collect::<Attempt<_>>()?,
                );
                let written = write::value(&root, budget)?;
                // Of two conjugate roots one may drop out and the other stay.
                let in_index = Polynomial::new(values);
                self.extend(
                    write::exponential(&in_index, &root, origin, budget)?,
                    in_n(names) * written.clone().power(exponent.clone()),
                );
                self.roots.push(Roots {
                    factor: Some(Polynomial::with_root(&root)),
                    written,
                    is_single: true,
                    multiplicity,
                    occurs_with: (!in_index.is_zero()).then(|| in_index.degree()),
                    surely_occurs: !in_index.leading().has_symbols(),
                });
            }
            return Ok(());
        }
        let written = write::polynomial(&factor.cleared(budget)?, letter, budget)?;
        let over_roots = |coefficient: Expr| {
            Expr::call(
                Function::RootSum,
                [
                    coefficient * Expr::from(letter).power(exponent.clone()),
                    letter.into(),
                    written.clone(),
                ],
            )
        };
        let values: Vec<Expr> = by_power
            .iter()
            .map(|coefficient| write::polynomial(coefficient, letter, budget))
            .collect::<Attempt<_>>()?;
        let names = self.name(values.clone());
        self.extend(
            occurs_with.map_or_else(|| 0.into(), |_| over_roots(in_n(values))),
            over_roots(in_n(names)),
        );
        self.roots.push(Roots {
            factor: Some(factor.clone()),
            written,
            is_single: false,
            multiplicity,
            occurs_with,
            // A polynomial of lower degree with rational coefficients has no root of an irreducible one.
            surely_occurs: occurs_with.is_some_and(|power| by_power[power].is_rational()),
        });
        Ok(())
    }

    /// Makes constants of some values, and returns their names.
    fn name(&mut self, values: Vec<Expr>) -> Vec<Expr> {
        let names: Vec<Expr> = (self.constants.len()..)
            .take(values.len())
            .map(constant_named)
            .collect();
        self.constants.extend(names.iter().cloned().zip(values));
        names
    }

    fn extend(&mut self, formula: Expr, general: Expr) {
        self.formula = self.formula.clone() + formula;
        self.general = self.general.clone() + general;
    }
}
