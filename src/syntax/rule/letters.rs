//! Letters that are no symbols: abbreviations, an x for "times", and slips of the shift key.

use crate::algebra::Budget;
use crate::syntax::definition::{Case, Definition, Named};
use crate::syntax::keyword::Keyword;
use crate::syntax::names::Names;
use crate::syntax::token::Token;
use crate::syntax::{Diagnostic, Expr, Form, MAX_DEPTH, Operator, Source, Span, SyntaxError};

/// What a part of an expression costs to copy. This bounds what abbreviations can grow to.
pub(super) const COPYING_COST: u64 = 2000;

fn declaring(source: &Source, letter: char) -> String {
    format!(
        "{}; {letter} is a symbol",
        source
            .text(source.whole())
            .trim_end_matches(['.', ';', ',', ' ', '\n'])
    )
}

/// In `2 x u(n)` and `u(n)x2` the x may be a sign. It is a symbol if it also stands elsewhere, or
/// holds to one side as in Chebyshev's `2x T(n-1)`.
pub(super) fn refuse_x_for_times(
    source: &Source,
    tokens: &[Token],
    names: &Names,
    symbols: &[char],
) -> Result<(), Diagnostic> {
    let is_operand = |token: &Token| token.word().and_then(Keyword::named).is_none();
    let is_between = |at: usize| match &tokens[at.saturating_sub(1)..] {
        [before, x, after, ..] if at > 0 => {
            let starts_operand = after.sign().is_none() || after.opens();
            before.ends_operand()
                && starts_operand
                && is_operand(before)
                && is_operand(after)
                && x.spaced == after.spaced
        }
        _ => false,
    };
    for letter in ['x', 'X'] {
        let places: Vec<usize> = (0..tokens.len())
            .filter(|&at| tokens[at].letter() == Some(letter))
            .collect();
        let Some(&first) = places.first() else {
            continue;
        };
        if symbols.contains(&letter)
            || names.sequence_named(&tokens[first]).is_some()
            || !places.iter().all(|&at| is_between(at))
        {
            continue;
        }
        let product = source.with_each(places.iter().map(|&at| (tokens[at].span, "*".to_owned())));
        let error = source.blame(tokens[first].span, SyntaxError::TimesOrSymbol);
        return Err(error.offering([product, declaring(source, letter)]));
    }
    Ok(())
}

/// A letter whose value changes with the index, as in "where r = (n+1)/n", is no constant.
pub(super) fn put_in_abbreviations(
    source: &Source,
    definition: &mut Definition,
    budget: &Budget,
) -> Result<(), Diagnostic> {
    let mut running: Vec<char> = definition
        .cases
        .iter()
        .flat_map(|case| definition.variables(case))
        .collect();
    running.dedup();
    let changes = |named: &Named| {
        !named.value.index_letters().is_empty()
            || named
                .value
                .free_letters()
                .iter()
                .any(|letter| running.contains(letter))
    };
    while let Some(at) = definition.constants.iter().position(changes) {
        let Named { letter, value } = definition.constants.remove(at);
        let is_used = |expr: &Expr| expr.find_free(letter).is_some();
        if is_used(&value)
            || definition.is_constant(letter)
            || definition
                .values
                .iter()
                .any(|stated| is_used(&stated.value))
        {
            return Err(source.blame(value.span, SyntaxError::ChangingConstant));
        }
        if !formulas(definition).any(is_used) && value.has_term() {
            // c = a(n+1) - a(n) is an equation.
            definition.cases.push(Case::new(letter.into(), value));
            continue;
        }
        let size = value.parts().count() as u64;
        let fits = formulas(definition).all(|part| {
            let uses = part
                .parts()
                .filter(|part| part.as_letter() == Some(letter))
                .count() as u64;
            budget.charge(uses * size * COPYING_COST).is_ok()
                && part.height() + value.height() <= MAX_DEPTH
        });
        if !fits {
            return Err(source.blame(value.span, SyntaxError::TooMuchToRead));
        }
        for case in &mut definition.cases {
            case.substitute(letter, &value);
        }
        for named in &mut definition.constants {
            named.value = named.value.substituted(letter, &value);
        }
    }
    Ok(())
}

pub(super) fn formulas(definition: &Definition) -> impl Iterator<Item = &Expr> {
    definition
        .cases
        .iter()
        .flat_map(Case::parts)
        .chain(definition.constants.iter().map(|named| &named.value))
}

