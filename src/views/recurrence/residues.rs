//! The period of a rule that takes remainders, such as Fibonacci's modulo 8.

use std::rc::Rc;

use super::working;
use crate::algebra::{Budget, MILLION};
use crate::document::{Appendix, Importance, Section};
use crate::markup::{Math, math, prose};
use crate::model::{Equation, Rule};
use crate::solve::far::{Repetition, repetition};
use crate::solve::{Working, Writer};
use crate::syntax::{Form, Function, Operator};

const SEARCH_WORK: u64 = 20 * MILLION;
/// A longer period is not written out.
const MOST_LISTED: usize = 64;

pub(super) fn add_to(appendix: &mut Appendix, rule: &Rc<Rule>) {
    let takes_remainder = |form: &Form| match form {
        Form::Chain(first, rest) => {
            first.has_term() && rest.iter().any(|link| link.0 == Operator::Mod)
        }
        Form::Call(Function::Mod, arguments) => arguments[0].has_term(),
        _ => false,
    };
    let mut sides = rule.equations().iter().flat_map(Equation::parts);
    if !sides.any(|side| side.find(&takes_remainder).is_some()) {
        return;
    }
    let budget = &Budget::new(SEARCH_WORK);
    let Some(Repetition { from, order, terms }) = repetition(rule, budget) else {
        return;
    };
    let writer = Writer::new(rule, budget);
    let (start, period) = (writer.at(from), terms.len());
    let mut steps = Working::new("by waiting for a repeat");
    let again = (0..order).map(|place| {
        let index = from + place as i64;
        Writer::chain([
            vec![writer.at(index + period as i64)],
            vec![writer.at(index)],
            vec![writer.number(&terms[place % period])],
        ])
    });
    steps.add(
        prose!("Compute terms until those that the next step needs have been there before."),
        [Writer::side_by_side(again)],
    );
    let listed = terms.iter().map(|term| math!(r"#,\,", writer.number(term)));
    let listed: Vec<Math> = listed.take(MOST_LISTED).chain([math!("…")]).collect();
    let finding = prose!(
        "From $#$ on the terms repeat with the period #.",
        start,
        period
    );
    steps.add(
        prose!("The rule then takes the same steps again. #", finding),
        [listed],
    );
    appendix.add_finding(finding);
    appendix.sections.push(Section {
        importance: Importance::Working,
        ..working::further("The period", &steps)
    });
}
