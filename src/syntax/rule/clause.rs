//! Cuts a rule into clauses at its punctuation and its small words.

use super::name::term_at;
use crate::syntax::parser::Names;
use crate::syntax::token::{Token, closing, outermost, split};

/// What a small word does.
#[derive(Clone, Copy, PartialEq)]
enum Keyword {
    If,
    For,
    And,
    Then,
    Otherwise,
    /// Separates like a comma.
    With,
    /// A list of starting values may follow.
    Initial,
    /// Says nothing, where it stands before a clause.
    Filler,
}

fn keyword(word: &str) -> Option<Keyword> {
    Some(match word.to_ascii_lowercase().as_str() {
        "if" | "when" | "whenever" => Keyword::If,
        "for" => Keyword::For,
        "and" => Keyword::And,
        "then" => Keyword::Then,
        "otherwise" | "else" | "thereafter" | "afterwards" | "subsequently" => Keyword::Otherwise,
        "with" | "where" | "given" | "subject" | "let" | "also" => Keyword::With,
        "initial" | "starting" | "beginning" | "seed" | "seeds" => Keyword::Initial,
        "all" | "any" | "as" | "base" | "by" | "case" | "cases" | "condition" | "conditions"
        | "define" | "defined" | "each" | "every" | "formula" | "from" | "have" | "here"
        | "integer" | "integers" | "recurrence" | "recursion" | "recursively" | "relation"
        | "sequence" | "set" | "term" | "terms" | "that" | "the" | "to" | "value" | "values"
        | "we" => Keyword::Filler,
        _ => return None,
    })
}

/// Whether a word is one of those that join clauses or make up conditions.
pub(super) fn is_keyword(word: &str) -> bool {
    keyword(word).is_some()
        || super::condition::WORDS
            .iter()
            .any(|known| known.eq_ignore_ascii_case(word))
}

/// How firmly a clause is set off from the one before.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub(super) enum Gap {
    #[default]
    None,
    Comma,
    /// A semicolon, a full stop or a new line.
    Stop,
}

/// What stands before a clause.
#[derive(Clone, Copy, Default)]
pub(super) struct Lead {
    pub(super) gap: Gap,
    pub(super) has_if: bool,
    pub(super) has_for: bool,
    pub(super) has_and: bool,
    /// "then" or a colon.
    pub(super) has_then: bool,
    pub(super) has_otherwise: bool,
    pub(super) has_initial: bool,
    /// The `&` before a condition in LaTeX's `cases`.
    pub(super) has_ampersand: bool,
}

/// Its tokens are empty only for a closing "otherwise".
pub(super) struct Clause<'a> {
    pub(super) lead: Lead,
    pub(super) tokens: &'a [Token],
}

pub(super) fn cut<'a>(tokens: &'a [Token], names: &Names) -> Vec<Clause<'a>> {
    let mut clauses = Vec::new();
    let mut lead = Lead::default();
    let mut start = 0;
    for (at, token) in outermost(tokens) {
        let is_call = closing(tokens, at + 1)
            .is_some_and(|close| split(&tokens[at + 2..close], ",;").len() > 1)
            && !tokens[at + 1].is("{");
        let keyword = token
            .word()
            .and_then(keyword)
            .filter(|&keyword| !is_call && (keyword != Keyword::Filler || at == start));
        let is_mark = token.is(",;.:\n\t&");
        if keyword.is_none()
            && !is_mark
            && !starts_next_equation(&tokens[start..], at - start, names)
        {
            continue;
        }
        if start < at {
            clauses.push(Clause {
                lead: std::mem::take(&mut lead),
                tokens: &tokens[start..at],
            });
        }
        start = at + usize::from(keyword.is_some() || is_mark);
        match (keyword, token.sign()) {
            (Some(Keyword::If), _) => lead.has_if = true,
            (Some(Keyword::For), _) => lead.has_for = true,
            (Some(Keyword::And), _) => lead.has_and = true,
            (Some(Keyword::Then), _) | (_, Some(':')) => lead.has_then = true,
            (Some(Keyword::Initial), _) => lead.has_initial = true,
            (Some(Keyword::Otherwise), _) => lead.has_otherwise = true,
            (Some(Keyword::Filler), _) => {}
            (_, Some('&')) => lead.has_ampersand = true,
            (_, Some(';' | '.' | '\n'))
                if lead.has_otherwise && !clauses.is_empty() && lead.gap != Gap::Stop =>
            {
                clauses.push(Clause {
                    lead: std::mem::take(&mut lead),
                    tokens: &[],
                });
                lead.gap = Gap::Stop;
            }
            (_, Some(';' | '.' | '\n')) => lead.gap = Gap::Stop,
            _ if lead.gap == Gap::None && !lead.has_otherwise => lead.gap = Gap::Comma,
            _ => {}
        }
    }
    if start < tokens.len() || lead.has_otherwise {
        clauses.push(Clause {
            lead,
            tokens: &tokens[start..],
        });
    }
    clauses
}

/// In `a(0) = 1 a(1) = 2` only a space parts two equations. One of them is a starting value.
fn starts_next_equation(clause: &[Token], at: usize, names: &Names) -> bool {
    let definition = |at: usize| {
        let (index, end) =
            term_at(clause, at).filter(|_| clause[at].word() == Some(&names.sequence))?;
        clause
            .get(end)?
            .is("=")
            .then(|| index.iter().all(|token| token.word().is_none()))
    };
    let follows_operand = || {
        clause[..at]
            .last()
            .is_some_and(|before| before.sign().is_none() || before.closes())
    };
    clause[at].spaced
        && follows_operand()
        && definition(at)
            .zip(definition(0))
            .is_some_and(|(one, other)| one || other)
}
