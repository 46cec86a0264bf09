//! From what a text says to a system: its constants and stated values are computed, and its cases
//! become equations.

use std::collections::BTreeMap;

use super::equation::Equation;
use super::error::RuleError;
use super::generating::recurrence_of;
use super::system::{Sequence, System};
use crate::algebra::{ArithmeticError, Budget, Value};
use crate::eval::{Failure, Index, TermId, Undefined, number_of, value_of};
use crate::markup::Notation;
use crate::syntax::{Case, Definition, Diagnostic, Expr, Form, Named, Source, Span, Stated};

impl System {
    /// With `keeps_letters`, a named constant stays a symbol wherever it can.
    pub(crate) fn new(
        definition: &Definition,
        source: &Source,
        keeps_letters: bool,
        budget: &Budget,
    ) -> Result<Self, Diagnostic> {
        let constants = match constants(&definition.constants, source, budget)? {
            Constants::Exact(constants) => constants,
            Constants::Inexact(named) => {
                let definition = definition.with_constant_put_in(named);
                return Self::new(&definition, source, keeps_letters, budget);
            }
        };
        if let Some(function) = &definition.generating_function {
            let recurrence = recurrence_of(function, &constants, budget);
            let recurrence = recurrence.ok_or(Diagnostic::at(
                function.value.span,
                RuleError::NoRationalFunction,
            ))?;
            return Self::new(&recurrence, source, keeps_letters, budget);
        }
        let sequence = |name| Sequence {
            name,
            equations: Vec::new(),
            stated: BTreeMap::new(),
            inexact: BTreeMap::new(),
            first: 0,
            first_column: 0,
            is_two_sided: false,
        };
        let mut system = Self {
            sequences: definition.sequences.iter().cloned().map(sequence).collect(),
            constants,
            formulas: definition.constants.clone(),
            notation: Notation::default(),
        };
        for stated in &definition.values {
            system.compute(stated, source, budget)?;
        }
        if keeps_letters {
            system
                .constants
                .retain(|&(letter, _)| is_needed_as_number(definition, letter));
        }
        for case in &definition.cases {
            let equation = Equation::new(
                case,
                &definition.variables(case),
                &system.constants,
                system.is_coupled(),
                budget,
            )?;
            system.sequences[equation.sequence].equations.push(equation);
        }
        for sequence in &mut system.sequences {
            tiny_sort::stable::sort_by_key(&mut sequence.equations, |equation| equation.precedence);
            if sequence.name.has_two_indices {
                sequence.find_corner(budget);
            }
        }
        system.refuse_unused(definition, source)?;
        system.start_at(system.usual_start());
        Ok(system)
    }

    /// With another value for a constant, and so for the constants that are made from it.
    pub(crate) fn with_constant(
        &self,
        letter: char,
        value: Value,
        budget: &Budget,
    ) -> Option<Self> {
        let mut changed = self.clone();
        changed.formulas.retain(|named| named.letter != letter);
        changed.formulas.push(Named {
            letter,
            value: Form::Constant(value).into(),
        });
        match constants(&changed.formulas, &Source::new(""), budget) {
            Ok(Constants::Exact(values)) => changed.constants = values,
            _ => return None,
        }
        Some(changed)
    }

    /// A second sequence without an equation is most likely a slip of the finger.
    fn refuse_unused(&self, definition: &Definition, source: &Source) -> Result<(), Diagnostic> {
        let stated = definition.values.iter().map(|stated| &stated.term);
        let mut parts = definition
            .cases
            .iter()
            .flat_map(Case::parts)
            .chain(stated)
            .flat_map(Expr::parts);
        let lacks_equation = |part: &&Expr| {
            part.sequence()
                .is_some_and(|number| self.sequences[number].equations.is_empty())
        };
        match parts.find(lacks_equation) {
            Some(term) if self.is_coupled() => Err(Diagnostic::at(
                term.span,
                RuleError::NoEquation(source.quote(term.span)),
            )),
            _ => Ok(()),
        }
    }

