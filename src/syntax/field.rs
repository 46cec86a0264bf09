//! The whole text of a field: perhaps a label, then one formula, a list, or statements.

use super::comma::{self, STRONG_SEPARATORS, Setting};
use super::label::content;
use super::list::items;
use super::parser::{Dialect, parse};
use super::token::{Token, Underscore, extent, outermost, split, tokens};
use super::{Diagnostic, Expr, Form, Indices, Source, Span, SyntaxError, map};
use crate::algebra::Budget;

pub(crate) enum Body {
    Single(Expr),
    List(Vec<Expr>),
    /// The items before dots, and where those stand.
    Unfinished(Vec<Expr>, Span),
}

impl Body {
    pub(crate) fn items(&self) -> &[Expr] {
        match self {
            Self::Single(expr) => std::slice::from_ref(expr),
            Self::List(items) | Self::Unfinished(items, _) => items,
        }
    }

    /// Refuses terms such as xₙ₋₁ of the sequence that the coefficients define.
    pub(crate) fn refuse_terms_of(
        &self,
        sequence: char,
        source: &Source,
    ) -> Result<(), Diagnostic> {
        let is_term = |form: &Form| match form {
            Form::Symbol(letter, subscripts) => {
                *letter == sequence && subscripts.iter().any(Expr::has_index)
            }
            _ => false,
        };
        match self.items().iter().find_map(|item| item.find(&is_term)) {
            Some(term) => Err(source.blame(term.span, SyntaxError::TermForCoefficient)),
            None => Ok(()),
        }
    }
}

/// A field that takes one number.
pub(crate) fn number(source: &Source, budget: &Budget) -> Result<Expr, Diagnostic> {
    one_value(source, &tokens(source, Underscore::Groups)?, budget)
}

/// A field that takes a map of one variable.
pub(crate) fn map(source: &Source, budget: &Budget) -> Result<Expr, Diagnostic> {
    let tokens = map::rule(source, &tokens(source, Underscore::Groups)?)?;
    let expr = one_value(source, &tokens, budget)?;
    if expr.is_comparison() {
        return Err(Diagnostic::at(expr.span, SyntaxError::EquationForMap));
    }
    Ok(expr)
}

fn one_value(source: &Source, tokens: &[Token], budget: &Budget) -> Result<Expr, Diagnostic> {
    let tokens = comma::join_numbers(
        source,
        content(source, tokens, Indices::None)?,
        Setting::OneNumber,
    )?;
    parse(source, &tokens, Dialect::Formula(Indices::None), budget)
}

/// A field that takes a formula in the indices, or a list.
pub(crate) fn sequence(
    source: &Source,
    indices: Indices,
    budget: &Budget,
) -> Result<Body, Diagnostic> {
    let tokens = tokens(source, Underscore::Groups)?;
    let whole = content(source, &tokens, indices)?;
    let inner = without_brackets(whole);
    let joined = comma::join_numbers(source, inner, Setting::Items)?;
    let has_dots = joined.iter().any(|token| token.is("…‥"));
    let is_separated = outermost(inner).any(|(_, token)| token.is(STRONG_SEPARATORS));
    if inner.len() == whole.len() && !has_dots && !is_separated {
        comma::check_list(source, inner)?;
    }
    let items = items(&joined)?;
    let parse = |tokens: &[Token]| parse(source, tokens, Dialect::Formula(indices), budget);
    let parse_all =
        |items: Vec<&[Token]>| items.into_iter().map(parse).collect::<Result<Vec<_>, _>>();
    match items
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
            Ok(Body::Unfinished(parse_all(known)?, extent(items[dots])))
        }
        _ if items.len() > 1 => {
            let items = parse_all(items)?;
            match &items[..] {
                [formula, condition] if condition.is_comparison() && condition.has_index() => {
                    Err(Diagnostic::at(condition.span, SyntaxError::Condition)
                        .offering([source.text(formula.span)]))
                }
                _ => Ok(Body::List(items)),
            }
        }
        _ => parse(&comma::join_numbers(source, whole, Setting::Items)?).map(Body::Single),
    }
}

/// What stands within the one pair of brackets that holds everything, if there is one.
fn without_brackets(tokens: &[Token]) -> &[Token] {
    let closes_at_the_end = |(at, last): (usize, &Token)| at + 1 == tokens.len() && last.closes();
    match tokens {
        [open, inner @ .., _]
            if open.is("([{⟨") && outermost(tokens).nth(1).is_some_and(closes_at_the_end) =>
        {
            inner
        }
        _ => tokens,
    }
}

/// A field of vector notation: one or more statements, each an expression or two with `=` between.
pub(crate) fn statements(source: &Source, budget: &Budget) -> Result<Vec<Vec<Expr>>, Diagnostic> {
    let tokens = tokens(source, Underscore::Subscripts)?;
    let statement = |tokens: &[Token]| {
        let expr = parse(source, tokens, Dialect::Vectors, budget)?;
        let has_equals = outermost(tokens).any(|(_, token)| token.is("="));
        match expr.operands()[..] {
            [left, right] if has_equals => Ok(vec![left.clone(), right.clone()]),
            [_, _, third, ..] if has_equals => {
                Err(source.blame(third.span, |found| SyntaxError::Expected {
                    wanted: "a semicolon before the next statement",
                    found,
                }))
            }
            _ => Ok(vec![expr]),
        }
    };
    let lines = split(&tokens, ";\n")
        .into_iter()
        .filter(|line| !line.is_empty());
    let statements: Vec<_> = lines.map(statement).collect::<Result<_, _>>()?;
    if statements.is_empty() {
        Err(Diagnostic::new(SyntaxError::NoStatement))
    } else {
        Ok(statements)
    }
}
