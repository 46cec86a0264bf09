//! A workbench for the notation of section 1.

mod rows;

use std::rc::Rc;

use num_bigint::BigUint;

use super::reader::Reader;
use super::spec::{Field, Spec};
use crate::algebra::integer::to_index;
use crate::algebra::{Budget, Number};
use crate::document::{
    Appendix, Band, Block, Explanation, Follow, Layout, NamedFactor, Names, Panel, Row, Section,
    View,
};
use crate::eval::Statement;
use crate::eval::vectors::{Kind, Node};
use crate::link::Scene;
use crate::markup::{Ink, Math, Prose, counted, math, prose, value};
use crate::strip::Strip;
use crate::vector::{Listed, Vector};
use rows::{Collector, row, vector};

/// A statement of more characters would push the strips off the screen.
const LONGEST_RULE: usize = 400;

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
    title: "Vector notation",
    source: "Section 1",
    definition: "",
    fields: &[Field {
        palette: PALETTE,
        ..Field::new(
            "expr",
            r"\text{Vectors}",
            "definitions, then an expression or an equation",
            Ink::Product,
        )
        .wide(120)
    }],
    switches: &[],
    legend: &[],
    glossary: &[],
    build,
};

struct Notation {
    statement: Statement,
    /// Its first side.
    vector: Vector,
}

fn build(reader: &mut Reader) -> Option<Rc<dyn View>> {
    let general = reader.wants_symbols();
    let statement = reader.read("expr", |text, budget| {
        Statement::read(text, general, budget)
    })?;
    let notation = Notation {
        vector: vector(&statement.sides[0], statement.length),
        statement,
    };
    reader.givens.push(if notation.is_short() {
        notation.formula()
    } else {
        vec![math!(r"\text{(a long statement; see “As it was read”)}")]
    });
    Some(Rc::new(notation))
}

impl Notation {
    fn is_short(&self) -> bool {
        let lengths = self.formula().into_iter().map(|piece| piece.plain().len());
        lengths.sum::<usize>() < LONGEST_RULE
    }

    fn formula(&self) -> Vec<Math> {
        let piece = |(at, side): (usize, &Node)| {
            if at == 0 {
                side.math.clone()
            } else {
                math!("{}=#", side.math)
            }
        };
        self.statement.sides.iter().enumerate().map(piece).collect()
    }
}

impl View for Notation {
    fn vector(&self) -> Option<&Vector> {
        Some(&self.vector)
    }

    fn names(&self) -> Names {
        let value = match self.statement.sides[0].kind {
            _ if self.statement.is_cut => Math::Text(format!(
                "sum of the first {} entries",
                self.statement.length
            )),
            Kind::Number => Math::new(r"\text{value}"),
            _ => Math::new(r"\text{sum of the entries}"),
        };
        Names {
            value,
            sequence_from: 1,
        }
    }

    fn layout(self: Rc<Self>, _: &Scene) -> Option<Layout> {
        let mut collector = Collector::new(self.statement.length);
        let main = row(&self.statement.sides[0], self.statement.length);
        for side in &self.statement.sides {
            collector.add_operands(side);
        }
        let sides: Vec<Row> = self
            .statement
            .sides
            .iter()
            .map(|side| row(side, self.statement.length))
            .collect();
        let sized = sides.iter().all(|side| side.strip.is_real());
        let band = |(row, side): (Row, &Node)| Band::of(vec![row]).captioned(side.math.plain());
        let mut bands: Vec<Band> = sides
            .into_iter()
            .zip(&self.statement.sides)
            .map(band)
            .collect();
        if self.statement.sides.len() > 1 {
            let marks = (0..self.statement.length).map(|index| {
                if self.statement.differs_at(index) {
                    Ink::NEGATIVE
                } else {
                    Ink::EQUAL
                }
            });
            let marks = Row::new("", Strip::of(&Vector::array(Listed::inks(marks)))).legend(vec![
                (Ink::NEGATIVE, "≠".to_owned()),
                (Ink::EQUAL, "=".to_owned()),
            ]);
            bands.push(Band::of(vec![marks]));
        }
        let mut result = Panel::new(
            "result",
            if self.statement.sides.len() > 1 {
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
        let layout = Layout::new(main, parts.into_iter().chain([result]).collect());
        Some(layout.with_sizes(sized).spanning(collector.longest.into()))
    }

    fn statement(&self) -> Option<Section> {
        let brackets = self
            .statement
            .sides
            .iter()
            .any(Node::has_endless_part)
            .then(|| {
                prose!(
                    "$[l,m]$ repeats $l$ zeros and $m$ ones for ever. A vector of two entries is
                    written $(l,m)$."
                )
            });
        let formula = (!self.is_short()).then(|| Block::Formula(self.formula()));
        let blocks: Vec<Block> = formula
            .into_iter()
            .chain(brackets.map(Block::Text))
            .collect();
        (!blocks.is_empty()).then(|| {
            Section::further("As it was read", Prose::default(), blocks).kept_in_question()
        })
    }

    fn explain(&self, index: &BigUint, _: &Budget) -> Option<Explanation> {
        let index = to_index(index);
        let side = &self.statement.sides[0];
        let meaning = match (
            self.statement.sides.get(1),
            self.statement.differs_at(index),
        ) {
            (Some(other), true) => prose!(
                "The other side has $#$ here.",
                value::brief(other.at(index), 40)
            ),
            (Some(_), false) => {
                prose!(
                    "The other side has the same entry. The outlines show which entries it is
                    made from."
                )
            }
            (None, _) => prose!("The outlines show which entries it is made from."),
        };
        Some(Explanation {
            products: vec![vec![NamedFactor::new(
                math!(r"\text{entry }#", index + 1),
                Ink::Product,
                side.at(index).clone(),
            )]],
            meaning,
            chart: None,
        })
    }

    fn appendix(&self, _terms: &[Number], _: &Budget) -> Appendix {
        let differing = (0..self.statement.length)
            .filter(|&index| self.statement.differs_at(index))
            .collect::<Vec<_>>();
        let all = counted(self.statement.length, "entry", "entries");
        let comparison = (self.statement.sides.len() > 1).then(|| match differing.first() {
            None => format!("The two sides agree entry by entry ({all})."),
            Some(first) => format!(
                "The two sides differ in {} of {all}, first in entry {}.",
                differing.len(),
                first + 1
            ),
        });
        let answer = comparison.as_ref().map(|verdict| {
            let question = prose!("Do the two sides agree entry by entry?");
            Section::answer(Prose::default(), [Block::Text(Prose::text(verdict))])
                .asking(Prose::default(), [Block::Text(question)])
        });
        let cut = self
            .statement
            .is_cut
            .then(|| format!("This vector repeats for ever; only its first {all} are shown."));
        Appendix {
            answer,
            summaries: comparison.into_iter().collect(),
            notes: cut.into_iter().collect(),
            has_mismatch: !differing.is_empty(),
            ..Appendix::default()
        }
    }
}
