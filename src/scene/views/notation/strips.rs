//! One strip for each subexpression, tied to the entries that it goes into.

use std::rc::Rc;

use super::evaluate::{Kind, Node};
use super::syntax::Operation;
use crate::markup::Ink;
use crate::paper::small;
use crate::scene::{Band, Row};
use crate::strip::Strip;

/// A longer expression stands above its row rather than beside it.
const LONGEST_NAME: usize = 9;

/// From an index of the main vector to the entry of a subexpression that it uses.
type Origin = Rc<dyn Fn(usize) -> Option<usize>>;

/// The entry of operand `at` that an entry of a node is made from.
fn origin(node: &Node, at: usize) -> Box<dyn Fn(usize) -> Option<usize>> {
    let length = |at: usize| node.operands[at].entries.len();
    let number = |at: usize| node.operands[at].whole_number().unwrap_or(1);
    let own = length(at);
    match (node.operation, at) {
        (Some(Operation::Join), _) => {
            let start = at * length(0);
            Box::new(move |index| index.checked_sub(start).filter(|&index| index < own))
        }
        (Some(Operation::Kronecker), 0) => {
            let inner = length(1);
            Box::new(move |index| Some(index / inner))
        }
        (Some(Operation::Reverse), _) => Box::new(move |index| Some(own - 1 - index)),
        (Some(Operation::Slice), _) => {
            let first = number(1);
            Box::new(move |index| Some(index + first - 1))
        }
        (Some(Operation::Tail), _) => {
            let k = number(0);
            Box::new(move |index| {
                Some(if index < own {
                    index
                } else {
                    index - own + k - 1
                })
            })
        }
        (Some(Operation::Length | Operation::Generating), _) => Box::new(|_| None),
        (Some(Operation::Kronecker | Operation::KroneckerPower), _) => {
            Box::new(move |index| Some(index % own))
        }
        _ => Box::new(Some),
    }
}

/// Moves keep the ink of what they move, and each copy in a Kronecker product takes that of its factor.
fn ink(node: &Node, index: usize) -> Ink {
    let from = |at: usize| origin(node, at)(index).map(|index| ink(&node.operands[at], index));
    match node.operation {
        None => node.ink,
        Some(Operation::Join) => from(0).or_else(|| from(1)).unwrap_or(Ink::Product),
        Some(Operation::Reverse | Operation::Slice) => from(0).unwrap_or(Ink::Product),
        Some(Operation::Tail) if index < node.operands[1].entries.len() => {
            from(1).unwrap_or(Ink::Product)
        }
        Some(Operation::Tail) => Ink::Unit,
        Some(Operation::Kronecker) => {
            [Ink::Product, Ink::Filler][index / node.operands[1].entries.len() % 2]
        }
        Some(Operation::KroneckerPower) => {
            [Ink::Product, Ink::Filler][index / node.operands[0].entries.len() % 2]
        }
        Some(_) => Ink::Product,
    }
}

/// The node's first `length` entries.
pub(super) fn row(node: &Node, length: usize) -> Row {
    let strip = Strip::build(|pattern| {
        let units = pattern.units();
        let cells: Vec<_> = (0..length)
            .map(|index| pattern.scaled(units[ink(node, index) as usize], node.at(index)))
            .collect();
        pattern.join(cells)
    });
    let entries = Rc::clone(&node.entries);
    Row::new("", strip)
        .values(move |index, _| Ok(entries[small(index) as usize % entries.len()].clone()))
}

/// Collects the subexpressions of the statement, operands first.
pub(super) struct Collector {
    pub(super) main_length: usize,
    pub(super) bands: Vec<Band>,
    pub(super) longest: usize,
    shown: Vec<String>,
}

impl Collector {
    pub(super) fn new(main_length: usize) -> Self {
        Self {
            main_length,
            bands: Vec::new(),
            longest: main_length,
            shown: Vec::new(),
        }
    }

    /// Adds what a side of the statement is made from, but not the side itself.
    pub(super) fn add_operands(&mut self, side: &Node) {
        self.descend(side, self.main_length, &(Rc::new(Some) as Origin));
    }

    fn descend(&mut self, node: &Node, length: usize, outer: &Origin) {
        for (at, operand) in node
            .operands
            .iter()
            .enumerate()
            .filter(|(_, operand)| operand.kind != Kind::Number)
        {
            let (outer, inner) = (Rc::clone(outer), origin(node, at));
            // An endless vector is shown as far as it is used.
            let length = if operand.kind == Kind::Endless {
                inner(length - 1).map_or(length, |last| last + 1)
            } else {
                operand.entries.len()
            };
            let origin: Origin = Rc::new(move |main| inner(outer(main)?));
            self.descend(operand, length, &origin);
            let caption = operand.math.plain();
            if !self.shown.contains(&caption) {
                let (node, main_length) = (operand.clone(), self.main_length);
                let is_short = caption.chars().count() <= LONGEST_NAME;
                let name = if is_short {
                    caption.clone()
                } else {
                    String::new()
                };
                let make = move |_| {
                    let [forwards, backwards] = [(); 2].map(|()| Rc::clone(&origin));
                    let lift = move |own: &_| {
                        (0..main_length)
                            .find(|&main| backwards(main) == Some(small(own) as usize))
                            .map(Into::into)
                    };
                    row(&node, length).named(&name).tied(
                        move |main| forwards(small(main) as usize).map(Into::into),
                        lift,
                    )
                };
                self.bands
                    .push(Band::new(0..1, make).captioned((!is_short).then(|| caption.clone())));
                self.shown.push(caption);
                self.longest = self.longest.max(length);
            }
        }
    }
}
