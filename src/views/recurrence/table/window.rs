//! The corner of a table that is drawn: its outline, its values, and which cell uses which.

use std::collections::BTreeSet;

use crate::algebra::{Budget, MILLION, Number, Value};
use crate::document::Spreadsheet;
use crate::document::lattice::{Link, Place};
use crate::eval::TermId;
use crate::model::System;
use crate::recurrence::Cells;

/// So many rows tell a triangle from a grid.
const PROBED_ROWS: i64 = 7;
/// The rows of a triangle grow by at most this many cells.
const STEEPEST: i64 = 3;
const LINKING_WORK: u64 = 200 * MILLION;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outline {
    /// Row n ends in the column `slope` · n + `offset`.
    Triangle {
        slope: i64,
        offset: i64,
    },
    Grid,
    /// A grid with the column 0 in its middle.
    TwoSided,
}

impl Outline {
    /// A triangle if the cells right of one are 0, or if the rule speaks of the diagonal, and the
    /// chosen cell lies in it.
    pub(super) fn of(system: &System, chosen: TermId) -> Self {
        let table = chosen.sequence;
        if system.is_two_sided(table) {
            return Self::TwoSided;
        }
        if system.has_lists() {
            return Self::Grid;
        }
        let mut cells = Cells::default();
        let (first_row, first_column) = (system.base(table), system.first_column(table));
        let mut ends = Vec::new();
        for n in first_row..first_row + PROBED_ROWS {
            let last = first_column + STEEPEST * (n - first_row + 2);
            let is_filled = |k: &i64| {
                let number = cells.number(system, TermId::cell(table, n, *k));
                number.is_some_and(|number| !number.as_exact().is_some_and(Value::is_zero))
            };
            match (first_column..=last).filter(is_filled).last() {
                Some(end) if end >= last - 1 => return Self::with_diagonal(system, chosen),
                end => ends.extend(end.map(|end| (n, end))),
            }
        }
        // The least slope that the later rows do not outgrow.
        let fitting = (1..=STEEPEST).find_map(|slope| {
            let excess = |ends: &[(i64, i64)]| ends.iter().map(|(n, end)| end - slope * n).max();
            let offset = excess(&ends[..ends.len().div_ceil(2)]).unwrap_or(0);
            (excess(&ends) <= Some(offset)).then_some(Self::Triangle { slope, offset })
        });
        fitting
            .filter(|triangle| triangle.holds(chosen))
            .unwrap_or_else(|| Self::with_diagonal(system, chosen))
    }

    fn with_diagonal(system: &System, chosen: TermId) -> Self {
        let triangle = Self::Triangle {
            slope: 1,
            offset: 0,
        };
        if system.speaks_of_diagonal(chosen.sequence) && triangle.holds(chosen) {
            triangle
        } else {
            Self::Grid
        }
    }

    pub(super) fn is_triangle(self) -> bool {
        matches!(self, Self::Triangle { .. })
    }

    fn holds(self, cell: TermId) -> bool {
        match self {
            Self::Triangle { slope, offset } => cell.index.k <= Some(slope * cell.index.n + offset),
            Self::Grid | Self::TwoSided => true,
        }
    }
}

pub(super) struct Window<'a> {
    pub(super) system: &'a System,
    pub(super) table: usize,
    pub(super) first_row: i64,
    pub(super) first_column: i64,
    pub(super) outline: Outline,
    /// `None` is a cell without a value.
    pub(super) rows: Vec<Vec<Option<Number>>>,
    cells: Cells,
}

impl<'a> Window<'a> {
    /// A grid gets as many columns as rows, on each side that it has.
    pub(super) fn new(system: &'a System, table: usize, outline: Outline, count: usize) -> Self {
        let first_row = system.base(table);
        let last_column = system.first_column(table) + count as i64 - 1;
        let first_column = match outline {
            Outline::TwoSided => -last_column,
            _ => system.first_column(table),
        };
        let mut cells = Cells::default();
        let row = |n: i64| {
            let last = match outline {
                Outline::Triangle { slope, offset } => (slope * n + offset).max(first_column),
                Outline::Grid | Outline::TwoSided => last_column,
            };
            (first_column..=last)
                .map(|k| cells.number(system, TermId::cell(table, n, k)))
                .collect()
        };
        let rows = (first_row..).take(count).map(row).collect();
        Self {
            system,
            table,
            first_row,
            first_column,
            outline,
            rows,
            cells,
        }
    }

    /// Leaves out the columns and rows that lie past the ends of the rule's lists.
    pub(super) fn keep_to_lists(&mut self, chosen: TermId) {
        let Some(Place { row, column }) = self.place(chosen) else {
            return;
        };
        let further = self.rows[row][column..]
            .iter()
            .take_while(|cell| cell.is_some());
        let width = column + further.count().max(1);
        self.rows.iter_mut().for_each(|cells| cells.truncate(width));
        let further = self.rows[row..]
            .iter()
            .take_while(|cells| cells.iter().all(Option::is_some));
        self.rows.truncate(row + further.count().max(1));
        let unused = self.rows[..row]
            .iter()
            .take_while(|cells| cells.iter().any(Option::is_none))
            .count();
        // Below the diagonal of a table of intervals there are only zeros.
        let is_zero = |cell: &Option<Number>| {
            cell.as_ref()
                .and_then(Number::as_exact)
                .is_some_and(Value::is_zero)
        };
        while self.rows.len() > width.max(row + 1)
            && self
                .rows
                .last()
                .is_some_and(|cells| cells.iter().all(is_zero))
        {
            self.rows.pop();
        }
        self.rows.drain(..unused);
        self.first_row += unused as i64;
    }

