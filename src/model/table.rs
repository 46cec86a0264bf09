//! A sequence with two indices: where its rows and columns begin, and what lies outside them.

use super::equation::{Equation, progression};
use super::system::{Sequence, System};
use crate::algebra::Budget;
use crate::eval::Index;
use crate::syntax::{Expr, Form, Function, Progression, Relation};

#[derive(Clone, Copy, PartialEq)]
enum Axis {
    Rows,
    Columns,
}

/// What the text of a table says of its rows, or of its columns.
struct Mentions {
    /// The lowest that a stated value or a boundary such as T(n, 1) is in.
    lowest_fixed: Option<i64>,
    /// Whether a condition, such as k ≥ 0, tells 0 from −1.
    bounds_at_zero: bool,
}

impl Mentions {
    fn include_zero(&self) -> bool {
        self.bounds_at_zero || self.lowest_fixed.is_some_and(|lowest| lowest <= 0)
    }

    /// Where the axis begins, if it does not at 1.
    fn zero_or_below(&self) -> i64 {
        self.lowest_fixed.unwrap_or(0).min(0)
    }
}

impl Equation {
    fn index_on(&self, axis: Axis) -> (char, Progression) {
        match self.second {
            Some(second) if axis == Axis::Columns => second,
            _ => (self.variable, self.newest),
        }
    }

    /// Whether one of its conditions compares the index on an axis with a number in a certain way.
    fn has_bound(&self, axis: Axis, test: impl Fn(Relation, i64) -> bool) -> bool {
        let (letter, index) = self.index_on(axis);
        let mut is_found = false;
        self.guard.for_each_bound(letter, &mut |relation, bound| {
            // A condition on the n of T(n + 1, k) is one on the row before.
            is_found |= index.stride == 1 && test(relation, bound + index.offset);
        });
        is_found
    }

    /// As do T(n, −n) = 1, the ranges −n ≤ k and |k| ≤ n, and T(n, k) = T(n, −k) for k < 0.
    fn speaks_of_negative_columns(&self, budget: &Budget) -> bool {
        let (letter, column) = self.index_on(Axis::Columns);
        let is_column = |side: &Expr| side.as_letter() == Some(letter);
        // 10 − n falls too, but as the right edge of a triangle that stands on its tip.
        let goes_left = |edge: Progression| edge.stride < 0 && edge.offset <= 1;
        let is_left_edge = |side: &Expr, other: &Expr| match &side.form {
            Form::Call(Function::Abs, inner) => inner.iter().all(is_column),
            _ => {
                is_column(side)
                    && progression(other, self.variable, &[], budget).is_some_and(goes_left)
            }
        };
        let is_negative = |relation, bound| {
            matches!(
                (relation, bound),
                (Relation::Less, 0) | (Relation::AtMost, -1)
            )
        };
        goes_left(column)
            || self.guard.compares(&is_left_edge)
            || self.is_recursive() && self.has_bound(Axis::Columns, is_negative)
    }
}

impl Sequence {
    fn mentions(&self, axis: Axis) -> Mentions {
        let of_stated = self.stated.keys().filter_map(|index| match axis {
            Axis::Rows => Some(index.n),
            Axis::Columns => index.k,
        });
        let mut fixed: Vec<i64> = of_stated.collect();
        for equation in &self.equations {
            let (letter, index) = equation.index_on(axis);
            if index.stride == 0 {
                fixed.push(index.offset);
            }
            equation
                .guard
                .for_each_bound(letter, &mut |relation, bound| {
                    if relation == Relation::Equal && index.stride == 1 {
                        fixed.push(bound + index.offset);
                    }
                });
        }
        let parts_at_zero = |relation: Relation, bound: i64| {
            relation.admits(0.cmp(&bound)) != relation.admits((-1).cmp(&bound))
        };
        Mentions {
            lowest_fixed: fixed.into_iter().min(),
            bounds_at_zero: self
                .equations
                .iter()
                .any(|equation| equation.has_bound(axis, parts_at_zero)),
        }
    }