pub(super) fn refuse_strays(
    source: &Source,
    tokens: &[Token],
    definition: &Definition,
) -> Result<(), Diagnostic> {
    let respelled = |typed: &str, meant: &str| {
        let places = tokens.iter().filter(|token| token.word() == Some(typed));
        source.with_each(places.map(|token| (token.span, meant.to_owned())))
    };
    if let Some((span, typed, meant)) = twin_sequence(tokens, definition) {
        return Err(source
            .blame(span, SyntaxError::OtherCase)
            .offering([respelled(typed, meant)]));
    }
    for case in &definition.cases {
        refuse_outside_series(source, case, definition)?;
        let variables = definition.variables(case);
        let allowed = if definition.sequences.iter().any(|name| name.has_two_indices) {
            2
        } else {
            1
        };
        if variables.len() > allowed {
            let whole = case.left.span.to(case.right.span);
            let error = source.blame(whole, SyntaxError::SeveralIndices);
            return Err(error.offering([respelled(
                &variables[allowed].to_string(),
                &variables[0].to_string(),
            )]));
        }
        let (Some(&variable), Some(stray)) = (variables.first(), stray_in(case, definition)) else {
            continue;
        };
        let Form::Symbol(letter, subscripts) = &stray.form else {
            continue;
        };
        let name = &definition.sequences[0];
        let (error, mended): (fn(String) -> SyntaxError, String) = if !subscripts.is_empty() {
            (
                SyntaxError::OtherCase,
                respelled(&letter.to_string(), &name.word),
            )
        } else if name.word == letter.to_string() {
            (
                SyntaxError::TermOrSymbol,
                with_indices(source, case, *letter, variable),
            )
        } else {
            (
                SyntaxError::IndexOrSymbol,
                respelled(&letter.to_string(), &variable.to_string()),
            )
        };
        return Err(source
            .blame(stray.span, error)
            .offering([mended, declaring(source, *letter)]));
    }
    Ok(())
}

/// Of two sequences that differ only in case: the place of one, its name and that of the other.
/// A system may have both s and S, but then each has its equation and its start.
fn twin_sequence<'a>(
    tokens: &[Token],
    definition: &'a Definition,
) -> Option<(Span, &'a str, &'a str)> {
    let [main, others @ ..] = &definition.sequences[..] else {
        return None;
    };
    let twin = others
        .iter()
        .find(|other| other.word.eq_ignore_ascii_case(&main.word))?;
    let uses = |word: &'a str| {
        tokens
            .iter()
            .filter(move |token| token.word() == Some(word))
    };
    // The rarer spelling is the slip.
    let (typed, meant) = if uses(&twin.word).count() > uses(&main.word).count() {
        (&main.word, &twin.word)
    } else {
        (&twin.word, &main.word)
    };
    let token = uses(typed).next()?;
    (definition.cases.len() < 2).then_some((token.span, typed, meant))
}

fn refuse_outside_series(
    source: &Source,
    case: &Case,
    definition: &Definition,
) -> Result<(), Diagnostic> {
    let variable = definition.variables(case).first().copied();
    let sides = [&case.left, &case.right];
    let mut summed = Vec::new();
    for part in sides.into_iter().flat_map(Expr::parts) {
        if let Form::Series(series) = &part.form
            && !summed.contains(&series.variable)
        {
            summed.push(series.variable);
        }
    }
    summed.retain(|&letter| {
        Some(letter) != variable
            && !definition.is_constant(letter)
            && !definition.symbols.contains(&letter)
    });
    match summed
        .into_iter()
        .find_map(|letter| sides.iter().find_map(|side| side.find_free(letter)))
    {
        Some(stray) => Err(source.blame(stray.span, SyntaxError::OutsideSeries)),
        None => Ok(()),
    }
}

/// The letters that a text of this rule has to declare as symbols, so that it reads back.
pub(super) fn doubtful_symbols(definition: &Definition) -> Vec<char> {
    let mut declared = Definition {
        symbols: Vec::new(),
        ..definition.clone()
    };
    for case in &definition.cases {
        while let Some(Form::Symbol(letter, _)) = stray_in(case, &declared).map(|stray| &stray.form)
        {
            declared.symbols.push(*letter);
        }
    }
    declared.symbols
}

