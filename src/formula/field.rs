//! The whole text of a field: perhaps a label, then one formula or a list.

use super::comma::{self, STRONG_SEPARATORS, Setting};
use super::evaluate::Failure;
use super::expr::Expr;
use super::parser::{parse, proper_fraction};
use super::token::{Kind, Token, Underscore, extent, outermost, split, tokens};
use super::{Indices, Place, Problem, Source, Span, word};
use crate::algebra::{Budget, Symbol, Value};
use crate::markup::{Math, counted, value};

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
pub(crate) fn read_number(text: &str, budget: &Budget) -> Result<Formula, Problem> {
    let source = Source::new(text);
    let tokens = tokens(&source, Underscore::Groups)?;
    let tokens = comma::join_numbers(&source, content(&source, &tokens, Indices::None)?, Setting::OneNumber)?;
    let body = Body::Single(parse(&source, &tokens, Indices::None, budget)?);
    Ok(Formula { source, indices: Indices::None, body })
}

/// Reads a field that takes a formula in the indices, or a list whose first item stands at `first_n`.
pub(crate) fn read_sequence(text: &str, indices: Indices, first_n: usize, budget: &Budget) -> Result<Formula, Problem> {
    let source = Source::new(text);
    let tokens = tokens(&source, Underscore::Groups)?;
    let whole = content(&source, &tokens, indices)?;
    let inner = match whole {
        [open, inner @ .., _]
            if open.is("([{⟨")
                && outermost(whole).nth(1).is_some_and(|(at, last)| at + 1 == whole.len() && last.closes()) =>
        {
            inner
        }
        _ => whole,
    };
    let joined = comma::join_numbers(&source, inner, Setting::Items)?;
    let has_dots = joined.iter().any(|token| token.is("…‥"));
    if inner.len() == whole.len() && !has_dots && !outermost(inner).any(|(_, token)| token.is(STRONG_SEPARATORS)) {
        comma::check_list(&source, inner)?;
    }
    let items = items(&joined)?;
    let parse = |tokens: &[Token]| parse(&source, tokens, indices, budget);
    let body = match items.iter().position(|item| item.last().is_some_and(|last| last.is("…‥"))) {
        Some(dots) if dots > 0 => {
            let mut known = items[..dots].to_vec();
            known.extend(items[dots].split_last().map(|(_, before)| before).filter(|before| !before.is_empty()));
            let body = Body::List(known.into_iter().map(parse).collect::<Result<_, _>>()?);
            let span = extent(items[dots]);
            return Err(Formula { source, indices, body }.doubt_dots(span, first_n, budget));
        }
        _ if items.len() > 1 => Body::List(items.into_iter().map(parse).collect::<Result<_, _>>()?),
        _ => Body::Single(parse(&comma::join_numbers(&source, whole, Setting::Items)?)?),
    };
    Ok(Formula { source, indices, body })
}

/// The tokens without a leading `a_n =` and without separators at either end.
fn content<'a>(source: &Source, mut tokens: &'a [Token], indices: Indices) -> Result<&'a [Token], Problem> {
    while let [rest @ .., last] = tokens
        && last.is(",;\t\n.")
    {
        tokens = rest;
    }
    tokens = &tokens[tokens.iter().take_while(|token| token.is("\t\n")).count()..];
    if let Some((equals, _)) = outermost(tokens).find(|(_, token)| token.is("="))
        && is_label(source, &tokens[..equals], &tokens[equals + 1..], indices)?
    {
        tokens = &tokens[equals + 1..];
    }
    if tokens.is_empty() { Err(Problem::new("There is nothing to read here yet.")) } else { Ok(tokens) }
}

fn is_label(source: &Source, left: &[Token], right: &[Token], indices: Indices) -> Result<bool, Problem> {
    let Some((name, rest)) = left.split_first() else { return Ok(true) };
    let is_index = matches!(name.word(), Some("n" | "N" | "j" | "k")) && indices != Indices::None;
    let is_name = name.word().and_then(word::letter).is_some() && !is_index;
    if !is_name || !rest.first().is_none_or(|next| next.is("_([") || next.digits().is_some()) {
        return Ok(false);
    }
    if rest
        .iter()
        .any(|token| token.is("+-*/") || token.word().is_some() && rest.iter().any(|other| other.number().is_some()))
    {
        return Err(Problem::at(extent(left), "This label shifts the index. Type the coefficient at n itself."));
    }
    if let Some(renamed) = with_own_indices(source, rest, right, indices) {
        return Err(
            Problem::at(extent(left), "This label names its index otherwise; here the index is n.").offering([renamed])
        );
    }
    let mentions_itself = right.windows(2).any(|pair| pair[0].kind == name.kind && pair[1].is("_("));
    if indices != Indices::None
        && mentions_itself
        && !left.iter().map(|token| &token.kind).eq(right.iter().map(|token| &token.kind))
    {
        let cause =
            format!("{} is defined by itself. This field takes a formula in n, or a list.", source.quote(extent(left)));
        return Err(Problem::at(extent(right), cause));
    }
    Ok(true)
}

/// The formula of `c_k = 2k` in n and j, if it uses a letter that its label gives another role.
fn with_own_indices(source: &Source, label: &[Token], formula: &[Token], indices: Indices) -> Option<String> {
    let roles: Vec<(&str, &str)> =
        label.iter().filter_map(Token::word).zip(["n", "j"]).filter(|_| indices != Indices::None).collect();
    let is_own = |typed: &str, own: &str| typed.eq_ignore_ascii_case(own) || (typed, own) == ("k", "j");
    let own_name = |token: &Token| {
        roles.iter().find(|(typed, own)| token.word() == Some(typed) && !is_own(typed, own)).map(|role| role.1)
    };
    let (mut text, mut done) = (String::new(), formula.first()?.span.start);
    for (span, own) in formula.iter().filter_map(|token| Some((token.span, own_name(token)?))) {
        text += &(source.text(Span { start: done, end: span.start }) + own);
        done = span.end;
    }
    (!text.is_empty()).then(|| text + &source.text(Span { start: done, end: extent(formula).end }))
}

