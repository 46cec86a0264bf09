//! What a rule leaves open: starting values and constants that its stated terms fix, and starting
//! values that stay symbols.

use std::rc::Rc;

use crate::algebra::{Budget, MILLION, Value};
use crate::markup::value::exact;
use crate::markup::{Math, prose};
use crate::model::{Rule, letters};
use crate::recurrence::RuleTerms;
use crate::solve::unknowns::{Condition, Conditions, Fit, conditions, stated_twice};
use crate::solve::{Working, Writer};
use crate::views::Offer;
use crate::views::reader::Reader;
use crate::views::wording::{enumerated, symbols_stand_for};

const FIXING_WORK: u64 = 200 * MILLION;
const EXCEPTION_WORK: u64 = 2 * MILLION;
/// In characters, of a value in a note.
const ROOM: usize = 30;

/// The letters that have no value. Those that look like constants are left alone.
fn open_letters(rule: &Rule) -> Vec<char> {
    let is_open = |&letter: &char| {
        rule.has_symbol(letter) || rule.values().any(|value| value.has_letter(letter))
    };
    letters()
        .filter(is_open)
        .filter(|letter| !['e', 'π'].contains(letter))
        .collect()
}

/// Lets the stated terms fix what they can. Returns the working that finds the constants, if it
/// found any.
pub(super) fn fix(reader: &mut Reader, rule: &mut Rule) -> Option<Working> {
    let budget = &Budget::new(FIXING_WORK);
    // The c of an O(n) is no number that could be found.
    let letters = if rule.bounds().is_empty() {
        open_letters(rule)
    } else {
        Vec::new()
    };
    let Conditions { stated, fits } = conditions(rule, &letters, budget)?;
    let (fit, others) = fits.split_first()?;
    let mut fixed = rule.clone();
    fixed.set_fixed_by(rule.starts().map(|(index, _)| index).collect());
    for condition in &stated {
        fixed.forget(condition.index);
    }
    for (index, value) in &fit.starts {
        fixed.state(*index, value.clone());
    }
    for (letter, value) in &fit.constants {
        fixed.name_constant(*letter, value, budget)?;
    }
    let terms = enumerated(
        stated
            .iter()
            .map(|condition| rule.name().at(condition.index).plain()),
    );
    let mut note = format!(
        "The stated {terms} can hold only with {}.",
        described(rule, fit)
    );
    if let Some(other) = others.first() {
        let all = fits
            .iter()
            .map(|fit| described(rule, fit))
            .collect::<Vec<_>>()
            .join(" or with ");
        note = format!("The stated {terms} can hold with {all}. The first is taken.");
        reader.form.offer = Some(offer(reader, rule, other));
    }
    reader.form.notes.push(note);
    for (index, value) in &fit.starts {
        let slot = usize::try_from(index - rule.first())
            .ok()
            .and_then(|at| reader.form.slots.get_mut(at));
        // A value that is fixed needs no field.
        if let Some(slot) = slot
            && !value.has_symbols()
        {
            slot.label = None;
        }
    }
    let working = (!fit.constants.is_empty()).then(|| working(rule, &stated, fit, budget));
    let last = stated
        .last()
        .map_or(rule.base(), |condition| condition.index);
    *rule = continued(reader, &fixed, last, budget).unwrap_or(fixed);
    working
}

/// Between two ends a rule is often given "for 0 < k < 10". Without that it holds for good, and so
/// has a formula. `None` unless the range only stops it at the `last` end.
fn continued(reader: &mut Reader, rule: &Rule, last: i64, budget: &Budget) -> Option<Rule> {
    let plain = Rc::new(rule.without_conditions()?);
    let [own, continued] = [&Rc::new(rule.clone()), &plain].map(|rule| RuleTerms::new(rule, last));
    let agrees = |index| {
        own.term(index, budget)
            .is_ok_and(|term| continued.term(index, budget) == Ok(term))
    };
    if !(rule.base()..=last).all(agrees) || own.term(last + 1, budget).is_ok() {
        return None;
    }
    let end = rule.name().at(last).plain();
    reader.form.notes.push(format!(
        "Past {end}, the rule is continued without its range."
    ));
    Some(Rule::clone(&plain))
}

