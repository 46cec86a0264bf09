//! Why a rule that could be read gives no terms.

use super::Rule;
use crate::algebra::ArithmeticError;
use crate::eval::{Failure, Undefined};
use crate::syntax::{Diagnostic, Source};

#[derive(Debug, thiserror::Error)]
pub(crate) enum RuleError {
    #[error("{part} has no value{place}: {reason}.")]
    NoValue {
        part: String,
        place: String,
        reason: Undefined,
    },
    #[error("The rule contradicts itself: it gives {0} two different values.")]
    TwoValues(String),
    #[error("This constant is defined by itself.")]
    CircularConstant,
    #[error("The index of a starting value must be a whole number between −2³¹ and 2³¹.")]
    BadIndex,
    #[error("It is not clear which term this defines. Its index should be like n, n+1 or 2n+1.")]
    NoNewestTerm,
    #[error("Without braces, only the first letter belongs to the subscript.")]
    UnbracedShift,
    #[error("The rule does not say what {0} is: none of its cases applies there.")]
    NoCase(String),
    #[error("The rule cannot be solved for {0}: that term cancels out of it.")]
    Cancels(String),
    #[error("For {0}, {1} asks for {2}, which is not known at that point.")]
    UnknownTerm(String, String, String),
}

/// Why a rule gives no term at an index.
#[derive(Clone, Debug)]
pub(crate) struct StepError {
    pub(crate) index: i64,
    pub(crate) fault: Fault,
}

#[derive(Clone, Debug)]
pub(crate) enum Fault {
    Undefined(Failure),
    NoCase,
    /// Every value would satisfy the equation.
    Undetermined,
    /// None would.
    Unsolvable,
    /// Two cases apply, and differ.
    Contradiction,
}

impl StepError {
    pub(crate) fn reason(&self) -> Option<&Undefined> {
        if let Fault::Undefined(failure) = &self.fault {
            Some(&failure.reason)
        } else {
            None
        }
    }

    /// Whether the term exists, and only exact arithmetic cannot reach it.
    pub(crate) fn leaves_exact_numbers(&self) -> bool {
        self.reason().is_some_and(Undefined::leaves_exact_numbers)
    }

    pub(crate) fn is(&self, error: ArithmeticError) -> bool {
        self.reason() == Some(&Undefined::Arithmetic(error))
    }

    pub(crate) fn diagnostic(&self, rule: &Rule, source: &Source) -> Diagnostic {
        let name = |index: i64| rule.sequence.at(index).plain();
        let term = name(self.index);
        match &self.fault {
            Fault::Undefined(Failure {
                span,
                reason: Undefined::UnknownTerm(wanted),
            }) => Diagnostic::at(
                *span,
                RuleError::UnknownTerm(term, source.quote(*span), name(*wanted)),
            ),
            Fault::Undefined(Failure { span, reason }) => {
                let part = if span.start < span.end {
                    source.quote(*span)
                } else {
                    "The rule".to_owned()
                };
                Diagnostic::at(
                    *span,
                    RuleError::NoValue {
                        part,
                        place: format!(" for {term}"),
                        reason: reason.clone(),
                    },
                )
            }
            Fault::NoCase => Diagnostic::new(RuleError::NoCase(term)),
            Fault::Undetermined | Fault::Unsolvable => Diagnostic::new(RuleError::Cancels(term)),
            Fault::Contradiction => Diagnostic::new(RuleError::TwoValues(term)),
        }
    }
}
