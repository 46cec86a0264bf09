//! Guards that are no conditions: they state a value, rename the index, or remark on a symbol.

use crate::algebra::Budget;
use crate::syntax::definition::{Case, Definition, Remark, Stated};
use crate::syntax::{Expr, Form, Function, Operator, Relation, Source};

pub(super) fn settle(source: &Source, definition: &mut Definition, budget: &Budget) {
    let cases = std::mem::take(&mut definition.cases);
    let is_single = cases.len() == 1;
    let recursive = cases.iter().filter(|case| is_recursive(case)).count();
    for mut case in cases {
        join_listed_indices(&mut case, budget);
        rename_index(&mut case, definition, budget);
        let variables = definition.variables(&case);
        let mut kept = Vec::new();
        for mut condition in std::mem::take(&mut case.conditions) {
            let is_only_rule = recursive == 1 && is_recursive(&case);
            if is_only_rule && let Some(bound) = take_open_bound(&mut condition, &case, definition)
            {
                let remark = Remark::OpenBound(source.quote(bound.span));
                definition.remarks.push(remark);
                if !condition.is_comparison() {
                    continue;
                }
            }
            if is_about_symbols(&condition, &variables, definition)
                || is_only_rule && is_request(&condition, &case, is_single, definition)
            {
                definition
                    .remarks
                    .push(Remark::LeftOut(source.quote(condition.span)));
            } else {
                kept.push(condition);
            }
        }
        case.conditions = kept;
        if let [variable] = variables[..] {
            match stated_value(&case, variable, budget) {
                Some(stated) => definition.values.push(stated),
                None => definition.cases.push(case),
            }
        } else {
            definition.cases.push(case);
        }
    }
}

/// "for n = 0 and n = 1" lists two indices. No index is both.
fn join_listed_indices(case: &mut Case, budget: &Budget) {
    let listed = |condition: &Expr| {
        let (letter, value) = condition.equated()?;
        value.whole_number(budget).and(Some(letter))
    };
    let Some(letter) = case.conditions.iter().find_map(listed) else {
        return;
    };
    let (mut indices, others): (Vec<Expr>, Vec<Expr>) = std::mem::take(&mut case.conditions)
        .into_iter()
        .partition(|condition| listed(condition) == Some(letter));
    if indices.len() > 1 {
        indices = vec![Expr::call(Function::Or, indices)];
    }
    case.conditions = [indices, others].concat();
}

/// Takes the N off "1 ≤ n ≤ N" or "n < N", if nothing else has that letter.
fn take_open_bound(condition: &mut Expr, case: &Case, definition: &Definition) -> Option<Expr> {
    let Form::Chain(first, rest) = &mut condition.form else {
        return None;
    };
    let (subject, bound) = match &rest[..] {
        [(Operator::Compare(Relation::Less | Relation::AtMost), bound)] => (&**first, bound),
        [
            (_, subject),
            (Operator::Compare(Relation::Less | Relation::AtMost), bound),
        ] => (subject, bound),
        _ => return None,
    };
    let is_open = |letter: &char| !case.has_letter(*letter) && !definition.is_constant(*letter);
    let letters = bound.free_letters();
    let is_index = subject
        .as_letter()
        .is_some_and(|letter| definition.variables(case).contains(&letter));
    if !is_index || letters.is_empty() || bound.has_term() || !letters.iter().all(is_open) {
        return None;
    }
    let (_, bound) = rest.pop()?;
    if rest.is_empty() {
        *condition = (**first).clone();
    }
    Some(bound)
}

fn is_recursive(case: &Case) -> bool {
    case.right.has_term() || !case.left.is_term()
}

/// "where c > 0", of a letter that has no value.
fn is_about_symbols(condition: &Expr, variables: &[char], definition: &Definition) -> bool {
    let letters = condition.free_letters();
    // A stray n or N is asked about instead.
    let is_symbol = |letter: &char| {
        !variables.contains(letter)
            && !definition.is_constant(*letter)
            && !letter.eq_ignore_ascii_case(&'n')
    };
    let is_bound = condition.is_comparison() && condition.equated().is_none();
    is_bound && !condition.has_term() && !letters.is_empty() && letters.iter().all(is_symbol)
}

/// The "n = 8" or "n = 2^k" after the one recursive equation says which terms are wanted.
fn is_request(condition: &Expr, case: &Case, is_single: bool, definition: &Definition) -> bool {
    let Some((_, value)) = condition.equated() else {
        return false;
    };
    match &value.form {
        Form::Constant(_) => is_single,
        Form::Power(_, exponent) => exponent
            .as_letter()
            .is_some_and(|letter| !case.has_letter(letter) && !definition.is_constant(letter)),
        _ => false,
    }
}

/// T(n) = 1 if n = 1 is a starting value.
fn stated_value(case: &Case, variable: char, budget: &Budget) -> Option<Stated> {
    let [only] = &case.conditions[..] else {
        return None;
    };
    let (letter, index) = only.equated()?;
    let index = Expr::from(index.whole_number(budget)?);
    let is_value = letter == variable && case.left.is_term() && !case.right.has_term();
    is_value.then(|| Stated {
        term: case.left.substituted(letter, &index),
        value: case.right.substituted(letter, &index),
    })
}

/// `a(n) = a(k) + 1 if n = 2k + 1` is `a(2k+1) = a(k) + 1`.
fn rename_index(case: &mut Case, definition: &Definition, budget: &Budget) {
    let Some(&variable) = definition.variables(case).first() else {
        return;
    };
    let renames = |condition: &Expr| {
        let Some((letter, value)) = condition.equated() else {
            return false;
        };
        let is_new = matches!(value.free_letters()[..], [new] if new != variable && !definition.is_constant(new));
        letter == variable
            && is_new
            && value
                .progression(budget)
                .is_some_and(|index| index.stride > 1)
    };
    if case.left.term_index().is_some()
        && let Some(at) = case.conditions.iter().position(renames)
    {
        let condition = case.conditions.remove(at);
        if let Some((_, index)) = condition.equated() {
            case.substitute(variable, index);
        }
    }
}
