//! The verdict on an order of growth.

use std::rc::Rc;

use super::section;
use crate::document::{Block, Judged, Section};
use crate::markup::{Math, math, prose};
use crate::model::Rule;
use crate::solve::order::{self, Judgement};
use crate::solve::{self, Writer, at_powers};
use crate::syntax::{Bound, Expr};
use crate::views::recurrence::working;

pub(super) fn judged(
    bound: Bound,
    formula: &Expr,
    rule: Option<&Rc<Rule>>,
    writer: &Writer,
) -> (Section, Judged) {
    let budget = writer.textbook.budget;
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
                    ("proved", prose!("Proved: #.", known))
                }
                Judgement::Wrong => ("refuted", prose!("Refuted: #.", known)),
                Judgement::Open => (
                    "unrefuted",
                    prose!("Not decided. All that is known is #.", known),
                ),
            }
        }
        None => (
            "unrefuted",
            prose!("Not checked: no order of growth was found for these terms."),
        ),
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
