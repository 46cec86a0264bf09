//! The inputs `rule`, `start`, `first` and `n`.

use std::rc::Rc;

use super::rows::Lift;
use super::{echo, guessing, starts, walks_cobweb};
use crate::algebra::{ArithmeticError, Budget, MILLION, Value};
use crate::document::oeis_query;
use crate::eval::{read_number, read_terms};
use crate::link::key;
use crate::model::{MOST_STEPS, Rule, StepError};
use crate::recurrence::{RuleTerms, TermsWithGaps};
use crate::syntax::{self, Definition, Diagnostic, Source};
use crate::views::Offer;
use crate::views::error::InputError;
use crate::views::reader::Reader;
use crate::views::wording::enumerated;

/// For the terms that are computed with each key press, so that most errors show at once.
const QUICK_WORK: u64 = 20 * MILLION;
/// For running a rule backwards, and for a term past a gap.
const SEARCH_WORK: u64 = 200 * MILLION;

const MOST_REMARKS: usize = 6;

pub(super) struct Problem {
    pub(super) rule: Rc<Rule>,
    pub(super) n: i64,
    pub(super) terms: RuleTerms,
    /// If the rule gives the n-th term but not all before it.
    pub(super) with_gaps: Option<TermsWithGaps>,
}

/// A rule, and the starting values that it lists without indices.
struct Read {
    rule: Rule,
    listed: Vec<Option<Value>>,
}

pub(super) fn problem(reader: &mut Reader) -> Option<Problem> {
    let first = reader.attempt("first", |text, budget| {
        let index = || whole_number(text, budget)?.ok_or(Diagnostic::from(InputError::BadFirst));
        (!text.trim().is_empty()).then(index).transpose()
    });
    let Read { mut rule, listed } = read_rule(reader, first.flatten())?;
    let first = first?;
    rule.set_notation(reader.scene.notation());
    let begins_at_one = rule.starts().len() == 0 && listed.is_empty() && rule.begins_at_one();
    rule.set_first(first.unwrap_or(if begins_at_one { 1 } else { rule.first() }));
    let are_starts_read = starts::fill(reader, &mut rule, listed).is_some();
    run_backwards(reader, &mut rule, first);
    let mut missing = rule.missing_starts();
    if reader.wants_symbols() {
        for index in std::mem::take(&mut missing) {
            rule.state(index, Value::ONE);
        }
        rule.generalise_starts();
    }
    echo::show(reader, &rule);
    let n = read_n(reader, &rule);
    // Only now, so that a faulty start still leaves the echo and an error in n on the page.
    if !are_starts_read {
        return None;
    }
    let rule = Rc::new(rule);
    // A term that needs none of the missing values is given without them.
    let past_gaps = |n: i64| TermsWithGaps::new(&rule, n, &missing, &Budget::new(SEARCH_WORK));
    let mut with_gaps = None;
    if !missing.is_empty() {
        with_gaps = n.and_then(past_gaps);
        if with_gaps.is_none() {
            let names = enumerated(missing.iter().map(|&index| rule.name().at(index).plain()));
            let count = missing.len();
            return reader.refuse("start", InputError::MissingStarts { names, count });
        }
    }
    let n = n?;
    let terms = RuleTerms::new(&rule, n);
    if with_gaps.is_none() {
        reader.attempt("rule", |text, budget| {
            let Err(error) = first_terms(&rule, &terms, n, budget) else {
                return Ok(());
            };
            with_gaps = if error.is_gap() { past_gaps(n) } else { None };
            with_gaps
                .as_ref()
                .map(drop)
                .ok_or_else(|| rule.explain(&error, &Source::new(text)))
        })?;
    }
    Some(Problem {
        rule,
        n,
        terms,
        with_gaps,
    })
}

fn read_rule(reader: &mut Reader, first: Option<i64>) -> Option<Read> {
    let guessed = guessed_rule(reader, first)?;
    let wants_symbols = reader.wants_symbols();
    // An x among the starting values shows that one in the rule is no sign for "times".
    let start = reader.scene.text("start");
    let symbols: Vec<char> = ['x', 'X']
        .into_iter()
        .filter(|&letter| start.contains(letter))
        .collect();
    let (read, remarks) = reader.read("rule", |text, budget| {
        let source = Source::new(text);
        let definition = match &guessed {
            Some(definition) => definition.clone(),
            None => syntax::rule::parse(&source, &symbols, budget)?,
        };
        let rule = Rule::new(&definition, &source, wants_symbols, budget)?;
        let listed = starts::values_of(&definition.listed, &rule, &source, budget)?;
        Ok((Read { rule, listed }, definition.remarks))
    })?;
    reader
        .form
        .notes
        .extend(remarks.iter().take(MOST_REMARKS).map(ToString::to_string));
    if remarks.len() > MOST_REMARKS {
        reader.form.notes.push(format!(
            "So it is with {} more parts of the text.",
            remarks.len() - MOST_REMARKS
        ));
    }
    Some(read)
}

