//! What is wrong with a text, where, and what may have been meant.

use serde::{Deserialize, Serialize};

use crate::algebra::ArithmeticError;

/// A stretch of the typed text, counted in characters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Span {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Span {
    pub(crate) fn to(self, last: Self) -> Self {
        Self {
            start: self.start,
            end: last.end.max(self.start),
        }
    }

    pub(super) fn after(self) -> Self {
        Self {
            start: self.end,
            end: self.end,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Diagnostic {
    pub(crate) cause: String,
    pub(crate) span: Option<Span>,
    /// Whole new texts for the field.
    pub(crate) fixes: Vec<String>,
}

impl Diagnostic {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self {
            cause: cause.into(),
            span: None,
            fixes: Vec::new(),
        }
    }

    pub(crate) fn at(span: Span, cause: impl Into<String>) -> Self {
        Self {
            span: Some(span),
            ..Self::new(cause)
        }
    }

    /// For a spreadsheet's mark of an empty cell.
    pub(super) fn missing(span: Span) -> Self {
        Self::at(span, "A value is missing here. Type a number in its place.")
    }

    pub(crate) fn offering(mut self, fixes: impl IntoIterator<Item = String>) -> Self {
        self.fixes.extend(fixes);
        self
    }

    /// The cause and the readings in one line, for where there are no buttons.
    pub(crate) fn message(&self) -> String {
        let quoted: Vec<String> = self
            .fixes
            .iter()
            .map(|fix| format!("“{}”", Source::excerpt(fix)))
            .collect();
        if quoted.is_empty() {
            self.cause.clone()
        } else {
            format!("{} Did you mean {}?", self.cause, quoted.join(" or "))
        }
    }
}

/// The text as it was typed.
pub(crate) struct Source(pub(super) Vec<char>);

impl Source {
    pub(crate) fn new(text: &str) -> Self {
        Self(text.chars().collect())
    }

    pub(crate) fn whole(&self) -> Span {
        Span {
            start: 0,
            end: self.0.len(),
        }
    }

    pub(crate) fn text(&self, span: Span) -> String {
        self.0
            .get(span.start..span.end.min(self.0.len()))
            .unwrap_or_default()
            .iter()
            .collect()
    }

    pub(crate) fn quote(&self, span: Span) -> String {
        format!("“{}”", Self::excerpt(&self.text(span)))
    }

    /// The whole text with one stretch replaced.
    pub(crate) fn with(&self, span: Span, replacement: &str) -> String {
        self.text(Span {
            start: 0,
            end: span.start,
        }) + replacement
            + &self.text(Span {
                start: span.end,
                end: usize::MAX,
            })
    }

    pub(crate) fn with_brackets(&self, span: Span) -> String {
        self.with(span, &format!("({})", self.text(span)))
    }

    pub(crate) fn without_value(&self, span: Span, error: ArithmeticError) -> Diagnostic {
        Diagnostic::at(span, format!("{} has no value: {error}.", self.quote(span)))
    }

    pub(super) fn two_ways(
        &self,
        span: Span,
        readings: impl IntoIterator<Item = String>,
    ) -> Diagnostic {
        Diagnostic::at(
            span,
            format!("{} can be read in more than one way.", self.quote(span)),
        )
        .offering(readings)
    }

    /// For a recurrence that was typed whole into the field of one coefficient.
    pub(super) fn earlier_term(&self, span: Span) -> Diagnostic {
        let cause = format!(
            "{} looks like a term of the sequence, but this field takes only a coefficient. In 2xₙ₋₁ + xₙ₋₂ \
             the coefficients are 2 and 1.",
            self.quote(span)
        );
        Diagnostic::at(span, cause)
    }

    /// `1/2n`, where the divisor is the 2.
    pub(crate) fn two_divisors(&self, whole: Span, divisor: Span) -> Diagnostic {
        self.two_ways(
            whole,
            [whole.to(divisor), divisor.to(whole)].map(|part| self.with_brackets(part)),
        )
    }

    /// A text short and plain enough for a message.
    pub(crate) fn excerpt(text: &str) -> String {
        let shown: String = text
            .chars()
            .take(48)
            .map(|character| {
                if character.is_control() {
                    ' '
                } else {
                    character
                }
            })
            .collect();
        if text.chars().nth(48).is_some() {
            shown + "…"
        } else {
            shown
        }
    }
}
