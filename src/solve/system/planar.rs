//! The fixed points of a nonlinear map of the plane, each classed by its Jacobian matrix.

use std::cmp::Ordering;

use crate::algebra::{Budget, Number, Polynomial, Value, matrix};
use crate::eval::{Fractions, number_of, value_of};
use crate::markup::{Math, Notation, Prose, decimal, math, prose};
use crate::model::{Coupling, Equation, Shifted, System};
use crate::solve::roots::isolated;
use crate::solve::{Working, Writer};
use crate::syntax::{Expr, Function};

/// Stand for the two terms that the map is applied to. No text can have them.
const LETTERS: [char; 2] = ['✕', '✖'];
/// Of the two equations together, in the letter that is eliminated.
const MOST_DEGREE: usize = 8;

pub(crate) struct FixedPoints {
    /// One sentence for each.
    pub(crate) findings: Vec<Prose>,
    pub(crate) working: Working,
    pub(crate) caveat: Option<Prose>,
}

struct Plane<'a> {
    /// The next term of each sequence, in [`LETTERS`].
    images: [Expr; 2],
    /// What a reader sees for those.
    names: [char; 2],
    writer: Writer<'a>,
    budget: &'a Budget,
}

/// For two sequences whose next terms are quotients of polynomials in the last ones.
pub(crate) fn fixed_points(system: &System, budget: &Budget) -> Option<FixedPoints> {
    let plane = Plane::of(system, budget)?;
    let jacobian = plane.jacobian()?;
    let (points, are_all) = plane.points()?;
    let written = |expr: &Expr| Math::row(plane.written(expr));
    let mut working = Working::new("by the Jacobian matrix");
    let equation = |at: usize| {
        Writer::chain([
            vec![Math::Letter(plane.names[at])],
            plane.written(&plane.images[at]),
        ])
    };
    working.add(
        prose!("A fixed point solves both of these equations."),
        [equation(0), equation(1)],
    );
    let rows = jacobian.iter().map(|row| row.iter().map(written).collect());
    working.add(
        prose!("The Jacobian matrix holds the slopes. A fixed point attracts if both its eigenvalues are below 1 in size."),
        [Writer::chain([vec![math!("J")], vec![Math::Matrix(rows.collect())]])],
    );
    let mut findings = Vec::new();
    for point in &points {
        let letters = [
            (LETTERS[0], point[0].clone()),
            (LETTERS[1], point[1].clone()),
        ];
        let entries: Vec<Value> = jacobian
            .iter()
            .flatten()
            .map(|entry| value_of(entry, &letters, budget).ok())
            .collect::<Option<_>>()?;
        let rows: Vec<Vec<Value>> = entries.chunks(2).map(<[Value]>::to_vec).collect();
        let characteristic = matrix::characteristic(&rows, budget).ok()?;
        let place = math!("(#,#)", plane.number(&point[0]), plane.number(&point[1]));
        let finding = prose!(
            "The fixed point $#$ #.",
            place,
            kind(&characteristic, budget)?
        );
        let matrix = Math::Matrix(
            rows.iter()
                .map(|row| row.iter().map(|entry| plane.number(entry)).collect())
                .collect(),
        );
        let eigenvalues = plane
            .eigenvalues(&characteristic)?
            .map(|it| vec![math!("λ#", it.after_equals())]);
        let mut lines = vec![
            Writer::chain([vec![math!("J")], vec![matrix]]),
            Writer::side_by_side(eigenvalues),
        ];
        let mut text = finding.clone();
        if let Some(square) = squared_modulus(&characteristic, budget) {
            lines.push(Writer::chain([
                vec![math!("|λ|^2")],
                vec![math!(r"\text{det}\,J")],
                vec![plane.number(square)],
            ]));
            text = prose!(
                "# The eigenvalues are complex, so orbits near it turn round it.",
                text
            );
        }
        working.add(text, lines);
        findings.push(finding);
    }
    if points.is_empty() && are_all {
        findings.push(prose!("The map has no real fixed point."));
    }
    let caveat = (!are_all)
        .then(|| prose!("There may be further fixed points, which need more than square roots."));
    (!findings.is_empty()).then_some(FixedPoints {
        findings,
        working,
        caveat,
    })
}

