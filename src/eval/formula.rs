//! The text of a field, ready to give values.

use super::error::EvalError;
use super::scalar::{Failure, Place, evaluate};
use crate::algebra::{Budget, Symbol, Value};
use crate::markup::{Math, value};
use crate::syntax::field::{self, Body};
use crate::syntax::{Diagnostic, Indices, Source, Span};

/// An echo of more characters would not fit under its field.
const LONGEST_ECHO: usize = 160;

pub(crate) struct Formula {
    source: Source,
    indices: Indices,
    body: Body,
}

/// Reads a field that takes one number.
pub(crate) fn read_number(text: &str, budget: &Budget) -> Result<Formula, Diagnostic> {
    let source = Source::new(text);
    Ok(Formula {
        body: Body::Single(field::number(&source, budget)?),
        source,
        indices: Indices::None,
    })
}

/// Reads a field that takes a map of one variable.
pub(crate) fn read_map(text: &str, budget: &Budget) -> Result<Formula, Diagnostic> {
    let source = Source::new(text);
    Ok(Formula {
        body: Body::Single(field::map(&source, budget)?),
        source,
        indices: Indices::None,
    })
}

/// Reads a field that takes a formula in the indices, or a list whose first item is for `first_n`.
pub(crate) fn read_sequence(
    text: &str,
    indices: Indices,
    first_n: usize,
    budget: &Budget,
) -> Result<Formula, Diagnostic> {
    let source = Source::new(text);
    let formula = Formula {
        body: field::sequence(&source, indices, budget)?,
        source,
        indices,
    };
    match formula.body {
        Body::Unfinished(_, dots) => Err(formula.continuations(dots, first_n, budget)),
        _ => Ok(formula),
    }
}

impl Formula {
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
            list => list
                .items()
                .get(place.position)
                .ok_or_else(|| self.too_short(place))?,
        };
        evaluate(expr, place, budget).map_err(|Failure { span, reason }| {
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

    /// How many items were typed; a formula is one.
    pub(crate) fn item_count(&self) -> usize {
        self.body.items().len()
    }

    /// The formula as it was read; `None` for lists and for very long formulas.
    pub(crate) fn typeset(&self) -> Option<Math> {
        match &self.body {
            Body::Single(expr) if self.source.whole().end <= LONGEST_ECHO => Some(expr.typeset()),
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

    fn too_short(&self, place: Place) -> Diagnostic {
        let error = EvalError::ListTooShort {
            length: self.item_count(),
            place: self.describe(place),
        };
        Diagnostic::at(self.source.whole(), error).offering([self.as_cycle()])
    }

    /// `1, 2, 3, …` may repeat, or go on by its constant difference or ratio.
    fn continuations(&self, dots: Span, first_n: usize, budget: &Budget) -> Diagnostic {
        let value = |item| evaluate(item, Place::default(), budget).ok();
        let values: Option<Vec<Value>> = self.body.items().iter().map(value).collect();
        let formula = values
            .filter(|_| self.indices == Indices::N)
            .and_then(|values| progression(&values, first_n, budget));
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
        let n = Value::symbol(Symbol::new('n', &[]))
            .minus(&first_n.into(), budget)
            .ok()?;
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
