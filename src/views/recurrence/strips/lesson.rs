//! The walk-through, made from the user's own rule.

use super::rows::{Lift, RuleRows};
use crate::algebra::integer::to_index;
use crate::algebra::{Budget, Value};
use crate::document::{Row, Step};
use crate::eval::TermId;
use crate::markup::{Ink, Prose, prose};
use crate::model::{Part, Summand, System};
use crate::vector::{Measure, Operation};
use crate::views::recurrence::glossary;
use crate::views::wording::enumerated;

/// With more rows than this a step could not be read.
const MOST_SOURCES: usize = 5;
const TERMS_SHOWN: i64 = 5;

pub(super) fn steps(system: &System, lift: &Lift, budget: &Budget) -> Vec<Step> {
    let rows = RuleRows::new(system, lift, Measure::All);
    let unfolding = &lift.unfolding;
    let n = unfolding.last;
    let term = |term: TermId| system.term_name(term);
    let opening = if unfolding.starts.is_empty() {
        let first = lift.vectors.keys().take(1).map(|&index| rows.vector(index));
        Step::new(
            "Keep the terms apart",
            prose!(
                "Never add anything up: write each number as a row of the terms that it is the
                sum of. Here $#$ needs no starting value.",
                term(n)
            ),
            first,
        )
    } else {
        let starts = unfolding
            .starts
            .keys()
            .take(MOST_SOURCES)
            .map(|&index| rows.vector(index));
        Step::new(
            "Keep the terms apart",
            prose!(
                "Never add anything up: write each number as a row of the terms that it is the
                sum of. A starting value is a row of one entry."
            ),
            starts,
        )
    };
    let built =
        |title, index: TermId, text: Prose| building(title, text, system, &rows, lift, index);
    // The last three steps have the most to show.
    let mut shown: Vec<TermId> = unfolding
        .order
        .iter()
        .copied()
        .filter(|term| unfolding.steps.contains_key(term))
        .collect();
    tiny_sort::stable::sort_by_key(&mut shown, |term| (*term == n, term.index));
    shown.drain(..shown.len().saturating_sub(3));
    let building = shown.iter().enumerate().map(|(at, &index)| match at {
        0 => built(
            "One step of the rule",
            index,
            prose!(
                "For $#$ the rule #.",
                term(index),
                describe(system, &unfolding.steps[&index])
            ),
        ),
        _ if index == n => built("", index, Prose::default()).asking(prose!(
            "Which entries make up $#$? The rule #.",
            term(index),
            describe(system, &unfolding.steps[&index])
        )),
        _ => built(
            "Once more",
            index,
            prose!(
                "The rule makes the next row too. Its entries add up to $#$.",
                term(index)
            ),
        ),
    });
    let length = rows.vector(n).count();
    let closing = [
        Step::new(
            "Peel off a layer",
            prose!(
                "Step # put its coefficients into every entry. Write them as a row of their own,
                a layer.",
                n.index.n.to_string()
            ),
            [rows.vector(n), rows.layer(Some(n.index.n))],
        )
        .copying(0, (1, 0), "", Ink::Product),
        Step::multiplying(
            "Multiply down",
            prose!(
                "Every step leaves such a layer, with 1 where an entry skips that step. Each
                column multiplies down to one entry."
            ),
            rows.layers().into_iter().map(|index| rows.layer(index)),
            rows.vector(n),
        ),
        Step::adding(
            prose!(
                "Each column is one way to unfold the rule, a #. Together they add up to $#$.",
                if unfolding.is_linear() {
                    "chain"
                } else {
                    "tree"
                },
                term(n)
            ),
            rows.vector(n),
            std::slice::from_ref(&(0..length)),
            "sum",
            lift.main().sum(budget).map(|sum| vec![sum]),
        ),
    ];
    let [peeling, multiplying, adding] = closing;
    [opening.explaining(&[glossary::END, glossary::LEAVES])]
        .into_iter()
        .chain(
            building
                .chain([peeling])
                .map(|step| step.explaining(&[glossary::FACTORS])),
        )
        .chain([
            multiplying.explaining(&[glossary::CHAINS, glossary::TREES]),
            adding.explaining(&["∑"]),
        ])
        .chain(
            lift.collection(system)
                .map(|collection| collection.step(rows.vector(n))),
        )
        .collect()
}

