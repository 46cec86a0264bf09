//! Proof by induction: the formula, put into both sides of the rule, makes them equal.
//!
//! Where the rule or the formula goes by the remainder of n, each remainder has its own step.

use num_integer::Integer;

use super::extent::Extent;
use super::normal_form::NormalForms;
use super::zeros::Zeros;
use crate::algebra::{Budget, MILLION};
use crate::eval::identities::{in_powers, on_progression, period};
use crate::model::{MOST_PERIOD, Periodic, Rule, Sides};
use crate::syntax::{Expr, Form, Progression};

/// With a higher order the fractions grow too large.
const MOST_ORDER: usize = 12;
const QUICK_WORK: u64 = 20 * MILLION;

pub(super) struct Induction {
    /// The last index of the base case.
    pub(super) base_end: i64,
    /// Whether the formula is known to have a value at all indices that the rule has one at.
    pub(super) is_formula_total: bool,
    /// Whether the rule, given the formula, is known to have a value at all indices.
    pub(super) is_rule_total: bool,
}

struct Claim<'a> {
    formula: &'a Expr,
    from: i64,
    steps: &'a Periodic,
    order: i64,
    reach: Extent,
    budget: &'a Budget,
}

pub(super) fn induction(
    rule: &Rule,
    formula: &Expr,
    from: i64,
    reach: Extent,
    budget: &Budget,
) -> Option<Induction> {
    let steps = rule.of_fixed_order(budget)?;
    let claim = Claim {
        formula,
        from,
        steps: &steps,
        order: steps.order(budget).filter(|&order| order <= MOST_ORDER)? as i64,
        reach,
        budget,
    };
    let Some(stride) = claim.finer_stride() else {
        return claim.by_remainders(steps.period());
    };
    // One step for all remainders is the quicker proof, but if floors stand in its way it grows
    // huge.
    let quick = Claim {
        budget: &Budget::new(QUICK_WORK),
        ..claim
    };
    quick
        .by_remainders(steps.period())
        .or_else(|| claim.by_remainders(stride))
}

impl Claim<'_> {
    /// The stride at which the floors and remainders in the rule and the formula go away, unless
    /// the rule's own cases have that already.
    fn finer_stride(&self) -> Option<i64> {
        let mut stride = self.steps.period();
        let sides = self
            .steps
            .steps()
            .iter()
            .flat_map(|sides| [&sides.left, &sides.right]);
        for part in sides.chain([self.formula]) {
            stride = stride.lcm(&period(part, MOST_PERIOD, self.budget)?);
        }
        (stride != self.steps.period() && stride <= MOST_PERIOD).then_some(stride)
    }

    fn by_remainders(&self, stride: i64) -> Option<Induction> {
        let mut proof = Induction {
            // Each equation is used once in the base case, which shows that it has a value at all.
            base_end: (self.from + self.order).max(self.steps.from) + stride - 1,
            is_formula_total: true,
            is_rule_total: true,
        };
        let mut poles = Vec::new();
        for offset in 0..stride {
            let class = Progression { stride, offset };
            let index = |n: i64| stride * n + offset;
            let sides = self.steps.at(offset);
            proof.base_end = proof.base_end.max(self.step_holds_from(sides, class)?);

            let zeros = Zeros::of(&[self.on(self.formula, class)], None, self.budget)?;
            proof.base_end = proof.base_end.max(index(zeros.horizon));
            proof.is_formula_total &= zeros.are_all;
            poles.extend(zeros.indices.into_iter().map(index));

            if self.reach == Extent::Unknown && sides.is_explicit(self.budget) {
                let right = self.on(&sides.right.with_terms(self.formula), class);
                let zeros = Zeros::of(&[right], None, self.budget)?;
                proof.base_end = proof.base_end.max(index(zeros.horizon));
                let is_early = |&n: &i64| index(n) <= proof.base_end;
                proof.is_rule_total &= zeros.are_all && zeros.indices.iter().all(is_early);
            } else {
                proof.is_rule_total = false;
            }
        }
        // Where the formula divides by 0 and the rule goes on, the formula is wrong.
        let is_past_end = |index: i64| matches!(self.reach, Extent::EndsAt(end) if index > end);
        let is_harmless = |&index: &i64| index <= proof.base_end || is_past_end(index);
        poles.iter().all(is_harmless).then_some(proof)
    }

    fn on(&self, expr: &Expr, class: Progression) -> Expr {
        if class.stride == 1 {
            return in_powers(expr, self.budget);
        }
        in_powers(&on_progression(expr, class, self.budget), self.budget)
    }

    /// The index from which the formula makes the two sides equal, for the indices of a class.
    fn step_holds_from(&self, sides: &Sides, class: Progression) -> Option<i64> {
        let budget = self.budget;
        let mut difference = sides.left.clone() - sides.right.clone();
        // The step is the one to the index n + order, so that no sum is taken apart backwards.
        let mut shift = self.order;
        if class.stride > 1 {
            difference = difference.with_terms(self.formula);
            shift = 0;
        }
        let difference = self.on(&difference, class);
        let mut forms = NormalForms::new(budget).with_terms(in_powers(self.formula, budget));
        let here = forms.of(&difference, shift)?;
        if !forms.is_zero(&here.numerator)? {
            // A sum in the rule may be written out in the formula. Then it is enough that the
            // difference does not change, since the base case shows it to be 0.
            difference.find(&|form| matches!(form, Form::Series(_)))?;
            let change = forms
                .of(&difference, shift + 1)?
                .plus(&here.negated(), budget)
                .ok()?;
            if !forms.is_zero(&change.numerator)? {
                return None;
            }
        }
        Some(class.stride * (forms.valid_from + shift) + class.offset)
    }
}
