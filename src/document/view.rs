//! What a view says of itself once its inputs are read. Everything else is shared machinery.

use std::rc::Rc;

use num_bigint::BigUint;
use serde::Serialize;

use super::{Block, Explanation, Layout, Section, Sketch, Spreadsheet, Step, Terms};
use crate::algebra::{Budget, Number, Value};
use crate::eval::TermId;
use crate::link::Scene;
use crate::markup::{Math, Notation, Prose};
use crate::model::System;
use crate::recurrence::{Recurrence, Run};
use crate::solve::statement::Known;
use crate::syntax::{Diagnostic, Expr};
use crate::vector::Vector;
use crate::verify::{Check, Theorem};

/// What takes too long to be computed with the picture.
#[derive(Default)]
pub(crate) struct Appendix {
    /// The view's own part of the answer. If it has no blocks, the first terms stand for them.
    pub(crate) answer: Option<Section>,
    pub(crate) sections: Vec<Section>,
    pub(crate) coefficients: Option<Vec<Value>>,
    pub(crate) kappa: Option<Vec<Value>>,
    /// The rule in a form that reads back.
    pub(crate) rule: Option<String>,
    pub(crate) solved: Option<Solved>,
    pub(crate) general: Option<Solved>,
    pub(crate) at_powers: Option<SolvedAtPowers>,
    /// The order of growth, as a formula in n.
    pub(crate) growth: Option<String>,
    pub(crate) claim: Option<Judged>,
    /// The answers to further questions, which follow the value.
    pub(crate) findings: Vec<Prose>,
    /// The first index at which the terms pass the value of `passes`.
    pub(crate) first_passage: Option<String>,
    pub(crate) generating_function: Option<String>,
    pub(crate) system: Option<SolvedSystem>,
    /// The rows of a table that its picture has.
    pub(crate) table: Option<Spreadsheet>,
    /// Caveats of the answer, which the report has too.
    pub(crate) notes: Vec<String>,
    /// For the report, which has no sections: what some of them say.
    pub(crate) summaries: Vec<String>,
    /// Whether two things that should be equal are not.
    pub(crate) has_mismatch: bool,
}

impl Appendix {
    /// For the answer and for the report.
    pub(crate) fn add_finding(&mut self, sentence: Prose) {
        self.summaries.push(sentence.plain());
        self.findings.push(sentence);
    }
}

/// What is known of a system as a whole.
#[derive(Default)]
pub(crate) struct SolvedSystem {
    /// One for each of [`Terms::sequences`].
    pub(crate) solutions: Vec<Option<Solved>>,
    pub(crate) matrix: Option<Vec<Vec<Value>>>,
    pub(crate) eigenvalues: Option<Vec<Value>>,
    /// By the name of each sequence.
    pub(crate) steady_state: Option<Vec<(String, Value)>>,
    /// Whether the terms end long before the one that is asked for.
    pub(crate) is_far: bool,
}

/// A term as a formula in n, and the index from which it holds.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Solved {
    pub(crate) formula: String,
    pub(crate) from: String,
    /// The same formula, for a program.
    #[serde(skip)]
    pub(crate) expr: Expr,
}

impl Solved {
    /// As a fact about the sequence with this number.
    pub(crate) fn known(&self, sequence: usize) -> Option<Known<'_>> {
        Some(Known {
            sequence,
            formula: &self.expr,
            from: self.from.parse().ok()?,
        })
    }
}

/// A formula in n that is exact at the powers of a base, and the first power that it holds for.
#[derive(Debug, Serialize)]
pub(crate) struct SolvedAtPowers {
    pub(crate) base: String,
    pub(crate) formula: String,
    pub(crate) from: String,
}

/// The verdict on the user's own formula.
#[derive(Debug, Serialize)]
pub(crate) struct Judged {
    /// "proved", "refuted" or "unrefuted".
    pub(crate) verdict: &'static str,
    /// The first index at which it fails.
    pub(crate) at: Option<String>,
}

/// How a view's result and sequence are written.
pub(crate) struct Names {
    pub(crate) value: Math,
    /// The number of the first term of the sequence.
    pub(crate) sequence_from: i64,
}

pub(crate) trait View {
    /// `None` for a view without routes.
    fn theorem(&self) -> Option<&Theorem> {
        None
    }

    fn recurrence(&self) -> Option<&Recurrence> {
        self.theorem()?.recurrence.as_ref()
    }

    /// Runs the quick routes.
    fn first_check(&self) -> Check {
        Check::begin(self.recurrence())
    }

    /// The sequence, once the recurrence has run.
    fn terms(&self, check: &Check) -> Option<Terms> {
        let known = self.recurrence()?.sequence.as_ref()?.known();
        Some(Terms::exact(
            self.names().sequence_from,
            known,
            check.has_whole_sequence(),
        ))
    }

    /// For a value that is no term of a sequence, and that no route has exactly: its bounds, or the
    /// key to blame and the cause if it does not exist.
    fn inexact_value(&self) -> Option<Result<Number, (&'static str, Diagnostic)>> {
        None
    }

    /// What a data export holds in the place of the vector's entries.
    fn spreadsheet(&self) -> Option<Spreadsheet> {
        None
    }

    /// The name of the last term, where the value is not that term.
    fn last_term(&self) -> Option<Math> {
        None
    }

    /// The main vector; `None` for a view that is only text.
    fn vector(&self) -> Option<&Vector> {
        self.theorem().map(|theorem| &theorem.vector)
    }

    fn names(&self) -> Names {
        Names {
            value: Math::default(),
            sequence_from: 1,
        }
    }

    fn layout(self: Rc<Self>, _switches: &Scene) -> Option<Layout> {
        None
    }

    /// The letter of the sequence's index.
    fn index_letter(&self) -> char {
        'n'
    }

    /// Whether the strips are the picture that explains the result.
    fn leads_with_strips(&self) -> bool {
        self.vector().is_some()
    }

    /// The formula that the strips stand for, with what explains it.
    fn statement(&self) -> Option<Section> {
        None
    }

    /// The first index that the closed form sums over.
    fn first_summand(&self) -> BigUint {
        BigUint::ZERO
    }

    /// An entry as it stands in the written-out sum.
    fn summand(&self, _index: &BigUint, entry: &Value, notation: Notation) -> Math {
        notation.factor(entry, 26)
    }

    fn explain(&self, _index: &BigUint, _budget: &Budget) -> Option<Explanation> {
        None
    }

    /// Further sections, quick to make, which may mark the entry in focus.
    fn sections(&self, _focus: &BigUint, _budget: &Budget) -> Vec<Section> {
        Vec::new()
    }

    /// The terms of a typed sequence, to be computed anew in other numbers or from other values.
    fn run(&self) -> Option<Run<'_>> {
        None
    }

    /// A typed rule, and the last of its terms that is computed.
    fn wanted(&self) -> Option<(&System, TermId)> {
        let run = self.run()?;
        Some((run.system, TermId::new(run.sequence, run.last)))
    }

    /// The picture of a section of the appendix, quickly and without a printed number.
    fn sketch(&self, _wanted: &Sketch, _budget: &Budget) -> Option<Block> {
        None
    }

    fn appendix(&self, _terms: &[Number], _budget: &Budget) -> Appendix {
        Appendix::default()
    }

    /// The proof in steps. It is asked for only at the values of n that the view's spec calls
    /// taught.
    fn lesson(self: Rc<Self>, _budget: &Budget) -> Vec<Step> {
        Vec::new()
    }
}
