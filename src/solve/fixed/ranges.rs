//! The values of a parameter for which a condition holds, if it can change only at the roots of
//! known polynomials.

use crate::algebra::{Budget, Polynomial, Value};
use crate::markup::{Math, Prose, math, prose};
use crate::solve::Writer;
use crate::solve::roots::isolated;

/// Roots that are closer than this cannot be told apart in floats with any safety.
const LEAST_GAP: f64 = 1e-4;
const FARTHEST: f64 = 1e9;
const SAMPLE_DENOMINATOR: i64 = 1 << 20;
const MOST_DEGREE: usize = 40;

struct Edge {
    place: f64,
    /// `None` if it has no exact form.
    value: Option<Value>,
    written: Math,
}

/// Such as "for 1 < r < 3". `holds` is asked once between each two roots, and at each exact root.
pub(super) fn ranges(
    letter: char,
    critical: &[Polynomial],
    holds: &dyn Fn(&Value) -> Option<bool>,
    writer: &Writer,
) -> Option<Prose> {
    let budget = writer.textbook.budget;
    let edges = edges(critical, writer)?;
    let mut pieces = Vec::new();
    // The lower end of the range that is being extended, where `Some(None)` is −∞.
    let mut open: Option<Option<&Edge>> = None;
    for at in 0..=edges.len() {
        let (below, above) = (at.checked_sub(1).map(|at| &edges[at]), edges.get(at));
        if holds(&sample(below, above, budget)?)? {
            let low = *open.get_or_insert(below);
            let goes_on = match (above, edges.get(at + 1)) {
                (Some(edge), next) => {
                    let is_within = edge.value.as_ref().and_then(holds) == Some(true);
                    is_within && holds(&sample(above, next, budget)?)?
                }
                (None, _) => false,
            };
            if !goes_on {
                pieces.push(match (low, above) {
                    (None, None) => return Some(prose!("for every $#$", letter)),
                    (None, Some(high)) => math!("#<#", letter, high.written),
                    (Some(low), None) => math!("#>#", letter, low.written),
                    (Some(low), Some(high)) => math!("#<#<#", low.written, letter, high.written),
                });
                open = None;
            }
        }
    }
    let pieces = pieces.into_iter().map(|piece| prose!("for $#$", piece));
    Some(
        pieces
            .reduce(|all, next| prose!("# and #", all, next))
            .unwrap_or_else(|| prose!("for no range of $#$", letter)),
    )
}

/// The real roots that have an exact form, from the least up.
pub(super) fn exact_roots(polynomials: &[Polynomial], writer: &Writer) -> Vec<Value> {
    let edges = edges(polynomials, writer).unwrap_or_default();
    edges.into_iter().filter_map(|edge| edge.value).collect()
}

/// A fraction between two edges, or beyond the outermost.
fn sample(below: Option<&Edge>, above: Option<&Edge>, budget: &Budget) -> Option<Value> {
    let place = match (below, above) {
        (Some(below), Some(above)) => f64::midpoint(below.place, above.place),
        (Some(below), None) => below.place + 1.0,
        (None, Some(above)) => above.place - 1.0,
        (None, None) => 1.0,
    };
    let numerator = Value::integer((place * SAMPLE_DENOMINATOR as f64).round() as i64);
    numerator
        .over(&Value::integer(SAMPLE_DENOMINATOR), budget)
        .ok()
}

/// The real roots of all, each once and from the least up.
fn edges(critical: &[Polynomial], writer: &Writer) -> Option<Vec<Edge>> {
    let budget = writer.textbook.budget;
    let mut factors: Vec<Polynomial> = Vec::new();
    for polynomial in critical.iter().filter(|it| it.degree() > 0) {
        if !polynomial.is_rational() || polynomial.degree() > MOST_DEGREE {
            return None;
        }
        for (factor, _) in polynomial.factors(budget).ok()? {
            if !factors.contains(&factor) {
                factors.push(factor);
            }
        }
    }
    let mut edges = Vec::new();
    for factor in &factors {
        if let Ok(roots) = factor.radical_roots(budget) {
            for root in roots.into_iter().filter(|root| root.sign().is_some()) {
                edges.push(Edge {
                    place: root.to_f64()?,
                    written: writer.number(&root),
                    value: Some(root),
                });
            }
            continue;
        }
        for disc in isolated(factor, budget)?
            .into_iter()
            .filter(|disc| disc.centre.im == 0.0)
        {
            if disc.radius > LEAST_GAP / 10.0 {
                return None;
            }
            edges.push(Edge {
                place: disc.centre.re,
                written: math!("(#)", disc.decimal()?),
                value: None,
            });
        }
    }
    tiny_sort::stable::sort_by(&mut edges, |one, other| one.place.total_cmp(&other.place));
    let are_apart = edges
        .windows(2)
        .all(|pair| pair[1].place - pair[0].place > LEAST_GAP);
    (are_apart && edges.iter().all(|edge| edge.place.abs() < FARTHEST)).then_some(edges)
}
