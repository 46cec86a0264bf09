//! Folded characters → tokens.

use num_bigint::BigInt;

use super::fold::{Glyph, NO_BREAK_SPACE, THIN_SPACE, fold};
use super::sign::{Sign, Signs};
use super::{Diagnostic, MAX_LENGTH, Source, Span, SyntaxError, word};
use crate::algebra::{ArithmeticError, Budget, Value};

const VULGAR_FRACTIONS: [(char, i64, i64); 18] = [
    ('½', 1, 2),
    ('⅓', 1, 3),
    ('⅔', 2, 3),
    ('¼', 1, 4),
    ('¾', 3, 4),
    ('⅕', 1, 5),
    ('⅖', 2, 5),
    ('⅗', 3, 5),
    ('⅘', 4, 5),
    ('⅙', 1, 6),
    ('⅚', 5, 6),
    ('⅐', 1, 7),
    ('⅛', 1, 8),
    ('⅜', 3, 8),
    ('⅝', 5, 8),
    ('⅞', 7, 8),
    ('⅑', 1, 9),
    ('⅒', 1, 10),
];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    /// Digits, perhaps with a point and an exponent.
    Number(String),
    /// A fraction in one character, such as ½.
    Vulgar(i64, i64),
    Word(String),
    Sign(Sign),
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) span: Span,
    /// Whether a space stands before it.
    pub(super) spaced: bool,
}

impl Token {
    pub(super) fn sign(&self) -> Option<Sign> {
        if let Kind::Sign(sign) = self.kind {
            Some(sign)
        } else {
            None
        }
    }

    pub(super) fn is(&self, signs: impl Signs) -> bool {
        self.sign().is_some_and(|sign| signs.has(sign))
    }

    pub(super) fn is_word(&self, wanted: &str) -> bool {
        self.word()
            .is_some_and(|word| word.eq_ignore_ascii_case(wanted))
    }

    pub(super) fn word(&self) -> Option<&str> {
        if let Kind::Word(word) = &self.kind {
            Some(word)
        } else {
            None
        }
    }

    pub(super) fn letter(&self) -> Option<char> {
        word::letter(self.word()?)
    }

    pub(super) fn number(&self) -> Option<&str> {
        if let Kind::Number(text) = &self.kind {
            Some(text)
        } else {
            None
        }
    }

    /// The digits of a number that has no point and no exponent.
    pub(super) fn digits(&self) -> Option<&str> {
        self.number()
            .filter(|text| text.bytes().all(|byte| byte.is_ascii_digit()))
    }

    /// Whether it is three digits such as 000, which nobody writes as a number of its own.
    pub(super) fn is_digit_group(&self) -> bool {
        self.digits()
            .is_some_and(|digits| digits.len() == 3 && digits.starts_with('0'))
    }

    /// Whether it is a number such as 1.023, which is over a thousand where the comma is decimal.
    pub(super) fn may_group_by_point(&self) -> bool {
        let parts = self.number().and_then(|text| text.split_once('.'));
        parts.is_some_and(|(whole, group)| {
            (1..=3).contains(&whole.len()) && !whole.starts_with('0') && group.len() == 3
        })
    }

    pub(super) fn is_index(&self) -> bool {
        matches!(self.word(), Some("n" | "N" | "j" | "k"))
    }

    pub(super) fn opens(&self) -> bool {
        self.sign().and_then(Sign::closer).is_some()
    }

    pub(super) fn closes(&self) -> bool {
        self.sign().is_some_and(Sign::closes)
    }

    /// Whether an operand can end with it.
    pub(super) fn ends_operand(&self) -> bool {
        self.sign().is_none() || self.closes() || self.is(Sign::Bang)
    }
}

/// The kinds of text differ in where a number ends.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lexis {
    /// `1_000` is a thousand.
    Formula,
    /// `1_3` is three ones.
    Vectors,
    /// As in a formula, but the point of `a(1) = 1.` ends a sentence.
    Rule,
}

pub(super) fn tokens(source: &Source, lexis: Lexis) -> Result<Vec<Token>, Diagnostic> {
    if source.0.len() > MAX_LENGTH {
        return Err(Diagnostic::new(SyntaxError::TooLong(source.0.len())));
    }
    let glyphs = fold(source);
    let text: Vec<char> = glyphs.iter().map(|glyph| glyph.character).collect();
    let mut tokens = Vec::<Token>::new();
    let mut at = 0;
    let mut spaced = false;
    let mut is_quoted = false;
    while at < text.len() {
        let rest = &text[at..];
        if matches!(rest[0], ' ' | THIN_SPACE | NO_BREAK_SPACE) {
            at += 1;
            spaced = true;
            continue;
        }
        let in_subscript = tokens.last().is_some_and(|last| last.is(Sign::Underscore));
        let (length, mut kind) = number(rest, lexis, tokens.last())
            .or_else(|| word(rest, in_subscript))
            .unwrap_or_else(|| sign(rest));
        if kind == Kind::Sign(Sign::OpenQuote) {
            if is_quoted {
                kind = Kind::Sign(Sign::CloseQuote);
            }
            is_quoted = !is_quoted;
        }
        tokens.push(Token {
            kind,
            span: span_of(&glyphs[at..at + length]),
            spaced,
        });
        at += length;
        spaced = false;
    }
    Ok(tokens)
}

fn span_of(glyphs: &[Glyph]) -> Span {
    glyphs[0].span.to(glyphs[glyphs.len() - 1].span)
}

