//! What `scripts/bench` calls. Its module differs from the one that users get by this file alone.

use std::rc::Rc;

use wasm_bindgen::prelude::wasm_bindgen;

use super::host;
use crate::algebra::{Budget, MILLION, Value};
use crate::eval::read_number;
use crate::link::{Scene, key};
use crate::markup::value::exact;
use crate::model::Rule;
use crate::recurrence::IterateCoefficients;
use crate::solve::far::FarTerm;
use crate::syntax::{Source, rule};
use crate::verify::closed_form_total;
use crate::views::Reading;

const LEAST_MILLIS: f64 = 100.0;

/// Times some work on a link. Returns the milliseconds, and then the answers if it `prints`.
///
/// | `work` | Answers |
/// |---|---|
/// | `closed-form`, `recurrence`, `coefficients` | the values; reading the link is not timed |
/// | `solution` | the formula, if there is one |
/// | `far` | the far term; reading the rule and finding its characteristic polynomial are not timed |
/// | `cost` | the work that computing `x1` is charged |
/// | `refusal` | the fields that are refused |
#[wasm_bindgen]
#[allow(unreachable_pub, reason = "wasm-bindgen exports only what is public")]
pub fn measure(link: &str, work: &str, prints: bool) -> Option<Vec<String>> {
    let scene = &Scene::from_link(link).0;
    let budget = &Budget::new(60_000 * MILLION);
    let view = || Reading::of(scene).view;
    let formula = |key| read_number(&scene.text(key), budget).ok();
    let values = |work: &dyn Fn() -> Option<Vec<Value>>| {
        let (millis, values) = timed(work);
        Some((
            millis,
            values?.iter().filter(|_| prints).map(exact).collect(),
        ))
    };
    let (millis, answers): (f64, Vec<String>) = match work {
        "closed-form" => {
            let view = view().ok()?;
            values(&|| Some(vec![closed_form_total(view.theorem()?)?.ok()?]))?
        }
        "recurrence" => {
            let view = view().ok()?;
            values(&|| Some(vec![(view.recurrence()?.value)(budget).ok()?]))?
        }
        "coefficients" => {
            let coefficients = IterateCoefficients::new(formula("lambda")?.value(budget).ok()?);
            values(&|| coefficients.all(scene.whole_number(key::N)?, budget).ok())?
        }
        "solution" => timed(|| {
            let appendix = view()
                .map(|view| view.appendix(&[], budget))
                .unwrap_or_default();
            let formula = appendix.solved.map(|solved| solved.formula);
            formula.or(appendix.growth).into_iter().collect()
        }),
        "far" => {
            let source = Source::new(&scene.text("rule"));
            let definition = rule::parse(&source, &[], budget).ok()?;
            let rule = Rc::new(Rule::new(&definition, &source, false, budget).ok()?);
            let far = FarTerm::of(&rule, scene.text(key::N).parse().ok()?)?;
            let term = || far.first_way()?.number.as_exact().cloned();
            // The clock of a page is too coarse for one run of some microseconds.
            let start = host::now();
            let mut runs = 0;
            while host::now() - start < LEAST_MILLIS {
                term()?;
                runs += 1;
            }
            let millis = (host::now() - start) / f64::from(runs);
            (
                millis,
                Vec::from_iter(prints.then(|| term().as_ref().map(exact)).flatten()),
            )
        }
        "cost" => {
            let formula = formula("x1")?;
            let (millis, value) = timed(|| formula.value(budget));
            value.ok()?;
            (millis, vec![budget.spent().to_string()])
        }
        "refusal" => timed(|| {
            view()
                .err()
                .into_iter()
                .flatten()
                .map(|error| error.field)
                .collect()
        }),
        _ => return None,
    };
    Some([millis.to_string()].into_iter().chain(answers).collect())
}

fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = host::now();
    let result = work();
    (host::now() - start, result)
}
