//! What a user claims of the terms: a formula such as `T(n) = 2^n - 1 for n ≥ 1`, a statement such as
//! `0 ≤ u(n) ≤ 5`, or an order such as `O(n lg n)`.

use super::brackets;
use crate::algebra::Budget;
use crate::syntax::names::{Names, with_letters_apart};
use crate::syntax::parser::{Dialect, parse, relation};
use crate::syntax::sign::{RELATIONS, Sign};
use crate::syntax::token::{Lexis, Token, closing, extent, outermost, tokens};
use crate::syntax::{
    Bound, Diagnostic, Expr, Fold, Form, Function, Operator, Relation, SequenceName, Source,
    SyntaxError,
};

/// All its formulas are in the letter n.
pub(crate) struct Claim {
    /// One side more than there are relations. The first is the term itself, unless the text has another.
    pub(crate) sides: Vec<Expr>,
    pub(crate) relations: Vec<Relation>,
    /// Whether the last side stands in an O, a Θ or an Ω.
    pub(crate) order: Option<Bound>,
    /// The index that it is claimed from, if the text says.
    pub(crate) from: Option<i64>,
}

/// What a claim needs to know of its rule.
pub(crate) struct Subject {
    pub(crate) sequences: Vec<SequenceName>,
    /// The one that a bare formula is for.
    pub(crate) chosen: usize,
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
        let expr = written_out(&expr, &names, subject.sequences.len());
        Ok(expr.substituted(subject.variable, &'n'.into()))
    };
    let (statement, range) = cut_off_range(&tokens);
    let term = |shift: i64| Expr::term_of(subject.chosen, Expr::from('n') + shift.into());
    let (mut parts, mut relations) = at_relations(statement);
    let mut sides = Vec::new();
    let mut order = None;
    if let Some(relation) = direction(statement) {
        (sides, relations) = (vec![term(1), term(0)], vec![relation]);
    } else {
        // The field stands after "a(n) =", so a text may leave that out, or only the term.
        if relations.is_empty() {
            relations.push(Relation::Equal);
            parts.insert(0, &[]);
        }
        if let [_, last] = &mut parts[..]
            && let Some((bound, inner)) = in_landau_symbol(last)
        {
            (order, *last) = (Some(bound), inner);
        }
        for (at, part) in parts.into_iter().enumerate() {
            let side = if at == 0 && part.is_empty() {
                term(0)
            } else {
                expression(part)?
            };
            if side.is_condition() {
                return Err(Diagnostic::at(side.span, SyntaxError::NoClaim));
            }
            sides.push(side);
        }
    }
    let is_about_terms = match order {
        Some(_) => sides[0].to_text() == term(0).to_text() && !sides[1].has_term(),
        None => sides.iter().any(|side| side.parts().any(is_running)),
    };
    if !is_about_terms {
        let term = subject.sequences[subject.chosen]
            .at(subject.variable)
            .plain();
        return Err(Diagnostic::at(sides[0].span, SyntaxError::OtherClaim(term)));
    }
    let from = match range {
        Some(range) => {
            let first = first_index(&expression(range)?, budget);
            Some(first.ok_or(Diagnostic::at(extent(range), SyntaxError::RangeOfClaim))?)
        }
        None => None,
    };
    Ok(Claim {
        sides,
        relations,
        order,
        from,
    })
}

/// Whether it is a term whose index has a letter.
pub(crate) fn is_running(part: &Expr) -> bool {
    part.term_index()
        .is_some_and(|index| !index.free_letters().is_empty())
}

/// The tokens between the relations, and those.
fn at_relations(tokens: &[Token]) -> (Vec<&[Token]>, Vec<Relation>) {
    let (mut parts, mut relations) = (Vec::new(), Vec::new());
    let mut start = 0;
    for (at, token) in outermost(tokens).filter(|(_, token)| token.is(RELATIONS)) {
        parts.push(&tokens[start..at]);
        relations.extend(token.sign().and_then(relation));
        start = at + 1;
    }
    parts.push(&tokens[start..]);
    (parts, relations)
}

/// How the next term compares with each, for the one word "increasing" or "decreasing".
fn direction(tokens: &[Token]) -> Option<Relation> {
    match tokens {
        [word] if word.is_word("increasing") => Some(Relation::Greater),
        [word] if word.is_word("decreasing") => Some(Relation::Less),
        _ => None,
    }
}

/// For `O(…)`, `Θ(…)` or `Ω(…)`: what it says, and the tokens between its brackets.
fn in_landau_symbol(tokens: &[Token]) -> Option<(Bound, &[Token])> {
    let bound = match tokens.first()?.word()? {
        "O" => Bound::Upper,
        "Θ" | "Theta" | "θ" => Bound::Tight,
        "Ω" | "Omega" => Bound::Lower,
        _ => return None,
    };
    (closing(tokens, 1)? == tokens.len() - 1).then(|| (bound, &tokens[2..tokens.len() - 1]))
}

impl Subject {
    /// Hₙ and Fₙ are the harmonic numbers and Fibonacci's, unless the rule has those letters.
    fn names(&self) -> Names {
        let is_free = |letter: &char| {
            !self.letters.contains(letter)
                && self.sequences.iter().all(|name| name.letter() != *letter)
        };
        let known = ['H', 'F'].into_iter().filter(is_free);
        let mut sequences = self.sequences.clone();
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

/// With Hₙ and Fₙ written out. They come after the `own` sequences of the rule.
fn written_out(expr: &Expr, names: &Names, own: usize) -> Expr {
    let expr = expr.map(&mut |part| written_out(part, names, own));
    let Form::Term { sequence, indices } = &expr.form else {
        return expr;
    };
    if *sequence < own {
        return expr;
    }
    let index = indices[0].clone();
    if names.sequences[*sequence].letter() == 'F' {
        return Expr::call(Function::Fib, [index]);
    }
    Expr::series(Fold::Sum, 'k', 1.into(), index, Expr::from(1) / 'k'.into())
}
