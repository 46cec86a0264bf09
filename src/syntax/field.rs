//! The whole text of a field: perhaps a label, then one formula, a list, or statements.

use super::comma::{self, Setting};
use super::label::{self, content};
use super::list::{items, refuse_empty_cells, refuse_spreadsheet_errors};
use super::parser::{Dialect, parse};
use super::sign::{DOTS, STRONG_SEPARATORS, Sign};
use super::table::{self, Purpose};
use super::token::{Lexis, Token, extent, outermost, split, tokens};
use super::{Diagnostic, Expr, Form, Indices, Source, Span, SyntaxError, header, map};
use crate::algebra::Budget;

pub(crate) enum Body {
    Single(Expr),
    List(Vec<Expr>),
    /// A list with dots.
    Unfinished {
        items: Vec<Expr>,
        dots: Span,
        /// Whether the dots only say that more items follow.
        ends_list: bool,
    },
}

/// A formula or a list, and what was around it.
pub(crate) struct Sequence {
    pub(crate) body: Body,
    /// The index of the first item, if a table gave it.
    pub(crate) first_index: Option<i64>,
    /// What was taken for a header.
    pub(crate) header: Option<Span>,
    /// Whether an empty cell before the first item was left out.
    pub(crate) starts_blank: bool,
}

impl Body {
    pub(crate) fn items(&self) -> &[Expr] {
        match self {
            Self::Single(expr) => std::slice::from_ref(expr),
            Self::List(items) | Self::Unfinished { items, .. } => items,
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
    let tokens = tokens(source, Lexis::Formula)?;
    refuse_two_sides(source, content(source, &tokens, Indices::None)?, true)?;
    one_value(source, &tokens, budget)
}

/// A field that takes a map of one variable.
pub(crate) fn map(source: &Source, budget: &Budget) -> Result<Expr, Diagnostic> {
    let tokens = map::rule(
        source,
        label::without_display(&tokens(source, Lexis::Formula)?),
    )?;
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

/// `1/2 = 0.5` would count as 1. So does `n = 3` where it holds, and that is meant.
fn refuse_two_sides(source: &Source, tokens: &[Token], is_suspect: bool) -> Result<(), Diagnostic> {
    let sides = split(tokens, Sign::Equals);
    let is_bare =
        |side: &&[Token]| side.len() == 1 || side.iter().all(|token| token.word().is_none());
    if sides.len() == 1
        || sides.iter().any(|side| side.is_empty())
        || !is_suspect && sides.iter().any(is_bare)
    {
        return Ok(());
    }
    let whole = extent(tokens);
    let readings = sides
        .iter()
        .map(|side| source.with(whole, &source.text(extent(side))));
    Err(Diagnostic::at(whole, SyntaxError::TwoSides)
        .offering(readings.chain([source.with_brackets(whole)])))
}

/// A field that takes a formula in the indices, or a list.
/// A triangle has k items in its row k.
pub(crate) fn sequence(
    source: &Source,
    indices: Indices,
    is_triangle: bool,
    budget: &Budget,
) -> Result<Sequence, Diagnostic> {
    let tokens = tokens(source, Lexis::Formula)?;
    refuse_spreadsheet_errors(source, &tokens)?;
    let labelled = content(source, &tokens, indices)?;
    let has_label = outermost(&tokens)
        .any(|(_, token)| token.is(Sign::Equals) && token.span.end <= labelled[0].span.start);
    // Words after an equals sign belong to a formula.
    let (header, whole) = if has_label {
        (None, labelled)
    } else {
        header::split_off(source, labelled)?
    };
    refuse_empty_cells(source, whole)?;
    let starts_blank = [&tokens, whole].iter().any(|tokens| {
        tokens
            .first()
            .is_some_and(|first| first.is([Sign::Newline, Sign::Tab]))
    });
    let purpose = match indices {
        _ if is_triangle => Purpose::Triangle,
        Indices::NAndJ => Purpose::Rows,
        _ => Purpose::Sequence,
    };
    let Some(table) = table::read(source, table::unwrapped(whole), header, purpose)? else {
        return Ok(Sequence {
            body: body(source, whole, indices, has_label, budget)?,
            first_index: None,
            header,
            starts_blank,
        });
    };
    let mut items = table.items;
    items.pop_if(|last| matches!(last, [dots] if dots.is(DOTS)));
    let item = |cell| {
        parse(
            source,
            &comma::join_numbers(source, cell, Setting::Separated)?,
            Dialect::Formula(indices),
            budget,
        )
    };
    Ok(Sequence {
        body: Body::List(items.into_iter().map(item).collect::<Result<_, _>>()?),
        first_index: table.first_index.filter(|_| !is_triangle),
        header,
        starts_blank: false,
    })
}

fn body(
    source: &Source,
    whole: &[Token],
    indices: Indices,
    has_label: bool,
    budget: &Budget,
) -> Result<Body, Diagnostic> {
    let inner = table::unwrapped(whole);
    comma::check_column(source, inner)?;
    let joined = comma::join_numbers(source, inner, Setting::Items)?;
    let has_dots = joined.iter().any(|token| token.is(DOTS));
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
        .position(|item| item.last().is_some_and(|last| last.is(DOTS)))
    {
        Some(dots) if dots > 0 => {
            let mut known = items[..dots].to_vec();
            known.extend(
                items[dots]
                    .split_last()
                    .map(|(_, before)| before)
                    .filter(|before| !before.is_empty()),
            );
            let span = extent(items[dots]);
            // In 0.33… the dots go on with the number, and in 1, 2, …, 9 they leave a gap.
            let ends_list = dots + 1 == items.len()
                && (items[dots].len() == 1
                    || items[dots][items[dots].len() - 2].digits().is_some());
            Ok(Body::Unfinished {
                items: parse_all(known)?,
                dots: span,
                ends_list,
            })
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
        _ => {
            let formula = comma::join_numbers(source, whole, Setting::Items)?;
            refuse_two_sides(source, &formula, has_label)?;
            parse(&formula).map(Body::Single)
        }
    }
}

/// A field of vector notation: one or more statements, each an expression or two with `=` between.
pub(crate) fn statements(source: &Source, budget: &Budget) -> Result<Vec<Vec<Expr>>, Diagnostic> {
    let tokens = tokens(source, Lexis::Vectors)?;
    let statement = |tokens: &[Token]| {
        let expr = parse(source, tokens, Dialect::Vectors, budget)?;
        let has_equals = outermost(tokens).any(|(_, token)| token.is(Sign::Equals));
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
    let lines = split(&tokens, [Sign::Semicolon, Sign::Newline])
        .into_iter()
        .filter(|line| !line.is_empty());
    let statements: Vec<_> = lines.map(statement).collect::<Result<_, _>>()?;
    if statements.is_empty() {
        Err(Diagnostic::new(SyntaxError::NoStatement))
    } else {
        Ok(statements)
    }
}
