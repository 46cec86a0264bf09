//! The maths tree as MathML Core.

use super::math::{Math, Pairing};
use super::plain::{self, bold};

/// Makes text safe between tags and in quoted attributes, in HTML and in XML.
pub(crate) fn escape(text: &str) -> String {
    // XML allows neither control characters nor these two, not even as references.
    text.replace(char::is_control, " ")
        .replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

impl Math {
    /// `display` sets sums and fractions at full size.
    pub(crate) fn mathml(&self, display: bool) -> String {
        self.marked_mathml(display, &|_| None)
    }

    pub(crate) fn marked_mathml(&self, display: bool, marker: &Marker) -> String {
        format!(
            r#"<math translate="no" displaystyle="{display}">{}</math>"#,
            Printer(marker).element(self, false)
        )
    }
}

/// A part of a formula that the page can point at.
pub(crate) struct Mark {
    pub(crate) number: usize,
    pub(crate) takes_focus: bool,
    pub(crate) is_lit: bool,
}

pub(crate) type Marker<'a> = dyn Fn(&Math) -> Option<Mark> + 'a;

struct Printer<'a>(&'a Marker<'a>);

impl Printer<'_> {
    fn element(&self, math: &Math, tight: bool) -> String {
        let mark = self.0(math);
        // The f of fₖ is not the symbol f.
        let printer = if mark.is_some() {
            &Printer(&|_| None)
        } else {
            self
        };
        let mut element = printer.unmarked(math, tight);
        if let Some((mark, end_of_name)) = mark.zip(element.find([' ', '>'])) {
            let focus = if mark.takes_focus {
                r#" tabindex="0""#
            } else {
                ""
            };
            let lit = if mark.is_lit { " data-lit" } else { "" };
            element.insert_str(
                end_of_name,
                &format!(r#" data-symbol="{}"{focus}{lit}"#, mark.number),
            );
        }
        element
    }

    /// Inside scripts and limits, signs are `tight`, as in TeX.
    fn unmarked(&self, math: &Math, tight: bool) -> String {
        match math {
            Math::Row(items) => format!(
                "<mrow>{}</mrow>",
                items
                    .iter()
                    .enumerate()
                    .map(|(at, item)| self.in_row(&items[..at], item, tight))
                    .collect::<String>()
            ),
            Math::Number(digits) => format!("<mn>{digits}</mn>"),
            Math::Letter(letter @ 'Α'..='Ω') => {
                format!(r#"<mi mathvariant="normal">{letter}</mi>"#)
            }
            Math::Letter(letter) => format!("<mi>{letter}</mi>"),
            Math::Sign(
                sign @ ('(' | ')' | '[' | ']' | '⟨' | '⟩' | '⌈' | '⌉' | '⌊' | '⌋' | '|' | '{' | '}'
                | '/' | '…' | '′'),
            ) => {
                format!(r#"<mo stretchy="false" lspace="0" rspace="0">{sign}</mo>"#)
            }
            Math::Sign('⋯') => "<mi>⋯</mi>".to_owned(),
            Math::Sign(sign) if tight && !math.takes_limits() => {
                format!(
                    r#"<mo lspace="0.04em" rspace="0.04em">{}</mo>"#,
                    escape(&sign.to_string())
                )
            }
            Math::Sign('⌣') => r#"<mo lspace="0.17em" rspace="0.17em">⌣</mo>"#.to_owned(),
            Math::Sign(sign) => format!("<mo>{}</mo>", escape(&sign.to_string())),
            Math::Function(name) if name == "mod" => {
                r#"<mo lspace="0.28em" rspace="0.28em">mod</mo>"#.to_owned()
            }
            Math::Function(name) => format!("<mi>{name}</mi>"),
            Math::Text(words) => format!("<mtext>{}</mtext>", escape(words).replace(' ', "\u{a0}")),
            Math::Space { wide } => format!(
                r#"<mspace width="{}"></mspace>"#,
                if *wide { "1em" } else { "0.17em" }
            ),
            Math::Vector(name) => format!(
                "<mi>{}</mi>",
                name.plain().chars().map(bold).collect::<String>()
            ),
            Math::Tinted(ink, inner) => format!(
                r#"<mrow class="ink-{}">{}</mrow>"#,
                ink.name(),
                self.element(inner, tight)
            ),
            Math::Root(inner) => format!("<msqrt>{}</msqrt>", self.element(inner, tight)),
            Math::Scripts { base, below, above } => {
                let tags = if base.takes_limits() {
                    ["munder", "mover", "munderover"]
                } else {
                    ["msub", "msup", "msubsup"]
                };
                let tag = tags[usize::from(above.is_some()) * (1 + usize::from(below.is_some()))];
                let scripts: String = below
                    .iter()
                    .chain(above)
                    .map(|script| self.element(script, true))
                    .collect();
                format!("<{tag}>{}{scripts}</{tag}>", self.element(base, tight))
            }
            Math::Pair(pairing, top, bottom) => {
                let parts = self.element(top, tight) + &self.element(bottom, tight);
                match pairing {
                    Pairing::Fraction => format!("<mfrac>{parts}</mfrac>"),
                    Pairing::Binomial => {
                        format!(
                            r#"<mrow><mo>(</mo><mfrac linethickness="0">{parts}</mfrac><mo>)</mo></mrow>"#
                        )
                    }
                    Pairing::Stack => {
                        format!(r#"<mfrac class="stack" linethickness="0">{parts}</mfrac>"#)
                    }
                }
            }
            Math::Matrix(rows) => {
                let cell = |entry: &Math| format!("<mtd>{}</mtd>", self.element(entry, tight));
                let row = |row: &Vec<Math>| {
                    format!("<mtr>{}</mtr>", row.iter().map(cell).collect::<String>())
                };
                let rows: String = rows.iter().map(row).collect();
                format!("<mrow><mo>(</mo><mtable>{rows}</mtable><mo>)</mo></mrow>")
            }
            Math::Fenced(open, inner, close) => {
                let [open, close] = [open, close].map(|&bracket| match bracket {
                    Math::NO_BRACKET => String::new(),
                    _ => format!(r#"<mo stretchy="true" lspace="0" rspace="0">{bracket}</mo>"#),
                });
                format!("<mrow>{open}{}{close}</mrow>", self.element(inner, tight))
            }
        }
    }

    /// Browsers space a minus as a difference unless it opens its row.
    fn in_row(&self, before: &[Math], item: &Math, tight: bool) -> String {
        match item {
            Math::Sign('−') if plain::expects_operand(before) => {
                r#"<mo form="prefix">−</mo>"#.to_owned()
            }
            Math::Sign('≈') if matches!(before.last(), Some(Math::Sign('(' | ','))) => {
                r#"<mo lspace="0" rspace="0">≈</mo>"#.to_owned()
            }
            // A piece of a broken formula starts with an empty group, which browsers skip.
            Math::Sign(sign @ ('+' | '−' | '·')) if !tight => {
                format!(r#"<mo form="infix">{sign}</mo>"#)
            }
            _ => self.element(item, tight),
        }
    }
}
