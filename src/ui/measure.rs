//! What `scripts/bench` calls, so that it times the very module that users get.

use wasm_bindgen::prelude::wasm_bindgen;

use super::host;
use crate::algebra::Budget;
use crate::markup::value::exact;
use crate::scene::{Reading, Scene, closed_form_total};

/// Times `closed-form`, `recurrence` or `coefficients` on a link, without reading or printing.
/// Returns the milliseconds, then the answers.
#[wasm_bindgen]
#[allow(unreachable_pub, reason = "wasm-bindgen exports only what is public")]
pub fn measure(link: &str, work: &str) -> Option<Vec<String>> {
    let (view, budget) = (Reading::of(&Scene::from_link(link).0).view.ok()?, Budget::millis(60_000));
    let (theorem, start) = (view.theorem()?, host::now());
    let answers = match work {
        "closed-form" => vec![closed_form_total(theorem).ok()?],
        "recurrence" => vec![theorem.recurrence(&budget)?.ok()?],
        _ => theorem.block_sums(&budget)?.ok()?,
    };
    Some([(host::now() - start).to_string()].into_iter().chain(answers.iter().map(exact)).collect())
}
