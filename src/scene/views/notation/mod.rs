//! A workbench for the notation of section 1.

mod evaluate;
mod parser;
mod strips;
mod syntax;

use std::rc::Rc;

use num_bigint::BigUint;

use crate::algebra::{Budget, Result, Sum, Symbol, Value};
use crate::formula::{Diagnostic, Source};
use crate::markup::{Ink, Math, Prose, counted, math, prose, value};
use crate::paper::{Vector, small};
use crate::scene::term::{Factor, Term};
use crate::scene::view::{Appendix, Names, are_real};
use crate::scene::{Band, Block, Field, Follow, Layout, Panel, Row, Scene, Spec, View};
use crate::strip::Strip;
use evaluate::{Evaluator, Kind, MOST_ENTRIES, Node, common_length};
use strips::{Collector, row};
use syntax::{Form, Statement};

/// An endless vector is shown for at least this many entries.
const ENDLESS_SHOWN: usize = 24;
/// An echo of more characters would not fit under its field.
const LONGEST_ECHO: usize = 400;

const PALETTE: &[[&str; 3]] = &[
    ["a⌣b", "concatenation", " ⌣ "],
    ["a×b", "Kronecker product", " × "],
    ["a^{⟨k⟩}", "Kronecker power", "^⟨2⟩"],
    [r"a\,b", "entrywise product", " * "],
    ["a_l^m", "slice", "[1..2]"],
    ["a_-", "reversal", "_-"],
    [r"\v{0}_m", "zeros", "0_3"],
    [r"\v{1}_m", "ones", "1_3"],
    ["[l,m]", "periodic zeros and ones", "[1,2]"],
    ["Λ_k", "append the tail", "Λ_2 "],
    ["|a|_x", "generating polynomial", "|a|_x"],
];

pub(super) static SPEC: Spec = Spec {
    id: "notation",
    title: "Notation",
    source: "Section 1",
    definition: "",
    fields: &[Field {
        default: "a = (1, 2); b = (1, 3, 5); c = (7, 4); d = (2, 1, 3); (a c) × (b d) = (a × b)(c × d)",
        resizes: true,
        palette: PALETTE,
        ..Field::new(
            "expr",
            r"\text{Vectors}",
            "definitions, then an expression or an equation",
            Ink::Product,
        )
        .wide(120)
    }],
    depth: None,
    switches: &[],
    build: |reader| {
        let general = reader.wants_symbols();
        let notation = reader.attempt("expr", |text, budget| {
            Notation::read(&Source::new(text), general, budget)
        })?;
        let pieces = notation.formula();
        reader.echo(
            "expr",
            if pieces
                .iter()
                .map(|piece| piece.plain().len())
                .sum::<usize>()
                < LONGEST_ECHO
            {
                pieces
            } else {
                Vec::new()
            },
        );
        Some(Rc::new(notation))
    },
};

struct Notation {
    /// One expression, or the two sides of an equation. The first is the main vector.
    sides: Vec<Node>,
    count: usize,
    /// Whether the sides go on for ever after `count` entries.
    is_cut: bool,
    length: BigUint,
}

impl Notation {
    /// With `general`, each list that has a name is replaced by symbols.
    fn read(source: &Source, general: bool, budget: &Budget) -> Result<Self, Diagnostic> {
        let mut statements = parser::parse(source, budget)?;
        let last = statements.pop().ok_or_else(|| {
            Diagnostic::new("There is nothing to read here yet. Try (1, 2) × (1, 10).")
        })?;
        let mut evaluator = Evaluator {
            source,
            budget,
            defined: Vec::new(),
        };
        for statement in &statements {
            if !define(&mut evaluator, statement, general)? {
                return Err(Diagnostic::at(
                    statement.sides[0].span,
                    "Only the last statement is shown. Those before it must each define a new name, as in a = (1, 2).",
                ));
            }
        }
        let exprs = if define(&mut evaluator, &last, general)? {
            &last.sides[..1]
        } else {
            &last.sides[..]
        };
        let sides: Vec<Node> = exprs
            .iter()
            .map(|expr| evaluator.evaluate(expr))
            .collect::<Result<_, _>>()?;
        let (count, kind) = common_length(
            source,
            [0, sides.len() - 1].map(|at| (&exprs[at], &sides[at])),
        )?;
        if count > MOST_ENTRIES {
            return Err(Diagnostic::at(
                exprs[0].span,
                format!(
                    "This is too long: the limit is {}.",
                    counted(MOST_ENTRIES, "entry", "entries")
                ),
            ));
        }
        let is_cut = kind == Kind::Endless;
        let count = if is_cut {
            count * ENDLESS_SHOWN.div_ceil(count)
        } else {
            count
        };
        Ok(Self {
            sides,
            count,
            is_cut,
            length: count.into(),
        })
    }

    fn formula(&self) -> Vec<Math> {
        self.sides
            .iter()
            .enumerate()
            .map(|(at, side)| {
                if at == 0 {
                    side.math.clone()
                } else {
                    math!("{}=#", side.math)
                }
            })
            .collect()
    }

    fn differs_at(&self, index: usize) -> bool {
        self.sides
            .iter()
            .any(|side| side.at(index) != self.sides[0].at(index))
    }
}

