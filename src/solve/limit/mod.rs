//! Where the terms of a formula go, and whether they rise or fall on the way.

mod reason;

use std::cmp::Ordering;
use std::rc::Rc;

use super::statement::following;
use super::{Working, Writer, simplified, write};
use crate::algebra::Budget;
use crate::eval::{number_of, sign_of};
use crate::markup::{Math, Notation, Prose, decimal, math, prose};
use crate::model::Rule;
use crate::prove::asymptotic::{Limit, holds_from, limits, settled};
use crate::syntax::{Expr, Relation};

pub(crate) struct Convergence {
    /// One sentence, if there is a finite limit.
    pub(crate) finding: Option<Prose>,
    pub(crate) working: Working,
}

/// The terms keep one direction from an index on.
#[derive(Clone, Copy)]
struct Monotony {
    direction: Ordering,
    from: i64,
}

struct Study<'a> {
    rule: &'a Rc<Rule>,
    formula: &'a Expr,
    /// The index from which the formula holds.
    from: i64,
    writer: Writer<'a>,
    budget: &'a Budget,
}

/// `None` for a constant, and for a formula with symbols or with parts such as a sum.
pub(crate) fn of(
    rule: &Rc<Rule>,
    formula: &Expr,
    from: i64,
    budget: &Budget,
) -> Option<Convergence> {
    formula.find_free('n')?;
    let study = Study {
        rule,
        formula,
        from: from.max(rule.first()),
        writer: Writer::new(rule, budget),
        budget,
    };
    let limits = limits(formula, budget)?;
    let written: Vec<Math> = limits.iter().map(|limit| study.written(limit)).collect();
    let mut working = Working::new("from the formula");
    if limits
        .iter()
        .any(|limit| !study.are_equal(limit, &limits[0]))
    {
        let text = prose!(
            "There is no limit. For the remainders 0 to # of $#$ on division by #, the terms tend in turn to $#$.",
            limits.len() - 1,
            study.writer.variable,
            limits.len(),
            Math::separated(written, ',')
        );
        working.add(text, []);
        return Some(Convergence {
            finding: None,
            working,
        });
    }
    let monotony = study.add_monotony(&mut working);
    let line = Writer::chain([
        vec![study.limit_sign()],
        study.bracketed_formula(),
        vec![written[0].clone()],
    ]);
    working.add(reason::of(study.formula, &limits[0], &study.writer), [line]);
    let Limit::Finite(_) = limits[0] else {
        return Some(Convergence {
            finding: None,
            working,
        });
    };
    let term = study.writer.term();
    let whole = monotony.filter(|it| it.from <= rule.first());
    let finding = match whole.map(|it| it.direction) {
        Some(Ordering::Greater) => prose!("$#$ rises to the limit $#$.", term, written[0]),
        Some(_) => prose!("$#$ falls to the limit $#$.", term, written[0]),
        None => prose!("$#$ tends to the limit $#$.", term, written[0]),
    };
    if let (Some(monotony), Limit::Finite(limit)) = (monotony, &limits[0]) {
        study.add_bounds(&mut working, monotony, limit);
    }
    Some(Convergence {
        finding: Some(finding),
        working,
    })
}

impl Study<'_> {
    fn are_equal(&self, one: &Limit, other: &Limit) -> bool {
        match (one, other) {
            (Limit::Finite(one), Limit::Finite(other)) => {
                one.to_text() == other.to_text()
                    || sign_of(&(one.clone() - other.clone()), &[], self.budget)
                        == Some(Ordering::Equal)
            }
            (Limit::Infinite(one), Limit::Infinite(other)) => one == other,
            _ => false,
        }
    }

    fn exactly(&self, number: &Expr) -> Math {
        self.writer
            .inline(&write::folded(number.clone(), self.budget))
    }

    /// With its decimals, unless it is written in those or is whole.
    fn written(&self, limit: &Limit) -> Math {
        let value = match limit {
            Limit::Finite(value) => value,
            Limit::Infinite(Ordering::Less) => return math!("-∞"),
            Limit::Infinite(_) => return math!("∞"),
        };
        let decimal = number_of(value, &[], self.budget)
            .ok()
            .and_then(|number| decimal::beside(&number, 6));
        match decimal {
            Some(decimal)
                if self.rule.notation() == Notation::Decimals && !decimal.is_rounded() =>
            {
                decimal
            }
            Some(decimal) => math!("##", self.exactly(value), decimal.after_equals()),
            None => self.exactly(value),
        }
    }

    fn limit_sign(&self) -> Math {
        math!(r"#\,#", self.lim(), self.writer.term())
    }

    fn lim(&self) -> Math {
        Math::Scripts {
            base: Box::new(Math::Function("lim".to_owned())),
            below: Some(Box::new(math!("#→∞", self.writer.variable))),
            above: None,
        }
    }

    fn bracketed_formula(&self) -> Vec<Math> {
        let respelled = self.writer.textbook.formula(self.formula);
        let formula = Math::row(self.writer.typeset(&respelled));
        let formula = if respelled.summands().len() > 1 {
            formula.between('(', ')')
        } else {
            formula
        };
        vec![math!(r"#\,#", self.lim(), formula)]
    }

    fn add_monotony(&self, working: &mut Working) -> Option<Monotony> {
        let (writer, budget) = (&self.writer, self.budget);
        let next = Expr::from('n') + 1.into();
        let difference = self.formula.substituted('n', &next) - self.formula.clone();
        let direction = settled(&difference, budget)?.sign;
        if direction.is_eq() {
            return None;
        }
        let from = holds_from(&difference, &|sign| sign == direction, self.from, budget)?;
        let (relation, way) = if direction.is_gt() {
            (Relation::Greater, "rise")
        } else {
            (Relation::Less, "fall")
        };
        let shortest = simplified(&difference, from, self.rule, budget).unwrap_or(difference);
        let left = writer.typeset(&(Expr::term(next) - Expr::term('n'.into())));
        let line = Writer::chain([left, writer.pieces(&writer.tidied(&shortest))]);
        working.add(
            prose!("The difference of two neighbours keeps its sign for $#≥#$, so from there on the terms strictly #.", writer.variable, from, way),
            [[line, following(relation, vec![math!("0")])].concat()],
        );
        Some(Monotony { direction, from })
    }

    fn add_bounds(
        &self,
        working: &mut Working,
        Monotony { direction, from }: Monotony,
        limit: &Expr,
    ) {
        let first = self.exactly(&self.formula.substituted('n', &from.into()));
        let (term, limit) = (self.writer.term(), self.exactly(limit));
        let bounds = if direction.is_gt() {
            math!("#≤#<#", first, term, limit)
        } else {
            math!("#<#≤#", limit, term, first)
        };
        working.add(
            prose!(
                "So for $#≥#$ the terms are bounded.",
                self.writer.variable,
                from
            ),
            [vec![bounds]],
        );
    }
}
