//! The line under a field that shows how it was read.

use super::given::Clause;
use crate::algebra::Value;
use crate::markup::{Math, Notation, math};

const ECHOED_VALUES: usize = 4;

pub(super) enum Echo {
    Number {
        read_as: Option<Math>,
        value: Value,
    },
    Sequence {
        read_as: Option<Math>,
        first_n: usize,
        values: Vec<Value>,
        is_constant: bool,
    },
    /// A view's own wording, and the same for a reader who does not see the field.
    Worded {
        pieces: Vec<Math>,
        clause: Clause,
    },
}

impl Echo {
    pub(super) fn of_sequence(read_as: Option<Math>, first_n: usize, values: &[Value]) -> Self {
        let is_constant = values.len() > 1 && values.iter().all(|later| *later == values[0]);
        Self::Sequence {
            read_as,
            first_n,
            values: values.iter().take(ECHOED_VALUES + 1).cloned().collect(),
            is_constant,
        }
    }

    /// A line may break between them.
    pub(super) fn pieces(&self, notation: Notation) -> Vec<Math> {
        match self {
            Self::Number { read_as, value } => {
                let result = notation.brief(value, 20);
                // A plain number needs no echo.
                if !value.has_symbols()
                    && read_as
                        .as_ref()
                        .is_some_and(|read_as| read_as.plain() == result.plain())
                {
                    return Vec::new();
                }
                let says_more =
                    |read_as: &&Math| read_as.plain().replace(['(', ')'], "") != result.plain();
                read_as
                    .iter()
                    .filter(says_more)
                    .cloned()
                    .chain([result.after_equals()])
                    .collect()
            }
            Self::Sequence {
                read_as: Some(read_as),
                values,
                is_constant: true,
                ..
            } if read_as.plain() == notation.brief(&values[0], 9).plain() => {
                vec![read_as.clone(), math!(r"\text{ throughout}")]
            }
            Self::Sequence {
                read_as, values, ..
            } if values.is_empty() => read_as.iter().cloned().collect(),
            Self::Sequence {
                read_as,
                first_n,
                values,
                ..
            } => {
                let arrow = read_as.as_ref().map(|_| math!("→")).unwrap_or_default();
                let values = [
                    math!(r"{}##\,\,", arrow, listed(values, notation)),
                    math!(r"\text{from }n=#", first_n),
                ];
                read_as.iter().cloned().chain(values).collect()
            }
            Self::Worded { pieces, .. } => pieces.clone(),
        }
    }

    /// "aₙ = n − 1"; `None` for a symbol that stands for itself.
    pub(super) fn clause(&self, name: Math, notation: Notation) -> Option<Clause> {
        let right = match self {
            Self::Number {
                read_as: Some(read_as),
                value,
            } if value.has_symbols() => read_as.clone(),
            Self::Number { value, .. } => notation.brief(value, 20),
            Self::Sequence {
                read_as: Some(read_as),
                ..
            } => read_as.clone(),
            Self::Sequence { values, .. } if values.is_empty() => return None,
            Self::Sequence {
                first_n, values, ..
            } => {
                math!(r"#\text{ from }n=#", listed(values, notation), first_n)
            }
            Self::Worded { clause, .. } => return Some(clause.clone()),
        };
        (right.plain() != name.plain()).then(|| vec![math!("##", name, right.after_equals())])
    }
}

/// For a letter that one reader takes for a constant and another for a symbol.
pub(super) fn doubtful_letter(letter: char) -> Math {
    match letter {
        'e' => math!(r"\text{ (}e\text{ is Euler’s number, kept as a symbol)}"),
        _ => math!(r"\text{ (}#\text{ is only a symbol)}", letter),
    }
}

/// The first few values, with commas.
pub(super) fn listed(values: &[Value], notation: Notation) -> Math {
    let shown = values
        .iter()
        .take(ECHOED_VALUES)
        .map(|value| notation.brief(value, 9));
    Math::separated(
        shown.chain((values.len() > ECHOED_VALUES).then(|| math!("…"))),
        ',',
    )
}
