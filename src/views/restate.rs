//! A theorem's inputs as a rule for the view `recurrence`.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::reader::Reader;
use crate::algebra::{Budget, MILLION, Value};
use crate::eval::{Formula, Place};
use crate::link::{Scene, key};
use crate::markup::Notation;
use crate::model::{History, SecondOrder, Squares, letters};
use crate::syntax::{Array, Case, Definition, Expr, Fold, Form, MAX_LENGTH, SequenceName};

/// For the items of a list, those past n too.
const LISTING_WORK: u64 = 100 * MILLION;
/// No range of a rule states more values.
const LONGEST_LIST: usize = 1000;

/// The term `lag` places before the n-th.
fn earlier(lag: i64) -> Expr {
    Expr::term(Expr::from('n') - lag.into())
}

/// A coefficient of a theorem, in the form that a rule can take it.
enum Coefficient {
    Formula(Expr),
    /// By n, or by n and j.
    Listed(BTreeMap<Vec<i64>, Value>),
}

impl Coefficient {
    /// Of one index, from `first` on.
    fn of_sequence(formula: &Formula, first: usize) -> Option<Self> {
        match formula.as_expr() {
            // A cycle starts with the first step, in a field as in a rule.
            Some(expr) => Some(Self::Formula(expr.clone())),
            None => {
                let places = (first..).map(|n| vec![n]);
                Self::listed(formula, places.take(LONGEST_LIST))
            }
        }
    }

    /// Of two indices, where n is the last row that is used.
    fn of_triangle(formula: &Formula, n: usize) -> Option<Self> {
        let last = match formula.as_expr() {
            Some(expr) if !expr.has_list() => return Some(Self::Formula(expr.clone())),
            // Here a cycle moves on with each j, which that of a rule does not.
            Some(_) => n.max(2),
            None => LONGEST_LIST,
        };
        let places = (1..=last).flat_map(|n| (0..n).map(move |j| vec![n, j]));
        Self::listed(formula, places)
    }

    /// The values up to the end of the list. `None` if those are too few or too long for a rule.
    fn listed(formula: &Formula, places: impl Iterator<Item = Vec<usize>>) -> Option<Self> {
        let budget = Budget::new(LISTING_WORK);
        let mut values = BTreeMap::new();
        let mut bytes = 0;
        for (position, indices) in places.enumerate() {
            let (n, j) = (indices[0], indices.get(1).copied().unwrap_or(0));
            let Ok(value) = formula.at(Place { n, j, position }, &budget) else {
                break;
            };
            bytes += value.bytes();
            if bytes > LARGEST_VALUES {
                return None;
            }
            values.insert(indices.iter().map(|&index| index as i64).collect(), value);
        }
        (values.len() > 1 && !budget.has_run_out()).then_some(Self::Listed(values))
    }

    fn uses(&self, letter: char) -> bool {
        match self {
            Self::Formula(expr) => expr.uses(letter),
            Self::Listed(values) => values.values().any(|value| value.has_letter(letter)),
        }
    }
}

/// In bytes. Larger values would be far too long for a field.
const LARGEST_VALUES: u64 = 10 * MAX_LENGTH as u64;

/// Builds one rule, and gives each of its names a letter that no symbol has.
struct Builder {
    taken: Vec<char>,
    notation: Notation,
}

impl Builder {
    /// `None` if one of the values is too large to write.
    fn new(reader: &Reader, coefficients: &[&Coefficient], values: &[&Value]) -> Option<Self> {
        if values.iter().any(|value| value.bytes() > LARGEST_VALUES) {
            return None;
        }
        let is_symbol = |&letter: &char| {
            coefficients
                .iter()
                .any(|coefficient| coefficient.uses(letter))
                || values.iter().any(|value| value.has_letter(letter))
        };
        Some(Self {
            taken: letters().filter(is_symbol).collect(),
            notation: reader.scene.notation(),
        })
    }

    /// The first of the `wanted` letters that is free, and else any other.
    fn name(&mut self, wanted: &str) -> Option<char> {
        let is_free =
            |letter: &char| !self.taken.contains(letter) && !"neiIxXNOπ".contains(*letter);
        let letter = wanted.chars().find(|letter| !self.taken.contains(letter));
        let letter = letter.or_else(|| letters().find(is_free))?;
        self.taken.push(letter);
        Some(letter)
    }

