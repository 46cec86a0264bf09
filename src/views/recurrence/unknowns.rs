//! What a rule leaves open: starting values and constants that its stated terms fix, and starting
//! values that stay symbols.

use std::rc::Rc;

use crate::algebra::{Budget, MILLION, Value};
use crate::markup::value::exact;
use crate::markup::{Math, prose};
use crate::model::{Rule, System, letters};
use crate::recurrence::RuleTerms;
use crate::solve::unknowns::{
    Condition, Conditions, Fit, conditions, conditions_of_system, stated_twice,
};
use crate::solve::{Working, Writer};
use crate::views::Offer;
use crate::views::reader::Reader;
use crate::views::wording::{enumerated, symbols_stand_for};

const FIXING_WORK: u64 = 200 * MILLION;
const EXCEPTION_WORK: u64 = 2 * MILLION;
/// In characters, of a value in a note.
const ROOM: usize = 30;

/// The letters that have no value. Those that look like constants are left alone.
fn open_letters(system: &System) -> Vec<char> {
    let is_open = |&letter: &char| {
        let constants = system.constants().iter().map(|(_, value)| value);
        let mut values = system.starts().map(|(_, value)| value).chain(constants);
        system.has_symbol(letter) || values.any(|value| value.has_letter(letter))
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
        open_letters(rule.system())
    } else {
        Vec::new()
    };
    let Conditions { stated, fits } = conditions(rule, &letters, budget)?;
    let fit = fits.first()?;
    let mut fixed = rule.clone();
    fixed.set_fixed_by(rule.starts().map(|(index, _)| index).collect());
    for condition in &stated {
        fixed.forget(condition.term.index.n);
    }
    for (term, value) in &fit.starts {
        fixed.state(term.index.n, value.clone());
    }
    for (letter, value) in &fit.constants {
        fixed.name_constant(*letter, value, budget)?;
    }
    // A formula holds before the terms that fixed it too.
    if fixed.starts().len() == 0 && reader.scene.text("first").trim().is_empty() {
        fixed.set_first(rule.first().min(1));
    }
    note_fits(reader, rule.system(), &stated, &fits);
    for (term, value) in &fit.starts {
        let slot = usize::try_from(term.index.n - rule.first())
            .ok()
            .and_then(|at| reader.form.slots.get_mut(at));
        // A value that is fixed needs no field.
        if let Some(slot) = slot
            && !value.has_symbols()
        {
            slot.label = None;
        }
    }
    let working =
        (!fit.constants.is_empty()).then(|| working(rule.system(), &stated, &fits, budget));
    let last = stated
        .last()
        .map_or(rule.base(), |condition| condition.term.index.n);
    *rule = continued(reader, &fixed, last, budget).unwrap_or(fixed);
    working
}

/// The system in which the stated terms have fixed all missing starts, with the working.
pub(super) fn fix_system(
    reader: &mut Reader,
    typed: &System,
    may_lower: bool,
) -> Option<(System, Working)> {
    let budget = &Budget::new(FIXING_WORK);
    let mut system = typed.clone();
    // With u(4) and u(11) stated, the sum u(1) + … + u(n) still starts at 1.
    if let Some(lowest) = typed.lowest_summed(budget)
        && may_lower
        && (0..typed.lowest_base()).contains(&lowest)
    {
        system.set_first(lowest);
    }
    let Conditions { stated, fits } =
        conditions_of_system(&system, &open_letters(&system), budget)?;
    let fit = fits.first()?;
    if fit.starts.iter().any(|(_, value)| value.has_unknowns()) {
        return None;
    }
    let mut fixed = system.clone();
    for condition in &stated {
        fixed.forget(condition.term);
    }
    for (term, value) in &fit.starts {
        fixed.state(*term, value.clone());
    }
    for (letter, value) in &fit.constants {
        fixed.name_constant(*letter, value, budget)?;
    }
    if !fixed.missing_starts().is_empty() {
        return None;
    }
    note_fits(reader, &system, &stated, &fits);
    Some((fixed, working(&system, &stated, &fits, budget)))
}

/// Says what the stated terms need, and offers the second way to meet them if there is one.
fn note_fits(reader: &mut Reader, system: &System, stated: &[Condition], fits: &[Fit]) {
    let terms = enumerated(
        stated
            .iter()
            .map(|condition| system.term_name(condition.term).plain()),
    );
    let all: Vec<String> = fits.iter().map(|fit| described(system, fit)).collect();
    let all = all.join(" or with ");
    reader.form.notes.push(match fits {
        [_, other, ..] => {
            reader.form.offer = Some(offer(reader, system, other));
            format!("The stated {terms} can hold with {all}. The first is taken.")
        }
        _ => format!("The stated {terms} can hold only with {all}."),
    });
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
    for Condition { term, by_rule, .. } in stated_twice(rule, &Budget::new(EXCEPTION_WORK)) {
        let index = term.index.n;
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
fn described(system: &System, fit: &Fit) -> String {
    let equation = |name: String, value: &Value| {
        format!("{name} {}", with_sign(system.notation().brief(value, ROOM)))
    };
    let starts = fit
        .starts
        .iter()
        .filter(|(term, value)| *value != system.symbol_for(*term));
    let starts = starts.map(|(term, value)| equation(system.term_name(*term).plain(), value));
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

fn offer(reader: &Reader, system: &System, fit: &Fit) -> Offer {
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
        action: format!("Take {}", described(system, fit)),
        scene: reader.scene.clone().with("rule", text),
    }
}

fn working(system: &System, stated: &[Condition], fits: &[Fit], budget: &Budget) -> Working {
    let writer = Writer::of_system(system, 0, budget);
    let equation = |name: Math, values: &[&Value]| {
        let sides = values.iter().map(|value| vec![writer.number(value)]);
        Writer::chain([vec![name]].into_iter().chain(sides))
    };
    let equations = stated
        .iter()
        .map(|it| equation(system.term_name(it.term), &[&it.by_rule, &it.value]));
    let solution = |fit: &Fit| {
        let values = fit
            .constants
            .iter()
            .map(|(letter, value)| equation(Math::Letter(*letter), &[value]));
        let starts = fit
            .starts
            .iter()
            .map(|(term, value)| equation(system.term_name(*term), &[value]));
        Writer::side_by_side(values.chain(starts))
    };
    let choice = if fits.len() > 1 {
        " Each line after the equations is a solution, and the first is taken."
    } else {
        ""
    };
    let mut working = Working::new("from the stated terms");
    working.add(
        prose!(
            "Run the rule up to the stated terms, and solve for what is unknown.#",
            choice
        ),
        equations.chain(fits.iter().map(solution)),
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
