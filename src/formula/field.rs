//! The whole text of a field: perhaps a label, then one formula or a list.

use super::comma::{self, STRONG_SEPARATORS, Setting};
use super::evaluate::Failure;
use super::expr::{Expr, Form};
use super::label::content;
use super::list::{items, progression};
use super::parser::parse;
use super::token::{Token, Underscore, extent, outermost, tokens};
use super::{Diagnostic, Indices, Place, Source, Span, map};
use crate::algebra::{Budget, Value};
use crate::markup::{Math, counted};

/// An echo of more characters would not fit under its field.
const LONGEST_ECHO: usize = 160;

pub(crate) struct Formula {
    source: Source,
    indices: Indices,
    body: Body,
}

enum Body {
    Single(Expr),
    List(Vec<Expr>),
}

/// Reads a field that takes one number.
pub(crate) fn read_number(text: &str, budget: &Budget) -> Result<Formula, Diagnostic> {
    let source = Source::new(text);
    let tokens = tokens(&source, Underscore::Groups)?;
    one_value(source, &tokens, budget)
}

/// Reads a field that takes a map of one variable.
pub(crate) fn read_map(text: &str, budget: &Budget) -> Result<Formula, Diagnostic> {
    let source = Source::new(text);
    let tokens = map::rule(&source, &tokens(&source, Underscore::Groups)?)?;
    let formula = one_value(source, &tokens, budget)?;
    match formula.parts() {
        [only] if only.is_comparison() => Err(Diagnostic::at(
            only.span,
            "This is an equation or an inequality. Type only the map, such as x^2-2.",
        )),
        _ => Ok(formula),
    }
}

fn one_value(source: Source, tokens: &[Token], budget: &Budget) -> Result<Formula, Diagnostic> {
    let tokens = comma::join_numbers(
        &source,
        content(&source, tokens, Indices::None)?,
        Setting::OneNumber,
    )?;
    let body = Body::Single(parse(&source, &tokens, Indices::None, budget)?);
    Ok(Formula {
        source,
        indices: Indices::None,
        body,
    })
}

/// Reads a field that takes a formula in the indices, or a list whose first item stands at `first_n`.
pub(crate) fn read_sequence(
    text: &str,
    indices: Indices,
    first_n: usize,
    budget: &Budget,
) -> Result<Formula, Diagnostic> {
    let source = Source::new(text);
    let tokens = tokens(&source, Underscore::Groups)?;
    let whole = content(&source, &tokens, indices)?;
    let inner = match whole {
        [open, inner @ .., _]
            if open.is("([{⟨")
                && outermost(whole)
                    .nth(1)
                    .is_some_and(|(at, last)| at + 1 == whole.len() && last.closes()) =>
        {
            inner
        }
        _ => whole,
    };
    let joined = comma::join_numbers(&source, inner, Setting::Items)?;
    let has_dots = joined.iter().any(|token| token.is("…‥"));
    if inner.len() == whole.len()
        && !has_dots
        && !outermost(inner).any(|(_, token)| token.is(STRONG_SEPARATORS))
    {
        comma::check_list(&source, inner)?;
    }
    let items = items(&joined)?;
    let parse = |tokens: &[Token]| parse(&source, tokens, indices, budget);
    let body = match items
        .iter()
        .position(|item| item.last().is_some_and(|last| last.is("…‥")))
    {
        Some(dots) if dots > 0 => {
            let mut known = items[..dots].to_vec();
            known.extend(
                items[dots]
                    .split_last()
                    .map(|(_, before)| before)
                    .filter(|before| !before.is_empty()),
            );
            let body = Body::List(known.into_iter().map(parse).collect::<Result<_, _>>()?);
            let span = extent(items[dots]);
            return Err(Formula {
                source,
                indices,
                body,
            }
            .ambiguous_dots(span, first_n, budget));
        }
        _ if items.len() > 1 => Body::List(items.into_iter().map(parse).collect::<Result<_, _>>()?),
        _ => Body::Single(parse(&comma::join_numbers(
            &source,
            whole,
            Setting::Items,
        )?)?),
    };
    if let Body::List(items) = &body
        && let [formula, condition] = &items[..]
        && condition.is_comparison()
        && condition.has_index()
    {
        let cause = "The view decides from which n on a coefficient is used. For cases, use if(…).";
        return Err(Diagnostic::at(condition.span, cause).offering([source.text(formula.span)]));
    }
    Ok(Formula {
        source,
        indices,
        body,
    })
}

impl Formula {
    /// Refuses terms such as xₙ₋₁ of the sequence that the coefficients define.
    pub(crate) fn without_terms_of(self, sequence: char) -> Result<Self, Diagnostic> {
        let is_term = |form: &Form| match form {
            Form::Symbol(letter, subscripts) => {
                *letter == sequence && subscripts.iter().any(Expr::has_index)
            }
            _ => false,
        };
        match self.parts().iter().find_map(|part| part.find(&is_term)) {
            Some(term) => Err(self.source.earlier_term(term.span)),
            None => Ok(self),
        }
    }

    fn parts(&self) -> &[Expr] {
        match &self.body {
            Body::Single(expr) => std::slice::from_ref(expr),
            Body::List(items) => items,
        }
    }

    pub(crate) fn at(&self, place: Place, budget: &Budget) -> Result<Value, Diagnostic> {
        let expr = match &self.body {
            Body::Single(expr) => expr,
            Body::List(items) => items
                .get(place.position)
                .ok_or_else(|| self.too_short(items, place))?,
        };
        expr.evaluate(place, budget)
            .map_err(|Failure { span, reason }| {
                Diagnostic::at(
                    span,
                    format!(
                        "{} has no value{}: {reason}.",
                        self.source.quote(span),
                        self.describe(place)
                    ),
                )
            })
    }

    /// How many items there are, if this is a list.
    pub(crate) fn list_length(&self) -> Option<usize> {
        if let Body::List(items) = &self.body {
            Some(items.len())
        } else {
            None
        }
    }

    /// The formula as it was read; `None` for lists and for very long formulas.
    pub(crate) fn typeset(&self) -> Option<Math> {
        match &self.body {
            Body::Single(expr) if self.source.0.len() <= LONGEST_ECHO => Some(expr.typeset()),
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

    fn as_cycle(&self, items: &[Expr]) -> String {
        let texts: Vec<String> = items
            .iter()
            .map(|item| self.source.text(item.span))
            .collect();
        let has_decimal_commas = texts.iter().any(|text| text.contains(','));
        format!(
            "cycle({})",
            texts.join(if has_decimal_commas { "; " } else { ", " })
        )
    }

    fn too_short(&self, items: &[Expr], place: Place) -> Diagnostic {
        let cause = format!(
            "The list ends after {}, so it has none{}.",
            counted(items.len(), "item", "items"),
            self.describe(place)
        );
        Diagnostic::at(self.source.whole(), cause).offering([self.as_cycle(items)])
    }

    /// `1, 2, 3, …` may repeat, or go on by its constant difference or ratio.
    fn ambiguous_dots(&self, span: Span, first_n: usize, budget: &Budget) -> Diagnostic {
        let diagnostic = Diagnostic::at(span, "Dots do not say how the list goes on.");
        let Body::List(items) = &self.body else {
            return diagnostic;
        };
        let values: Option<Vec<Value>> = items
            .iter()
            .map(|item| item.evaluate(Place::default(), budget).ok())
            .collect();
        let formula = values
            .filter(|_| self.indices == Indices::N)
            .and_then(|values| progression(&values, first_n, budget));
        diagnostic.offering(formula.into_iter().chain([self.as_cycle(items)]))
    }
}
