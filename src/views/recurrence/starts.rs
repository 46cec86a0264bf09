//! The starting values that a rule leaves out: which are missing, and the list that gives them.
//!
//! The list counts from the first index. Between semicolons an item may be empty, which is how the
//! page's fields, one for each value, share the key `start`.

use serde::{Deserialize, Serialize};

use crate::algebra::{Budget, MILLION, Value};
use crate::eval::{Exact, read_number, read_sequence, value_of};
use crate::markup::Math;
use crate::markup::value::exact_within;
use crate::model::{Rule, undefined};
use crate::syntax::{Diagnostic, Expr, Indices, LINE_MARK, MAX_LENGTH, Source};
use crate::views::Offer;
use crate::views::error::InputError;
use crate::views::reader::Reader;
use crate::views::wording::enumerated;

/// For one step, of which a long list asks many.
const STEP_WORK: u64 = MILLION / 20;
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
    constants: &[(char, Value)],
    source: &Source,
    budget: &Budget,
) -> Result<Vec<Option<Value>>, Diagnostic> {
    listed
        .iter()
        .map(|item| {
            value_of(item, constants, budget)
                .map(Some)
                .map_err(|failure| undefined(source, failure))
        })
        .collect()
}

/// Whether it has several lines, as a column or a table has.
fn is_pasted(text: &str) -> bool {
    text.trim().contains(['\n', '\r', LINE_MARK])
}

/// Whether it is the fields' items, between semicolons.
fn is_of_slots(text: &str) -> bool {
    text.contains(';') && !text.trim_start().starts_with(['[', '{']) && !is_pasted(text)
}

/// Where the rule lacks as many values as `0,1` has parts, its commas are not decimal.
/// A table with indices has each value at its own.
pub(super) fn read_list(
    text: &str,
    lacking: usize,
    first: i64,
    budget: &Budget,
) -> Result<Vec<Option<Value>>, Diagnostic> {
    if text.trim().is_empty() {
        return Ok(Vec::new());
    }
    if is_of_slots(text) {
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
    let text = if text.split(',').count() == lacking && !is_pasted(text) {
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

/// Adds the values of `start`, and those that the rule lists without indices. `None` if any is
/// faulty.
pub(super) fn fill(reader: &mut Reader, rule: &mut Rule, listed: Vec<Option<Value>>) -> Option<()> {
    state(rule, &listed);
    let lacking = rule.missing_starts();
    let text = reader.scene.text("start");
    let mut items = reader.read("start", |text, budget| {
        read_list(text, lacking.len(), rule.first(), budget)
    });
    // A list may also hold just the values that the rule lacks.
    if let (Some(items), Some(&last)) = (&mut items, lacking.last())
        && items.len() == lacking.len()
        && !is_of_slots(&text)
    {
        let mut values = std::mem::take(items).into_iter();
        for index in rule.first()..=last {
            items.push(if lacking.contains(&index) {
                values.next().flatten()
            } else {
                None
            });
        }
    }
    reader.form.slots = slots(rule, &lacking, &text, items.as_deref());
    let items = items?;
    let given = (rule.first()..)
        .zip(&items)
        .filter_map(|(index, item)| Some((index, item.as_ref()?)));
    let mut overruled = Vec::new();
    let mut surplus = Vec::new();
    for (index, value) in given {
        match rule.stated(index) {
            Some(stated) if stated != value => overruled.push(index),
            None if !lacking.contains(&index) => surplus.push(index),
            _ => {}
        }
    }
    state(rule, &items);
    surplus.retain(|&index| differs_from_rule(rule, index));
    let names =
        |indices: &[i64]| enumerated(indices.iter().map(|&index| rule.name().at(index).plain()));
    if !overruled.is_empty() {
        reader.form.notes.push(format!(
            "The rule itself states {}, so the list of starting values is not used there.",
            names(&overruled)
        ));
    }
    if !surplus.is_empty() {
        reader.form.notes.push(format!(
            "The list of starting values overrides what the rule gives for {}.",
            names(&surplus)
        ));
    }
    Some(())
}

/// A rule of divide and conquer without a value at 0 starts at 1, as in a course on algorithms.
/// The list still counts from 0.
pub(super) fn skip_zero(reader: &mut Reader, rule: &mut Rule) {
    if !rule.divides_index() || rule.first() != 0 || !rule.missing_starts().contains(&0) {
        return;
    }
    rule.set_first(1);
    let slots = &mut reader.form.slots;
    if let Some(of_zero) = slots.first_mut().filter(|slot| slot.text.is_empty()) {
        of_zero.label = None;
    }
    for index in rule
        .missing_starts()
        .into_iter()
        .take_while(|&index| index < MOST_SLOTS as i64)
    {
        let at = index as usize;
        slots.resize(
            slots.len().max(at + 1),
            Slot {
                label: None,
                text: String::new(),
            },
        );
        slots[at].label = Some(rule.name().at(index));
    }
}

/// What the rule states itself stays.
fn state(rule: &mut Rule, items: &[Option<Value>]) {
    for (index, item) in (rule.first()..).zip(items) {
        if let (Some(value), None) = (item, rule.stated(index)) {
            rule.state(index, value.clone());
        }
    }
}

/// Whether the equations make another value of the stated ones before it.
fn differs_from_rule(rule: &Rule, index: i64) -> bool {
    let budget = &Budget::new(STEP_WORK);
    let terms = |term| rule.given(term, budget);
    rule.step(
        &Exact {
            budget,
            terms: &terms,
        },
        index,
    )
    .is_ok_and(|step| Some(&step.value) != rule.stated(index))
}

fn slots(rule: &Rule, lacking: &[i64], text: &str, items: Option<&[Option<Value>]>) -> Vec<Slot> {
    let count = lacking
        .last()
        .map_or(0, |last| (last + 1 - rule.first()).max(0) as usize);
    labelled_slots(text, items, count, &|at, is_filled| {
        let index = rule.first() + at as i64;
        (lacking.contains(&index) || is_filled).then(|| rule.name().at(index))
    })
}

/// Of a field that is not for one term.
pub(super) fn list_label() -> Math {
    Math::new(r"\text{start}")
}

/// At least `count` of them. `label` is told the place of one, and whether it has a text.
pub(super) fn labelled_slots(
    text: &str,
    items: Option<&[Option<Value>]>,
    count: usize,
    label: &dyn Fn(usize, bool) -> Option<Math>,
) -> Vec<Slot> {
    let as_one_field = || {
        vec![Slot {
            label: Some(list_label()),
            text: text.to_owned(),
        }]
    };
    let written = |item: &Option<Value>| match item {
        Some(value) => exact_within(value, MAX_LENGTH),
        None => Some(String::new()),
    };
    let texts: Vec<String> = match items {
        Some(items) if items.len() > 1 && !is_of_slots(text) => {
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
    let count = count.max(texts.len());
    if count > MOST_SLOTS {
        return as_one_field();
    }
    let slot = |at: usize| {
        let text = texts.get(at).cloned().unwrap_or_default();
        Slot {
            label: label(at, !text.is_empty()),
            text,
        }
    };
    (0..count).map(slot).collect()
}

/// An exercise on fixed points often gives no start, since they do not depend on one.
pub(super) fn offer_any(reader: &mut Reader, count: usize) {
    if !reader.scene.text("start").trim().is_empty() {
        return;
    }
    reader.form.offer = Some(Offer {
        remark: "For the fixed points and their stability, any start will do.".to_owned(),
        action: "Start at 1/10".to_owned(),
        scene: reader
            .scene
            .clone()
            .with("start", vec!["1/10"; count].join("; ")),
    });
}
