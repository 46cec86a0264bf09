//! The values of a letter at which the fixed points of a map meet, or at which one has the slope −1.

use std::cmp::Ordering;

use super::ranges::exact_roots;
use super::{MapFormula, X};
use crate::algebra::{Polynomial, Value};
use crate::eval::{Fractions, sign_of, value_of};
use crate::markup::{Math, Prose, prose};
use crate::syntax::Expr;

/// A fixed point, as formulas in the letter.
pub(super) struct Branch {
    pub(super) place: Expr,
    pub(super) written: Math,
    pub(super) multiplier: Expr,
    /// The point is real where this is not negative.
    pub(super) radicand: Expr,
    /// Their roots hold all the values at which the multiplier is 1 or −1.
    pub(super) critical: Vec<Polynomial>,
}

/// A sentence for each bifurcation that happens at an exact value of the letter.
pub(super) fn sentences(map: &MapFormula, letter: char, branches: &[Branch]) -> Vec<Prose> {
    let critical: Vec<Polynomial> = branches.iter().flat_map(|it| it.critical.clone()).collect();
    let mut sentences = Vec::new();
    for value in exact_roots(&critical, &map.writer) {
        let at = At {
            map,
            letters: [(letter, value.clone())],
        };
        if at.is_degenerate() {
            continue;
        }
        let value = map.writer.number(&value);
        if let Some((place, name)) = at.meeting(branches) {
            sentences.push(prose!(
                "At $#=#$ fixed points meet in $#$, with the slope 1: a # bifurcation.",
                letter,
                value,
                map.writer.number(&place),
                name
            ));
        }
        for branch in branches.iter().filter(|it| at.has_slope(it, -1)) {
            sentences.push(prose!(
                "At $#=#$ the slope at $#$ is −1: a flip, or period-doubling, bifurcation.",
                letter,
                value,
                branch.written
            ));
        }
    }
    sentences
}

/// The map at one value of its letter.
struct At<'a> {
    map: &'a MapFormula<'a>,
    letters: [(char, Value); 1],
}

impl At<'_> {
    fn value(&self, expr: &Expr) -> Option<Value> {
        value_of(expr, &self.letters, self.map.writer.textbook.budget).ok()
    }

    fn sign(&self, expr: &Expr) -> Option<Ordering> {
        sign_of(expr, &self.letters, self.map.writer.textbook.budget)
    }

    fn has_slope(&self, branch: &Branch, slope: i64) -> bool {
        self.sign(&branch.radicand).is_some_and(Ordering::is_ge)
            && self.value(&branch.place).is_some()
            && self.value(&branch.multiplier) == Some(Value::integer(slope))
    }

    /// Whether two steps lead every point back to itself, as −x does. No cycle branches off there.
    fn is_degenerate(&self) -> bool {
        let [(letter, value)] = &self.letters;
        let once = self.map.formula.substituted(*letter, &value.into());
        let excess = once.substituted(X, &once) - X.into();
        Fractions::of(&excess, self.map.writer.textbook.budget)
            .is_some_and(|it| it.numerator.is_zero())
    }

    /// Where fixed points run together, and the name of that.
    fn meeting(&self, branches: &[Branch]) -> Option<(Value, &'static str)> {
        let neutral: Vec<&Branch> = branches.iter().filter(|it| self.has_slope(it, 1)).collect();
        let place = self.value(&neutral.first()?.place)?;
        if neutral
            .iter()
            .any(|it| self.value(&it.place).as_ref() != Some(&place))
        {
            return None;
        }
        // A pair is born where its radicand passes through 0.
        let is_born = |branch: &&&Branch| {
            let rate = branch.radicand.derivative(self.letters[0].0);
            self.sign(&branch.radicand) == Some(Ordering::Equal)
                && rate
                    .and_then(|rate| self.sign(&rate))
                    .is_some_and(Ordering::is_ne)
        };
        let name = match (neutral.len(), neutral.iter().filter(is_born).count()) {
            (2, 2) => "saddle-node",
            (2, 0) => "transcritical",
            (3, 2) => "pitchfork",
            _ => return None,
        };
        Some((place, name))
    }
}
