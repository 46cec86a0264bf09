//! The sections that an outcome gives: the answer, the terms, their plot, and the view's own.

use std::rc::Rc;

use super::{
    Block, Importance, Listing, Outcome, Routes, Section, SequencePlot, Terms, View, shown,
};
use crate::algebra::Number;
use crate::markup::{Notation, Prose, prose, value};

/// In characters. A longer text would take the page's memory.
pub(super) const LONGEST_RESULT: usize = 8_000_000;
/// So many terms stand for an answer that has neither a formula nor a behaviour.
const ANSWERING_TERMS: usize = 10;

impl Outcome {
    pub(crate) fn sections(&self, view: &dyn View, notation: Notation) -> Vec<Rc<Section>> {
        let listing = self
            .terms
            .as_ref()
            .map(|terms| Listing::new(terms, view, notation));
        let mut sections = vec![self.answer(view, listing.as_ref(), notation)];
        sections.extend(self.terms.as_ref().and_then(|terms| self.plot(view, terms)));
        sections.extend(listing.map(|listing| {
            let note = listing.beginning();
            let mut section =
                Section::new(Importance::Terms, "Terms", note, [Block::Terms(listing)]);
            if self.is_order() {
                section.caveats.extend(self.notes_on_terms());
            }
            section
        }));
        sections.extend(self.appendix.sections.iter().cloned());
        sections.into_iter().map(Rc::new).collect()
    }

    /// Whether the answer is an order of growth alone. That the terms stop is then no part of it.
    fn is_order(&self) -> bool {
        let first = self
            .appendix
            .answer
            .as_ref()
            .and_then(|answer| answer.blocks.first());
        matches!(first, Some(Block::Growth(..)))
            && self.terms.as_ref().is_some_and(|terms| terms.needs_numbers)
    }

    fn notes_on_terms(&self) -> impl Iterator<Item = Prose> {
        self.terms
            .iter()
            .flat_map(|terms| &terms.notes)
            .map(Prose::text)
    }

    /// The formula; where there is none, the behaviour; failing that, the terms. Then the value.
    fn answer(&self, view: &dyn View, listing: Option<&Listing>, notation: Notation) -> Section {
        let mut answer = match (self.appendix.answer.clone(), listing) {
            (Some(mut unsolved), Some(listing)) if unsolved.blocks.is_empty() => {
                unsolved.note = prose!("the terms #", listing.beginning());
                unsolved.blocks = vec![Block::Formula(listing.first(ANSWERING_TERMS))];
                unsolved
            }
            (Some(own), _) => own,
            (None, _) => Section::answer(Prose::default(), []),
        };
        let needs_numbers = self.terms.as_ref().is_some_and(|terms| terms.needs_numbers);
        let is_undefined = matches!(self.inexact, Some(Err(_)));
        let has_value =
            view.vector().is_some() || !self.check.routes.is_empty() || self.inexact.is_some();
        if has_value && !needs_numbers && !is_undefined {
            self.add_value(&mut answer, view, notation);
        }
        let findings = self.appendix.findings.iter().cloned();
        answer.blocks.extend(findings.map(Block::Text));
        if !self.is_order() {
            answer.caveats.extend(self.notes_on_terms());
        }
        answer
            .caveats
            .extend(self.appendix.notes.iter().map(Prose::text));
        answer.has_mismatch = self.has_mismatch();
        if answer.question.is_some() {
            return answer;
        }
        let question = prose!("Compute $#$.", view.names().value);
        answer.asking(Prose::default(), [Block::Text(question)])
    }

    fn add_value(&self, answer: &mut Section, view: &dyn View, notation: Notation) {
        let whole_sequence = self.terms.as_ref().filter(|terms| terms.is_whole);
        if let Some(name) = view.last_term()
            && let Some(last) = whole_sequence.and_then(|terms| terms.numbers.last())
        {
            let term = Block::Equation(vec![name], shown(last, notation));
            answer.blocks.push(term);
            let sum = prose!("The vector adds up all the terms:");
            answer.blocks.push(Block::Text(sum));
        }
        let number = self.number(view);
        let mut value = number.as_ref().map(|number| shown(number, notation));
        let exact = number.as_ref().and_then(Number::as_exact);
        // The result may be longer than the other values of a page.
        if let (Some(value), Some(exact)) = (&mut value, exact)
            && value.exact.is_empty()
        {
            match value::exact_within(exact, LONGEST_RESULT) {
                Some(text) => value.exact = text,
                None => answer.caveats.push(prose!(
                    "The value is too long to show in full. The report as JSON has it."
                )),
            }
        }
        answer.blocks.push(Block::Result(view.names().value, value));
        // A number between bounds has no exact routes to compare.
        let is_bounded = number.is_some() && exact.is_none();
        if !self.check.routes.is_empty() && !is_bounded {
            let routes = Routes::new(&self.check, self.notes_of_routes(), notation);
            answer.blocks.push(Block::Routes(routes));
        }
    }

    fn plot(&self, view: &dyn View, terms: &Terms) -> Option<Section> {
        let plot = SequencePlot::of(terms, view.index_letter())?;
        let is_main = |section: &Section| section.importance == Importance::Picture;
        let importance = if view.leads_with_strips() || self.appendix.sections.iter().any(is_main) {
            Importance::OtherPicture
        } else {
            Importance::Picture
        };
        let note = if plot.has_negatives() {
            prose!("each term over its index; rings are negative")
        } else {
            prose!("each term over its index")
        };
        Some(Section::new(importance, "Plot", note, [Block::Plot(plot)]))
    }
}