    /// The lowest index with a stated value. Failing that, where a table starts, or 0.
    fn usual_start(&self) -> i64 {
        let stated = self.starts().filter(|(term, _)| term.index.k.is_none());
        let tables = self
            .sequences
            .iter()
            .filter(|sequence| sequence.name.has_two_indices);
        let corner = tables
            .map(|table| table.first.min(table.first_column))
            .min();
        stated
            .map(|(term, _)| term.index.n)
            .min()
            .or(corner)
            .unwrap_or(0)
    }

    /// Makes an index the first row of its tables, or without those the first of its sequences.
    pub(crate) fn set_first(&mut self, first: i64) {
        for table in self
            .sequences
            .iter_mut()
            .filter(|sequence| sequence.name.has_two_indices)
        {
            table.first = first;
        }
        self.start_at(if self.has_table() {
            self.usual_start()
        } else {
            first
        });
    }

    /// Makes an index the first of all sequences that have one index.
    fn start_at(&mut self, first: i64) {
        let stated = self.starts().filter(|(term, _)| term.index.k.is_none());
        // They share a base, so that one can ask for the start that another lacks.
        let base = stated.map(|(term, _)| term.index.n).fold(first, i64::min);
        for sequence in &mut self.sequences {
            if !sequence.name.has_two_indices {
                sequence.first = base;
            }
        }
    }

    /// The value may use those that were stated before it.
    fn compute(
        &mut self,
        Stated { term, value }: &Stated,
        source: &Source,
        budget: &Budget,
    ) -> Result<(), Diagnostic> {
        let whole = |index: &Expr| {
            let value = value_of(index, &self.constants, budget)
                .map_err(|failure| undefined(source, failure))?;
            let whole = value
                .to_whole::<i32>()
                .ok_or(Diagnostic::at(index.span, RuleError::BadIndex))?;
            Ok::<i64, Diagnostic>(whole.into())
        };
        let Form::Term { sequence, indices } = &term.form else {
            return Err(Diagnostic::at(term.span, RuleError::BadIndex));
        };
        let index = Index {
            n: whole(&indices[0])?,
            k: indices.get(1).map(whole).transpose()?,
        };
        let term = TermId {
            sequence: *sequence,
            index,
        };
        let formula = self.with_stated_formulas(value, budget);
        let computed = match value_of(&formula, &self.constants, budget) {
            Err(failure) if is_inexact(&failure) && self.stated(term).is_none() => {
                require_number(&formula, &self.constants, failure, source, budget)?;
                self.state(term, self.symbol_for(term));
                let sequence = &mut self.sequences[term.sequence];
                sequence.inexact.insert(index, formula);
                return Ok(());
            }
            computed => computed.map_err(|failure| undefined(source, failure))?,
        };
        let computed = budget
            .keep(computed)
            .map_err(|error| too_much(source, value.span, error))?;
        if self
            .stated(term)
            .is_some_and(|earlier| *earlier != computed)
        {
            return Err(Diagnostic::at(
                value.span,
                RuleError::TwoValues(self.term_name(term).plain()),
            ));
        }
        self.state(term, computed);
        Ok(())
    }

    /// With what was stated for each term in its place.
    fn with_stated_formulas(&self, expr: &Expr, budget: &Budget) -> Expr {
        let expr = expr.map(&mut |part| self.with_stated_formulas(part, budget));
        let stated = || {
            let Form::Term { sequence, indices } = &expr.form else {
                return None;
            };
            let term = TermId::at(*sequence, indices, &self.constants, budget)?;
            Some(match self.inexact(term) {
                Some(formula) => formula.form.clone(),
                None => Form::Constant(self.stated(term)?.clone()),
            })
        };
        match stated() {
            Some(form) => Expr { form, ..expr },
            None => expr,
        }
    }
}

