//! The conditions of the two theorems, checked as on a blackboard.

use super::{Case, Outcome, Tree};
use crate::eval::number_of;
use crate::markup::{Math, Prose, decimal, math, prose};
use crate::solve::order::exponent::weight;
use crate::solve::order::scale::Order;
use crate::solve::order::{Real, bracketed};
use crate::solve::{Attempt, Working, Writer, write};
use crate::syntax::{Expr, Function};

impl Tree<'_> {
    /// Returns the theorem with its case. `toll` is the rule's own, unless a substitution changed
    /// it.
    pub(super) fn add_steps(
        &self,
        working: &mut Working,
        outcome: &Outcome,
        toll: Option<&Expr>,
    ) -> Attempt<Prose> {
        if !self.is_of_master_theorem() {
            working.method = "by the Akra–Bazzi theorem";
            self.add_akra_bazzi(working, outcome, toll)?;
            return Ok(prose!("by the Akra–Bazzi theorem"));
        }
        self.add_master_theorem(working, outcome, toll)?;
        let has_logarithm = self
            .toll
            .as_ref()
            .is_some_and(|toll| !toll.order.powers[1..].iter().all(|power| power.is(0)));
        Ok(match outcome.case {
            Case::Leaves => prose!("by the master theorem, case 1"),
            Case::Levels if has_logarithm => {
                prose!("by the master theorem, case 2 with a logarithm")
            }
            Case::Levels => prose!("by the master theorem, case 2"),
            Case::Root => prose!("by the master theorem, case 3"),
        })
    }

    /// The a, b and f of the theorems, or other letters where the rule has those.
    fn letters(&self) -> [char; 3] {
        ["aAα", "bBβ", "fgh"].map(|wanted| self.problem.letter(wanted).unwrap_or('ξ'))
    }

    fn f(&self) -> Math {
        let [.., f] = self.letters();
        math!("#(#)", f, self.writer.variable)
    }

    /// Such as f(n) = 3n + 1 = Θ(n).
    fn toll_line(&self, typed: Option<&Expr>) -> Vec<Math> {
        let mut sides = vec![vec![self.f()]];
        sides.extend(typed.map(|toll| self.writer.pieces(toll)));
        match &self.toll {
            Some(toll) => sides.push(vec![bracketed('Θ', &toll.order, &self.writer)]),
            None => sides.push(vec![math!("0")]),
        }
        Writer::chain(sides)
    }

    /// Its exact form if it has one, and its decimals unless it is a fraction.
    fn exponent_line(&self, left: Math, exponent: &Real) -> Vec<Math> {
        if let Some(constant) = exponent.constant {
            return [left]
                .into_iter()
                .chain(constant.disc.decimal().map(Math::continuing))
                .collect();
        }
        let mut line = Writer::chain([vec![left], self.writer.typeset(&exponent.expr)]);
        if let Ok(number) = number_of(&exponent.expr, &[], self.problem.budget)
            && number.as_exact().is_none()
        {
            line.extend(decimal::rounded(&number, 4).map(Math::continuing));
        }
        line
    }

    fn add_master_theorem(
        &self,
        working: &mut Working,
        outcome: &Outcome,
        typed: Option<&Expr>,
    ) -> Attempt<()> {
        let (writer, budget) = (&self.writer, self.problem.budget);
        let n = writer.variable;
        let [a, b, _] = self.letters();
        let count = write::value(&self.branches[0].count, budget)?;
        let divisor = write::value(&self.branches[0].share.inverse(budget)?, budget)?;
        working.add(
            prose!(
                r"The rule has the form $#=#\,#+#$, with constants $#≥1$ and $#>1$. Floors and
                ceilings do not change the order.",
                writer.term(),
                a,
                writer.at(math!("#/#", n, b)),
                self.f(),
                a,
                b
            ),
            [Writer::side_by_side([
                writer.equation(Math::Letter(a), &count),
                writer.equation(Math::Letter(b), &divisor),
                self.toll_line(typed),
            ])],
        );
        let logarithm =
            Math::row(writer.typeset(&Expr::call(Function::LogToBase, [count, divisor])));
        let mut line = vec![math!(r"\log_#\,#", b, a)];
        let critical = math!("#^#", n, line[0]);
        let mut value = self.exponent_line(logarithm, &outcome.exponent);
        value[0] = value[0].after_equals();
        line.extend(value);
        working.add(
            prose!(
                "Compare $#$ with $#$, the number of leaves.",
                self.f(),
                critical
            ),
            [line],
        );

        let leaves = Order::of_level(0, outcome.exponent.expr.clone());
        let p = Math::row(writer.typeset(&outcome.exponent.expr));
        match (outcome.case, &self.toll) {
            (Case::Root, Some(toll)) => {
                working.add(
                    prose!(
                        "This is case 3: $#=Ω(#^{#+ε})$ for some $ε>0$.",
                        self.f(),
                        n,
                        p
                    ),
                    [],
                );
                self.add_regularity(working, &toll.order)?;
            }
            (Case::Levels, Some(toll)) => {
                working.add(self.second_case(&toll.order, &leaves, outcome), [])
            }
            _ => working.add(
                prose!(
                    "This is case 1: $#=O(#^{#-ε})$ for some $ε>0$, and the terms are positive from some index on.",
                    self.f(),
                    n,
                    p
                ),
                [],
            ),
        }
        Ok(())
    }

    fn second_case(&self, toll: &Order, leaves: &Order, outcome: &Outcome) -> Prose {
        let writer = &self.writer;
        let n = writer.variable;
        let of_leaves = bracketed('Θ', leaves, writer);
        if toll.powers[1..].iter().all(|power| power.is(0)) {
            return prose!(
                r"This is case 2: $#=#$. Each of the $Θ(\log\,#)$ levels costs that much.",
                self.f(),
                of_leaves,
                n
            );
        }
        let budget = self.problem.budget;
        let factor = Math::row(writer.typeset(&toll.over(leaves, budget).written(budget)));
        let sum = if outcome.needs_positive_terms {
            prose!("a constant, and the terms are positive from some index on")
        } else {
            prose!(
                "$#$",
                bracketed('Θ', &outcome.order.over(leaves, budget), writer)
            )
        };
        prose!(
            "They differ by the factor $#$ and by no power of $#$, so the three basic cases do not
            apply. The wider case 2 does: over all levels, that factor adds up to #.",
            factor,
            n,
            sum
        )
    }

    fn add_regularity(&self, working: &mut Working, toll: &Order) -> Attempt<()> {
        let (writer, budget) = (&self.writer, self.problem.budget);
        let n = writer.variable;
        let mut limit = vec![math!("0")];
        if toll.is_polynomial() {
            let weight = weight(&self.branches, &toll.powers[0], budget)?;
            limit = Writer::chain([
                writer.typeset(&weight),
                writer.pieces(&write::folded(weight, budget)),
            ]);
        }
        limit[0] = math!("{}→#", limit[0]);
        let [a, b, f] = self.letters();
        let of_calls = math!(r"#\,#(#/#)", a, f, n, b);
        working.add(
            prose!(
                r"Check regularity: $#≤κ\,#$ for some $κ<1$ and all large $#$.",
                of_calls,
                self.f(),
                n
            ),
            [[
                vec![math!(r"\frac##", of_calls, self.f())],
                limit,
                vec![math!("{}<1")],
            ]
            .concat()],
        );
        Ok(())
    }

    fn add_akra_bazzi(
        &self,
        working: &mut Working,
        outcome: &Outcome,
        typed: Option<&Expr>,
    ) -> Attempt<()> {
        let (writer, budget) = (&self.writer, self.problem.budget);
        let n = writer.variable;
        let p = self.problem.letter("pqs")?;
        working.add(
            prose!(
                "The master theorem does not take this rule, but that of Akra and Bazzi does: the
                counts are positive constants, and each call gets a fixed share of $#$ below 1.",
                n
            ),
            [self.toll_line(typed)],
        );
        let mut equation = writer.typeset(&weight(&self.branches, &p.into(), budget)?);
        equation.push(math!("{}=1"));
        working.add(
            prose!("Find the exponent $#$ that balances the calls.", p),
            [
                equation,
                self.exponent_line(math!("#", p), &outcome.exponent),
            ],
        );
        if self
            .toll
            .as_ref()
            .is_some_and(|toll| !toll.order.is_polynomial())
            && outcome.case == Case::Root
        {
            working.add(
                prose!(
                    "$#$ outgrows every power of $#$, so the calls cost a vanishing share of it.",
                    self.f(),
                    n
                ),
                [],
            );
            return Ok(());
        }
        let integral = if outcome.needs_positive_terms {
            prose!("The integral stays bounded, and the terms are positive from some index on.")
        } else {
            let of_integral = outcome
                .order
                .over(&Order::of_level(0, outcome.exponent.expr.clone()), budget);
            prose!("The integral is $#$.", bracketed('Θ', &of_integral, writer))
        };
        let ([.., f], u) = (self.letters(), self.problem.letter("uxy")?);
        let integrand = math!(r"\frac{#(#)}{#^{#+1}}\,d#", f, u, u, p, u);
        let theorem = math!(
            r"Θ\left(#^#\left(1+∫_1^# #\right)\right)",
            n,
            p,
            n,
            integrand
        );
        working.add(
            prose!("Put it into the theorem. #", integral),
            [Writer::chain([vec![writer.term()], vec![theorem]])],
        );
        Ok(())
    }
}
