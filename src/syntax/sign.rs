//! The signs of the language, and the sets of them that the grammar names.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sign {
    Plus,
    Minus,
    Star,
    Cross,
    Slash,
    Percent,
    Caret,
    Bang,
    Underscore,
    Bar,
    NotDivides,
    Equals,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Congruent,
    NotCongruent,
    In,
    NotIn,
    Comma,
    Semicolon,
    Colon,
    Point,
    Question,
    Newline,
    Tab,
    Ampersand,
    Hash,
    /// Three dots.
    Ellipsis,
    /// Two dots, as in `1..n`.
    Through,
    MapsTo,
    /// The arrow of an assignment.
    Gets,
    OpenParen,
    CloseParen,
    OpenSquare,
    CloseSquare,
    OpenBrace,
    CloseBrace,
    OpenFloor,
    CloseFloor,
    OpenCeiling,
    CloseCeiling,
    OpenAngle,
    CloseAngle,
    OpenQuote,
    CloseQuote,
    SquareRoot,
    CubeRoot,
    FourthRoot,
    /// LaTeX's `\frac`, `\binom` and `\over`.
    Frac,
    Binom,
    Over,
    /// The paper's sign for concatenation.
    Smile,
    /// The forward and the backward difference.
    Delta,
    Nabla,
    /// A character that means nothing in any field.
    Other(char),
}

/// Stand-ins, from the private use area, for LaTeX commands whose arguments need no brackets.
pub(super) const FRAC: char = '\u{e000}';
pub(super) const BINOM: char = '\u{e001}';
pub(super) const OVER: char = '\u{e002}';

/// A longer spelling comes before those that it starts with.
const SPELLINGS: &[(&str, Sign)] = &[
    ("->", Sign::MapsTo),
    ("...", Sign::Ellipsis),
    ("..", Sign::Through),
    ("**", Sign::Caret),
    ("^^", Sign::Caret),
    ("<=", Sign::AtMost),
    (">=", Sign::AtLeast),
    ("!=", Sign::NotEqual),
    ("<>", Sign::NotEqual),
    ("==", Sign::Equals),
    (":=", Sign::Equals),
];

const BRACKETS: [(Sign, Sign, char); 7] = [
    (Sign::OpenParen, Sign::CloseParen, ')'),
    (Sign::OpenSquare, Sign::CloseSquare, ']'),
    (Sign::OpenBrace, Sign::CloseBrace, '}'),
    (Sign::OpenFloor, Sign::CloseFloor, '⌋'),
    (Sign::OpenCeiling, Sign::CloseCeiling, '⌉'),
    (Sign::OpenAngle, Sign::CloseAngle, '⟩'),
    // Quotation marks hold one value, as they do in a CSV file.
    (Sign::OpenQuote, Sign::CloseQuote, '”'),
];

impl Sign {
    /// The sign at the start of some folded characters, and how many of them it takes.
    pub(super) fn starting(characters: &[char]) -> (usize, Self) {
        for &(spelling, sign) in SPELLINGS {
            if spelling
                .chars()
                .eq(characters.iter().copied().take(spelling.len()))
            {
                return (spelling.len(), sign);
            }
        }
        (1, Self::of(characters[0]))
    }

