//! The order of growth of a rule's terms, as a course on algorithms asks for it.
//!
//! | File | Job |
//! |---|---|
//! | [`scale`] | orders such as 2ⁿ or n log n, and their arithmetic |
//! | [`estimate`] | the order and the sign of an expression |
//! | [`division`] | the master theorem, and that of Akra and Bazzi |
//! | [`cases`] | the master theorem with a letter for the number of calls |
//! | [`exponent`] | the p of those theorems |
//! | [`levels`] | the same order, by adding up the levels of the recursion tree |
//! | [`substitution`] | an order that a user claims, by the substitution method |
//! | [`linear`] | linear rules, by their formula or by their largest root |
//! | [`sums`] | a rule that only adds a growing cost, by bounds on its sum |
//! | [`positive`] | the condition that most of these theorems have |

mod cases;
mod division;
mod estimate;
mod exponent;
mod levels;
mod linear;
mod positive;
mod scale;
mod substitution;
mod sums;

use std::rc::Rc;

use super::at_powers::AtPowers;
use super::problem::Problem;
use super::roots::Disc;
use super::{Attempt, NoFormula, Solution, Working, Writer, portable_text};
use crate::algebra::Budget;
use crate::markup::{Math, Prose, math, prose};
use crate::model::Rule;
use crate::syntax::{Bound, Expr};
pub(crate) use cases::{by_cases, largest_count};
use estimate::Estimate;
use scale::Order;
pub(crate) use substitution::{Judgement, judged};

/// A constant is given to other programs with this many decimals.
const DECIMALS: usize = 13;

pub(crate) struct OrderOfGrowth {
    /// In n.
    formula: Expr,
    order: Order,
    /// Θ, O or Ω.
    symbol: char,
    /// A constant in it that is known only between bounds.
    constant: Option<Constant>,
    /// Such as T(n) = Θ(n log n).
    pub(crate) statement: Vec<Math>,
    /// Such as "by the master theorem, case 2".
    pub(crate) reason: Prose,
    pub(crate) caveats: Vec<Prose>,
    pub(crate) working: Working,
    /// The way through the recursion tree, where its levels are easy to add up.
    pub(crate) by_levels: Option<Working>,
}

#[derive(Clone, Copy)]
struct Constant {
    letter: char,
    disc: Disc,
}

/// A real number, which may be the letter of a constant.
#[derive(Clone)]
struct Real {
    expr: Expr,
    constant: Option<Constant>,
}

/// An error has a sentence for each theorem that does not apply.
pub(crate) fn of(
    rule: &Rc<Rule>,
    solution: Option<&Solution>,
    at_powers: Option<&AtPowers>,
    budget: &Budget,
) -> Result<OrderOfGrowth, Vec<Prose>> {
    let problem = Problem::new(rule, budget);
    let found = if rule.divides_index() {
        division::order(&problem, at_powers)
    } else {
        linear::order(&problem, solution)
    };
    found.map_err(|_| problem.into_unsolved().tried)
}

impl Problem<'_> {
    /// Θ, or what the rule's own O, Ω or inequality leaves of that.
    fn landau_symbol(&self) -> Attempt<char> {
        let has = |bound| self.rule.bounds().contains(&bound);
        match (has(Bound::Upper), has(Bound::Lower)) {
            (false, false) => Ok('Θ'),
            (true, false) => Ok('O'),
            (false, true) => Ok('Ω'),
            (true, true) => Err(self.give_up(prose!(
                "The rule has both an upper bound and a lower bound in it, so it bounds its terms
                neither way."
            ))),
        }
    }

    /// Whether the order of a toll rests on the sign of a symbol. That of an O(n) is known.
    fn assumes_sign_of(&self, toll: Option<&Estimate>) -> bool {
        self.rule.bounds().is_empty() && toll.is_some_and(|toll| toll.has_unknowns)
    }

    /// Whether the terms are positive only if some symbols among the starting values are.
    fn assumes_positive_starts(&self) -> bool {
        self.rule.bounds().is_empty() && self.rule.system().has_unknowns()
    }

    /// Such as Θ(n log n).
    fn landau(&self, order: &Order) -> Attempt<Math> {
        Ok(bracketed(self.landau_symbol()?, order, &self.writer))
    }

    /// It ends the working with the result.
    fn concluded(
        &self,
        order: &Order,
        constant: Option<Constant>,
        reason: Prose,
        last: Prose,
        mut working: Working,
    ) -> Attempt<OrderOfGrowth> {
        let mut statement = Writer::chain([vec![self.writer.term()], vec![self.landau(order)?]]);
        if let Some(Constant { letter, disc }) = constant {
            let comma = statement.pop().map(|last| math!(r"#,\quad", last));
            statement.extend(comma);
            statement.push(math!("##", letter, disc.decimal().ok_or(NoFormula)?));
        }
        working.add(last, [statement.clone()]);
        Ok(OrderOfGrowth {
            formula: order.written(self.budget),
            order: order.clone(),
            symbol: self.landau_symbol()?,
            by_levels: None,
            constant,
            statement,
            reason,
            caveats: Vec::new(),
            working,
        })
    }
}

fn bracketed(symbol: char, order: &Order, writer: &Writer) -> Math {
    let inner = Math::row(writer.typeset(&order.written(writer.textbook.budget)));
    math!("##", symbol, inner.between('(', ')'))
}

impl OrderOfGrowth {
    /// With a caveat, if the sign of a symbol had a part in it.
    fn assuming_positive(mut self, is_assumed: bool) -> Self {
        if is_assumed {
            self.caveats.push(prose!(
                "For the order of growth, the values that are not given are taken to be positive."
            ));
        }
        self
    }

    /// As text for other programs. `None` if too few digits of its constant are known.
    pub(crate) fn portable_text(&self) -> Option<String> {
        let Some(Constant { letter, disc }) = self.constant else {
            return portable_text(&self.formula);
        };
        if disc.radius > disc.centre.re.abs() * 1e-13 {
            return None;
        }
        // No field can type it, so it cannot be a part of any other name.
        let text = portable_text(&self.formula.substituted(letter, &'¤'.into()))?;
        let decimal = format!("{:.DECIMALS$}", disc.centre.re);
        Some(text.replace(
            '¤',
            &if disc.centre.re < 0.0 {
                format!("({decimal})")
            } else {
                decimal
            },
        ))
    }
}

#[cfg(test)]
pub(super) mod tests;
