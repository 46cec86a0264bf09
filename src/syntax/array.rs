//! A sequence that a rule gives by its values alone, such as the prices `p(1..4) = [1, 5, 8, 9]`.

use std::collections::BTreeMap;

use super::{Expr, SequenceName};
use crate::algebra::Value;
use crate::markup::{Math, Notation, math};

/// Of a longer run only this many values are typeset.
const TYPESET_VALUES: usize = 12;

#[derive(Debug)]
pub(crate) struct Array {
    pub(crate) name: SequenceName,
    /// By their one index or two.
    pub(crate) values: BTreeMap<Vec<i64>, Value>,
    /// Whether it was typed as a word in quotes. Each value is then the code of a letter.
    pub(crate) is_word: bool,
}

/// Values whose last indices follow one another.
struct Run<'a> {
    first: &'a [i64],
    values: Vec<&'a Value>,
}

impl Array {
    fn runs(&self) -> Vec<Run<'_>> {
        let mut runs: Vec<Run> = Vec::new();
        for (indices, value) in &self.values {
            match runs.last_mut() {
                Some(run) if run.goes_on_at(indices) => run.values.push(value),
                _ => runs.push(Run {
                    first: indices,
                    values: vec![value],
                }),
            }
        }
        runs
    }

    /// As clauses of a rule, which read back as the same values.
    pub(super) fn to_texts(&self, notation: Notation) -> Vec<String> {
        let clause = |run: &Run| {
            let texts = run
                .values
                .iter()
                .map(|&value| Expr::written(value, notation).to_text_in(notation, &[]));
            let texts: Vec<String> = texts.collect();
            let right = match &texts[..] {
                [only] => only.clone(),
                _ if self.is_word => format!("\"{}\"", run.word()),
                _ => format!("[{}]", texts.join(", ")),
            };
            format!("{}({}) = {right}", self.name.word, run.indices())
        };
        self.runs().iter().map(clause).collect()
    }

    /// One equation for each run of its values.
    pub(crate) fn typeset(&self, notation: Notation) -> Vec<Math> {
        let equation = |run: &Run| {
            let shown = run.values.iter().take(TYPESET_VALUES);
            let mut items: Vec<Math> = shown.map(|value| notation.brief(value, 20)).collect();
            if run.values.len() > TYPESET_VALUES {
                items.push(math!("…"));
            }
            let right = match &items[..] {
                _ if self.is_word => Math::Text(format!("“{}”", run.word())),
                [only] => only.clone(),
                _ => Math::separated(items, ',').between('[', ']'),
            };
            let indices = Math::Text(run.indices().replace('-', "−"));
            math!("#=#", self.name.at(indices), right)
        };
        self.runs().iter().map(equation).collect()
    }
}

impl Run<'_> {
    fn goes_on_at(&self, indices: &[i64]) -> bool {
        let last = indices.len() - 1;
        self.first[..last] == indices[..last]
            && self.first[last] + self.values.len() as i64 == indices[last]
    }

    /// Such as "2, 0..3".
    fn indices(&self) -> String {
        let indices: Vec<String> = self.first.iter().map(i64::to_string).collect();
        let mut text = indices.join(", ");
        if let [.., from] = self.first
            && self.values.len() > 1
        {
            text += &format!("..{}", from + self.values.len() as i64 - 1);
        }
        text
    }

    fn word(&self) -> String {
        let letter = |value: &&Value| char::from_u32(value.to_whole()?);
        self.values.iter().filter_map(letter).collect()
    }
}
