//! The picture of a vector: one pass over its graph makes a pattern.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::convert::Infallible;
use std::ops::Range;

use num_bigint::BigUint;

use super::lens::{Effect, Lens};
use super::pattern::{Part, Pattern};
use crate::algebra::{Budget, Size};
use crate::markup::Ink;
use crate::vector::{Blocks, Coefficients, Entrywise, Label, Measure, NodeId, Operation, Vector};

/// A run of its own takes as much memory as this many single entries.
const SHORTEST_RUN: usize = 12;

/// `None` for entries that no coefficient in sight has touched. Neighbours of that kind become one
/// run.
type Look = Option<Part>;

/// A list of parts, which many concatenations may share, and which of their entries are drawn.
type PartsKey = (*const Vector, Measure);

pub(super) struct Derivation<'a> {
    lens: &'a Lens,
    measure: Measure,
    pub(super) pattern: Pattern,
    /// The labels in sight, unless two of them have one ink.
    pub(super) legend: Option<Vec<Label>>,
    /// Whether every size in the pattern is that of a real number.
    pub(super) is_real: bool,
    /// False once some entries were too much work.
    pub(super) is_complete: bool,
    nodes: BTreeMap<NodeId, Look>,
    parts: BTreeMap<PartsKey, Box<[Look]>>,
    stretches: BTreeMap<(PartsKey, usize, usize), Look>,
    singles: Budget,
}

impl<'a> Derivation<'a> {
    pub(super) fn new(lens: &'a Lens, measure: Measure) -> Self {
        Self {
            lens,
            measure,
            pattern: Pattern::default(),
            legend: Some(Vec::new()),
            is_real: true,
            is_complete: true,
            nodes: BTreeMap::new(),
            parts: BTreeMap::new(),
            stretches: BTreeMap::new(),
            singles: Budget::new(Vector::SINGLES_WORK),
        }
    }

    pub(super) fn root(&mut self, vector: &Vector) -> Part {
        let length = vector.count(self.measure);
        if *length == BigUint::ZERO {
            return self.pattern.join([]);
        }
        let this = RefCell::new(&mut *self);
        let Ok(()) = vector.bottom_up::<Infallible>(
            |vector| this.borrow().nodes.contains_key(&vector.id()),
            |vector, need| this.borrow().operands(vector, need),
            |vector| {
                let look = this.borrow_mut().node(vector);
                this.borrow_mut().nodes.insert(vector.id(), look);
                Ok(())
            },
        );
        self.solid(self.nodes[&vector.id()], || length.clone())
    }

    /// A zero that is hidden is left out by the node above it. Its own look stays whole, since a
    /// forcing term may yet be added to it.
    fn measure_of(&self, vector: &Vector) -> Measure {
        if *vector.count(self.measure) == BigUint::ZERO {
            Measure::All
        } else {
            self.measure
        }
    }

    fn key(&self, vector: &Vector, blocks: &Blocks) -> PartsKey {
        (blocks.parts().as_ptr(), self.measure_of(vector))
    }

    fn operands<'v>(&self, vector: &'v Vector, need: &mut dyn FnMut(&'v Vector)) {
        match vector.operation() {
            Operation::Concatenation(blocks)
                if !self.parts.contains_key(&self.key(vector, blocks)) =>
            {
                blocks.parts().iter().for_each(need);
            }
            Operation::Kronecker { left, right, .. } => [left, right].into_iter().for_each(need),
            Operation::Entrywise(entrywise) if !matches!(self.lens, Lens::Values) => {
                need(&entrywise.inner)
            }
            _ => {}
        }
    }

    fn solid(&mut self, look: Look, length: impl FnOnce() -> BigUint) -> Part {
        look.unwrap_or_else(|| self.pattern.run(self.lens.filler(), length()))
    }

