//! A layout seen through a viewport on a screen.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::row::RowPainter;
use super::{Area, Drawing, Paint, Shape};
use crate::algebra::Budget;
use crate::markup::{Ink, Prose, prose, value};
use crate::scene::{Labels, Layout, Look, Panel, Row, Scene, Selection, Step, Table, View, WrittenSum, key};
use crate::strip::Viewport;

const LESSON_MILLIS: u64 = 200;
const OVERVIEW_HEIGHT: f64 = 26.0;
const TABULATED: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Screen {
    pub(crate) width: f64,
    /// Device pixels for each CSS pixel.
    pub(crate) ratio: f64,
    /// The height that one panel should fill, on a projector.
    pub(crate) height: Option<f64>,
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

/// All that stays the same while the viewport and the selection change.
pub(crate) struct Stage {
    pub(crate) view: Rc<dyn View>,
    pub(crate) layout: Option<Layout>,
    pub(crate) sum: WrittenSum,
    /// The walk-through, if one is on.
    pub(crate) steps: Vec<Step>,
}

impl Stage {
    pub(crate) fn new(view: Rc<dyn View>, scene: &Scene) -> Self {
        let Some(number) = scene.step() else {
            let layout = Rc::clone(&view).layout(scene);
            let sum = layout.as_ref().map(|layout| WrittenSum::of(&*view, &layout.main)).unwrap_or_default();
            return Self { view, layout, sum, steps: Vec::new() };
        };
        let steps = Rc::clone(&view).lesson(&Budget::millis(LESSON_MILLIS));
        let layout = steps.get(number - 1).or(steps.last()).map(|step| step.layout(scene.is_on(key::ANSWER)));
        Self { view, layout, sum: WrittenSum::default(), steps }
    }

    /// The entry to explain while the user has picked none: one that is neither first nor zero.
    pub(crate) fn showcase(&self) -> Option<BigUint> {
        let (main, vector) = (&self.layout.as_ref().filter(|_| self.steps.is_empty())?.main, self.view.vector()?);
        let (start, end) = main.positions(&self.view.first_summand(), &(vector.length() - 1u8));
        let aim = &start + (end - &start) * 3u8 / 10u8;
        main.index_at(&main.strip.next_filled(&aim).unwrap_or(aim))
    }
}

pub(crate) struct Shot<'a> {
    pub(crate) layout: &'a Layout,
    pub(crate) viewport: Viewport,
    pub(crate) selection: Selection,
    /// The entry that is pointed at, else the selected one, else the showcase.
    pub(crate) focus: Option<BigUint>,
    pub(crate) screen: Screen,
    pub(crate) scrolled: &'a Scrolled,
}

impl<'a> Shot<'a> {
    /// A walk-through shows its rows whole, and has nothing selected.
    pub(crate) fn new(stage: &'a Stage, scene: &Scene, screen: Screen, scrolled: &'a Scrolled) -> Option<Self> {
        let layout = stage.layout.as_ref()?;
        let vector = stage.view.vector().filter(|_| stage.steps.is_empty());
        let selection = vector.map(|vector| Selection::read(scene, vector.length()).0).unwrap_or_default();
        let viewport = Viewport::from_text(&vector.map(|_| scene.text(key::ZOOM)).unwrap_or_default(), &layout.extent);
        Some(Self { layout, viewport, focus: selection.cell.clone(), selection, screen, scrolled })
    }

    pub(crate) fn look(&mut self, viewport: Viewport) {
        self.viewport = viewport;
    }

    /// All panels, or on a projector the one that the scene names.
    pub(crate) fn panels(&self, scene: &Scene) -> &'a [Panel] {
        let panels = &self.layout.panels[..];
        let named = panels.iter().position(|panel| panel.id == scene.text(key::PANEL)).unwrap_or(0);
        if self.screen.height.is_some() { &panels[named..=named] } else { panels }
    }

    /// The whole vector, with the part in sight framed.
    pub(crate) fn overview(&self, width: f64) -> Drawing {
        let mut drawing = Drawing::new(width, OVERVIEW_HEIGHT);
        let area =
            Area { x: 3.0, y: 4.0, width: width - 6.0, height: OVERVIEW_HEIGHT - 8.0 }.snapped(self.screen.ratio);
        let row = self.layout.main.clone().looking(Look::Shades(Ink::Slate)).labelled(Labels::None);
        let whole = Viewport::whole(&self.layout.extent);
        RowPainter {
            row: &row,
            viewport: &whole,
            extent: &self.layout.extent,
            area,
            ratio: self.screen.ratio,
            font: 0.0,
            sized: self.layout.sized,
        }
        .paint(&mut drawing);
        let (start, span) = self.viewport.shares();
        let frame = area.between(start * area.width, (start + span) * area.width);
        for outside in area.beside(frame) {
            drawing.add(Shape::Box { area: outside, radius: 0.0, paint: Paint::Veil });
        }
        drawing.add(Shape::Outline { area: frame.grown(2.0, 2.0), radius: 3.0, paint: Paint::Text, width: 1.5 });
        drawing
    }

    /// Which entries are in sight, in words.
    pub(crate) fn caption(&self) -> String {
        let (main, (first, last)) = (&self.layout.main, self.viewport.visible());
        let (all, arrangement) = (value::whole(main.length()), &self.layout.arrangement);
        let ends = main.index_at(&first).zip(main.index_at(&last.clone().min(main.length() - 1u8)));
        let part = match ends.filter(|_| !self.viewport.is_whole()) {
            Some((from, to)) => format!(
                "Entries {} to {}: {} of {all}",
                value::index(&(from + 1u8)),
                value::index(&(to + 1u8)),
                value::whole(&(last + 1u8 - first))
            ),
            None if *main.length() == 1u8.into() => "One entry".to_owned(),
            None => format!("All {all} entries"),
        };
        if arrangement.is_empty() { part } else { format!("{part}, {arrangement}") }
    }

    /// The first entries in sight, with what each row of a panel has for them.
    pub(crate) fn table(&self, panel: &Panel) -> Table {
        let slots: Vec<_> = self
            .arrange(panel)
            .slots
            .into_iter()
            .filter(|slot| matches!(slot.row.labels, Labels::Names(_) | Labels::Values(_)))
            .collect();
        let (main, (first, last)) = (&self.layout.main, self.viewport.visible());
        let positions = (0..TABULATED).map(|step| &first + step).take_while(|position| *position <= last);
        let line = |index: BigUint| {
            let cell = |row: &Row| {
                let position = row.locate(&index)?;
                row.labels_at(&position, row.strip.at(&position), self.layout.sized).first().cloned()
            };
            let cells = slots.iter().map(|slot| Prose::new(cell(&slot.row).unwrap_or_default()));
            [Prose::new(value::index(&(&index + 1u8)))].into_iter().chain(cells).collect()
        };
        let names = slots.iter().map(|slot| {
            Prose::new(
                slot.caption.clone().filter(|_| slot.row.name.is_empty()).unwrap_or_else(|| slot.row.name.clone()),
            )
        });
        Table {
            head: [prose!("$j$")].into_iter().chain(names).collect(),
            rows: positions.filter_map(|position| main.index_at(&position)).map(line).collect(),
        }
    }
}