/// Takes the statement as a definition, if it gives a value to a new name.
fn define(
    evaluator: &mut Evaluator,
    statement: &Statement,
    general: bool,
) -> Result<bool, Diagnostic> {
    let [name, body] = &statement.sides[..] else {
        return Ok(false);
    };
    let Form::Name(letter, subscripts) = &name.form else {
        return Ok(false);
    };
    let symbol = Symbol::new(*letter, subscripts);
    if evaluator.defined.iter().any(|defined| defined.0 == symbol) {
        return Ok(false);
    }
    let mut node = Node {
        operation: None,
        operands: Vec::new(),
        ink: Ink::numbered(evaluator.defined.len()),
        ..evaluator.evaluate(body)?
    };
    if general && matches!(body.form, Form::List(_)) && subscripts.len() < 2 {
        node.entries = (1..=node.entries.len() as u32)
            .map(|j| Value::symbol(Symbol::new(*letter, &[&subscripts[..], &[j]].concat())))
            .collect();
    }
    evaluator.defined.push((symbol, node));
    Ok(true)
}

impl Vector for Notation {
    fn length(&self) -> &BigUint {
        &self.length
    }

    fn entry(&self, index: &BigUint, _: &Budget) -> Result<Value> {
        Ok(self.sides[0].at(small(index) as usize).clone())
    }

    fn prefix(&self, count: &BigUint, budget: &Budget) -> Result<Value> {
        Sum::of(
            (0..small(count) as usize).map(|index| Ok(self.sides[0].at(index).clone())),
            budget,
        )
    }
}

impl View for Notation {
    fn vector(&self) -> Option<&dyn Vector> {
        Some(self)
    }

    fn names(&self) -> Names {
        let value = match self.sides[0].kind {
            _ if self.is_cut => Math::Text(format!("sum of the first {} entries", self.count)),
            Kind::Number => Math::new(r"\text{value}"),
            _ => Math::new(r"\text{sum of the entries}"),
        };
        Names {
            value,
            sequence_from: 1,
            steps: 0,
        }
    }

    fn layout(self: Rc<Self>, _: &Scene) -> Option<Layout> {
        let (mut collector, main) = (Collector::new(self.count), row(&self.sides[0], self.count));
        for side in &self.sides {
            collector.add_operands(side);
        }
        let mut bands: Vec<Band> = self
            .sides
            .iter()
            .map(|side| Band::of(vec![row(side, self.count)]).captioned(side.math.plain()))
            .collect();
        if self.sides.len() > 1 {
            let marks = (0..self.count).map(|index| {
                (
                    if self.differs_at(index) {
                        Ink::NEGATIVE
                    } else {
                        Ink::EQUAL
                    },
                    1u8.into(),
                )
            });
            let marks = Row::new(
                "",
                Strip::build(|pattern| pattern.periodic(marks, &self.length)),
            )
            .legend(vec![
                (Ink::NEGATIVE, "≠".to_owned()),
                (Ink::EQUAL, "=".to_owned()),
            ]);
            bands.push(Band::of(vec![marks]));
        }
        let mut result = Panel::new(
            "result",
            if self.sides.len() > 1 {
                "The two sides"
            } else {
                "The result"
            },
            Prose::default(),
            bands,
            Follow::Top,
        );
        result.ruler = true;
        let parts = (!collector.bands.is_empty()).then(|| {
            Panel::new(
                "parts",
                "The parts",
                prose!("each subexpression, from the inside out"),
                collector.bands,
                Follow::Top,
            )
        });
        let sized = self.sides.iter().all(|side| are_real(side.entries.iter()));
        Some(
            Layout::new(main, sized, parts.into_iter().chain([result]).collect())
                .spanning(collector.longest.into()),
        )
    }

    fn statement(&self) -> Vec<Block> {
        let brackets = self.sides.iter().any(Node::has_endless_part).then(|| {
            prose!("$[l,m]$ repeats $l$ zeros and $m$ ones for ever. A vector of two entries is written $(l,m)$.")
        });
        [Block::Formula(self.formula())]
            .into_iter()
            .chain(brackets.map(Block::Text))
            .collect()
    }

    fn term(&self, index: &BigUint, _: &Budget) -> Option<Term> {
        let (index, side) = (small(index) as usize, &self.sides[0]);
        let meaning = match (self.sides.get(1), self.differs_at(index)) {
            (Some(other), true) => prose!(
                "The other side has $#$ here.",
                value::brief(other.at(index), 40)
            ),
            (Some(_), false) => {
                prose!(
                    "The other side has the same entry. The outlines show which entries it is made from."
                )
            }
            (None, _) => prose!("The outlines show which entries it is made from."),
        };
        Some(Term {
            products: vec![vec![Factor::new(
                math!(r"\text{entry }#", index + 1),
                Ink::Product,
                side.at(index).clone(),
            )]],
            meaning,
            chart: None,
        })
    }

    fn appendix(&self, _: &Budget) -> Appendix {
        let (differing, all) = (
            (0..self.count)
                .filter(|&index| self.differs_at(index))
                .collect::<Vec<_>>(),
            counted(self.count, "entry", "entries"),
        );
        let comparison = (self.sides.len() > 1).then(|| match differing.first() {
            None => (
                "The sides agree",
                format!("The two sides agree entry by entry ({all})."),
            ),
            Some(first) => (
                "The sides differ",
                format!(
                    "The two sides differ in {} of {all}, first in entry {}.",
                    differing.len(),
                    first + 1
                ),
            ),
        });
        let (headline, comparison) = comparison.unzip();
        let cut = self
            .is_cut
            .then(|| format!("This vector repeats for ever; only its first {all} are shown."));
        let notes = comparison.into_iter().chain(cut).collect();
        Appendix {
            headline,
            notes,
            has_mismatch: !differing.is_empty(),
            ..Appendix::default()
        }
    }
}
