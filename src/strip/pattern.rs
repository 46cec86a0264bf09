//! Building patterns.

use std::rc::Rc;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::Mix;
use crate::algebra::{Magnitude, Value, integer};
use crate::markup::Ink;

/// The most parts in a node made from a long list, so that a descent never scans more.
const FAN_OUT: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct NodeId(u32);

/// A node as part of another: perhaps scaled, perhaps repainted. The outermost ink wins.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Part {
    pub(super) node: NodeId,
    pub(super) ink: Option<Ink>,
    // The two halves of a `Magnitude`, unpacked so that a part takes 16 bytes; there may be millions.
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
    pub(crate) fn inked(self, ink: Ink) -> Self {
        Self {
            ink: Some(ink),
            ..self
        }
    }

    pub(crate) fn gained(self, gain: Magnitude) -> Self {
        let Magnitude { log2, negative } = self.gain().times(gain);
        Self {
            log2,
            negative,
            ..self
        }
    }

    pub(crate) fn gain(self) -> Magnitude {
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

#[derive(Clone)]
pub(super) enum Body {
    Run(Ink),
    Join(Box<[Part]>),
    /// As many copies as fill the node's length.
    Repeat(Part),
}

#[derive(Clone)]
pub(super) struct Node {
    pub(super) body: Body,
    pub(super) length: BigUint,
    /// The length as a mantissa and a binary exponent.
    pub(super) size: (f64, i32),
    pub(super) mix: Mix,
    /// A run of zeros of the same length, once one was needed.
    blank: Option<NodeId>,
}

#[derive(Clone, Default)]
pub(crate) struct Pattern {
    nodes: Vec<Node>,
}

impl Pattern {
    pub(super) fn node(&self, part: Part) -> &Node {
        &self.nodes[part.node.0 as usize]
    }

    fn push(&mut self, body: Body, length: BigUint, mix: Mix) -> Part {
        self.nodes.push(Node {
            body,
            size: integer::split_float(&length),
            length,
            mix,
            blank: None,
        });
        NodeId(self.nodes.len() as u32 - 1).into()
    }

    /// Entries of one ink and of size 1, or zeros.
    pub(crate) fn run(&mut self, ink: Ink, length: impl Into<BigUint>) -> Part {
        self.push(Body::Run(ink), length.into(), Mix::of(ink))
    }

    /// One entry of size 1 in each ink, in the order of [`Ink::ALL`].
    pub(crate) fn units(&mut self) -> [Part; Ink::ALL.len()] {
        Ink::ALL.map(|ink| self.run(ink, 1u8))
    }

    /// Entries that all have this value.
    pub(crate) fn run_of(&mut self, value: &Value, ink: Ink, length: impl Into<BigUint>) -> Part {
        self.run(ink.unless_zero(value), length)
            .gained(value.magnitude().unwrap_or_default())
    }

    /// A symbol or a complex number counts as size 1.
    pub(crate) fn scaled(&mut self, part: Part, factor: &Value) -> Part {
        if factor.is_zero() {
            self.blank(part)
        } else {
            part.gained(factor.magnitude().unwrap_or_default())
        }
    }

    /// Zeros in place of a part.
    pub(crate) fn blank(&mut self, part: Part) -> Part {
        let blank = self
            .node(part)
            .blank
            .unwrap_or_else(|| self.run(Ink::Zero, self.node(part).length.clone()).node);
        self.nodes[part.node.0 as usize].blank = Some(blank);
        blank.into()
    }

    pub(crate) fn join(&mut self, parts: impl IntoIterator<Item = Part>) -> Part {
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
        let ((whole, scale), mut mix) = (integer::split_float(&length), Mix::EMPTY);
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

    /// Copies of a part, up to a length that is a multiple of its own.
    pub(crate) fn fill(&mut self, part: Part, length: &BigUint) -> Part {
        let (once, mix) = (Part::from(part.node), self.node(part).mix);
        Part {
            node: self.push(Body::Repeat(once), length.clone(), mix).node,
            ..part
        }
    }

    /// One entry for each value.
    pub(crate) fn cells<'a>(
        &mut self,
        values: impl IntoIterator<Item = &'a Value>,
        ink: Ink,
    ) -> Part {
        let unit = self.run(ink, BigUint::one());
        let cells: Vec<Part> = values
            .into_iter()
            .map(|value| self.scaled(unit, value))
            .collect();
        self.join(cells)
    }

    /// Copies of a row of runs, up to a length that is a multiple of the row's.
    pub(crate) fn periodic(
        &mut self,
        runs: impl IntoIterator<Item = (Ink, BigUint)>,
        length: &BigUint,
    ) -> Part {
        let runs: Vec<Part> = runs
            .into_iter()
            .map(|(ink, length)| self.run(ink, length))
            .collect();
        let period = self.join(runs);
        self.fill(period, length)
    }

    /// The Kronecker product: a copy of `left` with `right` in place of each entry.
    pub(crate) fn kronecker(&mut self, left: Part, right: Part) -> Part {
        self.substitute(left, right, |_| right)
    }

    /// The Kronecker product, with each copy of `right` in the ink of the entry that it replaces.
    pub(crate) fn kronecker_in_left_inks(&mut self, left: Part, right: Part) -> Part {
        self.substitute(left, right, |ink| right.inked(ink))
    }

    fn substitute(&mut self, left: Part, right: Part, painted: impl Fn(Ink) -> Part) -> Part {
        // A node's parts come before it, so one pass down finds what is used and one pass up copies it.
        let mut used = vec![false; left.node.0 as usize + 1];
        used[left.node.0 as usize] = true;
        for id in (0..used.len()).rev() {
            if used[id] {
                self.nodes[id]
                    .body
                    .parts()
                    .iter()
                    .for_each(|part| used[part.node.0 as usize] = true);
            }
        }
        let (factor, mut copies) = (self.node(right).length.clone(), vec![right; used.len()]);
        for id in (0..used.len()).filter(|&id| used[id]) {
            let copied = |part: &Part| copies[part.node.0 as usize].within(*part);
            let length = || &self.nodes[id].length * &factor;
            copies[id] = match &self.nodes[id].body {
                Body::Run(Ink::Zero) => self.run(Ink::Zero, length()),
                &Body::Run(ink) => self.fill(painted(ink), &length()),
                Body::Repeat(part) => self.fill(copied(part), &length()),
                Body::Join(parts) => self.join(parts.iter().map(copied).collect::<Vec<_>>()),
            };
        }
        copies[left.node.0 as usize].within(left)
    }
}

impl Body {
    pub(super) fn parts(&self) -> &[Part] {
        match self {
            Self::Run(_) => &[],
            Self::Join(parts) => parts,
            Self::Repeat(part) => std::slice::from_ref(part),
        }
    }
}

/// A part of a finished pattern, read forwards or backwards.
#[derive(Clone)]
pub(crate) struct Strip {
    pub(super) pattern: Rc<Pattern>,
    pub(super) root: Part,
    pub(super) backwards: bool,
}

impl Strip {
    pub(crate) fn new(pattern: &Rc<Pattern>, root: Part) -> Self {
        Self {
            pattern: Rc::clone(pattern),
            root,
            backwards: false,
        }
    }

    /// Entries of one ink and of size 1.
    pub(crate) fn uniform(ink: Ink, length: &BigUint) -> Self {
        Self::build(|pattern| pattern.run(ink, length.clone()))
    }

    /// A strip with a pattern of its own.
    pub(crate) fn build(make: impl FnOnce(&mut Pattern) -> Part) -> Self {
        let mut pattern = Pattern::default();
        let root = make(&mut pattern);
        Self {
            pattern: Rc::new(pattern),
            root,
            backwards: false,
        }
    }

    pub(crate) fn length(&self) -> &BigUint {
        &self.pattern.node(self.root).length
    }

    pub(crate) fn reversed(self) -> Self {
        Self {
            backwards: !self.backwards,
            ..self
        }
    }

    /// The parts of a node in reading order.
    pub(super) fn ordered<'a>(
        &self,
        parts: &'a [Part],
    ) -> impl DoubleEndedIterator<Item = Part> + 'a {
        let backwards = self.backwards;
        (0..parts.len()).map(move |at| parts[if backwards { parts.len() - 1 - at } else { at }])
    }
}
