//! What the text of a rule says, once each condition is with its equation.

use std::rc::Rc;

use super::{Array, Expr, Form, Function, MAX_LENGTH, SequenceName};
use crate::algebra::Value;

/// One equation of a rule, for the indices at which it applies.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub(crate) left: Expr,
    pub(crate) right: Expr,
    /// All of them must hold.
    pub(crate) conditions: Vec<Expr>,
    /// How many times "otherwise" or "thereafter" came before it.
    pub(crate) rank: usize,
}

impl Case {
    pub(crate) fn new(left: Expr, right: Expr) -> Self {
        Self {
            left,
            right,
            conditions: Vec::new(),
            rank: 0,
        }
    }

    pub(crate) fn parts(&self) -> impl Iterator<Item = &Expr> {
        [&self.left, &self.right]
            .into_iter()
            .chain(&self.conditions)
    }

    pub(super) fn has_letter(&self, letter: char) -> bool {
        self.parts().any(|part| part.find_free(letter).is_some())
    }

    fn parts_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        [&mut self.left, &mut self.right]
            .into_iter()
            .chain(&mut self.conditions)
    }

    pub(crate) fn substitute(&mut self, letter: char, by: &Expr) {
        for part in self.parts_mut() {
            *part = part.substituted(letter, by);
        }
    }

    /// The free letters in the indices of its terms and in the limits of series over them. Unless
    /// they are given a value, these are the letters that run.
    pub(crate) fn index_letters(&self) -> Vec<char> {
        let mut letters = Vec::new();
        for letter in [&self.left, &self.right]
            .into_iter()
            .flat_map(Expr::index_letters)
        {
            if !letters.contains(&letter) {
                letters.push(letter);
            }
        }
        letters
    }
}

/// A term with its value, such as a(0) = 1.
#[derive(Clone, Debug)]
pub(crate) struct Stated {
    pub(crate) term: Expr,
    pub(crate) value: Expr,
}

/// A letter with its value, such as r = 3.7.
#[derive(Clone, Debug)]
pub(crate) struct Named {
    pub(crate) letter: char,
    pub(crate) value: Expr,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Definition {
    /// In the order in which terms number them.
    pub(crate) sequences: Vec<SequenceName>,
    pub(crate) cases: Vec<Case>,
    pub(crate) values: Vec<Stated>,
    /// Starting values without indices, as in "with initial values 1, 2".
    pub(crate) listed: Vec<Expr>,
    pub(crate) constants: Vec<Named>,
    /// The letters that are declared to be symbols.
    pub(crate) symbols: Vec<char>,
    /// In the place of the cases: the series Σ a(n) xⁿ, with its letter x.
    pub(crate) generating_function: Option<Named>,
    /// What the reading has left out or assumed.
    pub(crate) remarks: Vec<Remark>,
}

impl Definition {
    /// Of one sequence, which nobody typed.
    pub(crate) fn built<'a>(
        letter: char,
        mut cases: Vec<Case>,
        starts: impl IntoIterator<Item = (i64, &'a Value)>,
    ) -> Self {
        // Past the end of every text, so that no error quotes one.
        let mut next = MAX_LENGTH + 1;
        for case in &mut cases {
            case.left = case.left.numbered(&mut next);
            case.right = case.right.numbered(&mut next);
        }
        let stated = |(index, value): (i64, &Value)| Stated {
            term: Expr::term(index.into()),
            value: Form::Constant(value.clone()).into(),
        };
        Self {
            sequences: vec![SequenceName::bracketed(letter)],
            cases,
            values: starts.into_iter().map(stated).collect(),
            ..Self::default()
        }
    }

    /// What each O, Θ, Ω and inequality in it says.
    pub(crate) fn bounds(&self) -> Vec<Bound> {
        let bound = |remark: &Remark| match remark {
            Remark::Inequality { bound, .. } | Remark::Order { bound, .. } => Some(*bound),
            _ => None,
        };
        self.remarks.iter().filter_map(bound).collect()
    }

    /// Whether a logarithm in its equations has no base.
    pub(crate) fn has_bare_logarithm(&self) -> bool {
        let mut parts = self.cases.iter().flat_map(Case::parts);
        parts.any(|part| part.has_call(Function::Log))
    }

    /// With the base 2 for each such logarithm.
    pub(crate) fn with_binary_logarithms(&self) -> Self {
        let mut definition = self.clone();
        for case in &mut definition.cases {
            for part in case.parts_mut() {
                *part = part.with_binary_logarithms();
            }
        }
        definition
    }

    /// With the formula of a constant wherever its letter stood.
    pub(crate) fn with_constant_put_in(&self, Named { letter, value }: &Named) -> Self {
        let mut definition = self.clone();
        definition.constants.retain(|named| named.letter != *letter);
        definition.change_formulas(&mut |formula| formula.substituted(*letter, value));
        definition
    }

