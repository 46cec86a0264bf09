//! From a linear system to a rule for one of its sequences. Each later term of that is a
//! combination of the state at n, so among enough of them one depends on those before it.

use super::state::{StateSpace, in_state};
use super::{Reducer, Reduction};
use crate::algebra::{Budget, Value, matrix};
use crate::markup::prose;
use crate::model::{LinearForm, Shifted, Sides};
use crate::solve::exponential::Exponential;
use crate::solve::{Working, Writer, write};
use crate::syntax::Expr;

pub(super) fn reduction(reducer: &Reducer, sequence: usize) -> Option<Reduction> {
    let Reducer {
        coupling, budget, ..
    } = reducer;
    let own = Shifted { sequence, shift: 0 };
    let (now, _) = in_state(coupling, own, budget)?;
    let space = StateSpace::holding(now.coefficients.into_keys().collect(), coupling, budget)?;

    let first = reducer.terms.first(sequence);
    let later =
        (0..=space.state.len() as i64).map(|steps| in_state(coupling, own.later(steps), budget));
    let (mut forms, froms): (Vec<LinearForm>, Vec<i64>) =
        later.collect::<Option<Vec<_>>>()?.into_iter().unzip();
    let weights = dependence(&space, &forms, budget)?;
    let order = weights.len() as i64 - 1;
    forms.truncate(weights.len());
    let from = froms[..weights.len()]
        .iter()
        .fold(first, |most, &from| most.max(from));

    // Σ weights[k] · y(n + k) = forcing(n), and the last weight is 1.
    let rests = weights
        .iter()
        .zip(&forms)
        .map(|(weight, form)| Expr::from(weight) * form.rest.clone());
    let forcing = write::sum(rests);
    let step = |newest: i64| {
        let earlier = (0..order).rev().map(|at| {
            Expr::from(&weights[at as usize].negated()) * write::earlier(order - at - newest)
        });
        let forcing = forcing.substituted('n', &write::n_plus(newest - order));
        Sides {
            left: write::earlier(-newest),
            right: write::sum(earlier) + collected(forcing, budget),
        }
    };
    let rule = reducer.proved_rule(sequence, &step(0), from + order)?;

    let writer = reducer.writer(sequence);
    let lines = forms.iter().zip(0..).filter_map(|(form, steps)| {
        let [term, right] = [
            own.later(steps).term(),
            LinearForm {
                rest: collected(form.rest.clone(), budget),
                coefficients: form.coefficients.clone(),
            }
            .to_expr(),
        ];
        (term.to_text() != right.to_text()).then(|| writer.sides(&Sides { left: term, right }))
    });
    let mut working = Working::new("by elimination");
    let n = writer.variable;
    working.add(
        prose!(
            "Use the rules to write $#$ and its next terms in those at $#$.",
            writer.term(),
            n
        ),
        lines,
    );
    let own_writer = Writer::new(&rule, budget);
    let starts = rule
        .starts()
        .map(|(index, value)| writer.value_at(index, value));
    let starts = (rule.starts().len() > 0).then(|| Writer::side_by_side(starts));
    // Of the order 0, the one line above is free of the other sequences already.
    if order > 0 {
        working.add(
        prose!(
            "Combine these so that the other sequences drop out. The system gives the first terms."
        ),
        [own_writer.sides(&step(order))].into_iter().chain(starts),
    );
    }
    Some(Reduction {
        may_outlast: !reducer.system.is_polynomial(sequence),
        ..Reduction::new(rule, Some(working))
    })
}

/// Weights for the first few forms, of which the last is 1, under which their terms cancel.
fn dependence(space: &StateSpace, forms: &[LinearForm], budget: &Budget) -> Option<Vec<Value>> {
    let row = |&term: &Shifted| forms.iter().map(|form| form.coefficient(term)).collect();
    let rows: Vec<Vec<Value>> = space.state.iter().map(row).collect();
    // Elimination would divide by symbols. The theorem of Cayley and Hamilton needs no division.
    if rows.is_empty() || rows.iter().flatten().any(Value::has_symbols) {
        return Some(
            matrix::characteristic(&space.matrix, budget)
                .ok()?
                .coefficients()
                .to_vec(),
        );
    }
    let mut weights = matrix::null_vector(rows, budget).ok()??;
    while weights.pop_if(|weight| weight.is_zero()).is_some() {}
    Some(weights)
}

/// With each power of n and each base once, if it is made of those.
fn collected(forcing: Expr, budget: &Budget) -> Expr {
    let written = Exponential::of(&forcing, budget).and_then(|sum| sum.written(budget));
    written.unwrap_or(forcing)
}
