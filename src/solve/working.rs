//! The way to a result as it stands on a blackboard, in the user's own letters.

use super::textbook::{Textbook, size};
use super::write;
use crate::algebra::{Budget, Value};
use crate::eval::identities::polynomial;
use crate::markup::{Math, Prose, ToMath, math, prose};
use crate::model::{Rule, Sides, System};
use crate::syntax::{Expr, Fold, Form, SequenceName, Typesetter};

/// A longer formula is not typeset; the exports have it.
pub(crate) const LONGEST_FORMULA: usize = 900;

/// A sentence, and the formulas that follow from it. Each is in pieces between which a line may
/// break.
#[derive(Clone)]
pub(crate) struct Step {
    pub(crate) text: Prose,
    pub(crate) formulas: Vec<Vec<Math>>,
}

#[derive(Clone)]
pub(crate) struct Working {
    /// Such as "by unrolling".
    pub(crate) method: &'static str,
    pub(crate) steps: Vec<Step>,
}

impl Working {
    pub(crate) fn new(method: &'static str) -> Self {
        Self {
            method,
            steps: Vec::new(),
        }
    }

    pub(crate) fn add(&mut self, text: Prose, formulas: impl IntoIterator<Item = Vec<Math>>) {
        self.steps.push(Step {
            text,
            formulas: formulas.into_iter().collect(),
        });
    }

    /// The equations for the constants of the general solution, and the line that has their values.
    pub(super) fn fit_constants(&mut self, mut equations: Vec<Vec<Math>>, values: Vec<Math>) {
        if equations.len() == 1 {
            // In a(0) = C₁ = 2 there is nothing left to solve.
            if !Math::row(equations[0].clone())
                .plain()
                .ends_with(&Math::row(values.clone()).plain())
            {
                equations.push(values);
            }
            self.add(prose!("One term fixes the constant."), equations);
        } else {
            self.add(
                prose!("Each given term is an equation for the constants."),
                equations,
            );
            self.add(prose!("Solve these equations."), [values]);
        }
    }

    pub(super) fn continue_with(&mut self, later: &Self) {
        self.steps.extend_from_slice(&later.steps);
    }
}

/// Typesets expressions in n, whose terms are those of one sequence.
#[derive(Clone)]
pub(crate) struct Writer<'a> {
    pub(crate) name: SequenceName,
    /// What a reader sees for n.
    pub(crate) variable: char,
    pub(crate) textbook: Textbook<'a>,
    /// Whether the letter H is free to stand for the harmonic numbers.
    has_harmonic_numbers: bool,
    /// Of a system, whose terms may be of any of these.
    sequences: Vec<SequenceName>,
}

impl<'a> Writer<'a> {
    pub(crate) fn new(rule: &Rule, budget: &'a Budget) -> Self {
        Self {
            name: rule.name().clone(),
            variable: rule.variable(),
            textbook: Textbook {
                notation: rule.notation(),
                budget,
            },
            has_harmonic_numbers: rule.spare_letters("H").next().is_some(),
            sequences: Vec::new(),
        }
    }

    /// For formulas in the terms of a system, about one of its sequences.
    pub(crate) fn of_system(system: &System, sequence: usize, budget: &'a Budget) -> Self {
        Self {
            name: system.name(sequence).clone(),
            variable: system.variable(sequence),
            textbook: Textbook {
                notation: system.notation(),
                budget,
            },
            has_harmonic_numbers: system.is_spare('H'),
            sequences: system.names(),
        }
    }

    /// For another sequence, whose indices are marked in the same way.
    pub(super) fn named(&self, letter: char) -> Self {
        let mut other = self.clone();
        other.name.word = letter.to_string();
        other
    }

    pub(super) fn in_variable(&self, variable: char) -> Self {
        Self {
            variable,
            ..self.clone()
        }
    }

    /// For the generating function, whose terms are its values: A(z).
    pub(super) fn of_series(&self, letter: char) -> Self {
        Self {
            name: SequenceName::bracketed(letter),
            ..self.clone()
        }
    }

    /// Just as it is.
    pub(crate) fn typeset(&self, formula: &Expr) -> Vec<Math> {
        if formula.to_text().len() > LONGEST_FORMULA {
            return vec![math!(r"\text{(too long to show; the JSON export has it)}")];
        }
        let names = match &self.sequences[..] {
            [] => std::slice::from_ref(&self.name),
            all => all,
        };
        Typesetter::for_rule(names, &[]).pieces(&formula.substituted('n', &self.variable.into()))
    }

    /// As a textbook spells it.
    pub(crate) fn pieces(&self, formula: &Expr) -> Vec<Math> {
        self.typeset(&self.textbook.formula(formula))
    }

    pub(crate) fn inline(&self, formula: &Expr) -> Math {
        Math::row(self.pieces(formula))
    }

    pub(crate) fn number(&self, value: &Value) -> Math {
        self.inline(&write::value(value, self.textbook.budget).unwrap_or_else(|_| value.into()))
    }

