//! Lists of coefficients: where their items end, and how they might go on.

use super::Diagnostic;
use super::parser::proper_fraction;
use super::token::{Kind, Token, extent, split};
use crate::algebra::{Budget, Symbol, Value};
use crate::markup::value;

pub(super) fn items(tokens: &[Token]) -> Result<Vec<&[Token]>, Diagnostic> {
    let mut items = Vec::new();
    for line in split(tokens, "\n") {
        let used = line
            .iter()
            .rposition(|token| !token.is(",;\t"))
            .map_or(0, |last| last + 1);
        let line = &line[line
            .iter()
            .take(used)
            .take_while(|token| token.is("\t"))
            .count()..used];
        let cells = split(line, ",;\t");
        if used > 0 && cells.iter().any(|cell| cell.is_empty()) {
            return Err(Diagnostic::at(
                extent(line),
                "The list has an empty place. Type 0 there, or take it out.",
            ));
        }
        items.extend(cells.into_iter().filter(|cell| !cell.is_empty()));
    }
    if let Some(missing) = items
        .iter()
        .find(|item| items.len() > 1 && is_missing(unquoted(item)))
    {
        return Err(Diagnostic::missing(extent(missing)));
    }
    let pieces: Vec<&[Token]> = items
        .iter()
        .flat_map(|item| item.chunk_by(|_, next| !next.spaced))
        .collect();
    let is_mixed = |item: &&[Token]| {
        proper_fraction(&item[1..]).is_some_and(|(length, ..)| length + 1 == item.len())
    };
    if !pieces.iter().all(|piece| is_number(piece)) || items.len() > 1 && items.iter().any(is_mixed)
    {
        return Ok(items);
    }
    if let Some(pair) = pieces
        .windows(2)
        .find(|pair| pair[1][0].spaced && pair[1][0].is_digit_group())
    {
        return Err(Diagnostic::at(
            extent(pair[0]).to(extent(pair[1])),
            "A space does not group digits. Write 1000 or 1_000.",
        ));
    }
    Ok(pieces)
}

fn unquoted(item: &[Token]) -> &[Token] {
    match item {
        [open, inner @ .., close] if open.is("“") && close.is("”") && !inner.is_empty() => {
            inner
        }
        _ => item,
    }
}

/// A spreadsheet's n/a, which would read as a fraction.
fn is_missing(item: &[Token]) -> bool {
    matches!(item, [n, bar, a] if matches!((n.word(), a.word()), (Some("n" | "N"), Some("a" | "A"))) && bar.is("/"))
}

fn is_number(piece: &[Token]) -> bool {
    let is_plain = |token: &Token| matches!(token.kind, Kind::Number(_) | Kind::Vulgar(..));
    let piece = unquoted(piece);
    match &piece[usize::from(piece[0].is("-"))..] {
        [only] => is_plain(only) || only.is("…‥"),
        [whole, rest] => is_plain(whole) && (is_plain(rest) || rest.is("…‥")),
        [above, bar, below] => is_plain(above) && bar.is("/") && is_plain(below),
        _ => false,
    }
}

/// The formula in n of values with a constant difference or ratio.
pub(super) fn progression(values: &[Value], first_n: usize, budget: &Budget) -> Option<String> {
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
