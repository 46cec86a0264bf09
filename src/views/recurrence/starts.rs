//! The starting values that a rule leaves out: which are missing, and the list that gives them.
//!
//! The list counts from the first index. Between semicolons an item may be empty, which is how the
//! page's fields, one for each value, share the key `start`.

use serde::{Deserialize, Serialize};

use crate::algebra::{Budget, MILLION, Value};
use crate::eval::{Exact, Failure, Undefined, read_number, read_sequence, value_of};
use crate::inputs::rule::{Fault, Rule, StepError, undefined};
use crate::markup::Math;
use crate::markup::value::exact_within;
use crate::syntax::{Diagnostic, Expr, Indices, MAX_LENGTH, Source};
use crate::views::error::InputError;
use crate::views::reader::Reader;
use crate::views::wording::enumerated;

/// How many indices are looked through for missing values.
const SEARCHED: i64 = 200;
const SEARCH_WORK: u64 = 10 * MILLION;
/// With more fields than this, the list stays one field.
const MOST_SLOTS: usize = 24;

/// One item of the list.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Slot {
    /// `None` where the rule gives the value, so that no field is needed.
    pub(crate) label: Option<Math>,
    pub(crate) text: String,
}

/// The text of the list with one item changed.
pub(crate) fn with_slot(items: &[String], at: usize, text: &str) -> String {
    let mut items = items.to_vec();
    items.resize(items.len().max(at + 1), String::new());
    text.clone_into(&mut items[at]);
    items.truncate(
        items
            .iter()
            .rposition(|item| !item.is_empty())
            .map_or(0, |last| last + 1),
    );
    match &items[..] {
        // Alone, 1,5 would be a list.
        [only] if only.contains([',', ' ']) && !only.contains(';') => format!("{only};"),
        _ => items.join("; "),
    }
}

pub(super) fn values_of(
    listed: &[Expr],
    rule: &Rule,
    source: &Source,
    budget: &Budget,
) -> Result<Vec<Option<Value>>, Diagnostic> {
    listed
        .iter()
        .map(|item| {
            value_of(item, &rule.constants, budget)
                .map(Some)
                .map_err(|failure| undefined(source, failure))
        })
        .collect()
}

/// 0, unless the rule states a value, or begins by itself at 1 as in "a(n) = … for n ≥ 1".
pub(super) fn default_first(rule: &Rule, has_list: bool) -> i64 {
    let budget = Budget::new(SEARCH_WORK);
    let step = |index| rule.step(&Exact::without_terms(&budget), index).map(drop);
    let begins_at_one = || {
        matches!(
            step(0),
            Err(StepError {
                fault: Fault::NoCase,
                ..
            })
        ) && step(1).is_ok()
    };
    if rule.stated.is_empty() && !has_list && begins_at_one() {
        1
    } else {
        rule.first
    }
}

/// Where the rule lacks as many values as `0,1` has parts, its commas are not decimal.
/// A table with indices has each value at its own.
fn read_list(
    text: &str,
    lacking: usize,
    first: i64,
    budget: &Budget,
) -> Result<Vec<Option<Value>>, Diagnostic> {
    if text.trim().is_empty() {
        return Ok(Vec::new());
    }
    if text.contains(';') && !text.trim_start().starts_with(['[', '{']) {
        let item = |item: &str| {
            (!item.trim().is_empty())
                .then(|| read_number(item, budget)?.value(budget))
                .transpose()
        };
        return text
            .split(';')
            .map(item)
            .collect::<Result<_, _>>()
            .map_err(Diagnostic::flattened);
    }
    let text = if text.split(',').count() == lacking {
        text.replace(',', ", ")
    } else {
        text.to_owned()
    };
    let list = read_sequence(&text, Indices::None, 0, budget)?;
    let gap = list.first_index().map_or(0, |index| index - first);
    let gap = usize::try_from(gap)
        .ok()
        .filter(|&gap| gap < MOST_SLOTS)
        .ok_or(InputError::TableBesideFirst(first + gap))?;
    Ok(std::iter::repeat_n(None, gap)
        .chain(list.values(budget)?.into_iter().map(Some))
        .collect())
}

/// Adds the values of `start`, and those that the rule lists without indices. Returns notes on
/// them, or `None` if any is faulty or missing.
pub(super) fn fill(
    reader: &mut Reader,
    rule: &mut Rule,
    listed: Vec<Option<Value>>,
) -> Option<Vec<String>> {
    state(rule, &listed);
    let own = rule.clone();
    let lacking = missing(&own);
    let text = reader.scene.text("start");
    let mut items = reader.read("start", |text, budget| {
        read_list(text, lacking.len(), own.first, budget)
    });
    if let Some(items) = items
        .as_mut()
        .filter(|items| items.len() == lacking.len() && !text.contains(';'))
    {
        // A list may also hold just the values that the rule lacks.
        let mut values = std::mem::take(items).into_iter();
        let indices = lacking
            .last()
            .into_iter()
            .flat_map(|&last| own.first..=last);
        items.extend(
            indices.map(|index| lacking.contains(&index).then(|| values.next()?).flatten()),
        );
    }
    let overruled = items
        .as_ref()
        .map(|items| state(rule, items))
        .unwrap_or_default();
    let note = |&index: &i64| {
        format!(
            "The rule itself states {}, so the list’s value for it is not used.",
            own.sequence.at(index).plain()
        )
    };
    let notes = overruled.iter().map(note).collect();
    reader.form.slots = slots(&own, &lacking, &text, items.as_deref());
    items?;
    match &missing(rule)[..] {
        [] => Some(notes),
        indices if reader.wants_symbols() => {
            rule.stated
                .extend(indices.iter().map(|&index| (index, Value::ONE)));
            Some(notes)
        }
        indices => {
            let names = enumerated(indices.iter().map(|&index| rule.sequence.at(index).plain()));
            reader.refuse(
                "start",
                InputError::MissingStarts {
                    names,
                    count: indices.len(),
                },
            )
        }
    }
}

