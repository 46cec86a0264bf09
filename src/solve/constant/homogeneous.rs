//! The solution of a rule with constant coefficients and no forcing term, from the factors of its
//! characteristic polynomial.

use super::ansatz::{Ansatz, Family, Shape};
use crate::algebra::{Budget, Polynomial, Value, matrix};
use crate::solve::{Attempt, Roots, write};
use crate::syntax::{Expr, Function};

/// A formula counts its powers from 0 while its first index is no further from that.
const NEAR_ZERO: i64 = 8;

pub(super) struct Homogeneous {
    pub(super) formula: Expr,
    /// The same, with its constants apart.
    pub(super) ansatz: Ansatz,
    pub(super) roots: Vec<Roots>,
    /// The characteristic polynomial, if it splits.
    pub(super) factored: Option<Expr>,
    pub(super) excluded: Vec<Expr>,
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
                let weight = Value::integer(index - origin).to_the(power, budget)?;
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
        ansatz: Ansatz {
            families: Vec::new(),
            origin,
        },
        roots: Vec::new(),
        factored: None,
        excluded: Vec::new(),
    };
    let mut product = Expr::from(1);
    for (factor, multiplicity) in &factors {
        let by_power: Vec<Polynomial> = (0..*multiplicity)
            .map(|_| Polynomial::new(unknowns.by_ref().take(factor.degree()).collect()))
            .collect();
        written.add(factor, &by_power, letter, budget)?;
        product = product
            * write::polynomial(&factor.cleared(budget)?, letter, budget)?
                .power((*multiplicity as i64).into());
    }
    written.factored =
        (factors.iter().map(|factor| factor.1).sum::<usize>() > 1).then_some(product);
    Ok(written)
}

impl Homogeneous {
    /// `by_power[j]` is the polynomial in the root that the j-th power of the index is multiplied by.
    fn add(
        &mut self,
        factor: &Polynomial,
        by_power: &[Polynomial],
        letter: char,
        budget: &Budget,
    ) -> Attempt<()> {
        let Ok(roots) = factor.radical_roots(budget) else {
            return self.add_root_sum(factor, by_power, letter, budget);
        };
        for root in roots {
            let values = by_power
                .iter()
                .map(|coefficient| coefficient.at(&root, budget));
            self.add_root(&root, values.collect::<Result<_, _>>()?, budget)?;
        }
        Ok(())
    }

    fn add_root(&mut self, root: &Value, by_power: Vec<Value>, budget: &Budget) -> Attempt<()> {
        let origin = self.ansatz.origin;
        let written = write::value(root, budget)?;
        let constants = by_power.iter().map(|value| write::value(value, budget));
        let family = Family::of_power(written.clone(), 0, constants.collect::<Attempt<_>>()?);
        self.ansatz.families.push(family);
        let multiplicity = by_power.len();
        // Of two conjugate roots one may drop out and the other stay.
        let in_n = Polynomial::new(by_power).shifted(-origin, budget)?;
        self.formula = self.formula.clone() + write::exponential(&in_n, root, origin, budget)?;
        self.roots.push(Roots {
            factor: Some(Polynomial::with_root(root)),
            written,
            is_single: true,
            multiplicity,
            occurs_with: (!in_n.is_zero()).then(|| in_n.degree()),
            surely_occurs: !in_n.leading().has_symbols(),
        });
        Ok(())
    }

    fn add_root_sum(
        &mut self,
        factor: &Polynomial,
        by_power: &[Polynomial],
        letter: char,
        budget: &Budget,
    ) -> Attempt<()> {
        let m = write::n_plus(-self.ansatz.origin);
        let mut coefficient = Expr::from(0);
        let mut constants = Vec::new();
        for (in_root, power) in by_power.iter().zip(0..) {
            coefficient = coefficient
                + write::polynomial(in_root, letter, budget)? * m.clone().power(power.into());
            let values = (0..factor.degree())
                .map(|degree| write::value(in_root.coefficient(degree), budget));
            constants.push(values.collect::<Attempt<_>>()?);
        }
        self.ansatz.families.push(Family {
            shape: Shape::RootSum {
                equation: factor.clone(),
                letter,
            },
            lowest_power: 0,
            coefficients: constants,
        });
        let written = write::polynomial(&factor.cleared(budget)?, letter, budget)?;
        let occurs_with = by_power.iter().rposition(|in_root| !in_root.is_zero());
        if occurs_with.is_some() {
            let summand = coefficient * Expr::from(letter).power(m);
            let sum = Expr::call(Function::RootSum, [summand, letter.into(), written.clone()]);
            self.formula = self.formula.clone() + sum;
        }
        self.roots.push(Roots {
            factor: Some(factor.clone()),
            written,
            is_single: false,
            multiplicity: by_power.len(),
            occurs_with,
            // A polynomial of lower degree with rational coefficients has no root of an irreducible
            // one.
            surely_occurs: occurs_with.is_some_and(|power| by_power[power].is_rational()),
        });
        Ok(())
    }
}
