//! No symbol goes unexplained, and no step of a walk-through without its symbols.

use std::cell::RefCell;

use super::*;
use crate::document::Prepared;
use crate::markup::Mark;

fn formulas(scene: &Scene) -> Vec<Math> {
    view(scene)
        .statement()
        .into_iter()
        .flat_map(|section| section.blocks)
        .flat_map(|block| {
            if let Block::Formula(pieces) = block {
                pieces
            } else {
                Vec::new()
            }
        })
        .collect()
}

/// The letters and large operators that no entry covers.
fn unexplained(math: &Math, symbols: &[Math]) -> Vec<String> {
    let within = |parts: Vec<&Math>| {
        parts
            .into_iter()
            .flat_map(|part| unexplained(part, symbols))
            .collect()
    };
    match math {
        _ if symbols.iter().any(|symbol| math.is(symbol)) => Vec::new(),
        Math::Letter(_) | Math::Sign('∑' | '∏' | '×' | '[' | '⟨' | '⌣') => {
            vec![math.plain()]
        }
        Math::Vector(name) if matches!(**name, Math::Letter(_)) => vec![math.plain()],
        Math::Row(items) => within(items.iter().collect()),
        Math::Tinted(_, inner) | Math::Root(inner) | Math::Fenced(_, inner, _) => {
            within(vec![inner])
        }
        Math::Pair(_, top, bottom) => within(vec![top, bottom]),
        Math::Scripts { base, below, above } => within(
            [base]
                .into_iter()
                .chain(below)
                .chain(above)
                .map(|part| &**part)
                .collect(),
        ),
        _ => Vec::new(),
    }
}

fn scenes() -> impl Iterator<Item = Scene> {
    let variants = [
        "view=kronecker&c=1",
        "view=history&c=1",
        "view=quadratic&map=x^2-1",
    ]
    .map(scene);
    SCHEMAS
        .iter()
        .filter(|schema| schema.depth.is_some())
        .map(|schema| Scene::of(schema.id))
        .chain(variants)
}

#[test]
fn every_symbol_of_the_papers_formulas_is_in_the_glossary() {
    for scene in scenes().filter(|scene| scene.spec().id != "recurrence") {
        let spec = scene.spec();
        let symbols: Vec<Math> = spec
            .glossary
            .iter()
            .map(|entry| Math::new(entry.0))
            .collect();
        let all = Math::row(
            formulas(&scene)
                .into_iter()
                .chain([Math::new(spec.definition)]),
        );
        assert_eq!(unexplained(&all, &symbols), [""; 0], "{}", scene.to_link());
        assert!(!unexplained(&all, &[]).is_empty());
    }
}

#[test]
fn every_step_lights_a_part_of_the_closed_form() {
    for scene in scenes().map(|scene| scene.with(key::STEP, "1")) {
        let present = RefCell::new(Vec::new());
        let glossary = scene.spec().glossary;
        Math::row(formulas(&scene)).marked_mathml(true, &|math| {
            present.borrow_mut().extend(
                glossary
                    .iter()
                    .find(|entry| math.is(&Math::new(entry.0)))
                    .map(|entry| entry.0),
            );
            None::<Mark>
        });
        for step in Prepared::new(view(&scene), &scene).steps {
            assert!(
                step.symbols
                    .iter()
                    .any(|symbol| present.borrow().contains(symbol)),
                "{}: {}",
                scene.to_link(),
                step.title
            );
        }
    }
}
