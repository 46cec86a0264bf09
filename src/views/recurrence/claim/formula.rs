//! The verdict on a formula for the term.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::{EXCEPTIONS, Formula, JUDGING_WORK, induction, remainders, section};
use crate::algebra::{Budget, Value, matrix};
use crate::document::{Block, Judged, Section};
use crate::eval::value_of;
use crate::markup::prose;
use crate::model::Rule;
use crate::prove::{Extent, Verdict, proof, verdict};
use crate::recurrence::OnDemand;
use crate::solve::{Writer, at_powers};
use crate::syntax::Expr;
use crate::views::recurrence::working;

struct Trial<'a> {
    claim: &'a Formula,
    rule: Rc<Rule>,
    writer: Writer<'a>,
    budget: &'a Budget,
}

impl Formula {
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
        if let Verdict::Undecided { at } = verdict
            && let Some(proof) =
                remainders::working(&trial.rule, &self.formula, self.from, at, &trial.writer)
        {
            let mut blocks = trial.proved(Extent::Endless, open_starts);
            blocks.extend(working::blocks(&proof));
            let (section, judged) =
                self.section(&trial.writer, Verdict::Proved(Extent::Endless), blocks);
            return (section.with_caveats(caveats).kept_in_question(), judged);
        }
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

    pub(super) fn section(
        &self,
        writer: &Writer,
        verdict: Verdict,
        blocks: Vec<Block>,
    ) -> (Section, Judged) {
        let echo = Writer::chain([vec![writer.term()], writer.typeset(&self.formula)]);
        let (word, at) = match verdict {
            Verdict::Proved(_) => ("proved", None),
            Verdict::Refuted { at } => ("refuted", Some(at.to_string())),
            Verdict::Undecided { .. } => ("unrefuted", None),
        };
        (section(echo, blocks), Judged { verdict: word, at })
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
