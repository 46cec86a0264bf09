//! The terms as an Office Open XML workbook. Unlike CSV it says what is text, so a spreadsheet
//! neither reads 1/2 as a date nor rounds a long integer.

use serde::{Deserialize, Serialize};

use super::{Export, csv};
use crate::algebra::Number;
use crate::document::Outcome;
use crate::link::FieldError;
use crate::markup::decimal::{DIGITS, Decimal};
use crate::markup::{escape, value};

/// The most characters that a cell can hold.
const LONGEST_TEXT: usize = 32_767;
const OFFICE: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const SPREADSHEET: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const TYPE: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml";

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Workbook {
    /// The files of its zip archive, each with its path.
    pub(crate) parts: Vec<(String, String)>,
    pub(crate) remark: Option<String>,
}

fn text(text: &str) -> String {
    format!(r#"<c t="inlineStr"><is><t>{}</t></is></c>"#, escape(text))
}

/// A whole number is a number as long as a spreadsheet keeps all its digits.
fn exact(written: &str) -> String {
    match written.parse::<i64>() {
        Ok(whole) if whole.unsigned_abs() < 10u64.pow(DIGITS as u32) => {
            format!("<c><v>{whole}</v></c>")
        }
        _ if written.len() > LONGEST_TEXT => text("(too long for a cell)"),
        _ => text(written),
    }
}

fn row(index: &str, term: &Number) -> String {
    let written = term.as_exact().map(value::exact).unwrap_or_default();
    let decimal = Decimal::of(term, DIGITS).map(|decimal| decimal.scientific());
    let is_in_range = |digits: &String| {
        digits
            .parse::<f64>()
            .is_ok_and(|float| float.is_normal() || written == "0")
    };
    let decimal = decimal.map(|digits| {
        if is_in_range(&digits) {
            format!("<c><v>{digits}</v></c>")
        } else {
            text(&digits)
        }
    });
    format!(
        "<row>{}{}{}</row>",
        exact(index),
        exact(&written),
        decimal.unwrap_or_default()
    )
}

fn sheet(index: &str, rows: &str) -> String {
    let head: String = [index, "exact", "decimal"].map(text).concat();
    let widths = r#"<cols><col min="2" max="3" width="28" customWidth="1"/></cols>"#;
    format!(
        r#"<worksheet xmlns="{SPREADSHEET}">{widths}<sheetData><row>{head}</row>{rows}</sheetData></worksheet>"#
    )
}

fn relationships(targets: impl Iterator<Item = (&'static str, String)>) -> String {
    let listed: String = targets
        .zip(1..)
        .map(|((kind, target), id)| {
            format!(r#"<Relationship Id="r{id}" Type="{OFFICE}/{kind}" Target="{target}"/>"#)
        })
        .collect();
    format!(r#"<Relationships xmlns="{PACKAGE}/relationships">{listed}</Relationships>"#)
}

impl Export<'_> {
    /// One sheet for the sequence, and one for the entries that the CSV has.
    pub(crate) fn workbook(&self) -> Result<Workbook, FieldError> {
        let mut sheets = Vec::new();
        if let Some(terms) = Outcome::begin(&*self.view).accepted()?.terms {
            let rows: String = terms
                .numbers
                .iter()
                .zip(terms.indices())
                .map(|(term, index)| row(&index.to_string(), term))
                .collect();
            sheets.push(("Sequence", sheet("n", &rows)));
        }
        let entries = csv::entries(self, &|index, entry| {
            row(&index.to_string(), &Number::Exact(entry))
        });
        sheets.extend(
            entries
                .as_ref()
                .map(|entries| ("Entries", sheet("j", &entries.text))),
        );
        if sheets.is_empty() {
            return Err(self.without_strips());
        }
        let paths: Vec<String> = (1..=sheets.len())
            .map(|number| format!("sheet{number}.xml"))
            .collect();
        let names: String = sheets
            .iter()
            .zip(1..)
            .map(|((name, _), id)| format!(r#"<sheet name="{name}" sheetId="{id}" r:id="r{id}"/>"#))
            .collect();
        let kinds = [("workbook.xml", "sheet.main")]
            .into_iter()
            .chain(paths.iter().map(|path| (path.as_str(), "worksheet")));
        let types: String = kinds
            .map(|(path, kind)| {
                format!(r#"<Override PartName="/xl/{path}" ContentType="{TYPE}.{kind}+xml"/>"#)
            })
            .collect();
        let links = r#"<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>"#;
        let frame = [
            (
                "[Content_Types].xml",
                format!(r#"<Types xmlns="{PACKAGE}/content-types">{links}{types}</Types>"#),
            ),
            (
                "_rels/.rels",
                relationships([("officeDocument", "xl/workbook.xml".to_owned())].into_iter()),
            ),
            (
                "xl/workbook.xml",
                format!(
                    r#"<workbook xmlns="{SPREADSHEET}" xmlns:r="{OFFICE}"><sheets>{names}</sheets></workbook>"#
                ),
            ),
            (
                "xl/_rels/workbook.xml.rels",
                relationships(paths.iter().map(|path| ("worksheet", path.clone()))),
            ),
        ];
        let contents = paths
            .iter()
            .zip(sheets)
            .map(|(path, (_, sheet))| (format!("xl/{path}"), sheet));
        let parts = frame
            .map(|(path, xml)| (path.to_owned(), xml))
            .into_iter()
            .chain(contents)
            .collect();
        Ok(Workbook {
            parts,
            remark: entries.and_then(|entries| entries.remark),
        })
    }
}
