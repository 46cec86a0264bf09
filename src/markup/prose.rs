//! Sentences with mathematics in them.

use serde::{Deserialize, Serialize};

use super::mathml::Marker;
use super::{Math, ToMath, escape, label_to_latex, template};
use crate::algebra::ArithmeticError;

const PUNCTUATION: [char; 6] = ['.', ',', ';', ':', '?', ')'];

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Prose(Vec<Run>);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
enum Run {
    Words(String),
    Math(Math),
}

impl Prose {
    /// From a template without holes.
    pub(crate) fn new(template: &'static str) -> Self {
        Self::filled(template, &[])
    }

    /// Words that stand as they are.
    pub(crate) fn text(words: impl Into<String>) -> Self {
        Self(vec![Run::Words(words.into())])
    }

    /// A template has mathematics between dollar signs. A line break in it, with the indentation
    /// after it, is one space.
    pub(crate) fn filled(template: &'static str, fillings: &[&dyn Inline]) -> Self {
        let mut fillings = fillings.iter();
        let mut runs = Vec::new();
        for (number, part) in template.split('$').enumerate() {
            if number % 2 == 1 {
                let mut fillings = fillings.by_ref().map(|filling| filling.in_math());
                runs.push(Run::Math(template::math(part, &mut fillings)));
                continue;
            }
            for (number, words) in part.split('#').enumerate() {
                let filling = (number > 0).then(|| fillings.next()).flatten();
                runs.extend(filling.into_iter().flat_map(|filling| filling.in_text().0));
                runs.extend((!words.is_empty()).then(|| Run::Words(on_one_line(words))));
            }
        }
        Self(runs)
    }

    pub(crate) fn marked_html(&self, marker: &Marker) -> String {
        self.html_with(|math| math.marked_mathml(false, marker))
    }

    pub(crate) fn html(&self) -> String {
        self.html_with(|math| math.mathml(false))
    }

    fn html_with(&self, mathml: impl Fn(&Math) -> String) -> String {
        let mut html = String::new();
        let mut runs = self.0.iter().peekable();
        while let Some(run) = runs.next() {
            match (run, runs.peek()) {
                // A browser would break the line between a formula and its comma.
                (Run::Math(math), Some(Run::Words(words))) if words.starts_with(PUNCTUATION) => {
                    let (mark, rest) = words.split_at(1);
                    html += &format!(r#"<span class="unbroken">{}{mark}</span>"#, mathml(math));
                    html += &escape(rest);
                    runs.next();
                }
                (Run::Math(math), _) => html += &mathml(math),
                (Run::Words(words), _) => html += &escape(words),
            }
        }
        html
    }

    pub(crate) fn plain(&self) -> String {
        self.print(str::to_owned, Math::plain)
    }

    pub(crate) fn latex(&self) -> String {
        self.print(
            |words| label_to_latex(words, false),
            |math| format!(r"\({}\)", math.latex()),
        )
    }

    fn print(
        &self,
        print_words: fn(&str) -> String,
        print_math: impl Fn(&Math) -> String,
    ) -> String {
        let run = |run: &Run| match run {
            Run::Words(words) => print_words(words),
            Run::Math(math) => print_math(math),
        };
        self.0.iter().map(run).collect()
    }
}

fn on_one_line(words: &str) -> String {
    let mut lines = words.split('\n');
    let first = lines.next().unwrap_or_default().to_owned();
    lines.fold(first, |joined, line| joined + " " + line.trim_start())
}

/// What can fill a hole of [`super::prose!`].
pub(crate) trait Inline {
    fn in_text(&self) -> Prose;

    /// Between dollar signs, words stay words.
    fn in_math(&self) -> Math {
        Math::Text(self.in_text().plain())
    }
}

impl<T: ToMath> Inline for T {
    fn in_text(&self) -> Prose {
        match self.to_math() {
            Math::Number(digits) => Prose::text(digits),
            math => Prose(vec![Run::Math(math)]),
        }
    }

    fn in_math(&self) -> Math {
        self.to_math()
    }
}

impl Inline for Prose {
    fn in_text(&self) -> Prose {
        self.clone()
    }
}

impl Inline for String {
    fn in_text(&self) -> Prose {
        Prose::text(self)
    }
}

impl Inline for &str {
    fn in_text(&self) -> Prose {
        Prose::text(*self)
    }
}

impl Inline for ArithmeticError {
    fn in_text(&self) -> Prose {
        Prose::text(self.to_string())
    }
}
