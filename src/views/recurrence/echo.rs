//! The rule as it was read, in the colours of its strips.

use crate::inputs::rule::{Equation, Rule};
use crate::markup::{Ink, Math, decimal, math, value};
use crate::syntax::Typesetter;

const ECHOED_STARTS: usize = 8;
/// More would push the strips off the screen.
const MOST_PIECES: usize = 60;

/// A line may break between them.
pub(super) fn pieces(rule: &Rule) -> Vec<Math> {
    let written = |value| {
        decimal::terminating(value)
            .filter(|_| rule.has_decimals)
            .unwrap_or_else(|| value::brief(value, 20))
    };
    let starts = rule
        .stated
        .iter()
        .take(ECHOED_STARTS)
        .map(|(&index, value)| {
            math!("##", rule.sequence.at(index), written(value).after_equals()).tinted(Ink::Start)
        });
    let more = (rule.stated.len() > ECHOED_STARTS).then(|| math!("…"));
    let constants = rule
        .constants
        .iter()
        .map(|(letter, value)| math!("##", letter, written(value).after_equals()));
    let equations = rule
        .equations
        .iter()
        .map(|equation| self::equation(rule, equation));
    let mut clauses: Vec<Vec<Math>> = equations
        .chain(
            starts
                .chain(more)
                .chain(constants)
                .map(|clause| vec![clause]),
        )
        .collect();
    for clause in clauses.iter_mut().rev().skip(1) {
        if let Some(last) = clause.last_mut() {
            *last = math!(r"#,\quad", last.clone());
        }
    }
    let mut pieces = clauses.concat();
    if pieces.len() > MOST_PIECES {
        pieces.splice(MOST_PIECES.., [math!("…")]);
    }
    pieces
}

fn equation(rule: &Rule, equation: &Equation) -> Vec<Math> {
    let case = &equation.case;
    let coloured = Typesetter::for_rule(&rule.sequence, &equation.inks);
    let plain = Typesetter::for_rule(&rule.sequence, &[]);
    let mut right = coloured.pieces(&case.right);
    right[0] = right[0].after_equals();
    let words = [" if "].into_iter().chain(std::iter::repeat(" and "));
    let conditions =
        case.conditions.iter().zip(words).map(|(condition, word)| {
            math!("##", Math::Text(word.to_owned()), plain.bare(condition))
        });
    let is_last_resort = case.conditions.is_empty()
        && rule
            .equations
            .iter()
            .any(|other| !other.case.conditions.is_empty() && other.newest == equation.newest);
    let otherwise = is_last_resort.then(|| math!(r"\text{ otherwise}"));
    coloured
        .pieces(&case.left)
        .into_iter()
        .chain(right)
        .chain(conditions)
        .chain(otherwise)
        .collect()
}
