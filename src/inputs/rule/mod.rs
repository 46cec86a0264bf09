//! Any recurrence, with its constants and starting values in place.

mod equation;
mod error;
mod linear;
mod step;
mod unfolding;

use std::collections::BTreeMap;

pub(crate) use equation::Equation;
pub(crate) use error::{Fault, RuleError, StepError};
pub(crate) use linear::Linear;
pub(crate) use unfolding::{Part, Summand, Unfolding};

use crate::algebra::{Budget, MILLION, Symbol, Value};
use crate::eval::{Evaluator, Exact, Failure, value_of};
use crate::markup::value::exact;
use crate::syntax::rule::RuleText;
use crate::syntax::{Diagnostic, Expr, Form, Function, SequenceName, Source};

/// How far the last index may be from the first.
pub(crate) const MOST_STEPS: i64 = 10_000;

#[derive(Clone)]
pub(crate) struct Rule {
    pub(crate) sequence: SequenceName,
    /// Those that take precedence come first.
    pub(crate) equations: Vec<Equation>,
    pub(crate) constants: Vec<(char, Value)>,
    /// The starting values. A stated value beats the equations.
    pub(crate) stated: BTreeMap<i64, Value>,
    /// Where the sequence is shown from.
    pub(crate) first: i64,
    /// Whether decimals were typed.
    pub(crate) has_decimals: bool,
}

impl Rule {
    /// With `keeps_letters`, a named constant stays a symbol wherever it can.
    pub(crate) fn new(
        text: &RuleText,
        source: &Source,
        keeps_letters: bool,
        budget: &Budget,
    ) -> Result<Self, Diagnostic> {
        let all_constants = constants(text, source, budget)?;
        let stated = stated(text, source, &all_constants, budget)?;
        let is_needed = |letter: char| {
            !keeps_letters
                || text.cases.iter().any(|case| {
                    case.conditions
                        .iter()
                        .any(|condition| condition.find_free(letter).is_some())
                        || [&case.left, &case.right]
                            .iter()
                            .any(|side| needs_number(side, letter))
                })
        };
        let constants: Vec<_> = all_constants
            .into_iter()
            .filter(|constant| is_needed(constant.0))
            .collect();
        let mut equations: Vec<Equation> = text
            .cases
            .iter()
            .map(|case| Equation::new(case, source, &constants, budget))
            .collect::<Result<_, _>>()?;
        tiny_sort::stable::sort_by_key(&mut equations, Equation::precedence);
        let first = stated.keys().next().copied().unwrap_or(0);
        Ok(Self {
            sequence: text.sequence.clone(),
            equations,
            constants,
            stated,
            first,
            has_decimals: source.has_decimals(),
        })
    }

    /// The index from which terms are computed.
    pub(crate) fn base(&self) -> i64 {
        self.stated
            .keys()
            .next()
            .map_or(self.first, |&lowest| lowest.min(self.first))
    }

    /// How many terms come before the one with this index.
    pub(crate) fn position(&self, index: i64) -> usize {
        usize::try_from(index - self.base()).unwrap_or(0)
    }

    /// The index after the last starting value.
    pub(crate) fn after_stated(&self) -> i64 {
        self.stated
            .keys()
            .next_back()
            .map_or(self.first, |last| last + 1)
    }

    /// An index from which on no value is stated and no condition changes. `None` if a condition is
    /// more than a range of indices.
    pub(crate) fn settled_from(&self) -> Option<i64> {
        fn bound(condition: &Expr, variable: char, constants: &[(char, Value)]) -> Option<i64> {
            match &condition.form {
                _ if condition.as_letter() == Some(variable) => Some(i64::from(i32::MIN)),
                form if form.is_comparison()
                    || matches!(form, Form::Call(Function::And | Function::Or, _)) =>
                {
                    condition
                        .operands()
                        .into_iter()
                        .map(|part| bound(part, variable, constants))
                        .try_fold(i64::from(i32::MIN), |most, next| Some(most.max(next?)))
                }
                _ => value_of(condition, constants, &Budget::new(MILLION))
                    .ok()?
                    .to_whole::<i32>()
                    .map(i64::from),
            }
        }
        let mut settled = self.after_stated();
        for equation in &self.equations {
            for condition in &equation.case.conditions {
                settled = settled.max(
                    bound(condition, equation.case.variable, &self.constants)?
                        + equation.newest.offset
                        + 1,
                );
            }
        }
        (settled - self.base() <= MOST_STEPS).then_some(settled)
    }

    /// Whether a letter stands in the equations without a value.
    pub(crate) fn has_symbol(&self, letter: char) -> bool {
        let mut parts = self
            .equations
            .iter()
            .filter(|equation| equation.case.variable != letter)
            .flat_map(Equation::parts);
        self.constants.iter().all(|constant| constant.0 != letter)
            && parts.any(|part| part.find_free(letter).is_some())
    }

    /// The letter that the user runs the index with.
    pub(crate) fn variable(&self) -> char {
        self.equations
            .first()
            .map_or('n', |equation| equation.case.variable)
    }

    /// Puts a symbol in the place of each starting value.
    pub(crate) fn generalise_starts(&mut self) {
        let shift = self.base().min(0);
        for (index, value) in &mut self.stated {
            let subscript = u32::try_from(index - shift)
                .unwrap_or(0)
                .min(Symbol::MAX_SUBSCRIPT);
            // A subscript cannot be negative, so such values get another letter and count from 0.
            let letter = if shift < 0 {
                's'
            } else {
                self.sequence.letter()
            };
            *value = Value::symbol(Symbol::new(letter, &[subscript]));
        }
    }

