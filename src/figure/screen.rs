//! A layout seen through a viewport on a screen.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use crate::document::{Document, Layout, Light, Panel};
use crate::link::{Scene, Selection, key};
use crate::strip::Viewport;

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
        document: &'a Document,
        scene: &Scene,
        screen: Screen,
        scrolled: &'a Scrolled,
    ) -> Option<Self> {
        let layout = document.layout.as_ref()?;
        let vector = document.view.vector().filter(|_| document.steps.is_empty());
        let selection = vector
            .map(|vector| Selection::read(scene, vector.length()).0)
            .unwrap_or_default();
        let viewport = layout.viewport(&vector.map(|_| scene.text(key::ZOOM)).unwrap_or_default());
        Some(Self {
            layout,
            viewport,
            focus: selection.cell.clone(),
            selection,
            light: None,
            screen,
            scrolled,
        })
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
