//! A list of terms in the place of a rule.

use std::collections::BTreeMap;

use crate::algebra::{Budget, MILLION, Value};
use crate::document::{Block, Importance, Section, Table, oeis_query};
use crate::eval::{read_terms, value_of};
use crate::markup::{Math, Notation, Prose, counted, math, prose};
use crate::solve::guess::{Guess, Pattern, differences, guess, ratios};
use crate::syntax::{self, Diagnostic, Expr, SequenceName, Source};
use crate::views::Offer;
use crate::views::error::InputError;
use crate::views::reader::Reader;

const READING_WORK: u64 = 20 * MILLION;
/// With fewer, even a rule of order 2 cannot be confirmed.
const ENOUGH_TERMS: usize = 8;
/// How many terms the table has, and how many rows of differences at most.
const COLUMNS: usize = 8;
const MOST_DIFFERENCES: usize = 6;
/// In characters, of a cell.
const ROOM: usize = 9;

/// A list that was typed, with the rule that it suggests.
pub(super) struct Guessed {
    pub(super) guess: Guess,
    terms: Vec<Value>,
    first: i64,
}

/// If a list of terms was typed, the rule that they suggest.
pub(super) fn read(reader: &mut Reader, first: Option<i64>) -> Option<Option<Guessed>> {
    let mut name = None;
    let (terms, first) = if let Some(list) = reader.read("rule", read_terms)? {
        reader.remark_on(&list);
        let terms = reader.attempt("rule", |_, budget| list.values(budget))?;
        (terms, list.first_index().or(first).unwrap_or(0))
    } else if let Some(stated) = StatedTerms::of(&reader.scene.text("rule")) {
        name = Some(stated.name);
        (stated.terms, stated.first)
    } else {
        return Some(None);
    };
    reader.form.search = oeis_query(terms.iter().map(Value::to_integer));
    let mut guessed = reader.attempt("rule", |_, budget| Guessed::of(terms, first, budget))?;
    if let Some(name) = name {
        guessed.guess.rule.sequences[0] = name;
    }
    let scene = reader
        .scene
        .clone()
        .with(
            "rule",
            guessed.guess.rule.to_typed_text(reader.scene.notation()),
        )
        .without(&["first"]);
    reader.form.notes.push(guessed.note());
    reader.form.offer = Some(Offer {
        remark: "You typed terms, so the rule is a guess.".to_owned(),
        action: "Make it the rule".to_owned(),
        scene,
    });
    Some(Some(guessed))
}

/// A list with its indices: a₁ = 3, a₂ = 7, a₃ = 11.
struct StatedTerms {
    name: SequenceName,
    first: i64,
    terms: Vec<Value>,
}

impl StatedTerms {
    /// `None` for any other text, whose faults are found when it is read as a rule.
    fn of(text: &str) -> Option<Self> {
        let budget = &Budget::new(READING_WORK);
        let mut definition = syntax::rule::parse(&Source::new(text), &[], budget).ok()?;
        if !definition.cases.is_empty()
            || definition.generating_function.is_some()
            || definition.sequences.len() > 1
        {
            return None;
        }
        let number = |expr: &Expr| value_of(expr, &[], budget).ok();
        let mut terms = BTreeMap::new();
        for stated in &definition.values {
            let index: i32 = number(stated.term.term_index()?)?.to_whole()?;
            terms.insert(i64::from(index), number(&stated.value)?);
        }
        let first = *terms.keys().next()?;
        let is_in_a_row = terms
            .keys()
            .copied()
            .eq((first..).take(definition.values.len()));
        is_in_a_row.then(|| Self {
            name: definition.sequences.remove(0),
            first,
            terms: terms.into_values().collect(),
        })
    }
}

impl Guessed {
    fn of(terms: Vec<Value>, first: i64, budget: &Budget) -> Result<Self, Diagnostic> {
        if terms.iter().any(|term| term.as_rational().is_none()) {
            return Err(InputError::IrrationalTerms.into());
        }
        match guess(&terms, first, budget) {
            Some(guess) => Ok(Self {
                guess,
                terms,
                first,
            }),
            None if terms.len() < ENOUGH_TERMS => Err(InputError::TooFewTerms.into()),
            None => Err(InputError::NoRuleFound(terms.len()).into()),
        }
    }

    fn note(&self) -> String {
        let confirming = self.guess.confirming;
        format!(
            "This rule is a guess. It fits all {} terms, and {} beyond those that fix it {} it.",
            self.terms.len(),
            counted(confirming, "term", "terms"),
            if confirming == 1 {
                "confirms"
            } else {
                "confirm"
            }
        )
    }

    /// The table of differences, and what is to be seen in it.
    pub(super) fn section(
        &self,
        name: &SequenceName,
        notation: Notation,
        budget: &Budget,
    ) -> Option<Section> {
        let row = |heading: Math, skipped: usize, values: &[Value]| {
            let cells = values
                .iter()
                .map(|value| prose!("$#$", notation.brief(value, ROOM)));
            let cells = std::iter::repeat_n(Prose::default(), skipped)
                .chain(cells)
                .take(COLUMNS);
            [prose!("$#$", heading)]
                .into_iter()
                .chain(cells)
                .collect::<Vec<_>>()
        };
        let mut rows = vec![row(name.at('n'), 0, &self.terms)];
        let depth = match self.guess.pattern {
            Pattern::Polynomial(degree) => degree.clamp(1, MOST_DIFFERENCES),
            _ => 2,
        };
        let mut values = self.terms.clone();
        for order in 1..=depth.min(self.terms.len() - 1) {
            values = differences(&values, budget).ok()?;
            rows.push(row(
                if order == 1 {
                    math!("Δ")
                } else {
                    math!("Δ^#", order)
                },
                order,
                &values,
            ));
        }
        if matches!(self.guess.pattern, Pattern::Geometric | Pattern::Ratios) {
            rows.push(row(
                math!(r"\text{ratio}"),
                1,
                &ratios(&self.terms, budget).ok()?,
            ));
        }
        let indices = (self.first..)
            .take(self.terms.len().min(COLUMNS))
            .map(|index| prose!("$#$", index));
        let table = Table {
            head: [prose!("$n$")].into_iter().chain(indices).collect(),
            rows,
        };
        let blocks = [
            Block::Table(table),
            Block::Text(observation(self.guess.pattern)),
        ];
        let caveat = prose!("No list proves a rule: it could go on in any way.");
        Some(
            Section::new(
                Importance::Working,
                "Differences",
                prose!("where the guess comes from"),
                blocks,
            )
            .with_caveats([caveat]),
        )
    }
}

fn observation(pattern: Pattern) -> Prose {
    match pattern {
        Pattern::Polynomial(0) => prose!("The terms do not change."),
        Pattern::Polynomial(1) => {
            prose!("The differences are constant, as in an arithmetic sequence.")
        }
        Pattern::Polynomial(degree) => prose!(
            "The terms are those of a polynomial of degree #, whose row $Δ^#$ is constant.",
            degree,
            degree
        ),
        Pattern::Geometric => prose!("The ratios are constant, as in a geometric sequence."),
        Pattern::Ratios => prose!("The ratios follow a simple formula in $n$."),
        Pattern::SumOfEarlier(count) => prose!("Each term is the sum of the # before it.", count),
        Pattern::Fractions => prose!(
            "Apart from their signs, the numerators follow a polynomial, and so do the
            denominators."
        ),
        Pattern::Alternating => prose!("The signs take turns, and the sizes follow a polynomial."),
        Pattern::Linear => {
            prose!("No row is constant. The rule is the shortest linear one that fits.")
        }
    }
}
