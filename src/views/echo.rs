//! The line under a field that shows how it was read.

use crate::algebra::Value;
use crate::markup::{Math, math, value};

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
    /// A view's own wording.
    Pieces(Vec<Math>),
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
    pub(super) fn pieces(&self) -> Vec<Math> {
        match self {
            Self::Number { read_as, value } => {
                let result = value::brief(value, 20);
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
            } if read_as.plain() == value::brief(&values[0], 9).plain() => {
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
                    math!(r"{}##\,\,", arrow, listed(values)),
                    math!(r"\text{from }n=#", first_n),
                ];
                read_as.iter().cloned().chain(values).collect()
            }
            Self::Pieces(pieces) => pieces.clone(),
        }
    }
}

/// The first few values, with commas.
pub(super) fn listed(values: &[Value]) -> Math {
    let shown = values
        .iter()
        .take(ECHOED_VALUES)
        .map(|value| value::brief(value, 9));
    Math::separated(
        shown.chain((values.len() > ECHOED_VALUES).then(|| math!("…"))),
        ',',
    )
}