fn items(tokens: &[Token]) -> Result<Vec<&[Token]>, Problem> {
    let mut items = Vec::new();
    for line in split(tokens, "\n") {
        let used = line.iter().rposition(|token| !token.is(",;\t")).map_or(0, |last| last + 1);
        let line = &line[line.iter().take(used).take_while(|token| token.is("\t")).count()..used];
        let cells = split(line, ",;\t");
        if used > 0 && cells.iter().any(|cell| cell.is_empty()) {
            return Err(Problem::at(extent(line), "The list has an empty place. Type 0 there, or take it out."));
        }
        items.extend(cells.into_iter().filter(|cell| !cell.is_empty()));
    }
    if let Some(missing) = items.iter().find(|item| items.len() > 1 && is_missing(item)) {
        return Err(Problem::at(extent(missing), "A value is missing here. Type a number in its place."));
    }
    let pieces: Vec<&[Token]> = items.iter().flat_map(|item| item.chunk_by(|_, next| !next.spaced)).collect();
    let is_mixed = |item: &&[Token]| proper_fraction(&item[1..]).is_some_and(|(length, ..)| length + 1 == item.len());
    if !pieces.iter().all(|piece| is_number(piece)) || items.len() > 1 && items.iter().any(is_mixed) {
        return Ok(items);
    }
    if let Some(pair) = pieces.windows(2).find(|pair| {
        pair[1][0].spaced && pair[1][0].digits().is_some_and(|digits| digits.len() == 3 && digits.starts_with('0'))
    }) {
        return Err(Problem::at(
            extent(pair[0]).to(extent(pair[1])),
            "A space does not group digits. Write 1000 or 1_000.",
        ));
    }
    Ok(pieces)
}

/// A spreadsheet's n/a, which would read as a fraction.
fn is_missing(item: &[Token]) -> bool {
    matches!(item, [n, bar, a] if matches!((n.word(), a.word()), (Some("n" | "N"), Some("a" | "A"))) && bar.is("/"))
}

fn is_number(piece: &[Token]) -> bool {
    let is_plain = |token: &Token| matches!(token.kind, Kind::Number(_) | Kind::Vulgar(..));
    match &piece[usize::from(piece[0].is("-"))..] {
        [only] => is_plain(only) || only.is("…‥"),
        [whole, rest] => is_plain(whole) && (is_plain(rest) || rest.is("…‥")),
        [above, bar, below] => is_plain(above) && bar.is("/") && is_plain(below),
        _ => false,
    }
}

impl Formula {
    pub(crate) fn at(&self, place: Place, budget: &Budget) -> Result<Value, Problem> {
        let expr = match &self.body {
            Body::Single(expr) => expr,
            Body::List(items) => items.get(place.position).ok_or_else(|| self.too_short(items, place))?,
        };
        expr.evaluate(place, budget).map_err(|Failure { span, reason }| {
            Problem::at(span, format!("{} has no value{}: {reason}.", self.source.quote(span), self.describe(place)))
        })
    }

    /// How many items there are, if this is a list.
    pub(crate) fn list_length(&self) -> Option<usize> {
        if let Body::List(items) = &self.body { Some(items.len()) } else { None }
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
        let texts: Vec<String> = items.iter().map(|item| self.source.text(item.span)).collect();
        let has_decimal_commas = texts.iter().any(|text| text.contains(','));
        format!("cycle({})", texts.join(if has_decimal_commas { "; " } else { ", " }))
    }

    fn too_short(&self, items: &[Expr], place: Place) -> Problem {
        let cause = format!(
            "The list ends after {}, so it has none{}.",
            counted(items.len(), "item", "items"),
            self.describe(place)
        );
        Problem::at(self.source.whole(), cause).offering([self.as_cycle(items)])
    }

    /// `1, 2, 3, …` may repeat, or go on by its constant difference or ratio.
    fn doubt_dots(&self, span: Span, first_n: usize, budget: &Budget) -> Problem {
        let problem = Problem::at(span, "Dots do not say how the list goes on.");
        let Body::List(items) = &self.body else { return problem };
        let values: Option<Vec<Value>> =
            items.iter().map(|item| item.evaluate(Place::default(), budget).ok()).collect();
        let formula =
            values.filter(|_| self.indices == Indices::N).and_then(|values| progression(&values, first_n, budget));
        problem.offering(formula.into_iter().chain([self.as_cycle(items)]))
    }
}

fn progression(values: &[Value], first_n: usize, budget: &Budget) -> Option<String> {
    let constant = |step: &dyn Fn(&Value, &Value) -> Option<Value>| {
        let steps: Vec<Value> = values.windows(2).map(|pair| step(&pair[0], &pair[1])).collect::<Option<_>>()?;
        steps.first().filter(|first| steps.iter().all(|other| other == *first)).cloned()
    };
    let first = values.first()?;
    if let Some(difference) = constant(&|earlier, later| later.minus(earlier, budget).ok()) {
        let n = Value::symbol(Symbol::new('n', &[])).minus(&first_n.into(), budget).ok()?;
        return Some(value::exact(&n.times(&difference, budget).ok()?.plus(first, budget).ok()?));
    }
    let ratio = constant(&|earlier, later| later.over(earlier, budget).ok())?;
    Some(format!("({})*({})^(n-{first_n})", value::exact(first), value::exact(&ratio)))
}
