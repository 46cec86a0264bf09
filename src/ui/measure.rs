//! What `scripts/bench` calls, so that it times the very module that users get.

use wasm_bindgen::prelude::wasm_bindgen;

use super::host;
use crate::algebra::{Budget, MILLION, Value};
use crate::eval::read_number;
use crate::link::{Scene, key};
use crate::markup::value::exact;
use crate::recurrence::IterateCoefficients;
use crate::verify::closed_form_total;
use crate::views::Reading;

/// Times `closed-form`, `recurrence` or `coefficients` on a link, without reading or printing.
/// `solution` takes in the reading, where a guess is made.
/// Returns the milliseconds, then the answers if it `prints`.
#[wasm_bindgen]
#[allow(unreachable_pub, reason = "wasm-bindgen exports only what is public")]
pub fn measure(link: &str, work: &str, prints: bool) -> Option<Vec<String>> {
    let scene = Scene::from_link(link).0;
    let budget = Budget::new(60_000 * MILLION);
    if work == "solution" {
        let start = host::now();
        let solved = Reading::of(&scene)
            .view
            .ok()
            .and_then(|view| view.appendix(&[], &budget).solved);
        return Some(
            [(host::now() - start).to_string()]
                .into_iter()
                .chain(solved.map(|solved| solved.formula))
                .collect(),
        );
    }
    let view = Reading::of(&scene).view.ok()?;
    let theorem = view.theorem()?;
    match work {
        "closed-form" => timed(prints, &|| Some(vec![closed_form_total(theorem)?.ok()?])),
        "recurrence" => timed(prints, &|| {
            Some(vec![(theorem.recurrence.as_ref()?.value)(&budget).ok()?])
        }),
        "coefficients" => {
            let lambda = read_number(&scene.text("lambda"), &budget)
                .ok()?
                .value(&budget)
                .ok()?;
            let n = scene.whole_number(key::N)?;
            let coefficients = IterateCoefficients::new(lambda);
            timed(prints, &|| coefficients.all(n, &budget).ok())
        }
        _ => None,
    }
}

fn timed(prints: bool, work: &dyn Fn() -> Option<Vec<Value>>) -> Option<Vec<String>> {
    let start = host::now();
    let answers = work()?;
    Some(
        [(host::now() - start).to_string()]
            .into_iter()
            .chain(answers.iter().filter(|_| prints).map(exact))
            .collect(),
    )
}
