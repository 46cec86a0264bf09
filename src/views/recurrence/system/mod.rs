//! The view of several sequences that use each other.

mod phase;
mod solution;
mod terms;

use std::cell::OnceCell;
use std::rc::Rc;

use num_bigint::BigUint;

use super::claim::{self, Claim};
use super::experiments::Experiments;
use super::far::Far;
use super::read::{self, QUICK_WORK, is_final};
use super::several::Chosen;
use super::strips::{self, Lift, Strips};
use super::terms::INTERVAL_WORK;
use super::{bifurcation, working};
use crate::algebra::{Budget, Interval, MILLION, Number};
use crate::document::{
    Appendix, Block, Explanation, Importance, Layout, Names, Outcome, Section, SequencePlot,
    Sketch, Spreadsheet, Step, Terms, View,
};
use crate::eval::TermId;
use crate::link::{Scene, Slider, key};
use crate::markup::math;
use crate::model::{MOST_STEPS, System};
use crate::recurrence::{Column, Recurrence, Run, SystemTerms};
use crate::solve::Working;
use crate::solve::system::Reducer;
use crate::syntax::Source;
use crate::verify::{Check, Theorem};
use crate::views::reader::Reader;

/// For the index at which each sequence begins.
const BEGINNING_WORK: u64 = 300 * MILLION;

pub(super) struct TypedSystem {
    scene: Scene,
    system: Rc<System>,
    /// See [`Chosen::text`].
    text: String,
    /// See [`Chosen::preamble`].
    preamble: Option<Working>,
    /// The last term that is computed in a row.
    last: TermId,
    /// The term that is asked for. It is a later one only if it is far.
    asked: TermId,
    terms: Rc<SystemTerms>,
    /// The terms of all sequences, once the recurrence has run.
    columns: OnceCell<Vec<Column>>,
    recurrence: Recurrence,
    strips: Strips,
    claim: Option<Claim>,
    experiments: Experiments,
    /// Whether a bifurcation diagram has a constant to vary.
    has_parameter: bool,
}

impl TypedSystem {
    pub(super) fn read(
        reader: &mut Reader,
        Chosen {
            system,
            of,
            text,
            preamble,
        }: Chosen,
    ) -> Option<(Self, Option<Far>)> {
        let terms = Rc::new(SystemTerms::new(&system, &Budget::new(BEGINNING_WORK)));
        let first = terms.first(of);
        reader.form.term = Some(math!("#=", system.name(of).at(system.variable(of))));
        let claim = claim::read_for(reader, &system, of, first..first, false);

        // A fault in the first terms comes before one in n, since it may be why they begin late.
        let typed_n = read::index_from(reader, first);
        let taught = reader.scene.step().and_then(|_| Lift::taught(&system, of));
        let asked = taught.map(|lift| lift.unfolding.last.index.n).or(typed_n);
        let most = system.base(of) + MOST_STEPS;
        let mut far = None;
        let mut n = asked;
        if let Some(asked) = asked.filter(|&asked| asked > most) {
            let budget = &Budget::new(BEGINNING_WORK);
            let reducer = Reducer::new(&system, &terms, budget);
            let alone = reducer.reduction(of).filter(|own| !own.may_outlast);
            far = Far::read(reader, alone.map(|own| Rc::clone(&own.rule)), asked, most);
            n = far
                .as_ref()
                .map(|far| far.near_index(first.max(system.after_stated())));
        }
        terms.compute(n.unwrap_or(first), &Budget::new(QUICK_WORK));
        if let Some(error) = terms.error(of).filter(is_final) {
            reader.errors.retain(|error| error.field != key::N);
            return reader.refuse(
                "rule",
                system.explain(&error, &Source::new(&reader.scene.text("rule"))),
            );
        }
        reader.form.n = asked;

        let last = TermId::new(of, n?);
        let view = Self {
            asked: TermId::new(of, asked?),
            scene: reader.scene.subject(),
            experiments: Experiments::read(reader, &system, of),
            has_parameter: reader.form.sliders.iter().any(Slider::can_be_varied),
            recurrence: terms.recurrence(last),
            strips: Strips::of(&system, last, None),
            columns: OnceCell::new(),
            system,
            text,
            preamble,
            last,
            terms,
            claim,
        };
        Some((view, far))
    }