    /// Whether each term follows from the one before and from nothing else.
    pub(crate) fn is_map(&self) -> bool {
        self.equations
            .iter()
            .all(|equation| equation.is_map(&self.constants))
    }

    /// A text that reads back as this rule.
    pub(crate) fn to_text(&self) -> String {
        let name = &self.sequence.word;
        let mut cases: Vec<_> = self
            .equations
            .iter()
            .map(|equation| &equation.case)
            .collect();
        tiny_sort::stable::sort_by_key(&mut cases, |case| case.rank);
        let mut rank = cases.first().map_or(0, |case| case.rank);
        let equations = cases.into_iter().map(|case| {
            let otherwise = if std::mem::replace(&mut rank, case.rank) < case.rank {
                "otherwise "
            } else {
                ""
            };
            let conditions: Vec<String> = case
                .conditions
                .iter()
                .map(|condition| condition_text(condition, name))
                .collect();
            let conditions = if conditions.is_empty() {
                String::new()
            } else {
                format!(" if {}", conditions.join(" if "))
            };
            format!(
                "{otherwise}{} = {}{conditions}",
                case.left.to_text(name),
                case.right.to_text(name)
            )
        });
        let values = self
            .stated
            .iter()
            .map(|(index, value)| format!("{name}({index}) = {}", exact(value)));
        let constants = self.constants.iter().map(|(letter, value)| {
            format!("{} = {}", Expr::from(*letter).to_text(""), exact(value))
        });
        values
            .chain(constants)
            .chain(equations)
            .collect::<Vec<_>>()
            .join("; ")
    }
}

fn condition_text(condition: &Expr, name: &str) -> String {
    let joined = |parts: &[Expr], word| {
        parts
            .iter()
            .map(|part| part.to_text(name))
            .collect::<Vec<_>>()
            .join(word)
    };
    match &condition.form {
        Form::Call(Function::Or, parts) => joined(parts, " or "),
        Form::Call(Function::And, parts) => joined(parts, " if "),
        _ => condition.to_text(name),
    }
}

/// Whether a letter stands where a symbol will not do.
fn needs_number(expr: &Expr, letter: char) -> bool {
    let holds = |part: &Expr| part.find_free(letter).is_some();
    expr.find(&|form| match form {
        Form::Term(index) | Form::Power(_, index) => holds(index),
        Form::Series(series) => holds(&series.low) || holds(&series.high),
        Form::Call(_, arguments) => arguments.iter().any(holds),
        _ => false,
    })
    .is_some()
}

/// Marks the part of a constant or a starting value that has no value.
pub(crate) fn undefined(source: &Source, Failure { span, reason }: Failure) -> Diagnostic {
    Diagnostic::at(
        span,
        RuleError::NoValue {
            part: source.quote(span),
            place: String::new(),
            reason,
        },
    )
}

/// A constant may use others, in whatever order they were typed.
fn constants(
    text: &RuleText,
    source: &Source,
    budget: &Budget,
) -> Result<Vec<(char, Value)>, Diagnostic> {
    let mut known: Vec<(char, Value)> = Vec::new();
    let mut waiting: Vec<&(char, Expr)> = text.constants.iter().collect();
    while let Some(&(_, first)) = waiting.first().as_ref() {
        let is_ready = |expr: &Expr| {
            waiting
                .iter()
                .all(|other| expr.find_free(other.0).is_none())
        };
        budget
            .charge(waiting.len().pow(2) as u64 * 100)
            .map_err(|error| {
                undefined(
                    source,
                    Failure {
                        span: first.span,
                        reason: error.into(),
                    },
                )
            })?;
        let ready = waiting.iter().position(|constant| is_ready(&constant.1));
        let (letter, expr) = waiting
            .remove(ready.ok_or_else(|| Diagnostic::at(first.span, RuleError::CircularConstant))?);
        let value = value_of(expr, &known, budget).map_err(|failure| undefined(source, failure))?;
        match known.iter().find(|constant| constant.0 == *letter) {
            Some((_, earlier)) if *earlier != value => {
                return Err(Diagnostic::at(
                    expr.span,
                    RuleError::TwoValues(letter.to_string()),
                ));
            }
            Some(_) => {}
            None => known.push((*letter, value)),
        }
    }
    Ok(known)
}

fn stated(
    text: &RuleText,
    source: &Source,
    constants: &[(char, Value)],
    budget: &Budget,
) -> Result<BTreeMap<i64, Value>, Diagnostic> {
    let mut stated = BTreeMap::new();
    for (index, expr) in &text.values {
        let at =
            value_of(index, constants, budget).map_err(|failure| undefined(source, failure))?;
        let at = i64::from(
            at.to_whole::<i32>()
                .ok_or_else(|| Diagnostic::at(index.span, RuleError::BadIndex))?,
        );
        let domain = Exact {
            budget,
            terms: &|index| stated.get(&index).cloned(),
        };
        let value = Evaluator::new(&domain, constants.to_vec(), 0)
            .evaluate(expr)
            .and_then(|value| {
                budget.keep(value).map_err(|error| Failure {
                    span: expr.span,
                    reason: error.into(),
                })
            });
        let value = value.map_err(|failure| undefined(source, failure))?;
        if stated
            .insert(at, value.clone())
            .is_some_and(|earlier| earlier != value)
        {
            return Err(Diagnostic::at(
                expr.span,
                RuleError::TwoValues(text.sequence.at(at).plain()),
            ));
        }
    }
    Ok(stated)
}
