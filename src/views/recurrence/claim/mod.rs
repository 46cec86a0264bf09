//! The user's own formula, and the verdict on it: proved, refuted, or neither.

mod comparison;
mod induction;

use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

use super::working;
use crate::algebra::{Budget, MILLION, Value, matrix};
use crate::document::{Block, Importance, Judged, Section};
use crate::eval::{TermId, value_of};
use crate::markup::{Prose, prose};
use crate::model::{Rule, System, letters};
use crate::prove::{Extent, Verdict, proof, verdict};
use crate::recurrence::OnDemand;
use crate::solve::{Writer, at_powers};
use crate::syntax::rule::claim::{self, Subject};
use crate::syntax::{Diagnostic, Expr, Function, Source};
use crate::views::error::InputError;
use crate::views::reader::Reader;

pub(crate) const KEY: &str = "claim";
const JUDGING_WORK: u64 = 1500 * MILLION;
/// A formula that fails only among so many first terms may be right for the others.
const EXCEPTIONS: i64 = 3;

pub(super) struct Claim {
    /// In the letter n, with values for the rule's constants.
    formula: Expr,
    from: i64,
}

/// `None` if the field is empty or faulty.
pub(super) fn read(reader: &mut Reader, rule: &Rule) -> Option<Claim> {
    read_for(
        reader,
        rule.system(),
        0,
        rule.base()..rule.first(),
        rule.divides_index(),
    )
}

/// For any sequence with one index. Its terms begin at the start of `hidden`, and are shown from
/// its end on.
pub(super) fn read_for(
    reader: &mut Reader,
    system: &System,
    sequence: usize,
    hidden: Range<i64>,
    has_binary_logarithms: bool,
) -> Option<Claim> {
    if reader.scene.text(KEY).trim().is_empty() {
        return None;
    }
    let is_known = |&letter: &char| {
        system.has_symbol(letter) || system.constants().iter().any(|(named, _)| *named == letter)
    };
    let subject = Subject {
        name: system.name(sequence),
        variable: system.variable(sequence),
        letters: letters().filter(is_known).collect(),
    };
    let claim = reader.read(KEY, |text, budget| {
        let claim::Claim { mut formula, from } =
            claim::read(&Source::new(&with_times_signs(text)), &subject, budget)?;
        if !subject.letters.contains(&'φ') {
            let golden = (Expr::from(1) + Expr::call(Function::Sqrt, [5.into()])) / 2.into();
            formula = formula.substituted('φ', &golden);
        }
        for (letter, value) in system.constants() {
            formula = formula.substituted(*letter, &value.into());
        }
        if has_binary_logarithms {
            formula = formula.with_binary_logarithms();
        }
        Ok(Claim {
            formula: with_stated_terms(&formula, system, sequence, budget)?,
            from: from.unwrap_or(hidden.end).max(hidden.start),
        })
    });
    reader.set_aside(KEY);
    claim
}

/// In "C 2^n" and "C_1 2^n" the space can only mean "times". Each sign keeps its place in the text.
fn with_times_signs(text: &str) -> String {
    let words: Vec<&str> = text.split(' ').collect();
    let mut joined = words[0].to_owned();
    for pair in words.windows(2) {
        let name = pair[0]
            .rsplit(['+', '-', '=', '(', '*'])
            .next()
            .unwrap_or_default();
        let letter = name.split('_').next().unwrap_or_default();
        let is_constant = letter.chars().count() == 1 && letter.chars().all(char::is_alphabetic);
        let after_digits = pair[1].trim_start_matches(|sign: char| sign.is_ascii_digit());
        let is_power = after_digits.len() < pair[1].len() && after_digits.starts_with('^');
        joined.push(if is_constant && is_power { '*' } else { ' ' });
        joined.push_str(pair[1]);
    }
    joined
}

