//! The view of a sequence with two indices: one cell of it, in its triangle or grid.

mod lesson;
mod lines;
mod paths;
mod picture;
mod read;
mod window;
pub(super) mod working;

use std::cell::OnceCell;
use std::rc::Rc;

use num_bigint::BigUint;

use super::CLAIM;
use super::choices;
use super::several::Chosen;
use super::strips::Strips;
use super::terms::{INTERVAL_NOTE, ROUNDING_NOTE};
use crate::algebra::{ArithmeticError, Budget, MILLION, Number};
use crate::document::{
    Appendix, Block, Explanation, Importance, Layout, Names, Section, Spreadsheet, Step, Table,
    Terms, View,
};
use crate::eval::TermId;
use crate::link::{Scene, key};
use crate::markup::{Prose, prose, value};
use crate::model::{StepError, System};
use crate::recurrence::{ComputedCell, Recurrence};
use crate::syntax::{Diagnostic, Source};
use crate::verify::{Check, Theorem};
use crate::views::error::InputError;
use crate::views::reader::Reader;
use paths::PathFinder;
use read::MOST_ROWS;
use window::{Outline, Window};

/// Enough for the largest cell that is not refused at once, if its numbers are whole.
const CELL_WORK: u64 = 12_000 * MILLION;
/// How many rows are drawn, unless the chosen cell needs more. A pattern needs more to show.
const USUAL_ROWS: usize = 9;
const ROWS_OF_PATTERN: usize = 32;
/// The rows and columns that are written as text, and the characters of each cell there.
const TABULATED: usize = 9;
const TABULATED_FROM_LISTS: usize = 21;
const ROOM: usize = 10;

pub(super) struct TypedTable {
    scene: Scene,
    system: Rc<System>,
    /// See [`Chosen::text`].
    text: String,
    chosen: TermId,
    /// How many rows the link asks to draw.
    rows: Option<usize>,
    strips: Strips,
    // A far cell takes seconds, so these wait until the results ask for them.
    computed: OnceCell<ComputedCell>,
    recurrence: OnceCell<Recurrence>,
    is_centred: OnceCell<bool>,
}

/// That a cell was taken to be 0.
pub(super) fn zero_note(system: &System, cell: TermId) -> String {
    let name = system.term_name(cell).plain();
    let row = system.base(cell.sequence);
    let column = system.first_column(cell.sequence);
    if !system.is_outside(cell) {
        format!("Cells that nothing defines, such as {name}, count as 0.")
    } else if system.is_two_sided(cell.sequence) {
        format!("Cells before row {row}, such as {name}, count as 0.")
    } else {
        format!("Cells before row {row} or column {column}, such as {name}, count as 0.")
    }
}

impl TypedTable {
    pub(super) fn read(
        reader: &mut Reader,
        Chosen {
            system, of, text, ..
        }: Chosen,
    ) -> Option<Self> {
        let chosen = read::cell(reader, &system, of);
        let rows = read::rows(reader)?;
        if !system.has_boundary(of) {
            let corner = TermId::cell(of, system.base(of), system.first_column(of));
            let corner = system.term_name(corner).plain();
            reader.form.notes.push(format!(
                "The rule has no boundary. Add one, such as “{corner} = 1”."
            ));
        }
        if !reader.scene.text(CLAIM).trim().is_empty() {
            reader.form.notes.push(
                "Your formula is not checked: that needs a sequence with one index.".to_owned(),
            );
        }
        Some(Self {
            scene: reader.scene.subject(),
            strips: Strips::of(&system, chosen?, None),
            chosen: chosen?,
            system,
            text,
            rows,
            computed: OnceCell::new(),
            recurrence: OnceCell::new(),
            is_centred: OnceCell::new(),
        })
    }

    fn computed(&self) -> &ComputedCell {
        self.computed
            .get_or_init(|| ComputedCell::of(&self.system, self.chosen, CELL_WORK))
    }

