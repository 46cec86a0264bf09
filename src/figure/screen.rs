//! A layout seen through a viewport on a screen.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use crate::document::{Importance, Layout, Light, Panel, Prepared};
use crate::link::{Scene, Selection, key};
use crate::strip::Viewport;

/// In pixels. With its share of the margins, wide enough for four digits.
const LEGIBLE_CELL: f64 = 35.0;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Screen {
    pub(crate) width: f64,
    /// Device pixels for each CSS pixel.
    pub(crate) ratio: f64,
    /// The height that one panel should fill, on a projector.
    pub(crate) height: Option<f64>,
    /// The height that the first two panels should share, down to the product row.
    pub(crate) room: Option<f64>,
}

impl Screen {
    /// For a file, which may be as high as it needs.
    pub(crate) fn of_paper(width: f64, ratio: f64) -> Self {
        Self {
            width,
            ratio,
            height: None,
            room: None,
        }
    }
}

/// The first row in sight, for the panels whose rows the user has scrolled.
pub(crate) type Scrolled = BTreeMap<String, usize>;

/// A point of a panel: its height in pixels, and its share of the strips' width.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Spot {
    pub(crate) panel: String,
    pub(crate) y: f64,
    pub(crate) share: f64,
}

pub(crate) struct Figure<'a> {
    pub(crate) layout: &'a Layout,
    /// Of its panels, in the document.
    pub(super) importance: Importance,
    pub(crate) viewport: Viewport,
    pub(crate) selection: Selection,
    /// The entry that is pointed at, else the selected one, else the one that the document explains
    /// by default.
    pub(crate) focus: Option<BigUint>,
    pub(crate) light: Option<Light>,
    pub(crate) screen: Screen,
    pub(crate) scrolled: &'a Scrolled,
}

impl<'a> Figure<'a> {
    /// A walk-through shows its rows whole, and has nothing selected.
    pub(crate) fn new(
        prepared: &'a Prepared,
        scene: &Scene,
        screen: Screen,
        scrolled: &'a Scrolled,
    ) -> Option<Self> {
        let layout = prepared.layout.as_ref()?;
        // The rows of a walk-through are not those of the vector.
        let vector = if prepared.steps.is_empty() {
            prepared.view.vector()
        } else {
            None
        };
        let selection = vector
            .map(|vector| Selection::read(scene, vector.length()).0)
            .unwrap_or_default();
        let viewport = layout.viewport(&vector.map(|_| scene.text(key::ZOOM)).unwrap_or_default());
        let importance = if prepared.view.leads_with_strips() || prepared.step().is_some() {
            Importance::Picture
        } else {
            Importance::OtherPicture
        };
        Some(Self {
            layout,
            importance,
            viewport,
            focus: selection.cell.clone(),
            selection,
            light: None,
            screen,
            scrolled,
        })
    }

    /// Zooms to the first entries, if all are in sight and just too narrow for their labels.
    pub(crate) fn make_readable(&mut self) {
        let count = (self.screen.width / LEGIBLE_CELL) as u32;
        let crowded = BigUint::from(count + count / 2)..=BigUint::from(8 * count);
        if self.viewport.is_whole() && crowded.contains(&self.layout.extent) {
            self.viewport = self.viewport.centred_on(&BigUint::ZERO, count);
        }
    }

    /// All panels, or on a projector the one that the scene names.
    pub(crate) fn panels(&self, scene: &Scene) -> &'a [Panel] {
        let panels = &self.layout.panels[..];
        let named = panels
            .iter()
            .position(|panel| panel.id == scene.text(key::PANEL))
            .unwrap_or(0);
        if self.screen.height.is_some() {
            &panels[named..=named]
        } else {
            panels
        }
    }
}