/// With its value in the place of a term such as a(0).
fn with_stated_terms(
    expr: &Expr,
    system: &System,
    sequence: usize,
    budget: &Budget,
) -> Result<Expr, Diagnostic> {
    let stated = |term: &Expr| {
        let index = value_of(term.term_index()?, &[], budget).ok()?.to_whole()?;
        system.stated(TermId::new(sequence, index))
    };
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
        let mut verdict = verdict(&trial.rule, &self.formula, self.from, budget);
        // A rule of divide and conquer is often meant for the powers of its divisor alone.
        let mut proved_base = None;
        match (
            verdict,
            at_powers::judged(&trial.rule, &self.formula, self.from, budget),
        ) {
            (Verdict::Proved(_), _) => {}
            (_, Ok((base, Verdict::Proved(_)))) => proved_base = Some(base),
            (Verdict::Undecided { .. }, Ok((_, refuted))) => verdict = refuted,
            _ => {}
        }
        let mut blocks = match verdict {
            Verdict::Proved(extent) => trial.proved(extent, open_starts),
            Verdict::Refuted { at } => trial.refuted(at),
            Verdict::Undecided { at } => vec![self.agreement(&trial.writer, at)],
        };
        blocks.extend(proved_base.map(|base| {
            let n = trial.writer.variable;
            Block::Text(prose!(
                "Where $#$ is a power of # it is proved, by induction on the exponent.",
                n,
                base
            ))
        }));
        let (section, judged) = self.section(&trial.writer, verdict, blocks);
        (section.with_caveats(caveats).kept_in_question(), judged)
    }

    fn section(&self, writer: &Writer, verdict: Verdict, blocks: Vec<Block>) -> (Section, Judged) {
        let echo = Writer::chain([vec![writer.term()], writer.typeset(&self.formula)]);
        let blocks = [Block::Formula(echo)].into_iter().chain(blocks);
        let (word, at) = match verdict {
            Verdict::Proved(_) => ("proved", None),
            Verdict::Refuted { at } => ("refuted", Some(at.to_string())),
            Verdict::Undecided { .. } => ("unrefuted", None),
        };
        (
            Section::new(
                Importance::Verdict,
                "Your formula",
                Prose::default(),
                blocks,
            ),
            Judged { verdict: word, at },
        )
    }
}

impl Trial<'_> {
    fn proved(&self, extent: Extent, open_starts: &[i64]) -> Vec<Block> {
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
        if self.rule.linear().is_some() && !open_starts.is_empty() {
            blocks.extend(self.meets_all_starts(open_starts).map(|is_general| {
                Block::Text(if is_general {
                    prose!(
                        "It is the general solution: its constants can meet any starting values."
                    )
                } else {
                    prose!(
                        "It is not the general solution: some starting values cannot be met by it."
                    )
                })
            }));
        }
        let induction = induction::working(&self.rule, &self.claim.formula, from, &self.writer);
        blocks.extend(induction.iter().flat_map(working::blocks));
        blocks
    }

    /// Whether its own constants can give the open starts any values. `None` unless it is linear in
    /// those.
    fn meets_all_starts(&self, open_starts: &[i64]) -> Option<bool> {
        let starts: Vec<&Value> = open_starts
            .iter()
            .map(|&index| self.rule.stated(index))
            .collect::<Option<_>>()?;
        let mut constants = BTreeSet::new();
        for start in &starts {
            let terms = start.terms();
            constants.extend(
                terms
                    .iter()
                    .flat_map(|term| term.monomial.powers())
                    .map(|(symbol, _)| *symbol),
            );
        }
        let mut rows = Vec::new();
        for &constant in constants
            .iter()
            .filter(|symbol| !self.rule.has_symbol(symbol.letter()))
        {
            let slope = |start: &&Value| {
                start
                    .coefficients_in(constant, 1)?
                    .pop()
                    .filter(|slope| !slope.has_symbols())
            };
            rows.push(
                starts
                    .iter()
                    .map(slope)
                    .chain([Some(Value::ZERO)])
                    .collect::<Option<_>>()?,
            );
        }
        // No combination of the starts may be beyond the reach of all constants.
        Some(
            matrix::solutions(rows, starts.len(), self.budget)
                .ok()?
                .basis
                .is_empty(),
        )
    }

    fn refuted(&self, at: i64) -> Vec<Block> {
        let Self {
            rule,
            writer,
            budget,
            ..
        } = self;
        let n = writer.variable;
        let term = OnDemand::default()
            .term(rule.system(), at.into(), *budget)
            .ok();
        let mut blocks = vec![self.claim.refutation(writer, at, term.as_ref())];
        for shift in [1, -1] {
            let shifted = self
                .claim
                .formula
                .substituted('n', &(Expr::from('n') + shift.into()));
            if proof(rule, &shifted, self.claim.from, budget).is_some() {
                blocks.push(Block::Text(prose!(
                    "It is off by one index: with $#$ in the place of $#$ it is right. The terms
                    here start at $#=#$.",
                    writer.inline(&(Expr::from('n') + shift.into())),
                    n,
                    n,
                    rule.first()
                )));
            }
        }
        let holds_from = |&from: &i64| proof(rule, &self.claim.formula, from, budget).is_some();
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
}
