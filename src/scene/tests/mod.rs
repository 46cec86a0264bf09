//! One suite for every view, and the scenes that it runs on.

mod examples;
mod inputs;
mod links;
mod routes;
mod strips;
mod wording;

use std::rc::Rc;

use proptest::prelude::*;
use proptest::sample::select;

use super::outcome::Outcome;
use super::*;
use crate::algebra::tests::{budget, seeded};
use crate::markup::value::exact;
use crate::paper::small;

pub(crate) fn scene(link: &str) -> Scene {
    let (scene, error) = Scene::from_link(link);
    assert_eq!(error, None);
    scene
}

pub(crate) fn view(scene: &Scene) -> Rc<dyn View> {
    Reading::of(scene)
        .view
        .unwrap_or_else(|errors| panic!("{}: {errors:?}", scene.to_link()))
}

/// A text that a user might put into this field.
fn any_text(spec: &Spec, field: &Field, real: bool) -> impl Strategy<Value = &'static str> + use<> {
    let mut texts = match (spec.id, field.key) {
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
        [field.general.unwrap(), "1+i"]
            .into_iter()
            .filter(|_| !real),
    );
    select(texts)
}

/// Any view with routes, on any inputs and switches, at an n whose vector has at most this many entries.
pub(crate) fn any_scene(most_entries: u32, real: bool) -> impl Strategy<Value = Scene> {
    let specs: Vec<&'static str> = VIEWS
        .iter()
        .filter(|spec| spec.depth.is_some())
        .map(|spec| spec.id)
        .collect();
    select(specs).prop_flat_map(move |id| {
        let spec = Scene::of(id).spec();
        let fits = |n: &usize| {
            *view(&Scene::of(id).with(key::N, n.to_string()))
                .vector()
                .unwrap()
                .length()
                <= most_entries.into()
        };
        let depths: Vec<usize> = spec
            .depth
            .as_ref()
            .unwrap()
            .allowed
            .clone()
            .take_while(fits)
            .collect();
        let texts: Vec<_> = spec
            .fields
            .iter()
            .map(|field| any_text(spec, field, real))
            .collect();
        (texts, select(depths), any::<[bool; 3]>()).prop_map(move |(texts, n, switches)| {
            let scene = spec
                .fields
                .iter()
                .zip(texts)
                .fold(Scene::of(id), |scene, (field, text)| {
                    scene.with(field.key, text)
                });
            spec.switches
                .iter()
                .zip(switches)
                .fold(scene, |scene, (switch, on)| {
                    scene.with(switch.key, u8::from(on).to_string())
                })
                .with(key::N, n.to_string())
        })
    })
}
