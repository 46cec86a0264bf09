//! The inputs `rule`, `start`, `first` and `n`.

use std::rc::Rc;

use super::claim::{self, Claim};
use super::guessing::Guessed;
use super::rows::Lift;
use super::{echo, guessing, starts, unknowns, walks_cobweb};
use crate::algebra::{ArithmeticError, Budget, MILLION, Value};
use crate::eval::read_number;
use crate::link::key;
use crate::model::{MOST_STEPS, Rule, StepError};
use crate::recurrence::{RuleTerms, TermsWithGaps};
use crate::solve::Working;
use crate::syntax::{self, Diagnostic, Source};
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
    /// What is solved: the rule with a symbol for each missing start, even if the n-th term needs
    /// none.
    pub(super) general: Rc<Rule>,
    /// The indices of those symbols.
    pub(super) open_starts: Vec<i64>,
    /// How the stated terms fixed its constants, if they did.
    pub(super) preamble: Option<Working>,
    /// If terms were typed in the place of a rule.
    pub(super) guessed: Option<Guessed>,
    pub(super) claim: Option<Claim>,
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
    let guessed = guessing::read(reader, first.flatten())?;
    let Read { mut rule, listed } = read_rule(reader, guessed.as_ref())?;
    let first = first?;
    rule.set_notation(reader.scene.notation());
    let begins_at_one = rule.starts().len() == 0 && listed.is_empty() && rule.begins_at_one();
    rule.set_first(first.unwrap_or(if begins_at_one { 1 } else { rule.first() }));
    let stated_in_rule: Vec<i64> = rule.starts().map(|(index, _)| index).collect();
    let are_starts_read = starts::fill(reader, &mut rule, listed).is_some();
    if first.is_none() {
        starts::skip_zero(reader, &mut rule);
    }
    // It shows what was typed, so it comes before the stated terms are used up.
    let typed = rule.clone();
    let mut preamble = None;
    if !reader.wants_symbols() {
        preamble = unknowns::fix(reader, &mut rule);
        unknowns::note_exceptions(reader, &rule, &stated_in_rule);
    }
    run_backwards(reader, &mut rule, first);
    let mut missing = rule.missing_starts();
    if reader.wants_symbols() {
        for index in std::mem::take(&mut missing) {
            rule.state(index, Value::ONE);
        }
        rule.generalise_starts();
    }
    echo::show(
        reader,
        if rule.fixed_by().is_empty() {
            &rule
        } else {
            &typed
        },
    );
    let n = read_n(reader, &rule);
    // Only now, so that a faulty start still leaves the echo and an error in n on the page.
    if !are_starts_read {
        return None;
    }
    // A term that needs none of the missing values is given without them.
    let mut with_gaps = None;
    let mut rule = Rc::new(rule);
    let mut general = Rc::clone(&rule);
    let mut open_starts = Vec::new();
    if !missing.is_empty() {
        with_gaps = n.and_then(|n| past_gaps(&rule, n, &missing));
        if let Some(open) = unknowns::with_open_starts(&rule, &missing) {
            general = Rc::new(open);
            open_starts.clone_from(&missing);
        }
        if with_gaps.is_none() && open_starts.is_empty() {
            let names = enumerated(missing.iter().map(|&index| rule.name().at(index).plain()));
            let count = missing.len();
            return reader.refuse("start", InputError::MissingStarts { names, count });
        }
        if with_gaps.is_none() {
            unknowns::note_open_starts(reader, &rule, &missing);
            rule = Rc::clone(&general);
        }
    }
    let claim = claim::read(reader, &general);
    let n = n?;
    let terms = RuleTerms::new(&rule, n);
    if with_gaps.is_none() {
        with_gaps = reader.attempt("rule", |text, budget| {
            around_gaps(&rule, &terms, n, budget)
                .map_err(|error| rule.explain(&error, &Source::new(text)))
        })?;
    }
    Some(Problem {
        rule,
        n,
        terms,
        with_gaps,
        general,
        open_starts,
        preamble,
        guessed,
        claim,
    })
}

fn past_gaps(rule: &Rc<Rule>, n: i64, missing: &[i64]) -> Option<TermsWithGaps> {
    TermsWithGaps::new(rule, n, missing, &Budget::new(SEARCH_WORK))
}

/// `None` if the terms up to the n-th can be computed in a row.
fn around_gaps(
    rule: &Rc<Rule>,
    terms: &RuleTerms,
    n: i64,
    budget: &Budget,
) -> Result<Option<TermsWithGaps>, StepError> {
    match first_terms(rule, terms, n, budget) {
        Err(error) if error.is_gap() => past_gaps(rule, n, &[]).map(Some).ok_or(error),
        Err(error) => Err(error),
        // With n lg n added, T(8) is exact although T(3) is not.
        Ok(())
            if rule.divides_index()
                && terms
                    .error()
                    .is_some_and(|error| error.leaves_exact_numbers()) =>
        {
            Ok(past_gaps(rule, n, &[]))
        }
        Ok(()) => Ok(None),
    }
}

fn read_rule(reader: &mut Reader, guessed: Option<&Guessed>) -> Option<Read> {
    let wants_symbols = reader.wants_symbols();
    // An x among the starting values shows that one in the rule is no sign for "times".
    let start = reader.scene.text("start");
    let symbols: Vec<char> = ['x', 'X']
        .into_iter()
        .filter(|&letter| start.contains(letter))
        .collect();
    let (read, definition) = reader.read("rule", |text, budget| {
        let source = Source::new(text);
        let definition = match guessed {
            Some(guessed) => guessed.guess.rule.clone(),
            None => syntax::rule::parse(&source, &symbols, budget)?,
        };
        if definition.cases.is_empty() && definition.generating_function.is_none() {
            return Err(InputError::ScatteredTerms.into());
        }
        let rule = Rule::new(&definition, &source, wants_symbols, budget)?;
        let listed = starts::values_of(&definition.listed, &rule, &source, budget)?;
        Ok((Read { rule, listed }, definition))
    })?;
    let (remarks, notes) = (&definition.remarks, &mut reader.form.notes);
    notes.extend(remarks.iter().take(MOST_REMARKS).map(ToString::to_string));
    if remarks.len() > MOST_REMARKS {
        notes.push(format!(
            "So it is with {} more parts of the text.",
            remarks.len() - MOST_REMARKS
        ));
    }
    if definition.has_bare_logarithm() {
        notes.push(if read.rule.divides_index() {
            "Here log is to the base 2, since the rule divides its index. Write ln for the \
             natural one."
                .to_owned()
        } else {
            "Here log is the natural logarithm. Write lg for the base 2.".to_owned()
        });
    }
    Some(read)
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
