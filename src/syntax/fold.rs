//! Gives each sign one spelling, whether it came from a PDF, a phone or LaTeX.
//!
//! Unicode's own compatibility folding will not do: it reads n² as n2 and 1½ as 11/2.

use super::sign::{BINOM, FRAC, OVER};
use super::word::greek;
use super::{Source, Span};

pub(super) const THIN_SPACE: char = '\u{202f}';
pub(super) const NO_BREAK_SPACE: char = '\u{a0}';

/// What stands for a line break and a tab in a field of one line.
pub(crate) const LINE_MARK: char = '↵';
pub(crate) const TAB_MARK: char = '⇥';

const SUPERSCRIPTS: (&str, &str) = ("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿᵏʲⁱ", "0123456789+-()nkji");
const SUBSCRIPTS: (&str, &str) = ("₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₙₖⱼₓₜᵢₘₚ₌", "0123456789+-()nkjxtimp=");

/// Spellings of several characters that need no look at their surroundings.
const SPELLINGS: [(&str, &str); 23] = [
    ("\r\n", "\n"),
    ("‼", "!!"),
    ("{,}", ","),
    ("&&", " and "),
    (" || ", " or "),
    ("∨", " or "),
    ("∀", " for "),
    (" s.t. ", " with "),
    (" i.e. ", ", "),
    (r"\not\equiv", "≢"),
    (r"\not\in", "∉"),
    (r"\not=", "≠"),
    ("···", "…"),
    ("· · ·", "…"),
    (". . .", "…"),
    (r"\right.", ""),
    (r"\left.", ""),
    ("<sub>", "_{"),
    ("<sup>", "^{"),
    ("</sub>", "}"),
    ("</sup>", "}"),
    ("<math>", " "),
    ("</math>", " "),
];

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
            .or_else(|| spelling(rest))
            .or_else(|| conjunction(rest))
            .or_else(|| disjunction(rest))
            .or_else(|| command(rest))
            .or_else(|| braced_words(rest))
            .or_else(|| module(rest, source.0[..start].last()))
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
    // Between small characters, a comma or a sign of full size is meant to be small too: aₙ-₁.
    let between = |at: usize| {
        let character = plain(*rest.get(at)?)?;
        let joins = matches!(character, '+' | '-') || character == ',' && mark == '_';
        (joins && at > 0 && enlarge(at + 1).is_some()).then_some(character)
    };
    let run: String = (0..)
        .map_while(|at| enlarge(at).or_else(|| between(at)))
        .collect();
    (!run.is_empty()).then(|| (run.len(), format!("{mark}{{{run}}}")))
}

fn starts_with(rest: &[char], text: &str) -> bool {
    text.chars()
        .eq(rest.iter().copied().take(text.chars().count()))
}

fn spelling(rest: &[char]) -> Option<(usize, String)> {
    let (typed, folded) = SPELLINGS
        .into_iter()
        .find(|(typed, _)| starts_with(rest, typed))?;
    Some((typed.chars().count(), folded.to_owned()))
}

const COMPARISONS: [char; 6] = ['<', '>', '=', '≤', '≥', '≠'];

/// The start of a text, as far as one condition may reach.
fn clause(text: &[char]) -> String {
    const LOOKED_AT: usize = 60;
    text.iter()
        .take(LOOKED_AT)
        .take_while(|character| !matches!(character, ',' | ';' | '\n'))
        .collect()
}

/// A ∧ that stands apart, before a further condition. Elsewhere it is some keyboards' caret.
fn conjunction(rest: &[char]) -> Option<(usize, String)> {
    let after = clause(rest.strip_prefix(&[' ', '∧', ' '])?);
    let is_condition = after.contains(COMPARISONS)
        || after.contains(['≡', '∈', '|', '\\'])
        || after.contains(" is ");
    is_condition.then(|| (3, " and ".to_owned()))
}

/// The `||` of `k==0||k==n`. In `|x||y| > 1` another bar comes before the relation.
fn disjunction(rest: &[char]) -> Option<(usize, String)> {
    let after = clause(rest.strip_prefix(&['|', '|'])?);
    let before_bar = after.split('|').next()?;
    let is_condition = after.starts_with(char::is_alphanumeric) && before_bar.contains(COMPARISONS);
    is_condition.then(|| (2, " or ".to_owned()))
}

/// Wikipedia's `{\text{if }}`, whose outer braces group nothing.
fn braced_words(rest: &[char]) -> Option<(usize, String)> {
    if !starts_with(rest, r"{\text{") && !starts_with(rest, r"{\mbox{") {
        return None;
    }
    let (length, words) = command(&rest[1..])?;
    // In x_{\text{n}} they are needed.
    let is_word = words.trim().chars().count() > 1;
    (is_word && rest.get(length + 1) == Some(&'}')).then_some((length + 2, words))
}

/// What stands between the braces that some characters start with.
fn argument(rest: &[char]) -> Option<String> {
    const LONGEST: usize = 200;
    let inner = rest.strip_prefix(&['{'])?;
    let length = inner
        .iter()
        .take(LONGEST)
        .position(|&character| character == '}')?;
    Some(inner[..length].iter().collect())
}

