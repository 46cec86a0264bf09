//! A view with its layout, made once for all the frames that show it.

use std::rc::Rc;

use num_bigint::BigUint;

use super::{Layout, Step, View, WrittenSum};
use crate::algebra::{Budget, MILLION};
use crate::link::{Scene, key};

const LESSON_WORK: u64 = 200 * MILLION;

/// All that stays the same while the viewport and the selection change.
pub(crate) struct Document {
    pub(crate) view: Rc<dyn View>,
    pub(crate) layout: Option<Layout>,
    pub(crate) sum: WrittenSum,
    /// The walk-through, if one is on.
    pub(crate) steps: Vec<Step>,
}

impl Document {
    pub(crate) fn new(view: Rc<dyn View>, scene: &Scene) -> Self {
        let Some(number) = scene.step() else {
            let layout = Rc::clone(&view).layout(scene);
            let sum = layout
                .as_ref()
                .map(|layout| WrittenSum::of(&*view, &layout.main.strip))
                .unwrap_or_default();
            return Self {
                view,
                layout,
                sum,
                steps: Vec::new(),
            };
        };
        let steps = Rc::clone(&view).lesson(&Budget::new(LESSON_WORK));
        let layout = steps
            .get(number - 1)
            .or(steps.last())
            .map(|step| step.layout(scene.is_on(key::ANSWER)));
        Self {
            view,
            layout,
            sum: WrittenSum::default(),
            steps,
        }
    }

    /// The entry to explain while the user has picked none: one that is neither first nor zero.
    pub(crate) fn default_focus(&self) -> Option<BigUint> {
        let main = &self
            .layout
            .as_ref()
            .filter(|_| self.steps.is_empty())?
            .main
            .strip;
        let vector = self.view.vector()?;
        let (start, end) = main.positions(&self.view.first_summand(), &(vector.length() - 1u8));
        let aim = &start + (end - &start) * 3u8 / 10u8;
        main.index_at(&main.nonzero_from(&aim, true).unwrap_or(aim))
    }
}
