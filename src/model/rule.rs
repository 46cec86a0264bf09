//! One sequence with one index.

use std::cell::OnceCell;

use super::class::{Class, Shape};
use super::condition::Condition;
use super::equation::Equation;
use super::error::{RuleError, StepError};
use super::expansion::Summand;
use super::linear::Linear;
use super::sides::Sides;
use super::step::Solved;
use super::system::{Sequence, System, letters};
use crate::algebra::{Budget, Value};
use crate::eval::{Domain, Index, TermId};
use crate::markup::Notation;
use crate::syntax::{Bound, Case, Definition, Diagnostic, SequenceName, Source};

#[derive(Clone)]
pub(crate) struct Rule {
    system: System,
    /// What each of its O, Θ, Ω and inequalities says.
    bounds: Vec<Bound>,
    /// The indices of the values that were typed in the place of starting values.
    fixed_by: Vec<i64>,
    /// The letters of the rule or the system that it serves.
    reserved: Vec<char>,
    is_auxiliary: bool,
    // Each is found when it is first asked for, and forgotten when the sequence changes.
    shape: OnceCell<Shape>,
    pub(super) missing_starts: OnceCell<Vec<i64>>,
}

impl Rule {
    /// For a definition of one sequence with one index. See [`System::new`].
    pub(crate) fn new(
        definition: &Definition,
        source: &Source,
        keeps_letters: bool,
        budget: &Budget,
    ) -> Result<Self, Diagnostic> {
        let read = |definition: &Definition| {
            let system = System::new(definition, source, keeps_letters, budget)?;
            Ok(Self {
                bounds: definition.bounds(),
                ..Self::of_system(system, Vec::new())
            })
        };
        let rule: Self = read(definition)?;
        rule.refuse_open_index()?;
        // Books on algorithms mean the base 2, and all others e.
        if definition.has_bare_logarithm() && rule.divides_index() {
            return read(&definition.with_binary_logarithms());
        }
        Ok(rule)
    }

    /// Its equations must not use the `reserved` letters for anything new.
    pub(super) fn of_system(system: System, reserved: Vec<char>) -> Self {
        Self {
            system,
            bounds: Vec::new(),
            fixed_by: Vec::new(),
            reserved,
            is_auxiliary: false,
            shape: OnceCell::new(),
            missing_starts: OnceCell::new(),
        }
    }

    /// Beside a rule in k, p(N) = 1 is the value at an end, and no equation for all N.
    fn refuse_open_index(&self) -> Result<(), Diagnostic> {
        let Some(recursive) = self
            .equations()
            .iter()
            .find(|equation| equation.is_recursive())
        else {
            return Ok(());
        };
        let is_end = |equation: &&Equation| {
            !equation.is_recursive()
                && equation.variable != recursive.variable
                && equation.newest.stride == 1
                && equation.case.conditions.is_empty()
                && equation.case.rank == recursive.case.rank
        };
        match self.equations().iter().find(is_end) {
            Some(end) => Err(Diagnostic::at(
                end.case.left.span,
                RuleError::OpenIndex(end.variable),
            )),
            None => Ok(()),
        }
    }

    /// The rule with its one equation at every index, if that has conditions.
    pub(crate) fn without_conditions(&self) -> Option<Self> {
        let mut plain = self.clone();
        let [equation] = &mut plain.sequence_mut().equations[..] else {
            return None;
        };
        equation.guard = Condition::all(&[]);
        let conditions = std::mem::take(&mut equation.case.conditions);
        (!conditions.is_empty()).then_some(plain)
    }

    /// A rule for another sequence that a solver brings in, written in this rule's manner. Its
    /// equation is in the letter n, and is shown in the letter `variable`.
    pub(crate) fn auxiliary(
        &self,
        [letter, variable]: [char; 2],
        sides: &Sides,
        starts: &[(i64, Value)],
        budget: &Budget,
    ) -> Option<Self> {
        let [left, right] =
            [&sides.left, &sides.right].map(|side| side.substituted('n', &variable.into()));
        let starts = starts.iter().map(|(index, value)| (*index, value));
        let mut definition = Definition::built(letter, vec![Case::new(left, right)], starts);
        definition.sequences[0].is_subscripted = self.name().is_subscripted;
        let mut rule = Self::new(&definition, &Source::new(""), false, budget).ok()?;
        rule.set_notation(self.notation());
        rule.is_auxiliary = true;
        rule.reserved = letters().filter(|&letter| !self.is_spare(letter)).collect();
        Some(rule)
    }

