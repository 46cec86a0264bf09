//! The text of a field, ready to give values.

use super::error::EvalError;
use super::{Evaluator, Exact, Failure, value_of};
use crate::algebra::{Budget, Value};
use crate::markup::Notation;
use crate::markup::{Math, value};
use crate::syntax::Typesetter;
use crate::syntax::field::{self, Body, Sequence};
use crate::syntax::{Diagnostic, Expr, Indices, LINE_MARK, Source, Span, TAB_MARK};

/// Each may be meant as a constant or as a symbol: e is Euler's number, and I is not i.
pub(crate) const DOUBTFUL_LETTERS: [char; 2] = ['e', 'I'];

/// An echo of more characters would not fit under its field.
const LONGEST_ECHO: usize = 160;

/// Which coefficient of a sequence is wanted.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Place {
    pub(crate) n: usize,
    pub(crate) j: usize,
    /// How many coefficients the view uses before this one. Lists and `cycle` go by it.
    pub(crate) position: usize,
}

pub(crate) struct Formula {
    source: Source,
    indices: Indices,
    body: Body,
    /// The n of the first item: from the table, or else the first that the view uses.
    first_n: i64,
    is_indexed: bool,
    header: Option<Span>,
    starts_blank: bool,
}

/// Reads a field that takes one number.
pub(crate) fn read_number(text: &str, budget: &Budget) -> Result<Formula, Diagnostic> {
    let source = Source::new(text);
    Ok(Formula::single(field::number(&source, budget)?, source))
}

/// Reads a field that takes a map of one variable.
pub(crate) fn read_map(text: &str, budget: &Budget) -> Result<Formula, Diagnostic> {
    let source = Source::new(text);
    Ok(Formula::single(field::map(&source, budget)?, source))
}

/// Reads a field that takes a formula in the indices, or a list whose first item is for `first_n`.
pub(crate) fn read_sequence(
    text: &str,
    indices: Indices,
    first_n: usize,
    budget: &Budget,
) -> Result<Formula, Diagnostic> {
    Formula::list(text, indices, first_n, false, budget)?
        .without_gaps(indices != Indices::None, budget)
}

/// Reads a field whose list fills rows of 1, 2, 3, … coefficients.
pub(crate) fn read_triangle(text: &str, budget: &Budget) -> Result<Formula, Diagnostic> {
    Formula::list(text, Indices::NAndJ, 1, true, budget)?.without_gaps(true, budget)
}

/// A text that is a list of numbers, perhaps with dots at its end.
pub(crate) fn read_terms(text: &str, budget: &Budget) -> Result<Option<Formula>, Diagnostic> {
    let is_list = |list: &Formula| {
        !matches!(list.body, Body::Single(_))
            && list
                .values(budget)
                .is_ok_and(|values| !values.iter().any(Value::has_symbols))
    };
    match Formula::list(text, Indices::None, 0, false, budget) {
        Ok(list) => Some(list)
            .filter(is_list)
            .map(|list| list.without_gaps(true, budget))
            .transpose(),
        Err(diagnostic) if is_meant_as_list(text) => Err(diagnostic),
        Err(_) => Ok(None),
    }
}

/// Whether a text is numbers for the most part, so that what is wrong with it as a list is what
/// its writer needs to hear.
fn is_meant_as_list(text: &str) -> bool {
    let cells = text.split([',', ';', '\n', '\t', LINE_MARK, TAB_MARK]);
    let is_number =
        |cell: &&str| cell.contains(char::is_numeric) && !cell.contains(char::is_alphabetic);
    let is_rule = text
        .trim_start_matches("sep=")
        .contains(['=', '≤', '≡', '[']);
    !text.contains(char::is_alphabetic) && text.contains(char::is_numeric)
        || !is_rule && cells.filter(is_number).count() > 3
}

impl Formula {
    fn single(expr: Expr, source: Source) -> Self {
        Self {
            source,
            indices: Indices::None,
            body: Body::Single(expr),
            first_n: 0,
            is_indexed: false,
            header: None,
            starts_blank: false,
        }
    }

    fn list(
        text: &str,
        indices: Indices,
        first_n: usize,
        is_triangle: bool,
        budget: &Budget,
    ) -> Result<Self, Diagnostic> {
        let source = Source::new(text);
        let Sequence {
            body,
            first_index,
            header,
            starts_blank,
        } = field::sequence(&source, indices, is_triangle, budget)?;
        Ok(Self {
            source,
            indices,
            body,
            first_n: first_index.unwrap_or(first_n as i64),
            is_indexed: first_index.is_some(),
            header,
            starts_blank,
        })
    }

    /// Dots at the end do no harm where surplus items are ignored.
    fn without_gaps(self, ignores_surplus: bool, budget: &Budget) -> Result<Self, Diagnostic> {
        match self.body {
            Body::Unfinished {
                dots, ends_list, ..
            } if !(ends_list && ignores_surplus) => Err(self.continuations(dots, budget)),
            _ => Ok(self),
        }
    }

    /// The index of the first item, if a table gave it.
    pub(crate) fn first_index(&self) -> Option<i64> {
        self.is_indexed.then_some(self.first_n)
    }

    /// What the reading has assumed.
    pub(crate) fn notes(&self) -> Vec<String> {
        let header = self.header.map(|header| {
            format!(
                "{} was taken for a header, and left out.",
                self.source.quote(header)
            )
        });
        let indices = self.is_indexed.then(|| {
            format!(
                "The table was read as indices from {} on, each with its value.",
                self.first_n
            )
        });
        let is_shifted = self.starts_blank && self.body.items().len() > 1;
        let blank =
            is_shifted.then(|| "The empty place before the first value was left out.".to_owned());
        header.into_iter().chain(indices).chain(blank).collect()
    }

