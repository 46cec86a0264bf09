//! One suite for every view, and the scenes that it runs on.

mod examples;
mod glossary;
mod inputs;
mod layers;
mod pasted;
pub(crate) mod routes;
mod strips;
mod wording;

use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::algebra::integer::to_index;
use crate::algebra::tests::{budget, seeded};
use crate::document::{Block, Labels, Layout, Outcome, Row};
use crate::link::key;
use crate::link::schema::{Input, SCHEMAS, Schema};
pub(crate) use crate::link::tests::scene;
use crate::markup::value::exact;

pub(crate) fn view(scene: &Scene) -> Rc<dyn View> {
    Reading::of(scene)
        .view
        .unwrap_or_else(|errors| panic!("{}: {errors:?}", scene.to_link()))
}

/// A text that a user might put into this field.
fn any_text(
    schema: &Schema,
    input: &Input,
    real: bool,
) -> impl Strategy<Value = &'static str> + use<> {
    let mut texts = match (schema.id, input.key) {
        ("recurrence", "rule") => {
            return select(vec![
                "a(n) = n a(n-1) - 2a(n-2) + 1/n, a(-1) = 3, a(0) = -1",
                "a(n) = 1 + sum((k - 2) a(k), k, 0, n-1)",
                "a(n) = a(n/2) + 3a(n-1) if n is odd, else -a(n-1); a(0) = 2",
                "a(n) = sum((k + 1) a(k) a(n-1-k), k, 0, n-1), a(0) = 1/2",
                "2a(n) = a(n-1)(a(n-3) - n) + 0a(n-2), a(0) = 1, a(1) = 2, a(2) = 3",
            ]);
        }
        ("recurrence", _) => return select(vec![""]),
        ("lemma", "x1") => return select(vec!["3", "[1, -2]", "1/2; 0; 5"]),
        ("lemma", "b") => return select(vec!["11", "101; 1", "01; 110", "0"]),
        (_, "map") => {
            return select(vec![
                "",
                "",
                "4x(1-x)",
                "x^2-1",
                "x^2",
                "2x^2+3x+1",
                if real { "" } else { "x^2+i" },
            ]);
        }
        ("history" | "lemma", "a") => vec!["n-2j", "1/(n+j)", "binomial(n,j)", "(-1)^j"],
        (_, "a" | "b" | "c") => vec!["n-4", "1/n", "(-1)^n", "cycle(2,0,-1)", "0", "0"],
        ("squares" | "hypothesis", "lambda") => vec![],
        _ => vec!["0"],
    };
    texts.extend(["1", "2", "-3", "2/3", "sqrt(2)"]);
    texts.extend(
        [input.general.unwrap(), "1+i"]
            .into_iter()
            .filter(|_| !real),
    );
    select(texts)
}

/// Any view with routes, on any inputs and switches, at an n whose vector has at most this many
/// entries.
pub(crate) fn any_scene(most_entries: u32, real: bool) -> impl Strategy<Value = Scene> {
    let ids: Vec<&'static str> = SCHEMAS
        .iter()
        .filter(|schema| schema.depth.is_some())
        .map(|schema| schema.id)
        .collect();
    select(ids).prop_flat_map(move |id| {
        let schema = Scene::of(id).schema();
        let fits = |n: &usize| {
            *view(&Scene::of(id).with(key::N, n.to_string()))
                .vector()
                .unwrap()
                .length()
                <= most_entries.into()
        };
        let depths: Vec<usize> = schema
            .depth
            .as_ref()
            .unwrap()
            .allowed
            .clone()
            // A rule of its own replaces the default, and its vector may be longer.
            .take_while(|n| fits(n) && (id != "recurrence" || *n < 6))
            .collect();
        let texts: Vec<_> = schema
            .inputs
            .iter()
            .map(|input| any_text(schema, input, real))
            .collect();
        (texts, select(depths), any::<[bool; 3]>()).prop_map(move |(texts, n, switches)| {
            let scene = schema
                .inputs
                .iter()
                .zip(texts)
                .fold(Scene::of(id), |scene, (input, text)| {
                    scene.with(input.key, text)
                });
            schema
                .switches
                .iter()
                .zip(switches)
                .fold(scene, |scene, (switch, on)| {
                    scene.with(switch.key, u8::from(on).to_string())
                })
                .with(key::N, n.to_string())
        })
    })
}

#[test]
fn every_view_presents_just_the_keys_of_its_schema() {
    assert_eq!(VIEWS.len(), SCHEMAS.len());
    for schema in SCHEMAS {
        let spec = Scene::of(schema.id).spec();
        assert_eq!(spec.id, schema.id);
        assert!(
            spec.fields
                .iter()
                .map(|field| field.key)
                .eq(schema.inputs.iter().map(|input| input.key))
        );
        assert!(
            spec.switches
                .iter()
                .map(|switch| switch.0)
                .eq(schema.switches.iter().map(|switch| switch.key))
        );
    }
}