fn number(rest: &[char], lexis: Lexis, before: Option<&Token>) -> Option<(usize, Kind)> {
    let digits_at = |at: usize| {
        rest.iter()
            .skip(at)
            .take_while(|character| character.is_ascii_digit())
            .count()
    };
    if digits_at(usize::from(rest[0] == '.')) == 0 {
        return None;
    }
    let mut text = String::new();
    let mut at = 0;
    while let Some(&next) = rest.get(at) {
        let after_digit = text.ends_with(|last: char| last.is_ascii_digit());
        let group = if next.is_ascii_digit() {
            0
        } else {
            digits_at(at + 1)
        };
        // Not in the list 1\,2\,3, the mixed number 1\,1/2, or the symbol x^2_1.
        let is_spaced_group = group >= 3
            || group > usize::from(!text.contains('.')) && rest.get(at + 1 + group) != Some(&'/');
        let is_underscored_group =
            group >= 3 || group > 0 && !before.is_some_and(|before| before.is(Sign::Caret));
        match next {
            '0'..='9' => text.push(next),
            '.' if !text.contains(['.', 'e']) && is_decimal_point(&rest[at + 1..], lexis) => {
                text.push(next)
            }
            THIN_SPACE | '\'' if after_digit && is_spaced_group => {}
            '_' if after_digit && is_underscored_group && lexis != Lexis::Vectors => {}
            // Spreadsheets group with this space, but web pages also separate with it.
            NO_BREAK_SPACE if after_digit && (text.len() <= 3 || text.len() < at) && group == 3 => {
            }
            'e' | 'E' if !text.contains('e') => {
                let sign = rest.get(at + 1).filter(|sign| "+-".contains(**sign));
                if digits_at(at + 1 + sign.iter().len()) == 0 {
                    break;
                }
                text.push('e');
                text.extend(sign);
                at += sign.iter().len();
            }
            _ => break,
        }
        at += 1;
    }
    Some((at, Kind::Number(text)))
}

/// For a point after digits, from what follows it.
fn is_decimal_point(after: &[char], lexis: Lexis) -> bool {
    match after {
        ['.', ..] => false,
        _ if lexis != Lexis::Rule => true,
        ['0'..='9' | '*' | '/' | '+' | '^', ..] | ['e' | 'E', '0'..='9', ..] => true,
        // The period of 0.(3).
        ['(', rest @ ..] => rest.iter().find(|next| !next.is_ascii_digit()) == Some(&')'),
        _ => false,
    }
}

/// The accented letters belong to the small words of other languages.
fn is_latin(character: char) -> bool {
    character.is_ascii_alphabetic() || ('À'..='ÿ').contains(&character) && character.is_alphabetic()
}

fn word(rest: &[char], in_subscript: bool) -> Option<(usize, Kind)> {
    let length = match rest[0] {
        'α'..='ω' | 'Λ' | 'Γ' | 'Θ' | 'Φ' | 'Ψ' | 'Ω' => 1,
        _ => rest
            .iter()
            .take_while(|character| is_latin(**character))
            .count(),
    };
    // In a_nb_n the b starts a new symbol.
    let length = if in_subscript && length == 2 && rest.get(2) == Some(&'_') {
        1
    } else {
        length
    };
    (length > 0).then(|| (length, Kind::Word(rest[..length].iter().collect())))
}

fn sign(rest: &[char]) -> (usize, Kind) {
    match rest[0] {
        '∑' | 'Σ' => return (1, Kind::Word("sum".to_owned())),
        '∏' | 'Π' => return (1, Kind::Word("product".to_owned())),
        _ => {}
    }
    if let Some(&(_, above, below)) = VULGAR_FRACTIONS
        .iter()
        .find(|fraction| fraction.0 == rest[0])
    {
        return (1, Kind::Vulgar(above, below));
    }
    let (length, sign) = Sign::starting(rest);
    (length, Kind::Sign(sign))
}

/// The exact value of the text of a [`Kind::Number`].
pub(super) fn number_value(text: &str, budget: &Budget) -> Result<Value, ArithmeticError> {
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let parse = |digits: &str| {
        digits
            .parse::<BigInt>()
            .map_err(|_| ArithmeticError::TooLarge)
    };
    let scale = Value::integer(10).power(&(parse(exponent)? - decimals.len()), budget)?;
    Value::from(parse(&format!("{whole}{decimals}"))?).times(&scale, budget)
}

/// The stretch from the first token to the last.
pub(super) fn extent(tokens: &[Token]) -> Span {
    tokens
        .first()
        .zip(tokens.last())
        .map(|(first, last)| first.span.to(last.span))
        .unwrap_or_default()
}

/// The tokens outside all brackets, with their positions.
pub(super) fn outermost(tokens: &[Token]) -> impl Iterator<Item = (usize, &Token)> {
    let mut depth = 0usize;
    tokens.iter().enumerate().filter(move |(_, token)| {
        let opens = token.opens();
        depth = (depth + usize::from(opens)).saturating_sub(token.closes().into());
        depth == usize::from(opens)
    })
}

/// Cuts the tokens at the given signs, outside brackets only.
pub(super) fn split(tokens: &[Token], separators: impl Signs) -> Vec<&[Token]> {
    let cuts = outermost(tokens)
        .filter(|(_, token)| token.is(separators))
        .map(|(at, _)| at);
    let mut start = 0;
    cuts.chain([tokens.len()])
        .map(|end| &tokens[std::mem::replace(&mut start, end + 1)..end])
        .collect()
}

/// Where the bracket at a position is closed, if there is one.
pub(super) fn closing(tokens: &[Token], open: usize) -> Option<usize> {
    if !tokens.get(open)?.opens() {
        return None;
    }
    outermost(&tokens[open..])
        .nth(1)
        .filter(|(_, token)| token.closes())
        .map(|(at, _)| open + at)
}
