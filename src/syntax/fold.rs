//! Gives each sign one spelling, whether it came from a PDF, a phone or LaTeX.
//!
//! Unicode's own compatibility folding will not do: it reads n² as n2 and 1½ as 11/2.

use super::{Source, Span};

pub(super) const THIN_SPACE: char = '\u{202f}';
pub(super) const NO_BREAK_SPACE: char = '\u{a0}';
/// Stand-ins, from the private use area, for LaTeX commands whose arguments need no brackets.
pub(super) const FRAC: char = '\u{e000}';
pub(super) const BINOM: char = '\u{e001}';

/// What stands for a line break and a tab in a field of one line.
pub(crate) const LINE_MARK: char = '↵';
pub(crate) const TAB_MARK: char = '⇥';

const SUPERSCRIPTS: (&str, &str) = ("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿᵏʲⁱ", "0123456789+-()nkji");
const SUBSCRIPTS: (&str, &str) = ("₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₙₖⱼₓₜᵢₘ₌", "0123456789+-()nkjxtim=");

#[derive(Clone, Copy)]
pub(super) struct Glyph {
    pub(super) character: char,
    pub(super) span: Span,
}

pub(super) fn fold(source: &Source) -> Vec<Glyph> {
    let mut glyphs = Vec::new();
    let mut start = 0;
    while start < source.0.len() {
        let rest = &source.0[start..];
        let (length, replacement) = script(rest, SUPERSCRIPTS, '^')
            .or_else(|| script(rest, SUBSCRIPTS, '_'))
            .or_else(|| command(rest))
            .or_else(|| (rest[0] == '‼').then(|| (1, "!!".to_owned())))
            .or_else(|| module(rest, source.0[..start].last()))
            .or_else(|| {
                rest.starts_with(&['{', ',', '}'])
                    .then(|| (3, ",".to_owned()))
            })
            .unwrap_or_else(|| (1, plain(rest[0]).into_iter().collect()));
        let span = Span {
            start,
            end: start + length,
        };
        glyphs.extend(
            replacement
                .chars()
                .map(|character| Glyph { character, span }),
        );
        start = span.end;
    }
    glyphs
}

fn script(rest: &[char], (small, large): (&str, &str), mark: char) -> Option<(usize, String)> {
    let enlarge = |at: usize| {
        let wanted = *rest.get(at).filter(|character| !character.is_ascii())?;
        small
            .chars()
            .zip(large.chars())
            .find(|pair| pair.0 == wanted)
            .map(|pair| pair.1)
    };
    let inner_comma = |at: usize| {
        (mark == '_' && at > 0 && rest.get(at) == Some(&',') && enlarge(at + 1).is_some())
            .then_some(',')
    };
    let run: String = (0..)
        .map_while(|at| enlarge(at).or_else(|| inner_comma(at)))
        .collect();
    (!run.is_empty()).then(|| (run.len(), format!("{mark}{{{run}}}")))
}

/// The `math.` of `math.comb(n, 2)`.
fn module(rest: &[char], before: Option<&char>) -> Option<(usize, String)> {
    let is_prefix = |name: &&str| {
        name.chars().eq(rest.iter().copied().take(name.len()))
            && rest.get(name.len()).is_some_and(char::is_ascii_alphabetic)
    };
    let name = ["math.", "Math.", "np.", "numpy.", "sp.", "sympy."]
        .into_iter()
        .find(is_prefix)?;
    (!before.is_some_and(|before| before.is_alphabetic())).then(|| (name.len(), String::new()))
}