/// Of the eigenvalues, if they are not real. It is their product.
fn squared_modulus<'a>(characteristic: &'a Polynomial, budget: &Budget) -> Option<&'a Value> {
    let roots = characteristic.radical_roots(budget).ok()?;
    roots[0]
        .sign()
        .is_none()
        .then(|| characteristic.coefficient(0))
}

/// By Jury's conditions on the characteristic polynomial, which need no roots.
fn kind(characteristic: &Polynomial, budget: &Budget) -> Option<&'static str> {
    let at = |x: i64| characteristic.at(&Value::integer(x), budget).ok()?.sign();
    let against_one = characteristic
        .coefficient(0)
        .minus(&Value::ONE, budget)
        .ok()?
        .sign()?;
    Some(match (at(1)?, at(-1)?, against_one) {
        (Ordering::Equal, ..)
        | (_, Ordering::Equal, _)
        | (Ordering::Greater, Ordering::Greater, Ordering::Equal) => "has an eigenvalue of size 1",
        (Ordering::Greater, Ordering::Greater, Ordering::Less) => "is a sink, so it attracts",
        (Ordering::Greater, Ordering::Less, _) | (Ordering::Less, Ordering::Greater, _) => {
            "is a saddle, so it is unstable"
        }
        _ => "is a source, so it repels",
    })
}

impl<'a> Plane<'a> {
    fn of(system: &System, budget: &'a Budget) -> Option<Self> {
        let names = system.names();
        let [first, second] = &names[..] else {
            return None;
        };
        let coupling = Coupling::of(system, budget);
        let is_plane = !coupling.is_derived(0) && !coupling.is_derived(1) && !system.has_unknowns();
        if !is_plane || system.is_linear_in_terms(budget) {
            return None;
        }
        let image = |sequence| {
            let step = coupling.expanded(&Shifted { sequence, shift: 0 }.term(), -1, budget)?;
            in_letters(&step.formula, budget).filter(|image| image.find_free('n').is_none())
        };
        let are_distinct =
            first.letter() != second.letter() && first.letter() != 'n' && second.letter() != 'n';
        let images = [image(0)?, image(1)?];
        let mut writer = Writer::of_system(system, 0, budget);
        // The fixed points do not depend on a start, so its decimals say nothing of them.
        let is_decimal = |part: &Expr| {
            part.as_constant()
                .is_some_and(|value| value.to_integer().is_none())
        };
        if !system
            .equations()
            .flat_map(Equation::parts)
            .flat_map(Expr::parts)
            .any(is_decimal)
        {
            writer.textbook.notation = Notation::Fractions;
        }
        Some(Self {
            images,
            names: if are_distinct {
                [first.letter(), second.letter()]
            } else {
                ['x', 'y']
            },
            writer,
            budget,
        })
    }

    fn written(&self, expr: &Expr) -> Vec<Math> {
        let named = LETTERS.into_iter().zip(self.names).fold(
            self.writer.textbook.formula(expr),
            |expr, (letter, name)| expr.substituted(letter, &name.into()),
        );
        self.writer.typeset(&named)
    }

    /// A root is too long to read in a matrix or a pair.
    fn number(&self, value: &Value) -> Math {
        match decimal::rounded(&Number::Exact(value.clone()), 6) {
            Some(rounded) if value.as_rational().is_none() => rounded,
            _ => self.writer.number(value),
        }
    }

    fn jacobian(&self) -> Option<Vec<Vec<Expr>>> {
        let slope = |image: &Expr, letter| {
            let slope = image.derivative(letter)?;
            Some(
                value_of(&slope, &[], self.budget)
                    .map_or(slope, |value| Expr::from(&value).with_divisions()),
            )
        };
        self.images
            .iter()
            .map(|image| LETTERS.iter().map(|&letter| slope(image, letter)).collect())
            .collect()
    }

    fn eigenvalues(&self, characteristic: &Polynomial) -> Option<[Math; 2]> {
        let [c, b] = [0, 1].map(|degree| Expr::from(characteristic.coefficient(degree)));
        let root = Expr::call(
            Function::Sqrt,
            [b.clone().power(2.into()) - Expr::from(4) * c],
        );
        let [one, other] = [root.clone(), -root].map(|root| {
            match number_of(&((root - b.clone()) / 2.into()), &[], self.budget).ok()? {
                Number::Exact(value) if !characteristic.is_rational() => Some(self.number(&value)),
                Number::Exact(value) => Some(self.writer.number(&value)),
                bounded => decimal::rounded(&bounded, 6),
            }
        });
        Some([one?, other?])
    }

