//! The homogeneous part up to order 2, where coefficients or constants are quotients of symbols.

use super::ansatz::{Ansatz, Family};
use super::homogeneous::Homogeneous;
use crate::algebra::{Budget, Fraction, Polynomial, Value};
use crate::solve::{Attempt, NoFormula, Roots, write};
use crate::syntax::{Expr, Function};

/// `starts` are its values at `from` and after.
pub(super) fn homogeneous(
    characteristic: &Polynomial,
    starts: &[Fraction],
    from: i64,
    budget: &Budget,
) -> Attempt<Homogeneous> {
    let written = |value: &Value| write::value(value, budget);
    let mut excluded = Vec::new();
    // Each root with the constant of each power of n − from.
    let parts: Vec<(Expr, Vec<Expr>)> = match (characteristic.coefficients(), starts) {
        ([_], []) => Vec::new(),
        ([constant, _], [start]) => {
            vec![(
                written(&constant.negated())?,
                vec![write::fraction(start, budget)?],
            )]
        }
        ([constant, linear, _], [first, second]) => {
            let sum = linear.negated();
            let discriminant = sum
                .times(&sum, budget)?
                .minus(&constant.times(&Value::integer(4), budget)?, budget)?;
            // Twice what the second value has beyond the mean of the roots times the first.
            let excess = second
                .plus(second, budget)?
                .plus(&first.times(&linear.clone().into(), budget)?, budget)?;
            if discriminant.is_zero() {
                excluded.extend(sum.has_symbols().then(|| written(&sum)).transpose()?);
                let slope = write::fraction(&excess, budget)? / written(&sum)?;
                vec![(
                    written(&sum.over(&Value::integer(2), budget)?)?,
                    vec![write::fraction(first, budget)?, slope],
                )]
            } else if let Some(gap) = discriminant.polynomial_sqrt(budget) {
                excluded.extend(gap.has_symbols().then(|| written(&gap)).transpose()?);
                let part = |gap: Value| {
                    let root = sum.plus(&gap, budget)?.over(&Value::integer(2), budget)?;
                    let other = sum.minus(&root, budget)?;
                    // With r and s as the roots, the constant of r is (second − s·first)/(r − s).
                    let above =
                        second.plus(&first.times(&other.negated().into(), budget)?, budget)?;
                    let constant = above.times(&Fraction::from(gap).inverse(budget)?, budget)?;
                    Attempt::Ok((written(&root)?, vec![write::fraction(&constant, budget)?]))
                };
                vec![part(gap.clone())?, part(gap.negated())?]
            } else {
                excluded.extend(
                    discriminant
                        .has_symbols()
                        .then(|| written(&discriminant))
                        .transpose()?,
                );
                let root = Expr::call(Function::Sqrt, [written(&discriminant)?]);
                let halved = |fraction: &Fraction| {
                    write::fraction(
                        &fraction.times(&Value::integer(2).inverse(budget)?.into(), budget)?,
                        budget,
                    )
                };
                let half = halved(first)?;
                let offset = halved(&excess)? / root.clone();
                vec![
                    (
                        (written(&sum)? + root.clone()) / 2.into(),
                        vec![half.clone() + offset.clone()],
                    ),
                    ((written(&sum)? - root) / 2.into(), vec![half - offset]),
                ]
            }
        }
        _ => return Err(NoFormula),
    };
    let families = parts
        .iter()
        .map(|(root, constants)| Family::of_power(root.clone(), 0, constants.clone()));
    let ansatz = Ansatz {
        families: families.collect(),
        origin: from,
    };
    let roots = parts.iter().map(|(root, constants)| Roots {
        factor: None,
        written: root.clone(),
        is_single: true,
        multiplicity: constants.len(),
        occurs_with: Some(constants.len() - 1),
        surely_occurs: false,
    });
    Ok(Homogeneous {
        formula: ansatz.written(budget)?,
        ansatz,
        roots: roots.collect(),
        factored: None,
        excluded,
    })
}
