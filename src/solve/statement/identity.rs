//! An equation among terms. The difference of its sides is either 0 as soon as the rule is put in,
//! or it is a multiple of the differences before it, which makes an induction.

use super::{Comparison, Proof, Prover};
use crate::algebra::{Budget, Value};
use crate::eval::value_of;
use crate::markup::prose;
use crate::model::{Coupling, LinearForm, Shifted};
use crate::prove::system::vanishes_from;
use crate::solve::{Working, Writer};
use crate::syntax::{Expr, Form};

/// Stands for terms and powers while a formula is multiplied out. No text can have it.
const PART: char = '□';

pub(super) fn prove(prover: &Prover, comparison: &Comparison) -> Option<Proof> {
    let (writer, budget) = (&prover.writer, prover.budget());
    let coupling = Coupling::of(prover.system, budget);
    let difference = comparison.left.clone() - comparison.right.clone();
    let earlier = |lag: i64| difference.substituted('n', &(Expr::from('n') - lag.into()));
    let with_earlier = |multiples: &[Expr]| {
        let parts = multiples
            .iter()
            .zip(1..)
            .map(|(multiple, lag)| multiple.clone() * earlier(lag));
        parts.fold(difference.clone(), |rest, part| rest - part)
    };
    let (multiples, from) = candidates(prover).into_iter().find_map(|multiples| {
        let from = vanishes_from(&with_earlier(&multiples), 0, &coupling, budget)?;
        Some((multiples, from))
    })?;
    let first_step = from.max(prover.from + multiples.len() as i64);

    let n = writer.variable;
    let mut working = Working::new("by induction");
    prover.add_base(&mut working, comparison, first_step);
    let d = "DRΔ"
        .chars()
        .find(|&letter| prover.system.is_spare(letter))?;
    let name = |lag: i64| Expr::from(Form::Symbol(d, vec![Expr::from('n') - lag.into()]));
    let written = |formula: &Expr| writer.typeset(&writer.tidied(formula));
    let oldest = Shifted::all_in(&with_earlier(&multiples), budget)?
        .iter()
        .map(|term| term.shift)
        .min()?;
    // The rule is put in no further than it takes for all to cancel.
    let cancels = |&depth: &i64| {
        let expanded = coupling.expanded(&with_earlier(&multiples), depth, budget);
        expanded.is_some_and(|it| !multiplied_out(&it.formula, prover).has_term())
    };
    let depth = (oldest..=0).rev().find(cancels).unwrap_or(oldest);
    let line = |lag: i64| {
        let expanded = coupling.expanded(&earlier(lag), depth, budget);
        let sides = [
            Some(name(lag)),
            Some(earlier(lag)),
            expanded.map(|it| multiplied_out(&it.formula, prover)),
        ];
        Writer::chain(sides.iter().flatten().map(written))
    };
    if multiples.is_empty() {
        let text = prose!(
            "For $#≥#$, put the rule into the difference of the two sides. All cancels.",
            n,
            first_step
        );
        working.add(
            text,
            [Writer::chain([written(&difference), written(&0.into())])],
        );
    } else {
        working.add(
            prose!("Let $#$ be the left side minus the right. For $#≥#$, put the rule into it, and into the one before.", writer.inline(&name(0)), n, first_step),
            (0..=multiples.len() as i64).map(line),
        );
        let sum = multiples
            .iter()
            .zip(1..)
            .fold(Expr::from(0), |sum, (multiple, lag)| {
                sum + multiple.clone() * name(lag)
            });
        working.add(
            prose!("Compare them."),
            [Writer::chain([written(&name(0)), written(&sum)])],
        );
        working.add(
            prose!(
                "The base is 0, so by induction $#=0$ for all $#≥#$.",
                writer.inline(&name(0)),
                n,
                prover.from
            ),
            [],
        );
    }
    Some(Proof {
        working,
        tried_below: first_step,
        shows_values: false,
    })
}

/// What the difference at n may be, as multiples of those at n − 1, n − 2, …: nothing, the same as
/// in a sum, the opposite as in Cassini's identity, or by the rule of one of the sequences.
fn candidates(prover: &Prover) -> Vec<Vec<Expr>> {
    let mut candidates = vec![Vec::new(), vec![1.into()], vec![(-1).into()]];
    let budget = prover.budget();
    let coupling = Coupling::of(prover.system, budget);
    for sequence in prover.system.with_one_index() {
        let own = Shifted { sequence, shift: 0 };
        let step = coupling.expanded(&own.term(), -1, budget);
        let Some(form) = step.and_then(|step| LinearForm::of(&step.formula, budget)) else {
            continue;
        };
        let [last, before] = [-1, -2].map(|shift| Expr::from(&form.coefficient(own.later(shift))));
        // The second is the factor of a determinant such as a(n + 1) a(n − 1) − a(n)².
        candidates.extend([
            vec![last.clone()],
            vec![-before.clone()],
            vec![last, before],
        ]);
    }
    candidates.extend([2, 3, -2, -3].map(|factor| vec![factor.into()]));
    candidates.push(vec!['n'.into()]);
    candidates
}

/// As a polynomial in its terms, in n and in parts such as 2ⁿ.
fn multiplied_out(formula: &Expr, prover: &Prover) -> Expr {
    let mut parts = Vec::new();
    let in_symbols = as_symbols(&prover.writer.tidied(formula), &mut parts, prover.budget());
    match value_of(&in_symbols, &[], prover.budget()) {
        Ok(polynomial) => as_parts(&Expr::from(&polynomial), &parts),
        Err(_) => formula.clone(),
    }
}

/// With a numbered symbol for each part that is no polynomial. `parts` holds them by their numbers.
fn as_symbols(expr: &Expr, parts: &mut Vec<Expr>, budget: &Budget) -> Expr {
    let is_opaque = match &expr.form {
        Form::Power(_, exponent) => exponent.as_constant().is_none(),
        form => matches!(form, Form::Term { .. } | Form::Call(..) | Form::Series(_)),
    };
    if !is_opaque || value_of(expr, &[], budget).is_ok() {
        return expr.map(&mut |part| as_symbols(part, parts, budget));
    }
    let known = parts
        .iter()
        .position(|part| part.to_text() == expr.to_text());
    let number = known.unwrap_or_else(|| {
        parts.push(expr.clone());
        parts.len() - 1
    });
    Form::Symbol(PART, vec![(number as i64).into()]).into()
}

fn as_parts(expr: &Expr, parts: &[Expr]) -> Expr {
    if let Form::Symbol(PART, subscripts) = &expr.form
        && let Some(number) = subscripts[0]
            .as_constant()
            .and_then(Value::to_whole::<usize>)
    {
        return parts[number].clone();
    }
    expr.map(&mut |part| as_parts(part, parts))
}
