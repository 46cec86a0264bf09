//! Which of a vector's coefficients a strip shows. The others count as 1.

use std::ops::Range;

use crate::algebra::{Magnitude, Size};
use crate::markup::Ink;
use crate::vector::Coefficients;

#[derive(Clone)]
pub(crate) enum Lens {
    /// All of them: the vector itself.
    Values,
    /// Those of one step: its layer. Entries that have none get the `filler`.
    Layer { step: usize, filler: Ink },
    /// The forcing term of one step, among zeros.
    Forcing { step: usize },
    /// Where those of one role stand in some steps, whatever their values.
    Role {
        steps: Range<usize>,
        ink: Ink,
        filler: Ink,
    },
    /// How many those steps have: each doubles the size.
    Count { steps: Range<usize>, ink: Ink },
}

/// What a coefficient does to the look of what it scales.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Effect {
    pub(super) ink: Option<Ink>,
    pub(super) size: Size,
}

impl Effect {
    pub(super) const NONE: Self = Self {
        ink: None,
        size: UNIT,
    };
}

const UNIT: Size = Size::Real(Magnitude {
    log2: 0.0,
    negative: false,
});
const DOUBLE: Size = Size::Real(Magnitude {
    log2: 1.0,
    negative: false,
});

impl Lens {
    /// The ink of entries that no coefficient in sight has touched.
    pub(super) fn filler(&self) -> Ink {
        match *self {
            Self::Values => Ink::Filler,
            Self::Forcing { .. } => Ink::Zero,
            Self::Layer { filler, .. } | Self::Role { filler, .. } => filler,
            Self::Count { ink, .. } => ink,
        }
    }

    pub(super) fn shows_factors(&self, row: &dyn Coefficients) -> bool {
        match self {
            Self::Values => true,
            Self::Layer { step, .. } => row.step() == Some(*step),
            Self::Forcing { .. } => false,
            Self::Role { steps, .. } | Self::Count { steps, .. } => {
                row.step().is_some_and(|step| steps.contains(&step))
            }
        }
    }

    pub(super) fn shows_addends(&self, row: &dyn Coefficients) -> bool {
        matches!(self, Self::Forcing { step } if row.step() == Some(*step))
    }

    /// Whether a coefficient that is zero looks it.
    pub(super) fn shows_zeros(&self) -> bool {
        matches!(self, Self::Values | Self::Layer { .. })
    }

    pub(super) fn effect(&self, row: &dyn Coefficients, at: usize) -> Effect {
        let ink = row.label(at).ink;
        match self {
            Self::Values => Effect {
                ink,
                size: row.size(at),
            },
            Self::Layer { .. } | Self::Forcing { .. } => Effect { ink, size: UNIT },
            Self::Role { ink: role, .. } if ink != Some(*role) => Effect::NONE,
            Self::Role { ink: Ink::Zero, .. } => Effect {
                ink,
                size: Size::Zero,
            },
            Self::Role { .. } => Effect { ink, size: UNIT },
            Self::Count { .. } => Effect {
                ink: None,
                size: DOUBLE,
            },
        }
    }
}
