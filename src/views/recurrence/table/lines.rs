//! The sequences in a table: a row, a column, a diagonal and the sums. Each opens as a system of
//! the table and one equation more.

use super::window::{Outline, Window};
use crate::document::{Block, Importance, Section};
use crate::eval::TermId;
use crate::link::{Scene, key};
use crate::markup::prose;
use crate::syntax::{Case, Expr, Fold, Form, Function, Relation, SequenceName};

/// How many terms a sequence opens with, if it has no end.
const OPENED_TERMS: i64 = 14;

struct Line {
    title: String,
    /// The letter that it runs with, and its term.
    variable: char,
    term: Expr,
    first: i64,
    last: i64,
}

pub(super) fn section(window: &Window, chosen: TermId, scene: &Scene) -> Option<Section> {
    let system = window.system;
    let letter = "stuvwabcd"
        .chars()
        .find(|&letter| system.is_spare(letter))?;
    let link = |line: Line| {
        let mut definition = system.definition();
        let mut case = Case::new(
            Expr::term_of(definition.sequences.len(), line.variable.into()),
            line.term,
        );
        case.rank = definition.cases.last().map_or(0, |last| last.rank);
        if line.first != window.first_row.min(system.first_column(window.table)) {
            case.conditions
                .push(Expr::from(line.variable).compared(Relation::AtLeast, line.first.into()));
        }
        definition.sequences.push(SequenceName::bracketed(letter));
        definition.cases.push(case);
        let opened = Scene::of("recurrence")
            .with("rule", definition.to_typed_text(system.notation()))
            .with("first", scene.text("first"))
            .with(key::OF, letter)
            .with(key::N, line.last.to_string());
        Block::Link(line.title.replace('-', "−"), opened)
    };
    let links = lines(window, chosen)?.into_iter().map(link);
    Some(Section::new(
        Importance::Terms,
        "Open as a sequence",
        prose!("through $#$", system.term_name(chosen)),
        links,
    ))
}

fn lines(window: &Window, chosen: TermId) -> Option<Vec<Line>> {
    let &Window {
        first_row, outline, ..
    } = window;
    let first_column = window.system.first_column(window.table);
    let (row, column) = (chosen.index.n, chosen.index.k?);
    let [row_letter, column_letter] = window.system.cell_letters(window.table);
    let [n, k] = [row_letter, column_letter].map(|letter| move || Expr::from(letter));
    let cell = |row: Expr, column: Expr| {
        Expr::from(Form::Term {
            sequence: window.table,
            indices: vec![row, column],
        })
    };
    let sum = |high: Expr, body: Expr| {
        Expr::series(Fold::Sum, column_letter, first_column.into(), high, body)
    };
    let downwards = |title: String, term: Expr, first: i64| Line {
        title,
        variable: row_letter,
        term,
        first,
        last: first + OPENED_TERMS,
    };

    let (end_of_row, top_of_column) = match outline {
        Outline::Triangle { slope, offset } => (
            slope * row + offset,
            first_row.max(num_integer::div_ceil(column - offset, slope)),
        ),
        Outline::Grid | Outline::TwoSided => (column.max(first_column + OPENED_TERMS), first_row),
    };
    let shift = column - row;
    let diagonal = n() + shift.into();
    let mut lines = vec![
        Line {
            title: match outline {
                Outline::TwoSided => format!("Row {row}, from column {first_column} on"),
                _ => format!("Row {row}"),
            },
            variable: column_letter,
            term: cell(row.into(), k()),
            first: first_column,
            last: end_of_row,
        },
        downwards(
            format!("Column {column}"),
            cell(n(), column.into()),
            top_of_column,
        ),
        downwards(
            format!("Diagonal {column_letter} = {}", diagonal.to_text()),
            cell(n(), diagonal),
            first_row.max(first_column - shift),
        ),
    ];
    // Nothing says where its sums would end.
    if outline == Outline::TwoSided {
        return Some(lines);
    }
    // The cells whose indices add up to n. Past the edge of a triangle they are left out.
    let mut last_of_rising = n() - first_row.into();
    if let Outline::Triangle { slope, offset } = outline {
        let end = Expr::from(slope) * n() + offset.into();
        lines.push(downwards(
            "Row sums".to_owned(),
            sum(end.clone(), cell(n(), k())),
            first_row,
        ));
        last_of_rising = Expr::call(Function::Floor, [end / (slope + 1).into()]);
    }
    lines.push(downwards(
        "Sums of the rising diagonals".to_owned(),
        sum(last_of_rising, cell(n() - k(), k())),
        first_row + first_column,
    ));
    Some(lines)
}
