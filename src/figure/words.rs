//! What a figure shows, as sections, as a sentence and as a table.

use std::rc::Rc;

use num_bigint::BigUint;

use super::Figure;
use crate::document::{Block, Labels, Panel, Row, Section, Table};
use crate::markup::{Prose, prose, value};

const TABULATED: usize = 32;

impl Figure<'_> {
    /// One for each panel.
    pub(crate) fn sections(&self) -> Vec<Rc<Section>> {
        let panels = self.layout.panels.iter();
        panels.map(|panel| Rc::new(self.section(panel))).collect()
    }

    /// Its caveats say what part of the panel is in sight.
    pub(super) fn section(&self, panel: &Panel) -> Section {
        let mut caveats = Vec::new();
        let rows = self.rows_in_sight(panel);
        if rows.len() < panel.row_count() {
            let [first, last, all] =
                [rows.start + 1, rows.end, panel.row_count()].map(|row| value::whole(&row.into()));
            caveats.push(prose!("Rows # to # of #.", first, last, all));
        }
        if !self.viewport.is_whole() || !self.layout.arrangement.is_empty() {
            caveats.push(prose!("#.", self.caption()));
        }
        let section = Section {
            id: panel.id.to_owned(),
            ..Section::new(
                self.importance,
                panel.title,
                panel.note.clone(),
                [Block::Strips],
            )
        };
        // In a question the layout itself has no numbers.
        section.with_caveats(caveats).kept_in_question()
    }

    /// Which entries are in sight, in words.
    pub(crate) fn caption(&self) -> String {
        let main = &self.layout.main;
        let (first, last) = self.viewport.visible();
        let all = value::whole(main.length());
        let arrangement = &self.layout.arrangement;
        let ends = main
            .strip
            .index_at(&first)
            .zip(main.strip.index_at(&last.clone().min(main.length() - 1u8)));
        let part = match ends.filter(|_| !self.viewport.is_whole()) {
            Some((from, to)) => format!(
                "Entries {} to {}: {} of {all}",
                value::index(&(from + 1u8)).plain(),
                value::index(&(to + 1u8)).plain(),
                value::whole(&(last + 1u8 - first))
            ),
            None if *main.length() == 1u8.into() => "One entry".to_owned(),
            None => format!("All {all} entries"),
        };
        if arrangement.is_empty() {
            part
        } else {
            format!("{part}, {arrangement}")
        }
    }

    /// The first entries in sight, with what each row of a panel has for them.
    pub(crate) fn table(&self, panel: &Panel) -> Table {
        let slots: Vec<_> = self
            .arrange(panel)
            .slots
            .into_iter()
            .filter(|slot| matches!(slot.row.labels, Labels::Names(_) | Labels::Values(_)))
            .collect();
        let main = &self.layout.main;
        let (first, last) = self.viewport.visible();
        let positions = (0..TABULATED)
            .map(|step| &first + step)
            .take_while(|position| *position <= last);
        let line = |index: BigUint| {
            let cell = |row: &Row| {
                let position = row.locate(&index)?;
                row.labels_at(&position, row.strip.at(&position), self.layout.sized)
                    .first()
                    .cloned()
            };
            let cells = slots
                .iter()
                .map(|slot| Prose::text(cell(&slot.row).unwrap_or_default()));
            [Prose::text(value::index(&(&index + 1u8)).plain())]
                .into_iter()
                .chain(cells)
                .collect()
        };
        let names = slots.iter().map(|slot| {
            Prose::text(
                slot.caption
                    .clone()
                    .filter(|_| slot.row.name.is_empty())
                    .unwrap_or_else(|| slot.row.name.clone()),
            )
        });
        Table {
            head: [prose!("$j$")].into_iter().chain(names).collect(),
            rows: positions
                .filter_map(|position| main.strip.index_at(&position))
                .map(line)
                .collect(),
        }
    }
}
