//! A sequence that has values and no equation is data for the others, such as the prices of a
//! knapsack. It becomes an array, so that it counts as no sequence of the system.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::build::{exact_constants, undefined};
use super::error::RuleError;
use crate::algebra::{Budget, Value};
use crate::eval::value_of;
use crate::syntax::{Array, Case, Definition, Diagnostic, Expr, Source, Stated};

/// A single value under another letter is more likely a slip of the finger.
const FEWEST_VALUES: usize = 2;

pub(crate) fn with_arrays(
    mut definition: Definition,
    source: &Source,
    budget: &Budget,
) -> Result<Definition, Diagnostic> {
    while let Some(number) = (0..definition.sequences.len()).find(|&at| is_data(&definition, at)) {
        let array = array(&definition, number, source, budget)?;
        definition.replace_sequence(number, &Rc::new(array));
    }
    Ok(definition)
}

fn stated_of(definition: &Definition, number: usize) -> impl Iterator<Item = &Stated> {
    let values = definition.values.iter();
    values.filter(move |stated| stated.term.sequence() == Some(number))
}

fn is_data(definition: &Definition, number: usize) -> bool {
    let has_own = |expr: &Expr| expr.parts().any(|part| part.sequence() == Some(number));
    // In f(n) = a(n) + a(n − 1) the sequence a is used, and in a(n) + a(n − 1) = 0 it is defined.
    let may_define = |case: &Case| match case.left.sequence() {
        Some(defined) => defined == number,
        None => has_own(&case.left) || has_own(&case.right),
    };
    let cases = &definition.cases;
    stated_of(definition, number).count() >= FEWEST_VALUES
        && stated_of(definition, number).all(|stated| !stated.value.has_term())
        && cases.iter().flat_map(Case::parts).any(has_own)
        && !cases.iter().any(may_define)
}

fn array(
    definition: &Definition,
    number: usize,
    source: &Source,
    budget: &Budget,
) -> Result<Array, Diagnostic> {
    let name = definition.sequences[number].clone();
    let constants = exact_constants(definition, source, budget);
    let compute = |expr: &Expr| {
        value_of(expr, &constants, budget).map_err(|failure| undefined(source, failure))
    };
    let index = |expr: &Expr| {
        let whole = compute(expr)?.to_whole::<i32>().map(i64::from);
        whole.ok_or(Diagnostic::at(expr.span, RuleError::BadIndex))
    };
    let mut values = BTreeMap::new();
    let mut is_word = true;
    for Stated { term, value } in stated_of(definition, number) {
        let indices: Vec<i64> = term
            .operands()
            .into_iter()
            .map(index)
            .collect::<Result<_, _>>()?;
        let computed = compute(value)?;
        is_word &= is_code_of(&computed, &source.text(value.span));
        if values.get(&indices).is_some_and(|known| *known != computed) {
            let term = term.to_text_with(&definition.sequences);
            return Err(Diagnostic::at(value.span, RuleError::TwoValues(term)));
        }
        values.insert(indices, computed);
    }
    Ok(Array {
        name,
        values,
        is_word,
    })
}

/// Whether a value was typed as one character of a word in quotes.
fn is_code_of(value: &Value, typed: &str) -> bool {
    let character = value.to_whole().and_then(char::from_u32);
    character.is_some_and(|character| typed == character.to_string())
}