    fn of(character: char) -> Self {
        match character {
            '+' => Self::Plus,
            '-' => Self::Minus,
            '*' => Self::Star,
            '×' => Self::Cross,
            '/' => Self::Slash,
            '%' => Self::Percent,
            '^' => Self::Caret,
            '!' => Self::Bang,
            '_' => Self::Underscore,
            '|' => Self::Bar,
            '∤' => Self::NotDivides,
            '=' | '≔' => Self::Equals,
            '≠' => Self::NotEqual,
            '<' => Self::Less,
            '≤' => Self::AtMost,
            '>' => Self::Greater,
            '≥' => Self::AtLeast,
            '≡' => Self::Congruent,
            '≢' => Self::NotCongruent,
            '∈' => Self::In,
            '∉' => Self::NotIn,
            ',' => Self::Comma,
            ';' => Self::Semicolon,
            ':' => Self::Colon,
            '.' => Self::Point,
            '?' => Self::Question,
            '\n' => Self::Newline,
            '\t' => Self::Tab,
            '&' => Self::Ampersand,
            '#' => Self::Hash,
            '…' => Self::Ellipsis,
            '‥' => Self::Through,
            '↦' => Self::MapsTo,
            '←' => Self::Gets,
            '(' => Self::OpenParen,
            ')' => Self::CloseParen,
            '[' => Self::OpenSquare,
            ']' => Self::CloseSquare,
            '{' => Self::OpenBrace,
            '}' => Self::CloseBrace,
            '⌊' => Self::OpenFloor,
            '⌋' => Self::CloseFloor,
            '⌈' => Self::OpenCeiling,
            '⌉' => Self::CloseCeiling,
            '⟨' => Self::OpenAngle,
            '⟩' => Self::CloseAngle,
            // The lexer turns every second one into a closing mark.
            '"' => Self::OpenQuote,
            '√' => Self::SquareRoot,
            '∛' => Self::CubeRoot,
            '∜' => Self::FourthRoot,
            FRAC => Self::Frac,
            BINOM => Self::Binom,
            OVER => Self::Over,
            '⌣' => Self::Smile,
            'Δ' | '∆' => Self::Delta,
            '∇' => Self::Nabla,
            other => Self::Other(other),
        }
    }

    /// The bracket that closes this one, and its character.
    pub(super) fn closer(self) -> Option<(Self, char)> {
        let (_, closer, character) = BRACKETS.into_iter().find(|(open, ..)| *open == self)?;
        Some((closer, character))
    }

    pub(super) fn closes(self) -> bool {
        BRACKETS.iter().any(|(_, closer, _)| *closer == self)
    }
}

pub(super) const PLUS_OR_MINUS: &[Sign] = &[Sign::Plus, Sign::Minus];
pub(super) const DOTS: &[Sign] = &[Sign::Ellipsis, Sign::Through];
/// The brackets around an index or the arguments of a function.
pub(super) const CALL_OPENERS: &[Sign] = &[Sign::OpenParen, Sign::OpenSquare];
/// The brackets that only group.
pub(super) const OPENERS: &[Sign] = &[Sign::OpenParen, Sign::OpenSquare, Sign::OpenBrace];
pub(super) const CLOSERS: &[Sign] = &[Sign::CloseParen, Sign::CloseSquare, Sign::CloseBrace];
/// What only lays a formula out in lines and columns.
pub(super) const BREAKS: &[Sign] = &[Sign::Newline, Sign::Tab, Sign::Ampersand];
pub(super) const SEPARATORS: &[Sign] = &[Sign::Comma, Sign::Semicolon, Sign::Tab, Sign::Newline];
/// The separators that are never part of a number.
pub(super) const STRONG_SEPARATORS: &[Sign] = &[Sign::Semicolon, Sign::Tab, Sign::Newline];
pub(super) const PUNCTUATION: &[Sign] = &[
    Sign::Comma,
    Sign::Semicolon,
    Sign::Tab,
    Sign::Newline,
    Sign::Point,
];
pub(super) const RELATIONS: &[Sign] = &[
    Sign::Equals,
    Sign::NotEqual,
    Sign::Less,
    Sign::AtMost,
    Sign::Greater,
    Sign::AtLeast,
    Sign::Congruent,
    Sign::NotCongruent,
    Sign::In,
    Sign::NotIn,
    Sign::Gets,
];

/// One sign, or several to choose from.
pub(super) trait Signs: Copy {
    fn has(self, sign: Sign) -> bool;
}

impl Signs for Sign {
    fn has(self, sign: Sign) -> bool {
        self == sign
    }
}

impl Signs for &[Sign] {
    fn has(self, sign: Sign) -> bool {
        self.contains(&sign)
    }
}

impl<const N: usize> Signs for [Sign; N] {
    fn has(self, sign: Sign) -> bool {
        self.contains(&sign)
    }
}
