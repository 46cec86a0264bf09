//! Why a rule that could be read gives no terms.

use crate::algebra::ArithmeticError;
use crate::eval::{Failure, TermId, Undefined};
use crate::syntax::{Diagnostic, Source, Span};

/// How many terms may wait for one another.
pub(crate) const DEEPEST_CHAIN: usize = 200_000;
/// Of a longer circle only the ends are named.
const NAMED_IN_CIRCLE: usize = 6;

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
    #[error(
        "The rule contradicts itself: it gives {0} two different values. State that cell by \
         itself, as in “{0} = 1”."
    )]
    TwoValuesOfCell(String),
    #[error("The definition goes in a circle: {0}. A boundary value may be missing there.")]
    CircleOfCells(String),
    #[error("This constant is defined by itself.")]
    CircularConstant,
    #[error("The index of a starting value must be a whole number between −2³¹ and 2³¹.")]
    BadIndex,
    #[error("It is not clear which term this defines. Its index should be like n, n+1 or 2n+1.")]
    NoNewestTerm,
    #[error("{0} is a term of a second sequence, which has no equation.")]
    NoEquation(String),
    #[error(
        "This states a term at the index {0}, which has no value. Add one, such as “{0} = 10”."
    )]
    OpenIndex(char),
    #[error("The definition goes in a circle: {0}.")]
    Circle(String),
    #[error(
        "For {0} the rule goes {DEEPEST_CHAIN} steps deep, and still reaches no starting value."
    )]
    Bottomless(String),
    #[error(
        "A generating function gives a rule here only if it is a quotient of polynomials without a pole at 0."
    )]
    NoRationalFunction,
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
    pub(crate) term: TermId,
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
    /// Each of these terms needs the next, and the last needs the first.
    Circle(Vec<TermId>),
    /// See [`DEEPEST_CHAIN`].
    Bottomless,
}

impl Fault {
    pub(crate) fn of_arithmetic(error: ArithmeticError) -> Self {
        Self::Undefined(Failure {
            span: Span::default(),
            reason: error.into(),
        })
    }
}

impl StepError {
    /// Whether the rule merely says nothing there, so that a stated value would mend it.
    pub(crate) fn is_gap(&self) -> bool {
        matches!(self.fault, Fault::NoCase | Fault::Undetermined)
            || matches!(
                self.reason(),
                Some(Undefined::UnknownTerm(_) | Undefined::EmptyRange)
            )
    }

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

    /// `name` writes a term as the user does.
    pub(super) fn diagnostic(
        &self,
        name: &dyn Fn(TermId) -> String,
        source: &Source,
    ) -> Diagnostic {
        let term = name(self.term);
        let is_cell = self.term.index.k.is_some();
        match &self.fault {
            Fault::Undefined(Failure { span, reason }) => {
                let part = source.typed(*span);
                let marked = part.as_ref().and(Some(*span));
                let error = match reason {
                    Undefined::UnknownTerm(wanted) => RuleError::UnknownTerm(
                        term,
                        part.unwrap_or_else(|| "the rule".to_owned()),
                        name(*wanted),
                    ),
                    _ => RuleError::NoValue {
                        part: part.unwrap_or_else(|| "The rule".to_owned()),
                        place: format!(" for {term}"),
                        reason: reason.clone(),
                    },
                };
                Diagnostic {
                    span: marked,
                    ..Diagnostic::new(error)
                }
            }
            Fault::NoCase => Diagnostic::new(RuleError::NoCase(term)),
            Fault::Undetermined | Fault::Unsolvable => Diagnostic::new(RuleError::Cancels(term)),
            Fault::Contradiction if is_cell => Diagnostic::new(RuleError::TwoValuesOfCell(term)),
            Fault::Contradiction => Diagnostic::new(RuleError::TwoValues(term)),
            Fault::Circle(terms) if is_cell => {
                Diagnostic::new(RuleError::CircleOfCells(circle(terms, name)))
            }
            Fault::Circle(terms) => Diagnostic::new(RuleError::Circle(circle(terms, name))),
            Fault::Bottomless => Diagnostic::new(RuleError::Bottomless(term)),
        }
    }
}

/// "a(1) needs b(1), which needs a(1)"
fn circle(terms: &[TermId], name: &dyn Fn(TermId) -> String) -> String {
    let first = name(terms[0]);
    let mut needed: Vec<String> = terms[1..]
        .iter()
        .take(NAMED_IN_CIRCLE)
        .map(|&term| name(term))
        .collect();
    if terms.len() > NAMED_IN_CIRCLE + 1 {
        needed.push("…".to_owned());
    }
    needed.push(first.clone());
    format!("{first} needs {}", needed.join(", which needs "))
}