    /// Those of [`DOUBTFUL_LETTERS`] that it has.
    pub(crate) fn doubtful_letters(&self) -> Vec<char> {
        DOUBTFUL_LETTERS
            .into_iter()
            .filter(|&letter| {
                self.body
                    .items()
                    .iter()
                    .any(|item| item.find_free(letter).is_some())
            })
            .collect()
    }

    /// All items of a list, or the one value of a formula without an index.
    pub(crate) fn values(&self, budget: &Budget) -> Result<Vec<Value>, Diagnostic> {
        (0..self.body.items().len())
            .map(|position| {
                self.at(
                    Place {
                        position,
                        ..Place::default()
                    },
                    budget,
                )
            })
            .collect()
    }

    /// Refuses terms such as xₙ₋₁ of the sequence that the coefficients define.
    pub(crate) fn without_terms_of(self, sequence: char) -> Result<Self, Diagnostic> {
        self.body
            .refuse_terms_of(sequence, &self.source)
            .map(|()| self)
    }

    /// The value of a formula that has no index.
    pub(crate) fn value(&self, budget: &Budget) -> Result<Value, Diagnostic> {
        self.at(Place::default(), budget)
    }

    pub(crate) fn at(&self, place: Place, budget: &Budget) -> Result<Value, Diagnostic> {
        let expr = match &self.body {
            Body::Single(expr) => expr,
            list => {
                let by_index = self.is_indexed && self.indices == Indices::N;
                let position = if by_index {
                    usize::try_from(place.n as i64 - self.first_n).ok()
                } else {
                    Some(place.position)
                };
                position
                    .and_then(|position| list.items().get(position))
                    .ok_or_else(|| self.too_short(place, budget))?
            }
        };
        let domain = Exact::without_terms(budget);
        Evaluator::new(&domain, Vec::new(), place.position)
            .at_indices(place.n, place.j)
            .evaluate(expr)
            .map_err(|Failure { span, reason }| {
                let part = self.source.quote(span);
                Diagnostic::at(
                    span,
                    EvalError::Undefined {
                        part,
                        place: self.describe(place),
                        reason,
                    },
                )
            })
    }

    /// `None` for a list.
    pub(crate) fn as_expr(&self) -> Option<&Expr> {
        match &self.body {
            Body::Single(expr) => Some(expr),
            _ => None,
        }
    }

    /// The formula as it was read; `None` for lists and for very long formulas.
    pub(crate) fn typeset(&self, notation: Notation) -> Option<Math> {
        match &self.body {
            Body::Single(expr) if self.source.whole().end <= LONGEST_ECHO => {
                Some(Typesetter::for_notation(notation).bare(expr))
            }
            _ => None,
        }
    }

    fn describe(&self, place: Place) -> String {
        match self.indices {
            Indices::None => String::new(),
            Indices::N => format!(" at n = {}", place.n),
            Indices::NAndJ => format!(" at n = {}, j = {}", place.n, place.j),
        }
    }

    fn as_cycle(&self) -> String {
        let texts: Vec<String> = self
            .body
            .items()
            .iter()
            .map(|item| self.source.text(item.span))
            .collect();
        let has_decimal_commas = texts.iter().any(|text| text.contains(','));
        format!(
            "cycle({})",
            texts.join(if has_decimal_commas { "; " } else { ", " })
        )
    }

    fn too_short(&self, place: Place, budget: &Budget) -> Diagnostic {
        if let Body::Unfinished { dots, .. } = self.body {
            return self.continuations(dots, budget);
        }
        if self.is_indexed {
            let last = self.first_n + self.body.items().len() as i64 - 1;
            return Diagnostic::at(
                self.source.whole(),
                EvalError::OutsideTable {
                    first: self.first_n,
                    last,
                    place: self.describe(place),
                },
            );
        }
        let error = EvalError::ListTooShort {
            length: self.body.items().len(),
            place: self.describe(place),
        };
        Diagnostic::at(self.source.whole(), error).offering([self.as_cycle()])
    }

    /// `1, 2, 3, …` may repeat, or go on by its constant difference or ratio.
    fn continuations(&self, dots: Span, budget: &Budget) -> Diagnostic {
        let value = |item| value_of(item, &[], budget).ok();
        let values: Option<Vec<Value>> = self.body.items().iter().map(value).collect();
        let formula = values
            .filter(|_| self.indices == Indices::N)
            .and_then(|values| progression(&values, self.first_n as usize, budget));
        Diagnostic::at(dots, EvalError::ListWithDots)
            .offering(formula.into_iter().chain([self.as_cycle()]))
    }
}

/// The formula in n of values with a constant difference or ratio.
fn progression(values: &[Value], first_n: usize, budget: &Budget) -> Option<String> {
    let constant = |step: &dyn Fn(&Value, &Value) -> Option<Value>| {
        let steps: Vec<Value> = values
            .windows(2)
            .map(|pair| step(&pair[0], &pair[1]))
            .collect::<Option<_>>()?;
        steps
            .first()
            .filter(|first| steps.iter().all(|other| other == *first))
            .cloned()
    };
    let first = values.first()?;
    if let Some(difference) = constant(&|earlier, later| later.minus(earlier, budget).ok()) {
        let n = Value::letter('n').minus(&first_n.into(), budget).ok()?;
        return Some(value::exact(
            &n.times(&difference, budget)
                .ok()?
                .plus(first, budget)
                .ok()?,
        ));
    }
    let ratio = constant(&|earlier, later| later.over(earlier, budget).ok())?;
    Some(format!(
        "({})*({})^(n-{first_n})",
        value::exact(first),
        value::exact(&ratio)
    ))
}
