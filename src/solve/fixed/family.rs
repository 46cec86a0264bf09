//! The fixed points of a map that has letters in it, and the values of a letter for which each
//! attracts.

use std::cmp::Ordering;

use super::bifurcations::{self, Branch};
use super::ranges::ranges;
use super::{MapFormula, X};
use crate::algebra::{Budget, Polynomial, RationalFunction, Symbol, Value};
use crate::eval::{Fractions, sign_of, value_of};
use crate::markup::{Math, Prose, math, prose};
use crate::solve::{Working, Writer, write};
use crate::syntax::{Expr, Form, Function, Operator};

/// Stands for the square root of a discriminant. No text can have it.
const ROOT: char = '✚';

/// `rest` + `factor` · √`radicand`, with letters in all three.
#[derive(Clone)]
struct Surd {
    rest: Expr,
    factor: Expr,
    radicand: Value,
}

/// A fixed point, or the two points of a cycle.
struct Member {
    is_cycle: bool,
    place: Surd,
    multiplier: Expr,
    /// Besides the radicand, what is 0 or has a pole wherever the multiplier passes 1 or −1.
    critical: Vec<Expr>,
}

pub(crate) struct Family {
    /// One for each fixed point and cycle.
    pub(crate) findings: Vec<Prose>,
    pub(crate) working: Working,
}

struct Finder<'a> {
    map: &'a MapFormula<'a>,
    budget: &'a Budget,
}

/// For a quotient of polynomials whose fixed points need no more than one square root, and for
/// x·exp of a line.
pub(crate) fn family(map: &MapFormula) -> Option<Family> {
    let finder = Finder {
        map,
        budget: map.writer.textbook.budget,
    };
    let mut members = finder.of_exponential().or_else(|| finder.of_quotient())?;
    members.extend(finder.two_cycle());
    let x = map.variable();
    let mut working = map.opening();
    let points = members.iter().filter(|member| !member.is_cycle);
    let solutions =
        points.map(|member| Writer::chain([vec![x.clone()], vec![finder.place(member)]]));
    working.add(
        prose!("A fixed point solves $#=#$.", map.at(x.clone()), x),
        [Writer::side_by_side(solutions)],
    );
    let mut findings = Vec::new();
    if let Some(ranges) = members.iter().find_map(|member| finder.existence(member)) {
        let finding = prose!(
            "The two fixed points with a square root are real and distinct #.",
            ranges
        );
        working.add(finding.clone(), []);
        findings.push(finding);
    }
    working.add(
        prose!("A fixed point attracts if the slope there lies between −1 and 1."),
        [map.slope_line()?],
    );
    for member in &members {
        let place = finder.place(member);
        let multiplier = Math::row(map.written(&member.multiplier));
        let name = if member.is_cycle {
            "2-cycle"
        } else {
            "fixed point"
        };
        let finding = match finder.attraction(member) {
            Some(ranges) => prose!("The # $#$ attracts #.", name, place, ranges),
            None => prose!(
                "The # $#$ attracts where it is real and $|#|<1$.",
                name,
                place,
                multiplier
            ),
        };
        if member.is_cycle {
            let twice = map.at(map.at(x.clone()));
            let text = prose!(
                "The other solutions of $#=#$ make a 2-cycle. The product of its two slopes is $#$. #",
                twice,
                x,
                multiplier,
                finding
            );
            working.add(text, []);
        } else {
            working.add(
                finding.clone(),
                [Writer::chain([
                    vec![map.derivative_at(1, place)],
                    vec![multiplier],
                ])],
            );
        }
        findings.push(finding);
    }
    if let Some((letter, branches)) = finder.branches(&members) {
        for sentence in bifurcations::sentences(map, letter, &branches) {
            working.add(sentence, []);
        }
    }
    Some(Family { findings, working })
}

impl Surd {
    fn plain(rest: Expr) -> Self {
        Self {
            rest,
            factor: 0.into(),
            radicand: Value::ONE,
        }
    }