    /// The arrays that its equations take values from, each once.
    pub(crate) fn arrays(&self) -> Vec<&Rc<Array>> {
        let mut arrays: Vec<&Rc<Array>> = Vec::new();
        for part in self
            .cases
            .iter()
            .flat_map(Case::parts)
            .flat_map(Expr::parts)
        {
            if let Form::Element { array, .. } = &part.form
                && !arrays.iter().any(|known| Rc::ptr_eq(known, array))
            {
                arrays.push(array);
            }
        }
        arrays
    }

    /// Puts an array in the place of the sequence with this number, which must have no equation.
    pub(crate) fn replace_sequence(&mut self, number: usize, array: &Rc<Array>) {
        self.values
            .retain(|stated| stated.term.sequence() != Some(number));
        self.change_formulas(&mut |formula| with_elements(formula, number, array));
        let others = (0..self.sequences.len()).filter(|&other| other != number);
        self.renumber(&others.collect::<Vec<_>>());
    }

    /// Whether it is of one sequence with one index.
    pub(crate) fn is_single(&self) -> bool {
        matches!(&self.sequences[..], [only] if !only.has_two_indices)
    }

    pub(super) fn change_formulas(&mut self, change: &mut dyn FnMut(&Expr) -> Expr) {
        let of_cases = self.cases.iter_mut().flat_map(Case::parts_mut);
        let of_values = self
            .values
            .iter_mut()
            .flat_map(|stated| [&mut stated.term, &mut stated.value]);
        let of_constants = self.constants.iter_mut().map(|named| &mut named.value);
        for formula in of_cases
            .chain(of_values)
            .chain(of_constants)
            .chain(&mut self.listed)
        {
            *formula = change(formula);
        }
    }

    /// Keeps the sequences with these numbers, in this order. No term may be of another.
    pub(super) fn renumber(&mut self, kept: &[usize]) {
        let new_number = |old| kept.iter().position(|&number| number == old).unwrap_or(0);
        self.change_formulas(&mut |formula| formula.with_sequences(&new_number));
        self.sequences = kept
            .iter()
            .map(|&number| self.sequences[number].clone())
            .collect();
    }

    /// Puts the sequences into the order of their equations.
    pub(super) fn number_as_defined(&mut self) {
        if self.sequences.len() < 2 {
            return;
        }
        let first_case = |number: &usize| {
            let defines = |case: &Case| {
                case.parts().flat_map(Expr::parts).find_map(Expr::sequence) == Some(*number)
            };
            self.cases.iter().position(defines).unwrap_or(usize::MAX)
        };
        let mut order: Vec<usize> = (0..self.sequences.len()).collect();
        tiny_sort::stable::sort_by_key(&mut order, first_case);
        self.renumber(&order);
    }

    pub(super) fn is_constant(&self, letter: char) -> bool {
        self.constants
            .iter()
            .any(|constant| constant.letter == letter)
    }

    /// The letters that run in a case.
    pub(crate) fn variables(&self, case: &Case) -> Vec<char> {
        let mut letters = case.index_letters();
        letters.retain(|&letter| !self.is_constant(letter));
        letters
    }
}

fn with_elements(expr: &Expr, number: usize, array: &Rc<Array>) -> Expr {
    let mut expr = expr.map(&mut |part| with_elements(part, number, array));
    if let Form::Term { sequence, indices } = &mut expr.form
        && *sequence == number
    {
        expr.form = Form::Element {
            array: Rc::clone(array),
            indices: std::mem::take(indices),
        };
    }
    expr
}

/// What a rule with O, Θ, Ω or an inequality says of the terms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Bound {
    Upper,
    Tight,
    Lower,
}

/// A `String` in a variant is a quoted part of the text.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub(crate) enum Remark {
    #[error("{0} is no part of the rule, and was left out.")]
    LeftOut(String),
    #[error("The bound {0} has no value, so the rule goes on past it.")]
    OpenBound(String),
    #[error("{text} was read as “=”: the terms are those that reach the bound at every step.")]
    Inequality { text: String, bound: Bound },
    #[error("{text} stands for an unknown positive multiple, which is called {multiple}.")]
    Order {
        text: String,
        multiple: String,
        bound: Bound,
    },
    #[error("{0} was read as the next term minus this one.")]
    ForwardDifference(String),
    #[error("{0} was read as this term minus the one before.")]
    BackwardDifference(String),
    #[error("The rule is that of the coefficients of this generating function.")]
    GeneratingFunction,
    #[error("The formula of the function {0} was put into the rule.")]
    NamedFunction(String),
    #[error("δ is Kronecker's: 1 if its two subscripts are equal, and else 0.")]
    KroneckerDelta,
}
