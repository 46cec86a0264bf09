//! The paper's theorems that fit a rule, as links with their inputs filled in.

use crate::algebra::{Budget, Value};
use crate::document::{Block, Outcome, Section};
use crate::eval::Exact;
use crate::link::{Scene, key};
use crate::markup::value::exact_within;
use crate::markup::{Math, Prose, math, prose};
use crate::model::{Part, Rule};
use crate::recurrence::RuleTerms;
use crate::syntax::{Expr, MAX_LENGTH};
use crate::views::Reading;

/// A theorem's view is opened at most this many steps in, where its strips can still be read.
const MOST_STEPS: i64 = 12;

/// A scene whose term with the number k is the rule's with the index k + `shift`.
struct Fit {
    scene: Scene,
    letter: char,
    shift: i64,
}

pub(super) fn section(rule: &Rule, n: i64, terms: &RuleTerms, budget: &Budget) -> Option<Section> {
    let fits = [
        second_order(rule, n, terms, budget),
        history(rule, n, budget),
        quadratic(rule, n, terms, budget),
    ];
    let blocks: Vec<Block> = fits
        .into_iter()
        .flatten()
        .filter(|fit| fit.agrees(terms, budget))
        .map(|fit| {
            let spec = fit.scene.spec();
            Block::Link(
                format!("Open in {}, {}", spec.source, fit.renumbering(rule).plain()),
                fit.scene,
            )
        })
        .collect();
    (!blocks.is_empty()).then(|| {
        Section::further(
            "In the paper",
            prose!("theorems that fit this rule"),
            blocks,
        )
    })
}

impl Fit {
    /// The rule may have cases or stated values that the theorem's inputs know nothing of.
    fn agrees(&self, terms: &RuleTerms, budget: &Budget) -> bool {
        let there = Reading::of(&self.scene)
            .view
            .ok()
            .and_then(|view| Outcome::begin(&*view).terms);
        there
            .and_then(|there| Some((there.first, there.values()?)))
            .is_some_and(|(first, values)| {
                values
                    .iter()
                    .zip(first + self.shift..)
                    .all(|(value, index)| terms.term(index, budget).as_ref() == Ok(value))
            })
    }

    fn renumbering(&self, rule: &Rule) -> Prose {
        let index = (Expr::from('k') + self.shift.into()).typeset();
        let there: Math = if self.letter == 'x' || self.letter == 'w' {
            math!("#_k", self.letter)
        } else {
            math!(r"\text{step }k")
        };
        prose!("where $#$ is $#$", there, rule.name().at(index))
    }
}

/// `None` for a value that is far too long for a field.
fn field_text(value: &Value) -> Option<String> {
    exact_within(value, 4 * MAX_LENGTH)
}

fn second_order(rule: &Rule, n: i64, terms: &RuleTerms, budget: &Budget) -> Option<Fit> {
    let linear = rule
        .linear()
        .filter(|linear| (1..=2).contains(&linear.order()))?;
    let shift = rule.after_stated().max(rule.base() + 2) - 3;
    let text = |formula: Expr| {
        formula
            .substituted('n', &(Expr::from('n') + shift.into()))
            .to_text()
    };
    let start = |number: i64| field_text(&terms.term(number + shift, budget).ok()?);
    let scene = if linear.forcing.is(0) {
        Scene::of("fibonacci")
    } else {
        Scene::of("kronecker")
            .with("c", text(linear.solved_forcing()))
            .with("hide", "1")
    };
    let scene = scene
        .with("a", text(linear.coefficient(1)))
        .with("b", text(linear.coefficient(2)))
        .with("x1", start(1)?)
        .with("x2", start(2)?);
    Some(Fit {
        scene: scene.with(key::N, (n - shift).clamp(2, 1000).to_string()),
        letter: 'x',
        shift,
    })
}

/// Any linear rule, with its coefficients listed.
fn history(rule: &Rule, n: i64, budget: &Budget) -> Option<Fit> {
    let shift = rule.base();
    let steps = (n - shift).clamp(1, MOST_STEPS) as usize;
    let mut a: Vec<Vec<Value>> = (0..=steps).map(|k| vec![Value::ZERO; k]).collect();
    let mut c = vec![Value::ZERO; steps + 1];
    for (k, index) in (shift..).take(steps + 1).enumerate() {
        if let Some(stated) = rule.stated(index) {
            c[k] = stated.clone();
            continue;
        }
        for summand in rule.summands(index, budget).ok()? {
            let place = match summand.factors[..] {
                [] => &mut c[k],
                [Part::Term(earlier)] => a[k].get_mut(rule.position(earlier.index.n))?,
                _ => return None,
            };
            place.add(&summand.coefficient, budget).ok()?;
        }
    }
    let list = |values: &[Value]| {
        let items: Option<Vec<String>> = values.iter().map(field_text).collect();
        Some(items?.join(", "))
    };
    let rows: Vec<String> = a[1..].iter().map(|row| list(row)).collect::<Option<_>>()?;
    let forcing = if c[1..].iter().all(Value::is_zero) {
        "0".to_owned()
    } else {
        list(&c[1..])?
    };
    let scene = Scene::of("history")
        .with("a", rows.join("; "))
        .with("c", forcing)
        .with("w0", field_text(&c[0])?);
    Some(Fit {
        scene: scene.with(key::N, steps.to_string()),
        letter: 'w',
        shift,
    })
}

fn quadratic(rule: &Rule, n: i64, terms: &RuleTerms, budget: &Budget) -> Option<Fit> {
    let index = rule.map_from()?;
    let shift = rule.after_stated().max(rule.base() + 1) - 1;
    let x = Value::letter('x');
    let map = rule
        .step(
            &Exact {
                budget,
                terms: &|_| Some(x.clone()),
            },
            index,
        )
        .ok()?
        .value;
    let scene = Scene::of("quadratic")
        .with("map", field_text(&map)?)
        .with("x", field_text(&terms.term(shift, budget).ok()?)?);
    Some(Fit {
        scene: scene.with(key::N, (n - shift).clamp(0, 4).to_string()),
        letter: 'p',
        shift,
    })
}