    /// It holds the chosen cell if any picture can.
    fn window(&self) -> Window<'_> {
        let usual = if self.scene.modulus().is_some() {
            ROWS_OF_PATTERN
        } else {
            USUAL_ROWS
        };
        let outline = Outline::of(&self.system, self.chosen);
        let TermId {
            sequence: table,
            index,
        } = self.chosen;
        let row = index.n.abs_diff(self.system.base(table));
        let column = index
            .k
            .map_or(0, |k| k.abs_diff(self.system.first_column(table)));
        let needed = 1 + if outline.is_triangle() {
            row
        } else {
            row.max(column)
        } as usize;
        let count = self
            .rows
            .unwrap_or(usual)
            .max(if needed <= MOST_ROWS { needed } else { 0 });
        let mut window = Window::new(&self.system, self.chosen.sequence, outline, count);
        if self.system.has_lists() {
            window.keep_to_lists(self.chosen);
        }
        window
    }

    fn path_finder(&self) -> PathFinder<'_> {
        let is_centred = || {
            let outline = Outline::of(&self.system, self.chosen);
            Window::new(&self.system, self.chosen.sequence, outline, USUAL_ROWS).is_symmetric()
        };
        PathFinder {
            system: &self.system,
            strips: &self.strips,
            is_centred: *self.is_centred.get_or_init(is_centred),
        }
    }

    /// The key to blame, and why the cell has no value.
    fn refusal(&self, error: &StepError) -> (&'static str, Diagnostic) {
        let limits = [
            ArithmeticError::OutOfWork,
            ArithmeticError::TooLarge,
            ArithmeticError::Imprecise,
        ];
        if !limits.into_iter().any(|limit| error.is(limit)) {
            return (
                "rule",
                self.system
                    .explain(error, &Source::new(&self.scene.text("rule"))),
            );
        }
        let cell = self.system.term_name(self.chosen).plain();
        let error = InputError::CellOutOfReach {
            cell,
            steps: value::whole(&self.computed().steps.into()),
        };
        (key::N, error.into())
    }

    fn notes(&self, window: &Window) -> Vec<String> {
        let computed = self.computed();
        let zero = computed.assumed_zero.or(window.assumed_zero());
        let mut notes = Vec::from_iter(zero.map(|cell| zero_note(&self.system, cell)));
        if computed.has_rounded {
            notes.push(ROUNDING_NOTE.to_owned());
        }
        match &computed.number {
            Ok(Number::Exact(_)) => {}
            Ok(Number::Approximate(_)) => notes.push(INTERVAL_NOTE.to_owned()),
            Err(error) => notes.push(self.refusal(error).1.message()),
        }
        notes
    }

    fn working(&self, window: &Window, budget: &Budget) -> Option<Section> {
        let computed = self.computed();
        let known = |cell| match computed.neighbours.get(&cell) {
            Some(number) => number.as_exact().cloned(),
            None => window.known(cell, budget),
        };
        let lines = working::lines(
            &self.system,
            self.chosen,
            computed.number.as_ref().ok()?,
            &known,
            budget,
        )?;
        Some(Section::new(
            Importance::Working,
            "Working",
            prose!("the last step"),
            lines.into_iter().map(Block::Formula),
        ))
    }

    /// For those who cannot see the picture, and for LaTeX, which has none.
    fn values(&self, sheet: &Spreadsheet) -> Section {
        let text = |cell: &Option<Number>| match cell {
            Some(number) => Prose::text(self.system.notation().shown(number, ROOM).math().plain()),
            None => prose!("?"),
        };
        // A table that is filled from lists is the working itself, so all of it is wanted.
        let most = if self.system.has_lists() {
            TABULATED_FROM_LISTS
        } else {
            TABULATED
        };
        let width = sheet
            .rows
            .iter()
            .take(most)
            .map(Vec::len)
            .max()
            .unwrap_or(0)
            .min(most + 1);
        let row = |cells: &Vec<Option<Number>>| {
            let mut row: Vec<Prose> = cells.iter().take(width).map(text).collect();
            row.resize(width, Prose::default());
            row
        };
        let table = Table {
            head: sheet.head.iter().take(width).map(Prose::text).collect(),
            rows: sheet.rows.iter().take(most).map(row).collect(),
        };
        Section::further(
            "Values",
            prose!("of the first rows and columns"),
            [Block::Table(table)],
        )
    }
}

impl View for TypedTable {
    fn wanted(&self) -> Option<(&System, TermId)> {
        Some((&self.system, self.chosen))
    }

    fn theorem(&self) -> Option<&Theorem> {
        self.strips.theorem()
    }

    fn recurrence(&self) -> Option<&Recurrence> {
        Some(self.recurrence.get_or_init(|| {
            let ComputedCell { number, steps, .. } = self.computed();
            let value = number.as_ref().ok().and_then(Number::as_exact).cloned();
            Recurrence {
                steps: *steps,
                value: Box::new(move |_| value.clone().ok_or(ArithmeticError::NoExactTerm)),
                sequence: None,
            }
        }))
    }

    fn terms(&self, _: &Check) -> Option<Terms> {
        None
    }

    fn inexact_value(&self) -> Option<Result<Number, (&'static str, Diagnostic)>> {
        match &self.computed().number {
            Ok(Number::Exact(_)) => None,
            Ok(bounded) => Some(Ok(bounded.clone())),
            Err(error) => Some(Err(self.refusal(error))),
        }
    }

    fn spreadsheet(&self) -> Option<Spreadsheet> {
        Some(self.window().spreadsheet())
    }

    fn names(&self) -> Names {
        Names {
            value: self.system.term_name(self.chosen),
            sequence_from: self.system.base(self.chosen.sequence),
        }
    }

    fn layout(self: Rc<Self>, switches: &Scene) -> Option<Layout> {
        self.strips.layout(&self.system, switches)
    }

    fn leads_with_strips(&self) -> bool {
        false
    }

    fn statement(&self) -> Option<Section> {
        Some(self.strips.statement(&self.system, &self.scene))
    }

    fn explain(&self, index: &BigUint, budget: &Budget) -> Option<Explanation> {
        let mut explanation = self.strips.explain(&self.system, index, budget)?;
        if let Some(chart) = self
            .path_finder()
            .chart(std::slice::from_ref(index), budget)
        {
            explanation.chart = Some(chart);
            explanation.meaning = prose!(
                "This entry is the weight of one lattice path. Each step has the colour of the \
                 summand that it takes."
            );
        }
        Some(explanation)
    }

    fn appendix(&self, _: &[Number], budget: &Budget) -> Appendix {
        let window = self.window();
        let sheet = window.spreadsheet();
        let mut sections = vec![window.section(self.chosen, self.scene.modulus())];
        sections.extend(self.path_finder().section(budget));
        sections.extend(self.working(&window, budget));
        sections.extend(lines::section(&window, self.chosen, &self.scene));
        sections.push(self.values(&sheet));
        let mut appendix = Appendix {
            sections,
            rule: Some(self.text.clone()),
            table: Some(sheet),
            notes: self.notes(&window),
            summaries: Vec::from_iter(self.strips.why_none(&self.system, &self.scene)),
            ..Appendix::default()
        };
        choices::add_to(&mut appendix, &self.system, self.chosen);
        appendix
    }

    fn lesson(self: Rc<Self>, budget: &Budget) -> Vec<Step> {
        lesson::steps(&self.system, self.chosen.sequence, budget)
    }
}
