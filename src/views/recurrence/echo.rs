//! The rule as it was read, in the colours of its strips.

use crate::markup::{Ink, Math, Prose, math, prose};
use crate::model::{Equation, Rule};
use crate::syntax::{Expr, Form, Function, Span, Typesetter};
use crate::views::echo::only_a_symbol;
use crate::views::given::{Clause, MOST_PIECES};
use crate::views::reader::Reader;

const LONGEST_SUMMAND: usize = 24;
const ECHOED_STARTS: usize = 8;

pub(super) fn show(reader: &mut Reader, rule: &Rule) {
    reader.givens = clauses(rule);
    let mere_symbols = ['e', 'I', 'π'].into_iter().filter(|&letter| {
        rule.has_symbol(letter) && !(letter == 'π' && calls(rule, &[Function::Sin, Function::Cos]))
    });
    if let Some(last) = reader.givens.last_mut() {
        last.extend(mere_symbols.map(only_a_symbol));
    }
    reader.form.legend = legend(rule);
    reader.form.first_index = Some(rule.first());
    reader.form.term = Some(math!("#=", rule.name().at(rule.variable())));
}

fn calls(rule: &Rule, functions: &[Function]) -> bool {
    let mut parts = rule.equations().iter().flat_map(Equation::parts);
    parts.any(|part| functions.iter().any(|&function| part.has_call(function)))
}

fn clauses(rule: &Rule) -> Vec<Clause> {
    let written = |value| rule.notation().brief(value, 20).after_equals();
    let starts = rule.starts().take(ECHOED_STARTS).map(|(index, value)| {
        math!("##", rule.name().at(index), written(value)).tinted(Ink::Start)
    });
    let more = (rule.starts().len() > ECHOED_STARTS).then(|| math!("…"));
    let constants = rule
        .constants()
        .iter()
        .map(|(letter, value)| math!("##", letter, written(value)));
    let values = starts.chain(more).chain(constants);
    rule.equations()
        .iter()
        .take(MOST_PIECES)
        .map(|equation| self::equation(rule, equation))
        .chain(values.map(|value| vec![value]))
        .collect()
}

/// Each colour with the first summand that has it.
fn legend(rule: &Rule) -> Vec<(Ink, Prose)> {
    let typesetter = Typesetter::for_rule(std::slice::from_ref(rule.name()), &[]);
    let mut legend: Vec<(Ink, Prose)> = Vec::new();
    for equation in rule.equations() {
        for &(span, ink) in &equation.inks.summands {
            if legend.iter().any(|(known, _)| *known == ink) {
                continue;
            }
            let summand = equation
                .parts()
                .find_map(|side| at(side, span))
                .map(|summand| typesetter.bare(summand));
            let meaning = match summand
                .filter(|summand| summand.plain().chars().count() <= LONGEST_SUMMAND)
            {
                _ if ink == Ink::Forcing => prose!("added"),
                Some(summand) => prose!("from $#$", summand),
                None => prose!("from the summand of this colour"),
            };
            legend.push((ink, meaning));
        }
    }
    let has_sum = rule
        .equations()
        .iter()
        .flat_map(Equation::parts)
        .any(|part| {
            part.find(&|form| matches!(form, Form::Series(series) if series.body.has_term()))
                .is_some()
        });
    legend.extend(has_sum.then(|| (Ink::Alternate, prose!("every other item of a sum"))));
    legend.extend((rule.starts().len() > 0).then(|| (Ink::Start, prose!("a starting value"))));
    legend.push((Ink::Filler, prose!("1, a step that is not used")));
    legend
}

fn at(expr: &Expr, span: Span) -> Option<&Expr> {
    if expr.span == span {
        Some(expr)
    } else {
        expr.operands().into_iter().find_map(|part| at(part, span))
    }
}

fn equation(rule: &Rule, equation: &Equation) -> Vec<Math> {
    let case = &equation.case;
    let coloured = Typesetter::for_rule(std::slice::from_ref(rule.name()), &equation.inks.summands);
    let plain = Typesetter::for_rule(std::slice::from_ref(rule.name()), &[]);
    let mut right = coloured.pieces(&case.right);
    right[0] = right[0].after_equals();
    let words = [" if "].into_iter().chain(std::iter::repeat(" and "));
    let conditions =
        case.conditions.iter().zip(words).map(|(condition, word)| {
            math!("##", Math::Text(word.to_owned()), plain.bare(condition))
        });
    let is_last_resort = case.conditions.is_empty()
        && rule
            .equations()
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