/// Notes where a term at one of these indices is stated against the rule.
pub(super) fn note_exceptions(reader: &mut Reader, rule: &Rule, indices: &[i64]) {
    for Condition { index, by_rule, .. } in stated_twice(rule, &Budget::new(EXCEPTION_WORK)) {
        if indices.contains(&index) {
            let name = rule.name().at(index).plain();
            let value = with_sign(rule.notation().brief(&by_rule, ROOM));
            reader.form.notes.push(format!(
                "The rule would give {name} {value}, but the stated value is taken."
            ));
        }
    }
}

/// Such as "p(1) = 1/10".
fn described(rule: &Rule, fit: &Fit) -> String {
    let equation = |name: String, value: &Value| {
        format!("{name} {}", with_sign(rule.notation().brief(value, ROOM)))
    };
    let starts = fit
        .starts
        .iter()
        .filter(|(index, value)| *value != rule.symbol_for(*index));
    let starts = starts.map(|(index, value)| equation(rule.name().at(*index).plain(), value));
    enumerated(
        starts.chain(
            fit.constants
                .iter()
                .map(|(letter, value)| equation(letter.to_string(), value)),
        ),
    )
}

fn with_sign(value: Math) -> String {
    if value.is_rounded() {
        value.plain()
    } else {
        format!("= {}", value.plain())
    }
}

fn offer(reader: &Reader, rule: &Rule, fit: &Fit) -> Offer {
    let mut text = reader
        .scene
        .text("rule")
        .trim_end_matches(['.', ' ', '\n'])
        .to_owned();
    for (letter, value) in &fit.constants {
        text = format!("{text}; {letter} = {}", exact(value));
    }
    Offer {
        remark: "The stated terms leave a choice.".to_owned(),
        action: format!("Take {}", described(rule, fit)),
        scene: reader.scene.clone().with("rule", text),
    }
}

fn working(rule: &Rule, stated: &[Condition], fit: &Fit, budget: &Budget) -> Working {
    let writer = Writer::new(rule, budget);
    let equations = stated.iter().map(
        |Condition {
             index,
             by_rule,
             value,
         }| {
            Writer::chain(
                [
                    writer.at(*index),
                    writer.number(by_rule),
                    writer.number(value),
                ]
                .map(|side| vec![side]),
            )
        },
    );
    let values = fit.constants.iter().map(|(letter, value)| {
        Writer::chain([vec![Math::Letter(*letter)], vec![writer.number(value)]])
    });
    let starts = fit
        .starts
        .iter()
        .map(|(index, value)| writer.value_at(*index, value));
    let mut working = Working::new("from the stated terms");
    working.add(
        prose!("Run the rule up to the stated terms, and solve for what is unknown."),
        equations.chain([Writer::side_by_side(values.chain(starts))]),
    );
    working
}

/// A linear rule with a symbol in the place of each missing start.
pub(super) fn with_open_starts(rule: &Rule, missing: &[i64]) -> Option<Rule> {
    // A later value is a condition that could not be met, and must not pass for an exception.
    let order = rule.linear().map(|linear| linear.order() as i64);
    let has_later_value = order
        .zip(missing.last())
        .is_some_and(|(order, last)| rule.after_stated() > last + order);
    if has_later_value || !rule.system().is_linear_in_terms(&Budget::new(FIXING_WORK)) {
        return None;
    }
    let mut general = rule.clone();
    for &index in missing {
        general.state(index, rule.symbol_for(index));
    }
    general.missing_starts().is_empty().then_some(general)
}

pub(super) fn note_open_starts(reader: &mut Reader, rule: &Rule, missing: &[i64]) {
    let names = enumerated(missing.iter().map(|&index| rule.name().at(index).plain()));
    reader
        .form
        .notes
        .push(symbols_stand_for(&names, missing.len()));
}
