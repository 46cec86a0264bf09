//! A map as a formula f(x), for a working that solves f(x) = x and differentiates f.

use crate::algebra::{Budget, Polynomial, RationalFunction, Value};
use crate::eval::{Fractions, number_of, value_of};
use crate::markup::{Math, Notation, decimal, math, prose};
use crate::model::{Rule, lag};
use crate::solve::textbook::size;
use crate::solve::{Working, Writer, write};
use crate::syntax::{Expr, Form, Function};

/// Stands for the term that a map is applied to. No text can have it.
pub(crate) const X: char = '✕';
/// Stands for f(x) in a line of a working.
const IMAGE: char = '✖';
const MOST_DEGREE: usize = 12;

pub(crate) struct MapFormula<'a> {
    /// In [`X`].
    pub(crate) formula: Expr,
    pub(crate) writer: Writer<'a>,
    /// What a reader sees for the function and for its variable.
    function: char,
    variable: char,
    budget: &'a Budget,
}

impl<'a> MapFormula<'a> {
    /// `None` unless one formula gives each term from the one before.
    pub(crate) fn of(rule: &Rule, budget: &'a Budget) -> Option<Self> {
        rule.map_from()?;
        let periodic = rule.periodic(budget).filter(|it| it.period() == 1)?;
        let formula = in_x(&periodic.at(0).solved(budget)?, budget)?;
        let own = rule.name().letter();
        let is_free = |letter: &char| {
            *letter == own && own == 'x' || rule.spare_letters("xtzy").any(|it| it == *letter)
        };
        let mut writer = Writer::new(rule, budget);
        // A start of 0.1 is no reason to write (r + 1)/2 in decimals.
        let has_letters = formula.free_letters().len() > 1;
        let is_decimal = |part: &Expr| {
            part.as_constant()
                .is_some_and(|value| value.to_integer().is_none())
        };
        if has_letters && !formula.parts().any(is_decimal) {
            writer.textbook.notation = Notation::Fractions;
        }
        Some(Self {
            formula,
            writer,
            function: rule.spare_letters("fghF").next()?,
            variable: "xtzy".chars().find(is_free)?,
            budget,
        })
    }

    pub(crate) fn variable(&self) -> Math {
        Math::Letter(self.variable)
    }

    /// f(`argument`)
    pub(crate) fn at(&self, argument: Math) -> Math {
        math!("#(#)", self.function, argument)
    }

    /// With some primes.
    pub(crate) fn derivative_at(&self, order: usize, argument: Math) -> Math {
        let primes = Math::row(std::iter::repeat_n(Math::Sign('′'), order));
        math!("#^#(#)", self.function, primes, argument)
    }

    /// f(x), for [`Self::written`] to show by its name.
    pub(in crate::solve) fn symbolic(&self) -> Expr {
        IMAGE.into()
    }

    /// A formula in [`X`] as it is.
    pub(crate) fn written(&self, formula: &Expr) -> Vec<Math> {
        let image = Expr::term(X.into());
        let formula = formula
            .with_divisions()
            .substituted(IMAGE, &image)
            .substituted(X, &self.variable.into());
        self.writer.of_series(self.function).typeset(&formula)
    }

    /// As a textbook spells it, and a quotient of polynomials in factors.
    pub(crate) fn factored(&self, formula: &Expr) -> Vec<Math> {
        self.written(
            &self
                .in_factors(formula)
                .unwrap_or_else(|| self.writer.textbook.formula(formula)),
        )
    }

    /// In the shortest of its spellings.
    pub(crate) fn simplest(&self, formula: &Expr) -> Expr {
        let expanded = value_of(formula, &[], self.budget)
            .ok()
            .map(|value| Expr::from(&value));
        let spellings = [expanded, self.in_factors(formula), Some(formula.clone())];
        let respelled = spellings
            .into_iter()
            .flatten()
            .map(|it| self.writer.textbook.formula(&it));
        respelled
            .min_by_key(size)
            .unwrap_or_else(|| formula.clone())
    }

    fn in_factors(&self, formula: &Expr) -> Option<Expr> {
        let budget = self.budget;
        let function =
            RationalFunction::in_letter(&Fractions::of(formula, budget)?, X, budget).ok()?;
        let mut constant = function
            .numerator()
            .leading()
            .over(function.denominator().leading(), budget)
            .ok()?;
        let mut sides = Vec::new();
        for (side, is_above) in [
            (function.numerator(), true),
            (function.denominator(), false),
        ] {
            if side.degree() > MOST_DEGREE || side.has_symbols() {
                return None;
            }
            let mut product = Expr::from(1);
            for (factor, multiplicity) in factors(side, budget)? {
                let whole = factor.cleared(budget).ok()?;
                let scale = whole.leading().to_the(multiplicity, budget).ok()?;
                constant = if is_above {
                    constant.over(&scale, budget)
                } else {
                    constant.times(&scale, budget)
                }
                .ok()?;
                product = product
                    * write::polynomial(&whole, X, budget)
                        .ok()?
                        .power((multiplicity as i64).into());
            }
            sides.push(product);
        }
        let below = sides.pop()?;
        Some(
            self.writer
                .textbook
                .formula(&(Expr::from(&constant) * sides.pop()? / below)),
        )
    }

