//! The vectors of a rule, and their rows.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::algebra::{ArithmeticError, Budget, MILLION, Value, integer};
use crate::document::{Band, Follow, Layout, Panel, Row};
use crate::eval::TermId;
use crate::markup::{Ink, prose};
use crate::model::{Part, StepError, Summand, System, Unfolding};
use crate::strip::{Lens, Strip};
use crate::syntax::SequenceName;
use crate::vector::{self, Measure, Vector};
use crate::views::collect::{Choice, Collection};
use crate::views::wording::sub;

/// Enough for some 70,000 summands.
const UNFOLDING_WORK: u64 = 300 * MILLION;
/// A table has so many cells that their strips would hold up each key press.
const UNFOLDING_WORK_OF_CELL: u64 = 30 * MILLION;
/// How many steps a small example may have.
const FEW_STEPS: i64 = 6;

/// A rule lifted from numbers to vectors.
pub(in crate::views::recurrence) struct Lift {
    pub(in crate::views::recurrence) unfolding: Rc<Unfolding>,
    pub(super) vectors: BTreeMap<TermId, Vector>,
}

pub(super) enum NoLift {
    Step(StepError),
    TooLarge,
}

impl Lift {
    pub(super) fn of(system: &System, last: TermId) -> Result<Self, NoLift> {
        let work = if system.has_table() {
            UNFOLDING_WORK_OF_CELL
        } else {
            UNFOLDING_WORK
        };
        let unfolding = Unfolding::of(system, last, &Budget::new(work)).map_err(|error| {
            if error.is(ArithmeticError::OutOfWork) || error.is(ArithmeticError::TooLarge) {
                NoLift::TooLarge
            } else {
                NoLift::Step(error)
            }
        })?;
        let vectors = vector::rule::vectors(&unfolding).map_err(|_| NoLift::TooLarge)?;
        Ok(Self {
            unfolding: Rc::new(unfolding),
            vectors,
        })
    }

    /// The last of a sequence's first few terms before one that has a step and at most this many
    /// entries.
    pub(super) fn small(system: &System, before: TermId, most_entries: u32) -> Option<Self> {
        let first = system.after_stated();
        let lifts = (first..before.index.n.min(first + FEW_STEPS))
            .map(|n| Self::of(system, TermId::new(before.sequence, n)))
            // A rule with gaps goes on after them.
            .filter(|lift| !matches!(lift, Err(NoLift::Step(error)) if error.is_gap()))
            .map_while(Result::ok);
        lifts
            .take_while(|lift| *lift.main().length() <= most_entries.into())
            .last()
    }

    /// The one for a walk-through, in which every entry can be read.
    pub(in crate::views::recurrence) fn taught(system: &System, sequence: usize) -> Option<Self> {
        let end = TermId::new(sequence, i64::MAX);
        Self::small(system, end, 16).or_else(|| Self::small(system, end, 64))
    }

    /// `None` unless it is of one sequence, all steps are alike, and they follow the starting
    /// values without a gap.
    pub(super) fn collection(&self, system: &System) -> Option<Collection> {
        if system.is_coupled() || system.has_table() {
            return None;
        }
        let unfolding = &self.unfolding;
        let choices = |(term, summands): (&TermId, &Vec<Summand>)| {
            let choice = |summand: &Summand| {
                let lag = match summand.factors[..] {
                    [] => None,
                    [Part::Term(earlier)] => {
                        Some(usize::try_from(term.index.n - earlier.index.n).ok()?)
                    }
                    _ => return None,
                };
                Some(Choice {
                    lag,
                    coefficient: summand.coefficient.clone(),
                })
            };
            summands.iter().map(choice).collect::<Option<Vec<Choice>>>()
        };
        let common = choices(unfolding.steps.last_key_value()?)?;
        let first_step = system.after_stated();
        unfolding
            .steps
            .iter()
            .all(|step| step.0.index.n >= first_step && choices(step).as_ref() == Some(&common))
            .then_some(())?;
        let order = common.iter().filter_map(|choice| choice.lag).max()?;
        let starts: Vec<Value> = (1..=order as i64)
            .map(|back| system.stated((first_step - back).into()).cloned())
            .collect::<Option<_>>()?;
        Collection::new(
            self.main(),
            common,
            &starts,
            (unfolding.last.index.n + 1 - first_step) as usize,
            0,
        )
    }

