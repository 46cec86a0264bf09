//! A document as LaTeX, from the same maths trees as the page. It needs no package for graphics,
//! so it has no pictures.

use super::Export;
use crate::document::{Document, Printed, Section, Table};
use crate::figure::breaking::broken;
use crate::markup::{Math, Prose, label_to_latex, prose};

/// The text width of LaTeX's `article`, in em, less a margin for the estimate.
const LINE: f64 = 31.0;

pub(super) fn write(export: &Export, document: &Document) -> String {
    // Sentences with formulas in them cannot always be justified.
    let mut parts = vec![format!(
        "% {}\n% Needs \\usepackage{{amsmath,amssymb}}.\n\\begingroup\\raggedright",
        export.link
    )];
    let mut written = Vec::new();
    for section in document.sections() {
        if let Some(latex) = self::section(export, section) {
            parts.push(latex);
            written.push(&section.id);
        }
    }
    let left_out = document.left_out(|section| written.contains(&&section.id));
    parts.extend(left_out.map(|sentence| remark(&prose!("# The page shows them.", sentence))));
    parts.join("\n\n") + "\n\\par\\endgroup\n"
}

/// `None` if it has nothing but pictures and links.
fn section(export: &Export, section: &Section) -> Option<String> {
    let blocks: Vec<Printed> = section.printed(&export.scene).collect();
    let mut body: Vec<String> = blocks.iter().filter_map(block).collect();
    if body.is_empty() {
        return None;
    }
    if body.len() < blocks.len() {
        body.push(remark(&prose!(
            "The picture that goes with this is left out."
        )));
    }
    body.extend(section.caveats.iter().map(remark));
    Some(format!(
        "\\paragraph{{{}}}\\leavevmode {}\n\n{}",
        label_to_latex(&section.title, false),
        section.note.latex(),
        body.join("\n\n")
    ))
}

fn block(block: &Printed) -> Option<String> {
    match block {
        Printed::Text(words) => Some(words.latex()),
        Printed::Remark(words) => Some(remark(words)),
        Printed::Formula(pieces) => Some(displayed(pieces)),
        Printed::Table(content) => table(content),
        Printed::Chart(_) | Printed::Strips => None,
    }
}

fn remark(words: &Prose) -> String {
    format!("{{\\small {}\\par}}", words.latex())
}

/// A formula in a paragraph of its own, so that TeX can break its lines.
fn displayed(pieces: &[Math]) -> String {
    let pieces: Vec<String> = broken(pieces, LINE).iter().map(Math::latex).collect();
    format!(
        "\\begin{{flushleft}}\\leftskip=2em\\lineskip=4pt\n$\\displaystyle {}$\n\\end{{flushleft}}",
        pieces.join("\\allowbreak\n")
    )
}

fn table(table: &Table) -> Option<String> {
    let line = |cells: &Vec<Prose>| {
        let cells: Vec<String> = cells.iter().map(Prose::latex).collect();
        cells.join(" & ") + " \\\\\n"
    };
    let lines: String = [&table.head]
        .into_iter()
        .chain(&table.rows)
        .filter(|cells| !cells.is_empty())
        .map(line)
        .collect();
    Some(format!(
        "\\begin{{tabular}}{{{}}}\n{lines}\\end{{tabular}}",
        "l".repeat(table.rows.first()?.len())
    ))
}
