//! The simplest linear rule, with constant or polynomial coefficients, that a list of terms fits.
//!
//! Each shape of rule gives one equation for each term. A test modulo a prime rules most shapes out
//! at once; what passes is solved and checked exactly.

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::{Guess, Pattern, WELL_CONFIRMED};
use crate::algebra::{Budget, Polynomial, Sum, Value, matrix};
use crate::solve::{Attempt, NoFormula, write};
use crate::syntax::{Case, Definition, Expr};

const MOST_UNKNOWNS: usize = 40;
const PRIME: u64 = (1 << 31) - 1;
/// How far past the list the leading coefficient is searched for zeros, at which a rule would stop.
const LOOKAHEAD: i64 = 200;

/// The largest coefficient of a rule that one term confirms, two terms, and three. Most lists fit
/// some rule with larger ones by chance.
const LARGEST_COEFFICIENTS: [u64; WELL_CONFIRMED - 1] = [10, 40, 200];

/// Σ pₖ(n) a(n − k) + c = 0
#[derive(Clone, Copy)]
struct Shape {
    order: usize,
    degree: usize,
    has_constant: bool,
}

impl Shape {
    fn columns(self) -> usize {
        (self.order + 1) * (self.degree + 1) + usize::from(self.has_constant)
    }

    /// The scale of a rule is free.
    fn unknowns(self) -> usize {
        self.columns() - 1
    }

    /// The simplest first.
    fn all() -> Vec<Self> {
        let sizes = (1..=MOST_UNKNOWNS)
            .flat_map(|order| (0..MOST_UNKNOWNS / 2).map(move |degree| (order, degree)));
        let shapes = sizes.flat_map(|(order, degree)| {
            [false, true].map(|has_constant| Self {
                order,
                degree,
                has_constant,
            })
        });
        let mut shapes: Vec<Self> = shapes
            .filter(|shape| shape.unknowns() <= MOST_UNKNOWNS)
            .collect();
        tiny_sort::stable::sort_by_key(&mut shapes, |shape| {
            (shape.unknowns(), shape.degree, shape.order)
        });
        shapes
    }

    /// The equation at a position, from a way to make nʲ times the term at a position.
    fn row<T>(self, position: usize, one: T, entry: impl Fn(usize, usize) -> T) -> Vec<T> {
        let entries = (0..=self.order)
            .flat_map(|lag| (0..=self.degree).map(move |power| (position - lag, power)));
        entries
            .map(|(at, power)| entry(at, power))
            .chain(self.has_constant.then_some(one))
            .collect()
    }
}

struct List<'a> {
    terms: &'a [Value],
    first: i64,
    residues: Vec<u64>,
    budget: &'a Budget,
}

/// The best rule with at least this many confirming terms. The terms must be rational.
pub(super) fn guess(
    terms: &[Value],
    first: i64,
    least_confirming: usize,
    budget: &Budget,
) -> Option<Guess> {
    let list = List {
        terms,
        first,
        residues: terms.iter().map(residue).collect::<Option<_>>()?,
        budget,
    };
    // The cost of a rule is its unknowns, and the early terms that it has to state apart.
    let mut best: Option<(usize, Guess)> = None;
    for shape in Shape::all() {
        let equations = terms.len().saturating_sub(shape.order);
        if best.as_ref().is_some_and(|best| best.0 <= shape.unknowns()) {
            break;
        }
        let tested = shape.unknowns() + least_confirming;
        if equations < tested || !list.may_fit(shape, tested).ok()? {
            continue;
        }
        let found = list
            .fit(shape)
            .ok()
            .filter(|(_, guess)| guess.confirming >= least_confirming);
        best = best
            .into_iter()
            .chain(found)
            .min_by_key(|candidate| candidate.0);
    }
    best.map(|best| best.1)
}

/// Whether so few confirming terms are enough for a rule with these coefficients.
fn is_plausible(
    shape: Shape,
    polynomials: &[Polynomial],
    confirming: usize,
    stated: usize,
) -> bool {
    let Some(&largest) = LARGEST_COEFFICIENTS.get(confirming.saturating_sub(1)) else {
        return true;
    };
    let is_small = |coefficient: &Value| {
        coefficient
            .to_whole::<i64>()
            .is_some_and(|whole| whole.unsigned_abs() <= largest)
    };
    // A rule that divides gives whole terms only by luck, unless it is a formula for their ratio.
    let divides = polynomials[0] != Polynomial::constant(Value::ONE) && shape.order > 1;
    let is_short = shape.unknowns() <= 2 * confirming && (confirming > 1 || shape.degree == 0);
    is_short
        && stated == shape.order
        && !(divides && confirming < 3)
        && polynomials
            .iter()
            .flat_map(Polynomial::coefficients)
            .all(is_small)
}

fn power(base: u64, exponent: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros())
        .rev()
        .fold(1, |power, digit| {
            power * power % PRIME * if exponent >> digit & 1 == 1 { base } else { 1 } % PRIME
        })
}

fn residue(term: &Value) -> Option<u64> {
    let (above, below) = term.as_rational()?.parts();
    Some(
        above.mod_floor(&PRIME.into()).to_u64()? * power((&*below % PRIME).to_u64()?, PRIME - 2)
            % PRIME,
    )
}

