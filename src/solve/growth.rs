//! How fast a solution with constant coefficients grows: like its largest root whose coefficient
//! is not 0. Sizes are compared exactly or between bounds, root by root.

use std::cmp::Ordering;

use super::roots::{self, Disc};
use super::spectrum::Roots;
use crate::algebra::{Budget, Number, Value};

pub(crate) struct Root<'a> {
    pub(crate) disc: Disc,
    /// Those that it is one of.
    pub(crate) family: &'a Roots,
}

pub(crate) struct Growth<'a> {
    /// One of the largest.
    pub(crate) root: &'a Root<'a>,
    /// It holds the size of the largest, whichever root that is.
    pub(crate) size: Disc,
    /// The power of n beside it.
    pub(crate) power: usize,
    pub(crate) lead: Lead,
    /// Whether every root that occurs is known to lie inside the unit circle.
    pub(crate) tends_to_zero: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Lead {
    /// One root outgrows all others.
    Alone,
    /// Several have the same size and the same power of n.
    Shared,
    /// The rate is a bound, and no more is known.
    Undecided,
}

/// `None` if some cannot be told apart, or hold symbols.
pub(crate) fn all_roots<'a>(families: &'a [Roots], budget: &Budget) -> Option<Vec<Root<'a>>> {
    let mut all = Vec::new();
    for family in families {
        let discs = roots::isolated(family.factor.as_ref()?, budget)?;
        all.extend(discs.into_iter().map(|disc| Root { disc, family }));
    }
    Some(all)
}

impl Root<'_> {
    pub(crate) fn exact(&self) -> Option<Value> {
        let factor = self
            .family
            .factor
            .as_ref()
            .filter(|factor| factor.degree() == 1)?;
        Some(factor.coefficient(0).negated())
    }

    fn compare_size(&self, other: &Self, budget: &Budget) -> Option<Ordering> {
        if let (Some(one), Some(other)) = (self.exact(), other.exact()) {
            return Number::Exact(one).compare_size(&Number::Exact(other), budget);
        }
        // A polynomial with rational coefficients has the mirror image of each root as a root, and
        // its discs lie far enough apart for that to be the one in the nearest disc.
        let is_mirrored = (self.disc.centre.conj() - other.disc.centre).norm()
            <= self.disc.radius + other.disc.radius;
        if std::ptr::eq(self, other) || std::ptr::eq(self.family, other.family) && is_mirrored {
            return Some(Ordering::Equal);
        }
        self.disc.compare_size(other.disc)
    }

    /// How its size compares with 1, if that can be decided.
    pub(super) fn compare_with_one(&self, budget: &Budget) -> Option<Ordering> {
        match self.exact() {
            Some(root) => Number::Exact(root).compare_size(&Number::Exact(Value::ONE), budget),
            None => self.disc.compare_size(Disc {
                centre: 1.0.into(),
                radius: 0.0,
            }),
        }
    }
}

/// `None` for the sequence that is all 0.
pub(crate) fn growth<'a>(all: &'a [Root<'a>], budget: &Budget) -> Option<Growth<'a>> {
    let occurring: Vec<&Root> = all
        .iter()
        .filter(|root| root.family.occurs_with.is_some())
        .collect();
    let is_outgrown = |root: &Root| {
        occurring
            .iter()
            .any(|other| root.compare_size(other, budget) == Some(Ordering::Less))
    };
    let largest: Vec<&Root> = occurring
        .iter()
        .copied()
        .filter(|root| !is_outgrown(root))
        .collect();
    // Of equals, a positive one reads best.
    let root = *largest.iter().max_by_key(|root| {
        (
            root.family.occurs_with,
            root.disc.centre.im == 0.0 && root.disc.centre.re > 0.0,
        )
    })?;
    let is_tie = largest
        .iter()
        .all(|other| root.compare_size(other, budget) == Some(Ordering::Equal));
    let leaders = largest
        .iter()
        .filter(|other| other.family.occurs_with == root.family.occurs_with);
    let lead = match leaders.clone().count() {
        _ if !is_tie || !leaders.clone().all(|leader| leader.family.surely_occurs) => {
            Lead::Undecided
        }
        1 => Lead::Alone,
        _ => Lead::Shared,
    };
    let most = |measure: fn(&Disc) -> f64| {
        largest
            .iter()
            .map(|root| measure(&root.disc))
            .fold(0.0, f64::max)
    };
    Some(Growth {
        root,
        size: Disc {
            centre: most(|disc| disc.centre.norm()).into(),
            radius: most(|disc| disc.radius),
        },
        power: root.family.occurs_with?,
        lead,
        tends_to_zero: largest
            .iter()
            .all(|root| root.compare_with_one(budget) == Some(Ordering::Less)),
    })
}
