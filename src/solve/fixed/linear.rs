//! For which values of a letter a linear rule of order 1 or 2 is stable, and for which it oscillates.

use std::cmp::Ordering;

use super::ranges::ranges;
use crate::algebra::{Budget, RationalFunction, Value};
use crate::eval::{Fractions, sign_of, value_of};
use crate::markup::{Math, Prose, math, prose};
use crate::model::Rule;
use crate::solve::{Working, Writer, write};
use crate::syntax::Expr;

/// `None` unless the coefficients are constant, and have just one letter.
pub(crate) fn stability(rule: &Rule, budget: &Budget) -> Option<Working> {
    let writer = &Writer::new(rule, budget);
    let characteristic = rule.linear()?.characteristic(budget)?;
    let monic = characteristic.monic(budget).ok()?;
    let coefficient = |degree| write::value(monic.coefficient(degree), budget).ok();
    let (p, q) = match monic.degree() {
        1 => (coefficient(0)?, Expr::from(0)),
        2 => (coefficient(1)?, coefficient(0)?),
        _ => return None,
    };
    let mut letters = [p.free_letters(), q.free_letters()].concat();
    letters.dedup();
    let [letter] = letters[..] else {
        return None;
    };
    if !rule.has_symbol(letter) || ['e', 'π', 'i'].contains(&letter) {
        return None;
    }
    let line = |name: &Math, formula: &Expr| {
        let value = writer.number(&value_of(formula, &[], budget).ok()?);
        Some(Writer::chain([vec![name.clone()], vec![value]]))
    };
    let one = || Expr::from(1);
    let mut conditions = vec![
        (math!("1+P+Q"), one() + p.clone() + q.clone()),
        (math!("1-P+Q"), one() - p.clone() + q.clone()),
    ];
    let mut working = Working::new("by the sizes of the roots");
    if monic.degree() == 1 {
        working.add(
            prose!(
                "The root is $#$. It must lie between −1 and 1.",
                writer.inline(&-p.clone())
            ),
            [],
        );
    } else {
        conditions.push((math!("1-Q"), one() - q.clone()));
        let lines = conditions.iter().map(|(name, formula)| line(name, formula));
        working.add(
            prose!("Write the characteristic polynomial as $z^2+Pz+Q$. Both roots are below 1 in size just if these three are positive."),
            lines.collect::<Option<Vec<_>>>()?,
        );
    }
    let formulas: Vec<Expr> = conditions.into_iter().map(|(_, formula)| formula).collect();
    working.add(
        prose!(
            "That holds #. Just where it does, the effect of every start dies away, and the rule is asymptotically stable.",
            where_positive(letter, &formulas, writer)?
        ),
        [],
    );
    if monic.degree() == 2 {
        let excess = Expr::from(4) * q - p.power(2.into());
        working.add(
            prose!(
                "Complex roots make the terms oscillate. They need this to be positive, which it is #.",
                where_positive(letter, std::slice::from_ref(&excess), writer)?
            ),
            [line(&math!("4Q-P^2"), &excess)?],
        );
    }
    Some(working)
}

fn where_positive(letter: char, formulas: &[Expr], writer: &Writer) -> Option<Prose> {
    let budget = writer.textbook.budget;
    let mut critical = Vec::new();
    for formula in formulas {
        let function =
            RationalFunction::in_letter(&Fractions::of(formula, budget)?, letter, budget).ok()?;
        critical.extend([function.numerator().clone(), function.denominator().clone()]);
    }
    let holds = |value: &Value| {
        let sign = |formula| sign_of(formula, &[(letter, value.clone())], budget);
        let signs: Vec<Ordering> = formulas.iter().map(sign).collect::<Option<_>>()?;
        Some(signs.iter().all(|sign| sign.is_gt()))
    };
    ranges(letter, &critical, &holds, writer)
}
