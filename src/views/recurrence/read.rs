//! The inputs `rule`, `start`, `first` and `n`.

use std::rc::Rc;

use super::rows::Lift;
use super::{echo, guessing, starts};
use crate::algebra::{ArithmeticError, Budget, MILLION, Value};
use crate::document::oeis_query;
use crate::eval::{read_number, read_terms};
use crate::inputs::rule::{MOST_STEPS, Rule, StepError};
use crate::link::key;
use crate::recurrence::RuleTerms;
use crate::syntax::{self, Diagnostic, Source};
use crate::views::Offer;
use crate::views::echo::Echo;
use crate::views::error::InputError;
use crate::views::reader::Reader;

/// For the terms that are computed with each key press, so that most errors show at once.
const QUICK_WORK: u64 = 20 * MILLION;

pub(super) struct Problem {
    pub(super) text: String,
    pub(super) rule: Rc<Rule>,
    pub(super) n: i64,
    pub(super) terms: RuleTerms,
    pub(super) notes: Vec<String>,
}

pub(super) fn problem(reader: &mut Reader) -> Option<Problem> {
    let first = reader.attempt("first", |text, budget| {
        let index = || whole_number(text, budget)?.ok_or(Diagnostic::from(InputError::BadFirst));
        (!text.trim().is_empty()).then(index).transpose()
    });
    let guessed = guessed_rule(reader, first.flatten())?;
    let wants_symbols = reader.wants_symbols();
    let read = reader.read("rule", |typed, budget| {
        let source = Source::new(guessed.as_ref().map_or(typed, |guess| &guess.0));
        let text = syntax::rule::parse(&source, budget)?;
        let rule = Rule::new(&text, &source, wants_symbols, budget)?;
        let listed = starts::values_of(&text.listed, &rule, &source, budget)?;
        Ok((rule, listed))
    });
    let (text, guess_note) = guessed.unzip();
    let text = text.unwrap_or_else(|| reader.scene.text("rule"));
    let source = Source::new(&text);
    let (mut rule, listed) = read?;
    rule.first = first?.unwrap_or_else(|| starts::default_first(&rule, !listed.is_empty()));
    let notes = starts::fill(reader, &mut rule, listed);
    if wants_symbols {
        rule.generalise_starts();
    }
    reader.echo("rule", Echo::Pieces(echo::pieces(&rule)));
    reader.echo_symbols(
        &['e', 'I', 'π']
            .into_iter()
            .filter(|&letter| rule.has_symbol(letter))
            .collect::<Vec<_>>(),
    );
    reader.form.legend = echo::legend(&rule);
    reader.form.first_index = Some(rule.first);
    let allowed = rule.first..=rule.base() + MOST_STEPS;
    if allowed.is_empty() {
        return reader.refuse("first", InputError::FirstTooFar(*allowed.end()));
    }
    let n = reader.attempt(key::N, |text, budget| {
        let n = whole_number(text, budget)?.filter(|n| allowed.contains(n));
        Ok(n.ok_or(InputError::BadN {
            least: *allowed.start(),
            most: *allowed.end(),
        })?)
    });
    let (notes, n) = notes.zip(n)?;
    let notes = guess_note.into_iter().chain(notes).collect();
    let n = reader
        .scene
        .step()
        .and_then(|_| Lift::taught(&rule))
        .map_or(n, |lift| lift.unfolding.last);
    reader.form.n = Some(n);
    let rule = Rc::new(rule);
    let terms = RuleTerms::new(&rule, n);
    reader.attempt("rule", |_, budget| {
        first_terms(&rule, &terms, n, budget).map_err(|error| error.diagnostic(&rule, &source))
    })?;
    Some(Problem {
        text,
        rule,
        n,
        terms,
        notes,
    })
}

/// If a list of terms was typed: the rule that they suggest, with a note that says so.
fn guessed_rule(reader: &mut Reader, first: Option<i64>) -> Option<Option<(String, String)>> {
    let Some(list) = reader.read("rule", read_terms)? else {
        return Some(None);
    };
    reader.remark_on(&list);
    let terms = reader.attempt("rule", |_, budget| list.values(budget))?;
    let first = list.first_index().or(first).unwrap_or(0);
    reader.form.search = oeis_query(terms.iter().map(Value::to_integer));
    let guess = reader.attempt("rule", |_, budget| guessing::rule(&terms, first, budget))?;
    let note = guessing::note(&guess, terms.len());
    let scene = reader
        .scene
        .clone()
        .with("rule", &guess.rule)
        .without(&["first"]);
    reader.form.offer = Some(Offer {
        remark: note.clone(),
        action: "Make it the rule".to_owned(),
        scene,
    });
    Some(Some((guess.rule, note)))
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
        .find(|index| !rule.stated.contains_key(index))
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
