//! Reads the inputs of a scene.

use std::rc::Rc;

use super::echo::{Echo, doubtful_letter};
use super::error::InputError;
use super::given::Clause;
use super::{Form, Offer};
use crate::algebra::{Budget, MILLION, Number, Pace, Value};
use crate::eval::{Formula, Place, read_number, read_sequence, read_triangle};
use crate::link::{FieldError, Role, Scene, Slider, key};
use crate::markup::{Ink, Math, Notation, math};
use crate::syntax::rule::suggest;
use crate::syntax::{Definition, Diagnostic, Expr, Form as Syntax, Indices, Source};

/// For all the fields of a scene together.
const READING_WORK: u64 = 1500 * MILLION;

/// For trying the readings that an error offers.
const MENDING_WORK: u64 = 200 * MILLION;
/// A text with more doubtful places than this gets no reading offered.
const MOST_MENDINGS: usize = 8;

/// Its methods note an error and return `None`, so that one pass finds the errors of all fields.
pub(super) struct Reader<'a> {
    pub(super) scene: &'a Scene,
    pub(super) n: usize,
    pub(super) form: Form,
    /// The inputs as they were read, for the section of the rule.
    pub(super) givens: Vec<Clause>,
    /// The formulas of the coefficients, in the order of reading.
    formulas: Vec<(&'static str, Rc<Formula>)>,
    /// The same sequence as a rule.
    pub(super) as_rule: Option<Definition>,
    pub(super) errors: Vec<FieldError>,
    budget: Budget,
}

impl<'a> Reader<'a> {
    pub(super) fn new(scene: &'a Scene) -> Self {
        let mut reader = Self {
            scene,
            n: 0,
            form: Form::default(),
            givens: Vec::new(),
            formulas: Vec::new(),
            as_rule: None,
            errors: Vec::new(),
            budget: Budget::new(READING_WORK),
        };
        reader.read_n();
        if scene.modulus().is_none() && !scene.text(key::MODULUS).trim().is_empty() {
            reader.refuse::<()>(key::MODULUS, InputError::BadModulus);
        }
        reader
    }

    fn read_n(&mut self) {
        let Some(depth) = self
            .scene
            .schema()
            .depth
            .as_ref()
            .filter(|depth| !depth.is_relative)
        else {
            return;
        };
        let (least, most) = depth.allowed.clone().into_inner();
        let n = self.attempt(key::N, |text, budget| {
            let n = read_number(text, budget)?.value(budget)?.to_whole();
            Ok(n.filter(|n| depth.allowed.contains(n))
                .ok_or(InputError::BadN {
                    least: least as i64,
                    most: most as i64,
                })?)
        });
        self.n = n.unwrap_or(least);
        if self.scene.step().is_some() {
            self.n = self.n.clamp(*depth.taught.start(), *depth.taught.end());
        }
        self.form.n = Some(self.n as i64);
    }

    pub(super) fn wants_symbols(&self) -> bool {
        self.scene.is_on(key::SYMBOLS)
    }

    /// The text to read for an input. A forcing term that is left at 0 stays so among symbols.
    fn text(&self, key: &str) -> String {
        let typed = self.scene.text(key);
        match self.scene.schema().input(key) {
            Some(input) if input.default == "0" && matches!(typed.trim(), "" | "0") => {
                "0".to_owned()
            }
            Some(input) if self.wants_symbols() => input.general.map_or(typed, str::to_owned),
            _ => typed,
        }
    }

    pub(super) fn refuse<T>(&mut self, key: &str, error: impl Into<Diagnostic>) -> Option<T> {
        self.errors.push(FieldError::new(key, error.into()));
        None
    }

    /// Lets the scene stand although the field that was just read is faulty.
    pub(super) fn set_aside(&mut self, key: &str) {
        let error = self.errors.pop_if(|error| error.field == key);
        self.form.side_errors.extend(error);
    }