    fn with_root(&self, root: Expr) -> Expr {
        self.rest.clone() + self.factor.clone() * root
    }

    fn to_expr(&self) -> Expr {
        self.with_root(Expr::call(Function::Sqrt, [Expr::from(&self.radicand)]))
    }
}

impl Finder<'_> {
    fn letters(expr: &Expr) -> Vec<char> {
        let mut letters = expr.free_letters();
        letters.retain(|letter| !['e', 'π', 'i'].contains(letter));
        letters
    }

    /// A quotient of polynomials in letters, in lowest terms as far as those can be found.
    fn reduced(&self, expr: &Expr) -> Option<Expr> {
        let budget = self.budget;
        let fraction = Fractions::of(expr, budget)?;
        let whole = write::fraction(&fraction, budget).ok()?;
        let reduced = match (
            Self::letters(&whole).as_slice(),
            fraction.numerator.over(&fraction.denominator, budget),
        ) {
            (&[letter], _) => {
                let function = RationalFunction::in_letter(&fraction, letter, budget).ok()?;
                write::rational(&function, budget)
                    .ok()?
                    .substituted('n', &letter.into())
            }
            (_, Ok(value)) => Expr::from(&value).with_divisions(),
            _ => whole,
        };
        Some(self.map.writer.textbook.formula(&reduced))
    }

    fn place(&self, member: &Member) -> Math {
        let Surd {
            rest,
            factor,
            radicand,
        } = &member.place;
        let written =
            |expr: &Expr| Math::row(self.map.written(&self.map.writer.textbook.formula(expr)));
        if !member.is_cycle {
            return written(&member.place.to_expr());
        }
        let size = match &factor.form {
            Form::Negative(size) => (**size).clone(),
            _ => factor.clone(),
        };
        math!(
            "#±#",
            written(rest),
            written(&(size * Expr::call(Function::Sqrt, [Expr::from(radicand)])))
        )
    }

    fn of_quotient(&self) -> Option<Vec<Member>> {
        let budget = self.budget;
        let difference = Fractions::of(&(self.map.formula.clone() - X.into()), budget)?;
        let [mut equation, poles] = difference.in_letter(X).ok()?;
        // The roots that a model is built to have, such as 0 and a capacity K.
        let letters = Self::letters(&self.map.formula)
            .into_iter()
            .filter(|&letter| letter != X);
        let mut places = Vec::new();
        for root in [0, 1, -1]
            .map(Value::integer)
            .into_iter()
            .chain(letters.map(Value::letter))
        {
            let mut is_root = false;
            while equation.degree() > 0 && equation.at(&root, budget).ok()?.is_zero() {
                equation = equation
                    .divided(&Polynomial::with_root(&root), budget)
                    .ok()?
                    .0;
                is_root = true;
            }
            if is_root && !poles.at(&root, budget).ok()?.is_zero() {
                places.push(Surd::plain(Expr::from(&root)));
            }
        }
        match equation.coefficients() {
            [_] => {}
            [constant, slope] => places.push(Surd::plain(
                self.reduced(&(-Expr::from(constant) / slope.into()))?,
            )),
            [c, b, a] => places.extend(self.roots([a, b, c])?),
            _ => return None,
        }
        let slope = self.map.formula.derivative(X)?;
        let members: Vec<Member> = places
            .into_iter()
            .map(|place| self.member(place, &slope))
            .collect::<Option<_>>()?;
        (!members.is_empty()).then_some(members)
    }

    fn roots(&self, [a, b, c]: [&Value; 3]) -> Option<[Surd; 2]> {
        let is_scaled_by_number = !a.has_symbols();
        let [a, b, c] = [a, b, c].map(Expr::from);
        let (radicand, divisor) = if b.is(0) && is_scaled_by_number {
            (-c / a.clone(), 1.into())
        } else if b.is(0) {
            (-c * a.clone(), a.clone())
        } else {
            (
                b.clone().power(2.into()) - Expr::from(4) * a.clone() * c,
                Expr::from(2) * a.clone(),
            )
        };
        let radicand = value_of(&radicand, &[], self.budget)
            .ok()
            .filter(|it| !it.is_zero())?;
        let rest = self.reduced(&(-b / (Expr::from(2) * a)))?;
        let factor = self.reduced(&(Expr::from(1) / divisor))?;
        Some([factor.clone(), -factor].map(|factor| Surd {
            rest: rest.clone(),
            factor,
            radicand: radicand.clone(),
        }))
    }

    /// The slope at a place, as a surd with the same radicand.
    fn member(&self, place: Surd, slope: &Expr) -> Option<Member> {
        let budget = self.budget;
        let at_place = Fractions::of(&slope.substituted(X, &place.with_root(ROOT.into())), budget)?;
        let square = Polynomial::new(vec![place.radicand.negated(), Value::ZERO, Value::ONE]);
        let parts = |polynomial: Polynomial| {
            let (_, line) = polynomial.divided(&square, budget).ok()?;
            Some([0, 1].map(|degree| Expr::from(line.coefficient(degree))))
        };
        let [above, below] = at_place.in_letter(ROOT).ok()?.map(parts);
        let ([a, b], [c, d], radicand) = (above?, below?, Expr::from(&place.radicand));
        // (a + b√D)/(c + d√D), with the root cleared from below.
        let norm = c.clone().power(2.into()) - d.clone().power(2.into()) * radicand.clone();
        let multiplier = Surd {
            rest: self.reduced(
                &((a.clone() * c.clone() - b.clone() * d.clone() * radicand.clone())
                    / norm.clone()),
            )?,
            factor: self.reduced(&((b * c - a * d) / norm))?,
            radicand: place.radicand.clone(),
        };
        let passing = |bound: i64| {
            (multiplier.rest.clone() - bound.into()).power(2.into())
                - multiplier.factor.clone().power(2.into()) * radicand.clone()
        };
        let mut critical = vec![
            passing(1),
            passing(-1),
            multiplier.rest.clone(),
            multiplier.factor.clone(),
        ];
        critical.retain(|expr| !expr.is(0));
        Some(Member {
            is_cycle: false,
            multiplier: self.map.writer.textbook.formula(&multiplier.to_expr()),
            critical,
            place,
        })
    }

    /// x·exp(p + qx), as in Ricker's model.
    fn of_exponential(&self) -> Option<Vec<Member>> {
        let Form::Chain(first, rest) = &self.map.formula.form else {
            return None;
        };
        let ([(Operator::Times, second)], Some(X)) = (&rest[..], first.as_letter()) else {
            return None;
        };
        let exponent = match &second.form {
            Form::Call(Function::Exp, arguments) => &arguments[0],
            Form::Power(base, exponent) if base.as_letter() == Some('e') => exponent,
            _ => return None,
        };
        let line = value_of(exponent, &[], self.budget)
            .ok()?
            .coefficients_in(Symbol::new(X, &[]), 1)?;
        let [p, q] = [&line[0], &line[1]].map(Expr::from);
        let member = |place, multiplier, critical| Member {
            is_cycle: false,
            place: Surd::plain(place),
            multiplier,
            critical,
        };
        Some(vec![
            member(
                0.into(),
                Expr::call(Function::Exp, [p.clone()]),
                vec![p.clone()],
            ),
            member(
                self.reduced(&(-p.clone() / q))?,
                self.reduced(&(Expr::from(1) - p.clone()))?,
                vec![p.clone(), p - 2.into()],
            ),
        ])
    }

    /// Of ax² + bx + c. With Δ = (b − 1)² − 4ac it is real for Δ > 4, and its multiplier is 5 − Δ.
    fn two_cycle(&self) -> Option<Member> {
        let polynomial =
            Polynomial::in_letter(&value_of(&self.map.formula, &[], self.budget).ok()?, X).ok()?;
        let [c, b, a] = <&[Value; 3]>::try_from(polynomial.coefficients())
            .ok()?
            .each_ref()
            .map(Expr::from);
        let delta = (b.clone() - 1.into()).power(2.into()) - Expr::from(4) * a.clone() * c;
        let place = Surd {
            rest: self.reduced(&(-(b + 1.into()) / (Expr::from(2) * a.clone())))?,
            factor: self.reduced(&(Expr::from(1) / (Expr::from(2) * a)))?,
            radicand: value_of(&(delta.clone() - 4.into()), &[], self.budget).ok()?,
        };
        Some(Member {
            is_cycle: true,
            place,
            multiplier: self.reduced(&(Expr::from(5) - delta.clone()))?,
            critical: vec![delta - 6.into()],
        })
    }

    /// The one letter that the stability of a member hangs on, and polynomials at whose roots that
    /// may change.
    fn critical(&self, member: &Member) -> Option<(char, Vec<Polynomial>)> {
        let budget = self.budget;
        let radicand = Expr::from(&member.place.radicand);
        let [letter] = Self::letters(&(member.multiplier.clone() + radicand.clone()))[..] else {
            return None;
        };
        // Where its place has a pole, there is no such point.
        let parts = [&member.place.rest, &member.place.factor]
            .into_iter()
            .filter(|part| Self::letters(part) == [letter]);
        let mut critical = Vec::new();
        for expr in member.critical.iter().chain([&radicand]).chain(parts) {
            let function =
                RationalFunction::in_letter(&Fractions::of(expr, budget)?, letter, budget).ok()?;
            critical.extend([function.numerator().clone(), function.denominator().clone()]);
        }
        Some((letter, critical))
    }

    /// The fixed points, if they all hang on the same one letter.
    fn branches(&self, members: &[Member]) -> Option<(char, Vec<Branch>)> {
        let (letter, _) = self.critical(members.first()?)?;
        let branch = |member: &Member| {
            let (own_letter, critical) = self.critical(member)?;
            (own_letter == letter).then(|| Branch {
                place: member.place.to_expr(),
                written: self.place(member),
                multiplier: member.multiplier.clone(),
                radicand: Expr::from(&member.place.radicand),
                critical,
            })
        };
        let points = members.iter().filter(|member| !member.is_cycle);
        Some((letter, points.map(branch).collect::<Option<_>>()?))
    }

    /// For a fixed point with a letter under its root: the ranges in which it is real.
    fn existence(&self, member: &Member) -> Option<Prose> {
        if member.is_cycle || !member.place.radicand.has_symbols() {
            return None;
        }
        let (letter, critical) = self.critical(member)?;
        let radicand = Expr::from(&member.place.radicand);
        let exists = |value: &Value| {
            let letters = [(letter, value.clone())];
            value_of(&member.place.factor, &letters, self.budget).ok()?;
            Some(sign_of(&radicand, &letters, self.budget)?.is_gt())
        };
        ranges(letter, &critical, &exists, &self.map.writer)
    }

    /// `None` unless that hangs on just one letter.
    fn attraction(&self, member: &Member) -> Option<Prose> {
        let budget = self.budget;
        let radicand = Expr::from(&member.place.radicand);
        let (letter, critical) = self.critical(member)?;
        let excess = member.multiplier.clone().power(2.into()) - 1.into();
        let attracts = |value: &Value| {
            let letters = [(letter, value.clone())];
            if sign_of(&radicand, &letters, budget)? != Ordering::Greater {
                return Some(false);
            }
            value_of(&member.place.rest, &letters, budget).ok()?;
            Some(sign_of(&excess, &letters, budget)?.is_lt())
        };
        ranges(letter, &critical, &attracts, &self.map.writer)
    }
}
