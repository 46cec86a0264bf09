//! The vectors of a rule, and their rows.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::algebra::{ArithmeticError, Budget, MILLION, Value, integer};
use crate::document::{Band, Follow, Layout, Panel, Row};
use crate::markup::{Ink, prose};
use crate::model::{Part, Rule, StepError, Summand, Unfolding};
use crate::strip::{Lens, Strip};
use crate::vector::{self, Measure, Vector};
use crate::views::collect::{Choice, Collection};
use crate::views::wording::sub;

/// Enough for some 70,000 summands.
const UNFOLDING_WORK: u64 = 300 * MILLION;
/// How many steps a small example may have.
const FEW_STEPS: i64 = 6;

/// A rule lifted from numbers to vectors.
pub(super) struct Lift {
    pub(super) unfolding: Rc<Unfolding>,
    pub(super) vectors: BTreeMap<i64, Vector>,
}

pub(super) enum NoLift {
    Step(StepError),
    TooLarge,
}

impl Lift {
    pub(super) fn of(rule: &Rule, n: i64) -> Result<Self, NoLift> {
        let unfolding = Unfolding::of(rule, n, &Budget::new(UNFOLDING_WORK)).map_err(|error| {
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

    /// The last of the first few, before `n`, that has a step and at most this many entries.
    pub(super) fn small(rule: &Rule, n: i64, most_entries: u32) -> Option<Self> {
        let lifts = (rule.after_stated()..n.min(rule.after_stated() + FEW_STEPS))
            .map(|n| Self::of(rule, n))
            // A rule with gaps goes on after them.
            .filter(|lift| !matches!(lift, Err(NoLift::Step(error)) if error.is_gap()))
            .map_while(Result::ok);
        lifts
            .take_while(|lift| *lift.main().length() <= most_entries.into())
            .last()
    }

    /// The one for a walk-through, in which every entry can be read.
    pub(super) fn taught(rule: &Rule) -> Option<Self> {
        Self::small(rule, i64::MAX, 16).or_else(|| Self::small(rule, i64::MAX, 64))
    }

    /// `None` unless all steps are alike, and follow the starting values without a gap.
    pub(super) fn collection(&self, rule: &Rule) -> Option<Collection> {
        let unfolding = &self.unfolding;
        let choices = |(index, summands): (&i64, &Vec<Summand>)| {
            let choice = |summand: &Summand| {
                let lag = match summand.factors[..] {
                    [] => None,
                    [Part::Term(earlier)] => Some(usize::try_from(index - earlier).ok()?),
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
        let first_step = rule.after_stated();
        unfolding
            .steps
            .iter()
            .all(|step| *step.0 >= first_step && choices(step).as_ref() == Some(&common))
            .then_some(())?;
        let order = common.iter().filter_map(|choice| choice.lag).max()?;
        let starts: Vec<Value> = (1..=order as i64)
            .map(|back| rule.stated(first_step - back).cloned())
            .collect::<Option<_>>()?;
        Collection::new(
            self.main(),
            common,
            &starts,
            (unfolding.last + 1 - first_step) as usize,
            0,
        )
    }

    pub(super) fn main(&self) -> &Vector {
        &self.vectors[&self.unfolding.last]
    }
}

#[derive(Clone)]
pub(super) struct RuleRows {
    letter: char,
    unfolding: Rc<Unfolding>,
    strips: Rc<BTreeMap<i64, Strip>>,
}

impl RuleRows {
    pub(super) fn new(rule: &Rule, lift: &Lift, measure: Measure) -> Self {
        let vectors: Vec<Vector> = lift.vectors.values().cloned().collect();
        let strips = lift
            .vectors
            .keys()
            .copied()
            .zip(Strip::all(&vectors, &Lens::Values, measure));
        Self {
            letter: rule.name().letter(),
            unfolding: Rc::clone(&lift.unfolding),
            strips: Rc::new(strips.collect()),
        }
    }

    fn main(&self) -> &Strip {
        &self.strips[&self.unfolding.last]
    }

    pub(super) fn vector(&self, index: i64) -> Row {
        Row::of_vector(sub(self.letter, index), self.strips[&index].clone())
            .within(self.main().vector())
    }

    /// Of the step to an index, or of the starting values.
    pub(super) fn layer(&self, index: Option<i64>) -> Row {
        let step = index.map_or(0, |index| self.unfolding.step_of(index));
        let name = index.map_or("start".to_owned(), |index| {
            format!("step {index}").replace('-', "−")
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
            .chain(self.unfolding.steps.keys().copied().map(Some))
            .collect()
    }

    /// log₂ of the greatest length up to each of some indices.
    fn reach(&self, indices: impl Iterator<Item = Option<i64>>) -> Vec<f64> {
        let grow = |most: &mut f64, index: Option<i64>| {
            *most =
                most.max(index.map_or(0.0, |index| integer::log2(self.strips[&index].length())));
            Some(*most)
        };
        indices.scan(0.0, grow).collect()
    }

    pub(super) fn layout(self) -> Layout {
        let main = self.vector(self.unfolding.last);
        let indices: Vec<i64> = self.strips.keys().copied().collect();
        let layers = self.layers();
        let reach = Follow::Reach(self.reach(indices.iter().copied().map(Some)));
        let grain = Follow::Grain(self.reach(layers.iter().copied()));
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
