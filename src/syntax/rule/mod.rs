//! A recurrence as people write it. The [grammar](super::parser) reads it. What is here looks at
//! the whole text for slips that the grammar would read as something else, and asks about them.

mod binomials;
mod brackets;
mod cells;
pub(crate) mod claim;
mod functions;
mod guards;
mod letters;
mod lists;
mod numbered;
mod print;
mod subscripts;
mod suggest;

pub(crate) use suggest::suggest;

use super::definition::Definition;
use super::names::{Names, with_letters_apart};
use super::parser::{is_nameless, parse_rule};
use super::sign::Sign;
use super::token::{Lexis, Token, tokens};
use super::{Diagnostic, SequenceName, Source, SyntaxError, word};
use crate::algebra::Budget;

/// So many stated values without an equation are a list of terms, to guess a rule from.
const FEWEST_TERMS: usize = 3;

/// `symbols` are the letters that are known to be symbols from another field.
pub(crate) fn parse(
    source: &Source,
    symbols: &[char],
    budget: &Budget,
) -> Result<Definition, Diagnostic> {
    let tokens = tokens(source, Lexis::Rule)?;
    brackets::refuse_unclosed(source, &tokens)?;
    let tokens = lists::with_words_spelled(source, tokens);
    let tokens = functions::with_primes_marked(tokens);
    let question = lists::ask_for_indices(source, &tokens);
    read(source, tokens, symbols, budget).map_err(|error| question.unwrap_or(error))
}

fn read(
    source: &Source,
    tokens: Vec<Token>,
    symbols: &[char],
    budget: &Budget,
) -> Result<Definition, Diagnostic> {
    let tokens = numbered::with_numbered_names(tokens);
    // Beside a sequence, a binomial coefficient is just that.
    let cells = binomials::as_cells(&tokens).filter(|_| Names::of(&tokens).sequences.is_empty());
    let tokens = cells.unwrap_or(tokens);
    let names = if is_nameless(&tokens) {
        Names {
            sequences: vec![SequenceName::bracketed('a')],
            ..Names::default()
        }
    } else {
        Names::of(&tokens)
    };
    let tokens = with_letters_apart(&tokens, &names);
    subscripts::refuse_flat_terms(source, &tokens, &names)?;
    if names.sequences.is_empty() {
        let is_infinity = |token: &&Token| {
            token.is(Sign::Other('∞')) || token.word().is_some_and(word::is_infinity)
        };
        return Err(match tokens.iter().find(is_infinity) {
            Some(infinity) => Diagnostic::at(infinity.span, SyntaxError::Infinity),
            None => Diagnostic::new(SyntaxError::NoRule),
        });
    }
    letters::refuse_x_for_times(source, &tokens, &names, symbols)?;
    let mut definition = parse_rule(source, &tokens, &names, budget)?;
    definition.symbols.extend(symbols);
    functions::put_in(source, &mut definition, budget)?;
    definition.number_as_defined();
    letters::put_in_abbreviations(source, &mut definition, budget)?;
    cells::settle(source, &mut definition, budget);
    guards::settle(source, &mut definition, budget);
    let is_list = definition.values.len() >= FEWEST_TERMS;
    if definition.cases.is_empty() && definition.generating_function.is_none() && !is_list {
        return Err(Diagnostic::new(SyntaxError::NoRule));
    }
    letters::refuse_strays(source, &tokens, &definition)?;
    subscripts::refuse_lost(source, &tokens, &names, &definition, budget)?;
    Ok(definition)
}
