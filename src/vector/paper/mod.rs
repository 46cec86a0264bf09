//! The paper's recursive vectors, each as it is defined there.

mod history;
pub(crate) mod lemma;
mod quadratic;
mod second_order;
pub(crate) mod squares;

pub(crate) use history::{HistoryVector, history};

pub(crate) use quadratic::{QuadraticVector, quadratic};
pub(crate) use second_order::{Halves, START_STEP, fibonacci, h, kronecker};
