//! With constant coefficients, chains that take each summand equally often have equal products.
//! Collecting them turns a strip into a sum of multinomial coefficients.

use std::rc::Rc;

use num_bigint::BigUint;

use crate::algebra::{Budget, MILLION, Result, Value, integer};
use crate::document::{Band, Follow, Layout, Panel, Row, Step};
use crate::link::Scene;
use crate::markup::{Ink, Math, Prose, math, prose, value};
use crate::strip::{Lens, Strip};
use crate::vector::{Label, Listed, Measure, Vector};

pub(super) const COLLECT: (&str, &str) = ("collect", "Collect");

const COLLECTING_WORK: u64 = 200 * MILLION;
const BLOCK_COST: u64 = 20_000;
const WRITTEN_BLOCKS: usize = 8;
/// The search goes one level deep for each.
const MOST_CHOICES: usize = 24;

/// One summand of the rule.
#[derive(Clone, PartialEq)]
pub(super) struct Choice {
    /// `None` for the forcing term.
    pub(super) lag: Option<usize>,
    pub(super) coefficient: Value,
}

/// The chains that differ only in the order of their steps.
struct Block {
    /// How often each summand is taken in any order.
    counts: Vec<usize>,
    /// The summand that has to come last, if one does.
    last: Option<usize>,
    size: BigUint,
    /// The product of each chain.
    entry: Value,
}

pub(super) struct Collection {
    main: Vector,
    choices: Vec<Choice>,
    steps: usize,
    start_step: usize,
    blocks: Vec<Block>,
    /// The entries of the main vector, block by block.
    collected: Vector,
    parts: Vec<Vector>,
}

/// The ways to make up `total` from the lags, as how often each is taken.
fn partitions(lags: &[Option<usize>], total: usize, budget: &Budget) -> Option<Vec<Vec<usize>>> {
    let Some((last, others)) = lags.split_last() else {
        return Some(vec![Vec::new(); usize::from(total == 0)]);
    };
    let mut all = Vec::new();
    // The first lag takes all that is left, or nothing fits.
    let most = last.map_or(0, |lag| total / lag);
    for count in if others.is_empty() { most } else { 0 }..=most {
        budget.charge(BLOCK_COST / 10).ok()?;
        let found = partitions(others, total - count * last.unwrap_or(0), budget)?;
        all.extend(
            found
                .into_iter()
                .map(|counts| [counts, vec![count]].concat()),
        );
    }
    Some(all)
}

impl Collection {
    /// `starts` go from the last starting value back, and `steps` terms follow them. The main
    /// vector has its starting values in the step `start_step`. `None` if there are too many
    /// blocks.
    pub(super) fn new(
        main: &Vector,
        choices: Vec<Choice>,
        starts: &[Value],
        steps: usize,
        start_step: usize,
    ) -> Option<Self> {
        let budget = &Budget::new(COLLECTING_WORK);
        let lags: Vec<Option<usize>> = choices.iter().map(|choice| choice.lag).collect();
        (lags.len() <= MOST_CHOICES).then_some(())?;
        // Each ending: how far the free steps go, the summand after them, and the starting value.
        let mut endings = vec![(steps, None, &starts[0])];
        for (at, lag) in lags.iter().enumerate() {
            match *lag {
                Some(lag) => endings.extend((1..lag).filter_map(|back| {
                    Some(((steps + back).checked_sub(lag)?, Some(at), &starts[back]))
                })),
                None => {
                    endings.extend((0..steps).rev().map(|reach| (reach, Some(at), &Value::ONE)))
                }
            }
        }
        let mut blocks = Vec::new();
        for (reach, last, start) in endings {
            for counts in partitions(&lags, reach, budget)? {
                blocks.push(Block::new(&choices, counts, last, start, budget).ok()?);
            }
        }
        let part = |(at, block): (usize, &Block)| {
            let entry = Label::unnamed(Ink::alternating(at)).with(&block.entry);
            Vector::concatenation([Vector::ones(block.size.clone())])
                .scaled_blockwise(Listed::new([entry]))
        };
        let parts: Vec<Vector> = blocks.iter().enumerate().map(part).collect();
        let collected = Vector::concatenation(parts.clone());
        Some(Self {
            main: main.clone(),
            choices,
            steps,
            start_step,
            blocks,
            collected,
            parts,
        })
    }