    fn node(&mut self, vector: &Vector) -> Look {
        if self.measure_of(vector) != self.measure && !vector.is_single() {
            return None;
        }
        match vector.operation() {
            Operation::Ones => None,
            Operation::Concatenation(blocks) => {
                self.concatenation(blocks, self.key(vector, blocks))
            }
            Operation::Kronecker { left, right, inks } => {
                let factors = [left, right].map(|factor| {
                    (
                        self.nodes[&factor.id()],
                        factor.count(self.measure_of(factor)),
                    )
                });
                factors[0].0.or(factors[1].0)?;
                let [left, right] =
                    factors.map(|(look, length)| self.solid(look, || length.clone()));
                Some(self.pattern.kronecker(left, right, *inks))
            }
            Operation::Entrywise(entrywise) => self.entrywise(vector, entrywise),
        }
    }

    fn concatenation(&mut self, blocks: &Blocks, key: PartsKey) -> Look {
        let measure = key.1;
        if !self.parts.contains_key(&key) {
            let look = |part: &Vector| {
                self.nodes[&part.id()].filter(|_| *part.count(measure) != BigUint::ZERO)
            };
            self.parts
                .insert(key, blocks.parts().iter().map(look).collect());
        }
        let all = 0..blocks.parts().len();
        let shown = blocks
            .coefficients()
            .filter(|(row, _)| self.lens.shows_factors(&***row));
        let minds_zeros = measure == Measure::Nonzero || shown.is_some() && self.lens.shows_zeros();
        let stretches = if minds_zeros {
            blocks.support()
        } else {
            std::slice::from_ref(&all)
        };
        let mut pieces = Pieces::default();
        let mut done = 0;
        for stretch in stretches.iter().chain([&(all.end..all.end)]) {
            if measure == Measure::All && done < stretch.start {
                let zeros = self
                    .pattern
                    .run(Ink::Zero, blocks.count(done..stretch.start, measure));
                pieces.push(self, Some(zeros), BigUint::default);
            }
            match shown {
                _ if stretch.is_empty() => {}
                Some((row, first)) => {
                    self.scale(blocks, key, stretch.clone(), (&**row, first), &mut pieces)
                }
                None => {
                    let look = self.stretch(blocks, key, stretch.clone());
                    pieces.push(self, look, || blocks.count(stretch.clone(), measure));
                }
            }
            done = stretch.end;
        }
        pieces.finish(self)
    }

    /// Neighbouring parts, unscaled. A stretch is made of aligned ones whose lengths are powers of
    /// two, which the thousands of stretches of one long list share.
    fn stretch(&mut self, blocks: &Blocks, key: PartsKey, parts: Range<usize>) -> Look {
        if parts.len() == 1 {
            return self.parts[&key][parts.start];
        }
        if let Some(&known) = self.stretches.get(&(key, parts.start, parts.end)) {
            return known;
        }
        let mut pieces = Pieces::default();
        if parts.len() == blocks.parts().len() {
            for (at, look) in self.parts[&key].clone().into_iter().enumerate() {
                pieces.push(self, look, || blocks.count(at..at + 1, key.1));
            }
        } else {
            let mut start = parts.start;
            while start < parts.end {
                let room = (parts.end - start).min(parts.len() - 1);
                let aligned = start..start + (1 << start.trailing_zeros().min(room.ilog2()));
                start = aligned.end;
                let look = self.stretch(blocks, key, aligned.clone());
                pieces.push(self, look, || blocks.count(aligned, key.1));
            }
        }
        let look = pieces.finish(self);
        self.stretches.insert((key, parts.start, parts.end), look);
        look
    }

    /// Neighbouring parts, each under its coefficient.
    fn scale(
        &mut self,
        blocks: &Blocks,
        key: PartsKey,
        parts: Range<usize>,
        (row, first): (&dyn Coefficients, usize),
        pieces: &mut Pieces,
    ) {
        let looks = self.parts[&key][parts.clone()].iter().zip(parts);
        let scaled: Vec<_> = looks
            .map(|(&look, at)| (at, look, self.lens.effect(row, first + at)))
            .collect();
        for group in scaled.chunk_by(|one, next| one.1.or(next.1).is_none() && one.2 == next.2) {
            let (at, look, effect) = group[0];
            let length = || blocks.count(at..at + group.len(), key.1);
            let look = (effect != Effect::NONE)
                .then(|| {
                    group
                        .iter()
                        .take(2)
                        .for_each(|(at, ..)| self.note(row.label(first + at)));
                    let part = self.solid(look, length);
                    self.affected(part, effect)
                })
                .or(look);
            pieces.push(self, look, length);
        }
    }

