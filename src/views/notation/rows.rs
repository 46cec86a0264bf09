//! One strip for each subexpression, tied to the entries that it goes into.

use std::rc::Rc;

use crate::algebra::integer::to_index;
use crate::document::{Band, Row};
use crate::eval::vectors::{Kind, Node, Origin};
use crate::markup::Ink;
use crate::strip::Strip;
use crate::syntax::VectorFunction;
use crate::vector::{Label, Listed, Vector};

/// A longer expression stands above its row rather than beside it.
const LONGEST_NAME: usize = 9;

/// From an index of the main vector to the entry of a subexpression that it uses.
type Trace = Rc<dyn Fn(usize) -> Option<usize>>;

/// The entry of operand `at` that an entry of a node is made from.
fn origin(node: &Node, at: usize) -> Box<dyn Fn(usize) -> Option<usize>> {
    let length = |at: usize| node.operands[at].entries.len();
    let number = |at: usize| node.operands[at].whole_number().unwrap_or(1);
    let own = length(at);
    match (node.origin, at) {
        (Origin::Call(VectorFunction::Concatenation), _) => {
            let start = at * length(0);
            Box::new(move |index| index.checked_sub(start).filter(|&index| index < own))
        }
        (Origin::Call(VectorFunction::Kronecker), 0) => {
            let inner = length(1);
            Box::new(move |index| Some(index / inner))
        }
        (Origin::Call(VectorFunction::Reverse), _) => Box::new(move |index| Some(own - 1 - index)),
        (Origin::Call(VectorFunction::Slice), _) => {
            let first = number(1);
            Box::new(move |index| Some(index + first - 1))
        }
        (Origin::Call(VectorFunction::Tail), _) => {
            let k = number(0);
            Box::new(move |index| {
                Some(if index < own {
                    index
                } else {
                    index - own + k - 1
                })
            })
        }
        (Origin::Call(VectorFunction::Length | VectorFunction::Generating), _) => {
            Box::new(|_| None)
        }
        (Origin::Call(VectorFunction::Kronecker | VectorFunction::KroneckerPower), _) => {
            Box::new(move |index| Some(index % own))
        }
        _ => Box::new(Some),
    }
}

/// Moves keep the ink of what they move, and each copy in a Kronecker product takes that of its
/// factor.
fn ink(node: &Node, index: usize) -> Ink {
    let from = |at: usize| origin(node, at)(index).map(|index| ink(&node.operands[at], index));
    match node.origin {
        Origin::Defined(number) => Ink::numbered(number),
        Origin::Call(VectorFunction::Concatenation) => {
            from(0).or_else(|| from(1)).unwrap_or(Ink::Product)
        }
        Origin::Call(VectorFunction::Reverse | VectorFunction::Slice) => {
            from(0).unwrap_or(Ink::Product)
        }
        Origin::Call(VectorFunction::Tail) if index < node.operands[1].entries.len() => {
            from(1).unwrap_or(Ink::Product)
        }
        Origin::Call(VectorFunction::Tail) => Ink::Unit,
        Origin::Call(VectorFunction::Kronecker) => {
            [Ink::Product, Ink::Filler][index / node.operands[1].entries.len() % 2]
        }
        Origin::Call(VectorFunction::KroneckerPower) => {
            [Ink::Product, Ink::Filler][index / node.operands[0].entries.len() % 2]
        }
        _ => Ink::Product,
    }
}

/// The node's first `length` entries.
pub(super) fn vector(node: &Node, length: usize) -> Vector {
    Vector::array(Listed::new(
        (0..length).map(|index| Label::unnamed(ink(node, index)).with(node.at(index))),
    ))
}

pub(super) fn row(node: &Node, length: usize) -> Row {
    Row::new("", Strip::of(&vector(node, length))).with_entries()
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
        self.descend(side, self.main_length, &(Rc::new(Some) as Trace));
    }

    fn descend(&mut self, node: &Node, length: usize, outer: &Trace) {
        for (at, operand) in node
            .operands
            .iter()
            .enumerate()
            .filter(|(_, operand)| operand.kind != Kind::Number)
        {
            let outer = Rc::clone(outer);
            let inner = origin(node, at);
            // An endless vector is shown as far as it is used.
            let length = if operand.kind == Kind::Endless {
                inner(length - 1).map_or(length, |last| last + 1)
            } else {
                operand.entries.len()
            };
            let origin: Trace = Rc::new(move |main| inner(outer(main)?));
            self.descend(operand, length, &origin);
            let caption = operand.math.plain();
            if !self.shown.contains(&caption) {
                let node = operand.clone();
                let main_length = self.main_length;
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
                            .find(|&main| backwards(main) == Some(to_index(own)))
                            .map(Into::into)
                    };
                    row(&node, length)
                        .named(&name)
                        .tied(move |main| forwards(to_index(main)).map(Into::into), lift)
                };
                self.bands
                    .push(Band::new(0..1, make).captioned((!is_short).then(|| caption.clone())));
                self.shown.push(caption);
                self.longest = self.longest.max(length);
            }
        }
    }
}
