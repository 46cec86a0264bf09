//! The inputs `rule`, `start`, `first` and `n`.

use std::ops::RangeInclusive;
use std::rc::Rc;

use super::claim::{self, Claim};
use super::experiments::Experiments;
use super::far::Far;
use super::guessing::Guessed;
use super::single::walks_cobweb;
use super::strips::Lift;
use super::terms::why_none;
use super::{echo, guessing, several, sliders, starts, unknowns};
use crate::algebra::{ArithmeticError, Budget, MILLION, Number, Value};
use crate::eval::{TermId, read_number};
use crate::link::key;
use crate::model::{Class, MOST_STEPS, Rule, StepError, System, with_arrays};
use crate::recurrence::{RuleTerms, TermsWithGaps};
use crate::solve::Working;
use crate::solve::far::MOST_INDEX;
use crate::syntax::{self, Definition, Diagnostic, Source};
use crate::views::Offer;
use crate::views::error::{InputError, MOST_SEQUENCES};
use crate::views::reader::Reader;
use crate::views::wording::enumerated;

/// For the terms that are computed with each key press, so that most errors show at once.
pub(super) const QUICK_WORK: u64 = 20 * MILLION;
/// For running a rule backwards, and for a term past a gap.
const SEARCH_WORK: u64 = 200 * MILLION;

const MOST_REMARKS: usize = 6;

pub(super) struct Problem {
    pub(super) rule: Rc<Rule>,
    /// The last index of the terms that are computed in a row.
    pub(super) n: i64,
    /// The index of the term that is asked for. It is larger only for a far term.
    pub(super) asked: i64,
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
    pub(super) experiments: Experiments,
}

/// A rule or a system, and the starting values that its text lists without indices.
pub(super) struct Read<T> {
    pub(super) model: T,
    pub(super) listed: Vec<Option<Value>>,
    pub(super) definition: Definition,
}

pub(super) enum Model {
    Rule(Box<Read<Rule>>),
    System(Box<Read<System>>),
}

/// What is read before it is known which view takes the rest.
pub(super) struct Opening {
    pub(super) model: Model,
    pub(super) first: Option<i64>,
    pub(super) guessed: Option<Guessed>,
}

pub(super) fn opening(reader: &mut Reader) -> Option<Opening> {
    let first = reader.attempt("first", |text, budget| {
        let index = || whole_number(text, budget)?.ok_or(Diagnostic::from(InputError::BadFirst));
        (!text.trim().is_empty()).then(index).transpose()
    });
    let guessed = guessing::read(reader, first.flatten())?;
    let model = read_rule(reader, guessed.as_ref())?;
    Some(Opening {
        model,
        first: first?,
        guessed,
    })
}

pub(super) fn problem(
    reader: &mut Reader,
    read: Read<Rule>,
    first: Option<i64>,
    guessed: Option<Guessed>,
) -> Option<(Problem, Option<Far>)> {
    let Read {
        model: mut rule,
        listed,
        definition,
    } = read;
    several::read_of(reader, rule.system());
    rule.set_notation(reader.scene.notation());
    let begins_at_one = rule.starts().len() == 0 && listed.is_empty() && rule.begins_at_one();
    rule.set_first(first.unwrap_or(if begins_at_one { 1 } else { rule.first() }));
    let stated_in_rule: Vec<i64> = rule.starts().map(|(index, _)| index).collect();
    let indices = (rule.first()..).take(listed.len());
    let listed_terms: Vec<TermId> = indices.map(TermId::from).collect();
    let are_starts_read = starts::fill(reader, &mut rule, listed).is_some();
    if guessed.is_none() {
        sliders::add(reader, &definition, rule.system(), &listed_terms);
    }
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
    let (asked, most) = (n, rule.base() + MOST_STEPS);
    let mut far = None;
    let mut n = asked;
    if let Some(asked) = asked.filter(|&asked| asked > most) {
        let open = || unknowns::with_open_starts(&rule, &missing).map(Rc::new);
        let rules = std::iter::once(Rc::clone(&rule)).chain(std::iter::once_with(open).flatten());
        far = Far::read(reader, rules, asked, most);
        n = far.as_ref().map(|far| far.near_index(rule.after_stated()));
    }
    if !missing.is_empty() {
        with_gaps = n.and_then(|n| past_gaps(&rule, n, &missing));
        if let Some(open) = unknowns::with_open_starts(&rule, &missing) {
            general = Rc::new(open);
            open_starts.clone_from(&missing);
        }
        if with_gaps.is_none() && open_starts.is_empty() {
            let names = enumerated(missing.iter().map(|&index| rule.name().at(index).plain()));
            let count = missing.len();
            if matches!(rule.class(), Class::Map) {
                starts::offer_any(reader, count);
            }
            return reader.refuse("start", InputError::MissingStarts { names, count });
        }
        if with_gaps.is_none() {
            unknowns::note_open_starts(reader, &rule, &missing);
            rule = Rc::clone(&general);
        }
    }
    let claim = claim::read(reader, &general);
    let experiments = Experiments::read(reader, rule.system(), 0);
    let n = n?;
    let terms = RuleTerms::new(&rule, n);
    if with_gaps.is_none() {
        let found = reader.attempt("rule", |text, budget| {
            around_gaps(&rule, &terms, n, budget).map_err(|error| {
                let last = terms.known().pop().map(Number::Exact);
                why_none(&rule, &error, last.as_ref(), &Source::new(text))
            })
        });
        if found.is_none() && matches!(rule.class(), Class::Map) && rule.system().has_unknowns() {
            offer_start_alone(reader, &rule);
        }
        with_gaps = found?;
    }
    let problem = Problem {
        rule,
        n,
        asked: asked?,
        terms,
        with_gaps,
        general,
        open_starts,
        preamble,
        guessed,
        claim,
        experiments,
    };
    Some((problem, far))
}