/// Returns the indices at which the rule states something else.
fn state(rule: &mut Rule, items: &[Option<Value>]) -> Vec<i64> {
    let given = (rule.first..)
        .zip(items)
        .filter_map(|(index, item)| Some((index, item.as_ref()?)));
    given
        .filter(|&(index, value)| {
            rule.stated.entry(index).or_insert_with(|| value.clone()) != value
        })
        .map(|(index, _)| index)
        .collect()
}

fn slots(rule: &Rule, lacking: &[i64], text: &str, items: Option<&[Option<Value>]>) -> Vec<Slot> {
    let as_one_field = || {
        vec![Slot {
            label: Some(Math::new(r"\text{start}")),
            text: text.to_owned(),
        }]
    };
    let written = |item: &Option<Value>| match item {
        Some(value) => exact_within(value, MAX_LENGTH),
        None => Some(String::new()),
    };
    let texts: Vec<String> = match items {
        Some(items) if items.len() > 1 && !text.contains(';') => {
            match items.iter().map(written).collect() {
                Some(texts) => texts,
                None => return as_one_field(),
            }
        }
        _ if text.trim().is_empty() => Vec::new(),
        _ => text
            .trim_end_matches(';')
            .split(';')
            .map(|item| item.trim().to_owned())
            .collect(),
    };
    let count = lacking
        .last()
        .map_or(0, |last| (last + 1 - rule.first).max(0) as usize)
        .max(texts.len());
    if count > MOST_SLOTS {
        return as_one_field();
    }
    let slot = |at: usize| {
        let index = rule.first + at as i64;
        let text = texts.get(at).cloned().unwrap_or_default();
        Slot {
            label: (lacking.contains(&index) || !text.is_empty()).then(|| rule.sequence.at(index)),
            text,
        }
    };
    (0..count).map(slot).collect()
}

/// The early indices at which the rule needs a value that nothing gives. It goes on past each with
/// a value that stands in for it.
fn missing(rule: &Rule) -> Vec<i64> {
    let budget = Budget::new(SEARCH_WORK);
    let base = rule.base();
    let order = rule
        .equations
        .iter()
        .map(|equation| equation.order)
        .max()
        .unwrap_or(0);
    let period = rule
        .equations
        .iter()
        .map(|equation| equation.newest.stride)
        .max()
        .unwrap_or(1);
    let mut known: Vec<Value> = Vec::new();
    let mut lacking = Vec::new();
    let mut computed = 0;
    for index in base..base + SEARCHED {
        let terms = |index| {
            usize::try_from(index - base)
                .ok()
                .and_then(|at| known.get(at).cloned())
                .or_else(|| rule.given(index, &budget))
        };
        let stated = rule.stated.get(&index).cloned();
        let is_stated = stated.is_some();
        let term = stated.map_or_else(
            || {
                rule.step(
                    &Exact {
                        budget: &budget,
                        terms: &terms,
                    },
                    index,
                )
                .map(|solved| solved.value)
            },
            Ok,
        );
        match term {
            Ok(_) if is_stated => {}
            Ok(_) => computed += 1,
            Err(ref error)
                if needs_start(
                    error,
                    computed == 0,
                    !lacking.is_empty(),
                    index - base < order,
                ) =>
            {
                lacking.push(index)
            }
            Err(_) => return lacking,
        }
        if computed > 2 * period + order {
            return lacking;
        }
        known.push(term.unwrap_or(Value::ONE));
    }
    // A rule that never gets going is at fault itself, unless it reaches very far back.
    if computed == 0 && order < SEARCHED {
        Vec::new()
    } else {
        lacking
    }
}

fn needs_start(
    error: &StepError,
    is_before_first_step: bool,
    has_stand_ins: bool,
    is_within_order: bool,
) -> bool {
    match &error.fault {
        _ if error.leaves_exact_numbers() => false,
        Fault::Undetermined => true,
        Fault::Unsolvable => has_stand_ins || is_within_order,
        Fault::Contradiction => false,
        Fault::NoCase => is_before_first_step,
        Fault::Undefined(Failure {
            reason: Undefined::UnknownTerm(_) | Undefined::NotLinear,
            ..
        }) => is_before_first_step || is_within_order,
        Fault::Undefined(_) => is_within_order,
    }
}
