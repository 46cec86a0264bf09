//! A theorem's inputs as a rule for the view `recurrence`.

use super::reader::Reader;
use crate::algebra::Value;
use crate::link::{Scene, key};
use crate::syntax::{Case, Definition, Expr, Form, MAX_LENGTH, Relation};

/// The term `lag` places before the n-th.
pub(super) fn earlier(lag: i64) -> Expr {
    Expr::term(Expr::from('n') - lag.into())
}

/// `None` for one that is far too long for a field.
pub(super) fn written(value: &Value) -> Option<Expr> {
    (value.bytes() <= 10 * MAX_LENGTH as u64).then(|| value.into())
}

/// A rule has letters where the formula of a coefficient has its two indices.
fn with_letters(expr: &Expr) -> Expr {
    match expr.form {
        Form::N => 'n'.into(),
        Form::J => 'j'.into(),
        _ => expr.map(&mut with_letters),
    }
}

/// `cases` are right sides, each perhaps for one index only. The sequence gets the paper's letter,
/// unless a symbol has that. `None` if a starting value is far too long for a field.
pub(super) fn rule(
    letter: char,
    cases: &[(Expr, Option<usize>)],
    starts: &[(i64, &Value)],
) -> Option<Definition> {
    let values: Vec<Expr> = starts
        .iter()
        .map(|(_, value)| written(value))
        .collect::<Option<_>>()?;
    let parts = || cases.iter().map(|(right, _)| right).chain(&values);
    let is_free = |name: &char| {
        parts().all(|part| {
            part.find(&|form| matches!(form, Form::Symbol(other, _) if other == name))
                .is_none()
        })
    };
    let name = [letter, 'u', 'y', 'z']
        .into_iter()
        .find(is_free)
        .unwrap_or(letter);
    let case = |(right, index): &(Expr, Option<usize>)| Case {
        conditions: index
            .map(|index| Expr::from('n').compared(Relation::Equal, (index as i64).into()))
            .into_iter()
            .collect(),
        ..Case::new(earlier(0), with_letters(right))
    };
    Some(Definition::built(
        name,
        cases.iter().map(case).collect(),
        starts.iter().copied(),
    ))
}

/// For a map of one term: C, B and A of Az² + Bz + C.
pub(super) fn quadratic(letter: char, [c, b, a]: &[Value; 3], start: &Value) -> Option<Definition> {
    let right = written(a)? * earlier(1).power(2.into()) + written(b)? * earlier(1) + written(c)?;
    rule(letter, &[(right, None)], &[(0, start)])
}

impl Reader<'_> {
    /// Offers to edit the scene as a rule, unless that would be too long for its field.
    pub(super) fn restate(&mut self, rule: Option<Definition>) {
        let text = rule
            .as_ref()
            .map(Definition::to_typed_text)
            .filter(|text| text.len() <= MAX_LENGTH);
        self.as_rule = if text.is_some() { rule } else { None };
        self.form.as_rule = text.map(|text| {
            Scene::of("recurrence")
                .with("rule", text)
                .with(key::N, self.n.to_string())
        });
    }
}
