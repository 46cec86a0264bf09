//! The verdict on an order of growth.

use std::rc::Rc;

use super::{Order, section};
use crate::document::{Block, Judged, Section};
use crate::markup::{Math, math, prose};
use crate::model::Rule;
use crate::solve::order::{self, Judgement};
use crate::solve::{self, Writer, at_powers};
use crate::syntax::Bound;
use crate::views::recurrence::working;

pub(super) fn judged(claim: &Order, rule: Option<&Rc<Rule>>, writer: &Writer) -> (Section, Judged) {
    let budget = writer.textbook.budget;
    let (bound, formula, n) = (claim.bound, &claim.formula, writer.variable);
    let found = rule.and_then(|rule| {
        let solution = solve::solve(rule, budget)
            .ok()
            .map(|(solution, _)| solution);
        let powers = at_powers::solve(rule, budget).ok();
        let growth = order::of(rule, solution.as_ref(), powers.as_ref(), budget).ok()?;
        Some((order::judged(rule, &growth, bound, formula, budget), growth))
    });
    let (mut proofs, mut caveats) = (Vec::new(), Vec::new());
    let (verdict, sentence) = match found {
        Some((judgement, growth)) => {
            let known = prose!("$#$, #", Math::row(growth.statement), growth.reason);
            caveats = growth.caveats;
            match judgement {
                Judgement::Right(workings) => {
                    // Where no substitution was found, the way to the order is the proof.
                    proofs = if workings.is_empty() {
                        vec![growth.working]
                    } else {
                        workings
                    };
                    match claim.from {
                        // No c makes c·n·lg n a bound at n = 1.
                        Some(from) => (
                            "unrefuted",
                            prose!(
                                "Proved only for large $#$: #. To check it from $#=#$ on, put in a number for the constant.",
                                n,
                                known,
                                n,
                                from
                            ),
                        ),
                        None => ("proved", prose!("Proved: #.", known)),
                    }
                }
                Judgement::Wrong => ("refuted", prose!("Refuted: #.", known)),
                Judgement::Open => (
                    "unrefuted",
                    prose!("Not decided. All that is known is #.", known),
                ),
            }
        }
        None => {
            let condition = match (bound, rule) {
                (Bound::Upper, Some(rule)) => order::largest_count(rule, formula, budget),
                _ => None,
            };
            let unchecked =
                || prose!("Not checked: no single order of growth was found for these terms.");
            ("unrefuted", condition.unwrap_or_else(unchecked))
        }
    };
    let mut blocks = vec![Block::Verdict(sentence, verdict.to_owned())];
    blocks.extend(proofs.iter().flat_map(working::blocks));
    let symbol = match bound {
        Bound::Upper => 'O',
        Bound::Tight => 'Θ',
        Bound::Lower => 'Ω',
    };
    let order = Math::row(writer.typeset(formula)).between('(', ')');
    let echo = Writer::chain([vec![writer.term()], vec![math!("##", symbol, order)]]);
    let section = section(echo, blocks).with_caveats(caveats);
    (section.kept_in_question(), Judged { verdict, at: None })
}