/// A map with letters may have fixed points in those, although its terms cannot be written out.
fn offer_start_alone(reader: &mut Reader, rule: &Rule) {
    reader.form.offer = Some(Offer {
        remark: "The fixed points need no terms.".to_owned(),
        action: "Show only those".to_owned(),
        scene: reader.scene.clone().with(key::N, rule.first().to_string()),
    });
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

fn read_rule(reader: &mut Reader, guessed: Option<&Guessed>) -> Option<Model> {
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
            None => {
                let definition = syntax::rule::parse(&source, &symbols, budget)?;
                with_arrays(definition, &source, budget)?
            }
        };
        if definition.cases.is_empty() && definition.generating_function.is_none() {
            return Err(InputError::ScatteredTerms.into());
        }
        if definition.sequences.len() > MOST_SEQUENCES {
            return Err(InputError::TooManySequences(definition.sequences.len()).into());
        }
        let listed = |system: &System| {
            starts::values_of(&definition.listed, system.constants(), &source, budget)
        };
        let model = if definition.is_single() {
            let rule = Rule::new(&definition, &source, wants_symbols, budget)?;
            Model::Rule(Box::new(Read {
                listed: listed(rule.system())?,
                model: rule,
                definition: definition.clone(),
            }))
        } else {
            let system = System::new(&definition, &source, wants_symbols, budget)?;
            Model::System(Box::new(Read {
                listed: listed(&system)?,
                model: system,
                definition: definition.clone(),
            }))
        };
        Ok((model, definition))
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
        notes.push(
            if matches!(&read, Model::Rule(read) if read.model.divides_index()) {
                "Here log is to the base 2, since the rule divides its index. Write ln for the \
             natural one."
                    .to_owned()
            } else {
                "Here log is the natural logarithm. Write lg for the base 2.".to_owned()
            },
        );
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
    let most = rule.base() + MOST_STEPS;
    if rule.first() > most {
        return reader.refuse("first", InputError::FirstTooFar(most));
    }
    let n = index_from(reader, rule.first())?;
    // A walk-through chooses an n at which every entry can be read.
    let walks_strips = reader.scene.step().is_some() && !walks_cobweb(reader.scene, rule);
    let n = match walks_strips.then(|| Lift::taught(rule.system(), 0)) {
        Some(Some(lift)) => lift.unfolding.last.index.n,
        _ if reader.scene.step().is_some() => n.min(most),
        _ => n,
    };
    reader.form.n = Some(n);
    Some(n)
}

/// The value of `n`, where it may be that of a far term.
pub(super) fn index_from(reader: &mut Reader, least: i64) -> Option<i64> {
    reader.attempt(key::N, |text, budget| {
        let n = read_number(text, budget)?.value(budget)?.to_whole();
        let n = n.filter(|n| (least..=MOST_INDEX).contains(n));
        Ok(n.ok_or(InputError::BadFarN { least })?)
    })
}

/// The value of `n`.
pub(super) fn index_within(reader: &mut Reader, allowed: RangeInclusive<i64>) -> Option<i64> {
    reader.attempt(key::N, |text, budget| {
        let n = whole_number(text, budget)?.filter(|n| allowed.contains(n));
        Ok(n.ok_or(InputError::BadN {
            least: *allowed.start(),
            most: *allowed.end(),
        })?)
    })
}

pub(super) fn whole_number(text: &str, budget: &Budget) -> Result<Option<i64>, Diagnostic> {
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