    pub(super) fn cell(&self, Place { row, column }: Place) -> TermId {
        TermId::cell(
            self.table,
            self.first_row + row as i64,
            self.first_column + column as i64,
        )
    }

    /// `None` for a cell that is not drawn.
    pub(super) fn place(&self, cell: TermId) -> Option<Place> {
        let place = place_from(self.cell(Place { row: 0, column: 0 }), cell)?;
        (place.column < self.rows.get(place.row)?.len()).then_some(place)
    }

    /// Row by row.
    pub(super) fn places(&self) -> impl Iterator<Item = Place> {
        let rows = self.rows.iter().enumerate();
        rows.flat_map(|(row, cells)| (0..cells.len()).map(move |column| Place { row, column }))
    }

    pub(super) fn number(&self, place: Place) -> Option<&Number> {
        self.rows[place.row][place.column].as_ref()
    }

    pub(super) fn value(&self, place: Place) -> Option<&Value> {
        self.number(place)?.as_exact()
    }

    pub(super) fn is_zero(&self, place: Place) -> bool {
        self.value(place).is_some_and(Value::is_zero)
    }

    pub(super) fn known(&self, cell: TermId, budget: &Budget) -> Option<Value> {
        self.cells.known(self.system, cell, budget)
    }

    pub(super) fn assumed_zero(&self) -> Option<TermId> {
        self.cells.assumed_zero()
    }

    /// Whether it is a triangle whose rows read the same from both ends.
    pub(super) fn is_symmetric(&self) -> bool {
        let is_mirrored = |place: Place| {
            let mirror = Place {
                column: self.rows[place.row].len() - 1 - place.column,
                ..place
            };
            self.value(place) == self.value(mirror)
        };
        self.outline.is_triangle() && self.places().all(is_mirrored)
    }

    /// To the drawn cells that the step to one uses. `None` for a cell of the boundary.
    pub(super) fn links_from(&self, user: Place, budget: &Budget) -> Option<Vec<Link>> {
        let cell = self.cell(user);
        let uses = self
            .system
            .uses(cell, &|used| self.known(used, budget), budget)
            .terms;
        if uses.is_empty() {
            return None;
        }
        let links = uses.into_iter().filter_map(|used| {
            Some(Link {
                user,
                used: self.place(used.term)?,
                ink: self.system.ink_of(cell, used),
            })
        });
        Some(links.collect())
    }

    /// All that a cell depends on, apart from zeros, which add nothing.
    pub(super) fn cone(&self, tip: Place) -> Cone {
        let budget = &Budget::new(LINKING_WORK);
        let mut cone = Cone {
            places: BTreeSet::from([tip]),
            boundary: BTreeSet::new(),
            links: Vec::new(),
        };
        let mut pending = vec![tip];
        while let Some(user) = pending.pop()
            && !budget.has_run_out()
        {
            let Some(links) = self.links_from(user, budget) else {
                cone.boundary.insert(user);
                continue;
            };
            for link in links.into_iter().filter(|link| !self.is_zero(link.used)) {
                if cone.places.insert(link.used) {
                    pending.push(link.used);
                }
                cone.links.push(link);
            }
        }
        cone
    }

    /// The first column has the number of each row, and the head that of each column.
    pub(super) fn spreadsheet(&self) -> Spreadsheet {
        let [row_letter, column_letter] = self.system.cell_letters(self.table);
        let width = self.rows.iter().map(Vec::len).max().unwrap_or(0);
        let columns = (self.first_column..).take(width).map(|k| k.to_string());
        let row = |(n, cells): (i64, &Vec<Option<Number>>)| {
            [Some(Number::Exact(Value::integer(n)))]
                .into_iter()
                .chain(cells.iter().cloned())
                .collect()
        };
        Spreadsheet {
            head: [format!("{row_letter}\\{column_letter}")]
                .into_iter()
                .chain(columns)
                .collect(),
            rows: (self.first_row..).zip(&self.rows).map(row).collect(),
        }
    }
}

/// `None` for a term that is no cell of the corner's table, or lies before the corner.
pub(super) fn place_from(corner: TermId, cell: TermId) -> Option<Place> {
    let row = usize::try_from(cell.index.n - corner.index.n).ok()?;
    let column = usize::try_from(cell.index.k? - corner.index.k?).ok()?;
    (cell.sequence == corner.sequence).then_some(Place { row, column })
}

pub(super) struct Cone {
    pub(super) places: BTreeSet<Place>,
    /// Those of them that use no other cell.
    pub(super) boundary: BTreeSet<Place>,
    pub(super) links: Vec<Link>,
}
