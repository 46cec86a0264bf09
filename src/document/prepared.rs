//! A view with its layout, made once for all the frames that show it.

use std::rc::Rc;

use num_bigint::BigUint;

use super::{Layout, Section, Step, View, WrittenSum};
use crate::algebra::{Budget, MILLION};
use crate::link::{Scene, key};
use crate::markup::Notation;

const LESSON_WORK: u64 = 200 * MILLION;

/// All that stays the same while the viewport and the selection change.
pub(crate) struct Prepared {
    pub(crate) view: Rc<dyn View>,
    pub(crate) notation: Notation,
    pub(crate) layout: Option<Layout>,
    pub(crate) sum: WrittenSum,
    /// The walk-through, if one is on.
    pub(crate) steps: Vec<Step>,
    /// The place of the step on show, counted from 0.
    pub(crate) place: usize,
    /// Whether that step's question has been answered.
    is_answered: bool,
}

impl Prepared {
    /// Without strips or a walk-through.
    pub(crate) fn bare(view: Rc<dyn View>, scene: &Scene) -> Self {
        Self {
            view,
            notation: scene.notation(),
            layout: None,
            sum: WrittenSum::default(),
            steps: Vec::new(),
            place: 0,
            is_answered: scene.is_on(key::ANSWER),
        }
    }

    pub(crate) fn new(view: Rc<dyn View>, scene: &Scene) -> Self {
        let mut prepared = Self::bare(Rc::clone(&view), scene);
        let notation = prepared.notation;
        let layout = if let Some(number) = scene.step() {
            prepared.steps = view.lesson(&Budget::new(LESSON_WORK));
            prepared.place = number.min(prepared.steps.len()).saturating_sub(1);
            prepared
                .step()
                .and_then(|step| step.layout(prepared.is_answered))
        } else if scene.is_question() {
            view.layout(scene).map(Layout::without_numbers)
        } else {
            let layout = Rc::clone(&view).layout(scene);
            if let Some(layout) = &layout {
                prepared.sum = WrittenSum::of(&*view, &layout.main.strip, notation);
            }
            layout
        };
        prepared.layout =
            layout.map(|layout| layout.in_notation(notation).by_remainders(scene.modulus()));
        prepared
    }

    pub(crate) fn step(&self) -> Option<&Step> {
        self.steps.get(self.place)
    }

    /// The step on show, if it draws a chart rather than strips.
    pub(super) fn step_section(&self) -> Option<Section> {
        self.step()?.section(self.is_answered)
    }

    /// The entry to explain while the user has picked none: one that is neither first nor zero.
    pub(crate) fn default_focus(&self) -> Option<BigUint> {
        if !self.steps.is_empty() {
            return None;
        }
        let main = &self.layout.as_ref()?.main.strip;
        let vector = self.view.vector()?;
        let (start, end) = main.positions(&self.view.first_summand(), &(vector.length() - 1u8));
        let aim = &start + (end - &start) * 3u8 / 10u8;
        main.index_at(&main.nonzero_from(&aim, true).unwrap_or(aim))
    }
}