    /// The first place of the block that an entry of the main vector goes into.
    fn place_of(&self, index: &BigUint) -> Option<BigUint> {
        let factors = self.main.factors(index, &Budget::new(MILLION)).ok()?.main;
        let mut taken: Vec<usize> = factors
            .iter()
            .filter(|factor| factor.step != self.start_step)
            .map(|factor| factor.at)
            .collect();
        let reach: Option<usize> = taken.iter().map(|&at| self.choices[at].lag).sum();
        let last = if reach == Some(self.steps) {
            None
        } else {
            taken.pop()
        };
        let counts: Vec<usize> = (0..self.choices.len())
            .map(|choice| taken.iter().filter(|&&at| at == choice).count())
            .collect();
        let number = self
            .blocks
            .iter()
            .position(|block| block.last == last && block.counts == counts)?;
        Some(self.blocks[..number].iter().map(|block| &block.size).sum())
    }

    /// The sum with its binomials, without the blocks of zeros.
    fn sum(&self) -> Prose {
        let mut blocks = self.blocks.iter().filter(|block| !block.entry.is_zero());
        let written: Vec<Math> = blocks
            .by_ref()
            .take(WRITTEN_BLOCKS)
            .map(|block| block.written(&self.choices))
            .collect();
        let more = blocks.next().map(|_| math!("⋯"));
        let mut terms = written.into_iter().chain(more);
        let first = prose!("$#$", terms.next().unwrap_or_else(|| math!("0")));
        terms.fold(first, |sum, next| prose!("# ${}+#$", sum, next))
    }

    fn rows(self: &Rc<Self>, measure: Measure) -> [Row; 2] {
        let strip = Strip::new(&self.collected, &Lens::Values, measure);
        let this = Rc::clone(self);
        let collected = Row::of_vector("sorted", strip.clone())
            .tied(move |index| this.place_of(index), |_| None);
        let sizes: Vec<String> = self
            .blocks
            .iter()
            .map(|block| value::whole(&block.size))
            .collect();
        let counts = Row::of_stretches("count", &strip, &self.parts, move |number, _| {
            vec![sizes[number].clone()]
        });
        [collected, counts.tied(|_| None, |_| None)]
    }

    pub(super) fn step(self, main: Row) -> Step {
        let text = prose!(
            "Chains that take the same steps in another order have the same product. Gather them,
            and count the orders: #.",
            self.sum()
        );
        Step::new(
            "Collect",
            text,
            [main].into_iter().chain(Rc::new(self).rows(Measure::All)),
        )
        .explaining(&["∑"])
    }
}

impl Block {
    fn new(
        choices: &[Choice],
        counts: Vec<usize>,
        last: Option<usize>,
        start: &Value,
        budget: &Budget,
    ) -> Result<Self> {
        budget.charge(BLOCK_COST)?;
        let mut size = BigUint::from(1u8);
        let mut entry = start.times(
            last.map_or(&Value::ONE, |at| &choices[at].coefficient),
            budget,
        )?;
        let mut placed = 0;
        for (choice, &count) in choices.iter().zip(&counts) {
            placed += count;
            size *= integer::binomial(placed as u64, count as u64, budget)?;
            entry = entry.times(&choice.coefficient.to_the(count, budget)?, budget)?;
        }
        Ok(Self {
            counts,
            last,
            size,
            entry: budget.keep(entry)?,
        })
    }

    fn written(&self, choices: &[Choice]) -> Math {
        let counts: Vec<usize> = self
            .counts
            .iter()
            .zip(choices)
            .filter(|(_, choice)| choice.lag.is_some())
            .map(|(&count, _)| count)
            .collect();
        let total: usize = counts.iter().sum();
        let entry = value::factor(&self.entry, 14);
        let orders = match counts[..] {
            [_] => return entry,
            [_, second] => math!(r"\binom##", total, second),
            _ => math!(
                r"\binom##",
                total,
                Math::separated(counts.iter().map(|count| math!("#", count)), ',')
            ),
        };
        if self.entry == Value::ONE {
            orders
        } else {
            math!("#·#", orders, entry)
        }
    }
}

impl Layout {
    /// With the panel that the switch asks for.
    pub(super) fn collecting(
        mut self,
        switches: &Scene,
        collection: impl FnOnce() -> Option<Collection>,
    ) -> Self {
        if !switches.is_on(COLLECT.0) {
            return self;
        }
        let measure = if self.main.strip.hides_zeros() {
            Measure::Nonzero
        } else {
            Measure::All
        };
        let mut rows = vec![self.main.clone()];
        let note = collection().map_or_else(
            || {
                prose!(
                    "needs constant coefficients, the order of the sum, and at most a few
                    thousand blocks"
                )
            },
            |collection| {
                let note = prose!("equal chains side by side: #", collection.sum());
                rows.extend(Rc::new(collection).rows(measure));
                note
            },
        );
        self.panels.insert(
            1,
            Panel::new(
                "collected",
                "Collected",
                note,
                vec![Band::of(rows)],
                Follow::Top,
            ),
        );
        self
    }
}
