//! Reads the vector, the masks and the coefficients of Lemma 2.1.

use crate::algebra::{ArithmeticError, Budget, Symbol, Value};
use crate::formula::token::{Token, Underscore, tokens};
use crate::formula::{Diagnostic, Indices, Place, Source, read_sequence};
use crate::markup::{counted, math};
use crate::paper::lemma::{Coefficients, Lemma};
use crate::scene::key;
use crate::scene::reader::{Reader, listed};

const MOST_ENTRIES: usize = 1 << 20;
/// Coefficients beyond this many are computed anew each time, to save memory.
const MOST_STORED: usize = 1 << 18;

pub(super) fn read(reader: &mut Reader) -> Option<Lemma> {
    let (x1, masks) = (first_vector(reader), masks(reader));
    let lengths = x1
        .as_ref()
        .zip(masks.as_ref())
        .and_then(|(x1, masks)| lengths(reader, x1.len(), masks))
        .unwrap_or_default();
    let (a, c) = (
        coefficients(reader, "a", &lengths),
        coefficients(reader, "c", &lengths),
    );
    (!lengths.is_empty()).then_some(Lemma::new(lengths.len().max(1), x1?, masks?, a?, c?))
}

fn first_vector(reader: &mut Reader) -> Option<Vec<Value>> {
    let mut entries: Vec<Value> = reader.attempt("x1", |text, budget| {
        let list = read_sequence(text, Indices::None, 1, budget)?;
        (0..list.list_length().unwrap_or(1))
            .map(|position| {
                list.at(
                    Place {
                        position,
                        ..Place::default()
                    },
                    budget,
                )
            })
            .collect()
    })?;
    if reader.wants_symbols() {
        entries = (1..=entries.len() as u32)
            .map(|j| Value::symbol(Symbol::new('x', &[1, j])))
            .collect();
    }
    reader.echo("x1", vec![math!("(#)", listed(&entries)).after_equals()]);
    Some(entries)
}

fn masks(reader: &mut Reader) -> Option<Vec<Vec<bool>>> {
    let masks = reader.attempt("b", |text, _| parse_masks(text))?;
    let written = |(at, mask): (usize, &Vec<bool>)| {
        math!(
            r"\v{b}_#=(#)\,\,\,",
            at + 2,
            listed(&mask.iter().map(|&passes| passes.into()).collect::<Vec<_>>())
        )
    };
    reader.echo(
        "b",
        masks
            .iter()
            .enumerate()
            .take(2)
            .map(written)
            .chain((masks.len() > 2).then(|| math!("…")))
            .collect(),
    );
    Some(masks)
}

/// `101;11`, `101 11`, `(1,0,1),(1,1)` and `1,0,1; 1,1` are the same two masks.
fn parse_masks(text: &str) -> Result<Vec<Vec<bool>>, Diagnostic> {
    let source = Source::new(text);
    let mut tokens = &tokens(&source, Underscore::Groups)?[..];
    tokens = &tokens[tokens
        .iter()
        .position(|token| token.is("="))
        .map_or(0, |equals| equals + 1)..];
    let is_binary = |token: &Token| {
        token
            .number()
            .is_some_and(|digits| digits.bytes().all(|digit| b"01".contains(&digit)))
    };
    if let Some(stray) = tokens
        .iter()
        .find(|token| !is_binary(token) && !token.is(",;\t\n()[]{}“”"))
    {
        return Err(Diagnostic::at(
            stray.span,
            format!(
                "A mask holds only 0 and 1, not {}. Separate masks like this: 101; 11.",
                source.quote(stray.span)
            ),
        ));
    }
    let is_spelled_out = tokens
        .iter()
        .filter_map(Token::number)
        .all(|digits| digits.len() == 1);
    let groups: Vec<&[Token]> = if is_spelled_out {
        tokens.split(|token| token.is(";\n)]}")).collect()
    } else {
        tokens.chunks(1).collect()
    };
    let mask = |group: &[Token]| {
        group
            .iter()
            .filter_map(Token::number)
            .flat_map(str::bytes)
            .map(|digit| digit == b'1')
            .collect::<Vec<_>>()
    };
    let masks: Vec<Vec<bool>> = groups
        .into_iter()
        .map(mask)
        .filter(|mask| !mask.is_empty())
        .collect();
    if masks.is_empty() {
        Err(Diagnostic::new("Type at least one mask, such as 101."))
    } else {
        Ok(masks)
    }
}

fn lengths(reader: &mut Reader, first: usize, masks: &[Vec<bool>]) -> Option<Vec<usize>> {
    let lengths: Vec<usize> = Lemma::lengths(first, masks)
        .take_while(|&length| length <= MOST_ENTRIES)
        .take(reader.n)
        .collect();
    if lengths.len() < reader.n {
        let cause = format!(
            "With these masks n can be at most {}: the vector may have {}.",
            lengths.len(),
            counted(MOST_ENTRIES, "entry", "entries")
        );
        return reader.refuse(key::N, Diagnostic::new(cause));
    }
    Some(lengths)
}

/// Every coefficient is computed once now, so that a fault is blamed on its field.
fn coefficients(reader: &mut Reader, key: &str, lengths: &[usize]) -> Option<Coefficients> {
    let places = || {
        lengths
            .iter()
            .zip(1..)
            .skip(1)
            .flat_map(|(&length, k)| (1..=length).map(move |j| (k, j)))
    };
    let (formula, stored) =
        reader.coefficients(key, Indices::NAndJ, 2, &mut places().take(MOST_STORED))?;
    reader.attempt(key, |_, budget| {
        places()
            .enumerate()
            .skip(MOST_STORED)
            .try_for_each(|(position, (n, j))| {
                formula.at(Place { n, j, position }, budget).map(drop)
            })
    })?;
    let starts: Vec<usize> = lengths
        .iter()
        .skip(1)
        .scan(0, |next, length| {
            Some(std::mem::replace(next, *next + length))
        })
        .collect();
    Some(Box::new(move |k, index, budget: &Budget| {
        let position = starts[k - 2] + index;
        stored.get(position).map_or_else(
            || {
                formula
                    .at(
                        Place {
                            n: k,
                            j: index + 1,
                            position,
                        },
                        budget,
                    )
                    .map_err(|_| ArithmeticError::OutOfWork)
            },
            |value| Ok(value.clone()),
        )
    }))
}