fn command(rest: &[char]) -> Option<(usize, String)> {
    let rest = rest.strip_prefix(&['\\'])?;
    let name: String = rest
        .iter()
        .take_while(|character| character.is_ascii_alphabetic())
        .collect();
    let replacement = match name.as_str() {
        "" => match rest.first()? {
            ',' => return Some((2, THIN_SPACE.into())),
            ';' | ':' | ' ' => " ",
            '!' | '(' | ')' | '[' | ']' => "",
            '\\' => "\n",
            '{' => "{",
            '}' => "}",
            _ => return None,
        },
        "begin" | "end" if rest.get(name.len()) == Some(&'{') => {
            let length = rest.iter().position(|character| *character == '}')?;
            return Some((length + 2, " ".to_owned()));
        }
        "operatorname" | "mbox" | "textrm" | "mathrm" | "mathit" | "text"
            if rest.get(name.len()) == Some(&'{') =>
        {
            let word: String = rest[name.len() + 1..]
                .iter()
                .take_while(|character| **character != '}')
                .collect();
            return Some((
                (name.len() + word.chars().count() + 3).min(rest.len() + 1),
                format!(" {word} "),
            ));
        }
        // Left as it is, \sqrt[3]{8} would read as √3 · 8.
        "sqrt" if rest.get(name.len()) == Some(&'[') => "∛",
        "frac" | "dfrac" | "tfrac" | "cfrac" => return Some((name.len() + 1, FRAC.into())),
        "binom" | "dbinom" | "tbinom" => return Some((name.len() + 1, BINOM.into())),
        "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "Bigl" | "Bigr" | "bigg" | "biggl"
        | "biggr" | "displaystyle" | "textstyle" | "limits" => "",
        "equiv" => "≡",
        "forall" => " for ",
        "lt" => "<",
        "gt" => ">",
        "quad" | "qquad" => " ",
        "cdot" | "ast" => "*",
        "times" | "otimes" => "×",
        "div" => "/",
        "le" | "leq" | "leqslant" => "≤",
        "ge" | "geq" | "geqslant" => "≥",
        "ne" | "neq" => "≠",
        "lfloor" => "⌊",
        "rfloor" => "⌋",
        "lceil" => "⌈",
        "rceil" => "⌉",
        "langle" => "⟨",
        "rangle" => "⟩",
        "vert" | "lvert" | "rvert" => "|",
        "dots" | "ldots" | "cdots" => "…",
        "mapsto" | "to" | "rightarrow" => "↦",
        "lambda" => "λ",
        "Lambda" => "Λ",
        "smallsmile" => "⌣",
        "bmod" => " mod ",
        _ => return Some((name.len() + 1, format!(" {name}"))),
    };
    Some((name.len().max(1) + 1, replacement.to_owned()))
}

/// `None` for characters that carry no meaning.
fn plain(character: char) -> Option<char> {
    let shifted = |from: char, to: char, period: u32| {
        char::from_u32(to as u32 + (character as u32 - from as u32) % period)
    };
    match character {
        '$'
        | '\u{ad}'
        | '\u{200b}'..='\u{200f}'
        | '\u{202a}'..='\u{202e}'
        | '\u{2060}'..='\u{2061}' => None,
        '\u{2066}'..='\u{2069}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}' => None,
        '\u{2006}'..='\u{200a}' | THIN_SPACE => Some(THIN_SPACE),
        '\r' | '\n' | '\t' | '\u{2028}' | '\u{2029}' => {
            Some(if character == '\t' { '\t' } else { '\n' })
        }
        LINE_MARK => Some('\n'),
        TAB_MARK => Some('\t'),
        NO_BREAK_SPACE => Some(character),
        _ if character.is_whitespace() => Some(' '),
        '‐'..='―' | '−' | '﹘' | '﹣' | '˗' | '➖' | 'ー' => Some('-'),
        '\u{2062}' | '·' | '⋅' | '∙' | '•' | '∗' | '⁎' | '・' | '∘' | '⊙' => {
            Some('*')
        }
        '✕' | '✖' | '⨯' | '⊗' => Some('×'),
        '÷' | '⁄' | '∕' | '➗' => Some('/'),
        '➕' => Some('+'),
        'ˆ' | '∧' => Some('^'),
        '∣' => Some('|'),
        '⩽' | '≦' => Some('≤'),
        '⩾' | '≧' => Some('≥'),
        '⋯' => Some('…'),
        '、' => Some(','),
        '’' => Some('\''),
        '“' | '”' | '„' => Some('"'),
        '→' | '⟶' | '⟼' => Some('↦'),
        '‿' | '⌢' => Some('⌣'),
        'ℎ' => Some('h'),
        'ⅈ' => Some('i'),
        '𝛌' | '𝜆' | '𝝀' | '𝝺' | '𝞴' => Some('λ'),
        '！'..='～' => shifted('！', '!', 94),
        '٠'..='٩' => shifted('٠', '0', 10),
        '𝟎'..='𝟿' => shifted('𝟎', '0', 10),
        // Thirteen alphabets in a row, each of 26 capitals and then 26 small letters.
        '𝐀'..='𝚣' => shifted(
            '𝐀',
            if (character as u32 - '𝐀' as u32) % 52 < 26 {
                'A'
            } else {
                'a'
            },
            26,
        ),
        _ => Some(character),
    }
}
