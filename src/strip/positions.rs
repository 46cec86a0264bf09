//! A strip: a vector's look, and the positions at which its entries stand on screen.

use std::rc::Rc;

use num_bigint::BigUint;

use super::Lens;
use super::derive::Derivation;
use super::pattern::{Part, Pattern};
use super::place::{Cell, Opened, Place};
use crate::algebra::Magnitude;
use crate::markup::Ink;
use crate::vector::{Label, Measure, Vector};

#[derive(Clone)]
pub(crate) struct Strip {
    vector: Vector,
    /// Which entries have a position.
    measure: Measure,
    is_reversed: bool,
    pub(super) pattern: Rc<Pattern>,
    pub(super) root: Part,
    legend: Option<Rc<[Label]>>,
    is_real: bool,
    is_complete: bool,
}

impl Strip {
    /// The strips of vectors that are parts of one another. They share one pattern.
    pub(crate) fn all(vectors: &[Vector], lens: &Lens, measure: Measure) -> Vec<Self> {
        let mut derivation = Derivation::new(lens, measure);
        let roots: Vec<Part> = vectors
            .iter()
            .map(|vector| derivation.root(vector))
            .collect();
        let Derivation {
            pattern,
            legend,
            is_real,
            is_complete,
            ..
        } = derivation;
        let pattern = Rc::new(pattern);
        let legend = legend.map(Rc::from);
        let strip = |(vector, root): (&Vector, Part)| Self {
            vector: vector.clone(),
            measure,
            is_reversed: false,
            pattern: Rc::clone(&pattern),
            root,
            legend: legend.clone(),
            is_real,
            is_complete,
        };
        vectors.iter().zip(roots).map(strip).collect()
    }

    pub(crate) fn new(vector: &Vector, lens: &Lens, measure: Measure) -> Self {
        Self::all(std::slice::from_ref(vector), lens, measure).remove(0)
    }

    /// All entries of a vector, as they are.
    pub(crate) fn of(vector: &Vector) -> Self {
        Self::new(vector, &Lens::Values, Measure::All)
    }

    /// The same positions through another lens.
    pub(crate) fn through(&self, lens: &Lens) -> Self {
        Self {
            is_reversed: self.is_reversed,
            ..Self::new(&self.vector, lens, self.measure)
        }
    }

    /// The same positions in one ink.
    pub(crate) fn uniform(&self, ink: Ink) -> Self {
        let mut pattern = Pattern::default();
        let root = pattern.run(ink, self.length().clone());
        Self {
            pattern: Rc::new(pattern),
            root,
            ..self.clone()
        }
    }

    pub(crate) fn reversed(self) -> Self {
        Self {
            is_reversed: !self.is_reversed,
            ..self
        }
    }

    pub(crate) fn vector(&self) -> &Vector {
        &self.vector
    }

    pub(crate) fn hides_zeros(&self) -> bool {
        self.measure == Measure::Nonzero
    }

    /// The labels of the coefficients in sight, if their inks tell them apart.
    pub(crate) fn legend(&self) -> Option<&[Label]> {
        self.legend.as_deref()
    }

    /// Whether all entries are real numbers whose sizes the strip knows.
    pub(crate) fn is_real(&self) -> bool {
        self.is_real
    }

    /// False if some entries were too much work, and are drawn as if they were not zero.
    pub(crate) fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// The number of positions.
    pub(crate) fn length(&self) -> &BigUint {
        &self.pattern.node(self.root).length
    }

    /// The share of the positions whose entry is not zero.
    pub(crate) fn filled_share(&self) -> f64 {
        self.pattern.node(self.root).mix.filled
    }

    /// The index of the entry at a position.
    pub(crate) fn index_at(&self, position: &BigUint) -> Option<BigUint> {
        if position >= self.length() {
            return None;
        }
        let rank = if self.is_reversed {
            self.length() - 1u8 - position
        } else {
            position.clone()
        };
        if self.hides_zeros() {
            self.vector.nth_nonzero(&rank)
        } else {
            Some(rank)
        }
    }

    /// The positions `start .. end` of the entries `first ..= last`; none if they are all hidden.
    pub(crate) fn positions(&self, first: &BigUint, last: &BigUint) -> (BigUint, BigUint) {
        let [start, end] = [first.clone(), last + 1u8].map(|count| self.shown_among_first(count));
        if self.is_reversed {
            (self.length() - end, self.length() - start)
        } else {
            (start, end)
        }
    }

    /// How many of the vector's first entries have a position.
    pub(crate) fn shown_among_first(&self, count: BigUint) -> BigUint {
        if self.hides_zeros() {
            self.vector.nonzero_before(&count)
        } else {
            count
        }
    }

    /// The nearest position from this one on, in one direction, whose entry is not zero.
    pub(crate) fn nonzero_from(&self, position: &BigUint, forwards: bool) -> Option<BigUint> {
        let from = self.index_at(position)?;
        let search = if forwards == self.is_reversed {
            Vector::previous_nonzero
        } else {
            Vector::next_nonzero
        };
        search(&self.vector, &from).map(|found| self.positions(&found, &found).0)
    }

    /// The parts of a join in reading order.
    pub(super) fn ordered<'a>(
        &self,
        parts: &'a [Part],
    ) -> impl DoubleEndedIterator<Item = Part> + 'a {
        let is_reversed = self.is_reversed;
        (0..parts.len()).map(move |at| {
            parts[if is_reversed {
                parts.len() - 1 - at
            } else {
                at
            }]
        })
    }

    /// The inner place that holds a position, which then becomes the position in that place.
    /// A run has none, and gives its look instead.
    pub(super) fn enter(&self, place: &mut Place, position: &mut BigUint) -> Result<Place, Cell> {
        match self.pattern.open(place) {
            Opened::Run(cell) => Err(cell),
            Opened::Repeat(copy) => {
                *position %= &*self.pattern.length(&copy, copy.part);
                Ok(copy)
            }
            Opened::Join(parts) => {
                for part in self.ordered(parts) {
                    let length = self.pattern.length(place, part);
                    if *position < *length {
                        return Ok(place.inner(part));
                    }
                    *position -= &*length;
                }
                Err(Cell {
                    ink: Ink::Zero,
                    magnitude: Magnitude::default(),
                })
            }
        }
    }

    /// The look of the entry at a position.
    pub(crate) fn at(&self, position: &BigUint) -> Cell {
        let mut place = Place::from(self.root);
        let mut position = position.clone();
        loop {
            match self.enter(&mut place, &mut position) {
                Ok(inner) => place = inner,
                Err(cell) => return cell,
            }
        }
    }
}
