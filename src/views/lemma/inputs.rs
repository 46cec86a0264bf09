//! Reads the vector, the masks and the coefficients of Lemma 2.1.

use crate::algebra::{ArithmeticError, Budget, Symbol, Value};
use crate::eval::{Place, read_sequence};
use crate::link::key;
use crate::markup::{Math, Notation, math};
use crate::model::{Entries, Lemma};
use crate::syntax::{Indices, parse_masks};
use crate::views::echo::{Echo, listed};
use crate::views::error::InputError;
use crate::views::reader::Reader;

const MOST_ENTRIES: usize = 1 << 20;
/// Coefficients beyond this many are computed anew each time, to save memory.
const MOST_STORED: usize = 1 << 18;

pub(super) fn read(reader: &mut Reader) -> Option<Lemma> {
    let x1 = first_vector(reader);
    let masks = masks(reader);
    let lengths = x1
        .as_ref()
        .zip(masks.as_ref())
        .and_then(|(x1, masks)| lengths(reader, x1.len(), masks))
        .unwrap_or_default();
    let a = coefficients(reader, "a", &lengths);
    let c = coefficients(reader, "c", &lengths);
    (!lengths.is_empty()).then_some(Lemma::new(lengths.len().max(1), x1?, masks?, a?, c?))
}

fn first_vector(reader: &mut Reader) -> Option<Vec<Value>> {
    let mut entries: Vec<Value> = reader
        .list("x1", |text, budget| {
            read_sequence(text, Indices::None, 1, budget)
        })?
        .1;
    if reader.wants_symbols() {
        entries = (1..=entries.len() as u32)
            .map(|j| Value::symbol(Symbol::new('x', &[1, j])))
            .collect();
    }
    let vector = listed(&entries, reader.scene.notation())
        .between('(', ')')
        .after_equals();
    let echo = Echo::Worded {
        clause: vec![math!(r"\v{x}_1#", vector)],
        pieces: vec![vector],
    };
    reader.echo("x1", echo, &[]);
    Some(entries)
}

fn masks(reader: &mut Reader) -> Option<Vec<Vec<bool>>> {
    let masks = reader.read("b", |text, _| parse_masks(text))?;
    let written = |(at, mask): (usize, &Vec<bool>)| {
        math!(
            r"\v{b}_#=(#)",
            at + 2,
            listed(
                &mask.iter().map(|&passes| passes.into()).collect::<Vec<_>>(),
                Notation::Fractions
            )
        )
    };
    let shown = masks.iter().enumerate().take(2).map(written);
    let pieces = shown.chain((masks.len() > 2).then(|| math!("…"))).collect();
    let pieces = Math::listed(pieces, &math!(r",\,\,"));
    let clause = pieces.clone();
    reader.echo("b", Echo::Worded { pieces, clause }, &[]);
    Some(masks)
}

fn lengths(reader: &mut Reader, first: usize, masks: &[Vec<bool>]) -> Option<Vec<usize>> {
    let lengths: Vec<usize> = Lemma::lengths(first, masks)
        .take_while(|&length| length <= MOST_ENTRIES)
        .take(reader.n)
        .collect();
    if lengths.len() < reader.n {
        return reader.refuse(
            key::N,
            InputError::MasksTooLong {
                most: lengths.len(),
                entries: MOST_ENTRIES,
            },
        );
    }
    Some(lengths)
}

/// Every coefficient is computed once now, so that an error is blamed on its field.
fn coefficients(reader: &mut Reader, key: &'static str, lengths: &[usize]) -> Option<Entries> {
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
