//! When an equation applies.

use crate::algebra::{Budget, Polynomial, Value};
use crate::eval::{Domain, Evaluator, Failure, value_of};
use crate::syntax::{Expr, Form, Function, Operator, Relation};

#[derive(Clone, Debug)]
pub(crate) enum Condition {
    All(Vec<Condition>),
    Any(Vec<Condition>),
    Comparison {
        left: Expr,
        relation: Relation,
        right: Expr,
    },
}

/// What a condition comes to for all large indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Truth {
    Always,
    Never,
    /// It looks at earlier terms, and no longer at the index.
    ByTerms,
    /// It may change with the index for ever, as a remainder does.
    ByIndex,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Eventually {
    pub(super) truth: Truth,
    /// The value of the running letter from which on that is so.
    pub(super) from: i64,
}

/// Before every index that a rule can have.
const EVER: i64 = i32::MIN as i64;

impl Condition {
    /// A range such as n > 0 comes first, since it guards the comparisons of earlier terms.
    pub(super) fn all(conditions: &[Expr]) -> Self {
        let (of_terms, of_index): (Vec<&Expr>, Vec<&Expr>) = conditions
            .iter()
            .partition(|condition| condition.has_term());
        Self::All(of_index.into_iter().chain(of_terms).map(Self::of).collect())
    }

    fn of(condition: &Expr) -> Self {
        match &condition.form {
            Form::Call(Function::And, parts) => Self::all(parts),
            Form::Call(Function::Or, parts) => Self::Any(parts.iter().map(Self::of).collect()),
            Form::Chain(first, rest) if condition.is_comparison() => {
                let mut left = &**first;
                let mut links = Vec::new();
                for (operator, right) in rest {
                    if let Operator::Compare(relation) = *operator {
                        links.push(Self::Comparison {
                            left: left.clone(),
                            relation,
                            right: right.clone(),
                        });
                    }
                    left = right;
                }
                Self::All(links)
            }
            _ => Self::Comparison {
                left: condition.clone(),
                relation: Relation::NotEqual,
                right: 0.into(),
            },
        }
    }

    /// Calls `visit` for each comparison of a letter with a whole number, written with the letter
    /// on the left.
    pub(super) fn for_each_bound(&self, letter: char, visit: &mut dyn FnMut(Relation, i64)) {
        match self {
            Self::All(parts) | Self::Any(parts) => parts
                .iter()
                .for_each(|part| part.for_each_bound(letter, visit)),
            Self::Comparison {
                left,
                relation,
                right,
            } => {
                if left.as_letter() == Some(letter)
                    && let Some(bound) = whole(right)
                {
                    visit(*relation, bound);
                } else if right.as_letter() == Some(letter)
                    && let Some(bound) = whole(left)
                {
                    visit(relation.mirrored(), bound);
                }
            }
        }
    }

    /// Whether the sides of one of its comparisons pass a test, in either order.
    pub(super) fn compares(&self, test: &dyn Fn(&Expr, &Expr) -> bool) -> bool {
        match self {
            Self::All(parts) | Self::Any(parts) => parts.iter().any(|part| part.compares(test)),
            Self::Comparison { left, right, .. } => test(left, right) || test(right, left),
        }
    }

    /// It looks no further than it has to.
    pub(super) fn holds<D: Domain>(&self, evaluator: &mut Evaluator<D>) -> Result<bool, Failure> {
        let (parts, deciding) = match self {
            Self::Comparison {
                left,
                relation,
                right,
            } => return evaluator.relates(left, *relation, right),
            Self::All(parts) => (parts, false),
            Self::Any(parts) => (parts, true),
        };
        for part in parts {
            if part.holds(evaluator)? == deciding {
                return Ok(deciding);
            }
        }
        Ok(!deciding)
    }

    pub(super) fn eventually(
        &self,
        variable: char,
        constants: &[(char, Value)],
        budget: &Budget,
    ) -> Eventually {
        let (parts, deciding, neutral) = match self {
            Self::All(parts) => (parts, Truth::Never, Truth::Always),
            Self::Any(parts) => (parts, Truth::Always, Truth::Never),
            Self::Comparison {
                left,
                relation,
                right,
            } => {
                let sides = [left, right];
                let truth = if sides.iter().any(|side| side.has_term())
                    && !sides.iter().any(|side| computes_with(side, variable))
                {
                    Truth::ByTerms
                } else {
                    Truth::ByIndex
                };
                let difference = left.clone() - right.clone();
                return last_change(&difference, *relation, variable, constants, budget)
                    .unwrap_or(Eventually { truth, from: EVER });
            }
        };
        let parts: Vec<Eventually> = parts
            .iter()
            .map(|part| part.eventually(variable, constants, budget))
            .collect();
        // A part before the deciding one is still evaluated, and may have no value.
        let looked_at = parts
            .iter()
            .position(|part| part.truth == deciding)
            .map_or(parts.len(), |at| at + 1);
        let from = parts[..looked_at]
            .iter()
            .map(|part| part.from)
            .max()
            .unwrap_or(EVER);
        let truths = parts[..looked_at].iter().map(|part| part.truth);
        let truth = truths
            .filter(|&truth| truth != neutral)
            .max()
            .unwrap_or(neutral);
        Eventually { truth, from }
    }
}

fn whole(expr: &Expr) -> Option<i64> {
    match &expr.form {
        Form::Negative(size) => Some(-whole(size)?),
        _ => expr.as_constant()?.to_whole::<i32>().map(i64::from),
    }
}

/// Whether a letter stands anywhere but in the index of a term.
pub(super) fn computes_with(expr: &Expr, letter: char) -> bool {
    expr.as_letter() == Some(letter)
        || !expr.is_term()
            && expr
                .operands()
                .into_iter()
                .any(|part| computes_with(part, letter))
}

/// A polynomial has the sign of its leading coefficient past its last root. `None` if the
/// difference is no polynomial with rational coefficients.
fn last_change(
    difference: &Expr,
    relation: Relation,
    variable: char,
    constants: &[(char, Value)],
    budget: &Budget,
) -> Option<Eventually> {
    let letters = [constants, &[(variable, Value::letter(variable))]].concat();
    let polynomial =
        Polynomial::in_letter(&value_of(difference, &letters, budget).ok()?, variable).ok()?;
    let holds = relation.admits(polynomial.leading().sign()?);
    let from = match polynomial.degree() {
        // With a symbol for the index, n/n has become 1.
        0 if difference.find_free(variable).is_some() => 1,
        0 => EVER,
        _ => polynomial.root_bound(budget)?.to_whole::<i32>()?.into(),
    };
    Some(Eventually {
        truth: if holds { Truth::Always } else { Truth::Never },
        from,
    })
}
