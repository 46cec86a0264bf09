//! The guards and boundaries of a table, as people mean them where that is not what the grammar reads.

use crate::algebra::Budget;
use crate::syntax::definition::{Case, Definition, Remark};
use crate::syntax::{Expr, Form, Function, Operator, Relation, Source};

pub(super) fn settle(source: &Source, definition: &mut Definition, budget: &Budget) {
    if !definition.sequences.iter().any(|name| name.has_two_indices) {
        return;
    }
    move_foreign_conditions(source, definition);
    for case in &mut definition.cases {
        if case.right.parts().any(|part| delta(part).is_some()) {
            case.right = with_deltas(&case.right);
            definition.remarks.push(Remark::KroneckerDelta);
        }
        if case.right.is(0) && lists_alternatives(case, budget) {
            case.conditions = vec![Expr::call(
                Function::Or,
                std::mem::take(&mut case.conditions),
            )];
        }
    }
}

/// The two subscripts of a δ.
fn delta(part: &Expr) -> Option<&[Expr; 2]> {
    match &part.form {
        Form::Symbol('δ', subscripts) => subscripts[..].try_into().ok(),
        _ => None,
    }
}

fn with_deltas(formula: &Expr) -> Expr {
    let Some([one, other]) = delta(formula) else {
        return formula.map(&mut with_deltas);
    };
    let is_equal = one.clone().compared(Relation::Equal, other.clone());
    Expr {
        span: formula.span,
        ..Expr::call(Function::If, [is_equal, 1.into(), 0.into()])
    }
}

/// In "T(n,k) = …, T(n,0) = 1, 0 ≤ k ≤ n" the range is that of the equation which has a k.
fn move_foreign_conditions(source: &Source, definition: &mut Definition) {
    let own_letters: Vec<Vec<char>> = definition
        .cases
        .iter()
        .map(|case| definition.variables(case))
        .collect();
    let mut running = own_letters.concat();
    tiny_sort::stable::sort(&mut running);
    running.dedup();
    let fits = |condition: &Expr, letters: &[char]| {
        condition
            .free_letters()
            .iter()
            .all(|letter| letters.contains(letter) || !running.contains(letter))
    };
    let mut foreign = Vec::new();
    for (case, letters) in definition.cases.iter_mut().zip(&own_letters) {
        foreign.extend(
            case.conditions
                .extract_if(.., |condition| !fits(condition, letters)),
        );
    }
    let taker = definition
        .cases
        .iter()
        .zip(&own_letters)
        .position(|(case, letters)| {
            case.right.has_term() && case.conditions.is_empty() && letters.len() == 2
        });
    for condition in foreign {
        let is_elsewhere = |case: &Case| {
            case.conditions
                .iter()
                .any(|other| other.span == condition.span)
        };
        match taker {
            // A scope such as "for 0 < k < n:" has put it on each case.
            _ if definition.cases.iter().any(is_elsewhere) => {}
            Some(at) if fits(&condition, &own_letters[at]) => {
                definition.cases[at].conditions.push(condition)
            }
            _ => definition
                .remarks
                .push(Remark::LeftOut(source.quote(condition.span))),
        }
    }
}

/// No cell has "k < 0 and k > n", so that names two kinds of cell. So does "n < 0, k < 0 or k > n".
fn lists_alternatives(case: &Case, budget: &Budget) -> bool {
    let is_before_edge = |condition: &Expr| {
        let (small, large) = ordered_sides(condition)?;
        large
            .whole_number(budget)
            .filter(|&edge| edge <= 1)
            .and(small.as_letter())
    };
    case.conditions
        .iter()
        .filter_map(is_before_edge)
        .any(|letter| {
            case.conditions.iter().any(|other| {
                let is_past_edge = ordered_sides(other).is_some_and(|(small, large)| {
                    large.as_letter() == Some(letter) && !small.free_letters().is_empty()
                });
                is_past_edge || matches!(other.form, Form::Call(Function::Or, _))
            })
        })
}

/// The smaller side of a strict inequality, and the larger.
fn ordered_sides(condition: &Expr) -> Option<(&Expr, &Expr)> {
    let Form::Chain(left, rest) = &condition.form else {
        return None;
    };
    match &rest[..] {
        [(Operator::Compare(Relation::Less), right)] => Some((left, right)),
        [(Operator::Compare(Relation::Greater), right)] => Some((right, left)),
        _ => None,
    }
}
