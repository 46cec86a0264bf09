//! The auxiliary sequence of a school exercise: "Let v(n) = u(n) − 225. Show that v is geometric."
//!
//! Its first terms suggest a ratio or a difference, and the prover decides whether that is one.

use super::{Reducer, Reduction};
use crate::algebra::Value;
use crate::markup::{Math, prose};
use crate::model::{Shifted, Sides};
use crate::solve::{Working, Writer, write};
use crate::syntax::Expr;

enum Kind {
    Constant,
    Geometric { ratio: Value },
    Arithmetic { difference: Value },
}

impl Kind {
    /// The term after one.
    fn next(&self, term: Expr) -> Expr {
        match self {
            Self::Constant => term,
            Self::Geometric { ratio } => Expr::from(ratio) * term,
            Self::Arithmetic { difference } => term + difference.into(),
        }
    }
}

pub(super) fn reduction(reducer: &Reducer, sequence: usize) -> Option<Reduction> {
    if !reducer.coupling.is_derived(sequence) {
        return None;
    }
    let budget = reducer.budget;
    let first = reducer.terms.first(sequence);
    let start = reducer.term(sequence, first)?;
    let second = reducer.term(sequence, first + 1)?;
    let candidates = if start == second {
        vec![Kind::Constant]
    } else {
        let ratio = second
            .over(&start, budget)
            .ok()
            .filter(|ratio| !ratio.is_zero());
        let difference = second.minus(&start, budget).ok()?;
        ratio
            .map(|ratio| Kind::Geometric { ratio })
            .into_iter()
            .chain([Kind::Arithmetic { difference }])
            .collect()
    };
    candidates.into_iter().find_map(|kind| {
        let sides = Sides {
            left: write::earlier(0),
            right: kind.next(write::earlier(1)),
        };
        let rule = reducer.proved_rule(sequence, &sides, first + 1)?;
        let writer = reducer.writer(sequence);
        let term = writer.term();
        let finding = match &kind {
            Kind::Constant => prose!("$#$ is constant.", term),
            Kind::Geometric { ratio } => prose!(
                "$#$ is geometric, with the ratio $#$.",
                term,
                writer.number(ratio)
            ),
            Kind::Arithmetic { difference } => prose!(
                "$#$ is arithmetic, with the difference $#$.",
                term,
                writer.number(difference)
            ),
        };
        let mut working = Working::new("from the next term");
        working.add(
            prose!("Write the next term by its definition, and put in the rule."),
            next_term(reducer, sequence, &kind)?,
        );
        working.add(
            prose!("So # Compute its first term.", finding),
            [writer.value_at(first, &start)],
        );
        Some(Reduction {
            finding: Some(finding),
            may_outlast: !reducer.system.is_polynomial(sequence),
            ..Reduction::new(rule, Some(working))
        })
    })
}

/// The lines from v(n + 1) to q·v(n).
fn next_term(reducer: &Reducer, sequence: usize, kind: &Kind) -> Option<Vec<Vec<Math>>> {
    let Reducer {
        coupling, budget, ..
    } = reducer;
    let own = Shifted { sequence, shift: 0 };
    let [now, next] = [own, own.later(1)].map(Shifted::term);
    let defined = |term: &Expr| Some(coupling.expanded(term, i64::MAX, budget)?.formula);
    let definition = defined(&now)?;
    let newest = Shifted::all_in(&definition, budget)?
        .iter()
        .map(|term| term.shift)
        .max()?;
    let writer = reducer.writer(sequence);
    let spelled = |formula: &Expr| writer.textbook.formula(&writer.tidied(formula));
    // The ratio stays in front of the definition, which is the step that shows it.
    let in_old_terms = match kind {
        Kind::Constant => spelled(&definition),
        Kind::Geometric { ratio } => spelled(&ratio.into()) * spelled(&definition),
        Kind::Arithmetic { difference } => spelled(&definition) + spelled(&difference.into()),
    };
    let steps = [
        spelled(&defined(&next)?),
        spelled(&coupling.expanded(&next, newest, budget)?.formula),
        in_old_terms,
        spelled(&kind.next(now)),
    ];
    let lines = steps.iter().map(|step| writer.typeset(step));
    Some(Writer::lines(writer.pieces(&next), lines))
}
