//! A rule as a program for SymPy or PARI/GP, which defines its sequences and prints the terms.

mod expression;

use std::collections::BTreeSet;

use expression::Writer;

use crate::algebra::{Budget, MILLION, Number};
use crate::document::{Outcome, Terms, View};
use crate::eval::TermId;
use crate::model::{Branch, Procedure, System};
use crate::syntax::{Array, Expr, Form};

const WRITING_WORK: u64 = 200 * MILLION;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Dialect {
    Sympy,
    Gp,
}

/// `None` for a view without a typed rule.
pub(super) fn write(
    view: &dyn View,
    outcome: &Outcome,
    dialect: Dialect,
    link: &str,
) -> Option<String> {
    let (system, wanted) = view.wanted()?;
    // A table has no list of terms.
    let terms = match wanted.index.k {
        None => outcome.terms.as_ref(),
        Some(_) => None,
    };
    let program = Program {
        system,
        writer: Writer::new(system, dialect),
        dialect,
        digits: terms.and_then(|terms| digits(terms, dialect)),
    };
    Some(program.text(wanted, terms, outcome, link))
}

/// The precision for terms that are not computed exactly. A chaotic orbit loses digits at each step.
fn digits(terms: &Terms, dialect: Dialect) -> Option<usize> {
    let is_exact = |number: &Number| match (number.as_exact(), dialect) {
        (None, _) => false,
        (Some(_), Dialect::Sympy) => true,
        // GP has no exact roots, and neither e nor π.
        (Some(value), Dialect::Gp) => value.as_rational().is_some() || value.has_unknowns(),
    };
    let others = terms
        .sequences
        .iter()
        .flat_map(|sequence| &sequence.numbers);
    if terms.numbers.iter().chain(others).all(is_exact) {
        return None;
    }
    Some(30 + 2 * terms.numbers.len())
}

struct Program<'a> {
    system: &'a System,
    writer: Writer<'a>,
    dialect: Dialect,
    digits: Option<usize>,
}