    /// For a field that holds one real number.
    fn add_slider(&mut self, key: &'static str, value: &Value) {
        let place = Number::Exact(value.clone()).to_f64();
        let (Some(field), Some(place), false) =
            (self.scene.spec().field(key), place, self.wants_symbols())
        else {
            return;
        };
        let is_of_map = ["lambda", "x"].contains(&key);
        let is_start = matches!(field.ink, Ink::Start | Ink::EarlierStart);
        self.form.sliders.push(Slider {
            name: key.to_owned(),
            label: Math::new(field.label),
            role: if is_start {
                Role::Start
            } else {
                Role::Coefficient
            },
            key: key.to_owned(),
            before: String::new(),
            after: String::new(),
            value: place,
            is_whole: !is_of_map && self.is_whole(value),
        });
    }

    /// Whether a slider should keep a value whole. One who typed a decimal anywhere wants those.
    pub(super) fn is_whole(&self, value: &Value) -> bool {
        value.to_integer().is_some() && self.scene.notation() == Notation::Fractions
    }

    /// Shows how a field was read: under it, and among the givens. Each of the
    /// `doubtful_letters` gets a remark.
    pub(super) fn echo(&mut self, key: &'static str, echo: Echo, doubtful_letters: &[char]) {
        let notation = self.scene.notation();
        let remarks = || doubtful_letters.iter().copied().map(doubtful_letter);
        let mut pieces = echo.pieces(notation);
        pieces.extend(remarks());
        self.form.echoes.push((key.to_owned(), pieces));
        let name = match self.scene.spec().field(key) {
            Some(_) if key == "map" => math!("F(x)"),
            Some(field) => Math::new(field.label),
            None => return,
        };
        if let Some(mut clause) = echo.clause(name, notation) {
            clause.extend(remarks());
            self.givens.push(clause);
        }
    }

    /// The formula of a coefficient that has been read.
    pub(super) fn formula(&self, key: &str) -> Option<&Formula> {
        let (_, formula) = self.formulas.iter().find(|(known, _)| *known == key)?;
        Some(formula)
    }

    /// The rule that one of the fields looks like.
    pub(super) fn suggestion(&self) -> Option<Offer> {
        let schema = self.scene.schema();
        let inputs = schema.inputs.iter().filter(|_| {
            schema
                .depth
                .as_ref()
                .is_some_and(|depth| !depth.is_relative)
        });
        let rule = inputs.map(|input| input.key).find_map(|key| {
            let is_accepted = self.errors.iter().all(|error| error.field != key);
            // A map may be written as a recurrence, and a symbol may have the subscript n − 1.
            (key != "map" || !is_accepted).then(|| suggest(&self.scene.text(key), is_accepted))?
        })?;
        Some(Offer {
            remark: "This looks like a whole recurrence.".to_owned(),
            action: "Open it as one".to_owned(),
            scene: Scene::of("recurrence").with("rule", rule),
        })
    }

    pub(super) fn attempt<T>(
        &mut self,
        key: &str,
        read: impl FnOnce(&str, &Budget) -> Result<T, Diagnostic>,
    ) -> Option<T> {
        // The field that used the budget up has the blame; the others would only fail in its wake.
        if !self.errors.is_empty() && self.budget.spent_share() > 0.5 {
            return None;
        }
        read(&self.text(key), &self.budget)
            .map_or_else(|diagnostic| self.refuse(key, diagnostic), Some)
    }

    /// Like [`Self::attempt`], for a reading that depends on the text alone. So each reading that
    /// an error offers can be tried before it is offered.
    pub(super) fn read<T>(
        &mut self,
        key: &str,
        read: impl Fn(&str, &Budget) -> Result<T, Diagnostic>,
    ) -> Option<T> {
        self.attempt(key, |text, budget| {
            read(text, budget).map_err(|error| {
                let budget = Budget::new(MENDING_WORK);
                let fixes = error
                    .fixes
                    .into_iter()
                    .enumerate()
                    .filter_map(|(number, fix)| {
                        mended(fix, number, &|text| read(text, &budget).map(drop))
                    });
                let mut distinct = Vec::new();
                for fix in fixes {
                    if !distinct.contains(&fix) {
                        distinct.push(fix);
                    }
                }
                Diagnostic {
                    fixes: distinct,
                    ..error
                }
            })
        })
    }

