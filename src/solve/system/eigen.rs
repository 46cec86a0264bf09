//! A linear system by its matrix: the eigenvalues, the steady state, and where the eigenvectors
//! form a basis, the solution in those.

use super::Reducer;
use super::dominant::dominant;
use super::state::StateSpace;
use super::steady::{Stability, SteadyState, kernel, shifted};
use crate::algebra::{Budget, Interval, Polynomial, Value, matrix};
use crate::markup::{Ink, Math, Prose, decimal, math, prose};
use crate::model::Shifted;
use crate::solve::{Roots, Working, Writer, roots, write};
use crate::syntax::Expr;

/// A larger matrix fits no line.
const LARGEST_WRITTEN: usize = 6;

pub(crate) struct MatrixForm<'a> {
    space: StateSpace,
    writer: Writer<'a>,
    /// The letter of the eigenvalues.
    letter: char,
    characteristic: Polynomial,
    /// Empty if they were not found.
    eigenvalues: Vec<Roots>,
    /// The first n from which the matrix takes over, and the state there.
    origin: i64,
    start: Vec<Value>,
    steady: Option<SteadyState>,
}

/// An eigenvector, and how much of it the start has.
struct Mode {
    eigenvalue: Value,
    vector: Vec<Value>,
    weight: Value,
}

impl<'a> Reducer<'a> {
    /// Of the sequences with starting values. `None` unless those are several, and linear with
    /// constant coefficients.
    pub(crate) fn matrix_form(&self) -> Option<MatrixForm<'a>> {
        let budget = self.budget;
        let mut seeds: Vec<Shifted> = self
            .system
            .starts()
            .map(|(term, _)| Shifted {
                sequence: term.sequence,
                shift: 0,
            })
            .collect();
        seeds.dedup();
        if seeds.len() < 2 {
            return None;
        }
        let space = StateSpace::holding(seeds, &self.coupling, budget)?;
        let earliest = space
            .state
            .iter()
            .map(|term| self.terms.first(term.sequence) - term.shift);
        let origin = earliest.fold(space.from, i64::max);
        let start = space
            .state
            .iter()
            .map(|term| self.term(term.sequence, origin + term.shift));
        let start: Vec<Value> = start.collect::<Option<_>>()?;
        let letter = "λμrt"
            .chars()
            .find(|&letter| self.system.is_spare(letter))?;
        let characteristic = matrix::characteristic(&space.matrix, budget).ok()?;
        let eigenvalues = eigenvalues(&characteristic, letter, budget).unwrap_or_default();
        let steady = if space.has_symbols() {
            None
        } else {
            SteadyState::of(&space, &start, &eigenvalues, budget)
        };
        Some(MatrixForm {
            writer: self.writer(space.state[0].sequence),
            space,
            letter,
            characteristic,
            eigenvalues,
            origin,
            start,
            steady,
        })
    }
}

/// One by one where square roots can write them, and else by their irreducible factor.
fn eigenvalues(characteristic: &Polynomial, letter: char, budget: &Budget) -> Option<Vec<Roots>> {
    let factors = if characteristic.is_rational() {
        characteristic.factors(budget).ok()?
    } else {
        vec![(characteristic.clone(), 1)]
    };
    let mut all = Vec::new();
    for (factor, multiplicity) in factors {
        let roots = |factor, written, is_single, multiplicity| Roots {
            factor: Some(factor),
            written,
            is_single,
            multiplicity,
            occurs_with: None,
            surely_occurs: false,
        };
        match factor
            .radical_roots(budget)
            .ok()
            .or_else(|| symbolic_roots(&factor, budget))
        {
            Some(values) => {
                for equal in values.chunk_by(PartialEq::eq) {
                    let written = write::value(&equal[0], budget).ok()?;
                    all.push(roots(
                        Polynomial::with_root(&equal[0]),
                        written,
                        true,
                        multiplicity * equal.len(),
                    ));
                }
            }
            None if factor.is_rational() => {
                let written = write::polynomial(&factor, letter, budget).ok()?;
                all.push(roots(factor, written, false, multiplicity));
            }
            None => return None,
        }
    }
    Some(all)
}

