//! What a recurrence is. A text is read once, into a [`System`], and everything after that asks the
//! model and not the syntax what shape the rule has.
//!
//! A system holds sequences of one index or two. A [`Rule`] is a system of one sequence with one
//! index, which is what the solvers take. [`paper`] has the inputs of the theorems.

mod arrays;
mod backward;
mod build;
mod class;
mod combination;
mod condition;
mod convolution;
mod coupling;
mod division;
mod equation;
mod error;
mod expansion;
mod generating;
mod history;
mod implied;
mod inks;
mod linear;
mod long_run;
mod paper;
mod periodic;
mod procedure;
mod reduced;
mod rule;
mod sides;
mod starts;
mod step;
mod system;
mod table;
mod unfolding;
mod uses;
mod whole_history;

pub(crate) use arrays::with_arrays;
pub(crate) use build::undefined;
pub(crate) use class::Class;
pub(crate) use convolution::QuadraticEquation;
pub(crate) use coupling::{Coupling, Expanded, LinearForm, Shifted};
pub(crate) use division::{Call, Division, Shrinking};
pub(crate) use equation::Equation;
pub(crate) use error::{DEEPEST_CHAIN, Fault, StepError};
pub(crate) use expansion::{Part, Summand};
pub(crate) use history::Differencing;
pub(crate) use implied::Implied;
pub(crate) use linear::Linear;
pub(crate) use paper::{Conjugacy, Entries, Field, History, Lemma, SecondOrder, Squares, fields};
pub(crate) use periodic::{MOST_PERIOD, Periodic};
pub(crate) use procedure::{Branch, Procedure};
pub(crate) use rule::Rule;
pub(crate) use sides::{Sides, lag};
pub(crate) use system::{MOST_STEPS, System, letters};
pub(crate) use unfolding::Unfolding;
pub(crate) use uses::{Use, Uses};
pub(crate) use whole_history::WholeHistory;

#[cfg(test)]
pub(crate) mod tests;
