//! A proof by induction as a student would write it. The prover has found it to be one already.

use std::rc::Rc;

use crate::algebra::Value;
use crate::eval::identities::{on_progression, polynomial};
use crate::markup::{math, prose};
use crate::model::{Rule, Sides};
use crate::recurrence::RuleTerms;
use crate::solve::{Working, Writer, simplified};
use crate::syntax::{Expr, Progression};

/// Of more base cases, only so many are written out.
const LISTED_CASES: usize = 4;

struct Induction<'a> {
    rule: &'a Rc<Rule>,
    formula: &'a Expr,
    writer: &'a Writer<'a>,
    /// The first index that a step leads to.
    first_step: i64,
}

/// `None` where the sequence is so short that its terms were all compared.
pub(super) fn working(
    rule: &Rc<Rule>,
    formula: &Expr,
    from: i64,
    writer: &Writer,
) -> Option<Working> {
    let budget = writer.textbook.budget;
    let periodic = rule.of_fixed_order(budget)?;
    let mut working = Working::new("by induction");
    let (steps, holds_from) = (periodic.steps(), periodic.from);
    let order = periodic.order(budget)? as i64;
    if rule.linear().is_some_and(|linear| linear.order() == 0) && order > 0 {
        working.add(
            prose!("Each term is the one before it, with one more summand or factor."),
            [writer.sides(&steps[0])],
        );
    } else if rule.implied(budget).is_some() {
        let text = prose!(
            "The rule implies one without a sum, for $#≥#$.",
            writer.variable,
            holds_from
        );
        working.add(text, [writer.sides(&steps[0])]);
    }
    let induction = Induction {
        rule,
        formula,
        writer,
        first_step: holds_from.max(from + order),
    };
    induction.add_base(&mut working, from)?;
    let n = writer.variable;
    let earlier = |lag: i64| writer.inline(&Expr::term(Expr::from('n') - lag.into()));
    match order {
        0 => {}
        1 => {
            let hypothesis =
                writer.tidied(&formula.substituted('n', &(Expr::from('n') - 1.into())));
            let text = prose!(
                "Hypothesis: let $#≥#$, and assume the formula for $#-1$.",
                n,
                induction.first_step,
                n
            );
            working.add(
                text,
                [Writer::chain([
                    vec![earlier(1)],
                    writer.typeset(&hypothesis),
                ])],
            );
        }
        _ => working.add(
            prose!(
                "Hypothesis: let $#≥#$, and assume the formula for the terms from $#$ to $#$.",
                n,
                induction.first_step,
                earlier(order),
                earlier(1)
            ),
            [],
        ),
    }
    let stride = steps.len() as i64;
    for (sides, offset) in steps.iter().zip(0..) {
        induction.add_step(&mut working, sides, Progression { stride, offset });
    }
    if order > 0 {
        working.add(
            prose!(
                "That is the formula for $#$. By induction it holds for $#≥#$.",
                n,
                n,
                from
            ),
            [],
        );
    }
    Some(working)
}

impl Induction<'_> {
    fn add_base(&self, working: &mut Working, from: i64) -> Option<()> {
        let writer = self.writer;
        let terms = RuleTerms::new(self.rule, self.first_step);
        let mut lines = Vec::new();
        for index in (from..self.first_step).take(LISTED_CASES) {
            let term: Value = terms.term(index, writer.textbook.budget).ok()?;
            let by_formula = writer.typeset(&self.formula.substituted('n', &index.into()));
            let mut line = Writer::chain([
                by_formula,
                vec![writer.number(&term)],
                vec![writer.at(index)],
            ]);
            line[0] = math!(r"#=#:\quad#", writer.variable, index, line[0]);
            lines.push(line);
        }
        let text = match (self.first_step - from) as usize {
            0 => return Some(()),
            1 => prose!("Base case."),
            count if count <= LISTED_CASES => prose!("Base cases."),
            _ => prose!(
                "Base cases: all up to $#=#$ agree. These are the first.",
                writer.variable,
                self.first_step - 1
            ),
        };
        working.add(text, lines);
        Some(())
    }

    fn add_step(&self, working: &mut Working, sides: &Sides, class: Progression) {
        let budget = self.writer.textbook.budget;
        let mut writer = self.writer.clone();
        let mut text = prose!("Step: put that into the rule, and simplify.");
        let mut on_class: Box<dyn Fn(&Expr) -> Expr> = Box::new(Expr::clone);
        if class.stride > 1 {
            writer.variable = self.rule.spare_letters("mkj").next().unwrap_or('m');
            let index =
                writer.inline(&(Expr::from(class.stride) * 'n'.into() + class.offset.into()));
            text = prose!(
                "Step for $#=#$: put that into the rule, and simplify.",
                self.writer.variable,
                index
            );
            on_class = Box::new(move |expr| on_progression(expr, class, budget));
        }
        let line = |expr: &Expr| writer.typeset(&writer.tidied(&on_class(expr)));
        let Some(right) = sides.solved(budget) else {
            let with_formula =
                [&sides.left, &sides.right].map(|side| line(&side.with_terms(self.formula)));
            working.add(
                prose!("# The two sides are equal.", text),
                [Writer::chain(with_formula)],
            );
            return;
        };
        let with_formula = right.with_terms(self.formula);
        let simplest = |expr: &Expr| {
            // Polynomials are compared coefficient by coefficient.
            if let Some(expanded) = polynomial(&on_class(expr), budget) {
                return Expr::from(&expanded);
            }
            let simplest = simplified(
                &on_class(expr),
                self.first_step / class.stride,
                self.rule,
                budget,
            );
            simplest.unwrap_or_else(|| writer.tidied(&on_class(expr)))
        };
        // First each summand by itself, and then all together.
        let mut lines = vec![line(&right), line(&with_formula)];
        if right.summands().len() > 1 {
            lines.push(writer.pieces(&with_formula.map(&mut |summand| simplest(summand))));
        }
        lines.extend([writer.pieces(&simplest(&with_formula)), line(self.formula)]);
        working.add(text, Writer::lines(line(&Expr::term('n'.into())), lines));
    }
}
