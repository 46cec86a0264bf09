//! The paper's theorems that fit a rule, as links with their inputs filled in.

use std::ops::RangeInclusive;

use crate::algebra::{Budget, Symbol, Value};
use crate::document::{Block, Outcome, Section};
use crate::eval::Exact;
use crate::link::{Scene, key};
use crate::markup::value::exact_within;
use crate::markup::{Math, Prose, math, prose};
use crate::model::{Part, Rule, WholeHistory};
use crate::recurrence::RuleTerms;
use crate::syntax::{Expr, Form, MAX_LENGTH};
use crate::views::Reading;

/// A triangle of coefficients is listed up to this row. Further rows would make a link of
/// thousands of characters.
const MOST_LISTED_ROWS: i64 = 40;
/// So many steps of a theorem's view are compared with the rule. The inputs of later ones come
/// from an equation that the model has found to hold for good.
const CHECKED_STEPS: i64 = 40;
/// The iterates of a map double in length with each step.
const CHECKED_ITERATES: i64 = 4;

/// A scene whose term with the number k is the rule's with the index k + `shift`.
struct Fit {
    scene: Scene,
    shift: i64,
    /// The numbers of the terms that it can open at.
    reach: RangeInclusive<i64>,
}

/// A rule, and the index of the term that is asked for.
struct Fitter<'a> {
    rule: &'a Rule,
    n: i64,
    terms: &'a RuleTerms,
    budget: &'a Budget,
}

pub(super) fn section(rule: &Rule, n: i64, terms: &RuleTerms, budget: &Budget) -> Option<Section> {
    let fitter = Fitter {
        rule,
        n,
        terms,
        budget,
    };
    let fits = [
        fitter
            .second_order()
            .or_else(|| fitter.listed_second_order()),
        fitter.history().or_else(|| fitter.listed_history()),
        fitter.quadratic(),
    ];
    let fits = fits.into_iter().flatten().filter(|fit| fitter.agrees(fit));
    let links: Vec<Block> = fits.map(|fit| fitter.link(fit)).collect();
    if links.is_empty() {
        return None;
    }
    let note = prose!("theorems that fit this rule");
    Some(Section::further("In the paper", note, links))
}

impl Fit {
    fn new(scene: Scene, shift: i64) -> Option<Self> {
        let allowed = &scene.schema().depth.as_ref()?.allowed;
        Some(Self {
            reach: *allowed.start() as i64..=*allowed.end() as i64,
            scene,
            shift,
        })
    }

    /// With inputs that end at the term with this number.
    fn up_to(self, last: i64) -> Self {
        Self {
            reach: *self.reach.start()..=last,
            ..self
        }
    }

    /// The number of the term that is nearest to the rule's with this index.
    fn number(&self, index: i64) -> i64 {
        (index - self.shift).clamp(*self.reach.start(), *self.reach.end())
    }

    fn at(&self, number: i64) -> Scene {
        self.scene.clone().with(key::N, number.to_string())
    }
}

/// The coefficients of a linear rule, step by step from its base: a stated value is a step that
/// only adds.
struct Rows {
    /// Row k has one for each of the k terms before it.
    of_terms: Vec<Vec<Value>>,
    added: Vec<Value>,
}

