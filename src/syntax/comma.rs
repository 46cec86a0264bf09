//! Decides what each comma between digits is: a decimal mark, a digit group, or a separator.

use super::sign::{CLOSERS, OPENERS, SEPARATORS, STRONG_SEPARATORS, Sign};
use super::token::{Kind, Token, extent, outermost, split};
use super::word::is_function;
use super::{Diagnostic, Source, SyntaxError};

/// What commas may do at one level of brackets.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Setting {
    OneNumber,
    /// Items of a list, arguments of a function, or subscripts.
    Items,
    /// Items that semicolons, tabs or lines separate already.
    Separated,
}

/// Joins the digits around every comma that belongs to a number.
pub(super) fn join_numbers(
    source: &Source,
    tokens: &[Token],
    outer: Setting,
) -> Result<Vec<Token>, Diagnostic> {
    let settings = settings(tokens, outer);
    let mut joined = Vec::new();
    let mut at = 0;
    let mut first_role = None;
    while at < tokens.len() {
        let chain = chain(&tokens[at..]);
        let number = number(source, chain, settings[at])?;
        let is_decimal = chain.len() == 3
            && number.is_some()
            && chain[2].number().is_some_and(|text| !text.contains('.'));
        if is_decimal && settings[at] == Setting::OneNumber {
            ambiguous_pair(source, tokens, at, outer)?;
        }
        if chain.len() > 1
            && settings[at] == Setting::Separated
            && *first_role.get_or_insert(is_decimal) != is_decimal
        {
            return Err(Diagnostic::at(extent(chain), SyntaxError::MixedCommas));
        }
        match number {
            Some(text) => joined.push(Token {
                kind: Kind::Number(text),
                span: extent(chain),
                spaced: chain[0].spaced,
            }),
            None => joined.extend_from_slice(chain),
        }
        at += chain.len();
    }
    Ok(joined)
}

/// Refuses `[1,2]` where it is a whole item, as in `cycle([1,2])`: it looks more like a list than
/// like 1.2.
fn ambiguous_pair(
    source: &Source,
    tokens: &[Token],
    at: usize,
    outer: Setting,
) -> Result<(), Diagnostic> {
    let before = &tokens[..at];
    let after = &tokens[at + 3..];
    let ([before @ .., open], [close, after @ ..]) = (before, after) else {
        return Ok(());
    };
    let stands_alone = before
        .last()
        .is_none_or(|token| token.is(OPENERS) || token.is(SEPARATORS))
        && after
            .first()
            .is_none_or(|token| token.is(CLOSERS) || token.is(SEPARATORS));
    if !(stands_alone
        && close.closes()
        && open.is(OPENERS)
        && !(outer == Setting::OneNumber && open.is(Sign::OpenParen)))
    {
        return Ok(());
    }
    let span = open.span.to(close.span);
    let [one, other] = [at, at + 2].map(|at| source.text(tokens[at].span));
    let readings = [".", ", "]
        .into_iter()
        .take(if outer == Setting::OneNumber { 1 } else { 2 });
    Err(Diagnostic::at(span, SyntaxError::CommaInNumberOrList)
        .offering(readings.map(|mark| source.with(span, &format!("{one}{mark}{other}")))))
}

fn settings(tokens: &[Token], outer: Setting) -> Vec<Setting> {
    let mut levels = vec![outer];
    let mut open = vec![0];
    let mut level_of = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        let level = open.last().copied().unwrap_or(0);
        level_of.push(level);
        if token.opens() {
            let has_items = tokens[..at].last().is_some_and(|before| {
                before.is(Sign::Underscore) || before.word().is_some_and(is_function)
            });
            open.push(levels.len());
            levels.push(if has_items {
                Setting::Items
            } else {
                Setting::OneNumber
            });
        } else if token.closes() {
            open.pop();
        } else if token.is(STRONG_SEPARATORS) {
            levels[level] = Setting::Separated;
        }
    }
    level_of.into_iter().map(|level| levels[level]).collect()
}

/// The first token, and after a number all further numbers that a comma and no space joins to it.
fn chain(tokens: &[Token]) -> &[Token] {
    let links = tokens[1..].chunks_exact(2).take_while(|pair| {
        tokens[0].number().is_some()
            && pair[0].is(Sign::Comma)
            && pair[1].number().is_some()
            && !pair[0].spaced
            && !pair[1].spaced
    });
    &tokens[..=2 * links.count()]
}