    /// The real ones with exact coordinates, and whether those are all. `None` if they make a curve.
    fn points(&self) -> Option<(Vec<[Value; 2]>, bool)> {
        let budget = self.budget;
        let [x, y] = LETTERS;
        let equation = |at: usize| {
            let fraction = Fractions::of(&(self.images[at].clone() - LETTERS[at].into()), budget)?;
            Some(Expr::from(&fraction.numerator))
        };
        let equations = [equation(0)?, equation(1)?];
        let in_y = |letters: &[(char, Value)]| -> Option<Vec<Polynomial>> {
            let polynomial = |equation| {
                Polynomial::in_letter(&value_of(equation, letters, budget).ok()?, y).ok()
            };
            equations.iter().map(polynomial).collect()
        };
        let both = in_y(&[])?;
        let in_x = Polynomial::in_letter(&resultant(&both[0], &both[1], budget)?, x).ok()?;
        if in_x.is_zero() || !in_x.is_rational() {
            return None;
        }
        let mut are_all = true;
        let mut points = Vec::new();
        for first in real_roots(&in_x, &mut are_all, budget)? {
            let both = in_y(&[(x, first.clone())])?;
            if both.iter().all(Polynomial::is_zero) {
                return None;
            }
            let common = both[0]
                .gcd(&both[1], budget)
                .ok()?
                .squarefree(budget)
                .ok()?;
            for second in real_roots(&common, &mut are_all, budget)? {
                // At a pole, both numerators may be 0 too.
                let letters = [(x, first.clone()), (y, second.clone())];
                if self
                    .images
                    .iter()
                    .all(|image| value_of(image, &letters, budget).is_ok())
                {
                    points.push([first.clone(), second]);
                }
            }
        }
        Some((points, are_all))
    }
}

/// `None` if it has an older term than the last.
fn in_letters(expr: &Expr, budget: &Budget) -> Option<Expr> {
    match Shifted::of(expr, budget) {
        Some(Shifted {
            sequence,
            shift: -1,
        }) => Some(LETTERS[sequence].into()),
        Some(_) => None,
        None => expr.try_map(&mut |part| in_letters(part, budget)),
    }
}

/// But for its sign: the determinant of Sylvester's matrix, which is 0 where the two share a root.
fn resultant(one: &Polynomial, other: &Polynomial, budget: &Budget) -> Option<Value> {
    let size = one.degree() + other.degree();
    if !(1..=MOST_DEGREE).contains(&size) || one.is_zero() || other.is_zero() {
        return None;
    }
    let mut rows = Vec::new();
    for (polynomial, count) in [(one, other.degree()), (other, one.degree())] {
        for shift in 0..count {
            let mut row = vec![Value::ZERO; shift];
            row.extend_from_slice(polynomial.coefficients());
            row.resize(size, Value::ZERO);
            rows.push(row);
        }
    }
    Some(
        matrix::characteristic(&rows, budget)
            .ok()?
            .coefficient(0)
            .clone(),
    )
}

/// Those that have an exact form. `are_all` turns false if there may be another.
fn real_roots(polynomial: &Polynomial, are_all: &mut bool, budget: &Budget) -> Option<Vec<Value>> {
    let factors = match polynomial.degree() {
        0 => Vec::new(),
        _ if polynomial.is_rational() => polynomial.factors(budget).ok()?,
        _ => vec![(polynomial.clone(), 1)],
    };
    let mut roots = Vec::new();
    for (factor, _) in factors {
        match factor.radical_roots(budget) {
            Ok(exact) => roots.extend(exact.into_iter().filter(|root| root.sign().is_some())),
            Err(_) => {
                *are_all &= isolated(&factor, budget)
                    .is_some_and(|discs| discs.iter().all(|disc| disc.centre.im != 0.0))
            }
        }
    }
    tiny_sort::stable::sort_by(&mut roots, |one, other| {
        one.to_f64()
            .unwrap_or(0.0)
            .total_cmp(&other.to_f64().unwrap_or(0.0))
    });
    Some(roots)
}