    /// A working on fixed points, with its first step.
    pub(super) fn opening(&self) -> Working {
        let mut working = Working::new("by the slope");
        let next = self.writer.inline(&Expr::term(Expr::from('n') + 1.into()));
        working.add(
            prose!(
                "The rule is $#=#$, with this function.",
                next,
                self.at(self.writer.term())
            ),
            [self.definition()],
        );
        working
    }

    /// f(x) = …
    pub(crate) fn definition(&self) -> Vec<Math> {
        Writer::chain([
            vec![self.at(self.variable())],
            self.written(&self.writer.textbook.formula(&self.formula)),
        ])
    }

    /// f′(x) = …
    pub(crate) fn slope_line(&self) -> Option<Vec<Math>> {
        let slope = self.formula.derivative(X)?;
        // The sign of a quotient shows only once it has one fraction bar.
        let is_polynomial = value_of(&slope, &[], self.budget)
            .is_ok_and(|value| Polynomial::in_letter(&value, X).is_ok());
        let slope = match self.in_factors(&slope) {
            Some(quotient) if !is_polynomial => quotient,
            _ => self.simplest(&slope),
        };
        Some(Writer::chain([
            vec![self.derivative_at(1, self.variable())],
            self.written(&slope),
        ]))
    }

    /// Such as f(2) = √3 ≈ 1.73205.
    pub(in crate::solve) fn value_line(&self, x: &Value) -> Option<Vec<Math>> {
        let number = number_of(&self.formula, &[(X, x.clone())], self.budget).ok()?;
        let exact = number.as_exact().map(|value| self.writer.number(value));
        let is_plain = number
            .as_exact()
            .is_some_and(|value| value.as_rational().is_some());
        let rounded = if is_plain {
            None
        } else {
            decimal::rounded(&number, 6)
        };
        let sides = [Some(self.at(self.writer.number(x))), exact, rounded];
        Some(Writer::chain(
            sides.into_iter().flatten().map(|side| vec![side]),
        ))
    }

    /// Without a root or a fraction bar, a polynomial in [`X`] that is 0 at each fixed point. Where
    /// the map is a square root, it may have further zeros.
    pub(crate) fn equation(&self) -> Option<Polynomial> {
        let difference = match &self.formula.form {
            Form::Call(Function::Sqrt, radicand) => {
                radicand[0].clone() - Expr::from(X).power(2.into())
            }
            _ => self.formula.clone() - X.into(),
        };
        let fraction = Fractions::of(&difference, self.budget)?;
        let function = RationalFunction::in_letter(&fraction, X, self.budget).ok()?;
        let equation = function.numerator();
        let is_plain = (1..=MOST_DEGREE).contains(&equation.degree()) && !equation.has_symbols();
        is_plain.then(|| equation.monic(self.budget).ok()).flatten()
    }

    /// Those that are real and have no more than square roots.
    pub(in crate::solve) fn fixed_points(&self) -> Vec<Value> {
        let factors = self
            .equation()
            .and_then(|equation| factors(&equation, self.budget));
        let roots = factors
            .into_iter()
            .flatten()
            .flat_map(|(factor, _)| factor.radical_roots(self.budget).unwrap_or_default());
        let is_fixed = |x: &Value| {
            x.sign().is_some()
                && value_of(&self.formula, &[(X, x.clone())], self.budget)
                    .is_ok_and(|image| image == *x)
        };
        roots.filter(is_fixed).collect()
    }
}

/// Monic, each with its multiplicity. With irrational coefficients, only a square is split.
fn factors(polynomial: &Polynomial, budget: &Budget) -> Option<Vec<(Polynomial, usize)>> {
    if polynomial.degree() == 0 {
        return Some(Vec::new());
    }
    if polynomial.is_rational() {
        return polynomial.factors(budget).ok();
    }
    let simple = polynomial.squarefree(budget).ok()?;
    if simple.degree() == 1 {
        return Some(vec![(simple, polynomial.degree())]);
    }
    Some(vec![(polynomial.monic(budget).ok()?, 1)])
}

/// With [`X`] for the term before the n-th. `None` if it has another term.
fn in_x(expr: &Expr, budget: &Budget) -> Option<Expr> {
    if expr.is_term() {
        return (lag(expr, budget) == Some(1)).then(|| X.into());
    }
    expr.try_map(&mut |part| in_x(part, budget))
}