    pub(in crate::views::recurrence) fn main(&self) -> &Vector {
        &self.vectors[&self.unfolding.last]
    }
}

#[derive(Clone)]
pub(super) struct RuleRows {
    /// Of each sequence.
    names: Rc<[String]>,
    unfolding: Rc<Unfolding>,
    strips: Rc<BTreeMap<TermId, Strip>>,
}

impl RuleRows {
    pub(super) fn new(system: &System, lift: &Lift, measure: Measure) -> Self {
        // Two words may start with the same letter.
        let name = |name: &SequenceName| {
            if system.is_coupled() {
                name.word.clone()
            } else {
                name.letter().to_string()
            }
        };
        let vectors: Vec<Vector> = lift.vectors.values().cloned().collect();
        let strips = lift
            .vectors
            .keys()
            .copied()
            .zip(Strip::all(&vectors, &Lens::Values, measure));
        Self {
            names: system.names().iter().map(name).collect(),
            unfolding: Rc::clone(&lift.unfolding),
            strips: Rc::new(strips.collect()),
        }
    }

    fn main(&self) -> &Strip {
        &self.strips[&self.unfolding.last]
    }

    pub(super) fn vector(&self, term: TermId) -> Row {
        let index = match term.index.k {
            Some(k) => format!("{},{k}", term.index.n),
            None => term.index.n.to_string(),
        };
        Row::of_vector(
            sub(&self.names[term.sequence], index),
            self.strips[&term].clone(),
        )
        .within(self.main().vector())
    }

    /// Of the step to an index, or of the starting values.
    pub(super) fn layer(&self, index: Option<i64>) -> Row {
        let step = index.map_or(0, |index| self.unfolding.step_of(index));
        let name = index.map_or("start".to_owned(), |index| {
            let word = if self.unfolding.last.index.k.is_some() {
                "row"
            } else {
                "step"
            };
            format!("{word} {index}").replace('-', "−")
        });
        Row::new(
            name,
            self.main().through(&Lens::Layer {
                step,
                filler: Ink::Filler,
            }),
        )
        .with_entries_of_step(step)
    }

    pub(super) fn layers(&self) -> Vec<Option<i64>> {
        let start = (!self.unfolding.starts.is_empty()).then_some(None);
        start
            .into_iter()
            .chain(self.unfolding.step_indices().into_iter().map(Some))
            .collect()
    }

    /// For each term in turn, log₂ of the greatest length up to it.
    fn reach(&self) -> BTreeMap<TermId, f64> {
        let mut most = 0.0;
        let grow = |(&term, strip): (&TermId, &Strip)| {
            most = integer::log2(strip.length()).max(most);
            (term, most)
        };
        self.strips.iter().map(grow).collect()
    }

    pub(super) fn layout(self) -> Layout {
        let main = self.vector(self.unfolding.last);
        let indices: Vec<TermId> = self.strips.keys().copied().collect();
        let layers = self.layers();
        let reach = self.reach();
        let up_to = |index: i64| {
            reach
                .range(..TermId::new(0, index + 1))
                .next_back()
                .map_or(0.0, |(_, &most)| most)
        };
        let grain = Follow::Grain(
            layers
                .iter()
                .map(|index| index.map_or(0.0, up_to))
                .collect(),
        );
        let reach = Follow::Reach(reach.into_values().collect());
        let note = if self.unfolding.is_linear() {
            prose!("each row joins earlier rows, scaled, and sums to its term")
        } else {
            prose!("a sum puts rows side by side; a product pairs each entry with each")
        };
        let rows = self.clone();
        let vectors = Band::new(0..indices.len(), move |at| rows.vector(indices[at]));
        let layers = Band::new(0..layers.len(), move |at| self.layer(layers[at]));
        let layers = Panel::layers(
            prose!("each row holds the coefficients of one step; multiply down a column"),
            vec![layers],
            grain,
            &main,
        );
        Layout::new(main, vec![Panel::recursion(note, vectors, reach), layers])
    }
}
