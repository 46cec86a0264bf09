//! The formulas of a scene, from the same maths trees as the page.

use std::rc::Rc;

use super::Export;
use crate::document::{Block, Card, Details, Document, Outcome, SELECTION_WORK, shown_number};
use crate::markup::{Math, Prose, label_to_latex, math};

pub(super) fn write(export: &Export, outcome: &Outcome) -> String {
    let spec = export.scene.spec();
    let view = &*export.view;
    let document = Document::new(Rc::clone(&export.view), &export.scene);
    let focus = export
        .selection
        .cell
        .clone()
        .or_else(|| document.default_focus());
    let details = Details::new(
        view,
        &document.sum,
        focus.as_ref(),
        &export.selection,
        SELECTION_WORK,
    );
    let rule = export.form.echoes.iter().find(|echo| echo.0 == "rule");
    let mut blocks: Vec<Block> = (!spec.definition.is_empty())
        .then(|| Block::formula(&[spec.definition]))
        .into_iter()
        .chain(rule.map(|echo| Block::Formula(echo.1.clone())))
        .chain(details.statement)
        .collect();
    let sum = document.sum.pieces();
    let name = view.names().value;
    blocks.extend(
        outcome
            .number(view)
            .map(|number| Block::Equation(vec![name], shown_number(&number))),
    );
    blocks.extend(
        (!sum.is_empty())
            .then(|| Block::Formula([math!(r"\text{the sum}")].into_iter().chain(sum).collect())),
    );
    let first = Card::new(spec.source, Prose::default(), blocks);
    let cards = [&first]
        .into_iter()
        .chain(&outcome.appendix.solution)
        .chain(&details.term)
        .chain(&details.range)
        .chain(&details.cards)
        .chain(&outcome.appendix.cards);
    let header = format!(
        "% {}\n% Needs \\usepackage{{amsmath,amssymb}}.\n",
        export.link
    );
    cards
        .filter_map(card)
        .fold(header, |text, card| text + "\n" + &card)
}

fn card(card: &Card) -> Option<String> {
    let body: Vec<String> = card.blocks.iter().filter_map(block).collect();
    (!body.is_empty()).then(|| {
        format!(
            "\\paragraph{{{}}}\\leavevmode {}\n\n{}\n",
            label_to_latex(&card.title, false),
            card.note.latex(),
            body.join("\n\n")
        )
    })
}

/// A formula in a paragraph of its own, so that TeX can break its lines.
fn displayed(pieces: impl IntoIterator<Item = Math>) -> String {
    let pieces: Vec<String> = pieces.into_iter().map(|piece| piece.latex()).collect();
    format!(
        "\\begin{{flushleft}}\\lineskip=4pt\n$\\displaystyle {}$\n\\end{{flushleft}}",
        pieces.join("\n")
    )
}

fn block(block: &Block) -> Option<String> {
    match block {
        Block::Text(prose) => Some(prose.latex()),
        Block::Formula(pieces) | Block::Solution(pieces, _) => {
            Some(displayed(pieces.iter().cloned()))
        }
        Block::Folded(label, blocks) => {
            let heading = format!("\\noindent\\emph{{{}}}", label_to_latex(label, false));
            Some(
                [heading]
                    .into_iter()
                    .chain(blocks.iter().filter_map(self::block))
                    .collect::<Vec<_>>()
                    .join("\n\n"),
            )
        }
        Block::Equation(left, value) => {
            Some(displayed(left.iter().cloned().chain(value.after_equals())))
        }
        Block::Table(table) => {
            let line = |cells: &Vec<Prose>| {
                cells
                    .iter()
                    .map(Prose::latex)
                    .collect::<Vec<_>>()
                    .join(" & ")
                    + " \\\\\n"
            };
            let lines: String = [&table.head]
                .into_iter()
                .chain(&table.rows)
                .filter(|cells| !cells.is_empty())
                .map(line)
                .collect();
            Some(format!(
                "\\noindent\\begin{{tabular}}{{{}}}\n{lines}\\end{{tabular}}",
                "l".repeat(table.rows.first()?.len())
            ))
        }
        Block::Chart(_) | Block::Misprints(_) | Block::Link(..) => None,
    }
}
