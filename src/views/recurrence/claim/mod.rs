//! The user's own formula, and the verdict on it: proved, refuted, or neither.

mod induction;

use std::rc::Rc;

use super::working;
use crate::algebra::{Budget, MILLION, Value};
use crate::document::{Block, Importance, Judged, Section};
use crate::eval::{number_of, value_of};
use crate::markup::{Math, Prose, math, prose};
use crate::model::{Rule, letters};
use crate::prove::{Extent, Verdict, verdict};
use crate::recurrence::RuleTerms;
use crate::solve::{Writer, at_powers};
use crate::syntax::rule::claim::{self, Subject};
use crate::syntax::{Diagnostic, Expr, Source};
use crate::views::error::InputError;
use crate::views::reader::Reader;

pub(crate) const KEY: &str = "claim";
const JUDGING_WORK: u64 = 1500 * MILLION;
/// A formula that fails only among so many first terms may be right for the others.
const EXCEPTIONS: i64 = 3;
/// In characters, of a value.
const ROOM: usize = 40;

pub(super) struct Claim {
    /// In the letter n, with values for the rule's constants.
    formula: Expr,
    from: i64,
}

/// `None` if the field is empty or faulty.
pub(super) fn read(reader: &mut Reader, rule: &Rule) -> Option<Claim> {
    if reader.scene.text(KEY).trim().is_empty() {
        return None;
    }
    let is_known = |&letter: &char| {
        rule.has_symbol(letter) || rule.constants().iter().any(|(named, _)| *named == letter)
    };
    let subject = Subject {
        name: rule.name(),
        variable: rule.variable(),
        letters: letters().filter(is_known).collect(),
    };
    let claim = reader.read(KEY, |text, budget| {
        let claim::Claim { mut formula, from } = claim::read(&Source::new(text), &subject, budget)?;
        for (letter, value) in rule.constants() {
            formula = formula.substituted(*letter, &value.into());
        }
        if rule.divides_index() {
            formula = formula.with_binary_logarithms();
        }
        Ok(Claim {
            formula: with_stated_terms(&formula, rule, budget)?,
            from: from.unwrap_or(rule.first()).max(rule.base()),
        })
    });
    reader.form.claim_error = reader.errors.pop_if(|error| error.field == KEY);
    claim
}

/// With its value in the place of a term such as a(0).
fn with_stated_terms(expr: &Expr, rule: &Rule, budget: &Budget) -> Result<Expr, Diagnostic> {
    let stated =
        |term: &Expr| rule.stated(value_of(term.term_index()?, &[], budget).ok()?.to_whole()?);
    if let Some(term) = expr
        .parts()
        .find(|part| part.is_term() && stated(part).is_none())
    {
        return Err(Diagnostic::at(term.span, InputError::UnstatedTerm));
    }
    fn replaced<'a>(expr: &Expr, stated: &dyn Fn(&Expr) -> Option<&'a Value>) -> Expr {
        stated(expr).map_or_else(|| expr.map(&mut |part| replaced(part, stated)), Expr::from)
    }
    Ok(replaced(expr, &stated))
}

struct Trial<'a> {
    claim: &'a Claim,
    rule: Rc<Rule>,
    writer: Writer<'a>,
    budget: &'a Budget,
}

impl Claim {
    /// `open_starts` are the indices whose terms the rule leaves open.
    pub(super) fn judged(&self, rule: &Rule, open_starts: &[i64]) -> (Section, Judged) {
        let budget = &Budget::new(JUDGING_WORK);
        let mut rule = rule.clone();
        let mut caveats = Vec::new();
        for &index in open_starts {
            if let Ok(value) = value_of(&self.formula, &[('n', Value::integer(index))], budget)
                && rule.stated(index) != Some(&value)
            {
                rule.state(index, value);
                caveats = vec![prose!(
                    "The starting values that the rule leaves open are taken from your formula."
                )];
            }
        }
        let trial = Trial {
            claim: self,
            writer: Writer::new(&rule, budget),
            rule: Rc::new(rule),
            budget,
        };
        let (word, at, mut blocks) = match verdict(&trial.rule, &self.formula, self.from, budget) {
            Verdict::Proved(extent) => ("proved", None, trial.proved(extent)),
            Verdict::Refuted { at } => ("refuted", Some(at), trial.refuted(at)),
            Verdict::Undecided { at } => ("unrefuted", None, trial.undecided(at)),
        };
        blocks.insert(
            0,
            Block::Formula(Writer::chain([
                vec![trial.writer.term()],
                trial.writer.typeset(&self.formula),
            ])),
        );
        if word != "proved" {
            blocks.extend(trial.at_powers());
        }
        let section = Section::new(
            Importance::Verdict,
            "Your formula",
            Prose::default(),
            blocks,
        );
        let judged = Judged {
            verdict: word,
            at: at.map(|at| at.to_string()),
        };
        (section.with_caveats(caveats).kept_in_question(), judged)
    }
}