    pub(crate) fn system(&self) -> &System {
        &self.system
    }

    fn sequence(&self) -> &Sequence {
        &self.system.sequences[0]
    }

    fn sequence_mut(&mut self) -> &mut Sequence {
        self.shape.take();
        self.missing_starts.take();
        &mut self.system.sequences[0]
    }

    pub(crate) fn name(&self) -> &SequenceName {
        &self.sequence().name
    }

    /// Those that take precedence come first.
    pub(crate) fn equations(&self) -> &[Equation] {
        &self.sequence().equations
    }

    pub(crate) fn constants(&self) -> &[(char, Value)] {
        &self.system.constants
    }

    /// How its numbers are written, and those that follow from it.
    pub(crate) fn notation(&self) -> Notation {
        self.system.notation
    }

    pub(crate) fn set_notation(&mut self, notation: Notation) {
        self.system.notation = notation;
    }

    /// Where the sequence is shown from.
    pub(crate) fn first(&self) -> i64 {
        self.sequence().first
    }

    pub(crate) fn set_first(&mut self, first: i64) {
        self.sequence_mut().first = first;
    }

    /// The index from which terms are computed.
    pub(crate) fn base(&self) -> i64 {
        self.sequence().base()
    }

    /// How many terms come before the one with this index.
    pub(crate) fn position(&self, index: i64) -> usize {
        usize::try_from(index - self.base()).unwrap_or(0)
    }

    pub(crate) fn stated(&self, index: i64) -> Option<&Value> {
        self.system.stated(index.into())
    }

    /// The stated values with their indices, from the lowest up.
    pub(crate) fn starts(&self) -> impl ExactSizeIterator<Item = (i64, &Value)> {
        self.sequence()
            .stated
            .iter()
            .map(|(index, value)| (index.n, value))
    }

    /// The index after the last stated value.
    pub(crate) fn after_stated(&self) -> i64 {
        self.sequence().after_stated()
    }

    pub(crate) fn state(&mut self, index: i64, value: Value) {
        self.sequence_mut()
            .state(Index { n: index, k: None }, value);
    }

    pub(crate) fn forget(&mut self, index: i64) {
        self.sequence_mut()
            .stated
            .remove(&Index { n: index, k: None });
    }

    /// Gives a symbol a value, in the equations and in the stated values.
    pub(crate) fn name_constant(
        &mut self,
        letter: char,
        value: &Value,
        budget: &Budget,
    ) -> Option<()> {
        // That forgets what was found of the rule with the symbol.
        self.sequence_mut();
        self.system.name_constant(letter, value, budget)
    }

    /// With a named constant as a mere symbol. `None` if another constant is made from it.
    pub(crate) fn with_symbol(&self, letter: char) -> Option<Self> {
        let mut formulas = self.system.formulas.iter();
        if ['e', 'π', 'i', 'n'].contains(&letter) || formulas.any(|named| named.value.uses(letter))
        {
            return None;
        }
        let mut general = self.clone();
        general.shape.take();
        general
            .system
            .constants
            .retain(|(named, _)| *named != letter);
        Some(general)
    }

    pub(crate) fn bounds(&self) -> &[Bound] {
        &self.bounds
    }

    /// Empty unless starting values were found from later ones.
    pub(crate) fn fixed_by(&self) -> &[i64] {
        &self.fixed_by
    }

    pub(crate) fn set_fixed_by(&mut self, indices: Vec<i64>) {
        self.fixed_by = indices;
    }

    /// The rule in which the symbols for its inexact starts are mere symbols.
    pub(crate) fn with_symbolic_starts(&self) -> Self {
        let mut symbolic = self.clone();
        symbolic.sequence_mut().inexact.clear();
        symbolic
    }

