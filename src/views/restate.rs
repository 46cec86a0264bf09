//! A theorem's inputs as a rule for the view `recurrence`.

use crate::algebra::Value;
use crate::link::{Scene, key};
use crate::syntax::{Expr, Form, MAX_LENGTH};

/// The term `lag` places before the n-th.
pub(super) fn earlier(lag: i64) -> Expr {
    Expr::term(Expr::from('n') - lag.into())
}

/// `None` for one that is far too long for a field.
pub(super) fn written(value: &Value) -> Option<Expr> {
    (value.bytes() <= 10 * MAX_LENGTH as u64).then(|| value.into())
}

/// `cases` are right sides, each perhaps for one index only. The sequence gets the paper's letter,
/// unless a symbol has that. `None` if the rule would be too long for its field.
pub(super) fn scene(
    letter: char,
    cases: &[(Expr, Option<usize>)],
    starts: &[(usize, &Value)],
    n: usize,
) -> Option<Scene> {
    let values: Vec<Expr> = starts
        .iter()
        .map(|start| written(start.1))
        .collect::<Option<_>>()?;
    let parts = || cases.iter().map(|case| &case.0).chain(&values);
    let is_free = |name: &char| {
        parts().all(|part| {
            part.find(&|form| matches!(form, Form::Symbol(other, _) if other == name))
                .is_none()
        })
    };
    let name = [letter, 'u', 'y', 'z']
        .into_iter()
        .find(is_free)
        .unwrap_or(letter)
        .to_string();
    let equations = cases.iter().map(|(right, index)| {
        let condition = index
            .map(|index| format!(" if n = {index}"))
            .unwrap_or_default();
        format!("{name}(n) = {}{condition}", right.to_text(&name))
    });
    let stated = starts
        .iter()
        .zip(&values)
        .map(|((index, _), value)| format!("{name}({index}) = {}", value.to_text("")));
    let rule = equations.chain(stated).collect::<Vec<_>>().join("; ");
    (rule.len() <= MAX_LENGTH).then(|| {
        Scene::of("recurrence")
            .with("rule", rule)
            .with(key::N, n.to_string())
    })
}

/// For a map of one term: C, B and A of Az² + Bz + C.
pub(super) fn quadratic(
    letter: char,
    [c, b, a]: &[Value; 3],
    start: &Value,
    n: usize,
) -> Option<Scene> {
    let right = written(a)? * earlier(1).power(2.into()) + written(b)? * earlier(1) + written(c)?;
    scene(letter, &[(right, None)], &[(0, start)], n)
}
