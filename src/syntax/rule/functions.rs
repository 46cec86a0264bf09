//! Named functions, such as the f of `u(n+1) = f(u(n)), f(x) = x/2 + 3`. The grammar reads one as a
//! sequence. Here its formula takes its place, so that nothing later has to know of functions.

use super::letters::{COPYING_COST, formulas};
use crate::algebra::Budget;
use crate::syntax::definition::{Case, Definition, Remark};
use crate::syntax::sign::Sign;
use crate::syntax::token::{Kind, Token, closing};
use crate::syntax::{Diagnostic, Expr, Form, Function, MAX_DEPTH, Source, SyntaxError};

/// A factor of the argument of f′, which marks the call until its formula is put in.
/// The grammar takes only letters, and this one names nothing in mathematics.
const PRIME: char = 'ς';

/// Spells `f'(x)` as `f(ς·(x))`, which the grammar reads like any other call.
pub(super) fn with_primes_marked(tokens: Vec<Token>) -> Vec<Token> {
    let mut marked = tokens;
    let is_primed = |tokens: &[Token], at: usize| {
        tokens[at].is([Sign::Other('\''), Sign::Other('′')])
            && tokens[at - 1].letter().is_some()
            && tokens[at + 1].is(Sign::OpenParen)
    };
    let places: Vec<usize> = (1..marked.len().saturating_sub(1))
        .filter(|&at| is_primed(&marked, at))
        .collect();
    // From the right, so that the earlier places stay where they are.
    for at in places.into_iter().take(MOST_PRIMES).rev() {
        let Some(close) = closing(&marked, at + 1) else {
            continue;
        };
        let span = marked[at].span;
        let token = |kind| Token {
            kind,
            span,
            spaced: false,
        };
        marked.insert(close, marked[close].clone());
        let opening = [
            Kind::Sign(Sign::OpenParen),
            Kind::Word(PRIME.to_string()),
            Kind::Sign(Sign::Star),
        ];
        marked.splice(at..=at, opening.map(token));
    }
    marked
}

const MOST_PRIMES: usize = 20;

struct NamedFunction {
    /// Its place among the sequences.
    number: usize,
    parameters: Vec<char>,
    body: Expr,
}

pub(super) fn put_in(
    source: &Source,
    definition: &mut Definition,
    budget: &Budget,
) -> Result<(), Diagnostic> {
    // One that calls another has no term left once that other has been put in.
    while let Some(function) =
        (0..definition.sequences.len()).find_map(|number| NamedFunction::of(definition, number))
    {
        definition
            .cases
            .retain(|case| case.left.sequence() != Some(function.number));
        let mut fits = true;
        definition.change_formulas(&mut |formula| function.put_into(formula, &mut fits, budget));
        if !fits {
            return Err(source.blame(function.body.span, SyntaxError::TooMuchToRead));
        }
        let name = definition.sequences[function.number].word.clone();
        definition.remarks.push(Remark::NamedFunction(name));
        let others = (0..definition.sequences.len()).filter(|&other| other != function.number);
        definition.renumber(&others.collect::<Vec<_>>());
    }
    match formulas(definition).find_map(|formula| formula.find_free(PRIME)) {
        Some(mark) if source.text(mark.span) != PRIME.to_string() => {
            Err(Diagnostic::at(mark.span, SyntaxError::NoDerivative))
        }
        _ => Ok(()),
    }
}

/// The letters of `f(x, y)`.
fn parameters(left: &Expr) -> Option<Vec<char>> {
    match &left.form {
        Form::Term { indices, .. } => indices.iter().map(Expr::as_letter).collect(),
        _ => None,
    }
}

impl NamedFunction {
    /// `None` if the sequence with this number is one indeed.
    fn of(definition: &Definition, number: usize) -> Option<Self> {
        let is_own = |expr: &Expr| expr.sequence() == Some(number);
        let (mut cases, others): (Vec<&Case>, Vec<&Case>) =
            definition.cases.iter().partition(|case| is_own(&case.left));
        let own_parameters = parameters(&cases.first()?.left)?;
        let is_formula = |case: &&Case| {
            parameters(&case.left).as_ref() == Some(&own_parameters)
                && !case.parts().skip(1).any(Expr::has_term)
        };
        let is_stated = definition.values.iter().any(|stated| is_own(&stated.term));
        if is_stated || others.is_empty() || !cases.iter().all(is_formula) {
            return None;
        }

        // v(n) = 2n − 1 beside a rule in n is a sequence, unless a term is its index.
        let has_term_as_argument =
            |part: &Expr| is_own(part) && part.operands().into_iter().any(Expr::has_term);
        let takes_term = formulas(definition)
            .flat_map(Expr::parts)
            .any(has_term_as_argument);
        let is_in_x = own_parameters[0] == 'x' && !definition.sequences[number].is_subscripted;
        if !takes_term && !is_in_x {
            return None;
        }
        tiny_sort::stable::sort_by_key(&mut cases, |case| (case.rank, case.conditions.is_empty()));
        Some(Self {
            number,
            parameters: own_parameters,
            body: by_cases(&cases)?,
        })
    }

    /// `fits` turns false if the result would be too large. What is returned is then of no use.
    fn put_into(&self, expr: &Expr, fits: &mut bool, budget: &Budget) -> Expr {
        let expr = expr.map(&mut |part| self.put_into(part, fits, budget));
        if expr.sequence() != Some(self.number) || !*fits {
            return expr;
        }
        let size = self.body.parts().count() * expr.parts().count();
        *fits = budget.charge(size as u64 * COPYING_COST).is_ok()
            && expr.height() + self.body.height() <= MAX_DEPTH / 2;
        if !*fits {
            return expr;
        }
        // By way of letters that nobody can type, since an argument may hold the next parameter.
        let stand_ins = || '\u{E000}'..;
        let mut body = self.body.clone();
        let mut arguments = expr.operands();
        if let Form::Chain(first, rest) = &arguments[0].form
            && let (Some(PRIME), [(_, argument)], [parameter]) =
                (first.as_letter(), &rest[..], &self.parameters[..])
            && let Some(derivative) = body.derivative(*parameter)
        {
            body = derivative.placed_at(expr.span);
            arguments = vec![argument];
        }
        for (&parameter, stand_in) in self.parameters.iter().zip(stand_ins()) {
            body = body.substituted(parameter, &stand_in.into());
        }
        for (argument, stand_in) in arguments.into_iter().zip(stand_ins()) {
            body = body.substituted(stand_in, argument);
        }
        body
    }
}

/// One formula that tries the cases in turn, and has no value where none applies.
fn by_cases(cases: &[&Case]) -> Option<Expr> {
    let (case, later) = cases.split_first()?;
    let condition = match &case.conditions[..] {
        [] => return Some(case.right.clone()),
        [only] => only.clone(),
        all => Expr::call(Function::And, all),
    };
    let mut arguments = vec![condition, case.right.clone()];
    arguments.extend(by_cases(later));
    Some(Expr::call(Function::If, arguments))
}