    /// In step n. `column` is the letter that stands for j, where the coefficient has that index.
    fn coefficient(
        &mut self,
        coefficient: Coefficient,
        name: &str,
        column: Option<char>,
    ) -> Option<Expr> {
        let values = match coefficient {
            Coefficient::Formula(expr) => return Some(with_letters(&expr, column.unwrap_or('j'))),
            Coefficient::Listed(values) => values,
        };
        let name = SequenceName {
            has_two_indices: column.is_some(),
            ..SequenceName::bracketed(self.name(name)?)
        };
        let array = Rc::new(Array {
            name,
            values,
            is_word: false,
        });
        let indices = ['n'].into_iter().chain(column).map(Expr::from).collect();
        Some(Form::Element { array, indices }.into())
    }

    fn value(&self, value: &Value) -> Expr {
        Expr::written(value, self.notation)
    }
}

/// A rule has letters where the formula of a coefficient has its two indices.
fn with_letters(expr: &Expr, column: char) -> Expr {
    match expr.form {
        Form::N => 'n'.into(),
        Form::J => column.into(),
        _ => expr.map(&mut |part| with_letters(part, column)),
    }
}

fn rule(letter: char, right: Expr, starts: &[(i64, &Value)]) -> Definition {
    let cases = vec![Case::new(earlier(0), right)];
    Definition::built(letter, cases, starts.iter().copied())
}

pub(super) fn second_order(reader: &Reader, inputs: &SecondOrder) -> Option<Definition> {
    let read = |key| match reader.formula(key) {
        Some(formula) => Coefficient::of_sequence(formula, SecondOrder::FIRST),
        None => Some(Coefficient::Formula(0.into())),
    };
    let (a, b, c) = (read("a")?, read("b")?, read("c")?);
    let mut builder = Builder::new(reader, &[&a, &b, &c], &[&inputs.x1, &inputs.x2])?;
    let letter = builder.name("xuyz")?;
    let right = builder.coefficient(a, "a", None)? * earlier(1)
        + builder.coefficient(b, "b", None)? * earlier(2)
        + builder.coefficient(c, "c", None)?;
    Some(rule(letter, right, &[(1, &inputs.x1), (2, &inputs.x2)]))
}

pub(super) fn history(reader: &Reader, inputs: &History) -> Option<Definition> {
    let a = Coefficient::of_triangle(reader.formula("a")?, inputs.n)?;
    let c = Coefficient::of_sequence(reader.formula("c")?, 1)?;
    let mut builder = Builder::new(reader, &[&a, &c], &[&inputs.w0])?;
    let letter = builder.name("wuyz")?;
    let j = builder.name("jkml")?;
    let summand = builder.coefficient(a, "a", Some(j))? * Expr::term(j.into());
    let sum = Expr::series(Fold::Sum, j, 0.into(), Expr::from('n') - 1.into(), summand);
    let right = builder.coefficient(c, "c", None)? + sum;
    Some(rule(letter, right, &[(0, &inputs.w0)]))
}

/// For C, B and A of the map Az² + Bz + C.
pub(super) fn quadratic(
    reader: &Reader,
    [c, b, a]: &[Value; 3],
    start: &Value,
) -> Option<Definition> {
    let mut builder = Builder::new(reader, &[], &[a, b, c, start])?;
    let right = builder.value(a) * earlier(1).power(2.into())
        + builder.value(b) * earlier(1)
        + builder.value(c);
    Some(rule(builder.name("xuyz")?, right, &[(0, start)]))
}

pub(super) fn squares(reader: &Reader, Squares { lambda, x, .. }: &Squares) -> Option<Definition> {
    let mut builder = Builder::new(reader, &[], &[lambda, x])?;
    let right = builder.value(lambda) * (earlier(1).power(2.into()) - 1.into()) + 1.into();
    Some(rule(builder.name("suyz")?, right, &[(0, x)]))
}

impl Reader<'_> {
    /// Offers to edit the scene as a rule, unless that would be too long for its field.
    pub(super) fn restate(&mut self, rule: Option<Definition>) {
        let Some(rule) = rule else {
            return;
        };
        let text = rule.to_typed_text(self.scene.notation());
        if text.len() <= MAX_LENGTH {
            let scene = Scene::of("recurrence").with("rule", text);
            self.form.as_rule = Some(scene.with(key::N, self.n.to_string()));
            self.as_rule = Some(rule);
        }
    }
}