    fn affected(&mut self, part: Part, effect: Effect) -> Part {
        let part = effect.ink.map_or(part, |ink| part.inked(ink));
        match effect.size {
            Size::Zero => self.pattern.blank(part),
            Size::Real(gain) => part.gained(gain),
            Size::Unknown => {
                self.is_real = false;
                part
            }
        }
    }

    fn note(&mut self, label: Label) {
        if let Some(legend) = &mut self.legend {
            match legend.iter().find(|known| known.ink == label.ink) {
                None => legend.push(label),
                Some(known) if *known != label => self.legend = None,
                Some(_) => {}
            }
        }
    }

    fn entrywise(&mut self, vector: &Vector, entrywise: &Entrywise) -> Look {
        let factors = entrywise.factors.as_deref();
        let addends = entrywise.addends.as_deref();
        if let Lens::Values = self.lens {
            let row = addends.or(factors)?;
            let sizes = vector.listed_sizes(&self.singles);
            self.is_complete &= sizes.is_some();
            let size = |at: usize| sizes.map_or(Size::Unknown, |sizes| sizes[at]);
            let is_hidden = self.measure_of(vector) == Measure::Nonzero;
            let effects = (0..row.count()).map(|at| Effect {
                ink: row.label(at).ink,
                size: size(at),
            });
            return Some(
                self.cells(effects.filter(|effect| !is_hidden || effect.size != Size::Zero)),
            );
        }
        let shown = factors
            .filter(|row| self.lens.shows_factors(*row))
            .or(addends.filter(|row| self.lens.shows_addends(*row)));
        let Some(row) = shown else {
            return self.nodes[&entrywise.inner.id()];
        };
        (0..row.count()).for_each(|at| self.note(row.label(at)));
        let lens = self.lens;
        let effect = |at| match row.size(at) {
            Size::Zero => Effect {
                ink: None,
                size: Size::Zero,
            },
            _ => lens.effect(row, at),
        };
        Some(self.cells((0..row.count()).map(effect)))
    }

    /// Entries that come one by one. Many equal neighbours share a run.
    fn cells(&mut self, effects: impl Iterator<Item = Effect>) -> Part {
        let unit = self.pattern.run(Ink::Filler, 1u8);
        let mut effects = effects.peekable();
        let mut parts = Vec::new();
        while let Some(effect) = effects.next() {
            let count = 1 + std::iter::from_fn(|| effects.next_if_eq(&effect)).count();
            if count < SHORTEST_RUN {
                parts.extend(std::iter::repeat_n(self.affected(unit, effect), count));
            } else {
                let run = self.pattern.run(Ink::Filler, count);
                parts.push(self.affected(run, effect));
            }
        }
        self.pattern.join(parts)
    }
}

/// The parts of a join, as they come.
#[derive(Default)]
struct Pieces {
    parts: Vec<Part>,
    /// How many untouched entries have come since the last part.
    untouched: BigUint,
}

impl Pieces {
    fn push(&mut self, derivation: &mut Derivation, look: Look, length: impl FnOnce() -> BigUint) {
        match look {
            None => self.untouched += length(),
            Some(part) => {
                self.end_run(derivation);
                self.parts.push(part);
            }
        }
    }

    fn end_run(&mut self, derivation: &mut Derivation) {
        if self.untouched != BigUint::ZERO {
            self.parts
                .push(derivation.solid(None, || std::mem::take(&mut self.untouched)));
        }
    }

    fn finish(mut self, derivation: &mut Derivation) -> Look {
        (!self.parts.is_empty()).then(|| {
            self.end_run(derivation);
            derivation.pattern.join(self.parts)
        })
    }
}
