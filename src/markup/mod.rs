//! Typeset mathematics and prose. One tree is printed as MathML, as LaTeX and as plain text.
//!
//! [`Math`] holds the project's own source, in the dialect of TeX that [`tree`] reads. What a user
//! typed never becomes source: only parsed expressions and exact values do.

mod ink;
mod latex;
mod mathml;
mod plain;
mod tree;
pub(crate) mod value;

use std::fmt;

use serde::{Deserialize, Serialize};

pub(crate) use ink::Ink;
pub(crate) use latex::label_to_latex;
pub(crate) use mathml::escape;
pub(crate) use plain::{bold, subscript, superscript};

/// Builds [`Math`] as `format!` builds a string.
macro_rules! math {
    ($($argument:tt)*) => { $crate::markup::Math::new(format!($($argument)*)) };
}
/// Builds [`Prose`] as `format!` builds a string.
macro_rules! prose {
    ($($argument:tt)*) => { $crate::markup::Prose::new(format!($($argument)*)) };
}
pub(crate) use {math, prose};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Math(String);

impl Math {
    pub(crate) fn new(source: impl Into<String>) -> Self {
        Self(source.into())
    }

    pub(crate) fn tinted(&self, ink: Ink) -> Self {
        math!(r"\{}{{{self}}}", ink.name())
    }

    /// This as the right side of an equation. What is rounded brings its own sign.
    pub(crate) fn after_equals(&self) -> Self {
        math!("{{}}{}{self}", if self.0.starts_with('≈') { "" } else { "=" })
    }

    /// `display` sets sums and fractions at full size.
    pub(crate) fn mathml(&self, display: bool) -> String {
        mathml::print(&tree::parse(&self.0), display)
    }

    pub(crate) fn latex(&self) -> String {
        latex::print(&tree::parse(&self.0))
    }

    /// One line of Unicode, for canvases, terminals and screen readers.
    pub(crate) fn plain(&self) -> String {
        plain::print(&tree::parse(&self.0))
    }
}

impl fmt::Display for Math {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

/// Sentences with [`Math`] between dollar signs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Prose(String);

impl Prose {
    /// A line break, with the indentation after it, is one space.
    pub(crate) fn new(source: impl Into<String>) -> Self {
        let source = source.into();
        if !source.contains('\n') {
            return Self(source);
        }
        Self(source.lines().map(str::trim_start).collect::<Vec<_>>().join(" "))
    }

    pub(crate) fn html(&self) -> String {
        self.print(escape, |math| math.mathml(false))
    }

    pub(crate) fn plain(&self) -> String {
        self.print(str::to_owned, Math::plain)
    }

    pub(crate) fn latex(&self) -> String {
        self.print(|words| label_to_latex(words, false), |math| format!(r"\({}\)", math.latex()))
    }

    fn print(&self, words: impl Fn(&str) -> String, math: impl Fn(&Math) -> String) -> String {
        let piece = |(index, text): (usize, &str)| if index % 2 == 0 { words(text) } else { math(&Math::new(text)) };
        self.0.split('$').enumerate().map(piece).collect()
    }
}

/// A count with its digits grouped, and its noun: "1 term", "832,040 terms".
pub(crate) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{} {}", value::whole(&count.into()), if count == 1 { one } else { many })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_source_prints_three_ways() {
        let math = Math::new(r"\v{x}_12 = \primary{a_{n-1}} \frac{1}{λ^2}");
        assert_eq!(math.plain(), "x₁₂ = aₙ₋₁(1/λ²)");
        assert_eq!(math.latex(), r"\mathtt{x}_{12}=a_{n-1}\frac{1}{\lambda ^{2}}");
        assert!(math.mathml(false).contains(r#"<mrow class="blue"><msub><mi>a</mi>"#));
    }

    #[test]
    fn prose_is_escaped() {
        let html = Prose::new("<b> & $1<2$").html();
        assert!(html.starts_with("&lt;b&gt; &amp; <math") && html.contains("<mo>&lt;</mo>"), "{html}");
    }

    #[test]
    fn prose_runs_on_over_the_lines_of_its_source() {
        assert_eq!(Prose::new("one\n        $x$ more").plain(), "one x more");
    }

    #[test]
    fn counts_agree_with_their_nouns() {
        assert_eq!(counted(1, "entry", "entries"), "1 entry");
        assert_eq!(counted(832_040, "entry", "entries"), "832,040 entries");
    }
}