/// What a step does, to follow "the rule".
fn describe(system: &System, summands: &[Summand]) -> Prose {
    let mut terms = Vec::new();
    for term in summands.iter().flat_map(Summand::terms) {
        if !terms.contains(&term) {
            terms.push(term);
        }
    }
    let names = enumerated(terms.iter().map(|&term| system.term_name(term).plain()));
    let has_product = summands
        .iter()
        .any(|summand| !matches!(summand.factors[..], [] | [Part::Term(_)]));
    let how = match (has_product, summands.len()) {
        (true, _) => {
            "Where it multiplies, pair each entry of one row with each of the other; where it \
             adds, put the results side by side"
        }
        (false, 1) => "Scale that row by its coefficient",
        (false, _) => {
            "Scale each row by its coefficient, and where the rule adds, put them side by side"
        }
    };
    let forcing = if summands.iter().any(|summand| summand.factors.is_empty()) {
        ". What holds no term is one more entry"
    } else {
        ""
    };
    if terms.is_empty() {
        prose!("needs no earlier term, so the row has one entry")
    } else {
        prose!("uses #. ##", names, how, forcing)
    }
}

/// The rows that a step uses, each moving into its summand's stretch of the new row.
fn building(
    title: &'static str,
    text: Prose,
    system: &System,
    rows: &RuleRows,
    lift: &Lift,
    index: TermId,
) -> Step {
    let summands = &lift.unfolding.steps[&index];
    let terms_of = |summand: &Summand| {
        let mut terms = summand.terms();
        terms.dedup();
        terms
    };
    let mut sources: Vec<TermId> = summands.iter().flat_map(terms_of).collect();
    tiny_sort::stable::sort(&mut sources);
    sources.dedup();
    sources.drain(..sources.len().saturating_sub(MOST_SOURCES));
    let mut step = Step::new(
        title,
        text,
        sources
            .iter()
            .chain([&index])
            .map(|&index| rows.vector(index)),
    );
    let Operation::Concatenation(blocks) = lift.vectors[&index].operation() else {
        return step;
    };
    let mut start = 0;
    for (summand, part) in summands.iter().zip(blocks.parts()) {
        let end = start + to_index(part.length());
        let is_scaling = matches!(summand.factors[..], [Part::Term(_)]);
        let label = if is_scaling {
            format!(
                "× {}",
                system.notation().factor(&summand.coefficient, 8).plain()
            )
        } else {
            String::new()
        };
        for from in terms_of(summand)
            .iter()
            .filter_map(|term| sources.binary_search(term).ok())
        {
            let whole = 0..rows.vector(sources[from]).count();
            step = step.moving(
                (from, whole),
                (sources.len(), start..end),
                &label,
                summand.ink.unwrap_or(Ink::Primary),
            );
        }
        start = end;
    }
    step
}

/// `term` gives the terms of the sequence, from the index `first` on.
pub(super) fn without_strips(
    system: &System,
    first: i64,
    term: &dyn Fn(i64) -> Option<Value>,
) -> Vec<Step> {
    let last = system.after_stated().max(first) + TERMS_SHOWN;
    let values: Vec<_> = ((last - 2 * TERMS_SHOWN).max(first)..last)
        .map_while(term)
        .collect();
    let text = prose!(
        "Here are the first terms. A walk through strips needs a rule that just adds and multiplies
        earlier terms, with exact coefficients and short first rows."
    );
    vec![Step::new(
        "Term by term",
        text,
        (!values.is_empty()).then(|| Row::of_values("terms", &values, Ink::Primary)),
    )]
}