/// Of a monic quadratic whose discriminant is a square, as that of a Markov chain is.
fn symbolic_roots(quadratic: &Polynomial, budget: &Budget) -> Option<Vec<Value>> {
    let [constant, linear, _] = quadratic.coefficients() else {
        return None;
    };
    let middle = linear.over(&Value::integer(-2), budget).ok()?;
    let reach = middle
        .times(&middle, budget)
        .ok()?
        .minus(constant, budget)
        .ok()?
        .polynomial_sqrt(budget)?;
    Some(vec![
        middle.plus(&reach, budget).ok()?,
        middle.minus(&reach, budget).ok()?,
    ])
}

fn exact(roots: &Roots) -> Option<Value> {
    let factor = roots.factor.as_ref()?;
    roots.is_single.then(|| factor.coefficient(0).negated())
}

impl MatrixForm<'_> {
    fn budget(&self) -> &Budget {
        self.writer.textbook.budget
    }

    pub(crate) fn matrix(&self) -> &[Vec<Value>] {
        &self.space.matrix
    }

    pub(crate) fn has(&self, sequence: usize) -> bool {
        self.space
            .state
            .iter()
            .any(|term| term.sequence == sequence)
    }

    /// Each as often as it is a root; `None` unless square roots can write them all.
    pub(crate) fn exact_eigenvalues(&self) -> Option<Vec<Value>> {
        let mut values = Vec::new();
        for roots in &self.eigenvalues {
            values.extend(vec![exact(roots)?; roots.multiplicity]);
        }
        (!values.is_empty()).then_some(values)
    }

    /// Each sequence of the state, with its value in the steady state.
    pub(crate) fn steady_state(&self) -> Option<Vec<(usize, Value)>> {
        let entries = self.space.state.iter().zip(&self.steady.as_ref()?.values);
        let current = entries.filter(|(term, _)| term.shift == 0);
        Some(
            current
                .map(|(term, value)| (term.sequence, value.clone()))
                .collect(),
        )
    }

    /// That the terms tend to the steady state, if they do.
    pub(crate) fn limit(&self) -> Option<Prose> {
        if self.steady.as_ref()?.stability != Stability::Attracts {
            return None;
        }
        let tends = |(sequence, value): (usize, Value)| {
            math!(
                "#→#",
                self.name(Shifted { sequence, shift: 0 }),
                self.writer.number(&value)
            )
        };
        let limits = self
            .steady_state()?
            .into_iter()
            .map(|entry| prose!("$#$", tends(entry)));
        let limits = limits.reduce(|earlier, next| prose!("#, #", earlier, next))?;
        Some(prose!("The terms tend to the steady state: #.", limits))
    }

    /// How a population grows in the long run, unless it settles.
    pub(crate) fn distribution(&self) -> Option<Prose> {
        const DIGITS: usize = 5;
        let is_plain = self.space.forcing.iter().all(|forcing| forcing.is(0))
            && self.space.state.iter().all(|term| term.shift == 0);
        if !is_plain
            || self
                .characteristic
                .at(&Value::ONE, self.budget())
                .ok()?
                .is_zero()
        {
            return None;
        }
        let found = dominant(&self.space.matrix, &self.start)?;
        let rounded = |float: f64| decimal::rounded(&Interval::of_float(float)?.into(), DIGITS);
        let share = |(&term, &share): (&Shifted, &f64)| {
            Some(prose!("$#$ for $#$", rounded(share)?, self.name(term)))
        };
        let shares: Vec<Prose> = self
            .space
            .state
            .iter()
            .zip(&found.shares)
            .map(share)
            .collect::<Option<_>>()?;
        Some(prose!(
            "In the long run each step multiplies the terms by the largest eigenvalue, $##$. Their shares of the total tend to its eigenvector, the stable distribution: #.",
            self.letter,
            rounded(found.eigenvalue)?,
            shares
                .into_iter()
                .reduce(|all, next| prose!("#, #", all, next))?
        ))
    }

    fn name(&self, term: Shifted) -> Math {
        self.writer
            .inline(&term.term())
            .tinted(Ink::of_sequence(term.sequence))
    }

    fn state(&self, steps: i64) -> Math {
        Math::column(
            self.space
                .state
                .iter()
                .map(|term| self.name(term.later(steps))),
        )
    }

    fn vector(&self, values: &[Value]) -> Math {
        Math::column(values.iter().map(|value| self.writer.number(value)))
    }

    /// The working, and whether it ends in the solution.
    pub(crate) fn working(&self) -> (Working, bool) {
        let modes = self.modes().filter(|_| self.start.len() <= LARGEST_WRITTEN);
        let mut working = Working::new(if modes.is_some() {
            "by eigenvalues and eigenvectors"
        } else {
            "its eigenvalues"
        });
        self.add_matrix(&mut working);
        self.add_eigenvalues(&mut working);
        self.add_steady_state(&mut working);
        if let Some(modes) = &modes {
            self.add_modes(&mut working, modes);
        }
        if let Some(sentence) = self.distribution() {
            let reason = prose!(
                "No entry of the matrix is negative, and one of its powers is positive throughout. So the theorem of Perron and Frobenius applies."
            );
            working.add(prose!("# #", reason, sentence), []);
        }
        (working, modes.is_some())
    }

    fn add_matrix(&self, working: &mut Working) {
        let size = self.start.len();
        if size > LARGEST_WRITTEN {
            return working.add(
                prose!(
                    "The system has a matrix with # rows, which is too large to write here.",
                    size
                ),
                [],
            );
        }
        let rows = self
            .space
            .matrix
            .iter()
            .map(|row| row.iter().map(|entry| self.writer.number(entry)).collect());
        let mut pieces = vec![
            self.state(1),
            Math::Matrix(rows.collect()).after_equals(),
            self.state(0),
        ];
        if !self.space.forcing.iter().all(|forcing| forcing.is(0)) {
            pieces.push(math!(
                "{}+#",
                Math::column(
                    self.space
                        .forcing
                        .iter()
                        .map(|forcing| self.writer.inline(forcing))
                )
            ));
        }
        working.add(prose!("Write the system with a matrix."), [pieces]);
    }

    fn add_eigenvalues(&self, working: &mut Working) {
        let equation = write::polynomial(&self.characteristic, self.letter, self.budget());
        let equation = equation.ok().map(|left| self.writer.equal_to_zero(&left));
        let values = self.eigenvalues.iter().map(|roots| self.eigenvalue(roots));
        let values = (!self.eigenvalues.is_empty()).then(|| Writer::side_by_side(values));
        working.add(
            prose!("Its eigenvalues are the roots of its characteristic equation."),
            equation.into_iter().chain(values),
        );
    }

    fn eigenvalue(&self, roots: &Roots) -> Vec<Math> {
        let letter = Math::Letter(self.letter);
        let decimals = || {
            let discs = roots::isolated(roots.factor.as_ref()?, self.budget())?;
            let each = discs
                .iter()
                .map(|disc| Some(vec![letter.clone(), disc.decimal()?]));
            Some(Writer::side_by_side(each.collect::<Option<Vec<_>>>()?))
        };
        let mut pieces = if roots.is_single {
            self.writer.equation(letter.clone(), &roots.written)
        } else {
            decimals().unwrap_or_else(|| self.writer.equal_to_zero(&roots.written))
        };
        match roots.multiplicity {
            1 => {}
            2 => pieces.push(Math::Text(" (twice)".to_owned())),
            times => pieces.push(Math::Text(format!(" ({times} times)"))),
        }
        pieces
    }

    fn add_steady_state(&self, working: &mut Working) {
        let Some(steady) = &self.steady else {
            return;
        };
        let which = if steady.depends_on_start {
            prose!(
                "Since 1 is an eigenvalue, a step leaves many states unchanged. This steady state \
                 is the one that the start leads to."
            )
        } else {
            prose!("A step leaves just one state unchanged, the steady state.")
        };
        let other = if steady.depends_on_start {
            " other"
        } else {
            ""
        };
        let stability = match steady.stability {
            Stability::Attracts => prose!(
                " Every# eigenvalue lies inside the unit circle, so the terms tend to it.",
                other
            ),
            Stability::Unstable => {
                prose!(" An eigenvalue lies outside the unit circle, so that state is unstable.")
            }
            Stability::Open => Prose::default(),
        };
        let values =
            (self.start.len() <= LARGEST_WRITTEN).then(|| vec![self.vector(&steady.values)]);
        working.add(prose!("##", which, stability), values);
    }

    /// The state that the modes are added to: 0 without forcing, and else the steady state.
    fn centre(&self) -> Option<Vec<Value>> {
        if self.space.forcing.iter().all(|forcing| forcing.is(0)) {
            return Some(vec![Value::ZERO; self.start.len()]);
        }
        Some(self.steady.as_ref()?.values.clone())
    }

    /// `None` unless the eigenvectors form a basis.
    fn modes(&self) -> Option<Vec<Mode>> {
        let budget = self.budget();
        if self.space.has_symbols() {
            return None;
        }
        let mut modes = Vec::new();
        for roots in &self.eigenvalues {
            let eigenvalue = exact(roots)?;
            for vector in kernel(shifted(&self.space.matrix, &eigenvalue, budget)?, budget)? {
                modes.push(Mode {
                    eigenvalue: eigenvalue.clone(),
                    vector: without_fractions(vector, budget)?,
                    weight: Value::ZERO,
                });
            }
        }
        if modes.len() != self.start.len() {
            return None;
        }
        let centre = self.centre()?;
        let offset = self
            .start
            .iter()
            .zip(&centre)
            .map(|(start, centre)| start.minus(centre, budget).ok());
        let offset: Vec<Value> = offset.collect::<Option<_>>()?;
        let basis: Vec<Vec<Value>> = modes.iter().map(|mode| mode.vector.clone()).collect();
        let rows = matrix::augmented(matrix::transposed(&basis), &offset);
        let weights = matrix::solutions(rows, modes.len(), budget)
            .ok()?
            .particular?;
        for (mode, weight) in modes.iter_mut().zip(weights) {
            mode.weight = weight;
        }
        Some(modes)
    }

    fn add_modes(&self, working: &mut Working, modes: &[Mode]) {
        let pair = |mode: &Mode| {
            vec![math!(
                r"#\text{ for }#=#",
                self.vector(&mode.vector),
                self.letter,
                self.writer.number(&mode.eigenvalue)
            )]
        };
        working.add(
            prose!("Find an eigenvector for each eigenvalue."),
            [Writer::side_by_side(modes.iter().map(pair))],
        );

        let is_centred = self
            .centre()
            .is_some_and(|centre| centre.iter().all(Value::is_zero));
        let beside = if is_centred {
            ""
        } else {
            "the steady state plus "
        };
        working.add(
            prose!(
                "Write the state at $#=#$ as #a combination of the eigenvectors.",
                self.writer.variable,
                self.origin,
                beside
            ),
            [Writer::chain([
                vec![self.vector(&self.start)],
                self.combination(modes, &|_| 1.into()),
            ])],
        );
        let power = |mode: &Mode| {
            self.value(&mode.eigenvalue)
                .power(write::n_plus(-self.origin))
        };
        working.add(
            prose!(
                "Each step multiplies each eigenvector by its eigenvalue. The rows are the \
                 formulas."
            ),
            [Writer::chain([
                vec![self.state(0)],
                self.combination(modes, &power),
            ])],
        );
    }

    fn value(&self, value: &Value) -> Expr {
        write::value(value, self.budget()).unwrap_or_else(|_| value.into())
    }

    /// The centre, and each mode with its weight times a factor.
    fn combination(&self, modes: &[Mode], factor: &dyn Fn(&Mode) -> Expr) -> Vec<Math> {
        let centre = self
            .centre()
            .filter(|centre| !centre.iter().all(Value::is_zero));
        let mut pieces = Vec::from_iter(centre.map(|centre| self.vector(&centre)));
        for mode in modes.iter().filter(|mode| !mode.weight.is_zero()) {
            let is_negative = mode
                .weight
                .terms()
                .iter()
                .all(|term| term.coefficient.is_negative());
            let size = if is_negative {
                mode.weight.negated()
            } else {
                mode.weight.clone()
            };
            let scalar = self
                .writer
                .textbook
                .formula(&(self.value(&size) * factor(mode)));
            let scalar = match scalar.summands().len() {
                _ if scalar.is(1) => Math::default(),
                1 => Math::row(self.writer.typeset(&scalar)),
                _ => Math::row(self.writer.typeset(&scalar)).between('(', ')'),
            };
            let vector = self.vector(&mode.vector);
            pieces.push(match (pieces.is_empty(), is_negative) {
                (true, false) => math!("##", scalar, vector),
                (true, true) => math!("-##", scalar, vector),
                (false, false) => math!("{}+##", scalar, vector),
                (false, true) => math!("{}-##", scalar, vector),
            });
        }
        if pieces.is_empty() {
            pieces.push(self.vector(&self.start));
        }
        pieces
    }
}

/// The multiple of a vector that a textbook would take.
fn without_fractions(mut vector: Vec<Value>, budget: &Budget) -> Option<Vec<Value>> {
    for at in 0..vector.len() {
        let denominator = Value::from(vector[at].common_denominator());
        for entry in &mut vector {
            *entry = entry.times(&denominator, budget).ok()?;
        }
    }
    Some(vector)
}
