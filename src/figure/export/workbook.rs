//! The terms as an Office Open XML workbook. Unlike CSV it says what is text, so a spreadsheet
//! neither reads 1/2 as a date nor rounds a long integer.

use serde::{Deserialize, Serialize};

use super::{Export, csv};
use crate::algebra::{Number, Value};
use crate::document::{Outcome, Spreadsheet};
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

/// `None` for a number with symbols.
fn decimal(number: &Number) -> Option<String> {
    let digits = Decimal::of(number, DIGITS)?.scientific();
    let is_zero = number.as_exact().is_some_and(Value::is_zero);
    let is_in_range = digits
        .parse::<f64>()
        .is_ok_and(|float| float.is_normal() || is_zero);
    Some(if is_in_range {
        format!("<c><v>{digits}</v></c>")
    } else {
        text(&digits)
    })
}

fn written(number: &Number) -> String {
    exact(&number.as_exact().map(value::exact).unwrap_or_default())
}

fn row(index: &str, term: &Number) -> String {
    format!(
        "<row>{}{}{}</row>",
        exact(index),
        written(term),
        decimal(term).unwrap_or_default()
    )
}

fn sheet(head: &[impl AsRef<str>], width: usize, rows: &str) -> String {
    let widths = format!(
        r#"<cols><col min="2" max="{}" width="{width}" customWidth="1"/></cols>"#,
        head.len().max(2)
    );
    let head: String = head.iter().map(|heading| text(heading.as_ref())).collect();
    format!(
        r#"<worksheet xmlns="{SPREADSHEET}">{widths}<sheetData><row>{head}</row>{rows}</sheetData></worksheet>"#
    )
}

/// With each number as `cell` writes it.
fn sheet_of(numbers: &Spreadsheet, cell: fn(&Number) -> Option<String>) -> String {
    let row = |row: &Vec<Option<Number>>| {
        let cells = row
            .iter()
            .map(|number| number.as_ref().and_then(cell).unwrap_or_else(|| text("")));
        format!("<row>{}</row>", cells.collect::<String>())
    };
    sheet(
        &numbers.head,
        18,
        &numbers.rows.iter().map(row).collect::<String>(),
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
    /// One sheet for the sequence, or two for a system or a table, and one for the vector's
    /// entries.
    pub(crate) fn workbook(&self) -> Result<Workbook, FieldError> {
        let mut sheets = Vec::new();
        if let Some(numbers) = self.view.spreadsheet() {
            sheets.push(("Exact", sheet_of(&numbers, |number| Some(written(number)))));
            sheets.push(("Decimal", sheet_of(&numbers, decimal)));
        } else if let Some(terms) = Outcome::begin(&*self.view).accepted()?.terms {
            let rows: String = terms
                .numbers
                .iter()
                .zip(terms.indices())
                .map(|(term, index)| row(&index.to_string(), term))
                .collect();
            sheets.push(("Sequence", sheet(&["n", "exact", "decimal"], 28, &rows)));
        }
        let entries = csv::entries(self, &|index, entry| {
            row(&index.to_string(), &Number::Exact(entry))
        });
        sheets.extend(entries.as_ref().map(|entries| {
            (
                "Entries",
                sheet(&["j", "exact", "decimal"], 28, &entries.text),
            )
        }));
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