/// A symbol that is more likely the index or the sequence, mistyped.
fn stray_in<'a>(case: &'a Case, definition: &Definition) -> Option<&'a Expr> {
    let variables = definition.variables(case);
    let (&[variable], Some(name)) = (&variables[..], definition.sequences.first()) else {
        return None;
    };
    // A letter that a starting value or a constant has is a symbol for sure.
    let values = definition
        .values
        .iter()
        .map(|stated| &stated.value)
        .chain(&definition.listed);
    let values = values.chain(definition.constants.iter().map(|named| &named.value));
    let is_open = |letter: char| {
        letter != variable
            && !definition.symbols.contains(&letter)
            && !definition.is_constant(letter)
            && values
                .clone()
                .all(|value| value.find_free(letter).is_none())
    };
    let find = |letter: char, skips: &dyn Fn(&Expr, usize) -> bool| {
        if !is_open(letter) || !case.has_letter(letter) {
            return None;
        }
        case.parts()
            .find_map(|part| find_letter(part, letter, skips))
    };
    let sides = [&case.left, &case.right];
    let is_index = |expr: &Expr, _| expr.is_term();
    // A rule that computes with its own index as well knows the difference: (n - k + 1)/k.
    if sides
        .iter()
        .all(|side| find_letter(side, variable, &is_index).is_none())
    {
        let twin = if variable.is_lowercase() {
            variable.to_ascii_uppercase()
        } else {
            variable.to_ascii_lowercase()
        };
        // A capital divisor is a population or a capacity: x(n)/N.
        let is_capacity = |expr: &Expr, at: usize| {
            twin.is_uppercase() && operator_before(expr, at) == Some(Operator::Over)
        };
        let is_index_like = twin.eq_ignore_ascii_case(&'n') || twin.is_lowercase();
        if is_index_like && let Some(stray) = find(twin, &is_capacity) {
            return Some(stray);
        }
        if let Some(stray) = find('n', &|_, _| false) {
            return Some(stray);
        }
    }
    let letter = name.word.parse::<char>().ok()?;
    // In a·a(n-1) + b the letter is a coefficient.
    let is_coefficient = |expr: &Expr, at: usize| {
        let operands = expr.operands();
        operator_before(expr, 1) == Some(Operator::Times)
            && operands[at].as_letter().is_some()
            && operands[at..].iter().any(|operand| operand.is_term())
    };
    let is_twin = |form: &Form| match form {
        Form::Symbol(other, subscripts) => {
            let runs = subscripts
                .iter()
                .any(|subscript| subscript.find_free(variable).is_some());
            *other != letter && other.eq_ignore_ascii_case(&letter) && runs && is_open(*other)
        }
        _ => false,
    };
    find(letter, &is_coefficient).or_else(|| case.parts().find_map(|part| part.find(&is_twin)))
}

fn operator_before(expr: &Expr, operand: usize) -> Option<Operator> {
    match &expr.form {
        Form::Chain(_, rest) => Some(rest.get(operand.checked_sub(1)?)?.0),
        _ => None,
    }
}

/// The first place of a letter, outside the operands that `skips` names by their parent and number.
fn find_letter<'a>(
    expr: &'a Expr,
    letter: char,
    skips: &dyn Fn(&Expr, usize) -> bool,
) -> Option<&'a Expr> {
    if expr.as_letter() == Some(letter) {
        return Some(expr);
    }
    let operands = expr.operands().into_iter().enumerate();
    operands
        .filter(|(_, operand)| operand.find_free(letter).is_some())
        .filter(|(at, _)| !skips(expr, *at))
        .find_map(|(_, operand)| find_letter(operand, letter, skips))
}

/// With the term before the newest wherever the sequence's letter stands bare.
fn with_indices(source: &Source, case: &Case, letter: char, variable: char) -> String {
    let is_shifted = case
        .left
        .term_index()
        .is_some_and(|index| index.as_letter().is_none());
    let term = if is_shifted {
        format!("{letter}({variable})")
    } else {
        format!("{letter}({variable}-1)")
    };
    let bare = case
        .parts()
        .flat_map(Expr::parts)
        .filter(|part| part.as_letter() == Some(letter));
    let mut spans: Vec<Span> = bare.map(|part| part.span).collect();
    tiny_sort::stable::sort_by_key(&mut spans, |span| span.start);
    source.with_each(spans.into_iter().map(|span| (span, term.clone())))
}
