//! A bifurcation diagram for the page, which gets it coarse at first and then finer.

use serde::{Deserialize, Serialize};

use super::Reply;
use crate::document::bifurcation::{Diagram, Grain, Sweep};
use crate::link::{NUMBER_MARK, Range, Scene, Slider, Window, key};
use crate::views::{CLAIM, Reading};

/// Each pass fills every eighth column, from one of these on.
const PASSES: [usize; 8] = [0, 4, 2, 6, 1, 5, 3, 7];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct DiagramRequest {
    scene: Scene,
    slider: Slider,
    range: Range,
    window: Window,
}

impl DiagramRequest {
    pub(crate) fn new(scene: &Scene, slider: &Slider) -> Self {
        Self {
            scene: scene.subject().without(&key::EXPERIMENTS).without(&[CLAIM]),
            slider: slider.clone(),
            range: slider.range(scene),
            window: Window::of(scene),
        }
    }

    /// The inputs without n and the value of the constant, which the diagram does not depend on.
    fn family(&self) -> Scene {
        let text = self.slider.text_with(NUMBER_MARK);
        self.scene
            .clone()
            .without(&[key::N])
            .with(&self.slider.key, text)
    }

    pub(super) fn diagram(&self, early: &mut dyn FnMut(Reply)) -> Option<Diagram> {
        let view = Reading::of(&self.scene).view.ok()?;
        let mut sweep = Sweep::new(
            view.run()?,
            &self.slider,
            self.range,
            self.window,
            Grain::OF_SCREEN,
        )?;
        for (done, offset) in PASSES.into_iter().enumerate() {
            if done.is_power_of_two() {
                early(Reply::Diagram(Box::new(sweep.diagram.clone())));
            }
            for column in (offset..Grain::OF_SCREEN.columns).step_by(PASSES.len()) {
                sweep.fill(column);
            }
        }
        Some(sweep.diagram)
    }
}

impl PartialEq for DiagramRequest {
    fn eq(&self, other: &Self) -> bool {
        (self.range, self.window) == (other.range, other.window) && self.family() == other.family()
    }
}