    pub(crate) fn term(&self) -> Math {
        self.name.at(self.variable)
    }

    pub(crate) fn at(&self, index: impl ToMath) -> Math {
        self.name.at(index)
    }

    pub(crate) fn equation(&self, left: Math, right: &Expr) -> Vec<Math> {
        Self::chain([vec![left], self.pieces(right)])
    }

    /// Such as a(0) = 3.
    pub(crate) fn value_at(&self, index: i64, value: &Value) -> Vec<Math> {
        Self::chain([vec![self.at(index)], vec![self.number(value)]])
    }

    pub(crate) fn equal_to_zero(&self, left: &Expr) -> Vec<Math> {
        let mut pieces = self.typeset(&self.textbook.equation(left));
        pieces.push(math!("{}=0"));
        pieces
    }

    pub(crate) fn sides(&self, sides: &Sides) -> Vec<Math> {
        Self::chain([&sides.left, &sides.right].map(|side| self.pieces(&self.tidied(side))))
    }

    /// With n for the n − 1 + 1 that a shift of the index leaves behind: in each sum, the numbers
    /// and the multiples of n are put together where that is shorter.
    pub(crate) fn tidied(&self, expr: &Expr) -> Expr {
        let budget = self.textbook.budget;
        let expr = expr.map(&mut |part| self.tidied(part));
        let is_line = |part: &Expr| polynomial(part, budget).is_some_and(|line| line.degree() <= 1);
        let mut summands = expr.summands();
        let (Some(place), 2..) = (summands.iter().position(is_line), summands.len()) else {
            return expr;
        };
        let lines = write::sum(summands.extract_if(.., |summand| is_line(summand)));
        let merged =
            polynomial(&lines, budget).and_then(|line| write::polynomial(&line, 'n', budget).ok());
        summands.insert(place, merged.unwrap_or(lines));
        let tidied = write::sum(summands);
        if size(&tidied) < size(&expr) {
            tidied
        } else {
            expr
        }
    }

    /// One bar, whatever stands above it and below.
    pub(super) fn fraction(&self, [numerator, denominator]: [&Expr; 2]) -> Vec<Math> {
        self.typeset(&(self.textbook.formula(numerator) / self.textbook.formula(denominator)))
    }

    /// Equal expressions in a row. One that only repeats the one before is left out.
    pub(crate) fn chain(sides: impl IntoIterator<Item = Vec<Math>>) -> Vec<Math> {
        let mut sides: Vec<Vec<Math>> = sides.into_iter().collect();
        sides.dedup();
        for side in sides.iter_mut().skip(1) {
            side[0] = side[0].after_equals();
        }
        sides.concat()
    }

    /// The same with a line for each equality.
    pub(crate) fn lines(
        mut left: Vec<Math>,
        rights: impl IntoIterator<Item = Vec<Math>>,
    ) -> Vec<Vec<Math>> {
        let mut rights: Vec<Vec<Math>> = rights.into_iter().collect();
        rights.dedup_by_key(|right| Math::row(right.clone()).plain());
        let line = |right| Self::chain([std::mem::take(&mut left), right]);
        rights.into_iter().map(line).collect()
    }

    /// Short formulas on one line, with commas between them.
    pub(crate) fn side_by_side(formulas: impl IntoIterator<Item = Vec<Math>>) -> Vec<Math> {
        let formulas = formulas.into_iter().map(Math::row).collect();
        Math::listed(formulas, &math!(r",\quad"))
    }

    /// Like [`Self::pieces`], and with Hₙ for the harmonic numbers.
    pub(crate) fn closed(&self, formula: &Expr) -> Vec<Math> {
        self.pieces(&self.with_harmonic_numbers(formula))
    }

    /// The equation that says what the term is.
    pub(crate) fn result(&self, formula: &Expr) -> Vec<Math> {
        Self::chain([vec![self.term()], self.closed(formula)])
    }

    /// What [`Self::closed`] needs to have explained.
    pub(super) fn legend(&self, formula: &Expr) -> Vec<Prose> {
        if self.with_harmonic_numbers(formula).to_text() == formula.to_text() {
            return Vec::new();
        }
        let n = self.variable;
        vec![prose!(
            "Here $H_#=1+1/2+⋯+1/#$ is the harmonic number.",
            n,
            n
        )]
    }

    pub(super) fn with_harmonic_numbers(&self, expr: &Expr) -> Expr {
        if self.has_harmonic_numbers
            && let Some(top) = harmonic_index(expr)
        {
            return Form::Symbol('H', vec![top.clone()]).into();
        }
        expr.map(&mut |part| self.with_harmonic_numbers(part))
    }
}

/// The m of 1 + 1/2 + … + 1/m.
pub(super) fn harmonic_index(expr: &Expr) -> Option<&Expr> {
    let Form::Series(series) = &expr.form else {
        return None;
    };
    let is_harmonic = series.fold == Fold::Sum
        && series.low.is(1)
        && series.body.to_text() == (Expr::from(1) / series.variable.into()).to_text();
    is_harmonic.then_some(&series.high)
}