    /// Puts a symbol in the place of each stated value.
    pub(crate) fn generalise_starts(&mut self) {
        let indices: Vec<i64> = self.starts().map(|(index, _)| index).collect();
        for index in indices {
            self.state(index, self.symbol_for(index));
        }
    }

    /// What stands for the term at an index while nothing is known of it.
    pub(crate) fn symbol_for(&self, index: i64) -> Value {
        self.system.symbol_for(index.into())
    }

    /// The term at an index by the equations, whether or not it is stated.
    pub(crate) fn step<D: Domain>(
        &self,
        domain: &D,
        index: i64,
    ) -> Result<Solved<'_, D::Number>, StepError> {
        self.system.step(domain, index.into())
    }

    /// The step at an index that is not stated, as a sum of products.
    pub(crate) fn summands(&self, index: i64, budget: &Budget) -> Result<Vec<Summand>, StepError> {
        Ok(self.system.summands(index.into(), budget)?.value)
    }

    pub(crate) fn explain(&self, error: &StepError, source: &Source) -> Diagnostic {
        self.system.explain(error, source)
    }

    /// See [`System::given`].
    pub(crate) fn given(&self, term: TermId, budget: &Budget) -> Option<Value> {
        self.system.given(term, budget)
    }

    /// The letter that the user runs the index with.
    pub(crate) fn variable(&self) -> char {
        self.equations()
            .first()
            .map_or('n', |equation| equation.variable)
    }

    /// See [`System::has_symbol`].
    pub(crate) fn has_symbol(&self, letter: char) -> bool {
        self.system.has_symbol(letter)
    }

    /// Whether it has a letter in any role.
    pub(crate) fn uses(&self, letter: char) -> bool {
        self.values().any(|value| value.has_letter(letter))
            || self
                .equations()
                .iter()
                .flat_map(Equation::parts)
                .any(|part| part.uses(letter))
    }

    /// See [`Self::auxiliary`].
    pub(crate) fn is_auxiliary(&self) -> bool {
        self.is_auxiliary
    }

    fn is_spare(&self, letter: char) -> bool {
        self.system.is_spare(letter) && !self.reserved.contains(&letter)
    }

    /// Those of some letters that have no meaning yet.
    pub(crate) fn spare_letters(&self, wanted: &'static str) -> impl Iterator<Item = char> {
        wanted.chars().filter(|&letter| self.is_spare(letter))
    }

    /// The stated values and the constants.
    pub(crate) fn values(&self) -> impl Iterator<Item = &Value> {
        self.starts()
            .map(|(_, value)| value)
            .chain(self.constants().iter().map(|(_, value)| value))
    }

    fn shape(&self) -> &Shape {
        self.shape.get_or_init(|| Shape::of(&self.system))
    }

    pub(crate) fn class(&self) -> &Class {
        &self.shape().class
    }

    /// The one linear equation that holds for good, if there is one.
    pub(crate) fn linear(&self) -> Option<&Linear> {
        match self.class() {
            Class::ConstantCoefficients(linear) | Class::VariableCoefficients(linear) => {
                Some(linear)
            }
            _ => None,
        }
    }

    pub(crate) fn divides_index(&self) -> bool {
        matches!(self.class(), Class::DivideAndConquer)
    }

    /// The index from which on each term follows from the one before and from nothing else. A
    /// linear rule can be such a map too.
    pub(crate) fn map_from(&self) -> Option<i64> {
        self.shape().map_from
    }

    /// The rule with its one recursive equation alone, if other cases make exceptions to that.
    pub(crate) fn without_exceptions(&self) -> Option<Self> {
        let mut plain = self.clone();
        plain
            .sequence_mut()
            .equations
            .retain(Equation::is_recursive);
        (plain.equations().len() == 1 && self.equations().len() > 1).then_some(plain)
    }

    /// See [`System::definition`].
    pub(crate) fn definition(&self) -> Definition {
        self.system.definition()
    }
}