    fn steps(&self, sequence: usize) -> Run<'_> {
        Run {
            system: &self.system,
            sequence,
            first: self.terms.first(sequence),
            last: self.last.index.n,
        }
    }

    fn columns(&self) -> &[Column] {
        self.columns.get_or_init(|| {
            self.terms
                .continued(self.last.index.n, &Budget::new(INTERVAL_WORK))
        })
    }
}

impl View for TypedSystem {
    fn theorem(&self) -> Option<&Theorem> {
        self.strips.theorem()
    }

    fn recurrence(&self) -> Option<&Recurrence> {
        Some(&self.recurrence)
    }

    fn terms(&self, _: &Check) -> Option<Terms> {
        terms::of(self)
    }

    fn spreadsheet(&self) -> Option<Spreadsheet> {
        let terms = Outcome::begin(self).terms?;
        Some(Spreadsheet::of_sequences(
            self.index_letter(),
            &terms.sequences,
        ))
    }

    fn names(&self) -> Names {
        Names {
            value: self.system.term_name(self.asked),
            sequence_from: self.terms.first(self.last.sequence),
        }
    }

    fn layout(self: Rc<Self>, switches: &Scene) -> Option<Layout> {
        self.strips.layout(&self.system, switches)
    }

    fn index_letter(&self) -> char {
        self.system.variable(self.last.sequence)
    }

    fn leads_with_strips(&self) -> bool {
        false
    }

    fn statement(&self) -> Option<Section> {
        Some(self.strips.statement(&self.system, &self.scene))
    }

    fn explain(&self, index: &BigUint, budget: &Budget) -> Option<Explanation> {
        self.strips.explain(&self.system, index, budget)
    }

    fn run(&self) -> Option<Run<'_>> {
        Some(self.steps(self.last.sequence))
    }

    fn sketch(&self, wanted: &Sketch, budget: &Budget) -> Option<Block> {
        let runs: Vec<Run> = self
            .system
            .with_one_index()
            .map(|sequence| self.steps(sequence))
            .collect();
        let in_floats = |run: &Run| Column {
            sequence: run.sequence,
            first: run.first,
            terms: run
                .in_floats(budget)
                .filter_map(Interval::of_float)
                .map(Number::from)
                .collect(),
            error: None,
        };
        match wanted.id.as_str() {
            SequencePlot::ID => SequencePlot::sketch(&runs, budget).map(Block::Plot),
            phase::ID => {
                let columns: Vec<Column> = runs.iter().map(in_floats).collect();
                phase::section(self, &columns, &[])?.blocks.pop()
            }
            _ => self
                .experiments
                .sketch(wanted, self.steps(self.last.sequence), budget),
        }
    }

    fn appendix(&self, terms: &[Number], budget: &Budget) -> Appendix {
        let (mut appendix, steady_state) = solution::appendix(self, terms);
        appendix
            .sections
            .extend(phase::section(self, self.columns(), &steady_state));
        appendix.sections.extend(bifurcation::section(
            &self.system,
            self.has_parameter,
            budget,
        ));
        self.experiments
            .add_to(&mut appendix, self.steps(self.last.sequence), terms);
        if self.asked == self.last {
            let why_none = self.strips.why_none(&self.system, &self.scene);
            appendix.summaries.extend(why_none);
        }
        if let Some(preamble) = &self.preamble {
            let section = working::further("The unknowns", preamble);
            appendix.sections.insert(
                0,
                Section {
                    importance: Importance::Working,
                    ..section
                },
            );
        }
        appendix.rule = Some(self.text.clone());
        appendix
    }

    fn lesson(self: Rc<Self>, budget: &Budget) -> Vec<Step> {
        let of = self.last.sequence;
        let term = |n| self.terms.term(TermId::new(of, n), budget).ok();
        strips::walk_through(&self.system, of, self.terms.first(of), &term, budget)
    }
}