/// If a list of terms was typed, the rule that they suggest.
fn guessed_rule(reader: &mut Reader, first: Option<i64>) -> Option<Option<Definition>> {
    let Some(list) = reader.read("rule", read_terms)? else {
        return Some(None);
    };
    reader.remark_on(&list);
    let terms = reader.attempt("rule", |_, budget| list.values(budget))?;
    let first = list.first_index().or(first).unwrap_or(0);
    reader.form.search = oeis_query(terms.iter().map(Value::to_integer));
    let guess = reader.attempt("rule", |_, budget| guessing::rule(&terms, first, budget))?;
    let scene = reader
        .scene
        .clone()
        .with("rule", guess.rule.to_typed_text())
        .without(&["first"]);
    reader.form.notes.push(guessing::note(&guess, terms.len()));
    reader.form.offer = Some(Offer {
        remark: "You typed terms, so the rule is a guess.".to_owned(),
        action: "Make it the rule".to_owned(),
        scene,
    });
    Some(Some(guess.rule))
}

/// If `first` or n lies before the lowest stated value, the rule is run back from that.
fn run_backwards(reader: &mut Reader, rule: &mut Rule, first: Option<i64>) {
    let budget = Budget::new(SEARCH_WORK);
    let lowest = rule.starts().next().map(|(index, _)| index);
    let n = whole_number(&reader.scene.text(key::N), &budget)
        .ok()
        .flatten();
    let Some((lowest, wanted)) = lowest
        .zip(first.or(n))
        .filter(|(lowest, wanted)| wanted < lowest)
    else {
        return;
    };
    // Unless told otherwise, a sequence starts at 0.
    let earlier = rule.run_backwards(first.unwrap_or(wanted.min(0)), &budget);
    let Some(&reached) = earlier.keys().next().filter(|&&reached| reached <= wanted) else {
        return;
    };
    let order = rule.equations()[0].order;
    for (index, value) in earlier.into_iter().take(order as usize) {
        rule.state(index, value);
    }
    rule.set_first(reached);
    let [from, to] = [lowest, reached].map(|index| rule.name().at(index).plain());
    reader.form.notes.push(format!(
        "The rule was run backwards from {from} to find {to}."
    ));
}

fn read_n(reader: &mut Reader, rule: &Rule) -> Option<i64> {
    let allowed = rule.first()..=rule.base() + MOST_STEPS;
    if allowed.is_empty() {
        return reader.refuse("first", InputError::FirstTooFar(*allowed.end()));
    }
    let n = reader.attempt(key::N, |text, budget| {
        let n = whole_number(text, budget)?.filter(|n| allowed.contains(n));
        Ok(n.ok_or(InputError::BadN {
            least: *allowed.start(),
            most: *allowed.end(),
        })?)
    })?;
    // A walk-through chooses an n at which every entry can be read.
    let walks_strips = reader.scene.step().is_some() && !walks_cobweb(reader.scene, rule);
    let n = match walks_strips.then(|| Lift::taught(rule)) {
        Some(Some(lift)) => lift.unfolding.last,
        _ => n,
    };
    reader.form.n = Some(n);
    Some(n)
}

fn whole_number(text: &str, budget: &Budget) -> Result<Option<i64>, Diagnostic> {
    let value: Value = read_number(text, budget)?.value(budget)?;
    Ok(value.to_whole::<i32>().map(i64::from))
}

/// Whether no amount of work or precision would give the term.
pub(super) fn is_final(error: &StepError) -> bool {
    !error.leaves_exact_numbers() && !error.is(ArithmeticError::Imprecise)
}

/// The first step may take all the work there is. A rule that needs more would never show a term.
fn first_terms(rule: &Rule, terms: &RuleTerms, n: i64, budget: &Budget) -> Result<(), StepError> {
    let first_step = (rule.base()..=n)
        .find(|&index| rule.stated(index).is_none())
        .unwrap_or(n);
    if terms.term(first_step, budget).is_err() {
        return terms
            .error()
            .filter(|error| is_final(error) || error.is(ArithmeticError::OutOfWork))
            .map_or(Ok(()), Err);
    }
    let failed = terms
        .term(n, &Budget::new(QUICK_WORK))
        .err()
        .and_then(|_| terms.error());
    failed.filter(is_final).map_or(Ok(()), Err)
}
