//! A text in vector notation: definitions, then the expression or equation to show.

use super::error::EvalError;
use super::vectors::{Evaluator, Kind, Node, Origin};
use super::{evaluator, value_of};
use crate::algebra::{Budget, Symbol, Value};
use crate::syntax::{Diagnostic, Expr, Form, Source, field};

/// An endless vector is shown for at least this many entries.
const ENDLESS_SHOWN: usize = 24;

/// The last statement of a text.
pub(crate) struct Statement {
    /// One expression, or the two sides of an equation.
    pub(crate) sides: Vec<Node>,
    pub(crate) length: usize,
    /// Whether the sides go on for ever after `length` entries.
    pub(crate) is_cut: bool,
}

impl Statement {
    /// With `general`, each list that has a name is replaced by symbols.
    pub(crate) fn read(text: &str, general: bool, budget: &Budget) -> Result<Self, Diagnostic> {
        let source = Source::new(text);
        let mut statements = field::statements(&source, budget)?;
        let mut last = statements.pop().unwrap_or_default();
        let mut evaluator = Evaluator {
            source: &source,
            budget,
            defined: Vec::new(),
        };
        for sides in &statements {
            if !define(&mut evaluator, sides, general)? {
                return Err(Diagnostic::at(sides[0].span, EvalError::NotADefinition));
            }
        }
        if define(&mut evaluator, &last, general)? {
            last.truncate(1);
        }
        let sides: Vec<Node> = last
            .iter()
            .map(|side| evaluator.evaluate(side, 0))
            .collect::<Result<_, _>>()?;
        let (period, kind) = evaluator.common_length(&sides, source.whole())?;
        let is_cut = kind == Kind::Endless;
        let length = if is_cut {
            ENDLESS_SHOWN.next_multiple_of(period)
        } else {
            period
        };
        Ok(Self {
            sides,
            length,
            is_cut,
        })
    }

    pub(crate) fn differs_at(&self, index: usize) -> bool {
        self.sides
            .iter()
            .any(|side| side.at(index) != self.sides[0].at(index))
    }
}

/// Takes the statement as a definition, if it gives a value to a new name.
fn define(evaluator: &mut Evaluator, sides: &[Expr], general: bool) -> Result<bool, Diagnostic> {
    let [name, body] = sides else {
        return Ok(false);
    };
    let Some(symbol) =
        symbol_of(name, evaluator.budget).filter(|&symbol| evaluator.definition(symbol).is_none())
    else {
        return Ok(false);
    };
    let origin = Origin::Defined(evaluator.defined.len());
    let mut node = Node {
        origin,
        operands: Vec::new(),
        ..evaluator.evaluate(body, 0)?
    };
    if general && matches!(body.form, Form::List(_)) && symbol.subscripts().count() < 2 {
        let entry = |j| {
            Symbol::new(
                symbol.letter(),
                &symbol.subscripts().chain([j]).collect::<Vec<_>>(),
            )
        };
        node.entries = (1..=node.entries.len() as u32)
            .map(entry)
            .map(Value::symbol)
            .collect();
    }
    evaluator.defined.push((symbol, node));
    Ok(true)
}

fn symbol_of(name: &Expr, budget: &Budget) -> Option<Symbol> {
    let Form::Symbol(letter, subscripts) = &name.form else {
        return None;
    };
    let value = |subscript| value_of(subscript, &[], budget).ok();
    evaluator::symbol(
        *letter,
        &subscripts.iter().map(value).collect::<Option<Vec<_>>>()?,
    )
    .ok()
}
