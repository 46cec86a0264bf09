//! Conditions, in signs or in words.
//!
//! ```text
//! condition = simple ("or" simple)*
//! simple    = comparison
//!           | sum ("=" | "≡") sum "("? "mod" sum ")"?
//!           | sum "is"? "not"? ("even" | "odd" | "zero" | "positive" | "negative")
//!           | sum "is"? "not"? ("divisible" "by" | "a"? "multiple" "of") sum
//!           | letter "=" sum ".." sum
//!           | ("even" | "odd") letter  |  sum "divides" sum
//! ```

use crate::syntax::token::{Token, extent, outermost, split};
use crate::syntax::{Diagnostic, Expr, Function, Source, SyntaxError};

pub(super) const WORDS: [&str; 12] = [
    "or",
    "is",
    "not",
    "even",
    "odd",
    "zero",
    "positive",
    "negative",
    "divisible",
    "multiple",
    "of",
    "divides",
];

type Parse<'a> = dyn Fn(&[Token]) -> Result<Expr, Diagnostic> + 'a;

fn is_word(token: &Token, wanted: &str) -> bool {
    token
        .word()
        .is_some_and(|word| word.eq_ignore_ascii_case(wanted))
}

/// Whether some tokens can only be a condition.
pub(super) fn is_condition(tokens: &[Token]) -> bool {
    outermost(tokens)
        .any(|(_, token)| token.is("≠<≤>≥≡") || WORDS.iter().any(|word| is_word(token, word)))
}

pub(super) fn read(source: &Source, tokens: &[Token], parse: &Parse) -> Result<Expr, Diagnostic> {
    let mut start = 0;
    let ends = outermost(tokens)
        .filter(|(_, token)| is_word(token, "or"))
        .map(|(at, _)| at)
        .chain([tokens.len()]);
    let alternatives = ends.map(|end| {
        let part = &tokens[std::mem::replace(&mut start, end + 1)..end];
        simple(part, parse)?.ok_or_else(|| source.blame(extent(tokens), SyntaxError::NoCondition))
    });
    let mut alternatives: Vec<Expr> = alternatives.collect::<Result<_, _>>()?;
    let condition = if alternatives.len() == 1 {
        alternatives.remove(0)
    } else {
        Expr::call(Function::Or, alternatives)
    };
    Ok(Expr {
        span: extent(tokens),
        ..condition
    })
}

fn remainder(dividend: Expr, divisor: Expr) -> Expr {
    Expr::call(Function::Mod, [dividend, divisor])
}

fn simple(tokens: &[Token], parse: &Parse) -> Result<Option<Expr>, Diagnostic> {
    let first_word =
        outermost(tokens).find(|(_, token)| WORDS.iter().any(|word| is_word(token, word)));
    let (subject, predicate) = match (first_word, tokens) {
        (_, []) => return Ok(None),
        (None, _) => return in_signs(tokens, parse),
        (Some((0, _)), [_, letter]) => (std::slice::from_ref(letter), &tokens[..1]),
        (Some((0, _)), _) => return Ok(None),
        (Some((at, _)), _) => tokens.split_at(at),
    };
    let mut rest = predicate;
    let mut take = |words: &[&str]| {
        let is_next = rest.len() >= words.len()
            && rest
                .iter()
                .zip(words)
                .all(|(token, word)| is_word(token, word));
        rest = if is_next { &rest[words.len()..] } else { rest };
        is_next
    };
    let subject = parse(subject)?;
    take(&["is"]);
    let is_denied = take(&["not"]);
    let relation = |holds, fails| if is_denied { fails } else { holds };
    let condition = if take(&["divisible", "by"])
        || take(&["a", "multiple", "of"])
        || take(&["multiple", "of"])
    {
        let divisor = std::mem::take(&mut rest);
        if divisor.is_empty() {
            return Ok(None);
        }
        remainder(subject, parse(divisor)?).compared(relation('=', '≠'), 0.into())
    } else if take(&["even"]) {
        remainder(subject, 2.into()).compared(relation('=', '≠'), 0.into())
    } else if take(&["odd"]) {
        remainder(subject, 2.into()).compared(relation('=', '≠'), 1.into())
    } else if take(&["zero"]) {
        subject.compared(relation('=', '≠'), 0.into())
    } else if take(&["positive"]) {
        subject.compared(relation('>', '≤'), 0.into())
    } else if take(&["negative"]) {
        subject.compared(relation('<', '≥'), 0.into())
    } else if take(&["divides"]) && !rest.is_empty() {
        remainder(parse(std::mem::take(&mut rest))?, subject).compared(relation('=', '≠'), 0.into())
    } else {
        return Ok(None);
    };
    Ok(rest.is_empty().then_some(condition))
}

fn in_signs(tokens: &[Token], parse: &Parse) -> Result<Option<Expr>, Diagnostic> {
    if let [left, right] = split(tokens, "=≡≠")[..]
        && let Some((residue, modulus)) = congruence(right).filter(|_| !left.is_empty())
    {
        let relation = if tokens[left.len()].is("≠") {
            '≠'
        } else {
            '='
        };
        return Ok(Some(
            remainder(parse(left)? - parse(residue)?, parse(modulus)?).compared(relation, 0.into()),
        ));
    }
    if let [letter, range] = split(tokens, "=")[..]
        && let [low @ [_, ..], high @ [_, ..]] = split(range, "‥")[..]
        && letter.len() == 1
    {
        let letter = parse(letter)?;
        return Ok(Some(Expr::call(
            Function::And,
            [
                letter.clone().compared('≥', parse(low)?),
                letter.compared('≤', parse(high)?),
            ],
        )));
    }
    Ok(Some(parse(tokens)?).filter(Expr::is_comparison))
}

/// The two parts of `1 (mod 3)`, or of `1 mod 3` where the residue is a plain number.
fn congruence(tokens: &[Token]) -> Option<(&[Token], &[Token])> {
    let at = tokens
        .iter()
        .position(|token| is_word(token, "mod") || is_word(token, "pmod"))?;
    let parts = match (&tokens[..at], &tokens[at + 1..]) {
        ([residue @ .., open], [modulus @ .., close]) if open.is("(") && close.is(")") => {
            (residue, modulus)
        }
        (residue, modulus) if residue.iter().all(|token| token.word().is_none()) => {
            (residue, modulus)
        }
        _ => return None,
    };
    (!parts.0.is_empty() && !parts.1.is_empty()).then_some(parts)
}
