//! The sliders of a typed rule: one for each named constant and each starting value.

use super::starts::with_slot;
use crate::algebra::{Budget, MILLION, Number};
use crate::eval::{TermId, number_of};
use crate::link::{NUMBER_MARK, Role, Slider};
use crate::markup::{Ink, Math, Notation, math};
use crate::model::{Equation, System};
use crate::syntax::{Case, Definition, Expr, Form, Function, Operator, Source, Stated};
use crate::views::reader::Reader;

/// More would take longer to send with each key than they are worth.
const MOST_SLIDERS: usize = 24;
const PLACING_WORK: u64 = 5 * MILLION;

/// `listed` are the terms that the definition's values without indices went to.
pub(super) fn add(
    reader: &mut Reader,
    definition: &Definition,
    system: &System,
    listed: &[TermId],
) {
    if reader.wants_symbols() {
        return;
    }
    let budget = &Budget::new(PLACING_WORK);
    let source = Source::new(&reader.scene.text("rule"));
    let in_rule = |formula: &Expr| {
        // One that is made from other numbers moves with those.
        let number = number_of(formula, &[], budget).ok()?;
        let is_own = formula.free_letters().iter().all(|letter| {
            definition
                .constants
                .iter()
                .all(|named| named.letter != *letter)
        });
        let is_typed = source.typed(formula.span).is_some() && is_own;
        is_typed.then(|| Place {
            key: "rule",
            text: source.with(formula.span, NUMBER_MARK),
            value: number.to_f64(),
        })
    };
    let mut sliders = Vec::new();
    for named in definition.constants.iter().take(MOST_SLIDERS) {
        let letter = named.letter;
        let is_whole = is_needed_whole(definition, letter);
        let slider = in_rule(&named.value).and_then(|place| {
            place.slider(
                letter.to_string(),
                Math::Letter(letter),
                Role::Constant(letter),
                is_whole,
            )
        });
        sliders.extend(slider);
    }

    // The orbit of a map is worth watching from any start, and a count is not.
    let are_whole = system.notation() == Notation::Fractions
        && (system.is_for_integers() || !is_dynamical(system, budget));
    let stated = definition
        .values
        .iter()
        .filter_map(|stated| Some((term_of(stated, system, budget)?, &stated.value)));
    let typed = stated.chain(listed.iter().copied().zip(&definition.listed));
    for (term, formula) in typed.take(MOST_SLIDERS) {
        let Some(place) = in_rule(formula) else {
            continue;
        };
        let label = system.term_name(term);
        sliders.extend(place.of_start(name_of(system, term), label, are_whole));
    }
    let items: Vec<String> = reader
        .form
        .slots
        .iter()
        .map(|slot| slot.text.clone())
        .collect();
    for (at, slot) in reader.form.slots.iter().enumerate() {
        let is_labelled =
            |(term, _): &(TermId, _)| slot.label.as_ref() == Some(&system.term_name(*term));
        if let Some((term, value)) = system.starts().find(is_labelled)
            && !slot.text.is_empty()
        {
            let place = Place {
                key: "start",
                text: with_slot(&items, at, NUMBER_MARK),
                value: Number::Exact(value.clone()).to_f64(),
            };
            sliders.extend(place.of_start(
                name_of(system, term),
                system.term_name(term),
                are_whole,
            ));
        }
    }
    for slider in sliders {
        let all = &mut reader.form.sliders;
        // In a(0) = a(1) = 1 two starts share one number.
        let has_place = |known: &Slider| known.key == slider.key && known.before == slider.before;
        match all.iter().position(has_place) {
            Some(at) => all[at].label = math!("#=#", all[at].label, slider.label),
            None if all.iter().any(|known| known.name == slider.name) => {}
            None => all.push(slider),
        }
    }
}

/// Where a number stands.
struct Place {
    key: &'static str,
    /// Of that input, with a mark for the number.
    text: String,
    /// `None` unless it is real.
    value: Option<f64>,
}

impl Place {
    fn slider(self, name: String, label: Math, role: Role, is_whole: bool) -> Option<Slider> {
        let (before, after) = self.text.split_once(NUMBER_MARK)?;
        Some(Slider {
            name,
            label,
            role,
            key: self.key.to_owned(),
            before: before.to_owned(),
            after: after.to_owned(),
            value: self.value.filter(|value| value.abs() < 1e14)?,
            is_whole,
        })
    }

    fn of_start(self, name: String, label: Math, are_whole: bool) -> Option<Slider> {
        let is_whole = are_whole && self.value?.fract() == 0.0;
        self.slider(name, label.tinted(Ink::Start), Role::Start, is_whole)
    }
}

/// "x(0)", however the rule marks its indices.
fn name_of(system: &System, TermId { sequence, index }: TermId) -> String {
    let word = &system.name(sequence).word;
    match index.k {
        Some(k) => format!("{word}({},{k})", index.n),
        None => format!("{word}({})", index.n),
    }
}

fn term_of(stated: &Stated, system: &System, budget: &Budget) -> Option<TermId> {
    let Form::Term { sequence, indices } = &stated.term.form else {
        return None;
    };
    TermId::at(*sequence, indices, system.constants(), budget)
}

/// Whether its terms go through something other than a sum of multiples, a fixed number of steps
/// back.
pub(super) fn is_dynamical(system: &System, budget: &Budget) -> bool {
    let has_series = |form: &Form| matches!(form, Form::Series(_));
    let mut parts = system.equations().flat_map(Equation::parts);
    !system.has_table()
        && !system.is_linear_in_terms(budget)
        && parts.all(|part| part.find(&has_series).is_none() && !has_nested_terms(part))
}

fn has_nested_terms(expr: &Expr) -> bool {
    expr.parts()
        .filter_map(Expr::term_index)
        .any(Expr::has_term)
}

/// Whether a constant stands where only a whole number will do.
fn is_needed_whole(definition: &Definition, letter: char) -> bool {
    use Function::{Binomial, DoubleFactorial, Factorial, Fib, Gcd, Lcm, Mod, Sigma};
    let holds = |part: &Expr| part.find_free(letter).is_some();
    let needs_whole = |form: &Form| match form {
        Form::Series(series) => holds(&series.low) || holds(&series.high),
        Form::Term { indices, .. } => indices.iter().any(holds),
        Form::Call(
            Binomial | DoubleFactorial | Factorial | Fib | Gcd | Lcm | Mod | Sigma,
            parts,
        ) => parts.iter().any(holds),
        Form::Chain(first, rest) if rest.iter().any(|link| link.0 == Operator::Mod) => {
            holds(first) || rest.iter().any(|link| holds(&link.1))
        }
        _ => false,
    };
    let of_cases = definition.cases.iter().flat_map(Case::parts);
    let of_values = definition.values.iter().map(|stated| &stated.term);
    let is_bound = |condition: &Expr| holds(condition) && !condition.has_term();
    of_cases
        .chain(of_values)
        .any(|part| part.find(&needs_whole).is_some())
        || definition
            .cases
            .iter()
            .any(|case| case.conditions.iter().any(is_bound))
}