    /// Rows and columns count from 0, unless the boundary lies at 1 and nothing speaks of a 0.
    pub(super) fn find_corner(&mut self, budget: &Budget) {
        self.is_two_sided = self
            .equations
            .iter()
            .any(|equation| equation.speaks_of_negative_columns(budget));
        let [rows, columns] = [Axis::Rows, Axis::Columns].map(|axis| self.mentions(axis));
        let has_first_column = columns.lowest_fixed == Some(1);
        let has_first_row = rows.lowest_fixed == Some(1);

        let columns_from_one =
            !columns.include_zero() && (has_first_column || has_first_row && !rows.include_zero());
        // T(n, 0) = 1 gives a row 0, even if T(1, 1) is the only stated value.
        let corner = Index { n: 0, k: Some(0) };
        let has_corner = self.equations.iter().any(|equation| {
            !equation.is_recursive()
                && equation.case.conditions.is_empty()
                && equation.letters_at(corner).is_some()
        });
        let rows_from_one =
            !rows.include_zero() && (columns_from_one || has_first_row && !has_corner);

        self.first = if rows_from_one {
            1
        } else {
            rows.zero_or_below()
        };
        self.first_column = if self.is_two_sided {
            0
        } else if columns_from_one {
            1
        } else {
            columns.zero_or_below()
        };
    }

    pub(super) fn has_on_its_left(&self, cell: Index) -> bool {
        !self.is_two_sided && cell.k.is_some_and(|k| k < self.first_column)
    }

    /// Whether an equation is meant for a cell outside the table, as "T(n, k) = 1 for k ≤ 0" is.
    pub(super) fn reaches_outside(&self, equation: &Equation, cell: Index) -> bool {
        let is_from_above = |relation, _| matches!(relation, Relation::Less | Relation::AtMost);

        !equation.is_recursive()
            && (cell.n < self.base() && equation.has_bound(Axis::Rows, is_from_above)
                || self.has_on_its_left(cell) && equation.has_bound(Axis::Columns, is_from_above))
    }
}

impl System {
    pub(crate) fn has_table(&self) -> bool {
        self.sequences
            .iter()
            .any(|sequence| sequence.name.has_two_indices)
    }

    pub(crate) fn first_column(&self, table: usize) -> i64 {
        self.sequences[table].first_column
    }

    /// Whether it has all negative columns too.
    pub(crate) fn is_two_sided(&self, table: usize) -> bool {
        self.sequences[table].is_two_sided
    }

    /// Whether any cell is given without others.
    pub(crate) fn has_boundary(&self, table: usize) -> bool {
        let own = &self.sequences[table];
        let has_plain_branch = |part: &Expr| match &part.form {
            Form::Call(Function::If, arguments) => !arguments[1..].iter().all(Expr::has_term),
            _ => false,
        };
        let gives_cells = |equation: &Equation| {
            !equation.is_recursive() || equation.case.right.parts().any(has_plain_branch)
        };
        !own.stated.is_empty() || own.equations.iter().any(gives_cells)
    }

    /// The letters that the user runs the rows and the columns with.
    pub(crate) fn cell_letters(&self, table: usize) -> [char; 2] {
        let general = |equation: &Equation| {
            let (letter, column) = equation.second?;
            let is_general =
                equation.newest.stride != 0 && column.stride != 0 && letter != equation.variable;
            is_general.then_some([equation.variable, letter])
        };
        let equations = &self.sequences[table].equations;
        equations
            .iter()
            .rev()
            .find_map(general)
            .unwrap_or(['n', 'k'])
    }

    /// Whether an equation names a cell on the diagonal, as those of a triangle do.
    pub(crate) fn speaks_of_diagonal(&self, table: usize) -> bool {
        let is_diagonal = |part: &Expr| match &part.form {
            Form::Term { sequence, indices } if *sequence == table => {
                !part.free_letters().is_empty() && indices[0].to_text() == indices[1].to_text()
            }
            _ => false,
        };
        let equations = &self.sequences[table].equations;
        equations
            .iter()
            .flat_map(Equation::parts)
            .flat_map(Expr::parts)
            .any(is_diagonal)
    }
}
