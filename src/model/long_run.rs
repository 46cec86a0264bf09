//! Which equations of a sequence still apply once all its special cases are past.

use super::condition::Truth;
use super::equation::Equation;
use super::system::{MOST_STEPS, Sequence};
use crate::algebra::{Budget, Value};

pub(super) struct LongRun<'a> {
    /// From this index on no value is stated, and no guard that is a range changes.
    pub(super) from: i64,
    /// Those that may apply from there on, each with when it does.
    pub(super) equations: Vec<(&'a Equation, Truth)>,
}

impl<'a> LongRun<'a> {
    /// `None` if it starts later than terms can be computed.
    pub(super) fn of(
        sequence: &'a Sequence,
        constants: &[(char, Value)],
        budget: &Budget,
    ) -> Option<Self> {
        let mut run = Self {
            from: sequence.after_stated(),
            equations: Vec::new(),
        };
        for peers in sequence
            .equations
            .chunk_by(|one, next| one.precedence == next.precedence)
        {
            for equation in peers {
                let guard = equation
                    .guard
                    .eventually(equation.variable, constants, budget);
                run.from = run
                    .from
                    .max(guard.from * equation.newest.stride + equation.newest.offset);
                // An equation for a(5n) applies again and again, but not always.
                match guard.truth {
                    Truth::Never => {}
                    _ if equation.newest.stride != 1 => {
                        run.equations.push((equation, Truth::ByIndex))
                    }
                    truth => run.equations.push((equation, truth)),
                }
            }
            // What has less precedence than an equation that always applies is never tried.
            if run
                .equations
                .iter()
                .any(|(_, truth)| *truth == Truth::Always)
            {
                break;
            }
        }
        (run.from - sequence.base() <= MOST_STEPS).then_some(run)
    }

    /// The equation that holds for good, at every index from `from` on.
    pub(super) fn sole_equation(&self) -> Option<&'a Equation> {
        match self.equations[..] {
            [(equation, Truth::Always)] => Some(equation),
            _ => None,
        }
    }
}
