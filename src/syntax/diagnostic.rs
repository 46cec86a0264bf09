//! What is wrong with a text, where, and what may have been meant.

use std::error::Error;

use serde::{Deserialize, Serialize};

/// The characters of a text that a message repeats.
const EXCERPT: usize = 48;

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

    pub(crate) fn contains(self, inner: Self) -> bool {
        self.start <= inner.start && inner.end <= self.end
    }

    pub(super) fn after(self) -> Self {
        Self {
            start: self.end,
            end: self.end,
        }
    }
}

/// An error as it is shown to the user.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Diagnostic {
    pub(crate) cause: String,
    pub(crate) span: Option<Span>,
    /// Whole new texts for the field.
    pub(crate) fixes: Vec<String>,
}

impl Diagnostic {
    pub(crate) fn new(error: impl Error) -> Self {
        Self {
            cause: error.to_string(),
            span: None,
            fixes: Vec::new(),
        }
    }

    pub(crate) fn at(span: Span, error: impl Error) -> Self {
        Self {
            span: Some(span),
            ..Self::new(error)
        }
    }

    pub(crate) fn offering(mut self, fixes: impl IntoIterator<Item = String>) -> Self {
        self.fixes.extend(fixes);
        self
    }

    /// For a part of a field's text: the readings become words, and nothing is marked.
    pub(crate) fn flattened(self) -> Self {
        Self {
            cause: self.message(),
            span: None,
            fixes: Vec::new(),
        }
    }

    /// A reading from a little before the marked place on, if an excerpt from its start would end
    /// before that place shows.
    pub(crate) fn changed_part(&self, fix: &str) -> String {
        const LEAD: usize = 8;
        let place = self.span.map_or(0, |span| span.start);
        let length = fix.chars().count();
        if length <= EXCERPT || place <= EXCERPT / 2 {
            return fix.to_owned();
        }
        let from = (place - LEAD).min(length - (EXCERPT - 1));
        std::iter::once('…').chain(fix.chars().skip(from)).collect()
    }

    /// The cause and the readings in one line, for where there are no buttons.
    pub(crate) fn message(&self) -> String {
        let quoted = |fix: &String| format!("“{}”", Source::excerpt(&self.changed_part(fix)));
        let quoted: Vec<String> = self.fixes.iter().map(quoted).collect();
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

    pub(crate) fn has_decimals(&self) -> bool {
        self.0
            .windows(3)
            .any(|signs| signs[0] != '.' && signs[1] == '.' && signs[2].is_ascii_digit())
            || self.0.first() == Some(&'.')
            || self.has_decimal_comma()
    }

    /// As in `0,85` and `1,05u`. In brackets, or beside another comma, one separates.
    fn has_decimal_comma(&self) -> bool {
        let mut depth = 0;
        for (at, &sign) in self.0.iter().enumerate() {
            match sign {
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' => depth -= 1,
                ',' if depth == 0 => {
                    let whole = self.0[..at]
                        .iter()
                        .rev()
                        .take_while(|c| c.is_ascii_digit())
                        .count();
                    let places = self.0[at + 1..]
                        .iter()
                        .take_while(|c| c.is_ascii_digit())
                        .count();
                    let before = self.0[..at - whole].last();
                    let after = self.0.get(at + 1 + places);
                    let is_in_list = before == Some(&',')
                        || after == Some(&',')
                            && self
                                .0
                                .get(at + 2 + places)
                                .is_some_and(char::is_ascii_digit);
                    let is_below_one = self.0[at - whole..at] == ['0'];
                    let is_factor = whole > 0
                        && after.is_some_and(|next| next.is_alphabetic() || "*×·".contains(*next));
                    if places > 0 && before.is_some() && !is_in_list && (is_below_one || is_factor)
                    {
                        return true;
                    }
                }
                _ => {}
            }
        }
        false
    }

    /// `None` for a part of a rule that was built and not typed.
    pub(crate) fn typed(&self, span: Span) -> Option<String> {
        (span.start < span.end && span.end <= self.0.len()).then(|| self.quote(span))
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

    /// The whole text with several stretches replaced, from left to right. Of two that overlap,
    /// the first counts.
    pub(super) fn with_each(
        &self,
        replacements: impl IntoIterator<Item = (Span, String)>,
    ) -> String {
        let mut text = String::new();
        let mut done = 0;
        for (span, replacement) in replacements {
            if span.start >= done {
                text += &self.text(Span {
                    start: done,
                    end: span.start,
                });
                text += &replacement;
                done = span.end;
            }
        }
        text + &self.text(Span {
            start: done,
            end: usize::MAX,
        })
    }

    pub(crate) fn with_brackets(&self, span: Span) -> String {
        self.with(span, &format!("({})", self.text(span)))
    }

    /// A text short and plain enough for a message.
    pub(crate) fn excerpt(text: &str) -> String {
        Self::excerpt_of(text, EXCERPT)
    }

    pub(crate) fn excerpt_of(text: &str, length: usize) -> String {
        let shown: String = text
            .chars()
            .take(length)
            .map(|character| {
                if character.is_control() {
                    ' '
                } else {
                    character
                }
            })
            .collect();
        if text.chars().nth(length).is_some() {
            shown + "…"
        } else {
            shown
        }
    }
}