fn number(
    source: &Source,
    chain: &[Token],
    setting: Setting,
) -> Result<Option<String>, Diagnostic> {
    let groups: Vec<&str> = chain.iter().filter_map(Token::number).collect();
    let is_plain = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    Ok(match groups[..] {
        _ if setting == Setting::Items => None,
        [whole, decimals] if is_plain(whole) && !decimals.contains('.') => {
            if setting == Setting::OneNumber && decimals.len() == 3 && is_plain(decimals) {
                let span = extent(chain);
                let readings = [format!("{whole}{decimals}"), format!("{whole}.{decimals}")];
                return Err(Diagnostic::at(span, SyntaxError::CommaGroupsOrDecimal)
                    .offering(readings.map(|reading| source.with(span, &reading))));
            }
            Some(format!("{whole}.{decimals}"))
        }
        [whole, decimals]
            if whole
                .split_once('.')
                .is_some_and(|(_, group)| group.len() == 3)
                && is_plain(decimals) =>
        {
            let span = extent(chain);
            let reading = format!("{}.{decimals}", whole.replace('.', ""));
            return Err(Diagnostic::at(span, SyntaxError::PointBeforeComma)
                .offering([source.with(span, &reading)]));
        }
        [first, ref middle @ .., last] => {
            let last_width = last.bytes().take_while(u8::is_ascii_digit).count();
            let grouped = is_plain(first) && first.len() <= 3 && last_width == 3;
            // Groups of two before the last are the Indian way.
            (grouped
                && middle
                    .iter()
                    .all(|group| is_plain(group) && (2..=3).contains(&group.len())))
            .then(|| groups.concat())
        }
        _ => None,
    })
}

/// Refuses a column such as `1,200` above `1,350`, where no cell tells thousands from decimals.
pub(super) fn check_column(source: &Source, tokens: &[Token]) -> Result<(), Diagnostic> {
    let cells = split(tokens, [Sign::Newline, Sign::Tab]);
    let with_comma: Vec<&[Token]> = cells
        .iter()
        .copied()
        .filter(|cell| cell.iter().any(|token| token.is(Sign::Comma)))
        .collect();
    let is_grouped = |cell: &&[Token]| match cell {
        [.., whole, comma, group] if cell.len() <= 4 && comma.is(Sign::Comma) && !group.spaced => {
            whole
                .digits()
                .is_some_and(|digits| digits.len() <= 3 && !digits.starts_with('0'))
                && group.digits().is_some_and(|digits| digits.len() == 3)
        }
        _ => false,
    };
    if cells.len() == 1 || with_comma.is_empty() || !with_comma.iter().all(is_grouped) {
        return Ok(());
    }
    let readings = ["", "."].map(|mark| {
        source.with(
            extent(tokens),
            &source.text(extent(tokens)).replace(',', mark),
        )
    });
    Err(Diagnostic::at(extent(with_comma[0]), SyntaxError::CommaGroupsOrDecimal).offering(readings))
}

/// Refuses a bare list whose commas may as well belong to numbers: `1,5` or `0,5, 1,5` or
/// `0,5n+1,5`.
pub(super) fn check_list(source: &Source, tokens: &[Token]) -> Result<(), Diagnostic> {
    let commas: Vec<usize> = outermost(tokens)
        .filter(|(_, token)| token.is(Sign::Comma))
        .map(|(at, _)| at)
        .collect();
    let between_digits =
        |&at: &usize| at > 0 && chain(&tokens[at - 1..tokens.len().min(at + 2)]).len() == 3;
    let tight: Vec<usize> = commas.iter().copied().filter(between_digits).collect();
    let has_letters = tokens.iter().any(|token| token.word().is_some());
    let has_fractions = tokens.iter().any(|token| {
        token.is(Sign::Slash) || token.number().is_some_and(|text| text.contains('.'))
    });
    let each_alone = tight.windows(2).all(|pair| pair[1] > pair[0] + 2);
    let spaced = commas
        .iter()
        .filter(|&at| tokens.get(at + 1).is_some_and(|next| next.spaced))
        .count();
    let stand_out = tight.len() + spaced == commas.len() && (tight.len() > 1 || spaced == 0);
    let may_be_decimal =
        !tight.is_empty() && each_alone && stand_out && (has_letters || !has_fractions);
    let has_group = tight.iter().any(|at| tokens[at + 1].is_digit_group());
    if !may_be_decimal && !has_group {
        return Ok(());
    }
    let reading = |mark: &str| {
        let marked: Vec<usize> = tight.iter().map(|&at| tokens[at].span.start).collect();
        let character = |(at, typed): (usize, &char)| {
            if marked.binary_search(&at).is_ok() {
                mark.to_owned()
            } else {
                typed.to_string()
            }
        };
        source
            .0
            .iter()
            .enumerate()
            .map(character)
            .collect::<String>()
    };
    let readings = [
        has_group.then_some(""),
        may_be_decimal.then_some("."),
        Some(", "),
    ];
    Err(
        Diagnostic::at(tokens[tight[0]].span, SyntaxError::CommaInNumberOrList)
            .offering(readings.into_iter().flatten().map(reading)),
    )
}