/// Whether a letter stands where a symbol will not do.
fn is_needed_as_number(definition: &Definition, letter: char) -> bool {
    let holds = |part: &Expr| part.find_free(letter).is_some();
    let needs_number = |form: &Form| match form {
        Form::Power(_, exponent) => holds(exponent),
        Form::Series(series) => holds(&series.low) || holds(&series.high),
        Form::Term { indices: parts, .. }
        | Form::Element { indices: parts, .. }
        | Form::Call(_, parts) => parts.iter().any(holds),
        _ => false,
    };
    // As mere letters these two would be taken for the numbers that they usually name.
    ['e', 'π'].contains(&letter)
        || definition.cases.iter().any(|case| {
            case.conditions.iter().any(holds)
                || case.parts().any(|part| part.find(&needs_number).is_some())
        })
}

/// Marks the part of a constant or a starting value that has no value.
pub(crate) fn undefined(source: &Source, Failure { span, reason }: Failure) -> Diagnostic {
    Diagnostic::at(
        span,
        RuleError::NoValue {
            part: source.quote(span),
            place: String::new(),
            reason,
        },
    )
}

fn too_much(source: &Source, span: Span, error: ArithmeticError) -> Diagnostic {
    undefined(
        source,
        Failure {
            span,
            reason: error.into(),
        },
    )
}

/// Whether the value has no exact form, rather than one that is too long.
fn is_inexact(failure: &Failure) -> bool {
    failure.reason.leaves_exact_numbers() && !matches!(failure.reason, Undefined::Arithmetic(_))
}

/// For a formula that has no exact value, as `inexact` says. It must have a decimal one.
fn require_number(
    formula: &Expr,
    constants: &[(char, Value)],
    inexact: Failure,
    source: &Source,
    budget: &Budget,
) -> Result<(), Diagnostic> {
    match number_of(formula, constants, budget) {
        Ok(_) => Ok(()),
        Err(failure) if failure.reason.is_final() => Err(undefined(source, failure)),
        Err(_) => Err(undefined(source, inexact)),
    }
}

/// The values of the named constants. A fault among them is reported when the system is built.
pub(super) fn exact_constants(
    definition: &Definition,
    source: &Source,
    budget: &Budget,
) -> Vec<(char, Value)> {
    match constants(&definition.constants, source, budget) {
        Ok(Constants::Exact(constants)) => constants,
        Ok(Constants::Inexact(named)) => {
            exact_constants(&definition.with_constant_put_in(named), source, budget)
        }
        Err(_) => Vec::new(),
    }
}

enum Constants<'a> {
    Exact(Vec<(char, Value)>),
    /// The first that has no exact form, such as c = ln 2.
    Inexact(&'a Named),
}

/// A constant may use others, in whatever order they were typed.
fn constants<'a>(
    formulas: &'a [Named],
    source: &Source,
    budget: &Budget,
) -> Result<Constants<'a>, Diagnostic> {
    let mut known: Vec<(char, Value)> = Vec::new();
    let mut waiting: Vec<&Named> = formulas.iter().collect();
    while let Some(first) = waiting.first() {
        let span = first.value.span;
        budget
            .charge(waiting.len().pow(2) as u64 * 100)
            .map_err(|error| too_much(source, span, error))?;
        let is_ready = |named: &&Named| {
            waiting
                .iter()
                .all(|other| named.value.find_free(other.letter).is_none())
        };
        let ready = waiting
            .iter()
            .position(is_ready)
            .ok_or(Diagnostic::at(span, RuleError::CircularConstant))?;
        let named = waiting.remove(ready);
        let (letter, expr) = (&named.letter, &named.value);
        let is_alone = || {
            let all = formulas.iter();
            all.filter(|other| other.letter == *letter).count() == 1
        };
        let value = match value_of(expr, &known, budget) {
            Err(failure) if is_inexact(&failure) && is_alone() => {
                require_number(expr, &known, failure, source, budget)?;
                return Ok(Constants::Inexact(named));
            }
            value => value.map_err(|failure| undefined(source, failure))?,
        };
        match known.iter().find(|(other, _)| other == letter) {
            Some((_, earlier)) if *earlier != value => {
                return Err(Diagnostic::at(
                    expr.span,
                    RuleError::TwoValues(letter.to_string()),
                ));
            }
            Some(_) => {}
            None => known.push((*letter, value)),
        }
    }
    Ok(Constants::Exact(known))
}
