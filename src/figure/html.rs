//! The parts of a section that are the same HTML on the page and in the handout.

use super::breaking::broken;
use crate::document::Table;
use crate::markup::{Ink, Math, Prose, escape};

/// Browsers do not break a formula's lines, so each piece is a formula of its own. `room` is the
/// width of a line, in em.
pub(crate) fn formula(pieces: &[Math], room: f64, print: &dyn Fn(&Math) -> String) -> String {
    let pieces: Vec<String> = broken(pieces, room).iter().map(print).collect();
    format!(r#"<span class="pieces">{}</span>"#, pieces.join("<wbr>"))
}

pub(crate) fn table(table: &Table, name: &str) -> String {
    let heading = |words: &Prose| match words.html() {
        html if html.is_empty() => "<td></td>".to_owned(),
        html => format!(r#"<th scope="col">{html}</th>"#),
    };
    let cell = |(at, words): (usize, &Prose)| match at {
        0 => format!(r#"<th scope="row">{}</th>"#, words.html()),
        _ => format!("<td>{}</td>", words.html()),
    };
    let row = |cells: &Vec<Prose>| {
        let cells: String = cells.iter().enumerate().map(cell).collect();
        format!("<tr>{cells}</tr>")
    };
    let mut head: String = table.head.iter().map(heading).collect();
    if !head.is_empty() {
        head = format!("<thead><tr>{head}</tr></thead>");
    }
    let body: String = table.rows.iter().map(row).collect();
    // It may scroll sideways, so the keyboard must be able to reach it.
    format!(
        r#"<div class="table" tabindex="0" role="group" aria-label="{}"><table>{head}<tbody>{body}</tbody></table></div>"#,
        escape(name)
    )
}

pub(crate) fn legend(colours: &[(Ink, Prose)]) -> String {
    let item = |(ink, meaning): &(Ink, Prose)| {
        format!(r#"<li class="for-{}">{}</li>"#, ink.name(), meaning.html())
    };
    let items: String = colours.iter().map(item).collect();
    format!(r#"<ul class="legend" aria-label="Colours">{items}</ul>"#)
}

pub(crate) fn caveats(caveats: &[Prose]) -> String {
    let sentences: Vec<String> = caveats.iter().map(Prose::html).collect();
    format!(r#"<p class="caveats">{}</p>"#, sentences.join(" "))
}