    /// A list whose items all count.
    pub(super) fn list(
        &mut self,
        key: &'static str,
        read: impl Fn(&str, &Budget) -> Result<Formula, Diagnostic>,
    ) -> Option<(Formula, Vec<Value>)> {
        let (list, values) = self.read(key, |text, budget| {
            let list = read(text, budget)?;
            list.values(budget).map(|values| (list, values))
        })?;
        self.remark_on(&list);
        Some((list, values))
    }

    pub(super) fn remark_on(&mut self, formula: &Formula) {
        self.form.notes.extend(formula.notes());
    }

    pub(super) fn number(&mut self, key: &'static str) -> Option<Value> {
        let value = self.value(key, read_number)?;
        self.add_slider(key, &value);
        Some(value)
    }

    pub(super) fn value(
        &mut self,
        key: &'static str,
        read: fn(&str, &Budget) -> Result<Formula, Diagnostic>,
    ) -> Option<Value> {
        let (formula, value) = self.read(key, |text, budget| {
            let formula = read(text, budget)?;
            formula.value(budget).map(|value| (formula, value))
        })?;
        self.echo(
            key,
            Echo::Number {
                read_as: formula.typeset(self.scene.notation()),
                value: value.clone(),
            },
            &formula.doubtful_letters(),
        );
        Some(value)
    }

    /// The coefficients for `first ..= n`.
    pub(super) fn sequence(&mut self, key: &'static str, first: usize) -> Option<Vec<Value>> {
        self.coefficients(
            key,
            Indices::N,
            first,
            &mut (first..=self.n).map(|n| (n, 0)),
        )
        .map(|read| read.1)
    }

    /// A formula, and its values at pairs (n, j) in the order in which a list fills them.
    pub(super) fn coefficients(
        &mut self,
        key: &'static str,
        indices: Indices,
        first: usize,
        places: &mut dyn Iterator<Item = (usize, usize)>,
    ) -> Option<(Rc<Formula>, Vec<Value>)> {
        let sequence = self.scene.schema().sequence;
        let places: Vec<(usize, usize)> = places.collect();
        let is_triangle =
            indices == Indices::NAndJ && places.first().is_none_or(|place| place.1 == 0);
        let (formula, values) = self.read(key, |text, budget| {
            let formula = if is_triangle {
                read_triangle(text, budget)
            } else {
                read_sequence(text, indices, first, budget)
            };
            let formula = formula?.without_terms_of(sequence)?;
            let as_a_whole = |error| Diagnostic::at(Source::new(text).whole(), error);
            let mut pace = Pace::new(places.len(), budget);
            let at = |position: usize| {
                let (n, j) = places[position];
                formula.at(Place { n, j, position }, budget)
            };
            let mut values = Vec::with_capacity(places.len());
            for position in 0..places.len() {
                let value = budget.keep(at(position)?);
                values.push(value.map_err(|_| as_a_whole(InputError::TooLargeTogether))?);
                if pace.is_too_slow() && pace.stays_slow(|| at(places.len() - 1).is_ok()) {
                    return Err(as_a_whole(InputError::TooSlowTogether));
                }
            }
            Ok((formula, values))
        })?;
        let formula = Rc::new(formula);
        let has_index = |form: &Syntax| matches!(form, Syntax::N | Syntax::J);
        let is_number = |expr: &Expr| expr.find(&has_index).is_none() && !expr.has_list();
        if formula.as_expr().is_some_and(is_number)
            && let Some(constant) = values.first()
            && values.iter().all(|value| value == constant)
        {
            self.add_slider(key, constant);
        }
        self.formulas.push((key, Rc::clone(&formula)));
        self.remark_on(&formula);
        let echo = Echo::of_sequence(formula.typeset(self.scene.notation()), first, &values);
        self.echo(key, echo, &formula.doubtful_letters());
        Some((formula, values))
    }
}

/// A text that is accepted. Further doubts in it are settled the way the first was, by the reading
/// with this number.
fn mended(
    mut text: String,
    number: usize,
    check: &dyn Fn(&str) -> Result<(), Diagnostic>,
) -> Option<String> {
    for _ in 0..MOST_MENDINGS {
        match check(&text) {
            Ok(()) => return Some(text),
            Err(error) => text = error.fixes.into_iter().take(number + 1).next_back()?,
        }
    }
    None
}