/// A LaTeX command whose argument is a name or words, not a formula. `rest` follows its name.
fn command_with_words(name: &str, rest: &[char]) -> Option<(usize, String)> {
    // Wikipedia writes \mathbb {N}.
    let spaces = rest.iter().take(4).take_while(|next| **next == ' ').count();
    let words = argument(&rest[spaces..])?;
    let mut length = spaces + words.chars().count() + 2;
    let replacement = match name {
        "begin" if words == "array" || words.starts_with("alignat") => {
            // Their second argument lays out the columns.
            length += argument(&rest[length..]).map_or(0, |columns| columns.chars().count() + 2);
            " ".to_owned()
        }
        "begin" | "end" | "label" | "hspace" => " ".to_owned(),
        "tag" => format!("  ({words})"),
        "operatorname" | "mbox" | "textrm" | "mathrm" | "mathit" | "text" | "textit" | "textbf"
        | "mathbb" | "mathbf" | "mathcal" => {
            // The words may hold a formula in their turn: \text{if $n \ge 1$}.
            let folded: String = fold(&Source::new(&words))
                .iter()
                .map(|glyph| glyph.character)
                .collect();
            format!(" {folded} ")
        }
        _ => return None,
    };
    Some((length, replacement))
}

/// The `[2pt]` that may follow a line break.
fn line_spacing(rest: &[char]) -> usize {
    let ['[', '0'..='9' | '.', ..] = rest else {
        return 0;
    };
    let is_unit =
        |unit: &[char]| matches!(unit, ['p', 't', ']'] | ['e' | 'm' | 'c', 'm' | 'x', ']']);
    rest.windows(3)
        .take(8)
        .position(is_unit)
        .map_or(0, |at| at + 3)
}

/// The `math.` of `math.comb(n, 2)`.
fn module(rest: &[char], before: Option<&char>) -> Option<(usize, String)> {
    let is_prefix = |name: &&str| {
        starts_with(rest, name) && rest.get(name.len()).is_some_and(char::is_ascii_alphabetic)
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
    if let Some((length, words)) = command_with_words(&name, &rest[name.len()..]) {
        return Some((1 + name.len() + length, words));
    }
    let replacement = match name.as_str() {
        "" => match rest.first()? {
            ',' => return Some((2, THIN_SPACE.into())),
            ';' | ':' | ' ' => " ",
            '!' | '(' | ')' | '[' | ']' => "",
            '\\' => return Some((2 + line_spacing(&rest[1..]), "\n".to_owned())),
            '%' => "%",
            '{' => "{",
            '}' => "}",
            _ => return None,
        },
        // Left as it is, \sqrt[3]{8} would read as √3 · 8.
        "sqrt" if rest.get(name.len()) == Some(&'[') => "∛",
        "frac" | "dfrac" | "tfrac" | "cfrac" => return Some((name.len() + 1, FRAC.into())),
        "binom" | "dbinom" | "tbinom" => return Some((name.len() + 1, BINOM.into())),
        // With its bracket, so that a reading which replaces that takes the command too.
        "left" | "right" if matches!(rest.get(name.len()), Some('(' | ')' | '[' | ']')) => {
            return Some((name.len() + 2, rest[name.len()].into()));
        }
        "left" | "right" | "big" | "Big" | "bigl" | "bigr" | "Bigl" | "Bigr" | "bigg" | "biggl"
        | "biggr" | "Bigg" | "Biggl" | "Biggr" | "displaystyle" | "textstyle" | "limits"
        | "nolimits" | "nonumber" | "notag" | "mathbb" | "mathbf" | "boxed" => "",
        "over" => return Some((name.len() + 1, OVER.into())),
        "lbrace" => "{",
        "rbrace" => "}",
        "coloneq" | "coloneqq" | "triangleq" => "=",
        "cup" => "∪",
        "setminus" => "-",
        "colon" => ":",
        "in" => "∈",
        "notin" => "∉",
        "nmid" => "∤",
        "land" | "wedge" => " and ",
        "lor" | "vee" => " or ",
        "gets" | "leftarrow" => "←",
        "phi" | "varphi" => "φ",
        "Delta" => "Δ",
        "nabla" => "∇",
        "equiv" => "≡",
        "forall" => " for ",
        "lt" => "<",
        "gt" => ">",
        "quad" | "qquad" | "eqno" => " ",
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
        "mid" | "vert" | "lvert" | "rvert" => "|",
        "dots" | "ldots" | "cdots" | "dotsb" | "dotsc" | "dotsm" => "…",
        "mapsto" | "to" | "rightarrow" => "↦",
        "Lambda" => "Λ",
        "smallsmile" => "⌣",
        "bmod" => " mod ",
        // A Greek letter must not join the letters after it, and any other word not those before.
        _ => {
            let folded = greek(&name).map_or_else(|| format!(" {name}"), String::from);
            return Some((name.len() + 1, folded));
        }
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
        | '€'
        | '£'
        | '`'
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
        // LaTeX's tie.
        '~' => Some(' '),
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
        '。' => Some('.'),
        '∖' => Some('-'),
        '≜' | '≝' => Some('='),
        '’' => Some('\''),
        '“' | '”' | '„' => Some('"'),
        '→' | '⟶' | '⟼' => Some('↦'),
        '‿' | '⌢' => Some('⌣'),
        'ℎ' => Some('h'),
        'ℕ' => Some('N'),
        'ℤ' => Some('Z'),
        'ℝ' => Some('R'),
        'µ' => Some('μ'),
        'ϵ' => Some('ε'),
        'ϕ' => Some('φ'),
        '∊' => Some('∈'),
        '⎧' | '⎨' | '⎩' | '⎪' => Some(' '),
        '◦' | '▪' | '●' | '‣' => Some('*'),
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
