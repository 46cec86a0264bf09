//! A pattern: runs, joins and Kronecker products, in which each node knows its mix.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::Mix;
use crate::algebra::{Magnitude, integer};
use crate::markup::Ink;
use crate::vector::Side;

/// The most parts in a node made from a long list, so that a descent never scans more.
const FAN_OUT: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct NodeId(u32);

/// A node as part of another: perhaps scaled, perhaps repainted. The outermost ink wins.
#[derive(Clone, Copy, Debug)]
pub(super) struct Part {
    pub(super) node: NodeId,
    pub(super) ink: Option<Ink>,
    // The two halves of a `Magnitude`, unpacked so that a part takes 16 bytes; there may be
    // millions.
    log2: f64,
    negative: bool,
}

impl From<NodeId> for Part {
    fn from(node: NodeId) -> Self {
        Self {
            node,
            ink: None,
            log2: 0.0,
            negative: false,
        }
    }
}

impl Part {
    pub(super) fn inked(self, ink: Ink) -> Self {
        Self {
            ink: Some(ink),
            ..self
        }
    }

    pub(super) fn gained(self, gain: Magnitude) -> Self {
        let Magnitude { log2, negative } = self.gain().times(gain);
        Self {
            log2,
            negative,
            ..self
        }
    }

    pub(super) fn gain(self) -> Magnitude {
        Magnitude {
            log2: self.log2,
            negative: self.negative,
        }
    }

    /// This part as it looks from outside `outer`.
    pub(super) fn within(self, outer: Self) -> Self {
        Self {
            ink: outer.ink.or(self.ink),
            ..self.gained(outer.gain())
        }
    }
}

pub(super) enum Body {
    Run(Ink),
    Join(Box<[Part]>),
    Kronecker(Part, Part, Side),
}

pub(super) struct Node {
    pub(super) body: Body,
    pub(super) length: BigUint,
    /// The length as a mantissa and a binary exponent.
    pub(super) size: (f64, i32),
    pub(super) mix: Mix,
    /// A run of zeros of the same length, once one was needed.
    blank: Option<NodeId>,
}

#[derive(Default)]
pub(super) struct Pattern {
    nodes: Vec<Node>,
}

/// With the mantissa below 2, so that any number of them can be multiplied.
pub(super) fn normalized((mantissa, exponent): (f64, i32)) -> (f64, i32) {
    let shift = mantissa.max(1.0).log2().floor();
    (mantissa / shift.exp2(), exponent + shift as i32)
}

impl Pattern {
    pub(super) fn node(&self, part: Part) -> &Node {
        &self.nodes[part.node.0 as usize]
    }

    fn push(&mut self, body: Body, length: BigUint, mix: Mix) -> Part {
        self.nodes.push(Node {
            body,
            size: normalized(integer::split_float(&length)),
            length,
            mix,
            blank: None,
        });
        NodeId(self.nodes.len() as u32 - 1).into()
    }

    /// Entries of one ink and of size 1, or zeros.
    pub(super) fn run(&mut self, ink: Ink, length: impl Into<BigUint>) -> Part {
        self.push(Body::Run(ink), length.into(), Mix::of(ink))
    }

    /// Zeros in place of a part.
    pub(super) fn blank(&mut self, part: Part) -> Part {
        let blank = self
            .node(part)
            .blank
            .unwrap_or_else(|| self.run(Ink::Zero, self.node(part).length.clone()).node);
        self.nodes[part.node.0 as usize].blank = Some(blank);
        blank.into()
    }

    pub(super) fn join(&mut self, parts: impl IntoIterator<Item = Part>) -> Part {
        let parts: Box<[Part]> = parts
            .into_iter()
            .filter(|&part| !self.node(part).length.is_zero())
            .collect();
        if let [only] = *parts {
            return only;
        }
        if parts.len() > FAN_OUT {
            let groups: Vec<Part> = parts
                .chunks(FAN_OUT)
                .map(|group| self.join(group.iter().copied()))
                .collect();
            return self.join(groups);
        }
        let length: BigUint = parts.iter().map(|&part| &self.node(part).length).sum();
        let (whole, scale) = normalized(integer::split_float(&length));
        let mut mix = Mix::EMPTY;
        for &part in &parts {
            let Node {
                size: (size, exponent),
                mix: inner,
                ..
            } = self.node(part);
            let share = size / whole * 2f64.powi(exponent - scale);
            mix.add_inks(inner, part.ink, share);
            mix.add_sizes(inner, part.gain(), share);
            mix.add_mass(
                inner,
                part.gain(),
                (size / whole).log2() + f64::from(exponent - scale),
            );
        }
        self.push(Body::Join(parts), length, mix)
    }

    /// A copy of `right` in place of each entry of `left`.
    pub(super) fn kronecker(&mut self, left: Part, right: Part, inks: Side) -> Part {
        // The one entry of b(n) = b(n-1)² has 2ⁿ factors, and a descent would visit them all.
        if let (Some(left_ink), Some(right_ink)) = (self.single_ink(left), self.single_ink(right)) {
            let is_from_left = inks == Side::Left && left_ink != Ink::Filler;
            let ink = match right_ink {
                Ink::Zero => Ink::Zero,
                _ if is_from_left || left_ink == Ink::Zero => left_ink,
                _ => right_ink,
            };
            return self.run(ink, 1u8).gained(left.gain().times(right.gain()));
        }
        let length = &self.node(left).length * &self.node(right).length;
        let mix = self.mix(left).times(&self.mix(right), inks, true);
        self.push(Body::Kronecker(left, right, inks), length, mix)
    }

    /// `None` unless the part is a run of one entry.
    fn single_ink(&self, part: Part) -> Option<Ink> {
        let node = self.node(part);
        match node.body {
            Body::Run(_) if !node.length.is_one() => None,
            Body::Run(Ink::Zero) => Some(Ink::Zero),
            Body::Run(own) => Some(part.ink.unwrap_or(own)),
            _ => None,
        }
    }

    pub(super) fn mix(&self, part: Part) -> Mix {
        self.node(part).mix.painted(part.ink, part.gain())
    }
}
