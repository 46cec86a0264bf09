//! The verdict on a statement about terms, such as an identity or a bound.

use super::{EXCEPTIONS, Evidence, Statement, section};
use crate::algebra::Number;
use crate::document::{Block, Judged, Section};
use crate::markup::{Math, Prose, prose};
use crate::model::Shifted;
use crate::prove::{Extent, extent};
use crate::solve::Writer;
use crate::solve::statement::{Comparison, Proof, Prover, Terms, following};
use crate::syntax::Expr;
use crate::syntax::rule::claim::is_running;
use crate::views::recurrence::working;

/// Without a proof, a counterexample is looked for among this many indices.
const SEARCHED: i64 = 200;
/// In characters, of a value.
const ROOM: usize = 30;

/// How far a statement was found to hold.
enum Tried<'a> {
    Holds,
    Fails {
        at: i64,
        comparison: &'a Comparison,
        values: Box<[Number; 2]>,
    },
    /// At this index, one side has no value or the two cannot be told apart.
    Stops {
        at: i64,
    },
}

impl Statement {
    pub(super) fn judged(&self, evidence: Evidence, writer: Writer) -> (Section, Judged) {
        let budget = writer.textbook.budget;
        let terms: Vec<&Expr> = self
            .sides()
            .flat_map(Expr::parts)
            .filter(|part| is_running(part))
            .collect();
        let first_of = |term: &&Expr| {
            let first = evidence.firsts[term.sequence()?];
            Some(Shifted::of(term, budget).map_or(first, |term| first - term.shift))
        };
        let earliest = terms.iter().filter_map(first_of).max().unwrap_or(0);
        let sequence = terms.first().and_then(|term| term.sequence());
        let is_of_one = terms.iter().all(|term| term.sequence() == sequence);
        let mut prover = Prover {
            system: evidence.system,
            rule: match sequence {
                Some(sequence) if is_of_one => evidence.rules[sequence],
                _ => None,
            },
            formulas: evidence.formulas,
            from: self.from.unwrap_or(earliest).max(earliest),
            writer,
        };
        let (n, from) = (prover.writer.variable, prover.from);
        let (verdict, at, mut blocks) = match self.proofs(&prover) {
            Some(proofs) => {
                let system = prover.system;
                let is_endless = proofs.iter().all(|proof| proof.shows_values)
                    || prover
                        .rule
                        .is_some_and(|rule| extent(rule, budget) == Extent::Endless)
                    || system.with_one_index().all(|it| system.is_polynomial(it));
                let sentence = if is_endless {
                    prose!("Proved for all $#≥#$.", n, from)
                } else {
                    prose!(
                        "Proved for $#≥#$, as far as the terms have values.",
                        n,
                        from
                    )
                };
                let mut blocks = vec![Block::Verdict(sentence, "proved".to_owned())];
                blocks.extend(
                    proofs
                        .iter()
                        .flat_map(|proof| working::blocks(&proof.working)),
                );
                ("proved", None, blocks)
            }
            None => match self.tried(&prover, from + SEARCHED) {
                Tried::Fails {
                    at,
                    comparison,
                    values,
                } => {
                    let sentence = refutation(&prover.writer, at, comparison, &values);
                    (
                        "refuted",
                        Some(at),
                        vec![Block::Verdict(sentence, "refuted".to_owned())],
                    )
                }
                Tried::Stops { at } => {
                    let mut blocks = vec![agreement(n, from, at)];
                    if at > from {
                        blocks.push(Block::Text(prose!("The check stops at $#=#$, where a side has no value or the two are too close to compare.", n, at)));
                    }
                    ("unrefuted", None, blocks)
                }
                Tried::Holds => ("unrefuted", None, vec![agreement(n, from, from + SEARCHED)]),
            },
        };
        // Many inequalities of a course hold only after a few first terms.
        for later in at.into_iter().flat_map(|at| at + 1..=from + 3 * EXCEPTIONS) {
            prover.from = later;
            if matches!(self.tried(&prover, later + EXCEPTIONS), Tried::Holds)
                && self.proofs(&prover).is_some()
            {
                let hint = prose!(
                    "For $#≥#$ it is proved. Add “for # >= #” to see the proof.",
                    n,
                    later,
                    n.to_string(),
                    later.to_string()
                );
                blocks.push(Block::Text(hint));
                break;
            }
        }
        let judged = Judged {
            verdict,
            at: at.map(|at| at.to_string()),
        };
        (
            section(self.echo(&prover.writer), blocks).kept_in_question(),
            judged,
        )
    }

    fn sides(&self) -> impl Iterator<Item = &Expr> {
        self.comparisons.iter().flat_map(|it| [&it.left, &it.right])
    }

    fn echo(&self, writer: &Writer) -> Vec<Math> {
        let later = self
            .comparisons
            .iter()
            .flat_map(|it| following(it.relation, writer.typeset(&it.right)));
        writer
            .typeset(&self.comparisons[0].left)
            .into_iter()
            .chain(later)
            .collect()
    }

    /// `None` unless the indices that the proofs take for granted hold too.
    fn proofs(&self, prover: &Prover) -> Option<Vec<Proof>> {
        let proofs = prover.prove(&self.comparisons)?;
        let end = proofs.iter().map(|proof| proof.tried_below).max()?;
        // Even a proof without a base case needs both sides to have a value.
        matches!(self.tried(prover, end.max(prover.from + 1)), Tried::Holds).then_some(proofs)
    }

    /// At the indices of the claim before `end`.
    fn tried(&self, prover: &Prover, end: i64) -> Tried<'_> {
        let budget = prover.writer.textbook.budget;
        let mut terms = Terms::default();
        for at in prover.from..end {
            for comparison in &self.comparisons {
                let Some(values) = comparison.values(prover.system, &mut terms, at, budget) else {
                    return Tried::Stops { at };
                };
                match comparison.holds_of(&values, budget) {
                    Some(true) => {}
                    Some(false) => {
                        return Tried::Fails {
                            at,
                            comparison,
                            values: Box::new(values),
                        };
                    }
                    None => return Tried::Stops { at },
                }
            }
        }
        Tried::Holds
    }
}

fn refutation(writer: &Writer, at: i64, comparison: &Comparison, values: &[Number; 2]) -> Prose {
    let Comparison { left, right, .. } = comparison.at(&at.into());
    let [left, right] = [(left, &values[0]), (right, &values[1])].map(|(side, value)| {
        let value = writer.textbook.notation.shown(value, ROOM).math();
        Math::row(Writer::chain([
            writer.typeset(&writer.tidied(&side)),
            vec![value],
        ]))
    });
    prose!(
        "Refuted at $#=#$: one side is $#$, and the other $#$.",
        writer.variable,
        at,
        left,
        right
    )
}

/// That it holds at the indices from `from` up to `end`, which is left out.
fn agreement(n: char, from: i64, end: i64) -> Block {
    let sentence = if end > from {
        prose!(
            "It holds for $#≤#≤#$. That is no proof for the later terms, and none was found.",
            from,
            n,
            end - 1
        )
    } else {
        prose!(
            "Not checked: at $#=#$ its sides could not be compared.",
            n,
            from
        )
    };
    Block::Verdict(sentence, "unrefuted".to_owned())
}
