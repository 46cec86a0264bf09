//! A formula that is claimed for the terms of a rule: `2^n - 1`, or `T(n) = 2^n - 1 for n ≥ 1`.

use super::brackets;
use crate::algebra::Budget;
use crate::syntax::names::{Names, with_letters_apart};
use crate::syntax::parser::{Dialect, parse};
use crate::syntax::sign::Sign;
use crate::syntax::token::{Lexis, Token, extent, outermost, tokens};
use crate::syntax::{
    Diagnostic, Expr, Fold, Form, Function, Operator, Relation, SequenceName, Source, SyntaxError,
};

pub(crate) struct Claim {
    /// In the letter n.
    pub(crate) formula: Expr,
    /// The index that it is claimed from, if the text says.
    pub(crate) from: Option<i64>,
}

/// What a claim needs to know of its rule.
pub(crate) struct Subject<'a> {
    pub(crate) name: &'a SequenceName,
    /// The letter of the index. A claim may use n as well.
    pub(crate) variable: char,
    /// The rule's other letters.
    pub(crate) letters: Vec<char>,
}

pub(crate) fn read(
    source: &Source,
    subject: &Subject,
    budget: &Budget,
) -> Result<Claim, Diagnostic> {
    let tokens = tokens(source, Lexis::Rule)?;
    brackets::refuse_unclosed(source, &tokens)?;
    let names = subject.names();
    let tokens = with_letters_apart(&tokens, &names);
    let expression = |tokens: &[Token]| {
        if tokens.is_empty() {
            return Err(Diagnostic::new(SyntaxError::NoClaim));
        }
        let expr = parse(source, tokens, Dialect::Rule(&names), budget)?;
        Ok(expr.substituted(subject.variable, &'n'.into()))
    };
    let (mut statement, range) = cut_off_range(&tokens);
    let equals = outermost(statement).find(|(_, token)| token.is(Sign::Equals));
    if let Some((at, _)) = equals {
        let label = expression(&statement[..at])?;
        if label.to_text() != Expr::term('n'.into()).to_text() {
            let term = subject.name.at(subject.variable).plain();
            return Err(Diagnostic::at(label.span, SyntaxError::OtherClaim(term)));
        }
        statement = &statement[at + 1..];
    }
    if let [order, bracket, ..] = statement
        && ["O", "Θ", "Theta", "Ω", "Omega"]
            .iter()
            .any(|&word| order.word() == Some(word))
        && bracket.opens()
    {
        return Err(Diagnostic::at(order.span, SyntaxError::OrderAsClaim));
    }
    let formula = with_named_sequences(&expression(statement)?, &names, source)?;
    if formula.is_condition() {
        return Err(Diagnostic::at(formula.span, SyntaxError::NoClaim));
    }
    let from = match range {
        Some(range) => {
            let first = first_index(&expression(range)?, budget);
            Some(first.ok_or(Diagnostic::at(extent(range), SyntaxError::RangeOfClaim))?)
        }
        None => None,
    };
    Ok(Claim { formula, from })
}

impl Subject<'_> {
    /// Hₙ and Fₙ are the harmonic numbers and Fibonacci's, unless the rule has those letters.
    fn names(&self) -> Names {
        let is_free =
            |letter: &char| !self.letters.contains(letter) && *letter != self.name.letter();
        let known = ['H', 'F'].into_iter().filter(is_free);
        let mut sequences = vec![self.name.clone()];
        sequences.extend(known.map(SequenceName::subscripted));
        let running = vec![self.variable, 'n'];
        Names {
            sequences,
            numbers: [&running[..], &self.letters].concat(),
            running,
            ..Names::default()
        }
    }
}

/// The tokens before `for n ≥ 1` or `, n > 0`, and those of that condition.
fn cut_off_range(tokens: &[Token]) -> (&[Token], Option<&[Token]>) {
    let is_lead = |token: &Token| {
        let words = ["for", "all", "if", "when", "where"];
        words.iter().any(|word| token.is_word(word)) || token.is([Sign::Comma, Sign::Semicolon])
    };
    let tokens = match tokens {
        [sentence @ .., stop] if stop.is(Sign::Point) => sentence,
        _ => tokens,
    };
    let start = outermost(tokens).find(|&(at, token)| {
        let is_decimal = token.is(Sign::Comma)
            && tokens
                .get(at + 1)
                .is_some_and(|next| next.number().is_some());
        let is_call = token.is_word("if") && tokens.get(at + 1).is_some_and(Token::opens);
        is_lead(token) && !is_decimal && !is_call
    });
    match start {
        Some((at, _)) => {
            let leads = tokens[at..].iter().take_while(|token| is_lead(token));
            (&tokens[..at], Some(&tokens[at + leads.count()..]))
        }
        None => (tokens, None),
    }
}

/// The first n that `n ≥ 1` or `n > 0` allows.
fn first_index(condition: &Expr, budget: &Budget) -> Option<i64> {
    let Form::Chain(letter, rest) = &condition.form else {
        return None;
    };
    match (letter.as_letter()?, &rest[..]) {
        ('n', [(Operator::Compare(Relation::AtLeast), least)]) => least.whole_number(budget),
        ('n', [(Operator::Compare(Relation::Greater), below)]) => {
            Some(below.whole_number(budget)? + 1)
        }
        _ => None,
    }
}

/// With Hₙ and Fₙ written out. A term of the rule's own sequence must have a number for its index.
fn with_named_sequences(expr: &Expr, names: &Names, source: &Source) -> Result<Expr, Diagnostic> {
    let is_running = |form: &Form| match form {
        Form::Term {
            sequence: 0,
            indices,
        } => !indices[0].free_letters().is_empty(),
        _ => false,
    };
    if let Some(term) = expr.find(&is_running) {
        return Err(source.blame(term.span, SyntaxError::TermInClaim));
    }
    Ok(written_out(expr, names))
}

fn written_out(expr: &Expr, names: &Names) -> Expr {
    let expr = expr.map(&mut |part| written_out(part, names));
    let Form::Term {
        sequence: sequence @ 1..,
        indices,
    } = &expr.form
    else {
        return expr;
    };
    let index = indices[0].clone();
    if names.sequences[*sequence].letter() == 'F' {
        return Expr::call(Function::Fib, [index]);
    }
    Expr::series(Fold::Sum, 'k', 1.into(), index, Expr::from(1) / 'k'.into())
}