impl Trial<'_> {
    fn proved(&self, extent: Extent) -> Vec<Block> {
        let (n, from) = (self.writer.variable, self.claim.from);
        let sentence = match extent {
            Extent::Endless => prose!("Proved for all $#≥#$.", n, from),
            Extent::EndsAt(last) => prose!(
                "Proved for $#≤#≤#$, where the sequence ends.",
                from,
                n,
                last
            ),
            Extent::Unknown => prose!(
                "Proved for $#≥#$, as far as it and the rule have values.",
                n,
                from
            ),
        };
        let mut blocks = vec![Block::Verdict(sentence, "proved".to_owned())];
        let induction = induction::working(&self.rule, &self.claim.formula, from, &self.writer);
        blocks.extend(induction.iter().flat_map(working::blocks));
        blocks
    }

    fn refuted(&self, at: i64) -> Vec<Block> {
        let Self {
            rule,
            writer,
            budget,
            ..
        } = self;
        let n = writer.variable;
        let term = RuleTerms::new(rule, at).term(at, budget).ok();
        let by_rule = term
            .map(|term| rule.notation().brief(&term, ROOM))
            .unwrap_or_default();
        let by_claim = match self.value_at(at) {
            Some(value) => prose!("your formula gives $#$", value),
            None => prose!("your formula has no value"),
        };
        let sentence = prose!(
            "Refuted at $#=#$: the rule gives $#=#$, but #.",
            n,
            at,
            writer.at(at),
            by_rule,
            by_claim
        );
        let mut blocks = vec![Block::Verdict(sentence, "refuted".to_owned())];
        if at > self.claim.from {
            blocks.push(Block::Text(prose!(
                "It is right before that, from $#=#$ on.",
                n,
                self.claim.from
            )));
        }
        let holds_from = |&from: &i64| {
            matches!(
                verdict(rule, &self.claim.formula, from, budget),
                Verdict::Proved(_)
            )
        };
        if let Some(from) = (at + 1..=self.claim.from + EXCEPTIONS).find(holds_from) {
            blocks.push(Block::Text(prose!(
                "For $#≥#$ it is proved. Add “for # >= #” to see the induction.",
                n,
                from,
                n.to_string(),
                from.to_string()
            )));
        }
        blocks
    }

    fn value_at(&self, index: i64) -> Option<Math> {
        let formula = &self.claim.formula;
        match number_of(formula, &[('n', Value::integer(index))], self.budget) {
            Ok(number) => Some(self.rule.notation().shown(&number, ROOM).math()),
            Err(failure) if failure.reason.is_final() => None,
            Err(_) => Some(Math::row(
                self.writer
                    .typeset(&formula.substituted('n', &index.into())),
            )),
        }
    }

    fn undecided(&self, at: i64) -> Vec<Block> {
        let (n, from) = (self.writer.variable, self.claim.from);
        let sentence = match at - from {
            ..=0 => prose!(
                "Not checked: at $#=#$ it and the rule could not be compared exactly.",
                n,
                at
            ),
            1 => prose!(
                "It agrees at $#=#$, and no later term could be compared exactly. That is no
                proof.",
                n,
                from
            ),
            _ => prose!(
                "It agrees for $#≤#≤#$. That is no proof: it may still fail later.",
                from,
                n,
                at - 1
            ),
        };
        vec![Block::Verdict(sentence, "unrefuted".to_owned())]
    }

    /// A rule of divide and conquer is often meant for the powers of its divisor alone.
    fn at_powers(&self) -> Option<Block> {
        let base = at_powers::proves(
            &self.rule,
            &self.claim.formula,
            self.claim.from,
            self.budget,
        )
        .ok()?;
        let n = math!("#", self.writer.variable);
        Some(Block::Text(prose!(
            "Where $#$ is a power of # it is proved, by induction on the exponent.",
            n,
            base
        )))
    }
}