impl Program<'_> {
    fn text(&self, wanted: TermId, terms: Option<&Terms>, outcome: &Outcome, link: &str) -> String {
        let budget = &Budget::new(WRITING_WORK);
        let definition = self.system.definition();
        let mut data: Vec<String> = self
            .system
            .constants()
            .iter()
            .map(|(letter, value)| {
                self.assignment(
                    &self.writer.letter(*letter),
                    &self.writer.number(&value.into()),
                )
            })
            .collect();
        data.extend(
            definition
                .arrays()
                .into_iter()
                .map(|array| self.array(array)),
        );
        let mut functions: Vec<String> = (0..definition.sequences.len())
            .map(|sequence| self.function(sequence, &self.system.procedure(sequence, budget)))
            .collect();
        let solved = outcome.appendix.solved.as_ref();
        functions.extend(solved.map(|solved| self.formula(&solved.expr, &solved.from)));
        // Only now are all symbols known.
        let mut parts = vec![
            self.head(link, wanted),
            self.symbols(&self.writer.symbols()),
            data.join("\n"),
        ];
        parts.extend(functions);
        parts.push(self.printing(wanted, terms));
        parts.retain(|part| !part.is_empty());
        parts.join("\n\n") + "\n"
    }

    fn comment(&self, words: &str) -> String {
        match self.dialect {
            Dialect::Sympy => format!("# {words}"),
            Dialect::Gp => format!(r"\\ {words}"),
        }
    }

    fn assignment(&self, name: &str, value: &str) -> String {
        match self.dialect {
            Dialect::Sympy => format!("{name} = {value}"),
            Dialect::Gp => format!("{name} = {value};"),
        }
    }

    fn head(&self, link: &str, wanted: TermId) -> String {
        let mut lines = vec![self.comment(link)];
        if self.dialect == Dialect::Sympy {
            lines.push("from functools import cache\nimport sympy as sp".to_owned());
            // Python's own limit is about a thousand calls deep.
            if wanted
                .index
                .k
                .is_some_and(|k| wanted.index.n + k.abs() > 200)
            {
                lines.push("import sys\nsys.setrecursionlimit(100_000)".to_owned());
            }
        }
        if let Some(digits) = self.digits {
            lines.push(
                self.comment(
                    "The terms are rounded to many digits, since each step may lose some.",
                ),
            );
            lines.push(match self.dialect {
                Dialect::Sympy => format!("digits = {digits}"),
                Dialect::Gp => format!("default(realprecision, {digits});"),
            });
        }
        lines.join("\n")
    }

    /// In GP any name without a value is a symbol.
    fn symbols(&self, names: &BTreeSet<String>) -> String {
        if names.is_empty() || self.dialect == Dialect::Gp {
            return String::new();
        }
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        format!("{} = sp.symbols(\"{}\")", names.join(", "), names.join(" "))
    }

    fn array(&self, array: &Array) -> String {
        let entry = |(indices, value): (&Vec<i64>, _)| {
            let indices: Vec<String> = indices.iter().map(i64::to_string).collect();
            let (key, value) = (
                self.writer.key(&indices),
                self.writer.number(&Expr::from(value)),
            );
            match self.dialect {
                Dialect::Sympy => format!("{key}: {value}"),
                Dialect::Gp => format!("{key}, {value}"),
            }
        };
        let entries: Vec<String> = array.values.iter().map(entry).collect();
        let value = match self.dialect {
            Dialect::Sympy => format!("{{{}}}", entries.join(", ")),
            Dialect::Gp => format!("Map([{}])", entries.join("; ")),
        };
        self.assignment(&self.writer.name(&array.name.word), &value)
    }

    /// It remembers its values, or else Fibonacci's rule would take exponential time.
    fn function(
        &self,
        sequence: usize,
        Procedure {
            parameters,
            branches,
        }: &Procedure,
    ) -> String {
        let name = self.writer.name(&self.system.name(sequence).word);
        let letters: Vec<String> = parameters
            .iter()
            .map(|&letter| self.writer.letter(letter))
            .collect();
        let written = |branch: &Branch| self.branch(branch, parameters);
        let branches: Vec<(Option<String>, String)> = branches.iter().map(written).collect();
        let is_total = branches
            .last()
            .is_some_and(|(condition, _)| condition.is_none());
        let (key, letters) = (self.writer.key(&letters), letters.join(", "));
        let mut lines = Vec::new();
        if self.dialect == Dialect::Sympy {
            lines.push(format!("@cache\ndef {name}({letters}):"));
            let exact = parameters
                .iter()
                .map(|&letter| format!("sp.S({})", self.writer.letter(letter)));
            lines.push(format!(
                "    {letters} = {}",
                exact.collect::<Vec<_>>().join(", ")
            ));
            for (condition, value) in branches {
                lines.push(match condition {
                    Some(condition) => format!("    if {condition}:\n        return {value}"),
                    None => format!("    return {value}"),
                });
            }
            if !is_total {
                lines.push(r#"    raise ValueError("no case of the rule applies")"#.to_owned());
            }
            return lines.join("\n");
        }
        for (condition, value) in branches {
            lines.push(match condition {
                Some(condition) => format!("{condition}, {value}"),
                None => value,
            });
        }
        if !is_total {
            lines.push(r#"error("no case of the rule applies")"#.to_owned());
        }
        let value = match &lines[..] {
            [only] => only.clone(),
            _ => format!("if(\n      {})", lines.join(",\n      ")),
        };
        format!(
            "known_{name} = Map();\n{name}({letters}) = {{\n  my(term);\n  \
             if(!mapisdefined(known_{name}, {key}, &term),\n    term = {value};\n    \
             mapput(known_{name}, {key}, term));\n  term\n}};"
        )
    }

    /// Its condition, if it has one, and its value.
    fn branch(
        &self,
        Branch { conditions, value }: &Branch,
        bound: &[char],
    ) -> (Option<String>, String) {
        let writer = self.writer.within(bound);
        let text = writer.number(value);
        let is_number = matches!(value.form, Form::Constant(_))
            || value.free_letters().is_empty() && !value.has_term();
        let text = match (self.dialect, self.digits) {
            // Only exact values can be compared or used as an index, so a start stays one.
            (_, _) if is_number => text,
            (Dialect::Sympy, Some(_)) => format!("sp.N({text}, digits)"),
            (Dialect::Sympy, None) if !writer.is_rational() => format!("sp.expand({text})"),
            (Dialect::Gp, Some(_)) => format!("1.0*({text})"),
            (_, None) => text,
        };
        (writer.all_of(conditions), text)
    }

    fn formula(&self, formula: &Expr, from: &str) -> String {
        let value = self.writer.within(&['n']).number(formula);
        let comment = self.comment(&format!("The same terms, for n >= {from}."));
        match self.dialect {
            Dialect::Sympy => {
                format!("{comment}\ndef formula(n):\n    n = sp.S(n)\n    return {value}")
            }
            Dialect::Gp => format!("{comment}\nformula(n) = {value};"),
        }
    }

    /// The terms that the page lists, or the one cell of a table.
    fn printing(&self, wanted: TermId, terms: Option<&Terms>) -> String {
        let name = self.writer.name(&self.system.name(wanted.sequence).word);
        let n = wanted.index.n;
        let list = match (wanted.index.k, terms) {
            (Some(k), _) => format!("[{name}({n}, {k})]"),
            (None, Some(terms)) => {
                let indices = match (&terms.sparse_indices, self.dialect) {
                    (Some(indices), _) => format!("{indices:?}"),
                    (None, Dialect::Sympy) => format!(
                        "range({}, {})",
                        terms.first,
                        terms.first + terms.numbers.len() as i64
                    ),
                    (None, Dialect::Gp) => format!(
                        "[{}..{}]",
                        terms.first,
                        terms.first + terms.numbers.len() as i64 - 1
                    ),
                };
                match self.dialect {
                    Dialect::Sympy => format!("[{name}(index) for index in {indices}]"),
                    Dialect::Gp => format!("apply({name}, {indices})"),
                }
            }
            (None, None) => format!("[{name}({n})]"),
        };
        let print = match (self.dialect, self.digits) {
            (Dialect::Sympy, None) => "print(terms)",
            (Dialect::Sympy, Some(_)) => "print([sp.N(term, 15) for term in terms])",
            (Dialect::Gp, None) => "print(terms);",
            (Dialect::Gp, Some(_)) => "print(precision(terms, 15));",
        };
        format!("{}\n{print}", self.assignment("terms", &list))
    }
}

#[cfg(test)]
mod tests;