impl List<'_> {
    fn index(&self, position: usize) -> i64 {
        self.first + position as i64
    }

    /// Whether the last `count` equations have a solution modulo the prime.
    fn may_fit(&self, shape: Shape, count: usize) -> Attempt<bool> {
        self.budget
            .charge((count * shape.columns().pow(2)) as u64 * 3)?;
        let row = |position| {
            let n = self.index(position).rem_euclid(PRIME as i64) as u64;
            shape.row(position, 1, |at, exponent| {
                self.residues[at] * power(n, exponent as u64) % PRIME
            })
        };
        let mut rows: Vec<Vec<u64>> = (self.terms.len() - count..self.terms.len())
            .map(row)
            .collect();
        for column in 0..shape.columns() {
            let Some(at) = rows.iter().position(|row| row[column] != 0) else {
                return Ok(true);
            };
            let pivot = rows.swap_remove(at);
            for row in &mut rows {
                let factor = PRIME - row[column];
                row.iter_mut()
                    .zip(&pivot)
                    .skip(column)
                    .for_each(|(entry, above)| {
                        *entry = (*entry * pivot[column] + above * factor) % PRIME
                    });
            }
        }
        Ok(false)
    }

    fn row(&self, shape: Shape, position: usize) -> Attempt<Vec<Value>> {
        let n = Value::integer(self.index(position));
        let entries = shape.row(position, Ok(Value::ONE), |at, exponent| {
            n.to_the(exponent, self.budget)?
                .times(&self.terms[at], self.budget)
        });
        Ok(entries.into_iter().collect::<Result<_, _>>()?)
    }

    /// Returns the rule with its cost.
    fn fit(&self, shape: Shape) -> Attempt<(usize, Guess)> {
        let budget = self.budget;
        let count = self.terms.len();
        let rows: Vec<Vec<Value>> = (shape.order..count)
            .map(|position| self.row(shape, position))
            .collect::<Attempt<_>>()?;
        let holds = |row: &Vec<Value>, solution: &[Value]| {
            Sum::of(
                row.iter()
                    .zip(solution)
                    .map(|(entry, unknown)| entry.times(unknown, budget)),
                budget,
            )
            .is_ok_and(|sum| sum.is_zero())
        };
        // Early terms are shorter, so solving is quicker there; the first few may be exceptions.
        let size = (shape.unknowns() + WELL_CONFIRMED).min(rows.len());
        let starts = [0, WELL_CONFIRMED.min(rows.len() - size), rows.len() - size];
        let solved = starts.into_iter().find_map(|start| {
            let solution =
                matrix::null_vector(rows[start..start + size].to_vec(), budget).ok()??;
            rows[start..]
                .iter()
                .all(|row| holds(row, &solution))
                .then_some(solution)
        });
        let solution = solved.ok_or(NoFormula)?;
        let exceptions = rows
            .iter()
            .rposition(|row| !holds(row, &solution))
            .map_or(0, |last| last + 1);
        let mut polynomials: Vec<Polynomial> = solution
            .chunks(shape.degree + 1)
            .map(|coefficients| Polynomial::new(coefficients.to_vec()))
            .collect();
        let scale = Polynomial::new(solution.clone())
            .scaled(&polynomials[0].leading().inverse(budget)?, budget)?;
        let scale = scale
            .cleared(budget)?
            .leading()
            .over(Polynomial::new(solution).leading(), budget)?;
        for polynomial in &mut polynomials {
            *polynomial = polynomial.scaled(&scale, budget)?;
        }
        // Where the leading coefficient is 0 the rule says nothing, and the term must be stated.
        let is_silent = |&position: &usize| {
            polynomials[0]
                .at(&Value::integer(self.index(position)), budget)
                .is_ok_and(|leading| leading.is_zero())
        };
        let silent: Vec<usize> = (shape.order + exceptions..count + LOOKAHEAD as usize)
            .filter(is_silent)
            .collect();
        let stated = silent
            .last()
            .map_or(shape.order + exceptions, |last| last + 1);
        // A run of zeros fits every rule, and so confirms none.
        let telling = rows[exceptions..].iter().filter(|row| {
            row[..row.len() - usize::from(shape.has_constant)]
                .iter()
                .any(|entry| !entry.is_zero())
        });
        let confirming = telling
            .count()
            .checked_sub(shape.unknowns())
            .filter(|&confirming| exceptions <= confirming && stated < count)
            .ok_or(NoFormula)?;
        if !is_plausible(shape, &polynomials, confirming, stated) {
            return Err(NoFormula);
        }
        let has_ratios = shape.order == 1 && !shape.has_constant;
        Ok((
            shape.unknowns() + exceptions,
            Guess {
                rule: self.written(shape, &polynomials, stated)?,
                confirming,
                pattern: if has_ratios {
                    Pattern::Ratios
                } else {
                    Pattern::Linear
                },
            },
        ))
    }

    fn written(
        &self,
        shape: Shape,
        polynomials: &[Polynomial],
        stated: usize,
    ) -> Attempt<Definition> {
        let budget = self.budget;
        let mut right = Expr::from(0);
        for (polynomial, lag) in polynomials.iter().zip(0..).skip(1) {
            let term = if lag as usize > shape.order {
                1.into()
            } else {
                Expr::term(write::n_plus(-lag))
            };
            right = right
                + write::polynomial(
                    &polynomial.scaled(&Value::integer(-1), budget)?,
                    'n',
                    budget,
                )? * term;
        }
        let left = write::polynomial(&polynomials[0], 'n', budget)? * Expr::term('n'.into());
        let starts = (self.first..).zip(&self.terms[..stated]);
        Ok(Definition::built('a', vec![Case::new(left, right)], starts))
    }
}
