//! The rule as it was read, in the colours of its strips.

use crate::eval::DOUBTFUL_LETTERS;
use crate::markup::{Ink, Math, Prose, math, prose};
use crate::model::{Equation, Rule, System};
use crate::syntax::{Expr, Form, Operator, Span, Typesetter};
use crate::views::echo::doubtful_letter;
use crate::views::given::{Clause, MOST_PIECES};
use crate::views::reader::Reader;

const LONGEST_SUMMAND: usize = 24;
/// So many characters fit a line of a phone.
const LONGEST_UNBROKEN: usize = 32;
const ECHOED_STARTS: usize = 8;

pub(super) fn show(reader: &mut Reader, rule: &Rule) {
    show_system(reader, rule.system());
    reader.form.first_index = Some(rule.first());
    reader.form.term = Some(math!("#=", rule.name().at(rule.variable())));
}

pub(super) fn show_system(reader: &mut Reader, system: &System) {
    reader.givens = clauses(system);
    // Nobody doubts the e of a power such as e^(-x).
    let is_exponential = |form: &Form| matches!(form, Form::Power(base, exponent) if base.as_letter() == Some('e') && exponent.as_constant().is_none());
    let mut parts = system.equations().flat_map(Equation::parts);
    let has_exponential = parts.any(|part| part.find(&is_exponential).is_some());
    let is_doubtful =
        |&letter: &char| system.has_symbol(letter) && !(letter == 'e' && has_exponential);
    let doubtful = DOUBTFUL_LETTERS.into_iter().filter(is_doubtful);
    if let Some(last) = reader.givens.last_mut() {
        last.extend(doubtful.map(doubtful_letter));
    }
    reader.form.legend = legend(system);
}

fn clauses(system: &System) -> Vec<Clause> {
    let written = |value| system.notation().brief(value, 20).after_equals();
    let starts = system.starts().take(ECHOED_STARTS).map(|(term, value)| {
        let value = match system.inexact(term) {
            Some(formula) => formula.typeset().after_equals(),
            None => written(value),
        };
        math!("##", system.term_name(term), value).tinted(Ink::Start)
    });
    let more = (system.starts().count() > ECHOED_STARTS).then(|| math!("…"));
    let constants = system
        .constants()
        .iter()
        .map(|(letter, value)| math!("##", letter, written(value)));
    let definition = system.definition();
    let arrays = definition.arrays().into_iter();
    let listed = arrays.flat_map(|array| array.typeset(system.notation()));
    let values = starts.chain(more).chain(constants).chain(listed);
    let mut equations: Vec<&Equation> = system.equations().take(MOST_PIECES).collect();
    // The boundary of a table comes first in precedence, but nobody reads it first.
    if system.has_table() {
        tiny_sort::stable::sort_by_key(&mut equations, |equation| {
            (equation.case.rank, equation.case.right.span.start)
        });
    }
    equations
        .into_iter()
        .map(|equation| self::equation(system, equation))
        .chain(values.map(|value| vec![value]))
        .collect()
}

/// Each colour with the first summand that has it.
fn legend(system: &System) -> Vec<(Ink, Prose)> {
    let names = system.names();
    let typesetter = Typesetter::for_rule(&names, &[]);
    let mut legend: Vec<(Ink, Prose)> = Vec::new();
    if system.is_coupled() && !system.has_table() {
        let is_used = |&sequence: &usize| {
            system.equations().any(|equation| {
                equation
                    .inks
                    .summands
                    .iter()
                    .any(|(_, ink)| *ink == Ink::of_sequence(sequence))
            })
        };
        legend.extend(system.with_one_index().filter(is_used).map(|sequence| {
            (
                Ink::of_sequence(sequence),
                prose!("from $#$", names[sequence].bare()),
            )
        }));
    }
    for equation in system.equations() {
        for &(span, ink) in &equation.inks.summands {
            if legend.iter().any(|(known, _)| *known == ink) {
                continue;
            }
            let summand = equation
                .parts()
                .find_map(|side| at(side, span))
                .map(|summand| typesetter.bare(&summand));
            let meaning = match summand
                .filter(|summand| summand.plain().chars().count() <= LONGEST_SUMMAND)
            {
                _ if ink == Ink::Forcing => prose!("added"),
                _ if ink == Ink::Start => prose!("the boundary"),
                Some(summand) => prose!("from $#$", summand),
                None => prose!("from the summand of this colour"),
            };
            legend.push((ink, meaning));
        }
    }
    let has_sum = system.equations().flat_map(Equation::parts).any(|part| {
        part.find(&|form| matches!(form, Form::Series(series) if series.body.has_term()))
            .is_some()
    });
    legend.extend(
        (has_sum && !system.is_coupled())
            .then(|| (Ink::Alternate, prose!("every other item of a sum"))),
    );
    if system.starts().next().is_some() && legend.iter().all(|(ink, _)| *ink != Ink::Start) {
        legend.push((Ink::Start, prose!("a starting value")));
    }
    legend.push((Ink::Filler, prose!("1, a step that is not used")));
    legend
}

/// The part that was typed at a place, with its minus sign if it is subtracted.
fn at(expr: &Expr, span: Span) -> Option<Expr> {
    if expr.span == span {
        return Some(expr.clone());
    }
    if let Form::Chain(_, rest) = &expr.form
        && let Some((Operator::Minus, subtracted)) = rest.iter().find(|(_, it)| it.span == span)
    {
        return Some(-subtracted.clone());
    }
    expr.operands().into_iter().find_map(|part| at(part, span))
}

fn equation(system: &System, equation: &Equation) -> Vec<Math> {
    let case = &equation.case;
    let names = system.names();
    let coloured = Typesetter::for_rule(&names, &equation.inks.summands);
    let plain = Typesetter::for_rule(&names, &[]);
    let mut right = coloured.pieces(&case.right);
    right[0] = right[0].after_equals();
    let words = [" if "].into_iter().chain(std::iter::repeat(" and "));
    let conditions =
        case.conditions.iter().zip(words).map(|(condition, word)| {
            math!("##", Math::Text(word.to_owned()), plain.bare(condition))
        });
    let is_last_resort = case.conditions.is_empty()
        && system
            .equations()
            .any(|other| !other.case.conditions.is_empty() && other.is_for_same_terms(equation));
    let otherwise = is_last_resort.then(|| math!(r"\text{ otherwise}"));
    let mut left = coloured.pieces(&case.left);
    if system.is_coupled() && case.left.term_index().is_some() {
        left = vec![Math::row(left).tinted(Ink::of_sequence(equation.sequence))];
    }
    let mut pieces: Vec<Math> = left.into_iter().chain(right).collect();
    // Of several equations, a line should break between two and not within one.
    let whole = Math::row(pieces.clone());
    if system.is_coupled() && whole.plain().chars().count() <= LONGEST_UNBROKEN {
        pieces = vec![whole];
    }
    pieces.extend(conditions.chain(otherwise));
    pieces
}