impl Fitter<'_> {
    fn link(&self, fit: Fit) -> Block {
        let number = fit.number(self.n);
        let opened = number + fit.shift;
        let name = |index: i64| self.rule.name().at(index);
        let limit = match opened - self.n {
            0 => Prose::default(),
            ..0 => prose!(
                ". It opens at $#$, since it does not reach $#$",
                name(opened),
                name(self.n)
            ),
            _ => prose!(
                ". It opens at $#$, since it does not begin before that",
                name(opened)
            ),
        };
        let there: Math = match fit.scene.schema().sequence {
            'p' => math!(r"\text{step }k"),
            letter => math!("#_k", letter),
        };
        let here = self
            .rule
            .name()
            .at((Expr::from('k') + fit.shift.into()).typeset());
        let source = fit.scene.spec().source;
        let label = prose!("Open in #, where $#$ is $#$#", source, there, here, limit);
        Block::Link(label.plain(), fit.at(number))
    }

    /// A letter may mean something else in the theorem's fields, as j and k do in Theorem 2.3.
    fn agrees(&self, fit: &Fit) -> bool {
        let is_map = fit.scene.schema().input("map").is_some();
        let checked = if is_map {
            CHECKED_ITERATES
        } else {
            CHECKED_STEPS
        };
        let scene = fit.at(fit.number(self.n).min(checked));
        let Ok(view) = Reading::of(&scene).view else {
            return false;
        };
        let Some(there) = Outcome::begin(&*view).terms else {
            return false;
        };
        let is_same = |(value, index)| self.terms.term(index, self.budget) == Ok(value);
        let indices = there.first + fit.shift..;
        there
            .values()
            .is_some_and(|values| values.into_iter().zip(indices).all(is_same))
    }

    /// `None` for a value that is far too long for a field.
    fn value_text(&self, value: &Value) -> Option<String> {
        exact_within(value, 4 * MAX_LENGTH)?;
        Some(self.text(&Expr::written(value, self.rule.notation())))
    }

    fn term_text(&self, index: i64) -> Option<String> {
        self.value_text(&self.terms.term(index, self.budget).ok()?)
    }

    fn text(&self, formula: &Expr) -> String {
        formula.to_text_in(self.rule.notation(), &[])
    }

    /// One number, if the values are all the same.
    fn list_text<'v>(&self, values: impl IntoIterator<Item = &'v Value>) -> Option<String> {
        let items = values.into_iter().map(|value| self.value_text(value));
        let items: Vec<String> = items.collect::<Option<_>>()?;
        let first = items.first()?;
        if items.iter().all(|item| item == first) {
            return Some(first.clone());
        }
        Some(items.join(", "))
    }

    /// Theorem 2.1, or with a forcing term Theorem 2.2.
    fn two_terms(&self, [a, b, c]: [String; 3], shift: i64) -> Option<Fit> {
        let scene = if c == "0" {
            Scene::of("fibonacci")
        } else {
            Scene::fresh("kronecker").with("c", c)
        };
        let scene = scene
            .with("a", a)
            .with("b", b)
            .with("x1", self.term_text(shift + 1)?)
            .with("x2", self.term_text(shift + 2)?);
        Fit::new(scene, shift)
    }

    fn second_order(&self) -> Option<Fit> {
        let linear = self.rule.linear()?;
        if !(1..=2).contains(&linear.order()) {
            return None;
        }
        // The theorem's first step has the number 3.
        let first_step = self.rule.after_stated().max(self.rule.base() + 2);
        let shift = first_step.max(linear.holds_from) - 3;
        let formulas = [
            linear.coefficient(1),
            linear.coefficient(2),
            linear.solved_forcing(),
        ];
        self.two_terms(
            formulas.map(|formula| self.text(&shifted(&formula, 'n', shift))),
            shift,
        )
    }

    /// For a rule whose steps have cases or lists, but never reach further back than two terms.
    fn listed_second_order(&self) -> Option<Fit> {
        let Rows { of_terms, added } = self.rows()?;
        let steps = of_terms.get(2..)?;
        let is_short = |row: &Vec<Value>| row.iter().rev().skip(2).all(Value::is_zero);
        if steps.len() < 2 || !steps.iter().all(is_short) {
            return None;
        }
        let of_lag = |lag: usize| self.list_text(steps.iter().map(|row| &row[row.len() - lag]));
        let lists = [of_lag(1)?, of_lag(2)?, self.list_text(&added[2..])?];
        let fit = self.two_terms(lists, self.rule.base() - 1)?;
        Some(fit.up_to(of_terms.len() as i64))
    }

    fn all_terms(&self, a: String, c: String) -> Option<Fit> {
        let shift = self.rule.base();
        let scene = Scene::of("history").with("a", a).with("c", c);
        Fit::new(scene.with("w0", self.term_text(shift)?), shift)
    }

    fn history(&self) -> Option<Fit> {
        let WholeHistory { weight, forcing } = self.rule.whole_history(self.budget)?;
        let shift = self.rule.base();
        let weight = shifted(&shifted(&weight, 'n', shift), WholeHistory::J, shift);
        let weight = weight.substituted(WholeHistory::J, &Form::J.into());
        self.all_terms(
            self.text(&weight),
            self.text(&shifted(&forcing, 'n', shift)),
        )
    }

    /// For any linear rule.
    fn listed_history(&self) -> Option<Fit> {
        let Rows { of_terms, added } = self.rows()?;
        let row = |row: &Vec<Value>| {
            let items = row.iter().map(|value| self.value_text(value));
            Some(items.collect::<Option<Vec<_>>>()?.join(", "))
        };
        let rows: Vec<String> = of_terms[1..].iter().map(row).collect::<Option<_>>()?;
        let fit = self.all_terms(rows.join("; "), self.list_text(&added[1..])?)?;
        Some(fit.up_to(rows.len() as i64))
    }

    /// `None` unless each step is linear.
    fn rows(&self) -> Option<Rows> {
        let rule = self.rule;
        let last = (self.n - rule.base()).clamp(1, MOST_LISTED_ROWS);
        let mut rows = Rows {
            of_terms: Vec::new(),
            added: Vec::new(),
        };
        for index in rule.base()..=rule.base() + last {
            let mut of_terms = vec![Value::ZERO; rule.position(index)];
            let mut added = rule.stated(index).cloned().unwrap_or(Value::ZERO);
            if rule.stated(index).is_none() {
                for summand in rule.summands(index, self.budget).ok()? {
                    let place = match summand.factors[..] {
                        [] => &mut added,
                        [Part::Term(earlier)] => {
                            of_terms.get_mut(rule.position(earlier.index.n))?
                        }
                        _ => return None,
                    };
                    place.add(&summand.coefficient, self.budget).ok()?;
                }
            }
            rows.of_terms.push(of_terms);
            rows.added.push(added);
        }
        Some(rows)
    }

    fn quadratic(&self) -> Option<Fit> {
        let rule = self.rule;
        let first_step = rule.map_from()?.max(rule.after_stated());
        let x = Value::letter('x');
        let domain = Exact {
            budget: self.budget,
            terms: &|_| Some(x.clone()),
        };
        let map = rule.step(&domain, first_step).ok()?.value;
        exact_within(&map, MAX_LENGTH)?;
        let coefficients = map.coefficients_in(Symbol::new('x', &[]), 2)?;
        let mut polynomial = Expr::from(0);
        for (degree, coefficient) in coefficients.iter().enumerate().rev() {
            let power = Expr::from('x').power((degree as i64).into());
            polynomial = polynomial + Expr::written(coefficient, rule.notation()) * power;
        }
        let scene = Scene::of("quadratic")
            .with("map", self.text(&polynomial))
            .with("x", self.term_text(first_step - 1)?);
        Fit::new(scene, first_step - 1)
    }
}

/// With `letter + shift` in the place of a letter.
fn shifted(formula: &Expr, letter: char, shift: i64) -> Expr {
    formula.substituted(letter, &(Expr::from(letter) + shift.into()))
}
